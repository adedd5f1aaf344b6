"""Drawings and embedded objects: the text boxes in them, and the pictures whose content is not text."""

from __future__ import annotations

import re

from auditor.extract.docx.elements import Element, content, find, name_of, whole
from auditor.extract.docx.model import Exhibit

_EMU = 12_700
"""To a point."""
_POINTS = {"pt": 1, "in": 72, "cm": 28.35, "mm": 2.835, "px": 0.75}
_LENGTH = re.compile(r"(?<![-\w])(width|height):\s*(\d{1,6}(?:\.\d+)?)(pt|in|cm|mm|px)")
_IMAGES = ("a:blip", "v:imagedata", ":relIds", ":chart")
"""The last two are SmartArt and a chart, whose words are kept elsewhere."""


def _first(shape: Element, *names: str) -> Element | None:
    """The first of these that is the shape's own, and not inside one of its text boxes."""
    return next((each for each in content(shape, (*names, "w:txbxContent")) if name_of(each) in names), None)


def _size(shape: Element) -> tuple[float, float]:
    if (extent := _first(shape, "wp:extent")) is not None:
        return whole(extent.get("cx")) / _EMU, whole(extent.get("cy")) / _EMU
    old = _first(shape, "v:group", "v:shape", "v:rect")
    style = "" if old is None else old.get("style", "")
    lengths = {name: float(number) * _POINTS[unit] for name, number, unit in _LENGTH.findall(style)}
    return lengths.get("width", 0), lengths.get("height", 0)


def is_hidden(shape: Element) -> bool:
    properties = _first(shape, "wp:docPr")
    return properties is not None and properties.get("hidden") in ("1", "true")


def is_inline(shape: Element) -> bool:
    old = _first(shape, "v:group", "v:shape", "v:rect", "v:line")
    return find(shape, "wp:anchor") is None and (old is None or "absolute" not in old.get("style", ""))


def text_boxes(shape: Element) -> list[Element]:
    return list(content(shape, ("w:txbxContent",)))


def exhibit_of(shape: Element) -> Exhibit | None:
    """None for a line, a frame or a text box."""
    named = _first(shape, "wp:docPr", "v:shape")
    given = () if named is None else (named.get(key, "") for key in ("name", "title", "descr", "alt"))
    description = " ".join(text for text in given if "generated" not in text)  # Word's own guess is often wrong
    embedded = _first(shape, "o:OLEObject", "w:objectEmbed", "w:objectLink")
    if embedded is None:
        return None if _first(shape, *_IMAGES) is None else Exhibit("picture", *_size(shape), description)
    program = " ".join(str(text) for key, text in embedded.items() if str(key).lower().endswith("progid")).lower()
    if re.search("equation|mathtype|mathdoc", program):
        return Exhibit("equation object", *_size(shape), description)
    if re.search("pbrush|paint|picture|photo|visio", program):
        return Exhibit("picture", *_size(shape), description)
    is_a_sheet = re.search("excel|sheet|calcdoc", program)
    return Exhibit("embedded spreadsheet" if is_a_sheet else "embedded file", *_size(shape), description)
