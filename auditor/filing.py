"""The audits of the documents of one folder or archive, held against each other."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

from auditor import judge
from auditor.checks.catalog import comparisons
from auditor.checks.dossier import Dossier, Row
from auditor.documents import Document, Kind
from auditor.results import Comparison, Filing, Member, Report

_EXPECTED: dict[Kind, tuple[str, ...]] = {
    "grant": ("transmitter",),
    "test report": ("transmitter", "gain", "power"),
    "antenna sheet": ("gain",),
    "manual": ("distance",),
}
"""What each kind of document is read for."""


def _key(fcc_id: str | None) -> str | None:
    """Labs write one ID with and without its hyphen."""
    return fcc_id.replace("-", "") if fcc_id else None


def _kinds(report: Report) -> tuple[Kind, ...]:
    return report.document.kinds if report.document else ()


def _ids(report: Report) -> list[str]:
    """A manual, a label or an antenna sheet may quote any product's ID, and so starts no filing of its own."""
    named = [part.fcc_id for part in report.parts] or [report.fcc_id]
    counts = {"exhibit", "grant", "test report", "SAR report"}.intersection(_kinds(report))
    return [key for key in dict.fromkeys(map(_key, named)) if key and counts]


def exhibit_ids(reports: Iterable[Report]) -> set[str]:
    """An empty one stands for an exhibit that names no FCC ID."""
    return {key for report in reports if "exhibit" in _kinds(report) for key in _ids(report) or [""]}


def _home(reports: list[Report]) -> str | None:
    """The ID that a document with none is taken to be about: that of the exhibits, or else the only one named."""
    of_exhibits = {key for report in reports if "exhibit" in _kinds(report) for key in _ids(report)}
    of_grants = {key for report in reports if "grant" in _kinds(report) for key in _ids(report)}
    named = of_exhibits or of_grants or {key for report in reports for key in _ids(report)}
    return named.pop() if len(named) == 1 else None


def _split(reports: list[Report]) -> dict[str | None, list[Report]]:
    home, known = _home(reports), {key for report in reports for key in _ids(report)}
    filings: dict[str | None, list[Report]] = {}
    for report in reports:
        quoted = _key(report.fcc_id)
        keys: list[str | None] = [*_ids(report)] or [quoted if quoted in known and home is None else home]
        for key in keys:
            filings.setdefault(key, []).append(report)
    return filings


def _kind_name(report: Report) -> str:
    if report.error is not None:
        return "unreadable"
    return " and ".join(_kinds(report)) or ("not read" if report.unchecked else "other")


def _unread(reports: list[Report]) -> Iterator[Comparison]:
    for report in reports:
        if _kind_name(report) in ("unreadable", "not read"):
            why = report.error or report.unchecked[0].reason
            yield Comparison("document", "", "", "", report.file, 0, "not read", why)


def _unused(report: Report, lines: list[Comparison]) -> Iterator[Comparison]:
    """What a document should have given and did not, or gave for no row of the exhibit."""
    stated = {each.topic for each in report.document.stated} if report.document else set()
    for kind in _kinds(report):
        absent = [topic for topic in _EXPECTED.get(kind, ()) if topic not in stated]
        if absent and "body use" not in stated:
            remark = f"no {' or '.join(absent)} was found in this {kind}"
            yield Comparison(", ".join(absent), "", "", "", report.file, 0, "not read", remark)
    if "gain" in stated and not any(line.file == report.file and line.topic == "gain" for line in lines):
        yield Comparison("gain", "", "", "", report.file, 0, "not compared", "its gain is for no band of the exhibit")


def _silences(reports: list[Report], lines: list[Comparison]) -> Iterator[Comparison]:
    """What could not be read or was not there, so that silence is never taken for agreement."""
    yield from _unread(reports)
    for report in reports:
        yield from _unused(report, lines)
    present = {kind for report in reports for kind in _kinds(report)}
    for kind in _EXPECTED:
        if kind not in present:
            yield Comparison(kind, "", "", "", "", 0, "missing", f"the filing has no {kind}")


def _dossier(key: str | None, reports: list[Report]) -> Dossier:
    documents = {report.file: report.document or Document() for report in reports}
    rows = [
        Row(report.file, row)
        for report in reports
        for row in documents[report.file].evaluated
        if not report.parts or _key(report.fcc_id_on(row.place.page)) in (key, None)
    ]
    exhibits = [report for report in reports if "exhibit" in _kinds(report)]
    others = {file: each for file, each in documents.items() if each.stated or "SAR report" in each.kinds}
    return Dossier(rows, others, not any(report.unchecked for report in exhibits))


def _fcc_id(key: str | None, reports: list[Report]) -> str | None:
    named = (each for report in reports for each in (report.fcc_id, *(part.fcc_id for part in report.parts)))
    return next((each for each in named if key and _key(each) == key), None)


def _lines(key: str | None, members: list[Report], done: dict[str, Report]) -> list[Comparison]:
    """Compares one filing. Its findings go into `done`, which holds the reports by file."""
    dossier = _dossier(key, members)
    if dossier.rows:
        compared = comparisons(dossier)
        for file in dict.fromkeys(each.exhibit for each in compared if each.suspicion):
            raised = [each.suspicion for each in compared if each.suspicion and each.exhibit == file]
            done[file] = judge.with_conflicts(done[file], raised)
        lines = list(dict.fromkeys(each.line for each in compared if each.line))
        return [*lines, *_silences(members, lines)]
    unread = [report for report in members if "exhibit" in _kinds(report)]
    if unread:
        return [Comparison("exhibit", "", "", "", unread[0].file, 0, "not read", "no result was read in the exhibit")]
    done[members[0].file] = judge.without_an_exhibit(done[members[0].file])
    missing = Comparison("exhibit", "", "", "", "", 0, "missing", "no RF exposure exhibit was found in the filing")
    return [missing, *_unread(members)]


def compared(name: str, reports: list[Report]) -> list[Report]:
    """The same reports in the same order, with the findings and the table of each filing among them."""
    done = {report.file: report for report in reports}
    filings = _split(reports)
    nameless_exhibit = any("exhibit" in _kinds(report) for report in filings.get(None, ()))
    strays = filings.pop(None, []) if len(filings) > 1 and not nameless_exhibit else []
    for key, members in filings.items():
        lines = _lines(key, members, done)
        remark = "it names none of the FCC IDs of its folder"
        lines += [Comparison(_kind_name(r), "", "", "", r.file, 0, "not compared", remark) for r in strays if _kinds(r)]
        listed = tuple(Member(report.file, _kind_name(report)) for report in members)
        first = next((report.file for report in members if "exhibit" in _kinds(report)), members[0].file)
        filing = Filing(name, _fcc_id(key, members), listed, tuple(lines))
        done[first] = replace(done[first], filings=(*done[first].filings, filing))
    return [replace(done[report.file], document=None) for report in reports]
