"""The audit as text to read at a glance: a block for each file, then the run's record and the totals."""

from __future__ import annotations

import bisect
from collections.abc import Iterable, Iterator
from dataclasses import replace

from auditor.output import filings, revisions, wording
from auditor.output.console import Console
from auditor.output.tally import Tally, rank, severities_of, severity_list
from auditor.output.wrapping import columns, wrap
from auditor.output.writer import Read, Writer
from auditor.record import RunRecord
from auditor.results import Filing, Finding, Report, Revision

_STYLES = {
    "critical": "1;97;41",
    "error": "1;31",
    "warning": "1;33",
    "note": "1;36",
    "unreadable": "1;31",
    "unchecked": "1;35",
    "left out": "1;35",
    "dismissed": "1;35",
    "supplied": "1;35",
    "new": "1;31",
    "remaining": "1;33",
    "unverified": "1;35",
    "fixed": "32",
    "clean": "1;32",
    "agrees": "32",
    "conflicts": "1;33",
    "strong": "1",
}
_GUTTER = 13
_SHORTER = {"not compared": "uncompared"}
_WORST_SHOWN = 5
_PASSED_SHOWN = 5
_UNPAIRED_SHOWN = 20
_CHANGES_SHOWN = 20


class TerminalWriter(Writer):
    """A file's name is never broken, so that it can be copied and searched for."""

    def __init__(self, console: Console, *, quiet: bool = False) -> None:
        self._console = console
        self._quiet = quiet
        self._colour = console.wants_colour()
        self._width = console.width()
        self._tally = Tally()
        self._worst: list[tuple[tuple[int, ...], int, str, str]] = []

    def add(self, report: Report, read: Read) -> None:
        gap = [""] if self._tally.files else []
        self._tally.add(report)
        if self._quiet:
            return
        if report.status == "findings":
            entry = rank(report), self._tally.files, report.file, severity_list(severities_of(report))
            bisect.insort(self._worst, entry)
            del self._worst[_WORST_SHOWN:]
        self._write([*gap, *self._report(report)])
        if report.revision and not _is_the_same_paper(report, report.revision):
            self._write(["", *self._revision(report.revision)])
        for filing in report.filings:
            self._write(["", *self._filing(filing)])

    def finish(self, partial: bool, record: RunRecord) -> list[str]:
        stopped = self._prose(wording.PARTIAL, "warning") if partial else []
        if self._quiet:
            self._write([*self._totals(), *self._in_brief(record), *stopped])
            return []
        totals = self._totals() if self._tally.files != 1 else []
        of_record = self._options(record), self._passed_over(record), self._unpaired(record)
        for block in (*of_record, self._look_first(), totals, stopped):
            self._write(["", *block] if block else [])
        return []

    def _totals(self) -> list[str]:
        return [*self._prose(self._tally.about_files(), "strong"), *self._prose(self._tally.about_results())]

    def _in_brief(self, record: RunRecord) -> Iterator[str]:
        """What the totals would mislead without."""
        if record.options:
            yield from self._prose(f"{wording.OPTIONS}: {' '.join(map(wording.typed, record.options))}")
        if record.passed_over.count:
            yield from self._prose(wording.passed_over(record.passed_over))
        for heading, _ in revisions.unpaired(record):
            yield from self._prose(heading)

    def _options(self, record: RunRecord) -> list[str]:
        lines = self._prose(wording.OPTIONS, "strong") if record.options else []
        for choice in record.options:
            lines += wrap(self._console.spelled(f"  {wording.typed(choice)}: {choice.effect}"), self._width, 4)
        return lines

    def _passed_over(self, record: RunRecord) -> list[str]:
        if not record.passed_over.count:
            return []
        names = wording.passed_over_names(record.passed_over, _PASSED_SHOWN)
        heading = self._prose(wording.passed_over(record.passed_over), "strong")
        return [*heading, *(f"  {self._console.spelled(name)}" for name in names)]

    def _unpaired(self, record: RunRecord) -> list[str]:
        lines = []
        for heading, files in revisions.unpaired(record):
            lines += self._prose(heading, "strong")
            lines += (f"  {self._console.spelled(name)}" for name in files[:_UNPAIRED_SHOWN])
            if len(files) > _UNPAIRED_SHOWN:
                lines.append(f"  and {len(files) - _UNPAIRED_SHOWN:,} more")
        return lines

    def _look_first(self) -> list[str]:
        if self._tally.files <= _WORST_SHOWN or not self._worst:
            return []
        lines = [self._paint("Look first at", "strong")]
        for *_, file, found in self._worst:
            lines += self._named(f"  {file}:", f" {found}")
        return lines

    def _report(self, report: Report) -> Iterator[str]:
        yield from self._named(report.file, f"  ({wording.identity(report)})" if report.fcc_id else "", "strong")
        if report.error is not None:
            yield from self._entry("unreadable", report.error)
            return
        for finding in report.findings:
            yield from self._finding(finding)
        for finding in report.dismissed:
            yield from self._dismissed(finding)
        for line in wording.gap_lines(report):
            yield from self._entry("unchecked", line)
        yield from self._entry("left out", wording.left_out(report.left_out))
        yield from self._entry("supplied", wording.supplied(report))
        differs = any(calculation.agrees is False for calculation in report.calculations)
        tag = (
            "clean" if report.status == "clean" and not (differs or report.left_out or report.dismissed) else "checked"
        )
        coverage = f"{wording.coverage(report)} {wording.dismissed(len(report.dismissed))}".rstrip()
        yield from self._entry(tag if report.calculations else "", coverage)
        yield from self._entry("", wording.Basis.of(report.calculations).sentence())

    def _revision(self, revision: Revision) -> Iterator[str]:
        yield from self._named(revisions.title(revision), "", "strong")
        yield from self._entry("", " ".join([revisions.summary(revisions.counts(revision)), *revision.caveats]))
        for line in revisions.lines(replace(revision, changed=revision.changed[:_CHANGES_SHOWN])):
            yield from self._entry(line.outcome, revisions.sentence(line))
        if (more := len(revision.changed) - _CHANGES_SHOWN) > 0:
            yield from self._entry("changed", f"and {more:,} more, which the JSON, workbook and HTML list")

    def _filing(self, filing: Filing) -> Iterator[str]:
        yield from self._named(filings.title(filing), "", "strong")
        yield from self._entry("", filings.contents(filing))
        for outcome, sentence in filings.in_short(filing):
            yield from self._entry(_SHORTER.get(outcome, outcome), sentence)

    def _finding(self, finding: Finding) -> Iterator[str]:
        spot = wording.where(finding.page, finding.label, finding.place)
        yield from self._entry(finding.severity, f"{spot}  [{finding.rule}]")
        yield from self._entry("", wording.correction(finding), "strong")
        yield from self._entry("", finding.message)
        for name, value in wording.details(finding):
            yield from self._entry("", f"{name}: {value}")
        yield from self._entry("", wording.decision(finding))

    def _dismissed(self, finding: Finding) -> Iterator[str]:
        spot = wording.where(finding.page, finding.label, finding.place)
        yield from self._entry("dismissed", f"{spot}  [{finding.rule}, {finding.severity}]")
        yield from self._entry("", wording.correction(finding) or finding.message)
        yield from self._entry("", wording.decision(finding))

    def _named(self, name: str, remark: str, style: str = "") -> list[str]:
        """`remark` follows on the same line where there is room."""
        name, remark = self._console.spelled(name), self._console.spelled(remark)
        if not remark or columns(name + remark) <= self._width:
            return [self._paint(name, style) + remark]
        return [self._paint(name, style), *self._entry("", remark.strip())]

    def _entry(self, tag: str, text: str, style: str = "") -> Iterator[str]:
        """`text` beside a gutter that holds `tag`. Nothing if there is no text."""
        if not text:
            return
        for line in wrap(self._console.spelled(text), self._width - _GUTTER):
            yield f"  {self._paint(tag, tag)}{' ' * (_GUTTER - 2 - len(tag))}{self._paint(line, style)}"
            tag = ""

    def _prose(self, text: str, style: str = "") -> list[str]:
        return [self._paint(line, style) for line in wrap(self._console.spelled(text), self._width)]

    def _paint(self, text: str, style: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._colour and style in _STYLES else text

    def _write(self, lines: Iterable[str]) -> None:
        self._console.write("".join(f"{line}\n" for line in lines))


def _is_the_same_paper(report: Report, revision: Revision) -> bool:
    """A filing's grants and manuals mostly come again unchanged, and there is nothing to say of them."""
    is_unchanged = report.sha256 == revision.old_sha256 and not any(revisions.lines(revision))
    return is_unchanged and report.status == "no-calculation"
