"""Words to lines. A raised run becomes ^2 on the word before it, so that no footnote mark gets into a number."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter, sub

from auditor.extract.page import Line
from auditor.normalize.text import Text, Word

_SIMPLE_EXPONENT = re.compile(r"-?[\w.,*†‡#]+|\(.*\)")
_SPACED_THOUSANDS = re.compile(
    r"(?:^|(?<=[(~:,@-])|(?<=[~:,@-] )|(?<=\bto )|(?<=\bat )|(?<=\band )|(?<=\bfrom )|(?<=\bbetween )|(?<=uency ))"
    r"([1-7]) \d{3}(?:[.,]\d+)?"
    r"(?=$| ?(?:MHz|mW|[~-] ?\d(?: \d{3}|$)))"
)
_THREE_DIGITS_APART = re.compile(r"[1-7] \d\d\d")
_FIGURE = re.compile(r"[-+]?\d[\d.,]*(?:[eE][-+]?\d+)?")
_ILLEGIBLE = "(illegible)"
_OVERLAP = 0.7
_WIDE_GAP = 0.75
"""In line heights. A space is about a quarter."""


def _is_script(word: Word, of: Word) -> bool:
    return word.height < 0.87 * of.height and word.bottom > of.top + 0.1 * of.height and word.top < of.bottom


def _rows(words: list[Word]) -> list[list[Word]]:
    rows: list[list[Word]] = []
    y = height = 0.0
    row: list[Word] = []
    for word in sorted(words, key=lambda word: word.top + word.bottom):
        middle, tall = (word.top + word.bottom) / 2, word.bottom - word.top
        if row and middle - y < 0.36 * (height if height < tall else tall) + 0.3:
            row.append(word)
            y += (middle - y) / len(row)
        else:
            rows.append(row := [word])
            y, height = middle, tall
    return rows if len(rows) == 1 else _with_scripts(rows)


def _scripts_of(line: list[Word], row: list[Word]) -> list[Word]:
    small = [word for word in row if any(_is_script(word, each) and _touch(each, word) for each in line)]
    return small + [w for w in row if w not in small and any(_touch(s, w) and w.height < 1.1 * s.height for s in small)]


def _with_scripts(rows: list[list[Word]]) -> list[list[Word]]:
    """Small raised or lowered words join the word that they touch."""
    middles = [(row[0].top + row[0].bottom) / 2 for row in rows]
    reach = 0.8 * max([row[0].bottom - row[0].top for row in rows], default=0)
    if min(map(sub, middles[1:], middles), default=reach) >= reach:
        return rows
    for index, row in enumerate(rows):
        for other in rows[index + 1 : index + 3] + rows[max(index - 2, 0) : index]:
            if row and other and len(row) * len(other) < 2000 and abs(other[0].y - row[0].y) < other[0].height * 0.8:
                moved = _scripts_of(other, row)
                other += moved
                row[:] = [word for word in row if word not in moved]
    return [row for row in rows if row]


def _touch(left: Word, right: Word) -> bool:
    return -0.3 * left.height < right.x0 - left.x1 < 0.45 * left.height


def chunk_of(words: list[Word]) -> Text:
    """Words with no wide gap, where "2 412 MHz" becomes one number, though "Band 5 824 MHz" does not."""
    if len(words) == 1:
        return Text(words[0].text, words, [0])
    text = Text.of(words)
    if _THREE_DIGITS_APART.search(text.string) and any(len(w.text) < 3 and w.text[-1] in "1234567" for w in words[:-1]):
        for found in reversed(list(_SPACED_THOUSANDS.finditer(text.string))):
            at = text.span(*found.span(1))[0]
            if text.words[at].text.lstrip("(~-")[-1:] == found[1]:
                first, second = words[at : at + 2]
                words = [*words[:at], replace(first, text=first.text + second.text, x1=second.x1), *words[at + 2 :]]
    return text if len(words) == len(text.words) else Text.of(words)


def _clash(a: Word, b: Word) -> bool:
    """Whether two figures are printed on each other. Bold may be a figure, or a part of it, drawn twice."""
    are_figures = _FIGURE.fullmatch(a.text) and _FIGURE.fullmatch(b.text)
    return bool(are_figures) and a.text not in b.text and b.text not in a.text and not _is_script(b, a)


def _side_by_side(last: Word, word: Word, before: Word, gap: float) -> list[Word]:
    """Two words that are close, as one if they touch or the second is raised. `before` is the last piece of `last`."""
    if gap < -_OVERLAP and _clash(last, word):
        word.doubtful = True
        return [replace(last, text=_ILLEGIBLE, x1=max(last.x1, word.x1))]
    if gap < 0.45 and _is_script(word, last) and word.bottom < last.bottom - 0.2 * last.height:
        goes_on = before is not last and before.height < 0.87 * last.height and before.y < last.y
        return [replace(last, text=last.text + raised(word.text, "" if goes_on else "^"), x1=word.x1)]
    if gap < 0.1 and not (word.text[0].isdigit() and last.text[-1].isdigit() and _is_script(word, last)):
        text, extent = last.text + word.text, word.extent or last.extent
        return [Word(text, last.x0, last.top, word.x1, last.bottom, last.frame, last.doubtful, extent)]
    return [last, word]


def raised(text: str, mark: str = "^") -> str:
    """A raised run as it is written after its word. A closing bracket that was raised with it comes down again."""
    text = text.removeprefix("^")
    body, tail = (text[:-1], ")") if text.endswith(")") and "(" not in text else (text, "")
    return mark + (body if _SIMPLE_EXPONENT.fullmatch(body) or not mark else f"({body})") + tail


def _line(row: list[Word]) -> Line:
    row.sort(key=attrgetter("x0"))
    tallest = row[0]
    most = tallest.bottom - tallest.top
    chunk = [tallest]
    chunks = [chunk]
    for before, word in pairwise(row):
        last, own = chunk[-1], word.bottom - word.top
        if own > most:
            tallest, most = word, own
        height = last.bottom - last.top
        height, gap = own if own > height else height, word.x0 - last.x1
        if word.text == before.text and abs(word.x0 - before.x0) < 0.15 * height:
            continue  # bold, drawn twice
        if gap > _WIDE_GAP * height:
            chunks.append(chunk := [word])
        elif (gap >= 0.1 * height and word.top == last.top) or word.frame.ocr:
            chunk.append(word)
        else:
            chunk[-1:] = _side_by_side(last, word, before, gap / (height or 1))
    return Line([chunk_of(chunk) for chunk in chunks], tallest.top, tallest.bottom)


def lines_of(words: list[Word]) -> list[Line]:
    if len(words) == 1:
        return [Line([Text(words[0].text, words, [0])], words[0].top, words[0].bottom)]
    return [_line(row) for row in _rows(words)]
