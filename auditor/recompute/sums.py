"""The readings of a sum over transmitters."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from auditor.interpret.model import POWERS, Record, Role, Value
from auditor.interpret.subject import subject_of
from auditor.normalize.term import Term
from auditor.normalize.units import PERCENT, Dimension
from auditor.recompute.limits import printed_limits
from auditor.recompute.outcome import Reading
from auditor.regulations.physics import total

_SUMMED = (Role.RATIO, Role.DENSITY, Role.FIELD, Role.SAR_VALUE)
_MOST_SEARCHED = 14


def _shares(record: Record, value: Value, roles: tuple[Role, ...]) -> list[tuple[Term, Value]]:
    """What each figure of the record adds to a sum in the unit of `value`."""
    shares = []
    for each in record.compared[-1:] if roles == POWERS else record.own(*roles):
        if each.regime and value.regime and each.regime.key != value.regime.key:
            continue
        if each.dimension is value.dimension and each.role is not Role.SAR_VALUE:
            shares.append((each.term, each))
        elif limits := printed_limits(record, each, each.dimension):
            shares.append((each.term / limits[0].term, each))
        elif each.role in (Role.DENSITY, Role.SAR_VALUE):
            shares.append((each.term, each))
    return shares


def _down_columns(value: Value, rows: list[Record], way: str) -> Iterator[Reading]:
    own = value.column[0] if isinstance(value.column, tuple) else None
    for roles in (*((role,) for role in _SUMMED), POWERS):
        by_column: dict[object, list[tuple[Term, Value]]] = {}
        for row in rows:
            for share in _shares(row, value, roles):
                by_column.setdefault(share[1].column if roles != POWERS else None, []).append(share)
        for column in sorted(by_column, key=lambda column: not (isinstance(column, tuple) and column[0] is own)):
            shares = by_column[column]
            if len(shares) > 1:
                yield Reading(
                    total([term for term, _ in shares]), way, "" if len(shares) < 7 else "which rows are summed"
                )
            if len(shares) > 1 and "ratio" not in value.tags:
                yield Reading(total([each.term for _, each in shares]), way, "which rows are summed")


def _rows_named(value: Value, record: Record, records: list[Record]) -> list[Record]:
    """The rows of the table above, if a label such as "LTE + WLAN" names each of them and nothing else."""
    above = [other for other in records if not other.prose and other.order <= record.order]
    rows = [other for other in above if other.group is above[-1].group]
    names = [subject_of(name) for name in value.label.split("+")]
    named = len(names) == len(rows) and all(any(row.subject.fit(name) >= 1 for name in names) for row in rows)
    return rows if named else []


def sum_readings(value: Value, record: Record, records: list[Record]) -> Iterator[Reading]:
    for term in value.worked:
        yield Reading(term, "worked")
        if value.unit is PERCENT or value.dimension is not Dimension.NUMBER:
            yield Reading(term.convert("to-base", value.unit), "worked")
    if value.worked:
        return
    if value.twin:
        yield Reading(value.twin.term, "twin")
    if not record.prose:
        peers = [other for other in records if other.group is record.group and not other.prose]
        sharing = [
            other for other in peers if any(v.quantity.source is value.quantity.source for v in other.own(Role.SUM))
        ]
        at = peers.index(record)
        start = max((i + 1 for i in range(at) if peers[i].own(Role.SUM)), default=0)
        end = next((i for i in range(at + 1, len(peers)) if peers[i].own(Role.SUM)), len(peers))
        if len(sharing) > 1:
            yield from _down_columns(value, sharing, "merged")
        elif "column-total" in value.tags:
            found = list(_down_columns(value, peers[start:at], "above"))
            yield from found
            if found and not found[0].assumed and not any(row.own(*POWERS) for row in peers):
                return  # a table of nothing but the terms
        for role in _SUMMED:
            shares = [term for term, _ in _shares(record, value, (role,))]
            if len(shares) > 1:
                yield Reading(total(shares), "across")
                if len(sharing) < 2:
                    yield Reading(total([each.term for each in record.own(role)]), "across")
                    return
        for rows in (peers[at:end], peers[start:end], peers):
            yield from (
                Reading(r.term, r.way, "" if len(peers) < 7 and rows == peers else "which rows are summed")
                for r in _down_columns(value, rows, "near")
            )
    else:
        yield from _down_columns(value, _rows_named(value, record, records), "named")
    # The terms are not printed, so look for results that add up to it.
    for roles in (*((role,) for role in _SUMMED), POWERS):
        pool = {
            round(term.value, 9): term
            for other in records
            if other.order <= record.order + 3
            for term, each in _shares(other, value, roles)
            if term.value <= value.base * 1.05
        }
        largest = [pool[key] for key in sorted(pool, reverse=True)]
        largest = largest if len(largest) <= _MOST_SEARCHED else largest[: _MOST_SEARCHED - 4] + largest[-4:]
        for size in (2, 3, 4):
            for terms in combinations(largest, size):
                if abs(sum(term.value for term in terms) / (value.base or 1) - 1) < 0.05:
                    yield Reading(total(terms), "searched", "which results are summed")
