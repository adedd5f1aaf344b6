"""The available power, the ERP and the EIRP of a source, given whichever of them the report holds against a limit."""

from __future__ import annotations

from operator import mul, truediv

from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Origin, Role, Sense
from auditor.facts.route import Route, own, through
from auditor.read.inputs import Inputs
from auditor.regulations.model import Bounded
from auditor.regulations.physics import DIPOLE_GAIN

_QUANTITIES = {Role.POWER: Bounded.POWER, Role.ERP: Bounded.ERP, Role.EIRP: Bounded.EIRP}


def _is_comparable(power: Fact, compared: Fact) -> bool:
    """Whether it could have been compared instead. A peak or a sample's reading is not the time-averaged maximum."""
    if power.basis is not Basis.PRINTED or power.mention.origin is Origin.OPERAND:
        return False
    return not (power.senses - compared.senses) & {Sense.PEAK, Sense.MEASURED}


def _printed(role: Role, inputs: Inputs) -> Route | None:
    """With a duty cycle, another of its powers may or may not be averaged."""
    compared, row = inputs.target, inputs.calculation
    if any(duty.term.value < 1 for duty in inputs.routes(Role.DUTY)) or row.subject.slots:
        return None
    facts = [fact for fact in row.own(role) if _is_comparable(fact, compared)]
    greatest = max(facts, key=lambda fact: (round(fact.base, 1), fact.unit is compared.unit), default=None)
    return own(greatest) if greatest else None


def _may_be_radiated(inputs: Inputs) -> bool:
    """A power that is not called radiated may still be, if the report has a field or a radiated power like it."""
    rows, base = inputs.scope.calculations[:400], inputs.target.base
    alike = (abs(fact.base - base) <= 0.03 * abs(base) for row in rows for fact in row.own(Role.EIRP, Role.ERP))
    return any(alike) or any(row.own(Role.MEASURED_FIELD) for row in rows)


def _gain(inputs: Inputs) -> Route | None:
    """A cable between the two would make the gain an upper bound only."""
    first = next(iter(inputs.routes(Role.GAIN)), None)
    return first if first and first.basis >= Basis.IN_SCOPE and not inputs.routes(Role.LOSS) else None


def _derived(inputs: Inputs) -> dict[Bounded, Route]:
    """From the compared figure itself, so that any duty cycle in it is kept."""
    compared, gain = own(inputs.target), _gain(inputs)
    if inputs.target.role is Role.POWER:
        if gain is None or _may_be_radiated(inputs):
            return {}
        eirp = through(mul, compared, gain)
    else:
        eirp = through(lambda erp: erp * DIPOLE_GAIN, compared) if inputs.target.role is Role.ERP else compared
    found = {Bounded.EIRP: eirp, Bounded.ERP: through(lambda term: term / DIPOLE_GAIN, eirp)}
    return found | {Bounded.POWER: through(truediv, eirp, gain)} if gain else found


def powers_of(inputs: Inputs) -> dict[Bounded, Route]:
    """What is printed comes before what is derived. "The greater of" is checked as a figure, and needs none."""
    compared = inputs.target
    if compared.role not in _QUANTITIES or compared.basis is not Basis.PRINTED:
        return {}
    printed = {quantity: route for role, quantity in _QUANTITIES.items() if (route := _printed(role, inputs))}
    radiated = (route.term.value for quantity, route in printed.items() if quantity is not Bounded.POWER)
    if compared.role is Role.POWER and compared.base in radiated:  # whatever it is called, it is that one
        return printed
    return _derived(inputs) | printed | {_QUANTITIES[compared.role]: own(compared)}
