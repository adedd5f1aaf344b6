"""Text that cannot be seen is not audited, and text that can be is, whatever else is painted near it."""

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from auditor.extract import ink, ocr
from tests.extract.sheets import (
    HEADER,
    RESULT,
    RIGHT,
    WRONG,
    Editor,
    cell,
    lies_in,
    notes,
    paint,
    picture_of,
    sheet,
    writing,
)
from tests.reports import audit, confirmed, draw_table, faults, pdf

BOTH = ["0.0397", "0.0794"]
CAUGHT = [("power-density", "error", "0.0294")]
DRAFT = (25, 350, 580, 410)


def draft(canvas):
    draw_table(canvas, (HEADER, WRONG), top=400)


def clip(canvas, box):
    path = canvas.beginPath()
    path.rect(box[0], box[1], box[2] - box[0], box[3] - box[1])
    canvas.clipPath(path, stroke=0)


def put(canvas, image, box, **settings):
    canvas.drawImage(image, box[0], box[1], box[2] - box[0], box[3] - box[1], **settings)


def clipped(canvas):
    clip(canvas, (0, 380, 595, 842))
    draft(canvas)


def clipped_as_a_form(canvas):
    canvas.beginForm("pasted")
    canvas.setFont("Helvetica", 9)
    draft(canvas)
    canvas.endForm()
    clip(canvas, (0, 371.5, 595, 842))  # leaves the tops of the digits
    canvas.doForm("pasted")


def cropped(canvas):
    canvas.setCropBox((0, 420, 595, 842))
    draft(canvas)


def off_the_paper(canvas):
    canvas.translate(700, 0)
    draft(canvas)


def white(canvas):
    canvas.setFillGray(1)
    draft(canvas)


def clear(canvas):
    canvas.setFillAlpha(0)
    draft(canvas)


def unpainted(canvas):
    canvas._code.append("3 Tr")
    draft(canvas)


def black_on_black(canvas):
    paint(canvas, DRAFT, 0)
    draft(canvas)


def under_a_box(canvas):
    draft(canvas)
    paint(canvas, DRAFT)


def under_a_black_box(canvas):
    draft(canvas)
    paint(canvas, DRAFT, 0)


def under_a_blank_picture(canvas):
    draft(canvas)
    put(canvas, ImageReader(Image.new("L", (9, 9), 255)), (25, 358, 580, 380))


def under_a_broad_stroke(canvas):
    draft(canvas)
    canvas.setStrokeGray(1)
    canvas.setLineWidth(16)
    canvas.line(25, 369, 580, 369)


HIDDEN = [
    clipped, clipped_as_a_form, cropped, off_the_paper, white, clear, unpainted, black_on_black, under_a_box,
    under_a_black_box, under_a_blank_picture, under_a_broad_stroke,
]  # fmt: skip


@pytest.mark.parametrize("hide", HIDDEN)
def test_a_hidden_draft_is_not_audited(hide):
    report = audit(pdf(sheet(RIGHT, then=hide)))
    assert (report.status, confirmed(report), report.findings) == ("clean", BOTH, ())


def on_shading(canvas):
    paint(canvas, DRAFT, 0.8)
    draft(canvas)


def white_on_dark(canvas):
    paint(canvas, DRAFT, 0.1)
    white(canvas)


def white_on_a_dark_picture(canvas):
    put(canvas, ImageReader(Image.new("L", (9, 9), 20)), DRAFT)
    white(canvas)


def pale(canvas):
    canvas.setFillGray(0.8)
    draft(canvas)


def under_a_translucent_box(canvas):
    draft(canvas)
    paint(canvas, DRAFT, 1, 0.5)


def under_a_highlighter(canvas):
    draft(canvas)
    canvas.setBlendMode("Multiply")
    paint(canvas, DRAFT, 0.8)


def under_a_seal(canvas):
    draft(canvas)
    put(canvas, ImageReader(Image.new("RGBA", (9, 9), (255, 0, 0, 60))), DRAFT, mask="auto")


def in_a_filled_frame(canvas):
    draft(canvas)
    path = canvas.beginPath()
    path.rect(10, 340, 580, 80)
    path.rect(15, 345, 570, 70)
    canvas.drawPath(path, stroke=0, fill=1)


def with_its_feet_clipped(canvas):
    clip(canvas, (0, 368, 595, 842))
    draft(canvas)


SHOWN = [
    draft, on_shading, white_on_dark, white_on_a_dark_picture, pale, under_a_translucent_box, under_a_highlighter,
    under_a_seal, in_a_filled_frame, with_its_feet_clipped,
]  # fmt: skip


@pytest.mark.parametrize("show", SHOWN)
def test_what_can_be_seen_is_audited(show):
    report = audit(pdf(sheet(RIGHT, then=show)))
    assert (faults(report), notes(report)) == (CAUGHT, [])


@pytest.mark.parametrize("show", [draft, on_shading, white_on_dark, under_a_translucent_box])
def test_an_ordinary_page_is_not_drawn(show, monkeypatch):
    monkeypatch.delattr(ink.Canvas, "samples")
    assert faults(audit(pdf(sheet(RIGHT, then=show)))) == CAUGHT


def test_a_seal_over_a_name_is_not_worth_drawing(monkeypatch):
    def signed(canvas):
        canvas.drawString(30, 500, "Jane Tester")
        put(canvas, ImageReader(Image.new("RGBA", (9, 9), (255, 0, 0, 60))), (25, 490, 125, 520), mask="auto")

    monkeypatch.delattr(ink.Canvas, "samples")
    assert audit(pdf(sheet(RIGHT, then=signed))).status == "clean"


@pytest.mark.parametrize("locked", [False, True])
@pytest.mark.parametrize("how", ["marked", "form", "annotation"])
@pytest.mark.parametrize("on", [True, False])
def test_a_layer_counts_only_while_it_is_on(on, how, locked):
    editor = Editor(pdf(sheet(RIGHT, "||||| ")))
    layer = editor.layer(on=on)
    cells = list(enumerate(WRONG.split("|")))
    row = " ".join(f"BT /F 9 Tf {34 + 90 * column} 626 Td ({text}) Tj ET" for column, text in cells)
    if how == "marked":
        editor.append(f"/OC /L BDC {row.replace('/F', '/F1')} EMC", Properties={"L": layer})
    elif how == "form":
        editor.append("/X Do", XObject={"X": editor.form(row.replace("/F", "/Helv"), OC=layer)})
    else:
        for column, text in cells:
            editor.text_box(cell(column, 3), text, OC=layer)
    if locked:
        editor.writer.encrypt("", "owner", algorithm="AES-128")
    report = audit(editor.saved())
    assert (faults(report), confirmed(report)) == (CAUGHT if on else [], BOTH)


def retyped(text, drop=0):
    def draw(canvas):
        paint(canvas, RESULT)
        canvas.drawString(394, 646 - drop, text)

    return draw


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("drop", [0, -4])
def test_the_figure_on_top_is_audited_and_noted(drop, ruled):
    mended = audit(pdf(sheet(WRONG, then=retyped("0.0794", drop), ruled=ruled)))
    assert (mended.status, confirmed(mended), notes(mended)) == ("clean", BOTH, [("overprint", "0.0794")])
    assert "over 0.0294" in mended.findings[0].message and lies_in(mended.findings[0].place, RESULT)
    spoilt = audit(pdf(sheet(RIGHT, then=retyped("0.0294", drop), ruled=ruled)))
    assert (faults(spoilt), notes(spoilt)) == (CAUGHT, [("overprint", "0.0294")])


def test_the_same_figure_typed_again_is_no_overprint():
    report = audit(pdf(sheet(RIGHT, then=retyped("0.0794"))))
    assert (confirmed(report), report.findings) == (BOTH, ())


def test_two_figures_on_each_other_with_no_cover_are_unchecked():
    report = audit(pdf(sheet(RIGHT, then=lambda canvas: canvas.drawString(395, 646, "0.0294"))))
    assert (report.status, confirmed(report)) == ("incomplete", ["0.0397"])
    assert any("on top of each other" in item.reason for item in report.unchecked)


def test_one_digit_may_be_covered():
    def mend(canvas):
        left = 394 + canvas.stringWidth("0.0", "Helvetica", 9)
        paint(canvas, (left, 644, left + 5, 655))
        canvas.drawString(left, 646, "7")

    report = audit(pdf(sheet(WRONG, then=mend)))
    assert (confirmed(report), notes(report)) == (BOTH, [("overprint", "0.0794")])


def test_a_figure_may_be_covered_in_the_last_line_of_text():
    """PDFium drops a glyph that repeats one just before it, as most of the new figure does."""
    lead = "At 2412 MHz and 20 cm, an EIRP of 100 mW gives a power density of "

    def draw(canvas):
        canvas.drawString(30, 760, "RF exposure under 47 CFR 1.1310, general population.")
        canvas.drawString(30, 700, lead + "0.0599 mW/cm2")
        left = 30 + canvas.stringWidth(lead, "Helvetica", 9)
        paint(canvas, (left - 1, 697, left + 29, 709))
        canvas.drawString(left, 700, "0.0199")

    report = audit(pdf(draw))
    assert (confirmed(report), notes(report)) == (["0.0199"], [("overprint", "0.0199")])


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_turned_page_hides_the_same(turn):
    def draw(canvas):
        canvas.translate(421, 421)
        canvas.rotate(turn)
        canvas.translate(-421, -421)
        sheet(WRONG, then=lambda canvas: (retyped("0.0794")(canvas), under_a_box(canvas)))(canvas)

    editor = Editor(pdf(draw, pagesize=(842, 842)))
    editor.page.rotate(90)
    report = audit(editor.saved())
    assert (report.status, confirmed(report), notes(report)) == ("clean", BOTH, [("overprint", "0.0794")])


def test_the_rules_of_a_covered_table_do_not_cut_up_the_new_one():
    def old(canvas):
        draw_table(canvas, ("a|b|c|d|e|f|g|h|i|j|k", "1|2|3|4|5|6|7|8|9|10|11"), top=708, width=47)
        paint(canvas, (20, 600, 590, 720))

    report = audit(pdf(sheet(RIGHT, first=old)))
    assert (report.status, confirmed(report)) == ("clean", BOTH)


def test_a_border_under_a_patch_still_parts_its_cells():
    def mend(canvas):
        paint(canvas, (28, 638, 572, 662))
        draw_table(canvas, (RIGHT,), top=660, ruled=False)

    report = audit(pdf(sheet(WRONG, then=mend)))
    assert (report.status, confirmed(report), notes(report)) == ("clean", BOTH, [("overprint", "0.0794")])


def test_a_hidden_claim_sets_no_limits():
    def claim(grey):
        def draw(canvas):
            canvas.drawString(30, 760, "RF exposure under 47 CFR 1.1310.")
            draw_table(canvas, (HEADER.rpartition("|")[0], "2437|4000.0|3.00|20|1.588"))
            canvas.setFillGray(grey)
            canvas.drawString(30, 740, "The device is for occupational/controlled exposure only.")

        return audit(pdf(draw)).calculations[0].limit

    assert (claim(0), claim(1)) == (5, 1)


@pytest.mark.parametrize(
    ("kind", "drawing", "keys", "hides"),
    [
        ("Square", None, {"IC": [1, 1, 1], "C": [1, 1, 1]}, True),
        ("Stamp", "1 g 0 0 999 99 re f", {}, True),
        ("Square", None, {"IC": [1, 1, 0], "CA": 0.4}, False),
        ("Square", None, {"C": [1, 0, 0]}, False),
        ("Square", None, {"IC": [1, 1, 1], "F": 2}, False),
        ("Highlight", "1 1 0 rg 0 0 999 99 re f", {}, False),
    ],
)
def test_only_an_opaque_annotation_hides(kind, drawing, keys, hides):
    editor = Editor(pdf(sheet(RIGHT, then=draft)))
    editor.annotate(kind, (25, 361, 580, 379), drawing, **keys)
    assert faults(audit(editor.saved())) == ([] if hides else CAUGHT)


def patched():
    patch = picture_of(pdf(sheet(WRONG)), RESULT)
    return pdf(sheet(RIGHT, then=lambda canvas: put(canvas, patch, RESULT)))


def test_a_picture_over_a_figure_is_unchecked_without_ocr():
    report = audit(patched())
    assert (report.status, confirmed(report)) == ("incomplete", ["0.0397"])
    assert "a picture covers a figure" in report.unchecked[0].reason


@pytest.mark.skipif(not ocr.available(), reason="needs the ocr extra")
def test_a_picture_over_a_figure_is_read():
    assert faults(audit(patched(), ocr=True)) == CAUGHT


def test_a_stamp_over_a_figure_is_not_taken_for_a_blank():
    editor = Editor(pdf(sheet(RIGHT)))
    editor.annotate("Stamp", RESULT, "1 g 0 0 99 99 re f " + writing("0.0294"))
    assert audit(editor.saved()).status == "incomplete"
