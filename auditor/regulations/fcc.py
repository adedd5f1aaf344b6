"""United States: 47 CFR 1.1310 and 1.1307(b)(3), and KDB 447498 D01."""

from __future__ import annotations

from auditor.normalize.term import Term
from auditor.normalize.units import GHZ, METRE
from auditor.regulations.model import (
    GENERAL,
    LIMBS,
    OCCUPATIONAL,
    Band,
    Bounded,
    Levels,
    Multiple,
    Regime,
    Threshold,
    evaluate,
)
from auditor.regulations.physics import millimetres

_TABLE_1 = "47 CFR 1.1310(e)(1), Table 1"
LEVELS = (
    Levels(GENERAL, _TABLE_1, (
        Band(0.3, 1.34, (614, 0), (1.63, 0), (100, 0), 30),
        Band(1.34, 30, (824, -1), (2.19, -1), (180, -2), 30),
        Band(30, 300, (27.5, 0), (0.073, 0), (0.2, 0), 30),
        Band(300, 1500, None, None, (1 / 1500, 1), 30),
        Band(1500, 100_000, None, None, (1.0, 0), 30),
    )),
    Levels(OCCUPATIONAL, _TABLE_1, (
        Band(0.3, 3, (614, 0), (1.63, 0), (100, 0), 6),
        Band(3, 30, (1842, -1), (4.89, -1), (900, -2), 6),
        Band(30, 300, (61.4, 0), (0.163, 0), (1.0, 0), 6),
        Band(300, 1500, None, None, (1 / 300, 1), 6),
        Band(1500, 100_000, None, None, (5, 0), 6),
    )),
)  # fmt: skip
ERP_TABLE = Levels(GENERAL, "47 CFR 1.1307(b)(3)(i)(C), Table 1", (
    Band(0.3, 1.34, None, None, (1920, 0)),
    Band(1.34, 30, None, None, (3450, -2)),
    Band(30, 300, None, None, (3.83, 0)),
    Band(300, 1500, None, None, (0.0128, 1)),
    Band(1500, 100_000, None, None, (19.2, 0)),
))  # fmt: skip
"""Watts of ERP for each square metre of R²."""

SAR_1G, SAR_10G = 3.0, 7.5
ESTIMATED_SAR_DIVISORS = (7.5, 18.75)
SAR_REFERENCE = "KDB 447498 D01, 4.3.1"
SAR_FREQUENCIES = (100, 6000)
SAR_FARTHEST = 5.0
MOBILE_DISTANCE = 20.0
SAR_UP_TO = 6000
"""MHz. Up to here a portable device is judged by SAR, and power density is no substitute."""


def exclusion_threshold(frequency: Term, distance: Term, bound: float = SAR_1G) -> Term | None:
    """KDB 447498 D01, 4.3.1 a) solved for power, b) beyond 50 mm, and c) below 100 MHz."""
    mm = millimetres(distance)
    if frequency.value > 6000 or (frequency.value < 100 and mm.value >= 200):
        return None
    if frequency.value < 100:
        at_100 = exclusion_threshold(Term(100), distance if mm.value > 50 else Term(5), bound)
        assert at_100
        scaled = at_100 * (Term(1) + (100 / frequency).apply("log"))
        return scaled if mm.value > 50 else scaled / 2
    root = frequency.into(GHZ) ** 0.5
    if mm.value <= 50:
        return bound * mm / root
    at_50 = bound * Term(50) / root
    at_50.low, at_50.high = at_50.low - 0.5, at_50.high + 0.5  # labs start from the appendix's whole milliwatts
    return at_50 + (mm - 50) * (frequency / 150 if frequency.value <= 1500 else 10)


def sar_based_threshold(frequency: Term, distance: Term) -> Term:
    """Pth. The rule starts at 0.5 cm, and labs take that for anything closer."""
    ghz = frequency.into(GHZ)
    at_20 = 2040 * ghz if frequency.value < 1500 else Term(3060)
    if distance.value >= 20:
        return at_20
    return at_20 * ((distance if distance.value >= 0.5 else Term(0.5)) / 20) ** (at_20 * ghz**0.5 / 60).apply("log")


def erp_threshold(frequency: Term, distance: Term) -> Term | None:
    laws = [band.density for band in ERP_TABLE.bands if band.low <= frequency.value <= band.high and band.density]
    return evaluate(laws[-1], frequency) * distance.into(METRE) ** 2 * 1000 if laws else None


_EXEMPTIONS, _D01 = "47 CFR 1.1307(b)(3)", "KDB 447498 D01"
THRESHOLDS = (
    Threshold(
        "Pth", "47 CFR 1.1307(b)(3)(i)(B)", _EXEMPTIONS, r"P\s?_?th\b|SAR.based|\(i\)\s?\(B\)|ERP\s?20",
        sar_based_threshold, (Bounded.POWER, Bounded.ERP), bounds_if_mobile=(Bounded.ERP,),  # 2.1091(c)(1)
        frequencies=(300, 6000), distances=(0, 40), multiples=(Multiple(2.5, (LIMBS,)),),
    ),
    Threshold(
        "the ERP threshold", ERP_TABLE.reference, _EXEMPTIONS,
        r"MPE.based|\(i\)\s?\(C\)|threshold ERP|ERP\s?th|19\.2\s?R", erp_threshold, (Bounded.ERP,), far_field_only=True,
    ),
    Threshold(
        "the 1-g exclusion threshold", SAR_REFERENCE, _D01, r"D01|exclusion", exclusion_threshold, (Bounded.POWER,),
        rule="sar-exclusion",
    ),
    Threshold(
        "the 10-g exclusion threshold", SAR_REFERENCE, _D01, r"extremit|10.?g",
        lambda f, d: exclusion_threshold(f, d, SAR_10G), (Bounded.POWER,), rule="sar-exclusion",
    ),
    Threshold(
        "60/f", "KDB 447498 before v05", _D01, r"60\s?/\s?f", lambda f, _: 60 / f.into(GHZ), (), needs="f",
        rule="sar-exclusion",
    ),
    Threshold(
        "the 1 mW exemption", "47 CFR 1.1307(b)(3)(i)(A)", _EXEMPTIONS, r"\b1.?mW.{0,12}exempt|\(i\)\s?\(A\)|blanket",
        lambda _f, _d: Term(1), (Bounded.POWER,), needs="", may_be_summed=False,
    ),
    Threshold(
        "the categorical exclusion", "47 CFR 2.1091(c), before May 2021", "", r"categorical",
        lambda f, _: Term(1500 if f.value <= 1500 else 3000), (Bounded.ERP,), needs="f",
    ),
)  # fmt: skip

REGIME = Regime(
    "fcc",
    "FCC",
    cites=r"\b1\. ?13(?:10|07)|\b2\.109[13]|447498|\bOET\b|KDB ?616217",
    named=r"\bFCC\b(?![ -]?(?:ID|Reg))|\bUSA?\b",
    levels=LEVELS,
    thresholds=THRESHOLDS,
    editions={
        r"\b1\. ?1310|\b2\.1091": "47 CFR 1.1310",
        r"1\.1307 ?\(b\) ?\(3\)": "47 CFR 1.1307(b)(3)",
        r"D01[^\n]{0,45}v ?0?5": "KDB 447498 D01 v05",
        r"D01[^\n]{0,45}v ?0?6": "KDB 447498 D01 v06",
        r"447498 ?D04": "KDB 447498 D04",
    },
)
