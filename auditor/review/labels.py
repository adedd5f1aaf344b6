"""Edits a labels file, and leaves its other entries, its comments and its encoding as they are."""

from __future__ import annotations

import codecs
from pathlib import Path

import tomlkit

from auditor.errors import UsageError
from auditor.output.files import cannot_write, write_whole
from auditor.read.taught import TEACHABLE, Taught, contains, load_labels

_NEW = "# What a lab's headings mean. mpe-audit reads this file with --labels.\n[labels]\n"
_ENCODINGS = {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16", codecs.BOM_UTF8: "utf-8-sig"}


def taught(path: Path) -> Taught:
    """The file is made when the first label is corrected."""
    return load_labels(path) if path.exists() else ()


def teach(path: Path, label: str, role: str | None) -> Taught:
    """Gives `label` a role, or with None takes its entry out. Returns all that the file then holds."""
    if not label.strip():
        raise UsageError("Give the words of the heading.")
    if role is not None and role not in TEACHABLE:
        raise UsageError(f"A heading cannot be given the role {role!r}.")
    # The file is read anew, since it may have been edited by hand. One that is no longer valid is left alone.
    same = [entry for entry, _ in taught(path) if contains(entry, label) and contains(label, entry)]
    try:
        data = path.read_bytes() if path.exists() else _NEW.encode()
        encoding = next((name for mark, name in _ENCODINGS.items() if data.startswith(mark)), "utf-8")
        document = tomlkit.parse(data.decode(encoding))
        entries = document.setdefault("labels", {})
        for entry in same or [label]:
            if role is None:
                entries.pop(entry, None)
            else:
                entries[entry] = role
        text = document.as_string()
        if "labels" not in tomlkit.parse(text):  # A file of dotted keys has lost its last.
            text += "\n[labels]\n"
        write_whole(path, text.encode(encoding))
    except OSError as error:
        raise UsageError(cannot_write(path, error)) from None
    return load_labels(path)
