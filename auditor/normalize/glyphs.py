"""One spelling for the many glyphs that mean the same thing."""

from __future__ import annotations

import re

_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+", strict=True))
_RAISED_RUN = re.compile(f"[{''.join(_RAISED)}]+")

# Symbol and Wingdings fonts reach us as their own code plus 0xF000.
_SYMBOL = {
    0x6D: "µ", 0x70: "π", 0xA3: "≤", 0xB3: "≥", 0xB1: "±", 0xB4: "×", 0xD6: "√", 0xD7: "·", 0x6C: "λ", 0x68: "η",
    0x53: "Σ", 0xE5: "Σ", 0xB8: "/", 0xBB: "≈", 0xB7: "•", 0x57: "Ω", 0x7E: "~", 0xE6: "(", 0xF6: ")",
    0xFE: "☒", 0xFD: "☒", 0x78: "☒", 0x52: "☒", 0x54: "☒", 0xA8: "☐", 0x6F: "☐", 0x71: "☐",
}  # fmt: skip
_ALIKE = {
    "-": "−‐‑‒–—―﹣\x02\ufffe", "~": "∼〜", "µ": "μ", "*": "∗", "·": "⋅∙", "/": "⁄∕÷", "f": "ƒ", "≤": "≦⩽", "≥": "≧⩾",
    "Σ": "∑", "π": "𝜋ᴨ", "☒": "☑■⊠✓✔", "☐": "□◻", "'": "’‘", '"': "“”″", "×": "✕", "fi": "ﬁ", "fl": "ﬂ",
    " ": "\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", "": "\u200b\u200c\u200d\ufeff\u00ad",
    "<": "˂﹤", ">": "˃﹥",
    "cm": "㎝", "mm": "㎜", "mW": "㎽", "MHz": "㎒", "GHz": "㎓", "cm^2": "㎠", "m^2": "㎡", "dB": "㏈",
}  # fmt: skip


def _table() -> dict[int, str]:
    table = {0xFF00 + code - 0x20: chr(code) for code in range(0x21, 0x7F)}  # full-width forms
    table |= {0xF000 + code: chr(code) if 0x20 <= code < 0x40 or chr(code) in "[]" else "" for code in range(256)}
    table |= {0xF000 + code: glyph for code, glyph in _SYMBOL.items()}
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    table |= {0x1D400 + i: letters[i % 52] for i in range(52 * 3)}  # an equation editor's bold and italic
    table |= {0x2080 + digit: str(digit) for digit in range(10)}
    return table | {ord(glyph): plain for plain, glyphs in _ALIKE.items() for glyph in glyphs}


_TABLE = _table()
_UNUSUAL = re.compile(r"[^\x00\x01\x03-\x7f]+")


def _unified(unusual: re.Match[str]) -> str:
    return _RAISED_RUN.sub(lambda run: "^" + "".join(_RAISED[c] for c in run[0]), unusual[0]).translate(_TABLE)


def plain(text: str) -> str:
    """`text` with look-alike glyphs unified, and raised digits written as ^2 so that they join no number."""
    if text.isascii() and "\x02" not in text:
        return text
    return _UNUSUAL.sub(_unified, text)
