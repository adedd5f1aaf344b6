"""Each result over its limit, with every slip before it mended and every declared figure carried through."""

from __future__ import annotations

from dataclasses import dataclass

from auditor.facts.calculation import Assessment
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, Basis, Role
from auditor.facts.route import Route
from auditor.normalize.term import Term
from auditor.verify.ledger import Ledger, Slip
from auditor.verify.outcomes import Confirmed, Differs, Doubt, Outcome, Undecided

_ONE_DECIMAL = 0.05
"""KDB 447498 D01 rounds the exclusion value to one decimal before it is compared."""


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

    @property
    def result(self) -> Fact:
        return self.assessment.result

    @property
    def term(self) -> Term:
        return self.value / self.limit

    @property
    def over(self) -> bool:
        """Beyond all rounding."""
        allowance = _ONE_DECIMAL if self.result.role is Role.SAR_VALUE else 0
        return self.value.low > (self.limit.high + allowance) * (1 + 1e-9)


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
        return (route.term, route.basis, frozenset(), route) if route else None
    outcome = ledger.outcome(printed)
    if isinstance(outcome, Differs):
        confirmed = not outcome.route.rule or outcome.route.rule.confirms(printed.dimension)
        return (
            ledger.right(printed),
            outcome.basis if confirmed else Basis.ASSUMED,
            ledger.slips(printed),
            outcome.route,
        )
    rule = outcome.route if isinstance(outcome, Confirmed) else None
    firm = rule or _stands_as_printed(printed, outcome, assessment)
    return printed.term, max(printed.basis, Basis.INFERRED) if firm else Basis.ASSUMED, frozenset(), rule


def share_of(assessment: Assessment, ledger: Ledger) -> Share | None:
    """None where there is no limit to hold it against."""
    found = _limit(assessment, ledger)
    if found is None or found[0].value <= 0:
        return None
    limit, basis, slips, rule = found
    result, outcome = assessment.result, ledger.outcome(assessment.result)
    if isinstance(outcome, Confirmed | Differs):
        value = ledger.carried(outcome.route)
        return Share(assessment, value, limit, min(basis, outcome.basis), slips | ledger.slips(result), rule, True)
    given = result.role in POWERS
    as_printed = result.basis is Basis.PRINTED and (given or assessment.printed_limit is not None)
    doubted = isinstance(outcome, Undecided) and not given
    return Share(assessment, result.term, limit, basis if as_printed else Basis.ASSUMED, slips, rule, not doubted)
