"""What is kept of a run beside its reports, so that a stored audit can be understood and repeated."""

from __future__ import annotations

from dataclasses import dataclass

from auditor.version import __version__


@dataclass(frozen=True, slots=True)
class Choice:
    """An option that changed what a run reports. Every output shows each one as a line."""

    name: str
    """As on the command line, without the dashes."""
    value: str
    """Empty for an option that takes none."""
    effect: str
    """What it did, as a phrase."""


@dataclass(frozen=True, slots=True)
class PassedOver:
    """The files in folders and archives that are of no kind that is audited."""

    count: int = 0
    files: tuple[str, ...] = ()
    """The names of the first ones. There may be fewer than `count`."""
    kinds: tuple[tuple[str, int], ...] = ()
    """How many had each extension, commonest first."""


@dataclass(frozen=True, slots=True)
class RunRecord:
    """How a run was made. It never holds a password."""

    options: tuple[Choice, ...] = ()
    """Empty where all had their defaults."""
    passed_over: PassedOver = PassedOver()
    version: str = __version__
    unpaired_old: tuple[str, ...] = ()
    """Under `compare`, the old files that no file of this run is a revision of."""
    unpaired_new: tuple[str, ...] = ()
    """Under `compare`, the files of this run for which no old revision was found."""
