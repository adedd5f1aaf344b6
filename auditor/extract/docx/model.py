"""What a draft shows, in reading order, with its changes accepted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from auditor.results import Place


@dataclass(slots=True, eq=False)
class Paragraph:
    text: str
    """May be empty, and may hold tabs and line breaks."""
    place: Place
    """Its `span` is where it stands among the paragraphs of its cell or note."""
    heading: bool = False
    """Whether its style makes it one."""


@dataclass(slots=True, eq=False)
class Exhibit:
    """Something that is shown, and whose content is not in the draft's text."""

    kind: Literal["picture", "equation object", "embedded spreadsheet", "embedded file"]
    width: float = 0
    """In points. 0 where it is not given."""
    height: float = 0
    description: str = ""
    """Its name and alternative text."""
    place: Place = Place(0)


@dataclass(slots=True, eq=False)
class Cell:
    place: Place
    items: list[Item] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Grid:
    number: int
    rows: list[list[Cell]]
    """Equally long. A merged cell is the same object in every position that it covers."""

    @property
    def cells(self) -> list[Cell]:
        return list(dict.fromkeys(cell for row in self.rows for cell in row))


class PageBreak:
    """One that the author asked for."""


Item = Paragraph | Grid | Exhibit | PageBreak


@dataclass(slots=True)
class Section:
    items: list[Item]
    running: str
    """The text of its headers and footers."""


def walk(items: Iterable[Item]) -> Iterator[Item]:
    """Each item, and after a table all that is in its cells."""
    for item in items:
        yield item
        if isinstance(item, Grid):
            for cell in item.cells:
                yield from walk(cell.items)


def text_of(items: Iterable[Item]) -> str:
    return "\n".join(item.text for item in walk(items) if isinstance(item, Paragraph) and item.text.strip())
