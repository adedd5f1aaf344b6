"""The far-field relations of OET Bulletin 65 and KDB 662911, in mW, cm, MHz, mW/cm², V/m and A/m."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from auditor.normalize.term import PI, Term
from auditor.normalize.units import GHZ, METRE, MM, WATT

DIPOLE_GAIN = Term(10**0.215, 10**0.214, 10**0.217, "1.64")
"""Labs take 2.14, 2.15 or 2.17 dB."""
_SPHERE = 4 * PI
_IMPEDANCE = Term(3770, 3767, 3770)
CLOSEST = 0.5
"""Centimetres. Every procedure takes it for anything closer."""
_THIRTY = Term(30, 29.5, 30.3)
"""In decibels at 3 m labs take anything from 95.2 to 95.3."""


def total(terms: Sequence[Term]) -> Term:
    return reduce(lambda a, b: a + b, terms)


def power_density(eirp: Term, distance: Term) -> Term:
    return eirp / (_SPHERE * distance**2)


def safe_distance(eirp: Term, limit: Term) -> Term:
    return (eirp / (_SPHERE * limit)) ** 0.5


def electric_field(eirp: Term, distance: Term) -> Term:
    return (30 * eirp.into(WATT)) ** 0.5 / distance.into(METRE)


def density_of_electric_field(field: Term) -> Term:
    return field**2 / _IMPEDANCE


def electric_field_of_density(density: Term) -> Term:
    return (density * _IMPEDANCE) ** 0.5


def density_of_magnetic_field(field: Term) -> Term:
    return field**2 * _IMPEDANCE / 100


def magnetic_field(electric: Term) -> Term:
    return electric / (_IMPEDANCE / 10)


def eirp_of_field(field: Term, distance: Term) -> Term:
    return (field * distance.into(METRE)) ** 2 / _THIRTY * 1000


def greatest_gain(power: Term, distance: Term, limit: Term) -> Term:
    return limit * (_SPHERE * distance**2) / power


def correlated_gain(gains: Sequence[Term]) -> Term:
    return total([gain**0.5 for gain in gains]) ** 2 / len(gains)


def uncorrelated_gain(gains: Sequence[Term]) -> Term:
    return total(gains) / len(gains)


def slot_duty(slots: int) -> Term:
    """GSM sends in `slots` of 8. Some labs count the idle frame, and some round the decibels."""
    return Term(slots / 8, slots / 8.32, slots / 7.94, f"{slots}/8")


def millimetres(distance: Term) -> Term:
    """KDB 447498 D01 counts any distance under 5 mm as 5 mm."""
    return distance.into(MM) if distance.value >= CLOSEST else Term(5, label="5 mm")


def sar_value(power: Term, distance: Term, frequency: Term) -> Term:
    """KDB 447498 D01, 4.3.1 a)."""
    return power / millimetres(distance) * frequency.into(GHZ) ** 0.5


def prescribed_value(value: Term) -> float:
    """A term of the shape (P/d)·√f with P and d rounded to whole mW and mm, and the result to one decimal."""
    while value.op == "to-base":
        value = value.args[0]
    if value.op == "*" and value.args[0].op == "/" and value.args[1].op == "^":
        power, distance = (each.apply("round") for each in value.args[0].args)
        value = power / max(distance.value, 5) * value.args[1]
    return (value * 10).apply("round").value / 10


def reactive_near_field(frequency: Term) -> Term:
    """λ/2π."""
    return 29979.2458 / frequency / (2 * PI)
