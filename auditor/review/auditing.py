"""Audits the page's files in the background, and again when what they are audited under has changed."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from auditor.batch.filings import arranged
from auditor.batch.passing import Passing
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.batch.source import Source
from auditor.batch.task import describe_bug
from auditor.errors import UsageError
from auditor.options import Options, Supplied
from auditor.results import Report
from auditor.review.board import Audited, Board
from auditor.review.store import Store


class _PassingOnce(Passing):
    """An archive is opened each time that it is audited."""

    def __init__(self) -> None:
        super().__init__()
        self._seen: set[str] = set()

    def add(self, name: str) -> None:
        if name not in self._seen:
            self._seen.add(name)
            super().add(name)


@dataclass(frozen=True, slots=True)
class _Job:
    run: Run
    options: Options
    generation: int


class Auditing:
    def __init__(self, board: Board, store: Store, options: Options, settings: Settings) -> None:
        self.options = options
        self.passing: Passing = _PassingOnce()
        self.trouble = ""
        """Why the latest run broke off."""
        self._board, self._store, self._settings = board, store, settings
        self._generation = 0
        self._given: list[Source] = []
        self._waiting: list[Source] = []
        self._runs: set[Run] = set()
        self._batch: Run | None = None
        self._closed = False
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=self._work, name="mpe-audit-review", daemon=True)
        self._thread.start()

    def progress(self) -> tuple[int, int] | None:
        """Files done and files in all. None when there is nothing to do."""
        with self._changed:
            batch = self._batch
            if not (batch or self._waiting):
                return None
            done, total = (batch.delivered, batch.total) if batch and not batch.stopped else (0, 0)
            return done, total + len(self._waiting)

    def add(self, sources: Sequence[Source], passed_over: Iterable[str] = ()) -> None:
        with self._changed:
            for name in passed_over:
                self.passing.add(name)
            homed = arranged(sources)
            self._given += homed
            self._waiting += homed
            self._changed.notify_all()

    def change(self, options: Options) -> None:
        """It holds for what is audited from now on."""
        with self._changed:
            self.options = options
            self._generation += 1

    def audit_all_again(self) -> None:
        with self._changed:
            self._restart(self._given)

    def audit_now(self, sources: Sequence[Source]) -> None:
        """In a worker of its own, so that the open report does not wait behind a batch."""
        with self._changed:
            job = self._begin(sources)
        self._carry_out(job)

    def clear(self) -> None:
        with self._changed:
            self._given = []
            self._restart([])
            for run in self._runs:
                run.stop()
            self.passing = _PassingOnce()
            self._board.clear()

    def close(self) -> None:
        """Returns when every worker has ended."""
        with self._changed:
            self._closed = True
            self.clear()
            self._changed.wait_for(lambda: not self._runs)
        self._thread.join()

    def _restart(self, sources: Sequence[Source]) -> None:
        self._waiting = list(sources)
        if batch := self._batch:
            batch.stop()
        self._changed.notify_all()

    def _work(self) -> None:
        while not self._closed:
            try:
                self._next_batch()
            except Exception as error:
                self.trouble = str(error) if isinstance(error, UsageError) else describe_bug(error)
            self._batch = None

    def _next_batch(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._closed)
            sources, self._waiting, self.trouble = self._waiting, [], ""
            job = self._begin(sources)
            self._batch = job.run
        self._carry_out(job)

    def _begin(self, sources: Sequence[Source]) -> _Job:
        if self._closed:
            raise UsageError("mpe-audit is closing.")
        run = Run(sources, self.options, self._settings, self.passing)
        self._runs.add(run)
        return _Job(run, self.options, self._generation)

    def _carry_out(self, job: _Job) -> None:
        try:
            with job.run:
                for report, source in job.run.as_finished():
                    self._deliver(job, report, self._store.keep(source, report.sha256))
            if not job.run.stopped:
                self._board.settle(self.options)
        finally:
            with self._changed:
                self._runs.discard(job.run)
                self._changed.notify_all()

    def _deliver(self, job: _Job, report: Report, source: Source) -> None:
        with self._changed:
            if job.run.stopped:
                return
            self._board.put(Audited(report, source, job.options, job.generation))
            if _supplied_for(report, job.options) != _supplied_for(report, self.options):
                self._waiting.append(source)
                self._changed.notify_all()


def _supplied_for(report: Report, options: Options) -> set[Supplied]:
    return {each for each in options.supplied if each.sha256 == report.sha256}
