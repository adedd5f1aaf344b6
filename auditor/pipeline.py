"""One file through every stage."""

from __future__ import annotations

import hashlib
import re
import threading
from collections.abc import Callable
from dataclasses import replace

from auditor.checks.suspicion import Case
from auditor.documents import Document
from auditor.errors import UnreadableError
from auditor.evaluated import evaluated
from auditor.extract import office
from auditor.extract.page import Page
from auditor.extract.pdf import Pdf
from auditor.extract.textfile import decode, text_pages
from auditor.judge import judge, with_unread_pages
from auditor.merged import audited_apart
from auditor.ocr_agreement import agreed, fully_confirmed, only_confirming
from auditor.options import Options
from auditor.read.document import read
from auditor.read.filing import document_of
from auditor.read.sift import sifted
from auditor.reader import PdfReader
from auditor.results import Report
from auditor.selection import narrowed
from auditor.verify.ledger import Ledger

_PDFIUM = threading.Lock()
_TEXT_SUFFIXES = (".txt", ".md")


def audit_bytes(name: str, data: bytes, options: Options) -> Report:
    if options.supplied:
        digest = hashlib.sha256(data).hexdigest()
        options = replace(options, supplied=tuple(each for each in options.supplied if each.sha256 == digest))
    try:
        report = _audit(name, data, options)
    except UnreadableError as error:
        return Report(name, error=str(error))
    unchecked = tuple(sorted(report.unchecked, key=lambda item: item.page))
    return narrowed(replace(report, unchecked=unchecked), options)


def _audit(name: str, data: bytes, options: Options) -> Report:
    if not data.strip():
        raise UnreadableError("the file is empty")
    if office.is_draft(name, data):
        from auditor.drafts.audit import audit_draft  # python-docx is slow to load

        return audit_draft(data, lambda pages: _audit_laid_out(name, pages, options))
    is_text = name.lower().endswith(_TEXT_SUFFIXES)
    if data.startswith(b"%PDF-") or (b"%PDF-" in data[:1024] and not is_text):
        with _PDFIUM:
            pdf = Pdf(data, options.password)
            try:
                return _audit_pdf(name, PdfReader(pdf, options.ocr), options)
            finally:
                pdf.close()
    if is_text:
        pages = text_pages(decode(data))
        return _as_a_document(_audit_pages(name, sifted(pages), options), pages, lambda _: None, options)
    raise UnreadableError(office.refusal(name, data) or _why_unknown(name, data))


def _why_unknown(name: str, data: bytes) -> str:
    kind = "Word document" if name.lower().endswith(".docx") else "PDF"
    if re.search(rb"(?i)<(?:!doctype html|html|head|body)\b", data[:2048]):
        return f"the file is a web page, not a {kind}: the download probably failed"
    if kind != "PDF":
        return "the file is not a Word document, or it is damaged"
    return (
        "the file is not a PDF" if name.lower().endswith(".pdf") else "the file is not a PDF, .docx, .txt or .md file"
    )


def _confirmed(report: Report) -> int:
    return sum(calculation.agrees is True for calculation in report.calculations)


def _audit_pdf(name: str, reader: PdfReader, options: Options) -> Report:
    reader.read(everything=options.debug or bool(options.labels))
    if len(reader.problems) == len(reader.pages) and all("damaged" in why for why in reader.problems.values()):
        raise UnreadableError("the PDF is damaged: it has no page that can be read")
    report = _audit_pages(name, reader.pages, options)
    if pages := reader.rival_pages({item.page for item in report.unchecked}):
        rival = _audit_pages(name, pages, options)
        if _confirmed(rival) > _confirmed(report):
            report, reader.pages = rival, pages
    if reader.read_pictures({calculation.page for calculation in report.calculations}):
        report = _audit_pages(name, reader.pages, options)
    report = with_unread_pages(_with_ocr_weighed(report, reader, options), reader.gaps)
    return _as_a_document(report, reader.pages, reader.parse, options)


def _with_ocr_weighed(report: Report, reader: PdfReader, options: Options) -> Report:
    accusing = [finding for finding in report.findings if finding.ocr and finding.severity != "note"]
    doubted = {item.page for item in report.unchecked} | {f.page for f in accusing}
    doubted |= {each.place.page for finding in accusing for each in finding.inputs if each.place}
    if doubted & reader.recognised.keys():
        reader.read_closer(doubted)
        report = agreed(report, _audit_pages(report.file, reader.pages, options))
    if reader.hearsay:
        report = only_confirming(report, reader.whole_scans)
        reader.vouch_for({n for n in reader.hearsay if fully_confirmed(reader.pages[n - 1], report)})
    return report


def _as_a_document(report: Report, pages: list[Page], parse: Callable[[list[Page]], None], options: Options) -> Report:
    return replace(report, document=document_of(report, pages, parse, options)) if options.filing else report


def _audit_laid_out(name: str, pages: list[Page], options: Options) -> Report:
    return _as_a_document(_audit_pages(name, pages, options), pages, lambda _: None, options)


def _audit_pages(name: str, pages: list[Page], options: Options) -> Report:
    def audit(part: list[Page]) -> Report:
        reading = read(part, options)
        case = Case(reading, Ledger(reading, options.tolerance / 100))
        report = judge(name, len(pages), case)
        return replace(report, document=Document(evaluated=tuple(evaluated(case)))) if options.filing else report

    return audited_apart(pages, audit)
