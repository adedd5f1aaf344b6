"""Prints the dependencies in pyproject.toml, and those of the extras named, each pinned to its lowest version."""

import re
import sys
import tomllib
from pathlib import Path


def pinned(requirement: str) -> str:
    found = re.fullmatch(r"([\w.\[\],-]+) *>= *([\w.]+)[^;]*(;.*)?", requirement)
    if found is None:
        sys.exit(f"pyproject.toml gives no lowest version for {requirement}")
    return f"{found[1]}=={found[2]}{found[3] or ''}"


if __name__ == "__main__":
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [requirement for extra in sys.argv[1:] for requirement in project["optional-dependencies"][extra]]
    print(*map(pinned, [*project["dependencies"], *extras]), sep="\n")
