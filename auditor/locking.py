"""Lets one process or thread at a time change a file. The system frees the lock of a process that dies."""

from __future__ import annotations

import contextlib
import errno
import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

PATIENCE = 10.0
"""Seconds."""

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int, lock: Path) -> bool:
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except PermissionError:
            return False
        return True

    def _release(descriptor: int, lock: Path) -> None:
        with contextlib.suppress(OSError):
            msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
        os.close(descriptor)
        with contextlib.suppress(OSError):  # Refused while another has it open, who will then remove it.
            lock.unlink()

else:
    import fcntl

    def _take(descriptor: int, lock: Path) -> bool:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return os.path.samestat(os.fstat(descriptor), lock.stat())  # Its last holder may have removed it.
        except (BlockingIOError, FileNotFoundError):
            return False

    def _release(descriptor: int, lock: Path) -> None:
        with contextlib.suppress(OSError):
            lock.unlink()
        os.close(descriptor)


@contextlib.contextmanager
def locked(path: Path, wait: bool = True) -> Iterator[None]:
    """The lock is a file beside `path`, since `path` itself gets replaced. Raises OSError."""
    real = Path(os.path.realpath(path))
    lock = real.with_name(f".{real.name}.lock")
    deadline = time.monotonic() + PATIENCE
    while (descriptor := _attempt(lock)) is None:
        if not wait or time.monotonic() > deadline:
            raise TimeoutError(errno.ETIMEDOUT, "another program is keeping it locked")
        time.sleep(0.01)
    try:
        yield
    finally:
        _release(descriptor, lock)


def _attempt(lock: Path) -> int | None:
    descriptor = os.open(lock, os.O_RDWR | os.O_CREAT, 0o666)
    taken = False
    try:
        taken = _take(descriptor, lock)
    finally:
        if not taken:
            os.close(descriptor)
    return descriptor if taken else None
