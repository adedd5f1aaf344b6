"""The account of every figure in an evaluation: an input, confirmed, wrong, of no bearing, or open."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from auditor.checks.suspicion import Case, label_of, unit_name, working_of
from auditor.facts.calculation import Calculation, Claim
from auditor.facts.fact import Fact, Mention
from auditor.facts.roles import Basis, Role
from auditor.facts.route import Route
from auditor.listing import input_of, shown_route
from auditor.normalize.units import Dimension
from auditor.results import Figure, Standing
from auditor.verify.outcomes import Confirmed, Differs, Doubt, Undecided


def _working(fact: Fact, route: Route) -> str:
    working = working_of(fact, route.term)
    return f"{working} ({route.rule.reference})" if route.rule else working


class Account:
    def __init__(self, case: Case, accused: set[Fact]) -> None:
        self._case, self._accused = case, accused
        self._input_of = cache(input_of)
        self._assessed = {assessment.calculation for assessment in case.reading.assessments}
        self._limits = {assessment.printed_limit for assessment in case.reading.assessments}
        self._inputs = {assessment.result for assessment in case.reading.assessments} | self._limits
        for rule in (share.rule for share in case.shares if share.rule):
            # A limit that is flat over its band has no frequency in its working, but was chosen by one.
            self._inputs.update(rule.facts, rule.frequency.sources() if rule.frequency else ())
        self._worked_with: set[Fact] = set()
        """Also those behind a figure that stays open, and the frequency behind any limit."""
        for fact in case.reading.claims:
            outcome = case.ledger.outcome(fact)
            if isinstance(outcome, Confirmed | Differs):
                self._inputs.update(outcome.route.facts)
            if route := shown_route(fact, outcome):
                self._worked_with.update(route.facts, route.frequency.sources() if route.frequency else ())

    def _is_open(self, claim: Claim, outcome: Undecided) -> bool:
        """A result, and the limit that it is held against, must be decided. Another figure only if it should follow."""
        if claim.required:
            return True
        if outcome.route is None:
            return False
        if claim.fact.role is Role.LIMIT:
            return claim.fact in self._limits and not self._is_harmless(claim, outcome)
        if outcome.doubt in (Doubt.NOT_CLAIMED, Doubt.ASSUMED, Doubt.CHANCE):
            return False
        facts = (claim.fact, *outcome.route.facts)
        firm = not claim.calculation.running or all(fact.basis is Basis.PRINTED for fact in facts)
        return firm or (claim.fact.mention.computed and claim.fact in self._inputs)

    def _is_harmless(self, claim: Claim, outcome: Undecided) -> bool:
        """A limit for a frequency that is not stated cannot be checked. It has no bearing if any limit would pass."""
        possible, printed = [route.term.value for route in claim.routes], claim.fact.base
        shares = [share for share in self._case.shares if share.assessment.printed_limit is claim.fact]
        if claim.fact.dimension is Dimension.POWER:  # thresholds span decades, so it must be near one
            plausible = any(abs(printed - each) < 0.1 * each for each in possible)
        else:
            plausible = min(possible) <= printed <= max(possible)
        return outcome.doubt is Doubt.ASSUMED and plausible and all(each.value.high < min(possible) for each in shares)

    def standing(self, fact: Fact) -> Standing:
        outcome = self._case.ledger.outcome(fact)
        if isinstance(outcome, Differs) or (fact in self._accused and not isinstance(outcome, Confirmed)):
            return "wrong"
        if isinstance(outcome, Confirmed):
            return "confirmed"
        if outcome and self._is_open(self._case.reading.claims[fact], outcome):
            return "open"
        return "input" if fact in self._inputs or fact in self._worked_with else "no-bearing"

    def unknown(self, row: Calculation) -> list[Mention]:
        """The figures in a row of results that have no role. In running text most figures have none, and rightly."""
        return row.unknown if row in self._assessed and not row.running else []

    def _figure(self, fact: Fact, label: str) -> Figure:
        outcome = self._case.ledger.outcome(fact)
        route = shown_route(fact, outcome)
        return Figure(
            fact.figure.text, unit_name(fact), fact.role.value, self.standing(fact), label, fact.figure.place,
            " ".join(fact.label.split()), _working(fact, route) if route else "",
            tuple(map(self._input_of, route.facts)) if route else (),
        )  # fmt: skip

    def figures(self) -> Iterator[Figure]:
        rows = self._case.reading.calculations
        if not self._case.reading.assessments and not self._accused:
            return
        seen = set()
        for row in rows:
            label = label_of(row)
            for fact in row.facts:
                if fact.figure not in seen:
                    seen.add(fact.figure)
                    yield self._figure(fact, label)
            for mention in self.unknown(row):
                heading = " ".join(mention.heading.split())
                yield Figure(mention.figure.text, "", "", "open", label, mention.figure.place, heading)
