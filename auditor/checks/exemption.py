"""An exemption threshold is wrong, or the wrong power is held against it.

Covers 1 mW, Pth and the ERP table of the FCC, the exemptions of RSS-102, and the low-power exclusion of EN 62479. Pth
and the RSS-102 SAR table apply to the greater of the conducted and the radiated power, and the ERP table only from
λ/2π outwards. A mismatch with the RSS-102 SAR table is a note, since most of our copy of it is not confirmed.

Example: Pth of 3060 mW at 902.75 MHz and 25 cm. Below 1.5 GHz it is 2040 × f (GHz), or 1841.6 mW.

Reference: 47 CFR 1.1307(b)(3)(i); RSS-102, 2.5; EN 62479, 4.2.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, about, mismatches, printed_like
from auditor.facts.calculation import Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Origin, Role, Sense
from auditor.facts.route import Step
from auditor.regulations import physics
from auditor.regulations.model import Threshold
from auditor.verify.shares import Share


def wrong_thresholds(case: Case, rule: str) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.LIMIT):
        threshold = each.route.rule
        if isinstance(threshold, Threshold) and threshold.rule == rule:
            suspicion = each.under(rule, "The threshold", threshold.reference, threshold.name)
            message = f"{suspicion.message} Our figure for it is not confirmed."
            yield suspicion if threshold.confirmed else replace(suspicion, gravity=Gravity.NOTE, message=message)


def _is_comparable(power: Fact, compared: Fact) -> bool:
    """Whether it could have been compared instead. A peak or a sample's reading is not the time-averaged maximum."""
    if power.basis is not Basis.PRINTED or power.mention.origin is Origin.OPERAND:
        return False
    return not (power.senses - compared.senses) & {Sense.PEAK, Sense.MEASURED}


def _smaller_power(share: Share, threshold: Threshold, case: Case) -> Iterator[Suspicion]:
    compared, row = share.result, share.assessment.calculation
    radiated = Role.ERP if threshold.greater_of == "erp" else Role.EIRP
    powers = [fact for fact in row.own(Role.POWER, radiated) if _is_comparable(fact, compared)]
    greatest = max(powers, key=lambda fact: (round(fact.base, 1), fact.unit is compared.unit), default=None)
    averaged = any(duty.base < 1 for duty in row.own(Role.DUTY)) or compared.role is Role.GREATER_POWER
    limit = share.assessment.printed_limit
    only_listed = row.running and not (limit and (limit.mention.compared or limit.mention.computed))
    if (
        greatest
        and not only_listed
        and not averaged
        and not share.slips
        and case.ledger.right(greatest).low > compared.term.high * 1.03
    ):
        times = greatest.base / share.limit.value
        yield about(
            compared, row, "exemption", Gravity.ERROR,
            f"The greater of the conducted power and the {radiated.name} must be compared: {greatest.shown}.",
            expected=printed_like(compared, greatest.base), working=f"{greatest.shown} > {compared.shown}",
            cause="the smaller of the two was taken", reference=threshold.reference, inputs=[greatest],
            failure=Failure(times, share.basis) if times > 1 else None,
        )  # fmt: skip


def _too_close(row: Calculation, threshold: Threshold) -> Iterator[Suspicion]:
    for distance, frequency in zip(row.own(Role.DISTANCE)[:1], row.own(Role.FREQUENCY), strict=False):
        least = physics.reactive_near_field(frequency.term)
        if distance.base < least.low:
            yield about(
                distance, row, "exemption", Gravity.ERROR,
                f"The ERP table applies only from λ/2π, which is {least.value:.3g} cm here.",
                expected=printed_like(distance, least.value), reference=threshold.reference, inputs=[frequency],
            )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    yield from wrong_thresholds(case, "exemption")
    for each in mismatches(case, Role.GREATER_POWER):
        if each.route.step is not Step.CONVERSION:
            yield each.under("exemption", "The compared power", "47 CFR 1.1307(b)(3)(i)(B)", "the greater of the two")
    for share in case.shares:
        threshold = share.rule.rule if share.rule else None
        if isinstance(threshold, Threshold):
            if threshold.greater_of:
                yield from _smaller_power(share, threshold, case)
            if threshold.far_field_only and not share.assessment.calculation.running:
                yield from _too_close(share.assessment.calculation, threshold)
