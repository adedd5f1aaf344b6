"""The numbers and bullets that Word puts before paragraphs, and stores nowhere. Numbers are what make headings."""

from __future__ import annotations

import re
import string

from auditor.extract.docx.elements import Element, attribute, children, find, value, whole
from auditor.extract.docx.styles import Styles, style_of

_LEVELS = range(9)
_LONGEST = 40


def _figure(count: int, form: str | None) -> str:
    if form in ("upperLetter", "lowerLetter"):
        letter = string.ascii_lowercase[(count - 1) % 26]
        return letter.upper() if form == "upperLetter" else letter
    return str(count)


class Numbering:
    """Is shown the paragraphs in order."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        self._styles = styles
        self._lists = {attribute(each, "w:numId"): each for each in children(root, "w:num")}
        self._patterns = {attribute(each, "w:abstractNumId"): each for each in children(root, "w:abstractNum")}
        self._counts: dict[str | None, dict[int, int]] = {}
        self._begun: set[str | None] = set()

    def _levels(self, pattern: str | None) -> dict[int, Element]:
        levels = children(self._patterns.get(pattern), "w:lvl")
        return {whole(attribute(level, "w:ilvl")): level for level in levels}

    def _restart(self, number: str | None, counts: dict[int, int]) -> None:
        """Lists of one pattern count on from each other, unless one says where it starts."""
        if number not in self._begun:
            self._begun.add(number)
            for override in children(self._lists[number], "w:lvlOverride"):
                if find(override, "w:startOverride") is not None:
                    counts[whole(attribute(override, "w:ilvl"))] = whole(value(override, "w:startOverride")) - 1

    def label(self, paragraph: Element) -> str:
        """Such as "3.1" or "•". Empty for a paragraph that is in no list."""
        properties = self._styles.of_paragraph(paragraph).get("w:numPr")
        number = value(properties, "w:numId")
        if number is None or number not in self._lists:
            return ""
        pattern = value(self._lists[number], "w:abstractNumId")
        levels, counts = self._levels(pattern), self._counts.setdefault(pattern, {})
        style = style_of(paragraph)
        tied = next((at for at, level in levels.items() if style and value(level, "w:pStyle") == style), 0)
        depth = whole(value(properties, "w:ilvl"), tied)
        self._restart(number, counts)
        counts[depth] = counts.get(depth, _start(levels.get(depth)) - 1) + 1
        for deeper in _LEVELS[max(depth, 0) + 1 :]:
            counts.pop(deeper, None)
        return _written(levels, depth, counts)


def _start(level: Element | None) -> int:
    return whole(value(level, "w:start"), 1)


def _written(levels: dict[int, Element], depth: int, counts: dict[int, int]) -> str:
    if value(levels.get(depth), "w:numFmt") == "bullet":
        return "•"

    def figure(found: re.Match[str]) -> str:
        at = int(found[1]) - 1
        return _figure(counts.get(at, _start(levels.get(at))), value(levels.get(at), "w:numFmt"))

    return re.sub(r"%([1-9])", figure, (value(levels.get(depth), "w:lvlText") or "")[:_LONGEST]).strip()
