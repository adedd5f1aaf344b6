"""The filing check together with supplied figures, marks, the letter, a selection and a comparison."""

import hashlib
from dataclasses import replace

import pytest

from auditor import UsageError, audit
from auditor.filing import compared
from auditor.options import Options, Supplied
from auditor.output.html.evidence import evidence
from auditor.output.html.letter import letter
from auditor.output.marked import accounted
from auditor.pipeline import audit_bytes
from auditor.review.spots import Spots
from tests.batch.test_end_to_end import python
from tests.filing.papers import ID, antenna_sheet, audited, exhibit, grant, manual, page, write
from tests.reports import FCC, pdf, table

RAISED = grant(["15C|2412.0 - 2462.0|3.0", "15C|2402.0 - 2480.0|0.01"])
CLOSE = manual("This equipment must be operated with a minimum distance of 10 cm between the radiator and your body.")


def beside(name, data, other, **supplied):
    figures = tuple(Supplied(hashlib.sha256(data).hexdigest(), role, value) for role, value in supplied.items())
    options = Options(ocr=False, filing=True, supplied=figures)
    return compared("hub", [audit_bytes(name, data, options), audit_bytes("other.pdf", other, options)])[0]


@pytest.mark.parametrize(
    ("heading", "cells", "other", "supplied", "shown"),
    [
        ("Gain (dBi)", "3.00|0.0353", manual(), {"distance": 30}, "30 cm"),
        ("Distance (cm)", "20|0.0501", antenna_sheet(), {"gain": 1}, "1 dBi"),
    ],
    ids=["distance", "gain"],
)
def test_a_conflict_with_a_supplied_figure_names_the_reviewer_and_stands_at_the_result(
    heading, cells, other, supplied, shown
):
    head = f"Mode|Frequency (MHz)|Power (mW)|{heading}|S (mW/cm2)|Limit (mW/cm2)"
    lines = "RF exposure evaluation", f"FCC ID: {ID}", "47 CFR 1.1310, general population."
    data = pdf(page(*lines, rows=[head, f"Wi-Fi|2437|200.0|{cells}|1.0"]))
    report = beside("a.pdf", data, other, **supplied)
    [finding], theirs = report.findings, f"{shown} (supplied by the reviewer)"
    assert theirs in finding.message
    assert finding.place == report.calculations[0].place
    assert theirs in [line.exhibit for line in report.filings[0].comparisons]
    assert evidence([finding], {"": data, "other.pdf": other}, None)[0].count("<img") == 2


def test_the_letter_gives_both_figures_and_does_not_say_which_is_right():
    text = "\n".join(letter(audited(grant=RAISED)[0]))
    assert "uses 200.0 mW, but the grant (b.pdf, page 1) gives 3.0 W" in text
    assert "we would expect" not in text


def test_a_missing_radio_puts_no_cross_on_another_radio_s_result():
    report = audited(exhibit=exhibit(radios=[("Wi-Fi", 2437, 200, 3)]))[0]
    [result] = (item for item in accounted(report) if item.stated == "0.0794")
    assert result.kind == "confirmed"
    assert result.remarks[0].startswith("Warning: No exhibit has a row")
    dismissed = replace(report, findings=(), dismissed=report.findings)
    assert "dismissed" not in [item.kind for item in accounted(dismissed)]


def test_in_a_text_file_the_conflicting_figure_itself_is_marked():
    head = "Mode|Frequency (MHz)|EIRP (mW)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)"
    data = (FCC + table(head, "802.11b|2412|100.0|20|0.01989|1.0")).encode()
    report = beside("a.txt", data, CLOSE)
    assert [(item.role, item.stated) for item in accounted(report) if item.kind == "wrong"] == [("distance", "20")]
    spots = Spots(report)
    assert spots.marked[spots.of_finding(report.findings[0])].role == "distance"
    assert "<mark>20</mark>" in evidence(report.findings, {"": data, "other.pdf": CLOSE}, None)[0]


def test_filing_rules_alone_are_refused_without_the_filing_check(tmp_path):
    folder = write(tmp_path / "hub", grant=RAISED)
    with pytest.raises(UsageError, match="only under --filing"):
        audit(folder, select="filing-power")
    done = python("-m", "auditor", "hub", "--select", "filing-power", cwd=tmp_path)
    assert (done.returncode, b"only under --filing" in done.stderr) == (2, True)
    assert audit(folder / "a.pdf", select="filing-power,limit")[0].status == "clean"


def test_a_comparison_says_that_a_grant_changed_and_nothing_of_the_papers_that_did_not(tmp_path):
    write(tmp_path / "old")
    write(tmp_path / "new")
    for paper in (tmp_path / "old").iterdir():
        (tmp_path / "new" / paper.name).write_bytes(RAISED if paper.name == "b.pdf" else paper.read_bytes())
    done = python("-m", "auditor", "-j1", "new", "--filing", "--compare", "old", cwd=tmp_path)
    text = " ".join(done.stdout.decode().split())
    assert text.count("Compared with") == 2
    assert text.count("The file has changed, but it holds no exposure calculation") == 1


def test_a_conflict_that_was_mended_in_a_filing_s_second_exhibit_is_fixed(tmp_path):
    granted = grant(["15C|2412.0 - 2462.0|0.2", "15C|2402.0 - 2480.0|0.1"])
    first = exhibit(radios=[("Wi-Fi", 2437, 200, 3)])
    for name, milliwatts in (("old", 10), ("new", 100)):
        second = exhibit(radios=[("Bluetooth", 2441, milliwatts, 2)])
        write(tmp_path / name, exhibit=first, grant=granted, report=None, sheet=None, manual=None, second=second)
    report = audit(tmp_path / "new", filing=True, compare=tmp_path / "old")[-1]
    assert ([each.rule for each in report.revision.fixed], report.filings) == (["filing-power"], ())
