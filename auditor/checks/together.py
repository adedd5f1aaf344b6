"""Radios that are said to transmit together are summed, whether or not the report prints the sum. Part of `sum`."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Failure, Gravity, Suspicion, about, share_reference
from auditor.facts.calculation import Calculation, Concurrence
from auditor.facts.roles import Basis, Role
from auditor.normalize.working import figure
from auditor.verify.shares import Share


def _worst_of_each(groups: tuple[tuple[Calculation, ...], ...], case: Case) -> list[Share]:
    """Under one regime, since a report may hold each result against two."""
    by_row: dict[Calculation, Share] = {}
    for share in case.shares:
        if share.decided and share.assessment.decisive and share.result.role not in (Role.SUM, Role.SAR_VALUE):
            by_row.setdefault(share.assessment.calculation, share)
    shares = [[by_row[row] for row in group if row in by_row] for group in groups]
    return [max(group, key=_counted) for group in shares if group]


def _counted(share: Share) -> float:
    """Fields add as squares."""
    return float(max(share.term.low, 0) ** (2 if share.result.role is Role.FIELD else 1))


def _unsummed(statement: Concurrence, case: Case) -> Suspicion | None:
    for groups, sure in ((statement.surely, True), (statement.at_most, False)):
        worst = _worst_of_each(groups, case)
        total = sum(map(_counted, worst))
        if len(worst) > 1 and total > 1 and not any(share.over for share in worst):
            values = [share.term.value ** (2 if share.result.role is Role.FIELD else 1) for share in worst]
            highest = max(worst, key=_counted)
            basis = min(share.basis for share in worst) if sure else Basis.ASSUMED
            where = statement.place.name.capitalize()
            suspicion = about(
                highest.result, highest.assessment.calculation, "sum", Gravity.ERROR,
                f"{where} says that the radios transmit together, and no sum covers them all.",
                working=f"{' + '.join(figure(value, 3) for value in values)} = {figure(sum(values), 3)}",
                cause="each radio is held against its limit alone",
                reference=share_reference(highest.assessment.calculation), inputs=[share.result for share in worst],
                failure=Failure(sum(values), basis),
            )  # fmt: skip
            return suspicion
    return None


def check(case: Case) -> Iterator[Suspicion]:
    sums = [share for share in case.shares if share.result.role is Role.SUM]
    if not case.reading.statements.claims_pass or any(share.over for share in sums):
        return
    for statement in case.reading.concurrences:
        if (statement.surely or not sums) and (suspicion := _unsummed(statement, case)):
            yield suspicion
            return
