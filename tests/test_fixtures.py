"""Each sample report gives exactly the results and findings that fixtures/expected.json lists for it."""

from __future__ import annotations

import importlib.util
import io
import json
import zipfile
from functools import cache
from pathlib import Path

import pypdfium2
import pytest

from auditor.options import Options
from auditor.pipeline import audit_bytes
from auditor.results import Report
from fixtures.generator.catalogue import MAKERS, expected_json

FOLDER = Path(__file__).parent.parent / "fixtures"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
PICTURES = [name for name, expected in EXPECTED.items() if expected["ocr"]]

needs_ocr = pytest.mark.skipif(importlib.util.find_spec("rapidocr") is None, reason="needs the ocr extra")
every_fixture = pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[needs_ocr] if name in PICTURES else []) for name in EXPECTED]
)


@cache
def audit(name: str, ocr: bool = True) -> Report:
    return audit_bytes(name, (FOLDER / name).read_bytes(), Options(ocr=ocr))


def same_figure(got: str, want: str) -> bool:
    """Numbers may be rounded differently; a formula may be spaced differently."""
    try:
        return float(got) == pytest.approx(float(want), rel=0.02)
    except ValueError:
        return got.replace(" ", "").replace("^2", "²") == want


def wording(name: str, data: bytes) -> list[str]:
    """The text of each page: unlike the bytes of a PDF, it is the same under every version of zlib and reportlab."""
    if name.endswith(".docx"):
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            return [package.read(part).decode() for part in package.namelist()]
    if not name.endswith(".pdf"):
        return [data.decode()]
    with pypdfium2.PdfDocument(data) as document:
        return [page.get_textpage().get_text_range() for page in document]


@every_fixture
def test_results(name: str) -> None:
    got = sorted(audit(name).calculations, key=lambda c: (c.page, c.quantity, c.stated))
    want = sorted(EXPECTED[name]["calculations"], key=lambda c: (c["page"], c["quantity"], c["stated"]))
    assert [(c.page, c.quantity, c.stated) for c in got] == [(c["page"], c["quantity"], c["stated"]) for c in want]
    assert [c.recomputed for c in got] == pytest.approx([c["recomputed"] for c in want], rel=0.005)


@every_fixture
def test_findings(name: str) -> None:
    got = sorted((f for f in audit(name).findings if f.severity != "note"), key=lambda f: (f.page, f.rule))
    want = sorted(EXPECTED[name]["findings"], key=lambda f: (f["page"], f["rule"]))
    assert [(f.page, f.rule, f.severity, f.stated) for f in got] == [
        (f["page"], f["rule"], f["severity"], f["stated"]) for f in want
    ]
    for finding, planted in zip(got, want, strict=True):
        assert same_figure(finding.expected, planted["expected"])
        assert finding.ocr == EXPECTED[name]["ocr"]


@every_fixture
def test_status(name: str) -> None:
    report, expected = audit(name), EXPECTED[name]
    assert sorted({item.page for item in report.unchecked}) == expected["unchecked_pages"], report.unchecked
    assert (report.status, report.fcc_id) == (expected["status"], expected["fcc_id"])


@pytest.mark.parametrize("name", PICTURES)
def test_a_picture_is_unchecked_without_ocr(name: str) -> None:
    report = audit(name, ocr=False)
    assert report.status == "incomplete"
    assert {item.page for item in report.unchecked} == {1}


def test_the_committed_fixtures_are_what_the_generator_writes() -> None:
    fixtures = [make() for make in MAKERS]
    assert json.loads(expected_json(fixtures)) == EXPECTED
    for fixture in fixtures:
        assert wording(fixture.name, (FOLDER / fixture.name).read_bytes()) == wording(fixture.name, fixture.data)


def test_the_readme_lists_every_fixture() -> None:
    readme = (FOLDER / "README.md").read_text(encoding="utf-8")
    assert [name for name in EXPECTED if f"`{name}`" not in readme] == []
