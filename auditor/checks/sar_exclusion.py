"""A SAR test exclusion value or threshold is wrong, or its formula is used outside its range.

The value is accepted with and without the prescribed rounding of the power and the distance, and it is a warning where
it passes only without. A distance under 5 mm counts as 5 mm, and 7.5 is accepted where the report speaks of limbs.
Thresholds beyond 50 mm, below 100 MHz, and the older 60/f are recomputed too. Using D01 v06 after 2021 is no error.

Example: 0.063 mW at 5 mm and 2440 MHz printed as 0.197. It is 0.0197.

Reference: KDB 447498 D01, 4.3.1.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.exemption import wrong_thresholds
from auditor.checks.suspicion import Case, Gravity, Suspicion, about, mismatches
from auditor.checks.verdict import claims_a_pass
from auditor.facts.calculation import Claim
from auditor.facts.roles import Role
from auditor.facts.route import Route
from auditor.normalize.units import PLAIN, Dimension
from auditor.regulations import fcc


def _outside_its_range(claim: Claim, route: Route) -> Iterator[Suspicion]:
    low, high = fcc.SAR_FREQUENCIES
    operands = {fact.number for fact in route.facts if fact.role is Role.OPERAND}
    quoted = [fact for fact in claim.calculation.own(Role.FREQUENCY) if round(fact.base / 1000, 9) in operands]
    for fact in (*route.facts, *quoted):
        if fact.role is Role.FREQUENCY and not low <= fact.base <= high:
            span = f"{low} to {high} MHz"
        elif fact.role is Role.DISTANCE and fact.base > fcc.SAR_FARTHEST:
            span = "50 mm or less"
        else:
            continue
        message = f"The exclusion formula is used at {fact.shown}, but holds only for {span}."
        yield about(
            fact,
            claim.calculation,
            "sar-exclusion",
            Gravity.WARNING,
            message,
            expected=span,
            reference=fcc.SAR_REFERENCE,
        )


def _fails_when_rounded(case: Case) -> Iterator[Suspicion]:
    for share in case.shares:
        is_a_pass = share.result.role is Role.SAR_VALUE and share.decided and not share.over and not share.slips
        if is_a_pass and share.as_prescribed > share.limit.high and claims_a_pass(share, case):
            yield about(
                share.result, share.assessment.calculation, "sar-exclusion", Gravity.WARNING,
                f"With the power and the distance rounded as prescribed, the value is over {share.limit.value:.1f}.",
                expected=f"{share.as_prescribed:.1f}", reference=fcc.SAR_REFERENCE,
                cause="the power is rounded to whole mW and the distance to whole mm before the calculation",
            )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    yield from wrong_thresholds(case, "sar-exclusion")
    yield from _fails_when_rounded(case)
    for each in mismatches(case, Role.SAR_VALUE):
        yield each.under("sar-exclusion", "The exclusion value", fcc.SAR_REFERENCE)
    for each in mismatches(case, Role.LIMIT):
        if each.fact.unit is PLAIN and not each.claim.calculation.own(Role.SUM):
            yield each.under("sar-exclusion", "The bound", fcc.SAR_REFERENCE, "the rule's")
        elif each.fact.dimension is Dimension.POWER and each.route.rule is None:
            yield each.under("sar-exclusion", "The threshold", "")
    for claim, outcome in case.ledger.confirmed(Role.SAR_VALUE):
        yield from _outside_its_range(claim, outcome.route)
