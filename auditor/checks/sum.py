"""A sum over simultaneous transmitters is wrong.

The addition is checked, and so are its terms: one that is none of the results in the report is a warning, and a term
divided by another limit than its own is an error. A sum that exceeds 1 is raised under `verdict`.

Example: 0.0730 + 0.0027 + 0.0256 + 0.0974 printed as 0.1731, which leaves a term out. It is 0.1987.

Reference: 47 CFR 1.1307(b)(3)(ii)(B); KDB 447498 D01, 7.2.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.mismatch import finding_at, mismatch
from auditor.interpret.model import Role
from auditor.normalize.term import Term
from auditor.recompute.outcome import Audit, Outcome
from auditor.recompute.shares import quoted_result
from auditor.results import Finding

_REFERENCE = "47 CFR 1.1307(b)(3)(ii)(B)"


def addends(term: Term) -> list[Term]:
    if term.op == "to-base" and term.args[0].op == "+":
        return addends(term.args[0])
    return [each for arg in term.args for each in addends(arg)] if term.op == "+" else [term]


def _terms(outcome: Outcome, audit: Audit) -> Iterator[Finding]:
    assert outcome.reading
    printed = [list(addend.sources()) for addend in addends(outcome.reading.term)]
    printed = [
        values for values in printed if values and (values[0].role is Role.IGNORE or outcome.reading.way == "across")
    ]
    sources = [quoted_result(values[0], audit) for values in printed]
    for values, source in zip(printed, sources, strict=True):
        if source is None and sum(each is not None for each in sources) * 2 >= len(sources):
            message = f"The sum uses {values[0].quantity.text}, which is none of the results in the report."
            yield finding_at(
                values[0],
                outcome.record,
                "sum",
                "warning",
                message,
                cause="a stale or miscopied term",
                reference=_REFERENCE,
            )
        elif (
            source
            and len(values) == 2
            and values[1].number == 1
            and source.value.role is Role.DENSITY
            and source.value.unit.scale == 1
        ):
            limits = [
                audit.right(limit).value for limit in source.record.own(Role.LIMIT) if limit.unit is source.value.unit
            ]
            if limits and max(limits) < 0.95:
                message = f"{values[0].quantity.text} is divided by 1, but its own limit is {max(limits):.3g}."
                yield finding_at(
                    values[1], outcome.record, "sum", "error", message, expected=f"{max(limits):.3g}",
                    cause="each term must be divided by the limit at its own frequency", reference=_REFERENCE,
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
