"""What a table's headers leave open, decided by each column's values and by the other columns."""

from __future__ import annotations

import re

from auditor.interpret.columns import Column
from auditor.interpret.model import POWERS, Role
from auditor.normalize import units as u
from auditor.normalize.units import Dimension, Unit

_EXPOSURES = (Role.DENSITY, Role.FIELD)
_USUAL_UNITS: dict[Role, tuple[Unit, ...]] = {
    Role.GAIN: (u.DBI, u.NUMERIC), Role.MAX_GAIN: (u.DBI,), Role.LOSS: (u.DB,), Role.TOLERANCE: (u.DB,),
    Role.DISTANCE: (u.CM, u.MM, u.METRE), Role.SAFE_DISTANCE: (u.CM,), Role.FIELD: (u.V_M,), Role.DENSITY: (u.MW_CM2,),
    **dict.fromkeys(POWERS, (u.DBM, u.MW, u.WATT)),
}  # fmt: skip
USUAL_LIMITS = (0.2, 1.0, 5.0)
"""In mW/cm²."""
LOW_POWER = {20, 40, 100, 200, 13, 13.01}
"""The values at which "Pmax" is EN 62479's threshold, in mW or dBm, and not the radio's highest power."""


def settle(columns: list[Column], sar: bool) -> None:
    numeric = [column for column in columns if column.numbers]
    for column in numeric:
        _settle_by_values(column)
    _settle_exclusion_values(numeric, sar)
    _settle_limits(numeric)
    _settle_unitless_results(numeric, sar)
    _settle_distances(numeric)
    if any(c.role is Role.SUM for c in numeric) and not any(c.role in POWERS for c in numeric):
        for column in numeric:  # the terms of a sum are headed by the names of their radios
            if (
                column.role in (None, Role.SAR_VALUE)
                and max(column.numbers) < 100
                and any(n % 1 for n in column.numbers)
            ):
                column.role, column.units = Role.RATIO, next(c.units for c in numeric if c.role is Role.SUM)
    for column in numeric:
        if column.role is not None and not column.units:
            column.units = _USUAL_UNITS.get(column.role, (u.PLAIN,))
            column.guessed = len(column.units) > 1


def _settle_by_values(column: Column) -> None:
    numbers, first = column.numbers, next(cell[0] for cell in column.cells if cell)
    low, high = min(numbers), max(numbers)
    if column.role in (Role.CHANNEL, Role.FREQUENCY, None) and not column.units:
        if low > 300 and high < 100_000 and (column.role is not Role.CHANNEL or 2400 <= low <= high <= 7125):
            column.role, column.units = Role.FREQUENCY, (u.MHZ,)
        elif column.role is Role.FREQUENCY:
            column.units = (u.GHZ if high < 7.2 else u.MHZ,)
    if column.role is Role.FREQUENCY and column.unit is u.GHZ and low > 300:
        column.units = (u.MHZ,)
    if column.role is Role.DISTANCE and not column.units and high < 0.1:
        column.role = None
    if column.role is Role.DUTY and not column.units:
        column.units = (u.DB if low < 0 else u.PERCENT if high > 1 else u.PLAIN,)
    if column.role in (Role.POWER, Role.TOLERANCE):
        if first.tolerance is not None and column.unit in (None, u.DB):
            column.role, column.units = Role.POWER, (u.DBM,)
        elif "tolerance" in column.tags and first.tolerance is None and column.unit in (None, u.DB, u.DBM):
            small = 0 <= low <= high <= 3 and not column.tags & {"maximum", "eirp"}
            column.role, column.units = (Role.TOLERANCE, (u.DB,)) if small else (Role.POWER, (u.DBM,))
        elif column.role is Role.TOLERANCE and column.unit is u.DB and high > 4:
            column.role, column.units = Role.POWER, (u.DBM,)
    if column.role is Role.SUM and "limit" in column.tags and low == high == 1:
        column.role = Role.LIMIT
    if column.role is Role.POWER and re.search(r"(?i)p ?max", column.label) and set(numbers) <= LOW_POWER:
        column.role = Role.LIMIT
    if column.role is Role.SAR_VALUE and set(numbers) <= {3, 7.5}:
        column.role = Role.LIMIT
    if column.role is Role.RATIO and low == high and low % 1 == 0 and "limit" in column.tags:
        column.role = Role.LIMIT


def _settle_exclusion_values(columns: list[Column], sar: bool) -> None:
    """ "Threshold" with no unit may head the value itself. An estimated SAR may be summed with measured ones."""
    roles = {column.role for column in columns}
    for column in columns if sar and roles >= {Role.POWER, Role.DISTANCE} and Role.SAR_VALUE not in roles else ():
        small = max(column.numbers) < 8 and not set(column.numbers) <= {3, 7.5} and any(n % 1 for n in column.numbers)
        if column.role is Role.LIMIT and not column.units and small:
            column.role, column.units = Role.SAR_VALUE, (u.PLAIN,)
    in_sar = [column for column in columns if "W/kg" in column.label]
    if any("estimated" in c.tags for c in in_sar) and any("sum" in c.tags for c in in_sar):
        for column in in_sar:
            column.role = Role.SUM if "sum" in column.tags else Role.LIMIT if "limit" in column.tags else Role.RATIO
            column.units = (u.PLAIN,)


def _settle_limits(columns: list[Column]) -> None:
    densities = [c for c in columns if c.role is Role.DENSITY]
    roles = {column.role for column in columns}
    for column in densities:
        unit = column.unit or u.MW_CM2
        usual = all(
            round(unit.to_base(q.number), 9) in USUAL_LIMITS and q.unit is not u.PERCENT
            for cell in column.cells
            for q in cell
        )
        bare = column.tags & {"density"} and not re.search(r"\d ?c?m\b", column.label) and "result" not in column.tags
        others = [c for c in densities if c is not column and c.role is Role.DENSITY and c.unit in (column.unit, None)]
        lengths = [c for c in columns[columns.index(column) :] if c.role in (Role.DISTANCE, Role.SAFE_DISTANCE)]
        solved_for_distance = Role.LIMIT not in roles and any(
            not _round_distances(c) for c in lengths if c.unit is lengths[0].unit
        )
        if (usual and (others or Role.SAFE_DISTANCE in roles)) or (bare and solved_for_distance):
            column.role = Role.LIMIT
        elif "sum" in column.tags and others:
            column.role = Role.SUM
    limits = [c for c in columns if c.role is Role.LIMIT and c.unit and c.unit.dimension is Dimension.DENSITY]
    if len(limits) > 1 and not any(c.role in (Role.DENSITY, Role.SAFE_DISTANCE, Role.MAX_GAIN) for c in columns):
        least = min(limits, key=lambda column: sum(column.numbers))  # a heading "limit" that spans both
        if not least.regime and not least.tier and not _round_distances(least):
            least.role = Role.DENSITY


def _settle_unitless_results(columns: list[Column], sar: bool) -> None:
    """A result and its limit share a unit, which often only one of them prints."""
    for column in columns:
        if column.role is Role.LIMIT and not column.units:
            before = columns[: columns.index(column)][::-1] + columns[columns.index(column) :]
            result = next((c for c in before if c.role in (*_EXPOSURES, Role.SAR_VALUE, Role.SUM, Role.RATIO)), None)
            if set(column.numbers) <= {3, 7.5} and not (result and result.role in _EXPOSURES):
                column.units = (u.PLAIN,)
            elif result and result.role in _EXPOSURES:
                column.units = result.units or _USUAL_UNITS[result.role]
            elif not result and sar and re.search(r"SAR|60 ?/ ?f", column.label):
                column.units = (u.MW,)
            elif not result and any(c.role in POWERS for c in columns):
                lengths = any(c.role is Role.SAFE_DISTANCE for c in columns)
                column.units = (u.MW_CM2,) if lengths else (u.MW,) if set(column.numbers) != {1} or sar else ()
    limit = next((c for c in columns if c.role is Role.LIMIT and c.unit not in (None, u.PLAIN)), None)
    bounds = [c for c in columns if c.role is Role.LIMIT and set(c.numbers) <= {3, 7.5} and c.unit is not u.WATT]
    has_result = any(c.role in _EXPOSURES for c in columns)
    for column in columns:
        if (
            column.role is Role.DENSITY
            and not column.units
            and limit
            and limit.unit
            and limit.unit.dimension is Dimension.DENSITY
        ):
            column.units = limit.units
        if column.role is Role.SAR_VALUE and not column.tags & {"taught", "estimated"} and not (bounds and sar):
            dimension = limit.unit.dimension if limit and limit.unit else None
            if has_result:
                column.role, column.units, column.guessed = Role.RATIO, (u.PLAIN,), True
            elif dimension and limit:
                column.role = {Dimension.DENSITY: Role.DENSITY, Dimension.POWER: Role.COMPARED}.get(
                    dimension, Role.FIELD
                )
                column.units = limit.units
            elif not sar and not bounds:
                column.role = Role.DENSITY if any(c.role in POWERS for c in columns) else Role.RATIO
    if bounds and not has_result and not any(c.role is Role.SAR_VALUE for c in columns):
        # "Threshold" heads the result in some tables, and others leave the result's header to chance.
        spare = [c for c in columns if c not in bounds and c.role in (None, Role.LIMIT, Role.RATIO) and not c.units[1:]]
        spare = [c for c in spare if c.unit in (None, u.PLAIN, u.MW) and any(n % 1 for n in c.numbers)]
        spare += (
            []
            if spare
            else [c for c in columns if c.role is Role.POWER and "result" in c.tags and "power" not in c.tags]
        )
        if spare:
            spare[-1].role, spare[-1].units = Role.SAR_VALUE, (u.PLAIN,)
    if any(c.role is Role.SAR_VALUE for c in columns):
        for bound in bounds:
            bound.units = (u.PLAIN,)


def _round_distances(column: Column) -> bool:
    unit = column.unit or u.CM
    return all(round(unit.to_base(cell[0].number), 6) % 5 == 0 or cell[0].whole for cell in column.cells if cell)


def _settle_distances(columns: list[Column]) -> None:
    """ "Safety distance" heads an input as often as a result, and a bare "d" heads both."""
    lengths = [c for c in columns if c.role in (Role.DISTANCE, Role.SAFE_DISTANCE) and "taught" not in c.tags]
    limit = any(c.role is Role.LIMIT and c.unit and c.unit.dimension is not Dimension.POWER for c in columns)
    exposures = [c for c in columns if c.role in (*_EXPOSURES, Role.SAR_VALUE) and not re.search(r"\d ?c?m\b", c.label)]
    sar = any(c.role is Role.SAR_VALUE or (c.role is Role.LIMIT and not limit) for c in columns)
    for column in lengths:
        chosen = _round_distances(column) and len(set(column.numbers)) <= max(len(column.numbers) // 3, 1)
        beside_a_chosen_one = not _round_distances(column) and any(
            _round_distances(other) and other.unit is column.unit for other in lengths
        )
        solvable = column.unit not in (None, u.MM) and any(c.role in POWERS and c.units for c in columns)
        if chosen or sar:
            if column.role is Role.SAFE_DISTANCE and (
                len(lengths) > 1 or exposures or sar or column.numbers[0] in (20, 0.2)
            ):
                column.role = Role.DISTANCE
        elif (not exposures or beside_a_chosen_one) and solvable and "advised" not in column.tags:
            column.role = Role.SAFE_DISTANCE
        if (
            any(c.role is Role.MEASURED_FIELD for c in columns)
            and column.unit is u.METRE
            and set(column.numbers) <= {1, 3, 10}
        ):
            column.role = Role.TEST_DISTANCE
