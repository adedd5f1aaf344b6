"""The traps of PDF extraction, each drawn on purpose."""

import io
import os

import pytest
from reportlab.lib.pdfencrypt import StandardEncryption

from auditor.extract import ocr, second_engine, view
from auditor.extract import pdf as pdf_module
from auditor.read.sift import is_garbled
from tests.reports import FCC, audit, confirmed, draw_table, faults, pdf

HEADER = "Frequency (MHz)|Power (mW)|Gain (dBi)|Distance (cm)|S (mW/cm2)|Limit (mW/cm2)"
ROW = "2412|100.0|3.00|20|0.0397|1.0"


def page(*rows, extra=lambda canvas: None, **table):
    def draw(canvas):
        canvas.drawString(30, 760, FCC.strip())
        draw_table(canvas, rows or (HEADER, ROW), **table)
        extra(canvas)

    return draw


def watermark(canvas):
    canvas.rotate(30)
    canvas.setFont("Helvetica", 20)
    canvas.drawString(420, 410, "DRAFT 1234567890 COPY 1234567890")


def doubled(canvas):
    canvas.translate(0.3, 0)
    draw_table(canvas, (HEADER, ROW), ruled=False)


def footnote(canvas):
    canvas.setFont("Helvetica", 6)
    canvas.drawString(124 + canvas.stringWidth("100.0", "Helvetica", 9), 669.5, "1")


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("trap", [watermark, doubled, footnote])
def test_nothing_stray_gets_into_a_number(trap, ruled):
    report = audit(pdf(page(extra=trap, ruled=ruled)))
    assert (report.status, [each.stated for each in report.calculations[0].inputs]) == (
        "clean",
        ["100.0", "3.00", "20"],
    )


def test_a_figure_is_placed_on_its_own_cell():
    left, bottom, right, top = audit(pdf(page())).calculations[0].place.box
    assert 393 < left < right < 425 and 660 < bottom < 666 < top < 680


@pytest.mark.parametrize("turn", [90, 180, 270])
def test_turned_content_is_read(turn):
    def draw(canvas):
        canvas.translate(421, 421)
        canvas.rotate(turn)
        canvas.translate(-421, -421)
        page()(canvas)

    (result,) = audit(pdf(draw, pagesize=(842, 842))).calculations
    assert (result.agrees, result.place.turn) == (True, turn)


def test_a_stacked_fraction_is_read_and_boxed_whole():
    def formula(canvas):
        canvas.drawString(30, 600, "S (mW/cm2) =")
        canvas.drawString(102, 607, "E²")
        canvas.line(98, 603, 118, 603)
        canvas.drawString(100, 593, "377")

    (finding,) = audit(pdf(page(extra=formula))).findings
    assert finding.stated == "377" and finding.place.box[1] < 593 < 607 < finding.place.box[3]


def test_a_merged_cell_runs_on_over_a_page_break():
    def rest(canvas):
        draw_table(canvas, ("|50.1|2.00|20|0.0158|0.610", "5180|50.1|2.00|20|0.0158|1.0"))

    report = audit(pdf(page(HEADER, "915|100.0|3.00|20|0.0397|0.610"), rest))
    assert [c.frequency_mhz for c in report.calculations] == [915, 915, 5180] and report.status == "clean"


def test_a_footer_does_not_continue_a_table():
    def footer(canvas):
        canvas.drawString(30, 640, "That ends the results of this evaluation.")
        draw_table(canvas, ("Some Lab|Unit 7|Tel|555|0142|12",), top=60, ruled=False)

    report = audit(pdf(page(extra=footer)))
    assert (confirmed(report), faults(report), report.unchecked) == (["0.0397"], [], ())


def test_a_password_is_asked_for_but_a_copy_lock_just_opens():
    locked = pdf(page(), encrypt=StandardEncryption("secret"))
    assert "--password" in audit(locked).error
    assert "does not open" in audit(locked, password="guess").error
    assert audit(locked, password="secret").status == "clean"
    assert audit(pdf(page(), encrypt=StandardEncryption("", "owner", canCopy=0)), password="other").status == "clean"


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"", "empty"), (b"<!DOCTYPE html><html>", "web page"), (b"GIF89a", "not a PDF"), (b"%PDF-1.4\n1 0", "damaged")],
)
def test_an_unreadable_file_says_why(data, cause):
    assert cause in audit(data).error


def test_the_caps_on_pages_and_glyphs_are_named(monkeypatch):
    monkeypatch.setattr(view, "MAX_GLYPHS", 10)
    assert "glyphs, and the limit is 10" in audit(pdf(page())).unchecked[0].reason
    monkeypatch.setattr(pdf_module, "MAX_PAGES", 1)
    assert "2 pages, and the limit is 1" in audit(pdf(page(), page())).error


def test_garbled_text_is_recognised_and_the_second_engine_reads_words():
    assert is_garbled("\x01\x02\x03\x04 " * 20) and not is_garbled(FCC * 20)
    assert "0.0397" in [word.text for word in second_engine.words_of(pdf(page()), None, 1)]


def test_without_ocr_a_scan_is_unchecked_with_the_install_command(monkeypatch):
    from PIL import Image
    from reportlab.lib.utils import ImageReader

    picture = io.BytesIO()
    Image.new("L", (50, 70), 200).save(picture, "PNG")
    monkeypatch.setattr(ocr, "available", lambda: False)
    report = audit(pdf(lambda canvas: canvas.drawImage(ImageReader(picture), 0, 0, 595, 842)), ocr=True)
    assert report.status == "incomplete" and "pip install" in report.unchecked[0].reason


@pytest.mark.skipif(not ocr.available(), reason="needs the ocr extra")
def test_ocr_starts_from_its_own_models_with_telemetry_off(monkeypatch):
    monkeypatch.delenv("ORT_DISABLE_TELEMETRY", raising=False)
    ocr._engine.cache_clear()
    settings = ocr._engine().cfg
    assert os.environ["ORT_DISABLE_TELEMETRY"] == "1"
    assert all(os.path.isfile(stage.model_path) for stage in (settings.Det, settings.Rec, settings.Cls))
