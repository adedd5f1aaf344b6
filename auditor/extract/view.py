"""One open page, with its filled-in fields and text boxes painted on it."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import pypdfium2.raw as raw

from auditor.errors import PageError
from auditor.extract.calls import unchecked
from auditor.extract.scale import paper_scale
from auditor.normalize.text import Box

MAX_GLYPHS = 200_000
_set_active = unchecked(raw.FPDFPageObj_SetIsActive)


@dataclass(frozen=True, slots=True)
class Entry:
    """A field or a text box."""

    box: Box
    text: str = ""
    """What it says, where it has no drawing to be read from."""
    size: float = 0


@dataclass(slots=True)
class Overlay:
    """What annotations add to a page."""

    entries: list[Entry] = field(default_factory=list)
    muted: list[Any] = field(default_factory=list)
    """The text objects of stamps, which are seen and are not the report's words."""


@contextmanager
def without(items: Iterable[Any]) -> Iterator[None]:
    """Takes objects off their page for a while."""
    items = list(items)
    for item in items:
        _set_active(item, 0)
    try:
        yield
    finally:
        for item in items:
            _set_active(item, 1)


def text_of(glyphs: Any) -> str:
    """One character for each of PDFium's glyph indexes."""
    count = max(raw.FPDFText_CountChars(glyphs), 0)
    if count > MAX_GLYPHS:
        raise PageError(f"the page has {count:,} glyphs, and the limit is {MAX_GLYPHS:,}")
    buffer = (ctypes.c_ushort * (2 * count + 2))()
    written = raw.FPDFText_GetText(glyphs, 0, count, buffer) - 1 if count else 0
    text = bytes(buffer)[: 2 * written].decode("utf-16-le", "replace")
    if len(text) == count:
        return text
    codes = (raw.FPDFText_GetUnicode(glyphs, index) for index in range(count))
    return "".join(chr(code) if 0 < code < 0x110000 else "\ufffd" for code in codes)


class View:
    def __init__(self, document: Any, number: int) -> None:
        self.number = number
        self.page = raw.FPDF_LoadPage(document, number - 1)
        if not self.page:
            raise PageError("the page is damaged")
        self.own = int(raw.FPDFPage_CountObjects(self.page))
        """How many objects are the page's own. Those of its annotations follow."""
        box = raw.FS_RECTF()
        raw.FPDF_GetPageBoundingBox(self.page, box)
        self.bounds: Box = box.left, box.bottom, box.right, box.top
        self.paper = paper_scale(self.bounds)
        self.glyphs = raw.FPDFText_LoadPage(self.page)
        self.own_glyphs = int(raw.FPDFText_CountChars(self.glyphs))
        self.overlay = Overlay()
        self.copy: Any = None
        """The private copy of the document that the page is from, if it is."""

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
