"""A radio that is granted or tested has no row in any exhibit.

Needs `--filing`. A row covers a radio if nothing says that it is another, and it is in the same part of the spectrum:
one row will do for all of 5 GHz Wi-Fi, or for the cellular bands below 1 GHz. It is only a note where part of the
exhibit was not read, or where the filing has a SAR report, since the radio may be assessed there.

Example: a grant for 2402-2480 MHz, and an exhibit with a row for Wi-Fi alone.

Reference: 47 CFR 1.1307(b)(1) and (b)(3)(ii).
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.dossier import (
    Compared,
    Dossier,
    Witness,
    as_a_note,
    conflict,
    line,
    may_be_one_radio,
    name_of,
    span_of,
)
from auditor.documents import Signal

_RULE = "filing-transmitter"
_EDGES = (1, 30, 300, 600, 1000, 2290, 3000, 4900, 5925, 7125, 20_000)
"""MHz. An exhibit may give only the worst band between two of these."""


def _parts(signal: Signal) -> range:
    low, high = span_of(signal)
    return range(bisect_right(_EDGES, low + 0.01), bisect_right(_EDGES, max(high - 0.01, low + 0.01)) + 1)


def _covers(row: Signal, radio: Signal) -> bool:
    return may_be_one_radio(row, radio) and not set(_parts(row)).isdisjoint(_parts(radio))


def _radios(witnesses: list[Witness]) -> Iterator[Witness]:
    """One for each radio and part of the spectrum, over the whole span that the documents give it. Grants first."""
    groups: list[list[Witness]] = []
    for witness in sorted(witnesses, key=lambda each: each.kind != "grant"):
        signal = witness.stated.signal
        same = (each for each in groups if each[0].regimes[:1] == witness.regimes[:1])
        group = next((each for each in same if _covers(each[0].stated.signal, signal)), None)
        if group is None:
            groups.append(group := [])
        group.append(witness)
    for group in groups:
        signals = [each.stated.signal for each in group]
        radios = min((each.radios for each in signals if each.radios), key=len, default=())
        whole = Signal(radios, min(each.low for each in signals), max(each.high for each in signals))
        yield replace(group[0], stated=replace(group[0].stated, signal=whole))


def _compared(witness: Witness, dossier: Dossier) -> Compared:
    signal, rows = witness.stated.signal, dossier.rows_for(witness)
    if not rows:
        return Compared(line(witness, "", "not compared", "no exhibit is under the same rules"))
    covering = [row.evaluated for row in rows if _covers(row.evaluated.signal, signal)]
    if named := [each for each in covering if each.signal.high or each.signal.radios]:
        return Compared(line(witness, named[0].label or name_of(named[0].signal), "agrees"))
    if covering:
        return Compared(line(witness, "", "not compared", "the exhibit does not say which radio its rows are for"))
    message = f"No exhibit has a row for the transmitter at {name_of(signal)}, which {witness.cited} lists."
    suspicion = replace(conflict(_RULE, rows[0], None, witness, message), stated=witness.stated.shown)
    if dossier.has_a_sar_report:
        why = "It may be assessed in the SAR report."
    elif not dossier.is_wholly_read:
        why = "It may be in a part of the exhibit that was not read."
    else:
        return Compared(line(witness, "no row", "conflicts"), rows[0].file, suspicion)
    return Compared(line(witness, "no row", "not compared", why), rows[0].file, as_a_note(suspicion, why))


def check(dossier: Dossier) -> Iterator[Compared]:
    return (_compared(witness, dossier) for witness in _radios(dossier.witnesses("transmitter")))
