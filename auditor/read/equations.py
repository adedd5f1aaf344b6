"""Chains of equals signs in running text: the arithmetic behind a figure, and the name at the head of its chain."""

from __future__ import annotations

import re
from dataclasses import dataclass

from auditor.normalize.expression import expression_before, printed_number
from auditor.normalize.numbers import NUMBER, Commas, parse_number
from auditor.normalize.term import Term
from auditor.normalize.text import Text
from auditor.normalize.tokens import Figure, Number
from auditor.normalize.units import UNIT, unit_named

_EQUALS_BEFORE = re.compile(r"(?<![<>])[=≈]\s{0,4}$")
_TRAILING_UNIT = re.compile(rf"(?<=[)\]}}])\s?{UNIT}\s*$")
_OPERAND_UNIT = re.compile(rf"\s?(?:(?P<bare>{UNIT})|\((?P<bracketed>{UNIT})\))")
_OPERATOR_AFTER = re.compile(r"(?: \([^()\d]{3,40}\))?\)? ?(?:[-+*×·/^]|x(?![a-z])) ?\.?[\d(√A-Za-z]")
_OPERATOR_BEFORE = re.compile(r"(?:[\w)\]] ?[+*×·/]|[\d)\]] ?[-x]|[mid] ?-| [xX]|√|\^) ?\(?$")
_LONE_FIGURE = re.compile(rf"[-+]?{NUMBER}\s?\(?(?:{UNIT})?\)?(?: ?\([^()]*\))?")
_FIGURE_THEN_WORDS = re.compile(rf"[-+]?{NUMBER}\s?(?:\(?{UNIT}\)?)?[\s,;.]+(?!{UNIT}|[xX]\b)[A-Za-z]")
_OPERATOR = re.compile(r"[-+*×·/^√]|\b(?:x|sqrt|log)\b")
_NEW_CLAUSE = re.compile(r":|, [a-z]{3,} [a-z]|\n[A-Z][a-z]{2,} [A-Za-z]{3}[^-+*×·/^√\n]*(?:\n|$)")
_SYMBOL = re.compile(r"(?<![\w/])([A-Za-z]{1,4}) ?= ?$")
_REACH = 400


@dataclass(frozen=True, slots=True)
class Working:
    readings: tuple[Term, ...]
    operands: tuple[Figure, ...]


def equals_before(text: str, at: int) -> int | None:
    """The index of the equals sign that stands just before `at`."""
    found = _EQUALS_BEFORE.search(text, max(at - 6, 0), at)
    return found.start() if found else None


def _parsed(text: Text, end: int, commas: Commas) -> Working | None:
    operands: dict[int, Figure] = {}

    def leaf(start: int, stop: int) -> Term:
        printed = text.string[start:stop]
        if start not in operands:
            number, step = parse_number(printed, commas is Commas.DECIMAL)
            unit = _OPERAND_UNIT.match(text.string, stop, end)
            named = unit_named(unit["bare"] or unit["bracketed"]) if unit else None
            operands[start] = Number(printed, text, start, unit.end() if unit else stop, number, number, step, named)
        term = printed_number(printed, commas is Commas.DECIMAL)
        term.source = operands[start]
        return term

    if unit := _TRAILING_UNIT.search(text.string, max(end - 16, 0), end):
        end = unit.start()
    found = expression_before(text.string, end, leaf)
    if found is None:
        return None
    return Working(found.readings, tuple(figure for start, figure in sorted(operands.items()) if start >= found.start))


def working_of(figure: Figure, commas: Commas) -> Working | None:
    """The arithmetic before "= figure". In "S = 5.94 × 2.31 / …" and then "S = 0.0027", it is on the earlier line."""
    text, string = figure.source, figure.source.string
    equals = equals_before(string, figure.start)
    if equals is None or is_operand(figure):
        return None
    if working := _parsed(text, equals, commas):
        return working
    symbol = _SYMBOL.search(string, max(equals - 6, 0), figure.start)
    if symbol is None:
        return None
    lines = re.compile(rf"(?m)^{symbol[1]} ?= ?[^\t\n=]+")
    earlier = list(lines.finditer(string, max(equals - _REACH, 0), symbol.start()))
    ended = earlier and string[earlier[-1].end() : earlier[-1].end() + 1] != "="
    return _parsed(text, earlier[-1].end(), commas) if ended else None


def is_operand(figure: Figure) -> bool:
    """Whether it stands beside an operator on the right of an equals sign, so that the name there is not its own."""
    string = figure.source.string
    line = string[string.rfind("\n", 0, figure.start) + 1 : figure.start]
    side = line.rpartition("=")[2]
    if re.search(r"\b[fF] ?/ ?$|\d ?f $", line):
        return True
    if "=" not in line or "\t" in side.strip() or re.search(r"[a-z]{4} [a-z]{2}|[,;] ", re.sub(r"\(.*?\)", "", side)):
        return False
    segment = re.match(r"[^=\n\t]*(?==)", string[figure.start - len(side) : figure.start + 120])
    if segment and _is_link(segment[0]) and not _LONE_FIGURE.fullmatch(segment[0].strip()):
        return True
    return bool(_OPERATOR_AFTER.match(string, figure.end) or _OPERATOR_BEFORE.search(side))


def _is_link(segment: str) -> bool:
    """Whether what stands between two equals signs is a step of one chain, and not an end and a new beginning."""
    segment = segment.strip()
    if not segment or _LONE_FIGURE.fullmatch(segment):
        return True
    last_line = segment.rpartition("\n")[2] if "\n" in segment else ""
    begins_anew = re.match(r"[A-Za-z]", last_line) and not _OPERATOR.search(last_line) and not last_line.endswith(")")
    in_words = _FIGURE_THEN_WORDS.match(segment) or _NEW_CLAUSE.search(segment)
    return bool(_OPERATOR.search(segment)) and not begins_anew and not in_words


def head_of_chain(text: str, equals: int) -> int:
    """The index of the first equals sign of the chain that this one belongs to."""
    while (earlier := text.rfind("=", max(equals - _REACH // 2, 0), equals)) >= 0 and _is_link(
        text[earlier + 1 : equals]
    ):
        equals = earlier
    return equals


def is_solved_for(figure: Figure) -> bool:
    """Whether it follows "r =", and an earlier formula gives r in terms of other symbols."""
    string = figure.source.string
    symbol = re.search(r"\b([rRdD]) ?= ?$", string[max(figure.start - 6, 0) : figure.start])
    formula = symbol and re.compile(rf"\b{symbol[1]} ?=\s{{0,3}}[^=\d]{{0,24}}(?:√|sqrt|4\W{{0,3}}π)")
    return bool(formula and formula.search(string, 0, figure.start))
