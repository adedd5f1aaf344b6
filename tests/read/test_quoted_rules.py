"""What a report quotes from a rule is no figure of its product, and a threshold is no power."""

import pytest

from tests.reports import FCC, SAR, audit, confirmed, faults, table

ISED = "Exemption from routine evaluation under RSS-102 Issue 5, 2.5.2.\n"
# 0.0131 W × 2412^0.6834 is 2684.03 mW, and at 5180 MHz 4525.27 mW.
POWERS = "Frequency (MHz)|Max. e.i.r.p. (dBm)|Max. power (mW)|Output power level (mW)"
RESULTS = table(POWERS, "2412|15.00|31.62|2684.03", "5180|10.00|10.00|4525.27")
RULE = table(
    "Frequency range (MHz)|Exemption limit (W)", "˂ 20|1", "20-48|4.49/f", "48-300|0.6", "300-6000|2", "˃ 6000|5"
)


def test_a_rule_s_table_of_thresholds_accuses_no_one():
    report = audit(ISED + "Operating frequency: 2412-2462 MHz\n" + RULE + "Results:\n" + RESULTS)
    assert faults(report) == []
    assert {"2684.03", "4525.27"} <= set(confirmed(report))


def test_the_thresholds_of_a_radio_s_bands_are_checked():
    head = "Frequency range (MHz)|E.i.r.p. (W)|Exemption limit (W)"
    report = audit(ISED + table(head, "2412-2462|0.1|2.68", "5180-5240|0.1|5.00"))
    assert [(rule, stated) for rule, _, stated in faults(report)] == [("exemption", "5.00")]


def test_a_last_power_that_is_no_threshold_stays_a_power():
    report = audit(ISED + table("Frequency (MHz)|Power (dBm)|Power (mW)", "2412|15.00|31.62", "5180|10.00|10.00"))
    assert [each.role for each in report.figures if each.stated == "31.62"] == ["power"]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("At or above 6 GHz a device is exempt whose e.i.r.p. is equal to or less than 5 W.", []),
        ("The maximum e.i.r.p. of the device is 5 W, so it is exempt.", [("verdict", "critical", "5")]),
    ],
)
def test_a_power_in_a_quoted_rule_is_not_the_product_s(sentence, expected):
    assert faults(audit(ISED + "Frequency: 2412 MHz\nSeparation distance: 25 cm\n" + sentence)) == expected


@pytest.mark.parametrize(("bound", "expected"), [("3.0", []), ("30.0", [("sar-exclusion", "error", "30.0")])])
def test_the_exclusion_s_bound_under_a_header_that_says_milliwatts(bound, expected):
    head = "Frequency (MHz)|Power (mW)|Distance (mm)|Calculated value|Exclusion threshold (mW)"
    assert faults(audit(SAR + table(head, f"2480|5.00|5|1.57|{bound}"))) == expected  # 5 / 5 × √2.48


@pytest.mark.parametrize(("declared", "status"), [("0", "clean"), ("10", "findings")])
def test_anything_under_5_mm_counts_as_5_mm(declared, status):
    text = f"Frequency: 2480 MHz (minimum separation distance = {declared} mm)\nPower: 4 mW\n"
    threshold = "Threshold at 5 mm = 3 x 5 / √2.480 = 9.525 mW\n" if declared == "0" else "Threshold: 9.525 mW\n"
    assert audit(SAR + text + threshold).status == status


def test_a_row_s_first_figure_is_not_under_the_last_header():
    text = (
        "Frequency: 2480 MHz\nDistance: 5 mm\n\n  Tune-up (mW)      Threshold(5 mm) (mW)\n       4            9.525\n"
    )
    assert faults(audit(SAR + text)) == []


def test_the_reach_of_the_exclusion_is_no_separation():
    lead = "The exclusion thresholds at test separation distances  50 mm follow from the formula below.\n"
    report = audit(SAR + lead + table("Frequency (MHz)|Power (mW)|Result|Limit", "2480|5.00|1.57|3.0"))
    assert faults(report) == []


@pytest.mark.parametrize(
    ("words", "role"),
    [("It stays below the 0.6 mW/cm2 power density limit", "limit"), ("The density is 0.6 mW/cm2", "power-density")],
)
def test_a_limit_that_is_named_after_its_figure(words, role):
    report = audit(FCC + f"The EIRP is 3016 mW at 20 cm and 900 MHz. {words}.\nMPE distance: 20.01 cm\n", debug=True)
    assert [each.role for each in report.regions if each.stated == "0.6"] == [role]


@pytest.mark.parametrize(("before", "after", "wrong"), [("", "The next one is at 850 MHz.", 0), ("At 850 MHz:", "", 1)])
def test_a_frequency_of_a_later_example_convicts_no_limit(before, after, wrong):
    first = "The EIRP is 1000 mW, so the power density at 20 cm is 1.99 W/m2. The limit is 10 W/m2."
    report = audit(f"EN 62311, general public.\n\n1 First\n{before} {first}\n\n2 Second\n{after}\n")
    assert len(faults(report)) == wrong


RIGHT = table("Frequency (MHz)|Power (mW)|Distance (mm)|Result|Limit", "2480|5.00|5|1.57|3.0")
BY_DISTANCE = "Frequency (MHz)|Limit at 5 mm|Limit at 10 mm|Limit at 15 mm|Limit at 20 mm"
QUOTED = {
    "thresholds with their units": table(BY_DISTANCE, "835|17 mW|30 mW|42 mW|55 mW", "2450|4 mW|7 mW|15 mW|30 mW"),
    "ERP thresholds": table(
        "From|To|Least distance|Threshold (W)", "1.34|30|35.6 m|3,450 R2/f2", "30|300|1.6 m|3.83 R2"
    ),
    "SAR limits": "SAR exemption and limits in W/kg\nOccupational 0.4 8.0 20.0\nGeneral 0.08 1.6 4.0\n",
}


@pytest.mark.parametrize("quoted", QUOTED.values(), ids=QUOTED)
def test_a_quoted_table_leaves_a_right_report_clean(quoted):
    assert audit(SAR + quoted + "Results:\n" + RIGHT).status == "clean"


@pytest.mark.parametrize(
    "quoted",
    [
        table("Frequency (MHz)|Exemption limit at 5 mm (mW)", "835|17", "2450|4"),
        table("Frequency range|Exemption threshold (mW)", "10 MHz - 300 GHz|20"),
        "A source is exempt whose power is no more than 1 mW, regardless of its distance.\n",
    ],
)
def test_a_report_that_only_quotes_thresholds_is_not_clean(quoted):
    assert audit("Exempt under RSS-102, EN 62479 and 47 CFR 1.1307(b)(3).\n" + quoted).status == "incomplete"


@pytest.mark.parametrize(("milliwatts", "severities"), [("2.0", []), ("9.0", ["critical"])])
def test_a_bare_claim_is_held_against_the_threshold_for_its_distance(milliwatts, severities):
    text = "RSS-102 Issue 5, exemption from SAR evaluation. The frequency is 2450 MHz. The separation distance is 5 mm."
    report = audit(f"{text} The maximum e.i.r.p. is {milliwatts} mW, so the device is exempt.\n")  # Table 1 has 4 mW
    assert [severity for _, severity, _ in faults(report)] == severities


@pytest.mark.parametrize(("row", "status"), [("25.00|4.78", "incomplete"), ("50.00|9.57", "findings")])
def test_a_value_between_two_printed_bounds_is_left_to_the_reviewer(row, status):
    rows = table("Frequency (MHz)|Distance (mm)|Power (mW)|Result|1-g limit|10-g limit", f"915|5|{row}|3.0|7.5")
    assert audit(SAR + "It is held in the hand, so the extremity limit applies.\n" + rows).status == status


@pytest.mark.parametrize(("frequency", "wrong"), [("< 1500", 0), ("> 1500", 1), ("1500", 1)])
def test_a_frequency_that_is_only_a_bound(frequency, wrong):
    rows = table("Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)", f"{frequency}|100.0|0.0199|0.55")
    assert len(faults(audit(FCC + rows))) == wrong


@pytest.mark.parametrize(("declared", "status"), [("25", "clean"), ("20", "findings")])
def test_of_densities_at_two_distances_the_declared_one_decides(declared, status):
    head = "Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)|S at 25 cm (mW/cm2)|Limit (mW/cm2)"
    text = table(head, "915|3981|0.792|0.507|0.61") + f"It complies at a separation distance of {declared} cm.\n"
    assert audit(FCC + text).status == status
