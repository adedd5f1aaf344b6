"""Copies of the PDFs, with each finding as a standard highlight and comment, and a mark on every figure."""

from __future__ import annotations

import contextlib
import io
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from pypdf import PasswordType, PdfReader, PdfWriter
from pypdf.annotations import Popup, Text
from pypdf.constants import AnnotationFlag
from pypdf.generic import ByteStringObject, DictionaryObject, NameObject, NumberObject

from auditor.errors import UnreadableError
from auditor.output import pdf_marks, wording
from auditor.output.files import numbered
from auditor.output.folder import FolderWriter, safe_stem
from auditor.output.marked import KINDS, Marked, accounted, dismissal, grouped, page_list
from auditor.output.pen import Pen
from auditor.output.pictures import Box, Pages, open_pdf
from auditor.output.text import visible
from auditor.results import Finding, Report
from auditor.version import __version__

MOST_PAGES = 250
MOST_MARKS = 20_000
"""These keep a copy within its time limit. Findings are highlighted whatever their number."""

_COLOURS = {"critical": "ff8a80", "error": "ffab91", "warning": "ffe066", "note": "b3e5fc", "dismissed": "dde1e6"}
_SHAPES = {
    "confirmed": "green tick",
    "input": "blue underline",
    "wrong": "red box with a cross",
    "not checked": "amber dashed box with a question mark",
    "dismissed": "grey box with a crossed circle",
}
_NOTE_SIZE = 20
_SUPPLIED = "Supplied by the reviewer, and not printed in this report:"


class AnnotationWriter(FolderWriter):
    product = "annotated copy"

    def __init__(self, folder: Path, password: str | None) -> None:
        super().__init__(folder, password)
        self._names: dict[str, Iterator[Path]] = {}

    def wants(self, report: Report) -> bool:
        evaluated = report.calculations or report.figures or any(item.page for item in report.unchecked)
        return bool(evaluated or report.findings or report.dismissed)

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
    with contextlib.closing(Pages(pdf, password)) as pages:
        _mark_figures(report, pages, markup)
    for finding in report.findings:
        markup.finding(finding, finding.severity, _comment(finding))
    for finding in report.dismissed:
        markup.finding(finding, "dismissed", [dismissal(finding), "The finding was:", *_comment(finding)])
    if report.supplied:
        given = (wording.describe_input(item) for item in report.supplied)
        markup.note(1, "note", "Supplied by the reviewer", [_SUPPLIED, *given])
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


def _mark_figures(report: Report, pages: Pages, markup: _Markup) -> None:
    items = [item for item in accounted(report) if item.place.box]
    done, left_out = 0, []
    for at, (number, own) in enumerate(grouped(items, lambda place: place.page)):
        if at >= MOST_PAGES or done >= MOST_MARKS:
            left_out.append(number)
            continue
        try:
            _mark_page(number, own, pages, markup)
        except UnreadableError as error:
            markup.note(number, "note", "Not marked", [f"The figures are not marked: {error}."])
        done += len(own)
    if left_out:
        markup.note(1, "note", "Not marked", [f"Left out for size: the marks on the figures of {page_list(left_out)}."])


def _mark_page(number: int, items: Sequence[Marked], pages: Pages, markup: _Markup) -> None:
    styles = [mark for kind, mark in KINDS.items() if kind != "dismissed" or any(i.kind == kind for i in items)]
    key = [f"{mark.name.capitalize()} ({_SHAPES[mark.name]}): {mark.meaning}." for mark in styles]
    key.append("A figure with no mark was not used. The comment of each mark has its working.")
    for at, (turn, own) in enumerate(grouped(items, lambda place: place.turn)):
        picture = pages.picture(number, turn)
        pen = Pen(picture)
        for drawing in pen.draw(own):
            item = drawing.item
            markup.add(number - 1, pdf_marks.mark(drawing, picture), item.mark.name.capitalize(), _working(item))
        if at > 0:
            continue
        if legend := pdf_marks.legend(styles, pen, picture):
            markup.add(number - 1, legend, "Legend", key)
        else:
            markup.note(number, "note", "Legend", key)


def _working(item: Marked) -> list[str]:
    inputs = "; ".join(wording.describe_input(given) for given, _ in item.inputs)
    details = (("Row", item.label), ("Working", item.working), ("Inputs", inputs))
    return [item.title, *item.remarks, *(f"{name}: {value}" for name, value in details if value)]


class _Markup:
    def __init__(self, writer: PdfWriter) -> None:
        self._writer = writer
        self._notes: Counter[int] = Counter()

    def finding(self, finding: Finding, kind: str, lines: list[str]) -> None:
        subject, place = f"{kind.capitalize()}: {finding.rule}", finding.place
        if place and place.box:
            mark = pdf_marks.highlight(place.box, place.turn, _COLOURS[kind])
            self._with_popup(place.page - 1, mark, place.box, subject, lines)
        else:
            self.note(finding.page, kind, subject, lines)

    def note(self, page: int, kind: str, subject: str, lines: list[str]) -> None:
        """A sticky note in the margin, for what has no figure to point at."""
        index = min(max(page, 1), len(self._writer.pages)) - 1
        area = self._writer.pages[index].cropbox
        step = _NOTE_SIZE + 4
        left = min(area.left, area.right) + 6
        top = max(area.top, area.bottom) - 24 - self._notes[index] * step % max(step, abs(area.height) - 2 * step)
        self._notes[index] += 1
        box = (left, top - _NOTE_SIZE, left + _NOTE_SIZE, top)
        note = Text(rect=box, text="")
        note[NameObject("/C")] = pdf_marks.numbers(pdf_marks.channels(_COLOURS[kind]))
        self._with_popup(index, note, box, subject, lines)

    def add(self, index: int, mark: DictionaryObject, subject: str, lines: list[str]) -> DictionaryObject:
        texts = {"/T": "mpe-audit", "/Subj": visible(subject), "/Contents": "\n".join(visible(x) for x in lines if x)}
        # Always UTF-16: some readers take PDF's own 8-bit encoding for something else as soon as it has a ².
        mark.update(
            {NameObject(key): ByteStringObject(f"\ufeff{text}".encode("utf-16-be")) for key, text in texts.items()}
        )
        mark[NameObject("/F")] = NumberObject(AnnotationFlag.PRINT)
        if appearance := mark.get("/AP"):
            # A stream must be an object of its own, and pypdf has no public way to make one.
            appearance[NameObject("/N")] = self._writer._add_object(appearance["/N"])
        return self._writer.add_annotation(index, mark)

    def _with_popup(self, index: int, mark: DictionaryObject, box: Box, subject: str, lines: list[str]) -> None:
        added = self.add(index, mark, subject, lines)
        left, bottom = box[:2]
        self._writer.add_annotation(index, Popup(rect=(left, bottom - 140, left + 260, bottom), parent=added))
