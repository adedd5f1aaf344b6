"""Tables with few rules or none, found by how their figures line up."""

from __future__ import annotations

import re
from dataclasses import dataclass

from auditor.extract.page import Block, Line, Table
from auditor.normalize.numbers import NUMBER
from auditor.normalize.text import Text, Word
from auditor.normalize.units import UNIT

_FIGURE = re.compile(rf"[-+<>≤≥(*]{{0,2}}{NUMBER}(?:[-~±/][-\d.,]+)?(?:{UNIT})?(?:\(.*)?[)*†‡]{{0,2}}(?:\^\S+)?")
_CELL = re.compile(
    rf"[-+<>≤≥(*]{{0,2}} ?{NUMBER}(?:\s?{UNIT})?(?:\^\S+)?[)*†‡]{{0,2}}(?:\s?[-+~±/(].{{0,30}}| to\b.*| of)?"
)
_LABEL = re.compile(rf"^(?!\d)[^\d]*(?:\({UNIT}\)|, {UNIT})$|[:=]$")
_DIGIT = re.compile(r"\d")
_JOINER = re.compile(r"[-~±/]|to|\+/-")
_MOST_HEADER_LINES = 14


@dataclass(slots=True)
class _Column:
    x0: float
    x1: float

    def overlap(self, text: Text) -> float:
        """Negative: how far away."""
        return min(self.x1, text.words[-1].x1) - max(self.x0, text.words[0].x0)


def _are_two_figures(left: str, right: str) -> bool:
    if left.isalpha() or right.isalpha() or right[0] == "(" or right == "000":
        return False
    return bool(_FIGURE.fullmatch(right) and _FIGURE.fullmatch(left))


def _cells(line: Line) -> list[Text]:
    """The chunks, with figures that stand one space apart parted and the two ends of a range joined."""
    cells: list[list[Word]] = []
    for chunk in line.chunks:
        before = None
        for word in chunk.words:
            last = cells[-1][-1].text if cells else ""
            if last and not before and (_JOINER.fullmatch(word.text) or _JOINER.fullmatch(last)):
                ends = "~" in (word.text, last) or "±" in (word.text, last)
                apart = not (ends and _FIGURE.fullmatch(cells[-1][0].text))
            else:
                apart = not before or _are_two_figures(last, word.text)
            if apart and not last.endswith("("):
                cells.append([word])
            else:
                cells[-1].append(word)
            before = word
    return [Text.of(words) for words in cells]


def _figures(cells: list[Text]) -> int:
    return len([cell for cell in cells if _CELL.fullmatch(cell.string)])


def _is_row(cells: list[Text]) -> bool:
    if (
        len(cells) < 3
        or _figures(cells) < 2
        or any(len(cell.string) > 70 or re.search(r"(?:^| )=(?:$| )(?!.*[a-z]{3})", cell.string) for cell in cells)
    ):
        return False
    if sum(bool(_LABEL.search(cell.string)) for cell in cells) > 1:
        return False  # several labels, each with its value
    # A header may hold stray squares, and the distance of "density at 20 cm".
    return _figures([cell for cell in cells if cell.string not in ("2", "20 cm")]) > 0


def _is_prose(line: Line) -> bool:
    text = line.text.string
    sentence = any(len(chunk.words) > 9 for chunk in line.chunks) and len(re.findall(r"[(\[]", text)) < 3
    return sentence or (len(line.chunks) == 1 and (text.endswith((":", ".")) or "=" in text or ": " in text))


def _columns(rows: list[list[Text]]) -> list[_Column]:
    columns: list[_Column] = []
    for cells in sorted(rows, key=len, reverse=True):
        for cell in cells:
            hit = [column for column in columns if column.overlap(cell) > 0]
            if len(hit) == 1:
                hit[0].x0, hit[0].x1 = min(hit[0].x0, cell.words[0].x0), max(hit[0].x1, cell.words[-1].x1)
            elif not hit and len(cells) != len(columns):
                columns.append(_Column(cell.words[0].x0, cell.words[-1].x1))
    return sorted(columns, key=lambda column: column.x0)


def _nearest(columns: list[_Column], text: Text) -> int:
    return max(range(len(columns)), key=lambda index: columns[index].overlap(text))


def _row(columns: list[_Column], cells: list[Text]) -> list[Text]:
    if len(cells) == len(columns):
        return cells
    parts: list[list[Text]] = [[] for _ in columns]
    for cell in cells:
        index = _nearest(columns, cell)
        second_unit = cell.string[0] in "([" and any("/" in part.string for part in parts[index])
        parts[min(index + second_unit, len(columns) - 1)].append(cell)
    return [Text.join(" ", part) for part in parts]


def _phrases(columns: list[_Column], chunk: Text) -> list[Text]:
    """A chunk of a header, parted where the headers of two columns stand a single space apart."""
    covered = [column for column in columns if column.overlap(chunk) > 0]
    brackets = [i for i, word in enumerate(chunk.words) if re.search(r"[(\[][^)]*/", word.text)]
    if len(covered) < 2 and len(brackets) == 2:
        return [Text.of(chunk.words[: brackets[1]]), Text.of(chunk.words[brackets[1] :])]
    if len(covered) < 2 or len(chunk.words) < 2:
        return [chunk]
    groups: dict[int, list[Word]] = {}
    for word in chunk.words:
        groups.setdefault(_nearest(columns, Text.of([word])), []).append(word)
    if len(covered) == 2 and not any(group[-1].text[-1] in ")]" for group in list(groups.values())[:-1]):
        middle = (covered[0].x0 + covered[1].x1 - chunk.words[0].x0 - chunk.words[-1].x1) / 2
        if abs(middle) < 0.12 * (covered[1].x1 - covered[0].x0):
            return [chunk]  # centred over both
    return [Text.of(group) for group in groups.values()]


def _header(columns: list[_Column], line: Line) -> list[Text]:
    phrases = [phrase for chunk in line.chunks for phrase in _phrases(columns, chunk)]
    row = _row(columns, phrases)
    for index, (left, right) in enumerate(zip(columns, columns[1:], strict=False)):
        for own, other in ((index, index + 1), (index + 1, index)):
            if row[own].words and not row[other].words and not re.fullmatch(r"[(\[].*", row[own].string):
                middle = (row[own].words[0].x0 + row[own].words[-1].x1) / 2
                a, b = (left.x0 + left.x1) / 2, (right.x0 + right.x1) / 2
                if 0.3 < (middle - a) / (b - a or 1) < 0.7:  # midway between two columns: it heads both
                    row[other] = row[own]
    return row


def _body(columns: list[_Column], lines: list[Line], cells: list[list[Text]]) -> list[list[Text]]:
    rows: list[tuple[float, list[Text]]] = []
    strays: list[tuple[float, int, Text]] = []
    merged: list[tuple[int, list[Text]]] = []
    usual = max(_figures(row) for row in cells)
    for at, (line, row) in enumerate(zip(lines, cells, strict=True)):
        near = min(
            (abs(line.top - other.top) for other in lines[max(at - 1, 0) : at + 2] if other is not line), default=0
        )
        between = near < 0.95 * (line.bottom - line.top)
        if between and _is_merged_over_its_neighbours(columns, cells, at):
            merged.append((len(rows), _row(columns, row)))
        elif _is_row(row) and (not between or _figures(row) * 2 > usual or _shares_a_cell(columns, cells, at)):
            rows.append((line.top, _row(columns, row)))
        elif len(row) == 1 and not between and not _figures(row) and not _fills(columns, row[0], cells, at):
            rows.append((line.top, [row[0]] * len(columns)))  # a sub-heading
        elif len(row) >= max(len(columns) - 2, 2) and not between:
            rows.append((line.top, _row(columns, row)))
        else:
            strays += [(line.top, _nearest(columns, cell), cell) for cell in row]
    for below, shared in merged:
        for _, row in rows[max(below - 1, 0) : below + 1]:
            row[:] = [cell if cell.words else other for cell, other in zip(row, shared, strict=True)]
    data = [(top, row) for top, row in rows if row[0] is not row[-1]]
    for top, index, cell in strays if data else []:
        row = min(data, key=lambda item: abs(item[0] - top) + (0.1 if item[1][index].words else 0))[1]
        parts = sorted((part for part in (row[index], cell) if part.words), key=lambda part: part.words[0].top)
        row[index] = Text.join("\n", parts)
    return [row for _, row in rows]


def _is_merged_over_its_neighbours(columns: list[_Column], cells: list[list[Text]], at: int) -> bool:
    """Whether a line has figures only in columns that the rows above and below it leave empty."""
    if (
        not 0 < at < len(cells) - 1
        or not _figures(cells[at])
        or not (_is_row(cells[at - 1]) and _is_row(cells[at + 1]))
    ):
        return False
    taken = {_nearest(columns, cell) for cell in (*cells[at - 1], *cells[at + 1])}
    return taken.isdisjoint(_nearest(columns, cell) for cell in cells[at])


def _shares_a_cell(columns: list[_Column], cells: list[list[Text]], at: int) -> bool:
    return any(_is_merged_over_its_neighbours(columns, cells, other) for other in (at - 1, at + 1))


def _fills(columns: list[_Column], cell: Text, cells: list[list[Text]], at: int) -> bool:
    """Whether a lone label stands in a column that the rows around it leave empty, as a merged cell does."""
    column = columns[_nearest(columns, cell)]
    around = [row for row in cells[max(at - 1, 0) : at + 2] if _is_row(row)]
    empty = [row for row in around if not any(column.overlap(other) > 0 for other in row)]
    return (
        bool(empty)
        and len(empty) == len(around)
        and cell.words[-1].x1 < columns[min(columns.index(column) + 1, len(columns) - 1)].x0
    )


def _gap(above: Line, below: Line) -> float:
    return (below.top - above.bottom) / max(below.bottom - below.top, 0.1)


def _extent(lines: list[Line], cells: list[list[Text]], first: int) -> int:
    """The index after the last line of the body that starts at `first`."""
    end = at = first + 1
    while at < len(lines) and at - end < 4 and _gap(lines[at - 1], lines[at]) < 3.1:
        row = cells[at]
        if _is_row(row):
            end = at + 1
        elif _gap(lines[at - 1], lines[at]) < -0.2:  # level with the row above, near enough
            end += at == end
        elif (
            _is_prose(lines[at])
            or sum(bool(_LABEL.search(cell.string)) for cell in row) > 1
            or (len(row) > 2 and not _figures(row) and len(row[-1].string) > 8)
        ):
            break
        elif at == end and len(row) == 1 and row[0].words[-1].x1 < cells[at - 1][0].words[0].x0 and _figures(row):
            end = at + 1  # the second line of a wrapped first cell
        elif at == end and len(row) > 1 and _gap(lines[at - 1], lines[at]) < 1.1 and len(row) >= len(cells[first]) - 1:
            end = at + 1 if _figures(row) or len({cell.string for cell in row[-2:]}) == 1 else end
        at += 1
    return end


def _listing_end(lines: list[Line], first: int) -> int | None:
    """The end of a table that has a single column of figures, which only the unit above it gives away."""
    header = lines[first - 1].chunks
    if (
        len(header) < 2
        or _figures(header)
        or sum(bool(_LABEL.search(cell.string)) for cell in header) != 1
        or header[0].string.endswith(":")
    ):
        return None
    end = first
    while end < len(lines) and len(row := lines[end].chunks) == len(header) and _figures(row) == 1:
        if not all(
            _LABEL.search(head.string) for head, cell in zip(header, row, strict=True) if _CELL.fullmatch(cell.string)
        ):
            break
        end += 1
    return end if end > first else None


def _is_spaced(lines: list[Line]) -> bool:
    """Whether a row, or the header above it, has gaps. With single spaces only, its columns line up by chance."""
    for line in reversed(lines):
        if len(line.chunks) > 1 or (line is not lines[-1] and len(line.words) > 12):
            return len(line.chunks) > 1
    return False


def aligned_tables(lines: list[Line]) -> list[Block]:
    """`lines`, with each run of aligned rows and the header above it made into a table."""
    cells = [_cells(line) if _DIGIT.search(line.text.string) else line.chunks for line in lines]
    blocks: list[Block] = []
    done = at = 0
    while at < len(lines):
        if at > done and (end := _listing_end(lines, at)):
            blocks += [
                *lines[done : at - 1],
                Table([line.chunks for line in lines[at - 1 : end]], lines[at - 1 : end], ruled=False),
            ]
            done = at = end
            continue
        if not _is_row(cells[at]) or not _is_spaced(lines[max(at - 2, 0) : at + 1]):
            at += 1
            continue
        end = _extent(lines, cells, at)
        columns = _columns(
            [row if _is_row(row) else [cell for cell in row if _CELL.fullmatch(cell.string)] for row in cells[at:end]]
        )
        start = at
        while start > max(done, at - _MOST_HEADER_LINES) and _gap(lines[start - 1], lines[start]) < 2.1:
            if _is_prose(lines[start - 1]) or re.search(
                r":(?:\t|$)|=\t-?\d|^[A-Za-z] ?= ?[A-Za-z]", lines[start - 1].text.string
            ):
                break
            if (
                start < at - 1
                and _is_caption(columns, lines[start - 1])
                and len(lines[start].chunks) + len(lines[start + 1].chunks) > 3
            ):
                break
            start -= 1
        while start < at and _is_title(columns, lines[start], lines[start + 1]):
            start += 1
        body = at
        while body > start + 1 and _leads_body(columns, lines[body - 1], cells[body - 1]):
            body -= 1
        margin = [c for line in lines[start:end] for c in line.chunks[:1] if c.words[-1].x1 < columns[0].x0]
        if any(
            len(line.chunks) > 1 and line.chunks[0] in margin and columns[0].overlap(line.chunks[1]) > 0
            for line in lines[start:end]
        ):
            columns.insert(0, _Column(margin[-1].words[0].x0, margin[-1].words[-1].x1))  # labels between the rows
        head = [_header(columns, line) for line in lines[start:body]]
        blocks += lines[done:start]
        blocks.append(Table(head + _body(columns, lines[body:end], cells[body:end]), lines[start:end], ruled=False))
        done = at = end
    return blocks + lines[done:]


def _is_caption(columns: list[_Column], line: Line) -> bool:
    """Whether a line starts at the left margin and runs on over the second column, as no header does."""
    words = line.words
    return (
        len(line.chunks) == 1
        and len(columns) > 1
        and words[0].x0 <= columns[0].x0
        and words[-1].x1 > columns[1].x0
        and line.text.string.count("(") < 2
    )


def _is_title(columns: list[_Column], line: Line, below: Line) -> bool:
    """Whether the topmost line is a caption and no part of the header."""
    if len(line.chunks) > 1 or len(re.findall(r"[(\[]", line.text.string)) > 2:
        return False
    covered = sum(column.overlap(line.text) > 0 for column in columns)
    return covered > 2 or _nearest(columns, line.text) == 0 or _gap(line, below) > 0.6 or len(line.words) > 4


def _leads_body(columns: list[_Column], line: Line, cells: list[Text]) -> bool:
    """Whether a line just above the first row is a sub-heading, or the top of a cell of that row."""
    text = line.text.string
    if len(cells) > 1 or text[0] in "([" or text == "2":
        return False
    return (
        bool(re.search(r"\d", text))
        and not text.endswith(")")
        or (_nearest(columns, cells[0]) == 0 and "(" not in text)
    )
