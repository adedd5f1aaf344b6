"""Shows the tables and paragraphs of a Word draft, with a finding or with every figure marked."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

from auditor.errors import UnreadableError
from auditor.extract.docx.body import sections_of
from auditor.extract.docx.model import Cell, Grid, Paragraph, text_of, walk
from auditor.output.html.markup import Markup, join, tag
from auditor.output.html.workings import Links
from auditor.output.marked import Marked
from auditor.results import Place

Numbered = tuple[int | None, Place]
"""The number of an input, or None for the figure itself, with its place."""

_WHOLE_TABLE = 14
"""Rows. Of a longer table, only the header and the rows around the marks are shown."""
_MOST_HEADER_ROWS = 5
_CONTEXT = 250
"""Characters kept on each side of a mark."""
_RAISED = re.compile(r"\^(-?\d+(?:\.\d+)?)")


@dataclass(frozen=True, slots=True)
class _Spot:
    place: Place
    wrap: Callable[[Markup], Markup]
    """Puts the mark round its text."""
    cell_class: str = ""


def _numbered(place: Place, numbers: list[int | None]) -> _Spot:
    if None in numbers:
        return _Spot(place, partial(tag, "mark"), "wrong")
    return _Spot(place, partial(tag, "span", *(tag("b", str(number)) for number in numbers), class_="input"), "used")


def _holder(place: Place) -> Place:
    return replace(place, span=None)


def _view_of(place: Place) -> Place:
    return Place(0, table=place.table) if place.table else _holder(place)


class Draft:
    def __init__(self, data: bytes) -> None:
        items = list(walk(item for section in sections_of(data) for item in section.items))
        self._grids = {item.number: item for item in items if isinstance(item, Grid)}
        self._texts: defaultdict[Place, list[str]] = defaultdict(list)
        self._order: dict[Place, int] = {}
        for at, item in enumerate(items):
            if isinstance(item, Grid):
                self._order[Place(0, table=item.number)] = at
            elif isinstance(item, Paragraph):
                self._order[_holder(item.place)] = at
            if isinstance(item, Paragraph) and (item.text.strip() or item.place.paragraph is None):
                self._texts[_holder(item.place)].append(item.text)

    def show(self, places: Sequence[Numbered]) -> list[Markup]:
        """One figure for each table and each paragraph that has a mark, that of the finding first."""
        numbers: defaultdict[Place, list[int | None]] = defaultdict(list)
        for number, place in places:
            numbers[place].append(number)
        return self._views([_numbered(place, found) for place, found in numbers.items()])

    def marked(self, items: Sequence[Marked], links: Links) -> list[Markup]:
        """The same for the marks of a whole report, in the order of the draft."""
        ordered = sorted(items, key=lambda item: self._order.get(_view_of(item.place), len(self._order)))
        return self._views([_Spot(item.place, partial(links.to, item)) for item in ordered])

    def _views(self, spots: Sequence[_Spot]) -> list[Markup]:
        views: defaultdict[Place, list[_Spot]] = defaultdict(list)
        for spot in spots:
            if spot.place.span and _holder(spot.place) not in self._texts:
                raise UnreadableError("the file has changed since it was audited")
            views[_view_of(spot.place)].append(spot)
        return [tag("figure", *self._view(view, own), class_="draft") for view, own in views.items()]

    def _view(self, view: Place, spots: Sequence[_Spot]) -> Iterator[Markup]:
        """A mark for a picture, a whole row or a whole table stands in the caption."""
        marks: defaultdict[Place, list[_Spot]] = defaultdict(list)
        loose = []
        for spot in spots:
            if "".join(self._texts.get(_holder(spot.place), ())).strip():
                marks[_holder(spot.place)].append(spot)
            else:
                loose.append(join(" ", spot.wrap(join(spot.place.name))))
        yield tag("figcaption", view.name.capitalize(), *loose)
        if view.table in self._grids:
            rows = {spot.place.row - 1 for spot in spots if spot.place.row}
            yield tag("div", tag("table", *self._rows(self._grids[view.table], rows, marks)))
        elif marks:
            yield tag("p", self._text(view, marks[view]))

    def _text(self, holder: Place, marks: list[_Spot]) -> Markup:
        return _marked("\n".join(self._texts.get(holder, ())), marks)

    def _rows(self, grid: Grid, marked: set[int], marks: dict[Place, list[_Spot]]) -> Iterator[Markup]:
        wanted = _rows_to_show(grid, marked)
        for is_shown, run in groupby(range(len(grid.rows)), key=wanted.__contains__):
            numbers = list(run)
            if not is_shown:
                yield tag("tr", tag("th", "⋮"), tag("td", colspan=len(grid.rows[0]), class_="skipped"))
                continue
            for at in numbers:
                cells = _spans(grid.rows, at, range(numbers[0], numbers[-1] + 1))
                drawn = (self._cell(cell, across, down, marks.get(cell.place, [])) for cell, across, down in cells)
                yield tag("tr", tag("th", str(at + 1), scope="row"), *drawn)

    def _cell(self, cell: Cell, across: int, down: int, marks: list[_Spot]) -> Markup:
        inner = (tag("small", f"(table {item.number})") for item in cell.items if isinstance(item, Grid))
        return tag(
            "td",
            self._text(cell.place, marks),
            *inner,
            colspan=across > 1 and across,
            rowspan=down > 1 and down,
            class_=max((spot.cell_class for spot in marks), default="") or False,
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


def _marked(text: str, marks: list[_Spot]) -> Markup:
    """Of two marks that overlap, the shorter keeps its text and the other stands after it."""
    spans = [(spot.place.span or (0, len(text)), spot) for spot in marks]
    parts: list[Markup] = []
    done = 0
    for (start, end), spot in sorted(spans, key=lambda each: (each[0][1], -each[0][0])):
        start, end = max(start, done), max(end, done)
        parts.append(_plain(text[done:start], after_a_mark=bool(parts), before_a_mark=True))
        parts.append(spot.wrap(_plain(text[start:end], after_a_mark=True, before_a_mark=True)))
        done = end
    return join(*parts, _plain(text[done:], after_a_mark=bool(parts), before_a_mark=False))
