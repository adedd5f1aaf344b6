"""Checks the types of what a Python caller passes. A message never shows the value, which may be a password."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable
from pathlib import Path
from typing import SupportsFloat, SupportsIndex, TypeGuard

from auditor.errors import UsageError

_LONGEST_PATH = 4096
_CONTENT = (bytes, bytearray, memoryview, io.IOBase)


def path_list(given: object) -> list[str]:
    items = given if isinstance(given, Iterable) and not isinstance(given, (str, os.PathLike, *_CONTENT)) else [given]
    names = (os.fsdecode(item) if _is_a_path_in_bytes(item) else item for item in items)
    return [_path(name, "paths", "a path or a list of paths") for name in names]


def _is_a_path_in_bytes(given: object) -> TypeGuard[bytes]:
    """As `os.listdir(b".")` gives them, and as against the content of a report."""
    if not isinstance(given, bytes) or given.startswith(b"%PDF") or not 0 < len(given) <= _LONGEST_PATH:
        return False
    return b"\0" not in given and b"\n" not in given


def optional_path(given: object, keyword: str) -> Path | None:
    if given is None:
        return None
    path = _path(given, keyword, "a path")
    if "\0" in path:
        raise UsageError(f"{keyword} is not a valid path")
    return Path(path)


def text_list(given: object, keyword: str) -> list[str]:
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, (str, *_CONTENT)) else [given]
    for item in items:
        if not isinstance(item, str):
            raise _wrong(item, keyword, "a string or a list of strings")
    return [str(item) for item in items]


def optional_text(given: object, keyword: str) -> str | None:
    if given is None or isinstance(given, str):
        return given
    raise _wrong(given, keyword, "a string")


def number(given: object, keyword: str) -> float:
    if isinstance(given, SupportsFloat) and not isinstance(given, bool):
        try:
            return float(given)
        except (TypeError, ValueError, OverflowError):
            pass
    raise _wrong(given, keyword, "a number")


def whole_number(given: object, keyword: str) -> int:
    if isinstance(given, SupportsIndex) and not isinstance(given, bool | Iterable):
        return int(given)
    raise _wrong(given, keyword, "a whole number")


def flag(given: object, keyword: str) -> bool:
    if not isinstance(given, Iterable) and given in (True, False):
        return bool(given)
    raise _wrong(given, keyword, "True or False")


def _path(given: object, keyword: str, wanted: str) -> str:
    if isinstance(given, str | os.PathLike):
        return os.fsdecode(given)
    advice = ": save the content as a file, and give its path as a string" if isinstance(given, _CONTENT) else ""
    raise _wrong(given, keyword, wanted, advice)


def _wrong(given: object, keyword: str, wanted: str, advice: str = "") -> UsageError:
    return UsageError(f"{keyword} must be {wanted}, not {'None' if given is None else type(given).__name__}{advice}")
