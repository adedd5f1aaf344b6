"""An EIRP or ERP does not follow from the power, gain, loss and duty cycle.

Also raised when an ERP is put into a formula that needs EIRP, which understates exposure by 2.15 dB.

Example: 16.80 dBm + 4.40 dBi - 0.70 dB printed as 21.50 dBm. It is 20.50 dBm.

Reference: OET Bulletin 65, equations 4 and 5.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import converts, failing, mismatch
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(Role.EIRP, Role.ERP)):
        if not converts(outcome):
            yield mismatch(outcome, "eirp", f"The {outcome.value.role.name}", "OET Bulletin 65, eq. 4 and 5")
