"""A power density does not follow from its power, gain and distance.

It is recomputed from the nearest printed figures, so one slip gives one finding. A maximum allowed antenna gain or a
margin, which is the same equation solved another way, is checked under this rule too.

Example: 25.12 mW, a gain of 2.350 and 20 cm printed as 0.11740 mW/cm². It is 0.01174 mW/cm².

Reference: OET Bulletin 65, equation 3: S = PG / 4πR².
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.formula import carries_the_slip
from auditor.checks.mismatch import failing, mismatch
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit
from auditor.results import Finding

_NAMES = {Role.DENSITY: "Power density", Role.MAX_GAIN: "The maximum allowed gain", Role.MARGIN: "The margin"}


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(*_NAMES)):
        if not carries_the_slip(outcome, audit):
            yield mismatch(outcome, "power-density", _NAMES[outcome.value.role], "OET Bulletin 65, eq. 3")
