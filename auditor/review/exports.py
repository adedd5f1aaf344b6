"""The files that the page offers to save, made by the command line's own writers."""

from __future__ import annotations

import functools
import io
import tempfile
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from auditor.errors import UsageError
from auditor.output.annotate import AnnotationWriter
from auditor.output.csv_writer import CsvWriter
from auditor.output.folder import safe_stem
from auditor.output.html.document import HtmlWriter
from auditor.output.html.letter import letter
from auditor.output.json_writer import JsonWriter
from auditor.output.tables import FINDINGS
from auditor.output.text import well_formed
from auditor.output.workbook import WorkbookWriter
from auditor.output.writer import Writer
from auditor.record import PassedOver, RunRecord
from auditor.results import Report
from auditor.review.board import Entry
from auditor.review.desk import Desk
from auditor.scratch import in_scratch


@dataclass(frozen=True, slots=True)
class Export:
    name: str
    data: bytes
    left_out: Sequence[str] = ()
    """A message for each piece that could not be made."""


def export(desk: Desk, kind: str, only: Entry | None) -> Export:
    """Of one report, or with None of them all."""
    if only is None and desk.auditing.progress():
        raise UsageError("Some files are still being audited. Export them all when that is done.")
    entries = [only] if only else sorted(desk.board.entries(), key=lambda entry: entry.report.file.casefold())
    reports = [desk.comparing.compared(entry, desk.options) for entry in entries]
    stem = f"{safe_stem(only.report.file)}.audit" if only else "audit"
    # The files that were passed over may be another customer's.
    record = (
        replace(desk.record(), passed_over=PassedOver()) if only else desk.comparing.recorded(desk.record(), reports)
    )
    if kind == "pdf":
        return _marked_copies(desk, reports, record)
    if kind == "letter" and only:
        return Export(f"{safe_stem(only.report.file)}.letter.txt", well_formed("\n".join(letter(only.report))).encode())
    stream = io.BytesIO()
    left_out = _write(desk, _writer(kind, stream, record, desk.options.password), reports, record)
    return Export(f"{stem}.{kind}", stream.getvalue(), left_out)


def _writer(kind: str, stream: io.BytesIO, record: RunRecord, password: str | None) -> Writer:
    def write(text: str) -> None:
        stream.write(text.encode())

    match kind:
        case "csv":
            return CsvWriter(FINDINGS, record, write)
        case "json":
            return JsonWriter(write)
        case "xlsx":
            return WorkbookWriter(stream)
        case "html":
            return HtmlWriter(stream, password)
    raise UsageError("There is no such export.")


def _write(desk: Desk, writer: Writer, reports: list[Report], record: RunRecord) -> list[str]:
    def read(own: str, other: str = "", /) -> bytes:
        return desk.board.read(other or own)

    try:
        for report in reports:
            writer.add(report, functools.partial(read, report.file))
        return writer.finish(False, record)
    finally:
        writer.discard()


def _marked_copies(desk: Desk, reports: list[Report], record: RunRecord) -> Export:
    with in_scratch(), tempfile.TemporaryDirectory(dir=desk.store.folder, ignore_cleanup_errors=True) as folder:
        left_out = _write(desk, AnnotationWriter(Path(folder), desk.options.password), reports, record)
        copies = sorted(Path(folder).iterdir())
        if not copies:
            raise UsageError(" ".join(left_out) or "There is no PDF with anything to mark.")
        if len(reports) == 1:
            return Export(copies[0].name, copies[0].read_bytes())
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            for copy in copies:
                archive.write(copy, copy.name)
    return Export("marked copies.zip", stream.getvalue(), left_out)
