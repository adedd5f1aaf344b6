"""Which radio and band something is about, so that a row can find its own gain in the description."""

from __future__ import annotations

from dataclasses import dataclass, replace

from auditor.facts.roles import FastEnum


class Radio(FastEnum):
    WIFI = "Wi-Fi"
    BLUETOOTH = "Bluetooth"
    ZIGBEE = "Zigbee"
    LORA = "LoRa"
    RFID = "RFID"
    CELLULAR = "cellular"


USUAL_BANDS = {Radio.WIFI: (2400, 7125), Radio.BLUETOOTH: (2400, 2483.5)}
"""MHz, for the radios that work in no other."""


@dataclass(frozen=True, slots=True)
class Subject:
    radios: frozenset[Radio] = frozenset()
    ranges: tuple[tuple[float, float], ...] = ()
    """MHz."""
    words: frozenset[str] = frozenset()
    cell_bands: tuple[int, ...] = ()
    """As 3GPP numbers them."""
    slots: int | None = None
    """GSM time slots."""
    width: int | None = None
    """Of a Wi-Fi channel, in MHz."""

    @property
    def names_a_radio(self) -> bool:
        return bool(self.radios or self.ranges)

    def fit(self, other: Subject) -> int:
        """Negative where the two are about different things, 0 where that cannot be told, higher the closer."""
        score = 0
        if self.ranges and other.ranges:
            if not any(a <= d and c <= b for a, b in self.ranges for c, d in other.ranges):
                return -1
            score += 1
        if self.radios and other.radios:
            if not self.radios & other.radios:
                return -1
            score += 1
        elif not (self._allows(other) and other._allows(self)):
            return -1
        return score + bool(set(self.cell_bands) & set(other.cell_bands))

    def _allows(self, other: Subject) -> bool:
        """Whether its radio can work at the other's frequencies."""
        bands = [USUAL_BANDS.get(radio) for radio in self.radios]
        if not bands or None in bands or not other.ranges or self.ranges:
            return True
        return any(band and band[0] <= high and low <= band[1] for band in bands for low, high in other.ranges)

    def likeness(self, other: Subject) -> float:
        """The share of their words that the two have in common."""
        return len(self.words & other.words) / (len(self.words | other.words) or 1)

    def at(self, low: float, high: float) -> Subject:
        return replace(self, ranges=((low, high),))

    def within(self, outer: Subject) -> Subject:
        """With what it leaves unsaid taken from a heading above it, unless the two contradict each other."""
        if not outer.names_a_radio or self.fit(outer) < 0:
            return self
        return replace(
            self,
            radios=self.radios or outer.radios,
            ranges=self.ranges or outer.ranges,
            cell_bands=self.cell_bands or outer.cell_bands,
        )
