"""An exemption threshold is wrong, is held against the wrong power, or is used outside its conditions.

Covers 1 mW, Pth and the ERP table of the FCC, the exemptions of RSS-102, and the low-power exclusion of EN 62479. The
figure is judged by the procedure that the report names, and a multiple for limbs or workers only where the report
speaks of those. The quantity that the threshold is on is carried to the verdict, and is derived from the power and the
gain where it is not printed. That the wrong one was compared is then only a note, unless it breaks the pass.

Example: Pth of 3060 mW at 902.75 MHz and 25 cm. Below 1.5 GHz it is 2040 × f (GHz), or 1841.6 mW.

Reference: 47 CFR 1.1307(b)(3) and 2.1091(c)(1); RSS-102, 2.5; EN 62479, 4.2.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from auditor.checks import conditions
from auditor.checks.suspicion import Case, Gravity, Suspicion, about, mismatches, printed_like, working_of
from auditor.facts.roles import Role
from auditor.facts.route import Step
from auditor.regulations.model import Threshold
from auditor.verify.shares import Instead, Share


def wrong_thresholds(case: Case, rule: str) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.LIMIT):
        threshold = each.route.rule
        if isinstance(threshold, Threshold) and threshold.rule == rule:
            suspicion = each.under(rule, "The threshold", threshold.reference, threshold.name)
            message = f"{suspicion.message} Our figure for it is not confirmed."
            yield suspicion if each.route.confirmed else replace(suspicion, gravity=Gravity.NOTE, message=message)


def _misnamed(case: Case) -> Iterator[Suspicion]:
    """A heading that names one threshold over the figure of another, which the report may also use."""
    for claim, outcome in case.ledger.confirmed(Role.LIMIT):
        fact, used, first = claim.fact, outcome.route.rule, claim.routes.first
        named = first.rule if first and first.binding else None
        if not isinstance(used, Threshold) or not isinstance(named, Threshold) or named.name == used.name:
            continue
        if re.search(rf"(?i)\b{named.name}\b", fact.label) and not re.search(used.cue, fact.label, re.IGNORECASE):
            message = f"The threshold is headed {named.name}, but is {used.name} of {used.reference}."
            yield about(fact, claim.calculation, "exemption", Gravity.WARNING, message, reference=named.reference)


def _wrong_quantity(share: Share, instead: Instead, threshold: Threshold) -> Suspicion:
    compared, row, limit = share.result, share.assessment.calculation, share.assessment.printed_limit
    said_to_be_compared = not row.running or bool(limit and (limit.mention.compared or limit.mention.computed))
    passed_over = instead.route.step is Step.GIVEN and said_to_be_compared and len(threshold.bounds) > 1
    on = " and the ".join(each.value for each in threshold.bounds)
    on = f"the greater of the {on}" if len(threshold.bounds) > 1 else f"the {on}"
    return about(
        compared, row, threshold.rule, Gravity.ERROR if passed_over or share.over else Gravity.NOTE,
        f"{compared.shown} is held against {threshold.name}, but that is on {on}.",
        expected=printed_like(compared, share.value.value), working=working_of(compared, share.value),
        cause=f"the {instead.quantity.value} is higher", reference=threshold.reference, inputs=instead.route.facts,
        slip=instead.slip,
    )  # fmt: skip


def check(case: Case) -> Iterator[Suspicion]:
    yield from wrong_thresholds(case, "exemption")
    yield from _misnamed(case)
    for each in mismatches(case, Role.GREATER_POWER):
        if each.route.step is not Step.CONVERSION:
            yield each.under("exemption", "The compared power", "47 CFR 1.1307(b)(3)(i)(B)", "the greater of the two")
    for share in case.shares:
        if share.instead and share.rule and isinstance(share.rule.rule, Threshold):
            yield _wrong_quantity(share, share.instead, share.rule.rule)
    yield from conditions.check(case)
