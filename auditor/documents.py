"""What one document says about a product, kept until the rest of its filing has been read.

These records come from the workers and are stored in the cache, so they hold only plain values.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from auditor.place import Place

Kind = Literal["exhibit", "grant", "test report", "SAR report", "antenna sheet", "manual"]
Topic = Literal["transmitter", "power", "gain", "distance", "body use"]
Quantity = Literal["conducted", "ERP", "EIRP", ""]
Detector = Literal["peak", "average", ""]


@dataclass(frozen=True, slots=True)
class Signal:
    """Which transmitter something is about."""

    radios: tuple[str, ...] = ()
    """The kinds that it may be. Empty where it may be any."""
    low: float = 0.0
    high: float = 0.0
    """MHz. Both are 0 where no band is known."""
    bursty: bool = False
    """It is GSM, whose burst is several times its average over a frame."""


@dataclass(frozen=True, slots=True)
class Stated:
    """One printed figure, or for "body use" the words."""

    topic: Topic
    text: str
    unit: str
    number: float
    """In `unit`."""
    value: float
    """In mW, as a plain ratio, or in cm."""
    least: float
    most: float
    """The ends of its rounding interval."""
    place: Place
    signal: Signal = Signal()
    quantity: Quantity = ""
    detector: Detector = ""
    is_a_ceiling: bool = False
    """It is the most that is allowed, and not what the product has."""
    is_one_of_a_sweep: bool = False
    ocr: bool = False
    is_supplied: bool = False
    """A reviewer gave it, so `place` is that of the result that rests on it."""

    @property
    def shown(self) -> str:
        figure = self.text if not self.unit or self.text[-1].isalpha() else f"{self.text} {self.unit}"
        return f"{figure} (supplied by the reviewer)" if self.is_supplied else figure


@dataclass(frozen=True, slots=True)
class Evaluated:
    """One transmitter's row in an exhibit."""

    label: str
    place: Place
    signal: Signal
    regime: str
    powers: tuple[Stated, ...] = ()
    gains: tuple[Stated, ...] = ()
    distance: Stated | None = None
    share: float | None = None
    """Of its limit, where the result was decided and is said to pass."""
    sum: float | None = None
    """The highest sum of shares that it is a term of, and that is said to pass."""
    with_power: float = 1.0
    with_gain: float = 1.0
    with_distance: float = -2.0
    """The exponents by which its share follows each. 0 where it does not, or not by so simple a law."""
    is_reduced: bool = False
    """Its power or gain may rightly be less than the whole: it is one chain's, or a cable's loss is taken off."""
    solves_for_distance: bool = False
    """Its `distance` is a safe distance that it arrives at, and not one that it assumes."""


@dataclass(frozen=True, slots=True)
class Document:
    kinds: tuple[Kind, ...] = ()
    """A test report may hold the exhibit too. Empty for a letter, a label or a drawing."""
    regimes: tuple[str, ...] = ()
    """Those that it is written for. Empty where it holds for any."""
    stated: tuple[Stated, ...] = ()
    evaluated: tuple[Evaluated, ...] = ()
