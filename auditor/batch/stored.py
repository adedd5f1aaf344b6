"""Reads the reports back from an earlier JSON output, of this or any earlier version."""

from __future__ import annotations

import dataclasses
import types
from functools import cache
from pathlib import Path
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from auditor.errors import UsageError
from auditor.json_file import read_json
from auditor.output.json_writer import SCHEMA
from auditor.record import Choice
from auditor.results import Report

_NOT_NEEDED = ("revision", "regions", "document")


@dataclasses.dataclass(frozen=True, slots=True)
class Stored:
    reports: tuple[Report, ...]
    version: str = ""
    options: tuple[Choice, ...] | None = None
    """None where the version that wrote it recorded none."""


class _MisshapenError(Exception):
    """Holds the path to the value at fault."""


def read_stored(path: Path) -> Stored:
    document = read_json(path, "the earlier output")
    if not isinstance(document, dict) or type(document.get("schema")) is not int or "reports" not in document:
        raise UsageError(f"cannot compare with {path}: it is not a JSON output of mpe-audit")
    if document["schema"] > SCHEMA:
        cause = f"it has schema {document['schema']}, and this mpe-audit reads {SCHEMA}. Upgrade mpe-audit"
        raise UsageError(f"cannot compare with {path}: {cause}")
    try:
        stored: Stored = _record(Stored, document, "")
    except _MisshapenError as error:
        field = str(error).removeprefix(".")
        raise UsageError(f"cannot compare with {path}: {field} is missing, or not as mpe-audit writes it") from None
    return stored


@cache
def _fields(kind: Any) -> list[tuple[str, Any, bool]]:
    """The name and type of each, and whether it is required."""
    hints = get_type_hints(kind)
    wanted = (field for field in dataclasses.fields(kind) if field.name not in _NOT_NEEDED)
    return [(field.name, hints[field.name], field.default is dataclasses.MISSING) for field in wanted]


def _record(kind: Any, given: object, at: str) -> Any:
    """Fields that a later version added are passed over, and those that an earlier one lacked get their defaults."""
    if not isinstance(given, dict):
        raise _MisshapenError(at)
    values = {}
    for name, hint, required in _fields(kind):
        if name in given:
            values[name] = _value(hint, given[name], f"{at}.{name}")
        elif required:
            raise _MisshapenError(f"{at}.{name}")
    return kind(**values)


def _value(hint: Any, given: object, at: str) -> object:
    if type(given) is hint:
        return given
    if hint is float and given is None:  # How NaN and infinity are written.
        return float("nan")
    if hint is float and type(given) is int and abs(given) < 1e308:
        return float(given)
    if dataclasses.is_dataclass(hint):
        return _record(hint, given, at)
    origin, parts = get_origin(hint), get_args(hint)
    if origin in (Union, types.UnionType):  # Each is some type or None.
        return None if given is None else _value(parts[0], given, at)
    if origin is Literal and given in parts:
        return given
    if origin is tuple and isinstance(given, list) and (parts[-1] is ... or len(parts) == len(given)):
        return tuple(_value(parts[0], item, f"{at}[{index}]") for index, item in enumerate(given))
    raise _MisshapenError(at)
