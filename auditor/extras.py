"""How to install an optional library, in a form that works from any folder."""

from __future__ import annotations

import sys
from importlib.util import find_spec


def install_command(packages: str) -> str:
    """An environment that uv made has no pip."""
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return f"{python} -m pip install {packages}" if find_spec("pip") else f"uv pip install --python {python} {packages}"
