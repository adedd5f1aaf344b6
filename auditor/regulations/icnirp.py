"""The EU, the UK, Australia and New Zealand, whose levels all derive from ICNIRP's."""

from __future__ import annotations

from auditor.normalize.term import Term
from auditor.normalize.units import W_M2, Dimension
from auditor.regulations.model import GENERAL, LIMBS, OCCUPATIONAL, WORKERS, Band, Levels, Multiple, Regime, Threshold

_ALL = (Dimension.E_FIELD, Dimension.H_FIELD, Dimension.DENSITY)
PUBLIC_1998 = Levels(GENERAL, "Recommendation 1999/519/EC, Annex III, Table 2", (
    Band(0.003, 0.15, (87, 0), (5, 0), None, flux=(6.25, 0)),
    Band(0.15, 1, (87, 0), (0.73, -1), None, flux=(0.92, -1)),
    Band(1, 10, (87, -0.5), (0.73, -1), None, flux=(0.92, -1)),
    Band(10, 400, (28, 0), (0.073, 0), (2, 0), flux=(0.092, 0)),
    Band(400, 2000, (1.375, 0.5), (0.0037, 0.5), (1 / 200, 1), flux=(0.0046, 0.5)),
    Band(2000, 300_000, (61, 0), (0.16, 0), (10, 0), flux=(0.2, 0)),
), W_M2)  # fmt: skip
WORKERS_1998 = Levels(OCCUPATIONAL, "ICNIRP 1998, occupational reference levels", (
    Band(0.065, 1, (610, 0), (1.6, -1), None),
    Band(1, 10, (610, -1), (1.6, -1), None),
    Band(10, 400, (61, 0), (0.16, 0), (10, 0)),
    Band(400, 2000, (3, 0.5), (0.008, 0.5), (1 / 40, 1)),
    Band(2000, 300_000, (137, 0), (0.36, 0), (50, 0)),
), W_M2)  # fmt: skip
WORKERS_2013 = Levels(OCCUPATIONAL, "Directive 2013/35/EU, Annex III", (
    Band(2000, 6000, (140, 0), None, None),
    Band(6000, 300_000, (140, 0), None, (50, 0)),
), W_M2)  # fmt: skip
_RPS_S1 = "ARPANSA RPS S-1, Table 4; ICNIRP 2020, Table 5"
PUBLIC_2020 = Levels(GENERAL, _RPS_S1, (
    Band(0.1, 30, (300, -0.7), (2.2, -1), None),
    Band(30, 400, (27.7, 0), (0.073, 0), (2, 0)),
    Band(400, 2000, (1.375, 0.5), (0.0037, 0.5), (1 / 200, 1)),
    Band(2000, 300_000, None, None, (10, 0)),
), W_M2)  # fmt: skip
WORKERS_2020 = Levels(OCCUPATIONAL, _RPS_S1, (
    Band(0.1, 30, (660, -0.7), (4.9, -1), None),
    Band(30, 400, (61, 0), (0.16, 0), (10, 0)),
    Band(400, 2000, (3, 0.5), (0.008, 0.5), (1 / 40, 1)),
    Band(2000, 300_000, None, None, (50, 0)),
), W_M2)  # fmt: skip
LOCAL_2020 = tuple(
    Levels(tier, "ICNIRP 2020, Table 6", (
        Band(2000, 6000, None, None, (40 * times, 0)),
        Band(6000, 300_000, None, None, (55 * times * 1000**0.177, -0.177)),  # 55/f^0.177 with f in GHz
    ), W_M2, _ALL, ((Dimension.DENSITY, 6000, 300_000),), r"local(?:i[sz]ed)?\s(?:exposure|reference|limit)")
    for tier, times in ((GENERAL, 1), (OCCUPATIONAL, 5))
)  # fmt: skip
PUBLIC_RPS_3 = Levels(GENERAL, "ARPANSA RPS 3", (
    Band(10, 400, (27.4, 0), None, (2, 0)),
    Band(400, 2000, (1.37, 0.5), None, (1 / 200, 1)),
    Band(2000, 300_000, (61.4, 0), None, (10, 0)),
), W_M2, _ALL)  # fmt: skip
WORKERS_RPS_3 = Levels(OCCUPATIONAL, "ARPANSA RPS 3", (
    Band(10, 400, (61.4, 0), None, (10, 0)),
    Band(400, 2000, (3.07, 0.5), None, (1 / 40, 1)),
), W_M2, _ALL)  # fmt: skip

_LOW_POWER = Threshold(
    "the low-power exclusion", "EN 62479, 4.2", "EN 62479", r"62479|50663|50371|low.power", lambda _f, _d: Term(20), (),
    needs="", multiples=(Multiple(2, (LIMBS,)), Multiple(5, (WORKERS,)), Multiple(10, (LIMBS, WORKERS))),
)  # fmt: skip
_STANDARDS = ("62311", "50665", "62479", "50663", "50385", "50371", "62232")
EU = Regime(
    "eu", "EU/UK",
    cites=rf"(?:EN|IEC) ?(?:{'|'.join(_STANDARDS)})|1999/519|ICNIRP",
    named=r"\bEU\b|\bCE\b|\bUK(?:CA)?\b|Europe|ICNIRP|\bEN ?\d",
    levels=(PUBLIC_1998, WORKERS_1998, WORKERS_2013, *LOCAL_2020),
    thresholds=(_LOW_POWER,),
    editions={rf"EN(?: IEC)? ?{number} ?: ?\d{{4}}": "" for number in _STANDARDS},
)  # fmt: skip
AS_NZS = Regime(
    "asnzs", "AS/NZS",
    cites=r"AS/NZS ?2772|ARPANSA|RPS ?(?:S-1|3)|ICNIRP,? \(?2020",
    named=r"AS/NZS|Australia|\bAUS?\b|\bNZ\b|ARPANSA",
    levels=(PUBLIC_2020, WORKERS_2020, PUBLIC_RPS_3, WORKERS_RPS_3, PUBLIC_1998, WORKERS_1998, *LOCAL_2020),
    thresholds=(_LOW_POWER,),
    editions={r"AS/NZS ?2772\.\d(?: ?: ?\d{4})?": ""},
)  # fmt: skip
