"""Works out the lines of each mark on a drawn page, so that they keep clear of the print."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from auditor.output.marked import Marked
from auditor.output.pictures import Picture

Pixels = tuple[int, int, int, int]
Line = list[tuple[float, float]]

_CIRCLE = [(0.5 + 0.4 * math.cos(n * math.pi / 6), 0.5 + 0.4 * math.sin(n * math.pi / 6)) for n in range(13)]
# In a unit square, from its top left corner. They are lines and not letters, so that they need no font.
SIGNS: dict[str, list[Line]] = {
    "✓": [[(0.1, 0.55), (0.38, 0.85), (0.9, 0.15)]],
    "✗": [[(0.17, 0.17), (0.83, 0.83)], [(0.83, 0.17), (0.17, 0.83)]],
    "?": [
        [(0.24, 0.26), (0.33, 0.11), (0.5, 0.06), (0.68, 0.11), (0.76, 0.27), (0.68, 0.42), (0.5, 0.52), (0.5, 0.64)],
        [(0.5, 0.9), (0.5, 0.92)],
    ],
    "⊘": [_CIRCLE, [(0.22, 0.78), (0.78, 0.22)]],
}
_TALLEST_LINE = 26
"""Pixels. The mark of a whole paragraph or picture is no bolder than that of a figure."""
_SIGN_SIZES = (0.8, 0.62, 0.46)
_CONTRAST = 60
_LONGEST_UNIT = 4
"""In heights of a line."""


@dataclass(frozen=True, slots=True)
class Drawing:
    """One mark, in the pixels of its picture."""

    item: Marked
    area: Pixels
    """The figure and a little room. A box runs round it, and an underline along its foot."""
    sign: Pixels | None
    weight: float

    @property
    def lines(self) -> list[Line]:
        """Those of the sign."""
        return sign_lines(self.item.mark.sign, self.sign) if self.sign else []

    @property
    def extent(self) -> Pixels:
        left, top, right, bottom = self.sign or self.area
        return min(left, self.area[0]), min(top, self.area[1]), max(right, self.area[2]), max(bottom, self.area[3])


def sign_lines(sign: str, square: Sequence[float]) -> list[Line]:
    left, top, right, bottom = square
    return [[(left + x * (right - left), top + y * (bottom - top)) for x, y in line] for line in SIGNS.get(sign, ())]


class Pen:
    """Marks one page. It keeps count of the room that it has used."""

    def __init__(self, picture: Picture) -> None:
        self._picture = picture
        self._page = picture.image.copy()
        self._areas: list[Pixels] = []

    def draw(self, items: Sequence[Marked]) -> list[Drawing]:
        """Those that are in sight, in the same order."""
        boxes = ((item, self._picture.locate(item.place.box)) for item in items if item.place.box)
        areas = [(item, self._area(item, box)) for item, box in boxes if box[0] < box[2] and box[1] < box[3]]
        self._areas = [area for item, area in areas if item.stated]
        for item, (left, top, right, bottom) in areas:
            if item.mark.shape == "underline":
                self._take((left, bottom - 1, right, bottom + 1))
            elif item.mark.shape != "tick":
                self._take((left, top, right, bottom))
        return [self._drawing(item, area) for item, area in areas]

    def is_clear(self, box: Pixels) -> bool:
        """Whether it is on the page and of one shade, as paper is and a shaded cell."""
        left, top, right, bottom = box
        if left < 0 or top < 0 or right > self._page.width or bottom > self._page.height:
            return False
        shades = self._page.crop(box).tobytes()
        return max(shades) - min(shades) < _CONTRAST

    def _take(self, box: Pixels) -> None:
        """Stripes, since an area of one shade would count as clear."""
        left, top, right, bottom = box
        for row in range(top, bottom, 2):
            self._page.paste(0, (left, row, right, row + 1))

    def _area(self, item: Marked, box: Pixels) -> Pixels:
        if item.mark.shape in ("underline", "tick"):
            return box
        left, top, right, bottom = box
        before = next((by for by in (5, 4, 3) if self.is_clear((left - by - 1, top, left - by + 2, bottom))), 2)
        after = next((by for by in (5, 4, 3) if self.is_clear((right + by - 2, top, right + by + 1, bottom))), 2)
        return left - before, top - 1, right + after, bottom + 1

    def _drawing(self, item: Marked, area: Pixels) -> Drawing:
        height = min(max(area[3] - area[1], 10), _TALLEST_LINE)
        sign = None
        if item.mark.sign:
            near = [*_beside(area, height), *_at_corners(area, height)]
            spots = chain(_beside(area, height), self._after_unit(item, area, height), _at_corners(area, height))
            sign = next(filter(self.is_clear, spots), None) or min(near, key=self._harm)
            self._take(sign)
        return Drawing(item, area, sign, round(height / 10, 1))

    def _after_unit(self, item: Marked, area: Pixels, height: int) -> Iterator[Pixels]:
        """Further along the line, but not past a rule or another figure."""
        if not item.unit:
            return
        _, top, right, bottom = area
        size = round(height * _SIGN_SIZES[1])
        level = top + (height - size) // 2
        ahead = (other[0] for other in self._areas if other[0] >= right and other[1] < level + size // 2 < other[3])
        for x in range(right + 1, min([right + _LONGEST_UNIT * height, *ahead])):
            if max(self._picture.image.crop((x, top - 1, x + 1, bottom + 1)).tobytes()) < 200:
                return
            if self.is_clear((x, level, x + size + 2, level + size)):
                yield x + 2, level, x + size + 2, level + size

    def _harm(self, box: Pixels) -> tuple[bool, int]:
        """Where no spot is clear, one that keeps off the figures is best. What is off the page counts as black."""
        left, top, right, bottom = box
        on_a_figure = any(
            a < right - 1 and left + 1 < c and b < bottom - 3 and top + 3 < d for a, b, c, d in self._areas
        )
        return on_a_figure, sum(self._page.crop(box).histogram()[:160])


def _beside(area: Pixels, height: int) -> Iterator[Pixels]:
    """Where a sign may stand, best first. Never before the figure, where a tick would be read as a root."""
    _, top, right, _ = area
    for size in (round(height * share) for share in _SIGN_SIZES):
        level = top + (height - size) // 2
        for gap in (2, 1):
            yield right + gap, level, right + gap + size, level + size


def _at_corners(area: Pixels, height: int) -> Iterator[Pixels]:
    left, top, right, bottom = area
    for size in (round(height * share) for share in _SIGN_SIZES):
        rise = size - height // 6  # a figure's box has some room above its digits
        corners = [(right + 1, top - size // 2), (right - size // 2, top - rise), (right - size, top - rise)]
        corners += [(right - size, top - size - 2), (right - size, bottom - 1), (right - size, bottom + 2)]
        corners += [(left, top - rise), (left, bottom - 1)]
        for x, y in corners:
            yield x, y, x + size, y + size
