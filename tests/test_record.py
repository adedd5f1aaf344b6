"""What every output keeps of a run: its options, its inputs' checksums, and what it left out or passed over."""

import csv
import hashlib
import json
import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from auditor import RunRecord, __version__, audit
from auditor.batch import passing
from auditor.batch.passing import Passing
from tests.batch.standin import write, zipped
from tests.batch.test_end_to_end import FIXTURES, HUB, python

FAILING = (FIXTURES / "false-pass.pdf").read_bytes()
SHA256 = hashlib.sha256(FAILING).hexdigest()
OPTIONS = [
    "--select frequency,unit",
    "--ignore sum",
    "--tolerance 2.5",
    "--regime fcc",
    "--exposure general",
    "--labels lab.toml",
    "--no-ocr",
    "--fail-on error",
]
PASSED = ["in/[red]=1+1.jpg", "in/more.zip/sub/photo.JPG", "in/more.zip/sums.xlsx"]


@pytest.fixture(scope="module")
def run(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The folder of a run with every option, on a failing report and a clean one."""
    folder = tmp_path_factory.mktemp("record")
    members = {"clean.pdf": (FIXTURES / "clean.pdf").read_bytes(), "sub/": "", "sub/photo.JPG": "", "sums.xlsx": ""}
    inputs = {"in/failing.pdf": FAILING, PASSED[0]: "", "in/more.zip": zipped({**members, "__MACOSX/._clean.pdf": ""})}
    write(folder, {**inputs, "lab.toml": '[labels]\n"Leistung" = "power"'})
    outputs = "-o a.json -o a.html -o a.xlsx -o a.csv --summary s.csv --calculations c.csv --password sesame"
    done = python("-m", "auditor", "in", *" ".join(OPTIONS).split(), *outputs.split(), cwd=folder)
    assert done.returncode == 0
    return write(folder, {"terminal": done.stdout, "messages": done.stderr})


def text(path: Path) -> str:
    return " ".join(path.read_text("utf-8-sig").replace("in\\\\", "in/").replace("in\\", "in/").split())


@pytest.mark.parametrize("name", ["terminal", "a.html"])
def test_a_person_is_told_the_options_and_what_was_left_out_or_passed_over(run: Path, name: str) -> None:
    shown = text(run / name)
    totals = ["2 clean (1 of them with findings left out)", "1 finding left out", "passed over: 3 (.jpg, .xlsx)"]
    assert [part for part in [*OPTIONS, *PASSED, *totals] if part not in shown] == []
    assert "No findings" not in shown


def test_the_terminal_does_not_call_a_narrowed_report_clean(run: Path) -> None:
    failing, clean = (run / "terminal").read_text("utf-8").split("\n\n")[:2]
    assert ("1 finding left out" in failing, "  clean  " in failing) == (True, False)
    assert ("left out" in clean, "  clean  " in clean) == (False, True)


def test_the_page_qualifies_its_badge_and_has_the_checksum(run: Path) -> None:
    page = text(run / "a.html")
    assert page.index(">Clean, 1 left out<") < page.index(SHA256) < page.index('"badge clean">Clean<')
    assert f"mpe-audit {__version__}" in page


def test_the_json(run: Path) -> None:
    document = json.loads(text(run / "a.json"))
    assert list(document) == ["schema", "version", "reports", "partial", "options", "passed_over", "unpaired"]
    assert [f"--{each['name']} {each['value']}".strip() for each in document["options"]] == OPTIONS
    assert document["options"][5]["effect"] == 'it teaches "Leistung" as power'
    assert document["passed_over"] == {"count": 3, "files": PASSED, "kinds": {".jpg": 2, ".xlsx": 1}}
    assert [(report["status"], report["left_out"]) for report in document["reports"]] == [("clean", 1), ("clean", 0)]
    assert document["reports"][0]["sha256"] == SHA256


@pytest.mark.parametrize("name", ["s.csv", "c.csv"])
def test_a_row_of_a_csv_has_the_record(run: Path, name: str) -> None:
    row = next(csv.DictReader((run / name).read_text("utf-8-sig").splitlines()))
    options = "; ".join(option.removeprefix("--") for option in OPTIONS)
    assert [(name, row[name]) for name in ("left_out", "sha256", "version", "options")] == [
        ("left_out", "1"),
        ("sha256", SHA256),
        ("version", __version__),
        ("options", options),
    ]


def test_the_workbook(run: Path) -> None:
    book = load_workbook(run / "a.xlsx")
    values = [value.replace("\\", "/") for _, value, _ in book["Record"].values]
    assert values == ["Value", __version__, *OPTIONS, "3", *PASSED]
    _, failing, clean = book["Summary"].rows
    assert [(row[2].value, row[2].number_format) for row in (failing, clean)] == [
        ("clean", '@" (1 left out)"'),
        ("clean", "General"),
    ]
    assert failing[2].fill != clean[2].fill
    assert SHA256 in [cell.value for cell in failing]


def test_the_password_is_in_no_output(run: Path) -> None:
    cells = str([list(sheet.values) for sheet in load_workbook(run / "a.xlsx")])
    written = [text(path) for path in run.iterdir() if path.is_file() and path.suffix != ".xlsx"]
    assert not any("sesame" in content for content in [cells, *written])


def test_the_api(run: Path) -> None:
    result = audit(run / "in", select="frequency", password="sesame", ocr=False)
    assert [(each.name, each.value) for each in result.record.options] == [("select", "frequency"), ("no-ocr", "")]
    assert (result.record.version, result.record.passed_over.count) == (__version__, 3)
    assert repr(result).endswith("left_out=1>")
    assert list(result.summary.loc[0, "left_out":"options"]) == [1, SHA256, __version__, "select frequency; no-ocr"]
    assert "sesame" not in repr(result.record)


def test_a_plain_run_has_an_empty_record() -> None:
    result = audit(FIXTURES / "false-pass.pdf")
    assert (result.record, result[0].left_out) == (RunRecord(), 0)


def test_the_checksum_and_the_count_are_the_same_from_the_cache(tmp_path: Path) -> None:
    shutil.copy(FIXTURES / "false-pass.pdf", tmp_path / "a.pdf")
    write(tmp_path, {"damaged.pdf": "junk"})
    paths = [tmp_path / name for name in ("a.pdf", "damaged.pdf", "missing.pdf")]
    for _ in range(2):
        reports = audit(paths, select="unit", cache=tmp_path / "cache", ocr=False)
        assert [report.sha256 for report in reports] == [SHA256, hashlib.sha256(b"junk").hexdigest(), None]
        assert reports[0].left_out == 1


def test_an_annotated_copy_names_its_original_and_what_it_leaves_out(tmp_path: Path) -> None:
    python("-m", "auditor", "hub.pdf", "--select", "power-density", "--annotate", tmp_path)
    copy = PdfReader(tmp_path / "hub.annotated.pdf")
    assert copy.metadata["/AuditedBy"] == f"mpe-audit {__version__}"
    assert copy.metadata["/AuditedSHA256"] == hashlib.sha256(HUB).hexdigest()
    assert any("2 findings left out" in note.get_object().get("/Contents", "") for note in copy.pages[0]["/Annots"])


def test_what_is_kept_of_a_huge_folder_is_bounded() -> None:
    files = Passing()
    for number in range(5000):
        files.add(f"parts/archive.{number}")
    passed = files.so_far()
    assert (passed.count, len(passed.files), len(passed.kinds)) == (5000, passing.NAMES_KEPT, passing.KINDS_KEPT + 1)
    assert passed.kinds[0] == ("other", 5000 - passing.KINDS_KEPT)
