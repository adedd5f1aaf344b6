"""One quantity in two units."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, Basis, Origin, Role, Sense
from auditor.facts.route import KINDS, Route, Step, own, through
from auditor.normalize.units import DBD
from auditor.read.inputs import Inputs
from auditor.regulations.physics import DIPOLE_GAIN

_TELLING = KINDS | {Sense.DIRECTIONAL, Sense.NET, Sense.AVERAGE}


def _comes_first(source: Fact, target: Fact) -> bool:
    """The linear figure derives from the one in decibels, unless arithmetic is printed for it."""
    if bool(source.unit.decibels) == bool(target.unit.decibels):
        return source.position < target.position
    linear, decibels = (target, source) if source.unit.decibels else (source, target)
    worked_out = bool(linear.mention.worked) and linear.position < decibels.position
    return (source is linear) == worked_out


def _are_neighbours(source: Fact, inputs: Inputs) -> bool:
    """Whether no other figure in their role stands between the two."""
    low, high = sorted((source.position, inputs.target.position))
    between = [fact for fact in inputs.calculation.own(source.role) if low < fact.position < high]
    if not inputs.calculation.running:
        return all(fact.unit.decibels and fact.position > inputs.target.position for fact in between)
    return not between and source.mention.origin is inputs.target.mention.origin is Origin.SHEET


def _says_the_same(source: Fact, target: Fact) -> bool:
    """A heading such as "Power (mW)" may be short for the one beside it, but may not add a step to it."""
    added = (target.senses - source.senses) & _TELLING
    return not added - {Sense.DIRECTIONAL, Sense.AVERAGE, Sense.PEAK}


def _has_its_own_twin(fact: Fact, inputs: Inputs) -> bool:
    return any(fact.is_twin_of(other) for other in inputs.calculation.own(fact.role))


def _may_convert(source: Fact, inputs: Inputs) -> bool:
    target = inputs.target
    if source.mention.origin is Origin.OPERAND or source.tier != target.tier:
        return False
    return not inputs.calculation.running or source.position < target.position or _are_neighbours(source, inputs)


def sources(inputs: Inputs) -> list[tuple[Fact, bool]]:
    """The figures that the target may restate, each with whether the report says that it does."""
    target = inputs.target
    in_other_units = (f for f in inputs.calculation.own(target.role) if f.unit is not target.unit)
    alike = [fact for fact in in_other_units if fact.dimension is target.dimension and _comes_first(fact, target)]
    if _has_its_own_twin(target, inputs):
        return [(fact, True) for fact in alike if fact.is_twin_of(target)]
    if target.role not in (*POWERS, Role.GAIN):
        return []  # two densities or two distances side by side are each worked out from the inputs
    alike = [fact for fact in alike if _may_convert(fact, inputs)]
    alike.sort(
        key=lambda f: (not _says_the_same(f, target), f.position > target.position, abs(f.position - target.position))
    )
    return [(fact, _is_said_to_convert(fact, inputs)) for fact in alike[:4]]


def _is_said_to_convert(source: Fact, inputs: Inputs) -> bool:
    """Neighbours with labels that say the same. One that is already converted beside itself has had its turn."""
    target = inputs.target
    converted_already = any(
        source.is_twin_of(each) and each.unit is target.unit for each in inputs.calculation.own(source.role)
    )
    same_radio = source.mention.subject.fit(target.mention.subject) >= 0
    return _says_the_same(source, target) and _are_neighbours(source, inputs) and same_radio and not converted_already


def _restating(source: Fact, target: Fact) -> Route:
    """Labs take 2.14, 2.15 or 2.17 dB between dBi and dBd."""
    latitude = DIPOLE_GAIN.high / DIPOLE_GAIN.value if DBD in (source.unit, target.unit) else 1
    return through(lambda term: term.widened(1 / latitude, latitude), own(source), step=Step.CONVERSION)


def is_spelt_out(source: Fact, target: Fact) -> bool:
    """Whether two figures are joined and each has its own unit. They must then agree, whatever they stand for."""
    return source.is_twin_of(target) and all(fact.figure.unit and not fact.figure.unsure for fact in (source, target))


def converted(inputs: Inputs) -> Iterator[Route]:
    for source, said in sources(inputs):
        route = _restating(source, inputs.target).but(binding=said)
        if is_spelt_out(source, inputs.target):
            route.basis = Basis.PRINTED
        yield route


def restated_length(inputs: Inputs) -> Iterator[Route]:
    """People round a length freely when they convert it: 6 feet (180 cm)."""
    for source in inputs.before(Role.DISTANCE):
        if inputs.target.mention.twin is source.mention:
            yield through(lambda term: term.widened(0.96, 1.04), own(source), step=Step.CONVERSION)
