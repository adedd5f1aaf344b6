"""A sum over simultaneous transmitters is wrong.

The addition is checked, and so are its terms: one that is none of the results in the report is a warning, and a term
that is not divided by its own limit is an error. A sum that exceeds 1 is raised under `verdict`.

Example: 0.0730 + 0.0027 + 0.0256 + 0.0974 printed as 0.1731, which leaves a term out. It is 0.1987.

Reference: 47 CFR 1.1307(b)(3)(ii)(B); KDB 447498 D01, 7.2.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.mismatch import finding_at, mismatch, printed_like, share_reference
from auditor.interpret.model import POWERS, Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import MW_CM2, PLAIN
from auditor.recompute.outcome import Audit, Outcome
from auditor.recompute.shares import quoted_result
from auditor.results import Finding

_ANOTHER_REPORT = re.compile(r"(?i)reported|(?:from|in|see|to) (?:\w+ ){0,3}report|module|W/kg")


def addends(term: Term) -> list[Term]:
    if term.op == "to-base" and term.args[0].op == "+":
        return addends(term.args[0])
    return [each for arg in term.args for each in addends(arg)] if term.op == "+" else [term]


def _limit_of(source: Outcome, audit: Audit) -> float:
    """In mW/cm², for a density in that unit. For any other figure, 1."""
    if source.value.role is not Role.DENSITY or source.value.unit is not MW_CM2:
        return 1
    return max((audit.right(v).value for v in source.record.own(Role.LIMIT) if v.unit is MW_CM2), default=1) or 1


def _wrong_divisor(operands: list[Value], source: Outcome, record: Record, audit: Audit) -> Iterator[Finding]:
    """A density divided by 1, where its own limit is lower."""
    if len(operands) == 2 and operands[1].number == 1 and (limit := _limit_of(source, audit)) < 0.95:
        yield finding_at(
            operands[1], record, "sum", "error",
            f"{operands[0].quantity.text} is divided by 1, but its own limit is {limit:.3g}.",
            expected=f"{limit:.3g}", cause="each term has the limit of its own frequency",
            reference=share_reference(record),
        )  # fmt: skip


def _undivided(outcome: Outcome, terms: list[tuple[list[Value], Outcome | None]], audit: Audit) -> Iterator[Finding]:
    """Densities added up as they stand and held against 1, where one of them has a lower limit."""
    value = outcome.value
    densities = [source for operands, source in terms if source and operands[0].number == source.value.number]
    if len(densities) < len(terms) or any(len(operands) > 1 for operands, _ in terms) or value.unit is not PLAIN:
        return
    limits = [_limit_of(source, audit) for source in densities]
    right = sum(source.value.base / limit for source, limit in zip(densities, limits, strict=True))
    if outcome.agrees and right > value.term.high * 1.03:
        working = " + ".join(f"{s.value.quantity.text}/{limit:.3g}" for s, limit in zip(densities, limits, strict=True))
        yield finding_at(
            value, outcome.record, "sum", "error", "The densities are added without dividing each by its own limit.",
            expected=printed_like(value, right), working=f"{working} = {printed_like(value, right)}",
            cause="each term has the limit of its own frequency", reference=share_reference(outcome.record),
        )  # fmt: skip


def _is_a_power(operand: Value, audit: Audit) -> bool:
    """Whether it is one of the report's powers, though its threshold was not found beside it."""
    if "powers" not in audit.memo:
        audit.memo["powers"] = {o.value.quantity.text for o in audit.of(*POWERS) if o.agrees}
    return operand.quantity.text in audit.memo["powers"]


def _terms(outcome: Outcome, audit: Audit) -> Iterator[Finding]:
    assert outcome.reading
    record = outcome.record
    printed = [operands for addend in addends(outcome.reading.term) if (operands := list(addend.sources()))]
    sources = (
        [quoted_result(operands[0], audit) for operands in printed]
        if outcome.reading.way in ("worked", "across")
        else []
    )
    borrows = _ANOTHER_REPORT.search(f"{record.setting.text[-400:]} {outcome.value.label}")
    terms = list(zip(printed, sources, strict=False))
    yield from _undivided(outcome, terms, audit)
    for operands, source in terms:
        if source:
            yield from _wrong_divisor(operands, source, record, audit)
        elif 2 * sources.count(None) <= len(sources) and not _is_a_power(operands[0], audit):
            yield finding_at(
                operands[0], record, "sum", "note" if borrows else "warning",
                f"The sum uses {operands[0].quantity.text}, which is none of the results in the report.",
                cause="a stale or miscopied term, or one from another report", reference=share_reference(record),
            )  # fmt: skip


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in audit.of(Role.SUM):
        if not outcome.reading or outcome.repeats:
            continue
        if outcome.wrong:
            finding = mismatch(outcome, "sum", "The sum", share_reference(outcome.record), "the total of its terms")
            term = outcome.reading.term
            missed = any(audit.agrees(outcome.value, term - each) for each in addends(term))
            yield replace(finding, cause="one term was left out") if missed else finding
        yield from _terms(outcome, audit)
