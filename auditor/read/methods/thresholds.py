"""The power up to which a source is exempt, by the procedure that the report names."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from auditor.facts.roles import POWERS, Basis, Role, Sense
from auditor.facts.route import Route, assumption
from auditor.normalize.term import Term
from auditor.normalize.units import Dimension
from auditor.read.inputs import Inputs, Span
from auditor.read.methods.limits import only_beside_a_result, over, regimes_of, regulated
from auditor.read.statements import affirms
from auditor.regulations.model import Regime, Threshold

_USUAL_FREQUENCIES = (2480, 2402, 2462, 2412)
"""The ends of the Bluetooth and Wi-Fi bands, which most low-power radios use."""


@dataclass(frozen=True, slots=True)
class _Candidate:
    regime: Regime
    threshold: Threshold
    in_label: bool
    in_lead: bool
    """Whether the figure's own label names it, and whether the text that leads up to the figure does."""

    @property
    def named(self) -> bool:
        return self.in_label or self.in_lead


@lru_cache(maxsize=512)
def _names(cue: str, text: str) -> bool:
    return bool(re.search(cue, text, re.IGNORECASE))


def _candidates(inputs: Inputs) -> list[_Candidate]:
    """The thresholds of the regimes that apply, those that the report names first."""
    label, lead = inputs.target.label, inputs.calculation.setting.lead
    found = [
        _Candidate(regime, each, _names(each.cue, label), _names(each.cue, lead))
        for regime in regimes_of(inputs)
        for each in regime.thresholds
    ]
    return sorted(found, key=lambda each: (not each.in_label, not each.in_lead))


def _is_foreign(candidate: _Candidate, candidates: list[_Candidate], inputs: Inputs) -> bool:
    """Whether the report names another procedure of the same regime, and nowhere this one's."""
    procedure = candidate.threshold.procedure
    others = (each for each in candidates if each.regime is candidate.regime and each.threshold.procedure != procedure)
    own = (each.threshold for each in candidates if each.threshold.procedure == procedure)
    text = inputs.scope.statements.text
    return any(each.named for each in others) and not any(_names(each.cue, text) for each in own)


def _spans(threshold: Threshold, inputs: Inputs) -> list[Span]:
    if "f" not in threshold.needs:
        return [Span(Route(Term(2450)), Route(Term(2450)))]
    spans = inputs.spans()[:4]
    if any(span.low.basis >= Basis.IN_SCOPE for span in spans):
        return spans
    phrases = {mhz: f"{mhz} MHz, as the report gives no frequency" for mhz in _USUAL_FREQUENCIES}
    assumed = (assumption(Term(mhz, label=f"{mhz} MHz"), phrase) for mhz, phrase in phrases.items())
    return spans + [Span(route, route) for route in assumed]


def _routes(candidate: _Candidate, inputs: Inputs) -> Iterator[Route]:
    """Outside its range a threshold is offered only where it is named, since a rule then says that it is misused."""
    threshold = candidate.threshold
    fixed = "d" not in threshold.needs or Sense.AT_20_CM in inputs.target.senses
    distances = [Route(Term(20))] if fixed else inputs.distances(0.5, 20)[:3]
    for span in _spans(threshold, inputs):
        for distance in distances:
            mhz, cm = span.low.term.value, distance.term.value
            ends = [threshold.milliwatts(end.term, distance.term) for end in (span.low, span.high)]
            term = over(replace(span, of_a_band=True), *ends) if span.high is not span.low else ends[0]
            if term and (threshold.holds(mhz, cm) or candidate.named):
                route = regulated(term, threshold, candidate.regime, inputs, span.low, distance)
                route.distance, route.confirmed = distance.term, threshold.is_confirmed(mhz, cm)
                yield route.but(binding=candidate.named and threshold.holds(mhz, cm))


def _with_multiples(candidate: _Candidate, inputs: Inputs) -> Iterator[Route]:
    text = inputs.scope.statements.text
    factors = [each.factor for each in candidate.threshold.multiples if all(affirms(cue, text) for cue in each.cues)]
    for route in _routes(candidate, inputs):
        yield route
        yield from (replace(route.but(factor, binding=False), term=route.term * factor) for factor in factors)


def thresholds(inputs: Inputs) -> Iterator[Route]:
    candidates = _candidates(inputs)
    for candidate in candidates:
        if not _is_foreign(candidate, candidates, inputs):
            yield from _with_multiples(candidate, inputs)


def threshold(inputs: Inputs) -> Iterator[Route]:
    """Beside a density, a limit in watts is that of a rule on power, unless it is called a threshold."""
    target, row = inputs.target, inputs.calculation
    called_so = Sense.THRESHOLD in target.senses
    of_a_power = not row.own(Role.DENSITY, Role.FIELD) and (row.own(*POWERS) or target.mention.worked)
    # A row with neither a power nor a frequency is not about any transmitter, as in a table that quotes the rule.
    has_a_subject = row.running or bool(row.own(*POWERS, Role.FREQUENCY)) or row.subject.names_a_radio
    if target.dimension is Dimension.POWER and (called_so or of_a_power):
        yield from (route.but(binding=has_a_subject) for route in only_beside_a_result(thresholds(inputs), inputs))
