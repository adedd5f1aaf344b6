"""One open page, with its filled-in fields and text boxes painted on it."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from itertools import repeat
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from auditor.errors import PageError
from auditor.extract.calls import handle_of, unchecked
from auditor.extract.scale import paper_scale
from auditor.normalize.text import Box

MAX_GLYPHS = 200_000
_get_code = unchecked(raw.FPDFText_GetUnicode)
_get_active = unchecked(raw.FPDFPageObj_GetIsActive)
_set_active = unchecked(raw.FPDFPageObj_SetIsActive)


class Entry(NamedTuple):
    """A field or a text box."""

    box: Box
    text: str = ""
    """What it says, where it has no drawing to be read from."""
    size: float = 0


class Overlay(NamedTuple):
    """What annotations add to a page."""

    entries: list[Entry]
    muted: list[Any]
    """The text objects of stamps, which are seen and are not the report's words."""


def take_off(items: Iterable[Any]) -> None:
    for item in items:
        _set_active(item, 0)


@contextmanager
def without(items: Iterable[Any]) -> Iterator[None]:
    """Takes objects off their page for a while."""
    active = ctypes.c_int()
    items = [item for item in items if _get_active(item, ctypes.byref(active)) and active.value]
    take_off(items)
    try:
        yield
    finally:
        for item in items:
            _set_active(item, 1)


def _buffer(least: int) -> Any:
    """ctypes makes a new type for each length, so few lengths are used."""
    return (ctypes.c_ushort * (1 << least.bit_length()))()


def _decoded(buffer: Any, written: int) -> str:
    return str(memoryview(buffer)[: max(written, 0)], "utf-16-le", "replace")


def text_of(glyphs: Any) -> str:
    """One character for each of PDFium's glyph indexes."""
    count = max(raw.FPDFText_CountChars(glyphs), 0)
    if count > MAX_GLYPHS:
        raise PageError(f"the page has {count:,} glyphs, and the limit is {MAX_GLYPHS:,}")
    buffer = _buffer(2 * count + 2)
    written = raw.FPDFText_GetText(glyphs, 0, count, buffer) - 1 if count else 0
    text = _decoded(buffer, written)
    if len(text) == count:
        return text
    codes = map(_get_code, repeat(handle_of(glyphs)), range(count))
    return "".join([chr(code) if 0 < code < 0x110000 else "\ufffd" for code in codes])


class View:
    def __init__(self, document: Any, number: int) -> None:
        self.number = number
        self.page = raw.FPDF_LoadPage(document, number - 1)
        if not self.page:
            raise PageError("the page is damaged")
        self.own = int(raw.FPDFPage_CountObjects(self.page))
        """How many objects are the page's own. Those of its annotations follow."""
        self.glyphs = raw.FPDFText_LoadPage(self.page)
        self.own_glyphs = int(raw.FPDFText_CountChars(self.glyphs))
        self.overlay = Overlay([], [])
        self.copy: Any = None
        """The private copy of the document that the page is from, if it is."""

    @cached_property
    def bounds(self) -> Box:
        """The crop box."""
        box = raw.FS_RECTF()
        raw.FPDF_GetPageBoundingBox(self.page, box)
        return box.left, box.bottom, box.right, box.top

    @property
    def paper(self) -> float:
        return paper_scale(self.bounds)

    @cached_property
    def text(self) -> str:
        return text_of(self.glyphs)

    def text_in(self, box: Box) -> str:
        left, bottom, right, top = box
        buffer = _buffer(3 * raw.FPDFText_CountChars(self.glyphs) + 1)
        written = raw.FPDFText_GetBoundedText(self.glyphs, left, top, right, bottom, buffer, len(buffer))
        return _decoded(buffer, written)

    def glyphs_without(self, items: Iterable[Any]) -> Any:
        """A text page, for the caller to close."""
        with without([*items, *self.overlay.muted]):
            return raw.FPDFText_LoadPage(self.page)

    def take(self, overlay: Overlay) -> None:
        raw.FPDFText_ClosePage(self.glyphs)
        self.overlay = overlay
        self.glyphs = self.glyphs_without([])

    def close(self) -> None:
        raw.FPDFText_ClosePage(self.glyphs)
        raw.FPDF_ClosePage(self.page)
        if self.copy is not None:
            self.copy.close()
