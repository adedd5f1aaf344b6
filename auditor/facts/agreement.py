"""Whether a printed figure agrees with a computed one, and how much that proves."""

from __future__ import annotations

import math
from collections.abc import Iterable

from auditor.facts.fact import Fact
from auditor.facts.roles import Role
from auditor.normalize.term import Term

PROOF = 1.2
"""The evidence, in decimal digits, that counts as beyond chance: odds of about 16 to 1."""
_MOST_DIGITS = 4.0


def window(fact: Fact) -> tuple[float, float]:
    """The values, in its own unit, that could have been printed so. Labs round, cut short and round up."""
    number, step = fact.number, fact.figure.step
    if fact.role is Role.LIMIT and fact.leaf.low == fact.leaf.high:
        step = 0.02 * abs(number)  # a limit of 1 or 5 is the regulation's own figure, not a rounded one
    return number - step * (1 - 1e-9), number + step * (1 - 1e-9)


def agrees(fact: Fact, term: Term, tolerance: float = 0.0) -> bool:
    """`tolerance` is a share of the computed value, allowed on top of all rounding."""
    low, high = window(fact)
    unit = fact.unit
    least, most = term.low - tolerance * abs(term.low), term.high + tolerance * abs(term.high)
    return unit.from_base(least) <= high and low <= unit.from_base(most)


def evidence(fact: Fact, term: Term) -> float:
    """How many digits an agreement is worth: 1 where one figure in ten of that size would agree by chance."""
    low, high = (fact.unit.to_base(end) for end in window(fact))
    if low <= 0 or term.low <= 0:
        return 0.0
    share_of_a_decade = math.log10(high / low) + math.log10(term.high / term.low)
    return min(max(-math.log10(max(share_of_a_decade, 1e-9)), 0.0), _MOST_DIGITS)


def weight(agreements: Iterable[tuple[Fact, Term]], tries: int) -> float:
    """The evidence of a column, less what so many `tries` would find by chance. A repeated figure counts once."""
    by_figure = {fact.number: evidence(fact, term) for fact, term in agreements}
    return sum(by_figure.values()) - math.log10(tries)
