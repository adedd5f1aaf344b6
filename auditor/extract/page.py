"""What is on a page, whichever kind of file it came from."""

from __future__ import annotations

from dataclasses import dataclass, field

from auditor.facts.calculation import Overprint
from auditor.normalize.text import Box, Frame, Text, Word


@dataclass(slots=True, eq=False)
class Line:
    chunks: list[Text]
    """Runs of words with no wide gap in them, left to right."""
    top: float
    bottom: float
    text: Text = field(init=False)

    def __post_init__(self) -> None:
        self.text = self.chunks[0] if len(self.chunks) == 1 else Text.join("\t", self.chunks)

    @property
    def words(self) -> list[Word]:
        return self.text.words


@dataclass(slots=True, eq=False)
class Table:
    rows: list[list[Text]]
    """Equally long. A merged cell is the same object in every position that it covers."""
    lines: list[Line]
    """The same words as running text, for when the table turns out to be mere layout."""
    ruled: bool = True
    """False where the columns were inferred from alignment."""

    @property
    def top(self) -> float:
        return self.lines[0].top


Block = Line | Table


@dataclass(slots=True)
class Rule:
    """A straight stroke: a horizontal one lies at y = `at` from x = `start` to `end`, a vertical one the reverse."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Marks:
    """A page before its layout is worked out."""

    frame: Frame
    words: list[Word] = field(default_factory=list)
    across: list[Rule] = field(default_factory=list)
    down: list[Rule] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    altered: bool = False
    """Whether the words are not those of the page's plain text, since some are hidden or were typed onto it."""
    overprints: list[Overprint] = field(default_factory=list)
    unread: list[Box] = field(default_factory=list)
    """Pictures of print that stand where unseen text is: a scan, or a patch over a figure."""
    scanned: list[Word] = field(default_factory=list)
    """The unseen words that a scanner read from those pictures."""
    beneath: bool = False
    """Whether they lie under the picture, where they may also be an old page that was pasted over."""


@dataclass(slots=True)
class Page:
    number: int
    text: str
    """The plain text, which every page has."""
    blocks: list[Block] = field(default_factory=list)
    """Top to bottom. Empty for a page that was sifted out."""
    overprints: list[Overprint] = field(default_factory=list)
    illegible: bool = False
    """Whether one figure is printed on another, and neither is covered."""

    @property
    def lines(self) -> list[Line]:
        return [line for block in self.blocks for line in (block.lines if isinstance(block, Table) else [block])]
