"""The limits and thresholds that the regulations set for a record."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TypeVar

from auditor.interpret.model import Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import Dimension
from auditor.recompute.outcome import Audit, Reading
from auditor.regulations.model import Regime, Threshold
from auditor.regulations.regimes import REGIMES

_VARIED = re.compile(r"(?i)limb|extremit|wrist|hand|10.?g|occupation|worker|(?<!un)controlled")
_MOST = 10
_T = TypeVar("_T")


def _distinct(items: list[_T], key: Callable[[_T], object]) -> list[_T]:
    """The first few that differ, since every frequency is tried with every distance."""
    first: dict[object, _T] = {}
    for item in items:
        first.setdefault(key(item), item)
    return list(first.values())[:_MOST]


def spans(record: Record) -> Iterator[tuple[Term, Term]]:
    """The lowest and highest frequency that it may be about."""
    values = sorted(record.find(Role.FREQUENCY), key=lambda value: "mentioned" in value.tags)
    own = [value for value in values if value in record.values]
    if len(own) > 1 and not record.prose and all(v.quantity.upper is None and v.origin == "row" for v in own):
        yield min(own, key=lambda v: v.base).term, max(own, key=lambda v: v.base).term
    for value in values:
        upper = value.quantity.upper
        yield value.term, Term(value.unit.to_base(upper), label=f"{upper:g} {value.unit.name}") if upper else value.term
    if not own or all(value.nominal for value in own):
        for low, high in record.subject.ranges:
            if low > 0:
                yield Term(low, label=f"{low:g} MHz"), Term(high, label=f"{high:g} MHz")


def working_spans(record: Record) -> list[tuple[Term, Term, str]]:
    """The radio's own frequencies, not those that bound a formula. Failing any, the usual ones, as assumed."""
    found = [(low, high, "") for low, high in spans(record) if not any("mentioned" in v.tags for v in low.sources())]
    usual = [Term(f, label=f"{f} MHz") for f in (2480, 2402, 2450)]
    return _distinct(found, lambda span: (span[0].low, span[1].high)) or [
        (f, f, f"a frequency of {f.label}") for f in usual
    ]


def anywhere(low: Term, high: Term, usual: Term) -> Term:
    """`usual`, with an interval that covers the whole span."""
    return Term(usual.value, min(low.low, high.low), max(low.high, high.high), usual.label or f"{usual.value:g} MHz")


def regimes_of(record: Record, value: Value | None) -> tuple[Regime, ...]:
    regimes = record.setting.regimes
    if value and value.regime:
        return tuple(regime for regime in regimes if regime.key == value.regime.key) or (value.regime,)
    if value and value.dimension is Dimension.DENSITY:  # each regime has its own usual unit
        return tuple(sorted(regimes, key=lambda regime: regime.levels[0].density_unit is not value.unit))
    return regimes


def levels_for(record: Record, value: Value | None, dimension: Dimension, loosely: bool = False) -> Iterator[Reading]:
    """For a range the strictest limit, or with `loosely` any limit within the range."""
    tiers = (value.tier,) if value and value.tier else record.setting.tiers
    for regime in regimes_of(record, value):
        for levels in (levels for tier in tiers for levels in regime.levels if levels.tier == tier):
            for low, high in spans(record):
                term = levels.strictest(dimension, low, high)
                if term and loosely:
                    ends = [limit for f in (low, high) if (limit := levels.limit(dimension, f))]
                    term = Term(term.value, term.low, max(limit.high for limit in (term, *ends)))
                if term:
                    yield Reading(term, levels, regime=regime, rule=levels)


def is_a_limit(value: Value, record: Record, audit: Audit) -> bool:
    """Whether a figure in running text is some regime's limit, though no word next to it says so."""
    frequencies = [f for span in spans(record) for f in span]
    for levels in (levels for regime in REGIMES for levels in regime.levels):
        flat = [Term(band.high * 0.99) for band in levels.bands if (law := band.law(value.dimension)) and law[1] == 0]
        for limit in (levels.limit(value.dimension, f) for f in flat + frequencies):
            if limit and abs(value.base / limit.value - 1) < 0.004 and audit.agrees(value, limit):
                return True
    return False


@lru_cache(maxsize=256)
def _cued(threshold: Threshold, label: str, text: str) -> tuple[bool, int]:
    """Sorts first what the label names, then what the text named last."""
    mentions = [found.end() for found in re.finditer(threshold.cue, text, re.IGNORECASE)]
    bias = 10_000 * (threshold.needs == "fd" and threshold.rule == "exemption" and threshold.confirmed) - 5000 * (
        "10-g" in threshold.name
    )
    return not re.search(threshold.cue, label, re.IGNORECASE), -(mentions[-1] + bias + 6000) if mentions else 0


def cued_thresholds(record: Record, value: Value) -> list[Threshold]:
    """Those that the text before a record names."""
    thresholds = regimes_of(record, value)[0].thresholds
    return [t for t in thresholds if re.search(t.cue, record.setting.text, re.IGNORECASE)]


def thresholds_for(record: Record, value: Value | None) -> Iterator[Reading]:
    distances = [(each.term, "") for each in _distinct(record.find(Role.DISTANCE), lambda each: each.base)]
    distances += (
        [] if record.own(Role.DISTANCE) and not record.prose else [(Term(0.5, label="0.5 cm"), "a distance of 5 mm")]
    )
    frequencies = working_spans(record)
    varied = _VARIED.search(f"{record.setting.text} {record.label} {value.label if value else ''}")
    for regime in regimes_of(record, value):
        for threshold in sorted(
            regime.thresholds, key=lambda t: _cued(t, value.label if value else "", record.setting.text)
        ):
            for low, high, guess in frequencies if "f" in threshold.needs else [(Term(0), Term(0), "")]:
                for distance, unstated in distances if "d" in threshold.needs else [(Term(0), "")]:
                    assumed = guess or unstated
                    ends = [term for f in dict.fromkeys((low, high)) if (term := threshold.milliwatts(f, distance))]
                    if not ends:
                        continue
                    term = min(ends, key=lambda end: end.value)
                    if threshold.name == "the 1-g exclusion threshold" and value and value.quantity.whole:
                        term.low, term.high = term.low - 0.2, term.high + 0.2  # read off the appendix's nearest row
                    yield Reading(term, threshold, assumed, regime, threshold)
                    if len(ends) > 1:
                        loose = Term(term.value, term.low, max(end.high for end in ends))
                        yield Reading(loose, threshold, assumed, regime, threshold)
                    for multiple in threshold.variants if varied else ():
                        yield Reading(term * multiple, (threshold, multiple), assumed, regime, threshold)


def printed_limits(record: Record, value: Value, dimension: Dimension) -> list[Value]:
    """The record's limits, with the one that belongs to `value` first."""

    def distance(limit: Value) -> tuple[bool, bool, bool, float]:
        other = bool(limit.regime and value.regime and limit.regime.key != value.regime.key)
        other = other or bool(limit.tier and value.tier and limit.tier != value.tier)
        gap = record.values.index(limit) - record.values.index(value)
        ahead = -gap if value.role in (Role.RATIO, Role.SAFE_DISTANCE, Role.MAX_GAIN) else gap
        return (
            other,
            "mentioned" in limit.tags,
            limit.unit is not value.unit and limit.dimension is value.dimension,
            abs(gap) + 2.5 * (ahead < 0),
        )

    return sorted((limit for limit in record.own(Role.LIMIT) if limit.dimension is dimension), key=distance)
