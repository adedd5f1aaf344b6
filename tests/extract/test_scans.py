"""Scans with a scanner's text, and pages of any size."""

from dataclasses import replace

import pytest

from auditor.checks.suspicion import Case
from auditor.extract import ocr
from auditor.extract.scale import paper_scale, type_scale
from auditor.extract.textfile import text_pages
from auditor.judge import judge
from auditor.options import Options
from auditor.read.document import read
from auditor.verify.ledger import Ledger
from tests.extract.sheets import (
    FALSE_PASS,
    FIRST,
    HEADER,
    RESULT,
    RIGHT,
    WRONG,
    Editor,
    as_object,
    cell,
    lies_in,
    paint,
    picture_of,
    sheet,
)
from tests.reports import FCC, audit, confirmed, draw_table, faults, pdf, table

needs_ocr = pytest.mark.skipif(not ocr.available(), reason="needs the ocr extra")
CAUGHT = [("power-density", "error", "0.0294")]


def scan(pictured, *read, header=HEADER, beneath=False):
    """A picture of one table, with a scanner's text of another."""
    image = picture_of(pdf(sheet(pictured)))

    def draw(canvas):
        if not beneath:
            canvas.drawImage(image, 0, 0, 595, 842)
            canvas._code.append("3 Tr")
        canvas.drawString(30, 760, FCC.strip())
        draw_table(canvas, (header, FIRST, *read), ruled=False)
        canvas.drawString(30, 560, "The equipment complies.")
        if beneath:
            canvas.drawImage(image, 0, 0, 595, 842)

    return pdf(draw)


@needs_ocr
@pytest.mark.parametrize("beneath", [False, True])
def test_the_picture_is_believed_and_not_the_scanner(beneath):
    assert audit(scan(RIGHT, WRONG, beneath=beneath), ocr=True).status == "clean"
    assert faults(audit(scan(WRONG, RIGHT, beneath=beneath), ocr=True)) == CAUGHT


@pytest.mark.parametrize("beneath", [False, True])
def test_without_ocr_a_scanner_confirms_and_does_not_accuse(beneath):
    report = audit(scan(RIGHT, FALSE_PASS, beneath=beneath))
    assert (report.status, faults(report), confirmed(report)) == ("incomplete", [], ["0.0397"])
    assert "scanner's text" in report.unchecked[0].reason


def test_without_ocr_a_scan_is_clean_if_all_its_print_is_confirmed():
    assert audit(scan(RIGHT, RIGHT)).status == "clean"


@pytest.mark.parametrize(
    "made",
    [
        lambda: scan(WRONG),
        lambda: scan(WRONG, "2437|200.0|3.00|20||1.0"),
        lambda: scan(WRONG, "Z437|2OO O|3 OO|2O|O O294|l O"),
        lambda: scan(WRONG, WRONG, header="Frcqucncv|Povvcr|Galn|Dlstancc|5|Llrnlt"),
        lambda: scan(WRONG, RIGHT, beneath=True),
    ],
    ids=["row missed", "result missed", "row garbled", "header garbled", "pasted over"],
)
def test_without_ocr_a_scan_with_anything_unread_is_not_clean(made):
    assert audit(made()).status == "incomplete"


@needs_ocr
def test_a_scanned_form_is_read_with_what_was_typed_on_it_and_without_the_comments():
    editor = Editor(pdf(lambda canvas: canvas.drawImage(picture_of(pdf(sheet("|||||"))), 0, 0, 595, 842)))
    for column, text in enumerate(RIGHT.split("|")):
        editor.text_box(cell(column), text, drawn=column > 2)
    editor.text_box((30, 500, 330, 514), "Reviewer: the power density is 1.9 mW/cm2 at 20 cm")
    report = audit(editor.saved(), ocr=True)
    assert (report.status, confirmed(report)) == ("clean", ["0.0397", "0.0794"])


def test_a_scan_whose_text_gives_no_sign_is_still_a_scan():
    def draw(canvas):
        canvas.drawImage(picture_of(pdf(sheet(WRONG))), 0, 0, 595, 842)
        canvas._code.append("3 Tr")
        draw_table(canvas, ["aeiou aeiou|aeiou aeiou|aeiou aeiou|aeiou aeiou|aeiou aeiou"] * 3, ruled=False)

    assert audit(pdf(draw)).status == "incomplete"


def test_type_on_a_full_page_letterhead_is_no_scan():
    letterhead = picture_of(pdf(lambda canvas: canvas.drawString(400, 810, "Some Laboratory")))
    report = audit(pdf(sheet(WRONG, first=lambda canvas: canvas.drawImage(letterhead, 0, 0, 595, 842))))
    assert (faults(report), report.unchecked) == (CAUGHT, ())


def test_a_drawing_with_unpainted_labels_is_no_scan():
    def draw(canvas):
        for row in range(30):
            canvas.circle(60, 703 - 20 * row, 3)
        canvas._code.append("3 Tr")
        draw_table(canvas, ["the power and the ground|pin 1"] * 30)

    assert audit(pdf(draw)).status == "no-calculation"


def sized(draw, factor, paper=None):
    def scaled(canvas):
        canvas.scale(factor, factor)
        draw(canvas)

    return pdf(scaled, pagesize=(595 * (paper or factor), 842 * (paper or factor)))


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize(
    ("factor", "paper"), [(1 / 72, None), (0.1, None), (0.5, None), (2, None), (15, None), (1, 4), (0.2, 1)]
)
def test_the_size_of_a_page_does_not_matter(factor, paper, ruled):
    def retype(canvas):
        paint(canvas, RESULT)
        canvas.drawString(394, 646, "0.0294")

    report = audit(sized(sheet(RIGHT, ruled=ruled, then=retype), factor, paper))
    assert (faults(report), confirmed(report), report.unchecked) == (CAUGHT, ["0.0397"], ())
    assert lies_in(report.findings[0].place, [factor * at for at in RESULT])


def test_boxes_are_in_user_space_whatever_its_unit():
    editor = Editor(sized(sheet(WRONG), 0.1))
    editor.page.update(as_object({"UserUnit": 10}))
    assert lies_in(audit(editor.saved()).findings[0].place, [at / 10 for at in RESULT])


@pytest.mark.parametrize("factor", [0.1, pytest.param(4.17, marks=needs_ocr), pytest.param(0.2, marks=needs_ocr)])
def test_nor_does_that_of_a_scan(factor):
    data = sized(lambda canvas: canvas.drawImage(picture_of(pdf(sheet(WRONG))), 0, 0, 595, 842), factor)
    report = audit(data, ocr=factor > 0.1)
    if factor > 0.1:
        assert faults(report) == CAUGHT and lies_in(report.findings[0].place, [factor * at for at in RESULT])
    else:
        assert report.status == "incomplete"


def test_usual_paper_and_strips_of_it_keep_their_scale():
    sheets = [(595, 842), (792, 612), (595, 200), (595, 5000), (1190, 1684)]
    assert [paper_scale((0, 0, *size)) for size in sheets] == [1, 1, 1, 1, 0.5]
    assert (type_scale(10, 0.5), type_scale(20, 0.5), type_scale(2, 1)) == (1, 0.5, 5)


@pytest.mark.parametrize(("law", "status"), [("180/f2", "clean"), ("180/f", "incomplete")])
def test_a_scanned_table_of_limits_that_differs_accuses_no_one_and_is_not_clean(law, status):
    limits = ["Frequency (MHz)|E (V/m)|H (A/m)|S (mW/cm2)|Time (minutes)", "0.3-1.34|614|1.63|100|30"]
    limits += [f"1.34-30|824/f|2.19/f|{law}|30", "30-300|27.5|0.073|0.2|30", "300-1500|-|-|f/1500|30"]
    pages = text_pages(FCC + table(*limits) + "Results:\n" + table(HEADER, FIRST))
    for word in (word for line in pages[0].lines for word in line.words):
        word.frame = replace(word.frame, ocr=True)
    reading = read(pages, Options())
    report = judge("scan.pdf", 1, Case(reading, Ledger(reading, 0)))
    assert (report.status, faults(report)) == (status, [])
