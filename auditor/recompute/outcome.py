"""What recomputing a figure showed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from auditor.interpret.model import Document, Record, Role, Value
from auditor.normalize.term import Term
from auditor.regulations.model import Levels, Regime, Threshold

_EPSILON = 1e-9


@dataclass(slots=True, eq=False)
class Reading:
    """One legitimate way to arrive at a figure."""

    term: Term
    """In base units."""
    way: object = ""
    """What tells it from another reading of the same printed figures."""
    assumed: str = ""
    """What it takes for granted. Such a reading can confirm a figure, and never refute it."""
    regime: Regime | None = None
    rule: Levels | Threshold | None = None

    @property
    def values(self) -> list[Value]:
        return list(dict.fromkeys(self.term.sources()))

    @property
    def key(self) -> object:
        """The same for the rows that one spreadsheet formula would give."""
        columns = (
            value.column
            if value.origin in ("row", "merged cell")
            else (value.role, value.role is Role.DISTANCE and value.base)
            for value in self.term.sources()
        )
        return self.way, frozenset(columns)


@dataclass(slots=True, eq=False)
class Outcome:
    value: Value
    record: Record
    reading: Reading | None = None
    """The reading that gives the figure or, failing that, the one that should."""
    agrees: bool = False
    wrong: bool = False
    """It disagrees, and the reading is sure enough to say so."""
    slight: bool = False
    """It disagrees by no more than an unprinted intermediate rounding would explain."""
    cause: str = ""
    blame: str = ""
    """The rule that the cause belongs to, where that is not the figure's own."""
    repeats: bool = False
    """It only quotes a result that is worked out elsewhere."""
    misquotes: bool = False
    """It claims to quote the highest result of a table, and no table has it."""


class Contradiction(NamedTuple):
    """A figure of the results that is not the one declared elsewhere."""

    value: Value
    record: Record
    declared: Value
    understates: bool


@dataclass(slots=True)
class Audit:
    """A document with the outcome of each of its figures: all that a check sees."""

    document: Document
    tolerance: float = 0.0
    """As a fraction."""
    outcomes: dict[Value, Outcome] = field(default_factory=dict)
    mislabelled: list[tuple[Value, Record, str]] = field(default_factory=list)
    """Figures that are right in another unit than the printed one, which is named."""
    contradictions: list[Contradiction] = field(default_factory=list)
    _corrected: dict[Value, Term] = field(default_factory=dict)
    memo: dict[str, Any] = field(default_factory=dict)
    """What more than one check needs, worked out once."""
    _by_role: dict[Role, list[Outcome]] = field(default_factory=dict)
    _right: dict[Value, Term] = field(default_factory=dict)

    def agrees(self, value: Value, term: Term, slack: float = 0.0) -> bool:
        """A figure may be rounded, cut short or rounded up, so it lies less than one last place from the interval."""
        q, unit = value.quantity, value.unit
        slack += self.tolerance + _EPSILON
        low, high = unit.from_base(term.low - abs(term.low) * slack), unit.from_base(term.high + abs(term.high) * slack)
        step = q.step * (1 - 1e-4)
        if value.role is Role.LIMIT and q.whole and not unit.decibels:
            step = min(step, max(0.12 * q.number, 0.5 * (q.number > 1)))  # a limit of 1 is not 0.6 rounded
        bounded = q.source.string[max(q.start - 2, 0) : q.start].rstrip().endswith("<") and value.role is not Role.LIMIT
        return low - step <= value.number <= high + step or (bounded and high <= value.number)

    def add(self, outcome: Outcome) -> None:
        self.outcomes[outcome.value] = outcome
        self._by_role.setdefault(outcome.value.role, []).append(outcome)

    def take(self, contradictions: list[Contradiction]) -> None:
        """Where the results understate what is declared, the declared figure is the right one from here on."""
        self.contradictions = contradictions
        self._corrected = {each.value: each.declared.term for each in contradictions if each.understates}
        self._right = dict(self._corrected)

    def decided(self, value: Value) -> bool:
        """Whether it was found to be right or found to be wrong."""
        outcome = self.outcomes.get(value)
        return outcome is not None and (outcome.agrees or outcome.wrong or outcome.slight)

    def of(self, *roles: Role) -> list[Outcome]:
        return [outcome for role in roles for outcome in self._by_role.get(role, ())]

    def carried(self, term: Term) -> Term:
        """The same arithmetic with every wrong figure put right."""

        def replacement(value: Value) -> Term | None:
            right = self.right(value)
            if right is value.term:
                return None
            printed = right.into(value.unit)
            return Term(printed.value, printed.low, printed.high)

        return term.with_leaves(replacement)

    def right(self, value: Value) -> Term:
        """What a figure should be, in base units. It is `value.term` itself unless a slip has reached it."""
        if value not in self._right:
            self._right[value] = value.term
            outcome = self.outcomes.get(value)
            if outcome and outcome.reading and (outcome.wrong or outcome.agrees):
                carried = self.carried(outcome.reading.term)
                if outcome.wrong or carried is not outcome.reading.term:
                    self._right[value] = carried
        return self._right[value]

    def slips_behind(self, value: Value) -> list[Value]:
        """The wrong figures that it rests on, itself included."""
        found: dict[Value, None] = {}
        waiting = [value]
        while waiting:
            if (each := waiting.pop()) not in found:
                found[each] = None
                outcome = self.outcomes.get(each)
                waiting += outcome.reading.values if outcome and outcome.reading else []
        return [
            each for each in found if each in self._corrected or (each in self.outcomes and self.outcomes[each].wrong)
        ]
