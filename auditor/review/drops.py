"""Files that are dropped on the page together. The page first lists them, then sends those that are wanted."""

from __future__ import annotations

import itertools
import posixpath
from collections.abc import AsyncIterator, Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from auditor.batch import limits
from auditor.batch.source import NO_REPORTS, Source, is_wanted, name_order, suffix
from auditor.errors import UsageError
from auditor.review.store import Store, stored
from auditor.scratch import scratch_trouble

_NOT_SENT = "the browser could not read it. If another program has it open, close it and add the file again"


@dataclass(slots=True)
class _File:
    name: str
    size: int
    error: str | None
    """Why it cannot be audited. None once it has arrived."""
    path: Path | None = None


class Drop:
    def __init__(self, listed: Sequence[tuple[str, int]], taken: Collection[str], store: Store) -> None:
        """`listed` has each file's path, from the dropped folder down, and its size. `taken` has the `top`s in use."""
        self._store = store
        names = _distinct([_tidy(path) for path, _ in listed], taken)
        self.tops = {top(name) for name in names}
        self.passed_over = [name for name in names if not _is_audited(name)]
        self._files = {
            number: _File(name, size, _too_large(name, size) or _NOT_SENT)
            for number, (name, (_, size)) in enumerate(zip(names, listed, strict=True))
            if _is_audited(name)
        }
        self.wanted = [number for number, file in self._files.items() if file.error == _NOT_SENT]
        """The places in `listed` of the files to send."""
        if len(self._files) > limits.UNPACKED_FILES:
            raise UsageError(f"That is more than {limits.UNPACKED_FILES:,} files. Add fewer at a time.")
        if sum(self._files[number].size for number in self.wanted) > limits.UNPACKED_BYTES:
            raise UsageError(f"That is more than {limits.UNPACKED_BYTES // limits.MB:,} MB. Add less at a time.")

    async def receive(self, number: int, chunks: AsyncIterator[bytes]) -> None:
        """Never takes more than the size that was listed, which is what the limits were held against."""
        file = self._files.get(number)
        if file is None or file.error != _NOT_SENT or file.path is not None:
            raise UsageError("That file was not asked for.")
        file.path = self._store.new_path()
        size = 0
        try:
            with file.path.open("xb") as copy:
                async for chunk in chunks:
                    size += len(chunk)
                    if size > file.size:
                        break
                    copy.write(chunk)
            file.error = None if size == file.size else "it changed while it was being added: add it again"
        except OSError as error:
            file.error = f"it could not be added: {scratch_trouble(error)}"
        finally:
            if file.error is not None:
                file.path.unlink(missing_ok=True)

    def sources(self) -> list[Source]:
        """In the order of a folder on disk. A folder that holds no report gets an entry that says so."""
        files = sorted(self._files.values(), key=lambda file: _folder_order(file.name))
        empty = sorted(self.tops - {top(file.name) for file in files})
        return [*map(_source, files), *(Source(name, error=f"the folder {NO_REPORTS}") for name in empty)]


def top(name: str) -> str:
    """The first step of a path."""
    return name.replace("\\", "/").partition("/")[0]


def _source(file: _File) -> Source:
    return stored(file.name, file.path) if file.path and not file.error else Source(file.name, error=file.error)


def _folder_order(name: str) -> tuple[list[tuple[str, str]], tuple[str, str]]:
    *folders, last = map(name_order, name.split("/"))
    return folders, last


def _is_audited(name: str) -> bool:
    """A file that is dropped by itself gets an answer whatever its kind, as on the command line."""
    return "/" not in name or is_wanted(name)


def _too_large(name: str, size: int) -> str | None:
    return limits.too_large(size) if size > limits.FILE_BYTES and suffix(name) != ".zip" else None


def _tidy(path: str) -> str:
    steps = [step for step in path.replace("\\", "/").replace("\0", "").split("/") if step not in ("", ".", "..")]
    return "/".join(steps) or "unnamed"


def _distinct(names: list[str], taken: Collection[str]) -> list[str]:
    """A revision often has the name of the file that it replaces. It becomes "report (2).pdf", or "folder (2)"."""
    used = set(taken)
    folders: dict[str, str] = {}
    distinct = []
    for name in names:
        first, _, rest = name.partition("/")
        if not rest:
            distinct.append(_claim(*posixpath.splitext(first), used))
            continue
        if first not in folders:
            folders[first] = _claim(first, "", used)
        distinct.append(_claim(*posixpath.splitext(f"{folders[first]}/{rest}"), used))
    return distinct


def _claim(stem: str, ending: str, used: set[str]) -> str:
    candidates = itertools.chain([stem + ending], (f"{stem} ({number}){ending}" for number in itertools.count(2)))
    name = next(name for name in candidates if name not in used)
    used.add(name)
    return name
