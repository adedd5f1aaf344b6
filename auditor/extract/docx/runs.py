"""A paragraph's runs to its text. A raised run becomes ^2 on the word before it, as on a PDF's page."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import groupby

from auditor.extract.docx import shapes
from auditor.extract.docx.elements import Element, attribute, content, find, name_of
from auditor.extract.docx.equations import linear
from auditor.extract.docx.fields import UNREAD, Fields
from auditor.extract.docx.model import Exhibit
from auditor.extract.docx.styles import Look, Styles, style_of
from auditor.extract.docx.symbols import shown, symbol
from auditor.extract.lines import raised
from auditor.normalize.glyphs import plain

_GLYPHS = {"w:tab": "\t", "w:ptab": "\t", "w:cr": "\n", "w:noBreakHyphen": "-"}
_SHAPES = ("w:drawing", "w:pict", "w:object")
_NOTES = {"w:footnoteReference": "footnote", "w:endnoteReference": "endnote"}
_IN_A_RUN = {"w:t", "w:sym", "w:br", "w:fldChar", "w:instrText", *_GLYPHS, *_SHAPES, *_NOTES}
_LEAST_LIFT = 4
"""Half points. Less is a nudge to line something up."""
_LONGEST_LIFTED = 6
_LOOSE_ENDS = re.compile(rf"(?m)^ *{UNREAD}[ {UNREAD}]*|{UNREAD}[ {UNREAD}]*$")


@dataclass(slots=True)
class Inline:
    """All that a paragraph holds. It is shown several where the marks between them are deleted."""

    styles: Styles
    pieces: list[tuple[str, str]] = field(default_factory=list)
    """Each with its `Look.script`."""
    exhibits: list[Exhibit] = field(default_factory=list)
    boxes: list[Element] = field(default_factory=list)
    notes: list[tuple[str, str | None]] = field(default_factory=list)
    """The kind and id of each note referred to. Its mark is left out, since it would read as a power."""
    breaks: set[bool] = field(default_factory=set)
    """For each page break, whether it comes after some text."""
    _fields: Fields = field(default_factory=Fields)
    _baseline: int = 0

    def add(self, paragraph: Element) -> None:
        style = style_of(paragraph)
        for element in content(paragraph, ("w:r", "m:oMath", "m:oMathPara")):
            if name_of(element) == "w:r":
                look = self.styles.look(find(element, "w:rPr"), style)
                for child in content(element, _IN_A_RUN):
                    self._child(child, look)
            else:
                equations = [element] if name_of(element) == "m:oMath" else content(element, ("m:oMath",))
                self._write("\n".join(map(linear, equations)), "")

    def _child(self, element: Element, look: Look) -> None:
        name = name_of(element)
        if name == "w:instrText":
            self._fields.instruct(element.text or "")
        elif name == "w:fldChar":  # a hidden mark still opens or closes its field
            text = self._fields.mark(element)
            self._write("" if look.absent else text, look.script)
        elif not look.absent:
            self._visible(name, element, look)

    def _visible(self, name: str, element: Element, look: Look) -> None:
        if name == "w:t":
            text = shown(re.sub(r"[\r\n]", " ", element.text or ""), look.font)
            self._write(text, self._script(text, look))
        elif name == "w:sym":
            self._write(symbol(element), look.script)
        elif name in _SHAPES:
            self._shape(element)
        elif name in _NOTES:
            self.notes.append((_NOTES[name], attribute(element, "w:id")))
        else:
            if attribute(element, "w:type") == "page":
                self.breaks.add(bool(self.pieces))
            self._write(_GLYPHS.get(name, "\n"), "")

    def _script(self, text: str, look: Look) -> str:
        """A few glyphs that are lifted above the text before them are raised too. A whole line that is, is not."""
        if self.pieces and look.lift - self._baseline >= _LEAST_LIFT and len(text.strip()) <= _LONGEST_LIFTED:
            return "superscript"
        self._baseline = look.lift
        return look.script

    def _shape(self, shape: Element) -> None:
        if shapes.is_hidden(shape):
            return
        self.boxes += shapes.text_boxes(shape)
        if exhibit := shapes.exhibit_of(shape):
            self.exhibits.append(exhibit)
            self._write(UNREAD if shapes.is_inline(shape) else "", "")

    def _write(self, text: str, script: str) -> None:
        if text and self._fields.shows(text):
            self.pieces.append((text, script))

    @property
    def text(self) -> str:
        """Word splits runs anywhere, even inside a number, so those alike are put together first."""
        line, was_plain = "", True
        for script, alike in groupby(self.pieces, key=lambda piece: piece[1]):
            text = plain("".join(piece[0] for piece in alike))
            if script == "superscript" and text.strip() and line.rstrip(" ")[-1:].strip():
                line = line.rstrip(" ") + raised(text.strip()) + text[len(text.rstrip()) :]
            else:
                apart = line[-1:].isdigit() and text[:1].isdigit() and (script or not was_plain)
                line += f" {text}" if apart else text
            was_plain = not script
        return _LOOSE_ENDS.sub("", line).strip("\n").rstrip(" ")
