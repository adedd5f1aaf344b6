"""What became of a figure that should follow from others."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from auditor.facts.roles import Basis
from auditor.facts.route import Route


@dataclass(frozen=True, slots=True)
class Cause:
    """A usual slip that gives the printed figure."""

    text: str = ""
    rule: str = ""
    """The rule to blame, where that is not the figure's own."""


@dataclass(frozen=True, slots=True)
class Confirmed:
    route: Route
    basis: Basis
    nearly: bool = False
    """It is off by no more than the rounding of an intermediate value that is not printed."""
    declared: Route | None = None
    """What the declared figures give, where only the arithmetic printed for it bears it out."""


@dataclass(frozen=True, slots=True)
class Differs:
    route: Route
    basis: Basis
    cause: Cause


class Doubt(Enum):
    """Why a figure is undecided."""

    NO_ROUTE = "its inputs were not found"
    NOT_CLAIMED = "nothing says that it must follow from the others"
    ASSUMED = "an input is not stated"
    AMBIGUOUS = "its inputs can be read in more than one way"
    UNREAD = "it may rest on something that was not read"
    CHANCE = "another reading agrees, in too few digits to prove it"
    NO_ROW_FITS = "no row fits, so the table may have been misread"
    ABSURD = "it is so far off that it may have been misread"


@dataclass(frozen=True, slots=True)
class Undecided:
    route: Route | None
    doubt: Doubt


Outcome = Confirmed | Differs | Undecided
