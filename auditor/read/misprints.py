"""The misprinted headings that the chooser may try: two that are swapped, or one with a wrong unit."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from auditor.facts.calculation import Heading, Misprint
from auditor.facts.fact import Meaning
from auditor.facts.roles import POWERS, Role
from auditor.normalize import units as u
from auditor.read.chosen import Chosen
from auditor.read.slots import Slot
from auditor.read.support import Support

_CONFUSED_UNITS = ((u.MW_CM2, u.W_M2, u.MW_M2, u.W_CM2), (u.MW, u.WATT))


def headings_of(chosen: Chosen) -> Iterator[Heading]:
    for misprint, slot, other in chosen.misprints:
        row = next(iter(slot.mentions))
        calculation = chosen.calculations[row]
        by_mention = {fact.mention: fact for fact in calculation.facts}
        partner = by_mention.get(other.mentions[row]) if other and row in other.mentions else None
        yield Heading(misprint, by_mention[slot.first], calculation, slot.units[-1], partner)


def swaps(chosen: Chosen) -> Iterator[tuple[Misprint, dict[Slot, Meaning]]]:
    columns = [
        (slot, meaning)
        for slot, meaning in chosen.meanings.items()
        if meaning and slot.in_table and slot.units and not slot.first.figure.unit
    ]
    for (left, a), (right, b) in pairwise(columns):
        if a.unit.dimension is b.unit.dimension and (a.role, a.unit) != (b.role, b.unit):
            yield Misprint.SWAPPED, {left: b, right: a}


def other_units(chosen: Chosen) -> Iterator[tuple[Misprint, dict[Slot, Meaning]]]:
    for family in _CONFUSED_UNITS:
        for printed in family:
            slots = {s: m for s, m in chosen.meanings.items() if m and m.unit is printed and printed in s.units}
            for unit in family:
                if slots and unit is not printed:
                    yield Misprint.UNIT, {slot: replace(meaning, unit=unit) for slot, meaning in slots.items()}


def may_mend(misprint: Misprint, changes: dict[Slot, Meaning], chosen: Chosen, support: Support) -> bool:
    """A density that is ten times too high is a slip. Only a limit that is out by as much shows a wrong unit."""
    if misprint is Misprint.SWAPPED:
        return not support.unexplained.isdisjoint(changes)
    if limits := [slot for slot, meaning in changes.items() if meaning.role is Role.LIMIT]:
        return not all(map(support.fits, limits))
    return all(meaning.role in POWERS for meaning in changes.values()) and not chosen.block.running


def has_its_limit(misprint: Misprint, changes: dict[Slot, Meaning], trial: Support) -> bool:
    """Whether a limit that is given another unit is then the regulation's."""
    limits = [slot for slot, meaning in changes.items() if meaning.role is Role.LIMIT]
    return misprint is Misprint.SWAPPED or not limits or any(map(trial.fits, limits))
