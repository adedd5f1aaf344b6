"""Results that are only a picture or an object never leave a draft clean."""

import pytest

from fixtures.generator.wordml import change, paragraph, row, table, text_box
from tests.word.drafts import CLEAN, HEAD, LEAD, PAGE_BREAK, RIGHT, audit, embedded, picture

WIDE, SMALL = paragraph(picture()), paragraph(picture(120, 40))
LISTED = {
    "a picture": [WIDE],
    "a small one that is announced": [paragraph("5 GHz results:"), SMALL],
    "one in a text box": [paragraph(text_box(WIDE))],
    "one in a frame": [table(row(WIDE))],
    "one above the next heading": [WIDE, paragraph("Setup photos")],
    "one after another's caption": [WIDE, paragraph("Figure 1: Photo of the product"), WIDE],
    "one after a sentence about limits": [paragraph("The second radio is below the limit for the public."), WIDE],
    "one called the results of a formula": [paragraph("Results of the formula:"), WIDE],
    "one called a calculation too": [paragraph("Calculation for this setup:"), WIDE],
    "one that Word took for a diagram": [paragraph(picture(alt="Diagram. Description automatically generated"))],
    "a spreadsheet, even as an icon": [paragraph("Photo"), paragraph(embedded("Excel.Sheet.12"))],
    "a file": [paragraph(embedded("Package"))],
    "a file to be merged in": ['<w:altChunk r:id="chunk"/>'],
    "a wide equation object": [paragraph(embedded("Equation.DSMT4", 300))],
    "one in place of a figure": [table(row(*HEAD), row(*RIGHT), row(*RIGHT[:4], picture(30, 10), "1.0"))],
}
NOT_LISTED = {
    "a signature": [paragraph("Result: Pass"), SMALL],
    "a rule across the page": [paragraph(picture(450, 3))],
    "photographs": [paragraph("Setup photos"), WIDE, WIDE],
    "a captioned photograph": [WIDE, paragraph("Figure 1: Photo of the product")],
    "a logo": [paragraph(picture(alt="Company logo"))],
    "the limits": [paragraph("Table 1: Limits for maximum permissible exposure"), WIDE],
    "the formula": [paragraph("The density follows from this formula:"), WIDE],
    "a narrow equation object": [paragraph(embedded("Equation.3"))],
    "a deleted picture": [paragraph(change("del", picture()))],
    "a hidden picture": [paragraph(picture(hidden=1))],
    "a text box": [paragraph(text_box(paragraph("Draft")))],
    "a tick for a verdict": [table(row(*HEAD, "Verdict"), row(*RIGHT, picture(10, 10)))],
}


@pytest.mark.parametrize("blocks", LISTED.values(), ids=LISTED)
def test_listed_beside_results_that_agree(blocks):
    report = audit(LEAD, CLEAN, *blocks)
    assert report.status == "incomplete"
    assert ["may hold results, and was not read" in item.reason for item in report.unchecked] == [True]


@pytest.mark.parametrize("blocks", NOT_LISTED.values(), ids=NOT_LISTED)
def test_not_listed_beside_results_that_agree(blocks):
    assert audit(LEAD, CLEAN, *blocks).status == "clean"


def test_a_letterhead_is_not_listed_but_a_picture_alone_is():
    assert (audit(WIDE, LEAD, CLEAN).status, audit(WIDE).status) == ("clean", "incomplete")


@pytest.mark.parametrize("name", ["the formula", "the limits", "a narrow equation object"])
def test_with_no_result_read_a_formula_may_be_the_calculation(name):
    assert audit(LEAD, *NOT_LISTED[name]).status == "incomplete"


def test_the_reason_says_which_object_and_what_to_do():
    [item] = audit(LEAD, paragraph("Results:"), paragraph(embedded("Excel.Sheet.8"))).unchecked
    assert (item.page, item.place.name) == (0, "paragraph 2")
    assert item.reason.startswith('the embedded spreadsheet after "Results:" may hold results, and was not read: paste')


def test_pictures_far_from_the_subject_are_not_listed():
    plots = [paragraph("The emissions of the product were measured in the chamber. " * 3), WIDE, PAGE_BREAK] * 16
    assert audit(*plots).status == "no-calculation"
    assert len(audit(*plots, LEAD, PAGE_BREAK, WIDE).unchecked) == 1
