"""A reviewer's decisions on findings, and the figures that they supplied, kept in a file."""

from __future__ import annotations

import contextlib
import os
from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path, PureWindowsPath

from auditor import decision_file, likeness
from auditor.decision_file import Entry
from auditor.errors import UsageError
from auditor.locking import locked
from auditor.options import SUPPLIED_UNITS, Supplied
from auditor.output.files import cannot_write
from auditor.results import SEVERITIES, Finding, Input, Report, Verdict

_RESULTS_KEPT = 8


class Decisions:
    """Each change is saved at once, on top of what the file holds by then. Threads and processes may share a file.

    Every method that touches the file raises UsageError if it cannot, and has then changed nothing.
    """

    def __init__(self, path: Path, document: Entry) -> None:
        """Use `load`."""
        self.path = path
        self._hold(document)

    @classmethod
    def load(cls, path: str | os.PathLike[str], missing_ok: bool = False) -> Decisions:
        """Under `missing_ok`, a missing file is an empty one, which the first change creates."""
        return cls(Path(path), decision_file.read(Path(path), missing_ok))

    def reload(self) -> None:
        """Takes in what others have saved. A change does so too."""
        self._hold(decision_file.read(self.path, missing_ok=True))

    @property
    def count(self) -> int:
        """How many decisions the file holds."""
        return len(self._document["decisions"])

    @property
    def supplied(self) -> tuple[Supplied, ...]:
        """For `Options.supplied`."""
        latest = {(entry["sha256"], entry["role"]): float(entry["value"]) for entry in self._document["supplied"]}
        return tuple(Supplied(sha256, role, value) for (sha256, role), value in latest.items())

    def applied(self, report: Report) -> Report:
        """The report with these decisions and no others. It may be one that they were applied to before."""
        findings = likeness.all_findings(report)
        twins = _twins(report)
        decided = []
        for finding in findings:
            entry = _in_force(self._about(report, finding), finding, twins[_twin_key(report, finding)])
            decided.append(_with_decision(finding, entry))
        return replace(
            report,
            findings=tuple(finding for finding in decided if finding.decision != "dismissed"),
            dismissed=tuple(finding for finding in decided if finding.decision == "dismissed"),
        )

    def decide(self, report: Report, finding: Finding, verdict: Verdict, reason: str = "") -> None:
        """`finding` is one of the report's, dismissed or not. A dismissal needs a reason."""
        if verdict not in decision_file.VERDICTS:
            raise UsageError(f"a finding is accepted or dismissed, not {verdict!r}")
        if verdict == "dismissed" and not reason.strip():
            raise UsageError("give a reason for dismissing the finding")
        self._set(report, finding, {"decision": verdict, "reason": reason.strip(), "decided": _now()})

    def undo(self, report: Report, finding: Finding) -> None:
        """Leaves the finding undecided, in every revision."""
        self._set(report, finding, None)

    def supply(self, report: Report, role: str, value: float | None) -> None:
        """Gives a figure that this very file lacks, in the unit of SUPPLIED_UNITS. None takes it back."""
        if role not in SUPPLIED_UNITS:
            raise UsageError(f"only a {' or a '.join(SUPPLIED_UNITS)} can be supplied, not {role!r}")
        if value is not None and (fault := decision_file.supplied_fault(role, value)):
            raise UsageError(fault)
        if report.sha256 is None:
            raise UsageError(f"nothing can be supplied for {report.file}, which could not be opened")
        with self._changing() as document:
            former = [each for each in document["supplied"] if (each["sha256"], each["role"]) == (report.sha256, role)]
            document["supplied"] = [each for each in document["supplied"] if each not in former]
            if value is not None:
                figure = {"role": role, "value": value, "unit": SUPPLIED_UNITS[role], "decided": _now()}
                source = {"file": PureWindowsPath(report.file).name, "sha256": report.sha256}
                document["supplied"].append((former[-1] if former else {}) | figure | source)

    def _set(self, report: Report, finding: Finding, decision: Entry | None) -> None:
        finding = _with_decision(finding, None)
        twins = _twins(report).get(_twin_key(report, finding), [])
        if finding not in twins:
            raise UsageError(f"that finding is not one of {report.file}")
        with self._changing() as document:
            about = Decisions(self.path, document)._about(report, finding)
            former = _covering(about, finding, twins)
            entries = [each for each in document["decisions"] if decision_file.completed(each) not in former]
            if former and former[-1]["twins"] != len(twins):  # They covered its twins too, which stay decided.
                kept = (twin for twin in twins if twin != finding and _in_force(about, twin, twins))
                entries += [former[-1] | _described(report, twin, twins) for twin in kept]
            if decision is not None:
                entries.append((former[-1] if former else {}) | decision | _described(report, finding, twins))
            document["decisions"] = entries

    def _about(self, report: Report, finding: Finding) -> list[Entry]:
        """The decisions on these figures, in a row of this name, of this product."""
        alike = self._by_figures.get(likeness.finding_key(finding), [])
        return [entry for entry in alike if _is_same_product(entry, report, finding)]

    def _hold(self, document: Entry) -> None:
        by_figures: defaultdict[Hashable, list[Entry]] = defaultdict(list)
        for entry in map(decision_file.completed, document["decisions"]):
            by_figures[_key_of(entry)].append(entry)
        self._document, self._by_figures = document, dict(by_figures)

    @contextlib.contextmanager
    def _changing(self) -> Iterator[Entry]:
        try:
            with locked(self.path):
                document = decision_file.read(self.path, missing_ok=True)
                yield document
                decision_file.write(self.path, document)
                self._hold(document)
        except OSError as error:
            raise UsageError(cannot_write(self.path, error)) from None


def _with_decision(finding: Finding, entry: Entry | None) -> Finding:
    if entry is None:
        return replace(finding, decision="", reason="")
    return replace(finding, decision=entry["decision"], reason=entry["reason"])


def _twin_key(report: Report, finding: Finding) -> Hashable:
    return likeness.product_key(report.fcc_id_on(finding.page)), likeness.finding_key(finding)


def _twins(report: Report) -> dict[Hashable, list[Finding]]:
    """The findings that only their places tell apart, undecided and in the order printed. Most have no twin."""
    twins: defaultdict[Hashable, list[Finding]] = defaultdict(list)
    for finding in sorted(likeness.all_findings(report), key=likeness.reading_order):
        twins[_twin_key(report, finding)].append(_with_decision(finding, None))
    return dict(twins)


def _covering(entries: list[Entry], finding: Finding, twins: list[Finding]) -> list[Entry]:
    """Twins are known by their order. Once their number changes that tells nothing, unless all were decided alike."""
    position = twins.index(_with_decision(finding, None)) + 1
    if own := [entry for entry in entries if (entry["twin"], entry["twins"]) == (position, len(twins))]:
        return own
    for number in sorted({entry["twins"] for entry in entries if entry["twins"] > len(twins)}):
        group = [entry for entry in entries if entry["twins"] == number]
        if len({entry["twin"] for entry in group}) == number and len({entry["decision"] for entry in group}) == 1:
            return group
    return []


def _in_force(entries: list[Entry], finding: Finding, twins: list[Finding]) -> Entry | None:
    """A decision lapses when its finding becomes more severe."""
    covering = _covering(entries, finding, twins)
    if covering and SEVERITIES.index(finding.severity) >= SEVERITIES.index(covering[-1]["severity"]):
        return covering[-1]
    return None


def _is_same_product(entry: Entry, report: Report, finding: Finding) -> bool:
    """Without an FCC ID, figures alone prove nothing: labs reuse templates, and products share modules."""
    decided_for, fcc_id = likeness.product_key(entry["fcc_id"]), likeness.product_key(report.fcc_id_on(finding.page))
    if decided_for and fcc_id:
        return decided_for == fcc_id
    if entry["sha256"] == report.sha256:
        return decided_for == fcc_id
    same_name = likeness.file_key(entry["file"]) == likeness.file_key(report.file)
    same_folder = likeness.name_key(entry["folder"]) == likeness.name_key(_folder(report))
    if not (same_name and same_folder and entry["results"]):
        return False
    printed = set(map(likeness.label_key, _results(report)))
    return 2 * sum(likeness.label_key(result) in printed for result in entry["results"]) >= len(entry["results"])


def _folder(report: Report) -> str:
    return PureWindowsPath(os.path.abspath(report.file)).parent.name


def _results(report: Report) -> list[str]:
    return [f"{each.label}: {each.stated}".removeprefix(": ") for each in report.calculations]


def _described(report: Report, finding: Finding, twins: list[Finding]) -> Entry:
    fcc_id = report.fcc_id_on(finding.page)
    return {
        "fcc_id": fcc_id or "",
        "file": PureWindowsPath(report.file).name,
        "folder": _folder(report),
        "sha256": report.sha256 or "",
        "rule": finding.rule,
        "severity": finding.severity,
        "label": finding.label,
        "stated": finding.stated,
        "expected": finding.expected,
        "unit": finding.unit,
        "message": finding.message,
        "inputs": [{"role": item.role, "stated": item.stated, "unit": item.unit} for item in finding.inputs],
        "twin": twins.index(finding) + 1,
        "twins": len(twins),
        "results": [] if fcc_id else _results(report)[:_RESULTS_KEPT],
    }


def _key_of(entry: Entry) -> Hashable:
    inputs = [Input(item["role"], item["stated"], item["unit"], 0, "") for item in entry["inputs"]]
    return likeness.FindingKey.made(
        entry["rule"], entry["label"], entry["stated"], entry["expected"], entry["unit"], inputs, entry["message"]
    )


def _now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
