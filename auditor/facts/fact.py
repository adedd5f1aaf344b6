"""A printed figure in its surroundings, and the same figure once it has a meaning."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field

from auditor.facts.roles import POWERS, Basis, Origin, Role, Sense, Strength
from auditor.facts.subject import Subject
from auditor.normalize.term import Term
from auditor.normalize.tokens import Figure, PlusMinus, Range
from auditor.normalize.units import DB, GHZ, NUMERIC, PERCENT, Dimension, Unit
from auditor.normalize.working import pretty
from auditor.regulations.model import Regime

_EXACT = (
    Role.DIAMETER,
    Role.HEIGHT,
    Role.BEAMWIDTH,
    Role.DISTANCE,
    Role.TEST_DISTANCE,
    Role.CHAINS,
    Role.SLOTS,
    Role.TOLERANCE,
    Role.REFLECTION,
)
_DECLARED = (Role.GAIN, Role.POWER, Role.LOSS, Role.DUTY, Role.OPERAND)
_LOW_END = (Role.FREQUENCY, Role.DISTANCE, Role.TEST_DISTANCE, Role.LOSS, Role.CHANNEL)


@dataclass(slots=True, eq=False)
class Mention:
    figure: Figure
    origin: Origin
    position: int
    """Its column, or its place in the passage."""
    subject: Subject = field(default_factory=Subject)
    sentence: int = 0
    twin: Mention | None = None
    """The figure just before it, of which it is a restatement in another unit."""
    worked: tuple[Term, ...] = ()
    """Readings of the arithmetic that is printed for it. The source of each leaf is an operand's `Figure`."""
    computed: bool = False
    """Whether a formula is printed for it, readable or not."""
    its_value: bool = True
    """Whether it is given as the value of its label. False for a bare number that merely stands after some words."""
    lead: str = ""
    """In running text, the words that its line or its chain of equals signs starts with."""
    heading: str = ""
    """In a table, the header of its column."""
    compared: Mention | None = None
    """The figure that is said to be under it, as the 2.39 of "2.39 mW < 4 mW" is."""


@dataclass(frozen=True, slots=True)
class Meaning:
    """A role and a unit, as a cue proposes them for a whole column."""

    role: Role
    unit: Unit
    strength: Strength
    cue: str
    """Why, in a few words."""


@dataclass(slots=True, eq=False)
class Fact:
    mention: Mention
    meaning: Meaning
    senses: frozenset[Sense]
    """What its label says beyond its role."""
    basis: Basis
    column: Hashable
    """The same for the figures that one spreadsheet column gave."""
    label: str = ""
    regime: Regime | None = None
    tier: str | None = None
    unit_is_printed: bool = True
    subheader: str = ""
    """The antenna or edge that its column is for, under a header that it shares with other columns."""
    role: Role = field(init=False)
    unit: Unit = field(init=False)
    figure: Figure = field(init=False)
    dimension: Dimension = field(init=False)
    position: int = field(init=False)
    number: float = field(init=False)
    """In its own unit, at the end that gives more exposure: 18 for a power of 17±1 or 16~18."""
    _term: Term | None = None

    def __post_init__(self) -> None:
        self.role, self.unit, self.figure = self.meaning.role, self.meaning.unit, self.mention.figure
        self.dimension, self.position = self.unit.dimension, self.mention.position
        figure = self.figure
        if isinstance(figure, PlusMinus) and (self.role in POWERS or self.role is Role.MEASURED_FIELD):
            self.number = _top(figure, self.unit)
        else:
            self.number = figure.low if self.role in _LOW_END else figure.high

    def __repr__(self) -> str:
        return f"Fact({self.role.value} {self.shown})"

    def is_twin_of(self, other: Fact) -> bool:
        return self.mention.twin is other.mention or other.mention.twin is self.mention

    @property
    def base(self) -> float:
        return self.term.value

    @property
    def span(self) -> tuple[float, float]:
        """Both ends, in base units."""
        return self.unit.to_base(self.figure.low), self.unit.to_base(self.figure.high)

    @property
    def shown(self) -> str:
        text = " ".join(self.figure.text.split())
        bare = self.unit is NUMERIC or not self.unit.name or text[-1].isalpha()
        return text if bare else f"{text} {pretty(self.unit.name)}"

    @property
    def nominal(self) -> bool:
        """Whether it is a frequency that names a band, as "2.4 GHz" and "900 MHz" do."""
        if isinstance(self.figure, Range):
            return False
        return self.figure.step >= 0.1 if self.unit is GHZ else self.number % 50 == 0 and self.number < 2000

    @property
    def term(self) -> Term:
        """In base units, with the interval that its rounding stands for."""
        if self._term is None:
            half = self._half_step()
            leaf = Term(self.number, self.number - half, self.number + half, self.shown)
            leaf.source = self
            self._term = leaf.convert("to-base", self.unit)
        return self._term

    @property
    def leaf(self) -> Term:
        """In its own unit."""
        return self.term.args[0]

    def _half_step(self) -> float:
        """Nought for what is chosen and not rounded: a distance, a count, a whole number of decibels."""
        figure = self.figure
        if self.role is Role.FREQUENCY and self.nominal:
            return min(self.number * 0.035, 0.1 if self.unit is GHZ else 30)
        if self.role in _EXACT or isinstance(figure, PlusMinus | Range):
            return 0
        if self.role in (Role.LIMIT, Role.DUTY) and len(digit := f"{self.number:g}".strip("0.")) == 1:
            return (
                figure.step / 2
                if self.role is Role.LIMIT and digit not in ("135" if figure.digits > 1 else "1235")
                else 0
            )
        chosen = self.role in _DECLARED or self.role is Role.FREQUENCY or self.unit.decibels
        return 0 if figure.whole and chosen else figure.step / 2


def _top(figure: PlusMinus, unit: Unit) -> float:
    if figure.tolerance_unit is PERCENT:
        return unit.from_base(unit.to_base(figure.high) * (1 + figure.tolerance / 100))
    if figure.tolerance_unit is DB and not unit.decibels:
        return figure.high * DB.to_base(figure.tolerance)
    return figure.high + figure.tolerance
