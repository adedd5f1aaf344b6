"""Cues from what a figure is called."""

from __future__ import annotations

import re
from collections.abc import Iterator

from auditor.facts.calculation import Statements
from auditor.facts.fact import Meaning
from auditor.facts.roles import Model, Origin, Role, Sense, Strength
from auditor.normalize.units import CM, DB, DBI, MM, PLAIN, Dimension, Unit
from auditor.read import verdicts
from auditor.read.cues.units import possible_units
from auditor.read.lexicon.models import VOCABULARIES
from auditor.read.lexicon.namings import Naming, naming_of
from auditor.read.lexicon.words import senses_of, symbols_of
from auditor.read.slots import Slot
from auditor.read.taught import Taught, entry_for

_TAUGHT_ROLES = {role.value: role for role in Role} | {"tune-up": Role.POWER}
_BARE_SYMBOLS = frozenset({Sense.GAIN, Sense.POWER})
"""A result needs a unit or a name. An input may be a bare G or P, since a result must then bear it out."""
_ANOTHER_THING = re.compile(r"(?i)\W*(?:or more |away )?(?:from|above|below|off|to) (?:the|a|any|each) ")
_FORMULA = re.compile(r"[^\s=]*[/^*][^=\t]*")
_UNIT = re.compile(r"[(\[][A-Za-z]+/c?m\S{0,2}[)\]]")
_AT = re.compile(r"(?i)(?:\bat|@)\s?$")
_THEN_A_LIMIT = re.compile(r"(?i)\s(?:[a-z/]+\s){0,3}limit\b")
_AN_ARTICLE = re.compile(r"\b(?:[Tt]he|a)\s$")
_RADIATES = re.compile(r"(?i)antenna|radiat|device|transmit|eut|equipment|unit|product|source|module")


def taught(slot: Slot, entries: Taught) -> Iterator[Meaning]:
    """The user's own labels outrank every other cue."""
    if entry := entry_for(slot.label, entries):
        role = _TAUGHT_ROLES[entry[1]]
        printed = [DBI if role is Role.GAIN and unit is DB else unit for unit in slot.units]
        for unit in printed[-1:] or possible_units(role, slot):
            yield Meaning(role, unit, Strength.TAUGHT, f'the labels file has "{entry[0]}"')


def _naming(slot: Slot, unit: Unit | None) -> tuple[Naming, Strength, str] | None:
    """The nearest words that say anything win. A symbol, or words further off, need a unit to bear them out."""
    near = senses_of(slot.label)
    borne_out = Strength.FAIR if unit else Strength.WEAK
    symbols = symbols_of(slot.label) if unit else symbols_of(slot.label) & _BARE_SYMBOLS
    attempts = [(near, Strength.STRONG, "its label"), (near | symbols, borne_out, "its symbol")]
    if slot.wider and unit and unit.dimension not in (Dimension.GAIN, Dimension.FREQUENCY):  # those say enough
        attempts.append((senses_of(slot.wider) | symbols_of(slot.wider), borne_out, "words before it"))
    for senses, most, source in attempts:
        naming = naming_of(senses, unit)
        if naming and naming.needs:
            return naming, min(naming.strength, most), source
    by_unit = naming_of(frozenset(), unit)
    return (by_unit, by_unit.strength, "its unit") if by_unit else None


def named(slot: Slot) -> Iterator[Meaning]:
    """The lexicon's role for the label and the unit."""
    if not slot.first.its_value and not slot.twin:
        return
    units = [unit if unit.dimension is not Dimension.OTHER else None for unit in slot.units]
    if units == [None] and Sense.ESTIMATED not in senses_of(slot.label):
        yield Meaning(Role.NO_BEARING, slot.units[0], Strength.STRONG, "its unit is of another quantity")
        return
    for printed in reversed(units or [None]):
        if found := _naming(slot, printed):
            naming, strength, source = found
            sure = naming.unit or printed
            for unit in [sure] if sure else possible_units(naming.role, slot):
                yield Meaning(naming.role, unit, strength, source)


def called_a_limit_afterwards(slot: Slot) -> Iterator[Meaning]:
    """In "below the 0.6 mW/cm² power density limit" the noun follows its figure."""
    unit = slot.units[-1] if slot.units else None
    if unit and unit.dimension in (Dimension.DENSITY, Dimension.E_FIELD) and _THEN_A_LIMIT.match(slot.tail):
        before = slot.first.figure.source.string[: slot.first.figure.start]
        if _AN_ARTICLE.search(before[-6:]):
            yield Meaning(Role.LIMIT, unit, Strength.STRONG, "it is called a limit")


def named_in_a_model(slot: Slot, statements: Statements) -> Iterator[Meaning]:
    """A diameter or a boundary has a bearing only in a report that uses a near-field model."""
    if not statements.models or not slot.first.its_value:
        return
    unit = slot.units[-1] if slot.units else None
    for senses in _senses_near_and_far(slot):
        for model in statements.models:
            namings = VOCABULARIES[model].namings.get(unit.dimension if unit else None, ())
            if naming := next((each for each in namings if each.needs <= senses), None):
                yield Meaning(naming.role, naming.unit or unit or PLAIN, naming.strength, f"its label in {model.value}")
                return


def _senses_near_and_far(slot: Slot) -> Iterator[frozenset[Sense]]:
    """A formula may stand between a label and its value, and its symbols then name other things."""
    label, lead = _FORMULA.sub("", _UNIT.sub(" ", slot.label)), senses_of(slot.first.lead)
    yield senses_of(label) | (lead & {Sense.FEED})
    if not senses_of(label) & {Sense.SAFE, Sense.REACHED, Sense.SEPARATION, Sense.DISTANCE}:
        yield lead if slot.first.origin is Origin.SHEET else frozenset()
        yield symbols_of(label)


def before_a_region_s_verdict(slot: Slot, statements: Statements) -> Iterator[Meaning]:
    """A hazard study's summary gives each region a density and a verdict, with the unit far above in a header."""
    figure = slot.first.figure
    if Model.APERTURE in statements.models and not slot.units and not figure.whole and verdicts.after(figure):
        for unit in possible_units(Role.DENSITY, slot):
            yield Meaning(Role.DENSITY, unit, Strength.FAIR, "a region's verdict follows it")


def _is_from_something_else(slot: Slot) -> bool:
    of_people = senses_of(slot.label) & {Sense.PERSON, Sense.REACHED, Sense.SAFE} or _RADIATES.search(slot.tail[:50])
    return bool(_ANOTHER_THING.match(slot.tail)) and not of_people


def kept_from_people(slot: Slot) -> Iterator[Meaning]:
    """A length from a person is a separation, whatever it is called. One from a wall or a cable is none."""
    if not slot.units or slot.units[-1].dimension is not Dimension.LENGTH or slot.first.origin is not Origin.TEXT:
        return
    after = senses_of(slot.tail)
    if Sense.SIZE in senses_of(slot.tail[:12]):
        yield Meaning(Role.NO_BEARING, slot.units[-1], Strength.STRONG, "it is the size of something")
    elif Sense.PERSON in after or Sense.SEPARATION in senses_of(slot.tail[:24]):
        yield Meaning(Role.DISTANCE, slot.units[-1], Strength.FAIR, "it is kept from people")
    elif slot.units[-1] in (CM, MM) and _AT.search(slot.first.figure.source.string[: slot.first.figure.start][-5:]):
        if not _is_from_something_else(slot):
            yield Meaning(Role.DISTANCE, slot.units[-1], Strength.FAIR, "something is given at it")
    elif _is_from_something_else(slot):
        yield Meaning(Role.NO_BEARING, slot.units[-1], Strength.STRONG, "it is measured from something else")
