"""Worker processes on this machine. One that crashes, hangs or grows too large is replaced.

Each is a fresh interpreter, as under the `spawn` start method, on every system. They are started with `subprocess`
because `multiprocessing` would run the caller's main script again in each, and cannot be used inside a Dask worker.
"""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Iterator

from auditor.batch.guard import OUT_OF_MEMORY
from auditor.batch.settings import Settings, usable_cores
from auditor.batch.task import Answer, Task, failure
from auditor.batch.worker import READY

_START_SECONDS = 120.0
_TUNING = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_TRIM_THRESHOLD_": "67108864", "MALLOC_MMAP_THRESHOLD_": "16777216"}
"""One thread a worker. And glibc keeps what a page has freed for the next page, instead of faulting it in again."""
_PROGRAM = (
    "import sys; _, function, timeout, memory, *sys.path = sys.argv;"
    "from auditor.batch.worker import serve; serve(function, float(timeout), int(memory))"
)

# A process group of its own keeps Ctrl-C from a worker: the parent decides what becomes of it.
if sys.platform == "win32":
    _CREATION_FLAGS = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
else:
    _CREATION_FLAGS = 0


class Worker:
    """One process, started when first needed. It serves one thread at a time; any thread may `kill` it."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._killed = False
        self._overdue = False

    def run(self, task: Task) -> Answer:
        used = self._process is not None
        self._overdue = False
        try:
            process = self._process or self._start()
        except OSError as error:
            self.release()
            return failure(task.name, f"a worker process could not be started: {error}")
        assert process.stdin and process.stdout
        with (
            self._deadline(process, self._settings.timeout),
            contextlib.suppress(OSError, EOFError, pickle.PickleError),
        ):
            pickle.dump(task, process.stdin)
            process.stdin.flush()
            answer: Answer = pickle.load(process.stdout)
            return answer
        status = self.release()
        if self._overdue:
            return failure(task.name, f"not finished after {self._settings.timeout:g} s: allow more with --timeout")
        if used:  # An earlier file may have done the harm, so only a fresh worker's death counts against this one.
            return self.run(task)
        if status == OUT_OF_MEMORY:
            limit = self._settings.max_memory
            return failure(task.name, f"it needs more than {limit:,} MB of memory: allow more with --max-memory")
        return failure(task.name, f"the reader crashed on it, or the system ran out of memory (exit status {status})")

    def kill(self) -> None:
        """Ends the process for good."""
        with self._lock:
            self._killed = True
            if self._process is not None:
                self._process.kill()

    def release(self) -> int | None:
        """Ends the process and gives its exit status. The next task starts another."""
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return None
        if not self._killed:
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(1)  # Its pipes close a moment before its own status is known.
        process.kill()
        with contextlib.suppress(OSError), process:  # Closes the pipes.
            pass
        return process.wait()

    def _start(self) -> subprocess.Popen[bytes]:
        settings = self._settings
        arguments = [settings.function, str(settings.timeout), str(settings.max_memory), *map(str, sys.path)]
        with self._lock:
            if self._killed:
                raise OSError("the run was stopped")
            process = self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM, *arguments],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=_TUNING | os.environ,
                start_new_session=True,
                creationflags=_CREATION_FLAGS,
            )
        assert process.stdout
        with self._deadline(process, _START_SECONDS):
            if any(line.endswith(READY) for line in process.stdout):
                return process
        raise OSError(f"it ended with status {self.release()}")

    @contextlib.contextmanager
    def _deadline(self, process: subprocess.Popen[bytes], seconds: float) -> Iterator[None]:
        def expire() -> None:
            self._overdue = True
            process.kill()

        timer = threading.Timer(seconds, expire)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()


class Pool:
    """The `Engine` of a run on one machine."""

    def __init__(self, settings: Settings) -> None:
        self._workers = [Worker(settings) for _ in range(min(settings.jobs or usable_cores(), 512))]
        self.slots = len(self._workers) + 1  # The extra thread has the next file read before a worker is free.
        self._turn = threading.Lock()
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def run(self, task: Task) -> Answer:
        with self._turn:  # Or a thread would take back the worker it has just returned, and starve one that waits.
            worker = self._idle.get()
        try:
            return worker.run(task)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        for worker in self._workers:
            worker.kill()
        for worker in [self._idle.get() for _ in self._workers]:
            worker.release()
            self._idle.put(worker)
