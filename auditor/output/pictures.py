"""Draws the pages of a PDF, and finds a `Place` on the drawing."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import pypdfium2
from PIL import Image

from auditor.errors import UnreadableError
from auditor.extract.scale import paper_scale

Box = tuple[float, float, float, float]

_SCALE = 2.0
_LONGEST_SIDE = 2200


@dataclass(frozen=True, slots=True)
class Picture:
    """One page in shades of grey, turned clockwise by `turn` from its user space."""

    image: Image.Image
    bounds: Box
    """The part of user space that is shown."""
    turn: int

    def locate(self, box: Box) -> tuple[int, int, int, int]:
        """Left, top, right and bottom in pixels, kept within the image."""
        (x0, y0), (x1, y1) = self._pixel(box[0], box[1]), self._pixel(box[2], box[3])
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)

    def _pixel(self, x: float, y: float) -> tuple[int, int]:
        left, bottom, right, top = self.bounds
        across, down = (x - left) / (right - left), (top - y) / (top - bottom)
        for _ in range(self.turn // 90 % 4):
            across, down = 1 - down, across
        return round(min(1, max(0, across)) * self.image.width), round(min(1, max(0, down)) * self.image.height)


class Pages:
    """An open PDF. Raises UnreadableError for a document or page that cannot be drawn."""

    def __init__(self, data: bytes, password: str | None) -> None:
        self._document = open_pdf(data, password)
        with suppress(pypdfium2.PdfiumError):
            self._document.init_forms()  # draws the fields that come with no drawing
        self._last: tuple[int, Picture] | None = None

    def close(self) -> None:
        self._document.close()

    def picture(self, number: int, turn: int | None) -> Picture:
        """Page `number`, counted from 1. With no `turn`, it stands as a viewer shows it."""
        if self._last is None or (self._last[0], self._last[1].turn) != (number, turn):
            try:
                self._last = number, self._draw(number, turn)
            except (pypdfium2.PdfiumError, ValueError) as error:
                raise UnreadableError(f"page {number} could not be drawn") from error
        return self._last[1]

    def _draw(self, number: int, turn: int | None) -> Picture:
        page = self._document[number - 1]
        try:
            own_turn = page.get_rotation()
            turn = own_turn if turn is None else turn
            scale = min(_SCALE * max(paper_scale(page.get_bbox()), 1), _LONGEST_SIDE / max(page.get_size()))
            bitmap = page.render(scale=scale, rotation=(turn - own_turn) % 360, grayscale=True)
            return Picture(bitmap.to_pil().convert("L"), page.get_bbox(), turn)
        finally:
            page.close()


def open_pdf(data: bytes, password: str | None) -> pypdfium2.PdfDocument:
    """One password serves a whole batch, so a file that opens without it does not get it."""
    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError:
        try:
            return pypdfium2.PdfDocument(data, password=password)
        except pypdfium2.PdfiumError as error:
            raise UnreadableError("the PDF could not be opened again") from error
