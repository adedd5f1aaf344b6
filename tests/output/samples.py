"""A report built by hand over a PDF drawn here, so that the outputs are tested apart from the reader."""

from __future__ import annotations

import io
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from pypdf import PdfWriter, Transformation
from pypdf.generic import RectangleObject
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from auditor.output import Outputs
from auditor.results import Calculation, Figure, Finding, Input, Place, Report, Unchecked

HOSTILE_NAME = "=1+1<blink>.pdf"
ROWS = [
    ["Mode", "Power (mW)", "Gain", "Distance (cm)", "S (mW/cm2)", "Limit"],
    ["802.11b", "25.12", "2.350", "20", "0.11740", "1.0"],
    ["802.11g", "100.0", "2.000", "20", "0.0398", "1.0"],
]
DENSITY = "{0}*{1}/(4*PI()*{2}^2)"


def place(row: int, column: int) -> Place:
    left, baseline = 76 + 78 * column, 600 - 20 * row
    return Place(2, (left, baseline - 2, left + stringWidth(ROWS[row][column], "Helvetica", 10), baseline + 8))


def pdf() -> bytes:
    """A cover, then ROWS as a ruled table on page 2."""
    result = io.BytesIO()
    canvas = Canvas(result, pagesize=(612, 792), invariant=True)
    canvas.drawString(72, 700, "RF exposure report")
    canvas.showPage()
    canvas.setFont("Helvetica", 10)
    canvas.grid([72 + 78 * n for n in range(7)], [614 - 20 * n for n in range(4)])
    for row, cells in enumerate(ROWS):
        for column, text in enumerate(cells):
            canvas.drawString(76 + 78 * column, 600 - 20 * row, text)
    canvas.save()
    return result.getvalue()


def turned(turn: int, rotate: int) -> tuple[bytes, Report]:
    """The same table drawn `turn` degrees anticlockwise, far from the origin, on a page with that /Rotate."""
    move = Transformation().rotate(turn).translate(1000, 900)

    def moved(box: Any) -> tuple[float, float, float, float]:
        (x0, y0), (x1, y1) = move.apply_on((box[0], box[1])), move.apply_on((box[2], box[3]))
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)

    writer = PdfWriter(clone_from=io.BytesIO(pdf()))
    page = writer.pages[1]
    page.add_transformation(move)
    page.mediabox = RectangleObject(moved((0, 0, 612, 792)))
    page.cropbox = RectangleObject(moved((30, 50, 600, 780)))
    page.rotation = rotate
    result = io.BytesIO()
    writer.write(result)
    finding = replace(WRONG_DENSITY, inputs=(), place=Place(2, moved(place(1, 4).box), turn))
    return result.getvalue(), replace(HUB, findings=(finding,), unchecked=())


def locked(user_password: str) -> bytes:
    writer = PdfWriter(clone_from=io.BytesIO(pdf()))
    writer.encrypt(user_password, "owner", algorithm="AES-128")
    result = io.BytesIO()
    writer.write(result)
    return result.getvalue()


def inputs(row: int) -> tuple[Input, ...]:
    roles = ((1, "power", "mW"), (2, "gain", ""), (3, "distance", "cm"))
    return tuple(Input(role, ROWS[row][n], unit, float(ROWS[row][n]), "row", place(row, n)) for n, role, unit in roles)


def _calculation(row: int, recomputed: float, agrees: bool) -> Calculation:
    return Calculation(
        page=2,
        label=ROWS[row][0],
        quantity="power-density",
        stated=ROWS[row][4],
        unit="mW/cm2",
        recomputed=recomputed,
        stated_value=float(ROWS[row][4]),
        agrees=agrees,
        limit=1.0,
        share=recomputed,
        frequency_mhz=2412.0,
        regime="FCC",
        edition="47 CFR 1.1310",
        exposure="general",
        assumed=("no duty cycle",),
        inputs=inputs(row),
        formula=DENSITY,
        place=place(row, 4),
    )


WRONG_DENSITY = Finding(
    rule="power-density",
    severity="error",
    page=2,
    label="802.11b",
    stated="0.11740",
    expected="0.01174",
    unit="mW/cm2",
    message="Power density is 10 times what the row's own figures give.",
    working="25.12 mW × 2.350 / (4π × 20² cm²) = 0.01174 mW/cm²",
    cause="decimal point moved by one place",
    reference="OET Bulletin 65, eq. 3",
    difference_percent=900.0,
    inputs=inputs(1),
    place=place(1, 4),
)
HUB = Report(
    "filings/hub.pdf",
    "ZZAHUB1",
    2,
    (_calculation(1, 0.011744, False), _calculation(2, 0.039789, True)),
    (WRONG_DENSITY,),
    (Unchecked(1, "results table has no distance"),),
)
CLEAN = Report("clean.pdf", None, 2, HUB.calculations[1:])
BROKEN = Report("broken.pdf", error="the file is empty")


def figure(row: int, column: int, role: str, status: Any, **others: Any) -> Figure:
    return Figure(ROWS[row][column], "", role, status, ROWS[row][0], place(row, column), ROWS[0][column], **others)


WORKING = "100.0 mW × 2.000 / (4π × 20² cm²) = 0.0398 mW/cm²"
TICKED = replace(
    HUB,
    unchecked=(Unchecked(2, "the limit 1.0 was not checked: no frequency is given", "802.11g", place(2, 5)),),
    figures=(
        *(figure(1, at, item.role, "input") for at, item in enumerate(inputs(1), 1)),
        figure(1, 4, "power-density", "wrong", working=WRONG_DENSITY.working, inputs=inputs(1)),
        figure(1, 5, "limit", "no-bearing"),
        *(figure(2, at, item.role, "input") for at, item in enumerate(inputs(2), 1)),
        figure(2, 4, "power-density", "confirmed", working=WORKING, inputs=inputs(2)),
        figure(2, 5, "limit", "open"),
    ),
)
"""HUB with a figure of every standing."""


def with_finding(file: str = HUB.file, **changes: Any) -> Report:
    return replace(HUB, file=file, findings=(replace(WRONG_DENSITY, **changes),), unchecked=())


def write(
    reports: Iterable[Report], *, source: bytes | None = None, partial: bool = False, **options: Any
) -> list[str]:
    data = pdf() if source is None else source
    outputs = Outputs(**{"stdout_format": "text", **options})
    for report in reports:
        outputs.add(report, lambda: data)
    return outputs.close(partial)
