"""The figures from which one figure of a calculation may follow: its own first, then those in scope."""

from __future__ import annotations

from dataclasses import dataclass, field

from auditor.facts.calculation import Calculation
from auditor.facts.fact import Fact
from auditor.facts.roles import RESULTS, Basis, Origin, Role, Sense, Strength
from auditor.facts.route import Route, assumption, own
from auditor.facts.subject import USUAL_BANDS
from auditor.normalize.term import Term
from auditor.normalize.tokens import Bound
from auditor.read.lexicon.words import senses_of
from auditor.read.scope import Scope, rival, says_so_outright

_MOST_IN_TEXT = 5
_LOWEST, _HIGHEST = 300, 100_000
"""MHz: the ends of a range that is printed as open."""
_SINGLE_VALUED = (Role.GAIN, Role.DISTANCE, Role.FREQUENCY, Role.LIMIT, Role.DIAMETER, Role.WAVELENGTH, Role.HEIGHT)


@dataclass(frozen=True, slots=True)
class Span:
    """A frequency, or the two ends of a range, in MHz."""

    low: Route
    high: Route
    of_a_band: bool = False
    """Whether it is the band that the row names, in which any channel may have been used."""


@dataclass(frozen=True, slots=True)
class Inputs:
    target: Fact
    calculation: Calculation
    scope: Scope
    _facts: dict[tuple[Role, ...], list[Fact]] = field(default_factory=dict, init=False)
    _routes: dict[Role, list[Route]] = field(default_factory=dict, init=False)

    def facts(self, *roles: Role) -> list[Fact]:
        """Its own, nearest first, and those before the target before those after it."""
        if roles not in self._facts:
            self._facts[roles] = self._nearest_first(roles) if self.calculation.has(*roles) else []
        return self._facts[roles][:]

    def _nearest_first(self, roles: tuple[Role, ...]) -> list[Fact]:
        at = self.target.position
        found = [fact for fact in self.calculation.own(*roles) if fact is not self.target and self._may_feed(fact)]
        if len(found) > 1:
            found.sort(key=lambda fact: (self._is_remote(fact), fact.position > at, abs(fact.position - at)))
        return found[:_MOST_IN_TEXT] if self.calculation.running else found

    def before(self, *roles: Role) -> list[Fact]:
        return [fact for fact in self.facts(*roles) if fact.position < self.target.position]

    def senses_around(self) -> frozenset[Sense]:
        """What its label and its row's name say. In running text, what its line starts with."""
        target = self.target
        return target.senses | senses_of(target.mention.lead if self.calculation.running else self.calculation.label)

    def lines_above(self, count: int) -> str:
        figure = self.target.figure
        return "\n".join(figure.source.string[max(figure.start - 400, 0) : figure.start].split("\n")[-count - 1 :])

    def _may_feed(self, fact: Fact) -> bool:
        """In running text a step follows from what precedes it. Only a result may be announced before its inputs."""
        target = self.target
        if target.tier and fact.tier and target.tier != fact.tier:
            return False
        if target.regime and fact.regime and target.regime.key != fact.regime.key:
            return False
        if target.subheader and fact.subheader not in ("", target.subheader):
            return all(each.subheader != target.subheader for each in self.calculation.own(fact.role))
        if not self.calculation.running or fact.position < target.position:
            return True
        return target.role in RESULTS or fact.role in (Role.FREQUENCY, Role.DISTANCE, Role.TEST_DISTANCE)

    def _is_remote(self, fact: Fact) -> bool:
        """Whether another figure in its role has the better claim, wherever the two stand."""
        if fact.role is Role.DISTANCE and Sense.ADVISED in fact.senses:
            return True
        if fact.role is Role.DISTANCE and fact.mention.origin is Origin.HEADER:
            return fact.position // 4 != self.target.position // 4 and len(self.calculation.own(Role.DISTANCE)) > 1
        if not self.calculation.running or fact.meaning.strength >= Strength.FAIR:
            return False
        if fact.mention.origin is not Origin.OPERAND:
            return not any(fact.is_twin_of(each) for each in self.calculation.own(fact.role))
        named = (each for each in self.calculation.facts if each.meaning.strength >= Strength.FAIR)
        return any(each.dimension is fact.dimension and _alike(each, fact) for each in named)

    def own(self, role: Role) -> list[Route]:
        """In running text there may be several, of which the nearest stands out or all are rivals."""
        facts = _once_each(self.facts(role)) if role is Role.DISTANCE else self.facts(role)
        if not facts or not self.calculation.running or role not in _SINGLE_VALUED:
            return [own(fact) for fact in facts]
        first = facts[0]
        if not self._stands_out(facts):
            return _as_rivals(facts)
        if first.mention.origin is not Origin.TEXT:
            facts = [fact for fact in facts if fact.mention.origin is not Origin.TEXT]
        return [
            own(fact) if _alike(fact, first) else rival(fact, [first], first.basis is Basis.PRINTED) for fact in facts
        ]

    def _stands_out(self, facts: list[Fact]) -> bool:
        """Whether the nearest is the one meant: it has no rival, or is in the target's own sentence or sheet."""
        first = facts[0]
        rivals = [f for f in facts[1:] if f.unit is first.unit and not _alike(f, first) and f.basis >= first.basis]
        if first.role in (Role.DISTANCE, Role.LIMIT):
            rivals = [f for f in facts[1:] if not _alike(f, first) and f.basis >= first.basis]
        listed = first.mention.origin is not Origin.TEXT
        if first.position > self.target.position and self._may_be_the_next_one_s(first):
            return False
        return all(listed and rival.mention.origin is Origin.TEXT for rival in rivals)

    def _may_be_the_next_one_s(self, later: Fact) -> bool:
        """Whether a figure after the target is in another sentence, or on a sheet is past another result."""
        if later.mention.origin is Origin.TEXT:
            return later.mention.sentence != self.target.mention.sentence
        return any(self.target.position < fact.position < later.position for fact in self.calculation.own(*RESULTS))

    def routes(self, role: Role) -> list[Route]:
        if role not in self._routes:
            self._routes[role] = self._own_then_in_scope(role)
        return self._routes[role][:]

    def _own_then_in_scope(self, role: Role) -> list[Route]:
        """A table's own column is the only candidate. Running text may also mean what was said earlier."""
        routes = self.own(role)
        if routes and not self.calculation.running:
            return routes
        in_scope = self.scope.routes(role, self.calculation)
        if any(route.basis is Basis.PRINTED for route in routes):
            listed = self.facts(role)[0].mention.origin is not Origin.TEXT
            return routes if listed else routes + [route.but(basis=Basis.INFERRED) for route in in_scope]
        firmly = [route for route in in_scope if route.basis is Basis.IN_SCOPE and not self._has_named(role)]
        return firmly + routes + [route.but(basis=Basis.INFERRED) for route in in_scope if route not in firmly]

    def _has_named(self, role: Role) -> bool:
        return any(fact.basis is Basis.PRINTED for fact in self.facts(role))

    def distances(self, *usual: float) -> list[Route]:
        """`usual` is assumed, in centimetres, only where the report names no separation."""
        routes = self.routes(Role.DISTANCE)
        if any(fact.basis is Basis.PRINTED for route in routes for fact in route.facts):
            return routes
        return routes + [
            assumption(Term(cm, label=f"{cm:g} cm"), f"a distance of {cm:g} cm, as the report states none")
            for cm in usual
        ]

    def spans(self) -> list[Span]:
        """Its frequency. Where none is printed, that of its radio in the description, or of the band that it names."""
        routes = self.routes(Role.FREQUENCY)
        spans = [_span(route) for route in routes]
        if self.facts(Role.FREQUENCY) and not self.calculation.running:
            return spans
        bands = [_band(low, high) for low, high in self.calculation.subject.ranges if low > 0 and high < 1e6]
        if not bands and not routes:
            usual = (_band(*USUAL_BANDS[radio]) for radio in self.calculation.subject.radios if radio in USUAL_BANDS)
            return [Span(band.low.but(basis=Basis.INFERRED), band.high, True) for band in usual]
        if self.calculation.subject.cell_bands or not routes:
            return bands + spans
        return spans + [Span(band.low.but(basis=Basis.INFERRED), band.high, True) for band in bands]


def _as_rivals(facts: list[Fact]) -> list[Route]:
    outright = [fact for fact in facts if says_so_outright(fact)]
    firm = len({fact.base for fact in outright}) == 1
    return [rival(fact, outright, firm) for fact in facts]


def _repeats(fact: Fact, other: Fact) -> bool:
    return fact.base == other.base and fact.basis <= other.basis and says_so_outright(fact) <= says_so_outright(other)


def _once_each(distances: list[Fact]) -> list[Fact]:
    """A report gives its 20 cm many times over."""
    return [fact for at, fact in enumerate(distances) if not any(_repeats(fact, each) for each in distances[:at])]


def _alike(a: Fact, b: Fact) -> bool:
    return abs(a.base - b.base) <= 0.03 * abs(b.base) or a.is_twin_of(b)


def _span(route: Route) -> Span:
    fact = route.facts[0]
    low, high = fact.span
    if isinstance(fact.figure, Bound) and high > _LOWEST:  # "< 1500 MHz" names a row of the table of limits
        is_above = fact.figure.source.string[: fact.figure.start].rstrip(" =")[-1:] in (">", "≥")
        return _band(high, _HIGHEST) if is_above else _band(_LOWEST, high)
    elsewhere = route.basis is not Basis.PRINTED
    if high == low:
        return Span(route, route, fact.nominal)
    return Span(route, Route(Term(high, label=f"{high:g} MHz"), route.basis), elsewhere)


def _band(low: float, high: float) -> Span:
    ends = (Route(Term(mhz, label=f"{mhz:g} MHz"), Basis.IN_SCOPE, ("band",)) for mhz in (low, high))
    return Span(next(ends), next(ends), True)
