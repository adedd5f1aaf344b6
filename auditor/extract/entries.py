"""Sets what was typed onto a page into the lines of its print."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from auditor.extract.boxes import box_of, holds, meet
from auditor.extract.view import Entry
from auditor.extract.words import word_on
from auditor.normalize.glyphs import plain
from auditor.normalize.text import Frame, Word

_TICKS = ("☐", "☒")
_SIZE = 10
_GLYPH_WIDTH, _LEADING = 0.5, 1.2
"""In sizes of type."""
_OFF_THE_LINE = 0.65
"""In line heights: how far above or below its line a hand may place a value."""


def _typeset(entry: Entry, frame: Frame) -> Iterator[Word]:
    """The words of an entry that has no drawing, about where a viewer would put them."""
    x0, top, x1, bottom = frame.upright(*entry.box)
    size = min(entry.size * frame.scale or _SIZE, bottom - top)
    if entry.text in _TICKS:
        yield word_on((top + bottom) / 2 + 0.3 * size, size, entry.text, x0, x1, frame)
        return
    step = _GLYPH_WIDTH * size
    width = max(int((x1 - x0) / (step or 1)), 1) if bottom - top > 2 * size else len(entry.text)
    parts = plain(entry.text).splitlines()
    lines = [line for part in parts for line in textwrap.wrap(part, width, break_long_words=False)]
    for row, line in enumerate(lines):
        at, step = 0, min(_GLYPH_WIDTH * size, (x1 - x0 - 1) / len(line))
        for text in line.split():
            at = line.index(text, at) + len(text)
            baseline = top + size * (1 + _LEADING * row)
            yield word_on(baseline, size, text, x0 + 1 + step * (at - len(text)), x0 + 1 + step * at, frame)


def align(typed: list[Word], printed: list[Word]) -> None:
    """Moves one line of typed words onto the printed line that it was meant for. Their boxes stay where they are."""
    if not typed or not printed:
        return
    first = max(typed, key=lambda word: word.height)
    if any(abs(word.y - first.y) > 0.5 * first.height for word in typed):
        return
    near = [word for word in printed if abs(word.y - first.y) < _OFF_THE_LINE * max(word.height, first.height)]
    if line := min(near, key=lambda word: (-round(word.height), abs(word.y - first.y)), default=None):
        ratio, top = line.height / first.height, first.top
        for word in typed:
            word.extent = word.extent or box_of(word)
            word.top, word.bottom = line.top + (word.top - top) * ratio, line.top + (word.bottom - top) * ratio


def _less_its_box(word: Word) -> list[Word]:
    """A word that a check box is laid over, less the box that was printed for it."""
    if word.text[0] in _TICKS:
        word.x0 += (word.x1 - word.x0) / len(word.text) * 1.5 if len(word.text) > 1 else 0
        word.text = word.text[1:]
    return [word] if word.text else []


def _with_entry(words: list[Word], entry: Entry, frame: Frame) -> list[Word]:
    if entry.text in _TICKS:
        box = frame.upright(*entry.box)
        words = [kept for word in words for kept in (_less_its_box(word) if meet(box, box_of(word)) else [word])]
    return [*words, *(word for word in _typeset(entry, frame) if word.height > 1)]


def with_entries(words: list[Word], entries: list[Entry], frame: Frame) -> list[Word]:
    """`words`, with those of the entries that have no drawing, and with every entry on its line."""
    if not entries:
        return words
    for entry in entries:
        words = _with_entry(words, entry, frame) if entry.text else words
    boxes = [frame.upright(*entry.box) for entry in entries]
    typed: list[list[Word]] = [[] for _ in entries]
    printed: list[Word] = []
    for word in words:
        own = box_of(word)
        next((group for box, group in zip(boxes, typed, strict=True) if holds(box, own)), printed).append(word)
    for group in typed:
        align(group, printed)
    return words
