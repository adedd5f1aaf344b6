"""A route: one legitimate way to obtain a value from a report's other figures."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass

from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, FastEnum, Role, Sense
from auditor.normalize.term import Term
from auditor.regulations.model import Levels, Regime, Threshold

KINDS = frozenset({Sense.MEASURED, Sense.TUNE_UP, Sense.TARGET, Sense.PEAK, Sense.AVERAGED, Sense.CHAIN, Sense.TOTAL})
"""The senses that tell one power or gain of a row from another."""


class Step(FastEnum):
    """The last step of a route."""

    GIVEN = "given"
    CONVERSION = "conversion"
    TUNE_UP = "tune-up"
    COMBINATION = "combination"
    """Of chains, or of a power with its duty cycle or loss."""
    FORMULA = "formula"
    REGULATION = "regulation"
    WORKED = "printed arithmetic"
    QUOTATION = "quotation"


@dataclass(frozen=True, slots=True)
class Departure:
    """A figure that the report declares, and that a route passes over."""

    declared: Fact
    used: str
    """What the route takes in its place, in words. Empty where it takes nothing."""
    firm: bool = True
    """False where the report declares both, so that it cannot be told which is meant."""


@dataclass(frozen=True, slots=True)
class Equation:
    """One of a model other than the far field's."""

    reference: str
    quantity: str = ""
    """What its result is listed as, where that is not its role."""


@dataclass(slots=True, eq=False)
class Route:
    term: Term
    """In base units."""
    basis: Basis = Basis.PRINTED
    key: tuple[Hashable, ...] = ()
    """The same for the same route in every row of a column."""
    draws_on: frozenset[Hashable] = frozenset()
    """Which of a row's own powers and gains it uses. A spreadsheet column uses the same ones in every row."""
    step: Step = Step.GIVEN
    binding: bool = True
    """False where the labels do not say that the figure must come this way, so that it can only confirm."""
    assumed: tuple[str, ...] = ()
    departures: tuple[Departure, ...] = ()
    declared: Term | None = None
    """The value with the declared figures, where it has departures."""
    rule: Levels | Threshold | None = None
    regime: Regime | None = None
    frequency: Term | None = None
    distance: Term | None = None
    """At which `rule` was applied."""
    confirmed: bool = True
    """False where it rests on a figure of the regulations for which no source was seen."""
    equation: Equation | None = None

    @property
    def facts(self) -> list[Fact]:
        return list(dict.fromkeys(self.term.sources()))

    def but(self, *key: Hashable, basis: Basis = Basis.PRINTED, binding: bool = True) -> Route:
        """A variant of it, on ground no firmer than `basis`."""
        return Route(
            self.term, min(self.basis, basis), self.key + key, self.draws_on, self.step, self.binding and binding,
            self.assumed, self.departures, self.declared, self.rule, self.regime, self.frequency, self.distance,
            self.confirmed, self.equation,
        )  # fmt: skip


def own(fact: Fact) -> Route:
    """A figure of the calculation itself."""
    told_apart = fact.role in (Role.POWER, Role.GAIN, Role.EIRP, Role.ERP, Role.LIMIT)
    kind = frozenset({(fact.role, fact.senses & KINDS, fact.tier)}) if told_apart else frozenset()
    return Route(fact.term, fact.basis, (fact.column,), kind)


def assumption(term: Term, phrase: str) -> Route:
    return Route(term, Basis.ASSUMED, (phrase,), assumed=(phrase,))


def through(formula: Callable[..., Term], *inputs: Route, step: Step = Step.FORMULA) -> Route:
    """`formula` applied to the values of other routes. It is as weak as the weakest of them."""
    route = Route(formula(*[each.term for each in inputs]), step=step)
    for each in inputs:
        route.basis = min(route.basis, each.basis)
        route.key += each.key
        route.draws_on |= each.draws_on
        route.binding &= each.binding
        route.assumed += each.assumed
        route.departures += each.departures
    if route.departures:
        route.declared = formula(*[each.declared or each.term for each in inputs])
    return route


class Routes:
    """The routes to one figure, likeliest first. Most figures agree with the first, so the rest wait until asked."""

    MOST = 60
    """So many alternatives would give almost any figure, and no agreement after them could count."""

    def __init__(self, source: Iterable[Route]) -> None:
        self._source = iter(source)
        self._made: list[Route] = []

    def __iter__(self) -> Iterator[Route]:
        for index in range(self.MOST):
            if index == len(self._made):
                route = next(self._source, None)
                if route is None:
                    return
                self._made.append(route)
            yield self._made[index]

    @property
    def first(self) -> Route | None:
        return next(iter(self), None)
