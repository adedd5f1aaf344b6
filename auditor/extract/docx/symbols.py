"""The fonts whose codes are not the letters that they show: in Symbol, a "p" is π."""

from __future__ import annotations

import string

from auditor.extract.docx.elements import Element, attribute

_PRIVATE = 0xF000
"""Word may store such a code with this added."""


def _font(glyphs: dict[int, str], others: str | None) -> dict[int, str]:
    """`others` stands for each glyph that is not listed. None leaves them as they are, like the digits of Symbol."""
    table = {code: glyphs.get(code, chr(code) if others is None else others) for code in range(0x21, 0x100)}
    return table | {_PRIVATE + code: glyph for code, glyph in table.items()} | {_PRIVATE + 0x20: " "}


def _boxes(ticked: bytes, empty: bytes) -> dict[int, str]:
    return _font(dict.fromkeys(ticked, "☒") | dict.fromkeys(empty, "☐"), "•")


_GREEK = "αβχδεφγηιϕκλµνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ"
_SIGNS = {
    0x40: "≈", 0xA2: "'", 0xA3: "≤", 0xA4: "/", 0xA5: "∞", 0xA6: "f", 0xAE: "→", 0xB2: '"', 0xB3: "≥", 0xB4: "×",
    0xB7: "•", 0xB8: "/", 0xB9: "≠", 0xBB: "≈", 0xD6: "√", 0xD7: "·", 0xDE: "→", 0xE5: "Σ", 0x7F: "☐", 0xF0: "☐",
}  # fmt: skip
_FONTS = {
    "symbol": _font(dict(zip(string.ascii_letters.encode(), _GREEK, strict=True)) | _SIGNS, None),
    "wingdings": _boxes(b"\x6e\x78\xfb\xfc\xfd\xfe", b"\x6f\x70\x71\x72\xa8"),
    "wingdings 2": _boxes(b"\x4f\x50\x51\x52\x53\x54\xa2", b"\x2a\x30\x35\xa3"),
}


def shown(text: str, font: str) -> str:
    table = _FONTS.get(font.lower())
    return text.translate(table) if table else text


def symbol(element: Element) -> str:
    """A "w:sym", as Insert Symbol writes it."""
    try:
        glyph = chr(int((attribute(element, "w:char") or "")[:4], 16))
    except ValueError:
        return ""
    return shown(glyph, attribute(element, "w:font") or "") if not "\ud800" <= glyph <= "\udfff" else ""
