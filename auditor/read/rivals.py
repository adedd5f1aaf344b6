"""When the chooser may try a rival meaning for a slot, and how much evidence that rival needs."""

from __future__ import annotations

from auditor.facts.agreement import PROOF
from auditor.facts.fact import Meaning
from auditor.facts.roles import POWERS, RESULTS, Role, Strength
from auditor.normalize.units import Dimension
from auditor.read.chosen import Chosen
from auditor.read.slots import Slot
from auditor.read.support import Support

DERIVED = (*RESULTS, Role.EIRP, Role.ERP, Role.GREATER_POWER, Role.LIMIT, Role.RATIO, Role.MAX_GAIN, Role.MARGIN)


def is_borne_out(rival: Meaning, slot: Slot, support: Support) -> bool:
    """A role that no word or unit suggests would make wrong figures of the rows that miss. It needs more evidence."""
    if rival.strength is Strength.FAINT and slot in support.partly and not slot.units:
        return support.weights[slot] >= 2 * PROOF
    return support.fits(slot)


def may_replace(rival: Meaning, current: Meaning, slot: Slot, support: Support) -> bool:
    """Another unit for an input is tried only while the results are unexplained."""
    if rival.role is current.role:
        return rival.unit is not current.unit and (rival.role in DERIVED or not support.complete)
    return _may_overrule(rival, current, slot, support)


def _may_be_a_threshold(rival: Meaning, slot: Slot) -> bool:
    """RSS-102 calls its threshold an "output power level", and a table prints it after the powers that it bounds."""
    powers = [each for each in slot.neighbours if each.units and each.units[-1].dimension is Dimension.POWER]
    return rival.role is Role.LIMIT and len(powers) > 1 and slot is powers[-1]


def _is_overruled_only_if_wrong(rival: Meaning, current: Meaning, slot: Slot) -> bool:
    return (current.role in POWERS and not _may_be_a_threshold(rival, slot)) or not slot.units


def _may_overrule(rival: Meaning, current: Meaning, slot: Slot, support: Support) -> bool:
    """A name stands. In running text any power would fit some relation, so only an unnamed one may prove an EIRP."""
    if current.strength >= Strength.STRONG or current.role is Role.NO_BEARING:
        return False
    if current.unit.dimension in (Dimension.POWER, Dimension.GAIN) and not slot.in_table:
        return current.strength is Strength.WEAK and rival.role is Role.EIRP
    if current.role is Role.GAIN and sum(current.unit in other.units for other in slot.neighbours) < 2:
        return False  # a table's only gain is the antenna's
    if (
        _is_overruled_only_if_wrong(rival, current, slot)
        and current.strength is Strength.FAIR
        and slot not in support.unexplained
    ):
        return False
    return rival.role in DERIVED or rival.strength >= Strength.WEAK or current.strength is Strength.WEAK


def leaves_no_result(rival: Meaning, slot: Slot, chosen: Chosen) -> bool:
    """A wrong result may well equal its limit. That makes it no second limit, where it is the only result."""
    others = [each for other, each in chosen.meanings.items() if each and other is not slot]
    has_a_limit = any(each.role is Role.LIMIT and each.unit is rival.unit for each in others)
    return rival.role is Role.LIMIT and has_a_limit and not any(each.role in RESULTS for each in others)


def is_one_guess_too_many(rival: Meaning, chosen: Chosen) -> bool:
    """Where the columns are already a guess, no power or gain may be guessed as well."""
    return chosen.block.salvaged and rival.strength is Strength.FAINT and rival.role in (Role.GAIN, Role.POWER)


def cost(rival: Meaning, current: Meaning | None, support: Support) -> float:
    """The evidence that a rival needs. Any will do where the cues like it as well, and little for a limit beside a
    result that is borne out, since a limit has few digits to agree in."""
    if current and rival.strength >= current.strength:
        return 0.01
    return PROOF / 2 if rival.role is Role.LIMIT and support.has_a_result else PROOF
