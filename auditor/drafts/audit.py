"""A Word draft through reading and judging. Its report names tables and paragraphs, and no page."""

from __future__ import annotations

from dataclasses import replace

from auditor.drafts.exhibits import unread_exhibits
from auditor.extract.docx.body import sections_of
from auditor.extract.docx.pages import stretches_of
from auditor.judge import with_unread_pages
from auditor.merged import Audit
from auditor.read.sift import sifted
from auditor.results import Report


def _without_pages(report: Report) -> Report:
    return replace(
        report,
        pages=0,
        calculations=tuple(replace(each, page=0) for each in report.calculations),
        unchecked=tuple(replace(each, page=0) for each in report.unchecked),
        parts=(),
    )


def audit_draft(data: bytes, audit: Audit) -> Report:
    stretches = stretches_of(sections_of(data))
    report = audit(sifted([each.page for each in stretches]))
    gaps = list(unread_exhibits(stretches, has_results=any(c.agrees is not None for c in report.calculations)))
    return _without_pages(with_unread_pages(report, gaps))
