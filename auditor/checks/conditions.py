"""Thresholds that are used outside their frequencies or distances, or in a sum. For the rule `exemption`."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf

from auditor.checks.suspicion import Case, Gravity, Suspicion, about, printed_like
from auditor.facts.calculation import Assessment
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Role
from auditor.facts.route import Route
from auditor.regulations import physics
from auditor.regulations.model import Threshold
from auditor.verify.outcomes import Confirmed, Differs
from auditor.verify.shares import Share


def _used(role: Role, rule: Route, assessment: Assessment) -> list[Fact]:
    """The figure that the threshold was worked out with. For one that it does not depend on, the source's own."""
    if rule.basis < Basis.IN_SCOPE:
        return []
    used = [fact for fact in rule.facts if fact.role is role]
    return used or [fact for fact in assessment.conditions if fact.role is role]


def _span(low: float, high: float, unit: str) -> str:
    if high == inf:
        return f"{low:g} {unit} or more"
    return f"{low:g} to {high:g} {unit}" if low else f"{high:g} {unit} or less"


def _outside_its_range(assessment: Assessment, rule: Route, threshold: Threshold) -> Iterator[Suspicion]:
    row = assessment.calculation
    ranges = ((Role.FREQUENCY, threshold.frequencies, "MHz"), (Role.DISTANCE, threshold.distances, "cm"))
    for role, (low, high), unit in ranges:
        for fact in _used(role, rule, assessment):
            if not low <= round(fact.span[0], 6) <= round(fact.span[1], 6) <= high:
                span, reference = _span(low, high, unit), threshold.reference
                message = f"At {fact.shown}, {threshold.name} does not apply. It holds for {span}."
                yield about(fact, row, "exemption", Gravity.WARNING, message, expected=span, reference=reference)


def _too_close(assessment: Assessment, rule: Route, threshold: Threshold) -> Iterator[Suspicion]:
    used = (_used(role, rule, assessment) for role in (Role.DISTANCE, Role.FREQUENCY))
    for distance, frequency in zip(*used, strict=False):
        least = physics.reactive_near_field(frequency.term)
        if distance.base < least.low:
            yield about(
                distance, assessment.calculation, "exemption", Gravity.ERROR,
                f"The ERP table applies only from λ/2π, which is {least.value:.3g} cm here.",
                expected=printed_like(distance, least.value), reference=threshold.reference, inputs=[frequency],
            )  # fmt: skip


def _may_be_summed(share: Share) -> bool:
    return not (share.rule and isinstance(share.rule.rule, Threshold)) or share.rule.rule.may_be_summed


def _summed_with_others(case: Case) -> Iterator[Suspicion]:
    """Sources of 1 mW may be added to each other, but to no other kind."""
    for claim, outcome in case.ledger.of(Role.SUM):
        terms = outcome.route.facts if isinstance(outcome, Confirmed | Differs) else []
        shares = [each for each in case.shares if any(fact in each.assessment.calculation.facts for fact in terms)]
        alone = [share for share in shares if not _may_be_summed(share) and share.assessment.printed_limit]
        if alone and any(_may_be_summed(share) and share.result.role is not Role.SUM for share in shares):
            yield about(
                claim.fact, claim.calculation, "exemption", Gravity.WARNING,
                "A term of the sum is a power over 1 mW, but that exemption combines with no other.",
                reference="47 CFR 1.1307(b)(3)(i)(A)", inputs=[share.result for share in alone],
            )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    for share in case.shares:
        rule = share.rule
        if rule and isinstance(rule.rule, Threshold):
            yield from _outside_its_range(share.assessment, rule, rule.rule)
            if rule.rule.far_field_only:
                yield from _too_close(share.assessment, rule, rule.rule)
    if not all(map(_may_be_summed, case.shares)):
        yield from _summed_with_others(case)
