"""Where something is printed, in a PDF, a text file or a Word draft."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Place:
    """Where something is printed."""

    page: int
    """Counted from 1. A text file is one page, unless it has form feeds. 0 in a Word draft, which has none."""
    box: tuple[float, float, float, float] | None = None
    """Left, bottom, right, top in PDF user space, as annotations take it. None in a text file."""
    turn: int = 0
    """Clockwise degrees by which the page, with its /Rotate ignored, must be turned for this text to be upright."""
    line: int | None = None
    """The line of a text file, counted from 1."""
    table: int | None = None
    """The table of a Word draft. This and the next three are counted from 1, with tracked changes accepted."""
    row: int | None = None
    """Header rows are counted too. A merged cell is in its first row."""
    column: int | None = None
    """Which cell of the row."""
    paragraph: int | None = None
    """Among those of a Word draft that have text and are in no table or note."""
    note: str | None = None
    """Such as "footnote 2"."""
    span: tuple[int, int] | None = None
    """Where it starts and ends in the text of its cell, paragraph or note, as that was read."""

    @property
    def name(self) -> str:
        """Such as "page 2", or "table 2, row 3" in a Word draft."""
        if self.table:
            return f"table {self.table}, row {self.row}" if self.row else f"table {self.table}"
        if self.paragraph:
            return f"paragraph {self.paragraph}"
        return self.note or (f"page {self.page}" if self.page > 0 else "whole file")
