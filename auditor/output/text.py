"""Makes text from a report or a file name safe to show."""

from __future__ import annotations

import re
import unicodedata

_SURROGATE = re.compile("[\ud800-\udfff]")
# Control characters, surrogates, line separators, marks that reorder text, and what XML forbids.
_HIDDEN = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_SPELLED = {
    "π": "pi", "√": "sqrt", "×": "x", "·": "*", "÷": "/", "−": "-", "–": "-", "—": "-", "±": "+/-", "≈": "~",
    "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "²": "^2", "³": "^3", "⁻": "^-", "µ": "u", "μ": "u", "Ω": "ohm",
    "λ": "lambda", "Σ": "sum", "∑": "sum", "§": "section ", "°": " deg", "‘": "'", "’": "'", "“": '"', "”": '"',
}  # fmt: skip


def visible(text: str) -> str:
    """One line in which every character that would act, rather than show, is spelled out as an escape."""
    return _HIDDEN.sub(_escape, text)


def well_formed(text: str) -> str:
    """Valid Unicode: the undecodable bytes of a file name are spelled out."""
    return _SURROGATE.sub(_escape, text)


def encodable(text: str, encoding: str) -> str:
    """The nearest text that `encoding` can hold: "4π" becomes "4pi" in cp1252."""
    if _fits(text, encoding):
        return text
    return "".join(char if _fits(char, encoding) else _spell(char) for char in text)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeError:
        return False
    return True


def _spell(char: str) -> str:
    plain = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return _SPELLED.get(char) or plain or char.encode("ascii", "backslashreplace").decode()


def _escape(match: re.Match[str]) -> str:
    code = ord(match[0])
    if 0xDC80 <= code <= 0xDCFF:  # how Python carries a byte of a file name that is not UTF-8
        code -= 0xDC00
    return f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}"
