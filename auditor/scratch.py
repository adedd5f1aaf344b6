"""Space in the system's temporary folder, whose failures are told apart from those of an output's own folder."""

from __future__ import annotations

import contextlib
import errno
import sys
import tempfile
from collections.abc import Iterator


class ScratchError(OSError):
    """Its message names the temporary folder, and the remedy."""


def scratch_trouble(error: OSError) -> str:
    """Such as "the temporary folder /tmp is full. Free some space..."."""
    if tempfile.tempdir is None:  # `tempfile` has tried each candidate, and could write to none.
        cause = "every temporary folder is full or read-only"
    elif error.errno in (errno.ENOSPC, errno.EDQUOT):
        cause = f"the temporary folder {tempfile.gettempdir()} is full"
    else:
        cause = f"the temporary folder {tempfile.gettempdir()} cannot be written to ({error.strerror or error})"
    variable = "TEMP" if sys.platform == "win32" else "TMPDIR"
    return f"{cause}. Make room there, or set the environment variable {variable} to another folder"


@contextlib.contextmanager
def in_scratch() -> Iterator[None]:
    """Around code that touches no file outside the temporary folder."""
    try:
        yield
    except ScratchError:
        raise
    except OSError as error:
        raise ScratchError(scratch_trouble(error)) from None


class Spool:
    """Pieces that wait on disk until the end of the run."""

    def __init__(self) -> None:
        with in_scratch():
            self._file = tempfile.TemporaryFile()  # noqa: SIM115 - closed by `close`

    def put(self, piece: bytes) -> tuple[int, int]:
        """Gives what `get` needs. All pieces are put before any is got."""
        with in_scratch():
            offset = self._file.tell()
            self._file.write(piece)
        return offset, len(piece)

    def get(self, spot: tuple[int, int]) -> bytes:
        offset, size = spot
        with in_scratch():
            self._file.seek(offset)
            return self._file.read(size)

    def close(self) -> None:
        with contextlib.suppress(OSError):  # It tries once more to write what did not fit.
            self._file.close()
