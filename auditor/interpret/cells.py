"""What one cell of a table holds."""

from __future__ import annotations

import re
from functools import lru_cache

from auditor.normalize.quantity import NUMBER
from auditor.normalize.units import UNIT

_SIGNED = rf"[-+]?{NUMBER}"
_REST = re.compile(
    rf"\^\S{{1,6}}|{_SIGNED}(?:\s{{0,2}}{UNIT})?|{UNIT}|\b(?:to|of|limit|max|x|note|peak|avg?)\b|[\W_]", re.I
)
_FIRST = re.compile(r"[\s<>≤≥=~≈*(\[±+-]{0,5}\.?\d")
_FAILS = re.compile(
    r"(?i)\W*(?:fail\w*|no|not (?:compl|exempt|exclu|met)\w*|non.?compl\w*|exceed\w*|(?:SAR )?(?:test\w* )?required)\W*"
)
_PASSES = re.compile(
    r"(?i)\W*(?:pass\w*|p|comp[il]\w+|yes|ok|exempt\w*|exclu[ds]\w*|meets?|met"
    r"|conform\w*|satisf\w+|not required|true|no SAR.{0,14})\W*"
)


@lru_cache(maxsize=8192)
def is_figure(cell: str) -> bool:
    """Whether it holds numbers, with their units, and nothing else."""
    return len(cell) < 70 and bool(_FIRST.match(cell)) and not cell.startswith("802.1") and not _REST.sub("", cell)


def verdict_in(cell: str) -> bool | None:
    """True for a pass and False for a fail."""
    cell = cell.replace("\n", "") if " " not in cell else " ".join(cell.split())
    return False if _FAILS.fullmatch(cell) else True if _PASSES.fullmatch(cell) else None
