"""Which radio and band a piece of text is about, so that a row can find its own gain in the description."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from auditor.regulations.bands import GSM_AS_LTE, LTE_UPLINK

_RADIOS = {
    "wifi": r"wi-?fi|wlan|802\.?11|\b11(?:[abgn]|a[cx]|be)|\b(?:V?HT|HE|EHT) ?\d0|u-?nii",
    "bluetooth": r"blue ?tooth|\bBT|\bBLE|\bEDR|\bBDR|\bLE\b(?!.LAN)|DPSK",
    "zigbee": r"zig ?bee|802\.15\.4|thread",
    "lora": r"lora|sub-?g|z-?wave|sigfox",
    "rfid": r"rfid|\bnfc",
    "cellular": r"\bLTE|E?GPRS|\bGSM|EDGE|CDMA|UMTS|HS[DU]?PA|WWAN|NB-?IoT|\bNR\b|\bPCS|\bDCS|cellular",
}
_RADIO = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _RADIOS.items()), re.IGNORECASE)
_ROMAN = {"I": 1, "II": 2, "IV": 4, "V": 5, "VIII": 8}
_CELL_BAND = re.compile(
    r"(?i:LTE|WCDMA|UMTS|NB-?IoT)(?:[- ]?(?:M1?|FDD|TDD))?[ _-]?(?i:band|B)? ?"
    r"(\d{1,2}|VIII|II|IV|V|I)\b(?![.,]\d| ?MHz)"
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


@dataclass(frozen=True, slots=True)
class Subject:
    radios: frozenset[str] = frozenset()
    ranges: tuple[tuple[float, float], ...] = ()
    """MHz."""
    words: frozenset[str] = frozenset()
    cell_bands: tuple[int, ...] = ()
    """As LTE numbers them."""
    slots: int | None = None
    """GSM time slots."""

    @property
    def names_a_radio(self) -> bool:
        return bool(self.radios or self.ranges)

    def fit(self, other: Subject) -> float:
        """Negative where the two are about different things, 0 where that cannot be told, higher the closer."""
        score = 0.0
        if self.ranges and other.ranges:
            if not any(a <= d and c <= b for a, b in self.ranges for c, d in other.ranges):
                return -1
            score += 1
        if self.radios and other.radios:
            if not self.radios & other.radios:
                return -1
            score += 1
        if set(self.cell_bands) & set(other.cell_bands):
            score += 1
        return score + len(self.words & other.words) / (len(self.words | other.words) or 1)

    def at(self, low: float, high: float) -> Subject:
        return Subject(self.radios, ((low, high),), self.words, self.cell_bands, self.slots)


@lru_cache(maxsize=4096)
def subject_of(text: str) -> Subject:
    text = " ".join(text.split())
    radios = frozenset(found.lastgroup or "" for found in _RADIO.finditer(text))
    cells = tuple(
        GSM_AS_LTE[int(gsm)] if gsm else _ROMAN.get(band) or int(band) for band, gsm in _CELL_BAND.findall(text)
    )
    ranges: list[tuple[float, float]] = []
    for low, high, prefix in _RANGE.findall(text):
        scale = 1000 if prefix in "Gg" else 1
        ranges.append((float(low) * scale, float(high) * scale))
    for side, number, unit in [] if ranges else _SINGLE.findall(text):
        mhz = float(number) * (1 if unit.upper() == "MHZ" else 1000)
        if side:
            ranges.append((0, mhz) if side.lower() == "below " else (mhz, 1e6))
        elif mhz > 320 and not ("cellular" in radios and unit in "Gg"):  # neither a channel width nor a generation
            ranges.append(_NAMED_BANDS.get(mhz / 1000, (mhz * 0.965, mhz * 1.035)))
    if named := [_UNII[name.upper()] for name in re.findall(r"(?i)NII[- ]?(?:band ?)?(1|2A|2C|3)\b", text)]:
        ranges = list(named)
    if not ranges:
        ranges = [LTE_UPLINK[band] for band in cells if band in LTE_UPLINK]
        ranges += [(2400, 2483.5)] if radios == {"bluetooth"} else []
    slots = _SLOTS.search(text) if re.search(r"(?i)GSM|GPRS|EDGE|slot", text) else None
    words = frozenset(re.findall(r"[a-z]+|\d+(?:\.\d+)?", text.lower()))
    return Subject(radios, tuple(ranges), words, cells, int(slots[1] or slots[2]) if slots else None)
