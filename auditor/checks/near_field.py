"""A dish's wavelength, area, efficiency or region boundary is wrong.

These are the figures of an aperture study that lead up to its densities, which `power-density` checks. An efficiency
that is merely assumed is accepted, unless the gain would need one of more than 100%.

Example: a wavelength of 0.21 m at 14.25 GHz. It is 0.021 m, so the regions are ten times too short.

Reference: OET Bulletin 65, equations 11 to 18.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Suspicion, about, mismatches
from auditor.facts.roles import BOUNDARIES, Basis, Role
from auditor.verify.outcomes import Doubt, Undecided

_MISREAD = 200
"""A gain that is so many times too high was probably not printed so."""


def _impossible_gains(case: Case) -> Iterator[Suspicion]:
    for claim, outcome in case.ledger.of(Role.EFFICIENCY):
        route = outcome.route if isinstance(outcome, Undecided) and outcome.doubt is Doubt.NOT_CLAIMED else None
        if route and route.basis >= Basis.IN_SCOPE and not case.ledger.slips_of(route):
            implied = route.term.low / (100 if claim.fact.base > 1.5 else 1)
            for gain in [fact for fact in route.facts if fact.role is Role.GAIN and 1.05 < implied < _MISREAD][:1]:
                yield about(
                    gain, claim.calculation, "near-field", Gravity.WARNING,
                    f"A gain of {gain.shown} needs an efficiency of {implied:.0%} from an aperture of this size.",
                    reference="OET Bulletin 65, eq. 14", inputs=[claim.fact, *route.facts],
                )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, *BOUNDARIES, Role.WAVELENGTH, Role.AREA, Role.FEED_AREA, Role.EFFICIENCY):
        yield each.under("near-field", f"The {each.fact.role.value}", "")
    yield from _impossible_gains(case)
