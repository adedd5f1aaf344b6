"""The figures of a passage, gathered into one record for each calculation."""

from __future__ import annotations

import re
from dataclasses import dataclass

from auditor.extract.page import Line
from auditor.interpret.cells import verdict_in
from auditor.interpret.model import POWERS, RESULTS, Record, Role, Value
from auditor.interpret.subject import subject_of
from auditor.normalize.text import Text, Word
from auditor.normalize.units import Dimension
from auditor.results import Place

_INPUTS = (*POWERS, Role.GAIN, Role.FREQUENCY, Role.MEASURED_FIELD)
_NUMBERED = re.compile(r"(?:\d{1,2}(?:[.-]\d{1,2}){0,3}\.?|[A-Z]\.\d?|\(?[a-z\d]\))\s+[A-Za-z\d]")


@dataclass(slots=True)
class Passage:
    """The lines between two tables."""

    text: Text
    starts: list[int]
    """Where each line begins in `text`."""
    lines: list[Line]
    orders: list[int]


def passage_of(lines: list[tuple[int, Line]], blanked: set[Word]) -> Passage:
    """A sentence that merely wraps is joined with a space, so that a newline means a real break.

    The `blanked` words, which another reader has dealt with, give way to spaces.
    """
    text = Text.join("\n", [line.text for _, line in lines])
    strings = [line.text.string for _, line in lines]
    parts, starts, at = [], [], 0
    for string, following in zip(strings, [*strings[1:], ""], strict=True):
        unfinished = re.search(r"(?:[=+×,(]|\b(?:of|the|is|a|at|and|to|by|with))$", string)
        unfinished = unfinished or (
            string.count("(") > string.count(")") and following.count(")") > following.count("(")
        )
        flowing = len(string) > 38 and "\t" not in string and not string.endswith((".", ":"))
        wraps = unfinished or (
            flowing
            and (
                re.match(r"[a-z]|[-+(]?[\d.]+ ?[A-Za-z/]", following)
                and not _is_heading(following)
                or string[-1].islower()
                and len(string) > 62
                and not re.search(r"[:=]", string + following[:50])
            )
        )
        parts.append(string + (" " if wraps and "\t" not in following else "\n"))
        starts.append(at)
        at += len(string) + 1
    glyphs = list("".join(parts))
    for word, start in zip(text.words, text.starts, strict=True) if blanked else ():
        if word in blanked:
            glyphs[start : start + len(word.text)] = ";".ljust(len(word.text))
    text.string = "".join(glyphs)
    return Passage(text, starts, [line for _, line in lines], [order for order, _ in lines])


def _is_heading(line: str) -> bool:
    words = line.split()
    if (
        len(words) > 9
        or re.search(r"=|[:\t] ?\S|\d ?(?:dB|m?W|cm)", line[4:])
        or re.search(r"(?i)freq\D*\d", line)
        or line.endswith((".", ","))
    ):
        return False
    subject = subject_of(line)
    return bool(_NUMBERED.match(line) or subject.radios or subject.ranges)


def ends_a_calculation(value: Value) -> bool:
    return value.role in RESULTS or (value.role is Role.LIMIT and value.dimension is Dimension.POWER)


def prose_records(passage: Passage, values: list[Value], openings: set[Line]) -> list[Record]:
    """A record ends where, after a result, a heading comes, a sheet opens or an input is given anew."""
    records: list[Record] = []
    groups: list[list[Value]] = [[]]
    headings = [""]
    index, heading, fresh, opened = 0, "", False, False
    for value in values:
        while index < len(passage.starts) and passage.starts[index] <= value.quantity.start:
            line = passage.lines[index].text.string
            if _is_heading(line):
                heading, fresh = " ".join(line.split()), True
            opened = opened or passage.lines[index] in openings
            index += 1
        value.order = passage.orders[index - 1]
        current = groups[-1]
        powered = next((i for i, v in enumerate(current) if v.role in POWERS), len(current))
        finished = any(v.role in RESULTS and "tentative" not in v.tags for v in current) or any(
            map(ends_a_calculation, current[powered:])
        )
        repeated = (
            value.role in _INPUTS
            and not value.twin
            and (value.role is Role.FREQUENCY or any(v.role is value.role for v in current))
        )
        trailing = (
            current
            and value.role is Role.FREQUENCY
            and re.search(r"(?:\bat|@|\bto|\bfrom|\bfor|\bin)\s*$", value.label)
            and current[-1].order == value.order
        )
        trailing = trailing or (
            value.role is Role.FREQUENCY
            and ("operand" in value.tags or "limit" in value.tags and not any(v.role is value.role for v in current))
        )
        named = fresh and bool(subject_of(heading).radios or subject_of(heading).ranges)
        if current and (
            (finished and (fresh or ((repeated or (opened and value.role in _INPUTS)) and not trailing)))
            or named
            or len(current) > 60
        ):
            groups.append([])
            headings.append("")
        headings[-1] = heading if not finished or len(groups[-1]) == 0 else headings[-1]
        if not (value.subject.radios or value.subject.ranges):
            value.subject = subject_of(heading)
        if (
            value.role is Role.DENSITY
            and value.quantity.digits > 2
            and not value.worked
            and any(v.role is Role.LIMIT and v.number == value.number for v in current)
        ):
            value.role = Role.LIMIT  # the limit again, on its way into a formula
        groups[-1].append(value)
        fresh = opened = False
    for group, title in zip(groups, headings, strict=True):
        if group:
            result = next((value for value in group if ends_a_calculation(value)), group[-1])
            about = subject_of(title) if title else result.subject
            record = Record(title or result.label[-60:], group, "prose", result.order, about, prose=True)
            record.verdict = _verdict(passage, group)
            records.append(record)
    return records


def _verdict(passage: Passage, group: list[Value]) -> tuple[bool, str, Place] | None:
    """The "Result: Pass" line of a sheet."""
    last = max((value.order for value in group if value.role in RESULTS), default=None)
    for order, line in zip(passage.orders, passage.lines, strict=True) if last is not None else ():
        if (
            last is not None
            and last <= order <= last + 4
            and (found := re.search(r"(?i)(?:result|verdict)\W+(\w+)\W*$", line.text.string))
        ):
            if (passes := verdict_in(found[1])) is not None:
                return passes, found[1], line.text.place(*found.span(1))
    return None
