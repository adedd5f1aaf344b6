"""What a rule hands to the judge, and the wording that the rules share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum

from auditor.facts.calculation import Assessment, Calculation, Claim, Reading
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Role
from auditor.facts.route import Route, Step
from auditor.normalize.term import Term
from auditor.normalize.units import NUMERIC
from auditor.normalize.working import figure, pretty, working_in
from auditor.results import Input, Place
from auditor.verify.ledger import Ledger, Slip
from auditor.verify.outcomes import Confirmed, Differs, Undecided
from auditor.verify.shares import Share, share_of


class Gravity(Enum):
    """How bad it would be. Whether it is a finding at all, and whether it is critical, is for the judge."""

    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Failure:
    """What follows if a suspicion is right: a result over its limit."""

    times: float
    basis: Basis


@dataclass(frozen=True, slots=True)
class Suspicion:
    rule: str
    gravity: Gravity
    message: str
    place: Place
    stated: str
    expected: str = ""
    label: str = ""
    fact: Fact | None = None
    working: str = ""
    cause: str = ""
    reference: str = ""
    inputs: tuple[Fact, ...] = ()
    ocr: bool = False
    slip: Slip | None = None
    """What it is about, so that the judge can find the failure that it hides."""
    failure: Failure | None = None
    elsewhere: tuple[Input, ...] = ()
    """The figures of other documents that it rests on."""


@dataclass(slots=True)
class Case:
    """All that a rule may look at."""

    reading: Reading
    ledger: Ledger
    shares: list[Share] = field(init=False)

    def __post_init__(self) -> None:
        assessments = (each for each in self.reading.assessments if not self.is_quoted(each))
        self.shares = [share for each in assessments if (share := share_of(each, self.ledger))]

    def is_quoted(self, assessment: Assessment) -> bool:
        """A result that a sentence only repeats is judged where it is worked out."""
        outcome = self.ledger.outcome(assessment.result)
        repeated = isinstance(outcome, Confirmed) and outcome.route.step is Step.QUOTATION
        return repeated and assessment.calculation.running and assessment.printed_limit is None


def unit_name(fact: Fact) -> str:
    return "" if fact.unit is NUMERIC else fact.unit.name


def label_of(calculation: Calculation) -> str:
    """The row's name, with its frequency."""
    label = " ".join(calculation.label.split())
    frequencies = [] if calculation.running else calculation.own(Role.FREQUENCY)
    if frequencies and frequencies[0].figure.text not in label:
        return f"{label}, {frequencies[0].shown}".strip(", ")
    return label


def printed_like(fact: Fact, base: float) -> str:
    """`base` in the figure's own unit, to its own places, but to no fewer than three digits."""
    number = fact.unit.from_base(base)
    if "e" in fact.figure.text.lower():
        return f"{number:.{max(fact.figure.digits - 1, 2)}E}"
    places = max(round(-math.log10(fact.figure.step)), 0)
    enough = abs(number) >= 100 * fact.figure.step or fact.unit.decibels
    return f"{number:.{min(max(places, 2 * bool(fact.unit.decibels)), 8)}f}" if enough else figure(number, 3)


def working_of(fact: Fact, term: Term) -> str:
    result = f"{printed_like(fact, term.value)} {pretty(unit_name(fact))}".strip()
    return f"{working_in(fact.unit, term)} = {result}" if term.args or term.source else result


def about(
    fact: Fact, calculation: Calculation, rule: str, gravity: Gravity, message: str, *, expected: str = "",
    working: str = "", cause: str = "", reference: str = "", inputs: Iterable[Fact] = (), slip: Slip | None = None,
    failure: Failure | None = None,
) -> Suspicion:  # fmt: skip
    inputs = tuple(inputs)
    ocr = any(word.frame.ocr for each in (fact, *inputs) for word in each.figure.words)
    return Suspicion(
        rule, gravity, message, fact.figure.place, fact.figure.text, expected, label_of(calculation), fact, working,
        cause, reference, inputs, ocr, slip, failure,
    )  # fmt: skip


def _how_far(fact: Fact, term: Term) -> str:
    ratio = fact.base / term.value if term.value else 0
    if ratio <= 0:
        return "is not"
    if fact.unit.decibels:
        return f"is {abs(fact.number - fact.unit.from_base(term.value)):.2f} dB {'above' if ratio > 1 else 'below'}"
    if ratio >= 1.95:
        return f"is {figure(ratio, 2)} times"
    if ratio < 0.125:
        return f"is 1/{figure(1 / ratio, 2)} of"
    return f"is {figure(abs(ratio - 1) * 100, 2)}% {'above' if ratio > 1 else 'below'}"


@dataclass(frozen=True, slots=True)
class Mismatch:
    """A figure that is not what its route gives."""

    claim: Claim
    outcome: Differs | Confirmed

    @property
    def fact(self) -> Fact:
        return self.claim.fact

    @property
    def route(self) -> Route:
        return self.outcome.route

    def under(self, rule: str, name: str, reference: str, source: str = "what its own figures give") -> Suspicion:
        fact, route, outcome = self.fact, self.route, self.outcome
        reference = route.equation.reference if route.equation else reference
        wrong = isinstance(outcome, Differs)
        cause = outcome.cause.text if isinstance(outcome, Differs) else "an intermediate value was probably rounded"
        blamed = outcome.cause.rule if isinstance(outcome, Differs) else ""
        return about(
            fact, self.claim.calculation, blamed or rule, Gravity.ERROR if wrong else Gravity.NOTE,
            f"{name} {_how_far(fact, route.term)} {source}.", expected=printed_like(fact, route.term.value),
            working=working_of(fact, route.term) if route.term.args else "", cause=cause, reference=reference,
            inputs=route.facts, slip=fact if wrong else None,
        )  # fmt: skip


def mismatches(case: Case, *roles: Role) -> Iterator[Mismatch]:
    """The wrong figures, and those that are a little off. A misquoted result is `cross-reference`'s."""
    for claim, outcome in case.ledger.of(*roles):
        if isinstance(outcome, Undecided) or outcome.route.step is Step.QUOTATION:
            continue
        if isinstance(outcome, Differs) or outcome.nearly:
            yield Mismatch(claim, outcome)


def share_reference(calculation: Calculation) -> str:
    """The rule for ratios and their sum, which we have seen only in the FCC's text."""
    return "47 CFR 1.1307(b)(3)(ii)(B)" if calculation.setting.regimes[0].key == "fcc" else ""
