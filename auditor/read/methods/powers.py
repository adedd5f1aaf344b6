"""From the power that is set or measured to the power that is radiated."""

from __future__ import annotations

from collections.abc import Iterator
from operator import mul, truediv

from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Origin, Role, Sense
from auditor.facts.route import Departure, Route, Step, assumption, own, through
from auditor.facts.subject import Radio
from auditor.normalize.term import Term
from auditor.normalize.tokens import PlusMinus, Range
from auditor.normalize.units import PERCENT
from auditor.read.inputs import Inputs
from auditor.read.methods.conversion import sources
from auditor.regulations import physics

_NOT_FINAL = frozenset({Sense.MEASURED, Sense.CHAIN, Sense.MINIMUM})
_SLOTTED = frozenset({"gsm", "gprs", "egprs", "edge"})
"""Such a row may give the average over a frame without saying in how many time slots it sends."""
_TEST_RANGE = Route(Term(300, label="3 m"), Basis.INFERRED, ("3 m",), assumed=("a test distance of 3 m",))


def has_spread(fact: Fact) -> bool:
    """Whether it is printed as 17±1 or 16~18, and so stands for its top."""
    return isinstance(fact.figure, PlusMinus | Range)


def _in_order(facts: list[Fact], inputs: Inputs) -> list[Fact]:
    """A table's last power is the one to compute with, unless it is a sample's or a single chain's."""
    if inputs.calculation.running:
        return facts
    decibels = bool(inputs.target.unit.decibels)
    return sorted(
        facts,
        key=lambda f: (Sense.TOTAL not in f.senses and bool(f.senses & _NOT_FINAL), decibels and not f.unit.decibels),
    )


def _tolerances(power: Fact, inputs: Inputs) -> Iterator[Route]:
    """The power with its production tolerance, where that is printed apart from it."""
    if has_spread(power):
        return
    for tolerance in inputs.facts(Role.TOLERANCE)[:2]:
        if tolerance.unit is PERCENT:
            yield through(lambda p, t: p * (t + 1), own(power), own(tolerance), step=Step.TUNE_UP)
        else:
            yield through(mul, own(power), own(tolerance), step=Step.TUNE_UP)


def _awaits_tolerance(power: Fact, inputs: Inputs) -> bool:
    return any(fact.position > power.position for fact in inputs.facts(Role.TOLERANCE)[:1])


def _forms(power: Fact, inputs: Inputs) -> Iterator[Route]:
    plain, raised = [own(power)], list(_tolerances(power, inputs))
    yield from raised + plain if _awaits_tolerance(power, inputs) else plain + raised
    for count in inputs.own(Role.CHAINS)[:1]:
        yield through(mul, own(power), count, step=Step.COMBINATION)


def _of_all_chains(powers: list[Fact]) -> Iterator[Route]:
    chains = [fact for fact in powers if Sense.CHAIN in fact.senses and Sense.TOTAL not in fact.senses]
    chains = [fact for fact in chains if fact.unit is chains[0].unit]
    if len(chains) > 1:
        chains.sort(key=lambda fact: fact.position)
        route = through(lambda *terms: physics.total(terms), *map(own, chains), step=Step.COMBINATION)
        route.key, route.draws_on = ("all chains",), frozenset()
        yield route


def _duties(inputs: Inputs) -> list[Route]:
    duties = [
        through(lambda term: 1 / term, route) if route.term.value > 1 and route.facts[0].unit.decibels else route
        for route in inputs.routes(Role.DUTY)
    ]
    duties = [through(lambda term: term / 100, route) if route.term.value > 1 else route for route in duties[:3]]
    if len(duties) == 2:  # the mode's duty, and the share of the time on the air
        duties.append(through(mul, *duties))
    subject = inputs.calculation.subject
    slots = next((int(fact.number) for fact in inputs.facts(Role.SLOTS)), subject.slots)
    if slots:
        duties.append(Route(physics.slot_duty(slots), Basis.IN_SCOPE, ("time slots",)))
    elif not duties and Radio.CELLULAR in subject.radios and subject.words & _SLOTTED:
        duties += [Route(physics.slot_duty(count), Basis.INFERRED, ("time slots", count)) for count in (1, 2, 3, 4)]
    return [route for route in duties if route.term.value < 1]


def _losses(inputs: Inputs) -> list[Route]:
    """A loss is a loss, whichever sign it is printed with."""
    losses = [route for route in inputs.routes(Role.LOSS)[:2] if route.term.value != 1]
    return [through(lambda term: 1 / term, route) if route.term.value < 1 else route for route in losses]


def _is_averaged(route: Route, senses: frozenset[Sense], inputs: Inputs) -> bool:
    """Whether the duty cycle is in a power already, by its label or by the burst power beside it."""
    bursts = inputs.facts(Role.POWER, Role.EIRP, Role.ERP)
    averages = (fact.base * duty.term.value for duty in _duties(inputs) for fact in bursts)
    return Sense.AVERAGED in senses or any(abs(each - route.term.value) < 0.01 * each for each in averages)


def _reduced(route: Route, inputs: Inputs, *, averaged: bool) -> Iterator[Route]:
    """With and without the cable's loss and the duty cycle. Leaving either out errs on the safe side."""
    senses = frozenset().union(*(fact.senses for fact in route.facts))
    radiated = any(fact.role in (Role.EIRP, Role.ERP) for fact in route.facts)
    lossy = [] if radiated else [through(truediv, route, loss, step=Step.COMBINATION) for loss in _losses(inputs)]
    applies = bool(inputs.facts(Role.LOSS)) and Sense.NET not in senses
    for each in lossy + [route] if applies else [route] + lossy:
        timed = [through(mul, each, duty, step=Step.COMBINATION) for duty in _duties(inputs)]
        yield from timed + [each] if averaged and not _is_averaged(route, senses, inputs) else [each] + timed


def _wants_the_average(inputs: Inputs) -> bool:
    target = inputs.target
    if target.role in (Role.POWER, Role.EIRP, Role.ERP):
        return bool(target.senses & {Sense.AVERAGED, Sense.AVERAGE})
    return bool(inputs.facts(Role.DUTY, Role.SLOTS))


def _of_fields(inputs: Inputs) -> Iterator[Route]:
    """The EIRP that a field strength at the test distance implies."""
    for field in inputs.facts(Role.MEASURED_FIELD)[:2]:
        for distance in inputs.routes(Role.TEST_DISTANCE)[:1] or [_TEST_RANGE]:
            route = through(physics.eirp_of_field, own(field), distance)
            yield route
            for tolerance in inputs.own(Role.TOLERANCE)[:1]:
                yield through(mul, route, tolerance)


def _gains(inputs: Inputs) -> list[Route]:
    routes = inputs.routes(Role.GAIN)
    if not inputs.facts(Role.GAIN) and inputs.target.role is not Role.MAX_GAIN:
        routes = [own(fact) for fact in inputs.before(Role.MAX_GAIN)[:1]] + routes  # evaluated at the most it may have
    facts = inputs.facts(Role.GAIN)
    chains = [own(fact) for fact in facts if Sense.CHAIN in fact.senses and fact.unit is facts[0].unit]
    if len(chains) > 1 and not inputs.calculation.running:
        highest = max(chains, key=lambda route: route.term.value)
        routes.append(Route(highest.term, key=("highest gain",)))
        routes.append(through(lambda *g: physics.correlated_gain(g), *chains))
    if inputs.target.unit.decibels and not inputs.calculation.running:
        routes.sort(key=lambda route: not route.facts[0].unit.decibels)
    return routes


def _with_gain(power: Route, inputs: Inputs) -> Iterator[Route]:
    gains = _gains(inputs)
    for gain in gains:
        yield through(mul, power, gain)
    given = inputs.facts(Role.GAIN, Role.MAX_GAIN) or Role.GAIN in inputs.scope.statements.supplied
    if not given and not inputs.scope.tiers(Role.GAIN, inputs.calculation):
        yield through(lambda p, _: p, power, assumption(Term(1), "a gain of 0 dBi, as the report states none"))
    elif gains and not inputs.facts(Role.GAIN) and gains[0].basis is Basis.IN_SCOPE and gains[0].term.value != 1:
        without = power.but("no gain", basis=Basis.INFERRED)
        if gains[0].term.value > 1:
            without.departures += (Departure(gains[0].facts[0], ""),)
            without.declared = (power.declared or power.term) * gains[0].term
        yield without


def _own_conducted(inputs: Inputs) -> Iterator[Route]:
    powers = _in_order(inputs.facts(Role.POWER), inputs)
    all_chains = list(_of_all_chains(powers))
    only_chains = all(Sense.CHAIN in fact.senses for fact in powers)
    yield from all_chains if only_chains else ()
    for power in powers:
        for form in _forms(power, inputs):
            yield _against_tune_up(form, power, powers, inputs)
    yield from () if only_chains else all_chains


def _against_tune_up(route: Route, power: Fact, powers: list[Fact], inputs: Inputs) -> Route:
    """A result from a sample's power passes over the tune-up maximum beside it, which is what the rules ask for."""
    if inputs.calculation.running or Sense.MEASURED not in power.senses or inputs.target.role is Role.POWER:
        return route
    tuned = [fact for fact in powers if Sense.TUNE_UP in fact.senses and Sense.CHAIN not in fact.senses]
    top = max(tuned, key=lambda fact: fact.base, default=None)
    if top and top.base > 1.03 * route.term.value and Sense.AVERAGED not in power.senses:
        route.departures, route.declared = (Departure(top, f"the measured {power.shown}", firm=False),), top.term
    return route


def available(inputs: Inputs) -> Iterator[Route]:
    """The conducted powers, before loss and duty cycle: its own, or else those in scope."""
    if inputs.facts(Role.POWER):
        yield from _own_conducted(inputs)
    elif not inputs.facts(Role.EIRP, Role.ERP, Role.MEASURED_FIELD):
        yield from inputs.scope.routes(Role.POWER, inputs.calculation)


def _from_conducted(inputs: Inputs) -> Iterator[Route]:
    averaged = _wants_the_average(inputs)
    for power in available(inputs):
        for reduced in _reduced(power, inputs, averaged=averaged):
            yield from _with_gain(reduced, inputs)


def _isotropic(route: Route) -> Route:
    return through(lambda erp: erp * physics.DIPOLE_GAIN, route) if route.facts[0].role is Role.ERP else route


def _from_radiated(facts: list[Fact], inputs: Inputs) -> Iterator[Route]:
    averaged = _wants_the_average(inputs)
    for fact in _in_order(facts, inputs):
        for form in _forms(fact, inputs):
            yield from _reduced(_isotropic(form), inputs, averaged=averaged)


def radiated(inputs: Inputs) -> Iterator[Route]:
    """The EIRP to put into a formula. A printed one is nearer to the result than the power behind it."""
    printed = inputs.facts(Role.EIRP, Role.ERP)
    nearest = next(iter(inputs.facts(Role.EIRP, Role.ERP, Role.POWER)), None)
    if not inputs.calculation.running:
        printed.sort(key=lambda fact: (fact.position > inputs.target.position, fact.role is Role.ERP))
    power_first = (
        nearest
        and nearest.role is Role.POWER
        and (inputs.calculation.running or not inputs.before(Role.EIRP, Role.ERP))
    )
    if power_first and (inputs.routes(Role.GAIN) or not printed):
        yield from _from_conducted(inputs)
        yield from _from_radiated(printed, inputs)
    else:
        yield from _from_radiated(printed, inputs)
        yield from _from_conducted(inputs)
    yield from _of_fields(inputs)
    if nearest is None:
        for role in (Role.EIRP, Role.ERP):
            yield from map(_isotropic, inputs.scope.routes(role, inputs.calculation))


def fed(inputs: Inputs) -> Iterator[Route]:
    """The power to put into a formula that takes no gain. Labs may use the EIRP there."""
    averaged = _wants_the_average(inputs)
    nearest = inputs.facts(Role.GREATER_POWER, Role.EIRP, Role.ERP, Role.POWER)
    for fact in nearest[:1]:
        if fact.role is not Role.POWER:
            yield own(fact)
    for power in available(inputs):
        yield from _reduced(power, inputs, averaged=averaged)
    yield from (route.but("radiated") for route in radiated(inputs) if route.basis > Basis.ASSUMED)
    yield from (own(fact) for fact in nearest[1:] if fact.role is Role.ERP)


def _is_a_step(inputs: Inputs) -> bool:
    """Whether the target is worked out, as against declared or measured beside the others."""
    target = inputs.target
    return not target.senses & {Sense.MEASURED, Sense.TARGET} and not has_spread(target)


def _tune_up_maximum(earlier: list[Fact], inputs: Inputs) -> Iterator[Route]:
    target = inputs.target
    named = bool(target.senses & {Sense.TUNE_UP, Sense.MAXIMUM}) and not target.senses & {
        Sense.AVERAGED,
        Sense.TOTAL,
        Sense.PEAK,
    }
    if target.mention.twin and not inputs.calculation.running:
        named = True  # "-2±1(-1)"
    for index, fact in enumerate(earlier):
        said = named and index == 0
        if has_spread(fact) and fact.unit is target.unit:
            yield through(lambda term: term, own(fact), step=Step.TUNE_UP).but(binding=said)
        for raised in _tolerances(fact, inputs):
            between = fact.position < raised.facts[1].position < target.position
            yield raised.but(binding=said and between and _is_alone(fact, inputs))


def _is_alone(fact: Fact, inputs: Inputs) -> bool:
    """In running text, a tolerance belongs to a target only if nothing else could be meant."""
    return not inputs.calculation.running or len(inputs.before(Role.POWER, Role.EIRP, Role.ERP)) == 1


def _power_of_field(inputs: Inputs) -> Iterator[Route]:
    """Where a row has a field and then one power, that power is the field's."""
    target = inputs.target
    nearest = next(iter(inputs.before(Role.POWER, Role.EIRP, Role.ERP, Role.MEASURED_FIELD)), None)
    said = nearest is not None and nearest.role is Role.MEASURED_FIELD and Sense.TUNE_UP not in target.senses
    said = said and (target.mention.computed or not inputs.calculation.running)
    for source in (*_of_fields(inputs), *map(own, inputs.before(Role.EIRP)[:1])):
        gains = inputs.routes(Role.GAIN)[:2]
        for route in (*(through(truediv, source, gain) for gain in gains), source):
            yield through(lambda term: term, route).but(binding=said)


def conducted(inputs: Inputs) -> Iterator[Route]:
    """A power that follows from the powers before it."""
    target = inputs.target
    if not _is_a_step(inputs):
        return
    in_table = not inputs.calculation.running
    earlier = [fact for fact in inputs.before(Role.POWER) if fact.mention.twin is not target.mention][:6]
    converts = any(said for _, said in sources(inputs))
    yield from _tune_up_maximum(earlier, inputs)
    for route in _of_all_chains(earlier):
        yield route.but(binding=in_table and Sense.TOTAL in target.senses)
    for fact in earlier[:2]:
        for form in _forms(fact, inputs):
            for route in _reduced(form, inputs, averaged=Sense.AVERAGED in target.senses):
                if route.step is Step.COMBINATION:
                    yield route.but(binding=_says_how(route, fact, inputs) and not converts)
    if not converts:
        yield from _power_of_field(inputs)


def _says_how(route: Route, source: Fact, inputs: Inputs) -> bool:
    """Whether the target's label calls for this step from this source."""
    added = inputs.target.senses - source.senses
    used = {fact.role for fact in route.facts if fact in inputs.calculation.facts and fact.mention.origin.is_listed}
    averages = Role.DUTY in used or "time slots" in route.key
    return (Sense.AVERAGED in added and averages) or (Sense.TOTAL in added and Role.CHAINS in used)


def _is_declared(inputs: Inputs) -> bool:
    """A radiated power that was measured, or that has its own tolerance, need not be the power plus the gain."""
    target = inputs.target
    if not _is_a_step(inputs) or not inputs.facts(Role.POWER, Role.EIRP, Role.ERP, Role.MEASURED_FIELD):
        return True
    in_a_sentence = target.mention.origin is Origin.TEXT
    return in_a_sentence or (
        Sense.TUNE_UP in target.senses and not any(Sense.TUNE_UP in f.senses for f in inputs.facts(Role.POWER))
    )


def _radiated_steps(inputs: Inputs, printed: list[Fact]) -> Iterator[Route]:
    """The EIRP by the figures that lead up to the target."""
    target = inputs.target
    of_other_kind = [fact for fact in printed if fact.role is not target.role]
    powers = inputs.before(Role.POWER) if inputs.facts(Role.MEASURED_FIELD) else inputs.facts(Role.POWER)
    from_power = [_from_conducted(inputs)] if powers else []
    from_others = [_from_radiated(of_other_kind, inputs), _of_fields(inputs)]
    nearest = next(
        iter(inputs.before(Role.POWER, Role.MEASURED_FIELD, Role.EIRP if target.role is Role.ERP else Role.ERP)), None
    )
    for routes in from_power + from_others if nearest and nearest.role is Role.POWER else from_others + from_power:
        yield from routes


def _radiated(inputs: Inputs, dipole: bool) -> Iterator[Route]:
    target = inputs.target
    printed = inputs.before(Role.EIRP, Role.ERP)
    said = not _is_declared(inputs)
    if any(is_said for _, is_said in sources(inputs)):
        said = False  # it is first of all the conversion of its neighbour
    same = [fact for fact in printed if fact.role is target.role]
    for route in (*_tune_up_maximum(same, inputs), *_averages(same, inputs)):
        yield route.but(binding=said)
    nearest = inputs.before(Role.POWER, Role.EIRP, Role.ERP, Role.MEASURED_FIELD)[:1]
    repeats = bool(same) and (not inputs.calculation.running or nearest[0].role is target.role)
    for route in _radiated_steps(inputs, printed):
        as_eirp = through(lambda term: term, route).but(binding=said and not repeats)
        as_erp = through(lambda term: term / physics.DIPOLE_GAIN, route).but("ERP", binding=said and not repeats)
        if {Sense.EIRP, Sense.ERP} <= target.senses:
            yield from (as_eirp, as_erp)
        else:
            yield as_erp if dipole else as_eirp


def _averages(same: list[Fact], inputs: Inputs) -> Iterator[Route]:
    for fact in same[:1]:
        for duty in _duties(inputs):
            yield through(mul, own(fact), duty, step=Step.COMBINATION).but(binding=_wants_the_average(inputs))


def eirp(inputs: Inputs) -> Iterator[Route]:
    return _radiated(inputs, dipole=False)


def erp(inputs: Inputs) -> Iterator[Route]:
    return _radiated(inputs, dipole=True)


def _unprinted(power: Route, role: Role, inputs: Inputs) -> Iterator[Route]:
    """The EIRP or ERP of a power, where the report does not print it."""
    for gain in _gains(inputs)[:2]:
        eirp = through(mul, power, gain)
        yield eirp if role is Role.EIRP else through(lambda term: term / physics.DIPOLE_GAIN, eirp)


def greater(inputs: Inputs) -> Iterator[Route]:
    """The greater of the conducted and the radiated power."""
    named = Role.EIRP if Sense.EIRP in inputs.target.senses else Role.ERP
    radiated_ones = inputs.facts(named)[:2] or inputs.facts(Role.EIRP, Role.ERP)[:2]
    for power in _in_order(inputs.facts(Role.POWER), inputs)[:3]:
        for other in map(own, radiated_ones) if radiated_ones else _unprinted(own(power), named, inputs):
            yield through(lambda a, b: a.apply("max", b), own(power), other)
