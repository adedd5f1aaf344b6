"""The whole audit as one JSON document, written a report to a line, in ASCII."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from typing import Any, cast

from auditor.output.tables import finite
from auditor.output.text import well_formed
from auditor.output.writer import Read, Writer
from auditor.record import RunRecord
from auditor.results import Report
from auditor.version import __version__

SCHEMA = 1
_OPENING = f'{{"schema": {SCHEMA}, "version": "{__version__}", "reports": ['
_REPORT_FIELDS = (
    "file",
    "fcc_id",
    "status",
    "pages",
    "error",
    "calculations",
    "findings",
    "unchecked",
    "figures",
    "unused_labels",
    "sha256",
    "left_out",
    "parts",
    "filings",
    "supplied",
    "dismissed",
    "revision",
)


class JsonWriter(Writer):
    def __init__(self, write: Callable[[str], object]) -> None:
        self._write = write
        self._started = False

    def add(self, report: Report, read: Read) -> None:
        entry = _dumped({name: getattr(report, name) for name in _REPORT_FIELDS})
        self._write(f"{',' if self._started else _OPENING}\n{entry}")
        self._started = True

    def finish(self, partial: bool, record: RunRecord) -> list[str]:
        passed = record.passed_over
        kinds = {well_formed(kind): number for kind, number in passed.kinds}
        closing = {
            "partial": partial,
            "options": _plain(record.options),
            "passed_over": {"count": passed.count, "files": _plain(passed.files), "kinds": kinds},
            "unpaired": {"old": _plain(record.unpaired_old), "new": _plain(record.unpaired_new)},
        }
        self._write(f"{'' if self._started else _OPENING}\n], {json.dumps(closing).removeprefix('{')}\n")
        return []


@cache
def _field_names(record: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(record))


def _as_dict(record: Any) -> dict[str, object]:
    return {name: getattr(record, name) for name in _field_names(cast(Any, type(record)))}


def _dumped(entry: dict[str, object]) -> str:
    """Few reports hold anything that `_plain` must mend, and the rest are written twice as fast without it."""
    with contextlib.suppress(ValueError):
        text = json.dumps(entry, default=_as_dict, allow_nan=False, check_circular=False)
        if "\\ud" not in text:
            return text
    return json.dumps({name: _plain(value) for name, value in entry.items()})


def _plain(value: object) -> object:
    """`value` as what strict JSON can hold: no NaN, no infinity, no lone surrogate."""
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, str):
        return value if value.isascii() else well_formed(value)
    if isinstance(value, float):
        return finite(value)
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return {name: _plain(item) for name, item in _as_dict(value).items()}
