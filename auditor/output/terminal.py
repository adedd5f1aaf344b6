"""The audit as text to read at a glance: a block for each file, then the totals."""

from __future__ import annotations

import bisect
import textwrap
from collections.abc import Callable, Iterator

from auditor.output import wording
from auditor.output.tally import Tally, rank, severities_of, severity_list
from auditor.output.text import visible
from auditor.output.writer import Read, Writer
from auditor.results import Finding, Report

_STYLES = {
    "critical": "1;97;41",
    "error": "1;31",
    "warning": "1;33",
    "note": "1;36",
    "unreadable": "1;31",
    "unchecked": "1;35",
    "clean": "1;32",
    "strong": "1",
}
_GUTTER = 13
_WORST_SHOWN = 5


class TerminalWriter(Writer):
    def __init__(self, write: Callable[[str], object], *, colour: bool = False, width: int | None = None) -> None:
        self._write = write
        self._colour = colour
        self._width = width
        self._tally = Tally()
        self._worst: list[tuple[tuple[int, ...], int, str]] = []

    def add(self, report: Report, read: Read) -> None:
        gap = "\n" if self._tally.files else ""
        self._tally.add(report)
        if report.status == "findings":
            line = f"{visible(report.file)}: {severity_list(severities_of(report))}"
            bisect.insort(self._worst, (rank(report), self._tally.files, line))
            del self._worst[_WORST_SHOWN:]
        self._write(gap + "".join(f"{line}\n" for line in self._report(report)))

    def finish(self, partial: bool) -> list[str]:
        lines = []
        if self._tally.files > _WORST_SHOWN and self._worst:
            lines += ["", self._paint("Look first at", "strong"), *(f"  {line}" for *_, line in self._worst)]
        if self._tally.files != 1:
            lines += ["", self._paint(self._tally.about_files(), "strong"), self._tally.about_results()]
        if partial:
            lines += ["", self._paint(wording.PARTIAL, "warning")]
        self._write("".join(f"{line}\n" for line in lines))
        return []

    def _report(self, report: Report) -> Iterator[str]:
        fcc_id = f"  (FCC ID {visible(report.fcc_id)})" if report.fcc_id else ""
        yield self._paint(visible(report.file), "strong") + fcc_id
        if report.error is not None:
            yield from self._entry("unreadable", report.error)
            return
        for finding in report.findings:
            yield from self._finding(finding)
        for item in wording.gaps(report):
            yield from self._entry("unchecked", f"{wording.where(item.page, item.label)}: {item.reason}")
        differs = any(calculation.agrees is False for calculation in report.calculations)  # under an ignored rule
        tag = "clean" if report.status == "clean" and not differs else "checked"
        yield from self._entry(tag if report.calculations else "", wording.coverage(report))
        yield from self._entry("", wording.Basis.of(report.calculations).sentence())

    def _finding(self, finding: Finding) -> Iterator[str]:
        spot = wording.where(finding.page, finding.label, finding.place)
        yield from self._entry(finding.severity, f"{spot}  [{finding.rule}]")
        yield from self._entry("", wording.correction(finding), "strong")
        yield from self._entry("", finding.message)
        for name, value in wording.details(finding):
            yield from self._entry("", f"{name}: {value}")

    def _entry(self, tag: str, text: str, style: str = "") -> Iterator[str]:
        """`text` beside a gutter that holds `tag`. Nothing if there is no text."""
        if not text:
            return
        lines = [visible(text)]
        if self._width:
            lines = textwrap.wrap(lines[0], self._width - _GUTTER, break_long_words=False, break_on_hyphens=False)
        for line in lines:
            yield f"  {self._paint(tag, tag)}{' ' * (_GUTTER - 2 - len(tag))}{self._paint(line, style)}"
            tag = ""

    def _paint(self, text: str, style: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._colour and style in _STYLES else text
