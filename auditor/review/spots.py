"""The places on a document that the page can mark, each under a key that lasts from one audit to the next."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from auditor.output.marked import Marked, accounted, printed
from auditor.results import Finding, Input, Place, Report, Unchecked


@dataclass(frozen=True, slots=True)
class Spot:
    key: str
    file: str
    """Empty for the report itself, else a document of its filing."""
    place: Place
    stated: str


def key_of(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:12]


def finding_key(finding: Finding) -> str:
    """The same whatever has been decided about it."""
    return key_of(finding.rule, finding.label, finding.stated, finding.expected, finding.message, finding.place)


class Spots:
    """The marks that the other outputs draw, and the places of notes and of inputs in other documents."""

    def __init__(self, report: Report) -> None:
        self.all: list[Spot] = []
        self.marked: dict[str, Marked] = {}
        self._at: defaultdict[tuple[str, Place], list[Spot]] = defaultdict(list)
        self._keys: dict[Marked, str] = {}
        for item in accounted(report):
            key = self._keys[item] = self._add("", item.place, item.stated).key
            self.marked[key] = item
        for finding in (*report.findings, *report.dismissed):
            self.of_finding(finding)
            self.of_inputs(finding)

    def of_marked(self, item: Marked | None) -> str | None:
        return self._keys[item] if item else None

    def of_finding(self, finding: Finding) -> str | None:
        return self._best("", finding.place, printed(finding), lambda item: item.kind in ("wrong", "dismissed"))

    def of_inputs(self, finding: Finding) -> list[str | None]:
        return [self._of_input(given) for given in finding.inputs]

    def of_unchecked(self, gap: Unchecked) -> str | None:
        here = [spot.key for spot in self._at["", gap.place]] if gap.place else []
        return min(here, key=lambda key: key not in self.marked or self.marked[key].kind != "open", default=None)

    def existing(self, place: Place | None, stated: str) -> str | None:
        here = self._at["", place] if place else []
        return next((spot.key for spot in here if spot.stated == stated), None)

    def _of_input(self, given: Input) -> str | None:
        role = given.role.lower().replace(" ", "-")
        return self._best(given.file, given.place, given.stated, lambda item: item.role == role)

    def _best(self, file: str, place: Place | None, stated: str, is_meant: Callable[[Marked], bool]) -> str | None:
        """The place of a figure in a text file is only its line, which may hold one number twice."""
        if place is None:
            return None
        here = [spot for spot in self._at[file, place] if not place.line or spot.stated == stated]
        keys = [spot.key for spot in here or [self._add(file, place, stated)]]
        return next((key for key in keys if key in self.marked and is_meant(self.marked[key])), keys[0])

    def _add(self, file: str, place: Place, stated: str) -> Spot:
        here = self._at[file, place]
        spot = Spot(key_of(file, place, stated, sum(each.stated == stated for each in here)), file, place, stated)
        here.append(spot)
        self.all.append(spot)
        return spot
