import io
from contextlib import closing

import pytest
from reportlab.pdfgen.canvas import Canvas

from auditor.output.marks import MARKS, Frame, fractions
from auditor.output.pictures import Pages
from auditor.results import Place

SQUARE = Place(1, (120, 500, 160, 550))


def test_no_two_marks_share_a_shape_or_a_colour():
    assert len({mark.shape for mark in MARKS.values()}) == len({mark.colour for mark in MARKS.values()}) == 4
    assert "no-bearing" not in MARKS


@pytest.mark.parametrize(
    ("turn", "expected"),
    [(0, (0.05, 0.1, 0.15, 0.2)), (90, (0.8, 0.05, 0.9, 0.15)), (180, (0.85, 0.8, 0.95, 0.9)),
     (270, (0.1, 0.85, 0.2, 0.95))],
)  # fmt: skip
def test_a_place_as_fractions_of_a_cropped_and_turned_page(turn, expected):
    assert fractions(SQUARE, Frame((100, 100, 500, 600), turn)) == pytest.approx(expected)


def test_a_place_out_of_sight_has_no_fractions():
    frame = Frame((200, 100, 500, 600), 0)
    assert fractions(SQUARE, frame) is None
    assert fractions(Place(1, line=3), frame) is None


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("turn", [None, 0, 90])
def test_the_fractions_are_where_the_ink_is(rotation, turn):
    pdf = io.BytesIO()
    canvas = Canvas(pdf, pagesize=(700, 700), cropBox=(100, 100, 500, 600))
    canvas.setPageRotation(rotation)
    canvas.rect(120, 500, 40, 50, stroke=0, fill=1)
    canvas.save()
    with closing(Pages(pdf.getvalue(), None)) as pages:
        image, frame = pages.picture(1, turn).image, pages.frame(1, turn)
    ink = image.point(lambda level: 255 * (level < 128)).getbbox()
    drawn = [edge / side for edge, side in zip(ink, image.size * 2, strict=True)]
    assert fractions(SQUARE, frame) == pytest.approx(drawn, abs=0.003)
    assert frame.size[0] / frame.size[1] == pytest.approx(image.width / image.height, abs=0.003)
