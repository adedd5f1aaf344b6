"""Breaks text into lines between words, by the room that it takes on a terminal."""

from __future__ import annotations

import re
import unicodedata

_WORD = re.compile(r"( *)([^ ]+?(?:,(?=[a-z])|(?= )|$))")
"""A list such as `limit,sum` has several words, and a figure such as 2,000 is one."""


def wrap(text: str, width: int, indent: int = 0) -> list[str]:
    """Each line after the first starts with `indent` spaces. A word longer than a line stays whole."""
    if columns(text) <= width:
        return [text]
    lines, used = [""], 0
    for gap, word in _WORD.findall(text):
        size = columns(word)
        if used and used + len(gap) + size > width:
            lines.append("")
            gap, used = " " * indent, 0
        lines[-1] += gap + word
        used += len(gap) + size
    return lines


def columns(text: str) -> int:
    """An East Asian character takes two, and a combining accent none."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
