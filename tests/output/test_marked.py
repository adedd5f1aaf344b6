"""Which mark a figure gets, and where its sign stands."""

from __future__ import annotations

import io
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from reportlab.pdfgen.canvas import Canvas

from auditor.options import Options
from auditor.output.html.allowance import Allowance
from auditor.output.marked import accounted, grouped, page_list
from auditor.output.pen import Pen
from auditor.output.pictures import Pages
from auditor.pipeline import audit_bytes
from auditor.results import Input, Place, Report
from tests.output.samples import TICKED, WRONG_DENSITY, place

FIXTURES = Path(__file__).parents[2] / "fixtures"


def at(report: Report, where: Place):
    (item,) = (item for item in accounted(report) if item.place == where)
    return item


def test_a_figure_whose_arithmetic_holds_gets_no_tick_while_a_finding_is_about_it():
    finding = replace(WRONG_DENSITY, place=place(2, 4), stated="0.0398", message="It is over the limit.")
    accused = at(replace(TICKED, findings=(finding,)), place(2, 4))
    assert (accused.kind, accused.remarks) == ("wrong", ["Error: It is over the limit."])
    assert at(replace(TICKED, findings=(replace(finding, severity="note"),)), place(2, 4)).kind == "confirmed"


def test_a_tick_says_when_it_rests_on_a_wrong_input():
    finding = replace(WRONG_DENSITY, place=place(2, 2), stated="2.000", inputs=())
    assert "inputs is wrong" in at(replace(TICKED, findings=(finding,)), place(2, 4)).remarks[0]
    assert at(TICKED, place(2, 4)).remarks == []


def test_what_a_finding_rests_on_is_marked_unless_it_is_in_another_file():
    declared = Input("gain", "6", "dBi", 6, "text", Place(1, (1, 2, 3, 4)))
    foreign = replace(declared, place=Place(1, (5, 6, 7, 8)), file="grant.pdf")
    report = replace(TICKED, findings=(replace(WRONG_DENSITY, inputs=(declared, foreign)),))
    assert [(item.place, item.kind) for item in accounted(report) if item.place.page == 1] == [
        (declared.place, "input")
    ]


def test_a_figure_is_dismissed_only_when_no_finding_about_it_stands():
    dismissed = (replace(WRONG_DENSITY, decision="dismissed", reason="Agreed with the lab"),)
    assert at(replace(TICKED, dismissed=dismissed), place(1, 4)).kind == "wrong"
    assert at(replace(TICKED, findings=(), dismissed=dismissed), place(1, 4)).kind == "dismissed"


def test_every_open_figure_of_a_column_has_the_reason():
    first, second = replace(TICKED.figures[4], status="open"), TICKED.figures[9]
    report = replace(TICKED, figures=(first, second), unchecked=(replace(TICKED.unchecked[0], place=first.place),))
    assert at(report, second.place).remarks == ["The limit 1.0 was not checked: no frequency is given."]


@pytest.mark.parametrize("name", ["hub.pdf", "letter.pdf", "sideways.pdf", "sar-exclusion.pdf", "aperture.pdf"])
def test_no_sign_stands_on_print(name):
    data = (FIXTURES / name).read_bytes()
    items = accounted(audit_bytes(name, data, Options()))
    darkest = []
    with closing(Pages(data, None)) as pages:
        for (page, turn), own in grouped(items, lambda where: (where.page, where.turn)):
            picture = pages.picture(page, turn)
            darkest += [picture.image.crop(each.sign).getextrema()[0] for each in Pen(picture).draw(own) if each.sign]
    assert len(darkest) >= 4
    assert min(darkest) > 160


def test_pages_are_listed_in_runs():
    assert [page_list(pages) for pages in ([4], [9, 2, 5, 6, 7, 8])] == ["page 4", "pages 2, 5–9"]


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (3, 2, 1, 0), (2, 0, 3, 1)])
def test_the_room_goes_to_the_worst_reports_in_whatever_order_they_come(order):
    allowance, sizes = Allowance(100), (40, 50, 30, 5)
    for rank in order:
        if allowance.admits((rank,)):
            allowance.spend((rank,), sizes[rank])
    assert [allowance.admits((rank,)) for rank in range(4)] == [True, True, False, False]


def test_in_a_tight_row_the_tick_stands_after_the_unit_and_within_its_cell():
    source = io.BytesIO()
    canvas = Canvas(source, pagesize=(612, 792))
    canvas.setFont("Helvetica", 10)
    canvas.grid([100, 160], [598, 609])
    canvas.drawString(104, 600, "132 mW")  # the figure ends at 120.7, and the unit at 141.2
    canvas.save()
    figure = replace(TICKED.figures[8], unit="mW", place=Place(1, (104, 598, 120.7, 609)), inputs=())
    with closing(Pages(source.getvalue(), None)) as pages:
        (drawing,) = Pen(pages.picture(1, 0)).draw(accounted(Report("a.pdf", figures=(figure,))))
    assert 141 < drawing.sign[0] / 2 < drawing.sign[2] / 2 < 160
