"""Two parts of the report contradict each other.

The gain, power, distance and band of the results are compared with the equipment description, and the operands of
worked arithmetic with the figures declared for it. A contradiction that understates exposure is an error.

Example: a row uses 1.6 dBi, where the description gives 3.6 dBi for that band.

Reference: the report itself.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks import declared
from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, about, mismatches, printed_like
from auditor.facts.calculation import Claim
from auditor.facts.roles import POWERS, RESULTS, Basis, Role
from auditor.facts.route import Departure, Route, Step
from auditor.normalize.units import DBI
from auditor.verify.outcomes import Confirmed, Differs


def _passed_over(claim: Claim, departure: Departure) -> Suspicion:
    fact = departure.declared
    message = (
        f"The results follow only with {departure.used}, and not with the declared {fact.role.value} of {fact.shown}."
    )
    cause = "they are right only if the power already includes the gain" if fact.role is Role.GAIN else ""
    suspicion = about(
        fact,
        claim.calculation,
        "cross-reference",
        Gravity.WARNING,
        message,
        cause=cause,
        inputs=[claim.fact],
        slip=departure,
    )
    return replace(suspicion, only_if_failing=not departure.firm)


def _foreign_operand(claim: Claim, printed: Route, firm: Route, case: Case) -> Iterator[Suspicion]:
    """Where the arithmetic and the declared figures differ in just one figure, that operand is the slip."""
    strays = [
        fact
        for fact in printed.facts
        if fact.role is Role.OPERAND and not fact.figure.whole and not 3.139 < fact.number < 3.143
    ]
    unused = [fact for fact in firm.facts if fact not in printed.facts and fact.role is not Role.DISTANCE]
    cause = f"with the declared figures the result is {printed_like(claim.fact, firm.term.value)}"
    failure = declared.failure_with(claim.fact, firm.term.value / claim.fact.base if claim.fact.base else 1, case)
    for gain in firm.facts:
        operands = [fact for fact in claim.calculation.own(Role.OPERAND) if fact.number == gain.number]
        if gain.unit is DBI and gain in printed.facts and operands and not claim.fact.unit.decibels:
            message = f"The gain of {gain.shown} is used as if it were the numeric gain."
            yield about(
                operands[0],
                claim.calculation,
                "gain-conversion",
                Gravity.ERROR,
                message,
                cause=cause,
                inputs=[gain],
                failure=failure,
            )
            return
    strays = [fact for fact in strays if not any(_is_near(fact.number, each.base) for each in unused)]
    if len(strays) == 1:
        message = f"The arithmetic uses {strays[0].figure.text}, which is none of the figures declared for it."
        yield about(
            strays[0],
            claim.calculation,
            "cross-reference",
            Gravity.WARNING,
            message,
            cause=cause,
            inputs=firm.facts,
            failure=failure,
        )
    elif failure:
        message = "Its arithmetic is right, but does not use the figures that are declared for it."
        unsure = Failure(failure.times, Basis.ASSUMED)
        yield about(
            claim.fact, claim.calculation, "cross-reference", Gravity.WARNING, message, cause=cause, failure=unsure
        )


def _is_near(number: float, base: float) -> bool:
    """In any of the units that labs compute in."""
    return any(abs(number - base * scale) <= 0.02 * number for scale in (1, 0.001))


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
    for claim, outcome in case.ledger.of(*RESULTS, *POWERS, Role.RATIO):
        if isinstance(outcome, Confirmed | Differs):
            yield from (_passed_over(claim, departure) for departure in outcome.route.departures)
        if isinstance(outcome, Confirmed) and outcome.declared and claim.fact.role in RESULTS:
            yield from _foreign_operand(claim, outcome.route, outcome.declared, case)
    yield from declared.check(case)
    yield from _misquoted(case)
    yield from _wrong_procedure(case)
