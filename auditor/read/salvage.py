"""Tables that a converter has scrambled: a cell a line, single spaces, or all on one line.

This is the only module that guesses at columns. It proposes a few grids, and the chooser takes one only if its
arithmetic holds beyond chance. Otherwise the text stays unread, and is listed as unchecked.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, islice

from auditor.normalize.numbers import Commas
from auditor.normalize.text import Text
from auditor.normalize.tokens import Figure, figures
from auditor.normalize.units import OTHER, UNIT, Dimension, units_in
from auditor.read.lexicon.namings import naming_of
from auditor.read.lexicon.words import senses_of
from auditor.structure.grids import Grid, Row

_LONGEST_LABEL = 70
_LONGEST_HEADER = 420
_WORDS_OF_THE_FIRST = 4
"""Nothing marks where a header starts, so only the end of its first phrase is taken."""
_MOST_RIVALS = 14
_HEADER_STARTS = re.compile(r"[a-z)]{2}[.:]\s|=[^\n]*\n|[Tt]able [\w-]+[^\n]{0,90}\n")
_PHRASE_ENDS = re.compile(rf"[(\[] ?{UNIT}\s?[)\]]|(?<![\w(\[/])(?<!\d )(?:dBm/)?(?![Ww]\b|m\b){UNIT}(?! ?[(\[])")
_SYMBOL = re.compile(r"(?<=\s)(?=[PGSRDd](?:\s|$))")
_BAND = re.compile(r"\d[\d.]*\s?[GM][Hh]z")
_NOTE = re.compile(r"\. [A-Z]")
_A_NAME = (Dimension.FREQUENCY, Dimension.LENGTH)


@dataclass(slots=True)
class _Cell:
    figure: Figure
    end: int
    """Where it ends, with any restatement in brackets."""

    @property
    def text(self) -> Text:
        return self.figure.source.slice(self.figure.start, self.end)


Run = list[_Cell]
"""Figures with no word between them."""


@dataclass(slots=True)
class Found:
    start: int
    end: int
    """The span of the passage that it takes up."""
    rivals: list[Grid] = field(default_factory=list)


def _runs(text: Text, commas: Commas) -> list[Run]:
    runs: list[Run] = []
    for figure in figures(text, commas):
        numbers_a_note = _NOTE.match(text.string, figure.end) and figure.whole
        if not numbers_a_note and not (runs and _taken_in(figure, runs[-1])):
            runs.append([_Cell(figure, figure.end)])
    return runs


def _taken_in(figure: Figure, run: Run) -> bool:
    """Adds a figure to the run before it if it belongs there, and says whether it did."""
    string, last = figure.source.string, run[-1]
    between = string[last.end : figure.start]
    if between.strip() == "(" and string[figure.end : figure.end + 1] == ")":
        last.end = figure.end + 1
    elif between.strip(" \n\t<*") and not _describes_the_antenna(last, between):
        return False
    elif not (_describes_the_antenna(last, between) and figure.unit and figure.unit.dimension is Dimension.LENGTH):
        run.append(_Cell(figure, figure.end))
    return True


def _describes_the_antenna(cell: _Cell, between: str) -> bool:
    """As in "14 dBi corner reflector 27.8 dBm"."""
    unit = cell.figure.unit
    return bool(
        unit and unit.dimension is Dimension.GAIN and re.fullmatch(r"[a-z *]{1,24}(?:\dft [a-z ]{1,12})?", between)
    )


def _without_names(run: Run) -> Run:
    """A band or the size of a dish belongs to a row's name."""
    return [cell for cell in run if not (cell.figure.unit and cell.figure.unit.dimension in _A_NAME)]


def _groups(runs: list[Run], string: str, least: int) -> Iterator[list[Run]]:
    """Long runs that follow each other with no more than a label between."""
    group: list[Run] = []
    for run in runs:
        if len(_without_names(run)) < least:
            continue
        between = string[group[-1][-1].end : run[0].figure.start] if group else ""
        if len(between) > _LONGEST_LABEL or "=" in between:
            yield group
            group = []
        group.append(run)
    if group:
        yield group


def _is_named(label: str) -> bool:
    return bool(units_in(" ".join(label.split())) or naming_of(senses_of(label), None))


def _transposed(group: list[Run], text: Text) -> Found | None:
    """Each run is one quantity, with its label before it and a figure for each radio."""
    count, times = Counter(len(_without_names(run)) for run in group).most_common(1)[0]
    if times < 3 or any(len(run) < count for run in group):
        return None
    first = group[0][0].figure.start
    start = text.string.rfind("\n", 0, max(first - 12, 0)) + 1
    grid, at = Grid([], [Row([]) for _ in range(count)], salvaged=True, turned=True), start
    for run in group:
        grid.headers.append([text.slice(at, run[-count].figure.start)])
        for row, cell in zip(grid.rows, run[-count:], strict=True):
            row.cells.append(cell.text)
        at = run[-1].end
    named = sum(any(unit is not OTHER for unit in units_in(" ".join(path[0].string.split()))) for path in grid.headers)
    return Found(start, at, [grid]) if named >= 3 else None


def _split(text: Text, start: int, end: int, pattern: re.Pattern[str]) -> list[Text]:
    """Cut at each match that has a named phrase before it."""
    parts = []
    for found in pattern.finditer(text.string, start, end):
        before = text.string[start : found.start()]
        if _is_named(before) or re.search(r"(?:^|\s)[PGSRD]\s*$", before):
            parts.append(text.slice(start, found.start()))
            start = found.start()
    return [*parts, text.slice(start, end)]


def _phrases(text: Text, start: int, end: int) -> list[Text]:
    """A header's columns. Each ends at its unit. After the last unit, each starts with a capital."""
    phrases: list[Text] = []
    for found in _PHRASE_ENDS.finditer(text.string, start, end):
        phrases += _split(text, start, found.end(), _SYMBOL)
        start = found.end()
    tail = _split(text, start, end, re.compile(r"(?<=\s)(?=Result|Limit|Thresh|Calc|Ratio|Verdict|Margin\n\d)"))
    return phrases + [phrase for phrase in tail if _is_named(phrase.string)]


def _unlikeness(row: Run, model: Run) -> int:
    """The figures of one column are printed to the same number of places."""
    return sum(a.figure.step != b.figure.step for a, b in zip(row, model, strict=True))


def _rows(group: list[Run], width: int) -> Iterator[list[Run]]:
    """The ways to cut the runs into rows. A run that is a little too long has a figure from a name at one end."""
    runs = [_without_names(run) for run in group]
    model = next((run for run in runs if len(run) == width), None)
    rows: list[Run] = []
    for run in runs:
        if len(run) % width == 0:
            rows += [run[at : at + width] for at in range(0, len(run), width)]
        elif width < len(run) <= width + 2:
            windows = [run[-width:], run[:width]]
            rows.append(min(windows, key=lambda window: _unlikeness(window, model)) if model else windows[0])
        elif len(run) > width:
            return
    if rows:
        yield rows
    if len(runs) == 1 and len(rows) > 1:  # one column after another
        yield [runs[0][index :: len(rows)] for index in range(len(rows))]


def _alignments(phrases: list[Text], row: Run) -> Iterator[list[list[Text]]]:
    """The ways to give each column a phrase, in order. A cell with its own unit needs none."""
    bare = [index for index, cell in enumerate(row) if not cell.figure.unit]
    for columns in (list(range(len(row))), bare) if len(bare) < len(row) - 1 else (list(range(len(row))),):
        spare = len(phrases) - len(columns)
        if spare >= 0:
            kept = reversed(list(combinations(phrases[-len(columns) - 1 :], len(columns))))
            pairings = [dict(zip(columns, each, strict=True)) for each in kept]
        else:
            pairings = (
                [dict(zip(each, phrases, strict=True)) for each in combinations(columns, len(phrases))]
                if spare == -1
                else []
            )
            pairings.reverse()
        if spare >= 0:  # the first phrase may be the end of a sentence
            pairings.insert(1, dict(zip(columns[1:], phrases[len(phrases) - len(columns) + 1 :], strict=True)))
        for pairing in pairings:
            yield [[pairing[index]] if index in pairing else [] for index in range(len(row))]


def _name_cells(text: Text, start: int, end: int, bare_bands: bool) -> list[Text]:
    """The band, which holds for the rows below too, and the rest of the row's name."""
    band = (re.compile(r"(?<![\d.])\d\.\d+(?=\s)") if bare_bands else _BAND).search(text.string, start, end)
    name = re.search(r"[A-Za-z][^\n]*(?=\s*$)", text.string[band.end() if band else start : end])
    at = (band.end() if band else start) + (name.start() if name else 0)
    return [text.slice(*band.span()) if band else Text(), text.slice(at, at + len(name[0])) if name else Text()]


def _grid(text: Text, phrases: list[Text], headers: list[list[Text]], rows: list[Run], body: int) -> Grid:
    unused = [phrase for phrase in phrases if [phrase] not in headers]
    band = [p for p in unused if any(unit.dimension is Dimension.FREQUENCY for unit in units_in(p.string))][-1:]
    grid = Grid([band, [], *headers], salvaged=True)
    for row in rows:
        start = row[0].figure.start
        grid.rows.append(Row([*_name_cells(text, min(body, start), start, bool(band)), *(cell.text for cell in row)]))
        body = row[-1].end
    return grid


def _upright(group: list[Run], text: Text, floor: int) -> Found | None:
    first = group[0][0].figure.start
    lowest = max(first - _LONGEST_HEADER, floor)
    start = max((found.end() for found in _HEADER_STARTS.finditer(text.string, lowest, first)), default=lowest)
    phrases = _phrases(text, start, first)
    if phrases and (words := list(re.finditer(r"\S+", phrases[0].string))[-_WORDS_OF_THE_FIRST:]):
        phrases[0] = text.slice(phrases[0].offset + words[0].start(), phrases[0].offset + words[-1].end())
    with_units = [phrase for phrase in phrases if units_in(" ".join(phrase.string.split()))]
    if not with_units:
        return None
    body = with_units[-1].offset + len(with_units[-1].string)
    usual = Counter(len(_without_names(run)) for run in group).most_common(1)[0][0]
    widths = dict.fromkeys(width for width in (usual, len(phrases), len(phrases) - 1, usual - 1) if 3 <= width <= 14)
    rivals = (
        _grid(text, phrases, headers, rows, body)
        for width in widths
        for rows in _rows(group, width)
        for headers in _alignments(phrases, rows[0])
    )
    return Found(phrases[0].offset, group[-1][-1].end, list(islice(rivals, _MOST_RIVALS)))


def left_over(found: Found, grid: Grid, text: Text, commas: Commas) -> list[Figure]:
    """The decimals among the rows, or just after them, for which the grid has no place."""
    cells = [cell for row in grid.rows for cell in row.cells if cell.words]
    start = min(cell.offset for cell in cells)
    return [
        figure
        for figure in figures(text, commas)
        if start < figure.start < found.end + _LONGEST_LABEL * (not grid.turned)
        and not figure.whole
        and not figure.unit
        if not any(cell.offset <= figure.start < cell.offset + len(cell.string) for cell in cells)
    ]


def tables_in(text: Text, commas: Commas) -> Iterator[Found]:
    """In order. Two may overlap, and the second then counts only if the first is not taken."""
    if not re.search(r"\d[.,]\d+(?: ?dB[mi])?\)?\s+[-<]?\d", text.string):
        return
    runs = _runs(text, commas)
    found = [_transposed(group, text) for group in _groups(runs, text.string, 2)]
    floor = 0
    for group in _groups(runs, text.string, 3):
        if any(not cell.figure.whole for run in group for cell in run):
            found.append(_upright(group, text, floor))
        floor = group[-1][-1].end
    yield from sorted(filter(None, found), key=lambda each: each.start)
