"""A page's marks to its blocks."""

from __future__ import annotations

from auditor.extract.aligned import aligned_tables
from auditor.extract.fractions import flatten_barless, flatten_fractions
from auditor.extract.lines import lines_of
from auditor.extract.page import Block, Line, Marks, Table
from auditor.extract.ruled import joined, ruled_tables


def _only_framed(table: Table) -> bool:
    """Whether the rules part so few columns that several stand in one cell."""
    cells = [cell.string for row in table.rows for cell in row if "\t" in cell.string]
    return any(sum(part[:1].isdigit() for part in line.split("\t")) > 2 for c in cells for line in c.split("\n"))


def lay_out(marks: Marks) -> list[Block]:
    across, down = joined(marks.across), joined(marks.down)
    tables, words = ruled_tables(across, down, marks.words)
    for table in [table for table in tables if _only_framed(table)]:
        tables.remove(table)
        words += [word for line in table.lines for word in line.words]
    items: list[Block] = [*tables, *lines_of(flatten_fractions(words, across))]
    return with_aligned_tables(sorted(items, key=lambda item: item.top))


def with_aligned_tables(items: list[Block]) -> list[Block]:
    """Looks for aligned tables in each run of lines."""
    blocks: list[Block] = []
    run: list[Line] = []
    for item in items:
        if isinstance(item, Line):
            run.append(item)
        else:
            blocks += [*aligned_tables(flatten_barless(run)), item]
            run = []
    return blocks + aligned_tables(flatten_barless(run))
