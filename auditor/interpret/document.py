"""Pages to a `Document`: offers each block to the readers in turn, then gives every record its context."""

from __future__ import annotations

import re
from bisect import bisect_right

from auditor.extract.page import Line, Page, Table
from auditor.interpret import claims
from auditor.interpret.columns import Column
from auditor.interpret.compared import mark_compared
from auditor.interpret.context import add_context, locate
from auditor.interpret.deduction import Stated
from auditor.interpret.formulas import wrong_constants
from auditor.interpret.grids import Grid, distinct, grids_of, is_lookup_grid, roles_in
from auditor.interpret.mentions import mentions_in
from auditor.interpret.model import POWERS, RESULTS, Document, Record, Role
from auditor.interpret.prose import passage_of, prose_records
from auditor.interpret.quoted import quoted_limits
from auditor.interpret.reflowed import reflowed_tables
from auditor.interpret.setting import Settings, editions_in
from auditor.interpret.sift import SHORT, speaks_of_exposure
from auditor.interpret.subject import subject_of
from auditor.interpret.tables import columns_of, holds_results, is_lookup, records_of
from auditor.interpret.unread import unread_lines
from auditor.normalize.quantity import uses_decimal_commas
from auditor.normalize.text import Text, Word
from auditor.normalize.units import units_in
from auditor.options import Options
from auditor.results import Region, Unchecked


class _Interpreter:
    def __init__(self, pages: list[Page], options: Options) -> None:
        self.pages, self.options = pages, options
        self.document = Document()
        self.text = Text.join("\n", [line.text for page in pages for line in page.lines])
        self.commas = uses_decimal_commas(self.text.string)
        self.sar = claims.claims_sar_exclusion(self.text.string)
        self.understood: set[Word] = set()
        self.running: list[tuple[int, Line]] = []
        self.openings: set[Line] = set()
        """The first lines of the tables that are read as running text."""
        self.prose_lines: list[tuple[int, str]] = []
        self.table_orders: list[int] = []
        self.last: tuple[Grid, list[Column] | None, int] | None = None
        """The last table with a header, in case the next one continues it."""
        self.order = 0

    def run(self) -> Document:
        document = self.document
        plain = "\n".join(page.text for page in self.pages)
        claims.read_claims(document, plain, self.text)
        document.constants = wrong_constants(self.text)
        document.quoted, spans = quoted_limits(self.text)
        self.quoted = {word for span in spans for word in self.text.words_in(*span)}
        self.understood |= self.quoted
        for page in self.pages:
            for block in page.blocks:
                if isinstance(block, Line):
                    self.add_lines([block])
                elif not self.read_table(block, page.number):
                    self.openings.add(block.lines[0])
                    self.add_lines(block.lines)
        self.read_prose()
        self.find_unread()
        document.records.sort(key=lambda record: record.order)
        settings = Settings(plain, sorted(self.prose_lines), self.options.regime, self.options.exposure)
        document.editions = editions_in(plain, settings.regimes)
        exempting = {page.number for page in self.pages if claims.EXEMPTION.search(page.text)}
        for record in document.records:
            record.setting = settings.at(record.order)
            locate(record)
            if exempting and (len(self.pages) <= SHORT or exempting & {record.page, record.page - 1}):
                mark_compared(record)
            for value in record.values:
                value.regime = None if self.options.regime else value.regime
                value.tier = None if self.options.exposure else value.tier
        add_context(document.records, document.declared, self.table_orders)
        self.mark_lone_power(exempting)
        self.set_aside_other_method()
        return document

    def add_lines(self, lines: list[Line]) -> None:
        for line in lines:
            self.order += 1
            if line.words[0] not in self.quoted or len(line.words) > 20:
                self.running.append((self.order, line))
                self.prose_lines.append((self.order, line.text.string))

    def read_table(self, table: Table, page: int) -> bool:
        """False where it is better read as running text."""
        quoted = [i for i, row in enumerate(table.rows) if any(cell.words and cell.words[0] in self.quoted for cell in row)]
        if len(quoted) >= 2:
            self.prose_lines += [(self.order, line.text.string) for line in table.lines if len(line.chunks) == 1]
            table.rows = table.rows[quoted[-1] + 1 :]  # what follows the limits may be results
            if len(table.rows) < 2:
                return True
        if is_lookup_grid(table.rows):
            self.understood.update(word for line in table.lines for word in line.words)
            return True
        taught = self.options.labels
        used = False
        for grid in grids_of(table.rows, taught):
            headless = roles_in(grid.headers, taught) < 2 - any(units_in(header.string) for header in grid.headers)
            decimals = sum(bool(re.fullmatch(r"-?\d+[.,]\d\S*", cell.string)) for row in grid.rows[:3] for cell in row)
            if headless and decimals and self.last and page - self.last[2] <= 1:
                before = self.last[0]
                missing = len(before.headers) - len(grid.headers)
                if missing == 0 or (missing == 1 and not table.ruled):
                    grid.headers, grid.rows = before.headers, [[Text()] * missing + row for row in grid.rows]
                    inherited = before.headings[-1] if before.headings else Text()
                    grid.headings = [heading if heading.words else inherited for heading in grid.headings]
            if grid.transposed and len(grid.rows) < 2 or roles_in(grid.headers, taught) < 1 + (len(grid.headers) < 3):
                continue
            if not grid.rows:
                self.last = (grid, None, page) if roles_in(grid.headers, taught) > 2 else self.last
                continue
            used |= self.read_grid(grid, page)
        for cell in distinct([cell for row in table.rows for cell in row]) if used else ():
            if re.search(r"[\d)] ?= ?-?\d", cell.string) and not self.understood.issuperset(cell.words):  # working in a cell
                self.add_lines([Line([cell], cell.words[0].top, cell.words[0].bottom)])
        if used and not table.ruled:  # what stands above a header may be a caption
            self.prose_lines += [(self.order, line.text.string) for line in table.lines[:1]]
        return used or len(quoted) >= 2

    def read_grid(self, grid: Grid, page: int, inferred: bool = False) -> bool:
        columns = columns_of(grid, self.commas, self.options.labels, self.sar)
        numeric = [column for column in columns if column.numbers]
        named = [column for column in numeric if column.role not in (None, Role.IGNORE, Role.CHANNEL)]
        results = holds_results(columns)
        if is_lookup(columns) and not inferred:
            self.understood.update(word for row in grid.rows for cell in row for word in cell.words)
            return True
        whole = all(q.whole for column in numeric for cell in column.cells for q in cell)
        if not named or (results and whole and not any(column.role in POWERS for column in named)) or (not results and (inferred or 2 * len(named) < len(numeric))):
            return False
        if not inferred:
            self.read_prose()
            self.order += 1
        records = records_of(grid, columns, self.order, self.commas, self.title())
        if self.last and [c.label for c in self.last[1] or []] == [c.label for c in columns] and self.document.records:
            _continue(records, columns, self.last[1] or [])
        else:
            self.last = (grid, columns, page)
        self.last = (grid, self.last[1], page)
        for record in records:
            record.inferred = inferred
            locate(record)
            for value in record.values:
                value.order, value.subject = self.order, subject_of(f"{record.label} {value.label}") if not record.subject.ranges else record.subject
                if not results and value.origin != "header":
                    value.origin = "another table"
                    self.document.declared.append(value)
        self.document.records += records
        self.table_orders += [self.order] * results
        for column in numeric:
            cells = [cell[0].source for cell in column.cells if cell]
            if column.role is not None or all(n % 1 == 0 for n in column.numbers):
                self.understood.update(word for cell in cells for word in cell.words)
            if self.options.debug:
                role = f"{column.role.value} {column.unit.name if column.unit else ''}".strip() if column.role else ""
                self.document.regions += [Region(cell.place(), role) for cell in [column.header, *cells] if cell.words]
        self.understood.update(word for record in records for value in record.values for word in value.quantity.words)
        return True

    def title(self) -> str:
        """The short lines just above a table that name a radio or a band."""
        above = [line for order, line in self.prose_lines[-4:] if len(line) < 80 and order >= self.order - 4 and "\t" not in line]
        above = [line for line in above if subject_of(line).radios or subject_of(line).ranges]
        return above[-1].strip(" :") if above and self.prose_lines[-1][0] >= self.order - 1 else ""

    def read_prose(self) -> None:
        if not self.running:
            return
        passage, self.running = passage_of(self.running, self.quoted), []
        values = mentions_in(passage.text, self.commas, self.options.labels, self.sar)
        order = self.order
        distances = [value.base for value in (*values, *self.document.declared) if value.role is Role.DISTANCE and value.base >= 20]
        gains = [value.base for value in (*values, *self.document.declared) if value.role is Role.GAIN]
        stated = Stated(self.sar, list(dict.fromkeys([*distances, 20]))[:3], list(dict.fromkeys(gains))[:3])
        for table in reflowed_tables(passage.text, self.commas, stated):
            self.order = passage.orders[bisect_right(passage.starts, table.start) - 1]
            page = passage.text.place(table.start, table.start + 1).page
            if self.read_grid(table.grid, page, inferred=True):
                values = [value for value in values if not table.start <= value.quantity.start < table.end]
                if not table.sure:
                    reason = "a table's header could not be read, so its figures were matched by arithmetic alone"
                    self.document.unchecked.append(Unchecked(page, reason))
        self.order = order
        self.document.records += prose_records(passage, values, self.openings)
        self.document.declared += [value for value in values if value.role not in RESULTS or "tentative" in value.tags]
        for value in values:
            self.understood.update(value.quantity.words)
            self.understood.update(w for term in value.worked[:1] for s in term.sources() for w in s.quantity.words)
        if self.options.debug:
            self.document.regions += [Region(v.quantity.place, f"{v.role.value} {v.unit.name}".strip()) for v in values]

    def find_unread(self) -> None:
        document = self.document
        known = {value.quantity.text for record in document.records for value in record.own(*RESULTS, Role.LIMIT, Role.RATIO)}
        if not speaks_of_exposure(self.text.string):
            return
        for page in self.pages:
            measured = len(re.findall(r"(?i)W/kg|dB ?\(?[µu]V", page.text)) > 3
            if lines := [] if measured else unread_lines(page, self.understood, known):
                sample = " ".join(lines[0].text.string.split())
                start = max(first.start() - 20, 0) if len(sample) > 90 and (first := re.search(r"(?:\s-?\d[\d.]*){3}", sample)) else 0
                reason = f'figures that look like exposure results were not understood, such as "{sample[start : start + 90]}"'
                document.unchecked.append(Unchecked(page.number, reason))

    def set_aside_other_method(self) -> None:
        """What another model gave is never refuted by the far-field formula, which can only confirm."""
        document = self.document
        if document.other_method and speaks_of_exposure(self.text.string):
            page = next((p.number for p in self.pages if claims.other_method_in(p.text) == document.other_method), 1)
            document.unchecked = [Unchecked(page, f"it uses {document.other_method}, which is not recomputed"), *document.unchecked]
            for record in document.records:
                record.values = [value for value in record.values if value.role not in RESULTS] or record.values[:0]
            document.records = [record for record in document.records if record.values]

    def mark_lone_power(self, exempting: set[int]) -> None:
        """An exemption exhibit may state a power and a table of thresholds, and leave the comparison to the reader."""
        records = self.document.records
        if any(record.compared or any("tentative" not in v.tags for v in record.own(*RESULTS)) for record in records):
            return
        sar = {page.number for page in self.pages if claims.SAR_PROCEDURE.search(page.text) and "W/kg" not in page.text}
        for record in reversed(records if sar else []):
            powers = [v for v in record.own(*POWERS) if v.tags >= {"listed", "power"} and v.quantity.page in sar & exempting]
            if powers and record.prose:
                record.compared = powers[-1:]
                return


def _continue(records: list[Record], columns: list[Column], earlier: list[Column]) -> None:
    """Makes the rows of a repeated table peers of the first one's, so that they can confirm each other's reading."""
    first = dict(zip(columns, earlier, strict=True))
    for record in records:
        record.group = earlier[0]
        for value in record.values:
            if isinstance(value.column, tuple) and isinstance(value.column[0], Column):
                value.column = (first.get(value.column[0], value.column[0]), *value.column[1:])


def interpret(pages: list[Page], options: Options) -> Document:
    return _Interpreter(pages, options).run()
