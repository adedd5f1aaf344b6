"""The readings of the figures on the way to a result: gains, conducted powers and radiated powers."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from auditor.interpret.model import Document, Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import DBD, DBI
from auditor.recompute import powers
from auditor.recompute.outcome import Reading
from auditor.regulations import physics

Readings = Iterator[Reading]


def earlier(record: Record, value: Value, *roles: Role) -> list[Value]:
    """Nearest first."""
    return [other for other in record.values[: record.values.index(value)] if other.role in roles][::-1]


def restated(source: Value, value: Value) -> Term:
    """`source`, as `value` may give it in another unit. Labs put 2.14 to 2.17 dB between dBi and dBd."""
    return source.term * Term(1, 10**-0.002, 10**0.001) if DBD in (source.unit, value.unit) else source.term


def gain_readings(value: Value, record: Record, _: Document) -> Readings:
    others = [other for other in record.own(Role.GAIN) if other is not value and not other.guessed]
    at = record.values.index(value)
    others.sort(
        key=lambda other: (powers.stage(other) != powers.stage(value), abs(record.values.index(other) - at + 0.4))
    )
    sources = [
        other
        for other in others
        if other.unit.decibels and (not value.unit.decibels or other.unit is not value.unit and value.unit is DBD)
    ]
    if value.unit is DBI and (before := [other for other in earlier(record, value, Role.GAIN) if other.unit is DBD]):
        sources = before
    elif value.unit is DBD:
        sources = [other for other in sources if record.values.index(other) < at]
    for other in sources[:4]:
        yield Reading(restated(other, value))
    combines = "directional" in value.tags or "total" in value.tags
    if (each := [other for other in powers.chains(record, Role.GAIN) if other is not value]) and (combines or sources):
        terms = [other.term for other in each]
        yield Reading(physics.correlated_gain(terms), "correlated")
        yield Reading(physics.uncorrelated_gain(terms), "uncorrelated")
        strongest = max(terms, key=lambda term: term.value)
        yield from (Reading(strongest * n, n) for n in (1, len(terms), len(terms) / 2))
    for other in earlier(record, value, Role.GAIN)[:2] if combines or "net" in value.tags else sources[:2]:
        yield from (Reading(other.term * count.term) for count in record.own(Role.CHAINS))
        yield from (Reading(other.term / loss.term) for loss in record.own(Role.LOSS))


def power_readings(value: Value, record: Record, _: Document) -> Readings:
    if value.quantity.tolerance is not None or ("chain" in value.tags and value.unit.decibels):
        return
    before = [other for other in earlier(record, value, Role.POWER) if not other.guessed]
    if not value.unit.decibels:
        later = [
            other
            for other in record.own(Role.POWER)
            if other.unit.decibels and other not in before and not record.prose
        ]
        before = sorted(
            before + later, key=lambda other: (not other.unit.decibels, powers.stage(other) != powers.stage(value))
        )
    elif before and before[0].quantity.tolerance is not None and "measured" not in value.tags:
        pass
    elif not value.tags & {"tune-up", "maximum", "total", "averaged", "average", "net"}:
        return
    elif "tune-up" in value.tags and "averaged" not in value.tags and "total" not in value.tags:
        before = [
            other
            for other in before
            if other.unit.decibels and (other.quantity.tolerance is not None or record.find(Role.TOLERANCE))
        ]
    else:
        before = [other for other in before if other.unit.decibels]
    each = [other for other in powers.chains(record, Role.POWER) if other is not value]
    total = (
        Reading(physics.total([other.term for other in each])) if len(each) > 1 and "chain" not in value.tags else None
    )
    if total and value.unit.decibels:
        yield total
    for other in before[:5]:
        if not value.unit.decibels:
            yield Reading(other.term)
        yield from (Reading(term) for term in powers.adjusted(other.term, record, other))
        topped = any(each.unit.decibels and "maximum" in each.tags and each is not other for each in before)
        if other.quantity.tolerance is not None and not value.unit.decibels and not topped:
            yield Reading(powers.nominal(other), "nominal")
    if total:
        yield from (Reading(term) for term in powers.adjusted(total.term, record))
    for other in before[:1] if "total" in value.tags else ():
        yield from (Reading(other.term * count.term) for count in record.find(Role.CHAINS)[:2])
        yield from (Reading(other.term * n, "ports", f"{n} ports") for n in (2, 3, 4, 8))
    for eirp in [
        *islice(powers.from_field(record), 4),
        *(other.term for other in earlier(record, value, Role.EIRP, Role.ERP)[:2]),
    ]:
        yield from (Reading(eirp / gain, "field") for gain in islice(powers.gains(record), 2))
        yield Reading(eirp, "field")


def radiated_readings(value: Value, record: Record, document: Document) -> Readings:
    if value.quantity.tolerance is not None:
        return
    for other in earlier(record, value, value.role)[:1]:
        if other.unit is not value.unit and powers.stage(other) == powers.stage(value):
            yield Reading(other.term)
    for term in powers.radiated(record, value):
        yield Reading(term if value.role is Role.EIRP else term / physics.DIPOLE_GAIN)
        if value.tags >= {"erp", "eirp"}:
            yield Reading(term / physics.DIPOLE_GAIN if value.role is Role.EIRP else term)
    if "radiated" in value.tags and not value.tags & {"eirp", "erp"} and earlier(record, value, Role.ERP):
        yield from compared_readings(value, record, document)
    for other in record.own(value.role):  # with no parts printed, a decibel figure is the source of the other
        if other.unit.decibels and not value.unit.decibels:
            yield Reading(other.term)


def compared_readings(value: Value, record: Record, _: Document) -> Readings:
    conducted = [term for term, _ in islice(powers.conducted(record), 2)]
    radiated = [other.term for role in (Role.ERP, Role.EIRP) for other in powers.ranked(record, role)]
    radiated = radiated or [
        t for term in islice(powers.radiated(record), 4) for t in (term / physics.DIPOLE_GAIN, term)
    ]
    yield from (Reading(other.term) for other in earlier(record, value, Role.COMPARED))
    yield from (Reading(a.apply("max", b)) for a in conducted for b in radiated)
    if "greater" not in value.tags or not conducted or not radiated:
        yield from (Reading(term) for term in conducted + radiated)
