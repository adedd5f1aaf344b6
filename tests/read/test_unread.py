"""What was not understood never looks clean, and never grounds an error."""

import pytest

from tests.reports import FCC, SAR, audit, faults, table

GOOD = table("EIRP (mW)|Distance (cm)|Power density (mW/cm2)", "100.0|20|0.0199")

UNREAD = {
    "a wrong result in a lone row that has lost its columns": (
        FCC
        + "R is 20 cm.\nFrequency (MHz) Power (dBm) Power (mW) Gain (dBi) Power density (mW/cm2) Limit (mW/cm2)\n"
        + "2440 20.00 100.00 0.00 0.3979 1",
        "not understood",
    ),
    "units that have slipped a column to the left": (
        FCC + table("Mode|Freq.|Power|Gain|Density", "(MHz)|(dBm)|(dBi)|(mW/cm2)|", "A|2412|20.00|3.00|0.0397"),
        "was not checked",
    ),
    "a header with no unit and no word that we know": (
        FCC + table("Taajuus|Teho|Vahvistus|Tiheys", "2412|100.0|3.00|0.0397", "5180|50.1|2.00|0.0158"),
        "no result was found",
    ),
    "a spreadsheet's error for a result": (FCC + GOOD.rstrip() + "\n200.0\t20\t#VALUE!\n", '"#VALUE!" is not a number'),
    "a failing row with no result": (
        FCC + table("Frequency (MHz)|EIRP (mW)|Distance (cm)|S (mW/cm2)", "2412|100.0|20|0.0199", "2412|16000|20|"),
        "3.18 times the limit",
    ),
    "a gain with no unit": (
        FCC + table("Power (mW)|Gain|Distance (cm)|S (mW/cm2)", "100.0|2.0|20|0.398"),
        "can be read in more than one way",
    ),
    "a reflowed row that is nowhere near its neighbours": (
        FCC
        + "Frequency (MHz) EIRP (mW) Distance (cm) S (mW/cm2)\n"
        + "a 2412 100.0 20 0.0199\nb 2437 200.0 20 0.0398\nc 2462 300.0 20 0.0597\nd 2462 400.0 20 17.13\n",
        "our reading",
    ),
    "cells under the wrong headers": (
        FCC + table("EIRP (dBm)|Distance (cm)|S (mW/cm2)", "20.0|20|0.0199", "868.3|20|0.0209"),
        "our reading",
    ),
    "a lone result that is nowhere near": (
        FCC + table("(mW)|Gain (dBi)|(cm)|S (mW/cm2)", "100.0|0|20|0.00007"),
        "our reading",
    ),
    "a usual slip that fits one of many failing rows by chance": (
        FCC + table("EIRP (mW)|Distance (cm)|S (mW/cm2)", "100.0|20|0.0073", "200.0|20|0.0147", "300.0|20|0.00597"),
        "our reading",
    ),
    "rows that run on to the next page": (FCC + GOOD + "\fx\t7.13\t2.71\t9.04\t0.113\nMPE", "not understood"),
    "no distance": (FCC + table("EIRP (mW)|Power density (mW/cm2)", "100.0|0.0088"), "20 cm"),
    "no power": (FCC + table("Frequency (MHz)|Power density (mW/cm2)", "2412|0.0088"), "no power"),
    "a factor that every row has": (
        FCC + table("EIRP (mW)|Distance (cm)|S (mW/cm2)", "100.0|20|0.0073", "200.0|20|0.0147", "300.0|20|0.0221"),
        "our reading",
    ),
    "a second table": (
        FCC + GOOD + "MPE, continued\n" + table("Aa|Bb|Cc|Dd|Ee", "x|7.13|2.71|9.04|0.113"),
        "not understood",
    ),
    "arithmetic with no name": (SAR + GOOD + "Hence q = (a / b) × √f × 1.7 = 0.913", "not understood"),
    "an aperture": (
        FCC + "The aperture efficiency is 0.6.\nPower: 2 W\nGain: 49 dBi\nPower density: 0.19 mW/cm²",
        "aperture",
    ),
    "a cylinder": (
        FCC + "By the cylindrical model, with 250 W and 11 dBi, the safe distance is 2.16 m.",
        "cylindrical",
    ),
    "a probe": (FCC + "Measured with an isotropic probe at 15 cm: 0.31 A/m.", "probe"),
    "an exhibit with no result": (
        FCC + "The power is 20 dBm. The power density is in the picture.",
        "no result was found",
    ),
    "a threshold of no known rule": (
        SAR + table("Frequency (MHz)|Power (mW)|Threshold (mW)", "2450|2.5|777.7"),
        "limit 777.7",
    ),
}


@pytest.mark.parametrize("case", UNREAD)
def test_it_is_listed_as_unchecked(case):
    text, reason = UNREAD[case]
    report = audit(text)
    assert (report.status, faults(report)) == ("incomplete", [])
    assert reason in report.unchecked[0].reason


def test_undecided_rows_are_one_item_that_says_when_one_would_fail():
    rows = ["Mode|Frequency (MHz)|EIRP (mW)|Distance (cm)|S (mW/cm2)", "A|2412|100.0|20|0.0073"]
    report = audit(FCC + table(*rows, "B|2412|200.0|20|0.0147", "C|2412|10000|20|0.731"))
    (item,) = report.unchecked
    assert "3 rows" in item.reason and "1.99 times its limit" in item.reason
    assert [c.share for c in report.calculations] == [None, None, None]
