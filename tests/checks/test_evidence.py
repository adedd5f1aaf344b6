"""The rules of evidence. 100 mW at 20 cm is 0.0199 mW/cm², and 5027 mW is 1 mW/cm²."""

import pytest

from tests.reports import FCC, SAR, audit, confirmed, density, faults, table

ROWS = "Mode|Frequency (MHz)|Power (mW)|Power density (mW/cm2)|Limit (mW/cm2)"
EIRPS = "Mode|Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)"
PTH = "Exemption under 47 CFR 1.1307(b)(3)(i)(B), Pth.\n"


def rows(*milliwatts, gain=1.0, cm=20):
    return [f"M{n}|2412|{mw:.1f}|{density(mw, gain, cm):.4f}|1.0" for n, mw in enumerate(milliwatts)]


FOUND = {
    "results that leave out the declared gain, which fails": (
        FCC + "Antenna gain: 9 dBi\nSeparation distance: 20 cm\n" + table(ROWS, *rows(900, 700, 500)),
        [("cross-reference", "critical", "9")],
    ),
    "results at another distance than the declared one, which fails": (
        FCC + "Antenna gain: 0 dBi\nSeparation distance: 20 cm\nIt was also set up at 50 cm.\n"
        + table(ROWS, *rows(9000, 7000, 3000, cm=50)),
        [("cross-reference", "critical", "20")],
    ),
    "a sum that leaves a radio out, and so passes": (
        FCC + table(EIRPS, "LoRa|915|1500|0.2984|0.61", "Wi-Fi|2412|2000|0.3979|1.0", "Zigbee|2405|1000|0.1989|1.0",
                    "Total|||0.6963|"),
        [("sum", "error", "0.6963")],
    ),
    "radios that transmit together with no sum": (
        FCC + "All the radios transmit simultaneously.\n"
        + table(EIRPS, "LoRa|915|2000|0.3979|0.61", "Wi-Fi|2412|3000|0.5968|1.0"),
        [("sum", "critical", "0.3979")],
    ),
    "the odd row at a distance that is not printed": (
        FCC + "Antenna gain: 0 dBi\n" + table(ROWS, *rows(100, 230, 310, 470), "M9|2412|550.0|0.1904|1.0"),
        [("power-density", "error", "0.1904")],
    ),
    "a tune-up range under the measured power": (
        SAR + table("Frequency (MHz)|Measured (dBm)|Tune-up (dBm)|Power (mW)|Distance (mm)|Result",
                    "2480|4.60|2~4|2.512|5|0.79"),
        [("tune-up", "error", "2~4")],
    ),
    "a power that is not its field's": (  # 95.2 dBµV/m at 3 m is 0 dBm
        SAR + table("Frequency (MHz)|Field (dBuV/m) at 3 m|EIRP (dBm)|EIRP (mW)|Distance (mm)|Result",
                    "2480|100.2|-5.00|0.316|5|0.10"),
        [("eirp", "error", "-5.00")],
    ),
    "swapped headings": (
        FCC + table("Frequency (MHz)|EIRP (mW)|Distance (cm)|Limit (mW/cm2)|Power density (mW/cm2)",
                    "2412|100.0|20|0.0199|1.0", "2437|230.0|20|0.0458|1.0", "2462|310.0|20|0.0617|1.0"),
        [("limit", "warning", "0.0199")],
    ),
    "a limit that the row's band does not have": (
        FCC + table("Band|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)", "LTE Band 12|500.0|0.0995|1.0"),
        [("limit", "error", "1.0")],
    ),
    "a sum held against 3": (
        FCC + table(EIRPS, "A|2412|100|0.0199|1.0", "B|5180|200|0.0398|1.0") + "Sum = 0.0199/1 + 0.0398/1 = 0.0597 < 3",
        [("sum", "error", "3")],
    ),
    "the second of two safe distances": (  # √(10000 / 4π) is 28.2, and with a limit of 5 it is 12.6
        "47 CFR 1.1310, general population and occupational.\n"
        + table("Frequency (MHz)|EIRP (mW)|Safe distance, uncontrolled (cm)|Safe distance, controlled (cm)",
                "2412|10000|28.2|5.6"),
        [("safe-distance", "error", "5.6")],
    ),
    "arithmetic in mW and cm that is ten times too low": (
        FCC + "EIRP = 180 mW\nAt 20 cm from the user:\n180 / (4 x 3.14159 x 20 x 20) = 0.0036 mW/cm2",
        [("power-density", "error", "0.0036")],
    ),
    "a conversion with no name": (
        "Exempt under 47 CFR 1.1307(b)(3)(i)(A), the 1 mW exemption.\n3dBm = 0.5mW < 1mW",
        [("power-conversion", "critical", "0.5")],
    ),
    "a conversion in words": (
        SAR + "The power of 7.0 dBm is converted to 2.24 mW.\n(2.24/5) × √2.48 = 0.71 < 3",
        [("power-conversion", "error", "2.24")],
    ),
    "the only limit, in a sentence": (
        FCC + "Frequency: 915 MHz\nEIRP: 4000 mW\nAt 20 cm the power density is 0.796 mW/cm2. "
        "The limit is 1.0 mW/cm2. With 0.796 mW/cm2 it passes.",
        [("limit", "critical", "1.0")],
    ),
    "the threshold of a rule's whole row": (  # 0.0128 × 450 × 1² is 5.76
        "MPE-based exemption, 47 CFR 1.1307(b)(3)(i)(C).\nFrequency: 450 MHz\nDistance: 1 m\nERP: 3.1 W\n"
        "Row of the table: 300-1500 MHz\nThreshold: 9.6 W",
        [("exemption", "error", "9.6")],
    ),
    "ERP in the arithmetic for a distance": (  # √(100000 / (4π × 0.3)) is 162.9
        FCC + "Frequency: 450 MHz\nERP: 100 W\nLimit: 0.3 mW/cm2\nR = sqrt(100000 / (12.566 x 0.3)) = 163 cm",
        [("eirp", "error", "163")],
    ),
    "a measured average over its tune-up limit": (
        SAR + table("Mode|Frequency (MHz)|Measured avg. (dBm)|Tune-up limit (dBm)", "A|2441|7.64|7.00")
        + "(5.01/5) × √2.48 = 1.58 < 3",
        [("tune-up", "error", "7.00")],
    ),
}  # fmt: skip

BORNE_OUT = {
    "a thousand in a table of decimal points": (FCC + table(EIRPS, "A|2412|1,000|0.1989|1.0"), ["0.1989"]),
    "one in a table of decimal commas": (FCC + table(EIRPS, "A|2412|1,000|0,0002|1,0"), ["0,0002"]),
    "arithmetic in W and m, converted unseen": (
        FCC + "EIRP = 180 mW\nAt 20 cm from the user:\n0.18 / (4 x 3.14159 x 0.2^2) = 0.0358 mW/cm2", ["0.0358"],
    ),
    "a raised 1/2 on the baseline": (FCC + "R = [ 10000 / (4 x 3.14 x 1.0) ] 1/2 = 28.2 cm", ["28.2"]),
    "a lost π": (FCC + "S = 100 · 2 / (4 · 20²) = 0.0398 mW/cm²", ["0.0398"]),
    "a result against a limit": (
        FCC + "At 2412 MHz and 20 cm from the user, 100 mW into 0 dBi gives 0.0199 mW/cm2 against a limit of 1 mW/cm2.",
        ["0.0199"],
    ),
    "an EIRP that is not called one": (
        FCC + "The user is 20 cm away. Output power is 20 dBm and the gain 3 dBi.\n"
        "That makes 199.5 mW, so the power density is 0.0397 mW/cm2.", ["0.0397"],
    ),
    "users who stay away from something": (
        FCC + "Users remain 25 cm from the hub.\nEIRP: 100 mW\nPower density: 0.0127 mW/cm2", ["0.0127"],
    ),
    "a second radio in a paragraph": (
        FCC + "The output power is 20 dBm (100 mW), the gain 3 dBi and the separation 20 cm, so the power density is "
        "0.0397 mW/cm2.\nWith 10 dBm (10 mW) the power density is 0.0040 mW/cm2.", ["0.0397", "0.0040"],
    ),
    "the numbers of chains, which are no limits": (
        FCC + table("Frequency (MHz)|Chain|EIRP (mW)|S at 20 cm (mW/cm2)", "2412|1|100.0|0.0199",
                    "2412|2|230.0|0.0458"), ["0.0199", "0.0458"],
    ),
    "a gain that is described for the other radio": (
        FCC + "Antenna gain: 3 dBi (BLE and Wi-Fi)\nSeparation: 20 cm\n"
        + table(ROWS, "802.11b|2412|100.0|0.0397|1.0", "802.11g|2412|230.0|0.0913|1.0"), ["0.0397", "0.0913"],
    ),
    "a GSM row averaged over its frame": (  # 1995.3 / 8 is 249.41
        FCC + table("Band|Power (dBm)|Average power (mW)|Gain (dBi)|S at 20 cm (mW/cm2)",
                    "GSM850|33.00|249.41|0|0.0496", "LTE B2|23.00|199.53|0|0.0397", "LTE B4|24.00|251.19|0|0.0500"),
        ["0.0496", "0.0397", "0.0500"],
    ),
    "a duty cycle in the row of the description": (
        FCC + "Separation: 20 cm\n"
        + table("Radio|Power (mW)|Gain (dBi)|Duty cycle (%)", "LTE B2|200|0|100", "LTE B4|310|0|100", "WLAN|100|0|80")
        + "Results\n" + table("Radio|Frequency (MHz)|S (mW/cm2)", "LTE B2|1850|0.0398", "LTE B4|1710|0.0617",
                              "WLAN|2412|0.0159"), ["0.0398", "0.0617", "0.0159"],
    ),
    "a target under the unit of its tolerance": (
        SAR + table("Frequency (GHz)|Power (dBm)|Tune-up tolerance (dB)|Max tune-up (dBm)|Max tune-up (mW)|"
                    "Distance (mm)|Result", "2.48|2.31|2±1|3|1.995|5|0.628"), ["0.628"],
    ),
    "a result for each edge": (
        SAR + table("Frequency (MHz)|Power (mW)|Distance (mm)|Distance (mm)|Distance (mm)|Result|Result|Result",
                    "||Rear|Top|Left|Rear|Top|Left", "2450|8|5|10|40|2.5|1.3|0.3"), ["2.5", "1.3", "0.3"],
    ),
    "the threshold at 20 cm, on the way to Pth": (
        PTH + table("Frequency (MHz)|Distance (cm)|Power (mW)|ERP20cm (mW)|Pth (mW)", "2480|0.5|1.50|3060|2.72"),
        ["3060", "2.72"],
    ),
    "the greater of a power and an ERP that is not printed": (  # 10 dBm + 5.15 dBi is 13 dBm of ERP
        PTH + table("Frequency (MHz)|Distance (cm)|Power (dBm)|Gain (dBi)|Greater of power and ERP (mW)|Pth (mW)",
                    "2480|20|10.0|5.15|19.95|3060"), ["19.95", "3060"],
    ),
    "a ticked unit": (
        FCC + "EIRP: 100 mW\nDistance: 20 cm\nPower density: 0.199 V/m ☐ A/m ☐ W/m² ☒", ["0.199"],
    ),
    "a form with dotted leaders": (
        FCC + "1. EIRP ........... 100 mW\n2. Distance ........... 20 cm\n3. Power density ........... 0.0199 mW/cm2\n"
        "4. Where the two are equal ........... 2.82 cm", ["0.0199", "2.82"],
    ),
    "a label with figures of its own": (
        FCC + "Power:\t20 dBm\nGain:\t3 dBi\nEIRP (items 1 and 2)\t199.5 mW\nS at 20 cm\t0.0397 mW/cm2", ["0.0397"],
    ),
    "a page on one line": (
        "RF exposure under 47 CFR 1.1310. " + "The product is a lamp. " * 8
        + "EIRP: 100 mW, distance: 20 cm, power density: 0.0199 mW/cm2. Page 1 of 1", ["0.0199"],
    ),
    "a version number under a table": (FCC + table(EIRPS, "A|2412|100|0.0199|1.0") + "1 of 2 Version 1.3", ["0.0199"]),
}  # fmt: skip

OPEN = {
    "one digit that would agree at 20 cm": FCC + table("Power (mW)|Gain (dBi)|S (mW/cm2)", "500|0|0.1"),
    "a comma that may be either": FCC + table(EIRPS, "A|2412|1,000|0,0002|1.0", "B|2437|2.5|0,0005|1.0"),
    "two rows, of which either may be at the unprinted distance": (
        FCC + "Antenna gain: 0 dBi\n" + table(ROWS, *rows(100), "M9|2412|550.0|0.0700|1.0")
    ),
    "a formula with a term that has no role": (
        FCC + "P = 29 dBm\nA = 2.5 dB\nG = 11 dBi\nEIRP = P - A + G = 32.5 dBm\nR = 25 cm\nS = 0.226 mW/cm2"
    ),
    "estimated SAR by position": (
        SAR + "(2/5) × √2.48 = 0.63 < 3\nEstimated 1-g SAR (W/kg)\nBody 0.084 0.228 0.312 1.6"
    ),
    "a threshold that we cannot place, and no result": SAR + "Pmax = 18.5 dBm = 70.8 mW\nPd = 815.6 mW",
}


@pytest.mark.parametrize("name", FOUND)
def test_found(name):
    text, expected = FOUND[name]
    assert faults(audit(text)) == expected


@pytest.mark.parametrize("name", BORNE_OUT)
def test_borne_out(name):
    text, results = BORNE_OUT[name]
    report = audit(text)
    assert (faults(report), confirmed(report), report.unchecked) == ([], results, ())


@pytest.mark.parametrize("name", OPEN)
def test_open(name):
    report = audit(OPEN[name])
    assert (report.status, faults(report)) == ("incomplete", [])


def test_a_sum_of_named_rows_is_not_held_against_all_of_them():
    text = FCC + table(
        "Radio|Radar|WLAN|Beacon", "EIRP (mW)|100|230|310", "S at 20 cm (mW/cm2)|0.0199|0.0458|0.0617",
        "Share of limit (%)|1.99|4.58|6.17", "Sum, Radar + WLAN (%)|6.57||",
    )  # fmt: skip
    report = audit(text + "Frequency: 2412 MHz")
    assert (faults(report), "6.57" in confirmed(report)) == ([], True)


def test_a_quoted_bound_is_not_the_product_s_power():
    report = audit(
        "Exempt under 47 CFR 1.1307(b)(3)(i)(A): a power of no more than 1 mW.\nWe measured 3.0 dBm, or 2.0 mW."
    )
    assert faults(report) == [("verdict", "critical", "2.0")]


def test_an_undecided_result_has_no_share():
    (result,) = audit(OPEN["one digit that would agree at 20 cm"]).calculations
    assert (result.agrees, result.share) == (None, None)
