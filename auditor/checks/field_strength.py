"""An electric or magnetic field strength does not follow from its power, gain and distance.

Example: 0.553 mW, a gain of 1.74 and 20 cm printed as 0.644 V/m, which leaves the gain out. It is 0.850 V/m.

Reference: E = √(30 P G) / d and H = E / 377, in SI units, as EN 62311 and OET Bulletin 65 use them.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import failing, mismatch
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(Role.FIELD)):
        yield mismatch(outcome, "field-strength", "The field strength", "E = √(30 P G) / d")
