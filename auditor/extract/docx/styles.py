"""A property of a paragraph or a run: its own, or else that of its styles."""

from __future__ import annotations

from dataclasses import dataclass

from auditor.extract.docx.elements import Element, attribute, children, find, is_on, name_of, value, whole

_DEEPEST = 30
"""Styles based on styles. A loop of them ends here too."""
_BODY_LEVEL = 9


@dataclass(frozen=True, slots=True)
class Look:
    """What changes the meaning of a run's text."""

    hidden: bool
    struck: bool
    script: str
    """Either "superscript", "subscript" or empty."""
    lift: int
    """Half points above the baseline."""
    font: str

    @property
    def absent(self) -> bool:
        return self.hidden or self.struck


class Styles:
    def __init__(self, root: Element | None) -> None:
        self._styles = {attribute(style, "w:styleId"): style for style in children(root, "w:style")}
        self._known: dict[tuple[str | None, str], dict[str, Element]] = {}

    def _inherited(self, name: str | None, group: str) -> dict[str, Element]:
        """A style's "w:rPr" or "w:pPr" by name, with those of the styles that it is based on."""
        if (name, group) not in self._known:
            found: dict[str, Element] = {}
            base = name
            for _ in range(_DEEPEST):
                if base is None or base not in self._styles:
                    break
                found = _named(find(self._styles[base], group)) | found
                base = value(self._styles[base], "w:basedOn")
            self._known[name, group] = found
        return self._known[name, group]

    def of_paragraph(self, paragraph: Element) -> dict[str, Element]:
        return self._inherited(style_of(paragraph), "w:pPr") | _named(find(paragraph, "w:pPr"))

    def is_heading(self, paragraph: Element) -> bool:
        level = attribute(self.of_paragraph(paragraph).get("w:outlineLvl"), "w:val")
        return whole(level, _BODY_LEVEL) < _BODY_LEVEL

    def look(self, properties: Element | None, paragraph_style: str | None) -> Look:
        """`properties` is the "w:rPr" of a run, or of a paragraph's mark."""
        own = _named(properties)
        character_style = attribute(own.get("w:rStyle"), "w:val")
        found = self._inherited(paragraph_style, "w:rPr") | self._inherited(character_style, "w:rPr") | own
        script = attribute(found.get("w:vertAlign"), "w:val") or ""
        return Look(
            is_on(found.get("w:vanish")),
            is_on(found.get("w:strike")) or is_on(found.get("w:dstrike")),
            script if script in ("superscript", "subscript") else "",
            whole(attribute(found.get("w:position"), "w:val")),
            attribute(found.get("w:rFonts"), "w:ascii") or "",
        )


def style_of(paragraph: Element) -> str | None:
    return value(paragraph, "w:pPr/w:pStyle")


def _named(properties: Element | None) -> dict[str, Element]:
    return {} if properties is None else {name_of(each): each for each in properties}
