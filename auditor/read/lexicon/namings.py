"""Senses to roles. The unit narrows the roles down, and the first naming whose senses are all present wins."""

from __future__ import annotations

from dataclasses import dataclass

from auditor.facts.roles import Role, Sense, Strength
from auditor.normalize.units import DB, DBI, DBM, DBUV_M, NUMERIC, PERCENT, PLAIN, Dimension, Unit


@dataclass(frozen=True, slots=True)
class Naming:
    needs: frozenset[Sense]
    role: Role
    strength: Strength
    example: str
    counter_example: str
    unit: Unit | None = None
    """What the printed unit stands for, as "dB" does for dBi under "Gain"."""


def when(
    needs: str, role: Role, strength: Strength, example: str, counter_example: str, unit: Unit | None = None
) -> Naming:
    return Naming(frozenset(Sense[name] for name in needs.split()), role, strength, example, counter_example, unit)


R = Role
WEAK, FAIR, STRONG = Strength.WEAK, Strength.FAIR, Strength.STRONG

_POWERS = (
    when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Sensitivity (dBm)", "Power (dBm)"),
    when("GREATER", R.GREATER_POWER, STRONG, "Greater of power and ERP (mW)", "Highest power (mW)"),
    when("THRESHOLD", R.LIMIT, STRONG, "Threshold ERP (W)", "ERP (W)"),
    when("TUNE_UP EIRP", R.EIRP, STRONG, "Tune-up EIRP (dBm)", "Tune-up (dBm)"),
    when("TUNE_UP ERP", R.ERP, STRONG, "Tune-up ERP (dBm)", "Tune-up (dBm)"),
    when("TUNE_UP", R.POWER, STRONG, "Tune-up limit (dBm)", "Limit (dBm)"),
    when("LIMIT", R.LIMIT, FAIR, "ERP limit (W)", "ERP (W)"),
    when("EIRP ERP", R.EIRP, FAIR, "EIRP/ERP (dBm)", "ERP (dBm)"),
    when("EIRP", R.EIRP, STRONG, "Maximum EIRP (mW)", "Maximum ERP (mW)"),
    when("ERP", R.ERP, STRONG, "ERP (mW)", "EIRP (mW)"),
    when("RADIATED", R.EIRP, FAIR, "Radiated power (mW)", "Conducted power (mW)"),
    when("MARGIN", R.NO_BEARING, FAIR, "Margin (mW)", "Power (mW)"),
    when("POWER", R.POWER, FAIR, "Output power (dBm)", "Limit (dBm)"),
    when("MEASURED", R.POWER, FAIR, "Measured (dBm)", "Limit (dBm)"),
    when("TARGET", R.POWER, FAIR, "Target (dBm)", "Limit (dBm)"),
    when("CHAIN", R.POWER, FAIR, "Chain 0 (dBm)", "Limit (dBm)"),
    when("", R.POWER, WEAK, "(mW)", "EIRP (mW)"),
)
_GAINS = (
    when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "dBi to dBd (dBd)", "Gain (dBd)"),
    when("MARGIN", R.MARGIN, STRONG, "Margin (dBi)", "Gain (dBi)"),
    when("LIMIT", R.MAX_GAIN, FAIR, "Maximum allowable antenna gain (dBi)", "Maximum antenna gain (dBi)"),
    when("GAIN DENSITY", R.MAX_GAIN, WEAK, "Gain according to Pd (dBi)", "Gain (dBi)"),
    when("GAIN EIRP", R.MAX_GAIN, WEAK, "Gain according to EIRP (dBi)", "Gain (dBi)"),
    when("", R.GAIN, FAIR, "(dBi)", "Allowed (dBi)"),
)
_RATIOS_NAMED_NUMERIC = (
    when("DUTY", R.DUTY, STRONG, "Duty factor (linear)", "Gain (linear)", PLAIN),
    when("LOSS", R.LOSS, FAIR, "Cable loss (numeric)", "Gain (numeric)", PLAIN),
    when("THRESHOLD", R.LIMIT, WEAK, "Threshold (numeric)", "Gain (numeric)", PLAIN),
    *_GAINS,
)
_DECIBELS = (
    when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Uncertainty (dB)", "Loss (dB)"),
    when("MARGIN", R.MARGIN, STRONG, "Margin (dB)", "Loss (dB)"),
    when("DUTY", R.DUTY, STRONG, "Duty factor (dB)", "Loss (dB)"),
    when("NET", R.GAIN, FAIR, "Antenna minus cable (dB)", "Cable (dB)", DBI),
    when("LOSS", R.LOSS, STRONG, "Cable loss (dB)", "Gain (dB)"),
    when("GAIN LIMIT", R.MAX_GAIN, FAIR, "Allowed gain (dB)", "Gain (dB)", DBI),
    when("GAIN", R.GAIN, FAIR, "Gain (dB)", "Loss (dB)", DBI),
    when("TOLERANCE", R.TOLERANCE, STRONG, "Tolerance (dB)", "Loss (dB)"),
    when("TUNE_UP", R.TOLERANCE, WEAK, "Tune-up (dB)", "Loss (dB)"),
    when("EIRP", R.EIRP, WEAK, "EIRP (dB)", "Loss (dB)", DBM),
    when("POWER", R.POWER, WEAK, "Output power (dB)", "Loss (dB)", DBM),
    when("ANTENNA", R.GAIN, WEAK, "Antenna (dB)", "Cable (dB)", DBI),
)
_DENSITIES = (
    when("MARGIN", R.NO_BEARING, FAIR, "Margin (mW/cm2)", "S (mW/cm2)"),
    when("LIMIT", R.LIMIT, STRONG, "Power density limit (mW/cm2)", "Power density (mW/cm2)"),
    when("THRESHOLD", R.LIMIT, STRONG, "Threshold (W/m2)", "S (W/m2)"),
    when("SUM", R.SUM, FAIR, "Sum of densities (mW/cm2)", "Density (mW/cm2)"),
    when("TOTAL", R.SUM, WEAK, "Total density (mW/cm2)", "Density (mW/cm2)"),
    when("DENSITY", R.DENSITY, FAIR, "Power density (mW/cm2)", "Limit (mW/cm2)"),
    when("RESULT", R.DENSITY, FAIR, "Result (mW/cm2)", "Limit (mW/cm2)"),
    when("", R.DENSITY, WEAK, "(mW/cm2)", "Limit (mW/cm2)"),
)
_FIELDS = (
    when("LIMIT", R.LIMIT, STRONG, "Reference level (V/m)", "E-field (V/m)"),
    when("FIELD", R.FIELD, FAIR, "E-field (V/m)", "Limit (V/m)"),
    when("RESULT", R.FIELD, FAIR, "Result (V/m)", "Limit (V/m)"),
    when("", R.FIELD, WEAK, "(A/m)", "Limit (A/m)"),
)
_MEASURED_FIELDS = (
    when("LIMIT", R.NO_BEARING, STRONG, "Limit (dBuV/m)", "Level (dBuV/m)"),
    when("", R.MEASURED_FIELD, FAIR, "Level (dBuV/m)", "Limit (dBuV/m)"),
)
_FREQUENCIES = (
    when("WIDTH", R.NO_BEARING, STRONG, "Bandwidth (MHz)", "Band (MHz)"),
    when("RECEIVE", R.NO_BEARING, FAIR, "Rx (MHz)", "Tx (MHz)"),
    when("", R.FREQUENCY, FAIR, "Channel (MHz)", "Channel spacing (MHz)"),
)
_LENGTHS = (
    when("MARGIN", R.NO_BEARING, STRONG, "Margin (cm)", "Distance (cm)"),
    when("ADVISED DISTANCE", R.DISTANCE, FAIR, "Recommended safe distance (m)", "Safe distance (m)"),
    when("REACHED", R.SAFE_DISTANCE, FAIR, "Compliance distance (m)", "Prediction distance (m)"),
    when("SAFE", R.SAFE_DISTANCE, FAIR, "Safe distance (m)", "Distance (m)"),
    when("SEPARATION", R.DISTANCE, FAIR, "Separation (cm)", "Height (cm)"),
    when("ADVISED", R.DISTANCE, FAIR, "The manual specifies (cm)", "Height (cm)"),
    when("PERSON", R.DISTANCE, FAIR, "Antenna to body (cm)", "Height (cm)"),
    when("SIZE", R.NO_BEARING, STRONG, "Antenna height (m)", "Distance (m)"),
    when("LOSS", R.NO_BEARING, FAIR, "Cable (m)", "Distance (m)"),
    when("DISTANCE", R.DISTANCE, FAIR, "Distance (cm)", "Height (cm)"),
    when("DENSITY", R.DISTANCE, FAIR, "Power density at (cm)", "Height (cm)"),
    when("FIELD", R.DISTANCE, FAIR, "E-field at (cm)", "Height (cm)"),
    when("", R.DISTANCE, WEAK, "(cm)", "Height (cm)"),
)
_PERCENTAGES = (
    when("DUTY", R.DUTY, STRONG, "Duty cycle (%)", "Ratio (%)"),
    when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Humidity (%)", "Ratio (%)"),
    when("MARGIN", R.NO_BEARING, FAIR, "Margin (%)", "Ratio (%)"),
    when("TOLERANCE", R.TOLERANCE, FAIR, "Tolerance (%)", "Ratio (%)"),
    when("SUM", R.SUM, FAIR, "Sum (%)", "Ratio (%)"),
    when("TOTAL", R.SUM, WEAK, "Total (%)", "Ratio (%)"),
    when("RATIO", R.RATIO, FAIR, "Percent of limit (%)", "Duty (%)"),
    when("DENSITY", R.RATIO, FAIR, "MPE (%)", "Duty (%)"),
    when("LIMIT", R.RATIO, WEAK, "Limit (%)", "Duty (%)"),
)
_BARE_NUMBERS = (
    when("DUTY", R.DUTY, STRONG, "Duty factor", "Gain", PLAIN),
    when("SLOTS", R.SLOTS, FAIR, "Tx slots", "Gain", PLAIN),
    when("REFLECTION", R.REFLECTION, FAIR, "Reflection factor", "Gain", PLAIN),
    when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Data rate", "Gain", PLAIN),
    when("WIDTH", R.NO_BEARING, FAIR, "Bandwidth", "Band", PLAIN),
    when("MARGIN", R.MARGIN, WEAK, "Margin", "Gain", PLAIN),
    when("SAR_FORMULA", R.SAR_VALUE, STRONG, "(P/d) x √f", "√f", PLAIN),
    when("SAR ESTIMATED", R.SAR_VALUE, STRONG, "Estimated SAR", "Estimated gain", PLAIN),
    when("GAIN NUMERIC", R.GAIN, STRONG, "Gain factor", "Duty factor", NUMERIC),
    when("GAIN RATIO", R.GAIN, FAIR, "Gain ratio", "MPE ratio", NUMERIC),
    when("GAIN", R.GAIN, FAIR, "Antenna gain", "Antenna"),
    when("SUM", R.SUM, FAIR, "Sum of ratios", "Ratio", PLAIN),
    when("TOTAL RATIO", R.SUM, FAIR, "Total MPE ratio", "MPE ratio", PLAIN),
    when("TOTAL DENSITY", R.SUM, FAIR, "Total MPE", "MPE", PLAIN),
    when("RATIO", R.RATIO, FAIR, "MPE ratio", "Operation", PLAIN),
    when("THRESHOLD RESULT", R.SAR_VALUE, FAIR, "Calculated thresholds", "Threshold", PLAIN),
    when("TUNE_UP", R.POWER, FAIR, "Tune-up tolerance", "Tolerance"),
    when("LIMIT", R.LIMIT, FAIR, "Limit", "Result"),
    when("THRESHOLD", R.LIMIT, FAIR, "Threshold", "Result"),
    when("DENSITY", R.DENSITY, WEAK, "Power density", "Power"),
    when("EIRP", R.EIRP, FAIR, "EIRP", "ERP"),
    when("ERP", R.ERP, FAIR, "ERP", "EIRP"),
    when("LOSS", R.LOSS, FAIR, "Cable loss", "Gain", DB),
    when("POWER", R.POWER, FAIR, "Output power", "Power density"),
    when("TOLERANCE", R.TOLERANCE, WEAK, "Tolerance", "Gain", DB),
    when("FREQUENCY", R.FREQUENCY, FAIR, "Frequency", "Channel"),
    when("COUNT", R.CHAINS, FAIR, "Number of antennas", "Number of channels", PLAIN),
    when("CHANNEL", R.CHANNEL, FAIR, "Channel", "Chain", PLAIN),
    when("DISTANCE", R.DISTANCE, FAIR, "Distance", "Gain"),
    when("RESULT", R.SAR_VALUE, FAIR, "Calculation result", "Limit", PLAIN),
    when("SAR", R.SAR_VALUE, FAIR, "1-g SAR", "SAR limit", PLAIN),
    when("CHAIN", R.POWER, WEAK, "Ant 1", "Ant 1 gain"),
    when("TOTAL", R.SUM, WEAK, "Total", "Ratio", PLAIN),
)

BY_UNIT: dict[Unit | None, tuple[Naming, ...]] = {
    None: _BARE_NUMBERS,
    PERCENT: _PERCENTAGES,
    NUMERIC: _RATIOS_NAMED_NUMERIC,
    DBUV_M: _MEASURED_FIELDS,
}
BY_DIMENSION = {
    Dimension.POWER: _POWERS,
    Dimension.GAIN: _GAINS,
    Dimension.DECIBEL: _DECIBELS,
    Dimension.DENSITY: _DENSITIES,
    Dimension.E_FIELD: _FIELDS,
    Dimension.H_FIELD: _FIELDS,
    Dimension.FREQUENCY: _FREQUENCIES,
    Dimension.LENGTH: _LENGTHS,
    Dimension.AREA: (when("", R.NO_BEARING, FAIR, "Area (cm2)", "Distance (cm)"),),
}


def naming_of(senses: frozenset[Sense], unit: Unit | None) -> Naming | None:
    namings = BY_UNIT[unit] if unit is None or unit in BY_UNIT else BY_DIMENSION.get(unit.dimension, ())
    return next((naming for naming in namings if naming.needs <= senses), None)
