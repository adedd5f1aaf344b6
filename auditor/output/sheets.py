"""A worksheet that is written row by row, in which text is never taken for a formula."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
from openpyxl.utils import get_column_letter

from auditor.output.tables import Value
from auditor.output.text import visible

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
_MAX_TEXT = 32_767
_MAX_LINES = 12
_LINE_HEIGHT = 15
_WRAPPED = ("heading", "prose")

Look = Literal["heading", "plain", "prose", "input", "bad", "doubtful", "good"]


@dataclass(frozen=True, slots=True)
class Entry:
    value: Value
    look: Look = "plain"
    number_format: str = ""
    is_formula: bool = False


def new_workbook() -> Workbook:
    book = Workbook(write_only=True)
    book.properties.creator = "mpe-audit"
    looks: dict[Look, tuple[str, str | None]] = {
        "heading": ("FFFFFF", "1F2933"),
        "plain": ("000000", None),
        "prose": ("000000", None),
        "input": ("0000FF", "FFFBE6"),
        "bad": ("9C0006", "FFC7CE"),
        "doubtful": ("7A4A00", "FFEB9C"),
        "good": ("006100", "C6EFCE"),
    }
    for look, (ink, ground) in looks.items():
        style = NamedStyle(f"audit {look}", font=Font(name="Calibri", size=11, color=ink, bold=look == "heading"))
        style.alignment = Alignment(vertical="top", wrap_text=look in _WRAPPED)
        if ground:
            style.fill = PatternFill("solid", fgColor=ground)
        book.add_named_style(style)
    return book


class Sheet:
    """Has a frozen header with filters, and continues on "Title 2" when Excel's rows run out."""

    def __init__(self, book: Workbook, title: str, columns: Sequence[tuple[str, float]]) -> None:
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
            self._start()
        self._rows += 1
        self._sheet.row_dimensions[self._rows].height = self._height(entries)
        self._sheet.append([self._cell(entry) for entry in entries])
        del self._sheet.row_dimensions[self._rows]
        self._sheet.auto_filter.ref = f"A1:{get_column_letter(len(self._columns))}{self._rows}"

    def _start(self) -> None:
        self._parts += 1
        self._rows: int = 0
        self._sheet: Any = self._book.create_sheet(self._title if self._parts == 1 else f"{self._title} {self._parts}")
        self._sheet.freeze_panes = "B2"
        for number, (_, width) in enumerate(self._columns, 1):
            self._sheet.column_dimensions[get_column_letter(number)].width = width
        self.append([Entry(name, "heading") for name, _ in self._columns])

    def _height(self, entries: Sequence[Entry]) -> float:
        """Room for the wrapped text, since not every spreadsheet program fits rows to it on opening."""
        lines = [
            len(textwrap.wrap(str(entry.value), int(width)))
            for entry, (_, width) in zip(entries, self._columns, strict=False)
            if entry.look in _WRAPPED and len(str(entry.value)) > width
        ]
        return _LINE_HEIGHT * min(max([1, *lines]), _MAX_LINES) + 2

    def _cell(self, entry: Entry) -> object:
        if entry.value is None or entry.value == "":
            return None
        is_text = isinstance(entry.value, str) and not entry.is_formula
        cell = WriteOnlyCell(self._sheet, visible(str(entry.value))[:_MAX_TEXT] if is_text else entry.value)
        cell.style = f"audit {entry.look}"
        if is_text:
            cell.data_type = "s"
            if str(entry.value).startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True  # stays text when the cell is edited, too
        if entry.number_format:
            cell.number_format = entry.number_format
        return cell
