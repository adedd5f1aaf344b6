"""--decisions and --compare, through the workers and into each output."""

import csv
import html
import json
import re

import pytest
from openpyxl import load_workbook

from auditor import Revision, UsageError, audit
from auditor.decisions import Decisions
from tests.batch.standin import write, zipped
from tests.batch.test_end_to_end import FIXTURES, python
from tests.decisions.revised import RIGHT, WRONG, audited, row, text
from tests.filing.papers import grant, papers
from tests.reports import FCC, table

REASON = "=1+1 <b>explained</b>\x1b[2J"
STILL = row("802.11g", 2437, 50, times=10)
NO_DISTANCE = FCC + table("Frequency (MHz)|EIRP (mW)|Power density (mW/cm2)|Limit (mW/cm2)", "2412|100.0|0.00884|1.0")
"""100 mW at 30 cm."""


def command(folder, arguments):
    done = python("-m", "auditor", "-j1", *arguments.split(), cwd=folder)
    return done.returncode, " ".join(done.stdout.decode().split()), done.stderr.decode()


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """The hub has one finding fixed and one dismissed. The tag lacks a distance, and the lamp has no new revision."""
    old = {"hub.txt": text(WRONG, STILL), "lamp.txt": text(RIGHT, fcc_id="ZZA-LAMP")}
    files = {"old.zip": zipped(old), "new/hub rev B.txt": text(RIGHT, STILL), "new/tag.txt": NO_DISTANCE}
    folder = write(tmp_path_factory.mktemp("followup"), files)
    decisions, first = Decisions.load(folder / "d.json", missing_ok=True), audited(old["hub.txt"])
    decisions.decide(first, first.findings[1], "dismissed", REASON)
    decisions.supply(audited(NO_DISTANCE), "distance", 30)
    outputs = "-o a.json -o a.html -o a.xlsx -o a.csv --summary s.csv --calculations c.csv"
    status, shown, errors = command(folder, f"new --decisions d.json --compare old.zip {outputs}")
    assert (status, errors) == (0, "")
    return write(folder, {"terminal": shown})


@pytest.mark.parametrize("name", ["terminal", "a.html"])
def test_a_person_is_told_everything(run, name):
    shown = html.unescape((run / name).read_text("utf-8"))
    for words in (
        "Dismissed by the reviewer: =1+1 <b>explained</b>\\x1b[2J",
        "2 clean (1 of them with findings dismissed)",
        "Supplied by the reviewer, and not in the report: distance 30 cm.",
        "Compared with old.zip/hub.txt",
        "Findings: 1 fixed, 1 remaining, 0 new. 1 figure changed.",
        "Not compared, since no old revision was found: 1",
        "old.zip/lamp.txt",
        "--decisions d.json",
        "--compare old.zip",
    ):
        assert words in shown
    assert "No findings" not in shown


def test_the_terminal_does_not_call_the_hub_clean(run):
    shown = (run / "terminal").read_text("utf-8")
    assert "checked 5 results recomputed: 4 agree, 1 differs. 1 finding dismissed by the reviewer." in shown
    assert "power-density was 0.3979 mW/cm², and is 0.0398 mW/cm²" in shown


def test_the_page_and_its_letters(run):
    page = (run / "a.html").read_text("utf-8")
    assert "Clean, 1 dismissed" in page
    assert "<b>explained" not in page
    [letter] = re.findall(r"(?s)<textarea.*?</textarea>", page)
    assert "we supplied what we could not find in the report: distance 30 cm" in letter


def test_the_csv_files(run):
    [line] = rows(run / "a.csv")
    assert (line["severity"], line["dismissed_severity"], line["decision"]) == ("dismissed", "error", "dismissed")
    assert line["reason"] == "'=1+1 <b>explained</b>\\x1b[2J"
    summary = [(r["status"], r["errors"], r["dismissed"], r["supplied_by_reviewer"]) for r in rows(run / "s.csv")]
    assert summary == [("clean", "0", "1", ""), ("clean", "0", "0", "distance 30 cm")]
    assert "distance 30 cm (reviewer)" in rows(run / "c.csv")[-1]["inputs"]


def test_the_json(run):
    document = json.loads((run / "a.json").read_text())
    hub, tag = document["reports"]
    assert (hub["findings"], hub["dismissed"][0]["reason"]) == ([], REASON)
    assert [each["stated"] for each in hub["revision"]["fixed"]] == ["0.3979"]
    assert (tag["revision"], tag["supplied"][0]["origin"]) == (None, "reviewer")
    assert document["unpaired"] == {"old": ["old.zip/lamp.txt"], "new": [tag["file"]]}


def test_the_workbook(run):
    book = load_workbook(run / "a.xlsx")
    assert book["Summary"]["C2"].number_format == '@" (1 dismissed)"'
    [reason] = (cell for cell in book["Findings"][2] if "explained" in str(cell.value))
    assert reason.data_type == "s"
    assert [line[2] for line in book["Revisions"].values] == ["Outcome", "compared", "remaining", "fixed", "changed"]
    assert ("Not compared", "old.zip/lamp.txt", "an old file with no new revision") in book["Record"].values


def test_the_api_compares_with_a_json_output(run):
    result = audit(run / "new", decisions=run / "d.json", compare=run / "a.json", jobs=1)
    revision = result[0].revision
    assert ([each.decision for each in revision.remaining], revision.changed, revision.caveats) == (
        ["dismissed"],
        (),
        (),
    )
    assert [each.name for each in result.record.options] == ["decisions", "compare"]
    assert repr(result).endswith("dismissed=1>")


def test_other_options_are_a_caveat(run):
    result = audit(run / "new" / "hub rev B.txt", compare=run / "a.json", tolerance=2)
    caveat = "The old audit was made with the default options, and this one with --tolerance 2."
    assert result[0].revision.caveats == (caveat,)


def test_the_first_release_s_json(tmp_path):
    place = {"page": 1, "box": None, "turn": 0, "line": 5}
    figures = (("power", "100", "mW"), ("gain", "2", "numeric"), ("distance", "20", "cm"))
    inputs = [
        {"role": r, "stated": s, "unit": u, "value": int(s), "origin": "row", "place": place} for r, s, u in figures
    ]
    both = {
        "page": 1,
        "label": "802.11b, 2412 MHz",
        "stated": "0.3979",
        "unit": "mW/cm2",
        "inputs": inputs,
        "place": place,
    }
    old = {
        "file": "C:\\filings\\hub.txt", "fcc_id": "ZZA-HUB1", "status": "findings", "pages": 1, "error": None,
        "calculations": [both | {"quantity": "power-density", "recomputed": 0.0398, "agrees": False}],
        "findings": [both | {"rule": "power-density", "severity": "error", "expected": "0.0398", "message": "High."}],
        "unchecked": [],
    }  # fmt: skip
    document = {"schema": 1, "version": "0.1.0", "reports": [old], "partial": False}
    write(tmp_path, {"old.json": json.dumps(document).encode("utf-16"), "hub.txt": text(RIGHT)})
    revision = audit(tmp_path / "hub.txt", compare=tmp_path / "old.json")[0].revision
    assert [each.stated for each in revision.fixed] == ["0.3979"]
    assert [(each.old, each.new) for each in revision.changed] == [("0.3979", "0.0398")]
    assert "another version" in revision.caveats[-1]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("old.json", '{"schema": 2, "reports": []}', "schema 2"),
        ("old.json", "[]", "not a JSON output"),
        ("old.json", '{"schema": 1, "reports": [', "not valid JSON"),
        ("old.json", '{"schema": 1, "reports": [{"file": "a", "findings": [{"rule": 3}]}]}', r"findings\[0\].rule"),
        ("old.pdf", "", "the file is empty"),
        ("absent.pdf", None, "no such file"),
    ],
)
def test_a_bad_old_revision_is_explained(tmp_path, name, content, message):
    write(tmp_path, {"hub.txt": text(RIGHT)} | ({} if content is None else {name: content}))
    with pytest.raises(UsageError, match=message):
        audit(tmp_path / "hub.txt", compare=tmp_path / name)


@pytest.mark.parametrize("arguments", ["--decisions d.json -o new/../d.json", "--compare a.json -o a.json"])
def test_neither_file_is_overwritten(run, arguments):
    before = [(run / name).read_bytes() for name in ("d.json", "a.json")]
    status, _, errors = command(run, f"new {arguments}")
    assert (status, "it is one of the inputs" in errors) == (2, True)
    assert [(run / name).read_bytes() for name in ("d.json", "a.json")] == before


def test_the_cache_holds_no_decision_and_a_supplied_figure_misses_only_its_own_file(run, tmp_path):
    cached = f"new --cache {tmp_path}"
    assert command(run, cached)[0] == 1
    status, _, errors = command(run, f"{cached} --decisions d.json")
    assert (status, "cache: 1 of 2 files" in errors) == (0, True)
    status, _, errors = command(run, cached)
    assert (status, "cache: 2 of 2 files" in errors) == (1, True)


def test_a_finding_of_the_filing_check_can_be_dismissed(tmp_path):
    folder = write(tmp_path / "f", papers(grant=grant(["15C|2412.0 - 2462.0|0.4", "15C|2402.0 - 2480.0|0.01"])))
    first = audit(folder, filing=True, jobs=1)[0]
    Decisions.load(tmp_path / "d.json", missing_ok=True).decide(first, first.findings[0], "dismissed", "peak power")
    again = audit(folder, filing=True, jobs=1, decisions=tmp_path / "d.json")[0]
    assert (again.findings, [each.rule for each in again.dismissed]) == ((), ["filing-power"])


def test_every_sample_is_unchanged_from_its_own_json_and_can_be_dismissed(tmp_path):
    assert command(FIXTURES, f". --no-ocr -o {tmp_path / 'old.json'}")[0] == 1
    result = audit(FIXTURES, ocr=False, jobs=1, compare=tmp_path / "old.json")
    decisions = Decisions.load(tmp_path / "d.json", missing_ok=True)
    for report in result:
        revision = report.revision
        assert revision == Revision(
            revision.old_file, report.sha256, remaining=report.findings, caveats=revision.caveats
        )
        assert decisions.applied(report) == report
        for finding in report.findings:
            decisions.decide(report, finding, "dismissed", "seen")
        assert len(decisions.applied(report).dismissed) == len(report.findings)
    assert (result.record.unpaired_old, result.record.unpaired_new) == ((), ())
