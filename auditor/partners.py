"""Finds, among the reports of an earlier batch, the one that a report is a revision of."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import PureWindowsPath

from auditor.likeness import file_key, label_key, name_key, product_key
from auditor.results import Report


class Partners:
    """An old report may be the partner of several new ones, as when a folder holds two later revisions."""

    def __init__(self, olds: Sequence[Report]) -> None:
        self._olds = olds
        self._taken: set[int] = set()
        self._by_clue: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
        for index, old in enumerate(olds):
            names = ("name",) if _products(old) else ("name", "name with no ID")
            for clue in (*_clues(old), *((kind, file_key(old.file)) for kind in names)):
                self._by_clue[clue].append(index)

    def of(self, new: Report, alone: bool = False) -> Report | None:
        """None where no old report fits, or two fit equally. One that is `alone` goes with a lone old one anyway."""
        index = 0 if alone and len(self._olds) == 1 else self._best(new)
        if index is None:
            return None
        self._taken.add(index)
        return self._olds[index]

    @property
    def files(self) -> tuple[str, ...]:
        return tuple(old.file for old in self._olds)

    def unpaired(self) -> tuple[str, ...]:
        """The old files that have been nobody's partner so far."""
        return tuple(old.file for index, old in enumerate(self._olds) if index not in self._taken)

    def _best(self, new: Report) -> int | None:
        # An archive may have thousands of files of one name. Those with another FCC ID need no look.
        name = "name with no ID" if _products(new) else "name", file_key(new.file)
        candidates = sorted({index for clue in (*_clues(new), name) for index in self._by_clue.get(clue, ())})
        fits = {index: fit for index in candidates if (fit := _fit(self._olds[index], new))}
        highest = max(fits.values(), default=None)
        best = [index for index, fit in fits.items() if fit == highest]
        contents = {self._olds[index].sha256 or index for index in best}  # Copies of one file are no rivals.
        return best[0] if len(contents) == 1 else None


def _products(report: Report) -> set[str]:
    return {product_key(each) for each in (report.fcc_id, *(part.fcc_id for part in report.parts))} - {""}


def _clues(report: Report) -> Iterator[tuple[str, str]]:
    yield from (("product", product) for product in _products(report))
    if report.sha256:
        yield "content", report.sha256


def _fit(old: Report, new: Report) -> tuple[float, ...] | None:
    """Higher is better. A name or an FCC ID alone is not enough: a product has several documents."""
    products = _products(old), _products(new)
    same_product = bool(products[0] & products[1])
    if all(products) and not same_product:
        return None
    same_file = old.sha256 is not None and old.sha256 == new.sha256
    same_name = file_key(old.file) == file_key(new.file)
    rows = _shared_rows(old, new)
    by_name = same_name and (same_product or not (old.calculations and new.calculations))
    if not (same_file or by_name or ((same_name or same_product) and rows >= 0.5)):
        return None
    exact_name = PureWindowsPath(old.file).name == PureWindowsPath(new.file).name
    return same_product, _shared_path(old.file, new.file), exact_name, same_file, rows


def _shared_rows(old: Report, new: Report) -> float:
    """As a share of the rows of the shorter report."""
    before, after = ({label_key(result.label) for result in report.calculations} for report in (old, new))
    return len(before & after) / min(len(before), len(after)) if before and after else 0


def _shared_path(old: str, new: str) -> int:
    """How many of the last parts of two paths are the same, marks of revision aside."""
    if file_key(old) != file_key(new):
        return 0
    shared = 1
    for before, after in zip(*(reversed(PureWindowsPath(file).parent.parts) for file in (old, new)), strict=False):
        if name_key(before) != name_key(after):
            break
        shared += 1
    return shared
