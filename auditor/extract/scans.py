"""A glance, cheap enough for any page, at whether it is a scan that a scanner has given text."""

from __future__ import annotations

import ctypes
from typing import Any

import pypdfium2.raw as raw

from auditor.extract.boxes import area
from auditor.extract.hiding import UNPAINTED
from auditor.extract.view import View

_ENDS = 3
"""Objects at each end of a page. A scan is painted before its text or after it, at most behind a blank ground."""
_MAX_DEPTH = 3


def _ends(count: int) -> set[int]:
    return {*range(count)[:_ENDS], *range(count)[-_ENDS:]}


def _is_pictorial(item: Any, depth: int = 0) -> bool:
    kind = raw.FPDFPageObj_GetType(item)
    if kind != raw.FPDF_PAGEOBJ_FORM or depth == _MAX_DEPTH:
        return bool(kind == raw.FPDF_PAGEOBJ_IMAGE)
    inside = (raw.FPDFFormObj_GetObject(item, index) for index in _ends(raw.FPDFFormObj_CountObjects(item)))
    return any(_is_pictorial(each, depth + 1) for each in inside)


def _fills(item: Any, view: View) -> bool:
    sides = [ctypes.c_float() for _ in range(4)]
    raw.FPDFPageObj_GetBounds(item, *sides)
    left, bottom, right, top = (side.value for side in sides)
    return area((left, bottom, right, top)) > 0.8 * area(view.bounds)


def may_be_a_searchable_scan(view: View) -> bool:
    """It has a picture, and either unpainted text or text beneath it. A drawing with unpainted text has no picture."""
    probes = (raw.FPDFText_GetTextObject(view.glyphs, view.own_glyphs // 2 + step) for step in (0, 2))
    if any(raw.FPDFTextObj_GetTextRenderMode(text) in UNPAINTED for text in probes):
        return any(_is_pictorial(raw.FPDFPage_GetObject(view.page, index)) for index in _ends(view.own))
    last = raw.FPDFPage_GetObject(view.page, view.own - 1)
    return _fills(last, view) and _is_pictorial(last)
