"""The near-field relations of OET Bulletin 65, in mW, cm, MHz and mW/cm²."""

from __future__ import annotations

from auditor.normalize.term import PI, Term

_LIGHT = Term(29979.2458, 29970, 30000, "29979")
"""In cm·MHz. Studies take 2.997, 2.998 or 3 × 10⁸ m/s."""


def wavelength(frequency: Term) -> Term:
    return _LIGHT / frequency


def disc(diameter: Term) -> Term:
    return PI * diameter**2 / 4


def at_surface(power: Term, area: Term, factor: int = 4) -> Term:
    return factor * power / area


def near_field_end(diameter: Term, wavelength: Term) -> Term:
    return diameter**2 / (4 * wavelength)


def far_field_start(diameter: Term, wavelength: Term) -> Term:
    return 0.6 * diameter**2 / wavelength


def on_axis(power: Term, diameter: Term, efficiency: Term) -> Term:
    """The highest density in the near field."""
    return 16 * efficiency * power / (PI * diameter**2)


def efficiency(gain: Term, wavelength: Term, diameter: Term) -> Term:
    return gain * (wavelength / (PI * diameter)) ** 2


def cylindrical(power: Term, height: Term, distance: Term) -> Term:
    return power / (2 * PI * height * distance)
