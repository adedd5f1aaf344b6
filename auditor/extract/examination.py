"""Finds which of a page's suspect glyphs leave ink.

Text that may be hidden is taken off the page and put back. A glyph whose return changes no pixel cannot be seen,
whatever hides it.
"""

from __future__ import annotations

import ctypes
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any

import pypdfium2.raw as raw

from auditor.extract import ink
from auditor.extract.boxes import area, around, coincide, common, grown
from auditor.extract.calls import unchecked
from auditor.extract.drawings import Drawing, Item
from auditor.extract.entries import with_entries
from auditor.extract.hiding import Suspects
from auditor.extract.page import Marks
from auditor.extract.traces import Traces
from auditor.extract.unseen_rules import drop_unseen_rules
from auditor.extract.view import View, text_of, without
from auditor.extract.words import Glyphs, frame_of
from auditor.normalize.text import Box, Frame

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_ROUNDS = 4
_BAND = 30
_FEW_GLYPHS = 40
_FAR_AWAY = -100_000
_get_matrix, _set_matrix = unchecked(raw.FPDFPageObj_GetMatrix), unchecked(raw.FPDFPageObj_SetMatrix)
_LOST_POINT = re.compile(r"(?<=\d) (?=\d)")


def _rounds(doubted: list[Item], band: float) -> list[list[Item]]:
    """Groups in which no text lies on another, so that the ink in a glyph's box is its own."""
    rounds: list[list[Item]] = [[] for _ in range(_MOST_ROUNDS)]
    placed: dict[float, list[tuple[Box, int]]] = defaultdict(list)
    for text in doubted:
        box = text[2]
        row = (box[1] + box[3]) // (2 * band)
        taken = {at for near in (row - 1, row, row + 1) for other, at in placed[near] if coincide(box, other)}
        free = min(set(range(_MOST_ROUNDS)) - taken, default=_MOST_ROUNDS - 1)
        rounds[free].append(text)
        placed[row].append((box, free))
    return [group for group in rounds if group]


def _in_sight(glyphs: Any, text: str, canvas: ink.Canvas, added: Image) -> str:
    """`text`, with a space for each glyph that left no ink. A row that is cut across keeps its decimal points."""
    sides = [ctypes.c_double() for _ in range(4)]
    seen = []
    for index, glyph in enumerate(text):
        if not glyph.isspace():
            raw.FPDFText_GetCharBox(glyphs, index, *sides)
            left, right, bottom, top = (side.value for side in sides)
            glyph = glyph if canvas.shows(added, (left, bottom, right, top)) else " "
        seen.append(glyph)
    return _LOST_POINT.sub(lambda gap: text[gap.start()] if text[gap.start()] in ".," else " ", "".join(seen))


@contextmanager
def _out_of_the_way(items: list[Any]) -> Iterator[None]:
    """PDFium drops text that repeats the text beneath it, even while that is taken off the page."""
    matrices = [(ctypes.c_float * 6)() for _ in items]
    for item, matrix in zip(items, matrices, strict=True):
        _get_matrix(item, matrix)
        _set_matrix(item, (ctypes.c_float * 6)(*matrix[:4], _FAR_AWAY, _FAR_AWAY))
    try:
        yield
    finally:
        for item, matrix in zip(items, matrices, strict=True):
            _set_matrix(item, matrix)


class Examination:
    """PDFium drops a glyph that repeats the one beneath it, so each group of text gets a text page of its own."""

    def __init__(self, view: View, drawing: Drawing, found: Suspects, scale: float, stack: ExitStack) -> None:
        self._view, self._drawing, self._found, self._scale, self._stack = view, drawing, found, scale, stack
        self._suspects = set(map(id, found.doubted + found.unpainted))
        self._shown: list[tuple[Any, str]] = []
        self._hidden: list[tuple[Any, str]] = []
        self._whole: list[tuple[Any, str]] = []

    def _text_page(self, less: list[Item]) -> tuple[Any, str]:
        with _out_of_the_way([text[1] for text in less if id(text) in self._suspects]):
            glyphs = self._view.glyphs_without(text[1] for text in less)
        self._stack.callback(raw.FPDFText_ClosePage, glyphs)
        return glyphs, text_of(glyphs)

    def _text_page_of(self, group: list[Item]) -> tuple[Any, str]:
        wanted = set(map(id, group))
        return self._text_page([text for text in self._drawing.texts if id(text) not in wanted])

    def finds_anything_hidden(self) -> bool:
        view, doubted = self._view, self._found.doubted
        if doubted:
            part = common(around(grown(text[2], 2 / self._scale) for text in doubted), view.bounds)
            canvas = ink.Canvas(view.page, view.bounds, part if area(part) else view.bounds, ink.DETAIL * self._scale)
            with without(text[1] for text in doubted):
                bare = canvas.draw()
            for group in _rounds(doubted, _BAND / self._scale):
                wanted = set(map(id, group))
                with without(text[1] for text in doubted if id(text) not in wanted):
                    added = ink.added(bare, canvas.draw())
                self._sort(*self._text_page_of(group), canvas, added)
        return bool(self._hidden or self._found.unpainted)

    def _sort(self, glyphs: Any, text: str, canvas: ink.Canvas, added: Image) -> None:
        seen = _in_sight(glyphs, text, canvas, added)
        self._shown.append((glyphs, seen))
        if seen != text:
            self._hidden.append((glyphs, "".join(a if a != b else " " for a, b in zip(text, seen, strict=True))))
            self._whole.append((glyphs, text))

    def marks(self, first: Frame) -> Marks:
        view, found = self._view, self._found
        parts = [self._text_page([*found.doubted, *found.unpainted]), *self._shown]
        shown = [Glyphs(*part, view.paper) for part in parts]
        enough = sum(len("".join(text.split())) for _, text in parts) >= _FEW_GLYPHS
        frame = frame_of(view.number, shown, view.paper) if enough and not found.unpainted else first
        words = [word for glyphs in shown for word in glyphs.words(frame)]
        marks = Marks(frame, with_entries(words, view.overlay.entries, frame), altered=True)
        Drawing(view.page, view.own, marks)
        unpainted = [self._text_page_of(found.unpainted)] if found.unpainted else []
        hidden, whole, unseen = (
            [word for part in group for word in Glyphs(*part, view.paper).words(frame)]
            for group in (self._hidden, self._whole, unpainted)
        )
        drop_unseen_rules(view, marks, hidden, self._drawing, found.covers)
        Traces(view, marks, self._drawing, found.covers).follow(hidden, whole, unseen)
        return marks
