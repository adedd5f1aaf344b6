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


def _when(
    needs: str, role: Role, strength: Strength, example: str, counter_example: str, unit: Unit | None = None
) -> Naming:
    return Naming(frozenset(Sense[name] for name in needs.split()), role, strength, example, counter_example, unit)


R = Role
WEAK, FAIR, STRONG = Strength.WEAK, Strength.FAIR, Strength.STRONG

_POWERS = (
    _when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Sensitivity (dBm)", "Power (dBm)"),
    _when("GREATER", R.GREATER_POWER, STRONG, "Greater of power and ERP (mW)", "Highest power (mW)"),
    _when("THRESHOLD", R.LIMIT, STRONG, "Threshold ERP (W)", "ERP (W)"),
    _when("TUNE_UP EIRP", R.EIRP, STRONG, "Tune-up EIRP (dBm)", "Tune-up (dBm)"),
    _when("TUNE_UP ERP", R.ERP, STRONG, "Tune-up ERP (dBm)", "Tune-up (dBm)"),
    _when("TUNE_UP", R.POWER, STRONG, "Tune-up limit (dBm)", "Limit (dBm)"),
    _when("LIMIT", R.LIMIT, FAIR, "ERP limit (W)", "ERP (W)"),
    _when("EIRP ERP", R.EIRP, FAIR, "EIRP/ERP (dBm)", "ERP (dBm)"),
    _when("EIRP", R.EIRP, STRONG, "Maximum EIRP (mW)", "Maximum ERP (mW)"),
    _when("ERP", R.ERP, STRONG, "ERP (mW)", "EIRP (mW)"),
    _when("RADIATED", R.EIRP, FAIR, "Radiated power (mW)", "Conducted power (mW)"),
    _when("MARGIN", R.NO_BEARING, FAIR, "Margin (mW)", "Power (mW)"),
    _when("POWER", R.POWER, FAIR, "Output power (dBm)", "Limit (dBm)"),
    _when("MEASURED", R.POWER, FAIR, "Measured (dBm)", "Limit (dBm)"),
    _when("TARGET", R.POWER, FAIR, "Target (dBm)", "Limit (dBm)"),
    _when("CHAIN", R.POWER, FAIR, "Chain 0 (dBm)", "Limit (dBm)"),
    _when("", R.POWER, WEAK, "(mW)", "EIRP (mW)"),
)
_GAINS = (
    _when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "dBi to dBd (dBd)", "Gain (dBd)"),
    _when("MARGIN", R.MARGIN, STRONG, "Margin (dBi)", "Gain (dBi)"),
    _when("LIMIT", R.MAX_GAIN, FAIR, "Maximum allowable antenna gain (dBi)", "Maximum antenna gain (dBi)"),
    _when("GAIN DENSITY", R.MAX_GAIN, WEAK, "Gain according to Pd (dBi)", "Gain (dBi)"),
    _when("GAIN EIRP", R.MAX_GAIN, WEAK, "Gain according to EIRP (dBi)", "Gain (dBi)"),
    _when("", R.GAIN, FAIR, "(dBi)", "Allowed (dBi)"),
)
_RATIOS_NAMED_NUMERIC = (
    _when("DUTY", R.DUTY, STRONG, "Duty factor (linear)", "Gain (linear)", PLAIN),
    _when("LOSS", R.LOSS, FAIR, "Cable loss (numeric)", "Gain (numeric)", PLAIN),
    _when("THRESHOLD", R.LIMIT, WEAK, "Threshold (numeric)", "Gain (numeric)", PLAIN),
    *_GAINS,
)
_DECIBELS = (
    _when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Uncertainty (dB)", "Loss (dB)"),
    _when("MARGIN", R.MARGIN, STRONG, "Margin (dB)", "Loss (dB)"),
    _when("DUTY", R.DUTY, STRONG, "Duty factor (dB)", "Loss (dB)"),
    _when("NET", R.GAIN, FAIR, "Antenna minus cable (dB)", "Cable (dB)", DBI),
    _when("LOSS", R.LOSS, STRONG, "Cable loss (dB)", "Gain (dB)"),
    _when("GAIN LIMIT", R.MAX_GAIN, FAIR, "Allowed gain (dB)", "Gain (dB)", DBI),
    _when("GAIN", R.GAIN, FAIR, "Gain (dB)", "Loss (dB)", DBI),
    _when("TOLERANCE", R.TOLERANCE, STRONG, "Tolerance (dB)", "Loss (dB)"),
    _when("TUNE_UP", R.TOLERANCE, WEAK, "Tune-up (dB)", "Loss (dB)"),
    _when("EIRP", R.EIRP, WEAK, "EIRP (dB)", "Loss (dB)", DBM),
    _when("POWER", R.POWER, WEAK, "Output power (dB)", "Loss (dB)", DBM),
    _when("ANTENNA", R.GAIN, WEAK, "Antenna (dB)", "Cable (dB)", DBI),
)
_DENSITIES = (
    _when("MARGIN", R.NO_BEARING, FAIR, "Margin (mW/cm2)", "S (mW/cm2)"),
    _when("LIMIT", R.LIMIT, STRONG, "Power density limit (mW/cm2)", "Power density (mW/cm2)"),
    _when("THRESHOLD", R.LIMIT, STRONG, "Threshold (W/m2)", "S (W/m2)"),
    _when("SUM", R.SUM, FAIR, "Sum of densities (mW/cm2)", "Density (mW/cm2)"),
    _when("TOTAL", R.SUM, WEAK, "Total density (mW/cm2)", "Density (mW/cm2)"),
    _when("DENSITY", R.DENSITY, FAIR, "Power density (mW/cm2)", "Limit (mW/cm2)"),
    _when("RESULT", R.DENSITY, FAIR, "Result (mW/cm2)", "Limit (mW/cm2)"),
    _when("", R.DENSITY, WEAK, "(mW/cm2)", "Limit (mW/cm2)"),
)
_FIELDS = (
    _when("LIMIT", R.LIMIT, STRONG, "Reference level (V/m)", "E-field (V/m)"),
    _when("FIELD", R.FIELD, FAIR, "E-field (V/m)", "Limit (V/m)"),
    _when("RESULT", R.FIELD, FAIR, "Result (V/m)", "Limit (V/m)"),
    _when("", R.FIELD, WEAK, "(A/m)", "Limit (A/m)"),
)
_MEASURED_FIELDS = (
    _when("LIMIT", R.NO_BEARING, STRONG, "Limit (dBuV/m)", "Level (dBuV/m)"),
    _when("", R.MEASURED_FIELD, FAIR, "Level (dBuV/m)", "Limit (dBuV/m)"),
)
_FREQUENCIES = (
    _when("WIDTH", R.NO_BEARING, STRONG, "Bandwidth (MHz)", "Band (MHz)"),
    _when("RECEIVE", R.NO_BEARING, FAIR, "Rx (MHz)", "Tx (MHz)"),
    _when("", R.FREQUENCY, FAIR, "Channel (MHz)", "Channel spacing (MHz)"),
)
_LENGTHS = (
    _when("MARGIN", R.NO_BEARING, STRONG, "Margin (cm)", "Distance (cm)"),
    _when("ADVISED DISTANCE", R.DISTANCE, FAIR, "Recommended safe distance (m)", "Safe distance (m)"),
    _when("REACHED", R.SAFE_DISTANCE, FAIR, "Compliance distance (m)", "Prediction distance (m)"),
    _when("SAFE", R.SAFE_DISTANCE, FAIR, "Safe distance (m)", "Distance (m)"),
    _when("SEPARATION", R.DISTANCE, FAIR, "Separation (cm)", "Height (cm)"),
    _when("ADVISED", R.DISTANCE, FAIR, "The manual specifies (cm)", "Height (cm)"),
    _when("PERSON", R.DISTANCE, FAIR, "Antenna to body (cm)", "Height (cm)"),
    _when("SIZE", R.NO_BEARING, STRONG, "Antenna height (m)", "Distance (m)"),
    _when("LOSS", R.NO_BEARING, FAIR, "Cable (m)", "Distance (m)"),
    _when("DISTANCE", R.DISTANCE, FAIR, "Distance (cm)", "Height (cm)"),
    _when("DENSITY", R.DISTANCE, FAIR, "Power density at (cm)", "Height (cm)"),
    _when("FIELD", R.DISTANCE, FAIR, "E-field at (cm)", "Height (cm)"),
    _when("", R.DISTANCE, WEAK, "(cm)", "Height (cm)"),
)
_PERCENTAGES = (
    _when("DUTY", R.DUTY, STRONG, "Duty cycle (%)", "Ratio (%)"),
    _when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Humidity (%)", "Ratio (%)"),
    _when("MARGIN", R.NO_BEARING, FAIR, "Margin (%)", "Ratio (%)"),
    _when("TOLERANCE", R.TOLERANCE, FAIR, "Tolerance (%)", "Ratio (%)"),
    _when("SUM", R.SUM, FAIR, "Sum (%)", "Ratio (%)"),
    _when("TOTAL", R.SUM, WEAK, "Total (%)", "Ratio (%)"),
    _when("RATIO", R.RATIO, FAIR, "Percent of limit (%)", "Duty (%)"),
    _when("DENSITY", R.RATIO, FAIR, "MPE (%)", "Duty (%)"),
    _when("LIMIT", R.RATIO, WEAK, "Limit (%)", "Duty (%)"),
)
_BARE_NUMBERS = (
    _when("DUTY", R.DUTY, STRONG, "Duty factor", "Gain", PLAIN),
    _when("SLOTS", R.SLOTS, FAIR, "Tx slots", "Gain", PLAIN),
    _when("REFLECTION", R.REFLECTION, FAIR, "Reflection factor", "Gain", PLAIN),
    _when("OTHER_QUANTITY", R.NO_BEARING, FAIR, "Data rate", "Gain", PLAIN),
    _when("WIDTH", R.NO_BEARING, FAIR, "Bandwidth", "Band", PLAIN),
    _when("MARGIN", R.MARGIN, WEAK, "Margin", "Gain", PLAIN),
    _when("SAR_FORMULA", R.SAR_VALUE, STRONG, "(P/d) x √f", "√f", PLAIN),
    _when("SAR ESTIMATED", R.SAR_VALUE, STRONG, "Estimated SAR", "Estimated gain", PLAIN),
    _when("GAIN NUMERIC", R.GAIN, STRONG, "Gain factor", "Duty factor", NUMERIC),
    _when("GAIN RATIO", R.GAIN, FAIR, "Gain ratio", "MPE ratio", NUMERIC),
    _when("GAIN", R.GAIN, FAIR, "Antenna gain", "Antenna"),
    _when("SUM", R.SUM, FAIR, "Sum of ratios", "Ratio", PLAIN),
    _when("TOTAL RATIO", R.SUM, FAIR, "Total MPE ratio", "MPE ratio", PLAIN),
    _when("TOTAL DENSITY", R.SUM, FAIR, "Total MPE", "MPE", PLAIN),
    _when("RATIO", R.RATIO, FAIR, "MPE ratio", "Operation", PLAIN),
    _when("THRESHOLD RESULT", R.SAR_VALUE, FAIR, "Calculated thresholds", "Threshold", PLAIN),
    _when("TUNE_UP", R.POWER, FAIR, "Tune-up tolerance", "Tolerance"),
    _when("LIMIT", R.LIMIT, FAIR, "Limit", "Result"),
    _when("THRESHOLD", R.LIMIT, FAIR, "Threshold", "Result"),
    _when("DENSITY", R.DENSITY, WEAK, "Power density", "Power"),
    _when("EIRP", R.EIRP, FAIR, "EIRP", "ERP"),
    _when("ERP", R.ERP, FAIR, "ERP", "EIRP"),
    _when("LOSS", R.LOSS, FAIR, "Cable loss", "Gain", DB),
    _when("POWER", R.POWER, FAIR, "Output power", "Power density"),
    _when("TOLERANCE", R.TOLERANCE, WEAK, "Tolerance", "Gain", DB),
    _when("FREQUENCY", R.FREQUENCY, FAIR, "Frequency", "Channel"),
    _when("COUNT", R.CHAINS, FAIR, "Number of antennas", "Number of channels", PLAIN),
    _when("CHANNEL", R.CHANNEL, FAIR, "Channel", "Chain", PLAIN),
    _when("DISTANCE", R.DISTANCE, FAIR, "Distance", "Gain"),
    _when("RESULT", R.SAR_VALUE, FAIR, "Calculation result", "Limit", PLAIN),
    _when("SAR", R.SAR_VALUE, FAIR, "1-g SAR", "SAR limit", PLAIN),
    _when("CHAIN", R.POWER, WEAK, "Ant 1", "Ant 1 gain"),
    _when("TOTAL", R.SUM, WEAK, "Total", "Ratio", PLAIN),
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
}


def naming_of(senses: frozenset[Sense], unit: Unit | None) -> Naming | None:
    namings = BY_UNIT[unit] if unit is None or unit in BY_UNIT else BY_DIMENSION.get(unit.dimension, ())
    return next((naming for naming in namings if naming.needs <= senses), None)
