"""A document's sections, taken from its headings, and the tables and passages in each."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field

from auditor.extract.lines import chunk_of
from auditor.extract.page import Line, Page, Table
from auditor.normalize.text import Text, Word
from auditor.normalize.units import UNIT

_NUMBERED = re.compile(
    rf"(?:(?i:section|annex|appendix) [\dA-Z]{{1,3}}[.:]?|\d{{1,2}}(?:[.-]\d{{1,2}}){{0,3}}\.?)[ \t](?!{UNIT})"
    r"(?=[A-Z]|\d[\d.]* ?[GM])"
)
_CONTENTS = re.compile(r"\.{8}\s*\d+$")
_PAGE_NUMBER = re.compile(r"(?i)\b(?:page|seite)(?: n\w+\.?)?[ :]{1,3}\d|^\W{0,2}\d{1,3} ?(?:/|of) ?\d{1,3}\W{0,2}$")
_LONGEST_LINE = 200
"""Characters that a printed line can hold."""
_MARGIN = 4
"""How many lines at the top and foot of a page may be its running header and footer."""


@dataclass(slots=True, eq=False)
class Passage:
    """Running text: sentences, sheets of label and value, and printed arithmetic."""

    lines: list[Line] = field(default_factory=list)
    fresh: bool = False
    """Whether it is parted from the running text before it."""

    @property
    def text(self) -> Text:
        return Text.join("\n", [line.text for line in self.lines])


@dataclass(slots=True, eq=False)
class Section:
    title: str = ""
    blocks: list[Passage | Table] = field(default_factory=list)

    def add_line(self, line: Line) -> None:
        last = self.blocks[-1] if self.blocks else None
        if isinstance(last, Passage):
            last.lines.append(line)
        else:
            self.blocks.append(Passage([line]))


def title_of(section: Section) -> str:
    """Without its number."""
    numbered = _NUMBERED.match(section.title)
    return section.title[numbered.end() :] if numbered else section.title


def is_heading(line: Line) -> bool:
    """A short line that is numbered, or in capitals, and is neither a sentence nor a label with its value."""
    text = line.text.string
    if len(text) > 80 or len(line.chunks) > 2 or "=" in text or "...." in text or text.endswith((".", ",", ";")):
        return False
    if numbered := _NUMBERED.match(text):
        return not re.search(r"[\t:] ?-?\d", text[numbered.end() :])
    return (
        len(line.chunks) == 1 and text.isupper() and len(re.findall(r"[A-Z]", text)) > 7 and not re.search(r"\d", text)
    )


def _is_a_page_number(line: Line) -> bool:
    return len(line.text.string) < _LONGEST_LINE and bool(_PAGE_NUMBER.search(line.text.string))


def _less(line: Line, set_aside: set[Word]) -> Line | None:
    """Nothing, for a line with a word that is set aside. Where a converter has run a page into one line, the rest."""
    if set_aside.isdisjoint(line.words):
        return line
    kept = [word for word in line.words if word not in set_aside]
    return Line([chunk_of(kept)], line.top, line.bottom) if kept and len(line.text.string) > _LONGEST_LINE else None


def _furniture(pages: list[Page]) -> set[Line]:
    """Running headers and footers, which would part a table from its continuation."""
    margins = [[*page.lines[:_MARGIN], *page.lines[_MARGIN:][-_MARGIN:]] for page in pages if page.blocks]

    def signature(line: Line) -> tuple[str, int]:
        return line.text.string, round(line.top / 3)

    seen = Counter(signature(line) for lines in margins for line in lines)
    return {
        line
        for lines in margins
        for line in lines
        if _is_a_page_number(line)
        or (seen[signature(line)] > 1 and not re.search(rf"\d ?\(?{UNIT}|\({UNIT}\)", line.text.string))
    }


def _without(table: Table, dropped: set[Word]) -> Table | None:
    """A table less its rows that hold any of these words."""
    rows = [row for row in table.rows if not any(cell.words and cell.words[0] in dropped for cell in row)]
    lines = [line for line in table.lines if line.words[0] not in dropped]
    return Table(rows, lines, table.ruled) if rows and lines else None


def _cleaned(table: Table, set_aside: set[Word], furniture: set[Line]) -> Table | None:
    """A table less its rows that are set aside, and less any footer that happened to line up with it."""
    spent = [line for line in table.lines if not set_aside.isdisjoint(line.words)]
    if not table.ruled:
        spent += [line for line in table.lines if _PAGE_NUMBER.search(line.text.string)]
    kept = _without(table, {word for line in spent for word in line.words}) if spent else table
    return kept if kept and not furniture.issuperset(kept.lines) else None


def _add(sections: list[Section], line: Line | None) -> None:
    if line:
        if is_heading(line):
            sections.append(Section(" ".join(line.text.string.split())))
        sections[-1].add_line(line)


def outline(pages: list[Page], set_aside: set[Word], apart: set[int]) -> list[Section]:
    """A line with a word that is `set_aside` is left out. A passage does not run on to a page that stands `apart`."""
    furniture = _furniture(pages)
    sections = [Section()]
    for page in pages:
        if page.number in apart and page.blocks:
            sections[-1].blocks.append(Passage(fresh=True))
        for block in page.blocks:
            if isinstance(block, Table):
                sections[-1].blocks += filter(None, [_cleaned(block, set_aside, furniture)])
            elif block not in furniture and not _CONTENTS.search(block.text.string):
                _add(sections, _less(block, set_aside))
    return [section for section in sections if section.blocks]
