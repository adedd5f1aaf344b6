"""The rules and pictures of a PDF page. Word draws a border as a thin filled box, others as a stroke."""

from __future__ import annotations

import ctypes
from typing import Any

import pypdfium2.raw as raw

from auditor.extract.calls import unchecked
from auditor.extract.page import Marks, Rule
from auditor.normalize.text import Box

_Matrix = tuple[float, float, float, float, float, float]
_THIN = 3.2
_MAX_OBJECTS = 30_000
_MAX_SEGMENTS = 4000
_MAX_DEPTH = 6
_of_page = unchecked(raw.FPDFPage_GetObject, raw.FPDF_PAGEOBJECT)
_get_type = unchecked(raw.FPDFPageObj_GetType)
_get_bounds = unchecked(raw.FPDFPageObj_GetBounds)


def _apply(matrices: tuple[_Matrix, ...], x: float, y: float) -> tuple[float, float]:
    for a, b, c, d, e, f in matrices:
        x, y = a * x + c * y + e, b * x + d * y + f
    return x, y


def _matrix(item: Any) -> _Matrix:
    m = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, m)
    return m.a, m.b, m.c, m.d, m.e, m.f


class _Walker:
    def __init__(self, marks: Marks, rules: bool) -> None:
        self.marks = marks
        self.skipped = (raw.FPDF_PAGEOBJ_TEXT,) if rules else (raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH)
        self.budget = _MAX_OBJECTS
        self.floats = [ctypes.c_float() for _ in range(4)]

    def box(self, outer: tuple[_Matrix, ...], x0: float, y0: float, x1: float, y1: float) -> Box:
        if outer:
            (x0, y0), (x1, y1) = _apply(outer, x0, y0), _apply(outer, x1, y1)
        return self.marks.frame.upright(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    def rule(self, box: Box) -> bool:
        """Keeps a thin box as a rule, and says whether it was thin."""
        x0, top, x1, bottom = box
        if bottom - top < _THIN <= x1 - x0:
            self.marks.across.append(Rule((top + bottom) / 2, x0, x1))
        elif x1 - x0 < _THIN <= bottom - top:
            self.marks.down.append(Rule((x0 + x1) / 2, top, bottom))
        return min(x1 - x0, bottom - top) < _THIN

    def walk(self, parent: Any, outer: tuple[_Matrix, ...]) -> None:
        count = raw.FPDFFormObj_CountObjects(parent) if outer else raw.FPDFPage_CountObjects(parent)
        get = raw.FPDFFormObj_GetObject if outer else _of_page
        count = max(min(count, self.budget), 0)
        self.budget -= count
        a, b, c, d = self.floats
        pointers = [ctypes.byref(each) for each in self.floats]
        for index in range(count):
            item = get(parent, index)
            kind = _get_type(item)
            if kind in self.skipped:
                continue
            if kind == raw.FPDF_PAGEOBJ_FORM:
                if len(outer) < _MAX_DEPTH:
                    self.walk(item, (_matrix(item), *outer))
                continue
            _get_bounds(item, *pointers)
            box = self.box(outer, a.value, b.value, c.value, d.value)
            if self.rule(box):
                continue
            if kind == raw.FPDF_PAGEOBJ_IMAGE:
                self.marks.pictures.append(box)
            elif kind == raw.FPDF_PAGEOBJ_PATH:
                self.path(item, outer)

    def path(self, item: Any, outer: tuple[_Matrix, ...]) -> None:
        """A path that is no single rule: a stroked outline, several thin boxes in one, or shading."""
        fill, stroked = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(item, fill, stroked)
        count = raw.FPDFPath_CountSegments(item)
        if count > _MAX_SEGMENTS or (not stroked.value and count <= 5):
            return
        matrices = (_matrix(item), *outer)
        x, y = self.floats[:2]
        runs: list[list[tuple[float, float]]] = []
        for index in range(count):
            segment = raw.FPDFPath_GetPathSegment(item, index)
            kind = raw.FPDFPathSegment_GetType(segment)
            if kind == raw.FPDF_SEGMENT_BEZIERTO:
                return
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            if kind == raw.FPDF_SEGMENT_MOVETO or not runs:
                runs.append([])
            runs[-1].append((x.value, y.value))
        for run in runs:
            if stroked.value:
                for start, end in zip(run, run[1:], strict=False):
                    self.rule(self.box(matrices, *start, *end))
            else:
                xs, ys = zip(*run, strict=True)
                self.rule(self.box(matrices, min(xs), min(ys), max(xs), max(ys)))


def add_drawings(page: Any, marks: Marks, *, rules: bool = True) -> None:
    _Walker(marks, rules).walk(page, ())
