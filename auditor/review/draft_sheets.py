"""A Word draft for the browser: its paragraphs and tables as they were read, cut into runs where a figure stands."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from auditor.extract.docx.body import sections_of
from auditor.extract.docx.model import Exhibit, Grid, Item, Paragraph
from auditor.results import Place
from auditor.review.spots import Spot
from auditor.review.text_sheets import Span, runs

_BLOCKS_A_SHEET = 60


def draft_sheets(data: bytes, spots: Sequence[Spot]) -> list[dict[str, Any]]:
    blocks = list(_Typesetter(spots).blocks(item for section in sections_of(data) for item in section.items))
    return [{"blocks": blocks[start : start + _BLOCKS_A_SHEET]} for start in range(0, len(blocks), _BLOCKS_A_SHEET)]


class _Typesetter:
    def __init__(self, spots: Sequence[Spot]) -> None:
        self._spots: defaultdict[Place, list[Spot]] = defaultdict(list)
        for spot in spots:
            self._spots[replace(spot.place, span=None)].append(spot)

    def blocks(self, items: Iterable[Item]) -> Iterator[dict[str, Any]]:
        for item in items:
            if isinstance(item, Grid):
                yield {"table": item.number, "rows": self._rows(item)}
            elif isinstance(item, Exhibit):
                keys = [spot.key for spot in self._spots.get(replace(item.place, span=None), []) if not spot.stated]
                yield {"exhibit": item.kind, "runs": [("", key) for key in keys]}
            elif isinstance(item, Paragraph) and item.text.strip():
                yield {"heading": item.heading, "runs": runs(item.text, self._spans(item))}

    def _spans(self, paragraph: Paragraph) -> Iterator[Span]:
        """A spot's span counts from the start of its cell or note, which may hold several paragraphs."""
        offset = paragraph.place.span[0] if paragraph.place.span else 0
        for spot in self._spots.get(replace(paragraph.place, span=None), []):
            start, end = spot.place.span or (0, 0)
            if 0 <= start - offset <= len(paragraph.text):
                yield start - offset, end - offset, spot.key

    def _rows(self, grid: Grid) -> list[list[dict[str, Any]]]:
        heights = Counter(cell for row in grid.rows for cell in set(row))
        rows = []
        for row in grid.rows:
            begun = [(cell, across) for cell, across in Counter(row).items() if cell in heights]
            rows.append(
                [
                    {"across": across, "down": heights.pop(cell), "blocks": list(self.blocks(cell.items))}
                    for cell, across in begun
                ]
            )
        return rows
