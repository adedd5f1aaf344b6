"""A result as a share of its limit, and the sum of such shares over transmitters."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from operator import truediv

from auditor.facts.calculation import Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, POWERS, Basis, Role, Sense
from auditor.facts.route import Route, Step, own, through
from auditor.normalize.shapes import addends
from auditor.normalize.term import Term
from auditor.normalize.units import PERCENT, PLAIN, Dimension
from auditor.read import together
from auditor.read.inputs import Inputs
from auditor.read.methods import far_field, limits, thresholds
from auditor.read.scope import Scope
from auditor.regulations import physics


def _limits_of(result: Fact, inputs: Inputs) -> list[Route]:
    printed = [route for route in inputs.own(Role.LIMIT) if route.facts[0].dimension is result.dimension]
    if printed:
        return printed
    if result.role is Role.SAR_VALUE:
        return list(limits.exclusion_bounds(inputs))
    if result.role in POWERS:
        return [route for route in thresholds.thresholds(inputs) if route.binding][:2]
    return list(limits.levels(inputs, result.dimension))[:4]


def _numerators(inputs: Inputs) -> list[Fact]:
    if results := inputs.facts(*EXPOSURES):
        return results
    has_threshold = any(fact.dimension is Dimension.POWER for fact in inputs.facts(Role.LIMIT))
    powers = inputs.facts(*POWERS) if has_threshold else []
    return sorted(powers, key=lambda fact: bool(fact.unit.decibels))


def _of_result(result: Fact, inputs: Inputs) -> Iterator[Route]:
    for limit in _limits_of(result, inputs):
        route = through(truediv, own(result), limit)
        if result.role is Role.FIELD:  # fields add as squares, but some labs give the plain quotient
            yield through(lambda share: share**2, route).but("squared")
        yield route


def ratio(inputs: Inputs) -> Iterator[Route]:
    results = _numerators(inputs)
    for result in results:
        for route in _of_result(result, inputs):
            yield route
            if (
                inputs.target.unit is PLAIN
                and Sense.RATIO in inputs.target.senses
                and "percent" in inputs.target.label.lower()
            ):
                yield through(lambda share: share * 100, route).but("percent")
    if inputs.calculation.running:  # a sum of shares may be called a share too
        yield from (route.but("sum", binding=False) for route in total(inputs))
    if not results and inputs.facts(*POWERS):  # the density itself is not printed
        bounds = list(limits.density_limits(inputs))[:3]
        for density in far_field.density(inputs):
            yield from (through(truediv, density, limit) for limit in bounds)


def margin(inputs: Inputs) -> Iterator[Route]:
    """How far the result is from its limit, by whichever measure the report has at hand."""
    for greatest in inputs.own(Role.MAX_GAIN)[:1]:
        for gain in inputs.own(Role.GAIN)[:2]:
            yield through(truediv, greatest, gain).but(binding=inputs.target.unit is not PLAIN)
    for result in _numerators(inputs)[:2]:
        for share in _of_result(result, inputs):
            yield through(lambda term: 1 / term, share).but(binding=False)
    for safe in inputs.own(Role.SAFE_DISTANCE)[:1]:
        for distance in inputs.own(Role.DISTANCE)[:1]:
            yield through(truediv, distance, safe).but(binding=False)


def _added(terms: Iterable[Route], key: Hashable, *, binding: bool) -> Route:
    route = through(lambda *each: physics.total(each), *terms)
    route.key, route.draws_on, route.binding = (key,), frozenset(), binding
    return route


def _are_all_terms(terms: list[Fact], inputs: Inputs) -> bool:
    """Whether a row has no bare figure among them that we have read as something else, or not at all."""
    row = inputs.calculation
    others = [fact.mention for fact in row.facts if fact not in terms and not fact.unit_is_printed] + row.unknown
    return not row.running and not any(
        terms[0].position - 6 < each.position < inputs.target.position for each in others
    )


def _across(inputs: Inputs) -> Iterator[Route]:
    """The terms stand in the sum's own row, since the last sum before it."""
    target = inputs.target
    start = max((fact.position for fact in inputs.before(Role.SUM)), default=-1)
    for roles in ((Role.RATIO,), EXPOSURES):
        facts = sorted((f for f in inputs.before(*roles) if f.position > start), key=lambda fact: fact.position)
        if len(facts) < 2 or len({fact.unit for fact in facts}) > 1:
            continue
        if facts[0].role is Role.RATIO or target.dimension is facts[0].dimension:
            yield _added(map(own, facts), "across", binding=_are_all_terms(facts, inputs))
        else:
            shares = [next(_of_result(fact, Inputs(fact, inputs.calculation, inputs.scope)), None) for fact in facts]
            yield (
                _added(filter(None, shares), "across", binding=False)
                if all(shares)
                else _added(map(own, facts), "across", binding=False)
            )


def _terms_of(row: Calculation, target: Fact, scope: Scope) -> dict[Hashable, Route]:
    """What a row can add to the sum, by the column that it would come from."""

    def applies(fact: Fact) -> bool:
        return fact is not target and not (target.regime and fact.regime and target.regime.key != fact.regime.key)

    if target.unit not in (PLAIN, PERCENT):
        return {f.column: own(f) for f in row.own(*EXPOSURES) if f.dimension is target.dimension and applies(f)}
    terms: dict[Hashable, Route] = {fact.column: own(fact) for fact in row.own(Role.RATIO) if applies(fact)}
    if not terms:
        inputs = Inputs(row.facts[-1], row, scope)
        for fact in row.own(*EXPOSURES) or _numerators(inputs)[:1]:
            if applies(fact) and (share := next(_of_result(fact, Inputs(fact, row, scope)), None)):
                terms[fact.column] = share
    return terms


def _has_a_share(row: Calculation) -> bool:
    return not row.totals and bool(row.own(*EXPOSURES, Role.RATIO) or (row.own(*POWERS) and row.own(Role.LIMIT)))


def _rows_of_a_total(above: list[Calculation]) -> list[list[Calculation]]:
    """Those since the last total, and then all of them."""
    since = max((index for index, row in enumerate(above[:-1]) if row.totals), default=-1)
    return [[row for row in above[since + 1 :] if not row.totals], [row for row in above if not row.totals]]


def _rows_before(inputs: Inputs) -> list[list[Calculation]]:
    """Those of the nearest table, and then those of the whole report so far."""
    earlier = [row for row in inputs.scope.calculations if row.order <= inputs.calculation.order and _has_a_share(row)]
    nearest = [row for row in earlier if row.block is earlier[-1].block]
    return [nearest, earlier] if len(nearest) < len(earlier) else [nearest]


def _rows_above(inputs: Inputs) -> list[list[Calculation]]:
    """The rows that a sum may cover, likeliest first. A merged cell covers the rows that it spans."""
    calculation = inputs.calculation
    rows = inputs.scope.rows.get(calculation.block, [calculation])
    merged = [row for row in rows if any(fact.figure is inputs.target.figure for fact in row.facts)]
    if len(merged) > 1:
        return [merged]
    if calculation.totals and calculation in rows:
        return _rows_of_a_total(rows[: rows.index(calculation)])
    return _rows_before(inputs)


def _down(rows: list[Calculation], inputs: Inputs) -> Iterator[Route]:
    """Every row; or the worst row of each band; or of each radio. Nothing else is a sum over transmitters."""
    target = inputs.target
    columns: dict[int, dict[Calculation, Route]] = {}
    for row in rows:
        for index, (column, term) in enumerate(_terms_of(row, target, inputs.scope).items()):
            own_column = (
                isinstance(column, tuple) and isinstance(target.column, tuple) and column[0] == target.column[0]
            )
            columns.setdefault(-1 if own_column else index, {})[row] = term
    for _, terms in sorted(columns.items()):
        row_label = "" if inputs.calculation in terms else inputs.calculation.label
        named = together.named_rows(f"{target.label} {row_label}", list(terms))
        groupings = [named] if len(named) > 1 else []
        groupings += [[[row] for row in terms], together.by_band(terms), together.by_radio(terms)]
        said = _are_its_terms_known(len(named), inputs, list(terms))
        for index, groups in enumerate(groupings):
            if len(groups) > 1:
                worst = [max((terms[row] for row in group), key=lambda route: route.term.value) for group in groups]
                yield _added(worst, ("down", index), binding=said and index == 0)


def _are_its_terms_known(named: int, inputs: Inputs, rows: list[Calculation]) -> bool:
    """A label such as "A + B" says how many terms there are, and each must have been found."""
    if pluses := inputs.target.label.count("+"):
        return named > pluses
    return named > 1 or _covers_every_row(inputs, rows)


def _covers_every_row(inputs: Inputs, rows: list[Calculation]) -> bool:
    """Whether each row is a transmitter of its own, and the table or the text says that all are in the sum."""
    if len({row.label for row in rows}) < len(rows) or any(
        len(group) > 1 for group in together.by_band(rows) if group[0].subject.names_a_radio
    ):
        return False
    return not inputs.calculation.running or inputs.scope.statements.all_together


def total(inputs: Inputs) -> Iterator[Route]:
    if inputs.target.mention.worked:
        return
    across = list(_across(inputs))
    yield from across
    for index, rows in enumerate(() if across and across[0].binding else _rows_above(inputs)):
        for route in _down(rows, inputs):
            yield route.but(index, basis=Basis.INFERRED) if index else route


def _adds_shares(total_fact: Fact, limit: Fact) -> bool:
    """Whether a sum is of pure numbers. Densities added as they stand are held against a density."""
    if limit.unit is not PLAIN or total_fact.unit is not PLAIN:
        return False
    worked = total_fact.mention.worked
    return not worked or all(term.op == "/" for term in addends(worked[0])) or limit.number == 1


def bound_of_a_sum(inputs: Inputs) -> Iterator[Route]:
    target = inputs.target
    for fact in inputs.before(Role.SUM)[:1]:
        its_own = target.mention.compared is fact.mention or not inputs.calculation.running
        if its_own and _adds_shares(fact, target) and Sense.SAR not in fact.senses:
            yield Route(Term(1), key=("sum",), step=Step.REGULATION)
