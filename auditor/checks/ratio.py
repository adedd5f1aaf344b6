"""A ratio or percentage is not the result divided by its limit.

Example: 0.0615 mW/cm² against 0.466 printed as 0.0287, which is their product. It is 0.132.

Reference: 47 CFR 1.1307(b)(3)(ii)(B).
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Suspicion, mismatches, share_reference
from auditor.facts.roles import Role


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.RATIO):
        yield each.under("ratio", "The ratio", share_reference(each.claim.calculation), "the result over its limit")
