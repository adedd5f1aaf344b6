"""A term written out: as working for a reader, and as a spreadsheet formula."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from auditor.normalize.term import Term

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_SHOWN = {"+": " + ", "-": " - ", "*": " × ", "/": " / ", "^": "^"}


def figure(number: float, digits: int = 4) -> str:
    """`number` to so many significant digits, with an exponent only when it is tiny or huge."""
    if number == 0 or not 1e-7 <= abs(number) < 1e9:
        return f"{number:.{digits}g}"
    text = f"{number:.{max(digits - 1 - math.floor(math.log10(abs(number))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def pretty(unit_name: str) -> str:
    return unit_name.replace("m2", "m²")


def working(term: Term, outer: int = 0) -> str:
    if not term.args:
        return term.label or figure(term.value, 6)
    a = term.args[0]
    if term.op == "from-base":
        return working(a, outer)
    if term.op == "to-base":
        unit, text = term.source, working(a, 3)
        base = {"power": " mW", "density": " mW/cm²", "length": " cm", "electric field": " V/m", "frequency": " MHz"}
        changed = unit.decibels or unit.scale != 1
        text = f"{figure(term.value, 5)}{base.get(unit.dimension.value, '')} [{text}]" if changed else text
        return f"({text})" if outer > 3 and " " in text else text
    b = term.args[1]
    if term.op in ("log", "round"):
        return f"{term.op}({working(a)})"
    if term.op == "max":
        return f"max({working(a)}, {working(b)})"
    if term.op == "^" and not b.args and b.value in (0.5, 2):
        return f"√({working(a)})" if b.value == 0.5 else f"{working(a, 4)}²"
    binding = _BINDING[term.op]
    text = working(a, binding) + _SHOWN[term.op] + working(b, binding + (term.op in "-/^"))
    return f"({text})" if binding < outer else text


def formula(term: Term, cell: Callable[[Any], str]) -> str:
    """`cell` names the place that holds a printed figure."""
    if not term.args:
        if term.source is not None:
            return cell(term.source)
        return "PI()" if term.label == "π" else f"({term.value!r})" if term.value < 0 else repr(term.value)
    a = formula(term.args[0], cell)
    if len(term.args) == 1:
        unit = term.source
        if term.op == "to-base":
            a = f"(10^({a}/{unit.decibels}))" if unit.decibels else a
            return a if unit.scale == 1 else f"({a}*{unit.scale!r})"
        a = a if unit.scale == 1 else f"({a}/{unit.scale!r})"
        return f"({unit.decibels}*LOG10({a}))" if unit.decibels else a
    b = formula(term.args[1], cell)
    return {"log": f"LOG10({a})", "round": f"ROUND({a},0)", "max": f"MAX({a},{b})"}.get(term.op, f"({a}{term.op}{b})")
