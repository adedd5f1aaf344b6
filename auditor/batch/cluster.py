"""Audits on a Dask cluster. Each task carries its file's bytes, so the workers need not share a disk."""

from __future__ import annotations

import contextlib
import functools
import os
import threading
import time
import warnings
from dataclasses import replace
from typing import Any

from auditor.batch import remote
from auditor.batch.cache import ocr_in_use
from auditor.batch.settings import Settings
from auditor.batch.task import Answer, Task, failure
from auditor.errors import UsageError
from auditor.extras import install_command
from auditor.version import __version__

CONNECT_SECONDS = 15.0
PATIENCE_SECONDS = 120.0
"""How long the cluster may be without any worker, at the start or later."""


class Cluster:
    """The `Engine` of a run with `--scheduler`."""

    def __init__(self, settings: Settings) -> None:
        self._settings = replace(settings, jobs=None, cache=None, scheduler=None)
        self._run = os.urandom(8).hex()
        self._closed = False
        self._lock = threading.Lock()
        self._client = _connect(settings.scheduler)
        try:
            threads = self._check_workers()
        except BaseException:
            self._client.close()
            raise
        self._counted = self._staffed = time.monotonic()
        self.slots = min(settings.jobs or max(2 * threads, 4), 512)
        # Dask advises scattering large inputs, but scattered data is lost with the worker that holds it.
        warnings.filterwarnings("ignore", "Sending large graph")

    def run(self, task: Task) -> Answer:
        from distributed import KilledWorker

        ocr = ocr_in_use(task.options)
        call = functools.partial(remote.audit_task, self._run, self._settings, task, __version__, ocr)
        try:
            future = self._client.submit(call, key=f"mpe-audit-{os.urandom(16).hex()}")
            while not self._closed and self._has_workers():
                with contextlib.suppress(TimeoutError):
                    answer: Answer = future.result(timeout=0.5)
                    return answer
            return failure(task.name, "the cluster has no workers left")
        except KilledWorker:
            return failure(task.name, "every worker of the cluster that tried this file died")
        except Exception as error:
            detail = " ".join(str(error).split())[:200]
            return failure(task.name, f"the cluster could not audit it ({type(error).__name__}: {detail})")

    def close(self) -> None:
        self._closed = True
        with contextlib.suppress(Exception):  # The cluster may be gone, and then so are its processes.
            self._client.run(remote.end_run, self._run, self._settings, on_error="ignore", callback_timeout=10)
        with contextlib.suppress(Exception):
            self._client.close()

    def _check_workers(self) -> int:
        """How many threads the cluster has, once it is known to be fit for the work."""
        try:
            self._client.wait_for_workers(1, timeout=PATIENCE_SECONDS)
        except TimeoutError:
            raise UsageError("the Dask cluster has no workers") from None

        def installed() -> str:  # A local function travels whole, so it runs even where this package is absent.
            import importlib

            try:
                return f"version {importlib.import_module('auditor.version').__version__}"
            except ImportError:
                return "none"

        for address, version in self._client.run(installed).items():
            if version != f"version {__version__}":
                raise UsageError(f"every Dask worker needs mpe-audit {__version__}, and {address} has {version}")
        return sum(self._client.nthreads().values())

    def _has_workers(self) -> bool:
        """False once there have been none for a while. Dask itself would wait for ever."""
        with self._lock:
            if (now := time.monotonic()) - self._counted > 1:
                self._counted = now
                if self._client.nthreads():
                    self._staffed = now
            return self._counted - self._staffed <= PATIENCE_SECONDS


def _connect(address: str | None) -> Any:
    try:
        import distributed
    except ImportError:
        command = install_command('"dask[distributed]"')
        raise UsageError(f"--scheduler needs Dask: {command}") from None
    client: Any = distributed.Client
    try:
        return client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {error}") from None
