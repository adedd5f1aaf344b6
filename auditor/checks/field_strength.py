"""An electric or magnetic field strength does not follow from its power, gain and distance.

Example: 0.553 mW, a gain of 1.74 and 20 cm printed as 0.644 V/m, which leaves the gain out. It is 0.850 V/m.

Reference: E = √(30 P G) / d and H = E / 377, in SI units, as EN 62311 and OET Bulletin 65 use them.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Suspicion, mismatches
from auditor.facts.roles import Role


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.FIELD):
        yield each.under("field-strength", "The field strength", "E = √(30 P G) / d")
