"""A mobile device is evaluated closer than 20 cm.

Within 20 cm a device is portable, and up to 6 GHz power density is no substitute for SAR.

Example: a report under 2.1091 whose table computes the density at 5 cm.

Reference: 47 CFR 2.1091(b) and 2.1093(d).
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import finding_at, printed_like
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit
from auditor.regulations.fcc import MOBILE_DISTANCE
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in audit.of(Role.DENSITY) if audit.document.mobile else ():
        record = outcome.record
        if not outcome.agrees or not outcome.reading or any(f.base > 6000 for f in record.find(Role.FREQUENCY)):
            continue
        for distance in outcome.reading.values:
            if (
                distance.role is Role.DISTANCE
                and distance.base < MOBILE_DISTANCE
                and distance.quantity.whole | (distance.base % 5 == 0)
            ):
                message = (
                    f"The density is evaluated at {distance.shown}, but a mobile device is one used at 20 cm or more."
                )
                yield finding_at(
                    distance, record, "separation", "warning", message,
                    expected=printed_like(distance, MOBILE_DISTANCE), reference="47 CFR 2.1091(b)",
                )  # fmt: skip
                return
