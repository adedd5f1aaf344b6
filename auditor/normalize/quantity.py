"""Printed numbers, with their units and the interval that their rounding stands for."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from auditor.normalize.text import Text, Word
from auditor.normalize.units import NUMERIC, OTHER, PERCENT, UNIT, Dimension, Unit, unit_named
from auditor.results import Place

_DIGITS = (
    r"(?:[1-9]\d{0,2}(?:,\d{3}){1,3}(?:\.\d{1,12})?(?!\d)|100 000"
    r"|\d{1,12}(?:\.\d{1,18}|(?<!\d{4})(?<!\d,\d)(?<!\d,\d\d),\d{1,18}(?![,.]?\d)|,\d{1,3}(?![,.]?\d))?|\.\d{1,18})"
)
_EXPONENT = r"(?:[eE][-+]?\d{1,2}(?!\d)|\s?[x×*·]\s?10\s?(?:\^\(?[-+]?\d{1,2}(?![\d./])\)?|-\d{1,2}(?![\d.])))"
NUMBER = rf"{_DIGITS}{_EXPONENT}?"
"""A pattern for an unsigned number."""
_PLUS_MINUS = r"(?:±|\+\s?/?\s?-)"
_GAP = r"[ \t\n]{0,3}"
_QUANTITY = re.compile(
    rf"(?=[-+\d.])(?<![\w^.§#])(?<!\^[-(])(?:(?<![)\]%])(?P<sign>[-+]))?(?P<number>{NUMBER})(?!\.?\d)"
    rf"(?:\s?(?P<early>{UNIT})?\s?(?:{_PLUS_MINUS}\s?(?P<tolerance>{_DIGITS})"
    rf"|(?:--?|~|to|\.\.\.?){_GAP}(?P<upper>{_DIGITS})(?!\.?\d)))?"
    rf"(?:(?:\^[\w*†‡#]{{1,2}}(?=\s))?{_GAP}(?P<unit>{UNIT})|{_GAP}[(\[] ?(?P<bracketed>{UNIT}) ?[)\]])?"
)
_SPLIT = re.compile(r"([\d., ]*\d)(?:[eE]|\s?[x×*·]\s?10\s?\^?\(?)?([-+]?\d+)?\)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_SURE_COMMA = re.compile(r"(?<![\d,.])(?:0,\d+|\d{1,3},(?:\d{1,2}|\d{4,}))(?![\d,])")
_SURE_POINT = re.compile(r"(?<![\d.§])\d+\.\d+\s?(?:dB|m?W|cm)")


@dataclass(frozen=True, slots=True, eq=False)
class Quantity:
    text: str
    """As printed, without its unit."""
    number: float
    step: float
    """One unit of the last printed place."""
    unit: Unit | None
    source: Text
    start: int
    end: int
    """Where the unit ends in `source`."""
    tolerance: float | None = None
    """The 1 of 17±1."""
    tolerance_unit: Unit | None = None
    upper: float | None = None
    """The far end of a range."""

    @property
    def whole(self) -> bool:
        return self.step == 1 and "." not in self.text

    @property
    def digits(self) -> int:
        """Significant digits."""
        return len(str(round(abs(self.number) / self.step)))

    @property
    def words(self) -> list[Word]:
        return self.source.words_in(self.start, self.start + len(self.text))

    @property
    def page(self) -> int:
        return self.words[0].frame.page

    @property
    def place(self) -> Place:
        return self.source.place(self.start, self.start + len(self.text))


def uses_decimal_commas(text: str) -> bool:
    """Whether 1,920 is likelier to be 1.92 than 1920 in this text."""
    return len(_SURE_COMMA.findall(text)) > len(_SURE_POINT.findall(text))


@lru_cache(maxsize=8192)
def parse_number(printed: str, decimal_commas: bool = False) -> tuple[float, float]:
    """The value and the last-place unit of a string that matches NUMBER."""
    found = _SPLIT.match(printed)
    digits, exponent = (found[1].replace(" ", ""), int(found[2] or 0)) if found else ("0", 0)
    grouped = _THOUSANDS.fullmatch(digits) and not (decimal_commas and digits.count(",") == 1 and "." not in digits)
    digits = digits.replace(",", "" if grouped else ".")
    return float(f"{digits}e{exponent}"), math.pow(10, exponent - len(digits.partition(".")[2]))


def quantities(source: Text, decimal_commas: bool = False) -> list[Quantity]:
    """Every number in a text, in order."""
    found_all = []
    string, at = source.string, 0
    while found := _QUANTITY.search(string, at):
        number, step = parse_number(found["number"], decimal_commas)
        number = -number if found["sign"] == "-" else number
        start, end, at = found.start(), found.end("number"), found.end()
        early = unit_named(found["early"]) if found["early"] else None
        spelling = found["unit"] or found["bracketed"]
        unit = unit_named(spelling) if spelling else None
        if unit is NUMERIC and "\n" in string[end:at] and re.match(" [a-z]", string[at : at + 2]):
            unit, at = None, end  # the first word of the next label
        quantity = Quantity(string[start:end], number, step, unit, source, start, at)
        if found["tolerance"]:
            relative = unit is not None and (unit is PERCENT or unit.dimension is Dimension.DECIBEL)
            quantity = replace(
                quantity,
                text=string[start : end if early else found.end("tolerance")],
                unit=early or (None if relative else unit),
                tolerance=parse_number(found["tolerance"], decimal_commas)[0],
                tolerance_unit=unit,
            )
        elif found["upper"]:
            upper = parse_number(found["upper"], decimal_commas)[0]
            if early and unit and early is not unit and early.dimension is unit.dimension is Dimension.FREQUENCY:
                upper, unit = early.from_base(unit.to_base(upper)), early
            negative = number < 100 and re.fullmatch(
                r"\s+-", string[end : found.start("upper")]
            )  # "0.78 -1.2" is two figures
            if upper > number and not negative and (early is None or unit in (None, early)):
                text = string[start : found.end("unit") if early and found["unit"] else found.end("upper")]
                quantity = replace(quantity, text=text, unit=unit or early, upper=upper)
            else:  # a subtraction, or a date
                at = found.end("early") if early else end
                quantity = replace(quantity, unit=early, end=at)
        if quantity.unit is None and string[at : at + 1].isalpha() and string[at] != "x":
            quantity = replace(quantity, unit=OTHER)  # 11b, 5G, 8DPSK
        found_all.append(quantity)
    return found_all
