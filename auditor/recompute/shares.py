"""Each result as a share of its limit, with every slip put right."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass

from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import Dimension
from auditor.recompute.limits import cued_thresholds, levels_for, printed_limits, thresholds_for
from auditor.recompute.outcome import Audit, Outcome, Reading
from auditor.regulations.fcc import SAR_1G, SAR_10G
from auditor.regulations.model import Levels, Threshold


@dataclass(frozen=True, slots=True)
class Share:
    value: Value
    record: Record
    limit: Term
    term: Term
    slips: tuple[Value, ...]
    rule: Reading | None
    """The regulation's reading of the limit."""
    over: bool
    decisive: bool
    """Whether the report's conclusion must rest on it, even with no verdict beside it."""


def quoted_result(value: Value, audit: Audit) -> Outcome | None:
    """The result, ratio or power that a term of a sum was copied from."""
    if "results" not in audit.memo:
        pool = [o for o in audit.of(*RESULTS, Role.RATIO) if not o.repeats and (o.reading or o.record.prose)]
        pool += [audit.outcomes[v] for record in audit.document.records for v in record.compared if v in audit.outcomes]
        numbers = [(n, o) for o in pool for n in {o.value.number, o.value.base, *_as_ratio(o)}]
        audit.memo["results"] = sorted(numbers, key=lambda pair: pair[0])
    numbers, step = audit.memo["results"], value.quantity.step
    at = bisect_left(numbers, value.number * 0.97 - step, key=lambda pair: pair[0])
    near = [
        (abs(n - value.number), o)
        for n, o in numbers[at : at + 400]
        if o.value is not value and abs(n - value.number) < step + min(o.value.quantity.step, 0.03 * n)
    ]
    return min(near, key=lambda pair: pair[0])[1] if near else None


def _as_ratio(outcome: Outcome) -> list[float]:
    limits = printed_limits(outcome.record, outcome.value, outcome.value.dimension)
    return [outcome.value.base / limit.base * scale for limit in limits[:1] if limit.base for scale in (1, 100)]


def threshold_of(record: Record, audit: Audit) -> Threshold | None:
    """The threshold that a record's power is held against."""
    limits = [
        audit.outcomes[v] for v in record.own(Role.LIMIT) if v.dimension is Dimension.POWER and v in audit.outcomes
    ]
    rules = [o.reading.rule for o in limits[::-1] if o.reading and (o.agrees or o.wrong)]
    rule = next((rule for rule in rules if isinstance(rule, Threshold)), None)
    if rule is None and limits and not record.find(Role.FREQUENCY):  # named in the text, though it cannot be recomputed
        return next((t for t in cued_thresholds(record, limits[-1].value) if t.greater_of), None)
    return rule


def _limit_of(value: Value, record: Record, audit: Audit) -> tuple[Term, Value | None, Reading | None] | None:
    if "estimated" in value.tags:
        return None
    if value.role in (Role.SUM, Role.RATIO) and value.dimension is Dimension.NUMBER:
        stated = [
            limit for limit in printed_limits(record, value, Dimension.NUMBER) if limit.base in (SAR_1G, SAR_10G, 1.6)
        ]
        return Term(stated[0].base if stated else 1), None, None
    if value.role is Role.SAR_VALUE:
        stated = printed_limits(record, value, Dimension.NUMBER)
        extremity = (
            any(limit.base == SAR_10G for limit in stated[: None if record.prose else 1]) or "extremity" in value.tags
        )
        return Term(SAR_10G if extremity else SAR_1G), None, None
    limits = printed_limits(record, value, value.dimension)
    if record.prose:  # a conclusion may name a laxer limit than the one that was worked out
        limits.sort(key=lambda limit: not ((found := audit.outcomes.get(limit)) and (found.agrees or found.wrong)))
    if value.dimension is Dimension.POWER:  # any one exemption suffices
        limits.sort(key=lambda limit: -limit.base)
    for limit in limits[:1]:
        outcome = audit.outcomes.get(limit)
        rule = outcome.reading if outcome and (outcome.agrees or outcome.wrong) else None
        if rule or "mentioned" not in limit.tags:
            return audit.right(limit) if _confirmed(rule, value) else limit.term, limit, rule
    found = (
        thresholds_for(record, None)
        if value.dimension is Dimension.POWER
        else levels_for(record, value, value.dimension)
    )
    reading = next(found, None)
    return (reading.term, None, reading) if reading else None


def _confirmed(reading: Reading | None, value: Value) -> bool:
    rule = reading.rule if reading else None
    if isinstance(rule, Levels):
        return value.dimension not in rule.unconfirmed
    return rule is None or rule.confirmed


def _carried_sum(outcome: Outcome, audit: Audit) -> tuple[Term, list[Value]]:
    """A sum with each term that was copied from a wrong result put right too."""
    assert outcome.reading
    slips: list[Value] = []

    def replacement(operand: Value) -> Term | None:
        source = (
            quoted_result(operand, audit)
            if operand not in audit.outcomes or audit.outcomes[operand].repeats
            else audit.outcomes[operand]
        )
        behind = audit.slips_behind(source.value) if source and source.value.base else []
        if not source or not behind:
            return None
        slips.extend(behind)
        return Term(operand.number * audit.right(source.value).value / source.value.base)

    return outcome.reading.term.with_leaves(replacement), slips


def _has_several_tables(audit: Audit) -> bool:
    if "tables" not in audit.memo:
        audit.memo["tables"] = len({r.group for r in audit.document.records if r.compared or r.own(*RESULTS)})
    return bool(audit.memo["tables"] > 1)


def _share(value: Value, record: Record, audit: Audit) -> Share | None:
    outcome = audit.outcomes.get(value)
    slips = audit.slips_behind(value)
    right = audit.right(value)
    if value.role is Role.SAFE_DISTANCE:
        # It passes if the separation that the report prescribes is at least the safe distance.
        kept = [d for d in record.find(Role.DISTANCE) if d.base >= value.term.low and d is not value]
        if not kept:
            return None
        limit = max(kept, key=lambda d: d.base).term
        return Share(
            value, record, limit, right / limit, tuple(slips), None, (right / limit).low > 1 and bool(slips), True
        )
    found = _limit_of(value, record, audit)
    if found is None or found[0].value <= 0:
        return None
    limit, printed, rule = found
    if value.role is Role.SUM and outcome and outcome.reading and (outcome.agrees or outcome.wrong):
        right, more = _carried_sum(outcome, audit)
        slips += more
    slips += audit.slips_behind(printed) if printed else []
    term = right / limit
    over = term.low > (1 + 0.05 / limit.value if value.role is Role.SAR_VALUE else 1)
    understood = value in record.compared or bool(outcome and (outcome.agrees or outcome.wrong))
    if value in record.compared and rule is None:  # a threshold that was not recomputed may be no threshold
        understood = printed is not None and printed.quantity.unit is not None and bool(record.verdict)
    understood = understood and (printed is not None or value.role is Role.SUM or bool(record.own(*POWERS)))
    sure = (
        understood
        and not record.inferred
        and not record.other_method
        and (
            printed is not None
            or rule is None
            or (
                _confirmed(rule, value)
                and not rule.assumed
                and len(record.setting.tiers) == 1
                and value.dimension is not Dimension.POWER
            )
        )
    )
    hidden = bool(slips) and value.term.low <= (printed.term.high if printed else limit.high)
    several = value in record.compared and (
        (record.prose and not (rule and sum(bool(other.compared) for other in audit.document.records[:50]) == 1))
        or len(printed_limits(record, value, Dimension.POWER)) > 1
        or _has_several_tables(audit)
    )
    return Share(value, record, limit, term, tuple(slips) if hidden else (), rule, over and sure, hidden or not several)


def shares(audit: Audit) -> list[Share]:
    if "shares" not in audit.memo:
        results = [(o.value, o.record) for o in audit.of(*RESULTS) if not o.repeats]
        results += [
            (o.value, o.record)
            for o in audit.of(Role.RATIO)
            if not o.repeats
            and o.record.own(Role.POWER, Role.EIRP)
            and not o.record.own(*RESULTS)
            and not o.record.compared
        ]
        results += [(value, record) for record in audit.document.records for value in record.compared]
        audit.memo["shares"] = [share for value, record in results if (share := _share(value, record, audit))]
    found: list[Share] = audit.memo["shares"]
    return found
