"""Several reports in one file. Each is audited by itself, so that none takes another's gains or settings."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from auditor.documents import Document
from auditor.extract.page import Page
from auditor.read.identity import Beginnings
from auditor.read.sift import speaks_of_exposure
from auditor.results import SEVERITIES, Part, Report

Audit = Callable[[list[Page]], Report]


def _pieces(pages: list[Page]) -> list[list[Page]]:
    """A cut is worth trying only after some page that was parsed."""
    beginnings = Beginnings()
    pieces: list[list[Page]] = [[]]
    for page in pages:
        if beginnings.may_begin_a_report(page.text) and any(each.blocks for each in pieces[-1]):
            pieces.append([])
        pieces[-1].append(page)
    return pieces


def _stands_alone(report: Report) -> bool:
    return any(each.agrees is not None and each.quantity != "sum" for each in report.calculations)


def _is_another_product(report: Report, earlier: Report) -> bool:
    return None not in (report.fcc_id, earlier.fcc_id) and report.fcc_id != earlier.fcc_id


def _reports(pieces: list[list[Page]], audit: Audit) -> list[tuple[list[Page], Report]]:
    """A cover or an annex may be numbered by itself. With no result of its own, it goes with its neighbour."""
    whole: list[tuple[list[Page], Report]] = []
    waiting: list[Page] = []
    for piece in pieces:
        waiting += piece
        if len(waiting) > len(piece) and not any(speaks_of_exposure(page.text) for page in piece):
            continue
        report = audit(waiting)
        of_another = bool(whole) and bool(report.calculations) and _is_another_product(report, whole[-1][1])
        if _stands_alone(report) or of_another:
            whole.append((waiting, report))
            waiting = []
    if waiting:
        pages = whole.pop()[0] + waiting if whole else waiting
        whole.append((pages, audit(pages)))
    return whole


def _joined(whole: list[tuple[list[Page], Report]]) -> Report:
    reports = [report for _, report in whole]
    findings = (finding for report in reports for finding in report.findings)
    rows = (row for report in reports if report.document for row in report.document.evaluated)
    return replace(
        reports[0],
        fcc_id=next(filter(None, (report.fcc_id for report in reports)), None),
        calculations=tuple(each for report in reports for each in report.calculations),
        findings=tuple(sorted(findings, key=lambda each: SEVERITIES.index(each.severity))),
        unchecked=tuple(each for report in reports for each in report.unchecked),
        regions=tuple(each for report in reports for each in report.regions),
        figures=tuple(each for report in reports for each in report.figures),
        unused_labels=tuple(each for each in reports[0].unused_labels if all(each in r.unused_labels for r in reports)),
        document=reports[0].document and Document(evaluated=tuple(rows)),
        parts=tuple(Part(pages[0].number, pages[-1].number, report.fcc_id) for pages, report in whole),
    )


def audited_apart(pages: list[Page], audit: Audit) -> Report:
    pieces = _pieces(pages) if len(pages) > 1 and any(page.blocks for page in pages) else [pages]
    if len(pieces) == 1:
        return audit(pages)
    whole = _reports(pieces, audit)
    return whole[0][1] if len(whole) == 1 else _joined(whole)
