"""A block with the reading that the chooser has given it."""

from __future__ import annotations

from dataclasses import dataclass, field

from auditor.facts.calculation import Calculation, Misprint, Setting
from auditor.facts.fact import Meaning
from auditor.read.slots import Block, Slot

Assignment = dict[Slot, Meaning | None]


@dataclass(slots=True, eq=False)
class Chosen:
    """A block, where it stands, and how it is read."""

    block: Block
    order: int
    setting: Setting
    meanings: Assignment
    misprints: list[tuple[Misprint, Slot, Slot | None]] = field(default_factory=list)
    calculations: list[Calculation] = field(default_factory=list)
    built_from: Assignment | None = None
    """The meanings that `calculations` has."""
