"""Paints a page's fields, text boxes and opaque shapes onto it, and leaves out every comment.

PDFium gives no glyphs for an annotation, but it can flatten annotations into a form, which is then read like the rest
of the page. Flattening changes the document, so it is done on a private copy.
"""

from __future__ import annotations

import ctypes
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pypdfium2.raw as raw

from auditor.errors import PageError
from auditor.extract.annotations import (
    COVERS,
    NORMAL,
    UNSEEN,
    annotations_of,
    is_drawn,
    rectangle_of,
    string_from,
    value_of,
)
from auditor.extract.boxes import area, around, holds, meet
from auditor.extract.drawings import Drawing
from auditor.extract.layers import annotations_turned_off
from auditor.extract.page import Marks
from auditor.extract.remarks import is_a_remark
from auditor.extract.view import Entry, Overlay, View
from auditor.normalize.text import Box, Frame

_TICKED = (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON)
_UNREAD = (raw.FPDF_FORMFIELD_PUSHBUTTON, raw.FPDF_FORMFIELD_SIGNATURE)
_FONT_SIZE = re.compile(r"(\d{1,5}(?:\.\d+)?)\s*Tf")


@contextmanager
def _form_of(view: View) -> Iterator[Any]:
    """PDFium's form filler, which draws the fields and shapes that come with no drawing, as a viewer does."""
    settings = raw.FPDF_FORMFILLINFO(version=2)
    form = raw.FPDFDOC_InitFormFillEnvironment(view.copy, settings)
    raw.FORM_OnAfterLoadPage(view.page, form)
    try:
        yield form
    finally:
        raw.FORM_OnBeforeClosePage(view.page, form)
        raw.FPDFDOC_ExitFormFillEnvironment(form)


def _body(view: View) -> tuple[Box | None, bool]:
    """The box round the page's own text, and whether its lines run up or down the page."""
    sides = [ctypes.c_double() for _ in range(4)]
    boxes = []
    for index in range(raw.FPDFText_CountRects(view.glyphs, 0, -1)):
        raw.FPDFText_GetRect(view.glyphs, index, *sides)
        left, top, right, bottom = (side.value for side in sides)
        boxes.append((left, bottom, right, top))
    angle = raw.FPDFText_GetCharAngle(view.glyphs, 0) if boxes else 0
    return (around(boxes) if boxes else None), abs(math.sin(angle)) > 0.9


class _Sorter:
    """Decides what each annotation of a page adds to it."""

    def __init__(self, view: View, form: Any) -> None:
        self.entries: list[Entry] = []
        self._view, self._form = view, form
        self._body, self._turned = _body(view)

    def is_painted(self, annotation: Any) -> bool:
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        if raw.FPDFAnnot_GetFlags(annotation) & UNSEEN or not meet(self._view.bounds, rectangle_of(annotation)):
            return False
        if kind == raw.FPDF_ANNOT_WIDGET:
            return self._field(annotation)
        if kind == raw.FPDF_ANNOT_FREETEXT:
            return self._text_box(annotation)
        opacity = ctypes.c_float(1)
        raw.FPDFAnnot_GetNumberValue(annotation, b"CA", opacity)
        return kind in COVERS and opacity.value > 0.9 and is_drawn(annotation)

    def _field(self, widget: Any) -> bool:
        kind = raw.FPDFAnnot_GetFormFieldType(self._form, widget)
        if kind in _UNREAD:
            return False
        value = string_from(raw.FPDFAnnot_GetFormFieldValue, self._form, widget) or value_of(widget, b"V")
        if kind in _TICKED:
            state = value_of(widget, b"AS") or (value if kind == raw.FPDF_FORMFIELD_CHECKBOX else "")
            self.entries.append(Entry(rectangle_of(widget), "☐" if state in ("", "Off") else "☒"))
            return False
        return self._entry(widget, value)

    def _text_box(self, annotation: Any) -> bool:
        """A call-out points at the report, and a reply answers a comment, so neither is a part of the report."""
        text, style = value_of(annotation, b"Contents"), f"{value_of(annotation, b'DA')} {value_of(annotation, b'DS')}"
        if value_of(annotation, b"IT") == "FreeTextCallout" or raw.FPDFAnnot_HasKey(annotation, b"IRT"):
            return False
        if is_a_remark(text, style, rectangle_of(annotation), self._body, self._view.bounds, self._turned):
            return False
        return self._entry(annotation, text) or _given_its_ground(annotation)

    def _entry(self, annotation: Any, text: str) -> bool:
        if drawn := is_drawn(annotation):
            self.entries.append(Entry(rectangle_of(annotation)))
        elif text.strip():
            size = _FONT_SIZE.search(value_of(annotation, b"DA"))
            self.entries.append(Entry(rectangle_of(annotation), text, float(size[1]) if size else 0))
        return drawn


def _given_its_ground(text_box: Any) -> bool:
    """Draws the background of a text box that has one and has no drawing, since it hides what is beneath."""
    channels = [ctypes.c_uint() for _ in range(4)]
    if not raw.FPDFAnnot_HasKey(text_box, b"C"):
        return False
    raw.FPDFAnnot_GetColor(text_box, raw.FPDFANNOT_COLORTYPE_Color, *channels)
    red, green, blue, opacity = (channel.value / 255 for channel in channels)
    if opacity < 0.9 or red + green + blue == 0:  # PDFium reads an empty colour as black
        return False
    left, bottom, right, top = rectangle_of(text_box)
    drawing = f"{red:f} {green:f} {blue:f} rg {left:f} {bottom:f} {right - left:f} {top - bottom:f} re f\0"
    return bool(raw.FPDFAnnot_SetAP(text_box, NORMAL, (ctypes.c_ushort * len(drawing))(*map(ord, drawing))))


def _flatten(view: View) -> None:
    """Flattening loses whatever a page inherits, so only the new form is taken, and put on the page as first loaded."""
    raw.FPDFPage_SetMediaBox(view.page, *view.bounds)
    raw.FPDFPage_SetCropBox(view.page, *view.bounds)
    done = raw.FPDFPage_Flatten(view.page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_SUCCESS
    flat = raw.FPDF_LoadPage(view.copy, view.number - 1)
    try:
        form = raw.FPDFPage_GetObject(flat, raw.FPDFPage_CountObjects(flat) - 1)
        if not done or raw.FPDFPageObj_GetType(form) != raw.FPDF_PAGEOBJ_FORM:
            raise PageError("the page's fields and text boxes cannot be read")
        raw.FPDFPage_RemoveObject(flat, form)
        raw.FPDFPageObj_SetMatrix(form, raw.FS_MATRIX(1, 0, 0, 1, 0, 0))
        raw.FPDFPage_InsertObject(view.page, form)
    finally:
        raw.FPDF_ClosePage(flat)


def paint(view: View, data: bytes, password: str | None) -> None:
    """`view` must be of a private copy of `data`."""
    if not area(view.bounds):
        return
    layered = any(raw.FPDFAnnot_HasKey(each, b"OC") for each in annotations_of(view.page))
    off = annotations_turned_off(data, password, view.number) if layered else set()
    with _form_of(view) as form:
        sorter = _Sorter(view, form)
        painted = [at not in off and sorter.is_painted(each) for at, each in enumerate(annotations_of(view.page))]
    for each, is_painted in zip(annotations_of(view.page), painted, strict=False):
        raw.FPDFAnnot_SetFlags(each, 0 if is_painted else raw.FPDF_ANNOT_FLAG_HIDDEN)
    muted = []
    if any(painted):
        _flatten(view)
        texts = Drawing(view.page, view.own, Marks(Frame(view.number)), start=view.own).texts
        muted = [item for _, item, box, _ in texts if not any(holds(entry.box, box) for entry in sorter.entries)]
    view.take(Overlay(sorter.entries, muted))
