"""How far OCR is believed: our own where two readings agree, and a scanner's only where the arithmetic holds."""

from __future__ import annotations

import re

from auditor.extract.boxes import holds
from auditor.extract.page import Line, Page
from auditor.judge import withdrawn
from auditor.normalize.tokens import figures
from auditor.results import Finding, Place, Report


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


def only_confirming(report: Report, scans: set[int]) -> Report:
    """Without the findings that rest on a scanner's text, which no second reading can bear out."""
    doubted = [each for each in report.findings if each.severity != "note" and (each.ocr or each.page in scans)]
    return withdrawn(report, doubted, "it rests on a scanner's text")


def _is_among(place: Place, known: list[Place]) -> bool:
    return any(place.box and other.box and holds(place.box, other.box) for other in known)


def _is_accounted_for(line: Line, known: list[Place]) -> bool:
    """Each decimal has a role. So has something in a row of figures, which may be too garbled to show a decimal."""
    scanned = [word for word in line.words if word.frame.ocr]
    numeric = sum(bool(re.search(r"\d", word.text)) for word in scanned)
    if numeric > 2 and 4 * numeric > len(scanned) and not _is_among(line.text.place(), known):
        return False
    decimals = (each for each in figures(line.text, prose=True) if not each.whole and each.words[0].frame.ocr)
    return all(_is_among(each.place, known) for each in decimals)


def fully_confirmed(page: Page, report: Report) -> bool:
    """Whether the report has results, and nothing in a scanner's text of this page is open or was passed over."""
    if not report.calculations or any(item.page == page.number for item in report.unchecked):
        return False
    known = [each.place for each in report.figures if each.place.page == page.number]
    return all(_is_accounted_for(line, known) for line in page.lines)
