"""A device is evaluated by a method that its separation from people does not allow.

Within 20 cm a device is portable, and up to 6 GHz power density is then no substitute for SAR. Raised for a mobile
device that is evaluated closer than 20 cm, and for one that the report calls portable and judges by power density.

Example: a report under 2.1091 whose table computes the density at 5 cm.

Reference: 47 CFR 2.1091(b) and 2.1093(d).
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from auditor.checks.suspicion import Case, Gravity, Suspicion, about, printed_like
from auditor.facts.calculation import Claim
from auditor.facts.roles import POWERS, Role
from auditor.facts.route import Route
from auditor.regulations import fcc


def _densities_where_sar_applies(case: Case) -> Iterator[tuple[Claim, Route]]:
    for claim, outcome in case.ledger.confirmed(Role.DENSITY):
        row = claim.calculation
        frequencies = [fact.base for fact in row.own(Role.FREQUENCY)] or [low for low, _ in row.subject.ranges]
        if row.setting.regimes[0] is fcc.REGIME and all(mhz <= fcc.SAR_UP_TO for mhz in frequencies):
            yield claim, outcome.route


def _mobile_too_close(case: Case) -> Iterator[Suspicion]:
    for claim, route in _densities_where_sar_applies(case):
        for distance in route.facts:
            if distance.role is Role.DISTANCE and distance.base < fcc.MOBILE_DISTANCE and distance.base % 1 == 0:
                yield about(
                    distance, claim.calculation, "separation", Gravity.WARNING,
                    f"The density is evaluated at {distance.shown}, but a mobile device is one used at 20 cm or more.",
                    expected=printed_like(distance, fcc.MOBILE_DISTANCE), reference="47 CFR 2.1091(b)",
                )  # fmt: skip


def _portable_by_density(case: Case) -> Iterator[Suspicion]:
    """A report that also claims an exclusion or an exemption may give the density for another use."""
    if any(share.result.role in (Role.SAR_VALUE, *POWERS) for share in case.shares):
        return
    for claim, _ in _densities_where_sar_applies(case):
        if claim.calculation.own(Role.FREQUENCY) or claim.calculation.subject.names_a_radio:
            yield about(
                claim.fact, claim.calculation, "separation", Gravity.WARNING,
                "The device is portable, and up to 6 GHz power density is no substitute for SAR.",
                reference="47 CFR 2.1093(d)",
            )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    """The first row stands for all."""
    statements = case.reading.statements
    if statements.mobile or statements.portable:
        yield from islice(_portable_by_density(case) if statements.portable else _mobile_too_close(case), 1)
