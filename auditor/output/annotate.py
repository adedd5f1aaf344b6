"""Copies of the PDFs, with each finding as a standard highlight and comment."""

from __future__ import annotations

import contextlib
import io
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from pypdf import PasswordType, PdfReader, PdfWriter
from pypdf.annotations import Highlight, Popup, Text
from pypdf.constants import AnnotationFlag
from pypdf.generic import ArrayObject, ByteStringObject, DictionaryObject, FloatObject, NameObject, NumberObject

from auditor.errors import UnreadableError
from auditor.output import wording
from auditor.output.files import numbered
from auditor.output.folder import FolderWriter, safe_stem
from auditor.output.pictures import Box, open_pdf
from auditor.output.text import visible
from auditor.results import Finding, Place, Report
from auditor.version import __version__

_COLOURS = {"critical": "ff8a80", "error": "ffab91", "warning": "ffe066", "note": "b3e5fc", "input": "1558d6"}
_NOTE_SIZE = 20


class AnnotationWriter(FolderWriter):
    product = "annotated copy"

    def __init__(self, folder: Path, password: str | None) -> None:
        super().__init__(folder, password)
        self._names: dict[str, Iterator[Path]] = {}

    def wants(self, report: Report) -> bool:
        return bool(report.findings)

    def write(self, report: Report, pdf: bytes) -> None:
        """No file is ever replaced: it may be an original, or a copy that holds a reviewer's own comments."""
        copy = self.isolated.call(annotated, report, pdf, self.password)
        stem = safe_stem(report.file)
        for path in self._names.setdefault(stem, numbered(self.folder / f"{stem}.annotated.pdf")):
            if not os.path.lexists(path):
                self.save(path, copy)
                return
            if path.is_file() and path.stat().st_size == len(copy) and path.read_bytes() == copy:
                self.files += 1
                return


def annotated(report: Report, pdf: bytes, password: str | None) -> bytes:
    # pypdf meets a damaged file with almost any exception. PDFium read this one, so let it rewrite the file.
    with contextlib.suppress(Exception):
        return _annotate(report, pdf, password)
    try:
        return _annotate(report, _rewritten(pdf, password), password)
    except Exception as error:
        raise UnreadableError("the PDF is too damaged to be copied") from error


def _rewritten(pdf: bytes, password: str | None) -> bytes:
    result = io.BytesIO()
    with contextlib.closing(open_pdf(pdf, password)) as document:
        document.save(result)
    return result.getvalue()


def _annotate(report: Report, pdf: bytes, password: str | None) -> bytes:
    reader = PdfReader(io.BytesIO(pdf))
    locked = reader.is_encrypted and reader.decrypt("") == PasswordType.NOT_DECRYPTED
    if locked:
        reader.decrypt(password or "")
    writer = PdfWriter(clone_from=reader)
    writer.pdf_header = reader.pdf_header
    writer.add_metadata({"/AuditedBy": f"mpe-audit {__version__}", "/AuditedSHA256": report.sha256 or ""})
    markup = _Markup(writer)
    for finding in report.findings:
        subject = f"{finding.severity.capitalize()}: {finding.rule}"
        if finding.place and finding.place.box:
            markup.mark("/Highlight", finding.place, finding.severity, subject, _comment(finding))
        else:
            markup.note(finding.page, finding.severity, subject, _comment(finding))
    inputs = {item.place: item for finding in report.findings for item in finding.inputs if not item.file}
    highlighted = {finding.place for finding in report.findings}
    for place, item in inputs.items():
        if place and place not in highlighted:
            markup.mark("/Underline", place, "input", "Input", [f"Input: {wording.describe_input(item)}"])
    for gap in wording.gaps(report):
        markup.note(gap.page, "note", "Not checked", [f"Not checked: {gap.reason}"])
    if report.left_out:
        markup.note(1, "note", "Left out", [wording.left_out(report.left_out)])
    if locked:
        writer.encrypt(password or "", algorithm="AES-256")
    result = io.BytesIO()
    writer.write(result)
    return result.getvalue()


def _comment(finding: Finding) -> list[str]:
    return [
        f"{finding.severity.capitalize()}: {finding.message}",
        wording.correction(finding),
        *(f"{name}: {value}" for name, value in wording.details(finding)),
    ]


class _Markup:
    def __init__(self, writer: PdfWriter) -> None:
        self._writer = writer
        self._notes: Counter[int] = Counter()

    def mark(self, subtype: str, place: Place, kind: str, subject: str, lines: list[str]) -> None:
        if place.box is None:
            return
        mark = Highlight(rect=place.box, quad_points=_numbers(_quad_points(place.box, place.turn)))
        mark[NameObject("/Subtype")] = NameObject(subtype)
        self._add(place.page - 1, mark, place.box, kind, subject, lines)

    def note(self, page: int, kind: str, subject: str, lines: list[str]) -> None:
        """A sticky note in the margin, for what has no figure to point at."""
        index = min(max(page, 1), len(self._writer.pages)) - 1
        area = self._writer.pages[index].cropbox
        step = _NOTE_SIZE + 4
        left = min(area.left, area.right) + 6
        top = max(area.top, area.bottom) - 24 - self._notes[index] * step % max(step, abs(area.height) - 2 * step)
        self._notes[index] += 1
        box = (left, top - _NOTE_SIZE, left + _NOTE_SIZE, top)
        self._add(index, Text(rect=box, text=""), box, kind, subject, lines)

    def _add(self, index: int, mark: DictionaryObject, box: Box, kind: str, subject: str, lines: list[str]) -> None:
        texts = {"/T": "mpe-audit", "/Subj": visible(subject), "/Contents": "\n".join(visible(x) for x in lines if x)}
        # Always UTF-16: some readers take PDF's own 8-bit encoding for something else as soon as it has a ².
        mark.update(
            {NameObject(key): ByteStringObject(f"\ufeff{text}".encode("utf-16-be")) for key, text in texts.items()}
        )
        mark[NameObject("/C")] = _numbers(channel / 255 for channel in bytes.fromhex(_COLOURS[kind]))
        mark[NameObject("/F")] = NumberObject(AnnotationFlag.PRINT)
        added = self._writer.add_annotation(index, mark)
        left, bottom = box[:2]
        self._writer.add_annotation(index, Popup(rect=(left, bottom - 140, left + 260, bottom), parent=added))


def _quad_points(box: Box, turn: int) -> list[float]:
    """The corners as viewers expect them: upper left, upper right, lower left, lower right of the upright text."""
    left, bottom, right, top = box
    clockwise = [(left, top), (right, top), (right, bottom), (left, bottom)]
    return [value for corner in (0, 1, 3, 2) for value in clockwise[(corner - turn // 90) % 4]]


def _numbers(values: Iterable[float]) -> ArrayObject:
    return ArrayObject(FloatObject(value) for value in values)
