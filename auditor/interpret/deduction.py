"""The meaning of columns whose header is lost or scrambled, deduced from the arithmetic that holds along the rows."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product

from auditor.normalize.quantity import Quantity
from auditor.normalize.units import DBI, DBM, MW, NUMERIC, WATT, Unit

Row = list[Quantity]
Headers = dict[int, str]
_Formula = tuple[Headers, Callable[[Row], float]]
_WIDEST = 14
_SAMPLE = 8


@dataclass(frozen=True, slots=True)
class Stated:
    """What the text around a table gives."""

    sar: bool
    distances: list[float]
    gains: list[float]


def _top(q: Quantity) -> float:
    return q.number + (q.tolerance or 0)


def _close(printed: Quantity, number: float) -> bool:
    return abs(printed.number - number) <= max(printed.step * 0.75, 0.003 * abs(number))


def _readers(
    rows: list[Row], before: int, units: tuple[Unit, ...], name: str
) -> Iterator[tuple[int, str, Callable[[Row], float]]]:
    for i, unit in product(range(before - 1, -1, -1), units):
        if all(
            row[i].upper is None and (abs(row[i].number) < 60 if unit.decibels else row[i].number > 0) for row in rows
        ):
            yield i, f"{name} ({unit.name})", lambda row, i=i, unit=unit: unit.to_base(_top(row[i]))  # type: ignore[misc]


def _densities(rows: list[Row], result: int, stated: Stated) -> Iterator[_Formula]:
    alone = len(rows) == 1  # one row can agree by chance, so fewer readings are tried
    powers = list(_readers(rows, result, (MW, DBM) if alone else (MW, DBM, WATT), "power"))
    gains = [gain for gain in _readers(rows, result, (NUMERIC, DBI), "gain") if gain[2](rows[0]) < 2000]
    columns = [
        i
        for i in range(result)
        if all(row[i].number in range(20, 205, 5) for row in rows) and len({row[i].number for row in rows}) == 1
    ]
    for cm, (unit, scale) in product(
        dict.fromkeys([*(rows[0][i].number for i in columns), *stated.distances]),
        [("mW/cm2", 1), ("W/m2", 10)][: 2 - alone],
    ):
        known = {result: f"power density ({unit})"} | {i: "distance (cm)" for i in columns if rows[0][i].number == cm}
        k = scale / (4 * math.pi * cm**2)
        for (p, power_label, power), (g, gain_label, gain) in sorted(
            product(powers, gains), key=lambda pair: pair[1][2](rows[0]) > 40
        ):
            if p != g and not known.keys() & {p, g}:
                yield known | {p: power_label, g: gain_label}, lambda row, a=power, b=gain, k=k: a(row) * b(row) * k  # type: ignore[misc]
        for (p, label, power), declared in product(powers, stated.gains):
            yield known | {p: label}, lambda row, a=power, k=k * declared: a(row) * k  # type: ignore[misc]
        for p, label, power in powers:
            yield known | {p: label.replace("power", "EIRP")}, lambda row, a=power, k=k: a(row) * k  # type: ignore[misc]


def _exclusions(rows: list[Row], result: int) -> Iterator[_Formula]:
    frequencies = [(i, "MHz", 1000) for i in range(result) if all(300 <= row[i].number <= 6000 for row in rows)]
    frequencies += [
        (i, "GHz", 1) for i in range(result) if all(0.3 < row[i].number < 6 and row[i].step < 0.005 for row in rows)
    ]
    distances = [i for i in range(result) if all(row[i].number in range(5, 55) for row in rows)]
    for (f, unit, scale), d, (p, label, power) in product(
        frequencies, [*distances[::-1], None], _readers(rows, result, (MW, DBM), "power")
    ):
        if p not in (f, d):

            def value(
                row: Row, f: int = f, d: int | None = d, scale: int = scale, power: Callable[[Row], float] = power
            ) -> float:
                return (
                    power(row)
                    / (5 if d is None else row[d].number)
                    * math.sqrt((row[f].upper or row[f].number) / scale)
                )

            yield (
                {result: "result", f: f"frequency ({unit})", p: label} | ({} if d is None else {d: "distance (mm)"}),
                value,
            )


def _most(rows: list[Row], holds: Callable[[Row], bool]) -> bool:
    return 2 * sum(holds(row) for row in rows) > len(rows)


def _with_companions(rows: list[Row], headers: Headers, result: int) -> Headers:
    """Adds the columns that the formula did not need: the same figures in decibels, the frequency and the limit."""
    free = [i for i in range(len(rows[0])) if i not in headers]
    for i, (known, label) in product(free, list(headers.items())):
        logged = {"(mW)": "(dBm)", "(numeric)": "(dBi)"}.get(label.rpartition(" ")[2])
        converts = logged and _most(rows, lambda row: _close(row[known], DBM.to_base(_top(row[i]))))  # noqa: B023
        if logged and converts and i not in headers and f"{label.rpartition(' ')[0]} {logged}" not in headers.values():
            headers[i] = f"{label.rpartition(' ')[0]} {logged}"
    for i in free:
        located = any(label.startswith("frequency") for label in headers.values())
        if i < result and not located and all(400 < row[i].number < 7200 for row in rows):
            headers.setdefault(i, "frequency (MHz)")
        if (
            i == result + 1
            and all(
                row[i].number in (1, 3, 5, 7.5, 10) or 0.2 < row[i].number < 1 > row[result].number < row[i].number
                for row in rows
            )
            and any(row[i].number >= 1 for row in rows)
        ):
            headers[i] = "limit"
    return headers


def deduce(rows: list[Row], stated: Stated) -> tuple[Headers, int] | None:
    """A header for each column that is understood, and the index of the result."""
    sample = list({tuple(q.number for q in row): row for row in rows}.values())[:_SAMPLE]
    best: tuple[int, Headers, int] | None = None
    for result in range(len(sample[0]) - 1, 1, -1) if len(sample[0]) <= _WIDEST else ():
        if any(row[result].whole or not 0 < row[result].number < 60 for row in sample):
            continue
        for headers, formula in _exclusions(sample, result) if stated.sar else _densities(sample, result, stated):
            if not any(_close(row[result], formula(row)) for row in sample[:2]):
                continue
            agreeing = {row[result].text: row[result].digits for row in sample if _close(row[result], formula(row))}
            enough = sum(agreeing.values()) >= (5 if len(sample) > 1 else 3) and 2 * len(agreeing) >= len(
                {row[result].text for row in sample}
            )
            if enough and (best is None or len(agreeing) > best[0]):
                best = (len(agreeing), headers, result)
    return (_with_companions(sample, best[1], best[2]), best[2]) if best else None
