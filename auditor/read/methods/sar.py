"""The SAR test exclusion value of KDB 447498 D01, and the estimated SAR that follows from it."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.facts.roles import Sense
from auditor.facts.route import Route, through
from auditor.normalize.term import Term
from auditor.read.inputs import Inputs, Span
from auditor.read.methods import powers
from auditor.regulations import fcc, physics


def _frequencies(span: Span) -> Iterator[Route]:
    """The top of a range is the worst case, but a lab may have used the channel of its highest power."""
    if span.high is span.low:
        yield span.low
    else:
        yield through(lambda low, high: high.widened(low.low / high.value, 1), span.low, span.high)


def _as_prescribed(power: Term, distance: Term, frequency: Term) -> Term:
    """With the power and the distance first rounded to whole milliwatts and millimetres."""
    return physics.sar_value(power.apply("round"), (distance * 10).apply("round") / 10, frequency)


def _distance_rounded(power: Term, distance: Term, frequency: Term) -> Term:
    return physics.sar_value(power, (distance * 10).apply("round") / 10, frequency)


def _values(inputs: Inputs) -> Iterator[Route]:
    frequencies = [route for span in inputs.spans()[:4] for route in _frequencies(span)]
    distances = inputs.distances(physics.CLOSEST)[:3]  # what a report that names none most likely used
    for power in powers.fed(inputs):
        for distance in distances:
            for frequency in frequencies:
                yield through(physics.sar_value, power, distance, frequency)
                if power.term.value >= 0.5:
                    yield through(_as_prescribed, power, distance, frequency).but("rounded")
                if round(distance.term.value * 10, 6) % 1:
                    yield through(_distance_rounded, power, distance, frequency).but("distance rounded")


def exclusion_value(inputs: Inputs) -> Iterator[Route]:
    senses = inputs.target.senses
    if Sense.ESTIMATED not in senses:
        yield from _values(inputs)
        return
    divisor = fcc.ESTIMATED_SAR_DIVISORS[Sense.EXTREMITY in senses]
    for route in _values(inputs):
        yield through(lambda value: value / divisor, route)
