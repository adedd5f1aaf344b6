"""Each rule, on a report that breaks it. 100 mW at 20 cm is 0.0199 mW/cm²."""

import pytest

from auditor.checks.catalog import RULES
from auditor.regulations import fcc
from auditor.regulations.model import evaluate
from tests.reports import FCC, SAR, audit, faults, table

MPE = "Mode|Frequency (MHz)|Power (mW)|Gain (numeric)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)|Result"
EXCLUSION = "Frequency (MHz)|Power (mW)|Distance (mm)|Result|Limit"
PTH = "Exemption under 47 CFR 1.1307(b)(3)(i)(B), Pth.\n"
GOOD = table(MPE, "A|2412|100.0|1.00|20|0.0199|1.0|Pass")
LIMITS = "Frequency range (MHz)|E (V/m)|H (A/m)|S (mW/cm2)|Time (minutes)"

BROKEN = {
    "a formula without its square": (FCC + "S = PG / 4πR\nwhere S is in mW/cm².\n" + GOOD, "formula", "warning", "4πR"),
    "3 dBi declared and 3 used": (
        FCC + "Antenna gain: 3 dBi\n" + table(MPE, "A|2412|100.0|3.00|20|0.0597|1.0|Pass"),
        "gain-conversion",
        "error",
        "3.00",
    ),
    "a total of a table of terms, with one left out": (
        FCC
        + table("Mode|EIRP (mW)|S at 20 cm (mW/cm2)", "A|100.0|0.0199", "B|250.0|0.0497", "C|400.0|0.0796")
        + "Together:\n"
        + table(
            "Mode|S (mW/cm2)|Limit (mW/cm2)|Ratio",
            "A|0.0199|1.0|0.0199",
            "B|0.0497|1.0|0.0497",
            "C|0.0796|1.0|0.0796",
            "Sum|||0.0696",
        ),
        "sum",
        "error",
        "0.0696",
    ),
    "the target converted in place of the maximum": (
        FCC + table("Tune-up (dBm)|Max tune-up (dBm)|Max tune-up (mW)", "9±1.5|10.5|7.94"),
        "power-conversion",
        "error",
        "7.94",
    ),
    "arithmetic in W and m given in mW/cm²": (
        FCC + "The EIRP is 87.1 mW at a distance of 0.2 m.\nS = 0.0871 W / (4·π·(0.2 m)²) = 0.173 mW/cm²",
        "power-density",
        "error",
        "0.173",
    ),
    "a safe distance that the manual's does not cover": (
        FCC + "EIRP: 16350 mW\nLimit: 0.311 mW/cm2\nR = √(16350/(4π × 0.311)) = 32.3 cm\nThe manual specifies 40 cm.",
        "safe-distance",
        "critical",
        "32.3",
    ),
    "a sheet that keeps the gain of the sheet before": (
        FCC
        + "Power: 100.0 mW\nGain: 3.00 dBi\nDistance: 20 cm\nPower density: 0.0397 mW/cm2\n"
        + "Power: 200.0 mW\nGain: 5.00 dBi\nDistance: 20 cm\nPower density: 0.0794 mW/cm2\n",
        "power-density",
        "error",
        "0.0794",
    ),
    "a misprint that the margin after it does not share": (
        FCC
        + table(
            "EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)|Margin (dB)",
            "100.0|0.0199|1.0|17.01",
            "200.0|0.0219|1.0|14.00",
        ),
        "power-density",
        "error",
        "0.0219",
    ),
    "a sheet with an odd distance": (
        FCC
        + "Power: 575.4 mW\nGain: 6 dBi\nPrediction distance: 23 cm\nPrediction frequency: 902.5 MHz\n"
        + "Power density: 0.1895 mW/cm2",
        "power-density",
        "error",
        "0.1895",
    ),
    "a sheet with bare units and single spaces": (
        FCC
        + "Frequency MHz 824\nPout Watts 0.1000\nAnt. Gain dBi 3.00\nDistance cm 20.0\nPower Density (mW/cm2) 0.3970\n",
        "power-density",
        "error",
        "0.3970",
    ),
    "densities added without their limits": (
        FCC
        + table(MPE, "A|750|100.0|1.00|20|0.0199|0.500|Pass", "B|2412|300.0|1.00|20|0.0597|1.0|Pass")
        + "A + B = 0.0199 + 0.0597 = 0.0796 < 1",
        "sum",
        "error",
        "0.0796",
    ),
    "a sum headed by its terms": (
        FCC
        + table(
            "Mode|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)|Ratio", "A|1000|0.199|1.0|0.199", "B|500|0.099|1.0|0.099"
        )
        + "Together:\n"
        + table("A fraction|B fraction|(A fraction) + (B fraction)|Limit", "0.199|0.099|0.198|1.000"),
        "sum",
        "error",
        "0.198",
    ),
    "one of a series of sentences": (
        FCC
        + "At 5800 MHz the limit is 1 mW/cm2.\n"
        + "".join(
            f"With the {name} the EIRP is {mw} mW and the MPE distance is {cm} cm.\n"
            for name, mw, cm in (("omni", 1585, 11.2), ("panel", 7943, 632), ("dish", 79433, 79.5))
        ),
        "safe-distance",
        "error",
        "632",
    ),
    "an EIRP that runs on from the gain": (
        FCC
        + "Power = 18.42 dBm Antenna gain = 4.3 dBi Maximum EIRP = 14.12 dBm = 25.82 mW\n"
        + "The power density at 20 cm is 0.0051 mW/cm2.",
        "eirp",
        "error",
        "14.12",
    ),
    "an EIRP that only its own milliwatts confirm": (
        SAR
        + "Antenna gain: 0 dBi\n"
        + table(
            "Frequency (MHz)|Field strength (dBuV/m at 3 m)|EIRP (dBm)|Max power (mW)",
            "315|81.35|-13.88|0.0409",
            "434|88.62|-16.18|0.0241",
        ),
        "eirp",
        "error",
        "-16.18",
    ),
    "a maximum without its tolerance, on a sheet": (
        FCC + "Tune-up power: 3±1 dBm\nMax tune-up power: 3.0 dBm\n",
        "tune-up",
        "error",
        "3.0",
    ),
    "a numeric gain under another name": (
        FCC + "Antenna gain: 2.5 (dBi)\nDirectional gain (numeric gain): 1.33\n",
        "gain-conversion",
        "error",
        "1.33",
    ),
    "a gain in mW eq.": (
        FCC + table("Power (mW)|Antenna gain (dBi)|Antenna gain (mW eq.)", "100.0|3.3|3.300"),
        "gain-conversion",
        "error",
        "3.300",
    ),
    "a conversion across a remark": (FCC + "Power 22.8 dBm (Peak) = 19.05 mW", "power-conversion", "error", "19.05"),
    "the ERP threshold of another frequency": (
        "MPE-based exemption, 1.1307(b)(3)(i)(C).\nFrequency: 902 MHz\nDistance: 0.3 m\nERP: 0.5 W\n"
        + "Threshold ERP = 19.2 x (0.3)^2 = 1.728 W",
        "exemption",
        "error",
        "1.728",
    ),
    "a worked field beside a limit with a root": (
        "EN 62311.\nEIRP = 0.447 W\nr = 0.2 m\nE = √(30 × 0.447)/0.2 = 8.19 V/m\nThe reference level is 1.375 × √f.",
        "field-strength",
        "error",
        "8.19",
    ),
    "a gain named between its two forms": (
        FCC + "G = 1.622 Numerical antenna gain; equal to 4.2 dBi",
        "gain-conversion",
        "error",
        "1.622",
    ),
    "a sum of densities given as a sum of ratios": (
        FCC
        + table(
            "Radio|Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)|Ratio",
            "LTE|750|100.0|0.0199|0.500|0.0398",
            "WLAN|2412|200.0|0.0398|1.0|0.0398",
        )
        + "Sum of ratios (LTE + WLAN): 0.0597",
        "sum",
        "error",
        "0.0597",
    ),
    "arithmetic under a line that ends in brackets": (
        SAR + "At 2480 MHz the power is 6 dBm (3.98 mW)\n(3.98 mW / 5 mm) × √2.480 = 1.97 < 3.0",
        "sar-exclusion",
        "error",
        "1.97",
    ),
    "an exclusion that fails in a table of one cell a line": (
        SAR
        + "Frequency (MHz)\nPower (mW)\nDistance (mm)\nCalculated value\nThreshold\n"
        + "BLE\n2480\n2.00\n5\n0.63\n3.0\nYes\nWLAN\n5825\n7.08\n5\n3.42\n3.0\nYes\n"
        + "No standalone SAR test is required.",
        "verdict",
        "critical",
        "3.42",
    ),
    "a gain of 2.56, which is no ground reflection": (
        FCC + table(MPE, "A|2412|100.0|2.56|20|0.2037|1.0|Pass"),
        "power-density",
        "error",
        "0.2037",
    ),
    "a conversion after i.e.": (FCC + "The power is 13 dBm, i.e. 13.0 mW.", "power-conversion", "error", "13.0"),
    "a gain restated as G": (FCC + "The antenna gain is 2.93 dBi, G=1.40.", "gain-conversion", "error", "1.40"),
    "a conversion above a line of arithmetic": (
        SAR + "For BLE: the maximum tune-up power -0.5 dBm = 1.12 mW\n(1.12/5)*√2.480 = 0.35 < 3.0",
        "power-conversion",
        "error",
        "1.12",
    ),
    "arithmetic beside figures that we misread": (
        FCC + "PG: Pout = 100.0 mW, antenna gain = 3.00 dBi\nPd = (100.0*1.995)/(4*3.1416*20²) = 0.3970 mW/cm²",
        "power-density",
        "error",
        "0.3970",
    ),
    "a tolerance taken off, which also departs from the declared power": (
        FCC
        + table("Mode|Frequency (MHz)|Measured power (dBm)|Tune-up (dBm)", "Zigbee|2405|7.29|7.0±1")
        + "Results:\n"
        + table(
            "Mode|Frequency (MHz)|Target (dBm)|Tolerance (dB)|Max. tune-up (dBm)|Gain (dBi)|S at 20 cm (mW/cm2)",
            "Zigbee|2405|7.0|1.0|6.0|0|0.00079",
        ),
        "tune-up",
        "error",
        "6.0",
    ),
    "dBm against mW in a sentence": (
        FCC + "The power is 23.50 dBm (232.87 mW).",
        "power-conversion",
        "error",
        "232.87",
    ),
    "dBi against numeric, either way round": (
        FCC + "Gain: 3.300 (numeric) = 3.30 dBi",
        "gain-conversion",
        "error",
        "3.300",
    ),
    "a total of two chains": (
        FCC + table("Chain 0 power (dBm)|Chain 1 power (dBm)|Total power (dBm)", "17.00|17.00|21.01"),
        "power-conversion",
        "error",
        "21.01",
    ),
    "a directional gain": (
        FCC + table("Ant 1 gain (dBi)|Ant 2 gain (dBi)|Directional gain (dBi)", "3.00|3.00|7.50"),
        "gain-conversion",
        "error",
        "7.50",
    ),
    "dBi in worked arithmetic": (
        FCC + "The power is 100.0 mW and the gain is 4.6 dBi, at 20 cm.\nS = 100.0 × 4.6 / (4π × 20²) = 0.0915 mW/cm²",
        "gain-conversion",
        "error",
        "4.6",
    ),
    "EIRP with cable loss": (
        FCC + table("Power (dBm)|Gain (dBi)|Cable loss (dB)|EIRP (dBm)", "16.80|4.40|0.70|22.50"),
        "eirp",
        "error",
        "22.50",
    ),
    "ERP in the isotropic formula": (
        FCC + "The ERP is 1000 mW at 2450 MHz.\nAt 20 cm the power density is 0.199 mW/cm².",
        "eirp",
        "error",
        "0.199",
    ),
    "target plus tolerance": (
        FCC + table("Tune-up (dBm)|Max tune-up power (dBm)", "14±1|14.0"),
        "tune-up",
        "error",
        "14.0",
    ),
    "target plus tolerance in a sentence": (
        SAR + "The target power is 7.5 dBm with a tolerance of ±1.5 dB, so the maximum power is 8.0 dBm.",
        "tune-up",
        "error",
        "8.0",
    ),
    "tune-up under measured": (
        FCC + table("Measured power (dBm)|Max tune-up power (dBm)", "16.83|16.00"),
        "tune-up",
        "error",
        "16.00",
    ),
    "a density": (FCC + table(MPE, "A|2412|100.0|1.00|20|0.1989|1.0|Pass"), "power-density", "error", "0.1989"),
    "a field": (
        "EN 62311.\n" + table("Power (W)|Gain (numeric)|Distance (m)|E-field (V/m)", "0.100|2.00|0.2|8.66"),
        "field-strength",
        "error",
        "8.66",
    ),
    "a safe distance": (
        FCC + table("EIRP (W)|Limit (mW/cm2)|Safe distance (m)", "937.7|1.0|1.22"),
        "safe-distance",
        "error",
        "1.22",
    ),
    "a safe distance in a manual": (
        FCC + "The radio has 26 dBm power and a 23 dBi panel at 5800 MHz. The calculated safety distance is 27 cm.",
        "safe-distance",
        "error",
        "27",
    ),
    "a limit": (FCC + table(MPE, "A|915|100.0|1.00|20|0.0199|1|Pass"), "limit", "error", "1"),
    "the laxest limit of a range": (
        FCC + table(MPE, "A|824-849|100.0|1.00|20|0.0199|0.566|Pass"),
        "limit",
        "warning",
        "0.566",
    ),
    "the FCC's limit under RSS-102": (
        "RSS-102 Issue 5.\n"
        + table("Frequency (MHz)|EIRP (W)|Distance (m)|S (W/m2)|Limit (W/m2)", "903|0.100|0.2|0.199|6.02"),
        "limit",
        "error",
        "6.02",
    ),
    "a quoted limit": (
        table(LIMITS, "30-300|27.5|0.073|0.2|30", "300-1500|....|....|f/150|30", "1500-100,000|-|-|1.0|30"),
        "limit-table",
        "warning",
        "f/150",
    ),
    "377 in the formula alone": (FCC + "S (mW/cm²) = E²/377\n" + GOOD, "formula", "warning", "377"),
    "377 in the results": (
        FCC + "S (mW/cm²) = E²/377\n" + table(MPE, "A|2412|100.0|1.00|20|0.1989|1.0|Pass"),
        "formula",
        "error",
        "377",
    ),
    "a folded constant": (
        FCC + "S = 0.796 × P × G / d²\nP = power in mW\nd = distance in cm\nS = power density in mW/cm²\n" + GOOD,
        "formula",
        "warning",
        "0.796",
    ),
    "a ratio": (
        FCC
        + table("Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)|Ratio", "750|100.0|0.0199|0.500|0.0100"),
        "ratio",
        "error",
        "0.0100",
    ),
    "a sum": (FCC + GOOD + "Together: 0.0199/1 + 0.0199/1 = 0.0498 < 1", "sum", "error", "0.0498"),
    "a stale term": (FCC + GOOD + "Together: 0.0199/1 + 0.0420/1 = 0.0619 < 1", "sum", "warning", "0.0420"),
    "a term over the wrong limit": (
        FCC
        + table(MPE, "A|750|100.0|1.00|20|0.0199|0.500|Pass", "B|2412|200.0|1.00|20|0.0398|1.0|Pass")
        + "Together: 0.0199/1 + 0.0398/1 = 0.0597 < 1",
        "sum",
        "error",
        "1",
    ),
    "a sum over its bound": (
        FCC + table(MPE, "A|2412|3000|1.00|20|0.597|1.0|Pass") + "Together: 0.597/1 + 0.597/1 = 1.194 < 1",
        "verdict",
        "critical",
        "1.194",
    ),
    "a pass over the limit": (FCC + table(MPE, "A|2412|6000|1.00|20|1.194|1.0|Pass"), "verdict", "critical", "1.194"),
    "a slip that hides a failure": (
        FCC + table(MPE, "A|2412|6000|1.00|20|0.1194|1.0|Pass"),
        "power-density",
        "critical",
        "0.1194",
    ),
    "a limit that hides a failure": (FCC + table(MPE, "A|915|4000|1.00|20|0.796|1.0|Pass"), "limit", "critical", "1.0"),
    "a failure under the limit": (
        FCC + table(MPE, "A|2412|100.0|1.00|20|0.0199|1.0|Fail"),
        "verdict",
        "warning",
        "Fail",
    ),
    "densities labelled W/m²": (
        FCC + table(MPE.replace("mW/cm2", "W/m2"), "A|915|100.0|1.00|20|0.0199|0.610|Pass"),
        "unit",
        "warning",
        "0.0199",
    ),
    "milliwatts headed W": (
        FCC + table("Power (dBm)|Power (W)", "20.00|100.00", "10.00|10.00"),
        "unit",
        "warning",
        "100.00",
    ),
    "a channel width": (
        FCC + table(MPE, "11ac VHT80|5220|100.0|1.00|20|0.0199|1.0|Pass"),
        "frequency",
        "warning",
        "5220",
    ),
    "a cellular band": (
        FCC + table(MPE, "LTE Band 4|1880|100.0|1.00|20|0.0199|1.0|Pass"),
        "frequency",
        "warning",
        "1880",
    ),
    "a channel number": (
        FCC + table("Mode|Channel|Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)", "802.11b|1|2462|100.0|0.0199"),
        "frequency",
        "warning",
        "2462",
    ),
    "a mobile at 10 cm": (
        "A mobile device under 2.1091.\n" + table(MPE, "A|2412|100.0|1.00|10|0.0796|1.0|Pass"),
        "separation",
        "warning",
        "10",
    ),
    "the declared gain": (FCC + "Antenna gain: 3.6 dBi\n" + GOOD, "cross-reference", "error", "1.00"),
    "a declared gain that hides a failure": (
        FCC + "Antenna gain: 18 dBi\n" + GOOD,
        "cross-reference",
        "critical",
        "1.00",
    ),
    "the declared power": (FCC + "Maximum output power: 23 dBm\n" + GOOD, "cross-reference", "warning", "100.0"),
    "the manual's distance": (
        FCC + "The manual asks for a separation of 20 cm.\n" + table(MPE, "A|2412|100.0|1.00|40|0.0050|1.0|Pass"),
        "cross-reference",
        "warning",
        "40",
    ),
    "the conclusion's figure": (
        FCC + GOOD + "The maximum power density is 0.0310 mW/cm2.",
        "cross-reference",
        "warning",
        "0.0310",
    ),
    "an exclusion value": (SAR + table(EXCLUSION, "2440|0.063|5|0.197|3.0"), "sar-exclusion", "error", "0.197"),
    "the exclusion formula at 13.56 MHz": (
        SAR + table(EXCLUSION, "13.56|10|5|0.233|3.0"),
        "sar-exclusion",
        "warning",
        "13.56",
    ),
    "the 10-g threshold worked with 3.0": (
        SAR + "Limits: 3.0 for 1-g, 7.5 for 10-g extremity. The power is 42 mW at 927.5 MHz and a distance of 10 mm.\n"
        "Threshold = 3.0 x 10 / √0.9275 = 77.9 mW",
        "sar-exclusion",
        "critical",
        "77.9",
    ),
    "Pth": (
        PTH + table("Frequency (MHz)|Distance (cm)|ERP (mW)|Pth (mW)", "902.75|25|100.5|3060"),
        "exemption",
        "error",
        "3060",
    ),
    "the smaller power": (
        PTH + "At 2480 MHz and a distance of 0.5 cm.\nConducted power: 1.64 mW\nERP: 0.86 mW < Pth = 2.72 mW",
        "exemption",
        "error",
        "0.86",
    ),
    "the ERP table inside λ/2π": (
        "MPE-based exemption, 1.1307(b)(3)(i)(C).\n"
        + table("Frequency (MHz)|Distance (m)|ERP (W)|Threshold ERP (W)", "150|0.2|0.100|0.153"),
        "exemption",
        "error",
        "0.2",
    ),
}


@pytest.mark.parametrize("case", BROKEN)
def test_one_slip_gives_one_finding(case):
    text, *expected = BROKEN[case]
    assert faults(audit(text)) == [tuple(expected)]


def test_every_rule_has_a_case():
    """The others need a PDF, a whole study or a filing, and have their cases in files of their own."""
    elsewhere = {"overprint", "near-field", "filing-power", "filing-gain", "filing-distance", "filing-transmitter"}
    assert {rule for _, rule, _, _ in BROKEN.values()} == set(RULES) - elsewhere


@pytest.mark.parametrize(
    ("stated", "cause"),
    [("0.0995", "dBi was used as the numeric"), ("0.0354", "10^(dBi/20)"), ("0.00629", "decimal point"),
     ("0.0199", "left out"), ("0.1989", "counted twice"), ("0.0280", "computed at 30 cm"), ("0.0269", "swapped")],
)  # fmt: skip
def test_the_cause_is_the_slip_that_gives_the_figure(stated, cause):
    (finding,) = audit(FCC + table("Power (mW)|Gain (dBi)|Distance (cm)|S (mW/cm2)", f"100|5|20|{stated}")).findings
    assert cause in finding.cause
    assert float(finding.expected) == pytest.approx(0.0629, abs=5e-5)


def test_an_unconfirmed_figure_grounds_only_a_note():
    rows = ("Frequency (MHz)|Distance (mm)|Power (mW)|Exemption limit (mW)", "1900|10|2.5|14.0")
    report = audit("RSS-102 Issue 5, 2.5.1, SAR exemption.\n" + table(*rows))
    assert [(f.severity, "not confirmed" in f.message) for f in report.findings] == [("note", True)]


def test_the_user_can_name_the_regime_and_the_class():
    text = table("Frequency (MHz)|EIRP (W)|Distance (m)|S (W/m2)|Limit (W/m2)", "903|0.100|0.2|0.199|2.74")
    assert faults(audit(text, regime="ised")) == []
    assert faults(audit(text, regime="fcc")) == [("limit", "warning", "2.74")]
    assert faults(audit(text, regime="ised", exposure="occupational")) == [("limit", "warning", "2.74")]


def test_what_was_assumed_is_said():
    (result,) = audit(table("Power (mW)|Gain (dBi)|Power density (mW/cm2)", "100.0|0|0.0199")).calculations
    assert [phrase.split(",")[0] for phrase in result.assumed] == [
        "a distance of 20 cm",
        "FCC rules",
        "general exposure",
    ]


def test_tolerance_select_and_ignore():
    text = FCC + table(MPE, "A|915|100.0|1.000|20|0.0205|1|Pass")
    assert [f.rule for f in audit(text, tolerance=5).findings] == ["limit"]
    assert [f.rule for f in audit(text, ignore=("limit",)).findings] == ["power-density"]
    assert [f.rule for f in audit(text, select=("limit",)).findings] == ["limit"]


def test_a_repeated_frequency_and_distance_are_tried_no_more_for_being_repeated(monkeypatch):
    tried = []
    monkeypatch.setattr(fcc, "evaluate", lambda *args: tried.append(args) or evaluate(*args))

    def tries(repeats):
        tried.clear()
        audit(PTH + "At 2480 MHz and a distance of 25 cm. " * repeats + "The ERP is 1.64 mW < Pth = 777.7 mW.")
        return len(tried)

    assert tries(60) == tries(12) > 0
