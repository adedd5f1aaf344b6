"""Which pages are parsed, and which get a second table finder."""

from auditor.extract.pdf import Pdf
from auditor.read.sift import is_garbled
from auditor.reader import PdfReader
from tests.reports import audit, confirmed, draw_table, pdf

ROWS = ["Frequency (MHz)|EIRP (mW)|Distance (cm)|S (mW/cm2)", "2412|100.0|20|0.0199"]


def says(text):
    return lambda canvas: canvas.drawString(40, 700, text)


def parsed(data):
    document = Pdf(data)
    reader = PdfReader(document, use_ocr=False)
    reader.read()
    document.close()
    return [page.number for page in reader.pages if page.blocks]


def test_a_file_with_no_sign_of_an_evaluation_is_not_parsed():
    assert parsed(pdf(says("Gain: 3 dBi"), says("RF exposure: stay 20 cm away."), says("Power: 20 dBm"))) == []


def test_the_pages_before_an_evaluation_are_parsed_once_it_shows():
    assert parsed(pdf(says("Gain: 3 dBi"), says("Contents"), lambda canvas: draw_table(canvas, ROWS))) == [1, 3]


def test_a_circuit_diagram_is_not_garbled():
    assert not is_garbled("GND VCC " + "SPI_CLK TXD0 RXD0 PWM3 SCL " * 30)
    assert is_garbled("Wkh srzhu ghqvlwb lv zhoo xqghu wkh olplw " * 15)


def test_a_dashed_grid_is_read_by_the_second_finder():
    """The headers wrap and are set off from their figures, so only the rules show the columns."""
    head = [("Frequency", "(MHz)"), ("EIRP", "(mW)"), ("Distance", "(cm)"), ("S", "(mW/cm2)")]

    def draw(canvas):
        for column, (lines, figure) in enumerate(zip(head, ROWS[1].split("|"), strict=True)):
            for line, text in enumerate(lines):
                canvas.drawString(34 + column * 120, 686 - 12 * line, text)
            canvas.drawRightString(146 + column * 120, 606, figure)
        for y in (700, 620, 600):
            for x in range(30, 510, 12):
                canvas.line(x, y, x + 6, y)
        for x in range(30, 511, 120):
            for y in range(600, 700, 12):
                canvas.line(x, y, x, y + 6)

    assert confirmed(audit(pdf(draw))) == ["0.0199"]
