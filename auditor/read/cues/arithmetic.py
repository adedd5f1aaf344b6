"""Cues from the shape of the arithmetic that is printed for a figure."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.facts.calculation import Statements
from auditor.facts.fact import Meaning
from auditor.facts.roles import Role, Strength
from auditor.normalize import units as u
from auditor.normalize.shapes import addends, factors, has_circle, is_root
from auditor.normalize.term import Term
from auditor.normalize.units import Dimension
from auditor.read.slots import Slot

_LIMIT_DIVISORS = (1500, 300, 200, 150, 40)


def _is_a_share(term: Term) -> bool:
    """A figure, or one over another, that is not in decibels. A field's share is squared."""
    if term.op == "^" and term.args[0].op == "/" and term.args[1].value == 2:
        term = term.args[0]
    parts = term.args if term.op == "/" else (term,)
    return all(not part.args and part.source and not (part.source.unit and part.source.unit.decibels) for part in parts)


def an_addition_of_shares(slot: Slot) -> Iterator[Meaning]:
    """Small positive terms added up, with no power or gain for a result, are a sum over transmitters."""
    unit = slot.units[-1] if slot.units else u.PLAIN
    if not slot.first.worked or unit.dimension not in (Dimension.NUMBER, Dimension.DENSITY, Dimension.E_FIELD):
        return
    terms = addends(slot.first.worked[0])
    if len(terms) > 1 and all(map(_is_a_share, terms)) and any(term.value % 1 > 0 for term in terms):
        yield Meaning(Role.SUM, unit, Strength.STRONG, "it adds up shares")


def the_exclusion_formula(slot: Slot, statements: Statements) -> Iterator[Meaning]:
    """(P / d) × √f is the exclusion value, even where a lab writes "mW" after it. 3 × d / √f is the threshold."""
    if not slot.first.worked or not statements.sar_exclusion:
        return
    above, below = factors(slot.first.worked[0])
    if any(map(is_root, above)) and below:
        yield Meaning(Role.SAR_VALUE, u.PLAIN, Strength.STRONG, "it has the shape of (P/d)·√f")
    elif any(map(is_root, below)):
        yield Meaning(Role.LIMIT, u.MW, Strength.STRONG, "it has the shape of 3·d/√f")
    elif not slot.units and len(above) == 2 and len(below) == 1:
        yield Meaning(Role.SAR_VALUE, u.PLAIN, Strength.WEAK, "it has the shape of (P/d)·√f, less the root")


def the_far_field_formula(slot: Slot) -> Iterator[Meaning]:
    """A quotient with π in it is a density, and its root is a distance."""
    if not slot.first.worked or not has_circle(slot.first.worked[0]):
        return
    term, unit = slot.first.worked[0], slot.units[-1] if slot.units else None
    if is_root(term) and (unit is None or unit.dimension is Dimension.LENGTH):
        yield Meaning(Role.SAFE_DISTANCE, unit or u.CM, Strength.STRONG, "it has the shape of √(PG/4πS)")
    elif unit is None or unit.dimension is Dimension.DENSITY:
        strength = Strength.STRONG if unit else Strength.WEAK
        yield Meaning(Role.DENSITY, unit or u.MW_CM2, strength, "it has the shape of PG/4πR²")


def a_limit_s_formula(slot: Slot) -> Iterator[Meaning]:
    """A frequency over 1500 or 300 is a limit, even where it is called S."""
    if slot.first.worked and slot.units and slot.units[-1].dimension is Dimension.DENSITY:
        term = slot.first.worked[0]
        if term.op == "/" and not term.args[0].args and not term.args[1].args and term.args[1].value in _LIMIT_DIVISORS:
            yield Meaning(Role.LIMIT, slot.units[-1], Strength.STRONG, "it has the shape of f/1500")
