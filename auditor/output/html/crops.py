"""Cuts out the part of a page that holds some figures: plain, or with a finding boxed and its inputs numbered."""

from __future__ import annotations

import bisect
import functools
import io
from collections.abc import Sequence
from dataclasses import dataclass

from PIL import Image, ImageChops, ImageDraw, ImageFont

from auditor.output.pictures import Box, Picture

Pixels = tuple[int, int, int, int]
Span = tuple[int, int]

# Sixteen colours keep a crop to a few kilobytes, which decides the size of a page with a thousand reports.
_GREYS = 8
_YELLOWS = 5
_RED, _BLUE, _WHITE = _GREYS + _YELLOWS, _GREYS + _YELLOWS + 1, _GREYS - 1
_PALETTE = [
    *(round(255 * step / (_GREYS - 1)) for step in range(_GREYS) for _ in "rgb"),
    *(round(channel * step / (_YELLOWS - 1)) for step in range(_YELLOWS) for channel in (255, 240, 150)),
    *(197, 34, 31),
    *(21, 88, 214),
]
_TO_GREY = [round(level / 255 * (_GREYS - 1)) for level in range(256)]
_FEW_GREYS = (0, 2, 5, _WHITE)
_TO_FEW_GREYS = [_FEW_GREYS[bisect.bisect((64, 136, 216), level)] for level in range(256)]
_TO_YELLOW = [_GREYS + round(level / 255 * (_YELLOWS - 1)) for level in range(256)]
_TO_INK = [255 * (level < 215) for level in range(256)]
_TO_SOLID_INK = [255 * (level < 60) for level in range(256)]
_MARGIN = 26
_BREAK = 18
_LINE = 24
"""A line of ordinary text, in pixels."""
_SHORTEST_CUT = 10 * _LINE
"""Leaving out a few rows saves little, and can put a row under the wrong sub-heading."""


@dataclass(frozen=True, slots=True)
class Mark:
    box: Box
    number: int | None
    """The input's number in the key. None for the figure that the finding is about."""


@dataclass(frozen=True, slots=True)
class Crop:
    png: bytes
    width: int
    height: int


@dataclass(frozen=True, slots=True)
class Strips:
    """The parts of a page that are shown, one above the other."""

    spans: list[Span]
    sides: Span

    @classmethod
    def around(cls, page: Image.Image, boxes: Sequence[Pixels]) -> Strips:
        ink = page.point(_TO_INK)
        spans = _spans(ink, boxes)
        return cls(spans, _sides(ink, spans, boxes))

    @classmethod
    def whole(cls, page: Image.Image, boxes: Sequence[Pixels]) -> Strips:
        """All but the blank margins."""
        extents = [*boxes, page.point(_TO_INK).getbbox() or (0, 0, page.width, _LINE)]
        left, top = (max(min(each[side] for each in extents) - _MARGIN, 0) for side in (0, 1))
        right, bottom = (max(each[side] for each in extents) + _MARGIN for side in (2, 3))
        return cls([(top, min(bottom, page.height))], (left, min(right, page.width)))

    def shift(self, row: int) -> tuple[int, int]:
        """How far right and down the strip that holds a row of the page has moved."""
        above = [span for span in self.spans[:-1] if span[1] <= row]
        return -self.sides[0], sum(bottom - top + _BREAK for top, bottom in above) - self.spans[len(above)][0]

    def of(self, page: Image.Image) -> Image.Image:
        return _stacked([page.crop((self.sides[0], top, self.sides[1], bottom)) for top, bottom in self.spans])


def plain(page: Image.Image, strips: Strips) -> Crop:
    """In four greys, which halves the size."""
    shades = page.point(_TO_FEW_GREYS)
    shades.putpalette(_PALETTE)
    return _packed(strips.of(shades).remap_palette(list(_FEW_GREYS)), bits=2)


def crop(picture: Picture, marks: Sequence[Mark]) -> Crop:
    """The strips of the page that hold `marks` and their table's header, with what lies between cut out."""
    page = picture.image
    boxes = [picture.locate(mark.box) for mark in marks]
    marked = _marked(page, page.point(_TO_INK), list(zip((mark.number for mark in marks), boxes, strict=True)))
    return _packed(Strips.around(page, boxes).of(marked), bits=4)


def _packed(image: Image.Image, bits: int) -> Crop:
    png = io.BytesIO()
    image.save(png, "PNG", bits=bits)
    return Crop(png.getvalue(), image.width, image.height)


def _marked(page: Image.Image, ink: Image.Image, marks: Sequence[tuple[int | None, Pixels]]) -> Image.Image:
    result = page.point(_TO_GREY)
    draw = ImageDraw.Draw(result)
    for number, box in sorted(marks, key=lambda mark: mark[0] is None):
        area = _grown(box, 4 if number is None else 2)
        under = page.crop(area)
        if number is None:
            result.paste(under.point(_TO_YELLOW), area)
        draw.rectangle(area, outline=_RED if number is None else _BLUE, width=4 if number is None else 2)
        # The frame passes behind the print, so that it hides no sign or digit next to the figure.
        result.paste(0, area, under.point(_TO_SOLID_INK))
    result.putpalette(_PALETTE)
    for number, box in marks:
        if number is not None:
            _draw_number(ImageDraw.Draw(result), ink, _grown(box, 2), number)
    return result


def _spans(ink: Image.Image, boxes: Sequence[Pixels]) -> list[Span]:
    """The ranges of rows to show, top to bottom."""
    inked = ink.getprojection()[1]
    # Vertical rules run unchanged from row to row, so the rows that cross no text are those that differ least.
    change = ImageChops.difference(ink, ImageChops.offset(ink, 0, 1)).resize((1, ink.height), Image.Resampling.BOX)
    busy = change.tobytes()

    def cut(row: int, direction: int) -> int:
        rows = [min(max(row + direction * step, 0), ink.height - 1) for step in range(_LINE + _LINE // 2)]
        return min(rows, key=lambda y: (inked[y], sum(busy[max(y - 2, 0) : y + 3])))

    wanted = []
    for top, bottom in {(box[1], box[3]) for box in boxes}:
        wanted.append((top - 2 * _LINE, bottom + _LINE))
        start = _block_start(inked, min(top, ink.height - 1))
        if top - start > _LINE:
            wanted.append((start - _LINE // 2, min(start + 4 * _LINE, bottom)))
    spans: list[Span] = []
    for top, bottom in sorted((cut(top, -1), cut(bottom, 1) + 1) for top, bottom in wanted):
        if spans and top - spans[-1][1] < _SHORTEST_CUT:
            spans[-1] = (spans[-1][0], max(spans[-1][1], bottom))
        else:
            spans.append((top, bottom))
    return spans


def _block_start(inked: Sequence[int], row: int) -> int:
    """The top of the table or paragraph that `row` is in."""

    def climb(widest_gap: int) -> int:
        start = row
        while any(inked[max(start - 1 - widest_gap, 0) : start]):
            start -= 1
        return start

    ruled = climb(0)  # Vertical rules leave no blank row between a cell and its header.
    return ruled if row - ruled > _LINE else climb(_LINE)


def _sides(ink: Image.Image, spans: Sequence[Span], boxes: Sequence[Pixels]) -> Span:
    extents = [*boxes, *filter(None, (ink.crop((0, top, ink.width, bottom)).getbbox() for top, bottom in spans))]
    return max(min(e[0] for e in extents) - _MARGIN, 0), min(max(e[2] for e in extents) + _MARGIN, ink.width)


def _draw_number(draw: ImageDraw.ImageDraw, ink: Image.Image, box: Pixels, number: int) -> None:
    """Beside `box`, wherever it hides the least. Its own line, which holds its sign and unit, counts most."""
    left, top, right, bottom = box
    width, height = 6 + 10 * len(str(number)), 18
    corners = ((left - width, top), (right, top), (left, top - height), (left, bottom))
    spots = [(x, y, x + width, y + height) for x, y in corners]
    spot = min(spots, key=lambda spot: (min(spot) < 0, ink.crop(spot).histogram()[255] * (4 if spot[1] == top else 1)))
    draw.rounded_rectangle(spot, 4, fill=_BLUE)
    draw.text((spot[0] + width / 2 + 1, spot[1] + height / 2), str(number), _WHITE, _font(), anchor="mm")


def _stacked(strips: Sequence[Image.Image]) -> Image.Image:
    """One above the other, with a zigzag wherever part of the page is left out."""
    width = strips[0].width
    result = Image.new("P", (width, sum(strip.height + _BREAK for strip in strips) - _BREAK), _WHITE)
    result.putpalette(_PALETTE)
    draw = ImageDraw.Draw(result)
    top = 0
    for strip in strips:
        result.paste(strip, (0, top))
        top += strip.height + _BREAK
        draw.line([(x, top - _BREAK + 6 + x % 16 * 3 // 4) for x in range(0, width + 16, 8)], _FEW_GREYS[2], 2)
    return result


def _grown(box: Pixels, by: int) -> Pixels:
    """Less so up and down, where the next line of text is near."""
    return box[0] - 2 * by, box[1] - by, box[2] + 2 * by, box[3] + by


@functools.cache
def _font() -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(16)
