"""What a figure can be, what its label can say, and how firmly either is known."""

from __future__ import annotations

from enum import Enum, IntEnum, auto


class FastEnum(Enum):
    """Hashed by identity, since Enum's own hash is a Python call and these are looked up for every figure."""

    __hash__ = object.__hash__


class Role(FastEnum):
    FREQUENCY = "frequency"
    CHANNEL = "channel"
    DISTANCE = "distance"
    TEST_DISTANCE = "test distance"
    MEASURED_FIELD = "measured field"
    TOLERANCE = "tolerance"
    LOSS = "loss"
    DUTY = "duty"
    SLOTS = "time slots"
    CHAINS = "chains"
    REFLECTION = "reflection"
    DIAMETER = "diameter"
    AREA = "area"
    FEED_DIAMETER = "feed diameter"
    FEED_AREA = "feed area"
    """Of the feed's mouth or the subreflector."""
    WAVELENGTH = "wavelength"
    EFFICIENCY = "efficiency"
    HEIGHT = "antenna height"
    BEAMWIDTH = "beamwidth"
    NEAR_FIELD_END = "end of the near field"
    FAR_FIELD_START = "start of the far field"
    GAIN = "gain"
    POWER = "power"
    EIRP = "eirp"
    ERP = "erp"
    GREATER_POWER = "compared power"
    LIMIT = "limit"
    FIELD = "field-strength"
    DENSITY = "power-density"
    SAFE_DISTANCE = "safe-distance"
    SAR_VALUE = "sar-value"
    RATIO = "ratio"
    MAX_GAIN = "maximum gain"
    MARGIN = "margin"
    SUM = "sum"
    OPERAND = "operand"
    """A bare number in printed arithmetic."""
    VERDICT = "verdict"
    NO_BEARING = "ignore"


POWERS = (Role.POWER, Role.EIRP, Role.ERP, Role.GREATER_POWER)
EXPOSURES = (Role.FIELD, Role.DENSITY, Role.SAR_VALUE)
"""The results that are held against a limit, one source at a time."""
BOUNDARIES = (Role.NEAR_FIELD_END, Role.FAR_FIELD_START)
RESULTS = (*EXPOSURES, *BOUNDARIES, Role.SAFE_DISTANCE, Role.SUM)


class Sense(FastEnum):
    """An idea that a label can express. `read.lexicon` has the words for each."""

    ADVISED = auto()
    ANTENNA = auto()
    AREA = auto()
    AT_20_CM = auto()
    AVERAGE = auto()
    AVERAGED = auto()
    BEAMWIDTH = auto()
    BELOW = auto()
    CHAIN = auto()
    CHANNEL = auto()
    COUNT = auto()
    CYLINDER = auto()
    DENSITY = auto()
    DIAMETER = auto()
    DIRECTIONAL = auto()
    DISTANCE = auto()
    DUTY = auto()
    EFFICIENCY = auto()
    EIRP = auto()
    ERP = auto()
    ESTIMATED = auto()
    EXTREMITY = auto()
    FAR_FIELD = auto()
    FEED = auto()
    FIELD = auto()
    FREQUENCY = auto()
    GAIN = auto()
    GREATER = auto()
    GROUND = auto()
    HEIGHT = auto()
    LIMIT = auto()
    LOSS = auto()
    MARGIN = auto()
    MAXIMUM = auto()
    MEASURED = auto()
    MINIMUM = auto()
    NEAR_FIELD = auto()
    NET = auto()
    NUMERIC = auto()
    OFF_AXIS = auto()
    OTHER_QUANTITY = auto()
    PEAK = auto()
    PERSON = auto()
    POWER = auto()
    RADIATED = auto()
    RATIO = auto()
    REACHED = auto()
    RECEIVE = auto()
    REFLECTION = auto()
    RESULT = auto()
    SAFE = auto()
    SAR = auto()
    SAR_FORMULA = auto()
    SEPARATION = auto()
    SIZE = auto()
    SLOTS = auto()
    SUM = auto()
    SURFACE = auto()
    TARGET = auto()
    THRESHOLD = auto()
    TOLERANCE = auto()
    TOTAL = auto()
    TRANSITION = auto()
    TUNE_UP = auto()
    VERDICT = auto()
    WAVELENGTH = auto()
    WIDTH = auto()


class Model(FastEnum):
    """A way to predict exposure close to an antenna, where the far-field equation does not hold."""

    APERTURE = "the aperture near-field model"
    CYLINDER = "the cylindrical model"


class Strength(IntEnum):
    """How much a cue says for a role."""

    FAINT = 0
    """Only arithmetic can give the role."""
    WEAK = 1
    """One sign alone, such as a unit. It is the first reading, and accuses no one."""
    FAIR = 2
    """Two signs that agree, such as a symbol and its unit. Arithmetic may still overrule it."""
    STRONG = 3
    """It is named."""
    TAUGHT = 4


class Basis(IntEnum):
    """On what ground a fact stands. A conclusion is as strong as its weakest fact."""

    ASSUMED = 0
    INFERRED = 1
    """It is printed, but only agreement can show that it has this role here."""
    IN_SCOPE = 2
    """It is declared elsewhere for this calculation, with no rival."""
    PRINTED = 3


class Origin(FastEnum):
    ROW = "row"
    MERGED_CELL = "merged cell"
    HEADER = "header"
    SUB_HEADING = "sub-heading"
    TEXT = "text"
    SHEET = "sheet"
    """A line of label and value."""
    OPERAND = "arithmetic"
    REVIEWER = "reviewer"
    """It is printed nowhere: a reviewer supplied it."""

    @property
    def is_listed(self) -> bool:
        """Whether the layout itself ties it to a calculation, as a row or a sheet does."""
        return self in (Origin.ROW, Origin.MERGED_CELL, Origin.SHEET)
