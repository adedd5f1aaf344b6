"""Every result that a report states, as a `Calculation`, and under `Unchecked` if it could not be decided."""

from __future__ import annotations

from auditor.checks.mismatch import input_of, label_of, unit_name, working_of
from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.normalize.units import Dimension
from auditor.normalize.working import formula
from auditor.recompute.limits import regimes_of
from auditor.recompute.outcome import Audit, Outcome
from auditor.recompute.shares import Share, shares
from auditor.regulations.model import Levels
from auditor.results import Calculation, Unchecked


def _quantity(outcome: Outcome) -> str | None:
    """What kind of result it is. None for a figure on the way to one."""
    value, record = outcome.value, outcome.record
    if outcome.repeats or (
        "tentative" in value.tags
        and not outcome.agrees
        and ("vague" in value.tags or record.own(Role.DENSITY, Role.SAR_VALUE, Role.FIELD) or not outcome.reading)
    ):
        return None
    if record.other_method and not outcome.agrees:
        return None
    if value.role in RESULTS:
        return value.role.value
    if value in record.compared:
        return "power"
    if value.role is Role.RATIO and not record.own(*RESULTS) and not record.compared and record.own(*POWERS) and outcome.reading:
        return "power-density"
    if "for-density" in value.tags:
        return "power-density"
    if value.role is Role.LIMIT and value.dimension is Dimension.POWER:
        computed = outcome.reading and (outcome.agrees or outcome.wrong) and getattr(outcome.reading.rule, "needs", "f")
        solved = (
            getattr(outcome.reading and outcome.reading.rule, "rule", "") == "sar-exclusion"
        )  # the procedure's own result
        stands_alone = (
            not record.prose and (solved or (not record.compared and outcome.agrees)) and record.own(Role.FREQUENCY)
        )
        derived = (
            record.prose
            and (value.worked or "listed" in value.tags or (computed and value.quantity.digits > 2))
            and (record.compared or value.worked or not value.quantity.whole)
        )
        return (
            "threshold" if (computed and stands_alone) or (derived and (computed or not value.quantity.whole)) else None
        )
    return None


def _calculation(outcome: Outcome, quantity: str, share: Share | None, audit: Audit) -> Calculation:
    value, record = outcome.value, outcome.record
    decided = outcome.agrees or outcome.wrong or outcome.slight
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


def _doubt(outcome: Outcome, calculation: Calculation) -> str:
    reading = outcome.reading
    if reading is None:
        return _missing(outcome.value, outcome.record)
    if reading.assumed:
        return (
            _missing(outcome.value, outcome.record)
            if outcome.value.role is Role.SUM
            else f"an input is not stated, and it does not follow from {reading.assumed}"
        )
    return f"our reading gives {calculation.working}, but the report may rest on something that was not read"


def listed(audit: Audit) -> tuple[list[Calculation], list[Unchecked]]:
    by_value = {share.value: share for share in shares(audit)}
    results = [(outcome, quantity) for outcome in audit.outcomes.values() if (quantity := _quantity(outcome))]
    positions = {
        value: (r, v) for r, record in enumerate(audit.document.records) for v, value in enumerate(record.values)
    }
    calculations = []
    doubts: dict[int, list[str]] = {}
    for outcome, quantity in sorted(results, key=lambda pair: positions[pair[0].value]):
        calculation = _calculation(outcome, quantity, by_value.get(outcome.value), audit)
        calculations.append(calculation)
        if calculation.agrees is None and quantity != "power" and not outcome.misquotes:
            reason = (
                f"{quantity.replace('-', ' ')} {outcome.value.shown} was not checked: {_doubt(outcome, calculation)}"
            )
            doubts.setdefault(calculation.page, []).append(reason)
    unchecked = [
        Unchecked(page, reasons[0] + (f" (and {len(reasons) - 1} more on this page)" if len(reasons) > 1 else ""))
        for page, reasons in doubts.items()
    ]
    return calculations, unchecked
