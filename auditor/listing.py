"""The results that a report states, each beside our own."""

from __future__ import annotations

from collections.abc import Iterator

from auditor import results
from auditor.checks.suspicion import Case, label_of, unit_name, working_of
from auditor.facts.calculation import Assessment, Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import BOUNDARIES, POWERS, RESULTS, Origin, Role
from auditor.facts.route import Route, Step
from auditor.normalize.units import Dimension
from auditor.normalize.working import formula
from auditor.regulations.model import Levels, Threshold
from auditor.verify.outcomes import Confirmed, Differs, Doubt, Outcome, Undecided
from auditor.verify.shares import Share

_ROLE_NAMES = {Role.EIRP: "EIRP", Role.ERP: "ERP"}


def input_of(fact: Fact) -> results.Input:
    role = _ROLE_NAMES.get(fact.role, fact.role.value)
    origin = fact.mention.origin
    place = None if origin is Origin.REVIEWER else fact.figure.place
    return results.Input(role, fact.figure.text, fact.unit.name, fact.number, origin.value, place)


def _is_worked_threshold(fact: Fact, row: Calculation, outcome: Confirmed | Differs) -> bool:
    """Whether a threshold is something that the report works out, and not a limit that it merely quotes."""
    threshold = outcome.route.rule
    if fact.mention.worked:
        return True
    if not isinstance(threshold, Threshold) or not threshold.needs:
        return False
    if row.running:
        return fact.figure.digits > 2
    return bool(row.own(Role.FREQUENCY))


def _stands_for_a_result(fact: Fact, row: Calculation, outcome: Confirmed | Differs) -> str | None:
    """What a figure counts as where it is all that a calculation arrives at."""
    if fact.role is Role.GREATER_POWER and row.running and outcome.route.step is not Step.CONVERSION:
        return "power"
    if fact.role is Role.MAX_GAIN and row.own(*POWERS) and not row.own(*RESULTS):
        return "threshold"
    is_threshold = fact.role is Role.LIMIT and fact.dimension is Dimension.POWER
    return "threshold" if is_threshold and _is_worked_threshold(fact, row, outcome) else None


def _kind_of_result(fact: Fact, outcome: Outcome) -> str:
    if fact.role in BOUNDARIES:
        return "region-boundary"
    equation = outcome.route.equation if outcome.route else None
    return equation.quantity if equation and equation.quantity else fact.role.value


def _quantity(fact: Fact, row: Calculation, outcome: Outcome | None, assessed: dict[Fact, Assessment]) -> str | None:
    """What kind of result it is. None for a figure on the way to one, or one that a sentence quotes."""
    decided = outcome if isinstance(outcome, Confirmed | Differs) else None
    if decided and decided.route.step is Step.QUOTATION and (row.running or fact.role not in RESULTS):
        return None
    if fact.role in RESULTS:
        return _kind_of_result(fact, outcome) if outcome else None
    if fact in assessed:
        return "power" if fact.role in POWERS else "power-density"  # a density given only as a share of its limit
    return _stands_for_a_result(fact, row, decided) if decided else None


def shown_route(fact: Fact, outcome: Outcome | None) -> Route | None:
    """Our figure for an undecided result is worth showing, unless it rests on a guess."""
    if isinstance(outcome, Undecided):
        guessed = outcome.doubt in (Doubt.ASSUMED, Doubt.NOT_CLAIMED)
        absurd = outcome.route is not None and outcome.route.term.value < 0 <= fact.base
        return outcome.route if fact.role in RESULTS and not guessed and not absurd else None
    return outcome.route if outcome else None


def _assumed(fact: Fact, row: Calculation, route: Route | None, regime: str, tier: str) -> tuple[str, ...]:
    assumed = list(route.assumed) if route else []
    if row.setting.regime_assumed and not fact.regime:
        assumed.append(f"{regime} rules, as the report cites none")
    if row.setting.tier_assumed and not fact.tier:
        assumed.append(f"{tier} exposure, as the report names no class")
    return tuple(assumed)


def _rules(fact: Fact, row: Calculation, rule: Route | None, case: Case) -> tuple[str, str, str]:
    """The regime, its edition and the class."""
    regime = (rule.regime if rule else None) or fact.regime or row.setting.regimes[0]
    tier = rule.rule.tier if rule and isinstance(rule.rule, Levels) else fact.tier or row.setting.tiers[0]
    return regime.name, case.reading.statements.editions.get(regime.key, ""), tier


def _calculation(fact: Fact, row: Calculation, quantity: str, share: Share | None, case: Case) -> results.Calculation:
    outcome = case.ledger.outcome(fact)
    route, decided = shown_route(fact, outcome), isinstance(outcome, Confirmed | Differs)
    if share and fact.role is Role.SAFE_DISTANCE:
        share = None  # it is held against the distance kept, which is no limit
    regime, edition, tier = _rules(fact, row, share.rule if share else route, case)
    inputs = route.facts if route else []
    shown = route.term.into(fact.unit) if route else None
    frequency = next(iter(row.own(Role.FREQUENCY)), None)
    return results.Calculation(
        fact.figure.page, label_of(row), quantity, fact.figure.text, unit_name(fact),
        recomputed=float(f"{shown.value:.10g}") if shown else None,
        stated_value=fact.number,
        agrees=isinstance(outcome, Confirmed) if decided else None,
        limit=float(f"{fact.unit.from_base(share.limit.value):.6g}") if share else None,
        share=float(f"{share.term.value:.6g}") if share and decided else None,
        frequency_mhz=frequency.base if frequency else None,
        regime=regime, edition=edition, exposure=tier, assumed=_assumed(fact, row, route, regime, tier),
        working=working_of(fact, route.term) if route else "",
        inputs=tuple(map(input_of, inputs)),
        formula=formula(shown, lambda each: f"{{{inputs.index(each)}}}") if shown else "",
        place=fact.figure.place,
    )  # fmt: skip


def calculations_of(case: Case) -> Iterator[results.Calculation]:
    assessed = {assessment.result: assessment for assessment in case.reading.assessments}
    shares = {share.result: share for share in case.shares}
    listed = set()
    for row in case.reading.calculations:
        for fact in row.facts:
            quantity = _quantity(fact, row, case.ledger.outcome(fact), assessed)
            if quantity and fact.figure not in listed:
                listed.add(fact.figure)
                yield _calculation(fact, row, quantity, shares.get(fact), case)
