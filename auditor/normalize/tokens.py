"""Text to typed tokens. Only a `Figure` can be given a role: a date or the number of a clause never is."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from auditor.normalize.numbers import DIGITS, NUMBER, Commas, parse_number, reads_either_way
from auditor.normalize.text import Text, Word
from auditor.normalize.units import NUMERIC, PERCENT, UNIT, Dimension, Unit, unit_named
from auditor.results import Place


@dataclass(slots=True, eq=False)
class Token:
    text: str
    """As printed, without its unit."""
    source: Text
    start: int
    end: int
    """Where it ends in `source`, unit included."""
    _place: Place | None = field(default=None, init=False, repr=False)

    @property
    def words(self) -> list[Word]:
        return self.source.words_in(self.start, self.start + len(self.text))

    @property
    def page(self) -> int:
        return self.source.word_at(self.start).frame.page

    @property
    def place(self) -> Place:
        if self._place is None:
            self._place = self.source.place(self.start, self.start + len(self.text))
        return self._place


class Date(Token):
    __slots__ = ()


class Identifier(Token):
    """Digits that name something: a clause, a standard, a page, a model, a band."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Figure(Token):
    """A quantity. It has two ends and no single number, so whoever uses it must say which end."""

    low: float
    high: float
    step: float
    """One unit of the last printed place."""
    unit: Unit | None = None
    unsure: bool = False
    """Its comma may be a decimal mark or part thousands."""

    @property
    def whole(self) -> bool:
        return self.step == 1 and "." not in self.text

    @property
    def digits(self) -> int:
        """Significant digits."""
        return len(str(round(max(abs(self.low), abs(self.high)) / self.step)))


class Number(Figure):
    __slots__ = ()


class Range(Figure):
    """2402-2480."""

    __slots__ = ()


class Bound(Figure):
    """<5, or ≥ 20. Both of its ends are the printed number."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class PlusMinus(Figure):
    """17±1. Both of its ends are the 17, because the top depends on whether the 17 is in decibels."""

    tolerance: float = 0.0
    tolerance_unit: Unit | None = None


_GAP = r"[ \t\n]{0,3}"
_MONTH = r"(?:Jan|Feb|Mar|Apr|May|June?|July?|Aug|Sept?|Oct|Nov|Dec)[a-z]{0,6}"
_DATE = (
    r"(?:19|20)\d\d(?P<mark>[-/.])\d\d?(?P=mark)\d\d?(?![\d.])|\d\d?(?P<part>[-/.])\d\d?(?P=part) ?(?:19|20)\d\d\b"
    rf"|\d\d?\.? {_MONTH}\b"
)
_DOTTED = r"\d+(?:\.\d+){2,}(?!\.\.)|802\.1[15]"
_SIGNED = rf"(?:(?<![)\]%])(?P<sign>[-+]))?(?P<number>{NUMBER})(?!\.?\d)"
_TOLERANCE = rf"(?:±|\+\s?/?\s?-)\s?(?P<tolerance>{DIGITS})"
_UPPER = rf"(?:-{{1,3}}|~|to|\.\.\.?){_GAP}(?P<upper>(?:(?<=[~o])-|(?<=[~o] )-)?{DIGITS})(?!\.?\d)"
_FOOTNOTE = r"\^[\w*†‡#]{1,2}(?=\s)"
_ITS_UNIT = rf"(?:{_FOOTNOTE}|\|)?{_GAP}(?P<unit>{UNIT})|{_GAP}[(\[] ?(?P<bracketed>{UNIT}) ?[)\]]"
_TOKEN = re.compile(
    rf"(?=[-+\d.])(?<![\w^.§#])(?<!\^[-(])(?:(?P<date>{_DATE})|{_DOTTED}"
    rf"|{_SIGNED}(?:\s?(?P<early>{UNIT})?\s?(?:{_TOLERANCE}|{_UPPER}))?(?:{_ITS_UNIT})?)"
)
_NAMES_A_NUMBER = re.compile(
    r"(?i)(?:\b(?:clause|section|sec|table|figure|fig|page|part|rev|revision|issue|edition|version|annex|appendix|note"
    r"|eq|equation|bulletin|cfr|kdb|en|iec|iso|ieee|oet|no|model|band|class|chain|channel|ch|port|step|mode"
    r"|fcc)\.?|§) ?$"
    r"|[A-Z][-_/]$|\d{4}: ?$"
)
_AFTER_A_MONTH = re.compile(rf"\b{_MONTH}[.,]? ?(?:\d\d?, ?)?$")
_RULE_NUMBER = re.compile(r"1\.13(?:07|10)|2\.109[13]|15\.(?:2[0-5]\d|40\d)")
_TICKED_UNIT = re.compile(rf"(?:\s?☐\s{{0,3}}(?P<unit>{UNIT}))+\s?☒")
"""A form offers several units after the figure, each with a box."""
_COMPARES = re.compile(r"[<>≤≥]=?\s?$")


def tokens(source: Text, commas: Commas = Commas.THOUSANDS, *, prose: bool = False) -> list[Token]:
    """Every run of digits in a text, in order. In a table's cell, 2.1091 is a figure; in `prose` it is a rule."""
    result: list[Token] = []
    at = 0
    while found := _TOKEN.search(source.string, at):
        token: Token
        if found["number"] is None:
            token = (Date if found["date"] else Identifier)(found[0], source, *found.span())
        else:
            token = _retyped(_figure(source, found, commas), prose)
        result.append(token)
        at = token.end
    return result


def figures(source: Text, commas: Commas = Commas.THOUSANDS, *, prose: bool = False) -> list[Figure]:
    return [token for token in tokens(source, commas, prose=prose) if isinstance(token, Figure)]


def _retyped(figure: Figure, prose: bool) -> Token:
    """A figure without a unit may be a name, by what touches it."""
    if figure.unit:
        return figure
    string = figure.source.string
    before, after = string[max(figure.start - 20, 0) : figure.start], string[figure.end : figure.end + 1]
    a_rule = prose and _RULE_NUMBER.fullmatch(figure.text) and "=" not in before[-3:]
    kind: type[Token]
    if before and _AFTER_A_MONTH.search(before):
        kind = Date
    elif a_rule or (after.isalpha() and after != "x") or (before and _NAMES_A_NUMBER.search(before)):
        kind = Identifier
    else:
        return figure
    return kind(figure.text, figure.source, figure.start, figure.end)


def _figure(source: Text, found: re.Match[str], commas: Commas) -> Figure:
    number, step = parse_number(found["number"], commas is Commas.DECIMAL)
    if found["sign"] == "-":
        number = -number
    start, string = found.start(), source.string
    kind = Bound if start and _COMPARES.search(string, max(start - 3, 0), start) else Number
    unsure = commas is Commas.MIXED and reads_either_way(found["number"])
    figure = kind(string[start : found.end("number")], source, start, found.end(), number, number, step, None, unsure)
    figure.unit = _unit(found["unit"] or found["bracketed"])
    if figure.unit and (ticked := _TICKED_UNIT.match(string, found.end())):
        figure.unit, figure.end = _unit(ticked["unit"]), ticked.end()
    if figure.unit and _begins_the_next_label(found, figure.unit):
        figure.unit, figure.end = None, found.end("number")
    if found["tolerance"]:
        return _plus_minus(figure, found, commas)
    return _range(figure, found, commas) if found["upper"] else figure


def _unit(spelling: str | None) -> Unit | None:
    return unit_named(spelling) if spelling else None


def _begins_the_next_label(found: re.Match[str], unit: Unit) -> bool:
    """As the word does in "Numeric threshold", on the line below. A sentence may wrap before a unit; a sheet not."""
    string = found.string
    on_a_sheet = unit is NUMERIC or string[max(found.start() - 1, 0)] == "\t"
    below = "\n" in string[found.end("number") : found.end()]
    return on_a_sheet and below and bool(re.match(" [a-z]", string[found.end() : found.end() + 2]))


def _plus_minus(centre: Figure, found: re.Match[str], commas: Commas) -> PlusMinus:
    early, last = _unit(found["early"]), centre.unit
    relative = last is not None and (last is PERCENT or last.dimension is Dimension.DECIBEL)
    text = centre.text if early else found.string[centre.start : found.end("tolerance")]
    tolerance = parse_number(found["tolerance"], commas is Commas.DECIMAL)[0]
    unit = early or (None if relative else last)
    return PlusMinus(
        text, centre.source, centre.start, centre.end, centre.low, centre.low, centre.step, unit, False, tolerance, last
    )


def _range(first: Figure, found: re.Match[str], commas: Commas) -> Figure:
    """Two ends, or only `first` where the dash turns out to be a minus."""
    early, unit = _unit(found["early"]), first.unit
    upper = parse_number(found["upper"].lstrip("-"), commas is Commas.DECIMAL)[0]
    if found["upper"].startswith("-"):
        upper = -upper
    if early and unit and early.dimension is unit.dimension is Dimension.FREQUENCY:
        upper, unit = early.from_base(unit.to_base(upper)), early
    between = found.string[found.end("number") : found.start("upper")]
    two_figures = first.low < 100 and re.fullmatch(r"\s+-", between)  # "0.78 -1.2"
    if upper <= first.low or two_figures or (early and unit and unit is not early):
        first.unit, first.end = early, found.end("early" if early else "number")
        return first
    text = found.string[first.start : found.end("unit" if early and found["unit"] else "upper")]
    return Range(text, first.source, first.start, first.end, first.low, upper, first.step, unit or early)
