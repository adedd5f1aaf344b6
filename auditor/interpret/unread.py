"""Finds exposure results that no reader accounted for. It knows units and digits, and none of the readers' logic."""

from __future__ import annotations

import re

from auditor.extract.page import Line, Page
from auditor.normalize.text import Word

_DECIMAL = re.compile(r"[(<≤]?-?\d+[.,]\d+(?:[eE][-+]?\d+)?[)%]?")
_NUMBER = re.compile(r"[(<≤]?-?\d[\d.,±~-]*(?:[eE][-+]?\d+)?[)%]?")
_RESULT_UNIT = re.compile(r"(?i)W ?/ ?c?m|V/m\)|V/m\]|densit|\bMPE\b|exclusion|exempt|threshold|safe.{0,12}distance")
_STATED = re.compile(r"(?<![\d.,/^])(\d*[.,]\d*[1-9]\d*(?:[eE][-+]?\d+)?)\s?\(?(?:[mµu]?W ?/ ?c?m|V/m)")
_CITATION = re.compile(r"1\.13\d\d|2\.109\d|15\.\d{3}")
_SUM = re.compile(r"(?i)\bsum\b|\btotal\b|Σ")
_WORKED = re.compile(r"(?:(?:[√π]|sqrt)[^=]{0,40}[\d)\]]|\d\)? ?[+×*x] ?[\d./ ]{3,20})\s?=\s?(0?\d?[.,]\d+)(?![.,]?\d| ?[-+*/×x·(]| ?[A-Za-z])")
_BOUNDED = re.compile(r"(?<![\d.])(\d[.,]\d\d+)(?:,? which)?(?: is)? ?(?:[<≤]|below|less than) ?(?:1|3|7\.5)(?:\.0+)?(?![.,]?\d)")
_LIMIT = re.compile(r"(?i)limit|f ?/|/ ?f|level|\^0\.")
_MEASURED = re.compile(r"(?i)dB ?[µu]V|W/kg|°|uncertaint|calibrat")


def unread_lines(page: Page, understood: set[Word], known: set[str]) -> list[Line]:
    """`understood` holds the words that were given a role, and `known` the results as printed."""
    lines = page.lines
    unread = []
    cue = -100
    for at, line in enumerate(lines):
        text = line.text.string
        if _RESULT_UNIT.search(text):
            cue = at
        if not re.search(r"\d[.,]\d", text):
            continue
        loose = [word for word in line.words if word not in understood and _NUMBER.fullmatch(word.text)]
        decimals = [word for word in loose if _DECIMAL.fullmatch(word.text) and word.text not in known and not _CITATION.match(word.text)]
        figures = [word for word in line.words if _NUMBER.fullmatch(word.text)]
        tabular = len(loose) >= 3 and len(loose) * 2 > len(figures) and decimals and not _MEASURED.search(text)
        dense = len(figures) * 2 >= len(line.words) or re.search(r"(?:\s-?\d[\d.]*){4}", text)
        stated = [
            found
            for found in _STATED.finditer(text)
            if found[1] not in known and not understood.intersection(line.text.words_in(*found.span(1)))
        ]
        small = [word for word in decimals if word is not line.words[0] and re.match(r"\(?0[.,]\d", word.text)]
        labelled = small and (_SUM.search(text) or (_RESULT_UNIT.search(text) and "\t" in text)) and not _LIMIT.search(text[:25])
        worked = any(found[1] not in known and not understood.intersection(line.text.words_in(*found.span(1))) for found in (*_WORKED.finditer(text), *_BOUNDED.finditer(text)))
        if (labelled and "=" not in text) or worked or (tabular and dense and at - cue < 40 and "=" not in text[:30]) or (stated and not _LIMIT.search(text)):
            unread.append(line)
            cue = at
    return unread
