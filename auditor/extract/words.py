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
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from auditor.extract.calls import unchecked
from auditor.extract.page import Marks
from auditor.normalize.glyphs import plain
from auditor.normalize.text import Frame, Word

_TOKEN = re.compile(r"[^\s\x02\ufffe]*[\x02\ufffe]|[^\s\x02\ufffe]+")
_DIGIT = re.compile(r"\d")
_WATERMARK_SIZE = 36
_MATRIX, _RECTANGLE = struct.Struct("6f"), struct.Struct("4f")


_get_box = unchecked(raw.FPDFText_GetLooseCharBox)
_get_matrix = unchecked(raw.FPDFText_GetMatrix)
_get_size = unchecked(raw.FPDFText_GetFontSize, ctypes.c_double)


class _Run(NamedTuple):
    """Text drawn by one operator. Glyph boxes vary with the font, so heights come from here."""

    turn: int | None
    """What makes it upright. None for slanted text, which is a watermark or a stamp."""
    baseline: float
    size: float


class _Glyphs:
    def __init__(self, handle: Any) -> None:
        self.handle = handle
        self.numbers = (ctypes.c_float * 6)()
        self.runs: dict[bytes, _Run] = {}

    def run(self, index: int) -> _Run:
        _get_matrix(self.handle, index, self.numbers)
        key = bytes(self.numbers)
        if key not in self.runs:
            a, b, c, d, x, y = _MATRIX.unpack(key)
            size = abs(_get_size(self.handle, index) * (a * d - b * c)) / (math.hypot(a, b) or 1)
            if size < 2.5:  # a Type 3 font carries its own scale
                left, bottom, right, top = self.box(index)
                size = top - bottom if abs(a) > abs(b) else right - left
            if abs(b) <= 0.08 * abs(a):
                self.runs[key] = _Run(0, -y, size) if a > 0 else _Run(180, y, size)
            elif abs(a) <= 0.08 * abs(b):
                self.runs[key] = _Run(90, x, size) if b > 0 else _Run(270, -x, size)
            else:
                self.runs[key] = _Run(None, 0, size)
        return self.runs[key]

    def ends(self, token: re.Match[str]) -> tuple[_Run, _Run]:
        """The runs of its first and last glyphs. A plain word in lower case is taken to have only one."""
        first, word = self.run(token.start()), token[0]
        plain_word = len(word) == 1 or (word.islower() and word.isalpha() and word.isascii())
        return first, first if plain_word else self.run(token.end() - 1)

    def box(self, index: int) -> tuple[float, float, float, float]:
        _get_box(self.handle, index, self.numbers)
        left, top, right, bottom = _RECTANGLE.unpack_from(self.numbers)
        return left, bottom, right, top


def _word(text: str, x0: float, x1: float, run: _Run, frame: Frame) -> Word:
    return Word(text, x0, run.baseline - 0.86 * run.size, x1, run.baseline + 0.24 * run.size, frame)


def _level(a: _Run, b: _Run) -> bool:
    return a is b or (a.turn == b.turn and abs(a.baseline - b.baseline) + abs(a.size - b.size) < 0.1 * a.size)


def read_words(handle: Any, text: str, number: int) -> Marks:
    glyphs = _Glyphs(handle)
    tokens = [(token, *glyphs.ends(token)) for token in _TOKEN.finditer(text)]
    weight = Counter(first.turn for token, first, _ in tokens if len(token[0]) > 1 and first.turn is not None)
    frame = Frame(number, weight.most_common(1)[0][0] if weight else 0)
    words = []
    for token, first, last in tokens:
        start, end = token.span()
        x0, top, x1, bottom = frame.upright(*glyphs.box(start))
        if end - start > 1:
            _, last_top, x1, last_bottom = frame.upright(*glyphs.box(end - 1))
            top, bottom = min(top, last_top), max(bottom, last_bottom)
        if frame.turn not in (first.turn, last.turn):
            if first.turn is not None and (first.turn - frame.turn) % 180:  # a header set on its side
                words.append(_word(token[0], x0, x1, first._replace(baseline=(top + bottom) / 2), frame))
        elif 0 <= x1 - x0 < first.size * (0.6 * (end - start) + 0.6) and (
            first is last or (_level(first, last) and not _DIGIT.search(token[0]))
        ):
            words.append(_word(token[0], x0, x1, first, frame))
        else:
            words += _glyph_by_glyph(glyphs, token, frame)
    for word in words:
        if not word.text.isascii() or word.text[-1] == "\x02":
            word.text = plain(word.text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    return Marks(frame, [word for word in words if word.text and 1 < word.height < 1.1 * _WATERMARK_SIZE])


def _glyph_by_glyph(glyphs: _Glyphs, token: re.Match[str], frame: Frame) -> list[Word]:
    """One word for each stretch of the same size and baseline."""
    words: list[Word] = []
    before, left = None, 0.0
    for index, glyph in enumerate(token[0], token.start()):
        run = glyphs.run(index)
        if run.turn != frame.turn:
            continue
        x0, _, x1, _ = frame.upright(*glyphs.box(index))
        if before and _level(run, before) and left - 0.2 * run.size < x0 < words[-1].x1 + 0.35 * run.size:
            doubled = run is not before and glyph == words[-1].text[-1] and abs(x0 - left) < 0.25 * (x1 - x0)
            if not doubled:
                words[-1].text += glyph
                words[-1].x1 = x1
        else:
            words.append(_word(glyph, x0, x1, run, frame))
        before, left = run, x0
    return words
