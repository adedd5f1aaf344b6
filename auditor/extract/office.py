"""Tells a Word draft from the other files of an office suite, and says what to do with those."""

from __future__ import annotations

from pathlib import PurePosixPath

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
"""The container of .doc and .xls, and of any Office file that has a password."""
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_OLD_WORD = "a Word 97-2003 document"
_KINDS = {
    **dict.fromkeys((".doc", ".dot"), _OLD_WORD),
    **dict.fromkeys((".rtf", ".odt", ".pages", ".wps", ".wpd"), "in a word processor's format other than .docx"),
    **dict.fromkeys((".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".numbers", ".csv"), "a spreadsheet"),
    **dict.fromkeys((".ppt", ".pptx", ".odp"), "a presentation"),
}
_LONGEST_LOCK = 1024


def _path(name: str) -> PurePosixPath:
    return PurePosixPath(name.lower().replace("\\", "/"))


def is_draft(name: str, data: bytes) -> bool:
    """A zip package that is named .docx, or that holds a Word document under a name of no other kind."""
    suffix = _path(name).suffix
    return data.startswith(_ZIP) and (suffix == ".docx" or (suffix not in _KINDS and b"word/document" in data))


def _kind(suffix: str, data: bytes) -> str | None:
    """A .docx may be an older file that was only renamed."""
    if suffix == ".docx" and data.startswith(_COMPOUND):
        return f"{_OLD_WORD} under another name"
    if suffix == ".docx" and data.startswith(b"{\\rtf"):
        return "an RTF document under another name"
    return _KINDS.get(suffix)


def refusal(name: str, data: bytes) -> str | None:
    """Why an office file that is no draft cannot be read. None for a file of any other kind."""
    path = _path(name)
    if path.name.startswith("~$") and len(data) < _LONGEST_LOCK:
        return "the file is the lock that Word keeps beside an open document: give the document itself"
    if path.suffix not in _KINDS and data.startswith(_COMPOUND) and _ENCRYPTED in data:
        return "the document is protected by a password: save a copy without one, or save it as PDF"
    if kind := _kind(path.suffix, data):
        return f"the file is {kind}, which is not read: save it as PDF or .docx"
    return None
