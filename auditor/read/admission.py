"""Which blocks are part of an exposure evaluation. Nothing in any other block is recomputed or accused."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from auditor.facts.agreement import PROOF, agrees, evidence
from auditor.facts.calculation import Calculation, Claim
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, RESULTS, Role, Sense, Strength
from auditor.normalize.units import Dimension
from auditor.read.methods import claim_of
from auditor.read.scope import Scope

_ROWS_TRIED = 6


def follows(claim: Claim | None, least: float = 0.0) -> bool:
    """Whether some route gives the figure, with at least so many digits of evidence."""
    routes = (*claim.worked, *claim.routes) if claim else ()
    return any(claim and agrees(claim.fact, r.term) and evidence(claim.fact, r.term) >= least for r in routes)


def _is_unmistakable(fact: Fact, calculation: Calculation, on_topic: bool) -> bool:
    """Only exposure is given in mW/cm² or W/m². A field, a distance or a sum may belong to any test."""
    has_inputs = bool(calculation.own(*POWERS, Role.MEASURED_FIELD) or fact.mention.worked)
    if fact.dimension is Dimension.DENSITY and fact.unit_is_printed:
        return on_topic or has_inputs
    if fact.meaning.strength < Strength.FAIR:
        return False
    if fact.role is Role.FIELD and has_inputs and not calculation.running:
        return True
    return on_topic and (has_inputs or fact.role is Role.SUM or not calculation.running)


def _is_a_result(fact: Fact, calculation: Calculation, scope: Scope, on_topic: bool) -> bool:
    """One that could be something else needs its arithmetic, and either a name or a page about exposure."""
    if _is_unmistakable(fact, calculation, on_topic):
        return True
    only_restated = fact.mention.twin is not None and fact.dimension is Dimension.LENGTH  # "7.9 inches (20 cm)"
    named = on_topic or fact.meaning.strength >= Strength.FAIR
    return named and not only_restated and follows(claim_of(fact, calculation, scope))


def _is_a_threshold(fact: Fact, calculation: Calculation, scope: Scope, on_topic: bool) -> bool:
    """Every radio test has a power and a limit. It is an exemption only if it is called one, or has one's figure."""
    mention = fact.mention
    if not (mention.compared or mention.worked or mention.origin.is_listed):
        worked_out = fact.figure.digits > 2 and fact.number % 10 > 0  # as against a round figure quoted from the rule
        return on_topic and worked_out and follows(claim_of(fact, calculation, scope))
    if not (calculation.own(*POWERS, Role.FREQUENCY) or mention.worked):
        return False
    if on_topic:
        return Sense.THRESHOLD in fact.senses or follows(claim_of(fact, calculation, scope))
    return not fact.unit.decibels and follows(claim_of(fact, calculation, scope), PROOF)


def _earns_a_place(fact: Fact, calculation: Calculation, scope: Scope, on_topic: bool) -> bool:
    if fact.role in RESULTS or (fact.role is Role.RATIO and calculation.own(*POWERS)):
        return _is_a_result(fact, calculation, scope, on_topic)
    if fact.role is Role.LIMIT and fact.dimension is Dimension.POWER:
        claims_exemption = scope.statements.exemption or scope.statements.sar_exclusion
        return claims_exemption and _is_a_threshold(fact, calculation, scope, on_topic)
    return fact.role is Role.MAX_GAIN and on_topic and follows(claim_of(fact, calculation, scope), PROOF)


def _quotes_a_rule(rows: list[Calculation]) -> bool:
    """A rule's table has no power, and its ranges meet or span decades. A radio's bands do neither."""
    if any(row.running or row.own(*POWERS, *RESULTS) for row in rows):
        return False
    spans = [fact.span for row in rows for fact in row.own(Role.FREQUENCY)]
    meet = any(high == next_low and high >= 2 * low for (low, high), (next_low, _) in pairwise(spans))
    return meet or any(high > 100 * low for low, high in spans)


def evaluates(rows: Iterable[Calculation], scope: Scope, on_topic: set[int]) -> bool:
    """Whether a block earns its place by a result of its own. `on_topic` holds the pages that speak of exposure."""
    tried = [row for row in rows if row.facts][:_ROWS_TRIED]
    if _quotes_a_rule(tried):
        return False
    return any(_earns_a_place(fact, row, scope, fact.figure.page in on_topic) for row in tried for fact in row.facts)
