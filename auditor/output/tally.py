"""Counts over a run, and the order that puts the worst report first."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from auditor.output.wording import count, left_out, severity_count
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

    def about_files(self) -> str:
        """Such as "3 files: 1 with findings, 2 clean."."""
        parts = ", ".join(f"{self.statuses[s]:,} {name}" for s, name in STATUS_NAMES.items() if self.statuses[s])
        if self.narrowed:
            parts += f" ({self.narrowed:,} of them with findings left out)"
        return f"{count(self.files, 'file')}: {parts}." if parts else "No files."

    def about_results(self) -> str:
        """Such as "12 results recomputed. Found 1 error, 2 notes. 1 item not checked."."""
        found = severity_list(self.severities)
        none = "" if self.left_out else "No findings."
        parts = [f"{count(self.recomputed, 'result')} recomputed.", f"Found {found}." if found else none]
        parts.append(left_out(self.left_out))
        if self.unchecked:
            parts.append(f"{count(self.unchecked, 'item')} not checked.")
        return " ".join(filter(None, parts))


def severities_of(report: Report) -> Counter[str]:
    return Counter(finding.severity for finding in report.findings)


def severity_list(counts: Counter[str]) -> str:
    return ", ".join(severity_count(counts[severity], severity) for severity in SEVERITIES if counts[severity])


def rank(report: Report) -> tuple[int, ...]:
    """A sort key under which the report that most needs a reviewer comes first."""
    counts = severities_of(report)
    return (list(STATUS_NAMES).index(report.status), *(-counts[severity] for severity in SEVERITIES), -report.left_out)
