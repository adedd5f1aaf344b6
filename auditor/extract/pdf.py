"""A PDF opened with PDFium. Not thread-safe, as PDFium is not."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack
from functools import cached_property
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from auditor.errors import PageError, UnreadableError
from auditor.extract.annotations import has_any
from auditor.extract.boxes import area
from auditor.extract.drawings import Drawing
from auditor.extract.features import may_have_a_layer_off
from auditor.extract.hiding import Care
from auditor.extract.ink import Canvas
from auditor.extract.page import Marks
from auditor.extract.scans import may_be_a_searchable_scan
from auditor.extract.sight import marks_in_sight
from auditor.extract.view import Entry, View
from auditor.normalize.text import Box, Frame

MAX_PAGES = 5000
MAX_PIXELS = 40_000_000
_KEPT_OPEN = 4


class Pdf:
    """Keeps the last few pages open, so that sifting a page and later parsing it loads it once."""

    def __init__(self, data: bytes, password: str | None = None) -> None:
        self.data = data
        self.password: str | None = None
        self._loaded: dict[int, View] = {}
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
            self._loaded.popitem()[1].close()
        self._document.close()

    @cached_property
    def _layers(self) -> bool:
        return may_have_a_layer_off(self.data)

    def _view(self, number: int, *, covers: bool = False) -> View:
        """With its fields and text boxes. Shapes and stamps add no text, so they are painted only if `covers` asks."""
        view = self._loaded.get(number)
        if is_new := view is None:
            if len(self._loaded) == _KEPT_OPEN:
                self._loaded.pop(next(iter(self._loaded))).close()
            view = self._loaded[number] = View(self._document, number)
        assert view
        if view.copy is None and (is_new or covers) and has_any(view.page, covers=covers):
            self._loaded.pop(number).close()
            view = self._loaded[number] = self._annotated(number)
        return view

    def _annotated(self, number: int) -> View:
        from auditor.extract import overlay  # most runs have no use for it

        with ExitStack() as undo:
            copy = undo.enter_context(pdfium.PdfDocument(self.data, password=self.password))
            view = View(copy, number)
            undo.callback(view.close)
            view.copy = copy
            overlay.paint(view, self.data, self.password)
            undo.pop_all()
        return view

    def text(self, number: int) -> str:
        """All the text of a page and of its fields and text boxes, whether or not it can be seen."""
        view = self._view(number)
        return "\r\n".join([view.text, *(entry.text for entry in view.overlay.entries if entry.text)])

    def own_glyphs(self, number: int) -> int:
        """How many are the page's own, and not typed onto it."""
        return self._view(number).own_glyphs

    def marks(self, number: int, matters: Callable[[str], bool] = bool) -> Marks:
        """The words, rules and pictures that a viewer shows. Text under a picture is checked only if it `matters`."""
        return marks_in_sight(self._view(number, covers=True), Care(self._layers, matters))

    def entries(self, number: int) -> list[Entry]:
        return self._view(number).overlay.entries

    def drawings(self, number: int, *, pictures_only: bool = False) -> Marks:
        """The rules and pictures alone."""
        view = self._view(number)
        marks = Marks(Frame(number, scale=view.paper))
        Drawing(view.page, view.own, marks, pictures_only=pictures_only)
        return marks

    def pictures(self, number: int) -> list[Box]:
        return self.drawings(number, pictures_only=True).pictures

    def object_count(self, number: int) -> int:
        return self._view(number).own

    def may_be_a_searchable_scan(self, number: int) -> bool:
        return may_be_a_searchable_scan(self._view(number))

    def has_print_beyond(self, marks: Marks) -> bool:
        """Whether a scan has print for which its scanner gave no words."""
        from auditor.extract.traces import has_print_beyond

        return has_print_beyond(self._view(marks.frame.page, covers=True), marks)

    def render(self, number: int, dpi: float, scale: float | None = None) -> tuple[Any, Box, float, float, int]:
        """A grey picture of the page with its /Rotate ignored, at `dpi` once it is scaled, by default to usual paper.

        With it come its box in user space, the scale, the pixels to a scaled point, and /Rotate.
        """
        view = self._view(number, covers=True)
        if not area(view.bounds):
            raise PageError("the page cannot be drawn")
        scale, turn = scale or view.paper, 90 * raw.FPDFPage_GetRotation(view.page)
        canvas = Canvas(view.page, view.bounds, view.bounds, dpi / 72 * scale, MAX_PIXELS)
        return (
            canvas.draw(grey=True),
            view.bounds,
            scale,
            canvas.scale / scale,
            turn,
        )
