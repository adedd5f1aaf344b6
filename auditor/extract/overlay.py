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
from itertools import pairwise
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
from auditor.extract.boxes import area, around, coincide, meet
from auditor.extract.clips import Clips
from auditor.extract.drawings import Drawing
from auditor.extract.layers import annotations_turned_off
from auditor.extract.page import Marks
from auditor.extract.remarks import is_a_remark, is_a_reviewers
from auditor.extract.view import Entry, Overlay, View, take_off
from auditor.normalize.text import Box, Frame

_TICKED = (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON)
_UNREAD = (raw.FPDF_FORMFIELD_PUSHBUTTON, raw.FPDF_FORMFIELD_SIGNATURE)
_EVERYWHERE = (-1e6, -1e6, 1e6, 1e6)
_COMB = 1 << 24
"""The flag of a field that sets each glyph in a box of its own, so that its drawing shows no words."""
_FONT_SIZE = re.compile(r"(\d{1,5}(?:\.\d+)?)\s*Tf")


def _wide(text: str) -> Any:
    data = f"{text}\0".encode("utf-16-le", "replace")
    return (ctypes.c_ushort * (len(data) // 2)).from_buffer_copy(data)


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


def _keep_its_tick(annotation: Any) -> None:
    """The form filler clears a check box that has only a value, where a viewer shows it ticked."""
    if (
        value_of(annotation, b"FT") == "Btn"
        and not value_of(annotation, b"AS")
        and (value := value_of(annotation, b"V"))
    ):
        raw.FPDFAnnot_SetStringValue(annotation, b"AS", _wide(value))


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
        self.drawn: set[Entry] = set()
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
        is_a_comb = raw.FPDFAnnot_GetFormFieldFlags(self._form, widget) & _COMB and kind == raw.FPDF_FORMFIELD_TEXTFIELD
        return self._entry(widget, value, is_drawn(widget) and not is_a_comb)

    def _text_box(self, annotation: Any) -> bool:
        """A call-out points at the report, and a reply answers a comment, so neither is a part of the report."""
        text, style = value_of(annotation, b"Contents"), f"{value_of(annotation, b'DA')} {value_of(annotation, b'DS')}"
        if value_of(annotation, b"IT") == "FreeTextCallout" or raw.FPDFAnnot_HasKey(annotation, b"IRT"):
            return False
        if is_a_reviewers(f"{value_of(annotation, b'T')} {value_of(annotation, b'Subj')}"):
            return False
        if is_a_remark(text, style, rectangle_of(annotation), self._body, self._view.bounds, self._turned):
            return False
        return self._entry(annotation, text, is_drawn(annotation)) or _given_its_ground(annotation)

    def _entry(self, annotation: Any, text: str, drawn: bool) -> bool:
        size = _FONT_SIZE.search(value_of(annotation, b"DA"))
        self.entries.append(Entry(rectangle_of(annotation), text.strip(), float(size[1]) if size else 0))
        if drawn:
            self.drawn.add(self.entries[-1])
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
    drawing = f"{red:f} {green:f} {blue:f} rg {left:f} {bottom:f} {right - left:f} {top - bottom:f} re f"
    return bool(raw.FPDFAnnot_SetAP(text_box, NORMAL, _wide(drawing)))


def _unclip(form: Any, page: Box) -> None:
    """Stretches over the whole page any clipping that the page's own content left in force."""
    left, bottom, right, top = window = Clips(surely=False).window(form, (), _EVERYWHERE)
    if area(window):
        across, up = (page[2] - page[0]) / (right - left), (page[3] - page[1]) / (top - bottom)
        raw.FPDFPageObj_TransformClipPath(form, across, 0, 0, up, page[0] - across * left, page[1] - up * bottom)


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
        _unclip(form, view.bounds)
        raw.FPDFPage_InsertObject(view.page, form)
    finally:
        raw.FPDF_ClosePage(flat)


def paint(view: View, data: bytes, password: str | None) -> None:
    """`view` must be of a private copy of `data`."""
    if not area(view.bounds):
        return
    layered = any(raw.FPDFAnnot_HasKey(each, b"OC") for each in annotations_of(view.page))
    off = annotations_turned_off(data, password, view.number) if layered else set()
    for each in annotations_of(view.page):
        _keep_its_tick(each)
    with _form_of(view) as form:
        sorter = _Sorter(view, form)
        painted = [at not in off and sorter.is_painted(each) for at, each in enumerate(annotations_of(view.page))]
    for each, is_painted in zip(annotations_of(view.page), painted, strict=False):
        raw.FPDFAnnot_SetFlags(each, 0 if is_painted else raw.FPDF_ANNOT_FLAG_HIDDEN)
    if any(painted):
        _flatten(view)
    view.take(_overlay(view, sorter))


def _outlines(drawing: Drawing) -> list[Any]:
    """Borders, stroked or filled as one box inside another. They hide nothing, and OCR would take them for rules."""
    rings = {id(a[1]) for a, b in pairwise(drawing.fills) if a[1] is b[1] and coincide(a[2], b[2])}
    solid = {id(each[1]) for each in (*drawing.pictures, *drawing.fills)} - rings
    return [item for item in (*drawing.strokes, *(fill[1] for fill in drawing.fills)) if id(item) not in solid]


def _overlay(view: View, sorter: _Sorter) -> Overlay:
    drawing = Drawing(view.page, view.own, Marks(Frame(view.number, scale=view.paper)), start=view.own)
    take_off(_outlines(drawing))
    texts = drawing.texts
    written = {e for e in sorter.drawn if any(meet(e.box, box) for _, _, box, _ in texts)}  # a drawing may be empty
    muted = [item for _, item, box, _ in texts if not any(meet(entry.box, box) for entry in written)]
    entries = [entry._replace(text="") if entry in written else entry for entry in sorter.entries]
    return Overlay(entries, muted)
