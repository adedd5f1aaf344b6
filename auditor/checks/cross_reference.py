"""Two parts of the report contradict each other.

The gain, power, distance and band of the results are compared with the equipment description, and the operands of
worked arithmetic with the figures declared for it. A contradiction that understates exposure is an error. Results
that follow only without the declared gain, or at another distance, are carried to the verdict with the declared figure.

Example: a row uses 1.6 dBi, where the description gives 3.6 dBi for that band.

Reference: the report itself.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from auditor.checks import declared
from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, about, mismatches, printed_like
from auditor.facts.calculation import Claim
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, RESULTS, Basis, Origin, Role
from auditor.facts.route import Route, Step
from auditor.normalize.units import DBI
from auditor.verify.outcomes import Confirmed, Differs

_CONSTANTS = (math.pi, 4 * math.pi, 1 / (4 * math.pi), 0.282, 1.64, 2.56)


def _passed_over(claim: Claim, route: Route, case: Case) -> Iterator[Suspicion]:
    """Where the report declares both figures, the one passed over matters only if it would break the pass."""
    factor = route.declared.value / route.term.value if route.declared and route.term.value else 1
    failure = declared.failure_with(claim.fact, factor, case)
    for departure in route.departures:
        fact = departure.declared
        supplied = fact.mention.origin is Origin.REVIEWER
        instead = f"follow from {departure.used}, and not from" if departure.used else "leave out"
        if departure.firm or failure:
            suspicion = about(
                claim.fact if supplied else fact, claim.calculation, "cross-reference", Gravity.WARNING,
                f"The results {instead} the {'supplied' if supplied else 'declared'} {fact.role.value} "
                f"of {fact.shown}.",
                cause="they are right only if the power already includes the gain" if not departure.used else "",
                inputs=[fact if supplied else claim.fact], slip=departure,
                failure=Failure(failure.times, Basis.ASSUMED) if failure and not departure.firm else None,
            )  # fmt: skip
            yield replace(suspicion, label="")


def _decibels_as_a_ratio(claim: Claim, printed: Route, firm: Route) -> tuple[Fact, Fact] | None:
    """An operand that is a gain in dBi, in a formula that takes the numeric gain, and that gain."""
    gains = [fact for fact in firm.facts if fact.unit is DBI and fact in printed.facts]
    pairs = (
        (each, gain) for gain in gains for each in claim.calculation.own(Role.OPERAND) if each.number == gain.number
    )
    return next(pairs, None)


def _strays(printed: Route, firm: Route) -> list[Fact]:
    """The operands that are no constant, and no declared figure in any unit."""
    unused = [fact for fact in firm.facts if fact not in printed.facts]
    bare = [fact for fact in printed.facts if fact.role is Role.OPERAND and not fact.figure.whole]
    known = (*_CONSTANTS, *(each.base for each in unused))
    return [fact for fact in bare if not any(_is_near(fact.number, each) for each in known)]


def _foreign_operand(claim: Claim, printed: Route, firm: Route, case: Case) -> Iterator[Suspicion]:
    """Where the arithmetic and the declared figures differ in just one figure, that operand is the slip."""
    fact, row = claim.fact, claim.calculation
    cause = f"with the declared figures the result is {printed_like(fact, firm.term.value)}"
    failure = declared.failure_with(fact, firm.term.value / fact.base if fact.base else 1, case)
    if pair := _decibels_as_a_ratio(claim, printed, firm):
        message = f"The gain of {pair[1].shown} is used as if it were the numeric gain."
        yield about(
            pair[0], row, "gain-conversion", Gravity.ERROR, message, cause=cause, inputs=pair[1:], failure=failure
        )
    elif len(strays := _strays(printed, firm)) == 1:
        message = f"The arithmetic uses {strays[0].figure.text}, which is none of the figures declared for it."
        yield about(
            strays[0], row, "cross-reference", Gravity.WARNING, message, cause=cause, inputs=firm.facts, failure=failure
        )
    elif failure:
        message = "Its arithmetic is right, but does not use the figures that are declared for it."
        yield about(
            fact, row, "cross-reference", Gravity.WARNING, message, failure=Failure(failure.times, Basis.ASSUMED)
        )


def _is_near(number: float, base: float) -> bool:
    """In any of the units that labs compute in."""
    return any(abs(number - base * scale) <= 0.02 * number for scale in (1, 10, 0.01, 0.001))


def _misquoted(case: Case) -> Iterator[Suspicion]:
    for claim, outcome in case.ledger.wrong(*RESULTS, Role.RATIO):
        if outcome.route.step is Step.QUOTATION:
            fact, highest = claim.fact, outcome.route.facts[0]
            message = f"The text gives the highest result as {fact.shown}, but the table's is {highest.shown}."
            yield about(
                fact,
                claim.calculation,
                "cross-reference",
                Gravity.WARNING,
                message,
                expected=highest.figure.text,
                inputs=[highest],
            )
    for each in mismatches(case, Role.DISTANCE):
        suspicion = each.under("cross-reference", each.fact.shown, "", each.route.facts[0].shown)
        yield replace(suspicion, gravity=Gravity.WARNING)


def _wrong_procedure(case: Case) -> Iterator[Suspicion]:
    if case.reading.statements.wrong_procedure:
        cited, place = case.reading.statements.wrong_procedure
        message = "The report cites D04 but uses the exclusion formula of D01, which D04 replaced with Pth."
        if any(case.ledger.of(Role.SAR_VALUE)):
            yield Suspicion(
                "cross-reference", Gravity.WARNING, message, place, cited, "447498 D01", reference="KDB 447498"
            )


def check(case: Case) -> Iterator[Suspicion]:
    passed_over: list[Suspicion] = []
    for claim, outcome in case.ledger.of(*RESULTS, *POWERS, Role.RATIO):
        if isinstance(outcome, Confirmed | Differs) and outcome.route.departures:
            passed_over += _passed_over(claim, outcome.route, case)
        if isinstance(outcome, Confirmed) and outcome.declared and claim.fact.role in RESULTS:
            yield from _foreign_operand(claim, outcome.route, outcome.declared, case)
    yield from sorted(passed_over, key=lambda each: -each.failure.times if each.failure else 0)
    yield from declared.check(case)
    yield from _misquoted(case)
    yield from _wrong_procedure(case)
