"""The decisions file on disk. It is held as plain JSON, so that fields which this version does not know survive."""

from __future__ import annotations

import json
import os
import re
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from auditor.errors import UsageError
from auditor.json_file import read_json
from auditor.options import SUPPLIED_UNITS
from auditor.output.files import PendingFile
from auditor.results import SEVERITIES

FORMAT = "mpe-audit decisions"
VERSION = 1
"""Raise it only for a change that an older program would misread. A new field needs none."""
VERDICTS = ("accepted", "dismissed")
SUPPLIED_RANGES = {"distance": (0.01, 1_000_000), "gain": (-100, 100)}

Entry = dict[str, Any]
Check = tuple[Callable[[Any], bool], str]


def _is_text(value: object) -> bool:
    return isinstance(value, str)


def _is_input(value: object) -> bool:
    return isinstance(value, dict) and all(_is_text(value.get(name)) for name in ("role", "stated", "unit"))


def _list_of(is_item: Callable[[object], bool], items: str) -> Check:
    return lambda value: isinstance(value, list) and all(map(is_item, value)), f"a list of {items}"


def _one_of(*words: str) -> Check:
    return lambda value: value in words, " or ".join(f'"{word}"' for word in words)


_TEXT: Check = _is_text, "text"
_COUNT: Check = lambda value: type(value) is int and value > 0, "a whole number from 1"
_DIGEST: Check = lambda value: _is_text(value) and bool(re.fullmatch("[0-9a-f]{64}", value)), "a SHA-256 in lower case"
_DECISION: dict[str, Check] = {
    "decision": _one_of(*VERDICTS),
    "severity": _one_of(*SEVERITIES),
    **dict.fromkeys(("reason", "rule", "label", "stated", "expected", "unit", "message"), _TEXT),
    **dict.fromkeys(("fcc_id", "file", "folder", "sha256"), _TEXT),
    "inputs": _list_of(_is_input, 'objects with "role", "stated" and "unit" as text'),
    "results": _list_of(_is_text, "texts"),
    "twin": _COUNT,
    "twins": _COUNT,
}
_DEFAULTS: Entry = {
    **dict.fromkeys(("reason", "label", "expected", "unit", "message", "fcc_id", "file", "folder", "sha256"), ""),
    "inputs": [],
    "results": [],
    "twin": 1,
    "twins": 1,
}
_SUPPLIED: dict[str, Check] = {"sha256": _DIGEST, "role": _one_of(*SUPPLIED_UNITS)}


def completed(decision: Entry) -> Entry:
    """With the fields that may be left out."""
    return _DEFAULTS | decision


def supplied_fault(role: str, value: object) -> str:
    """Why `value` cannot be supplied. Empty if it can."""
    low, high = SUPPLIED_RANGES[role]
    if isinstance(value, int | float) and not isinstance(value, bool) and low <= value <= high:
        return ""
    return f"a {role} must be a number from {low:,} to {high:,} {SUPPLIED_UNITS[role]}"


def read(path: Path, missing_ok: bool) -> Entry:
    """The whole document, checked."""
    document = None if missing_ok and not os.path.exists(path) else read_json(path, "the decisions file")
    if document is None:
        document = {"format": FORMAT, "version": VERSION}
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise UsageError(f'{path} is not a decisions file: it lacks "format": "{FORMAT}"')
    document.setdefault("decisions", [])
    document.setdefault("supplied", [])
    if fault := _fault(document):
        raise UsageError(f"cannot read the decisions file {path}: {fault}")
    return document


def _fault(document: Entry) -> str:
    if fault := _wrong_field(document, {"version": _COUNT}):
        return fault
    if document["version"] > VERSION:
        return f"it has format version {document['version']}, and this mpe-audit reads {VERSION}. Upgrade mpe-audit"
    entries = _list_of(lambda entry: isinstance(entry, dict), "objects")
    if fault := _wrong_field(document, {"decisions": entries, "supplied": entries}):
        return fault
    for number, entry in enumerate(document["decisions"], 1):
        if fault := _wrong_field(completed(entry), _DECISION):
            return f"in decision {number}, {fault}"
    for number, entry in enumerate(document["supplied"], 1):
        if fault := _wrong_field(entry, _SUPPLIED) or _wrong_figure(entry):
            return f"in supplied figure {number}, {fault}"
    return ""


def _wrong_field(entry: Entry, checks: Mapping[str, Check]) -> str:
    for name, (is_right, wanted) in checks.items():
        if not is_right(entry.get(name)):
            return f'"{name}" must be {wanted}'
    return ""


def _wrong_figure(entry: Entry) -> str:
    unit = SUPPLIED_UNITS[entry["role"]]
    if entry.get("unit", unit) != unit:
        return f'"unit" must be "{unit}"'
    return supplied_fault(entry["role"], entry.get("value"))


def write(path: Path, document: Entry) -> None:
    """Whole or not at all, even if the power fails. Raises OSError."""
    text = json.dumps(document, indent=2, ensure_ascii=False) + "\n"
    pending = PendingFile(path)
    try:
        pending.stream.write(text.encode("utf-8", "backslashreplace"))  # A lone surrogate becomes its JSON escape.
        pending.stream.flush()
        os.fsync(pending.stream.fileno())
        _commit(pending)
    finally:
        pending.discard()


def _commit(pending: PendingFile) -> None:
    """Windows refuses to replace a file for the moment in which another program reads it."""
    for _ in range(20):
        try:
            return pending.commit()
        except PermissionError:
            time.sleep(0.05)
    return pending.commit()
