"""The settings that can change the result of auditing one file."""

from __future__ import annotations

from dataclasses import dataclass, field

REGIMES = ("fcc", "ised", "eu", "asnzs")
EXPOSURES = ("general", "occupational")


SUPPLIED_UNITS = {"distance": "cm", "gain": "dBi"}


@dataclass(frozen=True, slots=True)
class Supplied:
    """A figure that a reviewer gives for one file. It is used only where the report has none."""

    sha256: str
    role: str
    """One of SUPPLIED_UNITS, which has the unit of `value`."""
    value: float


@dataclass(frozen=True, slots=True)
class Options:
    select: tuple[str, ...] = ()
    """Report only these rules. Empty means all."""
    ignore: tuple[str, ...] = ()
    tolerance: float = 0.0
    """Percent allowed on top of the rounding of the printed figures."""
    regime: str | None = None
    """One of REGIMES, in place of what the report cites."""
    exposure: str | None = None
    """One of EXPOSURES, in place of what the report says."""
    password: str | None = field(default=None, repr=False)
    ocr: bool = True
    labels: tuple[tuple[str, str], ...] = ()
    """A lab's own wording as (label, role) pairs: see `auditor.read.taught`."""
    debug: bool = False
    """Keep `Report.regions`."""
    filing: bool = False
    """Keep `Report.document`, so that the documents of a filing can be compared."""
    supplied: tuple[Supplied, ...] = ()
