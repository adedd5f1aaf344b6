"""The units that a figure may be in, where the report prints none."""

from __future__ import annotations

from auditor.facts.roles import POWERS, Role
from auditor.normalize import units as u
from auditor.normalize.tokens import PlusMinus
from auditor.normalize.units import Dimension, Unit
from auditor.read.slots import Slot
from auditor.regulations.fcc import SAR_1G, SAR_10G

_USUAL = {
    Role.GAIN: (u.NUMERIC, u.DBI),
    Role.MAX_GAIN: (u.DBI, u.NUMERIC),
    Role.DISTANCE: (u.CM, u.MM, u.METRE),
    Role.SAFE_DISTANCE: (u.CM, u.METRE),
    Role.DENSITY: (u.MW_CM2, u.W_M2),
    Role.FIELD: (u.V_M,),
    Role.LOSS: (u.DB,),
    Role.TOLERANCE: (u.DB,),
}
_LIMITED = (Dimension.DENSITY, Dimension.E_FIELD, Dimension.H_FIELD)


def _of_limit(slot: Slot) -> tuple[Unit, ...]:
    """A limit is in the unit of the result that it stands beside."""
    if slot.first.compared:
        return (slot.first.compared.figure.unit or u.PLAIN,)
    at = slot.first.position
    beside = sorted(slot.neighbours, key=lambda other: (other.first.position > at, abs(other.first.position - at)))
    units = [unit for other in beside for unit in other.units]
    if of_results := [unit for unit in units if unit.dimension in _LIMITED]:
        return (of_results[0], u.PLAIN)
    if all(figure.high in (1, SAR_1G, SAR_10G) for figure in slot.figures):
        return (u.PLAIN,)
    return (*[unit for unit in units if unit.dimension is Dimension.POWER and not unit.decibels][:1], u.MW)


def possible_units(role: Role, slot: Slot) -> tuple[Unit, ...]:
    """Likeliest first."""
    figures = slot.figures
    only_decibels = any(figure.low <= 0 or isinstance(figure, PlusMinus) for figure in figures)
    if role is Role.FREQUENCY:
        return (u.GHZ, u.MHZ) if all(figure.high < 10 for figure in figures) else (u.MHZ,)
    if role is Role.LIMIT:
        return tuple(dict.fromkeys(_of_limit(slot)))
    if role in POWERS:
        return (u.DBM,) if only_decibels else (u.DBM, u.MW, u.WATT)
    if role is Role.GAIN and only_decibels:
        return (u.DBI,)
    return _USUAL.get(role, (u.PLAIN,))
