"""Draws the pages of a PDF, and finds a `Place` on the drawing."""

from __future__ import annotations

from contextlib import closing, suppress
from dataclasses import dataclass

import pypdfium2
from PIL import Image

from auditor.errors import UnreadableError
from auditor.extract.scale import paper_scale
from auditor.output.marks import Box as Box
from auditor.output.marks import Frame

_SCALE = 2.0
_LONGEST_SIDE = 2200


@dataclass(frozen=True, slots=True)
class Picture:
    """One page in shades of grey, turned clockwise by `turn` from its user space."""

    image: Image.Image
    bounds: Box
    """The part of user space that is shown."""
    turn: int

    @property
    def frame(self) -> Frame:
        return Frame(self.bounds, self.turn)

    def locate(self, box: Box) -> tuple[int, int, int, int]:
        """Left, top, right and bottom in pixels, kept within the image."""
        left, top, right, bottom = self.frame.locate(box)
        width, height = self.image.size
        return round(left * width), round(top * height), round(right * width), round(bottom * height)

    def point(self, x: float, y: float) -> tuple[float, float]:
        """Where a pixel is in user space."""
        across, down = x / self.image.width, y / self.image.height
        for _ in range(self.turn // 90 % 4):
            across, down = down, 1 - across
        left, bottom, right, top = self.bounds
        return left + across * (right - left), top - down * (top - bottom)


class Pages:
    """An open PDF. Raises UnreadableError for a document or page that cannot be drawn."""

    def __init__(self, data: bytes, password: str | None) -> None:
        self._document = open_pdf(data, password)
        with suppress(pypdfium2.PdfiumError):
            self._document.init_forms()  # draws the fields that come with no drawing
        self._last: tuple[int, Picture] | None = None

    def close(self) -> None:
        self._document.close()

    def frame(self, number: int, turn: int | None) -> Frame:
        """That of `picture(number, turn)`, without the cost of drawing it."""
        try:
            with closing(self._document[number - 1]) as page:
                return Frame(page.get_bbox(), page.get_rotation() if turn is None else turn)
        except (pypdfium2.PdfiumError, ValueError) as error:
            raise UnreadableError(f"page {number} could not be drawn") from error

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
