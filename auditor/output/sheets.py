"""A workbook that is written row by row, in which text is never taken for a formula."""

from __future__ import annotations

import contextlib
import io
import tempfile
import textwrap
import traceback
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from auditor.output.tables import Value
from auditor.output.text import visible
from auditor.version import __version__

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
_MAX_TEXT = 32_767
_MAX_LINES = 12
_LINE_HEIGHT = 15
_FITTED_ROWS = 20_000
"""XlsxWriter keeps each row's height in memory, so later rows are left for the spreadsheet program to fit."""
_WRAPPED = ("heading", "prose")

Look = Literal["heading", "plain", "prose", "input", "bad", "doubtful", "good"]

_COLOURS: dict[Look, dict[str, str]] = {
    "heading": {"font_color": "#FFFFFF", "bg_color": "#1F2933"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFFBE6"},
    "bad": {"font_color": "#9C0006", "bg_color": "#FFC7CE"},
    "doubtful": {"font_color": "#7A4A00", "bg_color": "#FFEB9C"},
    "good": {"font_color": "#006100", "bg_color": "#C6EFCE"},
}


@dataclass(frozen=True, slots=True)
class Entry:
    value: Value
    look: Look = "plain"
    number_format: str = ""
    formula: str = ""
    """With one, `value` is its stored result: what a program shows that does not compute."""


class Book:
    """Its sheets grow in the temporary folder, and it touches no other file. Always `close` it."""

    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="mpe-audit-", ignore_cleanup_errors=True)
        self._packed = io.BytesIO()
        self._book = Workbook(self._packed, {"constant_memory": True, "tmpdir": self._folder.name, "use_zip64": True})
        self._book.set_properties({"author": "mpe-audit", "comments": f"mpe-audit {__version__}"})
        self._formats: dict[tuple[Look, str, bool], Any] = {}

    def add_sheet(self, title: str) -> Any:
        return self._book.add_worksheet(title)

    def format(self, entry: Entry) -> Any:
        guarded = isinstance(entry.value, str) and entry.value.startswith(("=", "+", "-", "@"))
        key = entry.look, entry.number_format, guarded
        if key not in self._formats:
            properties = {
                **_COLOURS.get(entry.look, {}),
                "bold": entry.look == "heading",
                "valign": "top",
                "text_wrap": entry.look in _WRAPPED,
                "num_format": entry.number_format or "General",
                "quote_prefix": guarded,  # stays text when the cell is edited, too
            }
            self._formats[key] = self._book.add_format(properties)
        return self._formats[key]

    def packed(self) -> bytes:
        """The finished file."""
        try:
            self._book.close()
        except FileCreateError as error:
            cause: OSError = error.args[0]
            # The unfinished zip must go while its buffer is open, or it prints a traceback when it is collected.
            traceback.clear_frames(cause.__traceback__)
            raise cause from None
        return self._packed.getvalue()

    def close(self) -> None:
        for sheet in self._book.worksheets():
            for file in filter(None, (sheet.fh, sheet.row_data_fh)):  # XlsxWriter leaves them open after a failure.
                with contextlib.suppress(OSError):
                    file.close()
        self._folder.cleanup()


class Sheet:
    """Has a frozen header with filters, and continues on "Title 2" when Excel's rows run out."""

    def __init__(self, book: Book, title: str, columns: Sequence[tuple[str, float]]) -> None:
        self._book = book
        self._title = title
        self._columns = columns
        self._parts = 0
        self._start()

    @property
    def next_row(self) -> int:
        return self._rows + 1 if self._rows < MAX_ROWS else 2

    def append(self, entries: Sequence[Entry]) -> None:
        if self._rows == MAX_ROWS:
            self.finish()
            self._start()
        if self._rows < _FITTED_ROWS:
            self._sheet.set_row(self._rows, self._height(entries))
        for column, entry in enumerate(entries):
            self._write(column, entry)
        self._rows += 1

    def finish(self) -> None:
        self._sheet.autofilter(0, 0, self._rows - 1, len(self._columns) - 1)

    def _start(self) -> None:
        self._parts += 1
        self._rows: int = 0
        self._sheet = self._book.add_sheet(self._title if self._parts == 1 else f"{self._title} {self._parts}")
        self._sheet.freeze_panes(1, 1)
        for number, (_, width) in enumerate(self._columns):
            self._sheet.set_column(number, number, width)
        self.append([Entry(name, "heading") for name, _ in self._columns])

    def _height(self, entries: Sequence[Entry]) -> float:
        """Room for the wrapped text, since not every spreadsheet program fits rows to it on opening."""
        lines = [
            len(textwrap.wrap(str(entry.value), int(width)))
            for entry, (_, width) in zip(entries, self._columns, strict=False)
            if entry.look in _WRAPPED and len(str(entry.value)) > width
        ]
        return _LINE_HEIGHT * min(max([1, *lines]), _MAX_LINES) + 2

    def _write(self, column: int, entry: Entry) -> None:
        value = "" if entry.value is None else entry.value
        if entry.formula:
            self._sheet.write_formula(self._rows, column, entry.formula, self._book.format(entry), value)
        elif not isinstance(value, str):
            self._sheet.write_number(self._rows, column, value, self._book.format(entry))
        elif value:
            self._sheet.write_string(self._rows, column, _as_text(value), self._book.format(entry))


def _as_text(value: str) -> str:
    """Most versions of XlsxWriter take text between <r> and </r> for XML of their own. A last space prevents it."""
    text = visible(value)
    return f"{text[: _MAX_TEXT - 1]} " if text.startswith("<r>") else text[:_MAX_TEXT]
