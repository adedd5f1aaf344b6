"""The legitimate ways in which one figure follows from others, a file for each subject.

A method is a function from `Inputs` to routes, likeliest first. It offers what a careful lab may do, and never what
would merely make a figure agree.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from auditor.facts.calculation import Calculation, Claim
from auditor.facts.fact import Fact
from auditor.facts.roles import BOUNDARIES, POWERS, RESULTS, Model, Origin, Role
from auditor.facts.route import Route, Routes
from auditor.read.inputs import Inputs
from auditor.read.methods import (
    aperture,
    conversion,
    cylinder,
    far_field,
    gains,
    limits,
    powers,
    quotation,
    sar,
    shares,
    thresholds,
    worked,
)
from auditor.read.scope import Scope

Method = Callable[[Inputs], Iterable[Route]]
METHODS: dict[Role, tuple[Method, ...]] = {
    Role.DISTANCE: (conversion.restated_length,),
    Role.MEASURED_FIELD: (conversion.converted,),
    Role.DUTY: (conversion.converted,),
    Role.GAIN: (conversion.converted, gains.combined),
    Role.POWER: (conversion.converted, powers.conducted, quotation.power),
    Role.EIRP: (conversion.converted, powers.eirp, quotation.power),
    Role.ERP: (conversion.converted, powers.erp, quotation.power),
    Role.GREATER_POWER: (conversion.converted, powers.greater),
    Role.LIMIT: (conversion.converted, limits.limit, thresholds.threshold, shares.bound_of_a_sum),
    Role.FIELD: (conversion.converted, quotation.first, far_field.field, quotation.last),
    Role.DENSITY: (conversion.converted, quotation.first, far_field.density, quotation.last),
    Role.SAFE_DISTANCE: (conversion.converted, quotation.first, far_field.safe_distance, quotation.last),
    Role.SAR_VALUE: (quotation.first, sar.exclusion_value, quotation.last),
    Role.RATIO: (conversion.converted, shares.ratio, quotation.last),
    Role.MAX_GAIN: (conversion.converted, far_field.greatest_gain),
    Role.MARGIN: (shares.margin,),
    Role.SUM: (conversion.converted, shares.total, quotation.last),
    **dict.fromkeys(BOUNDARIES, (conversion.converted,)),
    **dict.fromkeys((Role.AREA, Role.FEED_AREA, Role.WAVELENGTH, Role.EFFICIENCY), (conversion.converted,)),
}
MODELS = {Model.APERTURE: aperture, Model.CYLINDER: cylinder}
"""Each has `applies`, and its own `METHODS`."""


def _routes(inputs: Inputs) -> Iterator[Route]:
    """Where a near-field model has a way to the figure, the far-field equation can only confirm it."""
    role = inputs.target.role
    models = [MODELS[each] for each in inputs.scope.statements.models]
    near = [model.METHODS[role] for model in models if role in model.METHODS and model.applies(inputs)]
    first, *rest = METHODS[role]
    yield from first(inputs)
    for method in near:
        yield from islice(method(inputs), Routes.MOST * 3 // 4)
    for method in rest:
        routes = method(inputs)
        yield from (route.but(binding=False) for route in routes) if near and role in RESULTS else routes


def _lacks(inputs: Inputs) -> str:
    if inputs.target.role is Role.SUM:
        return "its terms could not be identified"
    if inputs.target.role not in BOUNDARIES and not any(inputs.routes(role) for role in POWERS):
        return "no power is stated for it"
    if inputs.target.role is Role.SAR_VALUE and not inputs.spans():
        return "no frequency is stated for it"
    return "its inputs could not be identified"


def claim_of(fact: Fact, calculation: Calculation, scope: Scope) -> Claim | None:
    """None for a figure that is simply given."""
    if fact.role not in METHODS or fact.mention.origin in (Origin.OPERAND, Origin.HEADER):
        return None
    if (fact, calculation) not in scope.claims:
        scope.claims[fact, calculation] = _claim(Inputs(fact, calculation, scope))
    return scope.claims[fact, calculation]


def _claim(inputs: Inputs) -> Claim | None:
    fact, calculation = inputs.target, inputs.calculation
    routes, printed = Routes(_routes(inputs)), tuple(worked.routes(inputs))
    required = fact.role in RESULTS or (fact.role is Role.RATIO and not calculation.running)
    if routes.first or printed:
        return Claim(fact, calculation, routes, printed, required)
    return Claim(fact, calculation, routes, (), True, _lacks(inputs)) if required else None
