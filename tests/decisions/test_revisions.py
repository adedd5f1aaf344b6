"""What became of each finding in a later revision, and which old report a new one goes with."""

from dataclasses import replace

import pytest

from auditor.filing import compared
from auditor.options import Options
from auditor.partners import Partners
from auditor.results import Report, Unchecked
from auditor.revisions import compare
from tests.decisions.revised import RIGHT, WRONG, audited, report, row, text
from tests.filing.papers import exhibit, grant, papers

OLD = report(WRONG)


def outcomes(revision):
    found = {name: [each.stated for each in getattr(revision, name)] for name in ("fixed", "remaining", "new")}
    found["unverified"] = [each.finding.stated for each in revision.unverified]
    return {name: stated for name, stated in found.items() if stated}


def changes(revision):
    return [(each.label, each.role, each.old, each.new) for each in revision.changed]


def test_fixed_remaining_and_new():
    old = report(WRONG, row("802.11g", 2437, 50, times=10), row("802.11n", 2462, 80))
    new = report(RIGHT, row("802.11g", 2437, 50, times=10), row("802.11n", 2462, 80, times=2), lead="Revised.\n")
    revision = compare(old, new)
    assert outcomes(revision) == {"fixed": ["0.3979"], "remaining": ["0.1989"], "new": ["0.0637"]}
    assert changes(revision) == [
        ("802.11b, 2412 MHz", "power-density", "0.3979", "0.0398"),
        ("802.11n, 2462 MHz", "power-density", "0.0318", "0.0637"),
    ]
    assert [each.place.line for each in revision.changed] == [6, 8]


def test_a_figure_that_is_changed_and_still_wrong_remains():
    assert outcomes(compare(OLD, report(row(times=2)))) == {"remaining": ["0.0796"]}


def test_a_finding_is_fixed_by_mending_its_input():
    revision = compare(OLD, report(row(milliwatts=1000)))
    assert (outcomes(revision), changes(revision)) == (
        {"fixed": ["0.3979"]},
        [("802.11b, 2412 MHz", "power", "100", "1000")],
    )


def test_a_row_is_followed_when_it_is_renamed_or_retuned():
    assert outcomes(compare(OLD, report(row("WLAN", times=10)))) == {"remaining": ["0.3979"]}
    assert outcomes(compare(OLD, report(row("WLAN")))) == {"fixed": ["0.3979"]}
    assert ("802.11b, 2462 MHz", "frequency", "2412", "2462") in changes(compare(OLD, report(row(mhz=2462))))


def test_rows_that_only_move_have_not_changed():
    twin = row(milliwatts=50)
    revision = compare(report(WRONG, twin), report(row("802.11a", 5180, 30), twin, WRONG))
    assert (outcomes(revision), revision.changed) == ({"remaining": ["0.3979"]}, ())
    assert (revision.rows_added, revision.rows_gone) == (("802.11a, 5180 MHz",), ())


def test_of_two_twins_the_mended_one_is_fixed():
    revision = compare(report(WRONG, WRONG), report(RIGHT, WRONG))
    assert [each.place.line for each in (*revision.fixed, *revision.remaining)] == [5, 6]


def test_a_dismissed_finding_is_not_fixed():
    dismissed = replace(OLD, findings=(), dismissed=(replace(OLD.findings[0], decision="dismissed"),))
    assert [each.decision for each in compare(OLD, dismissed).remaining] == ["dismissed"]
    assert outcomes(compare(dismissed, OLD)) == {"remaining": ["0.3979"]}


@pytest.mark.parametrize(
    ("new", "why"),
    [
        (Report("hub.txt", error="the file is empty"), "could not be read"),
        (audited("Dear reviewer, thank you."), "no result was read"),
        (report(), "its row was removed"),
        (report(row(times=10, cm="see note")), "not fully checked"),
        (audited(text(WRONG, lead="Revised.\n"), ignore=("power-density",)), "left out"),
        (audited(text(WRONG), tolerance=2000), "the file is the same"),
        (audited(text(WRONG, lead="Revised.\n"), tolerance=2000), "its figures are the same"),
    ],
)
def test_a_finding_that_merely_vanishes_is_unverified(new, why):
    revision = compare(OLD, new)
    assert outcomes(revision) == {"unverified": ["0.3979"]}
    assert why in revision.unverified[0].why


def test_leaving_out_another_rule_does_not_hide_a_fix():
    options = Options(ignore=("unit",))
    assert outcomes(compare(OLD, replace(report(RIGHT), left_out=1), options)) == {"fixed": ["0.3979"]}


def test_a_finding_outside_any_row_is_fixed_unless_more_is_unchecked():
    typo = replace(OLD.findings[0], rule="formula", label="", stated="377", expected="3770", inputs=(), place=None)
    old, new = replace(report(RIGHT), findings=(typo,)), report(RIGHT, lead="Revised.\n")
    assert outcomes(compare(old, new)) == {"fixed": ["377"]}
    assert outcomes(compare(old, replace(new, unchecked=(Unchecked(2, "a scan"),)))) == {"unverified": ["377"]}


def test_an_old_audit_without_figures_is_compared_by_its_results():
    revision = compare(replace(OLD, figures=(), sha256=None), report(RIGHT))
    assert outcomes(revision) == {"fixed": ["0.3979"]}
    assert changes(revision) == [("802.11b, 2412 MHz", "power-density", "0.3979", "0.0398")]
    assert "Only the results and their inputs" in revision.caveats[0]


def test_caveats():
    assert "another FCC ID, ZZA-HUB1" in compare(OLD, report(WRONG, fcc_id="ZZA-HUB2")).caveats[0]
    assert "may have been there before" in compare(Report("old.pdf", error="damaged"), OLD).caveats[0]


def test_a_conflict_in_a_filing_is_fixed_only_if_the_documents_were_compared_again():
    def filing(**changed):
        return compared("f", [audited(data, name, filing=True) for name, data in papers(**changed).items()])[0]

    def outcome(new):
        return list(outcomes(compare(old, new)))

    raised = grant(["15C|2412.0 - 2462.0|0.4", "15C|2402.0 - 2480.0|0.01"])
    mended = exhibit(radios=(("Wi-Fi", 2437, 400, 3), ("Bluetooth", 2441, 10, 2)))
    old = filing(grant=raised)
    assert outcome(filing(grant=raised, exhibit=mended)) == outcome(filing()) == ["fixed"]
    assert outcome(filing(grant=None)) == outcome(audited(mended, "a.pdf")) == ["unverified"]


def partner(new, *olds):
    found = Partners(olds).of(new)
    return found and found.file


def test_partners_are_found_by_fcc_id_or_by_name():
    lamp = report(WRONG, name="old/MPE.txt", fcc_id="ZZA-LAMP")
    nameless = [report(WRONG, name=f"old/{each}/MPE.txt", fcc_id="", lead=f"A {each}.\n") for each in ("fan", "plug")]
    assert partner(report(RIGHT, name="new/MPE.txt"), lamp, OLD) == "hub.txt"
    assert partner(report(RIGHT, name="new/plug/MPE rev 2.txt", fcc_id=""), *nameless) == "old/plug/MPE.txt"
    assert partner(Report("new/hub_v2.txt", error="damaged"), lamp, OLD) == "hub.txt"


def test_no_partner_is_guessed():
    other_radio = report(row("Zigbee", 2405), name="zigbee.txt", others=())
    assert partner(other_radio, OLD) is None
    assert partner(report(WRONG, fcc_id="ZZA-LAMP"), OLD) is None
    assert partner(report(RIGHT, name="c.txt"), report(WRONG, name="a.txt"), report(row(times=2), name="b.txt")) is None
    assert Partners([OLD]).of(other_radio, alone=True) is OLD
