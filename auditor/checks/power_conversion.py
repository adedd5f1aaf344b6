"""A power in dBm and the same power in mW or W disagree.

Both figures are compared wherever they stand together: in two columns, in one cell, or in a sentence. The total of
several transmit chains, and a time-averaged power, are checked against their parts under this rule too.

Example: 23.50 dBm printed beside 232.87 mW. It is 223.87 mW.

Reference: P (mW) = 10^(P (dBm) / 10).
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Suspicion, mismatches
from auditor.checks.tune_up import is_tune_up
from auditor.facts.roles import POWERS, Role
from auditor.facts.route import Step

_REFERENCE = "P (mW) = 10^(P (dBm) / 10)"


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, *POWERS, Role.MEASURED_FIELD, Role.DUTY):
        fact, route = each.fact, each.route
        if route.step is Step.CONVERSION:
            source = f"what {route.facts[0].shown} gives"
            yield each.under("power-conversion", fact.shown, _REFERENCE if fact.role in POWERS else "", source)
        elif fact.role is Role.POWER and any(source.role is Role.MEASURED_FIELD for source in route.facts):
            yield each.under("eirp", "The power", "EIRP = (E × d)² / 30", "what the field strength gives")
        elif fact.role not in (Role.EIRP, Role.ERP, Role.GREATER_POWER) and not is_tune_up(each):
            yield each.under("power-conversion", f"The {fact.role.value}", "")
