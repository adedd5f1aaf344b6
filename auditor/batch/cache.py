"""Reports kept on disk, under a key made of the file's content, the program and the options.

An entry is `DIR/v1/ab/abcd….entry`: the SHA-256 of the key and the body, a newline, and the body, which is JSON.
Whatever does not match its checksum is a miss, and is written again.
"""

from __future__ import annotations

import contextlib
import dataclasses
import hashlib
import json
import os
from collections import defaultdict
from importlib import metadata
from pathlib import Path
from typing import Any

from auditor import documents, results
from auditor.batch.source import suffix
from auditor.batch.task import Answer
from auditor.errors import UsageError
from auditor.options import Options
from auditor.output.files import make_writable_folder
from auditor.results import Report
from auditor.version import __version__

FORMAT = 1
"""Raise it with any change to the layout of an entry."""

_BROKEN_OCR = "OCR is installed but does not start"
"""The one reason for an unchecked page that lies in the machine, and can be mended without changing the key."""
_LIBRARIES = ("pypdfium2", "pdfplumber", "python-docx", "rapidocr", "onnxruntime")
_RECORDS: dict[str, Any] = {
    name: kind for name, kind in (vars(documents) | vars(results)).items() if dataclasses.is_dataclass(kind)
}


class Cache:
    """Safe to share between threads, and between runs at the same time."""

    def __init__(self, folder: Path, options: Options, function: str) -> None:
        self._folder = folder / f"v{FORMAT}"
        try:
            make_writable_folder(self._folder)
        except OSError as error:
            raise UsageError(f"cannot keep a cache in {folder}: {error.strerror}") from None
        self._context = json.dumps([FORMAT, function, _program(), _described(options)]).encode()
        self._supplied: defaultdict[str, list[tuple[str, float]]] = defaultdict(list)
        for figure in options.supplied:
            self._supplied[figure.sha256].append((figure.role, figure.value))
        self.write_error: str | None = None
        """Why an entry could not be stored, if any could not."""

    def key(self, name: str, digest: bytes) -> str:
        """`digest` is the SHA-256 of the file. What was supplied for other files is no part of its key."""
        own = ascii([suffix(name), sorted(self._supplied.get(digest.hex(), ()))])
        return hashlib.sha256(self._context + digest + own.encode()).hexdigest()

    def get(self, key: str, name: str) -> tuple[Report, bool] | None:
        """The report, under `name`, and whether the file has others embedded in it."""
        try:
            checksum, _, body = self._path(key).read_bytes().partition(b"\n")
            if checksum != _checksum(key, body):
                return None
            report, embeds = json.loads(body, object_hook=_to_record)
            return (dataclasses.replace(report, file=name), embeds) if isinstance(report, Report) else None
        except (OSError, ValueError, TypeError, KeyError, RecursionError):
            return None

    def put(self, key: str, answer: Answer) -> None:
        """Stores a finished audit. A failure is never stored: the next run tries again."""
        broken_ocr = any(_BROKEN_OCR in item.reason for item in answer.report.unchecked)
        if answer.report.error is not None or broken_ocr or not answer.repeatable:
            return
        entry = [dataclasses.replace(answer.report, file=""), bool(answer.embedded)]
        body = json.dumps(entry, default=_from_record, separators=(",", ":")).encode()
        path = self._path(key)
        draft = path.with_name(f"{os.urandom(8).hex()}.tmp")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(_checksum(key, body) + b"\n" + body)
            os.replace(draft, path)
        except OSError as error:
            if not path.is_file():  # Otherwise another thread has stored the same, and Windows has it locked.
                self.write_error = error.strerror
            with contextlib.suppress(OSError):
                draft.unlink()

    def _path(self, key: str) -> Path:
        return self._folder / key[:2] / f"{key}.entry"


def ocr_in_use(options: Options) -> bool:
    if not options.ocr:
        return False
    from auditor.extract.ocr import available

    return available()


def _checksum(key: str, body: bytes) -> bytes:
    return hashlib.sha256(key.encode() + body).hexdigest().encode()


def _program() -> list[str]:
    """The version, and the code itself: two installs from git can differ under one version."""
    package = Path(results.__file__).parent
    code = hashlib.sha256()
    for path in sorted(package.rglob("*.py")):
        code.update(path.read_bytes())
    versions = [__version__, code.hexdigest()]
    for library in _LIBRARIES:
        with contextlib.suppress(metadata.PackageNotFoundError):
            versions.append(f"{library} {metadata.version(library)}")
    return versions


def _described(options: Options) -> dict[str, object]:
    described = dataclasses.asdict(dataclasses.replace(options, supplied=())) | {"ocr_in_use": ocr_in_use(options)}
    if options.password is not None:  # A slow hash, so that a key is no short cut to guessing the password.
        secret = options.password.encode("utf-8", "surrogatepass")
        described["password"] = hashlib.pbkdf2_hmac("sha256", secret, b"mpe-audit cache", 200_000).hex()
    return described


def _from_record(record: Any) -> dict[str, object]:
    values = {field.name: getattr(record, field.name) for field in dataclasses.fields(record)}
    return {"@": type(record).__name__, **values}


def _to_record(values: dict[str, Any]) -> object:
    kind = _RECORDS[values.pop("@")]
    return kind(**{name: _frozen(value) for name, value in values.items()})


def _frozen(value: object) -> object:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
