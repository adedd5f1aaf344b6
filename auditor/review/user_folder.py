"""Where a reviewer's decisions and labels are kept when no files are named for them."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from auditor.output.files import prepare_folder


def user_file(name: str) -> Path:
    folder = _data_folder() / "mpe-audit"
    prepare_folder(folder)
    return folder / name


def _data_folder() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    elif sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support"
    else:
        return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")
