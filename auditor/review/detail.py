"""One report as the page shows it, in the words that the other outputs use."""

from __future__ import annotations

from pathlib import PureWindowsPath
from typing import Any

from auditor.output import filings, revisions, wording
from auditor.results import Comparison, Filing, Finding, Input, Place, Revision, Unchecked
from auditor.review.board import Board, Entry
from auditor.review.desk import Desk
from auditor.review.overview import role_name, row
from auditor.review.spots import Spot, Spots, finding_key, key_of

Json = dict[str, Any]


def detail(desk: Desk, entry: Entry) -> Json:
    report = desk.comparing.compared(entry, desk.options)
    writer = _Writer(desk.board, entry)
    decided = {finding_key(finding): finding for finding in (*report.findings, *report.dismissed)}
    findings = [decided.get(finding_key(finding), finding) for finding in entry.undecided.findings]
    return row(entry) | {
        "auditStamp": entry.audit_stamp,
        "error": report.error,
        "coverage": " ".join(filter(None, (wording.coverage(report), wording.left_out(report.left_out)))),
        "suppliedNote": wording.supplied(report),
        "basis": wording.Basis.of(report.calculations).sentence(),
        "findings": [writer.finding(finding) for finding in findings],
        "unchecked": [writer.unchecked(number, item) for number, item in enumerate(report.unchecked)],
        "spots": {spot.key: writer.spot(spot) for spot in writer.spots.all},
        "supplied": {each.role: each.value for each in desk.options.supplied if each.sha256 == report.sha256},
        "unusedLabels": report.unused_labels,
        "suppliedInUse": [item.role for item in report.supplied],
        "filings": [writer.filing(filing) for filing in desk.board.filings_of(report.file)],
        "comparedWith": desk.comparing.chosen.get(entry.id),
        "revision": writer.revision(report.revision) if report.revision else None,
    }


class _Writer:
    def __init__(self, board: Board, entry: Entry) -> None:
        self._board, self._entry = board, entry
        self.spots = Spots(entry.report)

    def finding(self, finding: Finding) -> Json:
        return {
            "key": finding_key(finding),
            "rule": finding.rule,
            "severity": finding.severity,
            "where": _where(finding.page, finding.label, finding.place),
            "page": finding.page,
            "correction": wording.correction(finding),
            "message": finding.message,
            "details": wording.details(finding),
            "spot": self.spots.of_finding(finding),
            "inputs": list(map(_input, finding.inputs, self.spots.of_inputs(finding))),
            "decision": finding.decision,
            "reason": finding.reason,
        }

    def unchecked(self, number: int, item: Unchecked) -> Json:
        return {
            "key": key_of(number, item),
            "where": _where(item.page, item.label, item.place),
            "page": item.page,
            "message": item.reason,
            "spot": self.spots.of_unchecked(item),
        }

    def spot(self, spot: Spot) -> Json:
        document = self._board.id_of(spot.file) if spot.file else self._entry.id
        if (item := self.spots.marked.get(spot.key)) is None:
            return {"document": document, "stated": spot.stated, "standing": "input" if spot.file else "note"}
        return {
            "document": document,
            "stated": wording.with_unit(item.stated, item.unit),
            "standing": item.kind,
            "role": item.role,
            "roleName": role_name(item.role),
            "heading": item.heading,
            "where": _where(item.place.page, item.label, item.place),
            "working": item.working,
            "remarks": item.remarks,
            "inputs": [_input(given, self.spots.of_marked(source)) for given, source in item.inputs],
        }

    def filing(self, filing: Filing) -> Json:
        lines = [self._comparison(line) for line in sorted(filing.comparisons, key=_is_calm)]
        return {"title": filings.title(filing), "contents": filings.contents(filing), "lines": lines}

    def revision(self, revision: Revision) -> Json:
        """`lines` lists the findings of the new revision first, and its changed figures after those of the old."""
        spots = [self.spots.of_finding(finding) for finding in (*revision.new, *revision.remaining)]
        spots += [None] * (len(revision.unverified) + len(revision.fixed))
        spots += [self.spots.existing(change.place, change.new) for change in revision.changed]
        lines = [line._asdict() for line in revisions.lines(revision)]
        return {
            "title": revisions.title(revision),
            "summary": revisions.summary(revisions.counts(revision)),
            "caveats": revision.caveats,
            "lines": [line | {"spot": spots[at] if at < len(spots) else None} for at, line in enumerate(lines)],
        }

    def _comparison(self, line: Comparison) -> Json:
        outcome, topic, about, exhibit, other, where, remark = filings.cells(line)
        words = {"outcome": outcome, "topic": topic, "about": about, "exhibit": exhibit, "other": other}
        return words | {"where": where, "remark": remark, "document": self._board.id_of(line.file), "page": line.page}


def _where(page: int, label: str, place: Place | None) -> str:
    spot = wording.where(page, label, place)
    return spot[0].upper() + spot[1:]


def _is_calm(line: Comparison) -> bool:
    return line.outcome != "conflicts"


def _input(item: Input, spot: str | None) -> Json:
    stated = wording.with_unit(item.stated, item.unit)
    return {"role": item.role, "stated": stated, "origin": _origin(item), "spot": spot}


def _origin(item: Input) -> str:
    if item.file:
        return ", ".join(filter(None, (PureWindowsPath(item.file).name, item.place.name if item.place else "")))
    return "supplied by you" if item.origin == "reviewer" else item.origin
