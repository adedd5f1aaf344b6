"""Stacked fractions, rewritten on one line as (above)/(below)."""

from __future__ import annotations

import re

from auditor.extract.lines import lines_of
from auditor.extract.page import Line, Rule
from auditor.normalize.text import Text, Word

_LONGEST_BAR = 320
_MOST_BARS = 60


def _bracketed(text: str) -> str:
    return text if text.replace(".", "").isalnum() else f"({text})"


def _flat(words: list[Word]) -> str:
    return _bracketed(" ".join(line.text.string for line in lines_of(words)).replace("\t", " "))


def flatten_fractions(words: list[Word], bars: list[Rule]) -> list[Word]:
    """`words`, with those above and below each fraction bar made into one."""
    signs = [word for word in words if "=" in word.text]
    bars = [b for b in bars if b.end - b.start < _LONGEST_BAR and any(abs(s.y - b.at) < 0.45 * s.height for s in signs)]
    for bar in sorted(bars, key=lambda bar: bar.end - bar.start)[:_MOST_BARS]:
        near = [w for w in words if w.x1 > bar.start + 1 and w.x0 < bar.end - 1 and abs(w.y - bar.at) < 18]
        height = max((word.height for word in near), default=0)
        above = [word for word in near if 0.15 * height < bar.at - word.y < 1.15 * height]
        below = [word for word in near if 0.15 * height < word.y - bar.at < 1.15 * height]
        both = above + below
        if above and below and all(w.x0 > bar.start - 4 and w.x1 < bar.end + 4 and "=" not in w.text for w in both):
            sign = min(signs, key=lambda word: abs(word.y - bar.at))
            text = f"{_flat(above)}/{_flat(below)}"
            words = [word for word in words if word not in both]
            extent = (bar.start, min(w.top for w in above), bar.end, max(w.bottom for w in below))
            words.append(Word(text, bar.start, sign.top, bar.end, sign.bottom, sign.frame, extent=extent))
    return words


def _between(chunk: Text, line: Line) -> bool:
    """Whether a chunk stands over a gap of the line, or over a bar typed as dashes."""
    x0, x1 = chunk.words[0].x0, chunk.words[-1].x1
    sign = next(word for word in line.words if "=" in word.text)
    return (x0 > sign.x0 or line.text.string.startswith(("·", "×", "*", "---", "___"))) and not any(
        w.x0 < x1 - 1 and w.x1 > x0 + 1 and w.text.strip("-_") for w in line.words
    )


def _stacked(above: Line, line: Line, below: Line) -> Line | None:
    pairs = list(zip(above.chunks, below.chunks, strict=False))
    near = below.top - above.bottom < 2.2 * (line.bottom - line.top)
    if "=" not in line.text.string or len(above.chunks) != len(below.chunks) or not near:
        return None
    for a, b in pairs:
        overlap = a.words[0].x0 < b.words[-1].x1 and b.words[0].x0 < a.words[-1].x1
        if not (overlap and _between(a, line) and _between(b, line)) or re.search(r"=|[a-z]{5}", a.string + b.string):
            return None
    words = [word for word in line.words if word.text.strip("-_") or len(word.text) < 3]
    for a, b in pairs:
        x0, x1 = min(a.words[0].x0, b.words[0].x0), max(a.words[-1].x1, b.words[-1].x1)
        words.append(
            Word(f"{_bracketed(a.string)}/{_bracketed(b.string)}", x0, line.top, x1, line.bottom, a.words[0].frame)
        )
    return Line([Text.of(sorted(words, key=lambda word: word.x0))], line.top, line.bottom)


def flatten_barless(lines: list[Line]) -> list[Line]:
    """The same for fractions whose bar was lost, known by their terms above and below a gap in an equation."""
    result: list[Line] = []
    for line in lines:
        if len(result) > 1 and (whole := _stacked(result[-2], result[-1], line)):
            result[-2:] = [whole]
        else:
            result.append(line)
    return result
