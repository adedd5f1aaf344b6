"""A passage to blocks: one for each calculation that it works through."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from auditor.facts.fact import Meaning
from auditor.facts.roles import EXPOSURES, POWERS, Origin, Role, Strength
from auditor.facts.subject import Subject
from auditor.read.slots import Block, RowHead, Slot
from auditor.read.subject import radio_named_in, subject_of

Leading = Callable[[Slot], Meaning | None]
_ENDS = (*EXPOSURES, Role.SAFE_DISTANCE)
_BEGINS = (*POWERS, Role.MEASURED_FIELD)


def _is_a_result(slot: Slot, meaning: Meaning) -> bool:
    return meaning.role in _ENDS or (meaning.role is Role.LIMIT and slot.first.compared is not None)


def _begins_anew(slot: Slot, meaning: Meaning, seen: list[tuple[Slot, Meaning]]) -> bool:
    """After a result: a sheet's label is given again, or another power of a kind already given."""
    if slot.twin or meaning.role in (*_ENDS, Role.LIMIT, Role.OPERAND, Role.NO_BEARING):
        return False
    alike = [other for other, known in seen if known.role is meaning.role]
    listed = slot.first.origin is Origin.SHEET
    if listed and any(other.column == slot.column for other in alike):
        return True
    is_new = bool(alike) and all(other.first.figure.text != slot.first.figure.text for other in alike)
    converted = any(other.twin is slot for other in slot.neighbours)
    return is_new and meaning.role in _BEGINS and (listed or converted or meaning.strength >= Strength.FAIR)


def _start_of_its_sentence(slots: list[Slot], at: int, after: int) -> int:
    """The new calculation takes with it the operands and other figures that lead up to its first power."""
    mention = slots[at].first
    while at > after + 1:
        before = slots[at - 1].first
        leads_up = before.origin is Origin.OPERAND or (
            before.origin is Origin.TEXT and before.sentence == mention.sentence
        )
        if not leads_up or before.twin or before.compared:
            break
        at -= 1
    return at


def _runs(slots: list[Slot], leading: Leading) -> Iterator[list[Slot]]:
    start, last_result = 0, -1
    seen: list[tuple[Slot, Meaning]] = []
    for at, slot in enumerate(slots):
        meaning = leading(slot)
        if meaning is None:
            continue
        if last_result >= start and _begins_anew(slot, meaning, seen):
            cut = _start_of_its_sentence(slots, at, last_result)
            yield slots[start:cut]
            start, seen = cut, []
        seen.append((slot, meaning))
        if _is_a_result(slot, meaning):
            last_result = at
    yield slots[start:]


def _or_named_in(text: str, subject: Subject) -> Subject:
    if subject.names_a_radio or len((named := subject_of(text)).radios) != 1:
        return subject
    return Subject(named.radios)


def _head(slots: list[Slot], leading: Leading, title: str, since: int) -> RowHead:
    """A calculation is about the radio that its powers are about, or else the one that its own lines name."""
    powers = [slot for slot in slots if (meaning := leading(slot)) and meaning.role in POWERS]
    results = [slot for slot in slots if (meaning := leading(slot)) and _is_a_result(slot, meaning)]
    text = slots[0].first.figure.source.string[since : (results or slots)[-1].first.figure.end]
    radios = {slot.first.subject.radios for slot in powers}
    subject = powers[-1].first.subject if len(radios) == 1 else Subject()
    if powers or results:
        subject = _or_named_in(text[-600:], subject)
    if subject_of(title).names_a_radio:
        return RowHead(title, subject.within(subject_of(title)))
    return RowHead(radio_named_in(text) if len(subject.radios) == 1 else "", subject)


def episodes(slots: list[Slot], leading: Leading, title: str) -> Iterator[Block]:
    since = 0
    for run in filter(None, _runs(slots, leading)):
        yield Block(run, [_head(run, leading, title, since)], running=True)
        since = run[-1].first.figure.end
