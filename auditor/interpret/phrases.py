"""The role that the words around a figure in running text give it.

The vocabulary reads a label. A sentence also has an order, in which the word nearest to the figure counts most, and it
quotes limits and ranges that belong to no calculation.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

import regex

from auditor.interpret.model import POWERS, Role
from auditor.interpret.settle import LOW_POWER, USUAL_LIMITS
from auditor.interpret.vocabulary import Meaning, Taught, meaning_of, words_of
from auditor.normalize import units as u
from auditor.normalize.expression import Expression
from auditor.normalize.quantity import Quantity
from auditor.normalize.units import UNIT, Dimension, Unit, units_in

UNDER = re.compile(
    r"(?i)(?:[<≤]=?|less than|lower than|below|under|within|not exceed\w*|exceeds?|no more than)"
    r"(?:\s+(?:the|a|that|or|equal|to))*\s*$"
)
_CLAUSE = re.compile(
    r"(?is)^.*(?:, (?:and|so|which|the|while|giving)\b|\band the\b|\bso\b|\bwhile\b|\bgives?\b|\bgiving\b)"
)
_EARLIER_EQUATION = re.compile(r"^.*=(?:.*[,;:]| ?-?[\d.]+ ?(?:dB\w*|m?W|[cm]m)(?= [A-Z])) (?=[^=]{1,40}=\s*$)")
_BARE_UNIT = re.compile(rf"[A-Za-z.] {UNIT} $")
_CITATION = re.compile(r"(?i)section|part|clause|§|version|table|uncertain|KDB")

_SAR_BOUND = re.compile(
    r"\s*(?:mW\s*)?(?:is\s*|,? ?which is )?(?:[<≤>]=?|less than|below|under)\s*(?:the \w+ (?:of )?)?"
    r"(?:3(?:\.0+)?|7\.50?)(?![.,]?\d| ?m?W)"
)
_SOLVED_FOR_POWER = re.compile(r"(?i)thresh\w* (?:level|power)|(?<![\d.])(?:3(?:\.0)?|7\.5) ?[*x×·]")
_ROOT = re.compile(r"√|(?i:sqrt)|\^\(?(?:0\.5|1/2)")
_ROOT_TAKEN = re.compile(r"\W*[\d.,]+\W*/\W*(?:5|[1-5][05])\W*[x×*·]\W*[\d.,]+\W*")
_SAR_FORMULA = re.compile(r"(?:mW|P\w{0,4} ?/).{1,20}(?:√|(?i:sqrt)).{0,12}[:\t\n=]\s*$")

_NO_SEPARATION = re.compile(r"(?i)(?:[<≤]\s?|less than |within |closer than |up to |ERP ?|from \d\.\d ?c?m to )$")
_SEPARATION = re.compile(r"(?i)distance|separat|spacing|away|manual|from|\bat\b|@|keep|\b[dr] ?[=:]|radius|\b[dr] is")
_CHOSEN_LENGTH = re.compile(r"(?i)(?:prediction|evaluation|assessment|^\W*separation) distance")
_DERIVED_LENGTH = re.compile(r"(?i)calculated|computed|works out|reached|attained|met at|MPE (?:distance|radius)")
_FREQUENCY_BOUND = re.compile(
    r"(?i)(?:below|above|than|between|under|over|up to|exceeding|[<>≤≥])\s?(?:\S+\s(?:.Hz\s)?and\s)?$"
)

_LIMIT_WORD = regex.compile(
    r"(?i)(?<!(?:tune.?up|upper(?: \w+)?|toleran\w+).)"
    r"(?:limit|thresh|requirement|allow|permitted|reference level|\bS ?max|P ?_?th\b|exclusion level)"
)
_RESULT_WORD = re.compile(r"(?i)densit|result|calculat|\b(?:S|Pd|PD|E)\b ?=|power|e\.?i?\.?r\.?p|field")
_LIMIT_OF = re.compile(r"(?i)\w*\W+(?:of|for|on|level|power|e\.?i?\.?r\.?p|value)\b[^,]{0,60}$")
_THRESHOLD_FORMULA = re.compile(r"= ?ERP ?20|= ?\(?(?:3(?:\.0)?|7\.5) ?[*x×·][^=]{0,60}(?:√|sqrt)")
_KINDS_OF_POWER = re.compile(
    r"(?i)(?P<ERP>\be\.?r\.?p|effective radiated power)|(?P<EIRP>e\.?i\.?r\.?p|radiated power|isotropic)"
    r"|(?P<POWER>conducted|antenna (?:input|port|terminal))"
)


@dataclass(frozen=True, slots=True)
class Phrase:
    """A number, and the words about it."""

    quantity: Quantity
    sentence: str
    """What stands before it, from the start of its sentence or line."""
    label: str
    """The same, but only from the last figure of its kind."""
    after: str
    expression: Expression | None
    sar: bool
    """Whether the report claims a SAR test exclusion."""

    @property
    def arithmetic(self) -> str:
        return self.quantity.source.string[self.expression.start : self.quantity.start] if self.expression else ""

    def before(self, characters: int) -> str:
        return self.quantity.source.string[max(self.quantity.start - characters, 0) : self.quantity.start]

    def last_words(self, count: int) -> frozenset[str]:
        return words_of(" ".join(self.label.split()[-count:]))

    @property
    def head(self) -> str:
        """The part of the label that names the figure: its own clause or cell, or the left side of its equation."""
        label = " ".join(self.label.split())
        cells = " ".join(self.label.rstrip().split("\t")[-2:])
        if "\t" in self.label and "=" not in label and re.search(r"[A-Za-z]{3}", cells):
            return cells[-130:]
        clause = _EARLIER_EQUATION.sub("", _CLAUSE.sub("", label))
        left = clause.split("=")[0]
        return (left if re.search(r"[A-Za-z]", left) and clause.rstrip().endswith("=") else clause)[-130:]


def ends_a_sheet_line(before: str, after: str) -> bool:
    """As the 824 of "Frequency MHz 824" does."""
    return after[:1] in ("", "\n") and bool(_BARE_UNIT.search(before[-16:]))


def unit_before(phrase: Phrase) -> Unit | None:
    """A unit printed before the figure, as in "Gain (dBi): 2"."""
    label = phrase.label
    if re.match(r"(?:[ \t]+-?\d[\d.]*){2}| ?- ?\d", phrase.after) or re.search(r"[\t\n:][-\d.,]+\s+$", label):
        return None  # one figure of a row of them
    if "=" in label.rstrip(" \t=\n"):  # a chain of equalities takes the unit of its left side
        label = label[: label.index("=") + 1]
    tail = re.split(r"[;\n](?=.*[A-Za-z]{3})", label)[-1].rstrip(" ")[-16 if label.rstrip().endswith("=") else -45 :]
    named = units_in(" ".join(tail.split()))
    closed = re.search(r"(?:[:=\t\n]\s*[<>≤≥]?|[)\]] ?)$", tail) or ends_a_sheet_line(phrase.label, phrase.after)
    if not named or _ROOT.search(tail) or not closed:
        return None
    in_a_formula = not re.search(r"(?i)freq|band|channel|f ?\(.Hz\) ?[=:]", label[-50:])
    return None if named[-1].dimension is Dimension.FREQUENCY and in_a_formula else named[-1]


def meaning_in(phrase: Phrase, unit: Unit | None, taught: Taught) -> Meaning | None:
    """Its unit is never None."""
    head = phrase.head
    meant = meaning_of(head, unit, taught)
    tags = meant.tags if meant else words_of(head)
    if meant and "taught" in tags:
        return Meaning(meant.role, meant.unit or u.PLAIN, tags)
    if re.search(r"dB[id] to dB[id]\W*$", phrase.before(16)) and 2.1 <= phrase.quantity.number <= 2.2:
        return None  # the step between the two, and no gain
    if _is_sar_value(phrase, unit):
        return Meaning(Role.SAR_VALUE, u.PLAIN, tags)
    if _is_sum(phrase, unit, tags):
        return Meaning(Role.SUM, unit or u.PLAIN, tags)
    if unit is None or unit.dimension is Dimension.NUMBER or not meant or not meant.unit:
        return _number(phrase, meant.role if meant else None, unit if unit is u.PERCENT else None, tags)
    if unit.dimension is Dimension.LENGTH:
        return _length(phrase, unit, tags)
    if unit.dimension is Dimension.DECIBEL:
        return _decibels(phrase, meant)
    if meant.role in (Role.LIMIT, Role.DENSITY, Role.FIELD, *POWERS):
        return _amount(phrase, head, unit, tags)
    if meant.role is Role.FREQUENCY:
        q = phrase.quantity
        bounds = (q.upper or 0) > 1.45 * q.number or _FREQUENCY_BOUND.search(phrase.before(40))
        return Meaning(meant.role, unit, tags | {"mentioned"} if bounds else tags)
    if meant.role is Role.MAX_GAIN and not re.search(
        r"(?i)(?:allow|permi|max)\w*[^.]{0,30}gain|gain[^.]{0,12}allow", head
    ):
        return Meaning(Role.GAIN, unit, tags)
    return None if meant.role is Role.IGNORE else meant


def _is_sar_value(phrase: Phrase, unit: Unit | None) -> bool:
    """Known by its arithmetic, or by what it is compared with. Some labs label it mW."""
    text = phrase.arithmetic
    if unit not in (None, u.MW) or _SOLVED_FOR_POWER.search(phrase.label + text):
        return False
    if _SAR_BOUND.match(phrase.after) and (unit is None or text):
        return True
    if (
        not text
        and phrase.sar
        and unit is None
        and re.search(r"square root of \S+ (?:GHz )?(?:gives|is)\s*$", phrase.before(40))
    ):
        return True
    if not text:
        return (
            phrase.sar
            and unit is None
            and phrase.quantity.number not in (3, 7.5)
            and bool(_SAR_FORMULA.search(phrase.label))
        )
    rooted = _ROOT.search(text) and "/" in text and not re.search(r"π|pi|√\W{0,2}30", text)
    return bool(
        (rooted and (phrase.sar or "mm" in text)) or (phrase.sar and unit is None and _ROOT_TAKEN.fullmatch(text))
    )


def _is_sum(phrase: Phrase, unit: Unit | None, tags: frozenset[str]) -> bool:
    if not phrase.expression or phrase.expression.readings[0].op != "+" or re.search(r"dB|log", phrase.arithmetic):
        return False
    if unit in (None, u.PERCENT):
        return not tags & {"gain", "duty", "loss"}
    return unit is not None and unit.dimension in (Dimension.DENSITY, Dimension.E_FIELD)


def _number(phrase: Phrase, role: Role | None, percent: Unit | None, tags: frozenset[str]) -> Meaning | None:
    """A figure with no unit, or a percentage."""
    q, near, unit = phrase.quantity, phrase.last_words(7), percent or u.PLAIN
    sar_bound = role in (Role.LIMIT, Role.SAR_VALUE) and phrase.sar and q.number in (3, 7.5) and not phrase.expression
    if (UNDER.search(phrase.label) and not (percent and "duty" in near)) or sar_bound:
        bound = q.number in (1, 3, 7.5) or (percent and q.number == 100)
        return Meaning(Role.LIMIT, unit, tags) if bound and role is not Role.DUTY else None
    if "duty" in (tags if phrase.expression else near) | near and 0 < q.number <= 100:
        return Meaning(Role.DUTY, percent or (u.PLAIN if q.number <= 1 else u.PERCENT), tags)
    if percent and re.match(r"(?i)\s?of .{0,44}limit", phrase.after):
        return Meaning(Role.SUM if "sum" in tags else Role.RATIO, unit, tags)
    if percent and ("tolerance" in near or re.match(r"(?s)[^.]{0,25}tolerance", phrase.after)):
        return Meaning(Role.TOLERANCE, unit, tags)
    if re.match(r"-\d", phrase.after):  # a date or a telephone number
        return None
    if role is Role.GAIN and "gain" in near and 0 <= q.number < 1e5 and q.upper is None:
        return Meaning(role, u.NUMERIC, tags if "numeric" in tags or q.number else tags | {"unitless"})
    if q.whole and not percent and not phrase.expression:
        return Meaning(role, unit, tags) if role is Role.CHAINS and 1 < q.number <= 64 else None
    stated = phrase.expression or re.search(r"[:=\t\n]\s*$|\b(?:is|of|was|up to|Total)\s*$", phrase.label)
    if not stated or re.match(r"\.\d|\(\w\)", phrase.after) or _CITATION.search(phrase.label[-25:]):
        return None
    role = Role.SUM if role is None and percent and "sum" in tags else role
    if role in (Role.SUM, Role.RATIO) and (tags & {"ratio", "sum"} or phrase.expression):
        return Meaning(role, unit, tags) if 0 < q.number < (500 if percent else 5) else None
    if role in (Role.SAR_VALUE, Role.LIMIT) and phrase.sar and q.number < 100 and near & {"result", "threshold"}:
        return None if percent or "factor" in phrase.label[-14:] else Meaning(Role.SAR_VALUE, unit, tags)
    labelled = not phrase.sar and (phrase.expression or re.search(r"[:=\t]\s*$", phrase.label))
    if (
        role is Role.DENSITY
        and not percent
        and labelled
        and "density" in near
        and not re.match(r" ?[A-Z(]", phrase.after)
    ):
        return Meaning(role, u.MW_CM2, tags | {"unitless"})
    return None


def _length(phrase: Phrase, unit: Unit, tags: frozenset[str]) -> Meaning | None:
    """A round distance was chosen, and any other may be a result. A "vague" one counts only if it recomputes."""
    q, near, label = phrase.quantity, phrase.last_words(5), phrase.label
    cm = round(unit.to_base(q.number), 6)
    a_size = ("size" in near and not re.search(r"(?i)distance|separation", label[-45:])) or re.match(
        r"(?i) ?(?:feeder|cable|long|dish|high|above)", phrase.after
    )
    a_wavelength = cm % 5 and cm != 0.5 and re.search(r"λ|wavelength", phrase.before(90))
    if q.upper is not None or cm <= 0 or a_size or a_wavelength:
        return None
    measuring = phrase.sar or re.search(r"(?i)dB.?V|measur|test distance|emission|field strength", phrase.sentence)
    if cm in (100, 300, 1000) and unit is u.METRE and measuring:
        return Meaning(Role.TEST_DISTANCE, unit, tags)
    if _NO_SEPARATION.search(label) and not (cm == 0.5 and "distance" in tags):
        return None
    vague = Meaning(Role.SAFE_DISTANCE, unit, tags | {"tentative", "vague"})
    separates = _SEPARATION.search(f"{phrase.sentence[-150:]} {phrase.after[:30]}") or re.match(
        r"\s?(?:=|or more|between)", phrase.after
    )
    if not (separates or "distance" in tags or phrase.expression):
        return None if (q.whole and cm % 5 == 0) or phrase.sar else vague
    if phrase.expression:
        return Meaning(Role.SAFE_DISTANCE, unit, tags)
    at_least = re.search(r"(?:[>≥]|than)\s?$", label)
    if not (
        (cm % 5 == 0 and cm <= 100) or cm % 50 == 0 or q.whole or cm == 0.5 or (phrase.sar and cm <= 5) or at_least
    ):
        if "reached" in tags:
            return Meaning(Role.SAFE_DISTANCE, unit, tags)
        tentative = vague if "advised" in tags else Meaning(Role.SAFE_DISTANCE, unit, tags | {"tentative"})
        return None if phrase.sar else tentative
    if cm != 20 and re.search(r"(?i)(?:calculated|computed) (?:\w+ )?(?:safe\w*|MPE|compliance) distance", label):
        return Meaning(Role.SAFE_DISTANCE, unit, tags | {"tentative", "calculated"})
    odd = (cm % 5 or cm > 100) and unit is u.CM and not _CHOSEN_LENGTH.search(label[-30:])
    if cm != 20 and not phrase.sar and (_DERIVED_LENGTH.search(label[-60:]) or odd):
        return vague
    advice = re.search(r"(?i)manual|instruct", phrase.sentence + phrase.after.split(". ")[0])
    return Meaning(Role.DISTANCE, unit, tags.union(["bound"] if at_least else [], ["manual"] if advice else []))


def _is_limit(phrase: Phrase, head: str) -> bool:
    """Whether a word for a limit is nearer than a word for a result, or governs it as in "limit of power density"."""
    limit = max((found.end() for found in _LIMIT_WORD.finditer(head)), default=0)
    result = max((found.end() for found in _RESULT_WORD.finditer(head)), default=0)
    low_power = re.search(r"P ?max\W*$", head) and phrase.quantity.number in LOW_POWER
    return bool(UNDER.search(phrase.label) or low_power or (limit and (limit > result or _LIMIT_OF.match(head, limit))))


def _amount(phrase: Phrase, head: str, unit: Unit, tags: frozenset[str]) -> Meaning | None:
    """A power, density or field: the figure itself, or the limit on it."""
    q, limit, power = phrase.quantity, _is_limit(phrase, head), unit.dimension is Dimension.POWER
    step_to_pth = (
        re.search(r"ERP ?20 ?(?:cm)?(?: ?\(mW\))? ?(?:is|=|:) ?$", phrase.label) and "th" not in phrase.label[-25:]
    )
    if (q.upper is not None and not power) or step_to_pth or (q.number == 3060 and not limit):
        return None
    if (
        unit.dimension is Dimension.DENSITY
        and round(unit.to_base(q.number), 9) in USUAL_LIMITS
        and not phrase.expression
    ):
        return Meaning(Role.LIMIT, unit, tags if limit else tags | {"mentioned"})
    worked_out = power and "=" in phrase.label[-4:] and _THRESHOLD_FORMULA.search(phrase.label + phrase.arithmetic)
    worked_out = worked_out or (not power and re.match(r"\(?\d{3,4}(?:\.\d+)? ?/ ?(?:1500|300)\b", phrase.arithmetic))
    if limit or worked_out or re.match(r"(?i)\)? (?:\w+ )?(?:limit|threshold|exemption)", phrase.after):
        return Meaning(Role.LIMIT, unit, tags)
    measured = (phrase.sar and not phrase.expression) or re.search(r"(?i)dB.?V", phrase.sentence)
    if unit.dimension is Dimension.E_FIELD and measured:
        return Meaning(Role.MEASURED_FIELD, unit, tags)
    if not power:
        return Meaning(Role.DENSITY if unit.dimension is Dimension.DENSITY else Role.FIELD, unit, tags)
    follows = re.match(r"(?i) ?\(?e\.?i?\.?r\.?p\b(?!\s?[=:])", phrase.after)
    kinds = [found.lastgroup for found in _KINDS_OF_POWER.finditer(follows[0] if follows else head)]
    return Meaning(Role[kinds[-1] or "POWER"] if kinds else Role.EIRP if "eirp" in tags else Role.POWER, unit, tags)


def _decibels(phrase: Phrase, meant: Meaning) -> Meaning | None:
    """A plain dB figure: a gain, a loss, a tolerance, a duty factor or a margin."""
    if re.search(r"(?:±|\+/?-)\s?$", phrase.label):
        return None if re.search(r"(?i)uncertain", phrase.sentence) else Meaning(Role.TOLERANCE, u.DB, meant.tags)
    after = phrase.after[:22] if re.match(r"\s?(?:\(|of )?[A-Za-z]", phrase.after) else ""
    near = phrase.last_words(6) | words_of(after)
    if meant.role not in (Role.IGNORE, *POWERS) and near & {"margin", "gain", "antenna"}:
        return meant
    role = next((role for role in (Role.LOSS, Role.TOLERANCE, Role.DUTY) if role.value in near), None)
    return Meaning(role, u.DB, meant.tags) if role else meant if meant.role in (Role.MARGIN, Role.GAIN) else None
