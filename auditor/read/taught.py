"""A user's own labels, read from a TOML file such as:

[labels]
"Sendeleistung" = "power"
"""

from __future__ import annotations

import tomllib
from pathlib import Path

from auditor.errors import UsageError

Taught = tuple[tuple[str, str], ...]
"""(label, role) pairs."""
TEACHABLE = (
    "frequency", "channel", "power", "tune-up", "tolerance", "gain", "loss", "duty", "eirp", "erp", "distance",
    "power-density", "field-strength", "safe-distance", "sar-value", "limit", "ratio", "sum", "verdict", "ignore",
)  # fmt: skip


def load_labels(path: Path) -> Taught:
    """The (label, role) pairs of a labels file, for `Options.labels`."""
    try:
        data = path.read_bytes()
        utf16 = data[:2] in (b"\xff\xfe", b"\xfe\xff")
        table = tomllib.loads(data.decode("utf-16" if utf16 else "utf-8-sig")).get("labels")
    except OSError as error:
        raise UsageError(f"cannot read the labels file {path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise UsageError(f"the labels file {path} is not UTF-8 text: save it again as UTF-8") from None
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"the labels file {path} is not valid TOML: {error}") from None
    if not isinstance(table, dict):
        raise UsageError(f"the labels file {path} has no [labels] section")
    for label, role in table.items():
        if not label.strip():
            raise UsageError(f"the labels file {path} has an empty label")
        if role not in TEACHABLE:
            raise UsageError(f"{path}: {label!r} is given the role {role!r}; the roles are {', '.join(TEACHABLE)}")
    return tuple(table.items())


def contains(label: str, phrase: str) -> bool:
    """Whatever the letter case and spaces."""
    return "".join(phrase.lower().split()) in "".join(label.lower().split())


def entry_for(label: str, entries: Taught) -> tuple[str, str] | None:
    """The longest entry that the label contains."""
    return max((entry for entry in entries if contains(label, entry[0])), key=lambda e: len(e[0]), default=None)
