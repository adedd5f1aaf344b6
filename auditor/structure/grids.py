"""A table's cells as columns with header paths, read upright or turned. Which way is meant is for the reader to say."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import lru_cache

from auditor.normalize.numbers import NUMBER
from auditor.normalize.text import Text
from auditor.normalize.units import OTHER, UNIT, units_in

Cells = list[Text]
_FIGURE_CELL = re.compile(
    rf"[-+<>≤≥~≈(*± ]{{0,3}}{NUMBER}(?:\s?\(?{UNIT}\)?(?:\s.{{0,24}})?)?(?:\^\S+)?[)*†‡#]{{0,2}}"
    rf"(?:\s*(?:[-+~±/(\[,;=]|to\b|\s\d).*|\sE?I?RP|\sof)?",
    re.DOTALL,
)
_NAME_IN_DISGUISE = re.compile(r"802\.1[15]|[\d.]+ ?[GM]Hz\s+(?!to\b)[A-Za-z]|\d+ ?\([A-Za-z]{2}[^)]*\) \w")
_IN_A_HEADER = re.compile(rf"2|\(?\d+ ?(?:[cm]?m|-?g)\b.*|[\d.]+ ?GHz|\([\d.]+ ?{UNIT}\)", re.DOTALL)
_ONLY_A_UNIT = re.compile(rf"[(\[]{UNIT}[)\]]")
_WHOLE = re.compile(r"([0-9]{1,9})(?:\s?mW)?")
_NUMBERINGS = [[str(n) for n in range(first, last)] for first in (0, 1) for last in range(3, 10)]
TOTAL = re.compile(r"(?i)\b(?:total|sum|summation|combined|simultaneous\w*|aggregate|co-?located)\b|Σ")


@dataclass(slots=True, eq=False)
class Row:
    cells: Cells
    heading: Text = field(default_factory=Text)
    """The sub-heading that it stands under."""


@dataclass(slots=True, eq=False)
class Grid:
    headers: list[Cells]
    """For each column, its headers from the top down."""
    rows: list[Row] = field(default_factory=list)
    caption: Cells = field(default_factory=list)
    salvaged: bool = False
    """Its columns were pieced together from running text."""
    turned: bool = False
    open_heading: Text = field(default_factory=Text)
    """The last sub-heading, under which rows on the next page still stand."""


@lru_cache(maxsize=8192)
def is_figure(cell: str) -> bool:
    """Whether a cell is a figure, as against a name with digits in it."""
    return bool(_FIGURE_CELL.fullmatch(cell)) and not _NAME_IN_DISGUISE.match(cell)


def distinct(cells: Cells) -> Cells:
    return [cell for cell in dict.fromkeys(cells) if cell.words]


def count_figures(cells: Cells) -> int:
    return sum(is_figure(cell.string) for cell in distinct(cells))


def is_lookup_grid(rows: list[Cells]) -> bool:
    """Whether it is a table of thresholds by frequency and distance: whole numbers that rise gently along every row."""

    def rises(row: Cells) -> bool:
        numbers = [int(found[1]) for cell in distinct(row)[1:] if (found := _WHOLE.fullmatch(cell.string))]
        return len(numbers) > 3 and all(a < b < 8 * a for a, b in zip(numbers, numbers[1:], strict=False))

    rising = sum(map(rises, rows))
    if rising < 2 or rising < sum(count_figures(row) > 1 for row in rows) - 1:
        return False
    return not any(re.search(r"\d\.\d\d", cell.string) for row in rows for cell in row[1:] if is_figure(cell.string))


def _spans_the_table(row: Cells) -> bool:
    """One cell with words in it, which is a caption, a sub-heading or a note."""
    cells = distinct(row)
    if len(cells) != 1 or (is_figure(cells[0].string) and row.count(cells[0]) == 1):
        return False
    return row.count(cells[0]) > 0.7 * len(row) or row[0] is cells[0]


def _data_figures(row: Cells) -> int:
    """A header may hold a square that floated free, the number of a chain, or the distance of "density at 20 cm"."""
    found = [cell.string for cell in distinct(row) if is_figure(cell.string)]
    stray = [text for text in found if _IN_A_HEADER.fullmatch(text)]
    numbering = len(found) > 1 and [text for text in found if text not in stray or text == "2"] in _NUMBERINGS
    return len(found) if len(stray) < len(found) and not numbering else 0


def _is_another_header(row: Cells) -> bool:
    return not _data_figures(row) and sum(bool(units_in(cell.string)) for cell in distinct(row)) > 1


def _down_to_the_units(rows: list[Cells]) -> int:
    """How many rows end with the first that has only units. A lone figure above that is part of a header."""
    for at, row in enumerate(rows):
        cells = distinct(row)
        if count_figures(row) > 1:
            break
        if len(cells) > 1 and all(_ONLY_A_UNIT.fullmatch(cell.string) for cell in cells):
            return at + 1
    return 0


def _paths(head: list[Cells], width: int) -> list[Cells]:
    return [distinct([row[index] for row in head]) for index in range(width)]


def upright(rows: list[Cells]) -> list[Grid]:
    """One grid for each header that the table has. The first has empty headers if the table starts with figures."""
    grids: list[Grid] = []
    head: list[Cells] = []
    caption: Cells = []
    heading = Text()
    header_rows = _down_to_the_units(rows)
    for at, row in enumerate(rows):
        in_body = bool(grids) and not head
        if _spans_the_table(row) and (in_body or row.count(distinct(row)[0]) > 1):
            if head or grids:
                heading = distinct(row)[0]
            else:
                caption += distinct(row)
        elif _is_another_header(row) if in_body else at < header_rows or not _data_figures(row):
            head.append(row)
        else:
            if not in_body:
                grids.append(Grid(_paths(head, len(row)), caption=caption))
                head = []
            grids[-1].rows.append(Row(row, heading))
    if head:  # its body is on the next page
        grids.append(Grid(_paths(head, len(head[0])), caption=caption))
    if grids:
        grids[-1].open_heading = heading
    return grids


def _page(grid: Grid, row: int) -> int:
    cells = grid.rows[row].cells if grid.rows else [cell for path in grid.headers for cell in path]
    return next((cell.words[0].frame.page for cell in cells if cell.words), 0)


def _labels(grid: Grid) -> list[str]:
    return ["".join("".join(cell.string for cell in path).split()) for path in grid.headers]


def continues(grid: Grid, earlier: Grid) -> bool:
    """Whether it is the rest of a table: it repeats the header on a new page, or has none and the same columns."""
    if earlier.turned or len(grid.headers) != len(earlier.headers) or not grid.rows:
        return False
    if any(grid.headers):
        return _page(grid, 0) > _page(earlier, -1) and not grid.caption and _labels(grid) == _labels(earlier)
    return not earlier.rows or 3 * count_figures(grid.rows[0].cells) > 2 * count_figures(earlier.rows[-1].cells) - 1


def joined(earlier: Grid, rest: Grid) -> Grid:
    """`earlier`, which takes in the rows of `rest`. They stand under its last sub-heading until they have their own."""
    heading = rest.caption[-1] if rest.caption else earlier.open_heading
    earlier.rows += [row if row.heading.words else Row(row.cells, heading) for row in rest.rows]
    earlier.open_heading = rest.open_heading if rest.open_heading.words else heading
    return earlier


def _has_units(path: Cells) -> bool:
    return any(unit is not OTHER for cell in path for unit in units_in(cell.string))


def is_plainly_upright(grid: Grid) -> bool:
    """Whether its headers have three different units, and its first column has none."""
    units = {unit for path in grid.headers for cell in path for unit in units_in(cell.string)} - {OTHER}
    return len(units) > 2 and is_only_a_header(grid) and is_a_list(grid)


def is_only_a_header(grid: Grid) -> bool:
    return sum(map(_has_units, grid.headers)) > 2 and all(len(path) < 5 for path in grid.headers)


def is_a_list(grid: Grid) -> bool:
    """Whether its one column of figures has a unit at its head, and names and no labels to its left."""
    return any(map(_has_units, grid.headers)) and not any(_has_units(row.cells[:1]) for row in grid.rows)


def _data_columns(rows: list[Cells]) -> list[int]:
    """The columns of a transposed table that hold figures, each being one calculation. A total has only a few."""
    body = [row for row in rows if count_figures(row[1:])]
    columns: list[int] = []
    for index in range(1, len(rows[0])):
        filled = sum(is_figure(row[index].string) for row in body)
        is_total = bool(columns and filled and TOTAL.search(rows[0][index].string))
        merged_with_the_last = index - 1 in columns and all(row[index] is row[index - 1] for row in body)
        if (2 * filled >= len(body) > 1 or is_total) and not merged_with_the_last:
            columns.append(index)
    return columns


def _holds_labels(rows: list[Cells], index: int) -> bool:
    return 2 * sum(len(re.findall(r"[A-Za-z]", row[index].string)) > 9 for row in rows) > len(rows)


def _across(row: Cells, columns: list[int], top: Cells) -> Cells:
    """A row's figures. One that stands alone was merged across the row, and holds for every column but a total."""
    filled = distinct([row[index] for index in columns])
    if len(filled) != 1:
        return [row[index] for index in columns]
    return [row[index] if TOTAL.search(top[index].string) else filled[0] for index in columns]


def turned(rows: list[Cells]) -> Grid | None:
    """The table with its labels down the left. None for one column of figures, or pairs side by side: a sheet."""
    columns = _data_columns(rows)
    if len(columns) < 2 or any(_holds_labels(rows, index) for index in range(columns[0], columns[-1])):
        return None
    if 2 * sum(is_figure(row[0].string) for row in rows) > len(rows):
        return None  # Its labels were lost, and its first column is figures too.
    grid = Grid([], [Row([]) for _ in columns], turned=True)
    parent: Cells = []
    for row in rows:
        if _spans_the_table(row):
            parent = distinct(row) if grid.headers and len(distinct(row)[0].string) < 45 else []
            continue
        unit = [cell for cell in row[columns[-1] + 1 :][:1] if len(cell.string) < 14 and units_in(cell.string)]
        grid.headers.append(parent + distinct(row[: columns[0]] + unit))
        for target, cell in zip(grid.rows, _across(row, columns, rows[0]), strict=True):
            target.cells.append(cell)
    return grid
