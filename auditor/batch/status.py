"""The exit status of a run."""

from __future__ import annotations

from auditor.results import SEVERITIES, Report, Severity

CLEAN, FINDINGS, FAILED, INCOMPLETE, INTERRUPTED = 0, 1, 2, 3, 130


class ExitStatus:
    """Remembers of the reports only what the exit status needs."""

    def __init__(self, fail_on: Severity) -> None:
        self._failing = SEVERITIES[: SEVERITIES.index(fail_on) + 1]
        self._unreadable = self._findings = self._unchecked = self._calculations = False

    def add(self, report: Report) -> None:
        self._unreadable |= report.error is not None
        self._findings |= any(finding.severity in self._failing for finding in report.findings)
        self._unchecked |= bool(report.unchecked)
        self._calculations |= bool(report.calculations)

    @property
    def status(self) -> int:
        if self._unreadable:
            return FAILED
        if self._findings:
            return FINDINGS
        return INCOMPLETE if self._unchecked or not self._calculations else CLEAN
