"""A last resort for rows whose header is lost: a run of numbers in which one follows from the others.

It can only confirm. The page stays listed as unchecked, since a wrong row would simply not be found.
"""

from __future__ import annotations

import math
from itertools import product

from auditor.extract.page import Line
from auditor.interpret.model import Record, Role, Value
from auditor.interpret.subject import Subject
from auditor.normalize import units as u
from auditor.normalize.quantity import Quantity, quantities
from auditor.normalize.units import Unit

_Part = tuple[Role, Quantity, Unit]
_WINDOW = 16
_MOST_RESULTS = 200


def _close(result: Quantity, number: float) -> bool:
    return abs(result.number - number) <= max(result.step * 0.75, 0.002 * number)


def _powers(before: list[Quantity]) -> list[_Part]:
    return [(Role.POWER, q, unit) for q in before[::-1] for unit in (u.MW, u.DBM) if q.number > 0 or unit is u.DBM]


def _exclusion(result: Quantity, before: list[Quantity]) -> list[_Part] | None:
    frequencies = [(q, u.MHZ if q.number > 99 else u.GHZ) for q in before if 300 <= q.number <= 6000 or (0.3 < q.number < 6 and q.step < 0.005)]
    distances = [q for q in before if q.number in range(5, 55, 5)][-1:]
    for (f, unit), d, power in product(frequencies, distances, _powers(before)):
        value = power[2].to_base(power[1].number) / d.number * math.sqrt(unit.to_base(f.number) / 1000)
        if power[1] not in (f, d) and _close(result, value):
            return [(Role.FREQUENCY, f, unit), power, (Role.DISTANCE, d, u.MM), (Role.SAR_VALUE, result, u.PLAIN)]
    return None


def _density(result: Quantity, before: list[Quantity]) -> list[_Part] | None:
    before = before[-8:]
    gains = [(Role.GAIN, q, unit) for q in before[::-1] for unit in (u.NUMERIC, u.DBI) if -10 < q.number < 30]
    for power, gain in product(_powers(before), gains):
        eirp = power[2].to_base(power[1].number) * gain[2].to_base(gain[1].number)
        if power[1] is not gain[1] and _close(result, eirp / (4 * math.pi * 400)):
            return [power, gain, (Role.DENSITY, result, u.MW_CM2)]
    return None


def salvaged(lines: list[Line], sar: bool, commas: bool, order: int) -> list[Record]:
    records = []
    for line in lines[:_MOST_RESULTS]:
        numbers = [q for q in quantities(line.text, commas) if q.unit is None][:_MOST_RESULTS]
        for at, result in enumerate(numbers):
            if result.whole or result.digits < 3 or not 0 < result.number < (8 if sar else 1.5):
                continue
            parts = (_exclusion if sar else _density)(result, numbers[max(at - _WINDOW, 0) : at])
            if parts:
                values = [Value(role, q, unit, origin="arithmetic", column=object()) for role, q, unit in parts]
                records.append(Record("", values, object(), order, Subject(), inferred=True))
    return records
