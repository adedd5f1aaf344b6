"""Canada: ISED RSS-102."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from math import inf

from auditor.normalize.term import Term
from auditor.normalize.units import W_M2, Dimension
from auditor.regulations.model import (
    GENERAL,
    LIMBS,
    OCCUPATIONAL,
    WORKERS,
    Band,
    Bounded,
    Levels,
    Multiple,
    Regime,
    Threshold,
)

_FIELDS = (Dimension.E_FIELD, Dimension.H_FIELD)
_REFERENCE = "RSS-102 Issues 5 and 6, reference levels"
LEVELS = (
    Levels(GENERAL, _REFERENCE, (
        Band(10, 20, (27.46, 0), (0.0728, 0), (2, 0), 6),
        Band(20, 48, (58.07, -0.25), (0.1540, -0.25), (8.944, -0.5), 6),
        Band(48, 300, (22.06, 0), (0.05852, 0), (1.291, 0), 6),
        Band(300, 6000, (3.142, 0.3417), (0.008335, 0.3417), (0.02619, 0.6834), 6),
        Band(6000, 15_000, (61.4, 0), (0.163, 0), (10, 0), 6),
        Band(15_000, 150_000, (61.4, 0), (0.163, 0), (10, 0)),
        Band(150_000, 300_000, (0.158, 0.5), (4.21e-4, 0.5), (6.67e-5, 1)),
    ), W_M2, _FIELDS, ((Dimension.E_FIELD, 20, 6000),)),
    Levels(OCCUPATIONAL, _REFERENCE, (
        Band(10, 20, (61.4, 0), (0.163, 0), (10, 0), 6),
        Band(20, 48, (129.8, -0.25), (0.3444, -0.25), (44.72, -0.5), 6),
        Band(48, 100, (49.33, 0), (0.1309, 0), (6.455, 0), 6),
        Band(100, 6000, (15.60, 0.25), (0.04138, 0.25), (0.6455, 0.5), 6),
        Band(6000, 15_000, (137, 0), (0.364, 0), (50, 0), 6),
        Band(15_000, 150_000, (137, 0), (0.364, 0), (50, 0)),
        Band(150_000, 300_000, (0.354, 0.5), (9.40e-4, 0.5), (3.33e-4, 1)),
    ), W_M2, _FIELDS),
)  # fmt: skip
_ALL = (*_FIELDS, Dimension.DENSITY)
ISSUE_4_LEVELS = (
    Levels(GENERAL, "RSS-102 Issue 4", (
        Band(30, 300, (28, 0), (0.073, 0), (2, 0), 6),
        Band(300, 1500, (1.585, 0.5), (0.0042, 0.5), (1 / 150, 1), 6),
        Band(1500, 15_000, (61.4, 0), (0.163, 0), (10, 0), 6),
        Band(15_000, 150_000, (61.4, 0), (0.163, 0), (10, 0)),
    ), W_M2, _ALL),
    Levels(OCCUPATIONAL, "RSS-102 Issue 4", (
        Band(30, 300, (60, 0), (0.163, 0), (10, 0), 6),
        Band(300, 1500, (3.54, 0.5), (0.0094, 0.5), (1 / 30, 1), 6),
        Band(1500, 15_000, (137, 0), (0.364, 0), (50, 0), 6),
        Band(15_000, 150_000, (137, 0), (0.364, 0), (50, 0)),
    ), W_M2, _ALL),
)  # fmt: skip

# Milliwatts at 5, 10, ... 50 mm.
SAR_ISSUE_5 = {
    300: (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
    450: (52, 70, 88, 106, 123, 141, 159, 177, 195, 213),
    835: (17, 30, 42, 55, 67, 80, 92, 105, 117, 130),
    1900: (7, 10, 18, 34, 60, 99, 153, 225, 316, 431),
    2450: (4, 7, 15, 30, 52, 83, 123, 173, 235, 309),
    3500: (2, 6, 16, 32, 55, 86, 124, 170, 225, 290),
    5800: (1, 6, 15, 27, 41, 56, 71, 85, 97, 106),
}
SAR_ISSUE_6 = {
    300: (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450: (32, 71, 87, 104, 124, 147, 175, 208, 248, 296),
    835: (21, 32, 41, 54, 72, 96, 129, 172, 228, 298),
    1900: (6, 10, 18, 33, 57, 92, 138, 194, 257, 323),
    2450: (3, 7, 16, 32, 56, 89, 128, 170, 209, 245),
    3500: (2, 6, 15, 29, 50, 72, 94, 114, 134, 158),
    5800: (1, 5, 13, 23, 32, 41, 54, 74, 102, 128),
}


def sar_exemption(table: Mapping[int, tuple[int, ...]]) -> Callable[[Term, Term], Term | None]:
    """Interpolates between frequencies. The interval also covers the rows on either side, which labs use instead."""

    def milliwatts(frequency: Term, distance: Term) -> Term | None:
        if frequency.value > 6000 or distance.value > 20:
            return None
        column = min(max(int(distance.value * 2 + 1e-9) - 1, 0), 9)
        below = max((f for f in table if f <= frequency.value), default=min(table))
        above = min((f for f in table if f >= frequency.value), default=max(table))
        a, b = table[below][column], table[above][column]
        value = a + (b - a) * (frequency.value - below) / (above - below) if above > below else a
        return Term(value, min(a, b), max(a, b))

    return milliwatts


def _cells(*rows: tuple[float, float, float]) -> Callable[[float, float], bool]:
    """Whether a look-up ends in a confirmed cell. A row is the MHz that it serves and the last cm that was seen."""
    return lambda mhz, cm: any(low <= mhz <= high and cm < farthest + 0.5 for low, high, farthest in rows)


def eirp_exemption(frequency: Term, _: Term) -> Term:
    f = frequency.value
    if 20 <= f < 48:
        return 4.49 / frequency**0.5 * 1000
    if 300 <= f < 6000:
        return Term(0.0131, 0.013095, 0.0131) * frequency**0.6834 * 1000
    return Term(1000 if f < 20 else 600 if f < 300 else 5000)


_CITES = r"RSS[- ]?102|Safety Code 6"
_OLD = r"RSS[- ]?102,?\s\(?(?i:issue) ?[1-4]\b"
_NAMED = r"\bISEDC?\b|\bIC\b(?![ -]?(?:ID|Reg|:))|Canad|\bRSS"
_MULTIPLES = (Multiple(2.5, (LIMBS,)), Multiple(5, (WORKERS,)))
THRESHOLDS = (
    Threshold(
        "the e.i.r.p. exemption", "RSS-102 Issue 5, 2.5.2", "RSS-102", r"2\.5\.2|0\.6834|\b6\.6\b|e\.?i\.?r\.?p",
        eirp_exemption, (Bounded.EIRP,), needs="f", distances=(20, inf),
    ),
    Threshold(
        "the SAR exemption", "RSS-102 Issue 5, 2.5.1, Table 1", "RSS-102", r"2\.5\.1|SAR", sar_exemption(SAR_ISSUE_5),
        (Bounded.POWER, Bounded.EIRP), multiples=_MULTIPLES, is_confirmed=_cells((2400, 2500, 0.5)),
    ),
    Threshold(
        "the SAR exemption", "RSS-102 Issue 6, 6.3, Table 11", "RSS-102", r"Table 11|Issue 6",
        sar_exemption(SAR_ISSUE_6), (Bounded.POWER, Bounded.EIRP), multiples=_MULTIPLES,
        is_confirmed=_cells((2400, 2500, 2.5), (5725, 5850, 2.5)),
    ),
)  # fmt: skip
REGIME = Regime(
    "ised", "ISED", _CITES, _NAMED, LEVELS, THRESHOLDS,
    {rf"RSS[- ]?102,?\s\(?(?i:issue) ?{n}": f"RSS-102 Issue {n}" for n in (5, 6)},
)  # fmt: skip
ISSUE_4 = Regime(
    "ised", "ISED", _OLD, _NAMED, ISSUE_4_LEVELS,
    (Threshold("the e.i.r.p. exemption", "RSS-102 Issue 4, 2.5.2", "RSS-102", _CITES,
               lambda f, _: Term(2500 if f.value < 1500 else 5000), (Bounded.EIRP,), needs="f",
               is_confirmed=lambda _mhz, _cm: False),),
    {_OLD: "RSS-102 Issue 4"},
)  # fmt: skip
