"""The reports that the page lists, each with its source. Any thread may use it."""

from __future__ import annotations

import hashlib
import itertools
import os
import threading
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace

from auditor.batch.filings import by_filing
from auditor.batch.source import Source, name_order
from auditor.errors import UnreadableError, UsageError
from auditor.options import Options
from auditor.output.tally import rank
from auditor.results import Filing, Report


@dataclass(frozen=True, slots=True)
class Audited:
    """A file as a worker left it."""

    report: Report
    source: Source
    options: Options
    generation: int
    """How many times the options had changed. A late answer under older ones is not taken."""


@dataclass(frozen=True, slots=True)
class Entry:
    id: int
    """All that the page ever names a file by."""
    audited: Audited
    undecided: Report
    """With the findings of its filing."""
    report: Report
    """With the reviewer's decisions too."""
    rank: tuple[int, ...]
    """A decision does not change it, so that the list holds still while it is worked through."""
    audit_stamp: int
    """Changes with `undecided`."""
    stamp: int
    """Changes with `report`."""


def read_unchanged(source: Source, sha256: str | None) -> bytes:
    """Marks that were placed on one version of a file must never be shown on another."""
    data = source.read()
    if hashlib.sha256(data).hexdigest() != sha256:
        raise UnreadableError("the file has changed since it was audited")
    return data


class Board:
    def __init__(self, decided: Callable[[Report], Report]) -> None:
        self._decided = decided
        self._lock = threading.RLock()
        self._entries: dict[int, Entry] = {}
        self._ids: dict[str, int] = {}
        self._numbers = itertools.count(1)

    def entries(self) -> list[Entry]:
        with self._lock:
            return list(self._entries.values())

    def entry(self, number: int) -> Entry:
        if (entry := self._entries.get(number)) is None:
            raise UsageError("That report is no longer in the list.")
        return entry

    def id_of(self, file: str) -> int | None:
        return self._ids.get(file)

    def filings_of(self, file: str) -> list[Filing]:
        """A filing is kept with its first exhibit, and holds for each of its documents."""
        everywhere = (filing for entry in self.entries() for filing in entry.report.filings)
        return [filing for filing in everywhere if any(member.file == file for member in filing.members)]

    def read(self, file: str) -> bytes:
        if (entry := self._entries.get(self._ids.get(file, 0))) is None:
            raise UnreadableError("it is no longer in the list")
        return read_unchanged(entry.audited.source, entry.report.sha256)

    def put(self, audited: Audited) -> None:
        """Under the filing check, a report that is already listed stays as it is until `settle`."""
        with self._lock:
            known = self._entries.get(self._ids.get(audited.report.file, 0))
            if known and known.audited.generation > audited.generation:
                return
            if known and audited.options.filing:
                self._entries[known.id] = replace(known, audited=audited)
            else:
                self._show(audited, replace(audited.report, document=None))

    def settle(self, options: Options) -> None:
        """Compares each filing whose documents have all been read for that. With the check off, takes that back."""
        with self._lock:
            homes: defaultdict[str, list[Audited]] = defaultdict(list)
            for entry in self._entries.values():
                homes[entry.audited.source.home].append(entry.audited)
            for together in homes.values():
                together.sort(key=lambda each: name_order(each.report.file))
                reports = _compared(together, options)
                for audited in together:
                    self._show(audited, reports[audited.report.file])

    def decide_again(self) -> None:
        """A decision may hold for other revisions in the list too."""
        with self._lock:
            for entry in self.entries():
                if (report := self._decided(entry.undecided)) != entry.report:
                    self._entries[entry.id] = replace(entry, report=report, stamp=next(self._numbers))

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self._ids.clear()

    def _show(self, audited: Audited, undecided: Report) -> None:
        number = self._ids.setdefault(undecided.file, next(self._numbers))
        known = self._entries.get(number)
        if known and known.undecided == undecided:
            self._entries[number] = replace(known, audited=audited)
            return
        report, stamp = self._decided(undecided), next(self._numbers)
        self._entries[number] = Entry(number, audited, undecided, report, rank(report), stamp, stamp)


def _compared(together: list[Audited], options: Options) -> dict[str, Report]:
    if not (options.filing and all(each.options.filing for each in together)):
        return {each.report.file: replace(each.report, document=None) for each in together}
    delivered = by_filing(((each.report, each.source) for each in together), options, lambda: False)
    return {report.file: _with_filings_named(report) for report, _ in delivered}


def _with_filings_named(report: Report) -> Report:
    named = (replace(each, name="of the loose files") if each.name == os.curdir else each for each in report.filings)
    return replace(report, filings=tuple(named))
