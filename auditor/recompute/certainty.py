"""Whether a mismatch is sure enough to be called an error. When in doubt, the figure is listed as unchecked."""

from __future__ import annotations

import re

from auditor.interpret.model import POWERS, RESULTS, Role, Value
from auditor.normalize.units import Dimension
from auditor.recompute.limits import cued_thresholds
from auditor.recompute.outcome import Outcome, Reading
from auditor.recompute.powers import stage

_NEVER_ALONE = (Role.MARGIN, Role.COMPARED)


def _is_conversion(outcome: Outcome, inputs: list[Value]) -> bool:
    """Whether the figure is plainly the same quantity as its one input, in another unit."""
    value, record = outcome.value, outcome.record
    if value.twin:
        return True
    if len(inputs) != 1 or inputs[0].role is not value.role or inputs[0].unit is value.unit:
        return False
    other = inputs[0]
    beside = abs(record.values.index(other) - record.values.index(value)) == 1 if other in record.values else False
    if record.prose:
        return (
            beside
            and stage(other) - {"target"} == stage(value) - {"target"}
            and "listed" in value.tags & other.tags
            and other.subject.fit(value.subject) >= 0
        )
    if value.role in POWERS and any(
        v is not value and v.role is value.role and v.twin and other in (v, v.twin) for v in record.values
    ):
        return False  # the other is already printed in both units, so this is a further step
    if value.role in POWERS and other.twin:
        return False
    return (
        stage(other) == stage(value)
        or (beside and not stage(value))
        or value.role is Role.GAIN
        and len(record.own(Role.GAIN)) == 2
    )


def _unambiguous(outcome: Outcome, inputs: list[Value]) -> bool:
    """Whether each input that was fetched from elsewhere is the only one that it could be."""
    record = outcome.record
    for each in inputs:
        if each.role in (Role.DISTANCE, Role.LIMIT, Role.FREQUENCY) or (each in record.values and not record.prose):
            continue
        rivals = [
            v
            for v in (record.own(each.role) if each in record.values else record.find(each.role))
            if abs(v.base / (each.base or 1) - 1) > 0.03
        ]
        fit = record.subject.fit(each.subject)
        if any(record.subject.fit(rival.subject) >= fit and stage(rival) == stage(each) for rival in rivals):
            return False
    return True


def _names_its_threshold(outcome: Outcome) -> bool:
    """Whether running text works out a threshold, by a rule that it names and at a frequency that it states."""
    assert outcome.reading
    cued = cued_thresholds(outcome.record, outcome.value)
    return (
        outcome.reading.rule in cued
        and not (outcome.value.quantity.whole or outcome.value.unit.decibels)
        and bool(outcome.value.tags & {"limit", "threshold"})
    )


def _closes_a_sheet(outcome: Outcome) -> bool:
    """Whether a distance is listed after a limit, in a sheet that has no other result for it to be an input to."""
    value, record = outcome.value, outcome.record
    limited = any(limit.quantity.start < value.quantity.start for limit in record.own(Role.LIMIT))
    return "listed" in value.tags and limited and record.own(*RESULTS) == [value]


def _limit_is_sure(outcome: Outcome, confirmed: bool) -> bool:
    value, record = outcome.value, outcome.record
    if "mentioned" in value.tags or not (
        record.own(*RESULTS, Role.RATIO, Role.MAX_GAIN) or record.compared or value.worked
    ):
        return False
    if value.dimension is Dimension.POWER:
        reading = outcome.reading
        assert reading
        located = bool(record.own(Role.FREQUENCY)) or getattr(reading.rule, "needs", "") == ""
        near = 0.2 < value.base / (reading.term.value or 1) < 12
        return bool(record.compared or value.worked) and (
            confirmed
            or (located and near and (not record.prose or _names_its_threshold(outcome)))
            or bool(value.worked)
        )
    reading = outcome.reading
    assert reading
    beside_a_result = any(
        result.dimension is value.dimension or result.role is Role.SAFE_DISTANCE for result in record.own(*RESULTS)
    )
    plausible = outcome.cause or 0.3 < value.base / reading.term.value < 12
    if not confirmed and not (plausible and (beside_a_result or record.own(*POWERS))):
        return False  # the column may not be a limit at all
    for frequency in (each for each in reading.values if each.role is Role.FREQUENCY):
        stated = frequency in record.values or "listed" in frequency.tags or record.subject.fit(frequency.subject) >= 1
        if "mentioned" in frequency.tags or not (stated or len(record.find(Role.FREQUENCY)) == 1):
            return False
    if not record.own(Role.FREQUENCY) and not record.subject.ranges and record.subject.radios:
        # The description may give no frequency for this radio, and ours would then be another radio's.
        return all(record.subject.fit(each.subject) >= 1 for each in record.find(Role.FREQUENCY)[:1])
    return confirmed or not record.setting.regime_assumed


def is_sure(outcome: Outcome, rows: int, confirming: int, options: list[Reading]) -> bool:
    """`confirming` of the column's `rows` agree under the reading that this one fails."""
    value, record, reading = outcome.value, outcome.record, outcome.reading
    assert reading
    inputs = reading.values
    if any(word.doubtful for each in (value, *inputs) for word in each.quantity.words):
        return False
    if record.other_method and not value.twin:
        return False
    explained = bool(outcome.cause) and value.quantity.digits > 1
    if (
        reading.assumed
        or value.guessed
        or "vague" in value.tags
        or ("tentative" in value.tags and not explained and not _closes_a_sheet(outcome))
    ):
        return False
    if (
        record.prose
        and value.role in RESULTS
        and not (value.worked or value.twin or "listed" in value.tags or (explained and len(inputs) == 1))
        and record.own(value.role)[0] is not value
    ):
        return False  # a second figure in passing may be anything
    confirmed = (
        confirming > 0 and (3 * confirming >= rows or explained) and not (record.prose and "listed" not in value.tags)
    )
    if not confirmed and (record.inferred or any(each.guessed for each in inputs)):
        return False
    if value.role is Role.LIMIT:
        return _limit_is_sure(outcome, confirmed)
    if reading.way == "worked":
        return _worked_is_sure(outcome, options)
    few = rows <= 2 or record.prose
    if _is_conversion(outcome, inputs):
        return confirmed or explained or few
    if value.role is Role.SUM:
        return True
    if not record.own(*POWERS, Role.MEASURED_FIELD) and value.role is not Role.RATIO:
        return not record.prose and 3 * confirming >= 2 * rows  # it may quote a result from anywhere
    if value.role in (Role.POWER, Role.GAIN):
        stepped = (
            any(each.quantity.tolerance is not None or each.role is Role.TOLERANCE for each in inputs)
            and "tune-up" in value.tags
        )
        combined = len(inputs) > 1 and all("chain" in each.tags for each in inputs)
        if record.prose:  # "the target is 7.5 dBm ± 1.5 dB, so the maximum is 8.0 dBm"
            raised = len(inputs) == 2 and "target" in inputs[0].tags and inputs[1].role is Role.TOLERANCE
            return (
                raised
                and "maximum" in value.tags
                and "measured" not in value.tags
                and value.base < reading.term.value
                and not re.search(
                    r"\.\s|\n", value.quantity.source.string[inputs[0].quantity.start : value.quantity.start]
                )
            )
        return (confirming >= 2 and 3 * confirming >= 2 * rows and not record.inferred) or (
            (stepped or combined) and (few or confirmed)
        )
    if confirmed:
        return True
    if (
        value.role in _NEVER_ALONE
        and "greater" not in value.tags
        or (record.prose and value.role not in RESULTS and "listed" not in value.tags)
    ):
        return False
    if value.role is Role.MAX_GAIN and (not record.own(Role.DENSITY) or record.own(Role.EIRP, Role.ERP)):
        return False  # another rule's radiated-power limit may be what caps it
    if value.role in (Role.EIRP, Role.ERP) and any(
        each not in record.values or "measured" in value.tags for each in inputs
    ):
        return False
    if value.role in (Role.EIRP, Role.ERP) and record.prose and not explained:
        return False  # a measured radiated power need not be the sum of its parts
    return explained or (few and not record.unknown and _unambiguous(outcome, inputs))


def _worked_is_sure(outcome: Outcome, options: list[Reading]) -> bool:
    """Printed arithmetic may have lost a π, a root or a square on its way to us, and then it proves nothing."""
    value = outcome.value
    term = value.worked[0] if value.worked else None
    assert term
    operands = [source.quantity.number for source in term.sources()]
    if value.role in (Role.SUM, Role.RATIO) or (
        value.dimension in (Dimension.POWER, Dimension.GAIN) and max(operands, default=0) < 100 and 10 not in operands
    ):
        return True
    # It is intact if it gives what the declared figures give.
    worked = [r.term.value for r in options if r.way == "worked"]
    return any(
        abs(w / (r.term.value or 1) - 1) < 0.03 for r in options if r.way != "worked" and not r.assumed for w in worked
    ) or (not any(r.way != "worked" for r in options) and _looks_whole(value))


def _looks_whole(value: Value) -> bool:
    q = value.quantity
    start = min((source.quantity.start for source in value.worked[0].sources()), default=q.start)
    text = q.source.string[max(start - 8, 0) : q.start]
    circle = "π" in text or "3.14" in text or "pi" in text.lower()
    if value.role is Role.DENSITY:
        return circle and "^2" in text
    return ("√" in text or "sqrt" in text) and (circle or value.role is not Role.SAFE_DISTANCE)
