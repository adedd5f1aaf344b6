"""The constants in printed formulas, each set against the units that the report gives the formula's symbols."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from auditor.facts.calculation import Constant
from auditor.normalize import units as u
from auditor.normalize.text import Text
from auditor.normalize.units import UNIT, Dimension, Unit, unit_named
from auditor.normalize.working import figure, pretty

_Wrong = tuple[re.Match[str], str, str]
"""A constant, the right one, and the reason."""
_IMPEDANCE = re.compile(r"(?<![\d.,])(3770?)(?![\d]|[.,]\d|\s?(?:m?W\b|MHz|Ω|ohm))")
_FOLDED = re.compile(r"(?<![\d.])(0\.0*(?:79[56]\d?|199|1989))\s?[x×*·]?\s?\(?P")
_NO_SQUARE = re.compile(
    r"= ?\(?(?:P ?[*×·.x]? ?G|EIRP|PIRE)\)? ?/ ?\(?(4 ?[*×·.x]? ?π ?[*×·.x]? ?[Rrd])\)?(?=[\n,]| [a-z]|$)"
)
_SYMBOLS = {
    Dimension.DENSITY: r"(?:\bS|\bP[dD]|(?i:power density))",
    Dimension.POWER: r"\bP(?:out|t)?",
    Dimension.LENGTH: r"\b[dDrR]",
}
_DEFINED = {
    dimension: re.compile(rf"{symbol}(?:,? ?[(\[]?|\s?(?:=|:|is|-)[A-Za-z :()-]{{0,70}}?[ (\[])(?P<unit>{UNIT})")
    for dimension, symbol in _SYMBOLS.items()
}


def _unit(text: str, at: int, dimension: Dimension) -> Unit | None:
    """The unit given on the formula's own left side, or else in the legend that follows it."""
    line = max(text.rfind("\n", 0, at), 0)
    windows = [(line, at, -1), (at, at + 700, 0), (max(line - 500, 0), at, -1)]
    if dimension is Dimension.DENSITY and not re.search(r"=", text[line:at]):  # the denominator of a stacked fraction
        windows.insert(0, (max(text.rfind("\n", 0, line), 0), at, -1))
    for start, end, pick in windows:
        found = [unit for m in _DEFINED[dimension].finditer(text, start, end) if (unit := unit_named(m["unit"]))]
        if found := [unit for unit in found if unit.dimension is dimension and not unit.decibels]:
            return found[pick]
    return None


def _impedance(text: str, found: re.Match[str]) -> tuple[str, str] | None:
    """The right divisor and the reason, where the formula's units are all known."""
    near = text[max(found.start() - 130, 0) : found.start()]
    form = re.findall(r"E\)?\s?\^?2|\b30\s?[x×*·]?\s?\(?\s?P", near)
    density = _unit(text, found.start(), Dimension.DENSITY)
    if (
        not form
        or density not in (u.MW_CM2, u.W_M2)
        or re.match(r"\)?\s?[x×*·/]\s?(?:10|0\.1)\b", text[found.end() : found.end() + 9])
    ):
        return None
    assert density
    divisor = 3770 * density.scale
    if form[-1][0] == "E":
        return (
            f"{divisor:g}",
            f"With E in V/m, E²/377 is in W/m² and E²/3770 is in mW/cm². The report gives S in {pretty(density.name)}.",
        )
    power, distance = _unit(text, found.start(), Dimension.POWER), _unit(text, found.start(), Dimension.LENGTH)
    if (power, distance) != (u.WATT, u.METRE) or "1000" in near:
        return None
    return (
        f"{divisor:g}",
        f"With P in W and d in m, 30PG/377d² is in W/m². The report gives S in {pretty(density.name)}.",
    )


def _impedances(string: str) -> Iterator[_Wrong]:
    for found in _IMPEDANCE.finditer(string) if "377" in string else ():
        right = _impedance(string, found)
        worked = re.search(r"\d\s?m?W/c?m\^?2?\s?=\s?E\^?2\s?/\s?$", string[max(found.start() - 30, 0) : found.start()])
        if right and right[0] != found[1] and not worked:
            yield found, *right


def _folded_constants(string: str) -> Iterator[_Wrong]:
    for found in _FOLDED.finditer(string):
        units = [_unit(string, found.end(), dimension) for dimension in _SYMBOLS]
        at_20_cm = "19" in found[1]
        right = 1 / (4 * math.pi) / (400 if at_20_cm else 1)
        if units[:2] == [u.MW_CM2, u.MW] and (at_20_cm or units[2] is u.CM) and abs(float(found[1]) / right - 1) > 0.5:
            constant = "1/(4π × 20²)" if at_20_cm else "1/4π"
            yield found, figure(right, 3), f"With P in mW, d in cm and S in mW/cm², the constant is {constant}."


def _missing_squares(text: Text) -> Iterator[_Wrong]:
    """Only where the squares around it survived, and no stray 2 or odd glyph may be its own."""
    string = text.string
    for found in _NO_SQUARE.finditer(string):
        near = string[max(found.start() - 60, 0) : found.end() + 60]
        squares_survive = re.search(r"m\^2", string[max(found.start() - 400, 0) : found.end() + 400])
        may_be_lost = re.search(r"(?<![\w.^])2(?![\w.])|[^ -~\s×·π√µ≤≥]", near)
        if squares_survive and not may_be_lost and not text.words_in(*found.span(1))[0].frame.ocr:
            yield found, f"{found[1]}²", "Power density falls with the square of the distance."


def wrong_constants(text: Text) -> list[Constant]:
    """The first formula that has each wrong constant."""
    wrong: dict[str, Constant] = {}
    string = text.string
    for found, expected, why in (*_impedances(string), *_folded_constants(string), *_missing_squares(text)):
        start, end = string.rfind("\n", 0, found.start()) + 1, string.find("\n", found.end())
        formula = " ".join(string[max(start, found.start() - 70) : end if end > 0 else None][:110].split())
        ocr = text.words_in(*found.span(1))[0].frame.ocr
        wrong.setdefault(found[1], Constant(found[1], expected, formula, why, text.place(*found.span(1)), ocr))
    return list(wrong.values())
