"""The FCC's form for a grant: a line for each emission, and conditions in running text below."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from auditor.documents import Detector, Quantity, Signal, Stated
from auditor.extract.page import Line, Page
from auditor.facts.calculation import Statements
from auditor.facts.roles import Role
from auditor.facts.subject import Radio, Subject
from auditor.normalize.numbers import Commas
from auditor.normalize.text import Frame, Text, Word
from auditor.options import Options
from auditor.read.choose import Chooser
from auditor.read.filing.stated import facts_on, signal_of, stated, unlicensed
from auditor.read.setting import Settings
from auditor.read.subject import subject_of
from auditor.read.tables import block_of
from auditor.structure.grids import Grid, Row

_LINE = re.compile(
    r"(?:^|\s)(?P<part>\d{1,3})(?P<subpart>[A-Z]?)(?:[.(][\w.()]+)?(?:, ?\d{2,3}[A-Z]?)*\s+"
    r"(?P<range>\d+\.\d+\s*-\s*\d+\.\d+)(?:\s+(?P<watts>\d*\.\d+(?:[eE]-\d+)?)(?!\d|\s*(?:PM|%|Hz)))?(?P<rest>.*)"
)
_HEADERS = ("Frequency range (MHz)", "Output power (W)")
_CELLULAR_PARTS = ("22", "24", "27", "96")
_GSM_EMISSION = re.compile(r"\b[23]\d\dK\d?G[X7][WD]\b")
_QUANTITY = re.compile(r"(?i)\b(?:(?P<conducted>conducted)|(?P<EIRP>e\.?i\.?r\.?p)|(?P<ERP>e\.?r\.?p))\b")
_PART_OR_SIDE = re.compile(
    r"(?i)(?P<side>below|above|[<>]) ?1 ?GHz|(?<![\d.])(?P<part>15|2[2457]|7[34]|8[07]|9[056]|101)[A-Z]?\b"
    r"(?! ?(?:cm|MHz))"
)
_OF_THE_POWER = re.compile(r"(?i)\b(?:power|outputs?)\b")
_BEFORE_A_BAND = re.compile(r"(?i)(?: ?(?:\(|in|for|at|on|within)\b| ?\()")
_FROM_PEOPLE = re.compile(r"(?i)(?:(?!\. ).)*(?:person|body|user|people)")
_LONGEST = 6


def wants(pages: list[Page]) -> list[Page]:
    return pages[:_LONGEST]


def _scopes(words: str) -> list[tuple[str, str]]:
    """The rule parts that some words name, each with the side of 1 GHz that follows it. Either may be empty."""
    scopes: list[tuple[str, str]] = []
    for found in _PART_OR_SIDE.finditer(words):
        side = "below" if (found["side"] or "").lower() in ("below", "<") else "above"
        if found["part"]:
            scopes.append((found["part"], ""))
        elif scopes and not scopes[-1][1]:
            scopes[-1] = scopes[-1][0], side
        else:
            scopes.append(("", side))
    return scopes


def _quantities(note: str) -> Iterator[tuple[Quantity, list[tuple[str, str]]]]:
    """As in "Power listed is ERP for Part 22 and EIRP for Part 24", or "Part 22 power is ERP"."""
    for sentence in re.split(r"(?<![.\s][A-Za-z])\.\s", note):
        found = list(_QUANTITY.finditer(sentence))
        if not found or not _OF_THE_POWER.search(sentence) or re.search(r"(?i)exceed|limit", sentence):
            continue
        scope_comes_first = bool(_scopes(sentence[: found[0].start()]))
        ends = [0, *(each.end() for each in found), len(sentence)]
        for at, each in enumerate(found):
            words = sentence[ends[at] : ends[at + 1]] if scope_comes_first else sentence[ends[at + 1] : ends[at + 2]]
            quantity: Quantity = "conducted" if each["conducted"] else "EIRP" if each["EIRP"] else "ERP"
            yield quantity, _scopes(words)


def quantity_of(note: str, part: str, mhz: float) -> Quantity:
    """What the note calls the power of a line. Empty where it does not say, or says two things."""
    side = "below" if mhz < 1000 else "above"
    said = list(_quantities(note))
    named = {each for each, scopes in said if any(p in ("", part) and s in ("", side) for p, s in scopes)}
    named = named or {each for each, scopes in said if not scopes}
    return named.pop() if len(named) == 1 else ""


def _signal(found: re.Match[str], low: float, high: float, parts: set[str]) -> Signal:
    """`parts` are those of the whole grant. Beside cellular lines, Part 90 is for LTE's bands 14 and 26."""
    if found["part"] == "15":
        return unlicensed(low, high)
    cellular = found["part"] in _CELLULAR_PARTS or (found["part"] == "90" and not parts.isdisjoint(_CELLULAR_PARTS))
    radios = (Radio.CELLULAR.value,) if cellular else ()
    return Signal(radios, low, high, bool(_GSM_EMISSION.search(found["rest"])))


def _detector(note: str, signal: Signal) -> Detector:
    """A cellular transmitter's power is measured as an average, and GSM's as the average of its burst."""
    peak = re.search(r"(?i)(?:power|output)[^.]{0,30}\bpeak|\bpeak[^.]{0,20}(?:power|output)", note)
    average = re.search(r"(?i)(?:power|output)[^.]{0,30}\b(?:average|rms)|\baverage[^.]{0,20}power", note)
    if peak:
        return "" if average else "peak"
    return "average" if average or (signal.radios == (Radio.CELLULAR.value,) and not signal.bursty) else ""


def _cells(line: Line, found: re.Match[str]) -> list[Text]:
    cells = [line.text.slice(*found.span(name)) if found[name] else Text() for name in ("range", "watts")]
    return [Text(cell.string.replace("\t", " "), cell.words, cell.starts) for cell in cells]


def _emissions(lines: list[tuple[Line, re.Match[str]]], note: str) -> Iterator[Stated]:
    """The form's header is set in pieces that no table finder aligns, but its columns are always the same."""
    headers = [[Text.of([Word(header, 0, 0, 0, 0, Frame(1))])] for header in _HEADERS]
    block = block_of(Grid(headers, [Row(_cells(*each)) for each in lines]), Commas.THOUSANDS, Subject(), "")
    chosen = Chooser(Statements(), ()).first_reading(block, 0, Settings("", [], "fcc", None).after([]))
    parts = {found["part"] for _, found in lines}
    for (_, found), row in zip(lines, chosen.calculations, strict=True):
        for frequency in row.own(Role.FREQUENCY)[:1] if found["part"] + found["subpart"] != "15B" else ():
            signal = _signal(found, *frequency.span, parts)
            yield stated("transmitter", frequency, signal)
            for power in row.own(Role.POWER):
                quantity, detector = quantity_of(note, found["part"], signal.low), _detector(note, signal)
                yield replace(stated("power", power, signal), quantity=quantity, detector=detector)


def _band_of_a_gain(before: str, after: str) -> Signal:
    """As in "7 dBi in Band 4", or "Band 4: 7 dBi"."""
    after = re.split(r"[,;]|\band\b|\.\s|[\d.]+ ?dB", after)[0] if _BEFORE_A_BAND.match(after) else ""
    before = re.split(r"[,;]|\band\b|\.\s|dBi", before)[-1]
    subjects = (subject_of(re.sub(r"(?i)(?<!LTE )\bband", "LTE band", words)) for words in (after, before))
    return next((signal_of(each) for each in subjects if each.ranges), Signal())


def _conditions(pages: list[Page], options: Options) -> Iterator[Stated]:
    """Several gains, none of which names its band, cannot be told apart."""
    gains = []
    for found in facts_on(pages, options):
        fact, figure = found.fact, found.fact.figure
        before = " ".join(figure.source.string[max(figure.start - 160, 0) : figure.start].split())
        after = " " + " ".join(figure.source.string[figure.end : figure.end + 110].split())
        if fact.role is Role.DISTANCE and _FROM_PEOPLE.match(after):
            yield stated("distance", fact, Signal())
        elif fact.role in (Role.GAIN, Role.MAX_GAIN) and fact.unit.decibels and "gain" in (before + after).lower():
            gains.append(replace(stated("gain", fact, _band_of_a_gain(before, after)), is_a_ceiling=True))
    yield from (gain for gain in gains if gain.signal.high or len(gains) == 1)


def read(pages: list[Page], _whole: list[Page], options: Options) -> Iterator[Stated]:
    lines = [line for page in pages for line in page.lines]
    emissions = [(line, found) for line in lines if (found := _LINE.search(line.text.string))]
    if emissions:
        below = lines[lines.index(emissions[0][0]) :]
        taken = {line for line, _ in emissions}
        notes = [line for line in below if line not in taken]
        yield from _emissions(emissions, " ".join(" ".join(line.text.string for line in notes).split()))
        yield from _conditions([Page(pages[0].number, "", [*notes])], options)
