"""The maximum tune-up power is not the target plus its tolerance, or is below the measured power.

Exposure must be evaluated at the highest power that production allows, so a measured power above it is a
contradiction. A peak measurement is not compared with an average tune-up power.

Example: 16.83 dBm measured, with a tune-up range of 15±1 dBm.

Reference: KDB 447498 D01, 4.1.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Mismatch, Suspicion, about, mismatches, printed_like
from auditor.facts.calculation import Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Role, Sense
from auditor.facts.route import Step
from auditor.normalize.tokens import PlusMinus

_REFERENCE = "KDB 447498 D01, 4.1"


def is_tune_up(mismatch: Mismatch) -> bool:
    worked_out = mismatch.route.step is Step.WORKED and Sense.TUNE_UP in mismatch.fact.senses
    return mismatch.route.step is Step.TUNE_UP or worked_out


def _tune_up_maximum(powers: list[Fact], row: Calculation, case: Case) -> Fact | None:
    tuned = [fact for fact in powers if Sense.TUNE_UP in fact.senses or isinstance(fact.figure, PlusMinus)]
    if len(tuned) == 1 and row.own(Role.TOLERANCE) and Sense.MAXIMUM not in tuned[0].senses:
        return None  # it is the target, and the tolerance is still to be added
    return max(reversed(tuned), key=lambda f: (round(case.ledger.right(f).value, 1), f.unit.decibels), default=None)


def _measured(powers: list[Fact]) -> list[Fact]:
    """Those that are called so, and those that come before any tune-up figure."""
    untuned = [fact for fact in powers if Sense.TUNE_UP not in fact.senses and not isinstance(fact.figure, PlusMinus)]
    first_tuned = min(fact.position for fact in powers if fact not in untuned)
    return [f for f in untuned if f.unit.decibels and (f.position < first_tuned or Sense.MEASURED in f.senses)]


def _below_measured(row: Calculation, case: Case) -> Iterator[Suspicion]:
    stepped = {Sense.AVERAGED, Sense.NET}
    powers = [fact for fact in row.own(Role.POWER) if fact.basis is Basis.PRINTED and not fact.senses & stepped]
    top = _tune_up_maximum(powers, row, case)
    if top is None:
        return
    above = [fact for fact in _measured(powers) if fact.term.low > case.ledger.right(top).high * 1.002]
    for measured in above[:1]:
        unlike = (measured.senses - top.senses) & {Sense.PEAK, Sense.TOTAL, Sense.TARGET}
        yield about(
            top, row, "tune-up", Gravity.NOTE if unlike else Gravity.ERROR,
            f"The maximum tune-up power is below the measured {measured.shown}.",
            expected=printed_like(top, measured.base), working=f"{measured.shown} > {top.shown}",
            cause="the tune-up range does not cover the measured sample", reference=_REFERENCE, inputs=[measured],
        )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    for each in filter(is_tune_up, mismatches(case, Role.POWER)):
        yield each.under("tune-up", "The tune-up power", _REFERENCE, "the target plus its tolerance")
    for row in case.reading.calculations:
        if not row.running and len(row.own(Role.POWER)) > 1:
            yield from _below_measured(row, case)
