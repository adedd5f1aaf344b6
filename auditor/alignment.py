"""Pairs the rows and figures of two revisions of a report."""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from auditor.likeness import all_findings, figure_key, label_key
from auditor.results import Calculation, Figure, Finding, Place, Report, Standing

Item = TypeVar("Item")
Key = Callable[[Item], Hashable]

_STANDINGS: dict[bool | None, Standing] = {True: "confirmed", False: "wrong", None: "input"}
_MOST_WEIGHED = 250_000
"""Pairs of rows. Beyond that, rows are paired only by their labels or by identical figures."""


def paired(olds: Iterable[Item], news: Iterable[Item], keys: Iterable[Key[Item]]) -> list[tuple[Item, Item]]:
    """By each key in turn, among those still unpaired and in their order. A key of None pairs with nothing."""
    old_left, new_left = dict(enumerate(olds)), dict(enumerate(news))
    pairs = []
    for key in keys:
        waiting: defaultdict[Hashable, deque[int]] = defaultdict(deque)
        for index, item in new_left.items():
            waiting[key(item)].append(index)
        waiting.pop(None, None)
        for index, item in list(old_left.items()):
            if partners := waiting.get(key(item)):
                pairs.append((old_left.pop(index), new_left.pop(partners.popleft())))
    return pairs


@dataclass(eq=False, slots=True)
class Row:
    """The figures that share a label. Those with none make one row."""

    label: str
    figures: list[Figure] = field(default_factory=list)

    def printed(self) -> frozenset[Hashable]:
        return frozenset((*_column(figure)[:2], figure_key(figure.stated)) for figure in self.figures)


class Alignment:
    """Where either revision has no account of its figures, both are taken from their results and inputs."""

    def __init__(self, old: Report, new: Report) -> None:
        self.in_full = all(report.figures or not report.calculations for report in (old, new))
        self.old_rows, self.new_rows = (
            _rows(report.figures if self.in_full else _of_results(report)) for report in (old, new)
        )
        self.rows = _paired_rows(self.old_rows, self.new_rows)
        """Each old row that has a partner, to that partner."""
        self.figures = [pair for before, after in self.rows.items() for pair in self._paired_figures(before, after)]
        self._partners = {(before.place, before.stated, before.label): after for before, after in self.figures}
        self._by_label: defaultdict[str, list[Row]] = defaultdict(list)
        for row in self.old_rows:
            self._by_label[label_key(row.label)].append(row)

    def row_of(self, finding: Finding) -> Row | None:
        """The old row that an old finding is in."""
        named = self._by_label.get(label_key(finding.label), [])
        holding = [row for row in named if any(figure.place == finding.place for figure in row.figures)]
        if holding or not finding.label:
            return next(iter(holding), None)
        return min(named, key=lambda row: row in self.rows, default=None)  # Of twins, assume the one that is gone.

    def successor(self, finding: Finding) -> Figure | None:
        """What the new revision prints in place of an old finding's figure."""
        return self._partners.get((finding.place or Place(finding.page), finding.stated, finding.label))

    def _paired_figures(self, before: Row, after: Row) -> list[tuple[Figure, Figure]]:
        keys: list[Key[Figure]] = [
            lambda figure: (_column(figure), figure_key(figure.stated)),
            _column,
            lambda figure: (figure.role, figure.unit, figure_key(figure.stated)),
            lambda figure: (figure.role, figure.unit) if figure.role and figure.status != "no-bearing" else None,
            lambda figure: (figure.role, figure_key(figure.stated)),
        ]
        if self.in_full and before.label:
            keys.append(lambda figure: figure.role or None)
        return paired(before.figures, after.figures, keys)


def _column(figure: Figure) -> tuple[str, str, str]:
    return figure.role, figure.unit, label_key(figure.heading)


def _of_results(report: Report) -> Iterator[Figure]:
    wrong = {(finding.place, finding.stated) for finding in all_findings(report) if finding.severity != "note"}
    for result in report.calculations:
        for item in result.inputs:
            if item.origin != "reviewer":
                status: Standing = "wrong" if (item.place, item.stated) in wrong else "input"
                yield Figure(item.stated, item.unit, item.role, status, result.label, item.place or Place(result.page))
        yield _of_result(result)


def _of_result(result: Calculation) -> Figure:
    status, place = _STANDINGS[result.agrees], result.place or Place(result.page)
    return Figure(result.stated, result.unit, result.quantity, status, result.label, place, inputs=result.inputs)


def _rows(figures: Iterable[Figure]) -> list[Row]:
    """A twin row begins where a column comes round again."""
    unlabelled = Row("")
    rows = [unlabelled]
    columns: dict[Hashable, Figure] = {}
    for figure in figures:
        if not figure.label:
            unlabelled.figures.append(figure)
            continue
        first = next(iter(columns), None)
        if figure.label != rows[-1].label or (_column(figure) == first and len(columns) > 1):
            rows.append(Row(figure.label))
            columns = {}
        columns[_column(figure)] = figure
        rows[-1].figures.append(figure)
    return [row for row in rows if row.figures]


def _paired_rows(olds: Sequence[Row], news: Sequence[Row]) -> dict[Row, Row]:
    turns = _turns(olds) | _turns(news)
    unchanged: list[Key[Row]] = [
        lambda row: (label_key(row.label), row.printed(), turns[row]),
        lambda row: (label_key(row.label), row.printed()),
    ]
    pairs = dict(paired(olds, news, unchanged))

    def left() -> tuple[list[Row], list[Row]]:
        taken = set(pairs.values())
        return [row for row in olds if row not in pairs], [row for row in news if row not in taken]

    pairs |= _likeliest(*left())
    pairs |= paired(*left(), [lambda row: label_key(row.label), Row.printed])
    return {row: pairs[row] for row in olds if row in pairs}


def _turns(rows: Sequence[Row]) -> dict[Row, int]:
    """Which of the rows of its label each one is."""
    seen: Counter[str] = Counter()
    turns = {}
    for row in rows:
        seen[label_key(row.label)] += 1
        turns[row] = seen[label_key(row.label)]
    return turns


def _likeliest(olds: Sequence[Row], news: Sequence[Row]) -> dict[Row, Row]:
    """Rows of one label first, by the figures that they share. A row may also be renamed, or change its frequency."""
    if len(olds) * len(news) > _MOST_WEIGHED:
        return {}
    printed = {row: row.printed() for row in (*olds, *news)}
    labels = {row: label_key(row.label) for row in printed}
    candidates = []
    for before in olds:
        for after in news:
            same_label = labels[before] == labels[after]
            shared, size = len(printed[before] & printed[after]), len(printed[before])
            same_mode = labels[before].rpartition(",")[0] == labels[after].rpartition(",")[0] != ""
            if same_label or (same_mode and 2 * shared > size) or shared >= max(size - 1, 3):
                candidates.append((same_label, shared, before, after))
    pairs: dict[Row, Row] = {}
    taken = set()
    for *_, before, after in sorted(candidates, key=lambda each: each[:2], reverse=True):
        if before not in pairs and after not in taken:
            pairs[before] = after
            taken.add(after)
    return pairs
