"""A table as CSV that Excel opens on a double click, with no cell taken as a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable

from auditor.output.tables import PLAIN_NUMBER, Row, Table, Value
from auditor.output.text import visible
from auditor.output.writer import Read, Writer
from auditor.record import RunRecord
from auditor.results import Report

_FORMULA_START = re.compile(r"\s*[-=+@＝＋－＠]")
# Where the list separator is a semicolon, Excel starts a new cell at each one, inside quotes too.
_AFTER_SEMICOLON = re.compile(r';(?="*[-=+@])')


class CsvWriter(Writer):
    def __init__(
        self, table: Table, record: RunRecord, write: Callable[[str], object], *, byte_order_mark: bool = True
    ) -> None:
        self._table = table
        self._record = record
        self._write = write
        # Held back so that nothing is written before the run starts. Excel needs the mark to read UTF-8.
        self._header = "\ufeff" * byte_order_mark + ",".join(table.columns) + "\r\n"

    def add(self, report: Report, read: Read) -> None:
        self._emit(self._table.rows(report, self._record))

    def finish(self, partial: bool, record: RunRecord) -> list[str]:
        self._emit([self._table.partial] if partial else [])
        return []

    def _emit(self, rows: Iterable[Row]) -> None:
        lines = io.StringIO()
        csv.writer(lines).writerows([_cell(row.get(name)) for name in self._table.columns] for row in rows)
        self._write(self._header + lines.getvalue())
        self._header = ""


def _cell(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, float):
        return f"{value:.8g}"
    text = _AFTER_SEMICOLON.sub(";'", visible(str(value)))
    return f"'{text}" if _FORMULA_START.match(text) and not PLAIN_NUMBER.fullmatch(text) else text
