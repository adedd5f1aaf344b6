"""The account of every figure, and what `debug` and `labels` add to it."""

from reportlab.pdfbase.pdfmetrics import stringWidth

from auditor.normalize.text import Frame, Text, Word
from auditor.output.debug import roles
from auditor.output.wording import coverage
from tests.reports import FCC, audit, faults, table

HEAD = "Frequency (MHz)|Power (dBm)|Power (mW)|Gain (numeric)|Distance (cm)|S (mW/cm2)"
WRONG_CONVERSION = FCC + table(HEAD, "2412|20.00|200.0|1.00|20|0.0398")


def standings(report):
    return {figure.stated: figure.status for figure in report.figures}


def test_each_figure_has_one_standing_and_a_place():
    report = audit(FCC + table(HEAD + "|Rate (Mbps)|Zork", "2412|20.00|200.0|1.00|20|0.0398|54|7.77"))
    assert standings(report) == {
        "2412": "input", "20.00": "input", "200.0": "wrong", "1.00": "input", "20": "input", "0.0398": "confirmed",
        "54": "no-bearing", "7.77": "open",
    }  # fmt: skip
    assert {figure.place.line for figure in report.figures} == {4}


def test_clean_means_that_no_figure_is_open():
    report = audit(FCC + table(HEAD, "2412|20.00|100.0|1.00|20|0.0199"))
    assert (report.status, "open" in standings(report).values()) == ("clean", False)


def test_a_document_with_no_evaluation_has_no_account():
    assert audit("Test report\n" + table("Frequency (MHz)|Power (dBm)|Limit (dBm)", "2412|20.0|30")).figures == ()


def test_the_tally_says_why_results_agree_under_an_error():
    assert "1 agrees. That is from the inputs as printed: 1 finding is about" in coverage(audit(WRONG_CONVERSION))


def test_debug_gives_the_cue_and_the_runner_up():
    line = next(line for line in roles(audit(WRONG_CONVERSION, debug=True)).splitlines() if "0.0398" in line)
    assert '"S (mW/cm2)": power-density in mW/cm2, fair, by its symbol. Runner-up: limit' in line


def test_a_taught_label_outranks_a_strong_name():
    text = FCC + table("EIRP (mW)|Distance (cm)|Limit (mW/cm2)", "100.0|20|0.0500")
    assert faults(audit(text, labels=(("limit", "power-density"),))) == [("power-density", "error", "0.0500")]


def test_a_taught_label_that_matches_nothing_is_reported():
    report = audit(WRONG_CONVERSION, labels=(("Gain", "gain"), ("Teho", "power")))
    assert report.unused_labels == ("Teho",)


def test_the_inputs_of_an_open_result_are_inputs():
    report = audit(FCC + table("EIRP (mW)|Distance (cm)|S (mW/cm2)", "100.0|20|0.0311", "200.0|20|0.0622"))
    assert standings(report) == {"100.0": "input", "200.0": "input", "20": "input", "0.0311": "open", "0.0622": "open"}


def test_a_figure_has_its_heading_its_working_and_its_inputs():
    report = audit(FCC + table("Frequency (MHz)|EIRP (mW)|S at 20 cm (mW/cm2)|Limit (mW/cm2)", "2412|100.0|0.0199|1.0"))
    result, limit = (next(each for each in report.figures if each.stated == text) for text in ("0.0199", "1.0"))
    assert (result.heading[:4], [each.stated for each in result.inputs]) == ("S at", ["100.0", "20"])
    assert result.working.endswith("= 0.0199 mW/cm²") and "1.1310" in limit.working


def test_a_figure_inside_a_word_is_boxed_where_it_is_drawn():
    before, figure = "(0.1)(1.0)(1.0)=", "0.0199"
    word = Word(before + figure, 0, 0, stringWidth(before + figure, "Helvetica", 10), 10, Frame(1))
    left = Text.of([word]).place(len(before)).box[0]
    assert abs(left - stringWidth(before, "Helvetica", 10)) < 1
