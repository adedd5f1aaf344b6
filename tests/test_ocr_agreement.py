"""A finding that rests on OCR stands only where two readings give the same figures."""

from auditor.ocr_agreement import agreed
from auditor.results import Finding, Report


def reading(stated, cause=""):
    finding = Finding("power-density", "error", 1, "", stated, "0.0199", "mW/cm2", "Wrong.", cause=cause, ocr=True)
    return Report("scan.pdf", findings=(finding,))


def test_the_same_figure_twice_stands():
    assert agreed(reading("0.0799"), reading("0.0799")).status == "findings"


def test_two_different_figures_are_unchecked():
    report = agreed(reading("0.0799"), reading("0.0499"))
    assert report.status == "incomplete" and "misread" in report.unchecked[0].reason


def test_a_lost_decimal_point_accuses_nobody():
    lost = reading("0199", "decimal point moved by 3 places")
    assert agreed(lost, lost).status == "incomplete"
