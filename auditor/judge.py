"""The only maker of findings and of unchecked items, and so the only one who can let a report be clean."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace

from auditor.account import Account
from auditor.checks import verdict
from auditor.checks.catalog import suspicions
from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, unit_name
from auditor.doubts import doubts
from auditor.facts.calculation import Gap
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Origin, Role
from auditor.facts.route import Departure
from auditor.listing import calculations_of, input_of
from auditor.normalize.working import figure
from auditor.results import SEVERITIES, Finding, Region, Report, Severity, Unchecked
from auditor.verify.ledger import Slip
from auditor.verify.outcomes import Undecided


def _understates(slip: Slip, case: Case) -> bool:
    """Whether mending it raises the exposure. A slip the other way hides nothing."""
    if isinstance(slip, Departure):
        return True
    too_low = slip.base < case.ledger.right(slip).value
    return too_low != (slip.role in (Role.LIMIT, Role.DISTANCE))


def _with_failures(raised: list[Suspicion], case: Case) -> Iterator[Suspicion]:
    """Each false pass goes to the slips that hide it. Where none does, it is a suspicion of its own."""
    about = {suspicion.slip for suspicion in raised if suspicion.gravity is not Gravity.NOTE}
    hidden: dict[Slip | None, Failure] = {}
    for share in case.shares:
        if share.over and verdict.claims_a_pass(share, case):
            hiding = [slip for slip in share.slips if slip in about and _understates(slip, case)]
            failure = Failure(share.term.value, share.basis)
            hidden |= {slip: max(failure, hidden.get(slip, failure), key=lambda each: each.times) for slip in hiding}
            if not hiding:
                yield verdict.false_pass(share)
    for suspicion in raised:
        yield replace(suspicion, failure=suspicion.failure or hidden.get(suspicion.slip))


def _is_firm(suspicion: Suspicion) -> bool:
    """`critical` needs a decided result, a known limit, and nothing assumed."""
    return suspicion.failure is not None and suspicion.failure.basis > Basis.ASSUMED


def _rests_on_the_failure(suspicion: Suspicion) -> bool:
    """Whether nothing but the failure is wrong, so that without firm ground there is nothing to accuse."""
    return (
        suspicion.failure is not None
        and suspicion.slip is None
        and (suspicion.rule == "verdict" or not suspicion.expected)
    )


def _difference(fact: Fact | None, expected: str) -> float | None:
    try:
        return round((fact.number / float(expected) - 1) * 100, 2) if fact else None
    except (ValueError, ZeroDivisionError):
        return None


def _finding(suspicion: Suspicion) -> Finding:
    severity: Severity = "critical" if _is_firm(suspicion) else suspicion.gravity.value
    message, fact = suspicion.message, suspicion.fact
    if suspicion.failure and suspicion.rule != "verdict":
        times = f"{figure(suspicion.failure.times, 3)} times its limit"
        if severity == "critical":
            message += f" With the right figures the result is {times}, so the pass does not hold."
        else:
            message += f" The result may then be {times}."
    if suspicion.ocr:
        message += " This rests on figures read by OCR."
    if any(each.mention.origin is Origin.REVIEWER for each in suspicion.inputs):
        message += " This rests on a figure that the reviewer supplied."
    inputs = (*map(input_of, suspicion.inputs), *suspicion.elsewhere)
    unit = unit_name(fact) if fact and not suspicion.expected[-1:].isalpha() else ""
    return Finding(
        suspicion.rule, severity, suspicion.place.page, suspicion.label, suspicion.stated, suspicion.expected,
        unit, message, suspicion.working, suspicion.cause, suspicion.reference,
        _difference(fact, suspicion.expected), suspicion.ocr, inputs, suspicion.place,
    )  # fmt: skip


def _once_each(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Worst first. A merged cell, a contradiction that runs down a column, or a heading that several tables repeat
    gives one finding, and so does a figure that two rules object to."""
    unique: dict[Hashable, Finding] = {}
    for finding in sorted(findings, key=lambda each: (SEVERITIES.index(each.severity), each.page)):
        key: Hashable = finding.place, finding.stated, finding.rule in ("verdict", "overprint") and finding.rule
        if finding.cause.startswith("a figure left over"):
            key = finding.stated, finding.expected
        elif finding.rule == "cross-reference" and not finding.expected:
            key = finding.message.partition(". ")[0]
        elif finding.cause == "two headings are swapped":
            key = finding.rule, finding.cause
        unique.setdefault(key, finding)
    return tuple(unique.values())


def _unchecked(gaps: Iterable[Gap]) -> tuple[Unchecked, ...]:
    return tuple(Unchecked(gap.page, gap.reason, gap.label, gap.place) for gap in dict.fromkeys(gaps))


def judge(name: str, pages: int, case: Case) -> Report:
    reading = case.reading
    accusing, unsure = [], []
    for suspicion in _with_failures(suspicions(case), case):
        if _is_firm(suspicion) or not _rests_on_the_failure(suspicion):
            accusing.append(suspicion)
        elif not (suspicion.fact and isinstance(case.ledger.outcome(suspicion.fact), Undecided)):
            times = figure(suspicion.failure.times, 3) if suspicion.failure else ""
            what = "the radios together" if suspicion.rule == "sum" else suspicion.stated
            unsure.append(
                Gap(
                    suspicion.place.page,
                    f"{what} may be {times} times the limit, but that rests on something assumed",
                    suspicion.label,
                    suspicion.place,
                )
            )
    account = Account(case, {each.fact for each in accusing if each.fact and each.gravity is not Gravity.NOTE})
    return Report(
        name,
        reading.statements.fcc_id,
        pages,
        tuple(calculations_of(case)),
        _once_each(map(_finding, accusing)),
        _unchecked([*reading.gaps, *doubts(case, account), *unsure]),
        regions=tuple(Region(each.figure.place, each.role, each.why, each.figure.text) for each in reading.choices),
        figures=tuple(account.figures()),
        unused_labels=tuple(reading.unused_labels),
        supplied=tuple(map(input_of, reading.statements.supplied.values())),
    )


def with_conflicts(report: Report, raised: list[Suspicion]) -> Report:
    """An exhibit, with what the other documents of its filing say against it. Of several for one figure, the worst."""
    worst_first = sorted(raised, key=lambda each: -each.failure.times if each.failure else 0)
    findings = sorted(map(_finding, worst_first), key=lambda each: SEVERITIES.index(each.severity))
    unique = {(each.rule, each.place, each.stated or each.message): each for each in reversed(findings)}
    added = (*report.findings, *reversed(unique.values()))
    return replace(report, findings=tuple(sorted(added, key=lambda each: SEVERITIES.index(each.severity))))


def without_an_exhibit(report: Report) -> Report:
    """One document stands for a filing in which there was nothing to compare it with."""
    return replace(
        report, unchecked=(*report.unchecked, Unchecked(0, "no RF exposure exhibit was found in its filing"))
    )


def with_unread_pages(report: Report, gaps: list[Gap]) -> Report:
    """That a page could not be read explains whatever else is unchecked on it."""
    pages = {gap.page for gap in gaps}
    return replace(
        report, unchecked=(*_unchecked(gaps), *(item for item in report.unchecked if item.page not in pages))
    )


def withdrawn(report: Report, findings: list[Finding], reason: str) -> Report:
    """The report with these findings listed as unchecked instead."""
    places = {finding.place for finding in findings}
    items = (Unchecked(each.page, f"{each.stated} looks wrong, but {reason}", each.label) for each in findings)
    return replace(
        report,
        findings=tuple(finding for finding in report.findings if finding not in findings),
        unchecked=(*report.unchecked, *items),
        calculations=tuple(
            replace(c, agrees=None, share=None) if c.place in places else c for c in report.calculations
        ),
        figures=tuple(replace(each, status="open") if each.place in places else each for each in report.figures),
    )
