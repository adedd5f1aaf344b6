"""Why each open figure is open, in words. Figures of one column that are open for one reason are one item."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from auditor.account import Account
from auditor.checks.suspicion import Case, label_of, working_of
from auditor.facts.calculation import Calculation, Claim, Gap
from auditor.facts.fact import Mention
from auditor.facts.roles import Role
from auditor.normalize.working import figure
from auditor.verify.outcomes import Doubt, Undecided

_NAMES = {Role.EIRP: "EIRP", Role.ERP: "ERP", Role.SAR_VALUE: "exclusion value"}
_SHOWN = 3


def _some(texts: list[str]) -> str:
    texts = list(dict.fromkeys(texts))
    return ", ".join(texts[:_SHOWN]) + (f" and {len(texts) - _SHOWN} more" if len(texts) > _SHOWN else "")


def _times_its_limit(claim: Claim, outcome: Undecided, case: Case) -> float:
    limits = (share.limit.value for share in case.shares if share.result is claim.fact and share.assessment.decisive)
    return outcome.route.term.value / next(limits, float("inf")) if outcome.route else 0


def _why(claim: Claim, outcome: Undecided, case: Case) -> str:
    route = outcome.route
    if route is None:
        return claim.lacks or outcome.doubt.value
    if outcome.doubt is Doubt.NOT_CLAIMED:
        if claim.fact.role is Role.LIMIT:
            return "it is none of the limits that we know for this frequency and distance"
        return (
            "its terms could not be identified" if claim.fact.role is Role.SUM else "its inputs could not be identified"
        )
    if outcome.doubt is Doubt.ASSUMED and route.assumed:
        return f"an input is not stated, and it does not follow from {route.assumed[0].partition(', as ')[0]}"
    if route.term.value < 0 <= claim.fact.base:
        return "its arithmetic could not be read"
    times = _times_its_limit(claim, outcome, case)
    over = f", which is {figure(times, 3)} times its limit" if times > 1 else ""
    return f"our reading gives {working_of(claim.fact, route.term)}{over}, but {outcome.doubt.value}"


def _of_column(found: list[tuple[Claim, Undecided]], case: Case) -> Gap:
    """The example is the row that would be worst if our reading were right."""
    claim, outcome = max(found, key=lambda each: _times_its_limit(each[0], each[1], case) if len(found) < 200 else 0)
    fact = claim.fact
    name = _NAMES.get(fact.role, fact.role.value.replace("-", " "))
    if len({each.fact.figure for each, _ in found}) == 1:
        return Gap(
            fact.figure.page,
            f"{name} {fact.shown} was not checked: {_why(claim, outcome, case)}",
            label_of(claim.calculation),
            fact.figure.place,
        )
    figures = _some([each.fact.figure.text for each, _ in found])
    example = f"for {fact.shown}, " if outcome.route and outcome.doubt is not Doubt.NOT_CLAIMED else ""
    reason = f"the {name} of {len(found)} rows was not checked ({figures}): {example}{_why(claim, outcome, case)}"
    first = found[0][0].fact.figure
    return Gap(first.page, reason, place=first.place)


def _of_unknown(found: list[tuple[Mention, Calculation]]) -> Gap:
    figures = _some([mention.figure.text for mention, _ in found])
    mention, row = found[0]
    return Gap(
        mention.figure.page,
        f"a column of the results was not understood ({figures})",
        label_of(row) if len(found) == 1 else "",
        mention.figure.place,
    )


def doubts(case: Case, account: Account) -> Iterator[Gap]:
    columns: dict[Hashable, list[tuple[Claim, Undecided]]] = {}
    for fact, claim in case.reading.claims.items():
        outcome = case.ledger.outcome(fact)
        if isinstance(outcome, Undecided) and account.standing(fact) == "open":
            columns.setdefault((fact.column, outcome.route is None), []).append((claim, outcome))
    yield from (_of_column(found, case) for found in columns.values())
    unknown: dict[Hashable, list[tuple[Mention, Calculation]]] = {}
    for row in case.reading.calculations:
        for mention in account.unknown(row):
            unknown.setdefault((row.block, mention.position), []).append((mention, row))
    yield from map(_of_unknown, unknown.values())
