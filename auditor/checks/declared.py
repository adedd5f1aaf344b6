"""The gains, powers and distances that results use, set against the report's description. Part of `cross-reference`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, about, printed_like
from auditor.checks.verdict import claims_a_pass
from auditor.facts.calculation import Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, POWERS, Basis, Role, Sense
from auditor.normalize.units import DBI
from auditor.regulations import fcc
from auditor.verify.outcomes import Confirmed

_ARRAYS = (1, 2, 3, 4, 8)
_COMBINED = frozenset({Sense.DIRECTIONAL, Sense.TOTAL, Sense.NET})
_LOWERS_THE_POWER = frozenset({Sense.AVERAGED, Sense.NET, Sense.CHAIN})


def failure_with(result: Fact, factor: float, case: Case) -> Failure | None:
    """What becomes of a result's pass if it is really so many times higher."""
    for share in case.shares:
        if share.result is result and not share.over and share.term.low * factor > 1 and claims_a_pass(share, case):
            return Failure(share.term.value * factor, share.basis)
    return None


def _failure(row: Calculation, ratio: float, case: Case) -> Failure | None:
    """`ratio` is by how much the density is understated."""
    failures = (
        failure_with(fact, ratio**0.5 if fact.role is Role.FIELD else ratio, case) for fact in row.own(*EXPOSURES)
    )
    return next(filter(None, failures), None) if ratio > 1 else None


def _against(used: Fact, row: Calculation, declared: Fact, gravity: Gravity, failure: Failure | None) -> Suspicion:
    where = declared.figure.place.name
    message = f"The results use a {used.role.value} of {used.shown}, but {where} declares {declared.shown}."
    return about(
        used, row, "cross-reference", gravity, message, expected=printed_like(used, declared.base),
        cause="a figure left over from another report or revision", inputs=[declared], failure=failure,
    )  # fmt: skip


def _is_alike(used: Fact, declared: Fact, factor: float = 1) -> bool:
    return used.term.low <= declared.term.high * factor * 1.02 and declared.term.low * factor <= used.term.high * 1.02


def _may_be_the_same(used: Fact, declared: Fact) -> bool:
    """A gain that has no unit, and is printed just as the declared one is."""
    return not used.unit_is_printed and used.number == declared.number


def _misconverted(used: Fact, declared: Fact) -> str:
    if used.unit.decibels or declared.unit is not DBI or used.figure.whole:
        return ""
    slips = {
        declared.number: "the gain in dBi was used as the numeric gain",
        declared.base**0.5: "10^(dBi/20) was used in place of 10^(dBi/10)",
    }
    return next((cause for number, cause in slips.items() if abs(number - used.number) < used.figure.step * 0.6), "")


def _is_accounted_for(gains: list[Fact], declared: list[Fact]) -> bool:
    """It is one of the declared gains. Or it combines antennas or takes off a cable, and so rightly is none of them."""
    if any(fact.senses & _COMBINED for fact in (*gains, *declared)):
        return True
    pairs = [(used, each) for used in gains for each in declared]
    return any(_may_be_the_same(*pair) or any(_is_alike(*pair, count) for count in _ARRAYS) for pair in pairs)


def _is_this_radio_s(declared: list[Fact], row: Calculation) -> bool:
    """A row with more gain than is declared may be for another module, unless the one declared gain names its radio."""
    subject = declared[0].mention.subject
    named = bool(subject.radios & row.subject.radios) or not subject.names_a_radio
    return named and len({round(each.base, 1) for each in declared}) == 1


def _is_surely_a_gain(gains: list[Fact], row: Calculation, case: Case) -> bool:
    """In a table that was pieced together, a column is the gain only if something follows from it."""
    if any(fact.basis is Basis.PRINTED for fact in gains):
        return True
    outcomes = (case.ledger.outcome(fact) for fact in row.facts if fact not in gains)
    return any(isinstance(each, Confirmed) and not set(gains).isdisjoint(each.route.facts) for each in outcomes)


def _gain(row: Calculation, gains: list[Fact], case: Case) -> Iterator[Suspicion]:
    declared = case.reading.declared[gains[0]]
    used = max(gains, key=lambda fact: bool(fact.unit.decibels))
    understates = used.base < min(each.base for each in declared)
    if not _is_surely_a_gain(gains, row, case):
        return
    if _is_accounted_for(gains, declared) or not (understates or _is_this_radio_s(declared, row)):
        return
    nearest = min(declared, key=lambda fact: (not fact.unit.decibels, abs(fact.base - used.base)))
    failure = _failure(row, nearest.base / used.base, case) if used.base > 0 else None
    suspicion = _against(used, row, nearest, Gravity.ERROR if understates else Gravity.WARNING, failure)
    if cause := _misconverted(used, nearest):
        suspicion = replace(
            suspicion, rule="gain-conversion", gravity=Gravity.ERROR, cause=cause, reference="G = 10^(dBi / 10)"
        )
    yield suspicion


def _distance(row: Calculation, distances: list[Fact], case: Case) -> Iterator[Suspicion]:
    """Only a row that is evaluated farther off than any declared separation, and that no closer row goes with."""
    used = min(distances, key=lambda fact: fact.base)
    declared = max(case.reading.declared[used], key=lambda fact: fact.base)
    closest = min(fact.base for fact in case.reading.declared if fact.role is Role.DISTANCE)
    of_a_mobile = Sense.SEPARATION in declared.senses and declared.base >= fcc.MOBILE_DISTANCE
    at_a_set_distance = row.own(Role.DENSITY, Role.FIELD) and not row.own(Role.SAFE_DISTANCE)
    if of_a_mobile and at_a_set_distance and closest > declared.base * 1.05:
        yield _against(used, row, declared, Gravity.WARNING, _failure(row, (used.base / declared.base) ** 2, case))


def _are_comparable(used: Fact, row: Calculation, declared: Fact, case: Case) -> bool:
    """A row may rightly use less than a peak or a total, or take a duty cycle or a cable off what is declared."""
    of_one_kind = Sense.MAXIMUM in declared.senses and not (declared.senses - used.senses) & {Sense.PEAK, Sense.TOTAL}
    lowered = used.senses & _LOWERS_THE_POWER or row.own(Role.DUTY, Role.LOSS, Role.TOLERANCE)
    return of_one_kind and not lowered and not case.ledger.slips(used) and used.base > 0


def _powers(rows: list[Calculation], case: Case) -> Iterator[Suspicion]:
    """The highest power that is declared must be in some row."""
    highest = max((fact.base for row in rows for fact in row.own(*POWERS)), default=0)
    used = [(fact, row) for row in rows for fact in row.own(Role.POWER) if fact in case.reading.declared]
    for fact, row in sorted(used, key=lambda each: -each[0].base):
        for declared in case.reading.declared[fact]:
            if declared.term.low > highest * 1.12 and _are_comparable(fact, row, declared, case):
                yield _against(fact, row, declared, Gravity.WARNING, _failure(row, declared.base / fact.base, case))
                return


def check(case: Case) -> Iterator[Suspicion]:
    rows = list(dict.fromkeys(assessment.calculation for assessment in case.reading.assessments))
    for row in rows:
        if gains := [fact for fact in row.own(Role.GAIN) if fact in case.reading.declared and not row.running]:
            yield from _gain(row, gains, case)
        if distances := [fact for fact in row.own(Role.DISTANCE) if fact in case.reading.declared and not row.running]:
            yield from _distance(row, distances, case)
    yield from _powers([row for row in rows if not row.running], case)
