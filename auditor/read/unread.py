"""Finds exposure results that no reader accounted for. It knows units and digits, and none of the readers' logic."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from auditor.extract.page import Line, Page
from auditor.facts.calculation import Gap
from auditor.normalize.text import Text, Word

_DECIMAL = re.compile(r"[(<≤]?-?\d+[.,]\d+(?:[eE][-+]?\d+)?[)%]?[.,]?")
_NUMBER = re.compile(r"[(<≤]?-?\d[\d.,±~-]*(?:[eE][-+]?\d+)?[)%]?")
_CITATION = re.compile(r"1\.13\d\d|2\.109\d|15\.\d{3}")
_RESULT_WORD = re.compile(
    r"w ?/ ?c?m|v/m[)\]]|densit|m(?<!\wm)pe\b|exclusion|exempt|threshold|safe.{0,12}distance|estimated.{0,8}sar"
    r"|\berp limit(?! ?\(dbm)"
)
_SUM = re.compile(r"(?i)\bsum\b|\btotal\b|Σ")
_LIMIT = re.compile(r"(?i)limit|f ?/|/ ?f|level|\^0\.")
_MEASURED = re.compile(r"(?i)dB ?\(?[µu]V|W/kg|°|uncertaint|calibrat|version|^[^\d(]*\(dBm\)[\s\d.-]*$")
_OF_A_RULE = re.compile(r"\d ?R\^?2|^\D*(?:(?:0\.08|0\.4|1\.6|[248](?:\.0)?|[12]0(?:\.0)?|1)(?:\s+|$)){3,}\D*$")
"""A row of the table of ERP thresholds, or of the limits on SAR."""
_WITH_UNIT = re.compile(r"(?<![\d.,/^])(\d{0,9}[.,]\d{0,9}[1-9]\d{0,9}(?:[eE][-+]?\d+)?)\s?\(?(?:[mµu]?W ?/ ?c?m|V/m)")
_WORKED = re.compile(
    r"(?:(?:[√π]|sqrt)[^=]{0,40}[\df)\]]|\d\)? ?[+×*x] ?[\d./ ]{3,20})\s?=\s?"
    r"(0?\d?[.,]\d+)(?![.,]?\d| ?[-+*/×x·(]| ?(?!c?m\b)[A-Za-z])"
)
_BOUNDED = re.compile(
    r"(?<![\d.])(\d[.,]\d\d+)(?:,? which)?(?: is)? ?(?:[<≤]|below|less than) ?(?:1|3|7\.5)(?:\.0+)?(?![.,]?\d)"
)
_FOOTER = re.compile(r"(?i)\bpage:? \d+ (?:of|/) \d+$")
_LONGEST_LINE = 300
"""Characters. A longer one is many lines run together."""
_REACH = 40
"""How many lines below a word for a result a row of figures may still belong to it."""


def _words_about(found: re.Match[str]) -> str:
    """Its line. Where many lines are run together, only the words since the last figure with a decimal point."""
    text = found.string
    if len(text) <= _LONGEST_LINE:
        return text
    return re.split(r"\d\.\d", text[max(found.start() - 80, 0) : found.start()])[-1]


def _has_a_stray_result(line: Line, understood: set[Word], known: set[str]) -> bool:
    """A figure in a density's unit, at the end of some arithmetic, or held against 1, 3 or 7.5."""
    text = line.text.string
    in_its_unit = (found for found in _WITH_UNIT.finditer(text) if not _LIMIT.search(_words_about(found)))
    return any(
        found[1] not in known and understood.isdisjoint(line.text.words_in(*found.span(1)))
        for found in (*_WORKED.finditer(text), *_BOUNDED.finditer(text), *in_its_unit)
    )


def _is_a_labelled_fraction(line: Line, decimals: list[Word]) -> bool:
    text = line.text.string
    small = any(word is not line.words[0] and re.match(r"\(?0[.,]\d", word.text) for word in decimals)
    labelled = _SUM.search(text) or (_RESULT_WORD.search(text.lower()) and "\t" in text)
    return bool(small and labelled) and "=" not in text and not _LIMIT.search(text[:25])


def _is_an_unread_row(line: Line, figures: list[Word], loose: list[Word], decimals: list[Word]) -> bool:
    """A line that is mostly figures, of which most have no role, or one has the look of a density."""
    text = line.text.string
    if len(figures) * 2 < len(line.words) and not re.search(r"(?:\s-?\d[\d.]*+){4}", text):
        return False
    if len(figures) > 3 and any(re.match(r"0[.,]0\d\d", word.text) for word in decimals):
        return True
    return len(loose) >= 3 and len(loose) * 2 > len(figures) and "=" not in text[:30]


def _is_an_unknown_decimal(word: Word, known: set[str]) -> bool:
    return (
        bool(_DECIMAL.fullmatch(word.text)) and word.text.rstrip(".,") not in known and not _CITATION.match(word.text)
    )


def _is_of_something_else(text: str, decimals: list[Word]) -> bool:
    return bool(_MEASURED.search(text) or _OF_A_RULE.search(text) or (len(decimals) < 2 and _FOOTER.search(text)))


def _is_unread(line: Line, understood: set[Word], known: set[str], announced: bool) -> bool:
    if _has_a_stray_result(line, understood, known):
        return True
    figures = [word for word in line.words if _NUMBER.fullmatch(word.text) and not re.fullmatch(r"\(\d+\)", word.text)]
    loose = [word for word in figures if word not in understood]
    decimals = [word for word in loose if _is_an_unknown_decimal(word, known)]
    if not decimals or _is_of_something_else(line.text.string, decimals):
        return False
    return _is_a_labelled_fraction(line, decimals) or (announced and _is_an_unread_row(line, figures, loose, decimals))


def _is_only_figures(line: Line) -> bool:
    return len(line.words) < 3 and all(_NUMBER.fullmatch(word.text) for word in line.words)


def _pieces(line: Line) -> Iterator[Line]:
    """The runs of figures in a line, each after the words that lead up to it."""
    words: list[Word] = []
    for is_figure, group in groupby(line.words, key=lambda word: bool(_NUMBER.fullmatch(word.text))):
        run = list(group)
        if is_figure and len(run) > 2:
            yield from (Line([Text.of(each)], line.top, line.bottom) for each in (words, run) if each)
            words = []
        else:
            words += run
    if words:
        yield Line([Text.of(words)], line.top, line.bottom)


def _as_rows(lines: list[Line]) -> Iterator[Line]:
    """A converter may give each cell a line of its own, or a whole page one line. Either hides a row of figures."""
    for are_cells, group in groupby(lines, key=_is_only_figures):
        run = list(group)
        if are_cells and len(run) > 2:
            yield Line([line.text for line in run], run[0].top, run[-1].bottom)
        else:
            for line in run:
                yield from _pieces(line) if len(line.text.string) > _LONGEST_LINE else [line]


def unread(page: Page, understood: set[Word], known: set[str], follows_results: bool) -> Gap | None:
    """`understood` holds the words that were given a role, and `known` the results as printed."""
    if len(re.findall(r"w/kg|db ?\(?[µu]v", page.text.lower())) > 3 and not re.search(r"W ?/ ?cm|447498|√", page.text):
        return None  # a page of measurements
    cue = (8 if follows_results else 0) - _REACH  # a table may run on from the page before
    for at, line in enumerate(_as_rows(page.lines)):
        text = line.text.string
        cue = at if _RESULT_WORD.search(text.lower()) else cue
        if re.search(r"\d[.,]\d", text) and _is_unread(line, understood, known, at - cue < _REACH):
            sample = " ".join(text.split())
            row = re.search(r"(?:\s-?\d[\d.]*+){3}", sample) if len(sample) > 90 else None
            start = max(row.start() - 20, 0) if row else 0
            reason = (
                f'figures that look like exposure results were not understood, such as "{sample[start : start + 90]}"'
            )
            return Gap(page.number, reason, place=line.text.place())
    return None
