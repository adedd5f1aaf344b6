"""A text file for the browser: its lines as they were read, cut into runs where a figure stands."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from auditor.extract.textfile import decode, text_pages
from auditor.review.spots import Spot

Run = str | tuple[str, str]
"""Plain text, or the text of a spot and its key."""
Span = tuple[int, int, str]
"""Start, end and key."""

_LINES_A_SHEET = 200


def text_sheets(data: bytes, spots: Sequence[Spot]) -> list[dict[str, Any]]:
    by_line: defaultdict[int | None, list[Spot]] = defaultdict(list)
    for spot in spots:
        by_line[spot.place.line].append(spot)
    texts = "".join(page.text for page in text_pages(decode(data))).split("\n")  # A form feed starts no line.
    lines = [runs(text, _spans(text, by_line.get(number, []))) for number, text in enumerate(texts, 1)]
    return [
        {"first": start + 1, "lines": lines[start : start + _LINES_A_SHEET]}
        for start in range(0, len(lines), _LINES_A_SHEET)
    ]


def runs(text: str, spans: Iterable[Span]) -> list[Run]:
    """A span that is empty, or lies within another, gives a run with no text."""
    parts: list[Run] = []
    done = 0
    for start, end, key in sorted(spans):
        start, end = max(start, done), max(end, done)
        parts += [text[done:start], (text[start:end], key)]
        done = end
    return [part for part in (*parts, text[done:]) if part]


def _spans(line: str, spots: list[Spot]) -> Iterator[Span]:
    """Only its line is known of a figure. Each takes the next free place where it is printed, or the line's end."""
    taken: set[int] = set()
    after = 0
    for spot in spots:
        free = [found for found in _printed(spot.stated, line) if found.start() not in taken]
        if not free:
            yield len(line), len(line), spot.key
            continue
        found = next((each for each in free if each.start() >= after), free[0])
        taken.add(found.start())
        after = found.end()
        yield found.start(), found.end(), spot.key


def _printed(figure: str, line: str) -> Iterable[re.Match[str]]:
    letters = ("[-−–]" if letter == "-" else re.escape(letter) for letter in figure if not letter.isspace())
    pattern = " ?".join(letters)
    return re.finditer(rf"(?<![\d.^]){pattern}(?!\.?\d)", line) if pattern else ()
