"""A file's bytes to pages: decides which pages are parsed, and which need OCR."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from auditor.extract import ocr, rival_tables, second_engine
from auditor.extract.layout import lay_out
from auditor.extract.page import Block, Marks, Page, Table
from auditor.extract.pdf import PageError, Pdf
from auditor.facts.calculation import Gap
from auditor.normalize.glyphs import plain
from auditor.normalize.text import Box
from auditor.read.sift import SHORT, Sieve, is_garbled, speaks_of_exposure

DPI, CLOSER_DPI = 200, 300
MAX_OCR_PAGES = 40
_FEW_GLYPHS = 40
_RESULTS_FOLLOW = re.compile(r"(?i)result|calculat|evaluation|assessment|\bMPE\b|summary|\btable\b")
_NO_RESULTS_FOLLOW = re.compile(
    r"(?i)limit|formula|equation|photo|set.?up|sign|approved|threshold|method|report|standard|="
)


def _shapes(blocks: list[Block]) -> list[tuple[int, int]]:
    return [(len(block.rows), len(block.rows[0])) for block in blocks if isinstance(block, Table) and block.ruled]


class PdfReader:
    def __init__(self, pdf: Pdf, use_ocr: bool) -> None:
        self.pdf, self.use_ocr = pdf, use_ocr
        self.pages: list[Page] = []
        self.marks: dict[int, Marks] = {}
        self.problems: dict[int, str] = {}
        self.recognised: dict[int, list[Box] | None] = {}
        """The pages that were read by OCR: their pictures, or None for the whole page."""

    @property
    def gaps(self) -> list[Gap]:
        return [Gap(number, reason) for number, reason in self.problems.items()]

    def read(self, everything: bool = False) -> None:
        """Most files of a filing evaluate nothing, so no page is parsed before there is a sign that this one does."""
        sieve = Sieve(self.pdf.count)
        sieve.may_evaluate = everything
        blind: dict[int, str] = {}
        waiting: list[Page] = []
        for number in range(1, self.pdf.count + 1):
            page = Page(number, "")
            self.pages.append(page)
            with self._noting_damage(number):
                if why := self._why_blind(page):
                    blind[number] = why
                elif not page.blocks and sieve.wants(number, page.text):
                    waiting.append(page)
            if sieve.may_evaluate:
                self._parse_all(waiting)
        mostly_blind = 2 * len(blind) >= len(self.pages)
        may_be_unseen = blind or self.pdf.count < 3 or self._has_a_picture_on_topic(waiting)
        if mostly_blind or (sieve.last_cue > 0 and may_be_unseen):
            self._parse_all(waiting)
        for number, why in blind.items():
            if self._may_hold_results(number, mostly_blind=mostly_blind):
                self._recognise(number, None, why)

    @contextmanager
    def _noting_damage(self, number: int) -> Iterator[None]:
        try:
            yield
        except PageError as error:
            self.problems[number] = str(error)

    def _why_blind(self, page: Page) -> str:
        """Reads the page's text, and says why that is of no use, if it is not."""
        text = self.pdf.text(page.number)
        page.text = plain(text).replace("\r\n", "\n")
        if is_garbled(text):
            return "" if self._second_opinion(page) else "its fonts map to no letters"
        is_picture = len(text) < 4 * _FEW_GLYPHS and self._is_picture(page.number, len(text.strip()))
        return "it is a picture with no text" if is_picture else ""

    def _parse_all(self, waiting: list[Page]) -> None:
        """Last first, since those pages are still open."""
        while waiting:
            page = waiting.pop()
            with self._noting_damage(page.number):
                self._parse(page, self.pdf.marks(page.number))

    def _has_a_picture_on_topic(self, waiting: list[Page]) -> bool:
        """The only sign of an evaluation may be in a pasted table."""
        on_topic = (page.number for page in waiting if speaks_of_exposure(page.text))
        return any(box[2] - box[0] > 200 for number in on_topic for box in self.pdf.pictures(number))

    def _may_hold_results(self, number: int, *, mostly_blind: bool) -> bool:
        """Whether a page with no text is worth OCR. A photograph or a quoted table of limits is not."""
        if re.search(r"(?i)limits?\W*$", self.pages[number - 1].text):
            return False
        before = "".join(page.text[-300:] for page in self.pages[max(number - 2, 0) : number])
        if mostly_blind or re.search(r"(?i)photo|appendix|annex", before):
            return mostly_blind
        near = self.pages if self.pdf.count <= SHORT else self.pages[max(number - 2, 0) : number - 1]
        return any(page.blocks and speaks_of_exposure(page.text) for page in near)

    def _parse(self, page: Page, marks: Marks) -> None:
        self.marks[page.number] = marks
        page.blocks = lay_out(marks)

    def _second_opinion(self, page: Page) -> bool:
        words = second_engine.words_of(self.pdf.data, self.pdf.password, page.number) if self.pdf.count <= SHORT else []
        text = " ".join(word.text for word in words)
        if len(text) < _FEW_GLYPHS or is_garbled(text):
            return False
        marks = self.pdf.drawings(page.number)
        marks.words, page.text = words, text
        self._parse(page, marks)
        return True

    def _is_picture(self, number: int, glyphs: int) -> bool:
        """A scan, perhaps with a stamp of real text on it, or text that was turned into outlines."""
        area = sum((x1 - x0) * (bottom - top) for x0, top, x1, bottom in self.pdf.pictures(number))
        return area > 300_000 or (glyphs < _FEW_GLYPHS and (area > 15_000 or self.pdf.object_count(number) > 100))

    def read_pictures(self, pages_with_results: set[int]) -> bool:
        """Reads the pictures that may be a pasted table of results, and says whether there were any."""
        if not any(speaks_of_exposure(page.text) for page in self.pages if page.blocks):
            return False
        repeated = Counter(tuple(round(x) for x in box) for marks in self.marks.values() for box in marks.pictures)
        before = len(self.recognised)
        for number, marks in list(self.marks.items()):
            page = self.pages[number - 1]
            if self.pdf.count > SHORT and not speaks_of_exposure(page.text):
                continue
            boxes = []
            for box in marks.pictures:
                above = " ".join([line.text.string for line in page.lines if line.bottom <= box[1] + 6][-2:])[-140:]
                announced = _RESULTS_FOLLOW.search(above) and (
                    re.search(r"(?i)result", above) or not _NO_RESULTS_FOLLOW.search(above)
                )
                wanted = (announced and number not in pages_with_results) or (
                    not pages_with_results and "photo" not in above.lower()
                )
                overprinted = sum(box[0] < word.x < box[2] and box[1] < word.y < box[3] for word in marks.words) > 5
                if (
                    wanted
                    and box[2] - box[0] > 200
                    and box[3] - box[1] > 24
                    and not overprinted
                    and repeated[tuple(round(x) for x in box)] < 2
                ):
                    boxes.append(box)
            if boxes and number not in self.recognised:
                self._recognise(number, boxes, "it has a picture that may hold results")
        return len(self.recognised) > before

    def rival_pages(self, numbers: set[int]) -> list[Page] | None:
        """The pages, with these ones laid out by the rival table finder. None where that finds no other tables."""
        pages, changed = list(self.pages), False
        for number in (numbers & self.marks.keys()) - self.recognised.keys() - self.problems.keys():
            page, marks = self.pages[number - 1], rival_tables.with_rules_mended(self.marks[number])
            if marks and _shapes(blocks := lay_out(marks)) != _shapes(page.blocks):
                pages[number - 1], changed = Page(number, page.text, blocks), True
        return pages if changed else None

    def read_closer(self, numbers: set[int]) -> None:
        for number in numbers & self.recognised.keys():
            self._recognise(number, self.recognised[number], "", CLOSER_DPI)

    def _recognise(self, number: int, boxes: list[Box] | None, why: str, dpi: int = DPI) -> None:
        if not self.use_ocr or not ocr.available():
            remedy = f"to read it, install OCR with: {ocr.INSTALL}" if not ocr.available() else "OCR is turned off"
            self.problems[number] = f"the page was not read in full: {why}; {remedy}"
            return
        if number not in self.recognised and len(self.recognised) >= MAX_OCR_PAGES:
            self.problems[number] = f"the page was not read: {why}, and OCR stops after {MAX_OCR_PAGES} pages of a file"
            return
        page, typed = self.pages[number - 1], self.marks.get(number)
        try:
            seen = ocr.read_page(self.pdf, number, dpi, typed.frame.turn if boxes and typed else None)
        except PageError as error:
            self.problems[number] = f"the page was not read: {error}"
            return
        self.recognised[number] = boxes
        if boxes and typed:
            inside = [w for w in seen.words if any(b[0] < w.x < b[2] and b[1] < w.y < b[3] for b in boxes)]
            seen = Marks(typed.frame, typed.words + inside, seen.across, seen.down)
        page.blocks = lay_out(seen)
        page.text = "\n".join(line.text.string for line in page.lines)
