"""What a PDF may hold, told from its bytes where asking PDFium would mean loading or drawing every page."""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterator

_STREAM = re.compile(rb".{0,400}?stream\r?\n", re.DOTALL)
_LAYER_OFF = re.compile(rb"/(?:OFF(?!\s*\[\s*\])|A(?:ny|ll)Off|VE\b)")
_A_FILE = re.compile(rb"\s*<<|\s+\d+\s+\d+\s+R")
_MOST_UNPACKED = 50_000_000


def _after(name: bytes, pattern: re.Pattern[bytes], data: bytes) -> Iterator[int]:
    """Where each match that follows `name` ends. A plain search is several times faster than a pattern's."""
    at = -1
    while (at := data.find(name, at + 1)) >= 0:
        if found := pattern.match(data, at + len(name)):
            yield found.end()


def _packed_objects(data: bytes) -> Iterator[bytes | None]:
    """Each object stream, unpacked. None stands for the rest, once one is encrypted, damaged or too large."""
    room = _MOST_UNPACKED
    for start in _after(b"/ObjStm", _STREAM, data):
        stream = zlib.decompressobj()
        try:
            objects = stream.decompress(data[start : data.find(b"endstream", start)], room)
        except zlib.error:
            objects = b""
        room -= len(objects)
        if not stream.eof or not room:
            yield None
            return
        yield objects


def may_have_a_layer_off(data: bytes) -> bool:
    if any(objects is None or _LAYER_OFF.search(objects) for objects in _packed_objects(data)):
        return True
    return b"/OCProperties" in data and bool(_LAYER_OFF.search(data))


def may_have_files(data: bytes) -> bool:
    """Whether anything names an embedded file. Where that is encrypted, the file's own stream still gives it away."""
    if any(_after(b"/EF", _A_FILE, data)):
        return True
    for objects in _packed_objects(data):
        if objects is None:
            return any(sign in data for sign in (b"/EmbeddedFile", b"/Params", b"/application#2"))
        if any(_after(b"/EF", _A_FILE, objects)):
            return True
    return False
