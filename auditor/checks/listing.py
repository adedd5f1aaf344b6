"""Every result that a report states, as a `Calculation`, and under `Unchecked` if it could not be decided."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import input_of, label_of, unit_name, working_of
from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.normalize.units import MICROTESLA, Dimension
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


def _missing(value: Value, record: Record) -> str:
    if value.role is Role.SUM:
        return "its terms could not be identified"
    needs = [
        ("power", POWERS),
        ("frequency", (Role.FREQUENCY,)) if value.role is Role.SAR_VALUE else ("antenna gain", (Role.GAIN, Role.EIRP)),
    ]
    absent = [name for name, roles in needs if not any(record.find(role) for role in roles)]
    return f"no {absent[0]} is stated for it" if absent else "its inputs could not be identified"


def _doubt(outcome: Outcome) -> str:
    value, reading = outcome.value, outcome.reading
    if reading is None or (reading.assumed and value.role is Role.SUM):
        return _missing(value, outcome.record)
    if reading.assumed:
        return f"an input is not stated, and it does not follow from {reading.assumed}"
    return f"our reading gives {working_of(value, reading.term)}, but it may rest on something that was not read"


def _undecided(audit: Audit, results: list[tuple[Outcome, str]]) -> Iterator[tuple[str, Outcome]]:
    """The results, and the limits and radiated powers in their rows, that neither agree nor are surely wrong."""
    for outcome, quantity in results:
        if quantity != "power" and not (audit.decided(outcome.value) or outcome.misquotes):
            yield quantity.replace("-", " "), outcome
    for record in dict.fromkeys(outcome.record for outcome, _ in results):
        for value in (
            record.own(Role.LIMIT, Role.EIRP, Role.ERP) if not record.prose and not record.other_method else ()
        ):
            step = audit.outcomes.get(value)
            if not step or not step.reading or value.origin != "row" or audit.decided(value):
                continue
            if value.role is Role.LIMIT:
                alike = [limit for limit in record.own(Role.LIMIT) if limit.dimension is value.dimension]
                in_use = value.dimension is not Dimension.POWER or record.compared
                if in_use and value.unit is not MICROTESLA and not any(map(audit.decided, alike)):
                    yield "limit", step
            elif "measured" not in value.tags and all(each in record.values for each in step.reading.values):
                yield value.role.name, step


def listed(audit: Audit) -> tuple[list[Calculation], list[Unchecked]]:
    by_value = {share.value: share for share in shares(audit)}
    outcomes = (audit.outcomes.get(value) for record in audit.document.records for value in record.values)
    results = [(outcome, quantity) for outcome in outcomes if outcome and (quantity := _quantity(outcome))]
    doubts: dict[int, list[tuple[str, Outcome]]] = {}
    for name, outcome in _undecided(audit, results):
        doubts.setdefault(outcome.value.quantity.page, []).append((name, outcome))
    unchecked = []
    for page, ((name, first), *others) in doubts.items():
        more = f" (and {len(others)} more on this page)" if others else ""
        unchecked.append(Unchecked(page, f"{name} {first.value.shown} was not checked: {_doubt(first)}{more}"))
    return [_calculation(o, quantity, by_value.get(o.value), audit) for o, quantity in results], unchecked
