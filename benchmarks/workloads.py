"""Folders of input for the benchmark."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import cycle, islice
from pathlib import Path

_HEADER = (
    "Mode",
    "Frequency (MHz)",
    "Power (dBm)",
    "Gain (dBi)",
    "Distance (cm)",
    "Power density (mW/cm2)",
    "Limit (mW/cm2)",
)


def linked(folder: Path, files: Sequence[Path], count: int) -> Path:
    """`count` links to the files, going round them as often as it takes."""
    folder.mkdir()
    for number, file in enumerate(islice(cycle(files), count)):
        (folder / f"{number:06}-{file.stem}.pdf").symlink_to(file.resolve())
    return folder


def linked_filings(folder: Path, files: Sequence[Path], copies: int) -> Path:
    """Links to the files, with those of one folder kept in one, and each folder so many times over."""
    folder.mkdir()
    homes = list(dict.fromkeys(file.parent for file in files))
    for number, home in enumerate(homes * copies):
        own = [file for file in files if file.parent == home]
        linked(folder / f"{number:06}", own, len(own))
    return folder


def generated(folder: Path, tables: int, rows: int) -> Path:
    """One consistent report. Each table starts a page, and a long one runs on under a repeated header."""
    from reportlab.lib.pagesizes import A4, landscape
    from reportlab.lib.styles import getSampleStyleSheet
    from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

    heading = getSampleStyleSheet()["Heading2"]
    story = []
    for table in range(tables):
        cells = [_HEADER, *(_row(table * rows + row) for row in range(rows))]
        story += [
            Paragraph(f"{table + 1}. RF exposure evaluation (MPE), FCC 47 CFR 1.1310, general population", heading),
            Table(cells, repeatRows=1, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")]),
            PageBreak(),
        ]
    folder.mkdir()
    SimpleDocTemplate(str(folder / "report.pdf"), pagesize=landscape(A4)).build(story)
    return folder


def _row(number: int) -> tuple[str, ...]:
    power, gain = 10 + number % 1300 / 100, 1 + number % 7 / 2
    density = 10 ** ((power + gain) / 10) / (4 * math.pi * 20**2)
    return (
        f"Mode {number + 1}",
        str(2412 + number % 11 * 5),
        f"{power:.2f}",
        f"{gain:.1f}",
        "20",
        f"{density:.5f}",
        "1.0",
    )
