"""The report says that it passes, and the right figures do not.

Every wrong figure is put right and carried forward. Where that takes a result over its limit, the slip that hid it
becomes critical under its own rule. This rule is raised where the printed figures themselves are over the limit, and
as a warning where a row says that it fails and does not. An exhibit is filed to show compliance, so one that nowhere
says that it fails is taken to claim a pass. A failure that the report admits is a note. A hazard study of a dish
claims a pass only for the regions that it marks so.

Example: 1.296 mW/cm² against a limit of 1.0, marked "Complies".

Reference: 47 CFR 1.1310(d)(4): a value equal to the limit passes.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, about, label_of, printed_like
from auditor.facts.calculation import Verdict
from auditor.facts.roles import POWERS, Basis, Role
from auditor.normalize.working import figure
from auditor.regulations import fcc
from auditor.verify.shares import Share


def claims_a_pass(share: Share, case: Case) -> bool:
    """A row's own verdict outranks the report's. A safe distance fails where the distance kept is inside it."""
    assessment = share.assessment
    if share.result.role is Role.SAFE_DISTANCE:
        return bool(share.slips) and share.result.base <= share.limit.value
    if assessment.verdict:
        return assessment.verdict.passes
    return assessment.decisive and case.reading.statements.claims_pass and not _is_assessed_otherwise(share, case)


def _is_assessed_otherwise(share: Share, case: Case) -> bool:
    """A power over an exemption's threshold is no failure in a report that goes on to evaluate the exposure."""
    evaluated = (each for each in case.shares if each.result.role in (Role.DENSITY, Role.FIELD))
    return share.result.role in POWERS and any(evaluated)


def _times(share: Share) -> str:
    return f"{figure(share.term.value, 3)} times its limit"


def _reference(share: Share) -> str:
    if share.rule and share.rule.rule:
        return share.rule.rule.reference
    return fcc.SAR_REFERENCE if share.result.role is Role.SAR_VALUE else ""


def false_pass(share: Share) -> Suspicion:
    """For a failure that no slip hides."""
    result, calculation = share.result, share.assessment.calculation
    claim = "says that it passes" if share.assessment.verdict else "does not say that it fails"
    return about(
        result, calculation, "verdict", Gravity.ERROR, f"{result.shown} is {_times(share)}, yet the report {claim}.",
        expected=f"at most {printed_like(result, share.limit.value)}", cause="the result is over its limit",
        reference=_reference(share), failure=Failure(share.term.value, share.basis),
    )  # fmt: skip


def _admitted_failures(case: Case) -> Iterator[Suspicion]:
    for share in case.shares:
        calculation, verdict = share.assessment.calculation, share.assessment.verdict
        admitted = not verdict.passes if verdict else not case.reading.statements.claims_pass
        if share.over and share.assessment.decisive and admitted and share.basis > Basis.ASSUMED:
            message = f"{share.result.shown} is {_times(share)}. The report does not claim that it passes."
            yield about(share.result, calculation, "verdict", Gravity.NOTE, message, reference=_reference(share))


def _false_failures(case: Case) -> Iterator[Suspicion]:
    failing: dict[Verdict, list[Share]] = {}
    for share in case.shares:
        verdict = share.assessment.verdict
        if verdict and verdict.exceeds:
            failing.setdefault(verdict, []).append(share)
    for verdict, shares in failing.items():
        if all(share.decided and share.term.high < 1 and not share.slips for share in shares):
            message = "The result is marked as failing, but is within its limit."
            label = label_of(shares[0].assessment.calculation)
            yield Suspicion("verdict", Gravity.WARNING, message, verdict.place, verdict.word, "Pass", label)


def check(case: Case) -> Iterator[Suspicion]:
    yield from _admitted_failures(case)
    yield from _false_failures(case)
