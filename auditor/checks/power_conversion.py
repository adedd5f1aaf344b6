"""A power in dBm and the same power in mW or W disagree.

Both figures are compared wherever they stand together: in two columns, in one cell, or in a sentence. The total of
several transmit chains, and a time-averaged power, are checked against their parts under this rule too.

Example: 23.50 dBm printed beside 232.87 mW. It is 223.87 mW.

Reference: P (mW) = 10^(P (dBm) / 10).
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import converts, failing, mismatch
from auditor.checks.tune_up import is_tune_up
from auditor.interpret.model import POWERS, Role
from auditor.recompute.outcome import Audit
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(*POWERS)):
        value = outcome.value
        if converts(outcome):
            assert outcome.reading
            source = outcome.reading.values[0].shown
            yield mismatch(outcome, "power-conversion", value.shown, "P (mW) = 10^(P (dBm) / 10)", source)
        elif value.role is Role.POWER and not is_tune_up(outcome):
            yield mismatch(outcome, "power-conversion", "The power", "powers add in mW; losses and duty cycles in dB")
