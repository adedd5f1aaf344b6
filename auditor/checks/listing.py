"""Every result that a report states, as a `Calculation`, and under `Unchecked` if it could not be decided."""

from __future__ import annotations

from auditor.checks.doubts import doubts
from auditor.checks.mismatch import input_of, label_of, unit_name, working_of
from auditor.interpret.model import POWERS, RESULTS, Role
from auditor.normalize.units import Dimension
from auditor.normalize.working import formula
from auditor.recompute.limits import regimes_of
from auditor.recompute.outcome import Audit, Outcome
from auditor.recompute.shares import Share, shares
from auditor.regulations.model import Levels, Threshold
from auditor.results import Calculation, Unchecked


def _is_worked_threshold(outcome: Outcome) -> bool:
    """Whether a threshold is something that the report works out, and not a limit that it merely quotes."""
    value, record = outcome.value, outcome.record
    threshold = outcome.reading.rule if outcome.reading and (outcome.agrees or outcome.wrong) else None
    varies = isinstance(threshold, Threshold) and bool(threshold.needs)
    if record.prose:
        precise = value.quantity.digits > 2
        return bool(value.worked) or (varies and precise) or ("listed" in value.tags and not value.quantity.whole)
    solved_for = isinstance(threshold, Threshold) and threshold.rule == "sar-exclusion"
    return (
        varies and bool(record.own(Role.FREQUENCY)) and (solved_for or not record.compared or not value.quantity.whole)
    )


def _quantity(outcome: Outcome) -> str | None:
    """What kind of result it is. None for a figure on the way to one, or one that turned out to be no result."""
    value, record = outcome.value, outcome.record
    an_input = "vague" in value.tags or not outcome.reading or record.own(Role.DENSITY, Role.SAR_VALUE, Role.FIELD)
    no_result = record.other_method or ("tentative" in value.tags and an_input and not outcome.wrong)
    if outcome.repeats or (no_result and not outcome.agrees):
        return None
    if value.role in RESULTS:
        return value.role.value
    if value in record.compared:
        return "power"
    if value.role is Role.RATIO:  # a density given only as a share of its limit
        alone = not record.own(*RESULTS) and not record.compared and record.own(*POWERS) and outcome.reading
        return "power-density" if alone or "for-density" in value.tags else None
    if value.role is Role.MAX_GAIN:
        return "threshold" if not record.own(*RESULTS) and (outcome.agrees or outcome.wrong) else None
    is_threshold = value.role is Role.LIMIT and value.dimension is Dimension.POWER
    return "threshold" if is_threshold and _is_worked_threshold(outcome) else None


def _calculation(outcome: Outcome, quantity: str, share: Share | None, audit: Audit) -> Calculation:
    value, record = outcome.value, outcome.record
    decided = audit.decided(value)
    reading = (
        outcome.reading
        if decided or (value.role in RESULTS and outcome.reading and not outcome.reading.assumed)
        else None
    )
    inputs = reading.values if reading else []
    rule = share.rule if share else None
    regime = (rule.regime if rule else None) or regimes_of(record, value)[0]
    tier = rule.rule.tier if rule and isinstance(rule.rule, Levels) else value.tier or record.setting.tiers[0]
    assumed = [reading.assumed] if reading and reading.assumed else []
    assumed += [f"{regime.name} rules, as the report cites none"] * (record.setting.regime_assumed and not value.regime)
    assumed += [f"{tier} exposure, as the report names no class"] * (record.setting.tier_assumed and not value.tier)
    frequency = next(iter(record.own(Role.FREQUENCY)), None)
    shown = reading.term.into(value.unit) if reading else None
    return Calculation(
        value.quantity.page, label_of(record), quantity, value.quantity.text, unit_name(value),
        recomputed=float(f"{shown.value:.10g}") if shown else None,
        stated_value=value.number,
        agrees=not outcome.wrong if decided else None,
        limit=float(f"{value.unit.from_base(share.limit.value):.6g}") if share else None,
        share=float(f"{share.term.value:.6g}") if share else None,
        frequency_mhz=frequency.base if frequency else None,
        regime=regime.name, edition=audit.document.editions.get(regime.key, ""), exposure=tier, assumed=tuple(assumed),
        working=working_of(value, reading.term) if reading else "",
        inputs=tuple(input_of(each) for each in inputs),
        formula=formula(shown, lambda each: f"{{{inputs.index(each)}}}") if shown else "",
        place=value.quantity.place,
    )  # fmt: skip


def listed(audit: Audit) -> tuple[list[Calculation], list[Unchecked]]:
    by_value = {share.value: share for share in shares(audit)}
    outcomes = (audit.outcomes.get(value) for record in audit.document.records for value in record.values)
    results = [(outcome, quantity) for outcome in outcomes if outcome and (quantity := _quantity(outcome))]
    calculations = [_calculation(o, quantity, by_value.get(o.value), audit) for o, quantity in results]
    return calculations, list(doubts(audit, results, by_value))
