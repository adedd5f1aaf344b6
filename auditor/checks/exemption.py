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

from auditor.checks.mismatch import failing, finding_at, mismatch, printed_like
from auditor.interpret.model import Record, Role, Value
from auditor.recompute.outcome import Audit
from auditor.recompute.shares import threshold_of
from auditor.regulations.model import Threshold
from auditor.regulations.physics import reactive_near_field
from auditor.results import Finding


def wrong_thresholds(audit: Audit, rule: str) -> Iterator[Finding]:
    for outcome in failing(audit.of(Role.LIMIT)):
        threshold = outcome.reading.rule if outcome.reading else None
        if isinstance(threshold, Threshold) and threshold.rule == rule:
            finding = mismatch(outcome, rule, "The threshold", threshold.reference, threshold.name)
            unsure = replace(finding, severity="note", message=f"{finding.message} Our figure for it is not confirmed.")
            yield finding if threshold.confirmed else unsure
        elif threshold is None and rule == "sar-exclusion" and outcome.value.worked:
            yield mismatch(outcome, rule, "The threshold", "", "what its printed arithmetic gives")


def _is_comparable(power: Value, compared: Value, record: Record) -> bool:
    """Whether it could have been compared instead. A peak or a sample's reading is not the time-averaged maximum."""
    if "operand" in power.tags or power.guessed:
        return False
    if record.prose and not (power.label and power.quantity.start < compared.quantity.start):
        return False
    return (record.prose and "listed" in power.tags) or not (power.tags - compared.tags) & {"peak", "measured"}


def _smaller_power(record: Record, threshold: Threshold, audit: Audit) -> Iterator[Finding]:
    compared = max(record.compared, key=lambda value: value.base)
    averaged = any(duty.base < 1 for duty in record.find(Role.DUTY)) or compared.role is Role.COMPARED
    radiated = Role.ERP if threshold.greater_of == "erp" else Role.EIRP
    powers = [value for value in record.own(Role.POWER, radiated) if _is_comparable(value, compared, record)]
    greatest = max(powers, key=lambda value: (round(value.base, 1), value.unit is compared.unit), default=None)
    if (
        greatest
        and not averaged
        and not audit.slips_behind(compared)
        and audit.right(greatest).low > compared.term.high * 1.03
    ):
        yield finding_at(
            compared, record, "exemption", "error",
            f"The greater of the conducted power and the {radiated.name} must be compared: {greatest.shown}.",
            expected=printed_like(compared, greatest.base), working=f"{greatest.shown} > {compared.shown}",
            cause="the smaller of the two was taken", reference=threshold.reference, inputs=[greatest],
        )  # fmt: skip


def _too_close(record: Record, threshold: Threshold) -> Iterator[Finding]:
    for distance, frequency in zip(record.own(Role.DISTANCE)[:1], record.own(Role.FREQUENCY), strict=False):
        least = reactive_near_field(frequency.term)
        if distance.base < least.low:
            yield finding_at(
                distance, record, "exemption", "error",
                f"The ERP table applies only from λ/2π, which is {least.value:.3g} cm here.",
                expected=printed_like(distance, least.value), reference=threshold.reference, inputs=[frequency],
            )  # fmt: skip


def check(audit: Audit) -> Iterator[Finding]:
    yield from wrong_thresholds(audit, "exemption")
    for outcome in failing(audit.of(Role.COMPARED)):
        yield mismatch(outcome, "exemption", "The compared power", "47 CFR 1.1307(b)(3)(i)(B)")
    for record in audit.document.records:
        if record.compared and (threshold := threshold_of(record, audit)):
            if threshold.greater_of:
                yield from _smaller_power(record, threshold, audit)
            if threshold.far_field_only and not record.prose:
                yield from _too_close(record, threshold)
