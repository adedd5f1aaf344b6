"""Tables drawn with rules. A missing border between two positions is what makes a merged cell."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from operator import attrgetter

from auditor.extract.lines import chunk_of, lines_of
from auditor.extract.page import Line, Rule, Table
from auditor.normalize.text import Text, Word

_SNAP = 2.5
_MOST_RULES = 600
_FIGURE = re.compile(r"[-+<]?\d[\d.,]*(?:[eE][-+]?\d+|\s?±\s?[\d.]+)?(?:\^\S+)?")


def joined(rules: list[Rule]) -> list[Rule]:
    """Strokes that lie on one line and touch, made into one."""
    tracks: list[list[Rule]] = []
    for rule in sorted(rules, key=attrgetter("at")):
        if tracks and rule.at - tracks[-1][0].at <= _SNAP:
            tracks[-1].append(rule)
        else:
            tracks.append([rule])
    whole = []
    for track in tracks:
        at = track[len(track) // 2].at
        track.sort(key=attrgetter("start"))
        start, end = track[0].start, track[0].end
        for rule in track:
            if rule.start > end + 1.5 * _SNAP:
                whole.append(Rule(at, start, end))
                start = rule.start
            end = rule.end if rule.end > end else end
        whole.append(Rule(at, start, end))
    return whole


def _networks(across: list[Rule], down: list[Rule]) -> list[tuple[list[Rule], list[Rule]]]:
    """Groups of rules that cross or touch."""
    parent = list(range(len(across) + len(down)))
    ats = [rule.at for rule in across]
    for j, v in enumerate(down, len(across)):
        for i in range(bisect_left(ats, v.start - _SNAP), bisect_right(ats, v.end + _SNAP)):
            if across[i].start - _SNAP <= v.at <= across[i].end + _SNAP:
                parent[_root(parent, i)] = _root(parent, j)
    groups: dict[int, tuple[list[Rule], list[Rule]]] = defaultdict(lambda: ([], []))
    for i, rule in enumerate(across + down):
        groups[_root(parent, i)][i >= len(across)].append(rule)
    return [(h, v) for h, v in groups.values() if h and v]


def _root(parent: list[int], i: int) -> int:
    while parent[i] != i:
        parent[i] = i = parent[parent[i]]
    return i


def _edges(rules: list[Rule], crossing: list[Rule]) -> list[float]:
    """Where the rules lie, plus an outer border that was left undrawn."""
    edges = sorted({rule.at for rule in rules})
    low, high = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    return [low] * (low < edges[0] - 6) + edges + [high] * (high > edges[-1] + 6)


def _drawn(rules: list[Rule], edges: list[float], others: list[float]) -> set[tuple[int, int]]:
    """(edge, gap between others) wherever a rule is drawn."""
    middles = [(a + b) / 2 for a, b in zip(others, others[1:], strict=False)]
    return {
        (bisect_left(edges, rule.at), gap)
        for rule in rules
        for gap in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end))
    }


def cell_text(lines: list[Line]) -> Text:
    if len(lines) < 2:
        return lines[0].text if lines else Text()
    text = Text.join("\n", [line.text for line in lines])
    return chunk_of(text.words) if re.search(r"[~-] ?\d\n\d{3}", text.string) else text  # "2 400 ~ 2" over "483.5"


def unstacked(row: list[list[Line]], texts: dict[int, Text]) -> list[list[Text]]:
    """A ruled row as several, where its cells each stack figures with no rule between them."""
    tall = [cell for cell in row if len(cell) > 1]
    stacks = [c for c in tall if all(_FIGURE.fullmatch(line.text.string) for line in c)] if len(tall) > 1 else []
    whole = [texts[id(cell)] for cell in row]
    if len(stacks) < 2:
        return [whole]
    levels = max(stacks, key=len)
    alike = len({id(cell) for cell in stacks if len(cell) == len(levels)})
    figures = len({id(cell) for cell in row if cell and _FIGURE.fullmatch(cell[0].text.string)})
    if alike < 2 or (alike * 2 <= figures and row[-1] is not levels and len(levels) < 3):
        return [whole]
    return [
        [
            min(cell, key=lambda line: abs(line.top - level.top)).text
            if len(cell) == len(levels) or any(cell is stack for stack in stacks)
            else text
            for cell, text in zip(row, whole, strict=True)
        ]
        for level in levels
    ]


def _table(across: list[Rule], down: list[Rule], words: list[Word]) -> tuple[Table | None, list[Word]]:
    """The table that these rules draw, and the words outside it."""
    xs, ys = _edges(down, across), _edges(across, down)
    width, height = len(xs) - 1, len(ys) - 1
    if width < 2 or height < 1:
        return None, words
    upright, level = _drawn(down, xs, ys), _drawn(across, ys, xs)
    parent = list(range(width * height))
    for r in range(height):
        for c in range(width):
            if c and (c, r) not in upright:
                parent[_root(parent, r * width + c)] = _root(parent, r * width + c - 1)
            if r and (r, c) not in level:
                parent[_root(parent, r * width + c)] = _root(parent, (r - 1) * width + c)
    owner = [_root(parent, i) for i in range(width * height)]
    inside: dict[int, list[Word]] = defaultdict(list)
    outside: list[Word] = []
    left, top, right, bottom = xs[0], ys[0], xs[-1], ys[-1]
    for word in words:
        y, x = (word.top + word.bottom) / 2, (word.x0 + word.x1) / 2
        if top < y <= bottom and left < x <= right:
            inside[owner[(bisect_left(ys, y) - 1) * width + bisect_left(xs, x) - 1]].append(word)
        else:
            outside.append(word)
    if len(inside) < 2:
        return None, words
    cells = {i: lines_of(inside[i]) if i in inside else [] for i in set(owner)}
    texts = {id(cell): cell_text(cell) for cell in cells.values()}
    rows: list[list[Text]] = []
    lines: list[Line] = []
    seen: set[int] = set()
    for r in range(height):
        row = [cells[i] for i in owner[r * width : (r + 1) * width]]
        if len({id(cell) for cell in row}) == 1 and len(row[0]) > 6:  # a frame round the page's running text
            outside += [] if id(row[0]) in seen else inside[owner[r * width]]
            seen.add(id(row[0]))
            continue
        fresh = [texts[key] for key in dict.fromkeys(id(cell) for cell in row if cell) if key not in seen]
        seen.update(id(cell) for cell in row)
        if fresh:
            rows += unstacked(row, texts)
            lines.append(Line(fresh, ys[r], ys[r + 1]))
    return (Table(rows, lines), outside) if lines else (None, words)


def ruled_tables(across: list[Rule], down: list[Rule], words: list[Word]) -> tuple[list[Table], list[Word]]:
    """The tables drawn by `joined` rules, and the words that are in none."""
    if max(len(across), len(down)) > _MOST_RULES:  # a plot
        return [], words
    tables = []
    networks = _networks(across, down)
    networks.sort(key=lambda network: max(r.end - r.start for r in network[0]))  # a nested table before its host
    for network in networks:
        table, words = _table(*network, words)
        if table:
            tables.append(table)
    return tables, words
