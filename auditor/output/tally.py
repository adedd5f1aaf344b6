"""Counts over a run, and the order that puts the worst report first."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from auditor.output import revisions
from auditor.output.wording import count, dismissed, left_out, severity_count
from auditor.results import SEVERITIES, Report, Status

STATUS_NAMES: dict[Status, str] = {
    "findings": "with findings",
    "unreadable": "unreadable",
    "incomplete": "not fully checked",
    "no-calculation": "with no calculation",
    "clean": "clean",
}
"""Worst first."""


@dataclass(slots=True)
class Tally:
    statuses: Counter[str] = field(default_factory=Counter)
    severities: Counter[str] = field(default_factory=Counter)
    rules: Counter[str] = field(default_factory=Counter)
    recomputed: int = 0
    unchecked: int = 0
    left_out: int = 0
    narrowed: int = 0
    """Clean reports that had findings left out."""
    dismissed: int = 0
    excused: int = 0
    """Clean reports that had findings dismissed."""
    assisted: int = 0
    """Reports that rest on a figure which the reviewer supplied."""
    compared: int = 0
    outcomes: Counter[str] = field(default_factory=Counter)
    """Of the comparisons with earlier revisions."""

    @property
    def files(self) -> int:
        return self.statuses.total()

    def add(self, report: Report) -> None:
        self.statuses[report.status] += 1
        self.severities.update(finding.severity for finding in report.findings)
        self.rules.update(finding.rule for finding in report.findings)
        self.recomputed += sum(c.recomputed is not None for c in report.calculations)
        self.unchecked += len(report.unchecked)
        self.left_out += report.left_out
        self.narrowed += report.status == "clean" and report.left_out > 0
        self.dismissed += len(report.dismissed)
        self.excused += report.status == "clean" and bool(report.dismissed)
        self.assisted += bool(report.supplied)
        if report.revision:
            self.compared += 1
            self.outcomes.update(revisions.counts(report.revision))

    def about_files(self) -> str:
        """Such as "3 files: 1 with findings, 2 clean."."""
        parts = ", ".join(f"{self.statuses[s]:,} {name}" for s, name in STATUS_NAMES.items() if self.statuses[s])
        qualified = ((self.narrowed, "left out"), (self.excused, "dismissed"))
        if remarks := [f"{number:,} of them with findings {how}" for number, how in qualified if number]:
            parts += f" ({', '.join(remarks)})"
        return f"{count(self.files, 'file')}: {parts}." if parts else "No files."

    def about_results(self) -> str:
        """Such as "12 results recomputed. Found 1 error, 2 notes. 1 item not checked."."""
        found = severity_list(self.severities)
        none = "" if self.left_out or self.dismissed else "No findings."
        parts = [f"{count(self.recomputed, 'result')} recomputed.", f"Found {found}." if found else none]
        parts += [left_out(self.left_out), dismissed(self.dismissed)]
        if self.unchecked:
            parts.append(f"{count(self.unchecked, 'item')} not checked.")
        if self.assisted:
            parts.append(f"The reviewer supplied figures for {count(self.assisted, 'file')}.")
        if self.compared:
            parts.append(f"{count(self.compared, 'file')} compared: {revisions.in_brief(self.outcomes)}.")
        return " ".join(filter(None, parts))


def severities_of(report: Report) -> Counter[str]:
    return Counter(finding.severity for finding in report.findings)


def severity_list(counts: Counter[str]) -> str:
    return ", ".join(severity_count(counts[severity], severity) for severity in SEVERITIES if counts[severity])


def rank(report: Report) -> tuple[int, ...]:
    """A sort key under which the report that most needs a reviewer comes first."""
    counts = severities_of(report)
    set_aside = report.left_out + len(report.dismissed)
    return (list(STATUS_NAMES).index(report.status), *(-counts[severity] for severity in SEVERITIES), -set_aside)
