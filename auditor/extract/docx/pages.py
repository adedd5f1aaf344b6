"""Cuts a draft into stretches of about a page, since reading goes by what is near. No output names them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from auditor.extract.docx.blocks import Typesetter, height_of
from auditor.extract.docx.model import Exhibit, Grid, Item, PageBreak, Paragraph, Section
from auditor.extract.page import Page

_LINES, _FEW_LINES = 60, 24
_ONE_EXHIBIT = 3 * _LINES
"""A draft of no more lines is about one thing, and is cut only where its author broke the page."""
_NUMBERED = re.compile(r"\d{1,2}(?:\.\d{1,2})?\.?\s+[A-Z][^.=:]{3,70}")
_POINTS_A_LINE = 12
_PAGE_NUMBER = re.compile(r"(?i)page\W{0,3}(?:no\W{1,3})?\d+(?:\W{0,2}(?:of|/)\W{0,2}\d+)?")


@dataclass(frozen=True, slots=True)
class Stretch:
    page: Page
    items: list[Item]


def _height(item: Item) -> float:
    if isinstance(item, Paragraph):
        return height_of(item.text) if item.text else 0
    if isinstance(item, Grid):
        return len(item.rows) + sum(_height(each) for cell in item.cells for each in cell.items if _is_tall(each))
    return item.height / _POINTS_A_LINE if isinstance(item, Exhibit) else 0


def _is_tall(item: Item) -> bool:
    return not isinstance(item, Paragraph)


def _may_begin(item: Item, height: float) -> bool:
    """A heading is the best place for a cut. A table is never cut, nor parted from the line above it."""
    if not isinstance(item, Paragraph):
        return False
    return height > (_FEW_LINES if item.heading or _NUMBERED.fullmatch(item.text) else _LINES)


def _cut(sections: list[Section]) -> Iterator[tuple[list[Item], str]]:
    is_long = sum(_height(item) for section in sections for item in section.items) > _ONE_EXHIBIT
    items: list[Item] = []
    height, running = 0.0, ""
    for section in sections:
        for item in section.items:
            if height and (isinstance(item, PageBreak) or (is_long and _may_begin(item, height))):
                yield items, running
                items, height = [], 0
            items.append(item)
            height, running = height + _height(item), section.running
    yield items, running


def stretches_of(sections: list[Section]) -> list[Stretch]:
    """Headers and footers are in the plain text of each, less the page number that was last stored in them."""
    stretches = []
    y = 0
    for number, (items, running) in enumerate(_cut(sections), 1):
        typesetter = Typesetter(number, y)
        page = Page(number, "", typesetter.blocks(items))
        lines = [_PAGE_NUMBER.sub("", running), *(line.text.string for line in page.lines)]
        page.text, y = "\n".join(filter(None, lines)), typesetter.y
        stretches.append(Stretch(page, items))
    return stretches
