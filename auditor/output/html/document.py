"""Assembles the page: totals, filters, and the reports ranked worst first."""

from __future__ import annotations

import base64
import hashlib
from collections import Counter
from dataclasses import dataclass
from importlib import resources
from typing import BinaryIO

from auditor.errors import UnreadableError
from auditor.output import wording
from auditor.output.html import ticked
from auditor.output.html.allowance import Allowance, Rank
from auditor.output.html.evidence import evidence, missing
from auditor.output.html.markup import Markup, join, tag
from auditor.output.html.record import record_notice
from auditor.output.html.section import KINDS, section, states
from auditor.output.isolation import Isolated
from auditor.output.tally import Tally, rank
from auditor.output.writer import Read, Writer
from auditor.record import RunRecord
from auditor.results import Report
from auditor.scratch import Spool

_OPEN_UP_TO = 3
"""In a larger batch the reports start closed, so that their first lines form the overview."""
ROOM_FOR_MARKS = 16_000_000
"""Bytes for all the marked reports of a page."""
_GAP = Markup("<!--marked-->")


@dataclass(frozen=True, slots=True)
class _Waiting:
    rank: Rank
    states: str
    section: tuple[int, int]
    """Where it is in the spool. It has a gap if the report has marks."""
    marked: tuple[int, int] | None


class HtmlWriter(Writer):
    """Each report is drawn while its source is at hand, and waits on disk until all can be ranked."""

    def __init__(self, stream: BinaryIO, password: str | None) -> None:
        self._stream = stream
        self._password = password
        self._isolated = Isolated()
        self._spool = Spool()
        self._index: list[_Waiting] = []
        self._allowance = Allowance(ROOM_FOR_MARKS)
        self._with_marks: list[Rank] = []
        self._tally = Tally()
        self._states: Counter[str] = Counter()
        self._title = ""

    def add(self, report: Report, read: Read) -> None:
        order, gap, marked = (*rank(report), len(self._index)), Markup(), None
        if ticked.has_marks(report):
            gap = _GAP
            self._with_marks.append(order)
        if gap and self._allowance.admits(order):
            copy = self._marked(report, read).encode()
            self._allowance.spend(order, len(copy))
            marked = self._spool.put(copy)
        content = section(report, self._evidence(report, read), gap).encode()
        self._index.append(_Waiting(order, " ".join(states(report)), self._spool.put(content), marked))
        self._tally.add(report)
        self._states.update(states(report))
        self._title = report.file if self._tally.files == 1 else wording.count(self._tally.files, "file")

    def finish(self, partial: bool, record: RunRecord) -> list[str]:
        style = Markup(_asset("style.css") + _asset("marks.css") + ticked.colours())
        script = Markup(_asset("script.js") + _asset("marks.js"))
        self._write(f'<!doctype html>\n<html lang="en">{self._head(style, script)}\n')
        self._write(f"<body>{self._top(partial, record)}\n<main>")
        opened = " open" if self._tally.files <= _OPEN_UP_TO else ""
        for waiting in sorted(self._index, key=lambda each: each.rank):
            self._write(f'\n<details class="report" data-states="{waiting.states}"{opened}>')
            self._stream.write(self._filled(waiting))
            self._write("</details>")
        footer = tag("footer", f"mpe-audit {record.version}. A finding is a reason to look: confirm it on the page.")
        self._write(f"\n</main>{footer}{tag('script', script)}</body></html>\n")
        return []

    def discard(self) -> None:
        self._isolated.close()
        self._spool.close()

    def _evidence(self, report: Report, read: Read) -> list[Markup]:
        if not report.findings:
            return []
        try:
            others = {item.file for finding in report.findings for item in finding.inputs if item.file}
            sources = {"": read()} | {file: read(file) for file in others}
            return self._isolated.call(evidence, report.findings, sources, self._password)
        except (OSError, UnreadableError) as error:
            return [missing(error)] * len(report.findings)

    def _marked(self, report: Report, read: Read) -> Markup:
        try:
            return self._isolated.call(ticked.marked_copy, report, read(), self._password, len(self._index))
        except (OSError, UnreadableError) as error:
            return ticked.not_shown(error)

    def _filled(self, waiting: _Waiting) -> bytes:
        kept = waiting.marked if self._allowance.admits(waiting.rank) else None
        marked = self._spool.get(kept) if kept else ticked.no_room().encode()
        return self._spool.get(waiting.section).replace(_GAP.encode(), marked, 1)

    def _room_notice(self) -> str:
        total = len(self._with_marks)
        shown = sum(map(self._allowance.admits, self._with_marks))
        text = (
            f"To keep this page small, only the first {shown:,} of {total:,} reports with figures are shown marked. "
            "The findings and results of all are here."
        )
        return tag("p", text, id="room", class_="left-out") if shown < total else ""

    def _write(self, text: str) -> None:
        self._stream.write(text.encode())

    def _head(self, style: Markup, script: Markup) -> Markup:
        policy = (
            f"default-src 'none'; img-src data:; style-src '{_digest(style)}'; script-src '{_digest(script)}'; "
            "base-uri 'none'; form-action 'none'"
        )
        return tag(
            "head",
            tag("meta", charset="utf-8"),
            tag("meta", http_equiv="Content-Security-Policy", content=Markup(policy)),
            tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
            tag("title", f"RF exposure audit: {self._title or 'no files'}"),
            tag("style", style),
        )

    def _top(self, partial: bool, record: RunRecord) -> Markup:
        totals = tag("p", tag("b", self._tally.about_files()), " ", tag("span", self._tally.about_results()))
        return join(
            tag("header", tag("h1", "RF exposure audit"), totals, id="top"),
            tag("p", wording.PARTIAL, id="partial", role="alert") if partial else "",
            record_notice(record),
            self._room_notice(),
            self._filters(),
        )

    def _filters(self) -> Markup:
        """Hidden until the script, without which they do nothing, shows them."""
        counts = self._tally.severities + self._states
        kinds = (
            tag("label", tag("input", type="checkbox", value=kind), name, tag("small", f"{counts[kind]:,}"))
            for kind, name in KINDS.items()
            if counts[kind]
        )
        rules = (tag("option", f"{rule} ({n:,})", value=rule) for rule, n in sorted(self._tally.rules.items()))
        return tag(
            "div",
            tag("input", type="search", id="search", aria_label="Search", placeholder="Search the audit"),
            tag("select", tag("option", "All rules", value=""), *rules, id="rule", aria_label="Rule"),
            tag("div", *kinds, id="kinds", role="group", aria_label="Show only"),
            tag("span", id="shown", role="status"),
            tag("button", "Expand all", type="button", id="expand"),
            id="filters",
            role="search",
            hidden=True,
        )


def _asset(name: str) -> Markup:
    return Markup(resources.files("auditor.output.html").joinpath(name).read_text(encoding="utf-8"))


def _digest(source: str) -> str:
    return f"sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}"
