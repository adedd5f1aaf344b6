"""Finds the files embedded in a PDF or pinned to its pages. It runs in a worker, since PDFium can crash."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Any

from auditor.batch import limits
from auditor.batch.source import is_wanted, name_order
from auditor.batch.task import Embedded
from auditor.extract.features import may_have_files


def _on_pages(document: Any) -> Iterator[Callable[[], Any]]:
    import pypdfium2
    import pypdfium2.raw as raw

    from auditor.extract.annotations import annotations_of

    for index in range(len(document)):
        try:
            page = document[index]
        except pypdfium2.PdfiumError:  # the PDF's own entry says so
            continue
        with closing(page):
            for annotation in annotations_of(page):
                if found := raw.FPDFAnnot_GetFileAttachment(annotation):
                    yield partial(pypdfium2.PdfAttachment, found, document)


def _attachments(document: Any) -> Iterator[Callable[[], Any]]:
    """What opens each."""
    yield from (partial(document.get_attachment, index) for index in range(document.count_attachments()))
    yield from _on_pages(document)


def _files(document: Any) -> Iterator[Embedded]:
    """A file that is both listed and pinned, or pinned to several pages, comes once."""
    import pypdfium2

    room = limits.FILE_BYTES
    listed = document.count_attachments()
    seen: set[Embedded] = set()
    for index, opened in enumerate(_attachments(document)):
        name = f"embedded file {index + 1}"
        try:
            attachment = opened()
            name = attachment.get_name()
            if not is_wanted(name):
                continue
            file = Embedded(name, bytes(attachment.get_data()) if room >= 0 else b"")
        except (pypdfium2.PdfiumError, UnicodeError):
            yield Embedded(name, error="the embedded file is empty or damaged")
            continue
        if index >= listed and file in seen:
            continue
        room -= len(file.data)
        if room >= 0:
            seen.add(file)
            yield file
        else:
            reason = f"the files in this PDF pass {limits.FILE_BYTES // limits.MB:,} MB: save it as a file"
            yield Embedded(name, error=reason)


def embedded_files(data: bytes, password: str | None) -> tuple[Embedded, ...]:
    """Nothing for a file that does not open as a PDF: its own entry says why."""
    if b"%PDF-" not in data[:1024] or not may_have_files(data):  # PDFium parses a page to list its annotations
        return ()
    import pypdfium2

    for attempt in dict.fromkeys((None, password)):
        try:
            document = pypdfium2.PdfDocument(data, password=attempt)
        except (pypdfium2.PdfiumError, UnicodeError):
            continue
        with document:
            return tuple(sorted(_files(document), key=lambda file: name_order(file.name)))
    return ()
