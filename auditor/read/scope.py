"""An input that a calculation lacks. The nearest scope that has it wins, and two rivals there are ambiguous."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

from auditor.facts.calculation import Calculation, Claim, Statements
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, RESULTS, Basis, Origin, Role, Sense, Strength
from auditor.facts.route import Departure, Route
from auditor.facts.subject import Subject
from auditor.regulations.physics import CLOSEST

_MOST_RIVALS = 8
_REACH = 300


class Nearness(IntEnum):
    LEADS_UP = 0
    """In the same section, between the last results and these."""
    NOTE_BELOW = 1
    ELSEWHERE = 2
    AFTERWARDS = 3
    """After the last results, in another section. It may belong to something else altogether."""


@dataclass(frozen=True, slots=True)
class Entry:
    fact: Fact
    calculation: Calculation
    subject: Subject


def has_results(calculation: Calculation) -> bool:
    return bool(calculation.own(*RESULTS)) or (not calculation.running and bool(calculation.own(Role.LIMIT)))


def _subject(fact: Fact, calculation: Calculation) -> Subject:
    if not calculation.running:
        return calculation.subject
    subject = fact.mention.subject
    return subject.at(*fact.span) if fact.role is Role.FREQUENCY else subject


def says_so_outright(fact: Fact) -> bool:
    """A separation that is named as one outranks a mere "distance"."""
    return (
        fact.role is Role.DISTANCE
        and fact.basis is Basis.PRINTED
        and bool(Sense.SEPARATION in fact.senses or fact.mention.origin is not Origin.TEXT)
    )


class Scope:
    def __init__(
        self, calculations: Iterable[Calculation], sections: Mapping[int, int], statements: Statements
    ) -> None:
        """`sections` gives the section of each block, by the block's order."""
        self.statements = statements
        self.calculations = list(calculations)
        self._sections = sections
        self._entries: dict[Role, list[Entry]] = {}
        self._known: dict[Hashable, list[list[Entry]]] = {}
        self._routes: dict[Hashable, list[Route]] = {}
        self._roles = {fact.role for calculation in self.calculations for fact in calculation.facts}
        self._with_results = sorted({c.order for c in self.calculations if has_results(c)})
        self.rows: dict[Hashable, list[Calculation]] = {}
        """The calculations of each block."""
        self.claims: dict[tuple[Fact, Calculation], Claim | None] = {}
        """Kept, since the chooser, the admission of a block and the audit itself each ask for them."""
        self.printed: dict[float, list[Entry]] = {}
        """Facts by their printed number."""
        for calculation in self.calculations:
            self.rows.setdefault(calculation.block, []).append(calculation)
            of_results = has_results(calculation) and not calculation.running
            for fact in calculation.facts:
                entry = Entry(fact, calculation, _subject(fact, calculation))
                self.printed.setdefault(fact.number, []).append(entry)
                if not of_results and fact.mention.origin is not Origin.OPERAND:
                    self._entries.setdefault(fact.role, []).append(entry)

    def _is_a_block_of_results(self, order: int) -> bool:
        return bisect_left(self._with_results, order) < bisect_right(self._with_results, order)

    def has(self, role: Role) -> bool:
        """Whether the report has such a figure anywhere."""
        return role in self._roles

    def _nearness(self, order: int, of: int) -> Nearness:
        before, after = bisect_left(self._with_results, of), bisect_right(self._with_results, of)
        previous = self._with_results[before - 1] if before else -1
        following = self._with_results[after] if after < len(self._with_results) else None
        section = self._sections.get(of)
        if self._sections.get(order) != section:
            return Nearness.AFTERWARDS if self._with_results and order > self._with_results[-1] else Nearness.ELSEWHERE
        if previous < order <= of:
            return Nearness.LEADS_UP
        last_of_section = following is None or self._sections.get(following) != section
        return Nearness.NOTE_BELOW if order > of and last_of_section else Nearness.ELSEWHERE

    def _around(self, role: Role, calculation: Calculation) -> list[Entry]:
        """The figures before it, nearest first, and then those after it. Of thousands, the nearest and the first."""
        entries = self._entries.get(role, [])
        at = bisect_left(entries, calculation.order, key=lambda entry: entry.calculation.order)
        start = max(at - _REACH, 0)
        return [*reversed(entries[start:at]), *reversed(entries[: min(start, _REACH)]), *entries[at : at + _REACH]]

    @staticmethod
    def _key(role: Role, calculation: Calculation) -> Hashable:
        """The same for the rows of a table that are about one radio. A power is also found by its row's name."""
        subject = calculation.subject
        words = subject.words if role in POWERS else None
        return role, calculation.order, subject.radios, subject.ranges, subject.cell_bands, words

    def tiers(self, role: Role, calculation: Calculation) -> list[list[Entry]]:
        """What may apply to it, in groups that have an equal claim, the best claim first."""
        subject = calculation.subject
        key = self._key(role, calculation)
        if key not in self._known:
            ranked: dict[tuple[float, ...], list[Entry]] = {}
            nearness: dict[int, Nearness] = {}
            for entry in self._around(role, calculation):
                order = entry.calculation.order
                if order != calculation.order and subject.fit(entry.subject) >= 0:
                    if order not in nearness:
                        nearness[order] = self._nearness(order, calculation.order)
                    ranked.setdefault(_rank(entry, subject, nearness[order]), []).append(entry)
            self._known[key] = [ranked[rank] for rank in sorted(ranked)]
        return self._known[key]

    def declared(self, role: Role, calculation: Calculation) -> list[Fact]:
        """What the description gives for its radio: the best claim among the figures that feed no other result."""
        for tier in self.tiers(role, calculation):
            facts = [
                entry.fact
                for entry in tier
                if entry.fact.basis is Basis.PRINTED
                and not self._is_a_block_of_results(entry.calculation.order)
                and entry.calculation.order < calculation.order
            ]
            if facts:
                return facts + self._rest_of_their_lists(facts, role)
        return []

    def _rest_of_their_lists(self, facts: list[Fact], role: Role) -> list[Fact]:
        """In "Gain: 6 dBi 1.1 dBi 2.9 dBi" only the first has a label, and nothing says which radio each is for."""
        rest: list[Fact] = []
        for before, fact in pairwise(entry.fact for entry in self._entries[role]):
            follows = fact.figure.source is before.figure.source and fact.figure.start == before.figure.end + 1
            if follows and fact not in facts and (before in facts or before in rest[-1:]):
                rest.append(fact)
        return rest

    def _of_other_radios(self, role: Role, calculation: Calculation) -> list[Route]:
        """Radios may share an antenna that is described for only one of them. Agreement must show that they do."""
        entries = self._around(role, calculation) if role is Role.GAIN else []
        facts = _distinct(entry.fact for entry in entries if entry.calculation.order != calculation.order)
        return [Route(fact.term, Basis.INFERRED, (fact,)) for fact in facts[:_MOST_RIVALS]]

    def routes(self, role: Role, calculation: Calculation) -> list[Route]:
        routes = self._in_the_report(role, calculation)
        supplied = self.statements.supplied.get(role)
        if supplied is None or any(route.basis >= Basis.IN_SCOPE for route in routes):
            return routes
        phrase = f"a {role.value} of {supplied.shown}, which the reviewer supplied"
        return [Route(supplied.term, Basis.IN_SCOPE, (phrase,), assumed=(phrase,)), *routes]

    def _in_the_report(self, role: Role, calculation: Calculation) -> list[Route]:
        if role not in self._entries:
            return []
        key = self._key(role, calculation)
        if key not in self._routes:
            self._routes[key] = self._best_then_rivals(role, calculation)
        return self._routes[key][:]

    def _best_then_rivals(self, role: Role, calculation: Calculation) -> list[Route]:
        tiers = self.tiers(role, calculation)
        if not tiers:
            return self._of_other_radios(role, calculation)
        best = _distinct(entry.fact for entry in tiers[0])
        if role is Role.GAIN or role in POWERS:
            best.sort(key=lambda fact: -round(fact.base, 1))
        alone = len({fact.unit for fact in best}) == len(best) and _all_alike(best)
        firm = alone and best[0].basis is Basis.PRINTED and not _is_mentioned_later(tiers[0][0], calculation)
        routes = [
            Route(fact.term, Basis.IN_SCOPE, ("in scope", role, index)) if firm else rival(fact, best, firm=False)
            for index, fact in enumerate(best[:_MOST_RIVALS])
        ]
        others = _distinct(entry.fact for tier in tiers for entry in tier)
        routes += [rival(fact, best, firm) for fact in others[: _MOST_RIVALS + len(best)] if fact not in best]
        return routes[:_MOST_RIVALS]


def _is_mentioned_later(entry: Entry, calculation: Calculation) -> bool:
    """A frequency in a later sentence may belong to the next example."""
    in_a_sentence = entry.fact.role is Role.FREQUENCY and entry.fact.mention.origin is Origin.TEXT
    return in_a_sentence and calculation.running and entry.calculation.order > calculation.order


def _rank(entry: Entry, subject: Subject, nearness: Nearness) -> tuple[float, ...]:
    fact = entry.fact
    weak = fact.meaning.strength < Strength.FAIR
    likeness = subject.likeness(entry.subject) if fact.role in POWERS else 0
    near = nearness if nearness is not Nearness.NOTE_BELOW or fact.role is Role.DISTANCE else Nearness.ELSEWHERE
    return weak, near is Nearness.AFTERWARDS, -subject.fit(entry.subject), near, not says_so_outright(fact), -likeness


def _distinct(facts: Iterable[Fact]) -> list[Fact]:
    seen: dict[Hashable, Fact] = {}
    for fact in facts:
        seen.setdefault(round(fact.base, 6) if fact.role is Role.DISTANCE else (fact.span, fact.number), fact)
    return list(seen.values())


def _all_alike(facts: list[Fact]) -> bool:
    """As 3 dBi and a numeric gain of 2.0 are."""
    return max(fact.base for fact in facts) <= 1.03 * min(fact.base for fact in facts)


def _gives_more_exposure(declared: Fact, used: Fact) -> bool:
    if declared.role is Role.DISTANCE:
        return max(declared.base, CLOSEST) < 0.97 * used.base
    return declared.role is Role.GAIN and declared.base > 1.03 * used.base


def rival(fact: Fact, best: list[Fact], firm: bool) -> Route:
    """A figure that only agreement can show to be meant. What the report declares is kept beside it."""
    route = Route(fact.term, Basis.INFERRED, (fact,))
    worse = [each for each in best if each.basis is Basis.PRINTED and _gives_more_exposure(each, fact)]
    if worse and (firm or fact.role is Role.DISTANCE):
        outranked = firm and (fact.basis < Basis.PRINTED or says_so_outright(worse[0]) > says_so_outright(fact))
        route.departures = (Departure(worse[0], fact.shown, outranked),)
        route.declared = worse[0].term
    return route
