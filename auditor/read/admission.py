"""Which blocks are part of an exposure evaluation. Nothing in any other block is recomputed or accused."""

from __future__ import annotations

from collections.abc import Iterable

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


def _is_a_result(fact: Fact, calculation: Calculation, scope: Scope, on_topic: bool) -> bool:
    """Only exposure is given in mW/cm² or W/m². A field, a distance or a sum may belong to any test."""
    has_inputs = bool(calculation.own(*POWERS, Role.MEASURED_FIELD) or fact.mention.worked)
    named = fact.meaning.strength >= Strength.FAIR
    printed_density = fact.dimension is Dimension.DENSITY and fact.unit_is_printed
    if printed_density and (on_topic or has_inputs):
        return True
    if fact.role is Role.SUM or not has_inputs:
        stated_outright = named and (fact.role is Role.SUM or not calculation.running)
        return (on_topic and stated_outright) or ((on_topic or named) and follows(claim_of(fact, calculation, scope)))
    if named and (on_topic or (fact.role is Role.FIELD and not calculation.running)):
        return True
    return (on_topic or named) and follows(claim_of(fact, calculation, scope))


def _is_a_threshold(fact: Fact, calculation: Calculation, scope: Scope, on_topic: bool) -> bool:
    """Every radio test has a power and a limit. It is an exemption only if it is called one, or has an exemption's figure."""
    if fact.dimension is not Dimension.POWER or not (scope.statements.exemption or scope.statements.sar_exclusion):
        return False
    if calculation.running and not (fact.mention.compared or fact.mention.worked or fact.mention.origin.is_listed):
        return (
            on_topic
            and fact.figure.digits > 2
            and not fact.figure.whole
            and follows(claim_of(fact, calculation, scope))
        )
    has_inputs = bool(calculation.own(*POWERS, Role.FREQUENCY) or fact.mention.worked)
    if Sense.THRESHOLD in fact.senses and on_topic:
        return has_inputs
    return has_inputs and (on_topic or not fact.unit.decibels) and follows(claim_of(fact, calculation, scope), 0 if on_topic else PROOF)


def evaluates(rows: Iterable[Calculation], scope: Scope, on_topic: set[int]) -> bool:
    """Whether a block earns its place by a result of its own. `on_topic` holds the pages that speak of exposure."""
    for calculation in [row for row in rows if row.facts][:_ROWS_TRIED]:
        for fact in calculation.facts:
            here = fact.figure.page in on_topic
            alone = fact.role is Role.RATIO and calculation.own(*POWERS)
            if (fact.role in RESULTS or alone) and _is_a_result(fact, calculation, scope, here):
                return True
            if fact.role is Role.LIMIT and _is_a_threshold(fact, calculation, scope, here):
                return True
            if fact.role is Role.MAX_GAIN and here and follows(claim_of(fact, calculation, scope)):
                return True
    return False
