"""The temporary folder that holds dropped and unpacked files for as long as the page is served."""

from __future__ import annotations

import contextlib
import itertools
import shutil
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from auditor.batch.source import Source
from auditor.errors import UnreadableError
from auditor.locking import locked
from auditor.scratch import in_scratch, scratch_trouble

_PREFIX = "mpe-audit-review-"
_SIGN = "in-use"
"""A file in the folder, whose lock is held for as long as the folder's owner runs."""


@dataclass(frozen=True, slots=True)
class Stored(Source):
    """A source whose copy outlives a run. What a run unpacks from it does not."""

    kept: str = ""

    def discard(self) -> None:
        if self.copy != self.kept:
            Source.discard(self)


class Store:
    """Its files are numbered or named by their digest: a name from outside is never used as a path."""

    def __init__(self) -> None:
        self._held = contextlib.ExitStack()
        with in_scratch():
            temporary = tempfile.TemporaryDirectory(prefix=_PREFIX, ignore_cleanup_errors=True)
        self.folder = Path(self._held.enter_context(temporary))
        with contextlib.suppress(OSError):  # On a disk without locks it has no sign, and is never swept.
            self._held.enter_context(locked(self.folder / _SIGN))
            (self.folder / _SIGN).touch()
        _sweep(self.folder)
        self._numbers = itertools.count()

    def new_path(self) -> Path:
        return self.folder / str(next(self._numbers))

    def keep(self, source: Source, sha256: str | None) -> Source:
        """`source`, in a form that can still be read when its run has ended."""
        if source.copy is None or Path(source.copy).parent == self.folder:
            return source
        path = self.folder / sha256 if sha256 else self.new_path()
        try:
            if not path.exists():
                shutil.move(source.copy, path)
        except OSError as error:
            return source.refused(source.name, UnreadableError(f"it could not be kept: {scratch_trouble(error)}"))
        finally:
            source.discard()
        return replace(stored(source.name, path), home=source.home, shelf=source.shelf, pdfs=source.pdfs)

    def empty(self) -> None:
        for path in self.folder.glob("[0-9a-f]*"):
            with contextlib.suppress(OSError):  # Windows keeps a file that is still being read, until `close`.
                path.unlink()

    def close(self) -> None:
        self._held.close()


def _sweep(own: Path) -> None:
    """Deletes what this user's earlier reviews left when they were killed, as by a shutdown."""
    for folder in own.parent.glob(f"{_PREFIX}*"):
        with contextlib.suppress(OSError):
            is_ours = folder.lstat().st_uid == own.stat().st_uid and not folder.is_symlink()
            if folder != own and is_ours and (folder / _SIGN).is_file():
                with locked(folder / _SIGN, wait=False):
                    pass
                shutil.rmtree(folder)


def stored(name: str, path: Path) -> Stored:
    return Stored(name, copy=str(path), kept=str(path))
