"""The rules of a table that is out of sight, which would cut up whatever is shown in its place."""

from __future__ import annotations

import re

from auditor.extract import ink
from auditor.extract.drawings import Drawing, Item
from auditor.extract.page import Marks, Rule
from auditor.extract.view import View, without
from auditor.normalize.text import Word

_A_TABLE = 6
"""Hidden words that may have had rules of their own."""
_PATCH_WIDTH, _PATCH_HEIGHT = 150, 40
"""In points: a cover that is narrower or lower mends a column or a row, and the borders beneath it still hold."""


def _inked(rule: Rule, flags: bytes, ends: tuple[float, float]) -> list[Rule]:
    """The rule from its first stretch of ink to its last. A rule that crosses it is too short to count."""
    step = (ends[1] - ends[0]) / max(len(flags), 1)
    stretches = [each.span() for each in re.finditer(rb"\x01+", flags)]
    if len(stretches) * 12 < rule.end - rule.start or len(stretches) < 3:  # not dotted
        stretches = [(a, b) for a, b in stretches if (b - a) * abs(step) > min(4, (rule.end - rule.start) / 2)]
    if not stretches:
        return []
    start, end = sorted((ends[0] + step * stretches[0][0], ends[0] + step * stretches[-1][1]))
    return [Rule(rule.at, max(start - 1, rule.start), min(end + 1, rule.end))]


def drop_unseen_rules(view: View, marks: Marks, hidden: list[Word], drawing: Drawing, covers: list[Item]) -> None:
    if len(hidden) < _A_TABLE or not (marks.across or marks.down):
        return
    frame = marks.frame
    canvas = ink.Canvas(view.page, view.bounds, view.bounds, ink.DETAIL * frame.scale)
    sizes = [(item, frame.upright(*box)) for _, item, box, _ in covers]
    patches = [item for item, b in sizes if b[2] - b[0] < _PATCH_WIDTH or b[3] - b[1] < _PATCH_HEIGHT]
    with without(patches):
        ruled = canvas.draw()
        with without(drawing.strokes):
            added = ink.added(canvas.draw(), ruled)
    added = added.rotate(-frame.turn, expand=True)
    left, top, right, bottom = frame.upright(*view.bounds)
    detail = added.width / (right - left)

    def cut(rule: Rule, level: bool) -> list[Rule]:
        along, beside, most = (left, top, right) if level else (top, left, bottom)
        start, end = max(rule.start, along), min(rule.end, most)
        if end <= start or not 0 <= (rule.at - beside) * detail <= max(added.size):
            return []
        a, b, at = round((start - along) * detail), round((end - along) * detail), round((rule.at - beside) * detail)
        strip = added.crop((a, at - 2, b, at + 2) if level else (at - 2, a, at + 2, b))
        return _inked(rule, bytes(strip.getprojection()[not level]), (start, end))

    marks.across = [kept for rule in marks.across for kept in cut(rule, True)]
    marks.down = [kept for rule in marks.down for kept in cut(rule, False)]
