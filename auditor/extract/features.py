"""What a PDF may hold, told from its bytes where asking PDFium would mean loading or drawing every page."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterator

_OBJECT_STREAM = re.compile(rb"/ObjStm\b.{0,400}?stream\r?\n", re.DOTALL)
_LAYER_OFF = re.compile(rb"/(?:OFF(?!\s*\[\s*\])|A(?:ny|ll)Off|VE\b)")
_MOST_UNPACKED = 50_000_000


def _packed_objects(data: bytes) -> Iterator[bytes | None]:
    """Each object stream, unpacked. None stands for the rest, once one is encrypted, damaged or too large."""
    room = _MOST_UNPACKED
    for found in _OBJECT_STREAM.finditer(data):
        stream = zlib.decompressobj()
        try:
            objects = stream.decompress(data[found.end() : data.find(b"endstream", found.end())], room)
        except zlib.error:
            objects = b""
        room -= len(objects)
        if not stream.eof or not room:
            yield None
            return
        yield objects


def may_have_a_layer_off(data: bytes) -> bool:
    if b"/OCProperties" in data and _LAYER_OFF.search(data):
        return True
    return any(objects is None or _LAYER_OFF.search(objects) for objects in _packed_objects(data))


def may_have_files_on_pages(data: bytes) -> bool:
    """A file is a stream, and so is never packed or encrypted out of sight, but it need not name its type."""
    if b"/EmbeddedFile" in data or b"/FileAttachment" in data:
        return True
    return any(b"/FileAttachment" in objects for objects in _packed_objects(data) if objects)
