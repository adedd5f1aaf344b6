"""The base of the outputs that fill a folder with files named after the inputs."""

from __future__ import annotations

import re
from abc import abstractmethod
from pathlib import Path, PurePosixPath

from auditor.errors import UnreadableError
from auditor.output.files import write_whole
from auditor.output.isolation import Isolated
from auditor.output.text import visible
from auditor.output.wording import PARTIAL, failure
from auditor.output.writer import Read, Writer
from auditor.record import RunRecord
from auditor.results import Report

PARTIAL_NOTE = "PARTIAL-RUN.note"
"""Not a .txt, which a later audit of the parent folder would take for a report."""

_NOT_IN_A_NAME = re.compile(r'[<>:"|?*\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]')
_WINDOWS_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\.|$)")
_LONGEST_STEM = 120


class FolderWriter(Writer):
    product: str
    """What is made for each input, for the message when that fails."""

    def __init__(self, folder: Path, password: str | None) -> None:
        self.folder = folder
        self.password = password
        self.isolated = Isolated()
        self._failures: list[str] = []

    @abstractmethod
    def wants(self, report: Report) -> bool: ...

    @abstractmethod
    def write(self, report: Report, pdf: bytes) -> None: ...

    def save(self, path: Path, data: bytes) -> None:
        write_whole(path, data)
        self.files += 1

    def add(self, report: Report, read: Read) -> None:
        if not self.wants(report):
            return
        try:
            if b"%PDF-" in (data := read())[:1024]:
                self.write(report, data)
        except (OSError, UnreadableError) as error:
            self._failures.append(visible(f"No {self.product} of {report.file}: {failure(error)}."))

    def finish(self, partial: bool, record: RunRecord) -> list[str]:
        note = self.folder / PARTIAL_NOTE
        if partial:
            write_whole(note, f"{PARTIAL}\n".encode())
        else:
            note.unlink(missing_ok=True)
        return self._failures

    def discard(self) -> None:
        self.isolated.close()


def safe_stem(file: str) -> str:
    """The input's name without folders or extension, as every file system accepts it."""
    stem = _NOT_IN_A_NAME.sub("_", PurePosixPath(file.replace("\\", "/")).stem)
    stem = stem.encode()[:_LONGEST_STEM].decode(errors="ignore").strip(". ") or "report"
    return f"_{stem}" if _WINDOWS_DEVICE.match(stem) else stem
