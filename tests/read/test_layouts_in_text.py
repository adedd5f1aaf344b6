"""Two radios, laid out in ways that the seeded generator does not reach. At 20 cm they give 0.0397 and 0.0158."""

import pytest

from tests.reports import FCC, SAR, audit, confirmed, faults, table

BOTH = ["0.0397", "0.0158"]
HEADERS = "Frequency (MHz)\nPower (mW)\nGain (dBi)\nPower density (mW/cm2)\nLimit (mW/cm2)\n"
AT_20 = FCC + "The separation is 20 cm.\n"

LAYOUTS = {
    "part numbers for labels, one cell a line": (
        AT_20 + HEADERS + "OM-8\n2412\n100.0\n3.00\n0.0397\n1.0\nSA-17\n5180\n50.1\n2.00\n0.0158\n1.0\n",
        BOTH,
    ),
    "one cell a line under a formula with units": (
        SAR
        + "Threshold (mW) = 3.0 x d (mm) / √f (GHz)\nFrequency\n(MHz)\nPower\n(mW)\nDistance\n(mm)\nThreshold\n(mW)\n"
        + "Low\n470.2\n31.62\n10\n43.75\nMid\n539.0\n31.62\n10\n40.86\n",
        ["43.75", "40.86"],
    ),
    "a legend above the header": (
        SAR
        + "P= power in mW      F= frequency in GHz      D= distance in mm\n"
        + "Frequency   Power    Distance    Result    Limit\n"
        + "(GHz)       (mW)     (mm)\n2.402       0.794    5           0.246     3.0\n",
        ["0.246"],
    ),
    "single-spaced rows whose labels end in a number": (
        AT_20
        + HEADERS
        + "SRD 24 2412 100.0 3.00 0.0397 1.0\nPCS 5180 50.1 2.00 0.0158 1.0\nX 5180 50.1 2.00 0.0158 1.0\n",
        [*BOTH, "0.0158"],
    ),
    "a result after a formula in symbols": (
        SAR + "f = 2.480 GHz\nPavg = 0.68 mW\nd = 5 mm\n(Pavg / d) · √f = 0.21\n",
        ["0.21"],
    ),
    "a field after a formula in symbols": (
        "EN 62311.\nEIRP = 0.794 W\nDistance r = 0.3 m\nE = √(30·P·G)/r = 16.27 V/m\nThe level is 1.375·√f.",
        ["16.27"],
    ),
    "a sheet above a telephone number": (
        FCC
        + "\nP =    100.0 mW\nG =    3.00 dBi\nr =    20 cm\nPower density S =   0.0397 mW/cm2\n"
        + "Telephone   81  596  55\n",
        BOTH[:1],
    ),
    "numbered chains in a header of one cell a line": (
        AT_20
        + "Freq.\n(MHz)\nChain 0\n(dBm)\nChain 1\n(dBm)\nTotal power\n(dBm)\nGain (dBi)\nS\n(mW/cm2)\n"
        + "low\n2412\n16.99\n16.99\n20.00\n3.00\n0.0397\nhigh\n5180\n13.99\n13.99\n17.00\n2.00\n0.0158\n",
        BOTH,
    ),
    "a stray tab in a header aligned with spaces": (
        FCC
        + "\nMode    EIRP      Limit       S at\n        total     public \t   20 cm\n"
        + "        (mW)      (mW/cm2)    (mW/cm2)\n"
        + "A       199.5     1.0         0.0397\nB       79.4      1.0         0.0158\n",
        BOTH,
    ),
    "a distance scaled from a density": (
        FCC
        + table("Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)", "2412|199.5|0.0397")
        + "So:\n"
        + table(
            "Frequency (MHz)|S at 20 cm (mW/cm2)|Limit (mW/cm2)|Distance where S meets the limit",
            "2412|0.0397|1.0|4.0cm",
        ),
        ["0.0397", "0.0397", "4.0"],
    ),
    "a distance whose header names the limit's unit": (
        FCC + table("EIRP (mW)|Limit (mW/cm2)|Distance (R) cm required to be less than (S) mW/cm2", "199.5|1.0|3.98"),
        ["3.98"],
    ),
    "a worksheet with its labels after the figures": (
        FCC + "Frequency: 2412 MHz\nEIRP := 199.5 mWatts\nR = 3.984 distance in centimeters required",
        ["3.984"],
    ),
    "a unit that was a stacked fraction": (FCC + "S = 199.5/(4π × 20²) = 0.0397 mW/(cm^2)", BOTH[:1]),
    "a column for the root of the frequency": (
        SAR + table("f (MHz)|P (mW)|d (mm)|sqrt f (GHz)|(P/d) x sqrt f|Limit", "470.2|30|10|0.686|2.1|3.0"),
        ["2.1"],
    ),
    "a value above a line that starts with numeric": (
        SAR
        + "Frequency:\t2480\tMHz\nPower:\t2.24\tmW\nDistance:\t5\tmm\n[P(mW) / d(mm)] x sqrt f(GHz) =\t0.71\n"
        + "Numeric threshold:\t3.0",
        ["0.71"],
    ),
    "a fraction bar of dashes": (SAR + "\n    5.13 mW\n   ---------  ×  √ 2.475   =   1.61\n     5 mm\n", ["1.61"]),
    "names on one line and units on the next": (
        "47 CFR 1.1307(b)(3)(i)(B)\nMode Frequency Power Distance Pth\n(MHz) (mW) (cm) (mW)\n"
        + "low 2402 1.78 0.5 2.79\nhigh 2480 1.78 0.5 2.72\n",
        ["2.79", "2.72"],
    ),
    "whole numbers that rise along each row": (
        FCC
        + table(
            "Antenna|Gain (dBi)|Power (dBm)|EIRP (dBm)|EIRP (mW)|Limit (mW/cm2)|Safe distance (cm)",
            "Omni|9|27|36|3981|1.0|17.8",
            "Panel|23|27|50|100000|1.0|89.2",
        ),
        ["17.8", "89.2"],
    ),
    "two pairs of label and value to a row": (
        FCC
        + table(
            "Tx frequency (MHz)|2412|Output power (mW)|100.0",
            "Separation distance (cm)|20|Antenna gain (dBi)|3.00",
            "Power density (mW/cm2)|0.0397|Exposure limit (mW/cm2)|1.0",
        ),
        BOTH[:1],
    ),
    "a root in capitals": (
        SAR + "Frequency\t2480\tMHz\nPower\t2.24\tmW\nSeparation\t5\tmm\n(mW / mm) * SQRT(GHz)\t0.71",
        ["0.71"],
    ),
    "a threshold worked out beside its power": (
        "47 CFR 1.1307(b)(3)(i)(B)\n"
        + table("Frequency (MHz)|Power (mW)|Distance (cm)|Pth (mW)", "2480|3.16|1.0|10.17"),
        ["10.17"],
    ),
    "arithmetic after a version number": (SAR + "D01 v06 4.3.1(a): [2.82 mW / 5 mm] x sqrt(0.9165) = 0.54.", ["0.54"]),
    "a sheet line labelled by its formula": (
        SAR + "Frequency\t2470\tMHz\nPower\t3.55\tmW\nSeparation\t5\tmm\n(P/d) x √f(GHz)\t1.12\n",
        ["1.12"],
    ),
    "a distance on a header line of its own": (
        FCC
        + table(
            "Mode|Power (mW)|Gain (dBi)|Power density at",
            "|||20 cm",
            "|||(mW/cm2)",
            "A|100.0|3.00|0.0397",
            "B|50.1|2.00|0.0158",
        ),
        BOTH,
    ),
    "a duty cycle given as a bound": (
        AT_20 + "The duty cycle is no more than 50%.\nPower: 200.0 mW\nGain: 3.00 dBi\nPower density: 0.0397 mW/cm²\n",
        BOTH[:1],
    ),
    "one cell a line": (AT_20 + HEADERS + "2412\n100.0\n3.00\n0.0397\n1.0\n5180\n50.1\n2.00\n0.0158\n1.0\n", BOTH),
    "one column after another": (
        AT_20 + HEADERS + "2412\n5180\n100.0\n50.1\n3.00\n2.00\n0.0397\n0.0158\n1.0\n1.0\n",
        BOTH,
    ),
    "labels that end in a number": (
        AT_20 + HEADERS + "Link 700\n2412\n100.0\n3.00\n0.0397\n1.0\nLink 800\n5180\n50.1\n2.00\n0.0158\n1.0\n",
        BOTH,
    ),
    "run onto one line": (
        AT_20 + "Mode Frequency (MHz) Power (mW) Gain Numeric Power density (mW/cm2) Limit (mW/cm2) "
        "low 2412 100.0 1.995 0.0397 1 high 5180 50.1 1.585 0.0158 1 Conclusion: pass.",
        BOTH,
    ),
    "transposed with single spaces": (
        AT_20
        + "Frequency (MHz) 2412 5180\nPower (mW) 100.0 50.1\nGain (dBi) 3.00 2.00\nDensity (mW/cm2) 0.0397 0.0158\n",
        BOTH,
    ),
    "an HTML table": (
        AT_20 + "<table><tr><th>Mode</th><th>Power (mW)</th><th>Gain (dBi)</th><th>S (mW/cm<sup>2</sup>)</th></tr>\n"
        "<tr><td rowspan='2'>X</td><td>100.0</td><td>3.00</td><td>0.0397</td></tr>\n"
        "<tr><td>50.1</td><td>2.00</td><td>0.0158</td></tr></table>",
        BOTH,
    ),
    "gains in a borderless description": (
        AT_20
        + "\nBand          Gain (dBi)\nWLAN 2.4GHz   3.00\nWLAN 5GHz     2.00\nThe results follow.\n"
        + table("Frequency (MHz)|Power (mW)|S (mW/cm2)", "2412|100.0|0.0397", "5180|50.1|0.0158"),
        BOTH,
    ),
    "inputs in an earlier table": (
        AT_20
        + table("Mode|Tune-up power (dBm)|Gain (dBi)", "Zigbee|20.00|3.00", "Bluetooth|17.00|2.00")
        + "Results:\n"
        + table("Mode|Power density (mW/cm2)|Limit (mW/cm2)", "Zigbee|0.0397|1.0", "Bluetooth|0.0158|1.0"),
        BOTH,
    ),
    "thousands parted by a space": (
        AT_20 + "\nMode    Frequency (MHz)   EIRP (mW)   S (mW/cm2)   Limit (mW/cm2)\n"
        "WLAN    2 412             199.5       0.0397       1.0\n"
        "WLAN    5 180             79.4        0.0158       1.0\n",
        BOTH,
    ),
    "a total row": (
        AT_20
        + table(
            "Mode|EIRP (mW)|S (mW/cm2)|Limit (mW/cm2)|Ratio",
            "A|199.5|0.0397|1.0|0.0397",
            "B|79.4|0.0158|1.0|0.0158",
            "Total||||0.0555",
        ),
        [*BOTH, "0.0555"],
    ),
    "a total column": (
        AT_20
        + table(
            "Item|A|B|Total",
            "EIRP (mW)|199.5|79.4|",
            "S (mW/cm2)|0.0397|0.0158|",
            "Limit (mW/cm2)|1.0|1.0|",
            "Ratio|0.0397|0.0158|0.0555",
        ),
        [*BOTH, "0.0555"],
    ),
    "a sheet with units on their own lines": (
        FCC + "P\nmW\n100.0\nG\ndBi\n3.00\nR\ncm\n20\nS\nmW/cm2\n0.0397\n",
        BOTH[:1],
    ),
    "a fraction with no bar": (
        FCC + "\n       100.0 × 1.995\n  S =                  = 0.0397 mW/cm²\n        4π × 20²\n",
        BOTH[:1],
    ),
    "a field strength at 3 m": (
        FCC + "The field strength is 118.23 dBµV/m at 3 m.\nThe power density at 20 cm is 0.0397 mW/cm².",
        BOTH[:1],
    ),
    "a duty cycle as a fraction": (
        AT_20 + "The duty cycle is 1/4.\nPower: 400.0 mW\nGain: 3.00 dBi\nPower density: 0.0397 mW/cm²\n",
        BOTH[:1],
    ),
    "a share of the limit": (
        AT_20 + table("Frequency (MHz)|EIRP (mW)|Percent of limit (%)", "2412|199.5|3.97"),
        ["3.97"],
    ),
    "two distances, one of them a result": (
        FCC
        + table("EIRP (mW)|Distance (cm)|S (mW/cm2)|Limit (mW/cm2)|Minimum distance (cm)", "199.5|20|0.0397|1.0|3.98"),
        ["0.0397", "3.98"],
    ),
    "an exclusion value headed by its formula": (
        SAR + table("f [MHz]|P max [mW]|d [mm]|(P/d)·√f|Limit", "2462|15.85|10|2.49|3.0"),
        ["2.49"],
    ),
    "an exclusion value headed threshold": (
        SAR + table("Frequency (MHz)|Power (mW)|Distance (mm)|Exclusion threshold|SAR test", "2480|5|5|1.6|No"),
        ["1.6"],
    ),
    "an estimated SAR": (
        SAR + table("Frequency (MHz)|Power (mW)|Distance (mm)|Estimated SAR (W/kg)", "2480|5|5|0.210"),
        ["0.210"],
    ),
    "a flux density": ("EN 62311, at a distance of 0.2 m.\n" + table("EIRP (W)|B (µT)", "0.3548|0.0544"), ["0.0544"]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_result_is_read(layout):
    text, results = LAYOUTS[layout]
    report = audit(text)
    assert (confirmed(report), faults(report), report.unchecked) == (results, [], ())


def test_rows_that_agree_convict_one_that_does_not_whatever_the_language():
    header = "Taajuus (MHz)|Teho (mW)|Vahvistus (dBi)|Tiheys (mW/cm2)"
    rows = (header, "2412|100.0|3.00|0.0397", "5180|50.1|2.00|0.0158", "5745|31.6|2.00|0.0213")
    assert faults(audit(AT_20 + table(*rows))) == [("power-density", "error", "0.0213")]


def test_a_row_may_not_use_another_power_column_than_its_neighbours():
    rows = ["Measured power (mW)|Tune-up power (mW)|Gain (dBi)|S (mW/cm2)", "80.0|100.0|0|0.0199", "40.0|50.0|0|0.0099"]
    assert faults(audit(AT_20 + table(*rows, "160.0|200.0|0|0.0318"))) == [("power-density", "error", "0.0318")]


def test_a_taught_label_gives_its_column_a_role():
    text = AT_20 + table("Teho (mW)|Vahvistus (dB)|Tiheys", "100.0|3.00|0.0793")
    taught = (("Teho", "power"), ("Vahvistus", "gain"), ("Tiheys", "power-density"))
    assert faults(audit(text)) == []
    assert faults(audit(text, labels=taught)) == [("power-density", "error", "0.0793")]
