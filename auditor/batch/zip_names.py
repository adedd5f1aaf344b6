"""The names of an archive's members, which older zip programs store in a code page that they do not name."""

from __future__ import annotations

import re
import struct
import zlib
from collections.abc import Sequence
from zipfile import ZipInfo

from auditor.batch.code_pages import likeliest

_UTF8_FLAG = 0x800
_UNICODE_PATH = 0x7075
_BY_CHANCE = re.compile("[\u0100-\u07ff]")
"""What two bytes of a Chinese or Korean name become when they happen to be valid UTF-8."""


def member_names(members: Sequence[ZipInfo]) -> list[str]:
    """One program wrote them all, so the names that declare no encoding are taken to share one."""
    stored = [_stored(member) for member in members]
    undeclared = [name for name in stored if isinstance(name, bytes)]
    if all(_as_utf8(name) is not None for name in undeclared):
        encoding, legacy = "utf-8", set(undeclared)
    else:
        legacy = {name for name in undeclared if not _is_surely_utf8(name)}
        encoding = likeliest(sorted(legacy))
    names = (
        name if isinstance(name, str) else name.decode(encoding if name in legacy else "utf-8", "replace")
        for name in stored
    )
    return [name.partition("\0")[0] for name in names]


def _stored(member: ZipInfo) -> str | bytes:
    """The name where its encoding is certain, and otherwise its bytes."""
    # Not `filename`: on Windows that has a slash in place of each 0x5C, which can be half of a character.
    name = member.orig_filename
    if member.flag_bits & _UTF8_FLAG:
        return name
    raw = name.encode("cp437")
    return _unicode_path(member.extra, raw) or (name if raw.isascii() else raw)


def _unicode_path(extra: bytes, raw: bytes) -> str | None:
    """Info-ZIP's field. Its checksum is of the plain name, and fails if another program has renamed the member."""
    opening = struct.pack("<BL", 1, zlib.crc32(raw))
    at = 0
    while at + 4 <= len(extra):
        kind, size = struct.unpack_from("<HH", extra, at)
        field = extra[at + 4 : at + 4 + size]
        if kind == _UNICODE_PATH and field.startswith(opening):
            return _as_utf8(field.removeprefix(opening))
        at += 4 + size
    return None


def _is_surely_utf8(raw: bytes) -> bool:
    name = _as_utf8(raw)
    return name is not None and not _BY_CHANCE.search(name)


def _as_utf8(raw: bytes) -> str | None:
    try:
        return raw.decode()
    except UnicodeDecodeError:
        return None
