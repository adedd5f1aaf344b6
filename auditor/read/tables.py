"""A grid to slots: one for each column, and one more for each second figure in a cell or figure in a header."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterator
from itertools import groupby, pairwise

from auditor.facts.calculation import Verdict
from auditor.facts.fact import Mention
from auditor.facts.roles import Origin, Sense
from auditor.facts.subject import Subject
from auditor.normalize.numbers import Commas, commas_of_table
from auditor.normalize.text import Text
from auditor.normalize.tokens import Figure, figures
from auditor.normalize.units import DBI, NUMERIC, Dimension, Unit, units_in
from auditor.read import verdicts
from auditor.read.lexicon.words import senses_of
from auditor.read.slots import Block, RowHead, Slot
from auditor.read.subject import subject_of
from auditor.structure.grids import TOTAL, Cells, Grid, Row, count_figures, distinct, is_figure

_GARBLED = re.compile(r"#(?:VALUE|REF|DIV/0|NAME|NUM|N/A)[!?]?|#{3,}")
_BLANK = re.compile(r"(?i)[-/~\s.]*|N/?A|Y(?:es)?|No?")
_WITH_A_GAIN = re.compile(r"(?i)(?<=\w)\s(?:using|with|for|at)\s(?:[a-z.]+\s){0,3}gain\s(?:of\s)?-?[\d.]+\s?dBi")
"""A condition in a header, whose words do not name the column."""
_WITH_A_LETTER = re.compile(r"(?!802\.1)(-?\d+\.\d+)\s?[a-d]")
"""A figure whose footnote's letter is no longer raised."""
_FOOTNOTE = re.compile(r"\^\S+|^(?i:maximum emissions? level of|for) ")
_AFTER_OF = re.compile(r"(?:\bof|\bat|@) ?[\d.]+$")
_STRIDE = 4
"""Positions are this far apart from column to column, which leaves room for the figures within a cell."""


def header_label(path: Cells) -> str:
    return "\n".join(cell.string for cell in path)


def _is_one_quantity_in_two_units(above: str, below: str) -> bool:
    """As "(linear)" over "(dBi)", where only the arithmetic can tell which is meant."""
    units = [*units_in(above), *units_in(below)]
    are_bare = all(re.fullmatch(r"\([^()]+\)", cell) for cell in (above, below))
    return are_bare and len(units) == 2 and units[0].dimension is units[1].dimension


def header_units(path: Cells) -> tuple[Unit, ...]:
    """Those of the lowest header that has any. A unit may also be split over two lines of an aligned header."""
    cells = [cell.string for cell in path]
    # In "gain of 3" over "dBi", the unit is that figure's and not the column's.
    own = [cell for above, cell in pairwise(["", *cells]) if not (_AFTER_OF.search(above) and cell[:1].isalpha())]
    if len(own) > 1 and _is_one_quantity_in_two_units(*own[-2:]):
        own.append(" ".join(own[-2:]))
    for label in [*reversed(own), header_label(path)]:
        if units := units_in(" ".join(label.split())):
            return tuple(dict.fromkeys(units))
    return ()


def _subheader(path: Cells) -> str:
    return "".join(path[-1].string.split()) if len(path) > 1 and not units_in(path[-1].string) else ""


def _units_of(index: int, cell: list[Figure], header: tuple[Unit, ...]) -> tuple[Unit, ...]:
    """A cell's own unit overrides its header's. Two figures under "dBm/mW" take one each."""
    figure = cell[index]
    if figure.unit:
        return (figure.unit,)
    if len(cell) == len(header):
        return (header[index],)
    if header == (DBI,) and any(other.unit is DBI for other in cell):
        return (NUMERIC,)  # "13 (11 dBi)"
    return header


def _column_slots(index: int, grid: Grid, commas: Commas, table: Hashable) -> Iterator[Slot]:
    label, header = _WITH_A_GAIN.sub("", header_label(grid.headers[index])), header_units(grid.headers[index])
    subheader = _subheader(grid.headers[index])
    slots: dict[Hashable, Slot] = {}
    read: dict[Text, list[Figure]] = {}
    for number, row in enumerate(grid.rows):
        text = row.cells[index]
        if header and (noted := _WITH_A_LETTER.fullmatch(text.string)):
            text = text.slice(*noted.span(1))
        if (index and text is row.cells[index - 1]) or not is_figure(text.string):
            continue
        origin = Origin.MERGED_CELL if text in read else Origin.ROW
        cell = read[text] if text in read else read.setdefault(text, figures(text, commas)[: _STRIDE - 1])
        first: Slot | None = None
        for place, figure in enumerate(cell):
            units = _units_of(place, cell, header)
            key = (place, units[-1].dimension if units else None, bool(units and units[-1].decibels))
            slot = slots.setdefault(key, Slot(label, units, {}, (table, index, key), twin=first, subheader=subheader))
            twin = first.mentions[number] if first else None
            slot.mentions[number] = Mention(figure, origin, index * _STRIDE + place + 1, twin=twin)
            first = first or slot
    yield from slots.values()


def _spread_over_merged_cells(slot: Slot, grid: Grid) -> None:
    """Converters put a merged cell's figure in its first row. Without rules, it is printed midway down its rows."""
    index = slot.first.position // _STRIDE
    blank = {n for n, row in enumerate(grid.rows) if not row.cells[index].words and count_figures(row.cells) > 1}
    centred, printed = 0 in blank, dict(slot.mentions)
    start = 0
    for figure, rows in groupby(printed, key=lambda number: printed[number].figure):
        first, *rest = rows
        last = rest[-1] if rest else first
        above = range(start, first) if centred else range(0)
        start = last + 1
        while start in blank and (not centred or start <= last + len(above)):
            start += 1
        for number in blank.intersection((*above, *range(last + 1, start))):
            if centred and grid.rows[number].heading is not grid.rows[first].heading:
                continue  # No cell is merged across a sub-heading.
            slot.mentions[number] = Mention(figure, Origin.MERGED_CELL, printed[first].position)
    slot.mentions = dict(sorted(slot.mentions.items()))


def _is_shared_input(slot: Slot) -> bool:
    """What several rows may have in common. An empty result or power is simply missing."""
    shared = (Dimension.GAIN, Dimension.LENGTH, Dimension.FREQUENCY)
    if list(slot.mentions) != [0] and len(slot.mentions) == 1 and Sense.LIMIT in senses_of(slot.label):
        return bool(slot.units)  # one limit, midway down its table
    return any(unit.dimension in shared for unit in slot.units) and not senses_of(slot.label) & {
        Sense.SAFE, Sense.REACHED, Sense.CHAIN,
    }  # fmt: skip


def _embedded_slots(text: Text, rows: list[int], origin: Origin, position: int, commas: Commas) -> Iterator[Slot]:
    """The 20 cm of "Density at 20 cm", or the gain in a sub-heading."""
    before = 0
    for figure in figures(text, commas, prose=True):
        if figure.unit and figure.unit.dimension in (Dimension.LENGTH, Dimension.GAIN) and rows:
            label = text.string[before : figure.start]
            if origin is Origin.HEADER:  # There it is a condition, whatever its column is called.
                label = "gain" if figure.unit.dimension is Dimension.GAIN else f"{label} distance"
            mention = Mention(figure, origin, position)
            yield Slot(label, (figure.unit,), dict.fromkeys(rows, mention), (origin, position, figure.unit))
        before = figure.end


def _slots_in_headings(grid: Grid, commas: Commas) -> Iterator[Slot]:
    every_row = list(range(len(grid.rows)))
    seen: set[Text] = set()
    for index, path in enumerate(grid.headers):
        fresh = [cell for cell in path if cell not in seen]
        seen.update(path)
        if fresh:
            yield from _embedded_slots(Text.join(" ", fresh), every_row, Origin.HEADER, index * _STRIDE, commas)
    for caption in grid.caption:
        yield from _embedded_slots(caption, every_row, Origin.SUB_HEADING, -1, commas)
    under: dict[Text, list[int]] = {}
    for number, row in enumerate(grid.rows):
        under.setdefault(row.heading, []).append(number)
    for heading, rows in under.items():
        yield from _embedded_slots(heading, rows, Origin.SUB_HEADING, -1, commas)


def _verdict(cells: Cells) -> Verdict | None:
    return next(filter(None, map(verdicts.in_cell, reversed(cells))), None)


def _is_a_name(cell: Text, header: Cells) -> bool:
    """Words, or a band such as "5 GHz" under a header that has no unit."""
    text = cell.string
    if is_figure(text):
        return not header_units(header) and bool(re.search(r"\d ?[GM]Hz", text))
    return not (
        _WITH_A_LETTER.fullmatch(text) or _BLANK.fullmatch(text) or _GARBLED.fullmatch(text) or _verdict([cell])
    )


def _names(row: Row, above: dict[int, str], headers: list[Cells]) -> list[str]:
    """The cells that name a row. One that is left empty carries on from the row above, which `above` keeps."""
    for index, cell in enumerate(row.cells):
        if _is_a_name(cell, headers[index]):
            above[index] = " ".join(cell.string.split())
        elif cell.words:
            above.pop(index, None)
    return list(dict.fromkeys(above[index] for index in sorted(above)))


def _with_centred_names(grid: Grid) -> list[Row]:
    """Without rules, a name stands midway down its rows, so the rows above it do not carry on from an earlier one."""
    rows = [Row(list(row.cells), row.heading) for row in grid.rows]
    for index, header in enumerate(grid.headers if rows else ()):
        named = [at for at, row in enumerate(rows) if _is_a_name(row.cells[index], header)]
        start = 0
        for at in named if named and not rows[0].cells[index].words else ():
            for row in rows[start:at]:
                if not row.cells[index].words and row.heading is rows[at].heading:
                    row.cells[index] = rows[at].cells[index]
            start = at + 1 + max(at - start, 0)
    return rows


def _adds_up_the_rows(row: Row, words: str, usual: int) -> bool:
    """A row that is called a total, and leaves most columns empty. "MIMO total" with all its inputs is a radio."""
    called_so = TOTAL.search(words) or re.search(r"\w ?\+ ?\w", words)
    return bool(called_so) and 2 * count_figures(row.cells) <= max(usual, 2)


def _label(names: list[str], heading: str, caption: str) -> str:
    """A row with no name of its own takes that of its sub-heading, or of the radio in the line above its table."""
    above = heading or (caption.rstrip(": ") if subject_of(caption).names_a_radio else "")
    return " ".join(_FOOTNOTE.sub("", name) for name in names[:3] or [above] if len(name) < 45)


def _row_heads(grid: Grid, title: Subject, name: str) -> Iterator[RowHead]:
    above: dict[int, str] = {}
    usual = max((count_figures(row.cells) for row in grid.rows), default=0)
    caption = subject_of(header_label(grid.caption)).within(title)
    for row in _with_centred_names(grid):
        words = " ".join(cell.string for cell in distinct(row.cells) if not is_figure(cell.string))
        totals = _adds_up_the_rows(row, words, usual)
        names = [words] if totals else _names(row, above, grid.headers)
        heading = " ".join(row.heading.string.split())
        subject = subject_of(" ".join(names)).within(subject_of(heading)).within(caption)
        garbled = next((cell.string for cell in row.cells if _GARBLED.fullmatch(cell.string)), "")
        yield RowHead(_label(names, heading, name), subject, totals, _verdict(distinct(row.cells)), garbled)


def block_of(grid: Grid, commas: Commas, title: Subject, name: str) -> Block:
    """Tables with the same headers came from one spreadsheet, so their columns are the same columns."""
    commas = commas_of_table([cell.string for row in grid.rows for cell in row.cells], commas)
    table = tuple("".join(header_label(path).split()) for path in grid.headers)
    slots = [slot for index in range(len(grid.headers)) for slot in _column_slots(index, grid, commas, table)]
    for slot in filter(_is_shared_input, slots):
        _spread_over_merged_cells(slot, grid)
    slots += _slots_in_headings(grid, commas)
    slots.sort(key=lambda slot: slot.first.position)
    return Block(slots, list(_row_heads(grid, title, name)), salvaged=grid.salvaged, labelled=grid.turned)
