"""pdfplumber's reading of a page, for fonts that PDFium cannot map to letters and pdfminer sometimes can."""

from __future__ import annotations

import io
import logging

from auditor.normalize.glyphs import plain
from auditor.normalize.text import Frame, Word


def words_of(data: bytes, password: str | None, number: int, scale: float = 1) -> list[Word]:
    """The upright words of an unrotated page. Empty where pdfplumber fails too."""
    import pdfplumber

    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    frame = Frame(number, scale=scale)
    try:
        with pdfplumber.open(io.BytesIO(data), password=password, pages=[number]) as pdf:
            page = pdf.pages[0]
            found = [] if page.rotation else page.dedupe_chars().extract_words(extra_attrs=["size"])
            height = float(page.height)
    except Exception:  # pdfminer raises a dozen unrelated kinds on a damaged file
        return []
    return [
        Word(
            plain(word["text"]),
            *frame.upright(word["x0"], height - word["bottom"], word["x1"], height - word["top"]),
            frame,
        )
        for word in found
        if word["upright"] and plain(word["text"])
    ]
