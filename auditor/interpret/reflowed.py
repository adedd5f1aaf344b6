"""Tables that a conversion has reflowed into one cell a line, put back together from the units in their header."""

from __future__ import annotations

import re

from auditor.interpret.grids import Grid
from auditor.normalize import units as u
from auditor.normalize.quantity import Quantity, quantities
from auditor.normalize.text import Text
from auditor.normalize.units import UNIT, Dimension, units_in

_BRACKETED = re.compile(rf"[(\[]\s*{UNIT}\s*[)\]]")
_FIGURE = re.compile(r"(?<![\w^/.])(?!\d+ ?c?m\b)(?:\d+[.,]\d|\d\d|[03-9])")
_UNITLESS = re.compile(r"(?<![\w(])G(?![\w)])(?!\s*[(\[])|(?im:^(?:limit|ratio|mpe ratio|result|calc\w*\.?(?: \w+)?|duty cycle)$)(?!\s*[(\[])")
_SENTENCE = re.compile(r"=|\b(?:by|the|is|are|times|and)\b")
_END = re.compile(r"\n(?:Table|Note|Conclusion|\d\. [A-Z])|(?:[A-Za-z]+[ ,]+){7}")


def _part(text: Text, start: int, end: int) -> Text:
    indexes = [i for i in text.span(start, end) if text.starts[i] + len(text.words[i].text) > start]
    return Text.of(text.words[i] for i in indexes if end > start)


def _clusters(string: str) -> list[list[re.Match[str]]]:
    clusters: list[list[re.Match[str]]] = []
    for unit in _BRACKETED.finditer(string):
        between = string[clusters[-1][-1].end() : unit.start()] if clusters else ""
        if clusters and len(between) < 90 and not _FIGURE.search(between) and not _SENTENCE.search(between):
            clusters[-1].append(unit)
        else:
            clusters.append([unit])
    return [cluster for cluster in clusters if len(cluster) >= 3]


def _headers(text: Text, cluster: list[re.Match[str]], body: int) -> list[Text]:
    string = text.string
    start = cluster[0].start()
    for _ in range(6):  # the first header has no bracket before it to start from
        line = string.rfind("\n", 0, max(start - 1, 0)) + 1
        if start == 0 or len(string[line:start]) > 32 or re.search(r"[.:\d]\s*$", string[line:start]):
            break
        start = line
    headers = []
    for end in [*(unit.end() for unit in cluster), body]:
        for word in _UNITLESS.finditer(string, start, end):
            headers.append(_part(text, *word.span()))
            start = word.end()
        if end != body or body == cluster[-1].end():
            headers.append(_part(text, start, end))
        start = end
    return [header for header in headers if header.words]


def _runs(text: Text, start: int, end: int, commas: bool) -> list[tuple[Text, list[Text]]]:
    """Each run of figures, with the words before it. A figure in brackets stays in the cell before it."""
    string = text.string
    runs: list[tuple[Text, list[Text]]] = []
    at = start
    last: Quantity | None = None
    for q in quantities(text, commas):
        names = q.unit is u.OTHER or (q.unit and q.unit.dimension in (Dimension.FREQUENCY, Dimension.LENGTH))
        if not start <= q.start < end or names or q.text.startswith("802.1") or re.search(r"(?:Band|HT|Ant|CH)\s?$", string[q.start - 5 : q.start]):
            continue
        between = string[at : q.start]
        if last and runs and between.strip() == "(":
            runs[-1][1][-1] = _part(text, last.start, q.end)
        elif runs and not re.search(r"[A-Za-z]", between):
            runs[-1][1].append(_part(text, q.start, q.end))
        else:
            runs.append((_part(text, at + between.startswith(")"), q.start), [_part(text, q.start, q.end)]))
        at, last = q.end, q
    return runs


def reflowed_grids(text: Text, commas: bool) -> list[tuple[Grid, int, int]]:
    """Each grid, with the span of `text` that it was made from."""
    grids = []
    for cluster in _clusters(text.string):
        head = cluster[-1].end()
        tail = re.match(r"(?i)(?:\s+(?:limit|ratio|mpe|test|result|verdict|margin|power|compli\w*|ance)\b)*", text.string[head : head + 90])
        body = head + (tail.end() if tail else 0)
        stop = _END.search(text.string, body)
        end = stop.start() if stop else len(text.string)
        headers = _headers(text, cluster, body)
        runs = _runs(text, body, end, commas)
        if headers and headers[-1].string.lower() == "result" and any(re.search(r"(?i)pass|compl", label.string) for label, _ in runs[1:]):
            headers.pop()
        # A band that heads several rows stands before their labels, apart from their figures.
        longest = max((len(cells) for _, cells in runs), default=0)
        apart = bool(runs) and len(runs[0][1]) == 1 and any(unit.dimension is Dimension.FREQUENCY for unit in units_in(headers[0].string))
        width = len(headers) - apart
        step = next((n for n in range(width, width + 3) if longest % n == 0), longest) if longest >= 2 * width else longest
        grid = Grid([Text(), *headers])
        band: list[Text] = []
        for label, cells in runs:
            for at in range(0, len(cells) - width + 1, max(step, 1)):
                grid.rows.append([label, *band, *cells[at : at + width]])
                kept = grid.headings[-1] if grid.headings else Text()
                grid.headings.append(label if re.search(r"(?i)[MG]Hz", label.string) else kept)
            if apart and len(cells) in (1, width + 1):
                band = cells[-1:]
        if grid.rows:
            grids.append((grid, text.starts[text.words.index(headers[0].words[0])], end))
    return grids
