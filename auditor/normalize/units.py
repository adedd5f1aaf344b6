"""Units as labs spell them. Each dimension has one base unit: mW, mW/cm², V/m, A/m, cm, cm², MHz or a plain ratio."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache


class Dimension(Enum):
    __hash__ = object.__hash__  # Enum's own is a Python call, and these are looked up for every figure

    POWER = "power"
    GAIN = "gain"
    DECIBEL = "decibel"
    DENSITY = "density"
    E_FIELD = "electric field"
    H_FIELD = "magnetic field"
    LENGTH = "length"
    AREA = "area"
    FREQUENCY = "frequency"
    NUMBER = "number"
    OTHER = "other"


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    name: str
    dimension: Dimension
    scale: float = 1.0
    """The base-unit value of 1, or for a decibel unit of 0."""
    decibels: int = 0
    """10 or 20 for a decibel unit."""

    def to_base(self, number: float) -> float:
        if self.decibels:
            return self.scale * math.pow(10, max(min(number / self.decibels, 60), -60))
        return self.scale * number

    def from_base(self, value: float) -> float:
        if self.decibels:
            return self.decibels * math.log10(max(value / self.scale, 1e-60))
        return value / self.scale


DIPOLE = math.pow(10, 0.215)

DBM = Unit("dBm", Dimension.POWER, 1, 10)
MW = Unit("mW", Dimension.POWER)
WATT = Unit("W", Dimension.POWER, 1000)
DBI = Unit("dBi", Dimension.GAIN, 1, 10)
DBD = Unit("dBd", Dimension.GAIN, DIPOLE, 10)
NUMERIC = Unit("numeric", Dimension.GAIN)
DB = Unit("dB", Dimension.DECIBEL, 1, 10)
MW_CM2 = Unit("mW/cm2", Dimension.DENSITY)
W_M2 = Unit("W/m2", Dimension.DENSITY, 0.1)
MW_M2 = Unit("mW/m2", Dimension.DENSITY, 1e-4)
W_CM2 = Unit("W/cm2", Dimension.DENSITY, 1000)
V_M = Unit("V/m", Dimension.E_FIELD)
DBUV_M = Unit("dBµV/m", Dimension.E_FIELD, 1e-6, 20)
A_M = Unit("A/m", Dimension.H_FIELD)
MICROTESLA = Unit("µT", Dimension.H_FIELD, 2.5 / math.pi)
"""Flux density, as the magnetic field that gives it in air."""
MM = Unit("mm", Dimension.LENGTH, 0.1)
CM = Unit("cm", Dimension.LENGTH)
METRE = Unit("m", Dimension.LENGTH, 100)
MHZ = Unit("MHz", Dimension.FREQUENCY)
GHZ = Unit("GHz", Dimension.FREQUENCY, 1000)
PERCENT = Unit("%", Dimension.NUMBER, 0.01)
PLAIN = Unit("", Dimension.NUMBER)
OTHER = Unit("other", Dimension.OTHER)

_PER = r"\s{0,2}(?:/|per)\s{0,2}"
_SQUARE = r"(?:\s?\^\s?2|2(?![.,]?\d)|\s2(?=\s?[)\].,]|$)(?![.,]\d))?"
_CM2 = rf"(?:\(cm\^2\)|c\s?m{_SQUARE}|sq(?:uare|\.)?\s?(?:centimet(?:er|re)s?|cm))"
_M2 = rf"(?:\(m\^2\)|m{_SQUARE}|sq(?:uare|\.)?\s?(?:met(?:er|re)s?|m))"
_MILLIWATT, _WATT = r"(?:m\s?w(?:atts?)?|milli-?watts?)", r"(?:watts?|w(?!\d))"

# The first that matches wins, so a longer spelling comes before its own beginning.
_SPELLINGS: tuple[tuple[str, Unit], ...] = (
    (rf"dBW{_PER}{_CM2}", Unit("dBW/cm2", Dimension.DENSITY, 1000, 10)),
    (rf"dBmW?{_PER}{_CM2}", Unit("dBm/cm2", Dimension.DENSITY, 1, 10)),
    (rf"dBW{_PER}{_M2}", Unit("dBW/m2", Dimension.DENSITY, 0.1, 10)),
    (rf"dB[mw]?{_PER}(?:\d*\s?[kM]?Hz|c?m{_SQUARE})|m?W{_PER}(?:kg|g|MHz)|[kMG]bps|[kM]bit/s|mAh?|[mµu]s|S/m", OTHER),
    (rf"{_MILLIWATT}{_PER}{_CM2}|mW[ ·.]?cm(?:\^?-?|\n-)2", MW_CM2),
    (rf"(?:[µu]W|microwatts?){_PER}{_CM2}", Unit("µW/cm2", Dimension.DENSITY, 1e-3)),
    (rf"{_MILLIWATT}{_PER}{_M2}", MW_M2),
    (rf"{_WATT}{_PER}{_CM2}", W_CM2),
    (rf"{_WATT}{_PER}{_M2}|W[ ·.]?m[\^\n]?-2|W·m\n?2", W_M2),
    (rf"dB\s?\(?[µu]?V(?:{_PER}m)?", DBUV_M),
    (rf"(?:V|volts?){_PER}m(?:et(?:er|re))?", V_M),
    (rf"A{_PER}m", A_M),
    (r"(?-i:[µu]T)", MICROTESLA),
    (r"dB\s?m(?:W)?", DBM),
    (r"dBW", Unit("dBW", Dimension.POWER, 1000, 10)),
    (r"dB\s?i[cl]?", DBI),
    (r"dBd", DBD),
    (r"dB", DB),
    (r"mW eq\.?", NUMERIC),
    (_MILLIWATT, MW),
    (r"[µu]W|microwatts?", Unit("µW", Dimension.POWER, 1e-3)),
    (r"nW", Unit("nW", Dimension.POWER, 1e-6)),
    (r"kW", Unit("kW", Dimension.POWER, 1e6)),
    (_WATT, WATT),
    (r"numeric(?:al)?|linear|linera|num\.?|lin\.?", NUMERIC),
    (r"MHz", MHZ),
    (r"GHz", GHZ),
    (r"kHz", Unit("kHz", Dimension.FREQUENCY, 1e-3)),
    (r"Hz", Unit("Hz", Dimension.FREQUENCY, 1e-6)),
    (r"cm\^?2|sq(?:uare|\.)? ?(?:cm|centimet(?:er|re)s?)", Unit("cm2", Dimension.AREA)),
    (r"m(?:et(?:er|re)s?)?[*^]?2|sq(?:uare|\.)? ?m(?:et(?:er|re)s?)?", Unit("m2", Dimension.AREA, 1e4)),
    (r"min(?:ute)?s|sec(?:onds?)?|V(?:dc|ac)?(?!\d)|°C?|℃|deg(?:rees?)?|ohms?|Ω", OTHER),
    (r"mm|millimet(?:er|re)s?", MM),
    (r"cm|centimet(?:er|re)s?", CM),
    (r"met(?:er|re)s?|(?-i:m)", METRE),
    (r"inch(?:es)?|in(?=[.)\]])", Unit("in", Dimension.LENGTH, 2.54)),
    (r"feet|foot|ft", Unit("ft", Dimension.LENGTH, 30.48)),
    (r"%|per\s?cent", PERCENT),
)
UNIT = "(?=[%°℃ΩµA-Za-z])(?i:" + "|".join(spelling for spelling, _ in _SPELLINGS) + r")(?![A-Za-z])"
"""A pattern for any unit."""
_WHICH = re.compile("|".join(f"({spelling})" for spelling, _ in _SPELLINGS), re.IGNORECASE)
_IN_LABEL = re.compile(rf"(?<![A-Za-z])(?<![Ss]ub.){UNIT}")
_AFTER_NUMBER = re.compile(r"(?<![A-Za-z^\d.])[\d.]+\s?$")
_IN_BRACKETS = re.compile(r"[(\[][^()\[\]]{1,14}[)\]]")


@lru_cache(maxsize=512)
def unit_named(spelling: str) -> Unit | None:
    found = _WHICH.fullmatch(spelling) or _WHICH.match(spelling + ")")
    return _SPELLINGS[found.lastindex - 1][1] if found and found.lastindex else None


def _rejoined(found: re.Match[str]) -> str:
    whole = "".join(found[0].split())
    return whole if _WHICH.fullmatch(whole[1:-1]) else found[0]


@lru_cache(maxsize=4096)
def units_in(label: str) -> tuple[Unit, ...]:
    """The units that a label names for its values. The cm of "density at 20 cm" is not one."""
    label = _IN_BRACKETS.sub(_rejoined, label)  # a narrow cell splits a unit anywhere
    units = []
    for found in _IN_LABEL.finditer(label):
        before = label[max(found.start() - 12, 0) : found.start()]
        bare_letter = len(found[0]) == 1 and found[0] != "%" and not re.search(r"(?:^|[(\[/,\s])\s?$", before)
        bare_letter = bare_letter or (
            found[0] in "Ww" and label[found.end() : found.end() + 1] == "/"
        )  # "w/ tolerance"
        if not (_AFTER_NUMBER.search(before) or bare_letter) and (unit := unit_named(found[0])):
            units.append(unit)
    return tuple(units)
