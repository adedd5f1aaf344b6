"""A gain that combines others: that of several antennas (KDB 662911), or one less its cable."""

from __future__ import annotations

from collections.abc import Iterator
from operator import mul, truediv

from auditor.facts.roles import Role, Sense
from auditor.facts.route import Route, Step, own, through
from auditor.normalize.term import Term
from auditor.read.inputs import Inputs
from auditor.regulations import physics


def combined(inputs: Inputs) -> Iterator[Route]:
    target = inputs.target
    earlier = [fact for fact in inputs.before(Role.GAIN) if fact.unit is target.unit]
    if Sense.NET in target.senses:
        for gain in earlier[:1]:
            for loss in inputs.own(Role.LOSS):
                yield through(truediv, own(gain), loss, step=Step.COMBINATION)
    if not target.senses & {Sense.DIRECTIONAL, Sense.TOTAL} or not earlier:
        return
    chains = [own(fact) for fact in reversed(earlier) if Sense.CHAIN in fact.senses]
    if len(chains) > 1:
        said = not inputs.calculation.running
        yield through(lambda *g: physics.correlated_gain(g), *chains, step=Step.COMBINATION).but(binding=said)
        yield through(lambda *g: physics.uncorrelated_gain(g), *chains, step=Step.COMBINATION).but("uncorrelated")
    highest = own(max(earlier, key=lambda fact: fact.base))
    for count in inputs.own(Role.CHAINS) or [Route(Term(n), key=(n,)) for n in (1, 2, 3, 4)]:
        yield through(mul, highest, count, step=Step.COMBINATION).but("array", binding=False)
