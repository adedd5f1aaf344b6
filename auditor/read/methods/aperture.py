"""The aperture model of OET Bulletin 65, for dishes and panels: equations 11 to 18."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice, product
from operator import mul

from auditor.facts.roles import Basis, Role, Sense
from auditor.facts.route import Equation, Route, through
from auditor.normalize.term import PI, Term
from auditor.read.inputs import Inputs
from auditor.read.lexicon.words import senses_of
from auditor.read.methods import powers
from auditor.read.methods.limits import density_limits
from auditor.regulations import near_field, physics

Routes = Iterator[Route]
_USUAL_EFFICIENCIES = (1, 0.65, 0.6, 0.55, 0.5, 0.7)
"""A study may assume one of these in place of what its gain implies."""
_LINES_TO_A_HEADING = 4


def applies(inputs: Inputs) -> bool:
    return bool(inputs.routes(Role.DIAMETER)) or inputs.target.role is Role.WAVELENGTH


def _by(number: int, formula: Callable[..., Term], *choices: Iterable[Route], quantity: str = "") -> Routes:
    """An equation of the bulletin, on each choice of its inputs."""
    equation = Equation(f"OET Bulletin 65, eq. {number}", quantity)
    for chosen in product(*(list(islice(each, 8)) for each in choices)):
        yield replace(through(formula, *chosen), equation=equation)


def _density(number: int, formula: Callable[..., Term], *choices: Iterable[Route]) -> Routes:
    return _by(number, formula, *choices, quantity="aperture-density")


def _of_frequency(inputs: Inputs) -> Routes:
    """A band's name, such as 14 GHz, stands for any frequency near it."""
    for span in inputs.spans()[:2]:
        route = through(near_field.wavelength, span.low)
        yield replace(route, term=route.term.widened(span.low.term.value / span.high.term.value, 1))


def _wavelengths(inputs: Inputs) -> list[Route]:
    return [*inputs.routes(Role.WAVELENGTH)[:2], *_of_frequency(inputs)]


def _areas(inputs: Inputs, area: Role = Role.AREA, diameter: Role = Role.DIAMETER) -> list[Route]:
    return [*inputs.routes(area)[:2], *(through(near_field.disc, each) for each in inputs.routes(diameter)[:2])]


def _powers(inputs: Inputs) -> Routes:
    return (route for route in powers.fed(inputs) if "radiated" not in route.key)


def _implied_efficiencies(inputs: Inputs) -> Routes:
    gains, diameters = inputs.routes(Role.GAIN)[:2], inputs.routes(Role.DIAMETER)[:1]
    return _by(14, near_field.efficiency, gains, _wavelengths(inputs)[:2], diameters)


def _efficiencies(inputs: Inputs) -> Routes:
    printed = [through(lambda n: n / 100, r) if r.term.value > 1.5 else r for r in inputs.routes(Role.EFFICIENCY)[:2]]
    yield from printed
    if not printed:
        yield from (route.but(basis=Basis.INFERRED) for route in islice(_implied_efficiencies(inputs), 1))
        yield from (Route(Term(each), Basis.INFERRED, ("efficiency", each)) for each in _USUAL_EFFICIENCIES)


def _near_ends(inputs: Inputs) -> Routes:
    return _by(12, near_field.near_field_end, inputs.routes(Role.DIAMETER)[:2], _wavelengths(inputs))


def _far_starts(inputs: Inputs) -> Routes:
    return _by(16, near_field.far_field_start, inputs.routes(Role.DIAMETER)[:2], _wavelengths(inputs))


def _printed_or(role: Role, worked_out: Routes, inputs: Inputs) -> list[Route]:
    return [*inputs.routes(role)[:1], *islice(worked_out, 1)]


def _spread(factor: int, inputs: Inputs, areas: list[Route]) -> Routes:
    routes = _density(11, lambda p, a: near_field.at_surface(p, a, factor), _powers(inputs), areas)
    return (route.but(factor) for route in routes)


def _surface(inputs: Inputs) -> Routes:
    """4P/A, or the 2P/A of the bulletin's first edition."""
    for factor in (4, 2):
        yield from _spread(factor, inputs, _areas(inputs))


def _feed(inputs: Inputs) -> Routes:
    for factor in (4, 2):
        areas = _areas(inputs, Role.FEED_AREA, Role.FEED_DIAMETER)
        yield from _spread(factor, inputs, areas)


def _ground(inputs: Inputs) -> Routes:
    """P/A, or a hundredth of the density at the surface or in the near field."""
    yield from _spread(1, inputs, _areas(inputs))
    yield from _off_axis(inputs)


def _near(inputs: Inputs) -> Routes:
    diameters = inputs.routes(Role.DIAMETER)[:1]
    return _density(13, near_field.on_axis, islice(_powers(inputs), 3), diameters, _efficiencies(inputs))


def _transition(inputs: Inputs) -> Routes:
    """Its highest density is the near field's. It falls off as 1/R, to the far field or to a distance that is named."""
    yield from _near(inputs)
    ends = _printed_or(Role.NEAR_FIELD_END, _near_ends(inputs), inputs)[:1]
    starts = _printed_or(Role.FAR_FIELD_START, _far_starts(inputs), inputs)[:1]
    reaches = [*inputs.routes(Role.DISTANCE)[:2], *starts]
    yield from _density(17, lambda s, end, r: s * end / r.apply("max", end), _near(inputs), ends, reaches)


def _far(inputs: Inputs) -> Routes:
    reaches = [*_printed_or(Role.FAR_FIELD_START, _far_starts(inputs), inputs), *inputs.routes(Role.DISTANCE)[:2]]
    yield from _by(18, physics.power_density, powers.radiated(inputs), reaches)
    eirps = _by(18, mul, islice(_powers(inputs), 1), islice(gain(inputs), 1))
    yield from _by(18, physics.power_density, eirps, reaches[:1])


def _off_axis(inputs: Inputs) -> Routes:
    """20 dB down. A study may use its antenna's own pattern instead, so this only confirms."""
    for region in (_near, _far, _surface):
        for route in islice(region(inputs), 3):
            equation = Equation("OET Bulletin 65, section 2", "aperture-density")
            yield replace(route.but("off axis", binding=False), term=route.term / 100, equation=equation)


_REGIONS: dict[Sense, Callable[[Inputs], Routes]] = {
    Sense.OFF_AXIS: _off_axis, Sense.GROUND: _ground, Sense.FEED: _feed, Sense.TRANSITION: _transition,
    Sense.NEAR_FIELD: _near, Sense.FAR_FIELD: _far, Sense.SURFACE: _surface,
}  # fmt: skip
"""A label that names two, as "off axis in the near field" does, means the first."""


def _region_in(senses: frozenset[Sense]) -> Sense | None:
    return next((region for region in _REGIONS if region in senses), None)


def density(inputs: Inputs) -> Routes:
    """That of the region that its own line names. A heading further up only says which to try first."""
    lead = senses_of(inputs.target.mention.lead)
    if named := _region_in(lead) or _region_in(inputs.senses_around()):
        yield from _REGIONS[named](inputs)
        return
    lines = reversed(inputs.lines_above(_LINES_TO_A_HEADING).split("\n")) if inputs.calculation.running else ()
    above = next(filter(None, (_region_in(senses_of(line)) for line in lines)), None)
    for region in dict.fromkeys(filter(None, (above, *reversed(_REGIONS)))):
        yield from (route.but(region, binding=False) for route in islice(_REGIONS[region](inputs), 8))


def area(inputs: Inputs) -> Routes:
    """A square panel's diameter is taken as its diagonal."""
    diameters = inputs.routes(Role.FEED_DIAMETER if inputs.target.role is Role.FEED_AREA else Role.DIAMETER)[:2]
    yield from _by(11, near_field.disc, diameters)
    yield from (route.but("square") for route in _by(11, lambda diagonal: diagonal**2 / 2, diameters))


def wavelength(inputs: Inputs) -> Routes:
    return (replace(route, equation=Equation("λ = c / f")) for route in _of_frequency(inputs))


def efficiency(inputs: Inputs) -> Routes:
    """One that is assumed need not follow from the gain."""
    target = inputs.target
    assumed = round(target.base / (100 if target.base > 1.5 else 1), 2) * 20 % 1 == 0 or target.figure.digits < 3
    scale = 100 if target.base > 1.5 else 1
    for route in _implied_efficiencies(inputs):
        yield replace(route.but(binding=target.mention.computed or not assumed), term=route.term * scale)


def gain(inputs: Inputs) -> Routes:
    diameters, printed = inputs.routes(Role.DIAMETER)[:1], inputs.routes(Role.EFFICIENCY)
    if printed:
        routes = _by(15, lambda n, d, w: n * (PI * d / w) ** 2, _efficiencies(inputs), diameters, _wavelengths(inputs))
        yield from (route.but(binding=False) for route in routes)


def safe_distance(inputs: Inputs) -> Routes:
    """Where the transition region's density falls to the limit. In the far field it is the usual equation."""
    ends = _printed_or(Role.NEAR_FIELD_END, _near_ends(inputs), inputs)[:1]
    routes = _by(17, lambda s, end, limit: s * end / limit, islice(_near(inputs), 2), ends, density_limits(inputs))
    return (route.but(binding=False) for route in routes)


METHODS = {
    Role.DENSITY: density, Role.AREA: area, Role.FEED_AREA: area, Role.WAVELENGTH: wavelength,
    Role.EFFICIENCY: efficiency, Role.GAIN: gain, Role.NEAR_FIELD_END: _near_ends, Role.FAR_FIELD_START: _far_starts,
    Role.SAFE_DISTANCE: safe_distance,
}  # fmt: skip
