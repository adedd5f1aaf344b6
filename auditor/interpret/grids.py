"""A table as headers over a body, whichever way round it was printed."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from auditor.interpret.cells import is_figure
from auditor.interpret.model import Role
from auditor.interpret.subject import subject_of
from auditor.interpret.vocabulary import Taught, meaning_of
from auditor.normalize.text import Text
from auditor.normalize.units import units_in

Rows = list[list[Text]]
TOTAL = re.compile(r"(?i)\b(?:total|sum|summation|combined|simultaneous\w*|aggregate|co-?located)\b|Σ|\w ?\+ ?\w")


@dataclass(slots=True)
class Grid:
    headers: list[Text]
    rows: Rows = field(default_factory=list)
    headings: list[Text] = field(default_factory=list)
    """For each row, the sub-heading that it stands under."""
    caption: Text = field(default_factory=Text)
    transposed: bool = False
    sections: list[str] = field(default_factory=list)
    """For each header of a transposed table, the sub-heading that it stands under."""


def is_lookup_grid(rows: Rows) -> bool:
    """Whether it is a table of thresholds by frequency and distance: whole numbers that rise gently along every row."""
    figures = [[cell.string for cell in distinct(row)[1:] if cell.string.isdigit()] for row in rows]
    rising = [
        row
        for row in figures
        if len(row) > 3 and all(int(a) < int(b) < 8 * int(a) for a, b in zip(row, row[1:], strict=False))
    ]
    return (
        len(rising) > 1
        and len(rising) >= sum(_figures(row) > 1 for row in rows) - 1
        and not any(re.search(r"\d\.\d\d", c.string) for row in rows for c in row[1:] if is_figure(c.string))
    )


def distinct(cells: list[Text]) -> list[Text]:
    return [cell for cell in dict.fromkeys(cells) if cell.words]


def _figures(row: list[Text]) -> int:
    return sum(is_figure(cell.string) for cell in distinct(row))


def roles_in(labels: list[Text], taught: Taught) -> int:
    """How many different things these labels name."""
    roles = set()
    for label in labels:
        text = " ".join(label.string.split())
        units = units_in(text) if len(text) < 160 and not is_figure(label.string) else None
        meaning = meaning_of(text, units[-1] if units else None, taught) if units is not None else None
        if meaning and meaning.role is not Role.IGNORE:
            roles.add((meaning.role, meaning.unit))
    return len(roles)


def _stacked(rows: Rows, width: int) -> list[Text]:
    return [Text.join("\n", distinct([row[i] for row in rows])) for i in range(width)]


def _is_heading(row: list[Text]) -> bool:
    cells = distinct(row)
    return (
        len(cells) == 1
        and not is_figure(cells[0].string)
        and (row.count(cells[0]) > len(row) * 0.7 or row[0] is cells[0])
    )


def _is_header(row: list[Text], taught: Taught, begun: bool) -> bool:
    figures = _figures([cell for cell in row if begun or cell.string != "2"])  # a square that floated free
    if (
        not begun
        and figures == 1
        and len(row) > 3
        and any(is_figure(c.string) and re.search(r"\d ?[cm]?m\b", c.string) for c in row)
    ):
        return True  # the "20 cm" of "density at 20 cm", on a line of its own
    if figures and not all(
        re.fullmatch(r"\d{1,2}|.*(?:cm|GHz)\)?", c.string) for c in distinct(row) if is_figure(c.string)
    ):
        return False
    return roles_in(distinct(row), taught) >= max(2, figures + 1) if begun or figures else True


def upright(rows: Rows, taught: Taught) -> list[Grid]:
    """One grid for each header that the table has."""
    grids: list[Grid] = []
    head: Rows = []
    captions: list[Text] = []
    heading = Text()
    for row in rows:
        if _is_heading(row) and (row.count(distinct(row)[0]) > 1 or (grids and not head)):
            if head or grids:
                heading = distinct(row)[0]
            else:
                captions += distinct(row)
        elif _is_header(row, taught, begun=bool(grids) and not head):
            head.append(row)
        elif _figures(row) or grids:
            if head or not grids:
                grids.append(Grid(_stacked(head, len(row)), caption=Text.join("\n", captions)))
                head = []
            grids[-1].rows.append(row)
            grids[-1].headings.append(heading)
    if head:  # its body is on the next page
        grids.append(Grid(_stacked(head, len(head[0])), caption=Text.join("\n", captions)))
    return grids


def _are_labels(cells: list[Text]) -> bool:
    return 2 * sum(len(re.findall(r"[A-Za-z]", cell.string)) > 9 for cell in cells) > len(cells)


def transposed(rows: Rows) -> Grid | None:
    """The table read with its labels down the left, and a unit column on either side of the figures."""
    body = [row for row in rows if _figures(row[1:])]
    holds = [i for i in range(1, len(rows[0])) if 2 * sum(is_figure(row[i].string) for row in body) >= len(body) > 1]
    if not holds or any(_are_labels([row[i] for row in body]) for i in range(holds[0], holds[-1])):
        return None  # several pairs of label and value to a row are read as running text
    holds += [
        i
        for i in range(holds[-1] + 1, len(rows[0]))
        if TOTAL.search(rows[0][i].string) and any(is_figure(row[i].string) for row in body)
    ]
    holds = [i for i in holds if i - 1 not in holds or any(row[i] is not row[i - 1] for row in body)]
    grid = Grid([], [[] for _ in holds], [Text() for _ in holds], transposed=True)
    section: list[Text] = []
    for row in rows:
        if _is_heading(row):
            section = distinct(row) if len(distinct(row)[0].string) < 45 and grid.headers else []
            continue
        after = [cell for cell in row[holds[-1] + 1 : holds[-1] + 2] if len(cell.string) < 14 and units_in(cell.string)]
        grid.headers.append(Text.join("\n", distinct(row[: holds[0]] + after)))
        grid.sections.append(section[0].string if section else "")
        filled = [row[i] for i in holds if row[i].words]
        for cells, i in zip(grid.rows, holds, strict=True):
            shared = len(filled) == 1 and not row[i].words and not TOTAL.search(rows[0][i].string)
            cells.append(filled[0] if shared else row[i])
    return grid


def grids_of(rows: Rows, taught: Taught) -> list[Grid]:
    grids = upright(rows, taught)
    turned = transposed(rows)
    if turned:  # "WLAN 5 GHz" is the name of a row, though it has a unit in it
        labels = [
            label for label in turned.headers if not (subject_of(label.string).radios and not units_in(label.string))
        ]
        if roles_in(labels, taught) > max([1, *(roles_in(grid.headers, taught) for grid in grids)]):
            return [turned]
    return grids
