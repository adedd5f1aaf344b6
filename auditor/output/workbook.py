"""The audit as an Excel workbook whose recomputed column is live."""

from __future__ import annotations

import pickle
import re
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import BinaryIO

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from auditor.output import wording
from auditor.output.sheets import MAX_COLUMNS, Entry, Look, Sheet, new_workbook
from auditor.output.tables import CALCULATIONS, FINDINGS, PLAIN_NUMBER, SUMMARY, Row, Table, Value, finite
from auditor.output.tally import rank
from auditor.output.writer import Read, Writer
from auditor.results import Calculation, Report

_WIDTHS = {
    "file": 36, "fcc_id": 17, "page": 8, "label": 26, "rule": 17, "quantity": 15, "status": 15, "message": 52,
    "working": 52, "cause": 32, "reference": 28, "edition": 28, "assumed": 40, "recomputed": 14, "frequency_mhz": 13,
}  # fmt: skip
_HEADINGS = {"fcc_id": "FCC ID", "frequency_mhz": "Frequency (MHz)", "difference_percent": "Difference (%)"}
_FORMATS = {"difference_percent": "0.0", "share_of_limit": "0.00%", "highest_share_of_limit": "0.00%"}
_PROSE = {"file", "label", "message", "working", "cause", "reference", "edition", "assumed"}
_LOOKS: dict[Value, Look] = {
    **dict.fromkeys(("critical", "error", "findings", "unreadable", "no"), "bad"),
    **dict.fromkeys(("warning", "unchecked", "incomplete", "partial"), "doubtful"),
    "clean": "good",
}
_BEFORE_INPUTS = [
    *("file", "fcc_id", "page", "label", "quantity", "stated", "recomputed", "as_audited", "unit", "agrees"),
    *("limit", "share_of_limit", "frequency_mhz"),
]
_AFTER_INPUTS = ["working", "regime", "edition", "exposure", "assumed"]
_MAX_INPUTS = (MAX_COLUMNS - len(_BEFORE_INPUTS) - len(_AFTER_INPUTS)) // 2
_MAX_FORMULA = 8192
_PLACEHOLDER = re.compile(r"\{(\d+)\}")


class WorkbookWriter(Writer):
    """Reports wait on disk until the end, since the order of rows and the number of columns depend on all of them."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115 - closed by `discard`
        self._index: list[tuple[tuple[int, ...], int]] = []
        self._inputs = 0

    def add(self, report: Report, read: Read) -> None:
        offset = self._spool.tell()
        pickle.dump(replace(report, regions=()), self._spool)
        self._index.append((rank(report), offset))
        self._inputs = min(_MAX_INPUTS, max([self._inputs, *(len(c.inputs) for c in report.calculations)]))

    def finish(self, partial: bool) -> list[str]:
        book = new_workbook()
        self._table(book, "Summary", SUMMARY, partial)
        self._table(book, "Findings", FINDINGS, partial)
        self._calculations(book, partial)
        book.save(self._stream)
        return []

    def discard(self) -> None:
        self._spool.close()

    def _reports(self) -> Iterator[Report]:
        for _, offset in sorted(self._index):
            self._spool.seek(offset)
            yield pickle.load(self._spool)

    def _table(self, book: Workbook, title: str, table: Table, partial: bool) -> None:
        sheet = Sheet(book, title, _columns(table.columns))
        if partial:
            sheet.append(_entries(table.partial, table.columns))
        for report in self._reports():
            for row in table.rows(report):
                sheet.append(_entries(row, table.columns))

    def _calculations(self, book: Workbook, partial: bool) -> None:
        pairs = [column for n in range(1, self._inputs + 1) for column in ((f"Input {n}", 22), (f"Value {n}", 10))]
        sheet = Sheet(book, "Calculations", [*_columns(_BEFORE_INPUTS), *pairs, *_columns(_AFTER_INPUTS)])
        if partial:
            sheet.append(_entries(CALCULATIONS.partial, _BEFORE_INPUTS))
        for report in self._reports():
            for calculation, row in zip(report.calculations, CALCULATIONS.rows(report), strict=True):
                entries = _entries(row | {"as_audited": row["recomputed"]}, _BEFORE_INPUTS)
                if formula := _formula(calculation, sheet.next_row):
                    at = _BEFORE_INPUTS.index("recomputed")
                    entries[at] = replace(entries[at], value=formula, is_formula=True)
                sheet.append([*entries, *self._input_entries(calculation), *_entries(row, _AFTER_INPUTS)])

    def _input_entries(self, calculation: Calculation) -> Iterator[Entry]:
        for item in calculation.inputs[: self._inputs]:
            notes = ", ".join(filter(None, (wording.with_unit("", item.unit), item.origin)))
            yield Entry(f"{item.role} ({notes})" if notes else item.role, "prose")
            yield Entry(finite(item.value), "input")
        yield from [Entry(None)] * 2 * (self._inputs - len(calculation.inputs))


def _formula(calculation: Calculation, row: int) -> str | None:
    """`calculation.formula` over the value cells of `row`. None if there is none that Excel could take."""
    available = min(len(calculation.inputs), _MAX_INPUTS)
    if not calculation.formula or any(int(n) >= available for n in _PLACEHOLDER.findall(calculation.formula)):
        return None
    first = len(_BEFORE_INPUTS) + 2
    formula = "=" + _PLACEHOLDER.sub(lambda n: f"{get_column_letter(first + 2 * int(n[1]))}{row}", calculation.formula)
    return formula if len(formula) <= _MAX_FORMULA else None


def _columns(names: Iterable[str]) -> list[tuple[str, float]]:
    return [(_HEADINGS.get(name, name.replace("_", " ").capitalize()), _WIDTHS.get(name, 12.5)) for name in names]


def _entries(row: Row, names: Iterable[str]) -> list[Entry]:
    return [_entry(name, row.get(name)) for name in names]


def _entry(name: str, value: Value) -> Entry:
    if name in ("stated", "expected") and isinstance(value, str) and PLAIN_NUMBER.fullmatch(value):
        return Entry(float(value), number_format=_as_printed(value))
    if name in ("recomputed", "as_audited", "limit") and isinstance(value, float):
        return Entry(value, number_format=_as_printed(wording.figure(value, 5 if name != "limit" else 4)))
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if name in ("severity", "status", "agrees"):
        return Entry(value, _LOOKS.get(value, "plain"))
    return Entry(value, "prose" if name in _PROSE else "plain", _FORMATS.get(name, ""))


def _as_printed(figure: str) -> str:
    """The number format that shows as many decimals as `figure` has: 0.11740 keeps its last zero."""
    mantissa, exponent, _ = figure.lower().partition("e")
    decimals = min(30, len(mantissa.partition(".")[2]))
    return f"0.{'0' * decimals}".rstrip(".") + ("E+00" if exponent else "")
