"""The rules of evidence, applied to the figures of one column. A figure in running text is a column of one."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from itertools import islice, pairwise

from auditor.facts.agreement import PROOF, weight
from auditor.facts.calculation import Claim
from auditor.facts.fact import Fact
from auditor.facts.roles import RESULTS, Basis, Origin, Role, Sense
from auditor.facts.route import Route, Step
from auditor.normalize.term import Term
from auditor.verify.causes import cause_of
from auditor.verify.outcomes import Confirmed, Differs, Doubt, Outcome, Undecided

_A_VARIANT = 0.2
"""The evidence that a legitimate variant needs, when all its facts are firm: better than even odds."""
_HIDDEN_ROUNDING = 0.025
_LAST_DIGITS = 0.003
_BY_RULE = (Step.REGULATION, Step.QUOTATION)


@dataclass(slots=True)
class _Reading:
    """One route, and the rows that agree with it."""

    tries: int
    agreeing: dict[Claim, Route] = field(default_factory=dict)

    @property
    def weight(self) -> float:
        return weight(((claim.fact, route.term) for claim, route in self.agreeing.items()), self.tries)


def _is_firm(route: Route) -> bool:
    return route.basis >= Basis.IN_SCOPE and not route.departures


def _is_enough(route: Route, tries: int, evidence: float) -> bool:
    """The first reading was not searched for, so it needs no evidence unless it rests on an assumption."""
    if route.step in _BY_RULE or (tries == 1 and route.basis > Basis.ASSUMED and not route.departures):
        return True
    return evidence >= (_A_VARIANT if _is_firm(route) else PROOF)


def _confirmed(route: Route) -> Confirmed:
    """An assumption that agreement has proved is an inference. A regulation's own figure proves nothing."""
    proved = Basis.ASSUMED if route.step is Step.REGULATION else Basis.INFERRED
    return Confirmed(route, max(route.basis, proved))


def _ratio(fact: Fact, term: Term) -> float:
    """How many times too high or too low."""
    if fact.base <= 0 or term.value <= 0:
        return 1e9
    return max(fact.base / term.value, term.value / fact.base)


def _to_convict_on(claim: Claim) -> Route | None:
    """The likeliest route that the labels call for. A doubtful duty cycle or loss is left aside."""
    binding = [route for route in claim.routes if route.binding]
    for route in binding:
        left_aside = set(binding[0].facts) - set(route.facts)
        if _is_firm(route) and all(fact.role in (Role.DUTY, Role.LOSS) for fact in left_aside):
            return route
    return next(iter(binding), None)


def _far_off(claim: Claim, basis: Basis) -> float:
    """The factor beyond which a mismatch is likelier our misreading than a slip. A row leaves no doubt."""
    if basis is Basis.INFERRED:
        return 30
    return 1000 if claim.calculation.running or basis is Basis.IN_SCOPE else 1e8


def _is_the_round_figure(fact: Fact, route: Route) -> bool:
    """36 dBm is 4000 mW by custom: the zeros of a whole number may only fill its places."""
    if not fact.figure.whole or fact.unit.decibels:
        return False
    return float(f"{fact.unit.from_base(route.term.value):.2g}") == fact.number


def _is_nearly(fact: Fact, route: Route) -> bool:
    """A lab that converts decibels on the way may round what it does not print."""
    if route.step is Step.CONVERSION and _is_the_round_figure(fact, route):
        return True
    hidden = route.step is Step.FORMULA and not fact.unit.decibels and any(each.unit.decibels for each in route.facts)
    return not fact.unit.decibels and _ratio(fact, route.term) - 1 < (_HIDDEN_ROUNDING if hidden else _LAST_DIGITS)


class Column:
    def __init__(
        self, claims: list[Claim], fits: Callable[[Fact, Term], bool], outcome: Callable[[Fact], Outcome | None]
    ) -> None:
        """`outcome` is that of a figure in another column."""
        self._claims, self._fits, self._elsewhere = claims, fits, outcome
        self._outcomes: dict[Claim, Outcome] = {}
        self._readings: dict[Hashable, _Reading] = {}
        self._proved: Hashable | None = None
        """The key of the route that most rows bear out beyond chance."""

    def decide(self) -> dict[Fact, Outcome]:
        plain = [claim for claim in self._claims if not claim.worked]
        firsts = {claim: claim.routes.first for claim in plain}
        if all(route and _is_firm(route) and self._fits(claim.fact, route.term) for claim, route in firsts.items()):
            self._outcomes = {claim: _confirmed(route) for claim, route in firsts.items() if route}
        else:
            self._find_agreement(plain)
            self._confirm()
            self._convict([claim for claim in plain if claim not in self._outcomes])
        for claim in self._claims:
            if claim.worked:
                self._outcomes[claim] = self._of_worked(claim)
        return {claim.fact: outcome for claim, outcome in self._outcomes.items()}

    def _find_agreement(self, claims: list[Claim]) -> None:
        for claim in claims:
            for tries, route in enumerate(claim.routes, 1):
                if self._fits(claim.fact, route.term):
                    reading = self._readings.setdefault(route.key, _Reading(tries))
                    reading.tries = min(reading.tries, tries)
                    reading.agreeing.setdefault(claim, route)

    def _confirm(self) -> None:
        """The route with the most rows comes first. Rows that it does not give may take another."""
        for key, reading in sorted(self._readings.items(), key=lambda each: (-len(each[1].agreeing), each[1].tries)):
            evidence = reading.weight
            rows = {claim: route for claim, route in reading.agreeing.items() if claim not in self._outcomes}
            for claim, route in rows.items():
                if _is_enough(route, reading.tries, evidence) and not (
                    len(rows) == 1 and self._breaks_rank(claim, route)
                ):
                    self._outcomes[claim] = _confirmed(route)
            if self._proved is None and evidence >= PROOF:
                self._proved = key

    def _by_the_proved_route(self, claim: Claim) -> Route | None:
        return (
            next((route for route in claim.routes if route.key == self._proved), None)
            if self._proved is not None
            else None
        )

    def _breaks_rank(self, claim: Claim, route: Route) -> bool:
        """Whether one row agrees only by using another column, class or factor than all its neighbours do."""
        usual = self._by_the_proved_route(claim)
        if usual is None or len(self._readings[self._proved].agreeing) < 2 or claim.calculation.running:
            return False
        if route.step is Step.REGULATION:
            return route.draws_on != usual.draws_on
        if route is claim.routes.first:
            return False
        added = set(route.facts) - set(usual.facts) - set(claim.calculation.facts)
        borrows_a_factor = any(f.role in (Role.LOSS, Role.DUTY) and f.mention.origin is not Origin.ROW for f in added)
        return borrows_a_factor or bool(route.departures) or not route.draws_on >= usual.draws_on

    def _convict(self, misfits: list[Claim]) -> None:
        """Most rows fit: the odd one is wrong. No row fits: we misread, unless a slip reproduces each of them."""
        figures = {claim.fact.number for claim in misfits}
        agreeing = {claim.fact.figure for claim in self._outcomes}
        outvoted = len(agreeing) >= len(figures)
        peers = [claim for claim in self._claims if claim in self._outcomes]
        found = {claim: self._of_misfit(claim, outvoted, peers) for claim in misfits}
        explained = _are_slips(found) or (not outvoted and self._are_well_read(found))
        for claim, outcome in found.items():
            if isinstance(outcome, Differs) and len(figures) > 1 and not outvoted and not explained:
                outcome = Undecided(outcome.route, Doubt.NO_ROW_FITS)
            self._outcomes[claim] = outcome

    def _are_well_read(self, found: dict[Claim, Outcome]) -> bool:
        """Whether we cannot have misread: three other results of each row follow, and no one factor mends these."""
        factors = [c.fact.base / o.route.term.value for c, o in found.items() if o.route and o.route.term.value > 0]
        if not factors or max(factors) < 1.1 * min(factors):
            return False
        others = ([self._elsewhere(fact) for fact in claim.calculation.own(*RESULTS)] for claim in found)
        return all(sum(isinstance(each, Confirmed) for each in outcomes) >= 3 for outcomes in others)

    def _shown_by_neighbours(self, claim: Claim) -> Route | None:
        """The route that the other rows prove, which then holds for this one although no label may say so."""
        route = self._by_the_proved_route(claim)
        if route is None or (route.step in _BY_RULE and not (route.binding and route.basis > Basis.ASSUMED)):
            return None
        rows = sum(each.calculation is not claim.calculation for each in self._readings[self._proved].agreeing)
        if not route.binding and (rows < 3 or claim.fact.role is Role.SUM):
            return None
        if rows < (2 if route.basis is Basis.ASSUMED else 1):  # of two rows, either may be the wrong one
            return None
        return route if rows > 1 or not self._agrees_unproved(claim) else None

    def _agrees_unproved(self, claim: Claim) -> bool:
        return any(claim in reading.agreeing for reading in self._readings.values())

    def _of_misfit(self, claim: Claim, outvoted: bool, peers: list[Claim]) -> Outcome:
        if outvoted and (route := self._shown_by_neighbours(claim)):
            return self._differs(claim, route, peers)
        route = _to_convict_on(claim)
        if route is None:
            return Undecided(claim.routes.first, Doubt.NOT_CLAIMED if claim.routes.first else Doubt.NO_ROUTE)
        if self._agrees_unproved(claim):
            return Undecided(route, Doubt.CHANCE)
        doubt = _doubt_about(claim, route)
        return Undecided(route, doubt) if doubt else self._differs(claim, route, peers)

    def _differs(self, claim: Claim, route: Route, peers: list[Claim]) -> Outcome:
        basis = max(route.basis, Basis.INFERRED)
        if route.step is not Step.WORKED and _is_nearly(claim.fact, route):
            return Confirmed(route, basis, nearly=True)
        cause = cause_of(claim, route, peers)
        if not cause.text and _ratio(claim.fact, route.term) > _far_off(claim, basis) and claim.fact.base:
            return Undecided(route, Doubt.ABSURD)
        return Differs(route, basis, cause)

    def _of_worked(self, claim: Claim) -> Outcome:
        """A figure with printed arithmetic has two witnesses: that arithmetic, and the declared figures."""
        printed = next((route for route in claim.worked if self._fits(claim.fact, route.term)), None)
        refuted = printed is None and claim.worked[0].binding
        if route := self._lone_agreement(claim, only_the_first=refuted):
            return _confirmed(route)
        declared = _to_convict_on(claim)
        firm = declared if declared and not _doubt_about(claim, declared) else None
        if printed:
            return self._of_right_arithmetic(claim, printed, firm)
        if refuted and not (firm and _close(firm.term, claim.worked[0].term)):
            return self._differs(claim, claim.worked[0], [])
        return self._differs(claim, firm, []) if firm else Undecided(claim.worked[0], Doubt.UNREAD)

    def _lone_agreement(self, claim: Claim, *, only_the_first: bool) -> Route | None:
        for tries, route in enumerate(islice(claim.routes, 1 if only_the_first else None), 1):
            agreeing = route.step is not Step.QUOTATION and self._fits(claim.fact, route.term)
            if agreeing and _is_enough(route, tries, weight([(claim.fact, route.term)], tries)):
                return route
        return None

    def _of_right_arithmetic(self, claim: Claim, printed: Route, firm: Route | None) -> Outcome:
        """Right arithmetic may have a wrong formula. That shows where it has the declared figures, or is a limit."""
        fact = claim.fact
        if firm is None or _ratio(fact, firm.term) < 1.05:
            return Confirmed(printed, Basis.PRINTED)
        linear = not any(each.unit.decibels for each in firm.facts)  # unconverted decibels are the operand's slip
        same_figures = fact.role in RESULTS and linear and all(_is_among(each, printed.facts) for each in firm.facts)
        if same_figures or (firm.step is Step.REGULATION and _ratio(fact, firm.term) > 1.1):
            return self._differs(claim, firm, [])
        return Confirmed(printed, Basis.PRINTED, declared=firm)


def _are_slips(found: dict[Claim, Outcome]) -> bool:
    """Whether figures that all miss are each a slip of the lab's, and no misreading of ours.

    An input that we missed would put every row out by one factor, so a usual slip must then give every row. Rows that
    are out by unlike factors cannot have that explanation, and half of them will do.
    """
    wrong = {claim.fact: each for claim, each in found.items() if not isinstance(each, Confirmed)}
    explained = sum(isinstance(each, Differs) and bool(each.cause.text) for each in wrong.values())
    factors = sorted(
        fact.base / each.route.term.value for fact, each in wrong.items() if each.route and each.route.term.value > 0
    )
    unlike = len(factors) == len(wrong) and all(b > 1.25 * a for a, b in pairwise(factors))
    return explained == len(wrong) or (unlike and 2 * explained >= len(wrong))


def _is_among(fact: Fact, operands: list[Fact]) -> bool:
    alike = (each for each in operands if each.dimension is fact.dimension or each.role is Role.OPERAND)
    return any(each is fact or _close(each.term, fact.term) for each in alike)


def _close(a: Term, b: Term) -> bool:
    return abs(a.value - b.value) <= 0.02 * abs(b.value)


def _may_rest_on_the_unread(claim: Claim, route: Route) -> bool:
    """Whether a figure with no role stands among its inputs, or it is an average by a duty cycle that we lack."""
    fact, row = claim.fact, claim.calculation
    first = min((each.position if each in row.facts else 0 for each in route.facts), default=fact.position)
    if any(not row.running or first < each.position < fact.position for each in row.unknown):
        return True
    averages = any(each.role is Role.DUTY or Sense.AVERAGED in each.senses for each in route.facts)
    return Sense.AVERAGED in fact.senses and fact.base < route.term.value and not averages


def _doubt_about(claim: Claim, route: Route) -> Doubt | None:
    """What keeps a figure from being convicted on this route alone, with no neighbour to bear the route out."""
    fact = claim.fact
    if route.basis is Basis.ASSUMED:
        return Doubt.ASSUMED
    whatever_its_role = route.step is Step.CONVERSION and fact.figure.unit and not fact.figure.unsure
    if (route.basis if whatever_its_role else min(route.basis, fact.basis)) < Basis.IN_SCOPE:
        return Doubt.AMBIGUOUS
    computed = route.step in (Step.FORMULA, Step.COMBINATION) and fact.role is not Role.SUM
    return Doubt.UNREAD if computed and _may_rest_on_the_unread(claim, route) else None
