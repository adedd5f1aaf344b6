"""The finding for a figure that does not follow from its inputs, in the same words for every rule."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator

from auditor.interpret.model import Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.working import figure, pretty, working_in
from auditor.recompute.outcome import Outcome
from auditor.results import Finding, Input, Severity


def unit_name(value: Value) -> str:
    return "" if value.unit.name == "numeric" else value.unit.name


def label_of(record: Record) -> str:
    frequency = next((value for value in record.own(Role.FREQUENCY) if value.origin in ("row", "merged cell")), None)
    label = re.sub(r"^\d{1,2}(?:\.\d{1,2})*\.? (?=[A-Z])(?![GM]Hz)", "", " ".join(record.label.split()))
    return f"{label}, {frequency.shown}".strip(", ") if frequency and frequency.quantity.text not in label else label


def input_of(value: Value) -> Input:
    role = {Role.IGNORE: "operand", Role.EIRP: "EIRP", Role.ERP: "ERP"}.get(value.role, value.role.value)
    return Input(role, value.quantity.text, value.unit.name, value.number, value.origin, value.quantity.place)


def printed_like(value: Value, base: float) -> str:
    """`base` in the figure's own unit, to its own places, but to no fewer than three digits."""
    number = value.unit.from_base(base)
    if "e" in value.quantity.text.lower():
        return f"{number:.{max(value.quantity.digits - 1, 2)}E}"
    places = max(round(-math.log10(value.quantity.step)), 0)
    enough = abs(number) >= 100 * value.quantity.step or value.unit.decibels
    return f"{number:.{min(max(places, 2 * bool(value.unit.decibels)), 8)}f}" if enough else figure(number, 3)


def working_of(value: Value, term: Term) -> str:
    result = f"{printed_like(value, term.value)} {pretty(unit_name(value))}".strip()
    return f"{working_in(value.unit, term)} = {result}" if term.args or term.source else result


def finding_at(
    value: Value, record: Record, rule: str, severity: Severity, message: str, *, expected: str = "", working: str = "",
    cause: str = "", reference: str = "", inputs: Iterable[Value] = (),
) -> Finding:  # fmt: skip
    inputs = list(inputs)
    ocr = any(word.frame.ocr for each in (value, *inputs) for word in each.quantity.words)
    try:
        difference = round((value.number / float(expected) - 1) * 100, 2)
    except (ValueError, ZeroDivisionError):
        difference = None
    return Finding(
        rule, severity, value.quantity.page, label_of(record), value.quantity.text, expected, unit_name(value), message,
        working, cause, reference, difference, ocr, tuple(input_of(each) for each in inputs), value.quantity.place,
    )  # fmt: skip


def _how_far(value: Value, term: Term) -> str:
    ratio = value.base / term.value if term.value else 0
    if ratio <= 0:
        return "is not"
    if value.unit.decibels:
        return f"is {abs(value.number - value.unit.from_base(term.value)):.2f} dB {'above' if ratio > 1 else 'below'}"
    if ratio >= 1.95:
        return f"is {figure(ratio, 2)} times"
    if ratio < 0.125:
        return f"is 1/{figure(1 / ratio, 2)} of"
    return f"is {figure(abs(ratio - 1) * 100, 2)}% {'above' if ratio > 1 else 'below'}"


def mismatch(
    outcome: Outcome, rule: str, name: str, reference: str, source: str = "what its own figures give"
) -> Finding:
    value, reading = outcome.value, outcome.reading
    assert reading
    cause = "an intermediate value was probably rounded" if outcome.slight else outcome.cause
    return finding_at(
        value, outcome.record, outcome.blame or rule, "note" if outcome.slight else "error",
        f"{name} {_how_far(value, reading.term)} {source}.",
        expected=printed_like(value, reading.term.value), working=working_of(value, reading.term), cause=cause,
        reference=reference, inputs=reading.values,
    )  # fmt: skip


def share_reference(record: Record) -> str:
    """The rule for ratios and their sum, which we have seen only in the FCC's text."""
    return "47 CFR 1.1307(b)(3)(ii)(B)" if record.setting.regimes[0].key == "fcc" else ""


def failing(outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
    return (outcome for outcome in outcomes if (outcome.wrong or outcome.slight) and not outcome.repeats)


def converts(outcome: Outcome) -> bool:
    """Whether the figure is another of the same role, in another unit."""
    inputs = outcome.reading.values if outcome.reading else []
    return len(inputs) == 1 and inputs[0].role is outcome.value.role and inputs[0].unit is not outcome.value.unit
