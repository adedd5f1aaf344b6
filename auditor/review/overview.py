"""What the page shows whichever report is open: the list, the progress, and the settings."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import PureWindowsPath
from typing import Any

from auditor.options import SUPPLIED_UNITS
from auditor.output import marked, wording
from auditor.output.html.section import KINDS
from auditor.output.tally import severities_of, severity_list
from auditor.read.taught import TEACHABLE
from auditor.results import Report
from auditor.review.board import Entry
from auditor.review.desk import Desk
from auditor.version import __version__

_ROLE_NAMES = {
    "eirp": "EIRP",
    "erp": "ERP",
    "sar-value": "SAR exclusion value",
    "tune-up": "tune-up power",
    "duty": "duty cycle",
    "loss": "cable loss",
    "ratio": "ratio to the limit",
    "operand": "number in a formula",
    "ignore": "nothing that matters",
}
_ELSEWHERE_ON_THE_PAGE = ("labels", "decisions", "filing", "compare")


def role_name(role: str) -> str:
    return _ROLE_NAMES.get(role, role.replace("-", " "))


def state(desk: Desk) -> dict[str, Any]:
    record = desk.record()
    shown = [choice for choice in record.options if choice.name not in _ELSEWHERE_ON_THE_PAGE]
    return {
        "version": __version__,
        "lastDrop": desk.last_drop,
        "progress": desk.auditing.progress(),
        "trouble": desk.auditing.trouble,
        "filing": desk.options.filing,
        "decisionsFile": str(desk.decisions.path.absolute()),
        "labelsFile": str(desk.labels_file.absolute()),
        "labels": [(label, role_name(role)) for label, role in desk.options.labels],
        "earlier": desk.comparing.earlier_name,
        "options": [f"{wording.typed(choice)}: {choice.effect}" for choice in shown],
        "passedOver": wording.passed_over(record.passed_over) if record.passed_over.count else "",
        "marks": {standing: asdict(mark) for standing, mark in marked.KINDS.items()},
        "roles": [(role, role_name(role)) for role in TEACHABLE],
        "units": SUPPLIED_UNITS,
    }


def row(entry: Entry) -> dict[str, Any]:
    report = entry.report
    kind = report.findings[0].severity if report.status == "findings" else report.status
    folder, _, name = report.file.replace("\\", "/").rpartition("/")
    return {
        "id": entry.id,
        "file": report.file,
        "name": name or PureWindowsPath(report.file).name,
        "folder": folder,
        "identity": wording.identity(report),
        "kind": kind,
        "status": _status(report),
        "counts": _counts(report),
        "gaps": len(report.unchecked),
        "undecided": sum(not finding.decision for finding in report.findings),
        "decided": len(report.dismissed) + sum(bool(finding.decision) for finding in report.findings),
        "rank": entry.rank,
        "stamp": entry.stamp,
    }


def _status(report: Report) -> str:
    if report.status == "findings":
        return severity_list(severities_of(report))
    is_excused = report.status == "clean" and (report.dismissed or report.left_out)
    return "Nothing to raise" if is_excused else KINDS[report.status]


def _counts(report: Report) -> str:
    """What the status does not say."""
    is_told = report.status == "findings"
    notes = "" if is_told else severity_list(severities_of(report))
    unchecked = f"{len(report.unchecked):,} not checked" if is_told and report.unchecked else ""
    return ", ".join(filter(None, (notes, unchecked, wording.set_aside(report.left_out, len(report.dismissed)))))
