"""Two OCR readings of one report, reconciled."""

from __future__ import annotations

import re

from auditor.judge import withdrawn
from auditor.results import Finding, Report


def _figures(finding: Finding) -> object:
    return finding.rule, finding.page, finding.stated, sorted(each.stated for each in finding.inputs)


def _may_have_lost_a_point(finding: Finding) -> bool:
    printed = (finding.stated, *(each.stated for each in finding.inputs if each.role != "frequency"))
    return "decimal point" in finding.cause and not all(re.search(r"[.,]|^\d?\d$", text) for text in printed)


def agreed(first: Report, second: Report) -> Report:
    """The fuller of two OCR readings, accusing only where both read the same figures."""
    best, other = sorted((second, first), key=lambda report: -sum(c.agrees is True for c in report.calculations))
    repeated = [_figures(finding) for finding in other.findings]
    accusing = [finding for finding in best.findings if finding.ocr and finding.severity != "note"]
    doubted = [finding for finding in accusing if _figures(finding) not in repeated or _may_have_lost_a_point(finding)]
    return withdrawn(best, doubted, "OCR may have misread it or its inputs")
