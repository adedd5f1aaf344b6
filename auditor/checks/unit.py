"""A figure is right, but in another unit than the one printed.

Raised when a limit and its result both fit another unit, so that the label is the slip and the numbers stand.

Example: a limit of f/1500 = 0.293 labelled mW/m². It is in mW/cm².

Reference: 1 mW/cm² = 10 W/m².
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Suspicion, about
from auditor.facts.calculation import Heading, Misprint
from auditor.facts.roles import Role
from auditor.normalize.units import Dimension
from auditor.normalize.working import pretty


def _mislabelled(heading: Heading) -> Suspicion:
    fact = heading.fact
    printed, right = pretty(heading.printed_unit.name), pretty(fact.unit.name)
    message = f"{fact.figure.text} is labelled {printed}, but is right only in {right}."
    reference = "1 mW/cm² = 10 W/m²" if fact.dimension is Dimension.DENSITY else ""
    cause = "two headings are swapped" if heading.misprint is Misprint.SWAPPED else "wrong unit label"
    return about(fact, heading.calculation, "unit", Gravity.WARNING, message, cause=cause, reference=reference)


def check(case: Case) -> Iterator[Suspicion]:
    for heading in case.reading.headings:
        if heading.misprint is Misprint.UNIT or (heading.other and heading.other.role is heading.fact.role):
            yield _mislabelled(heading)
        elif heading.other and Role.LIMIT not in (heading.fact.role, heading.other.role):
            message = f"The headings of the {heading.fact.role.value} and the {heading.other.role.value} are swapped."
            yield about(heading.fact, heading.calculation, "unit", Gravity.WARNING, message, inputs=[heading.other])
