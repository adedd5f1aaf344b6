"""Reads a JSON file that a user names, and that may have been through an editor or a shell's redirection."""

from __future__ import annotations

import json
import stat
from pathlib import Path

from auditor.errors import UsageError


def read_json(path: Path, what: str) -> object:
    """None for a file with nothing in it. `what` names it in a message, as in "the decisions file"."""
    try:
        if not stat.S_ISREG(path.stat().st_mode):  # Opening a pipe would wait for ever.
            raise UsageError(f"cannot read {what} {path}: it is not an ordinary file")
        data = path.read_bytes()
        text = data.decode(json.detect_encoding(data))
        return json.loads(text) if text.strip() else None
    except FileNotFoundError:
        cause = "there is no such file"
    except OSError as error:
        cause = error.strerror or str(error)
    except UnicodeError:
        cause = "it is not text in UTF-8 or UTF-16. Save it as UTF-8"
    except json.JSONDecodeError as error:
        reason = error.msg.removesuffix(" at").removesuffix(" starting")
        cause = f"it is not valid JSON at line {error.lineno}, column {error.colno} ({reason})"
    except UsageError:
        raise
    except (ValueError, RecursionError, MemoryError):
        cause = "it is too large or too deeply nested"
    raise UsageError(f"cannot read {what} {path}: {cause}")
