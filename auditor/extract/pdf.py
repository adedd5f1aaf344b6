"""A PDF opened with PDFium. Not thread-safe, as PDFium is not."""

from __future__ import annotations

import ctypes
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from auditor.errors import UnreadableError
from auditor.extract.drawings import add_drawings
from auditor.extract.page import Marks
from auditor.extract.words import read_words
from auditor.normalize.text import Box, Frame

MAX_PAGES = 5000
MAX_GLYPHS = 200_000
_KEPT_OPEN = 4
MAX_PIXELS = 40_000_000


class PageError(Exception):
    """One page cannot be read. The message names the cause."""


class Pdf:
    """Keeps the last few pages open, so that sifting a page and later parsing it loads it once."""

    def __init__(self, data: bytes, password: str | None = None) -> None:
        self.data = data
        self.password: str | None = None
        self._loaded: dict[int, tuple[Any, Any]] = {}
        self._document = self._open(password)
        self.count = len(self._document)
        if self.count > MAX_PAGES:
            self.close()
            raise UnreadableError(f"the PDF has {self.count:,} pages, and the limit is {MAX_PAGES:,}")

    def _open(self, password: str | None) -> Any:
        try:
            return pdfium.PdfDocument(self.data, password=self.password)
        except pdfium.PdfiumError as error:
            if error.err_code == raw.FPDF_ERR_SECURITY:
                raise UnreadableError("the PDF is encrypted in a way that only its own viewer opens") from None
            if error.err_code != raw.FPDF_ERR_PASSWORD:
                raise UnreadableError("the PDF is damaged or cut short") from None
        if not password:
            raise UnreadableError("the PDF is password-protected: give the password with --password")
        if self.password:
            raise UnreadableError("the PDF is password-protected, and the password given does not open it")
        self.password = password
        return self._open(password)

    def close(self) -> None:
        while self._loaded:
            self._unload_the_oldest()
        self._document.close()

    def _unload_the_oldest(self) -> None:
        page, glyphs = self._loaded.pop(next(iter(self._loaded)))
        raw.FPDFText_ClosePage(glyphs)
        raw.FPDF_ClosePage(page)

    def _load(self, number: int) -> tuple[Any, Any]:
        if number not in self._loaded:
            if len(self._loaded) == _KEPT_OPEN:
                self._unload_the_oldest()
            page = raw.FPDF_LoadPage(self._document, number - 1)
            if not page:
                raise PageError("the page is damaged")
            self._loaded[number] = page, raw.FPDFText_LoadPage(page)
        return self._loaded[number]

    def text(self, number: int) -> str:
        """One character for each of PDFium's glyph indexes."""
        _, glyphs = self._load(number)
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

    def marks(self, number: int) -> Marks:
        """The words, rules and pictures of a page."""
        page, glyphs = self._load(number)
        marks = read_words(glyphs, self.text(number), number)
        add_drawings(page, marks)
        return marks

    def drawings(self, number: int) -> Marks:
        """The rules and pictures alone."""
        marks = Marks(Frame(number))
        add_drawings(self._load(number)[0], marks)
        return marks

    def pictures(self, number: int) -> list[Box]:
        marks = Marks(Frame(number))
        add_drawings(self._load(number)[0], marks, rules=False)
        return marks.pictures

    def object_count(self, number: int) -> int:
        return int(raw.FPDFPage_CountObjects(self._load(number)[0]))

    def render(self, number: int, dpi: float) -> tuple[Any, Box, float, int]:
        """A grey picture of the page with its /Rotate ignored, its box in user space, pixels a point, and /Rotate."""
        page = self._document[number - 1]
        try:
            left, bottom, right, top = page.get_bbox()
            scale = min(dpi / 72, (MAX_PIXELS / max((right - left) * (top - bottom), 1)) ** 0.5)
            bitmap = page.render(scale=scale, rotation=(360 - page.get_rotation()) % 360, grayscale=True)
            return bitmap.to_numpy().squeeze().copy(), (left, bottom, right, top), scale, page.get_rotation()
        except (pdfium.PdfiumError, ValueError):
            raise PageError("the page cannot be drawn") from None
        finally:
            page.close()
