"""A gain in dBi and the numeric gain disagree.

A gain in dBd, and a directional gain whose antenna gains are printed, are checked under this rule too. Where a row
has only a numeric gain, it is compared with the gain in dBi that the report declares for that radio.

Example: 12 dBi printed beside 3.98, which is 10^(12/20). It is 15.85.

Reference: G = 10^(dBi / 10); dBi = dBd + 2.15; KDB 662911 D01 for directional gain.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Suspicion, mismatches
from auditor.facts.roles import Role
from auditor.facts.route import Step


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.GAIN):
        if each.route.step is Step.CONVERSION:
            source = f"what {each.route.facts[0].shown} gives"
            yield each.under("gain-conversion", f"The gain of {each.fact.shown}", "G = 10^(dBi / 10)", source)
        else:
            yield each.under("gain-conversion", "The gain", "KDB 662911 D01")
