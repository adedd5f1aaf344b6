"""What cues look at: the figures that share a label, before any of them has a role."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field

from auditor.facts.calculation import Verdict
from auditor.facts.fact import Mention
from auditor.facts.roles import Origin
from auditor.facts.subject import Subject
from auditor.normalize.tokens import Figure
from auditor.normalize.units import Unit


@dataclass(slots=True, eq=False)
class Slot:
    """A column of a table, or one figure of a passage."""

    label: str
    """Its header path, or the words next to it."""
    units: tuple[Unit, ...]
    """Those printed for it. A header may name two."""
    mentions: dict[int, Mention]
    """By the index of the row."""
    column: Hashable
    wider: str = ""
    """Words further off: the start of its sentence, or the title of its list."""
    tail: str = ""
    """The rest of its sentence."""
    twin: Slot | None = None
    """The slot just before it, which it may restate in another unit."""
    quoted: bool = False
    """It stands in a sentence that states a rule or a condition, and not a fact about the product."""
    solved_for: bool = False
    """An earlier formula gives its symbol in terms of others."""
    subheader: str = ""
    neighbours: list[Slot] = field(default_factory=list)
    """The slots of its table, or those around it in its passage, in order."""

    @property
    def first(self) -> Mention:
        return next(iter(self.mentions.values()))

    @property
    def figures(self) -> list[Figure]:
        return [mention.figure for mention in self.mentions.values()]

    @property
    def in_table(self) -> bool:
        return self.first.origin in (Origin.ROW, Origin.MERGED_CELL)


@dataclass(slots=True)
class RowHead:
    """What a row has besides its figures."""

    label: str = ""
    subject: Subject = field(default_factory=Subject)
    totals: bool = False
    verdict: Verdict | None = None
    garbled: str = ""


@dataclass(slots=True, eq=False)
class Block:
    """A table, or one calculation's worth of a passage, as slots by rows."""

    slots: list[Slot]
    rows: list[RowHead]
    running: bool = False
    salvaged: bool = False
    labelled: bool = False
    """Although it is salvaged, each run of figures has its own label, so no column was guessed."""

    def __post_init__(self) -> None:
        if not self.running:
            for slot in self.slots:
                slot.neighbours = self.slots
                for mention in slot.mentions.values():
                    mention.heading = slot.label
