"""The radio and band that a piece of text names."""

from __future__ import annotations

import re
from functools import lru_cache

from auditor.facts.subject import Radio, Subject
from auditor.regulations.bands import GSM_AS_LTE, LTE_UPLINK

_RADIOS = {
    Radio.WIFI: r"wi-?fi|wlan|802\.?11|\b11(?:[abgn]|a[cx]|be)|\b(?:v?ht|he|eht) ?\d0|u-?nii",
    Radio.BLUETOOTH: r"blue ?tooth|\bbt|\bble|\bedr|\bbdr|\ble(?![a-z])(?!.lan)|dpsk",
    Radio.ZIGBEE: r"zig ?bee|802\.15\.4|thread",
    Radio.LORA: r"lora|sub-?g|z-?wave|sigfox",
    Radio.RFID: r"rfid|\bnfc",
    Radio.CELLULAR: r"\blte|e?gprs|gsm|\bedge ?(?:850|900|1[89]00|\d ?(?:tx|slot))"
    r"|cdma|umts|hs[du]?pa|wwan|nb-?iot|\bnr\b|\b5g n\d|\bpcs|\bdcs|cellular",
}
_RADIO = re.compile("|".join(f"(?P<{radio.name}>{pattern})" for radio, pattern in _RADIOS.items()))
_ROMAN = {"I": 1, "II": 2, "IV": 4, "V": 5, "VIII": 8}
_BAND_NUMBER = r"(?:\d{1,2}|VIII|II|IV|V|I)"
_CELL_BAND = re.compile(
    r"(?:(?i:LTE|WCDMA|UMTS|NB-?IoT|\bNR)(?:[- ]?(?:M1?|FDD|TDD))?[ _-]?(?i:band|B)? ?n?|^(?i:band)|\b5G n) ?"
    rf"({_BAND_NUMBER}(?:/[Bn]?{_BAND_NUMBER})*)\b(?![.,]\d| ?[MG]Hz)"
    r"|(?i:GSM|GPRS|EDGE|PCS|DCS) ?(850|900|1800|1900)"
)
_RANGE = re.compile(
    r"(?<![\d.])(\d{1,5}(?:\.\d{1,4})?) ?(?:[MG]Hz)? ?(?:-|~|to) ?(\d{1,5}(?:\.\d{1,4})?) ?([MG])Hz", re.I
)
_SINGLE = re.compile(r"(below |above )?(?<![\d.])(\d{1,5}(?:\.\d{1,4})?) ?(MHz|G(?:Hz|\b|(?=wi|wl)))", re.I)
_NAMED_BANDS = {2.4: (2400, 2500), 5: (5150, 5895), 6: (5925, 7125), 5.2: (5150, 5250), 5.1: (5150, 5250),
                5.3: (5250, 5350), 5.5: (5470, 5725), 5.6: (5470, 5725), 5.8: (5725, 5895)}  # fmt: skip
_UNII = {"1": (5150, 5250), "2A": (5250, 5350), "2C": (5470, 5725), "3": (5725, 5850)}
_SLOTS = re.compile(r"\b([1-4]) ?-?(?:Tx|UL|up|(?:time ?)?slots?|TS)|(?:slots?|Tx) ?([1-4])\b", re.I)
_WIDTH = re.compile(r"(?i)(?:HT|HE|BW|11(?:n|a[cx]|be))[ _(-]{0,2}(20|40|80|160|320)(?!\d)|\((20|40|80|160|320) ?M")
Ranges = list[tuple[float, float]]


def _cell_bands(text: str, radios: frozenset[Radio]) -> tuple[int, ...]:
    """Wi-Fi has its own "Band 1", so a bare band number is cellular only where no other radio is named."""
    if radios - {Radio.CELLULAR} and Radio.CELLULAR not in radios:
        return ()
    bands: list[int] = []
    for numbers, gsm in _CELL_BAND.findall(text):
        bands += [GSM_AS_LTE[int(gsm)]] if gsm else [_ROMAN.get(n) or int(n) for n in re.split(r"/[Bn]?", numbers)]
    return tuple(bands)


def _printed_ranges(text: str, cellular: bool) -> Ranges:
    if named := re.findall(r"(?i)NII[- ]?(?:band ?)?(1|2A|2C|3)\b", text):
        return [_UNII[name.upper()] for name in named]
    ranges: Ranges = []
    for low, high, prefix in _RANGE.findall(text):
        scale = 1000 if prefix in "Gg" else 1
        ranges.append((float(low) * scale, float(high) * scale))
    return ranges or _around_single_frequencies(text, cellular)


def _around_single_frequencies(text: str, cellular: bool) -> Ranges:
    ranges: Ranges = []
    for side, number, unit in _SINGLE.findall(text):
        mhz = float(number) * (1 if unit.upper() == "MHZ" else 1000)
        generation = unit in "Gg" and (cellular or number in ("2", "3", "4"))
        if side:
            ranges.append((0, mhz) if side.lower() == "below " else (mhz, 1e6))
        elif mhz > 320 and not generation:  # anything lower may be the width of a channel
            ranges.append(_NAMED_BANDS.get(mhz / 1000, (mhz * 0.965, mhz * 1.035)))
    return ranges


def _ranges(text: str, radios: frozenset[Radio], cells: tuple[int, ...]) -> Ranges:
    if re.search(r"\d", text) and (printed := _printed_ranges(text, Radio.CELLULAR in radios)):
        return printed
    if Radio.CELLULAR in radios:
        return [LTE_UPLINK[band] for band in cells if band in LTE_UPLINK]
    return [(2400, 2483.5)] if radios == {Radio.BLUETOOTH} else []


@lru_cache(maxsize=4096)
def subject_of(text: str) -> Subject:
    text = " ".join(text.split())
    radios = frozenset(Radio[found.lastgroup or ""] for found in _RADIO.finditer(text.lower()))
    cells = _cell_bands(text, radios) if radios or text[:4].lower() == "band" else ()
    ranges = _ranges(text, radios, cells)
    slots = _SLOTS.search(text) if re.search(r"gsm|gprs|edge|slot", text.lower()) else None
    widths = {int(a or b) for a, b in _WIDTH.findall(text)} if "0" in text else set()
    return Subject(
        radios,
        tuple(ranges),
        frozenset(re.findall(r"[a-z]+|\d+(?:\.\d+)?", text.lower())),
        cells,
        int(slots[1] or slots[2]) if slots else None,
        widths.pop() if len(widths) == 1 else None,
    )


def radio_named_in(text: str) -> str:
    """The last radio that a text names, by its usual name."""
    found = list(_RADIO.finditer(text.lower()))
    return Radio[found[-1].lastgroup or ""].value if found else ""
