"""The marks on every figure of an annotated copy."""

from __future__ import annotations

import io
from contextlib import closing
from dataclasses import replace

import pypdfium2
import pytest
from PIL import ImageChops
from pypdf import PdfReader

from auditor.output import annotate
from auditor.output.annotate import annotated
from auditor.results import Input, Place, Report, Unchecked
from tests.output.samples import BROKEN, CLEAN, TICKED, WORKING, WRONG_DENSITY, pdf, turned, write


def annotations(report, page=2):
    found = PdfReader(io.BytesIO(annotated(report, pdf(), None))).pages[page - 1].annotations or []
    return [each for each in (item.get_object() for item in found) if each["/Subtype"] != "/Popup"]


def drawn(data):
    with closing(pypdfium2.PdfDocument(data)) as document:
        return document[1].render(scale=3).to_pil().convert("RGB")


def test_clean_and_unchecked_reports_get_a_copy_and_other_documents_do_not(tmp_path):
    unchecked = Report("open.pdf", pages=2, unchecked=(Unchecked(2, "no result was found"),))
    grant = Report("grant.pdf", pages=2, unchecked=(Unchecked(0, "its filing has no RF exposure exhibit"),))
    assert write([CLEAN, unchecked, grant, Report("manual.pdf", pages=2), BROKEN], annotate=tmp_path) == []
    assert {path.name for path in tmp_path.iterdir()} == {"clean.annotated.pdf", "open.annotated.pdf"}


def test_each_standing_has_a_standard_annotation_with_a_drawing_and_its_working():
    found = annotations(TICKED)
    assert sorted((each["/Subj"], each["/Subtype"]) for each in found if each["/Subtype"] != "/Text") == [
        ("Confirmed", "/Ink"), ("Error: power-density", "/Highlight"), *[("Input", "/Underline")] * 6,
        ("Legend", "/Stamp"), ("Not checked", "/Square"), ("Wrong", "/Square"),
    ]  # fmt: skip
    drawings = {each["/Subj"]: each for each in found if each["/Subtype"] != "/Text"}
    assert all(each["/AP"]["/N"]["/BBox"] == each["/Rect"] for each in drawings.values())
    assert f"Working: {WORKING}\nInputs: power 100.0 mW (row); gain 2.000" in drawings["Confirmed"]["/Contents"]
    assert "no frequency is given" in drawings["Not checked"]["/Contents"]
    assert "Confirmed (green tick)" in drawings["Legend"]["/Contents"]


def test_the_marks_make_no_print_lighter():
    before, after = drawn(pdf()), drawn(annotated(TICKED, pdf(), None))
    assert ImageChops.difference(before, after).getbbox() is not None
    assert ImageChops.subtract(after, before).convert("L").getextrema()[1] <= 8


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_tick_follows_its_figure_on_a_turned_and_cropped_page(turn):
    source, report = turned(turn, rotate=turn)
    figure = replace(TICKED.figures[8], place=report.findings[0].place, inputs=())
    page = drawn(annotated(replace(report, findings=(), figures=(figure,)), source, None))
    below_the_legend = page.crop((0, 300, page.width, page.height)).convert("HSV").getchannel("S")
    left, top, right, bottom = below_the_legend.point(lambda level: 255 * (level > 120)).getbbox()
    # As the page is shown, the figure ends 394 across and spans 192 to 202 down.
    assert 394 < left / 3 < right / 3 < 405
    assert 192 < top / 3 + 100 < bottom / 3 + 100 < 202


def test_a_dismissed_finding_is_grey_and_has_its_reason():
    dismissed = (replace(WRONG_DENSITY, decision="dismissed", reason="The lab sent an erratum"),)
    found = annotations(replace(TICKED, findings=(), dismissed=dismissed))
    (highlight,) = (each for each in found if each["/Subtype"] == "/Highlight")
    assert highlight["/Subj"] == "Dismissed: power-density"
    assert highlight["/Contents"].startswith("Dismissed by the reviewer: The lab sent an erratum\n")
    assert max(highlight["/C"]) - min(highlight["/C"]) < 0.05
    assert "Wrong" not in [each["/Subj"] for each in found]


def test_a_supplied_figure_is_named_as_the_reviewers():
    (note,) = annotations(replace(TICKED, supplied=(Input("distance", "20", "cm", 20, "reviewer"),)), page=1)
    assert note["/Contents"].startswith("Supplied by the reviewer, and not printed in this report:\ndistance 20 cm")


def test_past_the_bound_the_worst_pages_are_marked_and_a_note_names_the_rest(monkeypatch):
    monkeypatch.setattr(annotate, "MOST_PAGES", 1)
    report = replace(TICKED, figures=(replace(TICKED.figures[0], place=Place(1, (72, 698, 90, 710))), *TICKED.figures))
    assert [each["/Contents"] for each in annotations(report, page=1)] == [
        "Left out for size: the marks on the figures of page 1."
    ]
    assert "Wrong" in [each["/Subj"] for each in annotations(report)]
