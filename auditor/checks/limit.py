"""The limit beside a result is not the one for its frequency and exposure class.

For a range of frequencies the strictest limit applies, and a limit from elsewhere in the range is a warning. So is a
limit that is stricter than it need be, unless it is merely taken at the bottom of the band, and so are the swapped
headings of a result and its limit, and the occupational limit for a consumer or U-NII device.

Example: 1.0 mW/cm² at 915 MHz. The general-population limit there is f/1500, or 0.610 mW/cm².

Reference: 47 CFR 1.1310(e)(1); RSS-102; Recommendation 1999/519/EC; ARPANSA RPS S-1.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace

from auditor.checks.suspicion import Case, Failure, Gravity, Mismatch, Suspicion, about, mismatches, printed_like
from auditor.facts.calculation import Heading, Misprint
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Role
from auditor.normalize.term import Term
from auditor.normalize.tokens import Range
from auditor.normalize.units import PLAIN, Dimension
from auditor.regulations import fcc
from auditor.regulations.model import Levels


def _graded(each: Mismatch, levels: Levels) -> Suspicion:
    fact, route = each.fact, each.route
    source = f"the {route.regime.name if route.regime else ''} {levels.tier} limit at this frequency"
    suspicion = each.under("limit", "The limit", levels.reference, source)
    if not route.confirmed:
        message = f"{suspicion.message} Our figure for this limit is not confirmed."
        return replace(suspicion, gravity=Gravity.NOTE, message=message)
    if suspicion.gravity is Gravity.NOTE:
        return suspicion
    if _is_from_elsewhere_in_the_range(each, levels):
        return replace(
            suspicion, gravity=Gravity.WARNING, cause="it is not taken at the strictest frequency of the range"
        )
    return replace(suspicion, gravity=Gravity.WARNING) if fact.base < route.term.value else suspicion


def _is_from_elsewhere_in_the_range(each: Mismatch, levels: Levels) -> bool:
    ranges = [fact for fact in each.claim.calculation.own(Role.FREQUENCY) if isinstance(fact.figure, Range)]
    at_top = levels.limit(each.fact.dimension, Term(ranges[0].span[1])) if ranges else None
    return bool(at_top and each.route.term.value < each.fact.base <= at_top.value * 1.003)


def _two_limits(case: Case) -> Iterator[Suspicion]:
    """A report may round its limit or take it at a lower channel, but not give two precise ones for one frequency."""
    seen: dict[Hashable, Fact] = {}
    for claim, outcome in case.ledger.confirmed(Role.LIMIT):
        fact, route = claim.fact, outcome.route
        at_one_frequency = len(route.facts) == 1 and not isinstance(route.facts[0].figure, Range)
        if claim.calculation.running and isinstance(route.rule, Levels) and at_one_frequency and fact.figure.digits > 2:
            first = seen.setdefault((route.key, route.facts[0].base, fact.unit), fact)
            if abs(fact.number - first.number) > max(fact.figure.step, first.figure.step):
                message = f"The limit is given as {fact.shown}, and earlier as {first.shown}."
                yield about(
                    fact, claim.calculation, "limit", Gravity.WARNING, message, expected=first.figure.text,
                    inputs=[first], reference=route.rule.reference,
                )  # fmt: skip


def _occupational_for_a_consumer(case: Case) -> Iterator[Suspicion]:
    """A report that gives the general limits as well has met them."""
    limited = [(share, share.rule) for share in case.shares if share.rule and isinstance(share.rule.rule, Levels)]
    of_the_fcc = [(share, rule) for share, rule in limited if rule.regime is fcc.REGIME]
    if of_the_fcc and all(rule.rule is fcc.LEVELS[1] for _, rule in of_the_fcc):
        share, rule = max(of_the_fcc, key=lambda each: each[0].term.value)
        fact = share.assessment.printed_limit or share.result
        if general := fcc.LEVELS[0].limit(fact.dimension, rule.frequency or Term(0)):
            times = share.value.value / general.value
            yield about(
                fact, share.assessment.calculation, "limit", Gravity.WARNING,
                "The occupational limit is used, but a consumer or U-NII device always takes the general one.",
                expected=printed_like(fact, general.value), reference="47 CFR 1.1310(e)(3) and 2.1091(d)(1)",
                failure=Failure(times, Basis.ASSUMED) if times > 1 else None,
            )  # fmt: skip


def _swapped(heading: Heading) -> Iterator[Suspicion]:
    limit, other = heading.fact, heading.other
    if heading.misprint is Misprint.SWAPPED and other and Role.LIMIT in (limit.role, other.role):
        result, limit = (other, limit) if limit.role is Role.LIMIT else (limit, other)
        message = "The headings of the result and its limit are swapped. The figures are right under each other's."
        yield about(
            result, heading.calculation, "limit", Gravity.WARNING, message, expected=limit.figure.text,
            cause="two headings are swapped", inputs=[limit],
        )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.LIMIT):
        if isinstance(each.route.rule, Levels):
            yield _graded(each, each.route.rule)
        elif each.fact.dimension is not Dimension.POWER and each.fact.unit is not PLAIN:
            yield each.under("limit", "The limit", "")
    yield from _two_limits(case)
    if case.reading.statements.consumer:
        yield from _occupational_for_a_consumer(case)
    for heading in case.reading.headings:
        yield from _swapped(heading)
