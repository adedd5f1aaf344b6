"""A cell of a quoted table of limits is miscopied.

Every cell is compared: frequency ranges, fields, power density and averaging time. It is a note where a glyph may
have been lost in conversion, where the table was read by OCR, or where our own figure is not confirmed.

Example: 180/f where the rule has 180/f², or f/150 where it has f/1500.

Reference: 47 CFR 1.1310(e)(1) and 1.1307(b)(3)(i)(C); RSS-102; Recommendation 1999/519/EC.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Suspicion


def check(case: Case) -> Iterator[Suspicion]:
    for cell in case.reading.quoted:
        squared = cell.expected.endswith("²") and "2" not in cell.stated.partition("/")[2]
        yield Suspicion(
            "limit-table",
            Gravity.NOTE if cell.doubtful else Gravity.WARNING,
            f"The quoted table gives the {cell.column} as {cell.stated}, where the rule has {cell.expected}.",
            cell.place,
            cell.stated,
            cell.expected,
            f"{cell.levels.tier}, {cell.band.low:g}-{cell.band.high:g} MHz",
            cause="the square is missing" if squared else "miscopied",
            reference=cell.levels.reference,
        )
