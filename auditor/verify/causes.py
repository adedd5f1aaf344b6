"""The usual slips. One of them may explain a wrong figure, but that it does is never the reason for a finding."""

from __future__ import annotations

import math
from collections.abc import Iterator

from auditor.facts.agreement import agrees
from auditor.facts.calculation import Claim
from auditor.facts.fact import Fact
from auditor.facts.roles import BOUNDARIES, POWERS, Role
from auditor.facts.route import Route, Step
from auditor.normalize.shapes import addends
from auditor.normalize.term import Term
from auditor.normalize.units import DBI, DBM, Dimension
from auditor.normalize.working import figure
from auditor.regulations.model import Levels, Regime, Threshold
from auditor.regulations.physics import DIPOLE_GAIN
from auditor.verify.outcomes import Cause

Trial = tuple[Term, Cause]
"""What the figure would be, had this been the slip."""
Slips = Iterator[tuple[float, Cause]]
"""What an input would have been, in base units."""
_DISTANCES = (0.5, 1, 5, 10, 15, 20, 25, 30, 35, 40, 50, 100)
_TENFOLD = "decimal point moved by one place"


def _with(term: Term, fact: Fact, base: float) -> Term:
    number = fact.unit.from_base(base)
    other = Term(number, number - abs(number) * 0.002, number + abs(number) * 0.002)
    return term.with_leaves(lambda leaf: other if leaf is fact else None)


def _of_gain(gain: float, converts: bool) -> Slips:
    if gain > 1:
        yield DBI.from_base(gain), Cause("the gain in dBi was used as the numeric gain")
    yield gain**0.5, Cause("10^(dBi/20) was used in place of 10^(dBi/10)")
    yield 1 / gain, Cause("the sign of the gain in dBi was lost")
    if not converts:
        yield 1, Cause("the antenna gain was left out")
        yield gain**2, Cause("the antenna gain was counted twice")
        yield DBI.to_base(gain), Cause("the numeric gain was taken for dBi")


def _of_power(power: Fact, claim: Claim, converts: bool) -> Slips:
    base, dipole = power.base, DIPOLE_GAIN.value
    if base > 1:
        yield DBM.from_base(base), Cause("the power in dBm was used as milliwatts")
    if converts:
        yield base**0.5, Cause("10^(dBm/20) was used in place of 10^(dBm/10)")
        yield 1 / base, Cause("the sign of the power in dBm was lost")
    elif claim.fact.role is Role.ERP:
        yield base * dipole, Cause("the 2.15 dB between EIRP and ERP was not taken off")
        yield base / dipole, Cause("the 2.15 dB between EIRP and ERP was taken off twice")
    elif power.role is Role.ERP:
        yield base / dipole, Cause("ERP was used where EIRP belongs (2.15 dB)", "eirp")
    if power.role is Role.EIRP and not converts:
        for gain in claim.calculation.own(Role.GAIN)[:1]:
            yield base / gain.base, Cause("the conducted power was used in place of the EIRP")
            yield base * gain.base, Cause("the antenna gain was counted twice")


def _of_input(each: Fact, claim: Claim, converts: bool) -> Slips:
    if each.base <= 0:
        return
    if each.role is Role.GAIN:
        yield from _of_gain(each.base, converts)
    elif each.role in POWERS:
        yield from _of_power(each, claim, converts)
    elif each.role is Role.DISTANCE and not converts:
        yield each.base**0.5, Cause("the distance was not squared")
        if claim.fact.figure.digits > 2:
            yield from ((cm, Cause(f"it was computed at {cm:g} cm")) for cm in _DISTANCES)
    elif each.role is Role.LIMIT and claim.fact.role is Role.RATIO:
        yield 1 / each.base, Cause("it was multiplied by the limit, not divided by it")
        yield each.unit.to_base(1), Cause("it was not divided by the limit")


def _of_level(dimension: Dimension, rule: Levels, regime: Regime, frequency: Term) -> Iterator[Trial]:
    for levels in regime.levels:
        if levels.tier != rule.tier and (limit := levels.limit(dimension, frequency)):
            yield limit, Cause(f"it is the {levels.tier} limit")
    if limit := rule.limit(dimension, Term(6000)):
        yield limit, Cause("it is the limit for higher frequencies")
    scale = rule.density_unit.scale if dimension is Dimension.DENSITY else 1
    for band in rule.bands:
        if band.high < frequency.value and (law := band.law(dimension)) and law[1] > 0:
            carried_on = (frequency ** law[1] * (law[0] * scale)).widened(1, 1.01)
            yield carried_on, Cause(f"that formula holds only up to {band.high:g} MHz")
    yield frequency / 1000, Cause("f/1000 was used")


def _of_limit(claim: Claim, route: Route) -> Iterator[Trial]:
    if isinstance(route.rule, Levels) and route.regime and route.frequency:
        yield from _of_level(claim.fact.dimension, route.rule, route.regime, route.frequency)
    elif isinstance(route.rule, Threshold) and route.regime and route.frequency and route.distance:
        for multiple in route.rule.multiples:
            cause = Cause(f"the factor of {multiple.factor:g} is for limbs or workers, and the report claims neither")
            yield route.term * multiple.factor, cause
        for other in route.regime.thresholds:
            if other is not route.rule and (term := other.milliwatts(route.frequency, route.distance)):
                yield term, Cause(f"it is {other.name} of {other.reference}")
        yield Term(3060), Cause("3060 mW applies from 1.5 GHz, at 20 cm or more")


def _of_scale(fact: Fact, term: Term) -> Iterator[Trial]:
    if fact.unit.decibels:
        yield 1 / term, Cause("the sign is wrong")
        yield from ((each, Cause("dBW and dBm were mixed up")) for each in (term * 1000, term / 1000))
        return
    for places in (2, 3):
        cause = Cause(f"decimal point moved by {places} places")
        yield from ((term * 10**places, cause), (term / 10**places, cause))
    if fact.role in BOUNDARIES:
        yield term / math.pi, Cause("it was divided by π as well")
    if fact.role is Role.DENSITY:
        yield term * 4, Cause("the 4 of 4π was left out")
        yield term * math.pi, Cause("π was left out")
    if fact.role in (Role.SAFE_DISTANCE, Role.FIELD):
        yield term / 5**0.5, Cause("it is the figure for the occupational limit")
        yield from ((each, Cause("W/m² and mW/cm² were mixed up")) for each in (term * 10**0.5, term / 10**0.5))


def _tenfold(fact: Fact, term: Term) -> Iterator[Trial]:
    if not fact.unit.decibels:
        units_mixed = fact.dimension is Dimension.DENSITY and (fact.base > term.value) == (fact.unit.scale == 1)
        cause = Cause(f"{_TENFOLD}, as when W/m² and mW/cm² are mixed up" if units_mixed else _TENFOLD)
        yield from ((term * 10, cause), (term / 10, cause))


def _trials(claim: Claim, route: Route) -> Iterator[Trial]:
    fact, term = claim.fact, route.term
    yield from _tenfold(fact, term)
    if fact.role is Role.SUM:
        yield from ((term - each, Cause("one term was left out")) for each in addends(term))
    elif route.step is Step.REGULATION:
        yield from _of_limit(claim, route)
    else:
        for each in route.facts:
            for base, cause in _of_input(each, claim, route.step is Step.CONVERSION):
                yield _with(term, each, base), cause
    yield from _of_scale(fact, term)


def _mistyped(fact: Fact, term: Term) -> Cause:
    places = max(round(-math.log10(fact.figure.step)), 0)
    right, printed = f"{fact.unit.from_base(term.value):.{places}f}", f"{fact.number:.{places}f}"
    if fact.figure.digits > 2 and len(right) == len(printed):
        differing = sum(a != b for a, b in zip(right, printed, strict=True))
        if differing == 2 and sorted(right) == sorted(printed):
            return Cause("two digits were swapped")
        if differing == 1 and fact.figure.digits > 3:
            return Cause(f"one digit differs from {figure(float(right), 8)}")
    return Cause()


def cause_of(claim: Claim, route: Route, peers: list[Claim]) -> Cause:
    """`peers` are the right figures of its column. Any slip would match a figure of one digit, so none is named."""
    fact = claim.fact
    if fact.figure.digits > 2 and fact.role is not Role.LIMIT:
        for peer in peers:
            if peer.fact.figure.text == fact.figure.text:
                label = peer.calculation.label
                return Cause(f"it is the value of another row ({label})" if label else "it is the value of another row")
    if fact.number and (fact.figure.digits > 1 or fact.role is Role.LIMIT):
        for term, cause in _trials(claim, route):
            if agrees(fact, term):
                return cause
    return _mistyped(fact, route.term)
