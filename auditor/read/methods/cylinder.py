"""The cylindrical model of OET Bulletin 65, for the near field of a vertical array: equations 19 and 20."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from auditor.facts.roles import Role, Sense
from auditor.facts.route import Equation, Route, through
from auditor.read.inputs import Inputs
from auditor.read.methods import limits, powers
from auditor.regulations import near_field

_OMNIDIRECTIONAL, _SECTOR = Equation("OET Bulletin 65, eq. 19"), Equation("OET Bulletin 65, eq. 20")


def applies(inputs: Inputs) -> bool:
    return bool(inputs.routes(Role.HEIGHT))


def _spread(inputs: Inputs, others: list[Route]) -> Iterator[Route]:
    """P / (2π·h·x) is the density at the distance x, and the distance at which the density is x.

    Such reports often give the far-field figure as well, so only a label can say that a figure is this model's. The
    sector's equation is not confirmed, and convicts nothing.
    """
    named = Sense.CYLINDER in inputs.senses_around() and not inputs.routes(Role.BEAMWIDTH)
    conducted = (route for route in powers.fed(inputs) if "radiated" not in route.key)
    for power in islice(conducted, 6):
        for height in inputs.routes(Role.HEIGHT)[:2]:
            for other in others:
                route = through(near_field.cylindrical, power, height, other)
                for beamwidth in inputs.routes(Role.BEAMWIDTH)[:2]:
                    sector = through(lambda whole, degrees: whole * (360 / degrees), route, beamwidth)
                    yield replace(sector.but(binding=False), equation=_SECTOR)
                yield replace(route.but(binding=named), equation=_OMNIDIRECTIONAL)


def density(inputs: Inputs) -> Iterator[Route]:
    return _spread(inputs, inputs.distances()[:2])


def safe_distance(inputs: Inputs) -> Iterator[Route]:
    return _spread(inputs, list(islice(limits.density_limits(inputs), 3)))


METHODS = {Role.DENSITY: density, Role.SAFE_DISTANCE: safe_distance}
