"""pdfplumber's reading of a page, for fonts that PDFium cannot map to letters and pdfminer sometimes can."""

from __future__ import annotations

import io
import logging

from auditor.normalize.glyphs import plain
from auditor.normalize.text import Frame, Word


def words_of(data: bytes, password: str | None, number: int) -> list[Word]:
    """The upright words of an unrotated page. Empty where pdfplumber fails too."""
    import pdfplumber

    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    frame = Frame(number)
    try:
        with pdfplumber.open(io.BytesIO(data), password=password, pages=[number]) as pdf:
            page = pdf.pages[0]
            found = [] if page.rotation else page.dedupe_chars().extract_words(extra_attrs=["size"])
            height = float(page.height)
    except Exception:  # pdfminer raises a dozen unrelated kinds on a damaged file
        return []
    return [
        Word(plain(word["text"]), word["x0"], word["top"] - height, word["x1"], word["bottom"] - height, frame)
        for word in found
        if word["upright"] and plain(word["text"])
    ]
