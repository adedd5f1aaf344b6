"""A sum over simultaneous transmitters is wrong.

The addition is checked, and so are its terms: one that is none of the results in the report is a warning, and a term
that is not divided by its own limit is an error. The bound of a sum of ratios must be 1. Radios that are said to
transmit together are summed even where the report prints no sum. A printed sum over 1 is raised under `verdict`.

Example: 0.0730 + 0.0027 + 0.0256 + 0.0974 printed as 0.1731, which leaves a term out. It is 0.1987.

Reference: 47 CFR 1.1307(b)(3)(ii)(B); KDB 447498 D01, 7.2.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks import together
from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, about, mismatches, printed_like, share_reference
from auditor.facts.calculation import Addend, Claim
from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, Basis, Role
from auditor.normalize.units import MW_CM2, PLAIN
from auditor.verify.outcomes import Confirmed


def _limit_of(source: Fact, case: Case) -> float:
    """In mW/cm², for a density in that unit. For any other figure, 1."""
    if source.role is not Role.DENSITY or source.unit is not MW_CM2:
        return 1
    shares = (share for share in case.shares if share.result is source and share.basis > Basis.ASSUMED)
    return next((share.limit.value for share in shares), 1)


def _right_divisor(addend: Addend, case: Case) -> float:
    if addend.divisor and addend.divisor.number not in (0, 1):
        return addend.divisor.number
    return _limit_of(addend.source, case) if addend.source else 1


def _with_own_limits(addends: list[Addend], case: Case) -> Failure | None:
    """The sum with each density over its own limit, where that is over 1."""
    total = sum(each.figure.number / _right_divisor(each, case) for each in addends)
    return Failure(total, Basis.PRINTED) if total > 1.005 and case.reading.statements.claims_pass else None


def _wrong_divisors(claim: Claim, addends: list[Addend], case: Case) -> Iterator[Suspicion]:
    """A density divided by 1, where its own limit is lower."""
    for each in addends:
        if each.source and each.divisor and each.divisor.number == 1 and (limit := _limit_of(each.source, case)) < 0.95:
            yield about(
                each.divisor, claim.calculation, "sum", Gravity.ERROR,
                f"{each.figure.figure.text} is divided by 1, but its own limit is {limit:.3g}.",
                expected=f"{limit:.3g}", cause="each term has the limit of its own frequency",
                reference=share_reference(claim.calculation), failure=_with_own_limits(addends, case),
            )  # fmt: skip


def _undivided(claim: Claim, addends: list[Addend], case: Case) -> Iterator[Suspicion]:
    """Densities added up as they stand and held against 1, where one of them has a lower limit."""
    total = claim.fact
    sources = [each.source for each in addends if each.source and not each.divisor]
    if len(sources) < len(addends) or total.unit is not PLAIN:
        return
    limits = [_limit_of(source, case) for source in sources]
    right = sum(each.figure.number / limit for each, limit in zip(addends, limits, strict=True))
    if isinstance(case.ledger.outcome(total), Confirmed) and right > total.term.high * 1.03:
        working = " + ".join(
            f"{each.figure.figure.text}/{limit:.3g}" for each, limit in zip(addends, limits, strict=True)
        )
        yield about(
            total, claim.calculation, "sum", Gravity.ERROR,
            "The densities are added without dividing each by its own limit.",
            expected=printed_like(total, right), working=f"{working} = {printed_like(total, right)}",
            cause="each term has the limit of its own frequency", reference=share_reference(claim.calculation),
            failure=_with_own_limits(addends, case),
        )  # fmt: skip


def _stale_terms(claim: Claim, addends: list[Addend], case: Case) -> Iterator[Suspicion]:
    """Where most terms are unknown to us, it is likelier that we missed their results."""
    mended = [outcome.route.term.into(wrong.fact.unit) for wrong, outcome in case.ledger.wrong(*EXPOSURES, Role.RATIO)]
    mended += [share.term for share in case.shares]  # a second step of the sum has each result over its limit
    stale = [
        each
        for each in addends
        if each.source is None and not any(case.ledger.agrees(each.figure, term) for term in mended)
    ]
    if 2 * len(stale) > len(addends):
        return
    for each in stale:
        yield about(
            each.figure, claim.calculation, "sum", Gravity.NOTE if case.reading.statements.borrows else Gravity.WARNING,
            f"The sum uses {each.figure.figure.text}, which is none of the results in the report.",
            cause="a stale or miscopied term, or one from another report", reference=share_reference(claim.calculation),
        )  # fmt: skip


def _wrong_bounds(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.LIMIT):
        if each.fact.unit is PLAIN and each.claim.calculation.own(Role.SUM):
            suspicion = each.under("sum", "The bound", share_reference(each.claim.calculation))
            message = f"The sum of ratios is held against {each.fact.shown}. Its bound is 1."
            gravity = Gravity.WARNING if each.fact.number < 1 else Gravity.ERROR
            yield replace(suspicion, gravity=gravity, message=message, working="", cause="")


def check(case: Case) -> Iterator[Suspicion]:
    for each in mismatches(case, Role.SUM):
        yield each.under("sum", "The sum", share_reference(each.claim.calculation), "the total of its terms")
    for total, addends in case.reading.addends.items():
        claim = case.reading.claims[total]
        yield from _undivided(claim, addends, case)
        yield from _wrong_divisors(claim, addends, case)
        yield from _stale_terms(claim, addends, case)
    yield from _wrong_bounds(case)
    yield from together.check(case)
