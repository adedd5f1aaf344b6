"""A figure is right, but in another unit than the one printed.

Raised when a limit and its result both fit another unit, so that the label is the slip and the numbers stand.

Example: a limit of f/1500 = 0.293 labelled mW/m². It is in mW/cm².

Reference: 1 mW/cm² = 10 W/m².
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import finding_at
from auditor.normalize.working import pretty
from auditor.recompute.outcome import Audit
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    seen = set()
    for value, record, printed in audit.mislabelled:
        if (printed, value.quantity.page) not in seen:
            seen.add((printed, value.quantity.page))
            message = (
                f"{value.quantity.text} is labelled {pretty(printed)}, but is right only in {pretty(value.unit.name)}."
            )
            yield finding_at(
                value, record, "unit", "warning", message, expected=value.shown, cause="wrong unit label",
                reference="1 mW/cm² = 10 W/m²",
            )  # fmt: skip
