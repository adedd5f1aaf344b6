"""A sum over simultaneous transmitters is wrong.

The addition is checked, and so are its terms: one that is none of the results in the report is a warning, and a term
divided by another limit than its own is an error. A sum that exceeds 1 is raised under `verdict`.

Example: 0.0730 + 0.0027 + 0.0256 + 0.0974 printed as 0.1731, which leaves a term out. It is 0.1987.

Reference: 47 CFR 1.1307(b)(3)(ii)(B); KDB 447498 D01, 7.2.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.mismatch import finding_at, mismatch
from auditor.interpret.model import Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import MW_CM2
from auditor.recompute.outcome import Audit, Outcome
from auditor.recompute.shares import quoted_result
from auditor.results import Finding

_ANOTHER_REPORT = re.compile(r"(?i)reported|(?:from|in|see|to) (?:\w+ ){0,3}report|module|W/kg")
_REFERENCE = "47 CFR 1.1307(b)(3)(ii)(B)"


def addends(term: Term) -> list[Term]:
    if term.op == "to-base" and term.args[0].op == "+":
        return addends(term.args[0])
    return [each for arg in term.args for each in addends(arg)] if term.op == "+" else [term]


def _wrong_divisor(operands: list[Value], source: Outcome, record: Record, audit: Audit) -> Iterator[Finding]:
    """A density divided by 1, where its own limit is lower."""
    if (
        len(operands) == 2
        and operands[1].number == 1
        and source.value.role is Role.DENSITY
        and source.value.unit is MW_CM2
    ):
        limit = max((audit.right(v).value for v in source.record.own(Role.LIMIT) if v.unit is MW_CM2), default=1)
        if limit < 0.95:
            yield finding_at(
                operands[1], record, "sum", "error",
                f"{operands[0].quantity.text} is divided by 1, but its own limit is {limit:.3g}.",
                expected=f"{limit:.3g}", cause="each term has the limit of its own frequency", reference=_REFERENCE,
            )  # fmt: skip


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
    for operands, source in zip(printed, sources, strict=False):
        if source:
            yield from _wrong_divisor(operands, source, record, audit)
        elif 2 * sources.count(None) <= len(sources):
            yield finding_at(
                operands[0], record, "sum", "note" if borrows else "warning",
                f"The sum uses {operands[0].quantity.text}, which is none of the results in the report.",
                cause="a stale or miscopied term, or one from another report", reference=_REFERENCE,
            )  # fmt: skip


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in audit.of(Role.SUM):
        if not outcome.reading or outcome.repeats:
            continue
        if outcome.wrong:
            finding = mismatch(outcome, "sum", "The sum", _REFERENCE, "the total of its terms")
            term = outcome.reading.term
            missed = any(audit.agrees(outcome.value, term - each) for each in addends(term))
            yield replace(finding, cause="one term was left out") if missed else finding
        yield from _terms(outcome, audit)
