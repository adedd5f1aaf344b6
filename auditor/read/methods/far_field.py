"""The far-field equation of OET Bulletin 65, solved for each of its terms."""

from __future__ import annotations

from collections.abc import Iterator
from operator import mul

from auditor.facts.roles import Basis, Role
from auditor.facts.route import Route, Routes, own, through
from auditor.normalize.term import Term
from auditor.normalize.units import Dimension
from auditor.read.inputs import Inputs
from auditor.read.methods import limits, powers
from auditor.regulations import physics
from auditor.regulations.fcc import MOBILE_DISTANCE

_GROUND_REFLECTION = (2.56, 4)
"""The EPA's factor, and total reflection."""


def _effective(inputs: Inputs) -> Iterator[Route]:
    """The EIRP, and where the report speaks of ground reflection, the EIRP raised by it."""
    for eirp in powers.radiated(inputs):
        if inputs.scope.statements.reflection:
            for factor in _GROUND_REFLECTION:
                yield through(mul, Route(Term(factor), Basis.IN_SCOPE, ("reflection", factor)), eirp)
        yield eirp


def _of_fields(inputs: Inputs) -> Iterator[Route]:
    for fact in inputs.before(Role.FIELD)[:2]:
        electric = fact.dimension is Dimension.E_FIELD
        yield through(physics.density_of_electric_field if electric else physics.density_of_magnetic_field, own(fact))


def density(inputs: Inputs) -> Iterator[Route]:
    yield from _of_fields(inputs)
    distances = inputs.distances(MOBILE_DISTANCE)
    for eirp in _effective(inputs):
        for distance in distances:
            yield through(physics.power_density, eirp, distance)


def _electric(inputs: Inputs) -> Iterator[Route]:
    if inputs.target.dimension is Dimension.H_FIELD:
        yield from (own(fact) for fact in inputs.before(Role.FIELD)[:2] if fact.dimension is Dimension.E_FIELD)
    distances = inputs.distances(MOBILE_DISTANCE)
    for eirp in _effective(inputs):
        for distance in distances:
            yield through(physics.electric_field, eirp, distance)
    for fact in inputs.before(Role.DENSITY)[:1]:
        yield through(physics.electric_field_of_density, own(fact))


def field(inputs: Inputs) -> Iterator[Route]:
    magnetic = inputs.target.dimension is Dimension.H_FIELD
    for route in _electric(inputs):
        yield through(physics.magnetic_field if magnetic else lambda term: term, route)


def safe_distance(inputs: Inputs) -> Iterator[Route]:
    bounds = Routes(limits.density_limits(inputs))
    for eirp in _effective(inputs):
        for limit in bounds:
            yield through(physics.safe_distance, eirp, limit)
    for result in inputs.own(Role.DENSITY)[:1]:
        for distance in inputs.distances()[:1]:
            for limit in bounds:
                yield through(lambda s, d, bound: d * (s / bound) ** 0.5, result, distance, limit)


def greatest_gain(inputs: Inputs) -> Iterator[Route]:
    """Another rule may cap the gain too, so the labels alone never prove a maximum gain to be this one."""
    bounds = list(limits.density_limits(inputs))[:3]
    alone = len(inputs.calculation.own(Role.MAX_GAIN)) == 1 and bool(inputs.calculation.own(Role.GAIN))
    for power in powers.fed(inputs):
        if "radiated" in power.key:
            break
        for distance in inputs.distances(MOBILE_DISTANCE)[:2]:
            for limit in bounds:
                yield through(physics.greatest_gain, power, distance, limit).but(
                    binding=alone and inputs.calculation.running
                )
