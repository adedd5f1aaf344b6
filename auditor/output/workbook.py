"""The audit as an Excel workbook whose recomputed column is live."""

from __future__ import annotations

import contextlib
import pickle
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import BinaryIO

from xlsxwriter.utility import xl_col_to_name

from auditor.output import filings, revisions, wording
from auditor.output.sheets import MAX_COLUMNS, Book, Entry, Look, Sheet
from auditor.output.tables import (
    CALCULATIONS,
    FINDINGS,
    PLAIN_NUMBER,
    RECORD_COLUMNS,
    REVIEW_COLUMNS,
    SUMMARY,
    Row,
    Table,
    Value,
    finite,
)
from auditor.output.tally import rank
from auditor.output.writer import Read, Writer
from auditor.record import RunRecord
from auditor.results import Calculation, Report
from auditor.scratch import Spool, in_scratch

_WIDTHS = {
    "file": 36, "fcc_id": 17, "page": 8, "label": 26, "rule": 17, "quantity": 15, "status": 24, "message": 52,
    "working": 52, "cause": 32, "reference": 28, "edition": 28, "assumed": 40, "recomputed": 14, "frequency_mhz": 13,
    "sha256": 68, "options": 40, "where": 17, "supplied_by_reviewer": 28, "reason": 40,
}  # fmt: skip
_HEADINGS = {
    "fcc_id": "FCC ID",
    "frequency_mhz": "Frequency (MHz)",
    "difference_percent": "Difference (%)",
    "sha256": "SHA-256",
}
_FORMATS = {"difference_percent": "0.0", "share_of_limit": "0.00%", "highest_share_of_limit": "0.00%"}
_PROSE = {"file", "label", "message", "working", "cause", "reference", "edition", "assumed", "options", "reason"}
_LOOKS: dict[Value, Look] = {
    **dict.fromkeys(("critical", "error", "findings", "unreadable", "no", "new"), "bad"),
    **dict.fromkeys(("warning", "unchecked", "incomplete", "partial", "remaining", "unverified"), "doubtful"),
    **dict.fromkeys(("clean", "fixed"), "good"),
}
_BEFORE_INPUTS = [
    *("file", "fcc_id", "page", "label", "quantity", "stated", "recomputed", "as_audited", "unit", "agrees"),
    *("limit", "share_of_limit", "frequency_mhz"),
]
_AFTER_INPUTS = ["working", "regime", "edition", "exposure", "assumed", *RECORD_COLUMNS, "where", *REVIEW_COLUMNS]
_MAX_INPUTS = (MAX_COLUMNS - len(_BEFORE_INPUTS) - len(_AFTER_INPUTS)) // 2
_MAX_FORMULA = 8192
_PLACEHOLDER = re.compile(r"\{(\d+)\}")


class WorkbookWriter(Writer):
    """Reports wait on disk until the end, since the order of rows and the number of columns depend on all of them."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._spool = Spool()
        self._index: list[tuple[tuple[int, ...], tuple[int, int]]] = []
        self._inputs = 0
        self._has_filings = self._has_revisions = False

    def add(self, report: Report, read: Read) -> None:
        self._index.append((rank(report), self._spool.put(pickle.dumps(replace(report, regions=(), figures=())))))
        self._has_filings |= bool(report.filings)
        self._has_revisions |= report.revision is not None
        self._inputs = min(_MAX_INPUTS, max([self._inputs, *(len(c.inputs) for c in report.calculations)]))

    def finish(self, partial: bool, record: RunRecord) -> list[str]:
        with in_scratch(), contextlib.closing(Book()) as book:
            self._table(book, "Summary", SUMMARY, partial, record)
            self._table(book, "Findings", FINDINGS, partial, record)
            self._calculations(book, partial, record)
            if self._has_filings:
                self._filings(book)
            if self._has_revisions:
                self._revisions(book)
            _record_sheet(book, partial, record)
            packed = book.packed()
        self._stream.write(packed)
        return []

    def discard(self) -> None:
        self._spool.close()

    def _reports(self) -> Iterator[Report]:
        for _, spot in sorted(self._index):
            yield pickle.loads(self._spool.get(spot))

    def _table(self, book: Book, title: str, table: Table, partial: bool, record: RunRecord) -> None:
        sheet = Sheet(book, title, _columns(table.columns))
        if partial:
            sheet.append(_entries(table.partial, table.columns))
        for report in self._reports():
            for row in table.rows(report, record):
                sheet.append(_entries(row, table.columns))
        sheet.finish()

    def _calculations(self, book: Book, partial: bool, record: RunRecord) -> None:
        pairs = [column for n in range(1, self._inputs + 1) for column in ((f"Input {n}", 22), (f"Value {n}", 10))]
        sheet = Sheet(book, "Calculations", [*_columns(_BEFORE_INPUTS), *pairs, *_columns(_AFTER_INPUTS)])
        if partial:
            sheet.append(_entries(CALCULATIONS.partial, _BEFORE_INPUTS))
        for report in self._reports():
            for calculation, row in zip(report.calculations, CALCULATIONS.rows(report, record), strict=True):
                entries = _entries(row | {"as_audited": row["recomputed"]}, _BEFORE_INPUTS)
                if formula := _formula(calculation, sheet.next_row):
                    at = _BEFORE_INPUTS.index("recomputed")
                    entries[at] = replace(entries[at], formula=formula)
                sheet.append([*entries, *self._input_entries(calculation), *_entries(row, _AFTER_INPUTS)])
        sheet.finish()

    def _filings(self, book: Book) -> None:
        widths = (36, 17, 14, 14, 26, 26, 26, 36, 52)
        sheet = Sheet(book, "Filings", list(zip(("Filing", "FCC ID", *filings.HEADINGS), widths, strict=True)))
        for filing in (filing for report in self._reports() for filing in report.filings):
            for line in filing.comparisons:
                texts = (filing.name, filing.fcc_id, *filings.cells(line))
                sheet.append([Entry(text, "prose") for text in texts])
        sheet.finish()

    def _revisions(self, book: Book) -> None:
        widths = (36, 36, 12, 36, 18, 18, 18, 52)
        sheet = Sheet(book, "Revisions", list(zip(("File", "Old file", *revisions.HEADINGS), widths, strict=True)))
        for report in self._reports():
            if (revision := report.revision) is None:
                continue
            summary = " ".join([revisions.summary(revisions.counts(revision)), *revision.caveats])
            files = [Entry(report.file, "prose"), Entry(revision.old_file, "prose")]
            for outcome, *rest in (revisions.Line("compared", "", remark=summary), *revisions.lines(revision)):
                texts = (Entry(text, "prose") for text in rest)
                sheet.append([*files, Entry(outcome, _LOOKS.get(outcome, "plain")), *texts])
        sheet.finish()

    def _input_entries(self, calculation: Calculation) -> Iterator[Entry]:
        for item in calculation.inputs[: self._inputs]:
            notes = ", ".join(filter(None, (wording.with_unit("", item.unit), item.origin)))
            yield Entry(f"{item.role} ({notes})" if notes else item.role, "prose")
            yield Entry(finite(item.value), "input")
        yield from [Entry(None)] * 2 * (self._inputs - len(calculation.inputs))


def _record_sheet(book: Book, partial: bool, record: RunRecord) -> None:
    rows = [("(partial run)", "", wording.PARTIAL)] if partial else []
    rows.append(("Version", record.version, ""))
    rows += [("Option", wording.typed(choice), choice.effect) for choice in record.options]
    if not record.options:
        rows.append(("Options", "none", "no option changed this audit"))
    passed = record.passed_over
    rows.append(("Files passed over", f"{passed.count:,}", ", ".join(f"{kind}: {n:,}" for kind, n in passed.kinds)))
    rows += [("Passed over", name, "") for name in wording.passed_over_names(passed)]
    rows += [("Not compared", name, "no old revision was found") for name in record.unpaired_new]
    rows += [("Not compared", name, "an old file with no new revision") for name in record.unpaired_old]
    sheet = Sheet(book, "Record", [("Item", 18), ("Value", 60), ("Meaning", 60)])
    for row in rows:
        sheet.append([Entry(text, "prose") for text in row])
    sheet.finish()


def _formula(calculation: Calculation, row: int) -> str | None:
    """`calculation.formula` over the value cells of `row`. None if there is none that Excel could take."""
    available = min(len(calculation.inputs), _MAX_INPUTS)
    if not calculation.formula or any(int(n) >= available for n in _PLACEHOLDER.findall(calculation.formula)):
        return None
    first = len(_BEFORE_INPUTS) + 1
    formula = "=" + _PLACEHOLDER.sub(lambda n: f"{xl_col_to_name(first + 2 * int(n[1]))}{row}", calculation.formula)
    return formula if len(formula) <= _MAX_FORMULA else None


def _columns(names: Iterable[str]) -> list[tuple[str, float]]:
    return [(_HEADINGS.get(name, name.replace("_", " ").capitalize()), _WIDTHS.get(name, 12.5)) for name in names]


def _entries(row: Row, names: Iterable[str]) -> list[Entry]:
    return [_status(row) if name == "status" else _entry(name, row.get(name)) for name in names]


def _status(row: Row) -> Entry:
    """Shown as "clean (2 left out)", while the cell's value stays "clean" for a program."""
    entry = _entry("status", row["status"])
    left_out, dismissed = (n if isinstance(n := row.get(name), int) else 0 for name in ("left_out", "dismissed"))
    if entry.value == "clean" and (left_out or dismissed):
        return replace(entry, look="doubtful", number_format=f'@" ({wording.set_aside(left_out, dismissed)})"')
    return entry


def _entry(name: str, value: Value) -> Entry:
    if name in ("stated", "expected") and isinstance(value, str) and _is_number(value):
        return Entry(float(value), number_format=_as_printed(value))
    if name in ("recomputed", "as_audited", "limit") and isinstance(value, float):
        return Entry(value, number_format=_as_printed(wording.figure(value, 5 if name != "limit" else 4)))
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if name in ("severity", "status", "agrees"):
        return Entry(value, _LOOKS.get(value, "plain"))
    return Entry(value, "prose" if name in _PROSE else "plain", _FORMATS.get(name, ""))


def _is_number(figure: str) -> bool:
    return PLAIN_NUMBER.fullmatch(figure) is not None and finite(float(figure)) is not None


def _as_printed(figure: str) -> str:
    """The number format that shows as many decimals as `figure` has: 0.11740 keeps its last zero."""
    mantissa, exponent, _ = figure.lower().partition("e")
    decimals = min(30, len(mantissa.partition(".")[2]))
    return f"0.{'0' * decimals}".rstrip(".") + ("E+00" if exponent else "")
