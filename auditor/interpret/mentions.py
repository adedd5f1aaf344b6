"""The figures in running text and in label-and-value lines, with the arithmetic that is printed for them."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import replace

import regex

from auditor.interpret.model import RESULTS, Role, Value
from auditor.interpret.phrases import UNDER, Phrase, ends_a_sheet_line, meaning_in, unit_before
from auditor.interpret.setting import regime_named, tier_named
from auditor.interpret.subject import Subject, subject_of
from auditor.interpret.vocabulary import Taught
from auditor.normalize import units as u
from auditor.normalize.expression import Expression, expression_before, printed_number
from auditor.normalize.quantity import Quantity, parse_number, quantities
from auditor.normalize.term import Term
from auditor.normalize.text import Text
from auditor.normalize.units import UNIT, Dimension, Unit

_BREAK = regex.compile(r"(?<!Max|Min|Ant|Freq|Calc|No)\.(?=\s{1,9}[A-Z(])|;|\n(?!\s{0,9}[=(])")
_NO_LABEL = re.compile(rf"[^A-Za-z]*+(?:{UNIT}[^A-Za-z]*+)?")
_NUMBERING = re.compile(r"\n(?:\d{1,2}(?:\.\d)?\.?|\d\))[ \t]+\[?[A-Za-z]{1,2}[A-Za-z\]]")
_INTRODUCES = re.compile(
    r"(?i)(?:[:=\t\n≈)\]]|\b(?:is|of|was|be|gain|numeric|cycle|factor|thresholds?|result|limit|value|x"
    r"|up to|gives|total))"
    r"[ \t]*[<>≤≥]?\s*$"
)
_SAME_AS = re.compile(
    r"(?i)(?:[\s=(\[)\],;/:≈>-]|i\.e\.|\b(?:or|G(?= ?=)|is|about|equals?|to|equivalent|numeric(?:al)?|linear|gain"
    r"|antenna|peak|average|x|which|that|logarithmic|terms|convert(?:ed|s)?|result|nearly|approximately)\b){0,24}+"
)
_OPERATOR_BEFORE = re.compile(r"(?:(?:[\d)\]π]|dB\w?|m?W|mm|cm)\s?[-+*/×·x]\s*|[√^]\s?|[*/×·]\s?)[(\[√ ]*$")
_OPERATOR_AFTER = re.compile(
    r"[)\]]{0,9}\s?(?:[+*/×·^]|x(?![a-z])|-(?=\s?[\d.]+ ?dB))\s{0,9}"
    r"(?:[(\[√π\d-]|sqrt|pi\b|[A-Z]{1,4}\b)|\s?(?:π|log(?![a-z]))"
)
_A_LIST = re.compile(r"\s?(?:/\s?[\d.]+\s?(?:[MG]Hz|m?W|dB)|\+/)")
"""What follows in "5180 MHz / 5745 MHz", "14 dBm / 25 mW" and "17 dBm +/- 1 dB", none of which is arithmetic."""
_COUNTED = re.compile(r"[ -](?!times|and|in |for|at )[A-Za-z]{2}")
"""What follows the 7 of "9 dBd, 7 elements"."""
_DESCRIBED = re.compile(rf"[ \t]((?:[A-Za-z]+ ){{1,3}})in ({UNIT})")
"""What follows in a worksheet's "R = 97.2 distance in centimeters"."""
_ABOUT = re.compile(r"(?i)\)?\s*(?:\(\w+[^()]{0,20}\)\s*)?(?:for|@|in the|at|on|\(|(?=below|above))\s?[^;,\n]{2,40}")
_DUTY_FRACTION = re.compile(r"(?i)duty[^.\n=]{0,30}?\b(([1-4]) ?[/:] ?(8\.3|[248]))\b")
_OPERANDS = {
    Dimension.POWER: Role.POWER, Dimension.GAIN: Role.GAIN, Dimension.LENGTH: Role.DISTANCE,
    Dimension.FREQUENCY: Role.FREQUENCY,
}  # fmt: skip


def _is_listed(phrase: Phrase) -> bool:
    """Whether it is given after a label, as on a sheet, and not in passing."""
    if re.search(r"[:\t=]\s*(?:[(\[]?\S{1,9}[)\]]?\t)?$", phrase.label):
        return True
    sentence = len(phrase.sentence) >= 90 or re.search(
        r"\b(?:is|are|was|of|be|to|than)\s*$|^\W*[a-z]+ [a-z]", phrase.sentence
    )
    return phrase.after[:1] in ("", "\n") and not sentence


def _subject(phrase: Phrase) -> Subject:
    """The radio is named before the figure, or after it as in "3.4 dBi for 2.4 GHz"."""
    about = _ABOUT.match(phrase.after)
    after = subject_of(about[0] if about and ":" not in about[0] else "")
    return after if after.names_a_radio else subject_of(phrase.label)


class _Scanner:
    def __init__(self, text: Text, commas: bool, taught: Taught, sar: bool) -> None:
        self.text, self.string, self.commas, self.taught, self.sar = text, text.string, commas, taught, sar
        self.breaks = [0, *(found.end() for found in _BREAK.finditer(self.string))]
        self.values: list[Value] = []

    def scan(self) -> list[Value]:
        found = quantities(self.text, self.commas)
        expressions = {q: expression for q in found if (expression := self.expression_for(q))}
        spans = sorted((expression.start, q.start) for q, expression in expressions.items())
        for q in found:
            if q.unit is u.OTHER or (q.unit is None and _NUMBERING.match(self.string, max(q.start - 1, 0))):
                continue
            if self.string.startswith("-g", q.end):  # 1-g SAR
                continue
            if q.number < 0 and q.unit and not q.unit.decibels:  # a dash, since no such quantity is negative
                q = replace(q, text=q.text[1:], number=-q.number, start=q.start + 1)
            at = bisect_right(spans, (q.start + 1, 0)) - 1
            before = self.string[max(q.start - 12, 0) : q.start]
            if (at >= 0 and q.start < spans[at][1]) or self.beside_operator(q, before):
                self.add_operand(q, before)
            elif q.unit or self.is_introduced(q, before) or self.follows_gain(q):
                self.add(self.phrase(q, expressions.get(q)))
        return self.values

    def expression_for(self, q: Quantity) -> Expression | None:
        before = self.string[max(q.start - 6, 0) : q.start]
        if not before.rstrip().endswith(("=", "≈")) or _OPERATOR_AFTER.match(self.string, q.end):
            return None
        return expression_before(self.string, q.start - (len(before) - len(before.rstrip())) - 1, self.operand)

    def operand(self, start: int, end: int) -> Term:
        printed = self.string[start:end]
        term = printed_number(printed, self.commas)
        one_digit = len(printed.strip("0.,")) == 1
        if printed in ("3.14", "3.1416", "3.142", "3.1415"):
            term.low, term.high = 3.14, 3.1416
        elif term.value in (1, 3) or (one_digit and re.match(r"\s?(?:m\b|\)?\s?[\^+=])", self.string[end : end + 4])):
            term.low = term.high = term.value  # a distance of 0.2 m and a limit of 1.0 are exact
        quantity = Quantity(printed, *parse_number(printed, self.commas), None, self.text, start, end)
        term.source = Value(Role.IGNORE, quantity, u.PLAIN, "operand", origin="printed working")
        return term

    def beside_operator(self, q: Quantity, before: str) -> bool:
        if q.unit is None and _OPERATOR_BEFORE.search(before) and "->" not in before:
            return True
        return bool(_OPERATOR_AFTER.match(self.string, q.end)) and not (q.unit and _A_LIST.match(self.string, q.end))

    def is_introduced(self, q: Quantity, before: str) -> bool:
        after = self.string[q.end : q.end + 1]
        return bool(_INTRODUCES.search(before) or UNDER.search(before)) or ends_a_sheet_line(before, after)

    def follows_gain(self, q: Quantity) -> bool:
        """As the 1.58 of "2 dBi (1.58)" does."""
        last = self.values[-1] if self.values else None
        return bool(last and last.role is Role.GAIN and self.string[last.quantity.end : q.start].strip() == "(")

    def phrase(self, q: Quantity, expression: Expression | None) -> Phrase:
        end = expression.start if expression else q.start
        index = bisect_right(self.breaks, end) - 1
        last_end = self.values[-1].quantity.end if self.values else 0
        while (
            index and end - self.breaks[index - 1] < 200 and _NO_LABEL.fullmatch(self.string, self.breaks[index], end)
        ):
            index -= 1  # the label is on the line above
            if self.breaks[index] < last_end:
                break
        cut = start = max(self.breaks[index], end - 260)
        for value in reversed(self.values[-8:]):
            same_kind = q.unit is not None and q.unit.dimension is value.dimension
            aside = (
                value.dimension in (Dimension.FREQUENCY, Dimension.LENGTH) and not same_kind
            )  # "density at 20 cm: ..."
            closes = q.unit is None or same_kind or "\t" in self.string[value.quantity.end : value.quantity.end + 2]
            if start < value.quantity.end <= end and closes and not aside and "operand" not in value.tags:
                cut = value.quantity.end
                break
        after = self.string[q.end : q.end + 60]
        return Phrase(q, self.string[start:end], self.string[cut:end], after, expression, self.sar)

    def add_operand(self, q: Quantity, before: str) -> None:
        """An operand with a unit also declares an input."""
        role = Role.MEASURED_FIELD if q.unit is u.DBUV_M else _OPERANDS.get(q.unit.dimension) if q.unit else None
        if role and q.unit and q.upper is None:
            signed = replace(q, number=-q.number) if role is Role.GAIN and re.search(r"dBm\s?-\s?$", before) else q
            self.values.append(Value(role, signed, q.unit, tags=frozenset({"operand"}), column=object(), origin="text"))

    def add_twin(self, q: Quantity, unit: Unit | None) -> bool:
        """Keeps a figure that restates the last one in another unit, and says whether it did."""
        last = self.values[-1] if self.values else None
        between = self.string[last.quantity.end : q.start] if last else ""
        if not last or len(between) >= 70 or not _SAME_AS.fullmatch(between) or "operand" in last.tags:
            return False
        counts = q.whole and _COUNTED.match(self.string, q.end)
        if unit is None and last.role is Role.GAIN and last.unit.decibels and "\n" not in between and not counts:
            unit = u.NUMERIC
        if unit is None or unit is last.unit or unit.dimension is not last.dimension:
            return False
        value = replace(last, quantity=q, twin=None, worked=(), column=(last.column, unit))
        value.relabel(unit)
        if not (re.search(r"[-/,]|to", between) and unit.dimension in (Dimension.FREQUENCY, Dimension.LENGTH)):
            value.pair_with(last)
        self.values.append(value)
        return True

    def add(self, phrase: Phrase) -> None:
        q = phrase.quantity
        described = None if q.unit or not phrase.label.rstrip().endswith("=") else _DESCRIBED.match(phrase.after)
        phrase = replace(phrase, label=f"{described[1]}: ") if described else phrase
        unit = q.unit or (u.unit_named(described[2]) if described else unit_before(phrase))
        if re.search(r"\bf ?/ ?$", phrase.label) or self.add_twin(q, unit):  # f/1500 is a formula
            return
        meant = meaning_in(phrase, unit, self.taught)
        if meant is None or meant.unit is None:
            return
        label = " ".join(phrase.label.split())
        listed = _is_listed(phrase) or (q.unit is None and meant.unit is not u.PLAIN)
        tags = meant.tags | {"listed"} if listed else meant.tags
        column = (re.sub(r"[^a-z]", "", label.lower())[-60 if listed else -24 :], meant.role, meant.unit)
        value = Value(
            meant.role, q, meant.unit, label[-120:].strip(" :=,("), tags, column, "text", subject=_subject(phrase)
        )
        value.worked = phrase.expression.readings if phrase.expression else ()
        if meant.role in (*RESULTS, Role.LIMIT, Role.RATIO):
            value.regime = regime_named(phrase.label)
            value.tier = tier_named(phrase.label) if "\t" not in phrase.label[:-12] else None
        self.values.append(value)


def mentions_in(text: Text, commas: bool, taught: Taught, sar: bool) -> list[Value]:
    values = _Scanner(text, commas, taught, sar).scan()
    for found in _DUTY_FRACTION.finditer(text.string):
        q = Quantity(found[1], int(found[2]) / float(found[3]), 1e-6, u.PLAIN, text, *found.span(1))
        values = [value for value in values if not q.start <= value.quantity.start < q.end]
        values.append(Value(Role.DUTY, q, u.PLAIN, "duty cycle", column="duty fraction", origin="text"))
    return sorted(values, key=lambda value: value.quantity.start)
