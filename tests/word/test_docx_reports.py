"""A draft's report, and how the outputs name and show its places."""

import csv
import json
import re

import openpyxl
import pytest

from auditor.options import Options
from auditor.output.html.evidence import evidence
from auditor.output.html.letter import letter
from auditor.pipeline import audit_bytes
from fixtures.generator.wordml import MERGE_DOWN, MERGED, cell, document, equation, math, paragraph, row, symbols, table
from tests.output.samples import write
from tests.word.drafts import CLEAN, FAILING, HEAD, LEAD, PAGE_BREAK, RIGHT, WRONG, audit

IDENTITY = table(row("Applicant", "Example Ltd"))


def shown(*blocks):
    data = document(*blocks)
    return evidence(audit_bytes("a.docx", data, Options()).findings, {"": data}, None)[0]


@pytest.mark.parametrize(("stated", "places"), [("0.0245", []), ("0.2447", ["paragraph 3"])])
def test_a_worked_equation_is_checked(stated, places):
    fraction = math("f", num="69.18×1.778", den=symbols("4π×", math("sSup", e="20", sup="2")))
    inputs = paragraph("The output power is 69.18 mW, and the antenna gain is 2.5 dBi (1.778 numeric).")
    report = audit(LEAD, paragraph(), inputs, paragraph(equation("S=", fraction, f"={stated} mW/cm²")))
    assert (len(report.calculations), [finding.place.name for finding in report.findings]) == (1, places)


@pytest.mark.parametrize(("switch", "fcc_id"), [("", "ZZNEW2"), ("<w:titlePg/>", "ZZOLD1")])
def test_only_a_header_that_is_shown_gives_the_fcc_id(switch, fcc_id):
    references = (
        '<w:headerReference w:type="first" r:id="header1"/><w:footerReference w:type="default" r:id="footer1"/>'
    )
    running = {"header1": paragraph("FCC ID: ZZOLD1"), "footer1": paragraph("FCC ID: ZZNEW2")}
    assert audit(LEAD, CLEAN, f"<w:sectPr>{references}{switch}</w:sectPr>", **running).fcc_id == fcc_id


def test_a_stored_page_number_does_not_part_a_draft_into_reports():
    section = '<w:sectPr><w:footerReference w:type="default" r:id="footer1"/></w:sectPr>'
    report = audit(LEAD, CLEAN, PAGE_BREAK, FAILING, section, footer1=paragraph("Page 1 of 2"))
    assert [(each.stated, each.origin) for each in report.findings[0].inputs][-1] == ("20", "text")


def test_the_evaluation_is_found_deep_in_a_long_draft():
    measured = table(row("Frequency (MHz)", "Power (dBm)", "Power (mW)"), row("2412", "20.00", "50.00"))
    report = audit(*[paragraph("Output power"), measured, PAGE_BREAK] * 20, LEAD, FAILING)
    assert [finding.place.name for finding in report.findings] == ["table 21, row 3"]


def test_a_message_names_the_place_of_a_declaration():
    head = (*HEAD[:3], "Gain (dBi)", *HEAD[4:])
    results = table(row(*head), row("802.11b", "2412", "100.00", "3.00", "0.03969", "1.0"))
    [finding] = audit(LEAD, paragraph("Antenna gain: 6 dBi"), results).findings
    assert "but paragraph 2 declares 6 dBi" in finding.message


def test_every_output_names_the_table_and_row(tmp_path, capsys):
    data = document(LEAD, IDENTITY, PAGE_BREAK, table(*(row(*r) for r in (HEAD, RIGHT, WRONG, (*RIGHT[:4], "#REF!")))))
    report = audit_bytes("a.docx", data, Options())
    paths = [tmp_path / f"out.{kind}" for kind in ("csv", "json", "xlsx", "html")]
    assert write([report], source=data, files=paths, annotate=tmp_path / "marked") == []

    for text in (capsys.readouterr().out, paths[3].read_text("utf-8").rpartition("<main>")[2].lower()):
        assert "table 2, row 3" in text
        assert "table 2, row 4" in text
        assert not re.search(r"page \d", text)
    assert "1. Table 2, row 3, 802.11a, 5785 MHz" in letter(report)
    rows = csv.DictReader(paths[0].read_text("utf-8-sig").splitlines())
    assert [(each["page"], each["where"]) for each in rows] == [("", "table 2, row 3"), ("", "table 2, row 4")]
    [entry] = json.loads(paths[1].read_text())["reports"]
    assert {
        entry["pages"],
        *(each["page"] for kind in ("findings", "calculations", "unchecked") for each in entry[kind]),
    } == {0}
    assert [entry["findings"][0]["place"][key] for key in ("table", "row", "column")] == [2, 3, 5]
    book = openpyxl.load_workbook(paths[2])
    assert all(any("table 2, row 3" in line for line in book[name].values) for name in ("Findings", "Calculations"))


def test_the_page_shows_the_table_with_the_cell_and_its_inputs_marked():
    first, second = row(cell("WLAN", MERGE_DOWN), *RIGHT[1:]), row(cell("", MERGED), *WRONG[1:])
    html = shown(
        paragraph("Of 20 units, one was tested.\tThe RF exposure distance is 20 cm."), table(row(*HEAD), first, second)
    )
    assert '<td class="wrong"><mark>0.12553</mark></td>' in html
    assert '<td class="used"><span class="input"><b>1</b>398.11</span></td>' in html
    assert '<td rowspan="2">WLAN</td>' in html
    assert "mW/cm<sup>2</sup>" in html
    assert (
        'Of 20 units, one was tested.   The RF exposure distance is <span class="input"><b>3</b>20</span> cm.' in html
    )


def test_a_long_table_is_shown_around_its_marks():
    html = shown(LEAD, table(row(*HEAD), *[row(*RIGHT)] * 20, row(*WRONG), *[row(*RIGHT)] * 5))
    assert re.findall(r"<th[^>]*>(.*?)</th>", html) == ["1", "⋮", "21", "22", "23", "⋮"]


def test_text_of_a_draft_stays_text():
    html = shown(LEAD, table(row(*HEAD), row(paragraph("a <img src=x>") + paragraph("b\u202e"), *WRONG[1:])))
    assert "a &lt;img src=x&gt;\nb\\u202e" in html


def test_a_draft_that_has_changed_is_not_shown():
    [html] = evidence(audit(LEAD, FAILING).findings, {"": document(LEAD)}, None)
    assert "the file has changed since it was audited" in html
