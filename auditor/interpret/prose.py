"""The figures of a passage, gathered into one record for each calculation."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass
from itertools import accumulate

from auditor.extract.page import Line
from auditor.interpret.cells import verdict_in
from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.interpret.subject import subject_of
from auditor.normalize.text import Text, Word
from auditor.normalize.units import Dimension
from auditor.results import Place

_INPUTS = (*POWERS, Role.GAIN, Role.FREQUENCY, Role.MEASURED_FIELD)
_MOST_VALUES = 60
_NUMBERED = re.compile(r"(?:\d{1,2}(?:[.-]\d{1,2}){0,3}\.?|[A-Z]\.\d?|\(?[a-z\d]\))\s+[A-Za-z\d]")


@dataclass(slots=True)
class Passage:
    """The lines between two tables."""

    text: Text
    starts: list[int]
    """Where each line begins in `text`."""
    lines: list[Line]
    orders: list[int]


def _is_heading(line: str) -> bool:
    states_a_value = re.search(r"=|[:\t] ?\S|\d ?(?:dB|m?W|cm)", line[4:]) or re.search(r"(?i)freq\D*\d", line)
    if len(line.split()) > 9 or states_a_value or line.endswith((".", ",")):
        return False
    return bool(_NUMBERED.match(line)) or subject_of(line).names_a_radio


def _wraps(line: str, following: str) -> bool:
    if "\t" in following:
        return False
    open_bracket = line.count("(") > line.count(")") and following.count(")") > following.count("(")
    if open_bracket or re.search(r"(?:[=+×,(]|\b(?:of|the|is|a|at|and|to|by|with))$", line[-6:]):
        return True
    if len(line) <= 38 or "\t" in line or line.endswith((".", ":")) or re.match(r"\([^=]{3,40}=", following):
        return False
    if re.match(r"[a-z]|[-+(]?[\d.]+ ?[A-Za-z/]", following) and not _is_heading(following):
        return True
    return line[-1].islower() and len(line) > 62 and not re.search(r"[:=]", line + following[:50])


def passage_of(lines: list[tuple[int, Line]], blanked: set[Word]) -> Passage:
    """A sentence that merely wraps is joined with a space, so that a newline means a real break.

    The `blanked` words, which another reader has dealt with, give way to a break.
    """
    text = Text.join("\n", [line.text for _, line in lines])
    strings = [line.text.string for _, line in lines]
    parts = [a + (" " if _wraps(a, b) else "\n") for a, b in zip(strings, [*strings[1:], ""], strict=True)]
    glyphs = list("".join(parts))
    for word, start in zip(text.words, text.starts, strict=True) if blanked else ():
        if word in blanked:
            glyphs[start : start + len(word.text)] = ";".ljust(len(word.text))
    text.string = "".join(glyphs)
    starts = [0, *accumulate(len(part) for part in parts[:-1])]
    return Passage(text, starts, [line for _, line in lines], [order for order, _ in lines])


def _is_outcome(value: Value) -> bool:
    return value.role in RESULTS or (value.role is Role.LIMIT and value.dimension is Dimension.POWER)


def _is_finished(values: list[Value]) -> bool:
    """Whether a result has come, or a threshold after a power."""
    powered = next((i for i, value in enumerate(values) if value.role in POWERS), len(values))
    return any(v.role in RESULTS and "tentative" not in v.tags for v in values) or any(
        map(_is_outcome, values[powered:])
    )


def _starts_anew(value: Value, values: list[Value], sheet_opened: bool) -> bool:
    """Whether an input that follows a result belongs to the next calculation."""
    given = any(other.role is value.role for other in values)
    if value.role is not Role.FREQUENCY:
        return value.role in _INPUTS and (sheet_opened or (given and not value.twin))
    afterthought = values[-1].order == value.order and re.search(r"(?:@|\b(?:at|to|from|for|in))\s*$", value.label)
    return not (afterthought or "operand" in value.tags or ("limit" in value.tags and not given))


def prose_records(passage: Passage, values: list[Value], openings: set[Line]) -> list[Record]:
    """A record ends where, after a result, a heading comes, a sheet opens or an input is given anew."""
    groups: list[tuple[str, list[Value]]] = []
    index, heading = 0, ""
    for value in values:
        passed = passage.lines[index : (index := bisect_left(passage.starts, value.quantity.start + 1))]
        headings = [line.text.string for line in passed if _is_heading(line.text.string)]
        heading = " ".join(headings[-1].split()) if headings else heading
        value.order = passage.orders[index - 1]
        value.subject = value.subject if value.subject.names_a_radio else subject_of(heading)
        current = groups[-1][1] if groups else []
        restated = any(other.role is Role.LIMIT and other.number == value.number for other in current)
        if value.role is Role.DENSITY and restated and value.quantity.digits > 2 and not value.worked:
            value.role = Role.LIMIT  # on its way into a formula
        if _is_finished(current):
            ends = bool(headings) or _starts_anew(value, current, not openings.isdisjoint(passed))
        else:
            ends = bool(headings) and subject_of(heading).names_a_radio
        if ends or not current or len(current) > _MOST_VALUES:
            groups.append((heading, [value]))
        else:
            groups[-1] = (heading, [*current, value])
    return [_record(passage, title, group) for title, group in groups]


def _record(passage: Passage, title: str, values: list[Value]) -> Record:
    result = next((value for value in values if _is_outcome(value)), values[-1])
    label = title or " ".join(result.label.split()[-8:])
    subject = subject_of(title) if title else result.subject
    return Record(label, values, "prose", result.order, subject, prose=True, verdict=_verdict(passage, values))


def _verdict(passage: Passage, values: list[Value]) -> tuple[bool, str, Place] | None:
    """The "Result: Pass" line of a sheet."""
    orders = [value.order for value in values if value.role in RESULTS]
    at = bisect_left(passage.orders, max(orders)) if orders else len(passage.lines)
    for line in passage.lines[at : at + 5]:
        found = re.search(r"(?i)(?:result|verdict)\W+(\w+)\W*$", line.text.string[-60:])
        if found and (passes := verdict_in(found[1])) is not None:
            return passes, found[1], line.text.place(line.text.string.rindex(found[1]))
    return None
