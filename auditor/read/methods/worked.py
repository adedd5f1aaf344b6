"""The arithmetic that a report prints for a figure, with each operand traced to the figure that it quotes."""

from __future__ import annotations

from collections.abc import Iterator

from auditor.facts.calculation import Addend
from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, POWERS, Origin, Role
from auditor.facts.route import Route, Step
from auditor.normalize import shapes
from auditor.normalize import units as u
from auditor.normalize.term import PI, Term
from auditor.normalize.tokens import Figure
from auditor.normalize.units import Dimension, Unit
from auditor.read.inputs import Inputs

_OTHER_UNITS = {
    Dimension.POWER: (u.MW, u.WATT),
    Dimension.LENGTH: (u.CM, u.METRE),
    Dimension.DENSITY: (u.MW_CM2, u.W_M2),
}
_SYSTEMS = ((u.MW, u.CM, u.MW_CM2), (u.WATT, u.METRE, u.W_M2))
_NEVER_QUOTED = (Role.OPERAND, Role.NO_BEARING, Role.CHANNEL, Role.CHAINS, Role.SLOTS)


def _quoted_by(operand: Fact, inputs: Inputs, roles: tuple[Role, ...] = ()) -> Fact | None:
    """The nearest earlier figure that is printed just so. A figure of one digit could be anything."""
    if operand.figure.whole and operand.number < 5:
        return None
    here = inputs.calculation.order, operand.position
    for entry in reversed(inputs.scope.printed.get(operand.number, [])):
        fact = entry.fact
        wanted = fact.role in roles if roles else fact.role not in _NEVER_QUOTED
        same_unit = operand.figure.unit in (None, fact.unit)
        if (
            wanted
            and same_unit
            and fact.mention.origin is not Origin.OPERAND
            and (entry.calculation.order, fact.position) < here
        ):
            return fact
    return None


def _rounded_from(operand: Fact, inputs: Inputs) -> Fact | None:
    """A result or a ratio that the operand gives to fewer places, or to more."""
    for row in inputs.scope.calculations:
        for fact in row.own(*EXPOSURES, Role.RATIO):
            if abs(fact.number - operand.number) < max(fact.figure.step, operand.figure.step) * 0.51:
                return fact
    return None


def _operands(inputs: Inputs) -> dict[Figure, Fact]:
    return {fact.figure: fact for fact in inputs.calculation.facts if fact.mention.origin is Origin.OPERAND}


def addends_of(inputs: Inputs) -> list[Addend]:
    operands = _operands(inputs)
    found = []
    for term in shapes.addends(inputs.target.mention.worked[0]):
        facts = [operands[figure] for figure in term.sources() if figure in operands]
        if facts:
            source = _quoted_by(facts[0], inputs, (Role.RATIO, *EXPOSURES, *POWERS)) or _rounded_from(facts[0], inputs)
            found.append(Addend(facts[0], facts[1] if len(facts) == 2 else None, source))
    return found


def _traced(term: Term, inputs: Inputs) -> Term:
    operands = _operands(inputs)
    roles = (Role.RATIO, *EXPOSURES, *POWERS, Role.LIMIT) if inputs.target.role is Role.SUM else ()

    def leaf(figure: Figure) -> Term | None:
        operand = operands.get(figure)
        if operand is None:
            return Term(figure.high, label=figure.text)
        half = 0 if figure.whole else figure.step / 2
        traced = Term(figure.high, figure.high - half, figure.high + half, figure.text)
        traced.source = _quoted_by(operand, inputs, roles) or operand
        return traced

    return term.with_leaves(leaf)


def _is_worked_in(unit: Unit, term: Term, inputs: Inputs) -> bool:
    """Whether an operand is one of the report's figures in this unit's system. Else a factor of ten is a slip."""
    system = next(each for each in _SYSTEMS if unit in each)
    known = [route.facts[0] for role in (*POWERS, Role.DISTANCE) for route in inputs.routes(role)]
    numbers = [each.from_base(fact.base) for fact in known for each in system if each.dimension is fact.dimension]
    return any(
        figure.unit in system or any(abs(figure.high - number) < 0.02 * number for number in numbers)
        for figure in term.sources()
    )


def _units(inputs: Inputs, term: Term) -> list[Unit]:
    """What the arithmetic comes out in: the result's unit, or another that the lab then converted in its head."""
    unit = inputs.target.unit
    in_decibels = [figure.unit for figure in term.sources() if figure.unit and figure.unit.decibels]
    if unit.dimension is Dimension.POWER and not unit.decibels and in_decibels and term.op in "+-":
        return [u.DBM]
    if unit is u.PERCENT:
        return [unit, u.PLAIN]
    others = () if unit.decibels else _OTHER_UNITS.get(unit.dimension, ())
    return [unit, *(other for other in others if other is not unit and _is_worked_in(other, term, inputs))]


def _is_whole(term: Term, target: Fact) -> bool:
    """Whether no glyph can be missing. π, a root sign and a raised 2 are often lost on the way from the page."""
    match target.role:
        case Role.DENSITY:
            return shapes.has_circle(term) and shapes.has_square(term)
        case Role.SAFE_DISTANCE | Role.FIELD | Role.SAR_VALUE:
            return shapes.has_root(term)
        case Role.LIMIT:
            return shapes.has_root(term) or shapes.has_square(term) or target.dimension is Dimension.DENSITY
    return all(part.op in ("", "+", "-") for part in shapes.parts(term)) or target.role in (Role.SUM, Role.RATIO)


def _with_lost_glyphs(term: Term) -> Term | None:
    """A density's divisor with its π or its raised 2 put back."""
    _, below = shapes.factors(term)
    if not below or shapes.has_square(term) == shapes.has_circle(term):
        return None
    if shapes.has_square(term):
        return term / PI if any(part.value == 4 for part in below) else None
    distances = [part for part in below if not part.args and part.value != 4 and not shapes.has_circle(part)]
    return term / distances[0] if len(distances) == 1 else None


def routes(inputs: Inputs) -> Iterator[Route]:
    for reading, term in enumerate(inputs.target.mention.worked):
        traced = _traced(term, inputs)
        for index, unit in enumerate(_units(inputs, term)):
            binding = reading == index == 0 and _is_whole(term, inputs.target)
            yield Route(traced.convert("to-base", unit), key=(reading, index), step=Step.WORKED, binding=binding)
        if inputs.target.role is Role.DENSITY and (whole := _with_lost_glyphs(traced)):
            yield Route(
                whole.convert("to-base", inputs.target.unit), key=(reading, "²"), step=Step.WORKED, binding=False
            )
