"""Walks the blocks of a document in order, offering each to the table reader and then to the prose reader."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from itertools import takewhile

from auditor.extract.page import Line, Page, Table
from auditor.interpret.columns import Column
from auditor.interpret.context import locate
from auditor.interpret.deduction import Stated
from auditor.interpret.grids import Grid, distinct, grids_of, is_lookup_grid, roles_in
from auditor.interpret.mentions import mentions_in
from auditor.interpret.model import ABSURD_DBM, POWERS, RESULTS, Document, Record, Role, Value
from auditor.interpret.prose import Passage, passage_of, prose_records
from auditor.interpret.reflowed import reflowed_tables
from auditor.interpret.subject import subject_of
from auditor.interpret.tables import columns_of, holds_results, is_lookup, records_of
from auditor.normalize.text import Text, Word
from auditor.normalize.units import DBM, units_in
from auditor.options import Options
from auditor.results import Region, Unchecked


@dataclass(slots=True)
class _Open:
    """The last table with a header, which the next one may continue."""

    grid: Grid
    columns: list[Column]
    page: int


class BlockReader:
    def __init__(self, document: Document, quoted: set[Word], commas: bool, sar: bool, options: Options) -> None:
        self.document, self.quoted, self.commas, self.sar, self.options = document, quoted, commas, sar, options
        self.understood = set(quoted)
        """The words that some reader has accounted for."""
        self.prose_lines: list[tuple[int, str]] = []
        self.table_orders: list[int] = []
        self._order = 0
        self._running: list[tuple[int, Line]] = []
        self._openings: set[Line] = set()
        self._open: _Open | None = None

    def read(self, pages: list[Page]) -> None:
        for page in pages:
            for block in page.blocks:
                if isinstance(block, Line):
                    self._add_lines([block])
                elif not self._read_table(block, page.number):
                    self._openings.add(block.lines[0])
                    self._add_lines(block.lines)
        self._read_prose()

    def _add_lines(self, lines: list[Line]) -> None:
        for line in lines:
            self._order += 1
            if line.words[0] not in self.quoted or len(line.words) > 20:
                self._running.append((self._order, line))
                self.prose_lines.append((self._order, line.text.string))

    def _read_table(self, table: Table, page: int) -> bool:
        """False where it is better read as running text."""
        rows, taught = table.rows, self.options.labels
        limits = [i for i, row in enumerate(rows) if any(cell.words and cell.words[0] in self.quoted for cell in row)]
        if len(limits) >= 2:
            self.prose_lines += [(self._order, line.text.string) for line in table.lines if len(line.chunks) == 1]
            rows = rows[limits[-1] + 1 :]  # what follows the limits may be results
            if len(rows) < 2:
                return True
        if is_lookup_grid(rows):
            self.understood.update(word for line in table.lines for word in line.words)
            return True
        used = False
        for grid in grids_of(rows, taught):
            self._inherit_header(grid, table.ruled, page)
            named = roles_in(grid.headers, taught)
            a_sheet = grid.transposed and len(grid.rows) < 2
            if not grid.rows and named >= 2:
                self._open = _Open(grid, [], page)
            elif grid.rows and not a_sheet and named and (len(grid.headers) > 2 or units_in(grid.headers[-1].string)):
                if table.ruled:
                    self._carry_merged_cells(grid, page)
                used |= self._read_grid(grid, page)
        for cell in distinct([cell for row in rows for cell in row]) if used else ():
            if re.search(r"[\d)] ?= ?-?\d", cell.string) and not self.understood.issuperset(cell.words):
                self._add_lines([Line([cell], cell.words[0].top, cell.words[0].bottom)])  # working, in a cell
        if used and not table.ruled:  # the top of a header may be a caption
            self.prose_lines.append((self._order, table.lines[0].text.string))
        return used or len(limits) >= 2

    def _inherit_header(self, grid: Grid, ruled: bool, page: int) -> None:
        """Gives the rest of a table, on the next page or after a gap, the header of its first part."""
        headed = roles_in(grid.headers, self.options.labels) >= 2 or any(
            units_in(header.string) for header in grid.headers
        )
        figures = any(re.fullmatch(r"-?\d+[.,]\d\S*", cell.string) for row in grid.rows[:3] for cell in row)
        if headed or not figures or not self._open or page - self._open.page > 1:
            return
        before = self._open.grid
        missing = len(before.headers) - len(grid.headers)
        if missing == 0 or (missing == 1 and not ruled):  # a column of labels leaves no trace where it is empty
            grid.headers, grid.rows = before.headers, [[Text()] * missing + row for row in grid.rows]
            inherited = before.headings[-1] if before.headings else Text()
            grid.headings = [heading if heading.words else inherited for heading in grid.headings]

    def _carry_merged_cells(self, grid: Grid, page: int) -> None:
        """A merged cell that a page break cuts in two leaves its second part empty."""
        before = self._open.grid if self._open and self._open.page == page - 1 else None
        if before and before.rows and [h.string for h in before.headers] == [h.string for h in grid.headers]:
            for i, cut in enumerate(list(grid.rows[0])):
                for row in takewhile(lambda row: row[i] is cut and not cut.words, grid.rows):  # noqa: B023
                    row[i] = before.rows[-1][i]

    def _read_grid(self, grid: Grid, page: int, inferred: bool = False) -> bool:
        columns = columns_of(grid, self.commas, self.options.labels, self.sar)
        if is_lookup(columns) and not inferred:
            self.understood.update(word for row in grid.rows for cell in row for word in cell.words)
            return True
        results = holds_results(columns)
        if not _is_legible(columns, results) or (inferred and not results):
            return False
        if not inferred:
            self._read_prose()
            self._order += 1
        records = records_of(grid, columns, self._order, self.commas, self._title())
        repeated = (
            self._open.columns
            if self._open and [c.label for c in self._open.columns] == [c.label for c in columns]
            else None
        )
        if repeated:
            _make_peers(records, columns, repeated)
        self._open = _Open(grid, repeated or columns, page)
        for record in records:
            record.inferred = inferred
            self._keep(record, results)
        self.table_orders += [self._order] * results
        for column in (column for column in columns if column.numbers):
            cells = [cell[0].source for cell in column.cells if cell]
            if column.role is not None or all(number % 1 == 0 for number in column.numbers):
                self.understood.update(word for cell in cells for word in cell.words)
            if self.options.debug:
                role = f"{column.role.value} {column.unit.name if column.unit else ''}".strip() if column.role else ""
                self.document.regions += [Region(cell.place(), role) for cell in [column.header, *cells] if cell.words]
        return True

    def _keep(self, record: Record, results: bool) -> None:
        locate(record)
        self.document.records.append(record)
        for value in record.values:
            value.order = self._order
            value.subject = record.subject if record.subject.ranges else subject_of(f"{record.label} {value.label}")
            self.understood.update(value.quantity.words)
            if not results and value.origin != "header":
                value.origin = "another table"
                self.document.declared.append(value)

    def _title(self) -> str:
        """A short line just above a table that names a radio or a band."""
        if not self.prose_lines or self.prose_lines[-1][0] < self._order - 1:
            return ""
        above = [
            line
            for order, line in self.prose_lines[-4:]
            if order >= self._order - 4 and len(line) < 80 and "\t" not in line
        ]
        return next((line.strip(" :") for line in reversed(above) if subject_of(line).names_a_radio), "")

    def _read_prose(self) -> None:
        if not self._running:
            return
        passage, self._running = passage_of(self._running, self.quoted), []
        values = self._read_reflowed(passage, mentions_in(passage.text, self.commas, self.options.labels, self.sar))
        self.document.records += prose_records(passage, values, self._openings)
        self.document.declared += [value for value in values if value.role not in RESULTS or "tentative" in value.tags]
        for value in values:
            operands = [source for term in value.worked[:1] for source in term.sources()]
            self.understood.update(word for each in (value, *operands) for word in each.quantity.words)
        if self.options.debug:
            self.document.regions += [Region(v.quantity.place, f"{v.role.value} {v.unit.name}".strip()) for v in values]

    def _read_reflowed(self, passage: Passage, values: list[Value]) -> list[Value]:
        """Reads the tables in a passage, and returns the values that are in none."""
        known = [*values, *self.document.declared[:-100:-1]]
        distances = [value.base for value in known if value.role is Role.DISTANCE and value.base >= 20]
        gains = [value.base for value in known if value.role is Role.GAIN]
        stated = Stated(self.sar, list(dict.fromkeys([*distances, 20]))[:3], list(dict.fromkeys(gains))[:3])
        order = self._order
        for table in reflowed_tables(passage.text, self.commas, stated):
            self._order = passage.orders[bisect_right(passage.starts, table.start) - 1]
            page = passage.text.place(table.start, table.start + 1).page
            if self._read_grid(table.grid, page, inferred=True):
                values = [value for value in values if not table.start <= value.quantity.start < table.end]
                if not table.sure:
                    reason = "a table's header could not be read, so its figures were matched by arithmetic alone"
                    self.document.unchecked.append(Unchecked(page, reason))
        self._order = order
        return values


def _is_legible(columns: list[Column], results: bool) -> bool:
    numeric = [column for column in columns if column.numbers]
    named = [column for column in numeric if column.role not in (None, Role.IGNORE, Role.CHANNEL)]
    if any(c.role in POWERS and c.units == (DBM,) and min(c.numbers[:3]) > ABSURD_DBM for c in named):
        return False  # its headers have slipped sideways, so its columns are left to arithmetic
    if not results:
        return bool(named) and 2 * len(named) >= len(numeric)
    whole = all(q.whole for column in numeric for cell in column.cells for q in cell)  # a date, or a phone number
    return not whole or any(column.role in POWERS for column in named)


def _make_peers(records: list[Record], columns: list[Column], earlier: list[Column]) -> None:
    """Lets the rows under a repeated header confirm the reading of those under the first, and the reverse."""
    first = dict(zip(columns, earlier, strict=True))
    for record in records:
        record.group = earlier[0]
        for value in record.values:
            if isinstance(value.column, tuple) and isinstance(value.column[0], Column):
                value.column = (first.get(value.column[0], value.column[0]), *value.column[1:])
