"""Audits a list of files in parallel, and hands back one report for each, in order, as they finish."""

from __future__ import annotations

import contextlib
import hashlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import TYPE_CHECKING, Self

from auditor.batch.limits import MB
from auditor.batch.passing import Passing
from auditor.batch.pool import Pool
from auditor.batch.settings import Settings
from auditor.batch.source import Source
from auditor.batch.task import Answer, Engine, Task, describe_bug, failure
from auditor.batch.unpacking import Unpacker
from auditor.errors import UnreadableError
from auditor.options import Options
from auditor.results import Report

if TYPE_CHECKING:
    from auditor.batch.cache import Cache

BACKLOG = 2000
"""How many finished reports may wait behind a slow file. Beyond that the workers wait too, and memory stays flat."""
BACKLOG_BYTES = 256 * MB
"""The same for the embedded files that come with those reports."""

Line = deque[tuple[Source, Future[Answer]]]
"""Files that have been started and not yet delivered, in their order."""


class Run:
    """A context manager: leaving it ends the workers and deletes what was unpacked."""

    def __init__(
        self, sources: Sequence[Source], options: Options, settings: Settings, passing: Passing | None = None
    ) -> None:
        """`passing` is told of the files of other kinds that are met in archives."""
        self.total = len(sources)
        """It grows as archives and portfolios are opened."""
        self.delivered = 0
        self.from_cache = 0
        self.stopped = False
        self._waiting: list[Line] = []
        self._running: set[Future[Answer]] = set()
        self._held_bytes = 0
        self._sources = sources
        self._options = options
        self.cache: Cache | None = None
        if settings.cache is not None:
            from auditor.batch import cache

            self.cache = cache.Cache(settings.cache, options, settings.function)
        self._engine = _engine(settings)
        self._threads = ThreadPoolExecutor(self._engine.slots, thread_name_prefix="mpe-audit")
        self._unpacker = Unpacker(options.password, self._count_more, passing or Passing())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        try:
            self._engine.close()
            self._threads.shutdown()
        finally:
            self._unpacker.close()

    @property
    def finished(self) -> int:
        """Files that are done, those that wait for their turn included."""
        return self.delivered + sum(map(len, self._waiting)) - len(self._running)

    def stop(self) -> None:
        """Makes `reports` end with what is already finished. A signal handler may call it."""
        self.stopped = True

    def reports(self, tick: Callable[[], None] = lambda: None) -> Iterator[tuple[Report, Source]]:
        """Each source can be read until the next is asked for. `tick` is called several times a second."""
        if not self._options.filing:
            return self._in_order(self._sources, tick)
        from auditor.batch.filings import arranged, by_filing  # which loads the rules

        return by_filing(self._in_order(arranged(self._sources), tick), self._options, lambda: self.stopped)

    def as_finished(self) -> Iterator[tuple[Report, Source]]:
        """Like `reports`, but none waits behind a slow file, and filings are left for the caller to compare."""
        return self._in_order(self._sources, lambda: None, overtaking=True)

    def _in_order(
        self, sources: Iterable[Source], tick: Callable[[], None], overtaking: bool = False
    ) -> Iterator[tuple[Report, Source]]:
        line: Line = deque()
        self._waiting.append(line)
        with contextlib.closing(self._unpacker.flatten(sources)) as files:
            while self._top_up(line, files):
                tick()
                at = next((n for n, (_, each) in enumerate(line) if each.done()), 0) if overtaking else 0
                source, future = line[at]
                if not future.done() and not self.stopped:
                    wait(self._running, timeout=0.1, return_when=FIRST_COMPLETED)
                    continue
                del line[at]
                if future.done():
                    answer = future.result()
                    self._held_bytes -= answer.size
                    self.delivered += 1
                    self.from_cache += answer.cached
                    yield answer.report, source
                    if not self._options.filing:  # A filing's files are kept until all of them are done.
                        source.discard()
                    if answer.embedded:
                        self._count_more(len(answer.embedded))
                        yield from self._in_order(self._unpacker.embedded(source, answer.embedded), tick, overtaking)
        self._waiting.pop()

    def _top_up(self, line: Line, files: Iterator[Source]) -> bool:
        """Starts more files if there is room, and says whether any are left to deliver."""
        done = {future for future in self._running if future.done()}
        self._running -= done
        self._held_bytes += sum(future.result().size for future in done)
        while not self.stopped and self._has_room(line):
            source = next(files, None)
            if source is None:
                break
            future = self._threads.submit(self._answer, source)
            self._running.add(future)
            line.append((source, future))
        return bool(line)

    def _has_room(self, line: Line) -> bool:
        ahead = 2 * self._engine.slots
        if len(line) < ahead:
            return True
        # The line grows only behind a slow file. Where it is the output that is slow, more would merely pile up.
        full = len(line) >= BACKLOG or self._held_bytes >= BACKLOG_BYTES
        return not full and len(self._running) < ahead and not line[0][1].done()

    def _answer(self, source: Source) -> Answer:
        digest = b""
        try:
            task = Task(source.name, source.read(), self._options)
            digest = hashlib.sha256(task.data).digest()
            answer = self._engine.run(task) if self.cache is None else self._through(self.cache, task, digest)
        except UnreadableError as error:
            answer = failure(source.name, str(error))
        except MemoryError:
            answer = failure(source.name, "there is not enough memory to read it")
        except Exception as error:
            answer = failure(source.name, describe_bug(error))
        return replace(answer, report=replace(answer.report, sha256=digest.hex() or None))

    def _through(self, cache: Cache, task: Task, digest: bytes) -> Answer:
        key = cache.key(task.name, digest)
        if (hit := cache.get(key, task.name)) is None:
            answer = self._engine.run(task)
            cache.put(key, answer)
            return answer
        report, embeds = hit
        return replace(self._engine.run(replace(task, known=report)) if embeds else Answer(report), cached=True)

    def _count_more(self, files: int) -> None:
        self.total += files


def _engine(settings: Settings) -> Engine:
    if settings.scheduler is None:
        return Pool(settings)
    from auditor.batch.cluster import Cluster

    return Cluster(settings)
