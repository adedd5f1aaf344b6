"""The exhibit uses less antenna gain than the filing gives for that band.

Needs `--filing`. The gains come from the test reports' descriptions, from antenna sheets, and from the most that a
grant allows. Of a sweep over frequency, only the points in the band that is granted or tested count. It is only a note
where the exhibit takes a cable's loss off. An exhibit whose method needs no gain is not compared.

Example: a row with 2 dBi, where the test report for that radio gives 5 dBi.

Reference: 47 CFR 15.204(c).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from auditor.checks.dossier import (
    ROUNDING,
    Compared,
    Dossier,
    Witness,
    as_a_note,
    carried,
    conflict,
    disagreement,
    line,
    may_be_one,
)  # fmt: skip
from auditor.documents import Signal

_RULE = "filing-gain"


def _bands(dossier: Dossier) -> list[Signal]:
    """Those that are granted or tested, and the exhibit's own where there is none."""
    used = [each.stated.signal for each in dossier.witnesses("transmitter")]
    rows = [row.evaluated.signal for row in dossier.rows if row.evaluated.signal.high]
    bands = used + [signal for signal in rows if not any(may_be_one(signal, each) for each in used)]
    return list(dict.fromkeys(Signal((), each.low, each.high) for each in bands))


def _whole_sweep(points: list[Witness], dossier: Dossier) -> list[Signal]:
    """A sweep over one band also speaks for a row that names its radio and no frequency."""
    frequencies = [each.stated.signal.low for each in points]
    whole = Signal((), min(frequencies), max(frequencies))
    is_open = not any(may_be_one(band, whole) for band in _bands(dossier))
    return [whole] if is_open and whole.high < 1.06 * whole.low else []


def _of_a_sweep(points: list[Witness], band: Signal) -> Witness | None:
    """The highest point in the band. For a band between two points, the lower of the two."""
    inside = [each for each in points if band.low <= each.stated.signal.low <= band.high]
    if inside:
        return max(inside, key=lambda each: each.stated.value)
    near = [each for each in points if may_be_one(each.stated.signal, band)]
    near.sort(key=lambda each: abs(each.stated.signal.low - band.low))
    return min(near[:2], key=lambda each: each.stated.value, default=None)


def _witnesses(dossier: Dossier) -> list[Witness]:
    """A sheet with several gains for one band is for a family of antennas, of which the least is sure."""
    gains = dossier.witnesses("gain")
    chosen: dict[object, Witness] = {}
    for each in sorted(gains, key=lambda each: each.stated.value * (-1 if each.kind == "antenna sheet" else 1)):
        if not each.stated.is_one_of_a_sweep:
            chosen[each.file, each.stated.signal] = each
    for file in dict.fromkeys(each.file for each in gains):
        points = [each for each in gains if each.file == file and each.stated.is_one_of_a_sweep]
        for band in (*_bands(dossier), *_whole_sweep(points, dossier)) if points else ():
            if point := _of_a_sweep(points, band):
                chosen.setdefault((file, point.stated.place), replace(point, stated=replace(point.stated, signal=band)))
    return sorted(chosen.values(), key=lambda each: (each.file, each.stated.place.page, each.stated.signal.low))


def _compared(witness: Witness, dossier: Dossier) -> Compared | None:
    other, rows = witness.stated, dossier.rows_in_band(witness)
    gains = [(row, gain) for row in rows for gain in row.evaluated.gains]
    if not gains:
        return Compared(line(witness, "", "not compared", "the exhibit uses no gain for it")) if rows else None
    row, used = max(gains, key=lambda each: each[1].value * (1.01 if each[1].unit else 1))
    if other.least <= used.most * ROUNDING:
        return Compared(line(witness, used.shown, "agrees"))
    if not any(each.evaluated.with_gain for each, _ in gains) and row.evaluated.with_distance:
        return Compared(line(witness, used.shown, "not compared", "the exhibit's method needs no gain"))
    verb = "allows" if other.is_a_ceiling else "gives"
    message = f"The exhibit uses a gain of {used.shown}, but {witness.cited} {verb} {other.shown}."
    factor = (other.value / used.value) ** row.evaluated.with_gain
    suspicion = conflict(_RULE, row, used, witness, message, carried(row.evaluated, factor))
    if row.evaluated.is_reduced and other.value < 4 * used.value:
        why = "The exhibit's gain may be that of one antenna, or after a cable."
        return Compared(line(witness, used.shown, "unlike", why), row.file, as_a_note(suspicion, why))
    return Compared(line(witness, used.shown, "conflicts"), row.file, suspicion)


def _differ(one: Witness, other: Witness) -> bool:
    """A product may have less gain than its grant allows, and two radios in one band may have two antennas."""
    low, high = sorted((one.stated, other.stated), key=lambda each: each.value)
    one_radio = low.signal.radios == high.signal.radios or not (low.signal.radios and high.signal.radios)
    about_one = one.kind != other.kind and one_radio and may_be_one(low.signal, high.signal)
    return about_one and not high.is_a_ceiling and high.least > 1.2 * low.most


def check(dossier: Dossier) -> Iterator[Compared]:
    witnesses = _witnesses(dossier)
    yield from filter(None, (_compared(witness, dossier) for witness in witnesses))
    yield from disagreement(_RULE, dossier, (pair for pair in combinations(witnesses, 2) if _differ(*pair)))
