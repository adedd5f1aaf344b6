"""The pictures and embedded objects of a draft that may hold results. None is read, so each is a gap."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from auditor.extract.docx.model import Exhibit, Grid, Item, Paragraph, text_of, walk
from auditor.extract.docx.pages import Stretch
from auditor.facts.calculation import Gap
from auditor.read.sift import SHORT, speaks_of_exposure
from auditor.structure.grids import is_figure

_WIDE, _NARROW, _LOW = 200, 70, 12
"""Points. A table that can be read is wide. A logo or a signature seldom is, and a tick or a rule is lower still."""
_LITTLE_TEXT = 1000
"""Characters. With fewer, a draft's subject may be named only in its pictures."""
_LABEL = 120
_TOPIC = re.compile(r"(?i)exposure|power density")
_RESULTS = re.compile(r"(?i)result(?!s?\W{1,3}(?:pass|compl))|summary")
_FIGURES = re.compile(r"(?i)calculat|\btable\b|\bMPE\b|density")
_ANNOUNCES = re.compile(r"(?i)result|summary|calculat|evaluat|assess|\btable\b|\bMPE\b|below|follow")
_CAPTION = re.compile(r"(?i)\s*(?:fig(?:ure|\.)?|photo(?:graph)?|picture|table) ?[A-Z]?[.-]?\d")
_A_SIGHT = re.compile(
    r"(?i)photo|set.?up|\blogo|signature|signed|(?:approved|reviewed|tested|prepared) by|sincerely|faithfully|regards"
    r"|diagram|drawing|pattern|\bviews?\b|\blabel\b"
)
_A_RULE = re.compile(
    r"(?im)^(?:table )?[\W\d]*(?:\w+ ){0,3}limits?\W*$|^(?:table )?[\W\d]*limits (?:for|of)\b[^.\n]*$"
    r"|\b(?:formula|equation)s?(?: is| below)?\W*$"
)
_REMEDIES = {
    "picture": "put them in as a Word table, or save the draft as PDF to have it read by OCR",
    "equation object": "retype it with Word's own equation editor, or save the draft as PDF",
    "embedded spreadsheet": "paste its cells as a Word table, or save the draft as PDF",
    "embedded file": "put its content in the draft itself, or save the draft as PDF",
}


@dataclass(frozen=True, slots=True)
class _Placed:
    exhibit: Exhibit
    page: int
    above: str
    """The end of the last text before it. Empty for a letterhead."""
    label: str
    """What the draft calls it: the line that leads up to it, its caption and its alternative text."""


def _placed(stretches: list[Stretch]) -> Iterator[_Placed]:
    shown = [(each.page.number, item) for each in stretches for item in walk(each.items) if _is_seen(item)]
    above = lead = ""
    for at, (page, item) in enumerate(shown):
        if isinstance(item, Paragraph):
            above = " ".join(item.text.split())[-_LABEL:]
            captions_another = at and isinstance(shown[at - 1][1], Exhibit) and _CAPTION.match(item.text)
            lead = "" if captions_another else above
        elif isinstance(item, Exhibit):
            below = text_of(each for _, each in shown[at + 1 : at + 2])[:_LABEL]
            caption = below if _CAPTION.match(below) and not below.lower().lstrip().startswith("table") else ""
            yield _Placed(item, page, above, f"{item.description}\n{caption}\n{lead}")


def _is_seen(item: Item) -> bool:
    return isinstance(item, Exhibit) or (isinstance(item, Paragraph) and bool(item.text.strip()))


def _in_place_of_figures(grid: Grid) -> Iterator[Item]:
    """What fills a cell that has no text, in a row of figures and a column of figures."""
    texts = {cell: text_of(cell.items).strip() for cell in grid.cells}
    figures = {cell for cell, text in texts.items() if is_figure(text)}
    columns = {at for row in grid.rows for at, cell in enumerate(row) if cell in figures}
    for row in grid.rows:
        if len(figures.intersection(row)) > 1:
            yield from (item for at in columns if not texts[row[at]] for item in row[at].items)


def _is_something_else(label: str, has_results: bool) -> bool:
    """Where no result was read, even what is called a formula or the limits may be all the calculation there is."""
    is_a_rule = has_results and _A_RULE.search(label)
    is_a_sight = _A_SIGHT.search(label) and not _FIGURES.search(label)
    return bool(is_a_rule or is_a_sight) and not _RESULTS.search(label)


def _may_hold_results(placed: _Placed, has_results: bool) -> bool:
    exhibit = placed.exhibit
    if exhibit.kind.startswith("embedded") or (exhibit.kind == "equation object" and not has_results):
        return True
    if 0 < exhibit.height < _LOW or _is_something_else(placed.label, has_results):
        return False
    if 0 < exhibit.width < _WIDE:
        announced = (_RESULTS if has_results else _ANNOUNCES).search(placed.label)
        return exhibit.width > _NARROW and bool(announced)
    return bool(placed.above) or not has_results


def _pages_on_topic(stretches: list[Stretch]) -> set[int]:
    """All of a short draft about exposure. In a long one, the pages that speak of it and those right after."""
    pages = [each.page for each in stretches]
    if sum(len(page.text) for page in pages) < _LITTLE_TEXT:
        return {page.number for page in pages}
    cued = {page.number for page in pages if speaks_of_exposure(page.text) or _TOPIC.search(page.text)}
    if cued and len(pages) <= SHORT:
        return {page.number for page in pages}
    return cued | {number + 1 for number in cued}


def unread_exhibits(stretches: list[Stretch], has_results: bool) -> Iterator[Gap]:
    pages = _pages_on_topic(stretches)
    items = (item for each in stretches if each.page.number in pages for item in walk(each.items))
    in_cells = {item for grid in items if isinstance(grid, Grid) for item in _in_place_of_figures(grid)}
    for placed in _placed(stretches):
        exhibit = placed.exhibit
        if placed.page in pages and (exhibit in in_cells or _may_hold_results(placed, has_results)):
            words = placed.above.split()
            after = f' after "{"… " * (len(words) > 8)}{" ".join(words[-8:])}"' if words else ""
            reason = f"the {exhibit.kind}{after} may hold results, and was not read: {_REMEDIES[exhibit.kind]}"
            yield Gap(0, reason, place=exhibit.place)
