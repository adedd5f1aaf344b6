"""Sections to blocks: which tables are grids, which way up, and which are only layout."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.extract.page import Line, Table
from auditor.facts.calculation import Setting
from auditor.facts.roles import Role, Strength
from auditor.normalize.numbers import Commas
from auditor.normalize.text import Text
from auditor.normalize.tokens import Figure
from auditor.read import salvage
from auditor.read.choose import Chooser, Chosen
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
        self._last: Grid | None = None

    def read(self, sections: list[Section]) -> None:
        for self._section, section in enumerate(sections):
            self._title, self._last = title_of(section), None
            for block in section.blocks:
                if isinstance(block, Passage):
                    self._waiting += block.lines
                else:
                    self._table(block)
            self._passage()

    def _named_columns(self, block: Block) -> int:
        """How many different things the headers name."""
        meanings = [self._chooser.leading(slot) for slot in block.slots if slot.in_table and slot.label and (slot.units or not block.labelled)]
        named = [m for m in meanings if m and m.role is not Role.NO_BEARING and m.strength > Strength.FAINT]
        return len({(meaning.role, meaning.unit) for meaning in named})

    def _block(self, grid: Grid) -> Block:
        caption = self._waiting[-1].text.string if self._waiting and len(self._waiting[-1].text.string) < 60 else ""
        return block_of(grid, self._commas, subject_of(caption).within(subject_of(self._title)), caption)

    def _continued(self, grid: Grid) -> Grid:
        """A table that starts with figures carries on from the last one, if it is as wide and little stands between."""
        last = self._last
        if last is None or any(grid.headers) or len(last.headers) != len(grid.headers) or len(self._waiting) > 6:
            return grid
        heading = grid.caption[-1] if grid.caption else last.open_heading
        rows = [row if row.heading.words else replace(row, heading=heading) for row in grid.rows]
        return replace(
            grid,
            headers=last.headers,
            rows=rows,
            caption=last.caption,
            open_heading=grid.open_heading if grid.open_heading.words else heading,
        )

    def _table(self, table: Table) -> None:
        if grids.is_lookup_grid(table.rows):
            self.set_aside.append(table)
            return
        upright = [self._continued(grid) for grid in grids.upright(table.rows)]
        blocks = [self._block(grid) for grid in upright if grid.rows]
        named = max(map(self._named_columns, blocks), default=0)
        if (turned := grids.turned(table.rows)) and self._named_columns(block := self._block(turned)) > max(named, 1):
            blocks, upright = [block], []
        elif not blocks and upright and grids.is_only_a_header(upright[-1]):
            pass  # a header whose body is on the next page
        elif named < 2 and not (named and grids.is_a_list(upright[0])):
            self._waiting += map(_flattened, table.lines)
            return
        self._passage()
        self._last = upright[-1] if upright else None
        for block in blocks:
            self._add(block, self._settings.after(self._lead))

    def _add(self, block: Block, setting: Setting) -> None:
        self.sections[len(self.chosen)] = self._section
        self.chosen.append(self._chooser.first_reading(block, len(self.chosen), setting))

    def _passage(self) -> None:
        """Reads the lines that are waiting, and any scrambled table among them whose arithmetic bears it out."""
        text, self._waiting = Passage(self._waiting).text, []
        done = 0
        for found in salvage.tables_in(text, self._commas):
            if found.start >= done:
                setting = self._settings.after(self._lead + text.string[done : found.start + 80].split("\n"))
                rivals = [block_of(grid, self._commas, subject_of(self._title), "") for grid in found.rivals]
                if block := self._chooser.best_of(rivals, setting, self._no_scope):
                    self._running_text(text.slice(done, found.start))
                    self._add(block, setting)
                    done = found.end
                    self.left_over += salvage.left_over(found, found.rivals[rivals.index(block)], text, self._commas)[:1]
        self._running_text(text.slice(done, len(text.string)) if done else text)

    def _running_text(self, text: Text) -> None:
        slots = slots_of(text, self._commas, subject_of(self._title))
        for block in episodes(slots, self._chooser.leading, self._title):
            end = block.slots[-1].first.figure.end
            self._add(block, self._settings.after(self._lead + text.string[max(end - 6000, 0) : end].split("\n")))
        self._lead = [*self._lead, *text.string.split("\n")][-LINES_BACK:]
