"""Each threshold on its own quantity and under its own conditions. Pth at 2480 MHz and 0.5 cm is 2.72 mW."""

import pytest

from tests.reports import FCC, SAR, audit, faults, table

PTH = "RF exposure. SAR-based exemption under 47 CFR 1.1307(b)(3)(i)(B), KDB 447498 D04.\n"
ERP_TABLE = "RF exposure. MPE-based exemption under 47 CFR 1.1307(b)(3)(i)(C).\n"
RSS = "RF exposure. Exemption under RSS-102 Issue 5.\n"
WITH_GAIN = "Frequency (MHz)|Distance (cm)|Conducted power (mW)|Gain (dBi)|Threshold (mW)"
ALONE = "Frequency (MHz)|Distance (cm)|Power (mW)|Threshold (mW)"
VALUE = "Frequency (MHz)|Power (mW)|Distance (mm)|Calculated value|Limit"
DENSITY = "Mode|Frequency (MHz)|EIRP (mW)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)"
FIELD = "Frequency (MHz)|EIRP (W)|Distance (m)|E-field (V/m)|Limit (V/m)"  # 1 W at 0.2 m is 27.39 V/m


def mode(name, mhz, limit="1.0"):
    return FCC + table(DENSITY, f"{name}|{mhz}|100.0|20|0.0199|{limit}")


FOUND = {
    "an unprinted ERP over Pth": (PTH + table(WITH_GAIN, "2480|0.5|2.00|6.0|2.72"), "exemption", "critical", "2.00"),
    "an unprinted ERP over the table's": (
        ERP_TABLE + table(WITH_GAIN, "2412|20|400.0|9.0|768"), "exemption", "critical", "400.0",
    ),
    "an unprinted e.i.r.p.": (RSS + table(WITH_GAIN, "2412|20|900.0|6.0|2684"), "exemption", "critical", "900.0"),
    "1 mW held against the EIRP": (
        "RF exposure. The 1 mW exemption.\nGain: -10 dBi\n"
        + table("Frequency (MHz)|EIRP (mW)|Limit (mW)", "915|0.50|1"), "exemption", "critical", "0.50",
    ),
    "the old procedure's figure": (PTH + table(ALONE, "2480|0.5|6.00|9.53"), "exemption", "critical", "9.53"),
    "the ERP table's figure, headed Pth": (
        PTH + table("Frequency (MHz)|Distance (cm)|ERP (mW)|Pth (mW)", "2412|20|50.0|768"),
        "exemption", "warning", "768",
    ),
    "a multiple that is denied": (
        PTH + "It is not worn on a limb.\n" + table(ALONE, "2480|0.5|6.00|6.79"), "exemption", "critical", "6.79",
    ),
    "7.5 with no word of limbs": (SAR + table(VALUE, "2450|16|5|5.0|7.5"), "sar-exclusion", "critical", "7.5"),
    "Pth at 7 GHz": (PTH + table(ALONE, "6995|20|50.0|3060"), "exemption", "warning", "6995"),
    "Pth at 50 cm": (PTH + table(ALONE, "2412|50|50.0|3060"), "exemption", "warning", "50"),
    "the e.i.r.p. exemption at 1 cm": (
        RSS + table("Frequency (MHz)|Distance (cm)|EIRP (mW)|Threshold (mW)", "902|1|50.0|1371"),
        "exemption", "warning", "1",
    ),
    "a confirmed cell": (RSS + "SAR, Table 1\n" + table(ALONE, "2450|0.5|12.0|14"), "exemption", "critical", "14"),
    "1 mW in a sum": (
        PTH + "The tag uses the 1 mW exemption.\n"
        + table(ALONE + "|Ratio", "13.56|0.5|0.30|1|0.300", "2480|0.5|1.00|2.72|0.368") + "Sum: 0.300 + 0.368 = 0.668",
        "exemption", "warning", "0.668",
    ),
    "a pass that needs the rounding left out": (  # 10 / 5 × √2.45 is 3.13
        SAR + table(VALUE, "2450|9.52|5|2.98|3.0"), "sar-exclusion", "warning", "2.98",
    ),
    "the occupational limit for a consumer": (
        "47 CFR 1.1310. The router is a consumer device. Occupational exposure.\n"
        + table(DENSITY, "A|5745|100.0|20|0.0199|5.0"), "limit", "warning", "5.0",
    ),
    "the density of a portable device": (
        FCC + "Device category: portable\n" + table(DENSITY, "A|2412|100.0|5|0.3183|1.0"),
        "separation", "warning", "0.3183",
    ),
    "NR outside its band": (mode("NR n78", 3900), "frequency", "warning", "3900"),
    "Zigbee outside its band": (mode("Zigbee", 2505), "frequency", "warning", "2505"),
    "the name of another band": (mode("LTE Band 41", 1900), "frequency", "warning", "1900"),
}  # fmt: skip

RIGHT = {
    "an unprinted ERP under Pth": PTH + table(WITH_GAIN, "2480|0.5|1.00|4.0|2.72"),
    "a mobile device by its ERP": (
        PTH + table("Frequency (MHz)|Distance (cm)|Power (mW)|ERP (mW)|Pth (mW)", "2412|20|100.0|61.0|3060")
    ),
    "another option of the same rule": PTH + table(ALONE, "2412|20|50.0|768"),
    "the multiple for a wrist": PTH + "It is worn on the wrist.\n" + table(ALONE, "2480|0.5|6.00|6.79"),
    "a cell that is not confirmed": RSS + "SAR, Table 1\n" + table(ALONE, "835|1.0|12.0|90"),
    "a pass that needs the rounding": SAR + table(VALUE, "2300|10.4|5|3.15|3.0"),  # 10 / 5 × √2.3 is 3.03
    "a rounded distance": SAR + table(VALUE, "2450|10|6.4|2.61|3.0"),
    "an industrial booster": (
        "47 CFR 1.1310. This is not a consumer device. Occupational exposure.\n"
        + table(DENSITY, "A|1930|100.0|20|0.0199|5.0")
    ),
    "a portable device above 6 GHz": FCC + "Device category: portable\n" + table(DENSITY, "A|60500|100|5|0.3183|1.0"),
    "a form that has lost its ticks": mode("A", 2412) + "Device category: Portable (<20 cm) Mobile (>20 cm)",
    "the EU's workers": "EN 62311, workers.\n" + table(FIELD, "5500|1.000|0.2|27.39|140"),
    "RPS 3's workers": "ARPANSA RPS 3, occupational.\n" + table(FIELD, "900|1.000|0.2|27.39|92.1"),
    "the local level": (  # 55 / 60^0.177 is 26.6
        "EN 62311, general public, local exposure.\n"
        + table("Frequency (MHz)|EIRP (W)|Distance (m)|S (W/m2)|Limit (W/m2)", "60000|8.00|0.2|15.92|26.6")
    ),
    "two bands in one row": mode("LTE Band 12/17", "699-716", "0.466"),
    "the limit of the lowest channel": mode("LTE Band 71", "663-698", "0.449"),
    "a downlink": mode("LTE Band 66", 2190),
    "NR": mode("NR n77", 3900),
    "a national edge": mode("WLAN", "5650-5725"),
    "a nominal frequency": mode("WLAN", 5300),
    "802.11p": mode("802.11p", 5890),
    "Zigbee below 1 GHz": mode("Zigbee", 906, "0.604"),
}


@pytest.mark.parametrize("name", FOUND)
def test_found(name):
    text, *expected = FOUND[name]
    assert faults(audit(text)) == [tuple(expected)]


@pytest.mark.parametrize("name", RIGHT)
def test_right(name):
    report = audit(RIGHT[name])
    assert (faults(report), report.status) == ([], "clean")


def test_the_share_is_that_of_the_bounded_quantity():
    report = audit(PTH + table("Power (dBm)|" + WITH_GAIN, "0.00|2480|0.5|1.00|4.0|2.72"))
    assert max(c.share or 0 for c in report.calculations) == pytest.approx(10**0.185 / 2.72, rel=0.01)
    assert [(f.severity, f.expected) for f in report.findings] == [("note", "1.53")]


def test_another_procedure_is_named():
    (finding,) = audit(FOUND["the old procedure's figure"][0]).findings
    assert "KDB 447498 D01" in finding.cause


def test_the_local_level_needs_its_word():
    text = RIGHT["the local level"].replace(", local exposure", "")
    assert faults(audit(text)) == [("limit", "critical", "26.6")]
