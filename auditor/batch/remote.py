"""What runs on a Dask worker. It audits in child processes, so the limits on time and memory hold there too."""

from __future__ import annotations

import threading
from dataclasses import replace

from auditor.batch.cache import ocr_in_use
from auditor.batch.pool import Pool
from auditor.batch.settings import Settings
from auditor.batch.task import Answer, Task, failure
from auditor.version import __version__

_pools: dict[str, Pool] = {}
_lock = threading.Lock()


def audit_task(run: str, settings: Settings, task: Task, version: str, ocr: bool) -> Answer:
    """`version` and `ocr` are the client's, under which it would cache the result."""
    if version != __version__:
        return failure(task.name, f"a worker of the cluster has mpe-audit {__version__}, and this is {version}")
    answer = _pool(run, settings).run(task)
    return replace(answer, repeatable=ocr_in_use(task.options) == ocr)


def end_run(run: str, settings: Settings) -> None:
    """The closed pool is kept, so that a task that arrives late starts no process."""
    _pool(run, settings).close()


def _pool(run: str, settings: Settings) -> Pool:
    with _lock:
        if run not in _pools:
            _pools[run] = Pool(settings)
        return _pools[run]
