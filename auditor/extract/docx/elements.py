"""Walks WordprocessingML as it stands once every tracked change is accepted."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from functools import lru_cache

from lxml.etree import _Element

Element = _Element

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://schemas.openxmlformats.org/officeDocument/2006/math": "m",
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships": "r",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc",
    "http://schemas.openxmlformats.org/drawingml/2006/main": "a",
    "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing": "wp",
    "urn:schemas-microsoft-com:vml": "v",
    "urn:schemas-microsoft-com:office:office": "o",
}
_SPACES = {prefix: space for space, prefix in _PREFIXES.items()}
_GONE = ("w:del", "w:moveFrom")
_REMOVED_BY = {"w:tr": "w:trPr/w:del", "w:tc": "w:tcPr/w:cellDel"}


@lru_cache(maxsize=1024)
def _short(tag: str) -> str:
    space, _, local = tag[1:].partition("}")
    return f"{_PREFIXES.get(space, '')}:{local}"


@lru_cache(maxsize=1024)
def _long(name: str) -> str:
    prefix, _, local = name.partition(":")
    return f"{{{_SPACES[prefix]}}}{local}"


def name_of(element: Element) -> str:
    """Such as "w:p". Empty for an XML comment."""
    return _short(element.tag) if isinstance(element.tag, str) else ""


def find(element: Element | None, path: str) -> Element | None:
    """The first element down a path such as "w:pPr/w:numPr"."""
    for name in path.split("/"):
        if element is None:
            break
        element = next(element.iterchildren(_long(name)), None)
    return element


def children(element: Element | None, name: str) -> Iterator[Element]:
    return iter(()) if element is None else element.iterchildren(_long(name))


def attribute(element: Element | None, name: str) -> str | None:
    return None if element is None else element.get(_long(name))


def value(element: Element | None, path: str) -> str | None:
    """The `val` of the element down a path."""
    return attribute(find(element, path), "m:val" if path.startswith("m:") else "w:val")


def whole(text: str | None, default: int = 0) -> int:
    found = re.match(r"\s*(-?[0-9]{1,15})", text or "")
    return int(found[1]) if found else default


def is_on(switch: Element | None) -> bool:
    return switch is not None and attribute(switch, "w:val") not in ("0", "false", "off")


def is_gone(properties: Element | None) -> bool:
    """Whether the mark that has these properties was deleted or moved away."""
    return any(find(properties, name) is not None for name in _GONE)


def _alternative(element: Element) -> Element | None:
    """Word writes a shape twice, as a drawing and for older versions. Only an emoji is plainer in its fallback."""
    choice, fallback = find(element, "mc:Choice"), find(element, "mc:Fallback")
    return fallback if choice is None or choice.get("Requires") == "w16se" else choice


def content(element: Element | None, wanted: Container[str]) -> Iterator[Element]:
    """The outermost wanted elements, through whatever wraps them: an insertion, a link, a field, a content control."""
    for child in () if element is None else element:
        name = name_of(child)
        if name in wanted:
            if name not in _REMOVED_BY or find(child, _REMOVED_BY[name]) is None:
                yield child
        elif name == "mc:AlternateContent":
            yield from content(_alternative(child), wanted)
        elif name not in _GONE and not (name.endswith("Pr") and name.startswith(("w:", "m:"))):
            yield from content(child, wanted)
