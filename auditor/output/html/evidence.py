"""Shows a finding where it is printed: a crop of a PDF's page, the lines of a text file, or a draft's table."""

from __future__ import annotations

import base64
import contextlib
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING

from auditor.errors import UnreadableError
from auditor.extract.textfile import decode
from auditor.output.html.crops import Mark, crop
from auditor.output.html.markup import Markup, join, tag
from auditor.output.marked import printed
from auditor.output.pictures import Pages
from auditor.output.wording import failure
from auditor.results import Finding, Place

if TYPE_CHECKING:
    from auditor.output.html.draft import Draft

_CSS_PIXELS_PER_PIXEL = 0.75
_LONGEST_LINE = 600


def evidence(findings: Sequence[Finding], sources: Mapping[str, bytes], password: str | None) -> list[Markup]:
    """One entry for each finding, empty where it points at nothing. The report's own source has the empty name."""
    with contextlib.ExitStack() as stack:
        opened = {
            file: stack.enter_context(contextlib.closing(_Source(data, password))) for file, data in sources.items()
        }
        return [_shown(finding, opened) for finding in findings]


def _shown(finding: Finding, opened: Mapping[str, _Source]) -> Markup:
    """Where it rests on other documents of the filing, they stand side by side with the exhibit."""
    places: defaultdict[str, list[tuple[int | None, Place]]] = defaultdict(list)
    if finding.place:
        places[""].append((None, finding.place))
    for number, item in enumerate(finding.inputs, 1):
        if item.place:
            places[item.file].append((number, item.place))
    if not any(places):
        return opened[""].show(finding, places[""])
    sides = (
        tag("div", tag("h4", PureWindowsPath(file).name or "The exhibit"), opened[file].show(finding, own))
        for file, own in places.items()
    )
    return tag("div", *sides, class_="sides")


def missing(error: Exception) -> Markup:
    return tag("p", f"The source cannot be shown: {failure(error)}.", class_="missing")


class _Source:
    """One input, opened when a finding first needs it."""

    def __init__(self, data: bytes, password: str | None) -> None:
        self._data = data
        self._password = password
        self._pages: Pages | None = None
        self._lines: list[str] | None = None
        self._draft: Draft | None = None

    def close(self) -> None:
        if self._pages:
            self._pages.close()

    def show(self, finding: Finding, places: list[tuple[int | None, Place]]) -> Markup:
        try:
            return join(*self._crops(finding, places), self._excerpt(finding, places), *self._in_draft(places))
        except UnreadableError as error:
            return missing(error)

    def _crops(self, finding: Finding, places: list[tuple[int | None, Place]]) -> list[Markup]:
        views: defaultdict[tuple[int, int], list[Mark]] = defaultdict(list)
        for number, place in places:
            if place.box:
                views[place.page, place.turn].append(Mark(place.box, number))
        figures = []
        for (page, turn), marks in views.items():
            self._pages = self._pages or Pages(self._data, self._password)
            cut = crop(self._pages.picture(page, turn), marks)
            shown = f"{finding.stated or 'the finding'} boxed" if marks[0].number is None else "inputs numbered"
            image = tag(
                "img",
                alt=f"Part of page {page}, with {shown}",
                width=round(cut.width * _CSS_PIXELS_PER_PIXEL),
                height=round(cut.height * _CSS_PIXELS_PER_PIXEL),
                src=Markup(f"data:image/png;base64,{base64.b64encode(cut.png).decode()}"),
            )
            figures.append(tag("figure", tag("figcaption", f"Page {page}"), image))
        return figures

    def _in_draft(self, places: list[tuple[int | None, Place]]) -> list[Markup]:
        places = [(number, place) for number, place in places if place.span]
        if not places:
            return []
        from auditor.output.html.draft import Draft  # python-docx is slow to load

        self._draft = self._draft or Draft(self._data)
        return self._draft.show(places)

    def _excerpt(self, finding: Finding, places: list[tuple[int | None, Place]]) -> Markup:
        numbers = sorted({place.line for _, place in places if place.line and not place.box})
        if not numbers:
            return Markup()
        if self._lines is None:
            self._lines = re.split(r"\r\n?|\n", decode(self._data))
        rows = []
        for number in numbers:
            if number > len(self._lines):
                raise UnreadableError("the file has changed since it was audited")
            here = finding.place is not None and finding.place.line == number
            text = re.sub(r"\s{2,}|\t", "   ", self._lines[number - 1].strip())
            line = _marked(text, printed(finding) if here else "")
            rows.append(tag("figure", tag("figcaption", f"Line {number}"), tag("pre", line)))
        return join(*rows)


def _marked(line: str, figure: str) -> Markup:
    """`line` with `figure` highlighted where it stands alone, and cut short around it if need be."""
    pattern = re.compile(rf"(?<![\d.])({re.escape(figure)})(?!\.?\d)") if figure else None
    found = pattern.search(line) if pattern else None
    start = max(0, (found.start() if found else 0) - _LONGEST_LINE // 2) if len(line) > _LONGEST_LINE else 0
    shown = "…" * (start > 0) + line[start : start + _LONGEST_LINE] + "…" * (len(line) > start + _LONGEST_LINE)
    parts = pattern.split(shown) if pattern else [shown]
    return join(*(tag("mark", part) if index % 2 else part for index, part in enumerate(parts)))
