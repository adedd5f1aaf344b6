"""The lines of a text file that hold marks, as they were read: without Markdown, tags or LaTeX."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from auditor.errors import UnreadableError
from auditor.extract.textfile import decode, text_pages
from auditor.output.html.markup import Markup, join, tag
from auditor.output.html.workings import Links
from auditor.output.marked import Marked

Span = tuple[int, int]

_MOST_HEADER_LINES = 8
_FARTHEST_HEADER = 500
_SHORTEST_CUT = 4
_CONTEXT = 250
"""Characters kept on each side of a mark."""
_DIVIDER = re.compile(r"[-=_|:+\s]{3,}")
_CELL_EDGE = re.compile(r"\||\t")


def marked_lines(data: bytes, items: Sequence[Marked], shown: Sequence[Marked], links: Links) -> list[Markup]:
    """A figure for each run of lines. All `items` are needed to tell equal figures of a line apart."""
    lines = _lines_of(data)
    wanted = {item.place.line for item in shown if item.place.line}
    if max(wanted, default=0) > len(lines):
        raise UnreadableError("the file has changed since it was audited")
    on_line: defaultdict[int | None, list[Marked]] = defaultdict(list)
    for item in items:
        if item.place.line in wanted:
            on_line[item.place.line].append(item)
    drawn = {item.number for item in shown}
    figures = []
    for first, last in _runs(lines, wanted):
        rows = [_Row(lines[at - 1], on_line[at], drawn, links) for at in range(first, last + 1)]
        caption = f"Line {first}" if first == last else f"Lines {first}–{last}"
        figures.append(tag("figure", tag("figcaption", caption), *_blocks(rows), class_="draft"))
    return figures


def _lines_of(data: bytes) -> list[str]:
    """A form feed starts a page, but not a line."""
    return "".join(page.text for page in text_pages(decode(data))).split("\n")


def _runs(lines: Sequence[str], wanted: set[int]) -> list[Span]:
    """The marked lines with the head of their table or paragraph, counted from 1."""
    numbers = set(wanted)
    for number in wanted:
        start = number
        while start > max(1, number - _FARTHEST_HEADER) and lines[start - 2].strip():
            start -= 1
        if number - start < _FARTHEST_HEADER:
            numbers.update(range(start, min(start + _MOST_HEADER_LINES, number)))
    runs: list[Span] = []
    for number in sorted(numbers):
        if runs and number - runs[-1][1] <= _SHORTEST_CUT:
            runs[-1] = runs[-1][0], number
        else:
            runs.append((number, number))
    return runs


def _blocks(rows: Sequence[_Row]) -> Iterator[Markup]:
    for delimited, run in groupby(rows, key=lambda row: row.delimited):
        if delimited:
            yield tag("div", tag("table", *(row.cells() for row in run if not _DIVIDER.fullmatch(row.text))))
        elif text := "\n".join(row.whole() for row in run).strip("\n"):
            yield tag("pre", Markup(text), class_="aligned" if re.search(r"\S {3,}\S", text) else False)


def _spans(text: str, items: Sequence[Marked]) -> dict[Span, Marked]:
    """Where each figure is. Equal figures are taken from left to right, and those that fill a cell are preferred."""
    free: dict[str, list[Span]] = {}
    for stated, count in Counter(item.stated for item in items if item.stated).items():
        figure = r"\s*".join(re.escape(char) for char in stated if not char.isspace())
        found = [match.span() for match in re.finditer(rf"(?<![\d^])(?<!\d[.,]){figure}(?![.,]?\d)", text)]
        free[stated] = sorted(sorted(found, key=lambda span: -_apartness(text, span))[:count])
    spans: dict[Span, Marked] = {}
    for item in sorted(items, key=lambda each: -len(each.stated)):
        while free.get(item.stated):
            start, end = free[item.stated].pop(0)
            if not any(start < other_end and other_start < end for other_start, other_end in spans):
                spans[start, end] = item
                break
    return spans


def _apartness(text: str, span: Span) -> int:
    """More for each side on which a word ends, and more again where a cell does."""
    before, after = text[max(span[0] - 2, 0) : span[0]][::-1], text[span[1] : span[1] + 2]
    return sum(bool(re.match(edge, side)) for side in (before, after) for edge in (r"[\s|]|$", r" ?(?:[|\t]|$)|  "))


class _Row:
    def __init__(self, text: str, items: Sequence[Marked], drawn: set[int], links: Links) -> None:
        self.text = text.rstrip(" ")
        self.delimited = "\t" in text.strip() or re.sub(r"\|[EH]\|", "", text).count("|") > 1
        spans = _spans(self.text, items)
        self._spans = sorted((span, item.number, item) for span, item in spans.items() if item.number in drawn)
        self._loose = [item for item in items if item.number in drawn and item not in spans.values()]
        self._links = links

    def whole(self) -> Markup:
        return join(self._between(0, len(self.text)), self._tail())

    def cells(self) -> Markup:
        edges = [-1, *(found.start() for found in _CELL_EDGE.finditer(self.text)), len(self.text)]
        cells = [(start + 1, end) for start, end in zip(edges, edges[1:], strict=False)]
        cells = cells[self.text.lstrip(" ").startswith("|") : len(cells) - self.text.endswith("|")]
        drawn = [self._between(start, end) for start, end in cells] + [self._tail()] * bool(self._loose)
        return tag("tr", *(tag("td", cell) for cell in drawn))

    def _tail(self) -> Markup:
        """What has no figure to point at, or one that is spelled otherwise in the line."""
        return join(*(join(" ", self._links.to(item, join(item.stated or "this line"))) for item in self._loose))

    def _between(self, start: int, end: int) -> Markup:
        parts: list[str] = []
        for (first, last), _, item in self._spans:
            if start <= first < end:
                mark = self._links.to(item, join(self.text[first:last]))
                tight = not self.delimited and self.text[last : last + 2].strip()
                parts += [_shortened(self.text[start:first]), tag("span", mark, class_="tight") if tight else mark]
                start = last
        return join(*parts, _shortened(self.text[start:end]))


def _shortened(text: str) -> str:
    text = text.replace("\t", "    ")
    return f"{text[:_CONTEXT]} … {text[-_CONTEXT:]}" if len(text) > 2 * _CONTEXT + 20 else text
