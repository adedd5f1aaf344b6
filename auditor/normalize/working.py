"""A term written out: as working for a reader, and as a spreadsheet formula."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from typing import Any

from auditor.normalize.term import Term
from auditor.normalize.units import Dimension, Unit

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_BASE_UNITS = {
    Dimension.POWER: "mW", Dimension.DENSITY: "mW/cm²", Dimension.LENGTH: "cm", Dimension.E_FIELD: "V/m",
    Dimension.FREQUENCY: "MHz", Dimension.AREA: "cm²",
}  # fmt: skip
_BRACKETED = re.compile(r" \[[^\[\]]*\]")
_SHOWN = {"+": " + ", "-": " - ", "*": " × ", "/": " / ", "^": "^"}


def figure(number: float, digits: int = 4) -> str:
    """`number` to so many significant digits, with an exponent only when it is tiny or huge."""
    if number == 0 or not 1e-7 <= abs(number) < 1e9:
        return f"{number:.{digits}g}"
    text = f"{number:.{max(digits - 1 - math.floor(math.log10(abs(number))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def pretty(unit_name: str) -> str:
    return unit_name.replace("m2", "m²")


def _in_other_unit(term: Term) -> str:
    """The figure in the unit that the formula takes, with the printed one in brackets where that differs."""
    inner = term.args[0]
    if term.op == "from-base":
        name, same = term.source.name, inner.op == "to-base" and inner.source is term.source
        inner = inner.args[0] if inner.op == "to-base" else inner
    else:
        name, same = _BASE_UNITS.get(term.source.dimension, ""), not term.source.decibels and term.source.scale == 1
    shown = f"{figure(term.value, 5)} {name}".strip()
    return (
        working(inner, 3)
        if same
        else shown
        if not inner.args and inner.source is None
        else f"{shown} [{_BRACKETED.sub('', working(inner))}]"
    )


def _in_decibels(term: Term) -> str | None:
    """A product of figures in decibels, as their sum."""
    if term.op == "to-base":
        return working(term.args[0]) if term.source.decibels else None
    if not term.args:
        return f"{figure(10 * math.log10(term.value), 3)} dB" if term.source is None and term.value > 0 else None
    if term.op == "/" and not term.args[0].args and term.args[0].value == 1:
        return (text := _in_decibels(term.args[1])) and f"-{text}"
    parts = [_in_decibels(arg) for arg in term.args] if term.op in "*/" else [None]
    return f"{parts[0]} {'+' if term.op == '*' else '-'} {parts[1]}".replace("+ -", "- ") if all(parts) else None


def working_in(unit: Unit, term: Term) -> str:
    """The working for a result that is printed in `unit`."""
    if unit.decibels:
        return _in_decibels(term) or f"10 log({working(term)})"
    if term.op == "*" and not term.args[1].args and term.args[1].source is None and term.args[1].value == unit.scale:
        return working(term.args[0])  # the regulation's own formula, which gives this unit
    if term.op == "to-base" and term.source.decibels:
        scale = f" × {figure(term.source.scale)}" * (term.source.scale != 1)
        return f"10^({working(term.args[0])} / {term.source.decibels}){scale}"
    return working(term.args[0] if term.op == "to-base" else term)


def working(term: Term, outer: int = 0) -> str:
    if not term.args:
        return f"({term.label})" if outer > 3 and " " in term.label else term.label or figure(term.value, 6)
    a = term.args[0]
    if len(term.args) == 1:
        text = _in_other_unit(term)
        return f"({text})" if outer > 3 and " " in text else text
    b = term.args[1]
    if term.op in ("log", "round"):
        return f"{term.op}({working(a)})"
    if term.op == "max":
        return f"max({working(a)}, {working(b)})"
    if term.op == "^" and not b.args and b.value in (0.5, 2):
        return f"√({working(a)})" if b.value == 0.5 else f"{working(a, 4)}²"
    binding = _BINDING[term.op]
    text = working(a, binding + (term.op == "^")) + _SHOWN[term.op] + working(b, binding + (term.op in "-/^"))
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
