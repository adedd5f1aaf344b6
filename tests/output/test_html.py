"""What the page holds. How it behaves is in test_browser.py."""

from __future__ import annotations

import base64
import io
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import pytest
from PIL import Image, ImageChops
from reportlab.pdfgen.canvas import Canvas

from auditor.results import Place, Report
from tests.output.samples import BROKEN, CLEAN, HOSTILE_NAME, HUB, inputs, locked, place, turned, with_finding, write

RED, BLUE = (197, 34, 31), (21, 88, 214)


def page(folder: Path, reports: list[Report], **options: Any) -> str:
    assert write(reports, files=[folder / "a.html"], **options) == []
    return (folder / "a.html").read_text(encoding="utf-8")


def crops(html: str) -> list[Image.Image]:
    found = re.findall(r'src="data:image/png;base64,([^"]+)"', html)
    return [Image.open(io.BytesIO(base64.b64decode(data))).convert("RGB") for data in found]


def extent(image: Image.Image, colour: tuple[int, int, int]) -> tuple[int, int, int, int]:
    difference = ImageChops.difference(image, Image.new("RGB", image.size, colour)).convert("L")
    box = difference.point(lambda level: 255 * (level == 0)).getbbox()
    assert box is not None
    return box


def test_the_crop_boxes_the_figure_and_marks_the_inputs_to_its_left(tmp_path: Path) -> None:
    (crop,) = crops(page(tmp_path, [HUB]))
    table, figure, marked = extent(crop, (0, 0, 0)), extent(crop, RED), extent(crop, BLUE)
    # Two pixels a point. The table is 468 by 60, and the figure's middle is 334 from its left and 31 from its top.
    assert (table[2] - table[0], table[3] - table[1]) == pytest.approx((936, 120), abs=4)
    assert (figure[0] + figure[2]) / 2 - table[0] == pytest.approx(668, abs=4)
    assert (figure[1] + figure[3]) / 2 - table[1] == pytest.approx(62, abs=4)
    assert table[0] + 2 * 60 < marked[0] < marked[2] < figure[0]


@pytest.mark.parametrize(("turn", "rotate"), [(90, 0), (90, 90), (180, 0), (270, 90), (0, 270)])
def test_turned_text_gives_the_same_upright_crop(turn: int, rotate: int, tmp_path: Path) -> None:
    (upright,) = crops(page(tmp_path, [with_finding(inputs=())]))
    source, report = turned(turn, rotate)
    (crop,) = crops(page(tmp_path, [report], source=source))
    assert crop.size == pytest.approx(upright.size, abs=2)
    assert extent(crop, RED) == pytest.approx(extent(upright, RED), abs=2)


def test_a_row_deep_in_a_table_is_shown_under_its_header(tmp_path: Path) -> None:
    source = io.BytesIO()
    canvas = Canvas(source, pagesize=(612, 792))
    canvas.grid([100, 300, 500], list(range(100, 701, 20)))
    canvas.setFillGray(4 / 7)
    canvas.rect(110, 684, 100, 12, stroke=0, fill=1)  # stands for the header's text
    canvas.save()
    report = with_finding(inputs=(), place=Place(1, (310, 125, 340, 135)))
    (crop,) = crops(page(tmp_path, [report], source=source.getvalue()))
    assert crop.height < 350
    assert crop.getpixel((150, extent(crop, (0, 0, 0))[1] + 20)) == (146, 146, 146)


def test_an_input_on_another_page_gets_its_own_crop(tmp_path: Path) -> None:
    elsewhere = replace(inputs(1)[0], place=Place(1, (72, 698, 90, 710)))
    html = page(tmp_path, [with_finding(inputs=(elsewhere,))])
    assert re.findall(r"<figcaption>(.*?)<", html) == ["Page 2", "Page 1"]


@pytest.mark.parametrize("box", [(-900, -900, -800, -800), (0, 0, 5000, 5000), (300, 300, 300, 300)])
def test_a_box_off_the_page_or_without_area_does_no_harm(box: Any, tmp_path: Path) -> None:
    assert len(crops(page(tmp_path, [with_finding(place=Place(2, box))]))) == 1


@pytest.mark.parametrize("user_password", ["secret", ""])
def test_a_locked_pdf_is_cropped(user_password: str, tmp_path: Path) -> None:
    assert len(crops(page(tmp_path, [HUB], source=locked(user_password), password="secret"))) == 1


def test_a_source_that_cannot_be_drawn_leaves_the_finding(tmp_path: Path) -> None:
    for html in (
        page(tmp_path, [HUB], source=b"%PDF-1.4 junk"),
        page(tmp_path, [with_finding(place=replace(place(1, 4), page=9))]),
    ):
        assert "The source cannot be shown" in html
        assert "0.11740 should be 0.01174" in html


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_text_file_shows_its_line(encoding: str, tmp_path: Path) -> None:
    source = "Title\r\n\f<b>µ 10.11740 | 0.11740 | Pass\r\n".encode(encoding)
    html = page(tmp_path, [with_finding(place=Place(2, line=2), inputs=())], source=source)
    assert "<pre>&lt;b&gt;µ 10.11740 | <mark>0.11740</mark> | Pass</pre>" in html


def test_text_never_becomes_markup(tmp_path: Path) -> None:
    text = '"></textarea><blink>\udcff'
    report = with_finding(HOSTILE_NAME, rule=text, label=text, stated=text, message=text, cause=text)
    html = page(tmp_path, [replace(report, fcc_id=text), replace(BROKEN, error=text)])
    assert "<blink" not in html
    assert "<h2>=1+1&lt;blink&gt;.pdf</h2>" in html


def test_reports_are_ranked_worst_first(tmp_path: Path) -> None:
    worse = [with_finding(severity, severity=severity) for severity in ("warning", "critical", "error")]
    html = page(tmp_path, [CLEAN, BROKEN, *worse])
    assert re.findall("<h2>(.*?)<", html) == ["critical", "error", "warning", "broken.pdf", "clean.pdf"]


def test_results_show_their_share_of_the_limit_in_words_too(tmp_path: Path) -> None:
    over = replace(CLEAN.calculations[0], share=1.5)
    html = page(tmp_path, [replace(HUB, calculations=(*HUB.calculations, over))], partial=True)
    assert re.findall("</svg>([^<]+)<", html) == ["1.17%", "3.98%", "150% (over the limit)"]
    for text in ("47 CFR 1.1310, general population", "Assumed: no duty cycle", "has no distance", "Partial run"):
        assert text in html


def test_a_result_that_follows_from_a_wrong_input_is_not_ticked(tmp_path: Path) -> None:
    gain = CLEAN.calculations[0].inputs[1]
    report = replace(with_finding(stated=gain.stated, place=gain.place), calculations=CLEAN.calculations)
    assert "✓ agrees" in page(tmp_path, [CLEAN])
    assert "▲ wrong input" in page(tmp_path, [report])
