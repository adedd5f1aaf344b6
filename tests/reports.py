"""Small reports for tests, as text or as a drawn PDF. Expected figures are worked out here, never by the product."""

import io
import math

from reportlab.pdfgen.canvas import Canvas

from auditor.options import Options
from auditor.pipeline import audit_bytes

FCC = "RF exposure under 47 CFR 1.1310, general population.\n"
SAR = "SAR test exclusion under KDB 447498 D01 v06.\n"


def density(milliwatts, gain=1.0, cm=20):
    return milliwatts * gain / (4 * math.pi * cm**2)


def table(*rows):
    """Rows written with | between cells, as a tab-separated table."""
    return "\n" + "\n".join(row.replace("|", "\t") for row in rows) + "\n\n"


def audit(report, **options):
    options = Options(**{"ocr": False, **options})
    if isinstance(report, bytes):
        return audit_bytes("report.pdf", report, options)
    return audit_bytes("report.txt", report.encode(), options)


def faults(report):
    """(rule, severity, stated) of each finding that is more than a note."""
    return [(f.rule, f.severity, f.stated) for f in report.findings if f.severity != "note"]


def confirmed(report):
    """The results that were recomputed and agree."""
    return [c.stated for c in report.calculations if c.agrees]


def pdf(*pages, **settings):
    """Each page is a function that draws on a canvas."""
    out = io.BytesIO()
    canvas = Canvas(out, **settings)
    for draw in pages:
        canvas.setFont("Helvetica", 9)
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def draw_table(canvas, rows, top=700, ruled=True, width=90):
    for r, row in enumerate(rows):
        for c, cell in enumerate(row.split("|")):
            canvas.drawString(34 + c * width, top - 14 - r * 20, cell)
    if ruled:
        columns = rows[0].count("|") + 1
        canvas.grid([30 + c * width for c in range(columns + 1)], [top - r * 20 for r in range(len(rows) + 1)])
