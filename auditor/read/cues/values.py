"""Cues from the figures themselves, and from what stands around them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from auditor.facts.calculation import Statements
from auditor.facts.fact import Meaning
from auditor.facts.roles import POWERS, RESULTS, Origin, Role, Sense, Strength
from auditor.normalize import units as u
from auditor.normalize.tokens import Bound, Figure, PlusMinus, Range
from auditor.normalize.units import Dimension, Unit
from auditor.read.cues.units import possible_units
from auditor.read.lexicon.words import senses_of
from auditor.read.slots import Slot
from auditor.regulations.fcc import ERP_TABLE, SAR_1G, SAR_10G

_FLAT_LIMITS = {Dimension.DENSITY: (0.2, 1.0, 5.0), Dimension.E_FIELD: (28, 27.5, 61, 61.4, 137)}
_OPEN_ENDED = re.compile(r"(?i)\b(?:than|above|below|between|up to|exceeding|beyond|under|over)\s$")
_WIDTHS = (1.4, 5, 10, 15, 20, 40, 80, 160, 320)
_TEST_RANGES = (100, 300, 1000)
_FIGURES_SAMPLED = 8
_HIGHEST_DBM = 130
_NO_PLAIN_DENSITY = frozenset({Sense.LIMIT, Sense.RATIO, Sense.SUM, Sense.TOTAL, Sense.MARGIN, Sense.DISTANCE})
_BOUNDS = ("3.0", "3.00", "7.5", "7.50")
_BOUNDING = frozenset({Sense.LIMIT, Sense.THRESHOLD})


def _unit(slot: Slot, *dimensions: Dimension) -> Unit | None:
    return next((unit for unit in slot.units if unit.dimension in dimensions), None)


def _is_round(figure: Figure, unit: Unit) -> bool:
    """A separation is chosen, and people choose 20 cm, 5 mm or 3 feet."""
    if unit in (u.CM, u.METRE):
        return round(unit.to_base(figure.high), 6) % 5 == 0
    return figure.high % 1 == 0


def _may_be_an_exclusion(slot: Slot, statements: Statements) -> bool:
    """No other evaluation is made at a few millimetres."""
    return statements.sar_exclusion or (slot.in_table and any(u.MM in other.units for other in slot.neighbours))


def a_regulation_s_figure(slot: Slot, statements: Statements) -> Iterator[Meaning]:
    """A result almost never comes to exactly 1 mW/cm², 61 V/m or 3.0. Those are limits."""
    unit = _unit(slot, *_FLAT_LIMITS)
    if slot.first.worked:
        return
    if unit and all(round(unit.to_base(f.high), 6) in _FLAT_LIMITS[unit.dimension] for f in slot.figures):
        strength = Strength.WEAK if slot.in_table else Strength.FAIR  # a column's header says more
        yield Meaning(Role.LIMIT, unit, strength, "it is a regulation's own figure")
    elif not slot.units and slot.first.its_value:
        senses, numbers = senses_of(slot.label), {figure.high for figure in slot.figures}
        of_exclusion = _may_be_an_exclusion(slot, statements) and numbers <= {SAR_1G, SAR_10G}
        if (of_exclusion and (slot.in_table or Sense.SAR in senses)) or (numbers == {1} and Sense.LIMIT in senses):
            yield Meaning(Role.LIMIT, u.PLAIN, Strength.FAIR, "it is a regulation's own figure")


def the_exclusion_s_bound(slot: Slot, statements: Statements) -> Iterator[Meaning]:
    """Under the SAR exclusion a threshold of 3.0 or 7.5 is the plain bound, even below a header that says mW."""
    senses = senses_of(slot.label)
    are_bounds = all(figure.text in _BOUNDS and not figure.unit for figure in slot.figures)
    of_pth = re.search(r"(?i)\bp ?_?th\b|exempt", slot.label)
    if statements.sar_exclusion and u.MW in slot.units and are_bounds and senses & _BOUNDING and not of_pth:
        yield Meaning(Role.LIMIT, u.PLAIN, Strength.STRONG, "it is the exclusion's own bound")


def right_of_a_comparison(slot: Slot) -> Iterator[Meaning]:
    """In "0.44 < 3" and "1.94 mW, which is less than 20 mW", the second figure is the limit of the first."""
    if slot.first.compared and (slot.first.compared.its_value or slot.units):
        unit = slot.units[-1] if slot.units else possible_units(Role.LIMIT, slot)[0]
        yield Meaning(Role.LIMIT, unit, Strength.STRONG, "a figure is said to be under it")


def _is_too_exact_to_be_chosen(slot: Slot) -> bool:
    """A "minimum" of 12.6 cm, or any 117.605 cm on a sheet."""
    if all(figure.whole for figure in slot.figures):
        return False
    senses = senses_of(slot.label)
    on_a_sheet = slot.first.origin is Origin.SHEET and Sense.SIZE not in senses
    return Sense.MINIMUM in senses or (on_a_sheet and len(f"{slot.first.figure.high:g}".strip("0.")) > 5)


def chosen_or_computed(slot: Slot) -> Iterator[Meaning]:
    """A "safe" or "minimum" distance is an input where it is round, and a result where it is not."""
    unit = _unit(slot, Dimension.LENGTH)
    if unit is None or unit is u.MM:
        return
    senses = senses_of(slot.label)
    if all(_is_round(figure, unit) for figure in slot.figures) and not slot.first.worked:
        if (senses | senses_of(slot.wider)) & {Sense.SAFE, Sense.REACHED}:
            yield Meaning(Role.DISTANCE, unit, Strength.FAIR, "it is a round distance")
    elif slot.solved_for or _is_too_exact_to_be_chosen(slot):
        yield Meaning(Role.SAFE_DISTANCE, unit, Strength.FAIR, "it is solved for, and not round")


def a_target_with_its_tolerance(slot: Slot) -> Iterator[Meaning]:
    """17±1 is a power, although the header may give only the unit of its tolerance."""
    of_tuning = slot.units == (u.DB,) and senses_of(slot.label) & {Sense.TUNE_UP, Sense.TOLERANCE}
    if of_tuning and isinstance(slot.first.figure, PlusMinus):
        yield Meaning(Role.POWER, u.DBM, Strength.STRONG, "it is a target with its tolerance")


def a_test_range(slot: Slot) -> Iterator[Meaning]:
    """Emissions are measured at 1, 3 or 10 m. Beside a field in dBµV/m, that is no separation from people."""
    unit = _unit(slot, Dimension.LENGTH)
    at_a_range = unit is u.METRE and all(figure.high * 100 in _TEST_RANGES for figure in slot.figures)
    if (
        at_a_range
        and Sense.PERSON not in senses_of(slot.tail)
        and any(u.DBUV_M in other.units for other in slot.neighbours)
    ):
        yield Meaning(Role.TEST_DISTANCE, u.METRE, Strength.STRONG, "a field was measured at it")


def a_channel_width(slot: Slot) -> Iterator[Meaning]:
    """In "802.11n 20MHz" the figure is a width. No such radio works at 20 MHz."""
    may_be_a_width = slot.units == (u.MHZ,) and slot.first.figure.high in _WIDTHS
    if may_be_a_width and not slot.in_table and Sense.FREQUENCY not in senses_of(slot.label):
        yield Meaning(Role.NO_BEARING, u.MHZ, Strength.STRONG, "it is the width of a channel")


def a_field_that_gives_the_power(slot: Slot, statements: Statements) -> Iterator[Meaning]:
    """The SAR exclusion has no field for a result, so a field in its working is the measurement behind the power."""
    unit = _unit(slot, Dimension.E_FIELD)
    if unit and statements.sar_exclusion and not slot.in_table:
        yield Meaning(Role.MEASURED_FIELD, unit, Strength.FAIR, "the exclusion has no field for a result")


def in_its_limit_s_unit(slot: Slot) -> Iterator[Meaning]:
    """A column that is called a density, and has no unit, is in that of the limit which it is held against."""
    senses = senses_of(slot.label)
    if slot.units or not slot.in_table or Sense.DENSITY not in senses or senses & _NO_PLAIN_DENSITY:
        return
    densities = [(other, unit) for other in slot.neighbours if (unit := _unit(other, Dimension.DENSITY))]
    if len(densities) == 1 and Sense.LIMIT in senses_of(densities[0][0].label):
        yield Meaning(Role.DENSITY, densities[0][1], Strength.FAIR, "it is in the unit of its limit")


def a_term_of_the_sum(slot: Slot) -> Iterator[Meaning]:
    """Bare fractions to the left of a column of sums are its terms, and are headed by their radios."""
    if slot.units or not slot.in_table or not all(0 <= figure.high < 2 and not figure.whole for figure in slot.figures):
        return
    later = slot.neighbours[slot.neighbours.index(slot) + 1 :]
    if any(senses_of(other.label) & {Sense.SUM, Sense.TOTAL} and not other.units for other in later):
        yield Meaning(Role.RATIO, u.PLAIN, Strength.FAIR, "a sum follows it")


_RIVALS: dict[Dimension | None, tuple[Role, ...]] = {
    Dimension.POWER: (Role.EIRP, Role.ERP, Role.LIMIT, Role.GREATER_POWER),
    Dimension.DENSITY: (Role.DENSITY, Role.LIMIT, Role.SUM),
    Dimension.E_FIELD: (Role.FIELD, Role.LIMIT),
    Dimension.H_FIELD: (Role.FIELD, Role.LIMIT),
    Dimension.LENGTH: (Role.SAFE_DISTANCE,),
    Dimension.GAIN: (Role.MAX_GAIN,),
    Dimension.DECIBEL: (Role.LOSS, Role.GAIN, Role.TOLERANCE, Role.DUTY, Role.MARGIN),
    Dimension.NUMBER: (Role.RATIO, Role.DUTY),
    None: (Role.RATIO, Role.SAR_VALUE, Role.SUM, Role.DENSITY, Role.LIMIT, Role.GAIN, Role.POWER, Role.FREQUENCY),
}


def whatever_its_unit_allows(slot: Slot) -> Iterator[Meaning]:
    """The next lab will use a word that we do not know. Arithmetic may then still find the role."""
    if u.DBUV_M in slot.units or (not slot.units and not slot.in_table and not slot.first.computed):
        return
    for printed in slot.units or (None,):
        roles = _RIVALS.get(printed.dimension if printed else None, ())
        for role in roles if printed or slot.in_table else (Role.RATIO, Role.SAR_VALUE, Role.DENSITY):
            for unit in [printed] if printed else possible_units(role, slot):
                as_gain = role is Role.GAIN and unit is u.DB
                yield Meaning(role, u.DBI if as_gain else unit, Strength.FAINT, "its unit allows it")


def _is_in_range(role: Role, unit: Unit, figure: Figure) -> bool:
    value = unit.to_base(figure.high)
    if role in POWERS or role is Role.LIMIT:
        return abs(figure.high) < _HIGHEST_DBM if unit.decibels else value >= 0
    if role is Role.FREQUENCY:
        return 0.003 <= value <= 300_000
    if role is Role.DUTY:
        return value > 0 and (value <= 1 or bool(unit.decibels) or (unit is u.PLAIN and value <= 100))
    if role in (Role.CHAINS, Role.SLOTS):
        return figure.whole and 1 <= value <= 8
    if role in (Role.DISTANCE, Role.SAFE_DISTANCE):
        return value >= 0
    return value > 0 if role is Role.GAIN else True


def _states_a_scope(role: Role, figure: Figure) -> bool:
    """In a sentence, "100 MHz to 6 GHz" and "≤ 50 mm" say where a rule holds."""
    if role is Role.FREQUENCY:
        before = figure.source.string[max(figure.start - 14, 0) : figure.start]
        return isinstance(figure, Bound) or figure.high > 3 * figure.low or bool(_OPEN_ENDED.search(before))
    if role in (Role.DISTANCE, Role.SAFE_DISTANCE):
        under = isinstance(figure, Bound) and figure.source.string[: figure.start].rstrip(" =")[-1:] in "<≤"
        return under or isinstance(figure, Range)
    return False


def _is_a_row_of_a_rule(figure: Figure) -> bool:
    """No radio works over just 300-1500 MHz. That is where a formula holds."""
    return any((figure.low, figure.high) == (band.low, band.high) for band in ERP_TABLE.bands)


def _may_be_a_bare_result(meaning: Meaning, slot: Slot) -> bool:
    """A bare whole number is a count or the number of a note. And an unnamed share is under 2."""
    if not slot.units and all(figure.whole for figure in slot.figures):
        return False
    a_share = meaning.role in (Role.SUM, Role.RATIO) and meaning.unit is u.PLAIN
    return not a_share or meaning.strength >= Strength.FAIR or any(figure.high < 2 for figure in slot.figures)


def _may_be_an_exclusion_value(meaning: Meaning, slot: Slot, statements: Statements) -> bool:
    in_place = _may_be_an_exclusion(slot, statements) or meaning.strength >= Strength.STRONG
    return in_place and (slot.in_table or not isinstance(slot.first.figure, Bound))


def _may_be_solved_for(meaning: Meaning, slot: Slot) -> bool:
    """A round distance in a sentence would now and then fit by chance, so it needs some word to call it a result."""
    if meaning.strength > Strength.FAINT:
        return not (slot.quoted and _is_round(slot.first.figure, meaning.unit))
    chosen = not slot.in_table and _is_round(slot.first.figure, meaning.unit) and not slot.solved_for
    return meaning.unit is not u.MM and (not chosen or Sense.MINIMUM in senses_of(slot.label))


def _suits_its_role(meaning: Meaning, slot: Slot, statements: Statements) -> bool:
    role = meaning.role
    if role in (*RESULTS, Role.RATIO) and not _may_be_a_bare_result(meaning, slot):
        return False
    if role is Role.SAR_VALUE:
        return _may_be_an_exclusion_value(meaning, slot, statements)
    if role is Role.SAFE_DISTANCE:
        return _may_be_solved_for(meaning, slot)
    if role is Role.LIMIT and meaning.unit is u.MW and not slot.units and _may_be_an_exclusion(slot, statements):
        return any(figure.high > SAR_10G for figure in slot.figures)
    return True


def _is_said_to_be_negative(meaning: Meaning, slot: Slot) -> bool:
    """A named power in watts with a minus sign is a slip to report. In a sentence the sign may be a dash."""
    named = meaning.role in POWERS and meaning.strength >= Strength.FAIR and meaning.unit in slot.units
    return named and slot.first.origin.is_listed and not meaning.unit.decibels and slot.first.figure.high < 0


def is_plausible(meaning: Meaning, slot: Slot, statements: Statements) -> bool:
    """The veto on every cue but the user's."""
    figures = [mention.figure for mention in islice(slot.mentions.values(), _FIGURES_SAMPLED)]
    if slot.first.origin is Origin.TEXT and _states_a_scope(meaning.role, figures[0]):
        return False
    if not slot.in_table and meaning.role is Role.FREQUENCY and _is_a_row_of_a_rule(figures[0]):
        return False
    if _is_said_to_be_negative(meaning, slot):
        return True
    in_range = sum(_is_in_range(meaning.role, meaning.unit, figure) for figure in figures)
    return 2 * in_range >= len(figures) and _suits_its_role(meaning, slot, statements)
