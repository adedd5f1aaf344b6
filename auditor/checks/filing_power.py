"""The exhibit uses less power than was granted or measured.

Needs `--filing`. Conducted power is compared with conducted power, and ERP or EIRP with what the exhibit's power and
gain give. The highest row of each band counts. It is only a note where the two may be unlike: a peak or a GSM burst
against an average, or a total against one chain. A grant whose note does not say what its power is, is not compared.

Example: an exclusion worked with 6.5 mW, where the grant lists 0.0465 W conducted.

Reference: KDB 447498 D01, 4.1: exposure is evaluated at the highest output power.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from auditor.checks.dossier import (
    ROUNDING,
    Compared,
    Dossier,
    Row,
    Witness,
    as_a_note,
    carried,
    conflict,
    disagreement,
    line,
    may_be_one,
)  # fmt: skip
from auditor.documents import Quantity, Stated
from auditor.facts.subject import Radio
from auditor.normalize.units import DIPOLE
from auditor.normalize.working import figure

_RULE = "filing-power"
_MOST_CHAINS = 8
_OFDM_CREST = 16
"""Wi-Fi's peak is up to 12 dB above its average."""


def _factor(power: Stated, quantity: Quantity, row: Row) -> float | None:
    """What turns the row's power into the other document's quantity."""
    gain = max((each.value for each in row.evaluated.gains), default=None)
    to_eirp = {"EIRP": 1.0, "ERP": DIPOLE, "conducted": gain}
    if power.quantity == quantity:
        return 1.0
    own, wanted = to_eirp.get(power.quantity), to_eirp.get(quantity)
    return own / wanted if own and wanted else None


def _highest(rows: list[Row], quantity: Quantity) -> tuple[Row, Stated, float] | None:
    """The row and the power that give most of a quantity, with its factor. One that needs none wins a tie."""
    found = [(r, p, factor) for r in rows for p in r.evaluated.powers if (factor := _factor(p, quantity, r))]
    return max(found, key=lambda each: each[1].value * each[2] * (1.01 if each[2] == 1 else 1), default=None)


def _may_be_ofdm(power: Stated) -> bool:
    return Radio.WIFI.value in power.signal.radios


def _why_unlike(row: Row, used: Stated, other: Stated, times: float) -> str:
    if other.signal.bursty or (row.evaluated.signal.bursty and other.detector != "average"):
        return "The exhibit may rightly use the average over a GSM frame."
    if used.detector == "average" and other.detector != "average":
        return "The exhibit's power is an average, and the other may be a peak."
    if other.detector == "peak" and not used.detector and _may_be_ofdm(other) and times <= _OFDM_CREST:
        return "The other is a peak, and the exhibit's may be an average."
    if row.evaluated.is_reduced and times <= _MOST_CHAINS:
        return "The exhibit's power may be that of one chain, or after a cable."
    return ""


def _in_milliwatts(power: Stated, beside: Stated) -> str:
    return power.shown if power.unit in ("mW", beside.unit) else f"{power.shown} ({figure(power.value)} mW)"


def _compared(witness: Witness, dossier: Dossier) -> Compared | None:
    other, rows = witness.stated, dossier.rows_in_band(witness)
    if not rows:
        return None  # which is for `filing-transmitter` to say
    if not other.quantity:
        return Compared(line(witness, "", "not compared", "it does not say whether the power is conducted or radiated"))
    found = _highest(rows, other.quantity)
    if found is None:
        return Compared(line(witness, "", "not compared", f"the exhibit gives no {other.quantity} power for it"))
    row, used, factor = found
    shown = used.shown if factor == 1 else f"{used.shown} {used.quantity}, or {figure(used.value * factor)} mW"
    if other.least <= used.most * factor * ROUNDING:
        return Compared(line(witness, shown, "agrees"))
    if not dossier.is_wholly_read and any(not each.evaluated.powers for each in rows):
        return Compared(line(witness, shown, "not compared", "the power of another row in this band was not read"))
    times = other.value / (used.value * factor)
    own = _in_milliwatts(used, other) if factor == 1 else shown
    message = f"The exhibit uses {own}, but {witness.cited} gives {_in_milliwatts(other, used)} {other.quantity}."
    suspicion = conflict(_RULE, row, used, witness, message, carried(row.evaluated, times**row.evaluated.with_power))
    if why := _why_unlike(row, used, other, times):
        return Compared(line(witness, shown, "unlike", why), row.file, as_a_note(suspicion, why))
    return Compared(line(witness, shown, "conflicts"), row.file, suspicion)


def _outranks(one: Witness, other: Witness) -> bool:
    """Whether one line of a document makes another of no interest: it is for the same band, and is higher."""
    a, b = one.stated, other.stated
    alike = (one.file, a.quantity, a.detector, a.signal.bursty) == (other.file, b.quantity, b.detector, b.signal.bursty)
    return alike and a.signal.radios == b.signal.radios and may_be_one(a.signal, b.signal) and a.value >= b.value


def _highest_of_each_band(witnesses: list[Witness]) -> list[Witness]:
    kept: list[Witness] = []
    for witness in sorted(witnesses, key=lambda each: -each.stated.value):
        if not any(_outranks(each, witness) for each in kept):
            kept.append(witness)
    return sorted(kept, key=witnesses.index)


def _differ(one: Witness, other: Witness) -> bool:
    """A grant repeats its test report's highest power, so the report should have none higher."""
    grant, report = (one.stated, other.stated) if one.kind == "grant" else (other.stated, one.stated)
    alike = grant.quantity == report.quantity and grant.signal.bursty == report.signal.bursty
    comparable = one.kind != other.kind and alike and grant.detector in (report.detector, "")
    return comparable and may_be_one(grant.signal, report.signal) and report.least > 1.12 * grant.most


def _with_its_detector(witness: Witness, others: list[Witness]) -> Witness:
    """A grant seldom says that its power is a peak, but the test report that it repeats does."""
    own = witness.stated
    peaks = (each.stated for each in others if each.stated.detector == "peak")
    repeated = any(may_be_one(own.signal, peak.signal) and abs(own.value / peak.value - 1) < 0.03 for peak in peaks)
    return replace(witness, stated=replace(own, detector="peak")) if repeated and not own.detector else witness


def check(dossier: Dossier) -> Iterator[Compared]:
    powers = dossier.witnesses("power")
    witnesses = _highest_of_each_band([_with_its_detector(each, powers) for each in powers])
    yield from filter(None, (_compared(witness, dossier) for witness in witnesses))
    yield from disagreement(_RULE, dossier, (pair for pair in combinations(witnesses, 2) if _differ(*pair)))
