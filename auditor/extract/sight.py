"""The marks of a page that can be seen. The page is drawn only where `hiding` finds text that may not be."""

from __future__ import annotations

from contextlib import ExitStack

from auditor.extract.boxes import area
from auditor.extract.drawings import Drawing
from auditor.extract.entries import with_entries
from auditor.extract.hiding import Care, suspects
from auditor.extract.page import Marks
from auditor.extract.view import View
from auditor.extract.words import Glyphs, frame_of


def marks_in_sight(view: View, care: Care) -> Marks:
    glyphs = Glyphs(view.glyphs, view.text, view.paper)
    frame = frame_of(view.number, [glyphs], view.paper)
    marks = Marks(frame)
    drawing = Drawing(view.page, view.own, marks)
    found = suspects(view, drawing, frame.scale, care)
    if area(view.bounds) and (found.doubted or found.unpainted):
        from auditor.extract.examination import Examination  # most runs have no use for it

        with ExitStack() as stack:
            examination = Examination(view, drawing, found, frame.scale, stack)
            if examination.finds_anything_hidden():
                return examination.marks(frame)
    marks.words = with_entries(glyphs.words(frame), view.overlay.entries, frame)
    marks.altered = bool(view.overlay.entries)
    return marks
