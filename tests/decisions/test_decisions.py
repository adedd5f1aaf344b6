"""Which findings a decision holds for, and the file that keeps it."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from auditor import UsageError, locking
from auditor.decisions import Decisions
from auditor.options import Supplied
from auditor.results import Part, Report
from tests.batch.standin import ROOT
from tests.decisions.revised import RIGHT, WRONG, report, row

FIRST = report(WRONG)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "decisions.json"


def dismissing(path, audited, *which):
    """The decisions as a later run loads them."""
    for index in which or (0,):
        Decisions.load(path, missing_ok=True).decide(audited, audited.findings[index], "dismissed", "explained")
    return Decisions.load(path)


def lines(findings):
    return [finding.place.line for finding in findings]


def test_a_dismissed_finding_leaves_the_status_and_stays_on_record(path):
    decisions = dismissing(path, FIRST)
    applied = decisions.applied(FIRST)
    assert (FIRST.status, applied.status, applied.findings) == ("findings", "clean", ())
    assert [(f.stated, f.decision, f.reason) for f in applied.dismissed] == [("0.3979", "dismissed", "explained")]
    assert decisions.applied(applied) == applied


def test_a_decision_is_changed_and_undone(path):
    decisions = dismissing(path, FIRST)
    applied = decisions.applied(FIRST)
    decisions.decide(applied, applied.dismissed[0], "accepted", "")
    accepted = decisions.applied(applied)
    assert (accepted.status, accepted.findings[0].decision, decisions.count) == ("findings", "accepted", 1)
    decisions.undo(accepted, accepted.findings[0])
    assert Decisions.load(path).applied(accepted) == FIRST


def test_it_follows_its_finding_to_another_name_page_and_wording(path):
    later = report(row("802.11g", 2437, 50), WRONG.replace("|20|", "|20.0|"), name="x.txt", fcc_id="ZZAHUB1", lead="\f")
    later = replace(later, findings=(replace(later.findings[0], message="Put otherwise."),))
    assert later.findings[0].page == 2
    assert len(dismissing(path, FIRST).applied(later).dismissed) == 1


@pytest.mark.parametrize(
    "later",
    [
        report(row(times=2)),
        report(WRONG.replace("|100|2|", "|50|4|")),
        report(row("802.11g", times=10)),
        report(WRONG, fcc_id="ZZA-HUB2"),
        replace(FIRST, findings=(replace(FIRST.findings[0], severity="critical"),)),
    ],
    ids=["stated", "inputs", "row", "product", "severity"],
)
def test_it_lapses(path, later):
    applied = dismissing(path, FIRST).applied(later)
    assert ([finding.decision for finding in applied.findings], applied.dismissed) == ([""], ())


def test_it_holds_when_the_finding_becomes_milder(path):
    milder = replace(FIRST, findings=(replace(FIRST.findings[0], severity="warning"),))
    assert dismissing(path, FIRST).applied(milder).status == "clean"


def test_a_finding_with_no_expected_value_is_known_by_the_figures_of_its_message(path):
    def saying(message):
        return replace(FIRST, findings=(replace(FIRST.findings[0], expected="", inputs=(), message=message),))

    decisions = dismissing(path, saying("It covers 0.5 on page 2."))
    assert decisions.applied(saying("On page 3, 0.5 lies under it.")).status == "clean"
    assert decisions.applied(saying("It covers 1.5 on page 2.")).status == "findings"


@pytest.mark.parametrize(
    ("name", "parts", "holds"),
    [
        ("elsewhere/copy.txt", {}, True),
        ("hub/MPE rev B.txt", {"lead": "Revised.\n"}, True),
        ("hub/MPE_v2.txt", {"lead": "Revised.\n", "fcc_id": "ZZA-HUB1"}, True),
        ("lamp/MPE.txt", {"lead": "A lamp.\n"}, False),
        ("hub/MPE 2.txt", {"lead": "A lamp.\n"}, False),
        ("hub/MPE.txt", {"others": (row("LTE 2", 1850, 20), row("LTE 4", 1710, 30))}, False),
    ],
)
def test_without_an_fcc_id_it_needs_the_same_bytes_or_the_same_name_and_results(path, name, parts, holds):
    decisions = dismissing(path, report(WRONG, name="hub/MPE.txt", fcc_id=""))
    applied = decisions.applied(report(WRONG, name=name, **{"fcc_id": ""} | parts))
    assert (len(applied.dismissed), len(applied.findings)) == (holds, not holds)


def test_it_stays_with_its_own_product_in_a_merged_file(path):
    [finding] = FIRST.findings
    parts = Part(1, 1, "ZZA-HUB1"), Part(2, 2, "ZZA-HUB2")
    merged = replace(FIRST, findings=(finding, replace(finding, page=2)), parts=parts)
    assert [each.page for each in dismissing(path, merged, 1).applied(merged).dismissed] == [2]


def test_a_twin_row_is_decided_by_itself(path):
    twins = report(WRONG, WRONG)
    decisions = dismissing(path, twins, 1)
    assert (lines(decisions.applied(twins).findings), lines(decisions.applied(twins).dismissed)) == ([5], [6])
    assert lines(decisions.applied(report(WRONG, WRONG, lead="Moved.\n")).dismissed) == [7]
    assert decisions.applied(report(WRONG, RIGHT)).dismissed == ()


def test_a_new_twin_does_not_inherit(path):
    assert dismissing(path, FIRST).applied(report(WRONG, WRONG)).dismissed == ()


def test_twins_that_were_all_dismissed_stay_so_when_one_is_mended(path):
    decisions, later = dismissing(path, report(WRONG, WRONG, WRONG), 0, 1, 2), report(WRONG, RIGHT, WRONG)
    assert lines(decisions.applied(later).dismissed) == [5, 7]
    decisions.undo(later, later.findings[0])
    assert lines(decisions.applied(later).dismissed) == [7]


def test_a_supplied_figure_is_replaced_and_taken_back(path):
    decisions = Decisions.load(path, missing_ok=True)
    for role, value in (("distance", 20), ("gain", -1.5), ("distance", 30)):
        decisions.supply(FIRST, role, value)
    decisions.supply(FIRST, "gain", None)
    assert Decisions.load(path).supplied == (Supplied(FIRST.sha256, "distance", 30.0),)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d.decide(FIRST, FIRST.findings[0], "dismissed", " "), "give a reason"),
        (lambda d: d.decide(FIRST, FIRST.findings[0], "ignored", "x"), "accepted or dismissed"),
        (lambda d: d.decide(report(RIGHT), FIRST.findings[0], "accepted", ""), "not one of hub.txt"),
        (lambda d: d.supply(FIRST, "power", 1), "only a distance or a gain"),
        (lambda d: d.supply(FIRST, "distance", 0), "a distance must be a number from"),
        (lambda d: d.supply(FIRST, "gain", float("nan")), "a gain must be a number from"),
        (lambda d: d.supply(Report("gone.pdf"), "gain", 1), "could not be opened"),
    ],
)
def test_a_wrong_change_is_refused(path, change, message):
    with pytest.raises(UsageError, match=message):
        change(Decisions.load(path, missing_ok=True))
    assert list(path.parent.iterdir()) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_saved_by_notepad(path, encoding):
    dismissing(path, FIRST)
    path.write_bytes(path.read_text("utf-8").replace("explained", "geklärt").replace("\n", "\r\n").encode(encoding))
    assert Decisions.load(path).applied(FIRST).dismissed[0].reason == "geklärt"


HEAD = '{"format": "mpe-audit decisions", "version": '


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEAD + "2}", "format version 2, .* Upgrade"),
        (HEAD + '"1"}', '"version" must be a whole number'),
        (HEAD + "1,\n}", "not valid JSON at line"),
        (HEAD + '1, "decis', r"column \d+ \(Unterminated string\)$"),
        (HEAD + '1, "decisions": [3]}', '"decisions" must be a list of objects'),
        (HEAD + '1, "decisions": [{"decision": ["no"]}]}', 'in decision 1, "decision" must be "accepted" or'),
        (HEAD + '1, "supplied": [{"sha256": "' + "a" * 64 + '", "role": "gain", "value": NaN}]}', "a gain must be"),
        (HEAD + '1, "supplied": [{"sha256": "' + "a" * 64 + '", "role": "distance", "unit": "m"}]}', 'must be "cm"'),
        ('{"schema": 1, "reports": []}', "is not a decisions file"),
        ("[" * 100_000, "too deeply nested"),
        ('{"reason": "geklärt"}', "not text in UTF-8"),
    ],
    ids=lambda value: value[-24:],
)
def test_a_bad_file_is_explained_and_never_replaced(path, content, message):
    decisions = Decisions.load(path, missing_ok=True)
    path.write_bytes(content.encode("cp1252"))
    for use in (lambda: Decisions.load(path), lambda: decisions.supply(FIRST, "gain", 1)):
        with pytest.raises(UsageError, match=message):
            use()
    assert path.read_bytes() == content.encode("cp1252")


def test_a_missing_file_or_folder(path):
    with pytest.raises(UsageError, match="no such file"):
        Decisions.load(path)
    with pytest.raises(UsageError, match="its folder does not exist"):
        Decisions.load(path / "below.json", missing_ok=True).supply(FIRST, "gain", 1)


def test_unknown_fields_and_any_text_survive(path):
    decisions = dismissing(path, FIRST)
    document = json.loads(path.read_text("utf-8")) | {"office": "Oslo"}
    document["decisions"][0]["initials"] = "AB"
    path.write_text(json.dumps(document))
    decisions.decide(FIRST, FIRST.findings[0], "accepted", "π \\ \udcff")
    saved = json.loads(path.read_text("utf-8"))
    assert (saved["office"], saved["decisions"][0]["initials"]) == ("Oslo", "AB")
    assert saved["decisions"][0]["reason"] == "π \\ \udcff"


def test_a_failed_write_changes_nothing(path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    decisions = dismissing(path, FIRST)
    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(UsageError, match="No space left"):
        decisions.undo(FIRST, FIRST.findings[0])
    assert (path.read_bytes(), decisions.count, list(path.parent.iterdir())) == (before, 1, [path])


def test_a_lock_that_is_kept_is_reported(path, monkeypatch):
    monkeypatch.setattr(locking, "PATIENCE", 0.05)
    with locking.locked(path), pytest.raises(UsageError, match="keeping it locked"):
        Decisions.load(path, missing_ok=True).supply(FIRST, "gain", 1)


WRITER = """
import sys
from auditor import Report
from auditor.decisions import Decisions
decisions = Decisions.load(sys.argv[1], missing_ok=True)
for n in range(int(sys.argv[2]), int(sys.argv[2]) + 25):
    decisions.supply(Report("r.pdf", sha256=f"{n:064x}"), "distance", n)
"""


def test_processes_and_threads_lose_nothing_of_each_other_s(path):
    shared = Decisions.load(path, missing_ok=True)
    others = [subprocess.Popen([sys.executable, "-c", WRITER, path, first], cwd=ROOT) for first in ("1", "26")]
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda n: shared.supply(Report("r.pdf", sha256=f"{n:064x}"), "distance", n), range(51, 101)))
    assert [other.wait(60) for other in others] == [0, 0]
    shared.reload()
    assert sorted(each.value for each in shared.supplied) == list(range(1, 101))
    assert list(path.parent.iterdir()) == [path]
