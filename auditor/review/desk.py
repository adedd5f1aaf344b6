"""All that a reviewer has before them, and what they can do to it. Its methods raise UsageError, and may take long."""

from __future__ import annotations

import itertools
import threading
from dataclasses import replace
from pathlib import Path
from typing import Self

from auditor.batch.choices import choices
from auditor.batch.discovery import Inputs
from auditor.batch.earlier import Earlier
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.decisions import Decisions
from auditor.errors import UsageError
from auditor.options import Options
from auditor.record import RunRecord
from auditor.results import Verdict
from auditor.review import labels
from auditor.review.auditing import Auditing
from auditor.review.board import Board, Entry
from auditor.review.comparing import Comparing
from auditor.review.drawing import Drawing
from auditor.review.drops import Drop, top
from auditor.review.spots import finding_key
from auditor.review.store import Store


class Desk:
    """A context manager: leaving it ends the workers and deletes what was dropped."""

    def __init__(self, options: Options, settings: Settings, decisions_file: Path, labels_file: Path) -> None:
        self.labels_file = labels_file
        self.decisions = Decisions.load(decisions_file, missing_ok=True)
        options = replace(options, labels=labels.taught(labels_file), supplied=self.decisions.supplied)
        self._settings = settings
        self.store = Store()
        self.board = Board(self.decisions.applied)
        self.auditing = Auditing(self.board, self.store, options, settings)
        self.comparing = Comparing(self.board)
        self.drawing = Drawing()
        self.last_drop = 0
        self._drops: dict[int, Drop] = {}
        self._drop_numbers = itertools.count(1)
        self._tops: set[str] = set()
        self._lock = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        try:
            self.drawing.close()
            self.auditing.close()
        finally:
            self.store.close()

    @property
    def options(self) -> Options:
        return self.auditing.options

    def record(self) -> RunRecord:
        """As the command line would have it for the same audit."""
        options, compared = self.options, self.comparing.earlier_name
        made = choices(
            options,
            self.labels_file if options.labels else None,
            decisions=self.decisions.path if self.decisions.count or options.supplied else None,
            compare=Path(compared) if compared else None,
        )
        return RunRecord(tuple(made), self.auditing.passing.so_far())

    # Files

    def add_paths(self, paths: list[str]) -> None:
        """Only the command line names paths. The page never can."""
        inputs = Inputs(paths, self.auditing.passing)
        self._tops.update(top(source.name) for source in inputs.sources)
        self.auditing.add(inputs.sources)

    def begin_drop(self, listed: list[tuple[str, int]]) -> tuple[int, Drop]:
        with self._lock:
            drop, number = Drop(listed, self._tops, self.store), next(self._drop_numbers)
            self._tops |= drop.tops
            self._drops[number] = drop
        return number, drop

    def drop(self, number: int) -> Drop:
        if (drop := self._drops.get(number)) is None:
            raise UsageError("Those files are no longer awaited. Add them again.")
        return drop

    def end_drop(self, number: int) -> None:
        with self._lock:
            drop = self.drop(number)
            del self._drops[number]
            self.auditing.add(drop.sources(), drop.passed_over)
            self.last_drop = max(self.last_drop, number)

    def clear(self) -> None:
        with self._lock:
            self.comparing = Comparing(self.board)
            self.auditing.clear()
            self._drops.clear()
            self._tops.clear()
            self.store.empty()

    def compare_with(self, path: Path, name: str) -> None:
        """`path` is what `--compare` takes, and `name` is what the reviewer calls it."""
        try:
            earlier = Earlier(path, self.options)
        except UsageError as error:
            raise UsageError(str(error).replace(str(path), name)) from None
        if earlier.sources:
            with Run(earlier.sources, self.options, self._settings) as run:
                earlier.take([self.decisions.applied(report) for report, _ in run.reports()])
        self.comparing.use(earlier, name)

    # Decisions and corrections

    def decide(self, entry: Entry, key: str, verdict: Verdict | None, reason: str) -> None:
        finding = next((each for each in entry.undecided.findings if finding_key(each) == key), None)
        if finding is None:
            raise UsageError("The report has been audited again, and no longer has that finding.")
        if verdict is None:
            self.decisions.undo(entry.undecided, finding)
        else:
            self.decisions.decide(entry.undecided, finding, verdict, reason)
        self.board.decide_again()

    def supply(self, entry: Entry, role: str, value: float | None) -> None:
        with self._lock:
            self.decisions.supply(entry.report, role, value)
            self.auditing.change(replace(self.options, supplied=self.decisions.supplied))
        copies = [each for each in self.board.entries() if each.report.sha256 == entry.report.sha256]
        self.auditing.audit_now([each.audited.source for each in copies])

    def teach(self, label: str, role: str | None, first: Entry | None) -> None:
        """A label holds for every report. `first` is audited before this returns, and the others follow."""
        with self._lock:
            self.auditing.change(replace(self.options, labels=labels.teach(self.labels_file, label, role)))
        if first is not None:
            self.audit_again(first)
        if first is None or len(self.board.entries()) > 1 or self.auditing.progress():
            self.auditing.audit_all_again()

    def audit_again(self, entry: Entry) -> None:
        self.auditing.audit_now([entry.audited.source])

    def check_filings(self, wanted: bool) -> None:
        with self._lock:
            self.auditing.change(replace(self.options, filing=wanted))
        unread = any(not entry.audited.options.filing for entry in self.board.entries())
        if wanted and (unread or self.auditing.progress()):
            self.auditing.audit_all_again()
        else:
            self.board.settle(self.options)

    def use_password(self, password: str) -> None:
        with self._lock:
            self.auditing.change(replace(self.options, password=password or None))
        self.auditing.audit_all_again()
