"""Which pages are worth parsing, judged by their plain text."""

from __future__ import annotations

import re
from functools import lru_cache

from auditor.extract.page import Page
from auditor.read.identity import Beginnings

_EXPOSURE = re.compile(
    r"w ?/ ?c?m(?![a-z])|\bmpe\b|permissi\w+ exposure|(?:rf|radiation|frequency|human|emf) (?:exposure|safety|hazard)"
    r"|test exclusion|exempt\w* (?:limit|thresh|level|from (?:\w+ ){0,3}(?:sar|eval))|(?:sar|mw|based|test|rp) exempt"
    r"|low.power exclusion|sar (?:test|evaluation)|exclusion thresh|\bp_?th\b|447498|62479|62311|5066[35]"
    r"|rss.?102|1\.1310|1\.1307 ?\(b\) ?\(3|2\.109[13]|oet.{0,12}65|safe(?:ty)? distance"
)
_HINTS = ("w/", "w /", "mpe", "expos", "exclu", "exempt", "4474", "624", "623", "5066", "rss", "1.13", "2.109", "oet",
          "safe", "hazard", "sar", "pth", "p_th")  # fmt: skip
_FIGURES = re.compile(
    r"db ?[imd]?\b|mw\b|w\b(?<![a-z]w)|[\d(\[] ?[cm]?m\b|centimet|v/m|[mg]hz|\d\.\d+\s+-?\d+\.\d|watt|☒|\d ?[+/] ?\d.*="
    r"|\d\.\d{3}(?<!1\.13[01]|2\.109|5\.2[0-5]\d|5\.40\d)"
)
_ANNOUNCES = re.compile("general|result|calculat")
_NO_MERE_MEASUREMENT = re.compile(r"exclu|exempt|estimat|threshold|w ?/ ?c?m|√")
_DESCRIPTION = re.compile(r"antenna gain|ant\.? gain|peak gain")
_MEASUREMENT = re.compile(r"db ?\(?[µμu]v|\brbw\b|w/kg|spectrum analy")
_EVALUATES = re.compile(
    r"(?i)W ?/ ?c?m(?![a-z])|power density(?! *\(dBm)|exclusion|exempt|threshold|safe.{0,12}distance|V/m\b|62479|Pmax"
    r"|SAR test is not|compliance (?:boundar|distance)"
)
_NO_EVALUATION = re.compile(r"(?i)grant of equipment|type.examination|declaration of conformity|certificate (?:no|of)")
_ROW_OF_DECIMALS = re.compile(r"(?:\d[.,]\d+[ \t|]+){2}-?\d+[.,]\d")
_A_POWER = re.compile(r"(?i)\d\s?\(?(?:dBm|m?W\b|watt|dB[µu]V)|\((?:dBm|m?W)\)|\bdBm[\s/]+mW\b")
_ODD_GLYPHS = re.compile(r"[\x00-\x08\x0e-\x1f\ufffd\ue000-\uf8ff]+")
_NO_LETTERS = bytes(code for code in range(128) if not chr(code).isalpha())
_REAL_WORDS = re.compile(r"\b(?:the|and|for|with|date|title|sheet|page|size|rev|power|gnd|vcc|vdd)\b")
_MAY_EVALUATE = re.compile(
    r"w ?/ ?c?m|\bv ?/ ?m\b|\bmpe|\bsar\b|densit|exclu|(?<!licen[cs]e.)exempt|threshold|calculat|p_?th|62479|safe|[=√]"
)
_FRONT_MATTER = 12
"""Pages at the start of a long report that may describe the equipment."""
_BEARS = re.compile(
    r"(?i)\d|db|\bm?w\b|\b[cm]m\b|hz|pass|fail|compl(?:ies|y|iant)|exceed|\bnot?\b|limit|power|gain|expos|exempt|exclu"
    r"|occupat|controlled|portable|mobile|simultan"
)
_TITLE = 100
"""Characters at the top of a page."""
SHORT = 14
"""A document of no more pages than this is one exhibit, to be read whole."""


@lru_cache(maxsize=64)
def speaks_of_exposure(text: str) -> bool:
    text = text.lower()
    for hint in _HINTS:
        at = -1
        while (at := text.find(hint, at + 1)) >= 0:
            if hint == "mpe" and text[at - 1 : at].isalpha():  # as in "temperature"
                continue
            if _EXPOSURE.search(" ".join(text[max(at - 30, 0) : at + 70].split())):
                return True
    return False


def may_bear_on_a_finding(text: str) -> bool:
    """Whether some words have a figure, a unit, a verdict or a condition of exposure. A name or a title has none."""
    return bool(_BEARS.search(text))


def is_garbled(text: str) -> bool:
    """Whether the fonts map to no letters, so that the text layer is of no use."""
    if text.count(" the ", 0, 3000) > 2:
        return False
    glyphs = "".join(text[:2000].split())
    odd = len(glyphs) - len(_ODD_GLYPHS.sub("", glyphs)) + 3 * glyphs.count("(cid:")
    if len(glyphs) > 40 and odd > 0.25 * len(glyphs):
        return True
    latin = glyphs.encode("ascii", "ignore").lower().translate(None, _NO_LETTERS)
    few_vowels = len(latin) > 300 and len(latin.translate(None, b"aeiou")) > 0.8 * len(latin)
    return few_vowels and len(set(_REAL_WORDS.findall(text.lower()))) < 2  # a drawing has few vowels too


class Sieve:
    """Is shown the pages in order."""

    def __init__(self, pages: int) -> None:
        self.pages, self.short = pages, pages <= SHORT
        self.last_cue = -9
        self.first_page = 1
        """Of the report that the last page belongs to, where a file may hold several."""
        self._beginnings = Beginnings()
        self.may_evaluate = False
        """Whether the pages so far give any sign of an evaluation. Until they do, none is worth parsing."""

    def wants(self, number: int, text: str) -> bool:
        lower = text.lower()
        if cued := speaks_of_exposure(text) and (self.short or lower.count("....") < 12):
            self.last_cue = number
        if not self.short and self._beginnings.may_begin_a_report(text):
            self.first_page = number
        if not self.may_evaluate:
            self.may_evaluate = self._is_a_sign(number, lower)
        if cued:
            return self._has_a_use(number, lower)
        if self.short:
            return bool(_FIGURES.search(lower)) or (len(lower) < 900 and "result" in lower and number > 1)
        if number == self.last_cue + 1 and not _MEASUREMENT.search(lower):
            return self._runs_on(number, lower)
        return number - self.first_page < _FRONT_MATTER and bool(_DESCRIPTION.search(lower))

    def _has_a_use(self, number: int, lower: str) -> bool:
        """Whether a page about exposure has figures, or may have a picture of them. A plot of measured SAR has none."""
        if not self.short and "w/kg" in lower and not _NO_MERE_MEASUREMENT.search(lower):
            return False
        is_a_cover = number == 1 and self.pages > 2
        announces = self.short and not is_a_cover and _ANNOUNCES.search(lower)
        return bool(_FIGURES.search(lower) or "=" in lower or announces)

    def _is_a_sign(self, number: int, lower: str) -> bool:
        """A word of the methods or a row of figures near a cue. A short table of fields may have no cue at all."""
        if self.last_cue < 0:
            return self.short and "v/m" in lower and bool(re.search(r"[(\[]v/m", lower))
        near = self.short or number <= self.last_cue + 1
        return near and bool(_MAY_EVALUATE.search(lower) or _ROW_OF_DECIMALS.search(lower))

    def _runs_on(self, number: int, lower: str) -> bool:
        """A page of figures may be a table that goes on to the next page too."""
        if len(re.findall(r"\d\.\d", lower)) * 60 > len(lower):
            self.last_cue = number
        return bool(_FIGURES.search(lower))


def sifted(pages: list[Page]) -> list[Page]:
    """Of a long draft or text file, as of its PDF, only the pages that bear on exposure are read."""
    if len(pages) <= SHORT:
        return pages
    sieve = Sieve(len(pages))
    return [page if sieve.wants(page.number, page.text) else Page(page.number, page.text) for page in pages]


def _is_another_kind_of_document(pages: list[Page], text: str) -> bool:
    """A grant, a certificate or a report of measured SAR speaks of exposure, and calculates none."""
    return bool(_NO_EVALUATION.search(" ".join(page.text for page in pages[:2]))) or text.count("W/kg") > 8


def _titled_page_of_figures(pages: list[Page], text: str) -> int | None:
    """A short document under a title about exposure, with rows of decimals that no word of ours explains."""
    titled = [page.number for page in pages if page.blocks and speaks_of_exposure(page.text[:_TITLE])]
    rows = len(_ROW_OF_DECIMALS.findall(text))
    by_the_kdb = len(pages) <= SHORT and "447498" in text and re.search(r"\d\.\d+\s+-?\d+\.\d", text)
    return titled[0] if titled and (by_the_kdb or (len(pages) < 3 and rows > 1)) else None


def page_of_missing_results(pages: list[Page]) -> int | None:
    """Where a document in which no result was found nevertheless sets out to evaluate exposure."""
    text = " ".join(page.text for page in pages[:60])
    if _is_another_kind_of_document(pages, text):
        return None
    hits = [p.number for p in pages if p.blocks and speaks_of_exposure(p.text) and _EVALUATES.search(p.text)]
    if not hits:
        return _titled_page_of_figures(pages, text)
    return hits[-1] if _A_POWER.search(text) else None
