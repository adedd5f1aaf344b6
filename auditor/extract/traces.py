"""What stands in the place of text that cannot be seen: another figure, a picture of print, or nothing."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from auditor.extract import ink
from auditor.extract.boxes import area, box_of, coincide, grown, holds, meet
from auditor.extract.drawings import Drawing, Item
from auditor.extract.entries import align
from auditor.extract.lines import lines_of
from auditor.extract.page import Marks
from auditor.extract.view import View
from auditor.facts.calculation import Overprint
from auditor.normalize.text import Box, Text, Word

if TYPE_CHECKING:
    from PIL.Image import Image

_FIGURE = re.compile(r"(?<![\w.,/:-])[-+]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?(?![\d/:]|[.,-]\d)")
_PAGE_AREA = 250_000
_MOST_HIDDEN = 3000


def _with_its_edge(word: Word) -> Box:
    return grown(box_of(word), 0.2 * word.height)


def has_print_beyond(view: View, marks: Marks) -> bool:
    """Whether a scan has print for which its scanner gave no words."""
    frame = marks.frame
    canvas = ink.Canvas(view.page, view.bounds, view.bounds, ink.DETAIL * frame.scale)
    known = [frame.on_page(*_with_its_edge(word)) for word in (*marks.words, *marks.scanned)]
    bends = canvas.print_in(canvas.draw(grey=True), known)
    return any(canvas.has_print(bends, frame.on_page(*box)) for box in marks.unread)


class Traces:
    def __init__(self, view: View, marks: Marks, drawing: Drawing, covers: list[Item]) -> None:
        self._marks, self._frame = marks, marks.frame
        self._canvas = ink.Canvas(view.page, view.bounds, view.bounds, ink.DETAIL * marks.frame.scale)
        pictures = {id(picture[1]) for picture in drawing.pictures}
        self._covers = [(self._frame.upright(*box), id(item) in pictures) for _, item, box, _ in covers]

    @cached_property
    def _print(self) -> Image:
        """The print on the page that is no typed word."""
        typed = [grown(word.extent or box_of(word), 1) for word in self._marks.words]
        return self._canvas.print_in(self._canvas.draw(grey=True), [self._frame.on_page(*box) for box in typed])

    def _has_print(self, box: Box) -> bool:
        return self._canvas.has_print(self._print, self._frame.on_page(*box))

    def follow(self, hidden: list[Word], whole: list[Word], unpainted: list[Word]) -> None:
        """`hidden` has the parts of `whole` that are painted and cannot be seen."""
        scans = [box for box, is_a_picture in self._covers if is_a_picture and area(box) > _PAGE_AREA]
        beneath = [word for word in hidden if any(holds(scan, box_of(word)) for scan in scans)]
        self._scanned([*unpainted, *beneath])
        self._marks.beneath = bool(beneath)
        self._figures(whole, set(hidden).difference(beneath))
        self._marks.unread = list(dict.fromkeys(self._marks.unread))

    def _figures(self, whole: list[Word], hidden: set[Word]) -> None:
        covered = [word for word in hidden if any(meet(box, box_of(word)) for box, _ in self._covers)]
        figures = [word for word in whole if _FIGURE.search(word.text)]
        for word in figures[:_MOST_HIDDEN]:
            if lost := [part for part in covered if holds(box_of(word), box_of(part))]:
                self._covered(word, lost)

    def _scanned(self, words: list[Word]) -> None:
        """Unseen words that lie on print are a scanner's reading of it. Where the print is typed, they add nothing."""
        marks = self._marks
        if not any(self._has_print(box_of(word)) for word in words):
            return
        frame = replace(self._frame, ocr=True)
        typed = [box_of(word) for word in marks.words]
        marks.scanned = [replace(w, frame=frame) for w in words if not any(coincide(box_of(w), box) for box in typed)]
        pictures = [*marks.pictures, *(box for box, is_a_picture in self._covers if is_a_picture)]
        for word in marks.scanned:
            own = box_of(word)
            marks.unread.append(next((box for box in pictures if holds(box, own)), _with_its_edge(word)))

    def _covered(self, old: Word, lost: list[Word]) -> None:
        box = box_of(old)
        shown = sorted((word for word in self._marks.words if coincide(box, box_of(word))), key=lambda word: word.x0)
        if any(coincide(box_of(part), box_of(word)) for part in lost for word in shown):
            self._replaced(old, shown)
            return
        for cover, is_a_picture in self._covers:
            if meet(cover, box) and self._has_print(cover if is_a_picture else box):
                self._marks.unread.append(cover)

    def _replaced(self, old: Word, shown: list[Word]) -> None:
        text = Text.join(" ", [line.text for line in lines_of(_aligned(shown, old))])
        was, now = _FIGURE.findall(old.text), list(_FIGURE.finditer(text.string))
        for figure, found in zip(was, now, strict=False):
            if figure != found[0]:
                self._marks.overprints.append(Overprint(figure, found[0], text.place(*found.span())))


def _aligned(shown: list[Word], old: Word) -> list[Word]:
    for word in shown:
        align([word], [old])
    return shown
