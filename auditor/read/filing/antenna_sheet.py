"""An antenna's data sheet or pattern report: its peak gain by band, or a sweep of gain over frequency."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from auditor.documents import Signal, Stated
from auditor.extract.page import Page
from auditor.facts.roles import Role, Sense
from auditor.normalize.tokens import Bound, Range
from auditor.options import Options
from auditor.read.filing.stated import Found, facts_on, signal_of, stated

_MOST_PAGES = 4
_LOWEST = 100
"""MHz. A lower number with no unit counts the points of a sweep."""
_PEAK = re.compile(r"peak|\bmax")
_ASIDE = re.compile(r" ?\([^)]{1,20}\)")
_NOT_THE_PEAK = re.compile(r"effici|aver|\bavg|\bmin|edge|lna|amplif|directiv|ripple|variation|reference|standard|horn")


def wants(pages: list[Page]) -> list[Page]:
    lowered = ((page, page.text.lower()) for page in pages)
    with_gains = (page for page, text in lowered if "gain" in text and re.search(r"db|[mg]hz", text))
    return [page for page in with_gains if re.search(r"\d\.\d|\d ?dBi", page.text)][:_MOST_PAGES]


def _is_a_peak_gain(found: Found) -> bool:
    fact = found.fact
    named = Sense.GAIN in fact.senses or "gain" in found.words
    is_one_figure = not isinstance(fact.figure, Bound | Range)
    aside = _ASIDE.match(fact.figure.source.string, fact.figure.end)
    words = f"{found.words} {aside[0].lower() if aside else ''}"
    in_decibels = bool(fact.unit.decibels) and (fact.unit_is_printed or not found.row.running)
    return named and is_one_figure and in_decibels and not _NOT_THE_PEAK.search(words)


def _only_band(found: list[Found]) -> Signal | None:
    ranges = [each.fact for each in found if each.fact.role is Role.FREQUENCY and isinstance(each.fact.figure, Range)]
    low, high = min((fact.span[0] for fact in ranges), default=0), max((fact.span[1] for fact in ranges), default=0)
    return Signal((), low, high) if ranges and high < 1.25 * low else None


def _own_band(found: Found) -> Signal:
    if found.frequency:
        return Signal((), *found.frequency.span)
    numbered = any(not fact.unit_is_printed and fact.base < _LOWEST for fact in found.row.own(Role.FREQUENCY))
    return Signal() if numbered else replace(signal_of(found.subject), radios=())


def read(pages: list[Page], _whole: list[Page], options: Options) -> Iterator[Stated]:
    """An antenna serves any radio in its band, so only the band is kept."""
    found = list(facts_on(pages, options))
    gains = [each for each in found if each.fact.role is Role.GAIN and _is_a_peak_gain(each)]
    # Where some are called the peak, the others are typical values or the axis of a chart.
    for each in [each for each in gains if _PEAK.search(each.words)] or gains:
        own = _own_band(each)
        if signal := own if own.high else _only_band(found):
            yield replace(stated("gain", each.fact, signal), is_one_of_a_sweep=signal.low == signal.high)
