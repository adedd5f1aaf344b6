"""The limit or threshold that the regulations give a calculation."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache

from auditor.facts.roles import POWERS, Basis, Role, Sense, Strength
from auditor.facts.route import Route, Step, assumption, through
from auditor.normalize.term import Term
from auditor.normalize.units import MICROTESLA, PLAIN, Dimension
from auditor.read.inputs import Inputs, Span
from auditor.regulations import fcc, physics
from auditor.regulations.model import Levels, Regime, Threshold

_LOWER_CHANNEL = 0.95
"""A lab may take the limit at the bottom of its band, which is a little stricter."""
_NEXT_CHANNEL = 1.005
"""Or at its lowest channel, and not at the edge of the band that it prints."""
_USUAL_FREQUENCIES = (2480, 2402, 2462, 2412)
"""The ends of the Bluetooth and Wi-Fi bands, which most low-power radios use."""


def _regimes(inputs: Inputs) -> tuple[Regime, ...]:
    regimes = inputs.calculation.setting.regimes
    named = inputs.target.regime or inputs.calculation.regime
    if named is None or inputs.calculation.setting.forced_regime:
        return regimes
    return tuple(regime for regime in regimes if regime.key == named.key) or (named,)


def _tiers(inputs: Inputs) -> tuple[str, ...]:
    setting = inputs.calculation.setting
    named = inputs.target.tier or inputs.calculation.tier
    return (named,) if named and not setting.forced_tier else setting.tiers


def _tables(inputs: Inputs) -> Iterator[tuple[Regime, Levels]]:
    for regime in _regimes(inputs):
        for tier in _tiers(inputs):
            yield from ((regime, levels) for levels in regime.levels if levels.tier == tier)


def _over(span: Span, at_low: Term | None, at_high: Term | None) -> Term | None:
    """The stricter of the values at the two ends. For a whole band, anything between them."""
    ends = [term for term in (at_low, at_high) if term and term.value > 0]
    if not ends:
        return None
    strictest = min(ends, key=lambda term: term.value)
    varies = bool(strictest.args) and any(arg.args or arg.label for arg in _parts(strictest))
    if span.of_a_band:
        return strictest.widened(_LOWER_CHANNEL if varies else 1, max(term.high for term in ends) / strictest.high)
    return strictest.widened(_LOWER_CHANNEL, _NEXT_CHANNEL) if varies else strictest


def _parts(term: Term) -> Iterator[Term]:
    for arg in term.args:
        if not arg.args:
            yield arg
        yield from _parts(arg)


def _regulated(term: Term, rule: Levels | Threshold, regime: Regime, inputs: Inputs, *used: Route) -> Route:
    route = through(lambda *_: term, *used, step=Step.REGULATION)
    route.key, route.rule, route.regime = (regime.key, rule.reference, getattr(rule, "tier", "")), rule, regime
    route.draws_on = frozenset({route.key} if isinstance(rule, Levels) else ())
    route.frequency = used[0].term
    if inputs.calculation.setting.regime_assumed and not inputs.target.regime:
        route.basis = Basis.ASSUMED if len(inputs.calculation.setting.regimes) > 1 else min(route.basis, Basis.INFERRED)
    return route


def _level(levels: Levels, dimension: Dimension, span: Span) -> Term | None:
    low, high = span.low.term, span.high.term
    at_high = levels.limit(dimension, high)
    return _over(span, at_high if low is high else levels.strictest(dimension, low, high), at_high)


def _unanimous(routes: list[Route]) -> list[Route]:
    """Where every frequency that may be meant has the same limit, it does not matter which is meant."""
    by_value = {round(route.term.value, 9): route for route in reversed(routes)}
    if (
        len(by_value) == 1
        and routes[0].basis is Basis.INFERRED
        and all(f.basis is Basis.PRINTED for f in routes[0].facts)
    ):
        return [replace(routes[0], basis=Basis.IN_SCOPE)]
    return [route for route in routes if by_value[round(route.term.value, 9)] is route]


def _flat(levels: Levels, dimension: Dimension) -> Iterator[Term]:
    """The limits that hold over a whole band, from the highest frequencies down."""
    for band in reversed(levels.bands):
        law = band.law(dimension)
        if (
            law
            and law[1] == 0
            and band.high > 30
            and (term := levels.limit(dimension, Term((band.low + band.high) / 2)))
        ):
            yield term


def levels(inputs: Inputs, dimension: Dimension) -> Iterator[Route]:
    spans = inputs.spans()
    for regime, table in _tables(inputs):
        found = [(span, _level(table, dimension, span)) for span in spans]
        routes = [_regulated(term, table, regime, inputs, span.low) for span, term in found if term]
        if routes and not inputs.calculation.setting.regime_assumed:
            routes = _unanimous(routes)
        yield from routes
    if not any(span.low.basis >= Basis.IN_SCOPE for span in spans):
        unstated = assumption(Term(0), "the band of its limit, as the report gives no frequency for it")
        for regime, table in _tables(inputs):
            yield from (_regulated(term, table, regime, inputs, unstated) for term in _flat(table, dimension))


def _as_density(route: Route) -> Route:
    dimension = route.facts[0].dimension
    if dimension is Dimension.E_FIELD:
        return through(physics.density_of_electric_field, route)
    return through(physics.density_of_magnetic_field, route) if dimension is Dimension.H_FIELD else route


def density_limits(inputs: Inputs) -> Iterator[Route]:
    """For solving a formula: the limits that are printed, and only failing those the regulation's."""
    printed = [route for route in inputs.routes(Role.LIMIT) if route.facts[0].dimension in _LIMITED]
    yield from map(_as_density, printed)
    if not printed or inputs.calculation.running:
        for route in levels(inputs, Dimension.DENSITY):
            exact = Route(
                Term(route.term.value, route.term.low, route.term.high), route.basis, route.key, assumed=route.assumed
            )
            yield exact.but(basis=Basis.INFERRED) if printed else exact


_LIMITED = (Dimension.DENSITY, Dimension.E_FIELD, Dimension.H_FIELD)


@lru_cache(maxsize=512)
def _named(cue: str, text: str) -> bool:
    return bool(re.search(cue, text, re.IGNORECASE))


def _procedures(inputs: Inputs) -> list[tuple[Regime, Threshold, bool]]:
    """The thresholds of the regimes that apply, those that the report names first, with whether it does."""
    lead = inputs.calculation.setting.lead
    ranked = []
    for index, regime in enumerate(_regimes(inputs)):
        for threshold in regime.thresholds:
            in_label, in_text = _named(threshold.cue, inputs.target.label), _named(threshold.cue, lead)
            ranked.append(((not in_label, not in_text, index), regime, threshold, in_label or in_text))
    return [each[1:] for each in sorted(ranked, key=lambda each: each[0])]


def _threshold_spans(threshold: Threshold, inputs: Inputs) -> list[Span]:
    if "f" not in threshold.needs:
        return [Span(Route(Term(2450)), Route(Term(2450)))]
    assumed = (
        assumption(Term(mhz, label=f"{mhz} MHz"), f"{mhz} MHz, as the report gives no frequency")
        for mhz in _USUAL_FREQUENCIES
    )
    spans = inputs.spans()[:4]
    return (
        spans
        if any(span.low.basis >= Basis.IN_SCOPE for span in spans)
        else spans + [Span(route, route) for route in assumed]
    )


def _threshold(threshold: Threshold, regime: Regime, inputs: Inputs) -> Iterator[Route]:
    fixed = "d" not in threshold.needs or Sense.AT_20_CM in inputs.target.senses
    distances = [Route(Term(20))] if fixed else inputs.distances(0.5, 20)[:3]
    for span in _threshold_spans(threshold, inputs):
        for distance in distances:
            ends = [threshold.milliwatts(end.term, distance.term) for end in (span.low, span.high)]
            term = _over(replace(span, of_a_band=True), *ends) if span.high is not span.low else ends[0]
            if term:
                yield _regulated(term, threshold, regime, inputs, span.low, distance)


def thresholds(inputs: Inputs) -> Iterator[Route]:
    for regime, threshold, named in _procedures(inputs):
        for route in _threshold(threshold, regime, inputs):
            yield route.but(binding=named)
            for multiple in threshold.variants:
                yield replace(route.but(multiple, binding=False), term=route.term * multiple)


def exclusion_bounds(inputs: Inputs) -> Iterator[Route]:
    """3.0, or 7.5 for an extremity."""
    bounds = (fcc.SAR_10G, fcc.SAR_1G) if Sense.EXTREMITY in inputs.target.senses else (fcc.SAR_1G, fcc.SAR_10G)
    for bound in bounds:
        yield Route(Term(bound), key=(bound,), step=Step.REGULATION, regime=fcc.REGIME)


def _is_the_only_one(inputs: Inputs) -> bool:
    """Whether a sentence gives the report's only limit, for one class and for a result in the same passage."""
    target, row = inputs.target, inputs.calculation
    results = [fact for fact in row.own(Role.DENSITY, Role.FIELD) if fact.dimension is target.dimension]
    if not results or not target.figure.unit or Sense.LIMIT not in target.senses or len(row.setting.tiers) > 1:
        return False
    beside = (*row.unknown, *(fact.mention for fact in results if fact.meaning.strength < Strength.FAIR))
    rivals = (fact for each in inputs.scope.calculations for fact in each.own(Role.LIMIT))
    alone = all(mention.sentence != target.mention.sentence for mention in beside)
    return alone and all(fact.base == target.base for fact in rivals if fact.dimension is target.dimension)


def is_its_own(inputs: Inputs) -> bool:
    """A sentence may quote the limit of any class, band or country. One in a row or on a sheet is the result's own."""
    mention = inputs.target.mention
    return mention.origin.is_listed or bool(mention.compared) or _is_the_only_one(inputs)


def _only_beside_a_result(routes: Iterable[Route], inputs: Inputs) -> Iterator[Route]:
    its_own = bool(inputs.target.mention.worked) or is_its_own(inputs)
    return (route.but(binding=its_own) for route in routes)


def limit(inputs: Inputs) -> Iterator[Route]:
    target, calculation = inputs.target, inputs.calculation
    if target.unit is PLAIN:
        if calculation.own(Role.SAR_VALUE) and not calculation.own(Role.SUM):
            estimated = any(Sense.ESTIMATED in fact.senses for fact in calculation.own(Role.SAR_VALUE))
            yield from (
                route.but(binding=not estimated) for route in _only_beside_a_result(exclusion_bounds(inputs), inputs)
            )
    elif target.dimension is Dimension.POWER:
        of_another_rule = bool(calculation.own(Role.DENSITY, Role.FIELD)) and Sense.THRESHOLD not in target.senses
        if not of_another_rule and (
            calculation.own(*POWERS) or Sense.THRESHOLD in target.senses or target.mention.worked
        ):
            yield from _only_beside_a_result(thresholds(inputs), inputs)
    elif target.unit is MICROTESLA:
        yield from (replace(route, term=route.term.widened(0.98, 1.02)) for route in levels(inputs, target.dimension))
    else:
        yield from _only_beside_a_result(levels(inputs, target.dimension), inputs)
