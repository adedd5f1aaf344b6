"""A report's findings as plain, courteous text to send to the lab."""

from __future__ import annotations

from pathlib import PurePosixPath

from auditor.output import wording
from auditor.results import Finding, Report


def letter(report: Report) -> list[str]:
    """The lines of the message. It names the file, but not the reviewer's folders."""
    name = PurePosixPath(report.file.replace("\\", "/")).name
    subject = f"{name} ({wording.identity(report)})" if report.fcc_id else name
    points = "point" if len(report.findings) == 1 else "points"
    noted = f"we noted the following {points}" if report.findings else "we noted no error to raise"
    lines = ["Hello,", "", f"While reviewing the RF exposure report {subject}, {noted}.", ""]
    for number, finding in enumerate(report.findings, 1):
        lines += [*_point(number, finding), ""]
    if report.supplied:
        figures = " and ".join(wording.supplied_figures(report))
        lines += [f"As the reviewer, we supplied what we could not find in the report: {figures}. Please confirm.", ""]
    if report.status == "findings":
        lines += ["Could you please check, and send either a revised report or a short explanation?", ""]
    return [*lines, "Thank you."]


def _point(number: int, finding: Finding) -> list[str]:
    spot = wording.where(finding.page, finding.label, finding.place)
    aside = " (for information only)" if finding.severity == "note" else ""
    body = [finding.message]
    if finding.stated and finding.expected and not wording.is_between_documents(finding):
        stated, expected = (wording.with_unit(figure, finding.unit) for figure in (finding.stated, finding.expected))
        body.append(f"The report states {stated}; we would expect {expected}.")
    body += [f"{name}: {value}" for name, value in wording.details(finding)]
    return [f"{number}. {spot[0].upper()}{spot[1:]}{aside}", *(f"   {line}" for line in body)]
