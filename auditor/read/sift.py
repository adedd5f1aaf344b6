"""Which pages are worth parsing, judged by their plain text."""

from __future__ import annotations

import re

from auditor.extract.page import Page

_EXPOSURE = re.compile(
    r"w ?/ ?c?m(?![a-z])|\bmpe\b|permissi\w+ exposure|(?:rf|radiation|frequency|human|emf) (?:exposure|safety|hazard)"
    r"|test exclusion|exempt\w* (?:limit|thresh|level|from (?:\w+ ){0,3}(?:sar|eval))|(?:sar|mw|based|test|rp) exempt"
    r"|low.power exclusion|sar (?:test|evaluation)|exclusion thresh|\bp_?th\b|447498|62479|62311|5066[35]"
    r"|rss.?102|1\.1310|2\.109[13]|oet.{0,12}65|safe(?:ty)? distance"
)
_HINTS = ("w/", "w /", "mpe", "expos", "exclu", "exempt", "4474", "624", "623", "5066", "rss", "1.13", "2.109", "oet",
          "safe", "hazard", "sar ", "pth", "p_th")  # fmt: skip
_FIGURES = re.compile(
    r"db ?[imd]?\b|m?w\b|[\d(\[] ?[cm]?m\b|centimet|v/m|[mg]hz|\d\.\d+\s+-?\d+\.\d|watt|☒|\d ?[+/] ?\d.*=|\d\.\d{3}"
)
_DESCRIPTION = re.compile(r"antenna gain|ant\.? gain|peak gain")
_MEASUREMENT = re.compile(r"db ?\(?[µμu]v|\brbw\b|w/kg|spectrum analy")
_EVALUATES = re.compile(
    r"(?i)W ?/ ?c?m(?![a-z])|power density(?! *\(dBm)|exclusion|exempt|threshold|safe.{0,12}distance|V/m\b|62479|Pmax"
    r"|SAR test is not|compliance (?:boundar|distance)"
)
_NO_EVALUATION = re.compile(r"(?i)grant of equipment|type.examination|declaration of conformity|certificate (?:no|of)")
_ROW_OF_DECIMALS = re.compile(r"(?:\d[.,]\d+[ \t|]+){2}-?\d+[.,]\d")
_A_POWER = re.compile(r"(?i)\d\s?\(?(?:dBm|m?W\b|watt|dB[µu]V)|\((?:dBm|m?W)\)|\bdBm\s+mW\b")
_TITLE = 100
"""Characters at the top of a page."""
SHORT = 14
"""A document of no more pages than this is one exhibit, to be read whole."""


def speaks_of_exposure(text: str) -> bool:
    text = " ".join(text.lower().split())
    return any(hint in text for hint in _HINTS) and bool(_EXPOSURE.search(text))


def is_garbled(text: str) -> bool:
    """Whether the fonts map to no letters, so that the text layer is of no use."""
    glyphs = "".join(text[:3000].split())
    odd = len(re.findall(r"[\x00-\x08\x0e-\x1f\ufffd\ue000-\uf8ff]|\(cid:", glyphs))
    latin = len(re.findall(r"[A-Za-z]", glyphs))
    vowels = len(re.findall(r"[aeiouAEIOU]", glyphs))
    return len(glyphs) > 40 and (odd > 0.25 * len(glyphs) or (latin > 300 and vowels < 0.2 * latin))


class Sieve:
    """Is shown the pages in order."""

    def __init__(self, pages: int) -> None:
        self.short = pages <= SHORT
        self.last_cue = -9

    def wants(self, number: int, text: str) -> bool:
        lower = text.lower()
        if speaks_of_exposure(lower) and (self.short or lower.count("....") < 12):
            self.last_cue = number
            return (
                bool(_FIGURES.search(lower))
                or "=" in lower
                or (self.short and bool(re.search("general|result|calculat", lower)))
            )
        if self.short:
            return bool(_FIGURES.search(lower)) or (len(lower) < 900 and "result" in lower and number > 1)
        if number == self.last_cue + 1 and not _MEASUREMENT.search(lower):
            if len(re.findall(r"\d\.\d", lower)) * 60 > len(lower):  # a table that runs on
                self.last_cue = number
            return bool(_FIGURES.search(lower))
        return number <= 12 and bool(_DESCRIPTION.search(lower))


def _is_another_kind_of_document(pages: list[Page], text: str) -> bool:
    """A grant, a certificate or a report of measured SAR speaks of exposure, and calculates none."""
    return bool(_NO_EVALUATION.search(" ".join(page.text for page in pages[:2]))) or text.count("W/kg") > 8


def _titled_page_of_figures(pages: list[Page], text: str) -> int | None:
    """A page or two under a title about exposure, with rows of decimals that no word of ours explains."""
    titled = [page.number for page in pages if page.blocks and speaks_of_exposure(page.text[:_TITLE])]
    return titled[0] if titled and len(pages) < 3 and len(_ROW_OF_DECIMALS.findall(text)) > 1 else None


def page_of_missing_results(pages: list[Page]) -> int | None:
    """Where a document in which no result was found nevertheless sets out to evaluate exposure."""
    text = " ".join(page.text for page in pages[:60])
    if _is_another_kind_of_document(pages, text):
        return None
    hits = [p.number for p in pages if p.blocks and speaks_of_exposure(p.text) and _EVALUATES.search(p.text)]
    if not hits:
        return _titled_page_of_figures(pages, text)
    return hits[-1] if _A_POWER.search(text) else None
