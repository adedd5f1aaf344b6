"""A report converted to text or Markdown."""

from __future__ import annotations

import codecs
import re

from auditor.errors import UnreadableError
from auditor.extract.layout import with_aligned_tables
from auditor.extract.lines import chunk_of
from auditor.extract.markup import unmarked
from auditor.extract.page import Block, Line, Page, Table
from auditor.normalize.glyphs import plain
from auditor.normalize.text import Frame, Text, Word

MAX_BYTES = 20_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_DIVIDER = re.compile(r"[-=_|:+\s]*")
_LOST_SQUARE = re.compile(r"/ ?c?m(?= |$)|[fm\d](?= \))")
_HTML_TABLE = re.compile(r"<table\b.{0,500000}?</table>", re.IGNORECASE | re.DOTALL)


def decode(data: bytes) -> str:
    if len(data) > MAX_BYTES:
        raise UnreadableError(f"the text file is over the limit of {MAX_BYTES // 1_000_000} MB")
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and data[:2000].count(0) > len(data[:2000]) / 4:
        encodings = ["utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        text = text.rstrip("\0\x1a")
        if len(re.findall(r"[\x00-\x08\x0e-\x1a]", text[:5000])) > len(text[:5000]) / 50:
            break
        return text
    raise UnreadableError("the file is not text in UTF-8, UTF-16 or Windows-1252: save it again as UTF-8")


def _words(text: str, column: int, row: int, frame: Frame) -> Text:
    found = re.finditer(r"\S+", text)
    return chunk_of([Word(m[0], column + m.start(), row, column + m.end(), row + 1, frame) for m in found])


def _line(text: str, row: int, frame: Frame) -> Line:
    chunks = [_words(m[0], m.start(), row, frame) for m in re.finditer(r"\S+(?: \S+)*", text.expandtabs())]
    return Line(chunks, row, row + 1)


def _delimiter(text: str, before: str | None) -> str | None:
    pipes = len(re.findall(r"\|", re.sub(r"\|[EH]\|", "", text)))
    if pipes >= 2 or (pipes and before == "|"):
        return "|"
    if text.count("\t") == 1 and len(re.findall(r"\S {2,}\S", text)) > 1:
        return None  # a stray tab in a line that is aligned with spaces
    return "\t" if "\t" in text.strip() or (before == "\t" and "\t" in text) else None


def _cells(text: str, delimiter: str, row: int, frame: Frame) -> list[Text]:
    if delimiter == "|":
        text = re.sub(r"\\\||\|([EH])\|", lambda m: m[1] or "", text).strip().removeprefix("|").removesuffix("|")
    cells, column = [], 0
    for part in text.split(delimiter):
        cells.append(_words(part, column, row, frame))
        column += len(part) + 4
    return cells


def _table(rows: list[list[Text]]) -> Table:
    width = max(len(row) for row in rows)
    lines = []
    for row in rows:
        chunks = [cell for cell in row if cell.words]
        lines.append(Line(chunks, chunks[0].words[0].top, chunks[0].words[0].bottom))
    return Table([row + [Text() for _ in range(width - len(row))] for row in rows], lines, ruled=False)


def _tabbed(found: re.Match[str]) -> str:
    """An HTML table as tab-separated rows on as many lines as it had. Merged cells are left empty, as converters do."""
    rows: list[str] = []
    held: dict[int, int] = {}
    for row in re.split(r"(?i)<tr\b", found[0])[1:]:
        cells: list[str] = []
        for cell in re.split(r"(?i)<t[dh]\b", row)[1:]:
            while held.get(len(cells), 0) > len(rows):
                cells.append("")
            attributes, _, content = cell.partition(">")
            spans = {
                name.lower(): min(int(n), 50) for name, n in re.findall(r"(?i)(col|row)span=\W?(\d{1,4})", attributes)
            }
            for part in [" ".join(content.split())] + [""] * (spans.get("col", 1) - 1):
                held[len(cells)] = len(rows) + spans.get("row", 1)
                cells.append(part)
        rows.append("\t".join(cells))
    return "\n".join(rows) + "\n" * max(found[0].count("\n") - len(rows) + 1, 0)


def _with_squares_rejoined(text: str) -> str:
    """Puts back a raised 2 that the conversion floated onto a line above, or left on a line of its own."""
    lines = text.split("\n")
    for at, line in enumerate(lines):
        for two in re.finditer(r"(?<!\S)(?<!\S )2(?! ?\S)", line) if len(line) < 400 and "\t" not in line else ():
            for below in range(at + 1, min(at + 3, len(lines))):
                gaps = [gap for gap in _LOST_SQUARE.finditer(lines[below]) if abs(gap.end() - two.start()) < 4]
                if gaps:
                    cut = gaps[0].end()
                    lines[below] = lines[below][:cut] + "²" + lines[below][cut + 1 :]
                    lines[at] = lines[at][: two.start()] + " " + lines[at][two.end() :]
                    break
    return re.sub(
        r"(/ ?c?m)(\n{1,2})2(\n{1,2}[).,]|(?=\n))",
        lambda m: f"{m[1]}²{m[3].strip()}{m[2]}" + "\n" * m[3].count("\n"),
        "\n".join(lines),
    )


def text_pages(text: str) -> list[Page]:
    pages = []
    row = 1
    for number, sheet in enumerate(_HTML_TABLE.sub(_tabbed, re.sub(r"\r\n?", "\n", text)).rstrip().split("\f"), 1):
        frame = Frame(number, typed=True)
        items: list[Block] = []
        rows: list[list[Text]] = []
        delimiter = None
        lines = [plain(unmarked(line)) for line in _with_squares_rejoined(sheet).split("\n")]
        for at, line in enumerate([*lines, ""], row):
            if line.strip() and _DIVIDER.fullmatch(line) and len(line.strip()) > 2:
                continue
            now = _delimiter(line, delimiter)
            if rows and now != delimiter:
                items.append(_table(rows))
                rows = []
            delimiter = now
            if not now and line.strip():
                items.append(_line(line, at, frame))
            elif now and (cells := _cells(line, now, at, frame)) and any(cell.words for cell in cells):
                rows.append(cells)
        row += len(lines) - 1
        pages.append(Page(number, "\n".join(lines), with_aligned_tables(items)))
    return pages
