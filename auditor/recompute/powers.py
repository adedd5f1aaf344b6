"""The ways in which a record's figures give a gain, a conducted power and a radiated power, likeliest first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from auditor.interpret.model import POWERS, Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import DB, DBD, PERCENT, Unit
from auditor.regulations import physics

_STAGES = ("chain", "measured", "target", "total", "tune-up", "averaged", "net", "directional", "peak", "average")


def stage(value: Value) -> frozenset[str]:
    """What tells one power, or one gain, from the next."""
    return frozenset(tag for tag in _STAGES if tag in value.tags)


def _downstream(value: Value) -> int:
    tags = value.tags
    if tags & {"averaged", "net"}:
        return 5
    if tags & {"total", "directional"}:
        return 4
    if "chain" in tags:
        return -1
    if "tune-up" in tags or value.quantity.tolerance is not None:
        return 2 if value.quantity.tolerance is None else 1
    return 0 if tags & {"measured", "target"} else 1 + (not value.unit.decibels)


def ranked(record: Record, role: Role, before: Value | None = None) -> list[Value]:
    """The figure that lies furthest down the calculation comes first."""
    values = [value for value in record.find(role) if value is not before]
    own = [value for value in values if value in record.values]
    if record.prose:
        if before:  # running text works forwards
            own = [v for v in own if v.quantity.start < before.quantity.start] + [
                v for v in own if v.quantity.start > before.quantity.start and before.role is not role
            ]
        return own[:8] + [value for value in values if value not in record.values]
    own.sort(
        key=lambda v: (
            v.guessed,
            -_downstream(v),
            v.unit.decibels,
            v.unit is DBD,
            -record.values.index(v) * (v.origin == "row"),
        )
    )
    return own + [value for value in values if value not in own]


def chains(record: Record, role: Role, unit: Unit | None = None) -> list[Value]:
    """The figures given for each antenna, all in one unit."""
    each = [value for value in record.own(role) if "chain" in value.tags and not value.tags & {"total", "directional"}]
    alike = [value for value in each if value.unit is (unit or each[0].unit) and stage(value) == stage(each[0])]
    return alike if len(alike) > 1 else []


def nominal(value: Value) -> Term:
    """The 17 of 17±1."""
    return Term(value.quantity.number, label=f"{value.quantity.number:g} {value.unit.name}").convert(
        "to-base", value.unit
    )


def _share(duty: Value) -> Term:
    return 1 / duty.term if duty.unit is DB and duty.number > 0 else duty.term


def _loss(loss: Value) -> Term:
    return 1 / loss.term if loss.base > 1 else loss.term


def _tolerance(tolerance: Value) -> Term:
    return Term(1) + tolerance.term if tolerance.unit is PERCENT else tolerance.term


def adjusted(term: Term, record: Record, of: Value | None = None) -> Iterator[Term]:
    """A power with and without each of tolerance, loss and duty cycle, since a column may already include them.

    What the record itself prints is expected to be applied, and what is stated elsewhere is not.
    """
    tags = of.tags if of else frozenset()
    options: list[list[Term | None]] = []
    for role, factor, included in (
        (Role.TOLERANCE, _tolerance, tags & {"tune-up", "averaged"} or (of and of.role is not Role.POWER)),
        (Role.LOSS, _loss, "net" in tags or (of and of.role is not Role.POWER)),
        (Role.DUTY, _share, "averaged" in tags or (of and of.role is not Role.POWER)),
    ):
        values = record.find(role)[:2]
        factors: list[Term | None] = [factor(value) for value in values]
        if role is Role.DUTY and record.subject.slots:
            factors.append(physics.slot_duty(record.subject.slots))
        elif role is Role.DUTY and record.subject.words & {"gsm", "gprs", "pcs", "dcs", "egprs"}:
            factors += [physics.slot_duty(slots) for slots in (1, 2, 3, 4)]
        expected = bool(values) and values[0] in record.values and not included
        options.append([*factors[:1], None, *factors[1:]] if expected else [None, *factors])
    for chosen in product(*options):
        result = term
        for each in chosen:
            result = result * each if each else result
        yield result


def conducted(record: Record, before: Value | None = None) -> Iterator[tuple[Term, Value | None]]:
    powers = ranked(record, Role.POWER, before)
    each = [value for value in chains(record, Role.POWER) if value is not before]
    if len(each) > 1 and all("chain" in value.tags for value in powers):
        yield physics.total([value.term for value in each]), None
    for value in powers:
        yield value.term, value
    if len(each) > 1:
        yield physics.total([value.term for value in each]), None
    for value in powers[:3]:
        if value.quantity.tolerance is not None:
            yield nominal(value), value
        for count in record.find(Role.CHAINS)[:2]:
            yield value.term * count.term, value


def gains(record: Record) -> Iterator[Term]:
    values = ranked(record, Role.GAIN)
    for value in values:
        if value.number or value.unit.decibels:
            yield value.term
        elif "unitless" in value.tags:
            yield Term(1, label="1 [0 dBi]")
    each = chains(record, Role.GAIN) or [
        v for v in values if "chain" in v.tags and v.unit.decibels and v not in record.values
    ]
    if len(each) > 1:
        yield physics.correlated_gain([value.term for value in each])
        yield physics.uncorrelated_gain([value.term for value in each])
    for value, count in product(values[:2], record.find(Role.CHAINS)[:1]):
        yield value.term * count.term


def from_field(record: Record) -> Iterator[Term]:
    """EIRP from a field strength measured at a test distance, which is 3 m unless the report says otherwise."""
    for field in record.find(Role.MEASURED_FIELD)[:3]:
        for distance in [value.term for value in record.find(Role.TEST_DISTANCE)[:2]] or [Term(300, label="300 cm")]:
            yield from adjusted(physics.eirp_of_field(field.term, distance), record)


def from_conducted(record: Record, before: Value | None = None) -> Iterator[Term]:
    all_gains = list(gains(record))
    for power, value in conducted(record, before):
        for gain in all_gains:
            yield from adjusted(power * gain, record, value)
    pairs = list(zip(chains(record, Role.POWER), chains(record, Role.GAIN), strict=False))
    if pairs:
        yield from adjusted(physics.total([power.term * gain.term for power, gain in pairs]), record)


def radiated(record: Record, before: Value | None = None) -> Iterator[Term]:
    """EIRP: as the record prints it, then from its parts, then as stated elsewhere."""

    def printed(own: bool) -> Iterator[Term]:
        for role in (Role.EIRP, Role.ERP):
            for value in ranked(record, role, before):
                if (value in record.values) == own and not (before and _comes_later(record, value, before)):
                    term = value.term if role is Role.EIRP else value.term * physics.DIPOLE_GAIN
                    yield from adjusted(term, record, value)
                    if "erp" in value.tags and role is Role.EIRP:  # headed "ERP/EIRP"
                        yield term * physics.DIPOLE_GAIN

    yield from printed(own=True)
    if record.own(Role.MEASURED_FIELD) and not record.own(Role.POWER):
        yield from from_field(record)
    elif before and before.role in POWERS and _begins_with_a_field(record, before):
        yield from from_field(record)
        return
    yield from from_conducted(record, before)
    yield from printed(own=False)
    yield from from_field(record)


def _begins_with_a_field(record: Record, target: Value) -> bool:
    """Whether a row's powers all come after `target`, and so are worked out from it."""
    roles = [value.role for value in record.values[: record.values.index(target)]]
    return not record.prose and Role.MEASURED_FIELD in roles and not set(roles) & set(POWERS)


def _comes_later(record: Record, value: Value, target: Value) -> bool:
    """Whether `value` is itself worked out from `target`, and so cannot vouch for it."""
    if target.role not in (Role.EIRP, Role.ERP) or value not in record.values:
        return False
    if value.role is target.role and bool(value.unit.decibels) != bool(target.unit.decibels) and not record.prose:
        return not value.unit.decibels and record.values.index(value) > record.values.index(target)
    return record.values.index(value) > record.values.index(target)
