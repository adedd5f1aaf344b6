"""Two parts of the report contradict each other.

The gain, power, distance and band of the results are compared with the equipment description, and the operands of
worked arithmetic with the figures declared for it. A contradiction that understates exposure is an error.

Example: a row uses 1.6 dBi, where the description gives 3.6 dBi for that band.

Reference: the report itself.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.mismatch import finding_at, printed_like
from auditor.interpret.model import RESULTS, Record, Role, Value
from auditor.normalize.units import DBI
from auditor.recompute.declared import foreign_operands
from auditor.recompute.outcome import Audit
from auditor.results import Finding, Severity


def _against(value: Value, record: Record, declared: Value, severity: Severity) -> Finding:
    name = value.role.value
    finding = finding_at(
        value, record, "cross-reference", severity,
        f"The results use a {name} of {value.shown}, but page {declared.quantity.page} declares {declared.shown}.",
        expected=printed_like(value, declared.base), cause="a figure left over from another report or revision",
        inputs=[declared],
    )  # fmt: skip
    if value.role is Role.GAIN and not value.unit.decibels and declared.unit is DBI:
        slips = {
            declared.number: "the gain in dBi was used as the numeric gain",
            declared.base**0.5: "10^(dBi/20) was used in place of 10^(dBi/10)",
        }
        for number, cause in slips.items():
            if abs(number - value.number) < value.quantity.step * 0.6 and not value.quantity.whole:
                return replace(
                    finding, rule="gain-conversion", severity="error", cause=cause, reference="G = 10^(dBi / 10)"
                )
    return finding


def _misquoted(audit: Audit) -> Iterator[Finding]:
    tabled = [o.value for o in audit.of(*RESULTS) if not o.record.prose and not o.repeats]
    for outcome in audit.of(Role.DENSITY, Role.SAR_VALUE):
        value, record = outcome.value, outcome.record
        alike = [other for other in tabled if other.role is value.role] if outcome.misquotes else []
        if alike:
            highest = max(alike, key=lambda other: other.base)
            message = f"The text gives the highest result as {value.shown}, but the table's is {highest.shown}."
            yield finding_at(
                value, record, "cross-reference", "warning", message, expected=highest.quantity.text, inputs=[highest]
            )


def check(audit: Audit) -> Iterator[Finding]:
    for value, record, declared, understates in audit.contradictions:
        yield _against(value, record, declared, "error" if understates else "warning")
    for operand, outcome, term in foreign_operands(audit):
        message = f"The arithmetic uses {operand.quantity.text}, which is none of the figures declared for it."
        cause = f"with the declared figures the result is {printed_like(outcome.value, term.value)}"
        rule = "cross-reference"
        if any(each.unit is DBI and each.number == operand.number for each in term.sources()):
            rule, message = (
                "gain-conversion",
                f"The gain of {operand.quantity.text} dBi is used as if it were the numeric gain.",
            )
        yield finding_at(operand, outcome.record, rule, "error", message, cause=cause, inputs=term.sources())
    yield from _misquoted(audit)
    if audit.document.wrong_procedure and audit.of(Role.SAR_VALUE):
        cited, place = audit.document.wrong_procedure
        message = "The report cites D04 but uses the exclusion formula of D01, which D04 replaced with Pth."
        yield Finding(
            "cross-reference",
            "warning",
            place.page,
            "",
            cited,
            "447498 D01",
            "",
            message,
            reference="KDB 447498",
            place=place,
        )
