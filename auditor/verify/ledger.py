"""The outcome of every claim, and the right value of every figure once the slips before it are mended."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from auditor.facts.agreement import agrees
from auditor.facts.calculation import Claim, Reading
from auditor.facts.fact import Fact
from auditor.facts.roles import Role
from auditor.facts.route import Departure, Route
from auditor.normalize.term import Term
from auditor.verify.columns import Column
from auditor.verify.outcomes import Confirmed, Differs, Outcome

Slip = Fact | Departure
_DEEPEST = 40
"""A figure that quotes a figure that quotes another is followed no further back than this."""


class Ledger:
    def __init__(self, reading: Reading, tolerance: float) -> None:
        """`tolerance` is a share of the computed value."""
        self.reading, self._tolerance = reading, tolerance
        self._columns: dict[Hashable, list[Claim]] = {}
        self._outcomes: dict[Fact, Outcome] = {}
        self._slips: dict[Fact, frozenset[Slip]] = {}
        self._right: dict[Fact, Term] = {}
        self._depth = 0
        for claim in reading.claims.values():
            self._columns.setdefault(_column_of(claim), []).append(claim)
        for fact in reading.claims:
            self.outcome(fact)
        self._slips.clear()  # some were found while a column was still undecided
        self._right.clear()

    def outcome(self, fact: Fact) -> Outcome | None:
        """None for a figure that is simply given. A column is decided when one of its figures is first asked for."""
        claim = self.reading.claims.get(fact)
        if claim and fact not in self._outcomes and self._depth < _DEEPEST:
            self._depth += 1
            self._outcomes |= Column(self._columns.pop(_column_of(claim), []), self.fits, self.outcome).decide()
            self._depth -= 1
        return self._outcomes.get(fact)

    def of(self, *roles: Role) -> Iterator[tuple[Claim, Outcome]]:
        for fact, claim in self.reading.claims.items():
            if fact.role in roles and fact in self._outcomes:
                yield claim, self._outcomes[fact]

    def wrong(self, *roles: Role) -> Iterator[tuple[Claim, Differs]]:
        return ((claim, outcome) for claim, outcome in self.of(*roles) if isinstance(outcome, Differs))

    def confirmed(self, *roles: Role) -> Iterator[tuple[Claim, Confirmed]]:
        return ((claim, outcome) for claim, outcome in self.of(*roles) if isinstance(outcome, Confirmed))

    def agrees(self, fact: Fact, term: Term) -> bool:
        return agrees(fact, term, self._tolerance)

    def fits(self, fact: Fact, term: Term) -> bool:
        """Whether it follows from its inputs as printed, or as they should have been. One slip is one finding."""
        if self.agrees(fact, term):
            return True
        if not any(isinstance(self.outcome(each), Differs) for each in term.sources()):
            return False
        return self.agrees(fact, term.with_leaves(self._if_misprinted))

    def _if_misprinted(self, fact: Fact) -> Term | None:
        outcome = self.outcome(fact)
        return outcome.route.term.into(fact.unit) if isinstance(outcome, Differs) else None

    def slips(self, fact: Fact) -> frozenset[Slip]:
        """The wrong figures, and the declared ones passed over, on which it rests."""
        if fact not in self._slips:
            self._slips[fact] = frozenset()  # in case two figures rest on each other
            outcome = self.outcome(fact)
            if isinstance(outcome, Confirmed | Differs) and self._depth < _DEEPEST:
                self._depth += 1
                self._slips[fact] = self.slips_of(outcome.route) | ({fact} if isinstance(outcome, Differs) else set())
                self._depth -= 1
        return self._slips[fact]

    def slips_of(self, route: Route) -> frozenset[Slip]:
        return frozenset(each for each in route.departures if each.firm).union(*map(self.slips, route.facts))

    def right(self, fact: Fact) -> Term:
        """In base units."""
        if fact not in self._right:
            self._right[fact] = fact.term
            outcome = self.outcome(fact)
            if isinstance(outcome, Confirmed | Differs) and self.slips(fact):
                self._right[fact] = self.carried(outcome.route)
        return self._right[fact]

    def carried(self, route: Route) -> Term:
        """Its value with the declared figures, and with every slip before it mended."""
        term = route.declared if route.declared and any(each.firm for each in route.departures) else route.term
        if not any(map(self.slips, term.sources())):
            return term
        return term.with_leaves(lambda fact: self.right(fact).into(fact.unit) if self.slips(fact) else None)


def _column_of(claim: Claim) -> Hashable:
    """Two tables with the same headers may be for two regimes or classes, and each has its own limits."""
    setting = claim.calculation.setting
    return claim.fact.column, setting.regimes[0].key, setting.tiers[0]
