"""A power density does not follow from its power, gain and distance.

It is recomputed from the nearest printed figures, so one slip gives one finding. A maximum allowed antenna gain or a
margin, which is the same equation solved another way, is checked under this rule too, and so are the densities of
the aperture and cylindrical models.

Example: 25.12 mW, a gain of 2.350 and 20 cm printed as 0.11740 mW/cm². It is 0.01174 mW/cm².

Reference: OET Bulletin 65, equation 3: S = PG / 4πR².
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.formula import carries_the_slip
from auditor.checks.suspicion import Case, Suspicion, mismatches
from auditor.facts.roles import Role

_NAMES = {Role.DENSITY: "Power density", Role.MAX_GAIN: "The maximum allowed gain", Role.MARGIN: "The margin"}


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, *_NAMES):
        if not carries_the_slip(each, case):
            yield each.under("power-density", _NAMES[each.fact.role], "OET Bulletin 65, eq. 3")
