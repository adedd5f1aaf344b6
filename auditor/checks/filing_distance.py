"""The manual or the grant allows people closer than the exhibit evaluated.

Needs `--filing`. Also raised where the exhibit is for 20 cm or more and the manual speaks of use on the body. Where a
document gives several distances, as for several antennas, its least is held against the exhibit's least, and its
greatest against the greatest. Anything under 5 mm counts as 5 mm.

Example: an exhibit for 20 cm, and a manual that asks for 10 mm from the body.

Reference: 47 CFR 2.1091(b) and (d)(3); KDB 996369 D04.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, groupby

from auditor.checks.dossier import Compared, Dossier, Row, Witness, carried, conflict, disagreement, line
from auditor.documents import Stated
from auditor.regulations.fcc import MOBILE_DISTANCE
from auditor.regulations.physics import CLOSEST

_RULE = "filing-distance"
_ALLOWED = 1.03
"""20 cm is often given as 8 inches or 7.8."""


def _is_closer(other: Stated, used: Stated) -> bool:
    return max(other.most, CLOSEST) * _ALLOWED < used.least


def _worst(rows: list[tuple[Row, Stated]], cm: float) -> tuple[Row, Stated, float]:
    """The row that would be furthest over its limit at a distance, and by how much."""

    def times(row: Row, used: Stated) -> float:
        if row.evaluated.solves_for_distance:
            return (used.value / cm) ** 2
        return carried(row.evaluated, (cm / used.value) ** row.evaluated.with_distance)

    return max(((row, used, times(row, used)) for row, used in rows), key=lambda each: each[2])


def _of_a_document(witnesses: list[Witness], rows: list[tuple[Row, Stated]]) -> Compared:
    """A safe distance is the least that is needed, so only the greatest of them says anything."""
    kept = [(row, used) for row, used in rows if not row.evaluated.solves_for_distance]
    for pick, among in ((min, kept), (max, kept or rows)):
        witness = pick(witnesses, key=lambda each: each.stated.value)
        if among and _is_closer(witness.stated, nearest := pick((used for _, used in among), key=lambda u: u.value)):
            closer = [(row, used) for row, used in among if used.value >= nearest.value]
            row, used, times = _worst(closer, max(witness.stated.value, CLOSEST))
            message = f"The exhibit is for {used.shown}, but {witness.cited} allows {witness.stated.shown}."
            suspicion = conflict(_RULE, row, used, witness, message, times)
            return Compared(line(witness, used.shown, "conflicts"), row.file, suspicion)
    return Compared(line(witness, max((used for _, used in kept or rows), key=lambda u: u.value).shown, "agrees"))


def _on_the_body(witness: Witness, rows: list[tuple[Row, Stated]]) -> Compared:
    row, used = min(rows, key=lambda each: each[1].value)
    if used.value < MOBILE_DISTANCE and not row.evaluated.solves_for_distance:
        return Compared(line(witness, used.shown, "agrees"))
    message = f'The exhibit is for {used.shown}, but {witness.cited} says "{witness.stated.text}".'
    suspicion = conflict(_RULE, row, used, witness, message)
    return Compared(line(witness, used.shown, "conflicts"), row.file, replace(suspicion, expected=""))


def _differ(one: Witness, other: Witness) -> bool:
    """A manual may ask for more than the grant does."""
    manual, grant = (one, other) if one.kind == "manual" else (other, one)
    return one.kind != other.kind and _is_closer(manual.stated, grant.stated)


def _compared(own: list[Witness], dossier: Dossier) -> Compared:
    """All that one document says."""
    rows = [(row, row.evaluated.distance) for row in dossier.rows_for(own[0]) if row.evaluated.distance]
    if not rows or dossier.has_a_sar_report:
        why = "the filing has a SAR report for closer use" if rows else "the exhibit states no distance"
        return Compared(line(own[0], "", "not compared", why))
    distances = [each for each in own if each.stated.topic == "distance"]
    return _of_a_document(distances, rows) if distances else _on_the_body(own[0], rows)


def check(dossier: Dossier) -> Iterator[Compared]:
    for _, own in groupby(dossier.witnesses("distance", "body use"), key=lambda each: each.file):
        yield _compared(list(own), dossier)
    pairs = combinations(dossier.witnesses("distance"), 2)
    yield from disagreement(_RULE, dossier, (pair for pair in pairs if _differ(*pair)))
