"""Legitimate practice that resembles a slip."""

import pytest

from tests.reports import FCC, SAR, audit, confirmed, faults, table

MPE = "Frequency (MHz)|Power (mW)|Gain (dBi)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)"
GOOD = table(MPE, "2412|100.0|3.00|20|0.0397|1.0")

RIGHT = {
    "a square that fell to the next line": (FCC + "S = PG / 4πR\n2\nwhere S is in mW/cm².\n" + GOOD, ["0.0397"]),
    "a text that lost every square": (FCC + "S = PG / 4πR\nwhere S is in mW/cm.\n" + GOOD, ["0.0397"]),
    "an exclusion that fails, and a field that passes": (
        "EN 62479 and EN 62311.\nThe e.i.r.p. is 38.0 mW. The low-power exclusion level is 20 mW.\n"
        + "At a distance of 0.2 m, E = √(30 × 0.0380) / 0.2 = 5.34 V/m",
        ["5.34"],
    ),
    "a sum of fields whose unit comes with the limit": (
        "EN 62311, at a distance of 0.2 m.\n"
        + table("Mode|EIRP (W)|E (V/m)|Limit (V/m)", "A|0.0100|2.74|61", "B|0.0200|3.87|61")
        + "Together: 2.74+3.87=6.61<61V/m",
        ["2.74", "3.87", "6.61"],
    ),
    "the step from dBi to dBd": (FCC + "Antenna gain (dBi)\t2.7\ndBi to dBd\t2.2\n", []),
    "only the greatest allowed gains": (
        FCC
        + table(
            "Frequency (MHz)|Power (dBm)|Distance (cm)|Limit (mW/cm2)|Max allowed gain (dBi)", "824|25|20|0.549|9.41"
        ),
        ["9.41"],
    ),
    "a telephone number after GA": (
        FCC + "Buford, GA 30518 Voice: 770-555-0148\nAntenna gain: 3.00 dBi\n" + GOOD,
        ["0.0397"],
    ),
    "the base of a power on a worksheet": (FCC + "Antenna gain: 6 dBi\nGn = 10\n", []),
    "allowed gains that another rule caps": (
        FCC
        + table(
            "Frequency (MHz)|Power (mW)|Allowed gain (dBi)|S at 20 cm (mW/cm2)|Limit (mW/cm2)",
            "1850|251.19|9.0|0.397|1.000",
            "824|251.19|10.4|0.548|0.549",
        ),
        ["0.397", "0.548"],
    ),
    "a separation from the manual": (
        FCC + GOOD + "The manual requires 2.1 m between the antenna and people.",
        ["0.0397"],
    ),
    "a short table of thresholds": (
        "RSS-102 Issue 5, SAR exemption.\n"
        + table("Frequency (MHz)|Limit at 5 mm|Limit at 10 mm", "835|17 mW|30 mW", "2450|4 mW|7 mW")
        + "e.i.r.p. = 4.3 dBm = 2.69 mW\nThe limit at 2450 MHz and 5 mm is 4 mW.",
        ["2.69"],
    ),
    "a numbered note after a unit": (FCC + GOOD + "1. G is 10^(gain (dBi) / 10).\n6. [TP] = [P] x [G]", ["0.0397"]),
    "a limit worked out under the name S": (
        FCC
        + "Frequency: 902 MHz\nEIRP: 3981 mW\nS = 902/1500 = 0.601 mW/cm2\nAt 30 cm the power density is 0.352 mW/cm2.",
        ["0.352"],
    ),
    "the whole ISM band": (
        FCC + table("Mode|Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)", "WLAN|2400-2500|100.0|0.0199"),
        ["0.0199"],
    ),
    "an EIRP from the ERP before it": (FCC + "ERP = 199.5 W\nEIRP = 1.64 x ERP = 327.2 W", []),
    "a row of measured powers": (FCC + GOOD + "Conducted power (dBm) 5.12 5.46 5.27", ["0.0397"]),
    "a count of elements beside a gain": (FCC + "Antenna gain\t9\tdBd\t7 element Yagi\n", []),
    "an LE-LAN, which is no Bluetooth": (
        FCC + table("Type|Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)", "LE-LAN|5180|100.0|0.0199"),
        ["0.0199"],
    ),
    "a sheet that lists the ERP after the greater power": (
        "Exemption under 47 CFR 1.1307(b)(3)(i)(B).\nFrequency: 2480 MHz\nDistance: 20 cm\nPower: 3.98 mW\n"
        + "Gain: 0.5 dBi\nERP: 2.72 mW\nThreshold Pth: 3060 mW\n",
        ["2.72", "3060"],
    ),
    "one radio followed outwards, in two units": (
        FCC
        + table(
            "EIRP (mW)|S (mW/cm2)|Distance (cm)|Distance (inches)", "100.0|0.0050|40.0|15.75", "100.0|0.0199|20.0|7.87"
        )
        + "The manual asks for a separation of 20 cm.",
        ["0.0050", "0.0199"],
    ),
    "0.04 dBm printed as 0.0": (FCC + table("Power (dBm)|Power (mW)", "0.0|1.01"), []),
    "a mode evaluated on one of its channels": (
        SAR
        + table(
            "Mode|Frequency (MHz)|Output power (dBm)|Target ± tolerance",
            "GFSK|2440|6.74|6.0±1",
            "GFSK|2480|6.79|6.0±1",
            "BLE|2440|1.15|1.0±1",
        )
        + "Results:\n"
        + table(
            "Mode|Frequency (MHz)|Distance (mm)|Power (dBm)|Result|Limit",
            "GFSK|2480|5|7.00|1.58|3.0",
            "BLE|2440|5|2.00|0.50|3.0",
        ),
        ["1.58", "0.50"],
    ),
    "a directional gain beside one antenna's": (FCC + "Directional gain: 6.01 dBi\n" + GOOD, ["0.0397"]),
    "the coefficients of a limit in a sentence": (
        FCC + GOOD + "In Canada the density is held to 0.02619 f^0.6834 from 300 to 6000 MHz, or 1.29 at 300 MHz.",
        ["0.0397"],
    ),
    "377 for W/m²": (FCC + "Pd (W/m²) = E²/377\n" + GOOD, ["0.0397"]),
    "377 with mW and cm": (
        FCC + "S = 30 × P × G / (377 × d²)\nP = power in mW\nd = distance in cm\nS = density in mW/cm²\n" + GOOD,
        ["0.0397"],
    ),
    "a result cut short": (FCC + table(MPE, "2412|100.0|3.00|20|0.039|1.0"), ["0.039"]),
    "a result rounded up": (FCC + table(MPE, "2412|101.0|3.00|20|0.041|1.0"), ["0.041"]),
    "the limit of the band's lowest channel": (FCC + table(MPE, "836.6|100.0|3.00|20|0.0397|0.549"), ["0.0397"]),
    "the general limit in an occupational report": ("Occupational use, 47 CFR 1.1310.\n" + GOOD, ["0.0397"]),
    "an environment that is not controlled": ("47 CFR 1.1310, a not controlled environment.\n" + GOOD, ["0.0397"]),
    "a ticked occupational class": (
        "47 CFR 1.1310\n☒ Occupational ☐ General population\n" + table(MPE, "2412|100.0|3.00|20|0.0397|5"),
        ["0.0397"],
    ),
    "a frequency that only bounds a note": (
        FCC
        + "Below 1 GHz, take 4.7 dB off.\n"
        + table("Mode|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)", "X|100.0|0.0199|1"),
        ["0.0199"],
    ),
    "GSM slots in a column": (
        FCC
        + table(
            "Band|Tx slots|Burst power (dBm)|Average power (dBm)|Gain (dBi)|S at 20 cm (mW/cm2)",
            "GSM850|1|33.0|23.97|0|0.0496",
            "GSM850|3|30.0|25.74|0|0.0746",
        ),
        ["0.0496", "0.0746"],
    ),
    "a rounded watt beside its dBm": (FCC + "Rated power: 1 W (29.95 dBm)\n", []),
    "the definition of dBd": (FCC + GOOD + "Note: 0 dBd = 2.15 dBi.", ["0.0397"]),
    "an array gain of nought": (
        FCC + "Directional gain = 10 log(N) dBi. For CDD, array gain = 0 dB.\n" + GOOD,
        ["0.0397"],
    ),
    "gains that another rule allows": (
        FCC + table("Band|Max. gain by ERP/EIRP (dBi)|Max. gain by MPE (dBi)", "A|15.60|9.41") + GOOD,
        ["0.0397"],
    ),
    "ground reflection": (
        FCC
        + "With ground reflection, S = 2.56 × EIRP / 4πR².\n"
        + "EIRP: 100 W\nDistance: 600 cm\nPower density: 0.0566 mW/cm²",
        ["0.0566"],
    ),
    "the limit quoted in passing": (
        FCC
        + "At 902 MHz the EIRP is 995 mW. At 20 cm that is 0.198 mW/cm², a third of the 0.601 mW/cm² for the public.",
        ["0.198"],
    ),
    "a production limit on power": (
        SAR + "The distance is 5 mm. The upper specification limit is 4.0 dBm, i.e. 2.51 mW.\n"
        "At 2.48 GHz that makes 2.51 / 5 × 1.575 = 0.79.",
        ["0.79"],
    ),
    "the prescribed rounding": (
        SAR + table("Frequency (MHz)|Power (mW)|Distance (mm)|Result|Limit", "2480|1.64|2|0.6|3.0"),
        ["0.6"],
    ),
    "a row that honestly fails": (
        SAR
        + table(
            "Frequency (MHz)|Power (mW)|Distance (mm)|Result|Limit|Conclusion",
            "2462|32|5|10.0|3.0|SAR test required",
            "2480|4|5|1.3|3.0|Excluded",
        ),
        ["10.0", "1.3"],
    ),
    "density against distance": (
        FCC + table("EIRP (mW)|Distance (cm)|S (mW/cm2)|Limit (mW/cm2)", "4000|10|3.183|1.0", "4000|20|0.796|1.0"),
        ["3.183", "0.796"],
    ),
    "a limb-worn multiple": (
        "RSS-102 Issue 5, SAR exemption for a limb-worn device at a distance of 5 mm.\n"
        + table(
            "Frequency (MHz)|Power (dBm)|Power (mW)|Interpolated value (mW)|Limb-worn limit (mW)|Result",
            "2450|8.30|6.76|4.00|10.00|Exempt",
        ),
        ["6.76", "4.00", "10.00"],
    ),
    "a sum that the text splits into shares": (
        FCC
        + table(
            "Mode|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)|Ratio",
            "A|100.0|0.0199|1.0|0.0199",
            "B|200.0|0.0398|1.0|0.0398",
        )
        + "The two ratios add up to 0.0597, which is below 1.",
        ["0.0199", "0.0398", "0.0597"],
    ),
}

NOTHING_TO_RECOMPUTE = {
    "limits with a space in the thousands": "EN 62311\n"
    + table(
        "Frequency|E|H|S",
        "10-400 MHz|28|0.073|2",
        "400-2 000 MHz|1.375 f^(1/2)|0.0037 f^(1/2)|f/200",
        "2-300 GHz|61|0.16|10",
    ),
    "the limits of both tiers side by side": FCC
    + table("Frequency (MHz)|Occupational|Public", "300-1500|f/300|f/1500", "1500-100000|5|1"),
    "an emission report": "For RF exposure under RSS-102, see the separate report.\n"
    + table("Frequency (MHz)|Power (dBm)|Limit (dBm)|Result", "2412|16.73|30|Pass", "2437|16.79|30|Pass"),
    "a look-up table of fields": "AS/NZS 2772.2 exposure.\n"
    + table("Frequency (MHz)|E (V/m)|H (A/m)", "1.5|70.9|0.486", "3|50.1|0.243"),
    "a grid of thresholds": SAR + table("MHz|5|10|15|20|mm", "900|16|32|47|63|", "1900|11|22|33|44|"),
    "a receiver test": "See the RF exposure report.\n"
    + table("Frequency (MHz)|Level (dBm)|PER (%)|Limit (%)", "2300|-34|1.5|10"),
    "tissue data": "RF exposure, measured.\n"
    + table("Frequency (MHz)|Conductivity (S/m)|Permittivity", "750|0.90|41.9"),
}


@pytest.mark.parametrize("case", RIGHT)
def test_a_right_report_has_no_finding(case):
    text, results = RIGHT[case]
    report = audit(text)
    assert (faults(report), confirmed(report), report.unchecked) == ([], results, ())


@pytest.mark.parametrize("case", NOTHING_TO_RECOMPUTE)
def test_other_tables_are_not_taken_for_results(case):
    report = audit(NOTHING_TO_RECOMPUTE[case])
    assert (report.status, report.findings) == ("no-calculation", ())
