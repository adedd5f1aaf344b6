"""Which text may be out of sight, judged without drawing the page. Only ink can then prove that it is."""

from __future__ import annotations

import ctypes
import struct
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from typing import Any

import pypdfium2.raw as raw

from auditor.extract.boxes import area, around, common, holds, meet
from auditor.extract.calls import as_argument, outputs, unchecked
from auditor.extract.drawings import Drawing, Item, Nest, on_page
from auditor.extract.view import View
from auditor.normalize.text import Box

_Colour = tuple[int, int, int, int]
_WHITE = (255, 255, 255, 255)
_NOWHERE = (0.0, 0.0, 0.0, 0.0)
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_ALIKE = 24
"""Of 255: colours that differ by less, in every channel, may be taken for each other."""
_EDGE = 0.45
"""Of its height: how far something must reach into a line of text to hide a glyph."""
_LARGEST = 45
"""In points. Larger text is a watermark, which is not read anyway."""
_MOST_CORNERS = 5
_MOST_AREAS = 3000
_unpack_colour = struct.Struct("4I").unpack

_get_mode = unchecked(raw.FPDFTextObj_GetTextRenderMode)
_get_colour = unchecked(raw.FPDFPageObj_GetFillColor)
_get_clip = unchecked(raw.FPDFPageObj_GetClipPath, ctypes.c_void_p)
_count_paths = unchecked(raw.FPDFClipPath_CountPaths)
_count_corners = unchecked(raw.FPDFClipPath_CountPathSegments)
_get_corner = unchecked(raw.FPDFClipPath_GetPathSegment, ctypes.c_void_p)
_get_point = unchecked(raw.FPDFPathSegment_GetPoint)
_count_marks = unchecked(raw.FPDFPageObj_CountMarks)


@dataclass(slots=True)
class Suspects:
    unpainted: list[Item] = field(default_factory=list)
    """Text that is set not to be painted, as a scanner's is."""
    doubted: list[Item] = field(default_factory=list)
    covers: list[Item] = field(default_factory=list)
    """What is painted over some of the doubted text."""


class _Clips:
    """Objects share their clipping paths, so each path is measured once, and known by its first corner's address."""

    def __init__(self) -> None:
        self._paths: dict[int, tuple[Box, bool]] = {}
        self._point = (ctypes.c_float * 2)()
        self._out = outputs(self._point)

    def _measured(self, clip: Any, path: int) -> tuple[Box, bool]:
        points = []
        for index in range(_count_corners(clip, path)):
            _get_point(as_argument(_get_corner(clip, path, index)), *self._out)
            x, y = self._point
            points.append((x, y, x, y))
        return (around(points) if points else _NOWHERE), len(points) <= _MOST_CORNERS

    def window(self, item: Any, nest: Nest, within: Box, *, surely: bool) -> Box:
        """The part of `within` where an object may show, or where it surely does: nowhere, if a path is no box."""
        clip = as_argument(_get_clip(item))
        for path in range(_count_paths(clip)):
            key = _get_corner(clip, path, 0)
            box, is_a_box = self._paths.get(key) or self._paths.setdefault(key, self._measured(clip, path))
            within = common(within, on_page(box, nest) if nest else box) if is_a_box or not surely else _NOWHERE
        return within

    def of_forms(self, nest: Nest, within: Box, *, surely: bool) -> Box:
        for depth, (form, _) in enumerate(nest, 1):
            within = self.window(form, nest[depth:], within, surely=surely)
        return within


class _Search:
    def __init__(self, bounds: Box) -> None:
        self.found = Suspects()
        self._bounds = bounds
        self._clips = _Clips()
        self._channels = (ctypes.c_uint * 4)()
        self._out = outputs(self._channels)
        self._doubted: dict[int, Item] = {}
        self._lines: list[tuple[float, Box, _Colour, Item]] = []
        """The text that is painted and within bounds: the height of its middle, its core, its colour and itself."""

    def _colour(self, item: Any) -> _Colour:
        return _unpack_colour(self._channels) if _get_colour(item, *self._out) else _WHITE

    def by_itself(self, texts: list[Item], largest: float, layers: bool) -> None:
        """Text that is unpainted, clipped, off the page, or perhaps on a layer that is off."""
        last: Nest = ()
        outer = self._bounds
        for text in texts:
            _, item, (x0, y0, x1, y1), nest = text
            size = x1 - x0 if x1 - x0 < y1 - y0 else y1 - y0
            if not 0 < size < largest:
                continue
            colour = self._colour(item)
            if _get_mode(item) in _UNPAINTED or (not colour[3] and not _get_mode(item)):
                self.found.unpainted.append(text)
                continue
            if nest is not last:
                last, outer = nest, self._clips.of_forms(nest, self._bounds, surely=True)
            left, bottom, right, top = self._clips.window(item, nest, outer, surely=True)
            edge = _EDGE * size
            x0, y0, x1, y1 = core = x0 + edge, y0 + edge, x1 - edge, y1 - edge
            if x0 < left or y0 < bottom or x1 > right or y1 > top or (layers and (nest or _count_marks(item))):
                self._doubted[id(text)] = text
            self._lines.append(((y0 + y1) / 2, core, colour, text))

    def by_areas(self, fills: list[Item], pictures: list[Item]) -> None:
        """Text under something that may be opaque, or in the colour of what it lies on."""
        lines = sorted(self._lines, key=lambda line: line[0])
        middles = [line[0] for line in lines]
        reach = max((core[3] - middle for middle, core, _, _ in lines), default=0)
        areas = [(fill, self._colour(fill[1])) for fill in fills[-_MOST_AREAS:]]
        areas += [(picture, _WHITE) for picture in pictures[-_MOST_AREAS:]]
        grounds: dict[int, _Colour] = {}
        for painted, colour in sorted(areas, key=lambda pair: pair[0][0]):
            order, _, box, _ = painted
            near = lines[bisect_left(middles, box[1] - reach) : bisect_right(middles, box[3] + reach)]
            met = [(core, text) for _, core, _, text in near if meet(core, box)] if colour[3] > 255 - _ALIKE else []
            grounds |= {id(text): colour for core, text in met if text[0] >= order and holds(box, core)}
            if under := [(core, text) for core, text in met if text[0] < order]:
                self._cover(painted, under)
        for _, _, colour, text in lines:
            ground = grounds.get(id(text), _WHITE)
            if colour[3] < _ALIKE or (abs(colour[1] - ground[1]) < _ALIKE and _alike(colour, ground)):
                self._doubted[id(text)] = text
        self.found.doubted = list(self._doubted.values())

    def _cover(self, cover: Item, under: list[tuple[Box, Item]]) -> None:
        order, item, box, nest = cover
        box = self._clips.window(item, nest, self._clips.of_forms(nest, box, surely=False), surely=False)
        if covered := {id(text): text for core, text in under if meet(core, box)}:
            self._doubted |= covered
            self.found.covers.append((order, item, box, nest))


def _alike(a: _Colour, b: _Colour) -> bool:
    return all(abs(x - y) < _ALIKE for x, y in zip(a[:3], b[:3], strict=True))


def suspects(drawing: Drawing, bounds: Box, scale: float, *, layers: bool) -> Suspects:
    """`layers` says whether the document has a layer that is off. PDFium tells which only by drawing."""
    search = _Search(bounds)
    search.by_itself(drawing.texts, _LARGEST / scale, layers)
    search.by_areas(drawing.fills, drawing.pictures)
    return search.found


def may_be_a_searchable_scan(view: View) -> bool:
    """A glance, cheap enough for any page: its text is unpainted, or it starts or ends with a full-page picture."""
    for index in (view.own_glyphs // 2, view.own_glyphs // 2 + 2):
        if raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(view.glyphs, index)) in _UNPAINTED:
            return True
    sides = [ctypes.c_float() for _ in range(4)]
    for index in {0, view.own - 1}:
        item = raw.FPDFPage_GetObject(view.page, index)
        if raw.FPDFPageObj_GetType(item) == raw.FPDF_PAGEOBJ_IMAGE and raw.FPDFPageObj_GetBounds(item, *sides):
            left, bottom, right, top = (side.value for side in sides)
            if area((left, bottom, right, top)) > 0.8 * area(view.bounds):
                return True
    return False
