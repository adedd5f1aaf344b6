"""Files that appear whole or not at all."""

from __future__ import annotations

import contextlib
import itertools
import os
import stat
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from auditor.errors import UsageError
from auditor.output.text import visible


class PendingFile:
    """A temporary file beside `path`, which takes its place on `commit`."""

    def __init__(self, path: Path) -> None:
        self.path = Path(os.path.realpath(path))
        self._temporary = _temporary_in(self.path.parent)
        self.stream: BinaryIO = self._temporary.open("xb")

    def commit(self) -> None:
        self.stream.close()
        with contextlib.suppress(OSError):
            self._temporary.chmod(stat.S_IMODE(self.path.stat().st_mode) | stat.S_IWUSR)
        os.replace(self._temporary, self.path)

    def commit_beside(self) -> Path:
        """Keep the finished file under a free name, for when `path` cannot be replaced."""
        self.path = next(path for path in numbered(self.path) if not os.path.lexists(path))
        self.commit()
        return self.path

    def discard(self) -> None:
        with contextlib.suppress(OSError):
            self.stream.close()
        with contextlib.suppress(OSError):
            self._temporary.unlink()


def write_whole(path: Path, data: bytes) -> None:
    pending = PendingFile(path)
    try:
        pending.stream.write(data)
        pending.commit()
    finally:
        pending.discard()


def numbered(path: Path) -> Iterator[Path]:
    """audit.csv, audit (2).csv, audit (3).csv..."""
    yield path
    for number in itertools.count(2):
        yield path.with_name(f"{path.stem} ({number}){path.suffix}")


def open_output(path: Path) -> PendingFile:
    """Start writing `path`, or say now why it could not be replaced at the end."""
    try:
        if path.is_dir():
            raise UsageError(cannot_write(path, "it is a folder"))
        if path.exists():
            if not path.is_file():
                raise UsageError(cannot_write(path, "it is not an ordinary file"))
            path.open("r+b").close()  # Windows refuses this while Excel has the file open.
        return PendingFile(path)
    except OSError as error:
        raise UsageError(cannot_write(path, error)) from error


def prepare_folder(folder: Path) -> None:
    """Create `folder`, or say now why files could not be written into it."""
    try:
        if folder.exists() and not folder.is_dir():
            raise UsageError(cannot_write(folder, "it is a file, and a folder is needed"))
        make_writable_folder(folder)
    except OSError as error:
        raise UsageError(cannot_write(folder, error)) from error


def make_writable_folder(folder: Path) -> None:
    """Create `folder` and try it once. On Windows, `tempfile` answers a refusal by trying other names for hours."""
    folder.mkdir(parents=True, exist_ok=True)
    probe = _temporary_in(folder)
    probe.touch(exist_ok=False)
    probe.unlink()


def cannot_write(target: Path | str, cause: Exception | str) -> str:
    if isinstance(cause, PermissionError):
        cause = "permission denied. If it is open in Excel or another program, close it"
    elif isinstance(cause, FileNotFoundError | NotADirectoryError):
        cause = "its folder does not exist"
    elif isinstance(cause, OSError) and cause.strerror:
        cause = cause.strerror
    return visible(f"Cannot write {target}: {cause}.")


def _temporary_in(folder: Path) -> Path:
    return folder / f".mpe-audit-{os.urandom(6).hex()}.tmp"
