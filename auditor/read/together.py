"""Which radios transmit at the same time, by what the report says of them."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator

from auditor.facts.calculation import Calculation, Concurrence
from auditor.facts.subject import Radio, Subject
from auditor.normalize.text import Text
from auditor.read.subject import subject_of

Groups = list[list[Calculation]]
_TOGETHER = re.compile(
    r"(?i)\b(?:transmit|operat|work|activ|radiat|run)\w*\s(?:\w+\s){0,3}(?:simultaneous|concurrent|together|at\sthe\ssame\stime|at\sonce)"
    r"|\bsimultaneously\s(?:transmit|operat)|\bsupports?\s(?:simultaneous|concurrent)"
)
_HINT = re.compile(r"simultaneous|concurrent|together|same\stime|at\sonce")
_DENIED = re.compile(r"(?i)\b(?:not?|never|cannot|can't|neither|if|when|whether|unless|only|either)\b|n't|☐")
_ALL = re.compile(r"(?i)\b(?:all|both|every)\b")
_ONE_OF = re.compile(r"(?i)\bone\b|\bor\b")
_PARTS = re.compile(r"(?i),|\band\b|\bwith\b|&|\+|/")
_BAND_EDGES = (1000, 2300, 3000, 5925)


def _band(subject: Subject) -> int | None:
    return sum(subject.ranges[0][0] >= edge for edge in _BAND_EDGES) if subject.ranges else None


def _grouped(rows: Iterable[Calculation], *, bands: bool) -> Groups:
    groups: dict[Hashable, list[Calculation]] = {}
    for row in rows:
        radios = row.subject.radios
        one_band_at_a_time = Radio.CELLULAR in radios
        apart = bands and not one_band_at_a_time
        groups.setdefault((radios, _band(row.subject) if apart else None), []).append(row)
    return list(groups.values())


def by_band(rows: Iterable[Calculation]) -> Groups:
    """A Wi-Fi radio may send in each of its bands at once, but in one mode of each."""
    return _grouped(rows, bands=True)


def by_radio(rows: Iterable[Calculation]) -> Groups:
    return _grouped(rows, bands=False)


def _is_called(row: Calculation, subject: Subject) -> bool:
    """Whether a text has the row's whole name, for a radio of a kind that we do not know."""
    return bool(row.subject.words) and row.subject.words <= subject.words and not row.running


def named_rows(text: str, rows: list[Calculation]) -> Groups:
    """For each radio or band that a text lists, its rows. A row that two of them fit counts for the first."""
    groups: Groups = []
    taken: set[Calculation] = set()
    for subject in map(subject_of, _PARTS.split(text)):
        fits = {row: subject.fit(row.subject) or _is_called(row, subject) for row in rows if row not in taken}
        best = max(fits.values(), default=0)
        if best > 0:
            groups.append([row for row, fit in fits.items() if fit == best])
            taken.update(groups[-1])
    return groups


def _sentences(text: Text) -> Iterator[tuple[str, int, int]]:
    """The sentences that say that radios do transmit together."""
    string = text.string
    for found in _TOGETHER.finditer(string) if _HINT.search(string.lower()) else ():
        before = re.split(r"[.;:]\s|\n(?=[A-Z][a-z]+ [a-z])|\t", string[max(found.start() - 200, 0) : found.start()])[
            -1
        ]
        after = re.split(r"[.;:,]\s|\n[A-Z\d]|\t", string[found.end() : found.end() + 80])[0]
        sentence = " ".join(f"{before}{found[0]}{after}".split())
        if not _DENIED.search(sentence):
            yield sentence, found.start(), found.end()


def all_together(text: Text) -> bool:
    return any(_ALL.search(sentence) and not _ONE_OF.search(sentence) for sentence, _, _ in _sentences(text))


def concurrences(text: Text, rows: list[Calculation]) -> Iterator[Concurrence]:
    for sentence, start, end in _sentences(text):
        named = named_rows(sentence, rows)
        everything = bool(_ALL.search(sentence)) and not _ONE_OF.search(sentence)
        if len(named) > 1:
            surely, at_most = named, named
        else:
            at_most = by_band(rows)
            surely = at_most if everything else []
        if len(at_most) > 1:
            yield Concurrence(text.place(start, end), tuple(map(tuple, surely)), tuple(map(tuple, at_most)))
