"""Boxes, in user space or in a frame: each has its lesser x and y first."""

from __future__ import annotations

from collections.abc import Iterable

from auditor.normalize.text import Box, Word


def box_of(word: Word) -> Box:
    return word.x0, word.top, word.x1, word.bottom


def area(box: Box) -> float:
    return max(box[2] - box[0], 0) * max(box[3] - box[1], 0)


def common(a: Box, b: Box) -> Box:
    """Inside out where they do not meet."""
    return max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])


def around(boxes: Iterable[Box]) -> Box:
    a, b, c, d = zip(*boxes, strict=True)
    return min(a), min(b), max(c), max(d)


def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def meet(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def holds(outer: Box, inner: Box) -> bool:
    """Whether the middle of `inner` lies in `outer`."""
    return 2 * outer[0] < inner[0] + inner[2] < 2 * outer[2] and 2 * outer[1] < inner[1] + inner[3] < 2 * outer[3]


def coincide(a: Box, b: Box) -> bool:
    """Whether one lies on the other, and is no mere neighbour."""
    return meet(a, b) and area(common(a, b)) > 0.3 * min(area(a), area(b))
