"""Words to lines. A raised run becomes ^2 on the word before it, so that no footnote mark gets into a number."""

from __future__ import annotations

import re
from dataclasses import replace

from auditor.extract.page import Line
from auditor.normalize.text import Text, Word

_SIMPLE_EXPONENT = re.compile(r"-?[\w.,*†‡#]+|\(.*\)")
_SPACED_THOUSANDS = re.compile(
    r"(?:^|(?<=[(~:,@-])|(?<=[~:,@-] )|(?<=\bto )|(?<=\bat )|(?<=\band )|(?<=\bfrom )|(?<=\bbetween )|(?<=uency ))"
    r"([1-7]) \d{3}(?:[.,]\d+)?"
    r"(?=$| ?(?:MHz|mW|[~-] ?\d(?: \d{3}|$)))"
)
_WIDE_GAP = 0.75
"""In line heights. A space is about a quarter."""


def _is_script(word: Word, of: Word) -> bool:
    return word.height < 0.87 * of.height and word.bottom > of.top + 0.1 * of.height and word.top < of.bottom


def _rows(words: list[Word]) -> list[list[Word]]:
    rows: list[list[Word]] = []
    y = height = 0.0
    for word in sorted(words, key=lambda word: word.top + word.bottom):
        middle, tall = (word.top + word.bottom) / 2, word.bottom - word.top
        if rows and middle - y < 0.36 * (height if height < tall else tall) + 0.3:
            rows[-1].append(word)
            y += (middle - y) / len(rows[-1])
        else:
            rows.append([word])
            y, height = middle, tall
    if len(rows) == 1:
        return rows
    for index, row in enumerate(rows):  # small raised or lowered words join the word that they touch
        for other in rows[index + 1 : index + 3] + rows[max(index - 2, 0) : index]:
            if row and other and len(row) * len(other) < 2000 and abs(other[0].y - row[0].y) < other[0].height * 0.8:
                moved = [w for w in row if any(_is_script(w, o) and _touch(o, w) for o in other)]
                moved += [
                    w for w in row if w not in moved and any(_touch(m, w) and w.height < 1.1 * m.height for m in moved)
                ]
                other += moved
                row[:] = [word for word in row if word not in moved]
    return [row for row in rows if row]


def _touch(left: Word, right: Word) -> bool:
    return -0.3 * left.height < right.x0 - left.x1 < 0.45 * left.height


def chunk_of(words: list[Word]) -> Text:
    """Words with no wide gap, where "2 412 MHz" becomes one number, though "Band 5 824 MHz" does not."""
    text = Text.of(words)
    if any(len(word.text) < 3 and word.text[-1] in "1234567" for word in words[:-1]):
        for found in reversed(list(_SPACED_THOUSANDS.finditer(text.string))):
            at = text.span(*found.span(1))[0]
            if text.words[at].text.lstrip("(~-")[-1:] == found[1]:
                first, second = words[at : at + 2]
                words = [*words[:at], replace(first, text=first.text + second.text, x1=second.x1), *words[at + 2 :]]
    return text if len(words) == len(text.words) else Text.of(words)


def _line(row: list[Word]) -> Line:
    row.sort(key=lambda word: word.x0)
    chunks: list[list[Word]] = [[row[0]]]
    for before, word in zip(row, row[1:], strict=False):
        last = chunks[-1][-1]
        height = max(last.bottom - last.top, word.bottom - word.top)
        gap = word.x0 - last.x1
        if word.text == before.text and abs(word.x0 - before.x0) < 0.15 * height:
            continue  # bold, drawn twice
        if gap > _WIDE_GAP * height:
            chunks.append([word])
        elif word.frame.ocr or (gap >= 0.1 * height and word.top == last.top):
            chunks[-1].append(word)
        elif gap < 0.45 * height and _is_script(word, last) and word.bottom < last.bottom - 0.2 * last.height:
            raised = word.text.removeprefix("^")
            mark = "" if before is not last and before.height < 0.87 * last.height and before.y < last.y else "^"
            body, tail = (raised[:-1], ")") if raised.endswith(")") and "(" not in raised else (raised, "")
            body = body if _SIMPLE_EXPONENT.fullmatch(body) or not mark else f"({body})"
            chunks[-1][-1] = replace(last, text=last.text + mark + body + tail, x1=word.x1)
        elif gap < 0.1 * height and not (word.text[0].isdigit() and last.text[-1].isdigit() and _is_script(word, last)):
            chunks[-1][-1] = replace(last, text=last.text + word.text, x1=word.x1, extent=word.extent or last.extent)
        else:
            chunks[-1].append(word)
    tallest = max(row, key=lambda word: word.bottom - word.top)
    return Line([chunk_of(chunk) for chunk in chunks], tallest.top, tallest.bottom)


def lines_of(words: list[Word]) -> list[Line]:
    if len(words) == 1:
        return [Line([Text(words[0].text, words, [0])], words[0].top, words[0].bottom)]
    return [_line(row) for row in _rows(words)]
