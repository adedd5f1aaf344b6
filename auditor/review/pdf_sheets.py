"""The pages of a PDF for the browser: their sizes, where the spots lie on them, and their pictures."""

from __future__ import annotations

import contextlib
import io
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import pypdfium2

from auditor.batch.source import Source
from auditor.errors import UnreadableError
from auditor.output.marks import Frame, fractions
from auditor.output.pictures import open_pdf
from auditor.review.board import read_unchanged
from auditor.review.spots import Spot

_LETTER = (612.0, 792.0)
_MOST_PIXELS = 12_000_000
_LONGEST_SIDE = 10_000


class PdfSheets:
    def __init__(self, data: bytes, password: str | None) -> None:
        self._document = open_pdf(data, password)
        with contextlib.suppress(pypdfium2.PdfiumError):
            self._document.init_forms()  # draws the fields that come with no drawing

    def close(self) -> None:
        self._document.close()

    def sheets(self, spots: Sequence[Spot]) -> list[dict[str, Any]]:
        by_page: defaultdict[int, list[Spot]] = defaultdict(list)
        for spot in spots:
            if spot.place.box:
                by_page[spot.place.page].append(spot)
        return [self._sheet(number, by_page[number]) for number in range(1, len(self._document) + 1)]

    def picture(self, number: int, turn: int | None, width: int) -> bytes:
        """A PNG. With no `turn`, the page stands as a viewer shows it."""
        try:
            with contextlib.closing(self._document[number - 1]) as page:
                rotation = 0 if turn is None else (turn - page.get_rotation()) % 360
                across, down = page.get_size()[:: -1 if rotation % 180 else 1]
                scale = min(width / across, (_MOST_PIXELS / (across * down)) ** 0.5, _LONGEST_SIDE / down)
                image = page.render(scale=scale, rotation=rotation).to_pil()
        except (pypdfium2.PdfiumError, ValueError, ZeroDivisionError) as error:
            raise UnreadableError(f"page {number} could not be drawn") from error
        png = io.BytesIO()
        image.save(png, "PNG", compress_level=1)
        return png.getvalue()

    def _sheet(self, number: int, spots: list[Spot]) -> dict[str, Any]:
        """A page with figures is turned so that most of them stand upright. Any other is not even parsed."""
        try:
            if not spots:
                return {"size": self._document.get_page_size(number - 1), "turn": None, "boxes": {}}
            with contextlib.closing(self._document[number - 1]) as page:
                frame = Frame(page.get_bbox(), Counter(spot.place.turn for spot in spots).most_common(1)[0][0])
            boxes = {spot.key: box for spot in spots if (box := fractions(spot.place, frame))}
        except (pypdfium2.PdfiumError, ZeroDivisionError):
            return {"size": _LETTER, "turn": None, "boxes": {}}
        return {"size": frame.size, "turn": frame.turn, "boxes": boxes}


_open: dict[str | None, PdfSheets] = {}


def opened(source: Source, sha256: str | None, password: str | None) -> PdfSheets:
    """The two latest stay open: a report, and another document of its filing."""
    _open[sha256] = _open.pop(sha256) if sha256 in _open else PdfSheets(read_unchanged(source, sha256), password)
    if len(_open) > 2:
        _open.pop(next(iter(_open))).close()
    return _open[sha256]
