"""The rules and pictures of a PDF page, and what is painted over what.

Word draws a border as a thin filled box, others as a stroke.
"""

from __future__ import annotations

import ctypes
import struct
from typing import Any

import pypdfium2.raw as raw

from auditor.extract.boxes import around
from auditor.extract.calls import as_argument, handle_of, outputs, unchecked
from auditor.extract.page import Marks, Rule
from auditor.normalize.text import Box

Matrix = tuple[float, float, float, float, float, float]
Nest = tuple[tuple[Any, Matrix], ...]
"""The forms that an object lies in, innermost first."""
Item = tuple[int, Any, Box, Nest]
"""An object of the page: its place in the order of painting, its handle, its box in user space, and its forms."""

_THIN = 3.2
_MAX_OBJECTS = 30_000
_MAX_SEGMENTS = 4000
_MAX_DEPTH = 6
_TEXT, _PATH, _IMAGE, _FORM = (
    raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM,
)  # fmt: skip
_unpack_box, _unpack_point, _unpack_matrix = (struct.Struct(form).unpack_from for form in ("4f", "2f", "6f"))
_count_in_form = unchecked(raw.FPDFFormObj_CountObjects)
_of_form = unchecked(raw.FPDFFormObj_GetObject, ctypes.c_void_p)
_of_page = unchecked(raw.FPDFPage_GetObject, ctypes.c_void_p)
_get_type = unchecked(raw.FPDFPageObj_GetType)
_get_bounds = unchecked(raw.FPDFPageObj_GetBounds)
_get_matrix = unchecked(raw.FPDFPageObj_GetMatrix)
_get_draw_mode = unchecked(raw.FPDFPath_GetDrawMode)
_get_width = unchecked(raw.FPDFPageObj_GetStrokeWidth)
_count_segments = unchecked(raw.FPDFPath_CountSegments)
_get_segment = unchecked(raw.FPDFPath_GetPathSegment, ctypes.c_void_p)
_get_segment_type = unchecked(raw.FPDFPathSegment_GetType)
_get_point = unchecked(raw.FPDFPathSegment_GetPoint)


def on_page(box: Box, nest: Nest) -> Box:
    """The box with these opposite corners, brought out of its forms."""
    x0, y0, x1, y1 = box
    for _, (a, b, c, d, e, f) in nest:
        x0, y0, x1, y1 = a * x0 + c * y0 + e, b * x0 + d * y0 + f, a * x1 + c * y1 + e, b * x1 + d * y1 + f
    if x0 > x1:
        x0, x1 = x1, x0
    return (x0, y0, x1, y1) if y0 < y1 else (x0, y1, x1, y0)


class Drawing:
    """Adds a page's rules and pictures to `marks`. Objects from index `own` on are annotations, which give neither."""

    def __init__(self, page: Any, own: int, marks: Marks, *, pictures_only: bool = False, start: int = 0) -> None:
        self.texts: list[Item] = []
        self.fills: list[Item] = []
        """The paths that paint an area in one colour."""
        self.pictures: list[Item] = []
        """Images, gradients and broad strokes: areas whose colour is not known."""
        self.strokes: list[Any] = []
        """The objects that rules may have come from."""
        self._marks = marks
        self._skipped = (_TEXT, _PATH) if pictures_only else ()
        self._thin = _THIN / marks.frame.scale
        self._order = 0
        self._budget = _MAX_OBJECTS
        self._numbers, self._flags = (ctypes.c_float * 6)(), (ctypes.c_int * 2)()
        self._out, self._out_flags = outputs(self._numbers), outputs(self._flags)
        self._walk(_of_page, handle_of(page), range(start, own), ())
        self._marks, self._budget = Marks(marks.frame), _MAX_OBJECTS
        self._walk(_of_page, handle_of(page), range(own, raw.FPDFPage_CountObjects(page)), ())

    def _walk(self, get: Any, parent: Any, indexes: range, nest: Nest) -> None:
        indexes = indexes[: self._budget]
        self._budget -= len(indexes)
        numbers, (a, b, c, d, _, _) = self._numbers, self._out
        for index in indexes:
            item = as_argument(get(parent, index))
            kind = _get_type(item)
            if kind in self._skipped:
                continue
            if kind == _FORM:
                if len(nest) < _MAX_DEPTH:
                    self._walk(_of_form, item, range(_count_in_form(item)), (self._placed(item), *nest))
                continue
            _get_bounds(item, a, b, c, d)
            box = on_page(_unpack_box(numbers), nest) if nest else _unpack_box(numbers)
            if kind == _TEXT:
                self.texts.append((self._order, item, box, nest))
            elif self._rule(box):
                self.strokes.append(item)
            else:
                self._order += 1
                self._area(kind, (self._order, item, box, nest))

    def _placed(self, item: Any) -> tuple[Any, Matrix]:
        _get_matrix(item, self._out[0])
        return item, _unpack_matrix(self._numbers)

    def _rule(self, box: Box) -> bool:
        """Keeps a thin box as a rule, and says whether it was thin."""
        narrow, low = box[2] - box[0] < self._thin, box[3] - box[1] < self._thin
        if narrow != low:
            x0, top, x1, bottom = self._marks.frame.upright(*box)
            if bottom - top < x1 - x0:
                self._marks.across.append(Rule((top + bottom) / 2, x0, x1))
            else:
                self._marks.down.append(Rule((x0 + x1) / 2, top, bottom))
        return narrow or low

    def _area(self, kind: int, item: Item) -> None:
        if kind == _PATH:
            self._path(item)
            return
        self.pictures.append(item)
        if kind == _IMAGE:
            self._marks.pictures.append(self._marks.frame.upright(*item[2]))

    def _path(self, item: Item) -> None:
        """A path that is no single rule: a stroked outline, several thin boxes in one, or shading."""
        order, path, _, nest = item
        _get_draw_mode(path, *self._out_flags)
        filled, stroked = self._flags
        count = _count_segments(path)
        runs = self._runs(path, count) if count <= _MAX_SEGMENTS and (stroked or count > 5) else []
        inner = (self._placed(path), *nest) if runs or stroked else nest
        if stroked:
            self._stroke(item, runs, inner)
        if not stroked and runs:
            boxes = [on_page(around([(*point, *point) for point in run]), inner) for run in runs]
            broad = [(order, path, box, nest) for box in boxes if not self._rule(box)]
            self.fills += broad
            self.strokes += [] if broad else [path]
        elif filled:
            self.fills.append(item)

    def _stroke(self, item: Item, runs: list[list[tuple[float, float]]], inner: Nest) -> None:
        self.strokes.append(item[1])
        for run in runs:
            for start, end in zip(run, run[1:], strict=False):
                self._rule(on_page(start + end, inner))
        _get_width(item[1], self._out[0])
        left, bottom, right, top = on_page((0, 0, self._numbers[0], self._numbers[0]), inner)
        if max(right - left, top - bottom) > 1.5 * self._thin:
            self.pictures.append(item)

    def _runs(self, path: Any, count: int) -> list[list[tuple[float, float]]]:
        """The corners of each part of a path. None, if it has a curve."""
        x, y = self._out[:2]
        runs: list[list[tuple[float, float]]] = []
        for index in range(count):
            segment = as_argument(_get_segment(path, index))
            kind = _get_segment_type(segment)
            if kind == raw.FPDF_SEGMENT_BEZIERTO:
                return []
            _get_point(segment, x, y)
            if kind == raw.FPDF_SEGMENT_MOVETO or not runs:
                runs.append([])
            runs[-1].append(_unpack_point(self._numbers))
        return runs
