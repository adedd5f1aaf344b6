"""What an exhibit rests on, row by row, as the rest of its filing will be compared with it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.suspicion import Case, label_of
from auditor.checks.verdict import claims_a_pass
from auditor.documents import Evaluated, Signal, Stated, Topic
from auditor.facts.calculation import Assessment
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, Basis, Origin, Role, Sense
from auditor.read.filing.stated import QUANTITIES, signal_of, stated
from auditor.read.subject import subject_of
from auditor.regulations.model import Bounded, Threshold
from auditor.verify.outcomes import Confirmed, Differs
from auditor.verify.shares import Share

_LAWS = {
    Role.DENSITY: (1.0, 1.0, -2.0),
    Role.RATIO: (1.0, 1.0, -2.0),
    Role.FIELD: (0.5, 0.5, -1.0),
    Role.SAFE_DISTANCE: (0.5, 0.5, -1.0),
    Role.SAR_VALUE: (1.0, 0.0, -1.0),
}
"""The exponents by which a share follows the power, the gain and the distance."""


def _behind(fact: Fact, case: Case, seen: dict[Fact, None]) -> dict[Fact, None]:
    """The figure, and all that it follows from."""
    if fact not in seen:
        seen[fact] = None
        outcome = case.ledger.outcome(fact)
        for each in outcome.route.facts if isinstance(outcome, Confirmed | Differs) else ():
            _behind(each, case, seen)
    return seen


def _signal(assessment: Assessment, facts: list[Fact]) -> Signal:
    """A row at one channel stands for the band that it names."""
    row = assessment.calculation
    named, signal = signal_of(subject_of(row.label)), signal_of(row.subject)
    spans = [fact.span for fact in facts if fact.role is Role.FREQUENCY and not fact.nominal]
    spans += [(each.low, each.high) for each in (signal, named) if each.high]
    if spans and max(high for _, high in spans) < 1.25 * min(low for low, _ in spans):
        signal = replace(signal, low=min(low for low, _ in spans), high=max(high for _, high in spans))
    elif spans:
        signal = replace(signal, low=0, high=0)
    return replace(signal, bursty=signal.bursty or bool(row.subject.slots))


def _law(assessment: Assessment, share: Share | None) -> tuple[float, float, float]:
    if assessment.result.role not in POWERS:
        return _LAWS.get(assessment.result.role, (0.0, 0.0, 0.0))
    rule = share.rule.rule if share and share.rule else None
    on_the_radiated = isinstance(rule, Threshold) and bool({Bounded.ERP, Bounded.EIRP} & set(rule.bounds))
    is_radiated = assessment.result.role in (Role.ERP, Role.EIRP) or bool(share and share.instead)
    return 1.0, float(on_the_radiated and is_radiated), 0.0


def _powers(facts: list[Fact], signal: Signal, averages: bool) -> Iterator[Stated]:
    for fact in facts:
        if fact.role in QUANTITIES and fact.base > 0:
            power = stated("power", fact, signal)
            yield replace(power, detector="average") if averages and not power.detector else power


def _is_reduced(facts: list[Fact], label: str) -> bool:
    lessened = any(fact.role is Role.LOSS or fact.senses & {Sense.CHAIN, Sense.NET} for fact in facts)
    return lessened or bool(subject_of(label).words & {"ant", "antenna", "chain", "aux", "main", "port"})


def _input(topic: Topic, fact: Fact, signal: Signal, result: Fact) -> Stated:
    figure = stated(topic, fact, signal)
    is_supplied = fact.mention.origin is Origin.REVIEWER
    return replace(figure, place=result.figure.place, is_supplied=True) if is_supplied else figure


def _distance(assessment: Assessment, facts: list[Fact], signal: Signal) -> Stated | None:
    """A safe distance is what an exhibit that solves for one asks for."""
    if assessment.result.role is Role.SAFE_DISTANCE:
        return stated("distance", assessment.result, signal)
    used = [fact for fact in (*facts, *assessment.conditions) if fact.role is Role.DISTANCE]
    return _input("distance", used[0], signal, assessment.result) if used and assessment.decisive else None


def _passes(share: Share | None, case: Case) -> bool:
    if share is None or not share.decided or share.over or share.basis is Basis.ASSUMED:
        return False
    return share.result.role is Role.SAFE_DISTANCE or claims_a_pass(share, case)


def _sums(case: Case) -> dict[Fact, float]:
    """For each figure, the highest passing sum that rests on it."""
    totals = (share for share in case.shares if share.result.role is Role.SUM and _passes(share, case))
    ordered = sorted(totals, key=lambda share: share.term.value)
    return {fact: share.term.value for share in ordered for fact in _behind(share.result, case, {})}


def _row(assessment: Assessment, share: Share | None, case: Case, averages: bool) -> Evaluated:
    result, row, rule = assessment.result, assessment.calculation, share.rule if share else None
    behind = [*_behind(result, case, {}), *(rule.facts if rule else ())]
    facts = list(dict.fromkeys([*behind, *(fact for fact in row.facts if fact.basis is Basis.PRINTED)]))
    signal = _signal(assessment, behind if row.running else facts)
    gains = tuple(_input("gain", fact, signal, result) for fact in facts if fact.role in (Role.GAIN, Role.MAX_GAIN))
    regime = (rule and rule.regime) or result.regime or row.setting.regimes[0]
    return Evaluated(
        label_of(row), result.figure.place, signal, regime.key, tuple(_powers(facts, signal, averages)), gains,
        _distance(assessment, facts, signal), share.term.value if share and _passes(share, case) else None, None,
        *_law(assessment, share), _is_reduced(facts, row.label), result.role is Role.SAFE_DISTANCE,
    )  # fmt: skip


def evaluated(case: Case) -> Iterator[Evaluated]:
    shares, sums = {share.result: share for share in case.shares}, _sums(case)
    all_powers = (fact for row in case.reading.calculations for fact in row.own(*POWERS))
    averages = any(fact.senses & {Sense.AVERAGE, Sense.AVERAGED} for fact in all_powers)
    for assessment in case.reading.assessments:
        result = assessment.result
        if result.role is not Role.SUM and not case.is_quoted(assessment):
            yield replace(_row(assessment, shares.get(result), case, averages), sum=sums.get(result))
