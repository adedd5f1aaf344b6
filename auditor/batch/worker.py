"""The program of a worker process: it reads tasks from standard input and answers on standard output."""

from __future__ import annotations

import faulthandler
import gc
import importlib
import itertools
import os
import pickle
from collections.abc import Callable

from auditor.batch.guard import OUT_OF_MEMORY, start_guard
from auditor.batch.limits import MB
from auditor.batch.portfolio import embedded_files
from auditor.batch.task import Answer, Embedded, Task, describe_bug
from auditor.errors import UnreadableError
from auditor.options import Options
from auditor.results import Report

READY = b"mpe-audit worker ready\n"
_FILES_TO_A_SWEEP = 50

AuditFunction = Callable[[str, bytes, Options], Report]


def serve(function: str, timeout: float, max_memory: int) -> None:
    # The pipes move aside, so that nothing a library prints or reads gets mixed with the messages.
    tasks, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    start_guard(max_memory * MB)
    # A long report makes many objects and little garbage, so this saves a tenth of its time.
    gc.set_threshold(50_000)
    audit = _load(function)
    gc.freeze()
    answers.write(READY)
    answers.flush()
    done = itertools.count(1)
    while tasks.peek(1):
        # The parent enforces the timeout. This later one is for a worker that is stuck after its parent was killed.
        faulthandler.dump_traceback_later(timeout + 30, exit=True, file=nowhere)
        try:
            answers.write(_answer(audit, pickle.load(tasks)))
        except MemoryError:
            os._exit(OUT_OF_MEMORY)
        answers.flush()
        faulthandler.cancel_dump_traceback_later()
        if next(done) % _FILES_TO_A_SWEEP == 0:
            gc.collect()  # Left to itself, the collector seldom reaches what has survived it once.


def _load(function: str) -> AuditFunction:
    module, _, attribute = function.partition(":")
    try:
        audit: AuditFunction = getattr(importlib.import_module(module), attribute)
    except Exception as error:
        reason = f"mpe-audit cannot load its reader, so install it again ({type(error).__name__}: {error})"
        return lambda name, data, options: Report(file=name, error=reason)
    return audit


def _answer(audit: AuditFunction, task: Task) -> bytes:
    embedded: tuple[Embedded, ...] = ()
    try:
        embedded = embedded_files(task.data, task.options.password)
        return pickle.dumps(Answer(task.known or audit(task.name, task.data, task.options), embedded))
    except MemoryError:
        raise
    except Exception as error:
        reason = str(error) if isinstance(error, UnreadableError) else describe_bug(error)
        return pickle.dumps(Answer(Report(file=task.name, error=reason), embedded))
