"""Each result over its limit, with every slip before it mended and every declared figure carried through."""

from __future__ import annotations

from dataclasses import dataclass, replace

from auditor.facts.calculation import Assessment
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, Basis, Role
from auditor.facts.route import Departure, Route
from auditor.normalize.term import Term
from auditor.regulations import physics
from auditor.regulations.fcc import MOBILE_DISTANCE
from auditor.regulations.model import Bounded, Threshold
from auditor.verify.ledger import Ledger, Slip
from auditor.verify.outcomes import Confirmed, Differs, Doubt, Outcome, Undecided

_ONE_DECIMAL = 0.05
"""KDB 447498 D01 rounds the exclusion value to one decimal before it is compared."""


@dataclass(frozen=True, slots=True)
class Instead:
    """The quantity that a threshold is on, where it is higher than the power that the report holds against it."""

    quantity: Bounded
    route: Route
    slip: Departure


@dataclass(frozen=True, slots=True)
class Share:
    assessment: Assessment
    value: Term
    limit: Term
    """Both in base units."""
    basis: Basis
    slips: frozenset[Slip]
    rule: Route | None
    """The regulation's limit, where it is known."""
    decided: bool
    """Whether the result was recomputed, or is a power that is simply given."""
    instead: Instead | None = None

    @property
    def result(self) -> Fact:
        return self.assessment.result

    @property
    def term(self) -> Term:
        return self.value / self.limit

    @property
    def over(self) -> bool:
        """Beyond all rounding."""
        if self.result.role is not Role.SAR_VALUE:
            return self.value.low > self.limit.high * (1 + 1e-9)
        return self.value.low > self.limit.high + _ONE_DECIMAL and self.as_prescribed > self.limit.high

    @property
    def as_prescribed(self) -> float:
        """An exclusion value with KDB 447498's rounding of the power, the distance and the result."""
        return physics.prescribed_value(self.value)


def _stands_as_printed(limit: Fact, outcome: Outcome | None, assessment: Assessment) -> bool:
    """Whether a limit that we could not confirm is nevertheless surely the one that the result is held against."""
    if limit.basis is not Basis.PRINTED:
        return False
    if isinstance(outcome, Undecided) and outcome.doubt not in (Doubt.ASSUMED, Doubt.NOT_CLAIMED, Doubt.NO_ROUTE):
        return False
    on_a_sheet = limit.mention.origin.is_listed and assessment.result.role not in POWERS
    return on_a_sheet or bool(limit.mention.compared) or not assessment.calculation.running


def _limit(assessment: Assessment, ledger: Ledger) -> tuple[Term, Basis, frozenset[Slip], Route | None] | None:
    printed = assessment.printed_limit
    if printed is None:
        route = assessment.limits.first
        return (route.term, route.basis if route.confirmed else Basis.ASSUMED, frozenset(), route) if route else None
    outcome = ledger.outcome(printed)
    if isinstance(outcome, Differs):
        basis = outcome.basis if outcome.route.confirmed else Basis.ASSUMED
        return ledger.right(printed), basis, ledger.slips(printed), outcome.route
    rule = outcome.route if isinstance(outcome, Confirmed) else None
    firm = rule or _stands_as_printed(printed, outcome, assessment)
    return printed.term, max(printed.basis, Basis.INFERRED) if firm else Basis.ASSUMED, frozenset(), rule


def _on_the_bounded_quantity(share: Share, ledger: Ledger) -> Share:
    rule = share.rule
    if rule is None or not isinstance(rule.rule, Threshold):
        return share
    mobile = rule.distance is not None and rule.distance.value >= MOBILE_DISTANCE
    bounds = (mobile and rule.rule.bounds_if_mobile) or rule.rule.bounds
    values = {each: ledger.carried(route) for each, route in share.assessment.powers.items() if each in bounds}
    quantity = max(values, key=lambda each: values[each].value, default=None)
    if quantity is None or values[quantity].low <= share.value.high * 1.03:
        return share
    route, slip = share.assessment.powers[quantity], Departure(share.result, "")
    slips, basis = share.slips | ledger.slips_of(route) | {slip}, min(share.basis, route.basis)
    return replace(share, value=values[quantity], basis=basis, slips=slips, instead=Instead(quantity, route, slip))


def share_of(assessment: Assessment, ledger: Ledger) -> Share | None:
    """None where there is no limit to hold it against."""
    share = _as_compared(assessment, ledger)
    return share and _on_the_bounded_quantity(share, ledger)


def _has_a_higher_bound_too(assessment: Assessment, limit: Term) -> bool:
    """A row may print both 3.0 and 7.5, and leave it to the text which applies. Over both, that does not matter."""
    result, row = assessment.result, assessment.calculation
    if result.role is not Role.SAR_VALUE or row.running or len(row.own(Role.SAR_VALUE)) > 1:
        return False
    others = (each for each in row.own(Role.LIMIT) if each is not assessment.printed_limit)
    return any(limit.value < result.base <= each.base for each in others if each.unit is result.unit)


def _as_compared(assessment: Assessment, ledger: Ledger) -> Share | None:
    found = _limit(assessment, ledger)
    if found is None or found[0].value <= 0:
        return None
    limit, basis, slips, rule = found
    result, outcome = assessment.result, ledger.outcome(assessment.result)
    if _has_a_higher_bound_too(assessment, limit):
        basis = Basis.ASSUMED
    if isinstance(outcome, Confirmed | Differs):
        value = ledger.carried(outcome.route)
        return Share(assessment, value, limit, min(basis, outcome.basis), slips | ledger.slips(result), rule, True)
    given = result.role in POWERS
    as_printed = result.basis is Basis.PRINTED and (given or assessment.printed_limit is not None)
    doubted = isinstance(outcome, Undecided) and not given
    return Share(assessment, result.term, limit, basis if as_printed else Basis.ASSUMED, slips, rule, not doubted)
