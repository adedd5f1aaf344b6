"""Tables as converters leave them. 100 mW at 20 cm is 0.0199 mW/cm²."""

import pytest

from tests.reports import FCC, SAR, audit, confirmed, faults, table

READ = FCC + table("Mode|EIRP (mW)|S at 20 cm (mW/cm2)", "A|100.0|0.0199")
FILLER = "The equipment was set up as its maker describes. " * 8
LIMITS = "Frequency range (MHz)|E (V/m)|H (A/m)|S (mW/cm2)|Time (minutes)"


@pytest.mark.parametrize("between", ["\n", " "], ids=["a cell a line", "a page a line"])
@pytest.mark.parametrize(("cells", "status"), [("7.31 2.87 0.4411 9.62", "incomplete"), ("1 2 3 4", "clean")])
def test_an_unread_row_is_noticed_whatever_became_of_its_line(between, cells, status):
    scrambled = between.join([FILLER, "Version 2", "Further density", *cells.split(), "End"])
    assert audit(f"{READ}\n{scrambled}\n").status == status


def test_a_limit_elsewhere_in_a_page_long_line_hides_no_result():
    text = f"{FILLER} Limit 1.0 Zork blat 0.4411 mW/cm2 and so on"
    assert audit(f"{READ}\n{text}\n").status == "incomplete"


def test_a_footer_is_no_row():
    assert audit(READ + "Form 2.0\tPage 3 of 12\n").status == "clean"


def test_figures_whose_labels_were_lost_are_unchecked():
    rows = "2402MHz 2441MHz 2480MHz\n\nPower dBm/ mW Result\n\n3.01/2.00 3.01/2.00 3.01/2.00\n\n0.620 0.625 0.630\n"
    report = audit(SAR + rows + "\nSAR exclusion threshold 3.0 3.0 3.0\n")
    assert (report.status, faults(report)) == ("incomplete", [])


def test_a_header_goes_down_to_its_units():
    rows = (
        "Frequency|EIRP|Limit|Distance required for",
        "|||1.0mW/cm2",
        "(MHz)|(mW)|(mW/cm2)|(cm)",
        "2412|500.0|1.0|6.31",
    )
    assert confirmed(audit(FCC + table(*rows))) == ["6.31"]  # √(500 / 4π)


@pytest.mark.parametrize(("stated", "agrees"), [("0.0397", True), ("0.0497", False)])
def test_a_result_with_a_gain_in_its_header_and_the_unit_of_its_limit(stated, agrees):
    head = "Frequency|Power|Limit|MPE using a|Distance", "|||gain of 3|", "(MHz)|(mW)|(mW/cm2)|dBi|(cm)"
    [result] = audit(FCC + table(*head, f"2412|100.0|1.0|{stated}|20")).calculations
    assert (result.unit, result.agrees) == ("mW/cm2", agrees)


def test_a_ratio_does_not_take_the_unit_of_its_limit():
    report = audit(
        FCC + table("Frequency (MHz)|EIRP (mW)|Distance (cm)|Limit (mW/cm2)|MPE ratio", "900|100|20|0.6|0.0332")
    )
    assert (report.status, faults(report)) == ("clean", [])


@pytest.mark.parametrize("stated", ["0.0398", "0.0315"])  # as a ratio of 2, and as 2 dBi
def test_a_gain_under_two_units_may_be_in_either(stated):
    head = "Power|Gain|Distance|S", "|(linear)||", "(mW)|(dBi)|(cm)|(mW/cm2)"
    assert confirmed(audit(FCC + table(*head, f"100.0|2.00|20|{stated}"))) == [stated]


def test_a_footnote_s_letter_does_not_hide_a_figure():
    report = audit(FCC + table("Mode|Per port (mW)|Total EIRP (mW)|S at 20 cm (mW/cm2)", "802.11a|50.0|100.0a|0.0199"))
    assert (report.status, report.calculations[0].label) == ("clean", "802.11a")


def test_one_limit_midway_down_holds_for_every_row():
    rows = "2402|10.0|", "2440|12.0|20", "2480|25.0|"
    report = audit("EN 62479 low-power exclusion.\n" + table("Frequency (MHz)|Power (mW)|Pmax limit (mW)", *rows))
    assert faults(report) == [("verdict", "critical", "25.0")]


def test_a_name_midway_down_its_rows_holds_for_those_above_it():
    names = ["", "GSM 850", "", "", "GSM 1900", ""]
    rows = [f"{name}|{mhz}|100.0|0.0199" for name, mhz in zip(names, (825, 836, 848, 1851, 1880, 1909), strict=True)]
    report = audit(FCC + table("Band|Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)", *rows))
    assert [each.label.partition(",")[0] for each in report.calculations] == ["GSM 850"] * 3 + ["GSM 1900"] * 3


@pytest.mark.parametrize(("between", "wrong"), [("\n", 0), (" = ", 1)])
def test_decibels_on_the_next_line_restate_no_gain(between, wrong):
    assert len(faults(audit(FCC + f"Antenna gain: 14.6 dBi{between}9.6 dB\n"))) == wrong


@pytest.mark.parametrize(("used", "wrong"), [("1.10", 0), ("0.50", 1)])
def test_any_gain_of_a_run_may_be_the_declared_one(used, wrong):
    density = {"1.10": "0.0256", "0.50": "0.0223"}[used]
    rows = table("Mode|Power (mW)|Gain (dBi)|S at 20 cm (mW/cm2)", f"A|100.0|{used}|{density}")
    assert len(faults(audit(FCC + "Antenna gain 6.00 dBi 1.10 dBi\nResults:\n" + rows))) == wrong


@pytest.mark.parametrize("unit", ["W m-2", "W m\n-2", "W·m\n2"])
def test_watts_per_square_metre_with_a_floating_exponent(unit):
    text = f"EN 62311.\nThe EIRP is 1000 mW. The power density at 20 cm is 1.99 {unit}\n"
    assert confirmed(audit(text)) == ["1.99"]


def test_arithmetic_that_was_read_as_negative_is_not_shown():
    [item] = audit(FCC + "Safe distance r = { 10 · exp [ 0.59 ] } · exp (-1/2) = 0.394 m\n").unchecked
    assert "-0.5" not in item.reason


def test_a_quoted_table_keeps_neither_a_floating_square_nor_its_legend():
    rows = "0.3-3.0|614|1.63|100|6", "3.0-30|1842/f|4.89/f|(900/f )|2", "6", "30-300|61.4|0.163|1.0|6"
    report = audit(READ + table(LIMITS, *rows, "300-1500|-|-|f/300|6").rstrip() + "\nf = frequency in MHz\n")
    assert [each.stated for each in report.findings if "averaging" in each.message] == []


def test_a_long_text_is_sifted_as_its_pdf_would_be():
    sensor = table("Range (µT)|Supply (mW)|Pitch (mm)", "1300|170|0.6")
    report = audit("\f".join([sensor, *["Nothing of note."] * 15, READ]))
    assert (report.status, confirmed(report)) == ("clean", ["0.0199"])


@pytest.mark.parametrize(("milliwatts", "wrong"), [("0.037", []), ("0.370", [("power-conversion", "error", "0.370")])])
def test_a_negative_figure_is_no_arithmetic(milliwatts, wrong):
    report = audit(READ + f"EIRP = -14.3 dBm = {milliwatts} mW\n")
    assert (faults(report), report.unchecked) == (wrong, ())


def test_a_square_on_the_baseline_after_a_bracket():
    rows = table(
        "Frequency (MHz)|EIRP (W)|Distance (m)|E (V/m)|Limit (V/m)", "2412|1.0|0.2|27.39|61", "5180|0.5|0.2|19.36|61"
    )
    assert "0.302" in confirmed(audit("EN 62311\n" + rows + "Together: (27.39/61)2 + (19.36/61)2 = 0.302 < 1\n"))


@pytest.mark.parametrize(("term", "total", "wrong"), [("0.0398", "0.0597", 0), ("0.0450", "0.0649", 1)])
def test_the_second_step_of_a_sum_has_shares_for_its_terms(term, total, wrong):
    head = "Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)"
    rows = table(head, "2412|100.0|0.0199|1.0", "750|100.0|0.0199|0.5")
    assert len(faults(audit(FCC + rows + f"Sum = 0.0199/1.0 + 0.0199/0.5 = 0.0199 + {term} = {total} < 1\n"))) == wrong


@pytest.mark.parametrize(("milliwatts", "wrong"), [("4000", 0), ("4100", 1), ("4000.0", 1)])
def test_the_customary_round_figure_of_a_power(milliwatts, wrong):
    assert len(faults(audit(READ + f"Output power: 36 dBm ({milliwatts} mW)\n"))) == wrong  # 3981 mW


@pytest.mark.parametrize(("cited", "results"), [("KDB 447498 D01", ["0.63"]), ("RF exposure", [])])
def test_the_exclusion_is_known_by_its_source_and_its_root(cited, results):
    assert confirmed(audit(f"{cited}\nPower: 2.00 mW\n(2.00/5) × √2.48 = 0.63 < 3.0\n")) == results


@pytest.mark.parametrize(
    ("sentence", "wrong"),
    [
        ("The gain is 2.5 dBi or 2.50 in linear scale.", ["2.50"]),
        ("The gain is 2.5 dBi or 3.50 in another band.", []),
        ("The power of 3.01 dBm will convert to a result of 4.00 mW.", ["4.00"]),
        ("The power goes from 3.01 dBm to 4.00 mW.", []),
    ],
)
def test_words_that_make_one_figure_a_restatement_of_another(sentence, wrong):
    assert [stated for _, _, stated in faults(audit(f"{READ}Note: {sentence}\n"))] == wrong


def test_an_exhibit_whose_table_fits_no_method_is_not_without_a_calculation():
    rows = table("Channel|Power (dBm)|Power (mW)|Outcome", "Low|-1|0.79|0.42")
    assert audit("RF exposure, KDB 447498 D01\n" + rows).status == "incomplete"
    assert audit("Radio test, ANSI C63.10\n" + rows).status == "no-calculation"
