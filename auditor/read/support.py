"""How well the arithmetic of some rows bears out a reading of their block."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice

from auditor.facts.agreement import agrees, weight
from auditor.facts.calculation import Calculation, Claim
from auditor.facts.fact import Fact
from auditor.facts.roles import RESULTS, Basis, Role, Strength
from auditor.facts.route import Route, Step
from auditor.normalize.term import Term
from auditor.read.methods import claim_of
from auditor.read.scope import Scope
from auditor.read.slots import Slot

_ROUTES_TRIED = 24
_UNEXPLAINED_RESULT = 1.0
"""What a result that no row bears out counts against a reading, in digits."""


@dataclass(slots=True)
class Support:
    weights: dict[Slot, float] = field(default_factory=dict)
    """For each column that most rows bear out, the evidence in digits."""
    unexplained: set[Slot] = field(default_factory=set)
    """The columns that should follow from others, and do not in most rows."""
    partly: set[Slot] = field(default_factory=set)
    """The columns that only some rows bear out."""
    failed_results: int = 0
    has_a_result: bool = False
    """Whether some result is borne out."""
    complete: bool = False
    """Whether there are results, and all follow from what is printed."""

    @property
    def evidence(self) -> float:
        return sum(self.weights.values())

    @property
    def total(self) -> float:
        return self.evidence - _UNEXPLAINED_RESULT * self.failed_results

    def fits(self, slot: Slot) -> bool:
        return slot in self.weights


@dataclass(frozen=True, slots=True)
class _Fit:
    weight: float
    basis: Basis
    every_row: bool


def _only_repeats_a_power(fact: Fact, route: Route) -> bool:
    """Any power is its own EIRP once the gain is left out, so that shows nothing."""
    without_gain = {each.role for each in route.facts} == {Role.POWER}
    return fact.role is Role.EIRP and fact.meaning.strength is Strength.FAINT and without_gain


def _best_route(claims: list[Claim]) -> _Fit | None:
    """The evidence for the route that most rows agree with, if at least half do."""
    agreeing: dict[Hashable, dict[Fact, Term]] = {}
    first_tried: dict[Hashable, tuple[int, Basis]] = {}
    for claim in claims:
        routes = (*claim.worked, *islice(claim.routes, 1)) if claim.worked else islice(claim.routes, _ROUTES_TRIED)
        for tries, route in enumerate(routes, 1):
            if agrees(claim.fact, route.term) and not _only_repeats_a_power(claim.fact, route):
                key = route.step if route.step in (Step.REGULATION, Step.QUOTATION) else route.key
                agreeing.setdefault(key, {})[claim.fact] = route.term
                first_tried.setdefault(key, (tries, route.basis))
                break
    most = max(agreeing, key=lambda key: len(agreeing[key]), default=None)
    share = len({fact for each in agreeing.values() for fact in each}) / len({claim.fact for claim in claims})
    if most is None or share < 0.5:
        return None
    tries, basis = first_tried[most]
    return _Fit(max(weight(agreeing[most].items(), tries), 0.0), basis, share == 1)


def _weigh(support: Support, slot: Slot, claims: list[Claim]) -> Basis:
    """Adds one column to `support`, and gives the basis on which it follows."""
    found, is_result = _best_route(claims), claims[0].fact.role in RESULTS
    if found:
        support.weights[slot] = found.weight
        support.has_a_result |= is_result
        if not found.every_row:
            support.partly.add(slot)
        return found.basis
    if is_result or any(route and route.binding for route in (claim.routes.first for claim in claims)):
        support.unexplained.add(slot)
        support.failed_results += is_result
    return Basis.ASSUMED


def support_for(slots: Iterable[Slot], rows: Mapping[int, Calculation], scope: Scope) -> Support:
    support = Support()
    facts = {(row, fact.mention): fact for row, calculation in rows.items() for fact in calculation.facts}
    of_results = []
    for slot in slots:
        own = {row: facts[row, slot.mentions[row]] for row in rows if (row, slot.mentions.get(row)) in facts}
        claims = list(filter(None, (claim_of(fact, rows[row], scope) for row, fact in own.items())))
        if claims:
            basis = _weigh(support, slot, claims)
            if claims[0].fact.role in (*RESULTS, Role.RATIO):
                of_results.append(basis)
    support.complete = bool(of_results) and min(of_results) > Basis.ASSUMED
    return support
