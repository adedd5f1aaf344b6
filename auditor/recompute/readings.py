"""For each kind of figure, the readings that may give it, likeliest first."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import groupby, islice, product

from auditor.interpret.model import POWERS, Document, Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import PERCENT, Dimension
from auditor.recompute import powers
from auditor.recompute.limits import anywhere, levels_for, printed_limits, thresholds_for, working_spans
from auditor.recompute.outcome import Reading
from auditor.recompute.steps import (
    Readings,
    compared_readings,
    earlier,
    gain_readings,
    power_readings,
    radiated_readings,
    restated,
)
from auditor.regulations import physics
from auditor.regulations.fcc import ERP_TABLE, ESTIMATED_SAR_DIVISORS

_MOST = 600
_SI = re.compile(r" [Wm]\b")


def _limit(value: Value, record: Record, _: Document) -> Readings:
    if value.dimension is Dimension.POWER:
        one_gram = any(source.number == 3 for term in value.worked for source in term.sources())
        yield from (r for r in thresholds_for(record, value) if not one_gram or "1-g" in getattr(r.rule, "name", ""))
    elif value.dimension is not Dimension.NUMBER:
        yield from levels_for(record, value, value.dimension)


def distances(record: Record, value: Value, usual: float = 20) -> list[tuple[Term, str]]:
    found = record.find(Role.DISTANCE)
    found.sort(key=lambda other: (other.label != value.label or other.origin != "header", usual < 1 and other.base > 5))
    if found and found[0].label == value.label and found[0].origin == "header":
        found = found[:1]
    terms = [(other.term, "") for other in found if other.base > 0]
    stated = record.own(Role.DISTANCE) and not record.prose
    return terms if stated else [*terms, (Term(usual, label=f"{usual:g} cm"), f"a distance of {usual:g} cm")]


def _sources(record: Record, value: Value, document: Document) -> Iterator[tuple[Term, object, str]]:
    """EIRP, with ground reflection where the report speaks of it."""
    for eirp in powers.radiated(record, value):
        yield eirp, "", ""
        yield from ((eirp * factor, factor, "") for factor in (2.56, 4) if document.reflection)
    for gain in record.own(Role.MAX_GAIN) if value.role is Role.DENSITY else ():
        for power, of in islice(powers.conducted(record), 3):
            yield from (
                (term, "allowed", "the allowed gain") for term in powers.adjusted(power * gain.term, record, of)
            )
    if not record.own(Role.GAIN):
        yield from ((power, "no gain", "an antenna gain of 0 dBi") for power, _ in islice(powers.conducted(record), 3))


def _density(value: Value, record: Record, document: Document) -> Readings:
    for other in earlier(record, value, Role.DENSITY)[:1]:
        if other.unit is not value.unit:
            yield Reading(other.term)
    for field in record.own(Role.FIELD)[:2]:
        electric = field.dimension is Dimension.E_FIELD
        if field in earlier(record, value, Role.FIELD):
            yield Reading(
                (physics.density_of_electric_field if electric else physics.density_of_magnetic_field)(field.term)
            )
    places = distances(record, value)
    for eirp, way, assumed in _sources(record, value, document):
        yield from (Reading(physics.power_density(eirp, d), way, assumed or guess) for d, guess in places)
    if "total" in value.tags or "sum" in value.tags:
        parts = [other.term for other in earlier(record, value, Role.DENSITY) if other.unit is value.unit]
        yield from [Reading(physics.total(parts))] if len(parts) > 1 else []


def _field(value: Value, record: Record, document: Document) -> Readings:
    def own(electric: Term) -> Term:
        return electric if value.dimension is Dimension.E_FIELD else physics.magnetic_field(electric)

    yield from (
        Reading(own(other.term))
        for other in earlier(record, value, Role.FIELD)
        if other.dimension is Dimension.E_FIELD and other.unit is not value.unit
    )
    places = distances(record, value)
    for eirp, way, assumed in _sources(record, value, document):
        yield from (Reading(own(physics.electric_field(eirp, d)), way, assumed or guess) for d, guess in places)
    densities = [
        other for other in earlier(record, value, Role.DENSITY, Role.LIMIT) if other.dimension is Dimension.DENSITY
    ]
    for other in densities if record.prose else earlier(record, value, Role.DENSITY):
        yield Reading(own(physics.electric_field_of_density(other.term)))


def density_limits(value: Value, record: Record) -> list[Term]:
    """The limit that a result was worked against: as printed, or else the regulation's."""
    terms = [limit.term for limit in printed_limits(record, value, Dimension.DENSITY)]
    terms += [
        physics.density_of_electric_field(limit.term) for limit in printed_limits(record, value, Dimension.E_FIELD)
    ]
    if record.prose or not terms:
        for _, found in groupby(levels_for(record, value, Dimension.DENSITY), key=lambda reading: reading.rule):
            terms += [reading.term for reading in islice(found, 4)]
        terms += [limit.term for limit in record.context.get(Role.LIMIT, []) if limit.dimension is Dimension.DENSITY]
    return terms


def _safe_distance(value: Value, record: Record, document: Document) -> Readings:
    yield from (
        Reading(other.term)
        for other in earlier(record, value, Role.SAFE_DISTANCE)[:1]
        if other.unit is not value.unit and other.tier == value.tier
    )
    limits = [(limit, "") for limit in density_limits(value, record)] or [
        (Term(1, label="1 mW/cm²"), "a limit of 1 mW/cm²")
    ]
    for eirp, way, assumed in _sources(record, value, document):
        yield from (Reading(physics.safe_distance(eirp, limit), way, assumed or guess) for limit, guess in limits)
    for density in earlier(record, value, Role.DENSITY)[:1] if not record.own(*POWERS) else ():
        for (distance, unstated), (limit, guess) in product(distances(record, value), limits):
            yield Reading(distance * (density.term / limit) ** 0.5, "scaled", unstated or guess)


def _sar_value(value: Value, record: Record, _: Document) -> Readings:
    frequencies = [
        (f, guess)
        for low, high, guess in working_spans(record)
        for f in ([high] if low is high else [high, anywhere(low, high, high)])
    ]
    sources = [term for power, of in powers.conducted(record) for term in powers.adjusted(power, record, of)]
    sources = [*(other.term for other in record.own(Role.COMPARED)), *sources, *islice(powers.radiated(record), 20)]
    sources += [other.term for other in record.own(Role.ERP)]
    for power in sources:
        for distance, unstated in distances(record, value, 0.5):
            for frequency, guess in frequencies:
                assumed = guess or unstated
                for way, milliwatts in (("", power), ("rounded", power.apply("round"))):
                    term = physics.sar_value(milliwatts, distance, frequency)
                    if "estimated" not in value.tags:
                        yield Reading(term, way, assumed)
                    else:  # these divisors are not confirmed, so they can only confirm
                        yield from (Reading(term / x, way, f"an estimate with x = {x}") for x in ESTIMATED_SAR_DIVISORS)


def _ratio(value: Value, record: Record, document: Document) -> Readings:
    yield from (Reading(other.term) for other in earlier(record, value, Role.RATIO)[:1] if other.unit is not value.unit)
    exposures = (Role.DENSITY, Role.FIELD, Role.SAR_VALUE)
    for result in [*earlier(record, value, *exposures), *record.compared[::-1], *record.own(*exposures)]:
        limits = [limit.term for limit in printed_limits(record, result, result.dimension)]
        if result.role is not Role.SAR_VALUE and (record.prose or not limits):
            found = (
                thresholds_for(record, None) if result.role in POWERS else levels_for(record, result, result.dimension)
            )
            limits += [reading.term for reading in islice(found, 4)]
        for limit in limits:
            if result.role is Role.FIELD:
                yield Reading((result.term / limit) ** 2, "squared")
            yield Reading(result.term / limit)
    if record.compared:
        for threshold in printed_limits(record, value, Dimension.POWER):
            yield from (Reading(other.term / threshold.term) for other in record.own(*POWERS))
    elif not record.own(*exposures) and record.own(*POWERS):
        for limit in density_limits(value, record)[:3]:
            yield from (
                Reading(r.term / limit, r.way, r.assumed) for r in islice(_density(value, record, document), 60)
            )


def _max_gain(value: Value, record: Record, _: Document) -> Readings:
    yield from (
        Reading(other.term) for other in earlier(record, value, Role.MAX_GAIN)[:1] if other.unit is not value.unit
    )
    for power, of in powers.conducted(record):
        for term in powers.adjusted(power, record, of):
            for distance, assumed in distances(record, value):
                for limit in density_limits(value, record)[:3]:
                    yield Reading(physics.greatest_gain(term, distance, limit), "", assumed)


def _margin(value: Value, record: Record, _: Document) -> Readings:
    for result in record.own(Role.DENSITY):
        for limit in printed_limits(record, result, Dimension.DENSITY):
            yield from (Reading(limit.term / result.term), Reading(result.term / limit.term, "negative"))
    yield from (Reading(most.term / gain.term) for most in record.own(Role.MAX_GAIN) for gain in record.own(Role.GAIN))


def _worked(value: Value) -> Readings:
    """Printed arithmetic is in its operands' units, which may be another than the result's."""
    scales: tuple[float, ...] = {Dimension.POWER: (1, 1000, 0.001), Dimension.LENGTH: (1, 100, 0.01)}.get(
        value.dimension, (1,)
    )
    scales = (100, 1) if value.unit is PERCENT else (1,) if value.unit.decibels else scales
    for term in value.worked:
        operands = {source.quantity.number for source in term.sources()}
        in_si = (
            value.dimension is Dimension.DENSITY
            and any(0 < number < 1 for number in operands)
            and (value.unit.scale == 1)
        )
        units = {
            found[0] for each in term.sources() if (found := _SI.match(each.quantity.source.string, each.quantity.end))
        }
        scales = () if in_si and units == {" W", " m"} else scales
        for scale in (*scales, 0.1) if in_si and (not scales or operands & {0.2, 0.25, 0.3, 0.04, 377}) else scales:
            yield Reading((term if scale == 1 else term * scale).convert("to-base", value.unit), "worked")
        if value.dimension is Dimension.POWER:
            yield Reading(term if value.unit.decibels else Term(10) ** (term / 10), "worked")


_BY_ROLE: dict[Role, Callable[[Value, Record, Document], Readings]] = {
    Role.GAIN: gain_readings, Role.POWER: power_readings, Role.EIRP: radiated_readings, Role.ERP: radiated_readings,
    Role.COMPARED: compared_readings,
    Role.LIMIT: _limit, Role.FIELD: _field, Role.DENSITY: _density, Role.SAFE_DISTANCE: _safe_distance,
    Role.SAR_VALUE: _sar_value, Role.RATIO: _ratio, Role.MAX_GAIN: _max_gain, Role.MARGIN: _margin,
}  # fmt: skip
DERIVED = tuple(_BY_ROLE)


def declared_readings(value: Value, record: Record, document: Document) -> Readings:
    """From the figures that the record declares, whatever arithmetic is printed."""
    return islice(_BY_ROLE[value.role](value, record, document), _MOST)


def _omits_the_root(value: Value, record: Record) -> bool:
    """Whether an exclusion value's arithmetic multiplies by the frequency itself, so that it vouches for nothing."""
    term = value.worked[0] if value.role is Role.SAR_VALUE and value.worked else None
    if term is None or term.op != "*" or term.args[1].args:
        return False
    return any(
        low.low <= round(1000 * term.args[1].value, 6) <= high.high
        for low, high, guess in working_spans(record)
        if not guess
    )


def _takes_another_row(value: Value, record: Record) -> bool:
    """Whether a threshold's arithmetic has the coefficient of the ERP table for another frequency."""
    operands = {source.number for term in value.worked[:1] for source in term.sources()}
    used = [band for band in ERP_TABLE.bands if band.density and band.density[0] in operands]
    spans = [(low.value, high.value) for low, high, guess in working_spans(record) if not guess]
    fits = any(band.low <= high and low <= band.high for band in used for low, high in spans)
    return value.role is Role.LIMIT and bool(used and spans) and not fits


def readings(value: Value, record: Record, document: Document) -> Readings:
    if value.twin:
        twin = value.twin
        yield Reading(restated(twin, value), "twin")
        if twin.quantity.whole and twin.quantity.start > value.quantity.start:  # "2.2 mW (3 dBm)": the 3 is rounded
            yield Reading(twin.term * Term(1, 10**-0.05, 10**0.05), "twin")
        if twin.quantity.tolerance is not None:
            yield Reading(powers.nominal(twin), "twin")
        return
    if value.worked and not (_omits_the_root(value, record) or _takes_another_row(value, record)):
        yield from _worked(value)
    if value.role in _BY_ROLE and "operand" not in value.tags:
        yield from declared_readings(value, record, document)
