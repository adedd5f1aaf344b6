"""The aperture and cylindrical models, on figures that are worked out here from OET Bulletin 65."""

import math

import pytest

from tests.reports import audit, confirmed, faults, table

D, WATTS, DBI, MHZ, FEED = 1.8, 40, 46.6, 14250, 0.12
WAVELENGTH, AREA = 299.792458 / MHZ, math.pi * D**2 / 4
EFFICIENCY = 10 ** (DBI / 10) * (WAVELENGTH / (math.pi * D)) ** 2
NEAR = 16 * EFFICIENCY * WATTS / (math.pi * D**2) / 10
FAR_START = 0.6 * D**2 / WAVELENGTH
FAR = WATTS * 10 ** (DBI / 10) / (4 * math.pi * FAR_START**2) / 10
GIVEN = f"""Radiation hazard study of an earth station under OET Bulletin 65, general population and occupational.
Antenna diameter: {D} m
Subreflector diameter: {100 * FEED:.1f} cm
Frequency: {MHZ} MHz
Transmit power: {WATTS} W
Antenna gain: {DBI} dBi
"""
LINES = {
    "Wavelength = {:.5f} m": (WAVELENGTH, "near-field"),
    "Antenna area = {:.3f} m2": (AREA, "near-field"),
    "Aperture efficiency = {:.3f}": (EFFICIENCY, "near-field"),
    "Extent of the near field  Rnf = D2 / (4 λ)  (3)\n= {:.2f} m": (D**2 / (4 * WAVELENGTH), "near-field"),
    "Distance to the far field = {:.2f} m": (FAR_START, "near-field"),
    "Near field power density = {:.3f} mW/cm2": (NEAR, "power-density"),
    "Transition region, highest density = {:.3f} mW/cm2": (NEAR, "power-density"),
    "Far field power density = {:.3f} mW/cm2": (FAR, "power-density"),
    "Main reflector surface = {:.3f} mW/cm2": (4 * WATTS / AREA / 10, "power-density"),
    "At the subreflector = {:.1f} mW/cm2": (16 * WATTS / (math.pi * FEED**2) / 10, "power-density"),
    "Between reflector and ground = {:.3f} mW/cm2": (WATTS / AREA / 10, "power-density"),
    "Off-axis near field = {:.4f} mW/cm2": (NEAR / 100, None),
}
CYLINDER = "RF exposure under OET Bulletin 65, by the cylindrical model.\nFrequency: 1900 MHz\nPower: 60 W\n"


def study(wrong=None):
    lines = (line.format(value * (1.3 if line == wrong else 1)) for line, (value, _) in LINES.items())
    return GIVEN + "\n".join(lines) + "\n"


def test_a_right_study_is_clean_although_regions_are_over_the_limit():
    report = audit(study())
    assert (report.status, len(confirmed(report))) == ("clean", 9)
    assert {c.quantity for c in report.calculations} == {"region-boundary", "aperture-density", "power-density"}


@pytest.mark.parametrize("line", [line for line, (_, rule) in LINES.items() if rule])
def test_each_figure_is_checked(line):
    assert [fault[:2] for fault in faults(audit(study(line)))] == [(LINES[line][1], "error")]


def test_an_off_axis_density_that_differs_may_be_from_the_antenna_s_pattern():
    report = audit(study("Off-axis near field = {:.4f} mW/cm2"))
    assert (report.status, faults(report)) == ("incomplete", [])


def test_a_tenfold_wavelength_is_one_finding():
    text = GIVEN + "Wavelength = 0.2104 m\nExtent of the near field = 3.85 m\nDistance to the far field = 9.24 m\n"
    assert faults(audit(text)) == [("near-field", "error", "0.2104")]


@pytest.mark.parametrize(
    ("tier", "verdict", "expected"),
    [
        ("Controlled", "Satisfies FCC MPE", []),
        ("Uncontrolled", "Potential Hazard", []),
        ("Uncontrolled", "Satisfies FCC MPE", [("verdict", "critical", f"{FAR:.3f}")]),
        ("Controlled", "Potential Hazard", [("verdict", "warning", "Potential Hazard")]),
        ("Either", "Satisfies FCC MPE", []),
        ("Either", "Potential Hazard", []),
    ],
)
@pytest.mark.parametrize("form", ["table", "text"])
def test_a_region_s_verdict(tier, verdict, expected, form):
    summary = table("Region|Power density (mW/cm2)|Assessment", f"Far field|{FAR:.3f}|{verdict}")
    body = summary if form == "table" else f"Far field {FAR:.3f} mW/cm2 {verdict}"
    assert 1 < FAR < 5
    assert faults(audit(study() + f"{tier} environment\n" + body)) == expected


def test_an_assumed_efficiency_is_accepted_and_an_impossible_gain_is_not():
    assumed = GIVEN + "Aperture efficiency: 0.5\nNear field power density = 3.144 mW/cm2\n"
    assert audit(assumed).status == "clean"
    assert faults(audit(assumed.replace("46.6", "51.6"))) == [("near-field", "warning", "51.6")]


def test_a_negative_power_is_one_finding():
    text = GIVEN.replace("40 W", "-10 W") + "Aperture efficiency: 0.5\nMain reflector surface = -1.572 mW/cm2\n"
    assert faults(audit(text)) == [("unit", "error", "-10")]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Distance: 2 m\nCylindrical power density: 0.318 mW/cm2", []),  # 60 / (2π × 2 × 1.5) is 3.18 W/m²
        ("Distance: 2 m\nCylindrical power density: 0.138 mW/cm2", [("power-density", "error", "0.138")]),
        ("Beamwidth: 90 degrees\nDistance: 2 m\nPower density: 1.273 mW/cm2 Fail", []),
        ("Limit: 1.0 mW/cm2\nSafe distance, cylindrical: 0.637 m", []),
        ("Limit: 1.0 mW/cm2\nSafe distance, cylindrical: 0.367 m", [("safe-distance", "error", "0.367")]),
    ],
)
def test_the_cylindrical_model(line, expected):
    report = audit(CYLINDER + "Antenna height: 1.5 m\n" + line)
    assert (faults(report), report.unchecked, len(report.calculations)) == (expected, (), 1)


def test_ground_reflection_in_a_distance():
    text = "RF exposure, OET 65, with ground reflection.\nEIRP: 100 W\nLimit: 0.2 mW/cm2\nSafe distance: {} cm"
    assert confirmed(audit(text.format("319.2"))) == ["319.2"]  # √(2.56 × 100000 / (4π × 0.2))
    assert faults(audit(text.format("391.2"))) == [("safe-distance", "error", "391.2")]
