"""Two OCR readings of one report, reconciled."""

from __future__ import annotations

import re
from dataclasses import replace

from auditor.results import Finding, Report, Unchecked


def agreed(first: Report, second: Report) -> Report:
    """The fuller of two OCR readings, accusing only where both read the same figures."""

    def figures(finding: Finding) -> object:
        return finding.rule, finding.page, finding.stated, sorted(each.stated for each in finding.inputs)

    best, other = sorted((second, first), key=lambda report: -sum(c.agrees is True for c in report.calculations))
    repeated = [figures(finding) for finding in other.findings]
    kept, unchecked = [], list(best.unchecked)
    for finding in best.findings:
        lost_point = "decimal point" in finding.cause and not all(
            re.search(r"[.,]|^\d?\d$", text)
            for text in (finding.stated, *(each.stated for each in finding.inputs if each.role != "frequency"))
        )
        if not finding.ocr or finding.severity == "note" or (figures(finding) in repeated and not lost_point):
            kept.append(finding)
        else:
            unchecked.append(
                Unchecked(finding.page, f"{finding.stated} looks wrong, but OCR may have misread it or its inputs")
            )
    dropped = {finding.place for finding in best.findings if finding not in kept}
    calculations = tuple(replace(c, agrees=None) if c.place in dropped else c for c in best.calculations)
    return replace(best, findings=tuple(kept), unchecked=tuple(unchecked), calculations=calculations)
