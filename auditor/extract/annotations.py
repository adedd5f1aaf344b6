"""The annotations of a page, as PDFium gives them."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from typing import Any

import pypdfium2.raw as raw

from auditor.normalize.text import Box

COVERS = (
    raw.FPDF_ANNOT_SQUARE, raw.FPDF_ANNOT_CIRCLE, raw.FPDF_ANNOT_POLYGON, raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_INK,
    raw.FPDF_ANNOT_LINE,
)  # fmt: skip
UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW
NORMAL = raw.FPDF_ANNOT_APPEARANCEMODE_NORMAL
_WRITTEN = (raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_WIDGET)


def annotations_of(page: Any) -> Iterator[Any]:
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        if annotation := raw.FPDFPage_GetAnnot(page, index):
            try:
                yield annotation
            finally:
                raw.FPDFPage_CloseAnnot(annotation)


def string_from(function: Any, *arguments: Any) -> str:
    size = function(*arguments, None, 0)
    buffer = (ctypes.c_ushort * (size // 2 + 1))()
    function(*arguments, buffer, size)
    return bytes(buffer)[: max(size - 2, 0)].decode("utf-16-le", "replace")


def value_of(annotation: Any, key: bytes) -> str:
    return string_from(raw.FPDFAnnot_GetStringValue, annotation, key)


def rectangle_of(annotation: Any) -> Box:
    r = raw.FS_RECTF()
    raw.FPDFAnnot_GetRect(annotation, r)
    return min(r.left, r.right), min(r.bottom, r.top), max(r.left, r.right), max(r.bottom, r.top)


def is_drawn(annotation: Any) -> bool:
    return bool(raw.FPDFAnnot_GetAP(annotation, NORMAL, None, 0) > 2)


def has_any(page: Any, *, covers: bool) -> bool:
    """Whether a page shows a field or a text box or, if `covers`, a shape or stamp that may hide something."""
    for each in annotations_of(page):
        kind = raw.FPDFAnnot_GetSubtype(each)
        wanted = value_of(each, b"FT") != "Sig" if kind in _WRITTEN else covers and kind in COVERS
        if wanted and not raw.FPDFAnnot_GetFlags(each) & UNSEEN:
            return True
    return False
