"""Finds the files embedded in a PDF, as in a portfolio. It runs in a worker, since PDFium can crash."""

from __future__ import annotations

from auditor.batch import limits
from auditor.batch.source import is_wanted, name_order
from auditor.batch.task import Embedded


def embedded_files(data: bytes, password: str | None) -> tuple[Embedded, ...]:
    """Nothing for a file that does not open as a PDF: its own entry says why."""
    if b"%PDF-" not in data[:1024]:
        return ()
    import pypdfium2

    for attempt in dict.fromkeys((None, password)):
        try:
            document = pypdfium2.PdfDocument(data, password=attempt)
        except (pypdfium2.PdfiumError, UnicodeError):
            continue
        with document:
            files: list[Embedded] = []
            room = limits.FILE_BYTES
            for index in range(document.count_attachments()):
                name = f"embedded file {index + 1}"
                try:
                    attachment = document.get_attachment(index)
                    name = attachment.get_name()
                    if not is_wanted(name):
                        continue
                    content = attachment.get_data() if room >= 0 else b""
                except (pypdfium2.PdfiumError, UnicodeError):
                    files.append(Embedded(name, error="the embedded file is empty or damaged"))
                    continue
                room -= len(content)
                if room >= 0:
                    files.append(Embedded(name, bytes(content)))
                else:
                    reason = f"the files in this PDF pass {limits.FILE_BYTES // limits.MB:,} MB: save it as a file"
                    files.append(Embedded(name, error=reason))
            return tuple(sorted(files, key=lambda file: name_order(file.name)))
    return ()
