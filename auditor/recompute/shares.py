"""Each result as a share of its limit, with every slip put right."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass

from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import Dimension
from auditor.recompute.limits import cued_thresholds, levels_for, printed_limits, thresholds_for
from auditor.recompute.outcome import Audit, Outcome, Reading
from auditor.regulations.fcc import SAR_1G, SAR_10G
from auditor.regulations.model import Levels, Threshold

_ON_A_LIMB = re.compile(r"(?i)wrist|\bhand|limb|ankle|watch")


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


def _is_a_share(value: Value, record: Record, audit: Audit) -> bool:
    """As against a sum of exclusion values, or of fields or densities whose unit is printed only with their limit."""
    later = [limit for limit in record.own(Role.LIMIT) if 0 < limit.quantity.start - value.quantity.end < 20]
    in_a_unit = record.prose and any(limit.dimension is not Dimension.NUMBER and limit.number != 1 for limit in later)
    operands = [source for term in value.worked[:1] for source in term.sources()]
    quoted = [(operand, quoted_result(operand, audit)) for operand in operands]
    fields = bool(quoted) and all(o and o.value.role is Role.FIELD and o.value.number == v.number for v, o in quoted)
    return not (audit.of(Role.SAR_VALUE) or in_a_unit or fields)


def _bound_of(value: Value, record: Record, audit: Audit) -> float | None:
    """What a sum, a ratio or an exclusion value must not exceed."""
    stated = [
        limit for limit in printed_limits(record, value, Dimension.NUMBER) if limit.base in (1, 1.6, SAR_1G, SAR_10G)
    ]
    if value.role is not Role.SAR_VALUE:
        return stated[0].base if stated else 1 if _is_a_share(value, record, audit) else None
    if record.prose:  # what comes before the value is the procedure, which quotes both bounds
        stated = [limit for limit in stated if limit.quantity.start > value.quantity.start and limit.base >= SAR_1G]
    if stated:
        return max(stated[0].base, SAR_1G)
    return SAR_10G if "extremity" in value.tags or _ON_A_LIMB.search(record.setting.text) else SAR_1G


def _limit_of(value: Value, record: Record, audit: Audit) -> tuple[Term, Value | None, Reading | None] | None:
    """The right limit, the printed one, and the regulation's reading of it."""
    if value.dimension is Dimension.NUMBER:
        bound = None if "estimated" in value.tags else _bound_of(value, record, audit)
        return (Term(bound), None, None) if bound else None
    limits = printed_limits(record, value, value.dimension)
    if record.prose:  # a conclusion may name a laxer limit than the one that was worked out
        limits.sort(key=lambda limit: not audit.decided(limit))
    if value.dimension is Dimension.POWER:  # any one exemption suffices
        limits.sort(key=lambda limit: -limit.base)
    for limit in limits[:1]:
        rule = audit.outcomes[limit].reading if audit.decided(limit) else None
        if rule or "mentioned" not in limit.tags:
            return audit.right(limit) if _confirmed(rule, value) else limit.term, limit, rule
    if value.role is Role.SUM:
        return None
    power = value.dimension is Dimension.POWER
    reading = next(thresholds_for(record, None) if power else levels_for(record, value, value.dimension), None)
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
        if operand.quantity.whole:  # a limit that divides a term
            return None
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


def _is_trusted(value: Value, record: Record, printed: Value | None, rule: Reading | None, audit: Audit) -> bool:
    """Whether both the result and its limit are understood well enough to overturn a pass."""
    plainly_a_limit = value.role is Role.SAR_VALUE or (printed is not None and audit.decided(printed))
    if record.other_method or (record.inferred and not (plainly_a_limit or audit.slips_behind(value))):
        return False
    if value in record.compared:  # a threshold that was not recomputed may be no threshold at all
        return printed is not None and (rule is not None or bool(printed.quantity.unit and record.verdict))
    if not audit.decided(value) or not (printed or value.role is Role.SUM or record.own(*POWERS)):
        return False
    return bool(printed) or rule is None or (_confirmed(rule, value) and len(record.setting.tiers) == 1)


def _is_decisive(value: Value, record: Record, audit: Audit) -> bool:
    """A power over one threshold may pass by another route, and a density may be tabulated against distance."""
    if "routes" not in audit.memo:
        records = [r for r in audit.document.records if r.compared or r.own(*RESULTS)]
        audit.memo["routes"] = len({r if r.prose else r.group for r in records})
        farthest: dict[object, float] = audit.memo.setdefault("farthest", {})
        for r in records:
            for distance in r.own(Role.DISTANCE):
                farthest[r.group, r.label] = max(farthest.get((r.group, r.label), 0), distance.base)
    if value in record.compared:
        return audit.memo["routes"] == 1 and not record.own(Role.DENSITY, Role.FIELD)
    return record.prose or all(
        d.base >= audit.memo["farthest"].get((record.group, record.label), 0) for d in record.own(Role.DISTANCE)
    )


def _distance_share(value: Value, record: Record, audit: Audit) -> Share | None:
    """A safe distance passes if the separation that the report prescribes is no smaller."""
    kept = [d for d in record.find(Role.DISTANCE) if d.base >= value.term.low and d is not value]
    if not kept:
        return None
    limit, slips = max(kept, key=lambda d: d.base).term, tuple(audit.slips_behind(value))
    term = audit.right(value) / limit
    return Share(value, record, limit, term, slips, None, term.low > 1 and bool(slips), True)


def _share(value: Value, record: Record, audit: Audit) -> Share | None:
    if value.role is Role.SAFE_DISTANCE:
        return _distance_share(value, record, audit)
    found = _limit_of(value, record, audit)
    if found is None or found[0].value <= 0:
        return None
    limit, printed, rule = found
    right, slips = audit.right(value), audit.slips_behind(value)
    if value.role is Role.SUM and audit.decided(value):
        right, more = _carried_sum(audit.outcomes[value], audit)
        slips += more
    slips += audit.slips_behind(printed) if printed else []
    term = right / limit
    rounding = 0.05 / limit.value if value.role is Role.SAR_VALUE else 0  # it is rounded to one decimal first
    over = term.low > 1 + rounding and _is_trusted(value, record, printed, rule, audit)
    hidden = bool(slips) and value.term.low <= (printed.term.high if printed else limit.high)
    decisive = hidden or _is_decisive(value, record, audit)
    return Share(value, record, limit, term, tuple(slips) if hidden else (), rule, over, decisive)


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
