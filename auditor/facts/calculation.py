"""Facts that belong together, and everything else that reading a document gives."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

from auditor.facts.fact import Fact, Mention
from auditor.facts.roles import FastEnum, Model, Role
from auditor.facts.route import Route, Routes
from auditor.facts.subject import Subject
from auditor.normalize.tokens import Figure
from auditor.normalize.units import Unit
from auditor.regulations.model import Band, Bounded, Levels, Regime
from auditor.results import Place


@dataclass(frozen=True, slots=True)
class Setting:
    """The rules under which a calculation is made."""

    regimes: tuple[Regime, ...]
    """Those that may apply, likeliest first."""
    tiers: tuple[str, ...]
    regime_assumed: bool = False
    tier_assumed: bool = False
    lead: str = ""
    """The words that lead up to it, which name its procedure."""
    tier_is_near: bool = False
    """Whether the class is named just above it."""
    forced_regime: bool = False
    """Whether the user has named the regime, which then overrides any header."""
    forced_tier: bool = False


@dataclass(frozen=True, slots=True)
class Verdict:
    passes: bool
    word: str
    place: Place
    exceeds: bool = False
    """Whether it says that a limit is exceeded. That a test is required may be a choice."""


@dataclass(slots=True, eq=False)
class Calculation:
    """A row of a table, a column of a transposed one, a sheet, or a paragraph of working."""

    label: str
    facts: list[Fact]
    subject: Subject
    setting: Setting
    block: Hashable
    """The same for the rows of one table."""
    order: int
    """The place of its block in the document."""
    running: bool = False
    """Whether its figures stand in running text, where only their order relates them, and not a row."""
    totals: bool = False
    """Whether it is the row that adds up the rows above it."""
    unknown: list[Mention] = field(default_factory=list)
    """Its figures that were given no role, and may bear on its result."""
    verdict: Verdict | None = None
    garbled: str = ""
    """What stands where its result should be."""
    regime: Regime | None = None
    """The one that its own label names."""
    tier: str | None = None
    _by_role: dict[Role, list[Fact]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for fact in self.facts:
            self._by_role.setdefault(fact.role, []).append(fact)

    def own(self, *roles: Role) -> list[Fact]:
        if len(roles) == 1:
            return self._by_role.get(roles[0], [])
        return [fact for fact in self.facts if fact.role in roles] if self.has(*roles) else []

    def has(self, *roles: Role) -> bool:
        return not self._by_role.keys().isdisjoint(roles)

    @property
    def page(self) -> int:
        return self.facts[-1].figure.page

    @property
    def place(self) -> Place:
        return self.facts[-1].figure.place


@dataclass(frozen=True, slots=True, eq=False)
class Claim:
    """A figure that should follow from others."""

    fact: Fact
    calculation: Calculation
    routes: Routes
    worked: tuple[Route, ...] = ()
    """The readings of the arithmetic that is printed for it."""
    required: bool = False
    """Whether the report is incomplete while it is undecided, as it is for a result."""
    lacks: str = ""
    """The input for want of which it has no route."""


@dataclass(frozen=True, slots=True, eq=False)
class Assessment:
    """A result, or a power for which exemption is claimed, with what it must not exceed."""

    result: Fact
    calculation: Calculation
    printed_limit: Fact | None
    limits: Routes
    """The regulation's, for where none is printed."""
    decisive: bool = True
    """False where being over the limit is no failure, as for a density beside a safe distance."""
    powers: Mapping[Bounded, Route] = field(default_factory=dict)
    """For a power, each quantity that a threshold may be on, as far as it is printed or can be derived."""
    conditions: tuple[Fact, ...] = ()
    """For a power, its frequency and its separation, where they are beyond doubt."""
    verdict: Verdict | None = None


@dataclass(frozen=True, slots=True)
class Addend:
    """A term of a printed sum."""

    figure: Fact
    divisor: Fact | None
    source: Fact | None
    """The result that it quotes."""


@dataclass(frozen=True, slots=True)
class Concurrence:
    """A statement that radios transmit together."""

    place: Place
    surely: tuple[tuple[Calculation, ...], ...]
    """For each radio that it certainly covers, the calculations of that radio's modes."""
    at_most: tuple[tuple[Calculation, ...], ...]
    """The same, with every band that it may cover taken as a radio of its own."""


class Misprint(FastEnum):
    SWAPPED = "swapped"
    UNIT = "unit"


@dataclass(frozen=True, slots=True)
class Heading:
    """A heading that arithmetic has shown to be wrong."""

    misprint: Misprint
    fact: Fact
    calculation: Calculation
    printed_unit: Unit
    other: Fact | None = None
    """The figure under the heading that it is swapped with."""


@dataclass(frozen=True, slots=True)
class QuotedCell:
    """A cell of a limits table that the report quotes, and that is not the regulation's."""

    stated: str
    expected: str
    column: str
    band: Band
    levels: Levels
    place: Place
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


@dataclass(frozen=True, slots=True)
class Overprint:
    """A figure that was covered, and the one that is shown in its place."""

    covered: str
    shown: str
    place: Place


@dataclass(frozen=True, slots=True)
class Gap:
    """Something that could not be read."""

    page: int
    reason: str
    label: str = ""
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Choice:
    """Why a figure has its role, or none, for `--debug`."""

    figure: Figure
    role: str
    why: str


@dataclass(frozen=True, slots=True)
class Statements:
    """What a report says of itself."""

    fcc_id: str | None = None
    editions: Mapping[str, str] = field(default_factory=dict)
    """By the key of the regime."""
    claims_pass: bool = True
    models: tuple[Model, ...] = ()
    mobile: bool = False
    portable: bool = False
    consumer: bool = False
    """It is a consumer or U-NII device, which never takes the occupational limits."""
    reflection: bool = False
    """It speaks of ground reflection, so a factor of 2.56 or 4 may be in its results."""
    sar_exclusion: bool = False
    exemption: bool = False
    all_together: bool = False
    """It says that all its radios transmit at once."""
    borrows: bool = False
    """It takes some results from another report."""
    text: str = ""
    """All of it, in lower case, for the cues that the regulations' data carries."""
    supplied: Mapping[Role, Fact] = field(default_factory=dict)
    """What a reviewer says in its place, where it says nothing firm."""
    wrong_procedure: tuple[str, Place] | None = None
    """A citation of D04 alone, in a report that goes on to use D01's formula."""


@dataclass(slots=True)
class Reading:
    """A whole document."""

    statements: Statements
    calculations: list[Calculation] = field(default_factory=list)
    """Those that are part of an exposure evaluation, in order."""
    claims: dict[Fact, Claim] = field(default_factory=dict)
    assessments: list[Assessment] = field(default_factory=list)
    addends: dict[Fact, list[Addend]] = field(default_factory=dict)
    """By the sum."""
    concurrences: list[Concurrence] = field(default_factory=list)
    declared: dict[Fact, list[Fact]] = field(default_factory=dict)
    """For a gain, power or distance that results use, what the report's description gives for the same radio."""
    headings: list[Heading] = field(default_factory=list)
    quoted: list[QuotedCell] = field(default_factory=list)
    constants: list[Constant] = field(default_factory=list)
    overprints: list[Overprint] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    choices: list[Choice] = field(default_factory=list)
    unused_labels: list[str] = field(default_factory=list)
