"""The report says that it passes, and the right figures do not.

Every wrong figure is put right and carried forward. Where that takes a result over its limit, the slip that hid it
becomes critical under its own rule. This rule is raised where the printed figures themselves are over the limit, and
as a warning where a row says that it fails and does not. An exhibit is filed to show compliance, so one that nowhere
says that it fails is taken to claim a pass. A failure that the report admits is a note.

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
from auditor.regulations.fcc import SAR_REFERENCE
from auditor.regulations.model import Levels, Threshold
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


def _reference(share: Share) -> str:
    if share.rule and isinstance(share.rule.rule, Levels | Threshold):
        return share.rule.rule.reference
    return SAR_REFERENCE if share.value.role is Role.SAR_VALUE else ""


def _admitted_failures(audit: Audit) -> Iterator[Finding]:
    for share in shares(audit):
        admitted = not share.record.verdict[0] if share.record.verdict else not audit.document.claims_pass
        if share.over and share.decisive and admitted:
            message = f"{share.value.shown} is {_times(share)}. The report does not claim that it passes."
            yield finding_at(share.value, share.record, "verdict", "note", message, reference=_reference(share))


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
            claim = "says that it passes" if share.record.verdict else "does not say that it fails"
            yield finding_at(
                value, share.record, "verdict", "critical",
                f"{value.shown} is {_times(share)}, yet the report {claim}.",
                expected=f"at most {printed_like(value, share.limit.value)}", cause="the result is over its limit",
                reference=_reference(share),
            )  # fmt: skip
    yield from _admitted_failures(audit)
    yield from _false_failures(audit)


def escalated(findings: list[Finding], audit: Audit) -> Iterator[Finding]:
    """`findings`, with those that hide a failure made critical."""
    hidden = {(s.quantity.place, s.quantity.text): share for share in _false_passes(audit) for s in share.slips}
    for finding in findings:
        share = hidden.get((finding.place, finding.stated)) if finding.place and finding.severity != "note" else None
        effect = f" With the right figures the result is {_times(share)}, so the pass does not hold." if share else ""
        yield replace(finding, severity="critical", message=finding.message + effect) if share else finding
