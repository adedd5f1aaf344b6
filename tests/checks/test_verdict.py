"""A result over its limit. 10 W at 20 cm is 1.989 mW/cm²."""

import pytest

from tests.reports import FCC, SAR, audit, faults, table

HEADER = "Frequency (MHz)|EIRP (mW)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)"
OVER = table(HEADER, "2437|10000|20|1.989|1.0")
HIDDEN = FCC + table(HEADER, "2437|10000|20|0.1989|1.0")


@pytest.mark.parametrize(
    "boilerplate",
    [
        "Systems shall not expose the public to a level that exceeds the guidelines.",
        "Possible verdicts: P (Pass), F (Fail).",
        "The object does not meet the requirement: F (Fail)",
    ],
)
def test_boilerplate_admits_no_failure(boilerplate):
    assert faults(audit(FCC + boilerplate + "\n" + OVER)) == [("verdict", "critical", "1.989")]


def test_a_failure_that_the_report_admits_is_a_note():
    (finding,) = audit(FCC + OVER + "The device does not comply at 20 cm.").findings
    assert (finding.rule, finding.severity) == ("verdict", "note")


def test_a_wrong_sum_over_whole_limits_hides_a_failure():
    rows = table(HEADER, "2437|3000|20|0.597|1.0", "5180|3000|20|0.597|1.0")
    assert faults(audit(FCC + rows + "Together: 0.597/1 + 0.597/1 = 0.894 < 1")) == [("sum", "critical", "0.894")]


@pytest.mark.parametrize(
    ("text", "cited"),
    [
        (FCC + OVER, "1.1310"),
        ("EN 62311\n" + table("Frequency (MHz)|EIRP (W)|Distance (m)|S (W/m2)", "2437|10.0|0.2|19.89"), "1999/519"),
        (SAR + table("Frequency (MHz)|Power (mW)|Distance (mm)|Result|Limit", "2462|32|5|10.0|3.0"), "447498"),
    ],
)
def test_the_reference_is_that_of_the_limit(text, cited):
    (finding,) = audit(text).findings
    assert finding.severity == "critical" and cited in finding.reference


@pytest.mark.parametrize(
    ("options", "shown"),
    [({"select": ("verdict",)}, 1), ({"ignore": ("power-density",)}, 1), ({"ignore": ("power-density", "verdict")}, 0)],
)
def test_a_hidden_failure_belongs_to_two_rules(options, shown):
    assert len(audit(HIDDEN, **options).findings) == shown
