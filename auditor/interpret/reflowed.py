"""Tables that a conversion has reflowed into a stream of cells, put back together.

The rows are the runs of figures. The columns are named by the units in the words before them, or, where those do not
fit, by the arithmetic that holds along the rows.
"""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

from auditor.interpret.cells import verdict_in
from auditor.interpret.deduction import Stated, deduce
from auditor.interpret.grids import Grid, roles_in
from auditor.normalize.quantity import Quantity, quantities
from auditor.normalize.text import Text
from auditor.normalize.units import UNIT, Dimension, units_in

_HEADER_UNIT = re.compile(rf"[(\[]\s*{UNIT}\s*[)\]]|(?<![\w/.(])(?<!\d )(?=[^WwMm]|[Mm][WwHm]){UNIT}(?![/)])")
_FIGURE = re.compile(r"(?<![\w^/.])(?<!Chain )(?<!Ant )(?<!Ant\. )(?!\d+ ?c?m\b|\d+-g)(?:\d+[.,]\d|\d\d|[03-9])")
_SENTENCE = re.compile(r"=|\)\.\s|\b(?:by|the|is|are|times|and)\b")
_UNITLESS = re.compile(
    r"(?<![\w(-])G(?![\w)])(?!\s*[(\[])|(?im:^(?:limit|ratio|mpe ratio|calc\w*\.?(?: \w+)?|duty cycle)$)(?!\s*[(\[])"
)
_LAST_HEADERS = re.compile(
    r"(?i)(?:mpe )?ratio|limits?|threshold|calc\w*\.?(?: (?:result|value)s?)?"
    r"|result calc\w*|result(?=\s+(?:limit|thre))"
)
_LAST_NAME = re.compile(r"(?i)\b(P ?th|threshold|limit)(?: result| verdict)?\s$")
_PARTS_RUNS = re.compile(r"[A-Za-z=]|[+*×√] ")
_NAMED_NUMBER = re.compile(
    r"(?i)(?:(?:Band|HT|Ant\.?|CH|Mode)\s?\S+|[a-z]-\d+|(?:GSM|GPRS|EDGE|PCS|DCS|LTE)\s?(?:\d\d?|\d+[05]0))$"
)
_END = re.compile(r"=|(?i:\bnotes?\b|\btable\b|conclusion)|(?:[A-Za-z]+[ ,]+){6}")
_MOST = 40
_LEAST = 4
"""Figures in a row."""


@dataclass(slots=True)
class _Run:
    start: int
    """Where the words before it begin."""
    figures: list[Quantity]
    ends: list[int]
    """Where each cell ends: after its figure, or after a second figure in brackets."""

    def without(self, count: int) -> _Run:
        """Less its first figures, which belong to the row's label."""
        return _Run(self.start, self.figures[count:], self.ends[count:])


@dataclass(frozen=True, slots=True)
class Reflowed:
    grid: Grid
    start: int
    end: int
    sure: bool
    """False where a single row was matched by arithmetic alone."""


def _part(text: Text, start: int, end: int) -> Text:
    indexes = [i for i in text.span(start, end) if text.starts[i] + len(text.words[i].text) > start]
    return Text.of(text.words[i] for i in indexes if end > start)


def _parts(string: str, run: _Run, between: str) -> bool:
    """Whether words, a sign, or the end of a line that held a whole row, come between a run and the next figure."""
    whole_row = len(run.figures) > _LEAST and "\n" not in string[run.figures[0].start : run.ends[-1]]
    return bool(_PARTS_RUNS.search(between)) or between.strip() in ("/", "^") or (whole_row and "\n" in between)


def _runs(text: Text, commas: bool) -> list[_Run]:
    string = text.string
    runs: list[_Run] = []
    at = 0
    for q in quantities(text, commas):
        between = string[at : q.start]
        if runs and between.strip() == "(" and (q.unit or runs[-1].figures[-1].tolerance is not None):
            at = runs[-1].ends[-1] = q.end + string.startswith(")", q.end)
        elif (
            q.unit
            or q.text.startswith("802.1")
            or _NAMED_NUMBER.search(between[-7:] + q.text)
            or re.match(r"\s(?:slot|Tx)", string[q.end : q.end + 5])
        ):
            continue
        elif runs and not _parts(string, runs[-1], between):
            runs[-1].figures.append(q)
            runs[-1].ends.append(at := q.end)
        else:
            runs.append(_Run(at, [q], [at := q.end]))
    return runs


def _blocks(string: str, runs: list[_Run]) -> list[list[_Run]]:
    """Runs that follow each other with only row labels between them."""
    blocks: list[list[_Run]] = []
    for index, run in enumerate(runs):
        if (
            blocks
            and blocks[-1][-1] is runs[index - 1]
            and not _END.search(label := string[run.start : run.figures[0].start])
            and len(label) < 70
        ):
            blocks[-1].append(run)
        elif len(run.figures) >= _LEAST - 1:
            lone = (
                runs[index - 1]
                if index and len(runs[index - 1].figures) == 1 and run.figures[0].start - run.start < 30
                else None
            )
            blocks.append([lone, run] if lone and not lone.figures[0].whole else [run])
    return [block for block in blocks if any(len(run.figures) >= _LEAST - 1 for run in block)]


def _headers(text: Text, body: int) -> tuple[list[Text], int]:
    """The headers that end shortly before `body`, each closed by its unit, and where they end."""
    string = text.string
    units: list[re.Match[str]] = []
    for unit in reversed(list(_HEADER_UNIT.finditer(string, max(body - 700, 0), body))):
        between = string[unit.end() : units[0].start() if units else body]
        in_a_formula = "=" in string[max(string.rfind("\n", 0, unit.start()), unit.start() - 40, 0) : unit.start()]
        if (
            (in_a_formula and "\n" in between)
            or len(between) > 90
            or _SENTENCE.search(between)
            or (units and _FIGURE.search(between))
        ):
            break
        units.insert(0, unit)
    if len(units) < 2:
        return [], body
    start = units[0].start()
    for _ in range(6):  # the first header has no unit before it to start from
        line = string.rfind("\n", 0, max(start - 1, 0)) + 1
        if start == 0 or len(string[line:start]) > 32 or re.search(r"[.:\d]\s*$", string[line:start]):
            break
        start = line
    start = max(units[0].start() - 24, 0) if start == units[0].start() else start
    headers = []
    for unit in units:
        for word in _UNITLESS.finditer(string, start, unit.end()):
            headers.append(_part(text, *word.span()))
            start = word.end()
        headers.append(_part(text, start, start := unit.end()))
    if len(headers[-1].words) == 1 and (
        name := _LAST_NAME.search(string, max(units[0].start() - 30, 0), units[0].start())
    ):
        headers[-1] = Text.join(" ", [_part(text, *name.span(1)), headers[-1]])  # the names stand above the units
    for word in _LAST_HEADERS.finditer(string, start, body):
        headers.append(_part(text, word.start(), start := word.end()))
    return [header for header in headers if header.words], start


def _unlike(pairs: list[tuple[Quantity, Quantity]]) -> float:
    """The share of pairs that differ in format or in size too much to be of one column."""
    return sum(a.step != b.step or not 0.02 < abs(a.number or 1) / abs(b.number or 1) < 50 for a, b in pairs) / len(
        pairs
    )


def _period(figures: list[Quantity]) -> int:
    """The length of a row, where several stand in one run: the step at which the same formats come round."""
    steps = [n for n in range(_LEAST, min(len(figures) // 2, 14) + 1) if len(figures) % n == 0]
    misfits = {n: _unlike(list(zip(figures, figures[n:], strict=False))) for n in steps}
    return min((n for n in steps if misfits[n] < 0.25), key=misfits.__getitem__, default=len(figures))


def _grid(text: Text, block: list[_Run], headers: list[Text], labels_from: int, width: int, band_apart: bool) -> Grid:
    grid = Grid([Text(), *headers])
    band: list[Text] = []
    for run in block:
        label = _part(text, max(run.start, labels_from), run.figures[0].start)
        if len(label.words) > 1 and verdict_in(label.words[0].text) is not None:
            label = Text.of(label.words[1:])  # the verdict closed the row above
        cells = [_part(text, q.start, end) for q, end in zip(run.figures, run.ends, strict=True)]
        step = max(_period(run.figures), width)
        for at in range(0, len(cells) - width + 1, step):
            grid.rows.append([label, *band, *cells[at : at + width]])
            kept = grid.headings[-1] if grid.headings else Text()
            grid.headings.append(label if re.search(r"(?i)[MG]Hz", label.string) else kept)
        if band_apart and len(cells) in (1, width + 1):
            band = cells[-1:]
    return grid


def _ends_a_label(string: str, run: _Run) -> bool:
    """Whether the first figure shares its line with the row's label, where every other has a line to itself."""
    first = run.figures[0]
    alone = all(string[q.start - 1] == "\n" for q in run.figures[1:])
    return (
        len(run.figures) > _LEAST
        and alone
        and first.whole
        and bool(re.search(r"[A-Za-z] $", string[run.start : first.start]))
    )


def _measures(header: Text, dimension: Dimension) -> bool:
    return any(unit.dimension is dimension for unit in units_in(" ".join(header.string.split())))


def _rows_first(run: _Run, columns: int) -> list[_Run]:
    """A run that holds each column in turn, as one run for each row. Any other run, as it is."""
    count, left_over = divmod(len(run.figures), columns)
    if count < 2 or left_over:
        return [run]
    down = [(run.figures[i], run.figures[i + 1]) for i in range(len(run.figures) - 1) if (i + 1) % count]
    if _unlike(down) > 0.2 or _unlike(down) >= _unlike(list(zip(run.figures, run.figures[columns:], strict=False))):
        return [run]
    return [_Run(run.figures[row].start, run.figures[row::count], run.ends[row::count]) for row in range(count)]


def _table(text: Text, block: list[_Run], stated: Stated) -> Reflowed | None:
    start, end = block[0].figures[0].start, block[-1].ends[-1]
    headers, head_end = _headers(text, start)
    # A band that heads several rows stands before their labels, apart from their figures.
    apart = bool(headers) and len(block[0].figures) == 1 and _measures(headers[0], Dimension.FREQUENCY)
    named = len(headers) - apart
    if all(_ends_a_label(text.string, run) for run in block):
        block = [run.without(1) for run in block]
    if len(block) == 1 and named > 2:
        block = _rows_first(block[0], named)
    lengths = Counter(_period(run.figures) for run in block if len(run.figures) >= _LEAST - 1)
    width = max(lengths, key=lambda n: (lengths[n], -n))
    trimmed = [run.without(len(run.figures) % width) for run in block if len(run.figures) >= width]
    rows = [run.figures[at : at + width] for run in trimmed for at in range(0, len(run.figures), width)]
    deduced, result = deduce(rows, stated) or ({}, 0)
    if deduced and len(rows) > 1:  # the headers must put the result where the arithmetic does
        fits = result < named and (
            named == width if stated.sar else _measures(headers[result + apart], Dimension.DENSITY)
        )
    else:
        fits = not deduced or named == width
    if fits and len(headers) >= 3 and named <= width + apart:
        block = [run.without(len(run.figures) == width + 1 and run.figures[0].whole and not apart) for run in block]
        grid = _grid(text, block, headers, head_end, named, apart)
        return Reflowed(grid, text.starts[text.words.index(headers[0].words[0])], end, True) if grid.rows else None
    if not deduced:
        return None
    grid = _grid(
        text, trimmed, [Text(deduced.get(i, "")) for i in range(width)], max(head_end, start - 20), width, False
    )
    return Reflowed(grid, start, end, len({row[result].text for row in rows}) > 1)


def _by_columns(text: Text, runs: list[_Run], stated: Stated) -> Reflowed | None:
    """A table that came out a column at a time: each run is one quantity, or several end to end."""
    count = min(len(run.figures) for run in runs)
    columns = [(run, at) for run in runs for at in range(0, len(run.figures), count)]
    if len(columns) < 3 or any(len(run.figures) % count for run in runs):
        return None
    starts = [
        max(run.start, text.string.rfind("\n", 0, max(run.figures[0].start - 12, 0)) + 1) if i == 0 else run.start
        for i, run in enumerate(runs)
    ]
    headers = [_part(text, start, run.figures[0].start) for start, run in zip(starts, runs, strict=True)]
    if len(columns) > len(runs) or roles_in(headers, ()) < max(3, len(runs) - 1):
        found = deduce([[run.figures[at + i] for run, at in columns] for i in range(count)], stated)
        if not found:
            return None
        headers = [Text(found[0].get(i, "")) for i in range(len(columns))]
    rows = [[_part(text, run.figures[at + i].start, run.ends[at + i]) for run, at in columns] for i in range(count)]
    return Reflowed(Grid(headers, rows, [Text()] * count), starts[0], runs[-1].ends[-1], True)


def reflowed_tables(text: Text, commas: bool, stated: Stated) -> list[Reflowed]:
    if not re.search(r"\d\)?\s+[-<(]?\d", text.string):
        return []
    runs = _runs(text, commas)
    series: list[list[_Run]] = [[]]
    for run in runs:
        label = text.string[run.start : run.figures[0].start]
        if len(run.figures) < 2 or len(label) > 90 or ("=" in label and not units_in(label)):
            series.append([])
        series[-1] += [run] * (len(run.figures) > 1)
    tables = [table for block in _blocks(text.string, runs)[:_MOST] if (table := _table(text, block, stated))]
    for each in [each for each in series if each][:_MOST]:
        taken = [table for table in tables if table.start < each[-1].ends[-1] and each[0].figures[0].start < table.end]
        if not any(table.sure for table in taken) and (turned := _by_columns(text, each, stated)):
            tables = [table for table in tables if table not in taken] + [turned]
    return tables
