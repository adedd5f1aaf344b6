"""Which power a record holds against its exemption threshold."""

from __future__ import annotations

from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.normalize.units import Dimension

_REACH = 500
"""How far apart in running text a power and its threshold can be, in characters."""


def thresholds(record: Record) -> list[Value]:
    return [value for value in record.own(Role.LIMIT) if value.dimension is Dimension.POWER]


def mark_compared(record: Record) -> None:
    limits = thresholds(record)
    powers = [value for value in record.own(*POWERS) if not value.guessed and "operand" not in value.tags]
    if not limits or not powers:
        return
    if record.prose:
        for limit in limits:
            gaps = {p: limit.quantity.start - p.quantity.start for p in powers if p.quantity.number != limit.quantity.number and abs(p.base / (limit.base or 1) - 1) > 0.002}
            before = [p for p, gap in gaps.items() if 0 < gap < _REACH and (p.label or gap < 40)]
            after = [p for p, gap in gaps.items() if -_REACH < gap < 0 and p.label]
            if near := before[-1:] or [p for p in after if p.unit is limit.unit][-1:] or after[-1:]:
                same = near[0].twin if near[0].twin and near[0].twin.unit is limit.unit else near[0]
                record.compared += [] if same in record.compared else [same]
        return
    if record.own(*RESULTS) and not any("threshold" in limit.tags for limit in limits):
        return  # a radiated-power limit from another rule part, beside an MPE calculation
    for limit in limits:
        alike = [p for p in powers if p.unit is limit.unit] or [p for p in powers if not p.unit.decibels] or powers
        chosen = [p for p in alike if p.role is Role.COMPARED][-1:]
        if not chosen:
            last = {power.role: power for power in alike}
            wanted = Role.EIRP if "eirp" in limit.tags else Role.ERP
            radiated = last.get(wanted) or last.get(Role.EIRP) or last.get(Role.ERP)
            conducted = last.get(Role.POWER)
            radiated_only = limit.tags & {"erp", "eirp"} or (radiated and conducted and radiated.base >= conducted.base)
            chosen = [value for value in (None if radiated and radiated_only else conducted, radiated) if value]
        record.compared += [value for value in chosen if value not in record.compared]
