"""A file's bytes to pages: decides which pages are parsed, and which need OCR."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from operator import attrgetter

from auditor.errors import PageError
from auditor.extract import ocr, rival_tables, second_engine
from auditor.extract.boxes import area, box_of, coincide, holds
from auditor.extract.entries import with_entries
from auditor.extract.layout import lay_out
from auditor.extract.page import Block, Marks, Page, Table
from auditor.extract.pdf import Pdf
from auditor.facts.calculation import Gap
from auditor.normalize.glyphs import plain
from auditor.normalize.text import Box
from auditor.read.sift import SHORT, Sieve, is_garbled, may_bear_on_a_finding, speaks_of_exposure

DPI, CLOSER_DPI = 200, 300
MAX_OCR_PAGES = 40
_FEW_GLYPHS = 40
_RESULTS_FOLLOW = re.compile(r"(?i)result|calculat|evaluation|assessment|\bMPE\b|summary|\btable\b")
_NO_RESULTS_FOLLOW = re.compile(
    r"(?i)limit|formula|equation|photo|set.?up|sign|approved|threshold|method|report|standard|="
)


def _shapes(blocks: list[Block]) -> list[tuple[int, int]]:
    return [(len(block.rows), len(block.rows[0])) for block in blocks if isinstance(block, Table) and block.ruled]


def _is_a_scan(marks: Marks) -> bool:
    return len(marks.scanned) > len(marks.words)


def _text_of(page: Page) -> str:
    return "\n".join(line.text.string for line in page.lines)


def _rounded(box: Box) -> tuple[int, ...]:
    return tuple(round(x) for x in box)


def _may_be_a_table(picture: Box, marks: Marks) -> bool:
    """Whether a picture that is not yet read is large enough, and no mere ground for typed words."""
    if picture[2] - picture[0] <= 200 or picture[3] - picture[1] <= 24 or picture in marks.unread:
        return False
    return sum(holds(picture, box_of(word)) for word in marks.words) <= 5


def _is_announced(picture: Box, page: Page, pages_with_results: set[int]) -> bool:
    """Whether the lines above a picture promise results that the page lacks, or the report has none elsewhere."""
    above = " ".join([line.text.string for line in page.lines if line.bottom <= picture[1] + 6][-2:])[-140:]
    if not pages_with_results and "photo" not in above.lower():
        return True
    promised = _RESULTS_FOLLOW.search(above) and ("result" in above.lower() or not _NO_RESULTS_FOLLOW.search(above))
    return bool(promised) and page.number not in pages_with_results


def _pasted_tables(pictures: list[Box], marks: Marks, page: Page, pages_with_results: set[int]) -> list[Box]:
    return [box for box in pictures if _may_be_a_table(box, marks) and _is_announced(box, page, pages_with_results)]


def _with_pictures_read(typed: Marks, seen: Marks, pictures: list[Box]) -> Marks:
    inside = [word for word in seen.words if any(holds(box, box_of(word)) for box in pictures)]
    new = [word for word in inside if not any(coincide(box_of(word), box_of(each)) for each in typed.words)]
    return Marks(typed.frame, typed.words + new, seen.across, seen.down)


class PdfReader:
    def __init__(self, pdf: Pdf, use_ocr: bool) -> None:
        self.pdf, self.use_ocr = pdf, use_ocr
        self.pages: list[Page] = []
        self.marks: dict[int, Marks] = {}
        """Those of the pages that were parsed."""
        self._seen: dict[int, Marks] = {}
        self.problems: dict[int, str] = {}
        self.recognised: dict[int, list[Box] | None] = {}
        """The pages that were read by OCR: their pictures, or None for the whole page."""
        self.hearsay: set[int] = set()
        """The scans that, for want of OCR, have only the words of their scanner."""

    @property
    def gaps(self) -> list[Gap]:
        return [Gap(number, reason) for number, reason in self.problems.items()]

    @property
    def whole_scans(self) -> set[int]:
        """The pages that have little but a scanner's words."""
        return {number for number in self.hearsay if _is_a_scan(self.marks[number])}

    def read(self, everything: bool = False) -> None:
        """Most files of a filing evaluate nothing, so no page is parsed before there is a sign that this one does."""
        sieve = Sieve(self.pdf.count)
        sieve.may_evaluate = everything
        blind: dict[int, str] = {}
        waiting: list[Page] = []
        scans: list[Page] = []
        for number in range(1, self.pdf.count + 1):
            page = Page(number, "")
            self.pages.append(page)
            with self._noting_damage(number):
                if why := self._why_blind(page):
                    blind[number] = why
                elif not page.blocks and sieve.wants(number, page.text):
                    waiting.append(page)
                if not why and self.pdf.count <= SHORT and self._is_a_searchable_scan(number):
                    scans.append(page)
            if sieve.may_evaluate:
                self._parse_all(waiting)
        mostly_blind = 2 * (len(blind) + len(scans)) >= len(self.pages)
        may_be_unseen = blind or scans or self.pdf.count < 3 or self._has_a_picture_on_topic(waiting)
        if mostly_blind or (sieve.last_cue > 0 and may_be_unseen):
            self._parse_all(waiting)
        self._read_the_unseen(blind, scans, mostly_blind)

    def _read_the_unseen(self, blind: dict[int, str], scans: list[Page], mostly_blind: bool) -> None:
        self._parse_all([page for page in scans if self._may_hold_results(page.number, mostly_blind=mostly_blind)])
        for number, marks in sorted(self.marks.items()):
            if marks.unread:
                self._read_what_is_pictured(number, marks)
        for number, why in blind.items():
            if self._may_hold_results(number, mostly_blind=mostly_blind):
                self._recognise(number, None, why)

    def _read_what_is_pictured(self, number: int, marks: Marks) -> None:
        why = "it is a scan, and a scanner's text is no proof" if marks.scanned else "a picture covers a figure"
        self._recognise(number, None if _is_a_scan(marks) else list(marks.unread), why)
        if marks.scanned and number not in self.recognised:
            self.hearsay.add(number)

    def _is_a_searchable_scan(self, number: int) -> bool:
        return self.pdf.may_be_a_searchable_scan(number) and _is_a_scan(self._marks_of(number))

    def _marks_of(self, number: int) -> Marks:
        if number not in self._seen:
            self._seen[number] = self.pdf.marks(number, may_bear_on_a_finding)
        return self._seen[number]

    def vouch_for(self, numbers: set[int]) -> None:
        """Counts these scans as read, unless they have print that their scanner passed over."""
        for number in numbers:
            with self._noting_damage(number):
                if not self.marks[number].beneath and not self.pdf.has_print_beyond(self.marks[number]):
                    del self.problems[number]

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
        little = self.pdf.own_glyphs(page.number) < 4 * _FEW_GLYPHS
        is_picture = little and self._is_picture(page.number, len(text.strip()))
        return "it is a picture with no text" if is_picture else ""

    def _parse_all(self, waiting: list[Page]) -> None:
        """Last first, since those pages are still open."""
        while waiting:
            page = waiting.pop()
            with self._noting_damage(page.number):
                if page.number not in self.marks:
                    self._parse(page, self._marks_of(page.number))

    def parse(self, pages: list[Page]) -> None:
        """Lays out those that are not laid out yet."""
        self._parse_all([page for page in pages if not page.blocks and page.number not in self.problems])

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
        page.blocks = lay_out(replace(marks, words=marks.words + marks.scanned) if marks.scanned else marks)
        page.overprints = marks.overprints
        page.illegible = any(map(attrgetter("doubtful"), marks.words))
        if marks.altered:
            page.text = _text_of(page).replace("\t", " ")

    def _second_opinion(self, page: Page) -> bool:
        if self.pdf.count > SHORT or self._is_a_searchable_scan(page.number):
            return False
        marks = self.pdf.drawings(page.number)
        words = second_engine.words_of(self.pdf.data, self.pdf.password, page.number, marks.frame.scale)
        text = " ".join(word.text for word in words)
        if len(text) < _FEW_GLYPHS or is_garbled(text):
            return False
        marks.words, page.text = words, text
        self._parse(page, marks)
        return True

    def _is_picture(self, number: int, glyphs: int) -> bool:
        """A scan, perhaps with a stamp of real text on it, or text that was turned into outlines."""
        filled = sum(map(area, self.pdf.pictures(number)))
        return filled > 300_000 or (glyphs < _FEW_GLYPHS and (filled > 15_000 or self.pdf.object_count(number) > 100))

    def read_pictures(self, pages_with_results: set[int]) -> bool:
        """Reads the pictures that may be a pasted table of results, and says whether there were any."""
        if not any(speaks_of_exposure(page.text) for page in self.pages if page.blocks):
            return False
        repeated = Counter(_rounded(box) for marks in self.marks.values() for box in marks.pictures)
        before = dict(self.recognised)
        for number, marks in list(self.marks.items()):
            page = self.pages[number - 1]
            if _is_a_scan(marks) or (self.pdf.count > SHORT and not speaks_of_exposure(page.text)):
                continue
            single = [box for box in marks.pictures if repeated[_rounded(box)] < 2]
            if boxes := _pasted_tables(single, marks, page, pages_with_results):
                marks.unread += boxes
                self._recognise(number, list(marks.unread), "it has a picture that may hold results")
        return self.recognised != before

    def rival_pages(self, numbers: set[int]) -> list[Page] | None:
        """The pages, with these ones laid out by the rival table finder. None where that finds no other tables."""
        pages, changed = list(self.pages), False
        for number in (numbers & self.marks.keys()) - self.recognised.keys() - self.problems.keys():
            page, marks = self.pages[number - 1], rival_tables.with_rules_mended(self.marks[number])
            if marks and _shapes(blocks := lay_out(marks)) != _shapes(page.blocks):
                pages[number - 1], changed = replace(page, blocks=blocks), True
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
            seen = ocr.read_page(self.pdf, number, dpi, typed.frame if boxes and typed else None)
        except PageError as error:
            self.problems[number] = f"the page was not read: {error}"
            return
        self.recognised[number] = boxes
        if boxes and typed:
            seen = _with_pictures_read(typed, seen, boxes)
        else:
            seen.words = with_entries(seen.words, [each for each in self.pdf.entries(number) if each.text], seen.frame)
        page.blocks = lay_out(seen)
        page.text = _text_of(page)
