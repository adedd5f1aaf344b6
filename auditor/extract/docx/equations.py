"""An equation of Word's editor as arithmetic on one line."""

from __future__ import annotations

import re
from collections.abc import Callable

from auditor.extract.docx.elements import Element, content, find, is_gone, is_on, name_of, value
from auditor.normalize.glyphs import plain

_ATOM = re.compile(r"[\d.,]+|[^\W\d]\w*")
_INVISIBLE = {0x2061: " ", 0x2062: "×", 0x2063: ",", 0x2064: "+", ord("&"): ""}
_RELATION = re.compile(r"([<>]=|[=<>≤≥≈])")


def _is_enclosed(text: str) -> bool:
    """As (a+b) is, and (a)+(b) is not."""
    depth = 0
    for at, glyph in enumerate(text, 1):
        depth += (glyph in "([") - (glyph in ")]")
        if depth <= 0:
            return at == len(text) > 1
    return False


def _grouped(text: str) -> str:
    return text if _ATOM.fullmatch(text) or _is_enclosed(text) else f"({text})"


def _part(element: Element, name: str) -> str:
    return _sequence(find(element, name)).strip()


def _power(text: str) -> str:
    return f"^{text if re.fullmatch(r'-?[0-9.]+', text) else _grouped(text)}" if text else ""


def _fraction(element: Element) -> str:
    return f"{_grouped(_part(element, 'm:num'))}/{_grouped(_part(element, 'm:den'))}"


def _radical(element: Element) -> str:
    inner, degree = _part(element, "m:e"), _part(element, "m:deg")
    inner = inner if _is_enclosed(inner) else f"({inner})"
    return f"√{inner}" if degree in ("", "2") else f"{inner}^(1/{_grouped(degree)})"


def _scripts(element: Element) -> str:
    """A power is drawn after the last sign of its base, and is read so: 4πR² is not (4πR)²."""
    base, below = _part(element, "m:e"), _part(element, "m:sub")
    if find(element, "m:e/m:f") is not None:
        base = _grouped(base)
    return _joined(base, below) + _power(_part(element, "m:sup"))


def _delimited(element: Element) -> str:
    opening, between, closing = (
        usual if (given := value(element, f"m:dPr/m:{name}Chr")) is None else given
        for name, usual in (("beg", "("), ("sep", "|"), ("end", ")"))
    )
    return opening + between.join(_sequence(each).strip() for each in content(element, ("m:e",))) + closing


def _operator(element: Element) -> str:
    """The bounds of a sum are no figures."""
    return f"{plain(value(element, 'm:naryPr/m:chr') or '∫')} {_part(element, 'm:e')}"


def _function(element: Element) -> str:
    argument = _part(element, "m:e")
    return _part(element, "m:fName") + (argument if _is_enclosed(argument) else f"({argument})")


def _array(element: Element) -> str:
    return "\n".join(_sequence(each) for each in content(element, ("m:e",)))


def _matrix(element: Element) -> str:
    return "\n".join("\t".join(map(_sequence, content(row, ("m:e",)))) for row in content(element, ("m:mr",)))


def _run(element: Element) -> str:
    if is_on(find(element, "w:rPr/w:vanish")):
        return ""
    pieces = ("\n" if name_of(each) == "w:br" else each.text for each in content(element, ("m:t", "w:t", "w:br")))
    return plain("".join(filter(None, pieces))).translate(_INVISIBLE)


_FORMS: dict[str, Callable[[Element], str]] = {
    "m:r": _run, "w:r": _run, "m:f": _fraction, "m:rad": _radical, "m:sSup": _scripts, "m:sSub": _scripts,
    "m:sSubSup": _scripts, "m:d": _delimited, "m:nary": _operator, "m:func": _function, "m:eqArr": _array,
    "m:m": _matrix,
}  # fmt: skip


def _joined(left: str, right: str) -> str:
    """Digits of two different parts are never one number."""
    return f"{left} {right}" if left[-1:].isdigit() and right[:1].isdigit() else left + right


def _form(element: Element) -> str:
    """A fraction or a bracket that was deleted leaves only what was kept inside it."""
    name = name_of(element)
    return _sequence(element) if is_gone(find(element, f"{name}Pr/m:ctrlPr")) else _FORMS[name](element)


def _sequence(element: Element | None) -> str:
    parts = [(name_of(each), text) for each in content(element, _FORMS) if (text := _form(each))]
    line, was_a_run = "", False
    for at, (name, text) in enumerate(parts):
        after = parts[at + 1][1] if at + 1 < len(parts) else ""
        if name == "m:f" and (re.search(r"[\w/]$", line[-1:]) or re.match(r"[\w(\[√]", after)):
            text = f"({text})"  # or its neighbour would join the top or the bottom
        is_a_run = name in ("m:r", "w:r")
        line = line + text if is_a_run and was_a_run else _joined(line, text)
        was_a_run = is_a_run
    return line


def linear(equation: Element) -> str:
    """An "m:oMath", with the space that Word draws around an equals sign."""
    return re.sub(r"[^\S\t\n]+", " ", _RELATION.sub(r" \1 ", _sequence(equation)))
