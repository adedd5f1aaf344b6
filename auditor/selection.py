"""Applies `select` and `ignore` to a report."""

from __future__ import annotations

from dataclasses import replace

from auditor.options import Options
from auditor.results import Finding, Report


def is_wanted(finding: Finding, options: Options) -> bool:
    """A slip that hides a failure belongs to its own rule and to `verdict`, and either keeps it."""
    rules = {finding.rule, "verdict"} if finding.severity == "critical" else {finding.rule}
    return any(rule not in options.ignore and (not options.select or rule in options.select) for rule in rules)


def narrowed(report: Report, options: Options) -> Report:
    wanted = tuple(finding for finding in report.findings if is_wanted(finding, options))
    return replace(report, findings=wanted, left_out=report.left_out + len(report.findings) - len(wanted))
