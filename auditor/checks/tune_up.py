"""The maximum tune-up power is not the target plus its tolerance, or is below the measured power.

Exposure must be evaluated at the highest power that production allows, so a measured power above it is a
contradiction. A peak measurement is not compared with an average tune-up power.

Example: 16.83 dBm measured, with a tune-up range of 15±1 dBm.

Reference: KDB 447498 D01, 4.1.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import converts, failing, finding_at, mismatch, printed_like
from auditor.interpret.model import Record, Role
from auditor.recompute.outcome import Audit, Outcome
from auditor.results import Finding

_REFERENCE = "KDB 447498 D01, 4.1"


def is_tune_up(outcome: Outcome) -> bool:
    inputs = outcome.reading.values if outcome.reading else []
    stepped = any(each.quantity.tolerance is not None or each.role is Role.TOLERANCE for each in inputs)
    return (stepped or "tune-up" in outcome.value.tags) and not converts(outcome) and "total" not in outcome.value.tags


def _below_measured(record: Record, audit: Audit) -> Iterator[Finding]:
    powers = [value for value in record.own(Role.POWER) if not value.guessed and not value.tags & {"averaged", "net"}]
    tuned = [value for value in powers if "tune-up" in value.tags or value.quantity.tolerance is not None]
    if not tuned or (record.own(Role.TOLERANCE) and len(tuned) == 1 and "maximum" not in tuned[0].tags):
        return
    top = max(reversed(tuned), key=lambda value: (round(audit.right(value).value, 1), value.unit.decibels))
    for measured in powers[: powers.index(tuned[0])] + [value for value in powers if "measured" in value.tags]:
        unlike = ("peak" in measured.tags and "peak" not in top.tags) or measured.tags & {"total", "target"}
        if measured not in tuned and measured.unit.decibels and measured.term.low > audit.right(top).high * 1.002:
            yield finding_at(
                top, record, "tune-up", "note" if unlike else "error",
                f"The maximum tune-up power is below the measured {measured.shown}.",
                expected=printed_like(top, measured.base), working=f"{measured.shown} > {top.shown}",
                cause="the tune-up range does not cover the measured sample", reference=_REFERENCE, inputs=[measured],
            )  # fmt: skip
            return


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(Role.POWER)):
        if is_tune_up(outcome):
            yield mismatch(outcome, "tune-up", "The tune-up power", _REFERENCE, "the target plus its tolerance")
    for record in audit.document.records:
        if not record.prose and not record.inferred:
            yield from _below_measured(record, audit)
