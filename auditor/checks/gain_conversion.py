"""A gain in dBi and the numeric gain disagree.

A gain in dBd, and a directional gain whose antenna gains are printed, are checked under this rule too. Where a row
has only a numeric gain, it is compared with the gain in dBi that the report declares for that radio.

Example: 12 dBi printed beside 3.98, which is 10^(12/20). It is 15.85.

Reference: G = 10^(dBi / 10); dBi = dBd + 2.15; KDB 662911 D01 for directional gain.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import converts, failing, mismatch
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(Role.GAIN)):
        assert outcome.reading
        if converts(outcome):
            source = f"what {outcome.reading.values[0].shown} gives"
            yield mismatch(
                outcome, "gain-conversion", f"The gain of {outcome.value.shown}", "G = 10^(dBi / 10)", source
            )
        else:
            yield mismatch(outcome, "gain-conversion", "The gain", "KDB 662911 D01")
