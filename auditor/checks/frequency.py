"""A frequency cannot be right for its mode.

Raised for a Wi-Fi or Bluetooth frequency outside the band, a Wi-Fi frequency that is no centre of a channel of the
stated width, a channel number that is another frequency, and a cellular frequency outside the named band.

Example: 5220 MHz for an 80 MHz channel, whose centre is 5210 MHz.

Reference: IEEE 802.11, Bluetooth and 3GPP band plans, as public implementations give them.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from auditor.checks.mismatch import finding_at
from auditor.interpret.model import RESULTS, Record, Role, Value
from auditor.recompute.outcome import Audit
from auditor.regulations import bands
from auditor.results import Finding

_PLANS = {"wifi": "IEEE 802.11 channels", "bluetooth": "Bluetooth channels", "cellular": "3GPP operating bands"}
_WIDTH = re.compile(r"(?i)(?:HT|HE|BW|11(?:n|a[cx]|be))[ _(-]{0,2}(20|40|80|160|320)(?!\d)|\((20|40|80|160|320) ?M")


def _wifi(record: Record, value: Value, low: float, high: float) -> tuple[str, str] | None:
    if not all(any(a <= f <= b for a, b in bands.WIFI_BANDS) for f in (low, high)):
        return ("is in no Wi-Fi band", "") if 2000 < low < 7500 else None
    widths = {int(a or b) for a, b in _WIDTH.findall(record.label)}
    centres = bands.WIFI_CENTRES[widths.pop()] if len(widths) == 1 else set().union(*bands.WIFI_CENTRES.values())
    for f in (low, high):
        ranged = low != high
        if (
            f in bands.BAND_EDGES
            or (4900 <= f < 5150)
            or (ranged and any(f in each for each in bands.WIFI_CENTRES.values()))
        ):
            continue
        if f not in centres and (not ranged or f > 5000):
            swapped = [c for c in centres if sorted(str(c)) == sorted(f"{f:g}") and c <= high]
            nearest = min(swapped if ranged and swapped else centres, key=lambda centre: abs(centre - f))
            fault = f"has an end, {f:g}, that is" if ranged else "is"
            return f"{fault} no centre of a Wi-Fi channel of this mode", value.quantity.text.replace(
                f"{f:g}", str(nearest)
            )
    for channel in record.own(Role.CHANNEL)[:1] if low == high else ():
        options = bands.wifi_channel_centres(int(channel.number))
        if (
            channel.quantity.whole
            and channel.quantity.upper is None
            and channel.number > 0
            and all(abs(f - low) > 10.5 * (len(centres) < 50) for f in options)
        ):
            return f"is not channel {channel.quantity.text}", str(min(options, key=lambda f: abs(f - low)))
    return None


def _cellular(record: Record, low: float, high: float) -> tuple[str, str] | None:
    named = [band for band in record.subject.cell_bands if band in bands.LTE_UPLINK]
    if len(named) != 1 or len(record.subject.cell_bands) != 1:
        return None
    a, b = bands.LTE_UPLINK[named[0]]
    shifts = (0, bands.LTE_DUPLEX.get(named[0], 0))
    if low in (850, 900, 1700, 1800, 1900) or all(any(a - 1 <= f - s <= b + 1 for s in shifts) for f in (low, high)):
        return None
    return "is outside the band that the row names", f"{a}-{b}"


def check(audit: Audit) -> Iterator[Finding]:
    for record in audit.document.records:
        frequencies = [value for value in record.own(Role.FREQUENCY) if value.origin == "row" and not value.nominal]
        if record.prose or record.inferred or len(frequencies) != 1 or not (record.own(*RESULTS) or record.compared):
            continue
        value, radios = frequencies[0], record.subject.radios
        low = round(value.base, 3)
        high = round(value.upper or value.base, 3)
        fault = None
        if radios == {"wifi"}:
            fault = _wifi(record, value, low, high)
        elif radios == {"bluetooth"} and not bands.BLUETOOTH[0] <= low <= high <= 2500:
            fault = "is outside the Bluetooth band", "2402-2480"
        elif radios == {"cellular"}:
            fault = _cellular(record, low, high)
        if fault:
            yield finding_at(
                value,
                record,
                "frequency",
                "warning",
                f"{value.shown} {fault[0]}.",
                expected=fault[1],
                reference=_PLANS[min(radios)],
            )
