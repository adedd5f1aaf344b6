"""What a record lacks, looked for further and further out: its caption, the notes below, then the whole report."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict

from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.normalize.units import Dimension

_SOUGHT = (
    Role.FREQUENCY, Role.DISTANCE, Role.TEST_DISTANCE, Role.MEASURED_FIELD, Role.TOLERANCE, Role.LOSS, Role.DUTY,
    Role.CHAINS, Role.GAIN, Role.POWER, Role.EIRP, Role.ERP, Role.LIMIT,
)  # fmt: skip
_MOST = 6
_NEAREST = 80
_NOTES = 6
"""How many lines under a table count as its notes."""


def locate(record: Record) -> None:
    """Narrows the record's subject down to its own frequency."""
    spans = [(v.term.low, v.upper or v.term.high) for v in record.own(Role.FREQUENCY) if not v.nominal]
    if spans and (not record.prose or len(set(spans)) == 1):
        record.subject = record.subject.at(min(low for low, _ in spans), max(high for _, high in spans))


def _rank(value: Value, record: Record, fit: float, since: int) -> tuple[float, ...]:
    caption = since < value.order <= record.order and (record.order - value.order < 8 or record.prose)
    note = 0 < value.order - record.order <= _NOTES
    remote = abs(record.order - value.order) + (0 if value.order <= record.order else 1000)
    if value.role is Role.DISTANCE:
        return (
            "bound" in value.tags,
            "listed" not in value.tags and not note and not caption,
            not (caption or note),
            remote,
        )
    return (not caption if record.prose or value.origin == "text" else True, -fit, not note, remote)


def add_context(records: list[Record], declared: list[Value], table_orders: list[int]) -> None:
    by_role: dict[Role, list[Value]] = defaultdict(list)
    for value in declared:
        if "mentioned" not in value.tags and not (value.role is Role.LIMIT and value.dimension is Dimension.NUMBER):
            by_role[Role.DISTANCE if "tentative" in value.tags else value.role].append(value)
    table_orders = sorted(table_orders)
    for values in by_role.values():
        values.sort(key=lambda value: value.order)
    known: dict[object, list[Value]] = {}
    for record in records:
        before = bisect_left(table_orders, record.order)
        since = table_orders[before - 1] if before else -1
        has_power = any("unlabelled" not in value.tags for value in record.own(*POWERS))
        for role in _SOUGHT if record.own(*POWERS, *RESULTS, Role.LIMIT, Role.RATIO, Role.GAIN) else ():
            if not by_role[role] or (role in (*POWERS, Role.MEASURED_FIELD) and has_power and not record.prose):
                continue
            key = (role, record.order, record.subject, record if record.prose else None)
            if key not in known:
                known[key] = _candidates(record, by_role[role], since)
            record.context[role] = known[key]
        _settle_gain_unit(record)


def _settle_gain_unit(record: Record) -> None:
    """A gain that may be in dBi or numeric is whichever the description agrees with."""
    either = [value for value in record.own(Role.GAIN) if value.guessed and "unlabelled" not in value.tags]
    declared = [
        v
        for v in either
        if any(abs(v.base / (other.base or 1) - 1) < 0.01 for other in record.context.get(Role.GAIN, []))
    ]
    if len(either) == 2 and len(declared) == 1 and declared[0].base != 1:
        declared[0].guessed = False
        record.values = [value for value in record.values if value not in either or value is declared[0]]


def _candidates(record: Record, values: list[Value], since: int) -> list[Value]:
    at = bisect_left(values, record.order, key=lambda value: value.order)
    values = values[max(at - _NEAREST, 0) : at + _NEAREST]
    fits = [(record.subject.fit(value.subject), value) for value in values if value not in record.values]
    fitting = [(fit, v) for fit, v in fits if fit >= 0 or v.role is Role.DISTANCE]
    best: dict[tuple[float, object], Value] = {}
    for _, value in sorted(fitting, key=lambda pair: _rank(pair[1], record, pair[0], since)):
        best.setdefault((round(value.base, 9), value.unit if value.role is Role.GAIN else None), value)
    return list(best.values())[:_MOST]
