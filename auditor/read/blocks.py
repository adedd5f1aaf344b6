"""Sections to blocks: which tables are grids, which way up, and which are only layout."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from auditor.extract.page import Line, Table
from auditor.facts.calculation import Setting
from auditor.facts.roles import Role
from auditor.facts.subject import Subject
from auditor.normalize.numbers import Commas
from auditor.normalize.text import Text
from auditor.normalize.tokens import Figure
from auditor.read import salvage
from auditor.read.choose import Chooser
from auditor.read.chosen import Chosen
from auditor.read.episodes import episodes
from auditor.read.prose import slots_of
from auditor.read.scope import Scope
from auditor.read.setting import LINES_BACK, Settings
from auditor.read.slots import Block
from auditor.read.subject import subject_of
from auditor.read.tables import block_of
from auditor.structure import grids
from auditor.structure.grids import Grid
from auditor.structure.outline import Passage, Section, title_of

_BETWEEN_PAGES = 6
"""Lines of footer and header that may stand between a table and its continuation."""
_ROWS_SAMPLED = 6


def _flattened(line: Line) -> Line:
    """A table's row as one line of text. Only its last cell, which may be a list of values, keeps its line breaks."""
    chunks = [Text(chunk.string.replace("\n", " "), chunk.words, chunk.starts) for chunk in line.chunks[:-1]]
    return Line([*chunks, line.chunks[-1]], line.top, line.bottom)


class BlockReader:
    """Gives each block of a document its first reading."""

    def __init__(self, chooser: Chooser, settings: Settings, commas: Commas, no_scope: Scope) -> None:
        self._chooser, self._settings, self._commas, self._no_scope = chooser, settings, commas, no_scope
        self.chosen: list[Chosen] = []
        self.sections: dict[int, int] = {}
        """The section of each block, by the block's order."""
        self.set_aside: list[Table] = []
        """Tables of thresholds that the report only quotes."""
        self.left_over: list[Figure] = []
        """A figure from each salvaged table that was not pieced together in full."""
        self._section = 0
        self._title = ""
        self._lead: list[str] = []
        self._waiting: list[Line] = []
        self._breaks: set[int] = set()
        self._open: Grid | None = None
        self._caption = ""

    def read(self, sections: list[Section]) -> None:
        for self._section, section in enumerate(sections):
            self._title = title_of(section)
            for block in section.blocks:
                if isinstance(block, Passage):
                    if block.fresh:
                        self._breaks.add(len(self._waiting))
                    self._waiting += block.lines
                else:
                    self._table(block)
            self._end()
            self._passage()

    def _named_columns(self, grid: Grid) -> int:
        """How many different things the headers name. A row's label may be any word, so turned it needs a unit."""
        block = block_of(replace(grid, rows=grid.rows[:_ROWS_SAMPLED]), self._commas, Subject(), "")
        slots = [slot for slot in block.slots if slot.in_table and slot.label and (slot.units or not grid.turned)]
        meanings = {slot.first.position: self._chooser.leading(slot) for slot in slots if not slot.twin}
        return len({(each.role, each.unit) for each in meanings.values() if each and each.role is not Role.NO_BEARING})

    def _table(self, table: Table) -> None:
        if grids.is_lookup_grid(table.rows):
            self.set_aside.append(table)
            return
        upright = grids.upright(table.rows)
        if self._open and upright and len(self._waiting) <= _BETWEEN_PAGES and grids.continues(upright[0], self._open):
            self._open = grids.joined(self._open, upright.pop(0))
            for grid in upright:
                self._begin(grid)
        elif chosen := self._orientation(table, upright):
            for grid in chosen:
                self._begin(grid)
        else:
            self._waiting += map(_flattened, table.lines)

    def _orientation(self, table: Table, upright: list[Grid]) -> list[Grid]:
        """The way up in which the headers name most. Nothing, for a table that is only the layout of a sheet."""
        if len(upright) == 1 and not upright[0].rows:
            return upright if grids.is_only_a_header(upright[0]) else []
        if len(upright) == 1 and grids.is_plainly_upright(upright[0]):
            return upright
        turned = grids.turned(table.rows)
        named = max(map(self._named_columns, upright), default=0)
        if turned and self._named_columns(turned) > max(named, 1):
            return [turned]
        return upright if named > 1 or (named and grids.is_a_list(upright[0])) else []

    def _begin(self, grid: Grid) -> None:
        self._end()
        last = self._waiting[-1].text.string if self._waiting else ""
        self._passage()
        self._open, self._caption = grid, last if len(last) < 60 else ""

    def _end(self) -> None:
        """Reads the table that is open, now that nothing more can continue it."""
        if self._open and self._open.rows:
            subject = subject_of(self._caption).within(subject_of(self._title))
            self._add(block_of(self._open, self._commas, subject, self._caption), self._settings.after(self._lead))
        self._open = None

    def _add(self, block: Block, setting: Setting) -> None:
        self.sections[len(self.chosen)] = self._section
        self.chosen.append(self._chooser.first_reading(block, len(self.chosen), setting))

    def _passage(self) -> None:
        """Reads the lines that are waiting."""
        for start, end in pairwise(sorted({0, *self._breaks, len(self._waiting)})):
            self._with_scrambled_tables(Passage(self._waiting[start:end]).text)
        self._waiting, self._breaks = [], set()

    def _with_scrambled_tables(self, text: Text) -> None:
        """Running text, and any table in it whose arithmetic bears out a way to piece it together."""
        done = 0
        for found in salvage.tables_in(text, self._commas):
            if found.start >= done:
                setting = self._settings.after(self._lead + text.string[done : found.start + 80].split("\n"))
                rivals = [block_of(grid, self._commas, subject_of(self._title), "") for grid in found.rivals]
                if block := self._chooser.best_of(rivals, setting, self._no_scope):
                    self._running_text(text.slice(done, found.start))
                    self._add(block, setting)
                    done = found.end
                    self.left_over += salvage.left_over(found, found.rivals[rivals.index(block)], text, self._commas)[
                        :1
                    ]
        self._running_text(text.slice(done, len(text.string)) if done else text)

    def _running_text(self, text: Text) -> None:
        slots = slots_of(text, self._commas, subject_of(self._title))
        for block in episodes(slots, self._chooser.leading, self._title):
            end = block.slots[-1].first.figure.end
            self._add(block, self._settings.after(self._lead + text.string[max(end - 6000, 0) : end].split("\n")))
        self._lead = [*self._lead, *text.string.split("\n")][-LINES_BACK:]
