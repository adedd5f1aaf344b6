"""A mobile device is evaluated closer than 20 cm.

Within 20 cm a device is portable, and up to 6 GHz power density is no substitute for SAR.

Example: a report under 2.1091 whose table computes the density at 5 cm.

Reference: 47 CFR 2.1091(b) and 2.1093(d).
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Suspicion, about, printed_like
from auditor.facts.roles import Role
from auditor.regulations import fcc


def check(case: Case) -> Iterator[Suspicion]:
    if not case.reading.statements.mobile:
        return
    for claim, outcome in case.ledger.confirmed(Role.DENSITY):
        if any(fact.base > 6000 for fact in claim.calculation.own(Role.FREQUENCY)):
            continue
        for distance in outcome.route.facts:
            if distance.role is Role.DISTANCE and distance.base < fcc.MOBILE_DISTANCE and distance.base % 1 == 0:
                message = (
                    f"The density is evaluated at {distance.shown}, but a mobile device is one used at 20 cm or more."
                )
                yield about(
                    distance, claim.calculation, "separation", Gravity.WARNING, message,
                    expected=printed_like(distance, fcc.MOBILE_DISTANCE), reference="47 CFR 2.1091(b)",
                )  # fmt: skip
                return
