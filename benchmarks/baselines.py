"""What the audit is compared with: `python baselines.py pdfplumber|pdfium FOLDER`."""

from __future__ import annotations

import sys
from pathlib import Path


def pdfplumber_text_and_tables(path: Path) -> None:
    import pdfplumber

    with pdfplumber.open(path) as document:
        for page in document.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


def pdfium_text(path: Path) -> None:
    import pypdfium2

    with pypdfium2.PdfDocument(path) as document:
        for page in document:
            page.get_textpage().get_text_range()
            page.close()


if __name__ == "__main__":
    extract = {"pdfplumber": pdfplumber_text_and_tables, "pdfium": pdfium_text}[sys.argv[1]]
    for file in sorted(Path(sys.argv[2]).rglob("*.pdf")):
        try:
            extract(file)
        except Exception as error:
            print(f"{sys.argv[1]} failed on {file.name}: {error!r}", file=sys.stderr)
