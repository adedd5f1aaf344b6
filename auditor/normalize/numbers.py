"""The digits of a printed number: its value, its last place, and what a comma in it means."""

from __future__ import annotations

import math
import re
from enum import Enum
from functools import lru_cache

DIGITS = (
    r"(?:[1-9]\d{0,2}(?:,\d{3}){1,3}(?:\.\d{1,12})?(?!\d)|100 000"
    r"|\d{1,12}(?:\.\d{1,18}|(?<!\d{4})(?<!\d,\d)(?<!\d,\d\d),\d{1,18}(?![,.]?\d)|,\d{1,3}(?![,.]?\d))?|\.\d{1,18})"
)
"""A pattern for an unsigned number without an exponent."""
_EXPONENT = r"(?:[eE][-+]?\d{1,2}(?!\d)|\s?[x×*·]\s?10\s?(?:\^\(?[-+]?\d{1,2}(?![\d./])\)?|-\d{1,2}(?![\d.])))"
NUMBER = rf"{DIGITS}{_EXPONENT}?"
"""A pattern for an unsigned number."""

_SPLIT = re.compile(r"([\d., ]*\d)(?:[eE]|\s?[x×*·]\s?10\s?\^?\(?)?([-+]?\d+)?\)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2},\d{3}")
_SURE_COMMA = re.compile(r"(?<![\w,.])(?:0,\d+|\d{1,3},(?:\d{1,2}|\d{4,}))(?![\w,.]\d|[\d,])")
_POINT_WITH_UNIT = re.compile(r"(?<![\d.§])\d+\.\d+\s?(?:dB|m?W|cm)")
_POINT_ALONE = re.compile(r"-?[\d,]+\.\d+(?:[eE][-+]?\d+)?")


class Commas(Enum):
    """What the comma of 1,920 means."""

    THOUSANDS = "thousands"
    DECIMAL = "decimal"
    MIXED = "mixed"
    """Both decimal marks are in use, so it cannot be told."""


def commas_of_text(text: str) -> Commas:
    """Running text has points in its clause numbers, so only a point in a figure with a unit counts."""
    decimal = len(_SURE_COMMA.findall(text)) > len(_POINT_WITH_UNIT.findall(text))
    return Commas.DECIMAL if decimal else Commas.THOUSANDS


def commas_of_table(cells: list[str], otherwise: Commas) -> Commas:
    """A table is pasted from one spreadsheet, so its own figures outrank the text around it."""
    commas = any(_SURE_COMMA.match(cell.lstrip("-")) for cell in cells if "," in cell)
    points = any(_POINT_ALONE.fullmatch(cell) for cell in cells)
    if commas:
        return Commas.MIXED if points else Commas.DECIMAL
    return Commas.THOUSANDS if points else otherwise


def reads_either_way(printed: str) -> bool:
    return bool(_EITHER_WAY.fullmatch(printed))


@lru_cache(maxsize=8192)
def parse_number(printed: str, decimal_commas: bool = False) -> tuple[float, float]:
    """The value and the last-place unit of a string that matches NUMBER."""
    found = _SPLIT.match(printed)
    digits, exponent = (found[1].replace(" ", ""), int(found[2] or 0)) if found else ("0", 0)
    grouped = _THOUSANDS.fullmatch(digits) and not (decimal_commas and reads_either_way(digits))
    digits = digits.replace(",", "" if grouped else ".")
    return float(f"{digits}e{exponent}"), math.pow(10, exponent - len(digits.partition(".")[2]))
