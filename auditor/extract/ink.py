"""Pictures of a page as it stands in memory, and the questions that only its ink can answer."""

from __future__ import annotations

import ctypes
import math
from typing import TYPE_CHECKING, Any

import pypdfium2.raw as raw

from auditor.errors import PageError
from auditor.extract.boxes import grown
from auditor.normalize.text import Box

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_PIXELS = 10_000_000
DETAIL = 2.0
"""Pixels a point that show every glyph of small print."""
_FAINTEST = 12
"""Of 255: the least difference that can be seen."""
_SHARP = 48
"""Of 255: the step at the edge of a printed glyph, which the noise of a scan does not reach."""
_CELL = 16
_BENDS_OF_A_GLYPH = 10
"""Pixels of a square of `_CELL`. Two rules that cross have fewer."""


def _over(picture: Image, level: int) -> Image:
    return picture.point([0] * level + [255] * (256 - level))


class Canvas:
    """A part of a page's user space, with /Rotate ignored."""

    def __init__(self, page: Any, bounds: Box, part: Box, scale: float, most: int = _MOST_PIXELS) -> None:
        self._page, self._bounds = page, bounds
        self.scale = min(scale, (most / max((part[2] - part[0]) * (part[3] - part[1]), 1e-6)) ** 0.5)
        self._left = math.floor((part[0] - bounds[0]) * self.scale)
        self._top = math.floor((bounds[3] - part[3]) * self.scale)
        self.size = self._size(part)

    def _size(self, box: Box) -> tuple[int, int]:
        return max(math.ceil((box[2] - box[0]) * self.scale), 1), max(math.ceil((box[3] - box[1]) * self.scale), 1)

    def pixels(self, box: Box) -> tuple[int, int, int, int]:
        left, bottom, right, top = self._bounds
        width, height = self._size(self._bounds)
        across, down = width / (right - left), height / (top - bottom)
        x0, x1 = ((x - left) * across - self._left for x in (box[0], box[2]))
        y0, y1 = ((top - y) * down - self._top for y in (box[3], box[1]))
        return math.floor(x0), math.floor(y0), math.ceil(x1), math.ceil(y1)

    def _within(self, box: Box) -> tuple[int, int, int, int]:
        (x0, y0, x1, y1), (width, height) = self.pixels(box), self.size
        x0, y0 = min(max(x0, 0), width), min(max(y0, 0), height)
        return x0, y0, min(max(x1, x0), width), min(max(y1, y0), height)

    def cut(self, picture: Image, box: Box) -> Image:
        return picture.crop(self._within(box))

    def samples(self, *, grey: bool = False) -> bytes:
        width, height = self.size
        kind, stride = (raw.FPDFBitmap_Gray, width) if grey else (raw.FPDFBitmap_BGR, 3 * width)
        buffer = (ctypes.c_ubyte * (stride * height))()
        bitmap = raw.FPDFBitmap_CreateEx(width, height, kind, buffer, stride)
        if not bitmap:
            raise PageError("the page cannot be drawn")
        raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xFFFFFFFF)
        turn = -raw.FPDFPage_GetRotation(self._page) % 4
        flags = raw.FPDF_GRAYSCALE if grey else 0
        raw.FPDF_RenderPageBitmap(bitmap, self._page, -self._left, -self._top, *self._size(self._bounds), turn, flags)
        raw.FPDFBitmap_Destroy(bitmap)
        return bytes(buffer)

    def draw(self, *, grey: bool = False) -> Image:
        from PIL import Image

        return Image.frombytes("L" if grey else "RGB", self.size, self.samples(grey=grey))

    def shows(self, ink: Image, glyph: Box) -> bool:
        """Whether enough of a glyph's box has ink to read it by. A sliver at the edge of a cover is not."""
        if min(glyph[2] - glyph[0], glyph[3] - glyph[1]) * self.scale < 0.05:  # its font is missing: ask its neighbours
            return bool(self.cut(ink, grown(glyph, _CELL / self.scale)).getbbox())
        x0, y0, x1, y1 = self.pixels(glyph)
        found = self.cut(ink, glyph).getbbox()
        return bool(found and found[2] - found[0] >= 0.5 * (x1 - x0 - 1) and found[3] - found[1] >= 0.5 * (y1 - y0 - 1))

    def print_in(self, picture: Image, typed: list[Box]) -> Image:
        """White where ink bends, as that of glyphs does and that of rules and shading does not, `typed` aside."""
        from PIL import ImageChops

        grey = picture.convert("L")
        steps = (ImageChops.difference(grey, ImageChops.offset(grey, *by)) for by in ((1, 0), (0, 1)))
        bends = _over(ImageChops.darker(*steps), _SHARP)
        for box in typed:
            bends.paste(0, self._within(box))
        return bends

    def has_print(self, bends: Image, box: Box) -> bool:
        part = self.cut(bends, box)
        if not part.getbbox():
            return False
        padded = part.crop((0, 0, part.width + -part.width % _CELL, part.height + -part.height % _CELL))
        return max(padded.reduce(_CELL).tobytes()) * _CELL**2 >= 255 * _BENDS_OF_A_GLYPH


def added(before: Image, after: Image) -> Image:
    """White where two pictures in colour differ visibly."""
    from PIL import ImageChops

    blue, green, red = ImageChops.difference(before, after).split()
    return _over(ImageChops.lighter(ImageChops.lighter(blue, green), red), _FAINTEST)
