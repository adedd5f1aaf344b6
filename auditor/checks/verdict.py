"""The report says that it passes, and the right figures do not.

Every wrong figure is put right and carried forward. Where that takes a result over its limit, the slip that hid it
becomes critical under its own rule. This rule is raised where the printed figures themselves are over the limit, and
as a warning where a row says that it fails and does not.

Example: 1.296 mW/cm² against a limit of 1.0, marked "Complies".

Reference: 47 CFR 1.1310(d)(4): a value equal to the limit passes.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.mismatch import finding_at, printed_like
from auditor.interpret.model import Record, Role
from auditor.normalize.working import figure
from auditor.recompute.outcome import Audit
from auditor.recompute.shares import Share, shares
from auditor.results import Finding


def _false_passes(audit: Audit) -> Iterator[Share]:
    solved_for_distance = any(outcome.agrees for outcome in audit.of(Role.SAFE_DISTANCE))
    for share in shares(audit):
        verdict = share.record.verdict
        implied = audit.document.claims_pass and not (solved_for_distance and share.value.role is Role.DENSITY)
        if share.over and (verdict[0] if verdict else implied and share.decisive):
            yield share


def _times(share: Share) -> str:
    return f"{figure(share.term.value, 3)} times its limit"


def _false_failures(audit: Audit) -> Iterator[Finding]:
    by_record: dict[Record, list[Share]] = {}
    for share in shares(audit):
        by_record.setdefault(share.record, []).append(share)
    for record, found in by_record.items():
        passes, word, place = record.verdict or (True, "", None)
        if not passes and word.lower().startswith("fail") and all(s.term.high < 1 and not s.slips for s in found):
            message = "The row is marked as failing, but is within its limit."
            finding = finding_at(found[0].value, record, "verdict", "warning", message)
            yield replace(finding, stated=word, expected="Pass", unit="", place=place)


def check(audit: Audit) -> Iterator[Finding]:
    for share in _false_passes(audit):
        if not share.slips:
            value = share.value
            yield finding_at(
                value, share.record, "verdict", "critical",
                f"{value.shown} is {_times(share)}, yet the report says that it passes.",
                expected=f"at most {printed_like(value, share.limit.value)}", cause="the result is over its limit",
                reference="47 CFR 1.1310(d)",
            )  # fmt: skip
    yield from _false_failures(audit)


def escalated(findings: list[Finding], audit: Audit) -> Iterator[Finding]:
    """`findings`, with those that hide a failure made critical."""
    hidden = {(s.quantity.place, s.quantity.text): share for share in _false_passes(audit) for s in share.slips}
    for finding in findings:
        share = hidden.get((finding.place, finding.stated)) if finding.place and finding.severity != "note" else None
        effect = f" With the right figures the result is {_times(share)}, so the pass does not hold." if share else ""
        yield replace(finding, severity="critical", message=finding.message + effect) if share else finding
