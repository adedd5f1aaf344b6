"""The part of a page that an object's clipping paths leave to it."""

from __future__ import annotations

import ctypes
from itertools import repeat
from typing import Any

import pypdfium2.raw as raw

from auditor.extract.boxes import around, common
from auditor.extract.calls import as_argument, outputs, unchecked
from auditor.extract.drawings import Nest, on_page
from auditor.normalize.text import Box

_NOWHERE = (0.0, 0.0, 0.0, 0.0)
_MOST_CORNERS = 5

_get_clip = unchecked(raw.FPDFPageObj_GetClipPath, ctypes.c_void_p)
_count_paths = unchecked(raw.FPDFClipPath_CountPaths)
_count_corners = unchecked(raw.FPDFClipPath_CountPathSegments)
_get_corner = unchecked(raw.FPDFClipPath_GetPathSegment, ctypes.c_void_p)
_get_point = unchecked(raw.FPDFPathSegment_GetPoint)


class Clips:
    """Gives where an object may show or, if `surely`, where it is sure to: nowhere, under a path that is no box.

    Objects share their clipping paths, so each path is measured once, and known by the address of its first corner.
    """

    def __init__(self, *, surely: bool) -> None:
        self._surely = surely
        self._paths: dict[int, Box] = {}
        self._last: tuple[list[int], Box, Box] = [], _NOWHERE, _NOWHERE
        self._point = (ctypes.c_float * 2)()
        self._out = outputs(self._point)

    def _measured(self, clip: Any, path: int) -> Box:
        count = _count_corners(clip, path)
        if count < 1 or (self._surely and count > _MOST_CORNERS):
            return _NOWHERE
        if self._surely:  # two opposite corners
            return on_page(self._corner(clip, path, 0) + self._corner(clip, path, count // 2), ())
        corners = [self._corner(clip, path, index) for index in range(count)]
        return around(corner + corner for corner in corners)

    def _corner(self, clip: Any, path: int, index: int) -> tuple[float, float]:
        _get_point(as_argument(_get_corner(clip, path, index)), *self._out)
        return self._point[0], self._point[1]

    def window(self, item: Any, nest: Nest, within: Box) -> Box:
        clip = as_argument(_get_clip(item))
        count = _count_paths(clip)
        if count < 1:
            return within
        keys = list(map(_get_corner, repeat(clip), range(count), repeat(0)))
        if keys != self._last[0] or within is not self._last[1]:
            window = within
            for path, key in enumerate(keys):
                box = self._paths.get(key) or self._paths.setdefault(key, self._measured(clip, path))
                window = common(window, on_page(box, nest) if nest else box)
            self._last = keys, within, window
        return self._last[2]

    def of_forms(self, nest: Nest, within: Box) -> Box:
        for depth, (form, _) in enumerate(nest, 1):
            within = self.window(form, nest[depth:], within)
        return within
