"""Stacked fractions, rewritten on one line as (above)/(below)."""

from __future__ import annotations

from auditor.extract.lines import lines_of
from auditor.extract.page import Rule
from auditor.normalize.text import Word

_LONGEST_BAR = 320
_MOST_BARS = 60


def _flat(words: list[Word]) -> str:
    text = " ".join(line.text.string for line in lines_of(words)).replace("\t", " ")
    return text if text.replace(".", "").isalnum() else f"({text})"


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
            words.append(Word(text, bar.start, sign.top, bar.end, sign.bottom, sign.frame))
    return words
