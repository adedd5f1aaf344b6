"""Tries the usual slips, and names the one that reproduces a wrong figure."""

from __future__ import annotations

import math
from collections.abc import Iterator

from auditor.interpret.model import POWERS, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import DBI, DBM, Dimension
from auditor.normalize.working import figure
from auditor.recompute.limits import spans
from auditor.recompute.outcome import Audit, Outcome
from auditor.regulations.physics import DIPOLE_GAIN

_Trial = tuple[Term, str, str]
"""What the figure would be, the slip, and the rule to blame if it is not the figure's own."""
_DISTANCES = (0.5, 1, 2.5, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60, 100, 200, 300)
TENFOLD = "decimal point moved by one place"


def _with(term: Term, value: Value, base: float) -> Term:
    number = value.unit.from_base(base)
    return term.with_leaves(
        lambda leaf: Term(number, number - abs(number) * 0.002, number + abs(number) * 0.002) if leaf is value else None
    )


def _input_slips(outcome: Outcome, term: Term, inputs: list[Value]) -> Iterator[_Trial]:
    converts = len(inputs) == 1 and inputs[0].role is outcome.value.role
    for each in inputs:
        base = each.base
        if each.role is Role.GAIN and base > 0:
            dbi = DBI.from_base(base)
            if dbi > 0:
                yield _with(term, each, dbi), "the gain in dBi was used as the numeric gain", ""
            yield _with(term, each, base**0.5), "10^(dBi/20) was used in place of 10^(dBi/10)", ""
            yield _with(term, each, 1 / base), "the sign of the gain in dBi was lost", ""
            if not converts:
                yield _with(term, each, 1), "the antenna gain was left out", ""
                yield _with(term, each, base**2), "the antenna gain was counted twice", ""
                yield _with(term, each, DBI.to_base(base)), "the numeric gain was taken for dBi", ""
        elif each.role in POWERS and base > 0:
            dbm = DBM.from_base(base)
            if dbm > 0:
                yield _with(term, each, dbm), "the power in dBm was used as milliwatts", ""
            if converts:
                yield _with(term, each, base**0.5), "10^(dBm/20) was used in place of 10^(dBm/10)", ""
                yield _with(term, each, 1 / base), "the sign of the power in dBm was lost", ""
            if each.role is Role.ERP or (each.role is not Role.EIRP and not converts):
                blame = "eirp" if each.role is Role.ERP else ""
                yield _with(term, each, base / DIPOLE_GAIN.value), "ERP was used where EIRP belongs (2.15 dB)", blame
            if outcome.value.role is Role.ERP:
                yield (
                    _with(term, each, base * DIPOLE_GAIN.value),
                    "the 2.15 dB between EIRP and ERP was not taken off",
                    "",
                )
            for gain in outcome.record.own(Role.GAIN)[:1] if each.role is Role.EIRP and gain_is_real(outcome) else ():
                yield _with(term, each, base / gain.base), "the conducted power was used in place of the EIRP", ""
                yield _with(term, each, base * gain.base), "the antenna gain was counted twice", ""
        elif each.role is Role.DISTANCE and outcome.value.quantity.digits > 1:
            for cm in _DISTANCES:
                yield _with(term, each, cm), f"it was computed at {cm:g} cm", ""
            yield _with(term, each, base**0.5), "the distance was not squared", ""
        elif each.role is Role.LIMIT and outcome.value.role is Role.RATIO and base > 0:
            yield _with(term, each, 1 / base), "it was multiplied by the limit, not divided by it", ""
            yield _with(term, each, each.unit.to_base(1)), "it was not divided by the limit", ""


def gain_is_real(outcome: Outcome) -> bool:
    return all(gain.base > 0 for gain in outcome.record.own(Role.GAIN))


def _limit_slips(outcome: Outcome) -> Iterator[_Trial]:
    reading, value = outcome.reading, outcome.value
    assert reading
    for low, _ in list(spans(outcome.record))[:1] if reading.regime and value.dimension is not Dimension.POWER else ():
        for levels in reading.regime.levels if reading.regime else ():
            near = (
                Term(low.value, low.value * 0.94, low.value * 1.06) if low.args and low.args[0].source.nominal else low
            )
            if levels is not reading.rule and (limit := levels.limit(value.dimension, near)):
                yield limit, f"it is the {levels.tier} limit", ""
            if levels is reading.rule and (limit := levels.limit(value.dimension, Term(6000))):
                yield limit, "it is the limit for higher frequencies", ""
        yield low / 1000, "f/1000 was used", ""
    if value.dimension is Dimension.POWER:
        yield Term(3060), "3060 mW applies from 1.5 GHz, at 20 cm or more", ""


def _scale_slips(value: Value, term: Term) -> Iterator[_Trial]:
    if value.unit.decibels:
        yield 1 / term, "the sign is wrong", ""
        return
    for places, factor in ((1, 10), (2, 100), (3, 1000)):
        cause = TENFOLD if places == 1 else f"decimal point moved by {places} places"
        yield from ((term * factor, cause, ""), (term / factor, cause, ""))
    if value.role is Role.DENSITY:
        yield term * 4, "the 4 of 4π was left out", ""
        yield term * math.pi, "π was left out", ""
    if value.role in (Role.SAFE_DISTANCE, Role.FIELD):
        yield term / 5**0.5, "it is the figure for the occupational limit", ""
        yield from ((t, "W/m² and mW/cm² were mixed up", "") for t in (term * 10**0.5, term / 10**0.5))


def find_cause(outcome: Outcome, peers: list[Outcome], audit: Audit) -> tuple[str, str]:
    """The slip, and the rule to blame. Both are empty where no usual slip gives the figure."""
    assert outcome.reading
    value, term = outcome.value, outcome.reading.term
    q = value.quantity
    scaled = list(_scale_slips(value, term))
    specific = (
        _limit_slips(outcome) if value.role is Role.LIMIT else _input_slips(outcome, term, outcome.reading.values)
    )
    copied = [peer for peer in peers if peer.agrees and peer.value.quantity.text == q.text and q.digits > 2]
    if copied and value.role is not Role.LIMIT:
        label = min(copied, key=lambda peer: abs(peers.index(peer) - peers.index(outcome))).record.label
        return f"it is the value of another row{f' ({label})' if label else ''}", ""
    for trial, cause, blame in (*scaled[:2], *specific, *scaled[2:]):
        if audit.agrees(value, trial) and q.number:
            tenfold = (
                cause == TENFOLD
                and value.dimension is Dimension.DENSITY
                and (value.base > term.value) == (value.unit.scale == 1)
            )
            return (f"{cause}, as when W/m² and mW/cm² are mixed up" if tenfold else cause), blame
    places = max(round(-math.log10(q.step)), 0)
    right, printed = f"{value.unit.from_base(term.value):.{places}f}", f"{q.number:.{places}f}"
    if q.digits > 2 and len(right) == len(printed):
        differing = [i for i, (a, b) in enumerate(zip(right, printed, strict=True)) if a != b]
        if len(differing) == 2 and sorted(right) == sorted(printed):
            return "two digits were swapped", ""
        if len(differing) == 1 and q.digits > 3:
            return f"one digit differs from {figure(float(right), 8)}", ""
    return "", ""
