"""A frequency cannot be right for its mode.

Raised for a Wi-Fi, Bluetooth or Zigbee frequency outside the band, a Wi-Fi frequency that is no centre of a channel of
the stated width, a channel number that is another frequency, and a cellular frequency outside the uplink and the
downlink of the named band. The edge of a band, and a round frequency that merely names one, are accepted.

Example: 5220 MHz for an 80 MHz channel, whose centre is 5210 MHz.

Reference: IEEE 802.11, IEEE 802.15.4, Bluetooth and 3GPP band plans, as public implementations give them.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Suspicion, about
from auditor.facts.calculation import Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Role
from auditor.facts.subject import Radio
from auditor.normalize.tokens import Range
from auditor.normalize.units import GHZ
from auditor.regulations import bands

Fault = tuple[str, str]
"""What is wrong with a frequency, and what was probably meant."""
_ANY_WIFI_CENTRE = set().union(*bands.WIFI_CENTRES.values())


def _nearest_centre(mhz: float, high: float, centres: set[int], ranged: bool) -> int:
    swapped = [centre for centre in centres if sorted(str(centre)) == sorted(f"{mhz:g}") and centre <= high]
    return min(swapped if ranged and swapped else centres, key=lambda centre: abs(centre - mhz))


def _names_no_channel(mhz: float, ranged: bool) -> bool:
    """The edge of a band, or a band whose channels may lie on any step."""
    if mhz in bands.BAND_EDGES | bands.WIFI_NOMINAL or any(low <= mhz < high for low, high in bands.FREE_RASTER):
        return True
    return ranged and (mhz in _ANY_WIFI_CENTRE or mhz < 5000)


def _off_centre(row: Calculation, fact: Fact, low: float, high: float) -> Fault | None:
    centres = bands.WIFI_CENTRES[row.subject.width] if row.subject.width else _ANY_WIFI_CENTRE
    for mhz in (low, high):
        if mhz not in centres and not _names_no_channel(mhz, low != high):
            fault = f"has an end, {mhz:g}, that is" if low != high else "is"
            meant = fact.figure.text.replace(f"{mhz:g}", str(_nearest_centre(mhz, high, centres, low != high)))
            return f"{fault} no centre of a Wi-Fi channel of this mode", meant
    return None


def _other_channel(row: Calculation, mhz: float) -> Fault | None:
    """A wide channel may be numbered by one of its 20 MHz halves."""
    reach = 10.5 if (row.subject.width or 20) > 20 else 0
    for channel in row.own(Role.CHANNEL)[:1]:
        centres = bands.wifi_channel_centres(int(channel.number))
        numbered = channel.figure.whole and not isinstance(channel.figure, Range) and channel.number > 0
        if numbered and all(abs(centre - mhz) > reach for centre in centres):
            return f"is not channel {channel.figure.text}", str(min(centres, key=lambda centre: abs(centre - mhz)))
    return None


def _wifi(row: Calculation, fact: Fact, low: float, high: float) -> Fault | None:
    if not all(any(a <= mhz <= b for a, b in bands.WIFI_BANDS) for mhz in (low, high)):
        return ("is in no Wi-Fi band", "") if 2000 < low < 7500 else None
    return _off_centre(row, fact, low, high) or (_other_channel(row, low) if low == high else None)


def _bluetooth(_row: Calculation, _fact: Fact, low: float, high: float) -> Fault | None:
    return None if bands.BLUETOOTH[0] <= low <= high <= 2500 else ("is outside the Bluetooth band", "2402-2480")


def _zigbee(_row: Calculation, _fact: Fact, low: float, high: float) -> Fault | None:
    inside = all(any(a <= mhz <= b for a, b in bands.IEEE_802_15_4) for mhz in (low, high))
    return None if inside or (low, high) == (2400, 2500) else ("is in no band of IEEE 802.15.4", "")


def _cellular(row: Calculation, _fact: Fact, low: float, high: float) -> Fault | None:
    named = row.subject.cell_bands
    if not named or any(band not in bands.LTE_UPLINK for band in named):
        return None
    ranges = [each for band in named for each in bands.cellular_ranges(band)]
    if low == high and low in bands.NOMINAL and any(0.85 * a < low < 1.15 * b for a, b in ranges):
        return None
    if all(any(a - 1 <= mhz <= b + 1 for a, b in ranges) for mhz in (low, high)):
        return None
    return "is outside the band that the row names", f"{ranges[0][0]:g}-{ranges[0][1]:g}"


_PLANS = {
    Radio.WIFI: (_wifi, "IEEE 802.11 channels"),
    Radio.BLUETOOTH: (_bluetooth, "Bluetooth channels"),
    Radio.ZIGBEE: (_zigbee, "IEEE 802.15.4 bands"),
    Radio.CELLULAR: (_cellular, "3GPP operating bands"),
}


def _names_a_band(fact: Fact) -> bool:
    """As "2.4 GHz" does. Whether 1900 MHz does depends on the row's own band."""
    return fact.nominal and fact.unit is GHZ


def check(case: Case) -> Iterator[Suspicion]:
    for row in dict.fromkeys(assessment.calculation for assessment in case.reading.assessments):
        frequencies = [
            fact for fact in row.own(Role.FREQUENCY) if fact.basis is Basis.PRINTED and not _names_a_band(fact)
        ]
        radio = next(iter(row.subject.radios)) if len(row.subject.radios) == 1 else None
        if row.running or len(frequencies) != 1 or radio not in _PLANS:
            continue
        fact, (plan, reference) = frequencies[0], _PLANS[radio]
        if fault := plan(row, fact, *(round(end, 3) for end in fact.span)):
            message = f"{fact.shown} {fault[0]}."
            yield about(fact, row, "frequency", Gravity.WARNING, message, expected=fault[1], reference=reference)
