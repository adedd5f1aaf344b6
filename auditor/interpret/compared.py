"""Which power a record holds against its exemption threshold."""

from __future__ import annotations

import re

from auditor.extract.page import Page
from auditor.interpret.claims import EXEMPTION, SAR_PROCEDURE
from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.interpret.sift import SHORT
from auditor.normalize.units import DBM, Dimension

_REACH = 500
"""How far apart in running text a power and its threshold can be, in characters."""


def _in_prose(limit: Value, powers: list[Value]) -> list[Value]:
    """The last power before the threshold or, where the threshold comes first, the last after it."""
    others = [p for p in powers if p.number != limit.number and abs(p.base / (limit.base or 1) - 1) > 0.002]
    gaps = {power: limit.quantity.start - power.quantity.start for power in others}
    before = [power for power, gap in gaps.items() if 0 < gap < _REACH and (power.label or gap < 40)]
    after = [power for power, gap in gaps.items() if -_REACH < gap < 0 and power.label]
    if before and all("listed" in v.tags for v in (limit, *before)) and not re.search("[<≤]", limit.label):
        return _in_a_row(limit, before)  # the order of a sheet's lines says nothing
    near = before[-1:] or [power for power in after if power.unit is limit.unit][-1:] or after[-1:]
    return [power.twin if power.twin and power.twin.unit is limit.unit else power for power in near]


def _in_a_row(limit: Value, powers: list[Value]) -> list[Value]:
    """The column that says so, or else the radiated power, and the conducted one too where it is the greater."""
    alike = [p for p in powers if p.unit is limit.unit] or [p for p in powers if not p.unit.decibels] or powers
    alike = [power for power in alike if power.tags & {"power", "erp", "eirp", "greater", "result"}] or alike
    last = {power.role: power for power in alike}
    if Role.COMPARED in last:
        return [last[Role.COMPARED]]
    radiated = last.get(Role.EIRP if "eirp" in limit.tags else Role.ERP) or last.get(Role.EIRP) or last.get(Role.ERP)
    conducted = last.get(Role.POWER)
    if radiated and (limit.tags & {"erp", "eirp"} or not conducted or radiated.base >= conducted.base):
        return [radiated]
    return [power for power in (conducted, radiated) if power]


def _caps_emissions(limit: Value) -> bool:
    """Whether it is the round figure at which a radio rule caps the output, such as 30 dBm or 4 W."""
    dbm = DBM.from_base(limit.base)
    return (
        "threshold" not in limit.tags
        and dbm > 16.9
        and abs(dbm - round(dbm)) < 0.04
        and (limit.unit.decibels > 0 or dbm > 29)
    )


def _mark(record: Record) -> None:
    limits = [v for v in record.own(Role.LIMIT) if v.dimension is Dimension.POWER and not _caps_emissions(v)]
    powers = [value for value in record.own(*POWERS) if not value.guessed and "operand" not in value.tags]
    if not record.prose and record.own(*RESULTS) and not any("threshold" in limit.tags for limit in limits):
        return  # a radiated-power limit from another rule part, beside an MPE calculation
    chosen = [power for limit in limits for power in (_in_prose if record.prose else _in_a_row)(limit, powers)]
    record.compared = list(dict.fromkeys(chosen))


def mark_compared_powers(records: list[Record], pages: list[Page]) -> None:
    """Only where an exemption is claimed: an emission report also holds powers against limits."""
    exempting = {page.number for page in pages if page.blocks and EXEMPTION.search(page.text)}
    for record in records if exempting else ():
        if len(pages) <= SHORT or exempting & {record.page, record.page - 1}:
            _mark(record)
    if any(record.compared or any("tentative" not in v.tags for v in record.own(*RESULTS)) for record in records):
        return
    # An exhibit may state a power and a table of thresholds, and leave the comparison to the reader.
    excluding = {n for n in exempting if SAR_PROCEDURE.search(pages[n - 1].text) and "W/kg" not in pages[n - 1].text}
    for record in reversed(records):
        powers = [v for v in record.own(*POWERS) if v.tags >= {"listed", "power"} and v.quantity.page in excluding]
        if powers and record.prose:
            record.compared = powers[-1:]
            return
