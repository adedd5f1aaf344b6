"""An EIRP or ERP does not follow from the power, gain, loss and duty cycle.

Also raised when an ERP is put into a formula that needs EIRP, which understates exposure by 2.15 dB.

Example: 16.80 dBm + 4.40 dBi - 0.70 dB printed as 21.50 dBm. It is 20.50 dBm.

Reference: OET Bulletin 65, equations 4 and 5.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Suspicion, mismatches
from auditor.facts.roles import Role
from auditor.facts.route import Step


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.EIRP, Role.ERP):
        if each.route.step is not Step.CONVERSION:
            yield each.under("eirp", f"The {each.fact.role.name}", "OET Bulletin 65, eq. 4 and 5")
