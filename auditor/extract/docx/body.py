"""A draft's XML to sections of paragraphs, tables and exhibits, each with its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from auditor.errors import UnreadableError
from auditor.extract.docx.elements import Element, attribute, children, content, find, is_gone, is_on, name_of, value
from auditor.extract.docx.grids import Grids
from auditor.extract.docx.model import Exhibit, Item, PageBreak, Paragraph, Section, text_of
from auditor.extract.docx.numbering import Numbering
from auditor.extract.docx.package import Parts, parts_of
from auditor.extract.docx.runs import Inline
from auditor.extract.docx.styles import Styles, style_of
from auditor.results import Place

_BLOCKS = ("w:p", "w:tbl", "w:altChunk")
_LONGEST_RUNNING = 1500


@dataclass(slots=True)
class _Holder:
    """A cell or a note, whose paragraphs share one place."""

    place: Place
    length: int = 0


class _Reader:
    def __init__(self, parts: Parts, styles: Styles) -> None:
        self._styles = styles
        self._numbering = Numbering(parts.by_kind.get("numbering"), styles)
        self._grids = Grids()
        self._paragraphs = 0
        self._notes = {
            (kind, attribute(note, "w:id")): note
            for kind in ("footnote", "endnote")
            for note in children(parts.by_kind.get(f"{kind}s"), f"w:{kind}")
        }
        self._referred: list[tuple[str, str | None]] = []
        self._noted: Counter[str] = Counter()

    def items(self, blocks: Iterable[Element], holder: _Holder | None = None) -> list[Item]:
        items: list[Item] = []
        for group in self._joined(blocks):
            if name_of(group[0]) == "w:p":
                items += self._paragraph(group, holder)
            elif name_of(group[0]) == "w:tbl":
                items += filter(None, [self._grids.grid(group[0], self._held)])
            else:  # a file that Word merges in when it opens the draft
                items.append(Exhibit("embedded file", place=self._last_place(holder)))
            if holder is None:
                items += self._notes_so_far()
        return items

    def _held(self, element: Element, place: Place) -> list[Item]:
        return self.items(content(element, _BLOCKS), _Holder(place))

    def _joined(self, blocks: Iterable[Element]) -> Iterator[list[Element]]:
        """Each block by itself, but a paragraph whose mark is deleted or hidden runs on into the next."""
        waiting: list[Element] = []
        for block in blocks:
            if name_of(block) != "w:p":
                yield from filter(None, (waiting, [block]))
                waiting = []
                continue
            waiting.append(block)
            mark = find(block, "w:pPr/w:rPr")
            if not is_gone(mark) and not self._styles.look(mark, style_of(block)).hidden:
                yield waiting
                waiting = []
        if waiting:
            yield waiting

    def _paragraph(self, group: list[Element], holder: _Holder | None) -> Iterator[Item]:
        inline = Inline(self._styles)
        for element in group:
            inline.add(element)
        if False in inline.breaks or is_on(self._styles.of_paragraph(group[-1]).get("w:pageBreakBefore")):
            yield PageBreak()
        text = self._labelled(inline.text, group[-1], holder)
        yield Paragraph(text, self._place(text, holder), self._styles.is_heading(group[-1]))
        yield from (replace(exhibit, place=self._last_place(holder)) for exhibit in inline.exhibits)
        self._referred += inline.notes
        for box in inline.boxes:
            yield from self.items(content(box, _BLOCKS), holder)
        if True in inline.breaks:
            yield PageBreak()

    def _labelled(self, text: str, paragraph: Element, holder: _Holder | None) -> str:
        """In a cell, a list's number would pass for the cell's figure, so only a heading gets it."""
        label = self._numbering.label(paragraph)
        wanted = label and text.strip() and (holder is None or self._styles.is_heading(paragraph))
        return f"{label} {text.lstrip()}" if wanted else text

    def _place(self, text: str, holder: _Holder | None) -> Place:
        if holder is None:
            self._paragraphs += bool(text.strip())
            return Place(0, paragraph=self._paragraphs, span=(0, len(text)))
        start = holder.length
        holder.length += len(text) + 1
        return replace(holder.place, span=(start, start + len(text)))

    def _last_place(self, holder: _Holder | None) -> Place:
        return holder.place if holder else Place(0, paragraph=self._paragraphs or None)

    def _notes_so_far(self) -> Iterator[Item]:
        """A note follows the paragraph or table that refers to it, and is read once."""
        referred, self._referred = self._referred, []
        for key in referred:
            if (note := self._notes.pop(key, None)) is not None:
                self._noted[key[0]] += 1
                yield from self._held(note, Place(0, note=f"{key[0]} {self._noted[key[0]]}"))


class _Running:
    """Headers and footers. Is shown the sections in order, since each keeps those that it does not replace."""

    def __init__(self, parts: Parts, styles: Styles) -> None:
        self._parts, self._reader = parts, _Reader(parts, styles)
        self._facing = is_on(find(parts.by_kind.get("settings"), "w:evenAndOddHeaders"))
        self._current: dict[tuple[str, str], str] = {}
        self._texts: dict[Element | None, str] = {}

    def _text(self, part: Element | None) -> str:
        if part not in self._texts:
            self._texts[part] = text_of(self._reader.items(content(part, _BLOCKS)))[:_LONGEST_RUNNING]
        return self._texts[part]

    def of(self, section: Element | None) -> str:
        """A template may keep a first-page header that is switched off, with an earlier product's name in it."""
        for kind in ("w:headerReference", "w:footerReference"):
            for reference in children(section, kind):
                part = self._parts.by_id.get(attribute(reference, "r:id") or "")
                self._current[kind, attribute(reference, "w:type") or "default"] = self._text(part)
        shown = {"default": True, "first": is_on(find(section, "w:titlePg")), "even": self._facing}
        return "\n".join(text for (_, pages), text in self._current.items() if shown.get(pages) and text)


def _split(body: Element) -> Iterator[tuple[list[Element], Element | None]]:
    """The blocks of each section, with its properties, which its last paragraph carries."""
    blocks: list[Element] = []
    for block in content(body, _BLOCKS):
        blocks.append(block)
        properties = find(block, "w:pPr/w:sectPr")
        if properties is not None and not is_gone(find(block, "w:pPr/w:rPr")):
            yield blocks, properties
            blocks = []
    yield blocks, find(body, "w:sectPr")


def sections_of(data: bytes) -> list[Section]:
    parts = parts_of(data)
    styles = Styles(parts.by_kind.get("styles"))
    reader, running = _Reader(parts, styles), _Running(parts, styles)
    sections = []
    try:
        for blocks, properties in _split(parts.body):
            opening: list[Item] = [] if value(properties, "w:type") == "continuous" else [PageBreak()]
            sections.append(Section(opening + reader.items(blocks), running.of(properties)))
    except RecursionError:
        raise UnreadableError("the Word document is nested too deeply to be read: save it as PDF") from None
    return sections
