"""What the `filing-` rules look at: the rows of a filing's exhibits, and what its other documents state."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath

from auditor.checks.suspicion import Failure, Gravity, Suspicion
from auditor.documents import Document, Evaluated, Kind, Signal, Stated, Topic
from auditor.facts.roles import Basis
from auditor.facts.subject import Radio
from auditor.results import Comparison, Input, Outcome

ROUNDING = 1.024
"""0.1 dB, for a power or gain that was converted and rounded on its way from one document to another."""
_BANDS_OF = {
    Radio.WIFI.value: (2400, 7125), Radio.BLUETOOTH.value: (2400, 2483.5), Radio.ZIGBEE.value: (779, 2483.5),
    Radio.LORA.value: (130, 930), Radio.RFID.value: (0.1, 930), Radio.CELLULAR.value: (410, 5000),
}  # fmt: skip
"""MHz, for a row that names its radio and no frequency."""
_NEXT_CHANNEL = 0.035
"""A row at one channel stands for a band, whose other channels are within this share of its frequency."""


@dataclass(frozen=True, slots=True)
class Row:
    file: str
    evaluated: Evaluated


@dataclass(frozen=True, slots=True)
class Witness:
    """A figure of another document."""

    file: str
    kind: Kind
    regimes: tuple[str, ...]
    stated: Stated

    @property
    def cited(self) -> str:
        return f"the {self.kind} ({PureWindowsPath(self.file).name}, {self.stated.place.name})"


@dataclass(frozen=True, slots=True)
class Compared:
    """A line of the filing's table, and any suspicion of an exhibit that comes with it."""

    line: Comparison | None
    exhibit: str = ""
    suspicion: Suspicion | None = None


@dataclass(frozen=True, slots=True)
class Dossier:
    rows: list[Row]
    documents: dict[str, Document]
    is_wholly_read: bool
    """Whether no exhibit has anything unchecked, in which a row could be hiding."""

    @property
    def has_a_sar_report(self) -> bool:
        return any("SAR report" in document.kinds for document in self.documents.values())

    def witnesses(self, *topics: Topic) -> list[Witness]:
        return [
            Witness(file, document.kinds[-1], document.regimes, stated)
            for file, document in self.documents.items()
            for stated in document.stated
            if stated.topic in topics
        ]

    def rows_for(self, witness: Witness) -> list[Row]:
        """Those under the rules that it is written for."""
        return [row for row in self.rows if not witness.regimes or row.evaluated.regime in witness.regimes]

    def rows_in_band(self, witness: Witness) -> list[Row]:
        return [row for row in self.rows_for(witness) if may_be_one(row.evaluated.signal, witness.stated.signal)]


def span_of(signal: Signal) -> tuple[float, float]:
    if signal.high:
        return signal.low, signal.high
    bands = [_BANDS_OF[radio] for radio in signal.radios] or [(0, 1e9)]
    return min(low for low, _ in bands), max(high for _, high in bands)


def may_be_one_radio(a: Signal, b: Signal) -> bool:
    return not a.radios or not b.radios or not set(a.radios).isdisjoint(b.radios)


def may_be_one(a: Signal, b: Signal) -> bool:
    """Whether nothing says that they are two transmitters."""
    (low, high), (other_low, other_high) = span_of(a), span_of(b)
    reach = 1 + _NEXT_CHANNEL
    return may_be_one_radio(a, b) and low <= other_high * reach and other_low <= high * reach


def name_of(signal: Signal) -> str:
    radio = signal.radios[0] if len(signal.radios) == 1 else ""
    band = f"{signal.low:g} MHz" if signal.low == signal.high else f"{signal.low:g}-{signal.high:g} MHz"
    return " ".join(filter(None, (radio, band if signal.high else ""))) or "all radios"


def line(witness: Witness, exhibit: str, outcome: Outcome, remark: str = "") -> Comparison:
    stated = witness.stated
    topic = "distance" if stated.topic == "body use" else stated.topic
    shown = " ".join(filter(None, (stated.shown, stated.detector, stated.quantity)))
    return Comparison(topic, name_of(stated.signal), exhibit, shown, witness.file, stated.place.page, outcome, remark)


def _input(stated: Stated, origin: str, file: str = "") -> Input:
    return Input(stated.topic, stated.text, stated.unit, stated.number, origin, stated.place, file)


def carried(row: Evaluated, factor: float) -> float:
    """The higher of its share and its sum, if its share were so many times as high."""
    if row.share is None:
        return 0.0
    more = row.share * (factor - 1) if row.with_power == 1 else (row.share * factor) ** 2 - row.share**2
    return max(row.share * factor, row.sum + more if row.sum else 0)


def conflict(rule: str, row: Row, used: Stated | None, witness: Witness, message: str, times: float = 0) -> Suspicion:
    """`times` is the result over its limit with the other document's figure."""
    stated, evaluated = witness.stated, row.evaluated
    ocr = stated.ocr or bool(used and used.ocr)
    return Suspicion(
        rule, Gravity.WARNING, message, used.place if used else evaluated.place, used.shown if used else "",
        stated.shown if used else "", evaluated.label if used else "", ocr=ocr,
        failure=Failure(times, Basis.ASSUMED if ocr else Basis.IN_SCOPE) if times > 1.005 else None,
        elsewhere=(_input(stated, witness.kind, witness.file),),
    )  # fmt: skip


def as_a_note(suspicion: Suspicion, why: str) -> Suspicion:
    return replace(suspicion, gravity=Gravity.NOTE, message=f"{suspicion.message} {why}", failure=None)


def disagreement(rule: str, dossier: Dossier, pairs: Iterator[tuple[Witness, Witness]]) -> Iterator[Compared]:
    """A note for the first of some pairs of documents that differ from each other."""
    for one, other in pairs:
        row = next(iter(dossier.rows_in_band(one) or dossier.rows))
        message = (
            f"The filing disagrees with itself: {one.cited} gives {one.stated.shown}, "
            f"and {other.cited} gives {other.stated.shown}."
        )
        both = tuple(_input(each.stated, each.kind, each.file) for each in (one, other))
        yield Compared(None, row.file, Suspicion(rule, Gravity.NOTE, message, row.evaluated.place, "", elsewhere=both))
        return
