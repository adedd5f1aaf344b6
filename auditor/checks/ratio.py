"""A ratio or percentage is not the result divided by its limit.

Example: 0.0615 mW/cm² against 0.466 printed as 0.0287, which is their product. It is 0.132.

Reference: 47 CFR 1.1307(b)(3)(ii)(B).
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import failing, mismatch, share_reference
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit
from auditor.results import Finding


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(Role.RATIO)):
        yield mismatch(outcome, "ratio", "The ratio to the limit", share_reference(outcome.record))
