"""Markdown, HTML tags and LaTeX, as converters leave them in a line of text, to what the page showed."""

from __future__ import annotations

import html
import re

_GROUP = r"\{((?:[^{}]|\{[^{}]{0,200}\}){0,300})\}"
_COMMANDS = {
    "times": "×", "cdot": "·", "pi": "π", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "pm": "±", "mu": "µ",
    "lambda": "λ", "eta": "η", "sum": "Σ", "Sigma": "Σ", "quad": "  ", "qquad": "  ", "div": "/", "approx": "≈",
    "sim": "~", "log": "log", "dots": "...", "ast": "*",
}  # fmt: skip
_TAGS = "b|i|u|s|em|strong|sub|sup|span|div|p|a|font|center|img|ul|ol|li|h[1-6]|table|thead|tbody|tr|td|th|math"


def _bracketed(text: str) -> str:
    text = text.strip()
    return text if re.fullmatch(r"-?[\w.]+(?:\^\d)?", text) else f"({text})"


def _latex(found: re.Match[str]) -> str:
    text = found[1]
    for _ in range(4):  # innermost groups first
        text = re.sub(rf"\\(?:text\w*|math\w+|operatorname)\s*{_GROUP}", r"\1", text)
        text = re.sub(r"\^\{([^{}]*)\}", lambda m: "^" + _bracketed(m[1]), text)
        text = re.sub(r"_\{([^{}]*)\}", r"\1", text)
        text = re.sub(r"\\sqrt\s*\{([^{}]*)\}", r"√(\1)", text)
        text = re.sub(
            r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", lambda m: f"{_bracketed(m[1])}/{_bracketed(m[2])}", text
        )
    text = re.sub(r"\\([A-Za-z]+)", lambda m: _COMMANDS.get(m[1], ""), text)
    return re.sub(r"\\[,;! ]", " ", text).translate({ord(c): None for c in "{}\\_"})


def unmarked(line: str) -> str:
    if "<" in line:
        line = re.sub(r"(?i)<input\b[^<>]{0,200}>", lambda m: "☒" if "checked" in m[0].lower() else "☐", line)
        line = re.sub(r"(?i) ?<sup>([^<]{0,40})</sup>", lambda m: "^" + _bracketed(m[1]), line)
        line = re.sub(r"(?i)<br\s?/?>", " ", line)
        line = re.sub(rf"(?i)</?(?:{_TAGS})(?:\s[^<>]{{0,300}})?/?>", "", line)
    if "$" in line:
        line = re.sub(r"\$\$?([^$]{1,2000})\$\$?", _latex, line)
    line = re.sub(r"\*\*(?=\S)([^*]{1,300})(?<=\S)\*\*", r"\1", line)
    line = re.sub(r"(?<![\w)*])\*([A-Za-z][^*]{0,80}[A-Za-z.:]|[A-Za-z])\*(?![\w(])", r"\1", line)
    line = re.sub(r"\\([*_#<>\[\]~.-])", r"\1", re.sub(r"^#{1,6} ", "", line))
    return html.unescape(line) if "&" in line else line
