"""Shows a finding in a Word draft: its table with the cell marked, or its paragraph."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from auditor.errors import UnreadableError
from auditor.extract.docx.body import sections_of
from auditor.extract.docx.model import Cell, Grid, Paragraph, text_of, walk
from auditor.output.html.markup import Markup, join, tag
from auditor.results import Place

Marked = tuple[int | None, Place]
"""The number of an input, or None for the figure itself, with its place."""

_WHOLE_TABLE = 14
"""Rows. Of a longer table, only the header and the rows around the marks are shown."""
_MOST_HEADER_ROWS = 5
_CONTEXT = 250
"""Characters kept on each side of a mark."""
_RAISED = re.compile(r"\^(-?\d+(?:\.\d+)?)")


def _holder(place: Place) -> Place:
    return replace(place, span=None)


class Draft:
    def __init__(self, data: bytes) -> None:
        items = list(walk(item for section in sections_of(data) for item in section.items))
        self._grids = {item.number: item for item in items if isinstance(item, Grid)}
        self._texts: defaultdict[Place, list[str]] = defaultdict(list)
        for item in items:
            if isinstance(item, Paragraph) and (item.text.strip() or item.place.paragraph is None):
                self._texts[_holder(item.place)].append(item.text)

    def show(self, places: Sequence[Marked]) -> list[Markup]:
        """One figure for each table and each paragraph that has a mark, that of the finding first."""
        marks: defaultdict[Place, list[Marked]] = defaultdict(list)
        for number, place in places:
            marks[_holder(place)].append((number, place))
        if not marks.keys() <= self._texts.keys():
            raise UnreadableError("the file has changed since it was audited")
        views = dict.fromkeys(Place(0, table=place.table) if place.table else place for place in marks)
        return [tag("figure", *self._view(view, marks), class_="draft") for view in views]

    def _view(self, view: Place, marks: dict[Place, list[Marked]]) -> tuple[Markup, Markup]:
        caption = tag("figcaption", view.name.capitalize())
        if view.table:
            return caption, tag("div", tag("table", *self._rows(self._grids[view.table], marks)))
        return caption, tag("p", self._text(view, marks[view]))

    def _text(self, holder: Place, marks: list[Marked]) -> Markup:
        return _marked("\n".join(self._texts.get(holder, ())), marks)

    def _rows(self, grid: Grid, marks: dict[Place, list[Marked]]) -> Iterator[Markup]:
        wanted = _rows_to_show(grid, {place.row - 1 for place in marks if place.table == grid.number and place.row})
        for is_shown, run in groupby(range(len(grid.rows)), key=wanted.__contains__):
            numbers = list(run)
            if not is_shown:
                yield tag("tr", tag("th", "⋮"), tag("td", colspan=len(grid.rows[0]), class_="skipped"))
                continue
            for at in numbers:
                cells = _spans(grid.rows, at, range(numbers[0], numbers[-1] + 1))
                drawn = (self._cell(cell, across, down, marks.get(cell.place, [])) for cell, across, down in cells)
                yield tag("tr", tag("th", str(at + 1), scope="row"), *drawn)

    def _cell(self, cell: Cell, across: int, down: int, marks: list[Marked]) -> Markup:
        inner = (tag("small", f"(table {item.number})") for item in cell.items if isinstance(item, Grid))
        return tag(
            "td",
            self._text(cell.place, marks),
            *inner,
            colspan=across > 1 and across,
            rowspan=down > 1 and down,
            class_=bool(marks) and ("wrong" if any(number is None for number, _ in marks) else "used"),
        )


def _rows_to_show(grid: Grid, marked: set[int]) -> set[int]:
    if len(grid.rows) <= _WHOLE_TABLE:
        return set(range(len(grid.rows)))
    top = enumerate(grid.rows[:_MOST_HEADER_ROWS])
    header = next((at for at, row in top if _has_a_figure(row)), _MOST_HEADER_ROWS)
    return {*range(header), *(at + step for at in marked for step in (-1, 0, 1))}


def _has_a_figure(row: list[Cell]) -> bool:
    return any(re.fullmatch(r"-?\d+[.,]\d+", text_of(cell.items).strip()) for cell in row)


def _spans(rows: list[list[Cell]], at: int, shown: range) -> Iterator[tuple[Cell, int, int]]:
    """The cells that begin in a row, each with how many columns and how many of the rows shown it covers."""
    column = 0
    for cell, run in groupby(rows[at]):
        across = len(list(run))
        if at == shown.start or rows[at - 1][column] is not cell:
            end = next((below for below in range(at, shown.stop) if rows[below][column] is not cell), shown.stop)
            yield cell, across, end - at
        column += across


def _plain(text: str, *, after_a_mark: bool, before_a_mark: bool) -> Markup:
    """Text between marks, cut short away from them."""
    head, tail = _CONTEXT * (after_a_mark or not before_a_mark), _CONTEXT * before_a_mark
    if len(text) > head + tail + 20:
        text = f"{text[:head]} … {text[len(text) - tail :]}"
    return Markup("\n".join(map(_line, text.replace("\t", "   ").split("\n"))))


def _line(text: str) -> Markup:
    return join(*(tag("sup", part) if at % 2 else part for at, part in enumerate(_RAISED.split(text))))


def _marked(text: str, marks: list[Marked]) -> Markup:
    numbers: defaultdict[tuple[int, int], list[int | None]] = defaultdict(list)
    for number, place in marks:
        numbers[place.span or (0, len(text))].append(number)
    parts: list[Markup] = []
    done = 0
    for (start, end), found in sorted(numbers.items()):
        start, end = max(start, done), max(end, done)
        parts.append(_plain(text[done:start], after_a_mark=bool(parts), before_a_mark=True))
        figure = _plain(text[start:end], after_a_mark=True, before_a_mark=True)
        keys = (tag("b", str(number)) for number in found if number is not None)
        parts.append(tag("mark", figure) if None in found else tag("span", *keys, figure, class_="input"))
        done = end
    return join(*parts, _plain(text[done:], after_a_mark=bool(parts), before_a_mark=False))
