"""A passage to slots: one for each figure, labelled by the words next to it."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Collection
from dataclasses import dataclass, replace

from auditor.facts.fact import Mention
from auditor.facts.roles import Origin, Sense
from auditor.facts.subject import Subject
from auditor.normalize.numbers import Commas
from auditor.normalize.text import Text
from auditor.normalize.tokens import Bound, Figure, Number, figures
from auditor.normalize.units import DBI, DBM, PLAIN, UNIT, Dimension, Unit, units_in
from auditor.read import equations
from auditor.read.lexicon.words import senses_of
from auditor.read.slots import Slot
from auditor.read.subject import subject_of

_SENTENCE_END = re.compile(
    r"(?<![Mm]ax)(?<![Mm]in)(?<![Aa]nt)(?<![Ff]req)(?<![Cc]alc)(?<![Dd]ir)(?<!\.[a-z])(?<![Nn]o)[.!?](?=\s+[A-Z(]|\n)"
    r"|;|\n(?=[•λ] ?|\d\d?[.)]\s)"
)
_A_RULE = re.compile(
    r"(?i)\b(?:when|if|shall|unless|except|at or above|any device|is defined|(?:thresholds?|exclusions?) (?:for|are)"
    r""
    r"|thresholds at|only where|equal to or less than|regardless of|assumed to occur)\b"
)
_JOINS_TWINS = re.compile(
    r"(?i)(?:\([A-Za-z .]{2,20}\)|[\s,(\[)\]=≈:;|/~]|->|i\.e\.|\b(?:or|x|equals?|equal to|is about|which is|that is"
    r"|so|G|(?:is )?converted (?:to|as|into)|(?:which )?(?:converts|corresponds|(?:is )?equivalent) to"
    r"|(?:[a-z]+ ){0,2}converts? to (?:[a-z]+ ){0,3}[a-z]+|numeric(?:al)?|linear|antenna|ant|gain)\b){1,12}"
)
_COMPARES = re.compile(
    r"(?i)[\s,()]*(?:[<≤]=?|(?:which )?(?:is )?(?:less than|lower than|below|under)(?: or equal to)?"
    r"|against(?= (?:the|a) limit)|compared (?:with|to)(?= (?:the|a) limit))"
    r'(?: the| a)?(?: (?:limit|threshold)(?: of)?| ?Pth ?=)?[\s"]*'
)
_LINKS = "and|or|which|is|are|at|in|for|to|so|with|from|of|on|by|against|versus|vs|compared|than|while|but"
_AFTER = re.compile(
    r"\n?[ ]?\((?P<remark>[A-Za-z][^()\d=]{2,45})\)"
    rf"| (?P<words>of the time|(?:(?!(?:the|{_LINKS})\b)[A-Za-z.]+ ?){{1,3}})"
    rf"(?=$|[.,;)\n]|(?<= )(?:{_LINKS})\b)"
)
_INTRODUCES = re.compile(r"(?i)\b(?:is|of|to|was|are|makes|gives|gain|numeric|linear) $")
_NOT_ALONE = re.compile(r"(?:,? -?\d+[.,]\d+){2}|, -?\d+[.,]\d| (?:x|times|of)\b|[-:/]\w| \. \d")
_FRACTION = re.compile(r" ?[/:] ?(\d+(?:\.\d+)?)(?![\d/])")
_FOR_WHICH = re.compile(r"(?i) ?(?:\(|(?:for|at|in|below|above)\b|@)(?:(?! and )[^,;\n)]){0,32}")
_IN_LINEAR = re.compile(r"(?i) in (?:linear|numeric)")
_NEXT_CELL = re.compile(r"\t-?\d")
_ONE_MORE = re.compile(r" [\d.]+(?:\n|$)")
_DESCRIBED_AFTER = re.compile(rf" (?P<what>[a-z ]{{3,24}}) in (?P<unit>{UNIT})(?P<rest>[a-z ]{{0,20}})")
_A_NOUN = re.compile(r" (?!and\b|for\b|is\b|at\b|so\b)[A-Za-z]")
_COUNTED = re.compile(r"(?i)[ -](?:port|element|antenna|chain|bay)")
_SENTENCE_GOES_ON = re.compile(r",? (?:for|and|are|is)\b|, [A-Za-z]+ [a-z]+ [a-z]|(?: [a-z]+){4}")
_CELL_BEFORE = re.compile(r"(?<![^\t\n])(?![^\t\n]*[:=] ?-?[\d.]+ ?\w*\t)[A-Za-z][^\t\n]*\t$")
"""A sheet's label is its whole cell, although it may have figures of its own, as "Limit at 915 MHz" has."""
_NUMBER_OR_SYMBOL = re.compile(r"^(?:\d{1,2}[.)]?\s|\w ?= ?(?=[A-Za-z]+ [A-Za-z]))")
_FORMULA = re.compile(r"[^\s]*[/^*][^\t]*")
_NEIGHBOURS = 8
_WORDS_TO_A_UNIT = 6
_LONGEST_LABEL = 14
"""Words."""


@dataclass(slots=True)
class _Cursor:
    """The passage, and what has been read of it."""

    text: Text
    sentences: list[int]
    slots: list[Slot]
    last_end: int = 0

    def sentence_at(self, at: int) -> int:
        return bisect_right(self.sentences, at) - 1


def _words_before(cursor: _Cursor, end: int, floor: int) -> str:
    """The label that ends at `end`. On a sheet it is the line's own; in a sentence it may run over lines."""
    string = cursor.text.string
    label = string[max(floor, cursor.sentences[cursor.sentence_at(end)]) : end]
    label = re.split(r", (?=\w+ \S+\s\S+\s\S)", label)[-1]  # the last clause, if it is long enough to be a label
    *above, line = label.rstrip().split("\n") if label.strip() else [""]
    if "\t" in line.strip("\t :=") and re.search(r"[A-Za-z]{2}|^[A-Z] ?$", line.strip("\t :=").rpartition("\t")[2]):
        cells = line.strip("\t :=").split("\t")
        line = " ".join(cells[-2:]) if len(cells[-1]) < 12 and units_in(cells[-1]) else cells[-1]
    while above and _runs_on(line, above[-1]):
        line = f"{above.pop()} {line}"
    return " ".join(line.split()[-_LONGEST_LABEL:])


def _runs_on(line: str, above: str) -> bool:
    """Whether a line is the rest of a label or sentence that began on the line above."""
    bare = line.strip(" \t:=")
    if "=" in above or "\t" in above.strip():
        return False
    return not bare or bare[0].islower() and "=" not in line or bare[0] == "(" or len(bare) < 8 and bool(units_in(bare))


def _line_lead(string: str, at: int) -> str:
    """The first cell of the line, which titles a list of values. The list may run on over the lines below."""
    for line in reversed(string[max(at - 600, 0) : at].split("\n")[-9:]):
        if "\t" in line:
            return line.partition("\t")[0]
        if not re.search(r": ?-?\d|:[^:]*$", line):
            break
    return ""


def _lead(figure: Figure) -> str:
    """A line that starts with an equals sign goes on from the line above."""
    lines = figure.source.string[max(figure.start - 400, 0) : figure.start].split("\n")
    line = next((line for line in reversed(lines) if not line.startswith("=")), "")
    return _FORMULA.sub("", _NUMBER_OR_SYMBOL.sub("", line).partition("=")[0])


def _words_after(figure: Figure) -> str:
    found = _AFTER.match(figure.source.string, figure.end)
    return (found["remark"] or found["words"]) if found else ""


def _units(figure: Figure, label: str) -> tuple[Unit, ...]:
    """A sheet may print the unit at the end of the label: "Power (mW): 100"."""
    if figure.unit:
        return (figure.unit,)
    formula = re.search(r"√|sqrt|/ ?\(?[dD]\b|\)\]$", label, re.IGNORECASE)
    return () if formula else units_in(" ".join(label.split()[-_WORDS_TO_A_UNIT:]))[-1:]


def _is_listed(figure: Figure) -> bool:
    """Whether it is the value of a line of label and value, as against a figure in a sentence."""
    string = figure.source.string
    before, after = string[max(figure.start - 3, 0) : figure.start], string[figure.end : figure.end + 2]
    ends_line = after[:1] in ("", "\n", "\t") or (before.endswith("\n") and bool(_ONE_MORE.match(string, figure.end)))
    if before.endswith("\t") and _SENTENCE_GOES_ON.match(string, figure.end):
        return False  # a sign that was lost has left a gap
    return bool(re.search(r"[\t:=][ \n]?~?$", before)) or (ends_line and not _in_a_sentence(figure))


def _is_its_value(figure: Figure, origin: Origin) -> bool:
    """A bare number must follow its label at once, and must not be the first of several or count some noun."""
    string = figure.source.string
    introduced = origin is Origin.SHEET or _INTRODUCES.search(string, max(figure.start - 12, 0), figure.start)
    counts = figure.whole and _A_NOUN.match(string, figure.end)
    return bool(introduced) and not counts and not _NOT_ALONE.match(string, figure.end)


def _in_a_sentence(figure: Figure) -> bool:
    string = figure.source.string
    return len(string[string.rfind("\n", 0, figure.start) + 1 : figure.start].split()) > 7


def _as_fraction(figure: Figure, label: str) -> Figure:
    """A duty cycle of 1/4 or 1:8 is one figure."""
    found = _FRACTION.match(figure.source.string, figure.end)
    if not found or figure.unit or not figure.whole or Sense.DUTY not in senses_of(label) or not float(found[1]):
        return figure
    value = figure.high / float(found[1])
    text = figure.source.string[figure.start : found.end()]
    return Number(text, figure.source, figure.start, found.end(), value, value, 1e-4, PLAIN)


def _label_span(cursor: _Cursor, figure: Figure) -> tuple[int, int]:
    """Between which places its label stands: after the figure before, and at the head of any chain of equals signs."""
    string = cursor.text.string
    equals = equations.equals_before(string, figure.start)
    if equals is None and (cell := _CELL_BEFORE.search(string, max(figure.start - 120, 0), figure.start)):
        return min(cursor.last_end, cell.start()), figure.start
    if equals is None or (head := equations.head_of_chain(string, equals)) == equals:
        return cursor.last_end, figure.start
    ends = (slot.first.figure.end for slot in reversed(cursor.slots))
    return next((end for end in ends if end <= head), 0), head + 1


def _begins_a_row(figure: Figure) -> bool:
    """Under a line of several headers, the first figure of a row does not belong to the last of them."""
    string = figure.source.string
    if not string.endswith("\n", 0, figure.start) or not _NEXT_CELL.match(string, figure.end):
        return False
    return "\t" in string[string.rfind("\n", 0, figure.start - 1) + 1 : figure.start]


def _label(cursor: _Cursor, figure: Figure, floor: int, end: int) -> str:
    string = cursor.text.string
    described = None if figure.unit else _DESCRIBED_AFTER.match(string, figure.end)
    if described and equations.equals_before(string, figure.start) is not None:
        return f"{described['what']}{described['rest']} ({described['unit']})"  # "R = 3.98 distance in centimeters"
    return "" if _begins_a_row(figure) else _words_before(cursor, end, floor)


def _labelled(cursor: _Cursor, figure: Figure) -> Slot:
    string = cursor.text.string
    floor, end = _label_span(cursor, figure)
    near = _label(cursor, figure, floor, end)
    figure = _as_fraction(figure, near)
    units = _units(figure, near)
    sentence = cursor.sentence_at(figure.start)
    start = max(cursor.sentences[sentence], figure.start - 200)
    stop = cursor.sentences[sentence + 1] if sentence + 1 < len(cursor.sentences) else len(string)
    origin = Origin.SHEET if _is_listed(figure) else Origin.TEXT
    mention = Mention(figure, origin, figure.start, sentence=sentence, computed=end < figure.start)
    mention.lead = _lead(figure)
    mention.its_value = bool(figure.unit) or _is_its_value(figure, origin)
    return Slot(
        f"{near} {_words_after(figure)}".strip() if units else near,
        units,
        {0: mention},
        (near, units) if origin is Origin.SHEET and near else figure,
        wider=(_line_lead(string, figure.start) or _wider(cursor, end, units)) if units else "",
        tail=re.split(r"\d", string[figure.end : min(stop, figure.end + 70)])[0],
        quoted=origin is Origin.TEXT and bool(_A_RULE.search(string, start, min(stop, figure.end + 120))),
        solved_for=equations.is_solved_for(figure),
    )


def _wider(cursor: _Cursor, end: int, units: tuple[Unit, ...]) -> str:
    """Back to the last figure of the same kind, as in "the limit at 915 MHz is 0.61 mW/cm²"."""
    alike = (s for s in reversed(cursor.slots[-8:]) if s.units and s.units[-1].dimension is units[-1].dimension)
    return _words_before(cursor, end, next((s.first.figure.end for s in alike if s.first.figure.end <= end), 0))


def _operand(figure: Figure, cursor: _Cursor) -> Slot:
    mention = Mention(figure, Origin.OPERAND, figure.start, sentence=cursor.sentence_at(figure.start))
    sign = figure.source.string[max(figure.start - 2, 0) : figure.start].strip()[-1:]
    sign_is_lost = sign == "-" and figure.unit in (DBI, DBM)
    changes_the_unit = (sign in ("x", "×", "*") and figure.high == 1000) or (
        sign == "/" and figure.whole and figure.high > 99
    )
    units = (figure.unit,) if figure.unit and not sign_is_lost and not changes_the_unit else ()
    return Slot(_words_after(figure), units, {0: mention}, figure)


def _relate(slot: Slot, before: Slot) -> None:
    """Marks a figure that restates the one before it, or that bounds it."""
    mention, earlier = slot.first, before.first
    if earlier.origin is Origin.OPERAND or mention.worked:
        return
    between = mention.figure.source.string[earlier.figure.end : mention.figure.start]
    if _COMPARES.fullmatch(between):
        head = before.twin or before
        if slot.units and earlier.worked and not before.units:
            before.units = slot.units  # "1.61 + 2.68 = 4.29 < 61 V/m"
        mention.compared = earlier if not slot.units or slot.units == before.units else head.first
    elif (
        _JOINS_TWINS.fullmatch(between)
        and not isinstance(mention.figure, Bound)
        and _may_restate(slot, before, between)
    ):
        slot.twin, mention.twin = before, earlier


def _may_restate(slot: Slot, before: Slot, between: str) -> bool:
    """A twin is in another unit of the same kind. A gain's may be a bare number, if the words say so."""
    if slot.units and before.units:
        a, b = slot.units[-1], before.units[-1]
        as_gain = {a.dimension, b.dimension} == {Dimension.GAIN, Dimension.DECIBEL} and "\n" not in between
        return a is not b and (a.dimension is b.dimension or as_gain) and not re.search(r"\n\s*[A-Za-z]", between)
    of_a_gain = bool(before.units) and before.units[-1].dimension in (Dimension.GAIN, Dimension.DECIBEL)
    figure = slot.first.figure
    counts = figure.whole and _COUNTED.match(figure.source.string, figure.end)
    says_so = re.search(r"[(=x]|(?i:numeric|linear)", between) or _IN_LINEAR.match(figure.source.string, figure.end)
    return of_a_gain and not counts and "\n" not in between and bool(says_so)


def _subjects(slots: list[Slot], text: Text, title: Subject) -> None:
    """A figure is about the radio that its own words name, or else the one in the last short line that names any."""
    string = text.string
    headings = [(0, title)]
    for line in re.finditer(r"(?m)^[^\n\t=]{2,48}$", string) if any(slot.units for slot in slots) else ():
        if not re.search(r"[:,] ?\S|\.$|\d ?(?:dB|m?W)", line[0]) and (subject := subject_of(line[0])).names_a_radio:
            headings.append((line.start(), subject.within(title)))
        elif re.search(r"(?i)specification|parameters", line[0]):
            headings.append((line.start(), Subject()))
    starts = [start for start, _ in headings]
    for slot in slots:
        figure = slot.first.figure
        if slot.twin:
            slot.first.subject = slot.twin.first.subject
        elif slot.units:
            own = subject_of(_own_words(slot, string[string.rfind("\n", 0, figure.start) + 1 : figure.start]))
            outer = headings[bisect_right(starts, figure.start) - 1][1]
            slot.first.subject = replace(own.within(outer), words=own.words)


def _own_words(slot: Slot, line: str) -> str:
    """The words of its item in a list such as "BLE: 1 dBi; 5 GHz Wi-Fi: 3 dBi", or "3 dBi for 2.4 GHz"."""
    figure = slot.first.figure
    another = re.compile(rf"(?i)-?[\d.]+ ?{re.escape(slot.units[-1].name[:2])}\w*")
    before = another.split(line)[-1][-70:]
    after = _FOR_WHICH.match(another.split(figure.source.string[figure.end : figure.end + 60])[0])
    if after and subject_of(after[0]).names_a_radio and not before.rstrip().endswith(":"):
        return after[0] if _FOR_WHICH.match(before) else f"{before} {after[0]}"
    return before


def _with_operands(found: list[Figure], workings: Collection[equations.Working]) -> list[tuple[Figure, bool]]:
    """Each figure, and whether it is an operand. Arithmetic is cut up by its own parser: 86.93-95.2 is no range."""
    operands = {operand.start: operand for working in workings for operand in working.operands}
    covered = {
        at for each in workings if each.operands for at in range(each.operands[0].start - 1, each.operands[-1].end)
    }
    both = [(figure, False) for figure in found if figure.start not in covered]
    return sorted([*both, *((operand, True) for operand in operands.values())], key=lambda each: each[0].start)


def _slot(cursor: _Cursor, figure: Figure, is_operand: bool) -> Slot:
    if is_operand:
        return _operand(figure, cursor)
    slot = _labelled(cursor, figure)
    return _operand(figure, cursor) if slot.first.figure is figure and equations.is_operand(figure) else slot


def slots_of(text: Text, commas: Commas, title: Subject) -> list[Slot]:
    cursor = _Cursor(text, [0, *(found.end() for found in _SENTENCE_END.finditer(text.string))], [])
    found = figures(text, commas, prose=True)
    workings = {figure: working for figure in found if (working := equations.working_of(figure, commas))}
    for figure, is_operand in _with_operands(found, workings.values()):
        if figure.start >= cursor.last_end:
            slot = _slot(cursor, figure, is_operand)
            if figure in workings:
                slot.first.worked = workings[figure].readings
            if cursor.slots and slot.first.origin is not Origin.OPERAND:
                _relate(slot, cursor.slots[-1])
            cursor.slots.append(slot)
            cursor.last_end = slot.first.figure.end
    _subjects(cursor.slots, text, title)
    for at, slot in enumerate(cursor.slots):
        slot.neighbours = cursor.slots[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]
    return cursor.slots
