"""Which figures decide the verdict, and what each is held against."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from auditor.facts.calculation import Assessment, Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, POWERS, Basis, Model, Origin, Role, Sense, Strength
from auditor.facts.route import Route, Routes, Step
from auditor.normalize.term import Term
from auditor.normalize.units import PERCENT, PLAIN, Dimension
from auditor.read.admission import follows
from auditor.read.bounded import powers_of
from auditor.read.inputs import Inputs
from auditor.read.methods import claim_of, limits, thresholds, worked
from auditor.read.regions import of_a_region
from auditor.read.scope import Scope
from auditor.regulations.model import Threshold

_UNITY = Route(Term(1), step=Step.REGULATION)


def _printed_limit(result: Fact, inputs: Inputs) -> Fact | None:
    """In a table a limit usually follows its result. In a sentence it counts only if the result is held against it."""
    calculation = inputs.calculation
    alike = [fact for fact in inputs.facts(Role.LIMIT) if fact.dimension is result.dimension]
    if result.role in POWERS:
        alike = [fact for fact in calculation.own(Role.LIMIT) if fact.dimension is result.dimension]
    if direct := [fact for fact in alike if fact.mention.compared is result.mention]:
        return direct[0]
    alike = [fact for fact in alike if limits.is_its_own(replace(inputs, target=fact)) and not fact.mention.compared]
    if result.role is Role.SUM and calculation.running:
        return None
    alike.sort(key=lambda fact: (fact.unit is not result.unit, fact.position < result.position))
    return next(iter(alike), None)


def _adds_other_quantities(inputs: Inputs) -> bool:
    """Fields, powers or exclusion values that are added as they stand make no sum that 1 could bound."""
    addends = worked.addends_of(inputs) if inputs.target.mention.worked else []
    return any(
        not each.divisor and each.source and each.source.role not in (Role.RATIO, Role.DENSITY) for each in addends
    )


def _named_thresholds(inputs: Inputs) -> list[Route]:
    """Where the report's words fit several, one that holds at its distance comes first."""
    distances = [route.term.value for route in inputs.routes(Role.DISTANCE)[:1] if route.basis >= Basis.IN_SCOPE]

    def is_out_of_reach(route: Route) -> bool:
        least, most = route.rule.distances if isinstance(route.rule, Threshold) else (0, math.inf)
        return any(not least <= cm <= most for cm in distances)

    return sorted((route for route in thresholds.thresholds(inputs) if route.binding), key=is_out_of_reach)


def _regulation(result: Fact, inputs: Inputs) -> Iterator[Route]:
    if result.role is Role.SAR_VALUE:
        if Sense.ESTIMATED not in result.senses:
            yield from limits.exclusion_bounds(inputs)
    elif result.unit in (PLAIN, PERCENT):
        if Sense.SAR not in result.senses and not _adds_other_quantities(inputs):
            yield _UNITY
    elif result.role in POWERS:
        yield from _named_thresholds(inputs)
    else:
        yield from limits.levels(inputs, result.dimension)


def _assessed(result: Fact, calculation: Calculation, scope: Scope) -> Assessment:
    inputs = Inputs(result, calculation, scope)
    printed, regulation = _printed_limit(result, inputs), Routes(_regulation(result, inputs))
    assessment = Assessment(result, calculation, printed, regulation, verdict=calculation.verdict)
    if result.role not in POWERS:
        return assessment
    firsts = (route for role in (Role.FREQUENCY, Role.DISTANCE) for route in inputs.routes(role)[:1])
    conditions = tuple(route.facts[0] for route in firsts if route.basis >= Basis.IN_SCOPE)
    return replace(assessment, powers=powers_of(inputs), conditions=conditions)


def _held_power(limit: Fact, calculation: Calculation) -> Fact | None:
    """The power that a threshold is there for."""
    powers = [fact for fact in calculation.own(*POWERS) if fact.mention.origin is not Origin.OPERAND]
    if limit.mention.compared:
        return next((fact for fact in powers if fact.mention is limit.mention.compared), None)
    if calculation.running:
        if not (limit.mention.origin.is_listed or limit.mention.worked):
            return None
        powers = [fact for fact in powers if fact.meaning.strength >= Strength.FAIR]
    return max(
        powers,
        key=lambda f: (
            f.role is Role.GREATER_POWER,
            f.position < limit.position,
            f.unit.decibels == limit.unit.decibels,
            f.position,
        ),
        default=None,
    )


def _exemptions(calculation: Calculation, scope: Scope) -> Iterator[Assessment]:
    if calculation.own(Role.SAR_VALUE) and calculation.running:
        return
    held: set[Fact] = set()
    final = [fact for fact in calculation.own(Role.LIMIT) if Sense.AT_20_CM not in fact.senses]
    for limit in reversed(final or calculation.own(Role.LIMIT)):
        of_another_rule = calculation.own(*EXPOSURES) and Sense.THRESHOLD not in limit.senses
        if limit.dimension is not Dimension.POWER or limit.mention.twin or of_another_rule:
            continue
        if (power := _held_power(limit, calculation)) and power not in held:
            held.add(power)
            yield replace(_assessed(power, calculation, scope), printed_limit=limit)


def _only_follows_one_source(rows: list[Calculation], result: Fact) -> bool:
    """Whether a table gives one transmitter at several distances, to show from where it complies."""
    distances = {fact.number for row in rows[:50] for fact in row.own(Role.DISTANCE)[:1]}
    powers = {fact.number for row in rows[:50] for fact in row.own(*POWERS)[:1]}
    return result.role is not Role.SAR_VALUE and len(distances) > 1 and len(powers) == 1


def _is_closer_than_declared(result: Fact, row: Calculation, scope: Scope) -> bool:
    """Whether a row gives its density at several distances, and the text only ever names a further one of them."""
    headed = {fact.base for fact in row.own(Role.DISTANCE) if fact.mention.origin is Origin.HEADER}
    if len(headed) < 2:
        return False
    named = {entry.fact.base for tier in scope.tiers(Role.DISTANCE, row) for entry in tier}
    own = Inputs(result, row, scope).facts(Role.DISTANCE)[0].base
    return bool(named & headed) and own < min(named)


def _results(calculation: Calculation) -> list[Fact]:
    """A density may be given only as a share of its limit."""
    results = calculation.own(*EXPOSURES, Role.SUM)
    has_a_threshold = any(fact.dimension is Dimension.POWER for fact in calculation.own(Role.LIMIT))
    return calculation.own(Role.RATIO) if not results and calculation.own(*POWERS) and not has_a_threshold else results


def assessments_of(calculation: Calculation, scope: Scope, solved_for_distance: bool) -> Iterator[Assessment]:
    """A report that gives a safe distance expects the density closer in to be over the limit."""
    for result in _results(calculation):
        informative = result.role is not Role.SUM and (
            solved_for_distance
            or _only_follows_one_source(scope.rows[calculation.block], result)
            or _is_closer_than_declared(result, calculation, scope)
        )
        assessment = replace(_assessed(result, calculation, scope), decisive=not informative)
        of_a_study = result.role is Role.DENSITY and Model.APERTURE in scope.statements.models
        yield from of_a_region(assessment) if of_a_study and scope.has(Role.DIAMETER) else [assessment]
    for result in calculation.own(Role.SAFE_DISTANCE):
        kept = [
            route
            for route in Inputs(result, calculation, scope).routes(Role.DISTANCE)
            if route.facts[0].basis is Basis.PRINTED
        ]
        yield Assessment(result, calculation, None, Routes(kept[:1]), decisive=False, verdict=calculation.verdict)
    yield from _exemptions(calculation, scope)


def _declared_powers(calculations: list[Calculation]) -> list[tuple[Fact, Calculation]]:
    """Those that are named or converted. "Under 1 mW" may quote the rule, so it counts only for want of any other."""
    powers = [
        (fact, calculation)
        for calculation in calculations
        for fact in calculation.own(*POWERS)
        if (fact.basis is Basis.PRINTED or fact.mention.twin) and fact.mention.origin is not Origin.OPERAND
    ]
    return [each for each in powers if Sense.BELOW not in each[0].senses] or powers


def _worked_threshold(calculation: Calculation, scope: Scope) -> Fact | None:
    """One that a sentence works out, without saying which power it is for."""
    printed = (fact for fact in reversed(calculation.own(Role.LIMIT)) if fact.dimension is Dimension.POWER)
    return next((f for f in printed if f.figure.digits > 2 and follows(claim_of(f, calculation, scope))), None)


def claimed_exemption(calculations: list[Calculation], scope: Scope) -> Assessment | None:
    """A report may claim an exemption and print only its power. The highest one is then held against the rule."""
    powers = _declared_powers(calculations)
    if not powers:
        return None
    highest = max(fact.base for fact, _ in powers)
    fact, calculation = [each for each in powers if each[0].base >= highest - 0.02 * abs(highest)][-1]
    assessment = _assessed(fact, calculation, scope)
    if threshold := _worked_threshold(calculation, scope):
        return replace(assessment, printed_limit=threshold)
    return assessment if assessment.limits.first else None
