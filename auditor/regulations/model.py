"""The shape of a regime's data. A new regime is one more `Regime`, listed in `regimes`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from math import inf

from auditor.normalize.term import Term
from auditor.normalize.units import MW_CM2, Dimension, Unit

GENERAL, OCCUPATIONAL = "general", "occupational"
Law = tuple[float, float]
"""(c, e) for c × f^e, with f in MHz."""


def evaluate(law: Law, frequency: Term) -> Term:
    c, e = law
    if e == 1 and c < 0.1 and abs(1 / c - round(1 / c)) < 1e-6:
        return frequency / round(1 / c)
    return Term(c) if e == 0 else c / frequency**-e if e < 0 else c * (frequency if e == 1 else frequency**e)


@dataclass(frozen=True, slots=True)
class Band:
    low: float
    high: float
    electric: Law | None
    magnetic: Law | None
    density: Law | None
    minutes: float | None = None
    flux: Law | None = None

    def law(self, dimension: Dimension) -> Law | None:
        laws = {Dimension.E_FIELD: self.electric, Dimension.H_FIELD: self.magnetic, Dimension.DENSITY: self.density}
        return laws.get(dimension)


@dataclass(frozen=True, slots=True)
class Levels:
    """One tier of one edition's table of limits."""

    tier: str
    reference: str
    bands: tuple[Band, ...]
    density_unit: Unit = MW_CM2
    unconfirmed: tuple[Dimension, ...] = ()
    """Columns for which no source was seen. They ground a note at most."""
    confirmed_parts: tuple[tuple[Dimension, float, float], ...] = ()
    """The frequencies at which such a column was confirmed after all."""
    cue: str = ""
    """A pattern for what a report must say, in lower case, before these levels apply to it."""

    @property
    def name(self) -> str:
        return f"the {self.tier} limit"

    def confirms(self, dimension: Dimension, mhz: float) -> bool:
        in_part = any(each is dimension and low <= mhz <= high for each, low, high in self.confirmed_parts)
        return in_part or dimension not in self.unconfirmed

    def limit(self, dimension: Dimension, frequency: Term) -> Term | None:
        """In base units. On the edge between two bands, the stricter."""
        laws = [band.law(dimension) for band in self.bands if band.low <= frequency.value <= band.high]
        term = min((evaluate(law, frequency) for law in laws if law), key=lambda term: term.value, default=None)
        return (
            term * self.density_unit.scale
            if term and dimension is Dimension.DENSITY and self.density_unit.scale != 1
            else term
        )

    def strictest(self, dimension: Dimension, low: Term, high: Term) -> Term | None:
        edges = [Term(band.low) for band in self.bands if low.value < band.low < high.value]
        limits = [limit for f in (low, high, *edges) if (limit := self.limit(dimension, f))]
        return min(limits, key=lambda term: term.value, default=None)


class Bounded(Enum):
    """A quantity that a threshold may be on."""

    POWER = "available power"
    ERP = "ERP"
    EIRP = "EIRP"


LIMBS = r"limb|extremit|wrist|ankle|10.?g\b"
WORKERS = r"occupation|(?<!un)(?<!un.)controlled (?:use|exp|env)|\bworkers?\b"


@dataclass(frozen=True, slots=True)
class Multiple:
    factor: float
    cues: tuple[str, ...]
    """Patterns for what a report must say, and not deny, before it may use the factor."""


@dataclass(frozen=True, slots=True)
class Threshold:
    """A power at or under which no evaluation is needed."""

    name: str
    reference: str
    procedure: str
    """Thresholds of one procedure are alternatives, of which a report may use any."""
    cue: str
    """A pattern for how a report says that it uses this threshold."""
    milliwatts: Callable[[Term, Term], Term | None]
    """Of frequency and distance. It may go on beyond `frequencies` and `distances`, as a lab's spreadsheet does."""
    bounds: tuple[Bounded, ...]
    """The greatest of these must not exceed it. With none, either the conducted or the radiated power will do."""
    bounds_if_mobile: tuple[Bounded, ...] = ()
    """What it is on instead from 20 cm outwards."""
    needs: str = "fd"
    """Which of frequency and distance it depends on."""
    frequencies: tuple[float, float] = (0, inf)
    distances: tuple[float, float] = (0, inf)
    """Where it holds, in MHz and cm."""
    far_field_only: bool = False
    may_be_summed: bool = True
    """Whether it may be a term of a sum with other thresholds."""
    multiples: tuple[Multiple, ...] = ()
    rule: str = "exemption"
    is_confirmed: Callable[[float, float], bool] = lambda _mhz, _cm: True

    def holds(self, mhz: float, cm: float) -> bool:
        return self.frequencies[0] <= mhz <= self.frequencies[1] and self.distances[0] <= cm <= self.distances[1]


@dataclass(frozen=True, slots=True)
class Regime:
    key: str
    name: str
    cites: str
    """A pattern for its standards."""
    named: str
    """A pattern for its name in a header or a row."""
    levels: tuple[Levels, ...]
    thresholds: tuple[Threshold, ...] = ()
    editions: Mapping[str, str] = field(default_factory=dict)
    """Pattern to the name of an edition, for the output."""
