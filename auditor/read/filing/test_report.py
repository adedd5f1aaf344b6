"""A radio test report: the bands and gains in its description of the equipment, and its highest output powers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from auditor.documents import Signal, Stated
from auditor.extract.page import Page
from auditor.facts.roles import Origin, Role, Sense
from auditor.facts.subject import Radio
from auditor.normalize.tokens import Range
from auditor.normalize.units import DBI, DBM, MW
from auditor.options import Options
from auditor.read.filing.kinds import is_cellular, regimes_of
from auditor.read.filing.stated import QUANTITIES, Found, facts_on, signal_of, stated, unlicensed

_FRONT, _MOST_DESCRIPTIONS, _MOST_RESULTS = 14, 3, 4
_OPERATES = r"operat\w+ (?:freq|band|range)|freq\w+ (?:range|band|of operation)|(?:tx|transmit\w*) freq|uplink"
_DESCRIBES = re.compile(rf"(?:ant\w*\.?|peak) gain|gain of (?:the )?ant|{_OPERATES}")
_OF_THE_PRODUCT = re.compile(r"modulation|antenna (?:type|inst|spec|desig)|type of antenna")
_OF_THE_RADIO = re.compile(r"operat|\btx\b|transmit|uplink")
_NOT_SENT = re.compile(r"test|\brx\b|receiv|downlink|measur|gps|gnss|glonass|separation|spacing|investigat|scan")
_OUTPUT = re.compile(r"(?:output|conducted|peak|average|transmit|tx|rf|total)\W+power|\be\.?i?\.?r\.?p")
_NOT_THE_OUTPUT = re.compile(r"limit|s\.? ?g\b|generator|setting|densit|reading|spurious|supply|adapt|input|rating|psd")
_HEADS_RESULTS = re.compile(r"(?:output|conducted) power[^.]{0,200}\(dbm\)")
_TWO_PLACES = re.compile(r"\d\.\d\d")
_NAVIGATION = (1559, 1610)


def _is_a_description(text: str) -> bool:
    return bool(_DESCRIBES.search(text) and _OF_THE_PRODUCT.search(text)) and "calibration" not in text


def wants(pages: list[Page]) -> list[Page]:
    texts = {page.number: " ".join(page.text.lower().split()) for page in pages[:_FRONT]}
    described = [page for page in pages[:_FRONT] if _is_a_description(texts[page.number])][:_MOST_DESCRIPTIONS]
    lowered = ((page, page.text.lower()) for page in pages if page not in described)
    of_power = (page for page, text in lowered if "power" in text and _HEADS_RESULTS.search(" ".join(text.split())))
    results = [page for page in of_power if len(_TWO_PLACES.findall(page.text)) > 2][:_MOST_RESULTS]
    return sorted([*described, *results], key=lambda page: page.number)


def _goes_on(found: Found, last: Found | None) -> bool:
    """Whether it is the next band of a list: in the same cell or on the next line, and under the name of a radio."""
    if last is None or not isinstance(found.fact.figure, Range) or not found.subject.names_a_radio:
        return False
    before, word = last.fact.figure.words[-1], found.fact.figure.words[0]
    return before.frame.page == word.frame.page and 0 <= word.top - before.top < 2.2 * word.height


def _sent(frequencies: Iterable[Found]) -> Iterator[Found]:
    last = None
    for found in frequencies:
        last = found if _is_sent(found, _goes_on(found, last)) else None
        if last:
            yield last


def _is_sent(found: Found, goes_on: bool) -> bool:
    """A band that the equipment transmits in. A span of more than a quarter is a test's."""
    fact = found.fact
    low, high = fact.span
    own_words = fact.label.lower()
    on_its_line = fact.figure.source.string[: fact.figure.start].rpartition("\n")[2].lower()
    named = goes_on or re.search(_OPERATES, found.words) or re.search(r"\btx\W*$", on_its_line)
    if found.row.own(Role.GAIN) and not found.row.running and not _OF_THE_RADIO.search(own_words):
        return False  # In a table of antennas it is the antenna's range, which may be wider than the radio's.
    is_received = _NOT_SENT.search(own_words) or _NAVIGATION[0] <= low <= _NAVIGATION[1]
    return bool(named) and not is_received and high < 1.25 * low and not fact.nominal and "test" not in found.words


def _transmitter(found: Found, cellular: bool) -> Stated:
    low, high = found.fact.span
    named = signal_of(found.subject)
    guessed = Signal((Radio.CELLULAR.value,), low, high) if cellular else unlicensed(low, high)
    signal = replace(guessed, radios=named.radios or guessed.radios, bursty=named.bursty)
    return stated("transmitter", found.fact, signal)


def _only_band(transmitters: list[Stated]) -> Signal | None:
    """The span of all that a report tests, where that is one radio in one band."""
    signals = [each.signal for each in transmitters]
    radios = tuple(radio for radio in signals[0].radios if all(radio in s.radios for s in signals)) if signals else ()
    if not radios:
        return None
    low, high = min(each.low for each in signals), max(each.high for each in signals)
    return replace(signals[0], radios=radios, low=low, high=high) if high < 1.16 * low else None


def _within_the_bands(own: Signal, transmitters: list[Stated]) -> Signal:
    around = [each.signal for each in transmitters if each.signal.low <= own.high and own.low <= each.signal.high]
    if own.radios:
        return own
    radios = tuple(sorted({radio for signal in around for radio in signal.radios}))
    return replace(own, radios=radios, bursty=own.bursty or any(signal.bursty for signal in around))


def _signal(found: Found, transmitters: list[Stated]) -> Signal | None:
    """What its own words name, completed from the bands that the report tests."""
    own = signal_of(found.subject)
    if not own.high and found.frequency:
        own = replace(own, low=found.frequency.span[0], high=found.frequency.span[1])
    if own.high:
        return _within_the_bands(own, transmitters)
    of_its_radio = [each for each in transmitters if not set(own.radios).isdisjoint(each.signal.radios)]
    return _only_band(transmitters) or _only_band(of_its_radio) or (own if own.radios else None)


def _is_the_antenna_s(found: Found) -> bool:
    """A sentence about gain quotes the rule's 6 dBi as often as it gives the product's."""
    fact = found.fact
    line = fact.figure.source.string[: fact.figure.start].rpartition("\n")[2]
    listed = fact.mention.origin is not Origin.TEXT or ("\t" in line and len(line) < 80)
    return fact.unit is DBI and listed and not fact.senses & {Sense.DIRECTIONAL, Sense.TOTAL}


def _is_the_output(found: Found) -> bool:
    fact = found.fact
    in_a_radio_s_unit = fact.unit in (DBM, MW) or bool(re.search(r"\brf\b|conducted|peak|r\.?p", found.words))
    named = _OUTPUT.search(found.words) and not _NOT_THE_OUTPUT.search(found.words)
    return fact.mention.origin.is_listed and in_a_radio_s_unit and bool(named) and fact.base > 0


def _highest(powers: list[Stated]) -> Iterator[Stated]:
    """Of each kind, in each band of each radio."""
    best: dict[object, Stated] = {}
    for power in sorted(powers, key=lambda each: each.value):
        signal = power.signal
        best[signal.radios, round(signal.low / 250), signal.bursty, power.quantity, power.detector] = power
    return iter(best.values())


def read(pages: list[Page], whole: list[Page], options: Options) -> Iterator[Stated]:
    described = {page.number for page in pages if _is_a_description(" ".join(page.text.lower().split()))}
    found = list(facts_on(pages, options))
    in_description = [each for each in found if each.fact.figure.page in described]
    cellular = is_cellular(whole)
    frequencies = (each for each in in_description if each.fact.role is Role.FREQUENCY)
    transmitters = [_transmitter(each, cellular) for each in _sent(frequencies)]
    yield from transmitters
    for each in in_description:
        if each.fact.role is Role.GAIN and _is_the_antenna_s(each) and (signal := _signal(each, transmitters)):
            yield stated("gain", each.fact, signal)
    yield from _highest(list(_powers(found, transmitters, regimes_of("test report", whole) == ("eu",))))


def _powers(found: list[Found], transmitters: list[Stated], european: bool) -> Iterator[Stated]:
    """In the European standards, "RF output power" is an e.i.r.p."""
    for each in found:
        if each.fact.role in QUANTITIES and _is_the_output(each) and (signal := _signal(each, transmitters)):
            power = stated("power", each.fact, signal)
            radiated = european and each.fact.role is Role.POWER and "conducted" not in each.words
            yield replace(power, quantity="EIRP") if radiated else power
