"""Paragraphs and tables to the lines and tables of a page. As in a text file, x counts characters and y lines."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from auditor.extract.docx.model import Cell, Grid, Item, Paragraph, text_of
from auditor.extract.layout import with_aligned_tables
from auditor.extract.lines import chunk_of
from auditor.extract.page import Block, Line, Table
from auditor.extract.ruled import cell_text, unstacked
from auditor.normalize.text import Frame, Text, Word
from auditor.results import Place

_TAB = 8
_LINE = 100
"""Characters across a page."""
_LONGEST_NOTE = 6
"""Lines in a cell across a table. More are running text in a frame."""
_CHUNK = re.compile(r"\S+(?: {1,2}\S+)*")
"""Two spaces are a typist's habit, and no gap."""


@dataclass(slots=True)
class _Typed:
    """A line, as the chunks between each tab and the next."""

    fields: list[list[Text]]
    y: int

    @property
    def line(self) -> Line:
        return Line([chunk for field in self.fields for chunk in field], self.y, self.y + 1)


def height_of(text: str) -> int:
    """About how many lines it takes on paper."""
    return sum(len(line) // _LINE + 1 for line in text.split("\n"))


def _tabbed(typed: list[_Typed]) -> list[Block]:
    """A table typed with tabs, if its lines have as many tabs, or as many entries. Else alignment must decide."""
    lines = [each.line for each in typed]
    for rows in ([each.fields for each in typed], [list(filter(None, each.fields)) for each in typed]):
        if len(rows) > 1 and len({len(row) for row in rows}) == 1 and len(rows[0]) > 2 and len(lines[0].chunks) > 2:
            return [Table([[Text.join(" ", field) for field in row] for row in rows], lines, ruled=False)]
    return list(lines)


def _is_a_frame(row: list[Cell]) -> bool:
    """Whether a row only lays out other things: running text, or a table with at most a label or two beside it."""
    filled = [cell for cell in dict.fromkeys(row) if text_of(cell.items)]
    if any(isinstance(item, Grid) and len(item.cells) > 1 for cell in filled for item in cell.items):
        return len(filled) < 4
    return len(row) == 1 or (len(filled) == 1 == len(set(row)) and height_of(text_of(row[0].items)) > _LONGEST_NOTE)


class Typesetter:
    """Lays out one page."""

    def __init__(self, page: int, y: int) -> None:
        self._page, self.y = page, y

    def blocks(self, items: Iterable[Item]) -> list[Block]:
        return with_aligned_tables(list(self._flow(items)))

    def _flow(self, items: Iterable[Item]) -> Iterator[Block]:
        typed: list[_Typed] = []
        for item in [*items, None]:
            if isinstance(item, Paragraph):
                typed += self._lines(item)
            elif item is None or isinstance(item, Grid):
                for _, run in groupby(typed, key=lambda each: len(each.fields) > 2):
                    yield from _tabbed(list(run))
                typed = []
                yield from self._grid(item) if item else ()

    def _lines(self, paragraph: Paragraph) -> list[_Typed]:
        lines = []
        at = paragraph.place.span[0] if paragraph.place.span else 0
        for line in paragraph.text.split("\n"):
            x, fields = 0, []
            for part in line.split("\t"):
                fields.append(self._chunks(part, x, at, paragraph.place))
                x, at = ((x + len(part)) // _TAB + 1) * _TAB, at + len(part) + 1
            if any(fields):
                lines.append(_Typed(fields, self.y))
            self.y += 1
        return lines

    def _chunks(self, text: str, x: int, at: int, place: Place) -> list[Text]:
        frame, y = Frame(self._page, typed=True, spot=place, shift=at - x), self.y
        chunks = []
        for chunk in _CHUNK.finditer(text):
            left, words = x + chunk.start(), re.finditer(r"\S+", chunk[0])
            chunks.append(chunk_of([Word(m[0], left + m.start(), y, left + m.end(), y + 1, frame) for m in words]))
        return chunks

    def _grid(self, grid: Grid) -> Iterator[Block]:
        seen: dict[Cell, list[Line]] = {}
        for is_a_frame, rows in groupby(grid.rows, key=_is_a_frame):
            if is_a_frame:
                cells = [cell for cell in dict.fromkeys(cell for row in rows for cell in row) if cell not in seen]
                seen |= {cell: [] for cell in cells}
                yield from self._flow(item for cell in cells for item in cell.items)
            elif (table := self._table(rows, seen)).lines:
                yield table

    def _table(self, rows: Iterable[list[Cell]], seen: dict[Cell, list[Line]]) -> Table:
        table = Table([], [])
        texts: dict[int, Text] = {}
        for row in rows:
            top = bottom = self.y
            fresh = [cell for cell in dict.fromkeys(row) if cell not in seen]
            for cell in fresh:
                self.y = top
                seen[cell] = list(self._inside(cell.items))
                bottom = max(bottom, self.y)
            self.y = bottom
            texts |= {id(seen[cell]): cell_text(seen[cell]) for cell in row if id(seen[cell]) not in texts}
            if chunks := [texts[id(seen[cell])] for cell in fresh if seen[cell]]:
                table.rows += unstacked([seen[cell] for cell in row], texts)
                table.lines.append(Line(chunks, top, bottom))
        return table

    def _inside(self, items: list[Item]) -> Iterator[Line]:
        """The lines of a cell. A small table in it gives one for each of its rows."""
        for item in items:
            if isinstance(item, Paragraph):
                yield from (each.line for each in self._lines(item))
            elif isinstance(item, Grid):
                for _, cells in groupby(item.cells, key=lambda cell: cell.place.row):
                    top = self.y
                    chunks = [line.text for cell in cells for line in self._inside(cell.items)]
                    self.y = top + 1
                    if chunks:
                        yield Line([Text.join(" ", chunks)], top, self.y)
