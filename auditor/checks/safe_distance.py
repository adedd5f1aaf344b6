"""A safe distance does not follow from its EIRP and limit.

Example: 937.7 W against 1 mW/cm² printed as 1.22 m, which is the occupational distance. It is 2.73 m.

Reference: OET Bulletin 65, equation 4 solved for distance: R = √(EIRP / 4πS).
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Suspicion, mismatches
from auditor.facts.roles import Role


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.SAFE_DISTANCE):
        yield each.under("safe-distance", "The safe distance", "OET Bulletin 65, eq. 4")
