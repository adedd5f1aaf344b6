"""A distance or gain that a reviewer supplies. 100 mW at 30 cm is 0.00884 mW/cm², and with 3 dBi 0.01764."""

import hashlib

from auditor.options import Supplied
from tests.reports import FCC, audit, confirmed, faults, table


def with_supplied(text, **values):
    digest = hashlib.sha256(text.encode()).hexdigest()
    return audit(text, supplied=tuple(Supplied(digest, role, value) for role, value in values.items()))


def report(stated, lead="", power="EIRP (mW)|", milliwatts="100.0"):
    head = f"Frequency (MHz)|{power}Power density (mW/cm2)|Limit (mW/cm2)|Result"
    return FCC + lead + table(head, f"2412|{milliwatts}|{stated}|1.0|Pass")


def test_a_missing_distance_leaves_the_result_unchecked():
    assert audit(report("0.00884")).status == "incomplete"


def test_a_supplied_distance_confirms_it_and_is_shown_as_the_reviewer_s():
    audited = with_supplied(report("0.00884"), distance=30)
    [result] = audited.calculations
    assert (audited.status, result.agrees) == ("clean", True)
    assert "a distance of 30 cm, which the reviewer supplied" in result.assumed
    assert [(each.stated, each.unit, each.origin, each.place) for each in audited.supplied] == [
        ("30", "cm", "reviewer", None)
    ]
    assert audited.supplied[0] in result.inputs


def test_a_finding_says_that_it_rests_on_a_supplied_figure():
    audited = with_supplied(report("0.0884"), distance=30)
    assert faults(audited) == [("power-density", "error", "0.0884")]
    assert "the reviewer supplied" in audited.findings[0].message


def test_a_supplied_gain():
    text = report("0.01764", "The separation distance is 30 cm.\n", "Conducted power (mW)|")
    assert confirmed(audit(text)) == []
    assert confirmed(with_supplied(text, gain=3)) == ["0.01764"]


def test_results_that_leave_a_supplied_gain_out_are_not_clean():
    text = report("0.00884", "The separation distance is 30 cm.\n", "Conducted power (mW)|")
    audited = with_supplied(text, gain=3)
    assert audited.status == "findings"
    assert "reviewer" in audited.findings[0].message


def test_what_the_report_declares_wins():
    audited = with_supplied(report("0.00884", "The separation distance is 20 cm.\n"), distance=30)
    assert faults(audited) == [("power-density", "error", "0.00884")]


def test_a_figure_for_another_file_is_not_used():
    audited = audit(report("0.00884"), supplied=(Supplied("0" * 64, "distance", 30),))
    assert (audited.status, audited.supplied) == ("incomplete", ())
