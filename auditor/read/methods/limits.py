"""The limit or threshold that the regulations give a calculation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from auditor.facts.roles import Basis, Role, Sense, Strength
from auditor.facts.route import Route, Step, assumption, through
from auditor.normalize.term import Term
from auditor.normalize.units import MICROTESLA, PLAIN, Dimension
from auditor.read.inputs import Inputs, Span
from auditor.read.statements import affirms
from auditor.regulations import fcc, physics
from auditor.regulations.model import LIMBS, Levels, Regime, Threshold

_LOWER_CHANNEL = 0.95
"""A lab may take the limit at the bottom of its band, which is a little stricter."""
_NEXT_CHANNEL = 1.005
_FIRST_CHANNEL = 10
"""Or at its lowest channel, which is up to so many MHz inside the band that it prints."""


def regimes_of(inputs: Inputs) -> tuple[Regime, ...]:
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
    for regime in regimes_of(inputs):
        for tier in _tiers(inputs):
            for table in regime.levels:
                if table.tier == tier and (not table.cue or affirms(table.cue, inputs.scope.statements.text)):
                    yield regime, table


def over(span: Span, at_low: Term | None, at_high: Term | None) -> Term | None:
    """The stricter of the values at the two ends. For a whole band, anything between them."""
    ends = [term for term in (at_low, at_high) if term and term.value > 0]
    if not ends:
        return None
    strictest = min(ends, key=lambda term: term.value)
    varies = bool(strictest.args) and any(arg.args or arg.label for arg in _parts(strictest))
    if span.of_a_band:
        return strictest.widened(_LOWER_CHANNEL if varies else 1, max(term.high for term in ends) / strictest.high)
    if not varies:
        return strictest
    inside = min(_FIRST_CHANNEL, (span.high.term.value - span.low.term.value) / 2) / span.low.term.value
    return strictest.widened(_LOWER_CHANNEL, max(_NEXT_CHANNEL, 1 + inside))


def _parts(term: Term) -> Iterator[Term]:
    for arg in term.args:
        if not arg.args:
            yield arg
        yield from _parts(arg)


def regulated(term: Term, rule: Levels | Threshold, regime: Regime, inputs: Inputs, *used: Route) -> Route:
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
    return over(span, at_high if low is high else levels.strictest(dimension, low, high), at_high)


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
        routes = [regulated(term, table, regime, inputs, span.low) for span, term in found if term]
        for route in routes:
            route.confirmed = table.confirms(dimension, route.frequency.value if route.frequency else 0)
        if routes and not inputs.calculation.setting.regime_assumed:
            routes = _unanimous(routes)
        yield from routes
    if not any(span.low.basis >= Basis.IN_SCOPE for span in spans):
        unstated = assumption(Term(0), "the band of its limit, as the report gives no frequency for it")
        for regime, table in _tables(inputs):
            yield from (regulated(term, table, regime, inputs, unstated) for term in _flat(table, dimension))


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


def exclusion_bounds(inputs: Inputs) -> Iterator[Route]:
    """3.0, or 7.5 for an extremity."""
    bounds = (fcc.SAR_10G, fcc.SAR_1G) if Sense.EXTREMITY in inputs.target.senses else (fcc.SAR_1G, fcc.SAR_10G)
    for_a_limb = Sense.EXTREMITY in inputs.target.senses or affirms(LIMBS, inputs.scope.statements.text)
    for bound in bounds if for_a_limb else (fcc.SAR_1G,):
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


def only_beside_a_result(routes: Iterable[Route], inputs: Inputs) -> Iterator[Route]:
    its_own = bool(inputs.target.mention.worked) or is_its_own(inputs)
    return (route.but(binding=its_own) for route in routes)


def limit(inputs: Inputs) -> Iterator[Route]:
    target, calculation = inputs.target, inputs.calculation
    if target.unit is PLAIN:
        if calculation.own(Role.SAR_VALUE) and not calculation.own(Role.SUM):
            estimated = any(Sense.ESTIMATED in fact.senses for fact in calculation.own(Role.SAR_VALUE))
            yield from (
                route.but(binding=not estimated) for route in only_beside_a_result(exclusion_bounds(inputs), inputs)
            )
    elif target.unit is MICROTESLA:
        yield from (replace(route, term=route.term.widened(0.98, 1.02)) for route in levels(inputs, target.dimension))
    elif target.dimension is not Dimension.POWER:
        yield from only_beside_a_result(levels(inputs, target.dimension), inputs)
