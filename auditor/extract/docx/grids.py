"""A table's rows laid on its grid, with its merged cells."""

from __future__ import annotations

from collections.abc import Callable

from auditor.errors import UnreadableError
from auditor.extract.docx.elements import Element, attribute, children, content, find, value, whole
from auditor.extract.docx.model import Cell, Exhibit, Grid, Item, text_of
from auditor.results import Place

MAX_COLUMNS = 500
MAX_POSITIONS = 2_000_000
"""Rows times columns, of all the tables of a draft."""

Fill = Callable[[Element, Place], list[Item]]


def _continues(cell: Element, merge: str) -> bool:
    mark = find(cell, f"w:tcPr/{merge}")
    return mark is not None and attribute(mark, "w:val") != "restart"


def _too_large(what: str) -> UnreadableError:
    return UnreadableError(f"the Word document has {what}, which is the limit: save it as PDF")


def _span(text: str | None, least: int, taken: int) -> int:
    span = max(whole(text), least)
    if taken + span > MAX_COLUMNS:
        raise _too_large(f"a table of more than {MAX_COLUMNS} columns")
    return span


class Grids:
    """Numbers the tables of a draft in the order in which they begin."""

    def __init__(self) -> None:
        self._count = self._positions = 0

    def grid(self, table: Element, fill: Fill) -> Grid | None:
        """`fill` reads the content of a cell. None for a table whose rows are all deleted."""
        elements = list(content(table, ("w:tr",)))
        if not elements:
            return None
        self._count += 1
        number, width = self._count, 0
        rows: list[list[Cell]] = []
        merging: dict[int, Cell] = {}
        for element in elements:
            row, merging = _row(element, Place(0, table=number, row=len(rows) + 1), merging, fill)
            rows.append(row)
            width = max(width, len(row))
            if self._positions + width * len(rows) > MAX_POSITIONS:
                raise _too_large(f"tables of more than {MAX_POSITIONS:,} cells")
        self._positions += width * len(rows)
        rows = [row + [Cell(Place(0))] * (width - len(row)) for row in rows]
        widths = [whole(attribute(column, "w:w")) for column in children(find(table, "w:tblGrid"), "w:gridCol")]
        kept = _real_columns(rows, dict(enumerate(widths)))
        return Grid(number, [[row[at] for at in kept] for row in rows])


def _row(element: Element, place: Place, above: dict[int, Cell], fill: Fill) -> tuple[list[Cell], dict[int, Cell]]:
    """The row, and by column the cells that the next may continue. Word shows no text of a cell that continues."""
    row = [Cell(Place(0))] * _span(value(element, "w:trPr/w:gridBefore"), 0, 0)
    merging: dict[int, Cell] = {}
    for column, each in enumerate(content(element, ("w:tc",)), 1):
        if _continues(each, "w:vMerge") and len(row) in above:
            cell = above[len(row)]
        elif _continues(each, "w:hMerge") and row:
            cell = row[-1]
        else:
            here = Place(0, table=place.table, row=place.row, column=column)
            cell = Cell(here, fill(each, here))
        if find(each, "w:tcPr/w:vMerge") is not None:
            merging[len(row)] = cell
        row += [cell] * _span(value(each, "w:tcPr/w:gridSpan"), 1, len(row))
    return row, merging


def _is_filled(cell: Cell) -> bool:
    return bool(text_of(cell.items)) or any(isinstance(item, Exhibit) for item in cell.items)


def _real_columns(rows: list[list[Cell]], widths: dict[int, int]) -> list[int]:
    """Where borders do not quite line up, Word adds a sliver of a column, which would put a figure under the header
    of its neighbour. So columns go, narrowest first, as long as every cell with something in it keeps one."""
    covered: dict[Cell, set[int]] = {}
    for row in rows:
        for at, cell in enumerate(row):
            covered.setdefault(cell, set()).add(at)
    spans = {frozenset(columns) for cell, columns in covered.items() if _is_filled(cell)}
    kept = set(range(len(rows[0])))
    for at in sorted(kept, key=lambda at: widths.get(at, 0)):
        if all(len(span & kept) > 1 for span in spans if at in span):
            kept.remove(at)
    return sorted(kept)
