"""What a report says, whichever layout it said it in."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum

from auditor.interpret.subject import Subject
from auditor.normalize.quantity import Quantity
from auditor.normalize.term import Term
from auditor.normalize.units import DB, GHZ, PERCENT, Dimension, Unit
from auditor.normalize.working import pretty
from auditor.regulations.model import Band, Law, Levels, Regime
from auditor.results import Place, Region, Unchecked


class Role(Enum):
    """In the order in which figures derive from each other."""

    FREQUENCY = "frequency"
    CHANNEL = "channel"
    DISTANCE = "distance"
    TEST_DISTANCE = "test distance"
    MEASURED_FIELD = "measured field"
    TOLERANCE = "tolerance"
    LOSS = "loss"
    DUTY = "duty"
    CHAINS = "chains"
    GAIN = "gain"
    POWER = "power"
    EIRP = "eirp"
    ERP = "erp"
    COMPARED = "compared power"
    LIMIT = "limit"
    FIELD = "field-strength"
    DENSITY = "power-density"
    SAFE_DISTANCE = "safe-distance"
    SAR_VALUE = "sar-value"
    RATIO = "ratio"
    MAX_GAIN = "maximum gain"
    MARGIN = "margin"
    SUM = "sum"
    VERDICT = "verdict"
    IGNORE = "ignore"

    __hash__ = object.__hash__  # Enum's own is a Python call


POWERS = (Role.POWER, Role.EIRP, Role.ERP, Role.COMPARED)
RESULTS = (Role.FIELD, Role.DENSITY, Role.SAFE_DISTANCE, Role.SAR_VALUE, Role.SUM)
ABSURD_DBM = 130
"""A power above this is some other figure that has slipped under the wrong header."""
GENERAL_INPUTS = (Role.FREQUENCY, Role.DISTANCE, Role.TOLERANCE, Role.LOSS, Role.DUTY, Role.CHAINS, Role.GAIN)


@dataclass(slots=True, eq=False)
class Value:
    """A printed figure with its meaning."""

    role: Role
    quantity: Quantity
    unit: Unit
    label: str = ""
    tags: frozenset[str] = frozenset()
    """What its label says beyond its role: see `vocabulary`."""
    column: object = None
    """The same for the figures that one spreadsheet column gave."""
    origin: str = "row"
    guessed: bool = False
    """Its role or unit is not printed, so it counts only where arithmetic confirms it."""
    twin: Value | None = None
    """The same figure, printed beside it in another unit."""
    worked: tuple[Term, ...] = ()
    """Readings of the arithmetic printed for it, in the units of its operands."""
    regime: Regime | None = None
    tier: str | None = None
    subject: Subject = field(default_factory=Subject)
    order: int = 0
    """The index of its line or table in the document."""
    _term: Term | None = None

    def relabel(self, unit: Unit) -> None:
        self.unit, self._term = unit, None

    def pair_with(self, earlier: Value) -> None:
        """Two figures for one quantity. The linear one is taken to derive from the one in decibels."""
        if self.unit.decibels and not earlier.unit.decibels and not earlier.twin and not earlier.worked:
            earlier.twin, self.twin = self, None
        else:
            self.twin = earlier

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def number(self) -> float:
        """In its own unit. For 17±1 it is the top, 18."""
        q = self.quantity
        if q.tolerance is None or self.role not in (*POWERS, Role.MEASURED_FIELD):
            return q.number
        if q.tolerance_unit is PERCENT:
            return self.unit.from_base(self.unit.to_base(q.number) * (1 + q.tolerance / 100))
        if q.tolerance_unit is DB and not self.unit.decibels:
            return q.number * DB.to_base(q.tolerance)
        return q.number + q.tolerance

    @property
    def base(self) -> float:
        return self.term.value

    @property
    def upper(self) -> float | None:
        """The far end of a range, in base units."""
        return self.unit.to_base(self.quantity.upper) if self.quantity.upper else None

    @property
    def shown(self) -> str:
        text = " ".join(self.quantity.text.split())
        return text if self.unit.name in ("numeric", "") or text[-1].isalpha() else f"{text} {pretty(self.unit.name)}"

    @property
    def nominal(self) -> bool:
        """Whether it is a frequency that names a band, as "2.4 GHz" and "900 MHz" do."""
        q = self.quantity
        return q.upper is None and (q.step >= 0.1 if self.unit is GHZ else q.number % 50 == 0 and q.number < 2000)

    @property
    def term(self) -> Term:
        """In base units, with the interval that its rounding stands for."""
        if self._term is None:
            half, number = self._half_step(), self.number
            leaf = Term(number, number - half, number + half, self.shown)
            leaf.source = self
            self._term = leaf.convert("to-base", self.unit)
        return self._term

    def _half_step(self) -> float:
        q = self.quantity
        if self.role is Role.FREQUENCY:
            return (
                min(q.number * 0.035, 0.1 if self.unit is GHZ else 30) if self.nominal else q.step / 2 * (not q.whole)
            )
        if self.role in (Role.DISTANCE, Role.TEST_DISTANCE, Role.CHAINS, Role.TOLERANCE) or q.tolerance is not None:
            return 0
        if self.role in (Role.LIMIT, Role.DUTY) and len(f"{q.number:g}".strip("0.")) == 1:
            return q.step / 2 if self.role is Role.LIMIT and f"{q.number:g}".strip("0.") not in "1235" else 0
        declared = self.role in (Role.GAIN, Role.POWER, Role.LOSS, Role.DUTY) or self.unit.decibels
        return 0 if q.whole and declared else q.step / 2


@dataclass(slots=True)
class Setting:
    """The rules under which a calculation is made."""

    regimes: tuple[Regime, ...]
    """Those that may apply, likeliest first."""
    tiers: tuple[str, ...]
    regime_assumed: bool = False
    tier_assumed: bool = False
    text: str = ""
    """The words that lead up to it, which name its procedure."""


@dataclass(slots=True, eq=False)
class Record:
    """One calculation: a row of a table, a column of a transposed one, a sheet, or a paragraph of working."""

    label: str
    values: list[Value]
    group: object
    """The same for records that were computed alike."""
    order: int
    subject: Subject
    prose: bool = False
    inferred: bool = False
    """Its layout was pieced together, so a mismatch may be a misreading."""
    other_method: bool = False
    """It may rest on a model that is not recomputed."""
    garbled: str = ""
    """What stands where its result should be."""
    unknown: int = 0
    """Figures in it that were given no role."""
    verdict: tuple[bool, str, Place] | None = None
    context: dict[Role, list[Value]] = field(default_factory=dict)
    """What is stated elsewhere and may apply to it, likeliest first."""
    setting: Setting = field(default_factory=lambda: Setting((), ()))
    compared: list[Value] = field(default_factory=list)
    """The powers that it holds against an exemption threshold."""

    def own(self, *roles: Role) -> list[Value]:
        return [value for value in self.values if value.role in roles]

    def find(self, role: Role) -> list[Value]:
        """Its own figures in this role, or else those of its context. Running text may mean either."""
        own = self.own(role)
        if self.prose and role in (*POWERS, Role.GAIN, Role.LOSS) and any("listed" in v.tags for v in own):
            return own[::-1]  # a sheet does not borrow from the sheet before it
        if self.prose:
            own += [v for v in self.own(Role.SAFE_DISTANCE) if "vague" in v.tags] if role is Role.DISTANCE else []
            return own[::-1] + self.context.get(role, [])
        return own if any("unlabelled" not in value.tags for value in own) else own + self.context.get(role, [])

    @property
    def page(self) -> int:
        return self.values[-1].quantity.page


@dataclass(frozen=True, slots=True)
class QuotedCell:
    """A cell of a limits table that the report quotes, and that is not the regulation's."""

    stated: str
    expected: str
    column: str
    band: Band
    levels: Levels
    place: Place
    law: Law | None = None
    doubtful: bool = False
    """A lost glyph, OCR or an unconfirmed source could explain it."""


@dataclass(frozen=True, slots=True)
class Constant:
    """A constant in a printed formula, with the one that the report's own units call for."""

    stated: str
    expected: str
    formula: str
    why: str
    place: Place
    ocr: bool = False


@dataclass(slots=True)
class Document:
    records: list[Record] = field(default_factory=list)
    declared: list[Value] = field(default_factory=list)
    """Inputs stated outside any results table."""
    quoted: list[QuotedCell] = field(default_factory=list)
    constants: list[Constant] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    fcc_id: str | None = None
    editions: dict[str, str] = field(default_factory=dict)
    """By the key of the regime."""
    claims_pass: bool = False
    mobile: bool = False
    reflection: bool = False
    """It speaks of ground reflection, so a factor of 2.56 or 4 may be in its results."""
    wrong_procedure: tuple[str, Place] | None = None
    """A citation of D04 alone, in a report that goes on to use D01's formula."""
