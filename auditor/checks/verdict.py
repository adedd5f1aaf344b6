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

from auditor.checks.mismatch import finding_at
from auditor.interpret.model import Role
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


def _sentence(share: Share) -> str:
    return f"With the right figures the result is {figure(share.term.value, 3)} times its limit, so the pass does not hold."


def check(audit: Audit) -> Iterator[Finding]:
    for share in _false_passes(audit):
        if not share.slips:
            message = f"{share.value.shown} is {figure(share.term.value, 3)} times its limit, yet the report says that it passes."
            yield finding_at(share.value, share.record, "verdict", "critical", message, reference="47 CFR 1.1310(d)")
    by_record: dict[object, list[Share]] = {}
    for share in shares(audit):
        by_record.setdefault(share.record, []).append(share)
    for found in by_record.values():
        verdict = found[0].record.verdict
        if (
            verdict
            and not verdict[0]
            and verdict[1].lower() != "no"
            and all(s.term.high < 1 and not s.slips for s in found)
        ):
            finding = finding_at(
                found[0].value,
                found[0].record,
                "verdict",
                "warning",
                "The row is marked as failing, but is within its limit.",
            )
            yield replace(finding, stated=verdict[1], expected="Pass", unit="", place=verdict[2])


def escalated(findings: list[Finding], audit: Audit) -> list[Finding]:
    """`findings`, with those that hide a failure made critical."""
    hidden = {slip.quantity.place: share for share in _false_passes(audit) for slip in share.slips}
    return [
        replace(finding, severity="critical", message=f"{finding.message} {_sentence(hidden[finding.place])}")
        if finding.place in hidden
        and finding.severity != "note"
        and any(finding.stated == s.quantity.text for s in hidden[finding.place].slips)
        else finding
        for finding in findings
    ]
