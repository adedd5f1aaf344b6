"""How a run is carried out, and the checking of what a user asks for."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from auditor.errors import UsageError
from auditor.options import EXPOSURES, REGIMES, Options

TIMEOUT = 600.0
"""Seconds for one file: enough for as many pages as OCR will read."""
MAX_MEMORY = 4096
"""Megabytes for one worker."""

Word = TypeVar("Word", bound=str)


@dataclass(frozen=True, slots=True)
class Settings:
    """Unlike `Options`, none of these changes what a finished audit says."""

    jobs: int | None = None
    """None for one worker a core, or for as many as a cluster has."""
    timeout: float = TIMEOUT
    max_memory: int = MAX_MEMORY
    cache: Path | None = None
    scheduler: str | None = None
    function: str = "auditor.pipeline:audit_bytes"
    """What workers call for each file. It is named, so that only they import it."""

    def __post_init__(self) -> None:
        if self.jobs is not None and self.jobs < 1:
            raise UsageError(f"jobs must be 1 or more, not {self.jobs}")
        if not 0 < self.timeout <= 1_000_000:
            raise UsageError(f"the timeout must be above 0 and at most 1,000,000 seconds, not {self.timeout:g}")
        if self.scheduler is not None and not self.scheduler.strip():
            raise UsageError("the scheduler's address is empty")
        if not 100 <= self.max_memory <= 100_000_000:
            raise UsageError(f"the memory limit is in megabytes, from 100 to 100,000,000, not {self.max_memory}")


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def one_of(word: str, choices: Sequence[Word], what: str) -> Word:
    """The choice that `word` names, in any letter case."""
    typed = word.strip().lower()
    for choice in choices:
        if choice == typed:
            return choice
    import difflib

    close = difflib.get_close_matches(typed, choices, n=1)
    hint = f"Did you mean {close[0]}? " if close else ""
    raise UsageError(f"there is no {what} {word!r}. {hint}Choose from: {', '.join(choices)}")


def rule_names(given: str | Iterable[str]) -> tuple[str, ...]:
    """The rules named, one to an item or separated by commas."""
    items = [given] if isinstance(given, str) else given
    words = [word for item in items for word in item.replace(",", " ").split()]
    if not words:
        return ()
    from auditor.checks.catalog import RULES

    return tuple(sorted({one_of(word, list(RULES), "rule") for word in words}))


def require_filing_for_its_rules(options: Options) -> None:
    """Asked for alone, a rule that never runs would make every report look clean."""
    if options.select and not options.filing and all(rule.startswith("filing-") for rule in options.select):
        raise UsageError(f"{options.select[0]} is checked only under --filing (filing=True in Python): add that")


def checked_options(
    *,
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    tolerance: float = 0.0,
    regime: str | None = None,
    exposure: str | None = None,
    password: str | None = None,
    ocr: bool = True,
    labels: str | os.PathLike[str] | None = None,
    debug: bool = False,
    filing: bool = False,
) -> Options:
    """`Options` from what a user typed, or a `UsageError` that says what is wrong with it."""
    if not (math.isfinite(tolerance) and tolerance >= 0):
        raise UsageError(f"the tolerance must be 0 percent or more, not {tolerance:g}")
    taught: tuple[tuple[str, str], ...] = ()
    if labels is not None:
        from auditor.read.taught import load_labels

        taught = load_labels(Path(labels))
    return Options(
        select=rule_names(select),
        ignore=rule_names(ignore),
        tolerance=float(tolerance),
        regime=None if regime is None else one_of(regime, REGIMES, "regime"),
        exposure=None if exposure is None else one_of(exposure, EXPOSURES, "exposure class"),
        password=password or None,
        ocr=ocr,
        labels=taught,
        debug=debug,
        filing=filing,
    )
