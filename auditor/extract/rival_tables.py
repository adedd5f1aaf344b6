"""pdfplumber's table finder, on the words and rules that PDFium gave.

It bridges wider gaps in a rule than our own finder dares to, and so reads dashed or broken grids. It is a rival
reading for a page whose results stay open, and is paid for only there.
"""

from __future__ import annotations

from typing import Any

from auditor.extract.page import Marks, Rule

_SNAP, _JOIN, _CROSS = 4, 9, 6
"""In points: how far apart strokes may be to count as one line, as one rule, and as crossing."""
_MOST_STROKES = 6000


def _edge(rule: Rule, orientation: str) -> dict[str, Any]:
    level = orientation == "h"
    x0, x1, top, bottom = (
        (rule.start, rule.end, rule.at, rule.at) if level else (rule.at, rule.at, rule.start, rule.end)
    )
    return {
        "x0": x0, "x1": x1, "top": top, "bottom": bottom, "doctop": top, "width": x1 - x0, "height": bottom - top,
        "orientation": orientation, "object_type": "line",
    }  # fmt: skip


def with_rules_mended(marks: Marks) -> Marks | None:
    """The page with the borders of the cells that pdfplumber finds as its rules. None where it finds no cell."""
    if not marks.across or not marks.down or len(marks.across) + len(marks.down) > _MOST_STROKES:
        return None
    from pdfplumber import table

    edges = [_edge(rule, "h") for rule in marks.across] + [_edge(rule, "v") for rule in marks.down]
    merged = table.merge_edges(edges, _SNAP, _SNAP, _JOIN, _JOIN)
    cells = (
        table.intersections_to_cells(table.edges_to_intersections(merged, _CROSS, _CROSS)) if len(merged) < 300 else []
    )
    across = [Rule(y, x0, x1) for x0, top, x1, bottom in cells for y in (top, bottom)]
    down = [Rule(x, top, bottom) for x0, top, x1, bottom in cells for x in (x0, x1)]
    return Marks(marks.frame, marks.words, across, down, marks.pictures) if cells else None
