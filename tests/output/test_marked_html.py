"""What the marked report on the page holds. How it behaves is in test_browser.py."""

from __future__ import annotations

import base64
import io
import re
from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from auditor.options import Options
from auditor.output.html import document, ticked
from auditor.output.html.ticked import marked_copy
from auditor.pipeline import audit_bytes
from auditor.results import Place, Report, Unchecked
from tests.output.samples import TICKED, pdf, turned, write

FIXTURES = Path(__file__).parents[2] / "fixtures"
# 100 mW at 20 cm is 0.01989 mW/cm², and 20 mW is 0.00398.
TABLE = """RF exposure under 47 CFR 1.1310, general population.

| Mode | Frequency (MHz) | EIRP (mW) | Distance (cm) | Power density (mW/cm2) | Limit (mW/cm2) |
|---|---|---|---|---|---|
| HT 20 <blink> | 2437 | 20 | 20 | 0.00398 | 1.0 |
| HT40 | 2437 | 100 | 20 | 0.1989 | 1.0 |
"""


def of_text(text):
    return marked_copy(audit_bytes("a.md", text.encode(), Options()), text.encode(), None, 0)


def marks(html):
    return re.findall(r'<a href="#[^"]+" class="as-(\w+)" aria-label="[^"]*">([^<]*)', html)


def picture(html):
    (data,) = re.findall(r'href="data:image/png;base64,([^"]+)"', html)
    return Image.open(io.BytesIO(base64.b64decode(data))).convert("L")


def boxes(html):
    found = re.findall(r'<rect x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)"', html)
    return [(int(x), int(y), int(x) + int(width), int(y) + int(height)) for x, y, width, height in found]


def test_every_figure_but_one_of_no_bearing_is_marked():
    kinds = [kind for kind, _ in marks(marked_copy(TICKED, pdf(), None, 0))]
    assert kinds == [*["input"] * 3, "wrong", *["input"] * 3, "confirmed", "open"]


@pytest.mark.parametrize(("turn", "rotate"), [(0, 0), (90, 0), (180, 90), (270, 270)])
def test_a_mark_lies_on_its_figure(turn, rotate):
    source, report = turned(turn, rotate)
    figure = replace(TICKED.figures[0], place=report.findings[0].place)
    html = marked_copy(replace(report, findings=(), figures=(figure,)), source, None, 0)
    table = picture(html).point(lambda level: 255 * (level < 128)).getbbox()
    # Two pixels a point. The figure spans 316 to 352 from the table's left, and 26 to 36 from its top.
    assert [edge - origin for edge, origin in zip(boxes(html)[0], table[:2] * 2, strict=True)] == pytest.approx(
        [632, 52, 704, 72], abs=3
    )


def test_marks_follow_their_figures_when_the_middle_of_a_page_is_cut_out():
    source = io.BytesIO()
    canvas = Canvas(source, pagesize=(612, 792))
    for bottom in (700, 100):
        canvas.rect(200, bottom, 30, 10, stroke=0, fill=1)
    canvas.save()
    figures = tuple(replace(TICKED.figures[0], place=Place(1, (200, y, 230, y + 10))) for y in (700, 100))
    html = marked_copy(Report("a.pdf", figures=figures), source.getvalue(), None, 0)
    assert picture(html).height < 300
    assert [picture(html).crop(box).getextrema() for box in boxes(html)] == [(0, 0), (0, 0)]


def test_a_page_that_was_not_checked_is_shown_with_the_reason():
    html = marked_copy(Report("a.pdf", unchecked=(Unchecked(2, "no result was found"),)), pdf(), None, 0)
    assert "Not checked: no result was found" in html
    assert picture(html).width > 2 * 468


def test_equal_figures_in_a_line_of_text_each_get_their_own_mark():
    html = of_text(TABLE)
    row = re.search(r"<tr><td> HT 20 &lt;blink&gt; </td>(.*?)</tr>", html)[1]
    assert re.findall(r'aria-label="([^"]*)"', row)[1:4] == [
        "Input: EIRP 20 mW", "Input: distance 20 cm", "Confirmed: power density 0.00398 mW/cm²",
    ]  # fmt: skip
    assert ("wrong", "0.1989") in marks(html)
    assert "<blink" not in html


def test_lines_keep_their_numbers_after_a_form_feed():
    html = of_text(f"Cover\n\f{TABLE}")
    assert "Lines 4–7" in html
    assert ("wrong", "0.1989") in marks(html)


def test_a_draft_has_the_marks_in_its_table():
    data = (FIXTURES / "draft.docx").read_bytes()
    html = marked_copy(audit_bytes("draft.docx", data, Options()), data, None, 0)
    assert re.findall("<figcaption>(.*?)<", html) == ["Paragraph 4", "Table 1"]
    assert {("input", "20"), ("confirmed", "0.39695"), ("wrong", "0.49973")} <= set(marks(html))


def test_an_unchecked_part_of_a_draft_with_no_text_is_marked_in_its_caption():
    report = Report("draft.docx", unchecked=(Unchecked(0, "a picture may hold results", place=Place(0, table=1)),))
    html = marked_copy(report, (FIXTURES / "draft.docx").read_bytes(), None, 0)
    assert marks(html) == [("open", "table 1")]
    assert "A picture may hold results." in html


def test_a_long_report_keeps_its_worst_pages_and_names_the_rest(monkeypatch):
    monkeypatch.setattr(ticked, "MOST_PAGES", 1)
    report = replace(TICKED, figures=(replace(TICKED.figures[0], place=Place(1, (72, 698, 90, 710))), *TICKED.figures))
    html = marked_copy(report, pdf(), None, 0)
    assert re.findall("<figcaption>(.*?) <", html) == ["Page 2"]
    assert "Left out for size: page 1." in html


def test_a_long_text_keeps_its_worst_rows_and_counts_the_rest(monkeypatch):
    monkeypatch.setattr(ticked, "MOST_MARKS", 1)
    html = of_text(TABLE)
    assert [text for _, text in marks(html)] == ["2437", "100", "20", "0.1989", "1.0"]
    assert "the marks of 5 more figures" in html


def test_a_large_batch_marks_its_worst_reports_and_says_so(monkeypatch, tmp_path):
    monkeypatch.setattr(document, "ROOM_FOR_MARKS", len(marked_copy(TICKED, pdf(), None, 0)) * 3 // 2)
    write([replace(TICKED, file="clean.pdf", findings=(), unchecked=()), TICKED], files=[tmp_path / "a.html"])
    top, worst, clean = (tmp_path / "a.html").read_text("utf-8").split('<details class="report"')
    assert "only the first 1 of 2 reports" in top
    assert (len(marks(worst)), len(marks(clean))) == (9, 0)
    assert "audit this file alone" in clean


def test_a_source_that_cannot_be_drawn_is_said_to_be_so(tmp_path):
    assert write([replace(TICKED, findings=())], source=b"%PDF-1.4 junk", files=[tmp_path / "a.html"]) == []
    assert "The source cannot be shown: the PDF could not be opened again." in (tmp_path / "a.html").read_text("utf-8")
