"""Turns the paths that a user gives into a list of files, in a stable order."""

from __future__ import annotations

import glob
import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path

from auditor.batch.passing import Passing
from auditor.batch.source import NO_REPORTS, Source, cause, is_lock, is_wanted, name_order


class Inputs:
    """The files named, in the order given, each folder's content by name. A file reached twice is listed once."""

    def __init__(self, paths: Iterable[str], passing: Passing | None = None) -> None:
        self.sources: list[Source] = []
        self.passing = passing or Passing()
        """Files of other kinds that were met in folders."""
        arguments = [(path, _expand(path)) for path in paths]
        self._named = {
            os.path.normcase(_place(name)) for _, names in arguments for name in names if not is_wanted(name)
        }
        self._counted: set[str] = set()
        seen: set[str] = set()
        for path, names in arguments:
            for place, source in self._given(path, names):
                if (key := os.path.normcase(place)) not in seen:
                    seen.add(key)
                    self.sources.append(source)
        # A wildcard, or the shell's expansion of one, takes in Word's lock files. One given alone gets its answer.
        self.sources = [source for source in self.sources if not is_lock(source.name)] or self.sources

    def __contains__(self, path: Path) -> bool:
        """Whether writing to `path` would overwrite an input, under any of its names."""
        identity = _identity(path)
        return identity is not None and identity in self._identities

    @cached_property
    def _identities(self) -> set[object]:
        return {_identity(source.name) for source in self.sources}

    def _given(self, path: str, names: list[str]) -> Iterator[tuple[str, Source]]:
        """Each file that one argument stands for, after its place in the real tree of folders."""
        if not names:
            yield path, Source(path, error="no file matches this pattern")
        for name in names:
            if not os.path.isdir(name):
                yield _place(name), Source(name)
                continue
            found = False
            for item in self._walk(name):
                found = True
                yield item
            if not found and len(names) == 1:
                yield os.path.realpath(name), Source(name, error=f"the folder {NO_REPORTS}")

    def _walk(self, top: str) -> Iterator[tuple[str, Source]]:
        """A folder's own files, then its subfolders. Links are followed, and no folder is entered twice."""
        entered: set[str] = set()
        waiting = [top]
        while waiting:
            folder = waiting.pop()
            real = os.path.realpath(folder)
            if real in entered:
                continue
            entered.add(real)
            try:
                files, folders = _listing(folder)
            except OSError as error:
                yield real, Source(folder, error=f"the folder cannot be listed: {cause(error)}")
                continue
            for name in files:
                if is_wanted(name):
                    yield os.path.join(real, name), Source(os.path.join(folder, name))
            self._pass_over(folder, real, files)
            waiting.extend(os.path.join(folder, name) for name in reversed(folders))

    def _pass_over(self, folder: str, real: str, files: list[str]) -> None:
        """Once for each folder. A file of any kind is audited where an argument names it."""
        if real in self._counted:
            return
        self._counted.add(real)
        for name in files:
            if not is_wanted(name) and os.path.normcase(os.path.join(real, name)) not in self._named:
                self.passing.add(os.path.join(folder, name))


def _listing(folder: str) -> tuple[list[str], list[str]]:
    files: list[str] = []
    folders: list[str] = []
    with os.scandir(folder) as entries:
        for entry in entries:
            is_folder = os.path.isdir(entry) if entry.is_symlink() else entry.is_dir()
            (folders if is_folder else files).append(entry.name)
    return sorted(files, key=name_order), sorted(folders, key=name_order)


def _expand(path: str) -> list[str]:
    """Does for an argument what Windows shells leave undone."""
    if os.path.lexists(path):
        return [path]
    if path.endswith('"') and os.path.isdir(path[:-1]):  # How "C:\My filings\" arrives.
        return [path[:-1]]
    if "*" in path or "?" in path.removeprefix("\\\\?\\"):
        return _matches(path)
    return _expand(home) if (home := os.path.expanduser(path)) != path else [path]


def _matches(pattern: str) -> list[str]:
    try:
        # Brackets are common in file names, and mean nothing to a Windows user.
        return sorted(glob.glob(os.path.expanduser(pattern).replace("[", "[[]"), recursive=True), key=name_order)
    except (RecursionError, ValueError):  # It is no path at all, such as the text of a report.
        return []


def _place(path: str) -> str:
    folder, name = os.path.split(path)
    try:
        return os.path.join(os.path.realpath(folder), name)
    except (OSError, ValueError):
        return path


def _identity(path: str | Path) -> object | None:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    # Some network drives give every file the number 0.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(os.path.realpath(path))
