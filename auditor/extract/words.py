"""PDFium's glyphs to words, without watermarks or doubled bold.

A call into PDFium costs more than anything done with its answer, so a plain word is measured by its first and last
glyph. Only a word that may change size or baseline on the way is taken glyph by glyph.
"""

from __future__ import annotations

import ctypes
import math
import re
import struct
from collections import Counter
from dataclasses import dataclass
from typing import Any

import pypdfium2.raw as raw

from auditor.extract.calls import handle_of, unchecked
from auditor.extract.scale import type_scale
from auditor.normalize.glyphs import plain
from auditor.normalize.text import Box, Frame, Word

_TOKEN = re.compile(r"[^\s\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
_DIGIT = re.compile(r"\d")
_WATERMARK_SIZE = 36
_ASCENT, _DESCENT = 0.86, 0.24
_ENOUGH_TYPE = 60
"""Glyphs that show the size of a page's type. Fewer may be a title or a watermark."""
_MATRIX = struct.Struct("6f")
_ENDS = {0: (0, 2, 1), 90: (3, 1, 1), 180: (2, 0, -1), 270: (1, 3, -1)}
"""By the turn: which of left, top, right and bottom a glyph starts and ends at, and their sign in the frame."""

_get_box = unchecked(raw.FPDFText_GetLooseCharBox)
_get_matrix = unchecked(raw.FPDFText_GetMatrix)
_get_size = unchecked(raw.FPDFText_GetFontSize, ctypes.c_double)


@dataclass(slots=True, eq=False)
class _Run:
    """Text drawn by one operator. Glyph boxes vary with the font, so heights come from here."""

    turn: int | None
    """What makes it upright. None for slanted text, which is a watermark or a stamp."""
    baseline: float
    size: float
    words: int = 0
    glyphs: int = 0
    """How many words start in it, lone glyphs aside, and their length."""


def word_on(baseline: float, size: float, text: str, x0: float, x1: float, frame: Frame) -> Word:
    return Word(text, x0, baseline - _ASCENT * size, x1, baseline + _DESCENT * size, frame)


def _level(a: _Run, b: _Run) -> bool:
    return a is b or (a.turn == b.turn and abs(a.baseline - b.baseline) + abs(a.size - b.size) < 0.1 * a.size)


class Glyphs:
    """A text page. `text` has one character for each glyph, and a space in place of any that is to be left out."""

    def __init__(self, text_page: Any, text: str, paper: float) -> None:
        self._handle = handle_of(text_page)
        self._numbers = (ctypes.c_float * 6)()
        self._out = ctypes.byref(self._numbers)
        self._tiny = 2.5 / paper
        self.runs: dict[bytes, _Run] = {}
        self._tokens: list[tuple[str, int, _Run, _Run]] = []
        handle, numbers, out, known = self._handle, self._numbers, self._out, self.runs.get
        for token in _TOKEN.finditer(text):
            word, start = token[0], token.start()
            _get_matrix(handle, start, out)
            first = last = known(bytes(numbers)) or self._new_run(start)
            if (length := len(word)) > 1:
                first.words += 1
                first.glyphs += length
                if not (word.islower() and word.isalpha() and word.isascii()):  # a plain word has only one run
                    _get_matrix(handle, start + length - 1, out)
                    last = known(bytes(numbers)) or self._new_run(start + length - 1)
            self._tokens.append((word, start, first, last))

    def _new_run(self, index: int) -> _Run:
        """Of the glyph whose matrix was just fetched."""
        matrix = bytes(self._numbers)
        a, b, c, d, x, y = _MATRIX.unpack(matrix)
        size = abs(_get_size(self._handle, index) * (a * d - b * c)) / (math.hypot(a, b) or 1)
        if size < self._tiny:  # a Type 3 font carries its own scale
            left, bottom, right, top = self._box(index)
            measured = top - bottom if abs(a) > abs(b) else right - left
            size = measured if measured > 1.6 * size else size
        if abs(b) <= 0.08 * abs(a):
            run = _Run(0, -y, size) if a > 0 else _Run(180, y, size)
        elif abs(a) <= 0.08 * abs(b):
            run = _Run(90, x, size) if b > 0 else _Run(270, -x, size)
        else:
            run = _Run(None, 0, size)
        self.runs[matrix] = run
        return run

    def _box(self, index: int) -> Box:
        _get_box(self._handle, index, self._out)
        left, top, right, bottom = self._numbers[:4]
        return left, bottom, right, top

    def words(self, frame: Frame) -> list[Word]:
        handle, numbers, out, turn, scale = self._handle, self._numbers, self._out, frame.turn, frame.scale
        near, far, sign = _ENDS[turn]
        along = sign * scale
        words = []
        for text, start, first, last in self._tokens:
            if first.turn != turn and last.turn != turn:
                words += self._on_its_side(text, start, first, frame)
                continue
            if first is last or (_level(first, last) and not _DIGIT.search(text)):
                _get_box(handle, start, out)
                x0, length, size = numbers[near] * along, len(text), first.size * scale
                if length > 1:
                    _get_box(handle, start + length - 1, out)
                x1, y = numbers[far] * along, first.baseline * scale
                if 0 <= x1 - x0 < size * (0.6 * length + 0.6):
                    words.append(Word(text, x0, y - _ASCENT * size, x1, y + _DESCENT * size, frame))
                    continue
            words += self._glyph_by_glyph(text, start, frame)
        return _legible(words)

    def _on_its_side(self, text: str, start: int, run: _Run, frame: Frame) -> list[Word]:
        """A word of a header that is set on its side. Nothing for one that is slanted or upside down."""
        if run.turn is None or not (run.turn - frame.turn) % 180:
            return []
        x0, top, _, bottom = frame.upright(*self._box(start))
        _, last_top, x1, last_bottom = frame.upright(*self._box(start + len(text) - 1))
        middle = (min(top, last_top) + max(bottom, last_bottom)) / 2
        return [word_on(middle, run.size * frame.scale, text, x0, x1, frame)]

    def _glyph_by_glyph(self, text: str, start: int, frame: Frame) -> list[Word]:
        """One word for each stretch of the same size and baseline."""
        words: list[Word] = []
        near, far, sign = _ENDS[frame.turn]
        handle, numbers, out, scale, along = self._handle, self._numbers, self._out, frame.scale, sign * frame.scale
        before, left = None, 0.0
        for index, glyph in enumerate(text, start):
            _get_matrix(handle, index, out)
            run = self.runs.get(bytes(numbers)) or self._new_run(index)
            if run.turn != frame.turn:
                continue
            _get_box(handle, index, out)
            x0, x1, size = numbers[near] * along, numbers[far] * along, run.size * scale
            level = run is before or (before and _level(run, before))
            if level and left - 0.2 * size < x0 < words[-1].x1 + 0.35 * size:
                doubled = run is not before and glyph == words[-1].text[-1] and abs(x0 - left) < 0.25 * (x1 - x0)
                if not doubled:
                    words[-1].text += glyph
                    words[-1].x1 = x1
            else:
                words.append(word_on(run.baseline * scale, size, glyph, x0, x1, frame))
            before, left = run, x0
        return words


def _legible(words: list[Word]) -> list[Word]:
    for word in words:
        if not word.text.isascii() or word.text[-1] == "\x02":
            word.text = plain(word.text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    return [word for word in words if word.text and 1 < word.bottom - word.top < 1.1 * _WATERMARK_SIZE]


def frame_of(number: int, parts: list[Glyphs], paper: float) -> Frame:
    """The frame in which most of the text is upright and of usual size."""
    runs = [run for glyphs in parts for run in glyphs.runs.values() if run.words and run.turn is not None]
    turns: Counter[int] = Counter()
    for run in runs:
        turns[run.turn or 0] += run.words
    turn = turns.most_common(1)[0][0] if turns else 0
    left = total = sum(run.glyphs for run in runs)
    for run in sorted(runs, key=lambda run: run.size) if total >= _ENOUGH_TYPE else ():
        left -= run.glyphs
        if 2 * left < total:
            return Frame(number, turn, scale=type_scale(run.size, paper))
    return Frame(number, turn, scale=paper)
