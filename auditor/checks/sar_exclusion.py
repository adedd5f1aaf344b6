"""A SAR test exclusion value or threshold is wrong, or its formula is used outside its range.

The value is accepted with and without the prescribed rounding of the power, and a distance under 5 mm counts as 5 mm.
Thresholds beyond 50 mm, below 100 MHz, and the older 60/f are recomputed too. Using D01 v06 after 2021 is no error.

Example: 0.063 mW at 5 mm and 2440 MHz printed as 0.197. It is 0.0197.

Reference: KDB 447498 D01, 4.3.1.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.exemption import wrong_thresholds
from auditor.checks.mismatch import failing, finding_at, mismatch
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit
from auditor.regulations import fcc
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    yield from wrong_thresholds(audit, "sar-exclusion")
    for outcome in failing(audit.of(Role.SAR_VALUE)):
        yield mismatch(outcome, "sar-exclusion", "The exclusion value", fcc.SAR_REFERENCE)
    for outcome in audit.of(Role.SAR_VALUE):
        record = outcome.record
        used = [*(outcome.reading.values if outcome.reading and outcome.agrees else [])]
        numbers = {each.number for each in used if each.role is Role.IGNORE}
        used += [f for f in record.own(Role.FREQUENCY) if round(f.base / 1000, 9) in numbers]
        for each in used:
            low, high = fcc.SAR_FREQUENCIES
            if each.role is Role.FREQUENCY and not low <= each.base <= high:
                span = f"{low} to {high} MHz"
            elif each.role is Role.DISTANCE and each.base > fcc.SAR_FARTHEST:
                span = "50 mm or less"
            else:
                continue
            message = f"The exclusion formula is used at {each.shown}, but holds only for {span}."
            yield finding_at(
                each, record, "sar-exclusion", "warning", message, expected=span, reference=fcc.SAR_REFERENCE
            )
