"""A result that is given again: in a conclusion, in a summary, or among the terms of a sum."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, POWERS, Basis, Origin, Role, Sense
from auditor.facts.route import Route, Step
from auditor.read.inputs import Inputs
from auditor.read.scope import Entry


def _quoting(fact: Fact, *, binding: bool = False) -> Route:
    return Route(fact.term, Basis.IN_SCOPE, ("quoted",), step=Step.QUOTATION, binding=binding)


def _has_inputs(entry: Entry) -> bool:
    return bool(entry.calculation.own(*POWERS, Role.MEASURED_FIELD) or entry.fact.mention.worked)


def _originals(inputs: Inputs, entries: Iterable[Entry]) -> Iterator[Fact]:
    """The same figure where it is worked out. A ratio against a limit of 1 may be quoted from its density."""
    target, calculation = inputs.target, inputs.calculation
    roles = (Role.RATIO, *EXPOSURES) if target.role is Role.RATIO else (target.role,)
    for entry in entries:
        fact = entry.fact
        other_row = entry.calculation.block is calculation.block and not calculation.running
        same_unit = fact.unit is target.unit or target.role is Role.RATIO
        if fact.role in roles and same_unit and fact.figure is not target.figure and not other_row:
            earlier = (entry.calculation.order, fact.position) < (calculation.order, target.position)
            if earlier or (_has_inputs(entry) and not _stands_alone(inputs)):
                yield fact


def _quotations(inputs: Inputs, *, in_its_passage: bool = False) -> Iterator[Route]:
    entries = inputs.scope.printed.get(inputs.target.number, [])
    if in_its_passage:
        entries = [entry for entry in entries if entry.calculation.block is inputs.calculation.block]
    return map(_quoting, islice(_originals(inputs, entries), 1))


def _stands_alone(inputs: Inputs) -> bool:
    """Whether it has a working of its own."""
    return bool(inputs.facts(*POWERS, Role.MEASURED_FIELD) or inputs.target.mention.worked)


def _highest_in_a_table(inputs: Inputs) -> Fact | None:
    target = inputs.target
    rows = [row for row in inputs.scope.calculations if not row.running and row.order < inputs.calculation.order]
    results = [fact for row in rows for fact in row.own(target.role) if fact.dimension is target.dimension]
    return max(results, key=lambda fact: fact.base, default=None)


def first(inputs: Inputs) -> Iterator[Route]:
    """Tried before any formula, for a figure that has no working of its own or that repeats its own passage."""
    target = inputs.target
    if _stands_alone(inputs):
        yield from _quotations(inputs, in_its_passage=True) if inputs.calculation.running else ()
        return
    yield from _quotations(inputs)
    if inputs.calculation.running and (highest := _highest_in_a_table(inputs)):
        yield _quoting(highest, binding=Sense.MAXIMUM in target.senses and target.mention.origin is not Origin.OPERAND)


def last(inputs: Inputs) -> Iterator[Route]:
    """Tried after the formulas. A row that has its own power must follow from it."""
    if inputs.calculation.running or not inputs.facts(*POWERS, *EXPOSURES):
        yield from _quotations(inputs)


def power(inputs: Inputs) -> Iterator[Route]:
    """A summary may give again the power that an earlier table worked out."""
    if not inputs.calculation.running and not inputs.facts(*POWERS) and inputs.calculation.own(Role.RATIO):
        yield from _quotations(inputs) if inputs.target.figure.digits > 2 else ()
