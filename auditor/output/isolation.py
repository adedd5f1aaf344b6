"""Draws and copies PDFs in a child process, so that a crash or a hang costs one file's pictures and not the run."""

from __future__ import annotations

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

from auditor.errors import UnreadableError

TIME_LIMIT = 120.0
"""Seconds for one file."""

_P = ParamSpec("_P")
_T = TypeVar("_T")


class Isolated:
    """One child, started at the first call and again after it has died."""

    def __init__(self) -> None:
        self._child: subprocess.Popen[bytes] | None = None

    def call(self, function: Callable[_P, _T], *args: _P.args, **kwargs: _P.kwargs) -> _T:
        """The result of a module-level `function`. Raises UnreadableError for any way in which it fails."""
        child = self._child = self._child or _start()
        assert child.stdin and child.stdout
        watchdog = threading.Timer(TIME_LIMIT, child.kill)
        watchdog.start()
        try:
            pickle.dump((function, args, kwargs), child.stdin)
            child.stdin.flush()
            failure, result = pickle.load(child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            self.close()
            raise UnreadableError(f"the PDF library crashed on it or took over {TIME_LIMIT:g} seconds") from error
        finally:
            watchdog.cancel()
        if failure is not None:
            raise UnreadableError(failure)
        return cast(_T, result)

    def close(self) -> None:
        child, self._child = self._child, None
        if child:
            with contextlib.suppress(OSError), child:
                child.kill()


def _start() -> subprocess.Popen[bytes]:
    # In a group of its own, so that Ctrl-C lets the file at hand be finished.
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"import {__name__} as isolation; isolation.serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,  # the libraries log each flaw that they repair, which means nothing to a reviewer
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def serve() -> None:
    """The child's loop, which ends when the parent closes the pipe or dies."""
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    reply: tuple[str | None, object]
    with contextlib.suppress(EOFError):
        while True:
            function, args, kwargs = pickle.load(sys.stdin.buffer)
            try:
                reply = None, function(*args, **kwargs)
            except UnreadableError as error:
                reply = str(error), None
            except Exception as error:
                reply = f"unexpected failure ({type(error).__name__}: {error})", None
            pickle.dump(reply, replies)
            replies.flush()
