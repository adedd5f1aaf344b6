"""The marks that every output puts on a figure, and where they go on a drawn page."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from auditor.results import Place, Standing

Box = tuple[float, float, float, float]
Shape = Literal["tick", "underline", "box", "dashed-box"]


@dataclass(frozen=True, slots=True)
class Mark:
    """How one standing is shown. The shape alone tells it from the others."""

    name: str
    shape: Shape
    sign: str
    """Stands beside the figure. Empty for none."""
    colour: str
    """As "#rrggbb". Each is dark enough for text on white."""
    meaning: str


MARKS: dict[Standing, Mark] = {
    "confirmed": Mark("confirmed", "tick", "✓", "#137a3a", "follows from its inputs as they are printed"),
    "input": Mark("input", "underline", "", "#1558d6", "taken as printed"),
    "wrong": Mark("wrong", "box", "✗", "#c5221f", "does not follow from its inputs or from the rules"),
    "open": Mark("not checked", "dashed-box", "?", "#b06000", "could not be checked"),
}
"""In the order of a legend. A figure of no bearing has no mark."""


@dataclass(frozen=True, slots=True)
class Frame:
    """How a page of a PDF is drawn. `Picture.frame` and `Pages.frame` give one."""

    bounds: Box
    """The part of user space that is shown: left, bottom, right, top."""
    turn: int
    """Clockwise degrees from user space. As a viewer shows the page, this is its /Rotate."""

    @property
    def size(self) -> tuple[float, float]:
        """Width and height as drawn, in points."""
        left, bottom, right, top = self.bounds
        return (top - bottom, right - left) if self.turn % 180 else (right - left, top - bottom)

    def locate(self, box: Box) -> Box:
        """Left, top, right and bottom as fractions of the drawing, from its top left corner and kept within it."""
        (x0, y0), (x1, y1) = self._point(box[0], box[1]), self._point(box[2], box[3])
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)

    def _point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.bounds
        across, down = (x - left) / (right - left), (top - y) / (top - bottom)
        for _ in range(self.turn // 90 % 4):
            across, down = 1 - down, across
        return min(1, max(0, across)), min(1, max(0, down))


def fractions(place: Place, frame: Frame) -> Box | None:
    """Left, top, right and bottom of `place` as fractions of its drawn page. None if it has no box in sight."""
    if place.box is None:
        return None
    left, top, right, bottom = frame.locate(place.box)
    return (left, top, right, bottom) if left < right and top < bottom else None
