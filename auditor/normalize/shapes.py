"""The shape of a piece of arithmetic."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from auditor.normalize.term import Term


def addends(term: Term) -> list[Term]:
    """The terms of a sum. Anything else is its own only term."""
    if term.op == "to-base" and term.args[0].op == "+":
        return addends(term.args[0])
    return [each for arg in term.args for each in addends(arg)] if term.op == "+" else [term]


def factors(term: Term) -> tuple[list[Term], list[Term]]:
    """What is multiplied, and what is divided by."""
    if term.op not in ("*", "/"):
        return [term], []
    (above, below), (over, under) = factors(term.args[0]), factors(term.args[1])
    return (above + over, below + under) if term.op == "*" else (above + under, below + over)


def parts(term: Term) -> Iterator[Term]:
    yield term
    for arg in term.args:
        yield from parts(arg)


def is_root(term: Term) -> bool:
    return term.op == "^" and term.args[1].value == 0.5


def has_root(term: Term) -> bool:
    return any(map(is_root, parts(term)))


def has_square(term: Term) -> bool:
    """Whether something in it is squared, or a divisor is written twice, as in 4π × 20 × 20."""
    twice = any(a.value == b.value != 4 for a, b in pairwise(factors(term)[1]))
    return twice or any(part.op == "^" and part.args[1].value == 2 for part in parts(term))


def has_circle(term: Term) -> bool:
    """Whether π or 4π is in it."""
    return any(not part.args and (3.139 < part.value < 3.143 or 12.55 < part.value < 12.58) for part in parts(term))
