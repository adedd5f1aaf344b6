"""A grid to records: one for each row."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from auditor.interpret.cells import is_figure, verdict_in
from auditor.interpret.columns import Column, column_of
from auditor.interpret.grids import TOTAL, Grid, distinct
from auditor.interpret.model import GENERAL_INPUTS, POWERS, RESULTS, Record, Role, Value
from auditor.interpret.setting import regime_named, tier_named
from auditor.interpret.settle import settle
from auditor.interpret.subject import subject_of
from auditor.interpret.vocabulary import Taught, meaning_of, words_of
from auditor.normalize import units as u
from auditor.normalize.quantity import Quantity, quantities
from auditor.normalize.text import Text
from auditor.normalize.units import Dimension
from auditor.results import Place

_SHARED = (*GENERAL_INPUTS, Role.LIMIT, Role.POWER)
_ASKS_FOR_A_TEST = re.compile(r"(?i)requir|need|necess|SAR test$")
_GUESSES = ((Role.POWER, u.MW), (Role.POWER, u.DBM), (Role.GAIN, u.DBI), (Role.GAIN, u.NUMERIC))


def columns_of(grid: Grid, commas: bool, taught: Taught, sar: bool) -> list[Column]:
    body = [row for row in grid.rows if not _is_total(row)] or grid.rows
    columns = []
    for i, header in enumerate(grid.headers):
        cells = [row[i] if any(row is kept for kept in body) or not _spans(row, i) else Text() for row in grid.rows]
        repeats = i > 0 and all(row[i] is row[i - 1] or not row[i].words for row in body)
        column = column_of(header, [Text() for _ in cells] if repeats else cells, commas, taught)
        if grid.sections:
            column.regime = column.regime or regime_named(grid.sections[i])
            column.tier = column.tier or tier_named(grid.sections[i])
        columns.append(column)
    settle(columns, sar)
    return columns


def _spans(row: list[Text], i: int) -> bool:
    return row.count(row[i]) > 1


def _is_total(row: list[Text]) -> bool:
    cells = distinct(row)
    figures = sum(is_figure(cell.string) for cell in cells)
    label = next((cell.string for cell in cells if not is_figure(cell.string)), "")
    return 0 < figures <= max(2, len(row) // 3) and len(cells) < len(row) - (figures > 1) and bool(TOTAL.search(label))


def _cell_values(column: Column, cell: list[Quantity], origin: str) -> list[Value]:
    role = column.role
    if role is None or role in (Role.VERDICT, Role.IGNORE):
        return []
    if role is Role.DUTY and len(cell) == 2 and re.search(r"\d\s?[/:]\s?\d", cell[0].source.string) and cell[1].number:
        share = cell[0].number / cell[1].number  # 1/8 or 1:8.3
        cell = [replace(cell[0], text=cell[0].source.string.strip(), number=share, step=1e-6, unit=u.PLAIN)]
    values: list[Value] = []
    for index, q in enumerate(cell[:4]):
        own: Role = role
        units, tags = column.units, column.tags
        if q.unit and q.unit is not u.OTHER and q.unit not in units:  # the cell's unit overrides the header's
            meaning = meaning_of(column.label, q.unit)
            if q.unit is u.PERCENT and role in (Role.DENSITY, Role.FIELD):
                own, units, tags = Role.RATIO, (q.unit,), tags | {"for-density"}
            elif q.unit.dimension is units[0].dimension:
                units = (q.unit,)
            elif meaning and meaning.unit:
                own, units = meaning.role, (meaning.unit,)
        elif q.unit in units:
            units = (q.unit,)
        elif len(units) > 1 and not column.guessed:
            units = units[index : index + 1]
        guessed = len(units) > 1
        if index and units == (values[0].unit,) if values else False:
            if role is Role.GAIN and q.unit is None and "(" in q.source.string:
                units = (u.NUMERIC if units[0].decibels else u.DBI,)
            elif role in (Role.GAIN, Role.POWER) and cell[0].tolerance is None:
                values[0].tags = tags = tags | {"chain"}
        for unit in units:
            value = Value(own, q, unit, column.label, tags, (column, index, unit), origin, guessed)
            value.regime, value.tier = column.regime, column.tier
            if values and not guessed and values[-1].role is own and values[-1].unit is not unit:
                value.pair_with(values[-1])
            values.append(value)
    return values


def _borrowed(grid: Grid, column: Column, at: int) -> list[int]:
    """The rows whose cell may be a merged one that covers this row too, likelier first."""
    section = [i for i in range(max(at - 60, 0), min(at + 12, len(grid.rows))) if grid.headings[i] is grid.headings[at]]
    above = [i for i in section if i < at and column.cells[i]][-1:]
    below = [i for i in section if i > at and column.cells[i]][:1]
    return above if column.cells[0] and above else sorted(above + below, key=lambda i: abs(i - at))


def _stated_in(text: Text, origin: str, commas: bool) -> list[Value]:
    """The inputs in a header or sub-heading, such as "at 20 cm"."""
    values = []
    for q in quantities(text, commas) if re.search(r"\d", text.string) else []:
        role = {Dimension.LENGTH: Role.DISTANCE, Dimension.GAIN: Role.GAIN}.get(q.unit.dimension) if q.unit else None
        if q.unit and q.unit.dimension is Dimension.FREQUENCY and q.unit.to_base(q.number) > 320:
            role = Role.FREQUENCY
        if role and q.unit:
            role = Role.TEST_DISTANCE if role is Role.DISTANCE and u.DBUV_M in u.units_in(text.string) else role
            values.append(Value(role, q, q.unit, text.string, column=(origin, role), origin=origin))
    return values


def _total(columns: list[Column], row: list[Text], commas: bool) -> list[Value]:
    values: list[Value] = []
    for cell in distinct(row):
        column = columns[len(row) - 1 - row[::-1].index(cell)]
        for q in quantities(cell, commas)[:1] if is_figure(cell.string) else []:
            summed = column.role in (Role.DENSITY, Role.FIELD, *POWERS) and not _spans(row, row.index(cell))
            unit = q.unit or (column.unit if summed or column.unit is u.PERCENT else None) or u.PLAIN
            bound = q.number == (100 if unit is u.PERCENT else 1) or (column.role is Role.LIMIT and values)
            value = Value(
                Role.LIMIT if bound else Role.SUM, q, unit, column.label, frozenset({"column-total"}), (column, "total")
            )
            value.regime = column.regime
            if column.role not in POWERS or not summed:
                values.append(value)
    return values


def _verdict(grid: Grid, columns: list[Column], row: list[Text]) -> tuple[bool, str, Place] | None:
    for i, column in enumerate(columns):
        if column.role is Role.VERDICT and (passes := verdict_in(row[i].string)) is not None:
            word = " ".join(row[i].string.split())
            if word.lower() in ("yes", "no"):  # it may answer "exempt?" or "test required?"
                unanimous = len(grid.rows) > 1 and all(other[i].string == row[i].string for other in grid.rows[:50])
                passes = unanimous or passes != bool(_ASKS_FOR_A_TEST.search(column.label))
            return passes, word, row[i].place()
    return None


def _row_values(grid: Grid, columns: list[Column], at: int) -> list[Value]:
    values = []
    for column, cell in zip(columns, grid.rows[at], strict=True):
        if column.cells[at]:
            values += _cell_values(column, column.cells[at], "row")
        elif column.role in _SHARED and not cell.words:
            for other in _borrowed(grid, column, at):
                values += _cell_values(column, column.cells[other], "merged cell")
    return values if any(value.origin == "row" for value in values) else []


def _guesses(columns: list[Column], unknown: list[Column], at: int) -> list[Value]:
    """A column with no role may be the power or the gain that the table otherwise lacks."""
    roles = {column.role for column in columns}
    tags = frozenset({"unlabelled"})
    return [
        Value(role, q, unit, column.label, tags, (column, role, unit), guessed=True)
        for column in unknown
        for q in column.cells[at][:1]
        for role, unit in _GUESSES
        if not roles & {role, Role.EIRP}
    ]


def _labels(grid: Grid, columns: list[Column], unknown: list[Column]) -> Iterator[str]:
    """The words of each row. An empty cell repeats the one above it or, where labels are centred, the nearest."""
    naming = [i for i, column in enumerate(columns) if column.role in (None, Role.IGNORE) and column not in unknown]
    names: dict[int, str] = {}
    for at, row in enumerate(grid.rows):
        for i in naming:
            near = sorted(range(max(at - 6, 0), min(at + 7, len(grid.rows))), key=lambda other: abs(other - at))
            cells = (
                [row[i]]
                if row[i].words or grid.rows[0][i].words
                else [grid.rows[other][i] for other in near if grid.headings[other] is grid.headings[at]]
            )
            if text := next((" ".join(cell.string.split()) for cell in cells if cell.words), ""):
                names = {k: name for k, name in names.items() if k < i or row[k].words}
                names[i] = f"{text} slot" if "slots" in columns[i].tags and text.isdigit() else text
        yield " ".join(dict.fromkeys(names[i] for i in sorted(names)))[:120]


def _garbled(columns: list[Column], at: int, row: list[Text]) -> str:
    """A result's cell that holds a spreadsheet's error, or digits that make no number."""
    cells = [
        cell.string
        for column, cell in zip(columns, row, strict=True)
        if column.role in RESULTS and not column.cells[at]
    ]
    return next((cell[:30] for cell in cells if re.match(r"#|(?i:nan|err)|\d", cell)), "")


def records_of(grid: Grid, columns: list[Column], order: int, commas: bool, title: str) -> list[Record]:
    """`title` is the line above the table."""
    above = [value for column in columns for value in _stated_in(column.header, "header", commas)]
    above += _stated_in(grid.caption, "caption", commas)
    unknown = [column for column in columns if column.role is None and any(n % 1 for n in column.numbers)]
    records = []
    for at, label in enumerate(_labels(grid, columns, unknown)):
        row, heading = grid.rows[at], grid.headings[at]
        if _is_total(row):
            values, label = _total(columns, row, commas), " ".join(distinct(row)[0].string.split())
        elif values := _row_values(grid, columns, at):
            have = {value.role for value in values if not value.guessed}
            stated = [*above, *_stated_in(heading, "sub-heading", commas)]
            stated += [
                v for cell in distinct(row) if not is_figure(cell.string) for v in _stated_in(cell, "row label", commas)
            ]
            wanted = [v for v in stated if v.role not in have or (v.origin == "header" and v.role is Role.DISTANCE)]
            values = wanted + values + _guesses(columns, unknown, at)
        if not values:
            continue
        about = f"{label} {heading.string} {grid.caption.string}"
        for value in values:
            value.regime = value.regime or regime_named(about)
            value.tier = value.tier or tier_named(about)
        subject = subject_of(about)
        subject = subject if subject.names_a_radio else subject_of(f"{about} {title}")
        record = Record(label or heading.string or title, values, columns[0], order, subject)
        record.verdict, record.unknown = _verdict(grid, columns, row), sum(bool(column.cells[at]) for column in unknown)
        record.garbled = _garbled(columns, at, row) if record.own(*POWERS) else ""
        records.append(record)
    return records


def is_lookup(columns: list[Column]) -> bool:
    """Whether it is a table of limits by frequency or distance, which has no radio in it."""
    numeric = [column for column in columns if column.numbers]
    roles = {column.role for column in numeric}
    fields = sum(column.role in (Role.FIELD, Role.DENSITY) for column in numeric)
    by_distance = len(numeric) > (2 if roles == {Role.FREQUENCY, Role.LIMIT} else 4) and all(
        re.search(r"(?<![\d.])\d{1,3}(?: ?[cm]m)?\)?$", c.label) for c in numeric[1:]
    )
    return by_distance or (
        fields > 1 and Role.FIELD in roles and not roles & {*POWERS, Role.GAIN, Role.LIMIT, Role.RATIO}
    )


def holds_results(columns: list[Column]) -> bool:
    """Whether the table works something out, as against declaring or measuring."""
    roles = {column.role for column in columns if column.numbers}
    threshold = any(
        c.role is Role.LIMIT
        and c.unit
        and c.unit.dimension is Dimension.POWER
        and (roles & set(POWERS) or "threshold" in words_of(c.label) or Role.FREQUENCY in roles)
        for c in columns
    )
    return bool(roles & {*RESULTS, Role.RATIO}) or (threshold and Role.MAX_GAIN not in roles)
