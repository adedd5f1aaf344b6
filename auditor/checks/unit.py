"""A figure is right, but in another unit than the one printed.

Raised when a limit and its result both fit another unit, so that the label is the slip and the numbers stand. A
negative power or density in a linear unit is an error.

Example: a limit of f/1500 = 0.293 labelled mW/m². It is in mW/cm².

Reference: 1 mW/cm² = 10 W/m².
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Suspicion, about
from auditor.facts.calculation import Heading, Misprint
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, Basis, Role
from auditor.normalize.units import Dimension
from auditor.normalize.working import pretty
from auditor.verify.outcomes import Confirmed, Differs


def _mislabelled(heading: Heading) -> Suspicion:
    fact = heading.fact
    printed, right = pretty(heading.printed_unit.name), pretty(fact.unit.name)
    message = f"{fact.figure.text} is labelled {printed}, but is right only in {right}."
    reference = "1 mW/cm² = 10 W/m²" if fact.dimension is Dimension.DENSITY else ""
    cause = "two headings are swapped" if heading.misprint is Misprint.SWAPPED else "wrong unit label"
    return about(fact, heading.calculation, "unit", Gravity.WARNING, message, cause=cause, reference=reference)


def _is_negative(fact: Fact) -> bool:
    return fact.number < 0 and not fact.unit.decibels and fact.basis is Basis.PRINTED and fact.unit_is_printed


def _negative(case: Case) -> Iterator[Suspicion]:
    """One that follows from another is no slip of its own, and one that fails to follow is raised for that."""
    for row in case.reading.calculations:
        for fact in filter(_is_negative, row.own(*POWERS, Role.DENSITY)):
            outcome = case.ledger.outcome(fact)
            if not isinstance(outcome, Confirmed | Differs):
                yield about(
                    fact, row, "unit", Gravity.ERROR, f"No {fact.dimension.value} can be {fact.shown}.",
                    cause="a level in decibels was probably taken for a linear one",
                )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    yield from _negative(case) if case.reading.assessments else ()
    for heading in case.reading.headings:
        if heading.misprint is Misprint.UNIT or (heading.other and heading.other.role is heading.fact.role):
            yield _mislabelled(heading)
        elif heading.other and Role.LIMIT not in (heading.fact.role, heading.other.role):
            message = f"The headings of the {heading.fact.role.value} and the {heading.other.role.value} are swapped."
            yield about(heading.fact, heading.calculation, "unit", Gravity.WARNING, message, inputs=[heading.other])
