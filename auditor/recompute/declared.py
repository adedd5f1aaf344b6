"""The results set against what the report declares elsewhere."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.interpret.subject import Subject, subject_of
from auditor.normalize.term import Term
from auditor.normalize.units import Dimension, units_in
from auditor.recompute.outcome import Audit, Contradiction, Outcome
from auditor.recompute.readings import declared_readings
from auditor.regulations import physics

_CONSTANTS = {1, 2, 4, 5, 10, 30, 100, 377, 1000, 3770, 3.14, 3.142, 3.1415, 3.1416, 3.14159, 12.56, 12.57, 0.0796,
              1.64}  # fmt: skip


def _alike(a: float, b: float, within: float = 0.015) -> bool:
    return abs(a - b) <= within * abs(b)


def _declares_gain(value: Value) -> bool:
    """As against a figure in a formula, in a note such as "0 dBd = 2.15 dBi", or in a column whose unit is unknown."""
    printed = value.quantity.unit is value.unit or bool(units_in(value.label)) or "numeric" in value.tags
    named = value.tags & {"gain", "antenna", "chain"} or value.subject.radios or value.subject.ranges
    defines = re.search(
        r"\b0 ?dBd ?=|array gain|E\.?I?\.?R\.?P",
        value.quantity.source.string[max(value.quantity.start - 16, 0) : value.quantity.end + 2],
    )
    return bool(printed and named and not defines and not value.guessed and "operand" not in value.tags)


def _best_fitting(record: Record, declared: list[Value]) -> list[Value]:
    """Those about the record's own radio, or if none names a radio, all that may be."""
    fits = [(record.subject.fit(value.subject), value) for value in declared]
    best = max((fit for fit, _ in fits), default=0)
    named = best >= 1 and best % 1 >= 0.3  # its words pick out one line of an antenna table
    return [value for fit, value in fits if fit >= (best - 0.1 if named else 0)]


def _listed_under(gain: Value, audit: Audit) -> Subject:
    above = [
        v
        for v in audit.document.declared
        if v.role is Role.FREQUENCY and 0 < gain.order - v.order < 8 and "listed" in v.tags
    ]
    between = [
        v for v in audit.document.declared if v.role is Role.GAIN and above and above[-1].order < v.order < gain.order
    ]
    if not above or between or subject_of(gain.label).ranges or subject_of(gain.label).radios or gain.origin != "text":
        return gain.subject
    since = max((v.order for v in audit.document.declared if v.role is Role.GAIN and v.order < gain.order), default=0)
    return Subject(ranges=tuple((v.base, v.upper or v.base) for v in above if v.order > since))


def _gain(record: Record, declared: list[Value], audit: Audit) -> Contradiction | None:
    used = [
        each
        for v in record.own(*RESULTS)
        if (o := audit.outcomes.get(v)) and o.agrees and o.reading
        for each in o.reading.values
    ]
    own = [value for value in record.own(Role.GAIN) if not value.guessed or value in used]
    fitting = _best_fitting(record, declared)
    if record.subject.radios and not any(other.subject.radios & record.subject.radios for other in declared):
        radios = {radio for value in audit.document.declared for radio in value.subject.radios}
        fitting = fitting if not radios or record.subject.radios & radios else []  # a host's radio, not the product's
    if len(fitting) > 1 and record.subject.ranges:  # a gain listed under a frequency range belongs to that range
        fitting = [other for other in fitting if _listed_under(other, audit).fit(record.subject) >= 0]
    if not own or not fitting or any(audit.slips_behind(value) for value in own):
        return None
    for value in own:
        if any(v.origin == "merged cell" for v in record.values) and any(
            _alike(value.base, other.base) for other in declared
        ):
            return None  # which radio the row is about was itself inferred
        if any(
            value.term.low <= other.term.high * 1.012 and other.term.low <= value.term.high * 1.012 for other in fitting
        ):
            return None
    value = next((value for value in own if value.unit.decibels), own[0])
    terms = [other.term for other in fitting if other.unit.decibels][:4]
    arrays = [term.value * n for term in terms for n in (2, 3, 4, 8, 1.5)]
    arrays += [
        combine(terms).value for combine in (physics.correlated_gain, physics.uncorrelated_gain) if len(terms) > 1
    ]
    arrays += [term.value / loss.base for term in terms for loss in record.find(Role.LOSS)]
    if any(other.unit.decibels and other.number == value.number for other in fitting):
        arrays = []  # 3 dBi taken for a gain of 3 only happens to be that of an array
    if value.tags & {"directional", "total", "net"} or any(_alike(value.base, each) for each in arrays):
        return None
    fitting = [other for other in fitting if "directional" not in other.tags]  # an array's gain is no one antenna's
    if not fitting:
        return None
    closest = max(fitting, key=lambda other: (record.subject.fit(other.subject), other.unit.decibels))
    specific = record.subject.fit(closest.subject) >= 1 or len({round(other.base, 1) for other in declared}) == 1
    understates = all(value.base < other.base for other in fitting)
    specific = specific or len(fitting) == 1
    if not specific or (value.base == 1 and not understates):
        return None  # labs take 0 dBi for a lossy antenna
    return Contradiction(value, record, closest, understates)


def _power(records: list[Record], declared: list[Value], audit: Audit) -> Iterator[Contradiction]:
    """A declared maximum power that every row for its radio falls short of."""
    for other in declared:
        tabled = other.origin == "another table" and "tune-up" in other.tags
        if (
            not (tabled or other.tags >= {"maximum", "listed"})
            or other.tags & {"peak", "operand", "total"}
            or other.twin
            or other.guessed
        ):
            continue
        fitting = [record for record in records if record.subject.fit(other.subject) >= 0]
        if tabled and not any(record.subject.fit(other.subject) >= 1 for record in fitting):
            continue
        fitting += [r for r in records if tabled and r.subject.words == other.subject.words]  # on another channel
        powers = [(value, record) for record in fitting for value in record.own(*POWERS) if not value.guessed]
        averaged = any(
            "averaged" in value.tags
            or ("average" in value.tags and (not tabled or "peak" in other.tags or bool(other.subject.slots)))
            for value, _ in powers
        )
        conducted = [pair for pair in powers if pair[0].role is Role.POWER]
        if conducted and not averaged and not any(audit.slips_behind(value) for value, _ in conducted):
            value, record = max(conducted, key=lambda pair: (round(pair[0].base, 1), pair[0].unit is other.unit))
            if value.term.high * 1.03 < other.term.low and "chain" not in value.tags and not record.find(Role.DUTY):
                yield Contradiction(value, record, other, False)


def _distance(record: Record, declared: list[Value], nearest: float, audit: Audit) -> Contradiction | None:
    """An evaluation further away than the separation that the description or the manual gives.

    `nearest` is the least distance in the rows of the same name, since a table may follow one radio outwards.
    """
    outcomes = [audit.outcomes[value] for value in record.own(Role.DENSITY, Role.FIELD) if value in audit.outcomes]
    used = [v for o in outcomes if o.agrees and o.reading for v in o.reading.values if v.role is Role.DISTANCE]
    stated = [v for v in declared if "manual" in v.tags or (v.tags >= {"listed", "width"} and "bound" not in v.tags)]
    if used and stated and all(20 <= other.base < min(used[0].base, nearest) for other in stated):
        return Contradiction(used[0], record, max(stated, key=lambda other: other.base), True)
    return None


def _band(record: Record, declared: list[Value]) -> Contradiction | None:
    """A frequency just outside the one range that is declared for its radio."""
    own = [
        value
        for value in record.own(Role.FREQUENCY)
        if value.origin == "row" and not value.nominal and not value.quantity.upper
    ]
    ranges = [
        v
        for v in declared
        if v.quantity.upper and "frequency" in v.tags and "listed" in v.tags and v.quantity.upper < 1.2 * v.number
    ]
    if len(own) != 1 or not ranges or own[0].base % 50 == 0:
        return None
    f = own[0].base
    if any(v.base * 0.995 <= f <= (v.upper or v.base) * 1.005 for v in declared):
        return None
    near = [v for v in ranges if 0.9 < f / v.base < 1.1 and record.subject.radios == v.subject.radios]
    return Contradiction(own[0], record, near[0], False) if len(near) == 1 and f < 5000 else None


def contradictions(audit: Audit) -> list[Contradiction]:
    document = audit.document
    records = [r for r in document.records if not r.prose and not r.inferred and (r.own(*RESULTS) or r.compared)]
    declared = {
        role: [v for v in document.declared if v.role is role and (role is not Role.GAIN or _declares_gain(v))][:200]
        for role in (Role.GAIN, Role.POWER, Role.DISTANCE, Role.FREQUENCY)
    }
    found = list(_power(records, declared[Role.POWER], audit))
    nearest: dict[object, float] = defaultdict(lambda: math.inf)
    for record in records:
        row = record.group, record.label
        nearest[row] = min([nearest[row], *(distance.base for distance in record.own(Role.DISTANCE))])
    for record in records:
        for each in (
            _gain(record, declared[Role.GAIN], audit),
            _distance(record, declared[Role.DISTANCE], nearest[record.group, record.label], audit),
            _band(record, declared[Role.FREQUENCY]),
        ):
            found += [each] if each else []
    return found


def foreign_operands(audit: Audit) -> Iterator[tuple[Value, Outcome, Term]]:
    """An operand of correct arithmetic that is none of the declared figures, with what those give instead."""
    for outcome in audit.of(Role.DENSITY, Role.SAFE_DISTANCE, Role.FIELD, Role.SAR_VALUE):
        value, record = outcome.value, outcome.record
        if not (outcome.agrees and outcome.reading and outcome.reading.way == "worked"):
            continue
        options = [r for r in islice(declared_readings(value, record, audit.document), 300) if not r.assumed]
        options = [r for r in options if not any(each.tags & {"operand", "mentioned"} for each in r.values)]
        if not options or any(audit.agrees(value, r.term, 0.01) for r in options):
            continue
        known = [*record.values, *(each for values in record.context.values() for each in values)]
        numbers = [n for each in known if "operand" not in each.tags for n in _forms(each)]
        foreign = [
            operand
            for operand in outcome.reading.values
            if operand.number not in _CONSTANTS
            and not any(f.quantity.start == operand.quantity.start for f in record.own(Role.FREQUENCY))
            and not any(
                abs(operand.number - n)
                <= max(operand.quantity.step / 2 * (not operand.quantity.whole or n > 30), 0.006 * n)
                for n in numbers
            )
        ]
        if len(foreign) == 1:
            yield foreign[0], outcome, options[0].term


def _forms(value: Value) -> list[float]:
    """The numbers as which a declared figure can rightly appear in a far-field formula."""
    base = value.base
    if value.dimension is Dimension.LENGTH:
        return [base, base * 10, base / 100, base**2, (base / 100) ** 2, 4 * 3.1416 * base**2]
    if value.dimension in (Dimension.POWER, Dimension.FREQUENCY):
        upper = [value.upper / 1000] if value.upper else []
        return [base, base / 1000, round(base), abs(base / 1000) ** 0.5, *upper]
    return (
        [base, base * 10, base * 100]
        if value.dimension in (Dimension.DENSITY, Dimension.NUMBER)
        else [base, 1 / (base or 1)]
    )
