"""The figures in running text and in label-and-value lines, each with the role that the words around it give it."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass, replace

from auditor.interpret.columns import LOW_POWER, USUAL_LIMITS
from auditor.interpret.model import POWERS, Role, Value
from auditor.interpret.setting import regime_named, tier_named
from auditor.interpret.subject import subject_of
from auditor.interpret.vocabulary import Taught, meaning_of, words_of
from auditor.normalize import units as u
from auditor.normalize.expression import Expression, expression_before, printed_number
from auditor.normalize.quantity import Quantity, parse_number, quantities
from auditor.normalize.term import Term
from auditor.normalize.text import Text
from auditor.normalize.units import UNIT, Dimension, Unit, units_in

_BREAK = re.compile(r"[.;](?=\s+[A-Z(])(?<!Max\.)(?<!Min\.)(?<!Ant\.)(?<!Freq\.)(?<!Calc\.)(?<!No\.)|;|\n(?![\s]*[=(])")
_JOINS = re.compile(r"(?i)(?:[\s=(\[)\],/:≈>-]|\b(?:or|i\.e\.|is|about|equals?|to|equivalent|numeric(?:al)?|linear|gain|x|which|that|logarithmic|terms|convert(?:ed|s)?|result|nearly|approximately)\b){0,24}")
_INTRODUCES = re.compile(r"(?i)(?:[:=\t\n≈)\]]|\b(?:is|of|was|be|gain|numeric|cycle|factor|thresholds?|result|limit|value|x|up to))[ \t]*[<>≤≥]?\s*$")
_OPERATOR_BEFORE = re.compile(r"(?:(?:[\d)\]π]|dB\w?|m?W|mm|cm)\s?[-+*/×·x]\s*|[√^]\s?|[*/×·]\s?)[(\[√ ]*$")
_OPERATOR_AFTER = re.compile(r"[)\]]*\s?(?:[+*/×·^]|x(?![a-z])|-(?=\s?[\d.]+ ?dB))\s*(?:[(\[√π\d-]|sqrt|pi\b|[A-Z]{1,2}\b)|\s?π")
_UNDER = re.compile(r"(?i)(?:[<≤]=?|less than|lower than|below|under|within|not exceed\w*|exceeds?|no more than|equal to or less than)(?:\s+(?:the|a|that|or|equal|to))*\s*$")
_SAR_BOUND = re.compile(r"\s*(?:mW\s*)?(?:is\s*|,? ?which is )?(?:[<≤>]=?|less than|below|under)\s*(?:the \w+ (?:of )?)?(?:3(?:\.0+)?|7\.50?)(?![.,]?\d| ?m?W)")
_ABOUT = re.compile(r"(?i)\)?\s*(?:\(\w+[^()]{0,20}\)\s*)?(?:for|@|in the|at|on|\(|(?=below|above))\s?[^;,\n]{2,40}")
_NO_SEPARATION = re.compile(r"(?i)(?:[<≤]\s?|less than |within |closer than |up to |ERP ?|from \S+ ?c?m to )$")
_SEPARATION = re.compile(r"(?i)distance|separat|spacing|away|from|\bat\b|@|keep|\b[dr] ?[=:]|radius|\b[dr] is")
_LIMIT_WORD = re.compile(r"(?i)limit|thresh|requirement|allow|permitted|reference level|\bS ?max|P ?_?th\b|exclusion level")
_RESULT_WORD = re.compile(r"(?i)densit|result|calculat|\b(?:S|Pd|PD|E)\b ?=|power|e\.?i?\.?r\.?p|field")
_NUMBERING = re.compile(r"\n(?:\d{1,2}(?:\.\d)?\.?|\d\))[ \t]+[A-Za-z]{2}")
_THRESHOLD_FORMULA = re.compile(r"= ?ERP ?20|= ?\(?(?:3(?:\.0)?|7\.5) ?[*x×·][^=]{0,60}(?:√|sqrt)")
_NO_LABEL = re.compile(rf"[^A-Za-z]*(?:{UNIT}[^A-Za-z]*)?")
_CLAUSE = re.compile(r"(?i)^.*(?:, (?:and|so|which|the|while|giving)\b|\band the\b|\bso\b|\bwhile\b|\bgives?\b|\bgiving\b)", re.DOTALL)


@dataclass(slots=True)
class _Mention:
    """A number, and the words about it."""

    quantity: Quantity
    sentence: str
    """From the start of its sentence or line."""
    label: str
    """From the last figure of its kind."""
    after: str
    expression: Expression | None


def _stands_alone(m: _Mention) -> bool:
    """Whether it ends a line that is a label and no sentence."""
    return m.after[:1] in ("", "\n") and len(m.sentence) < 90 and not re.search(r"\b(?:is|are|was|of|be|to|than)\s*$|^\W*[a-z]+ [a-z]", m.sentence)


class _Reader:
    def __init__(self, text: Text, commas: bool, taught: Taught, sar: bool) -> None:
        self.text, self.string, self.commas, self.taught, self.sar = text, text.string, commas, taught, sar
        self.breaks = [0, *(found.end() for found in _BREAK.finditer(self.string))]
        self.values: list[Value] = []

    def leaf(self, start: int, end: int) -> Term:
        printed = self.string[start:end]
        term = printed_number(printed, self.commas)
        if printed in ("3.14", "3.1416", "3.142", "3.1415"):
            term.label, term.low, term.high = printed, 3.14, 3.1416
        elif len(printed.strip("0.,")) == 1 and re.match(r"\s?(?:m\b|\)?\s?\^)|\s?\)?\s?[+=]", self.string[end : end + 4]) or float(term.value) in (1, 3):
            term.low = term.high = term.value  # 0.2 m and a limit of 1.0 are exact
        quantity = Quantity(printed, *parse_number(printed, self.commas), None, self.text, start, end)
        term.source = Value(Role.IGNORE, quantity, u.PLAIN, "operand", origin="printed working")
        return term

    def read(self) -> list[Value]:
        found = quantities(self.text, self.commas)
        expressions = {}
        for q in found:
            before = self.string[max(q.start - 6, 0) : q.start].rstrip()
            if before.endswith(("=", "≈")) and not _OPERATOR_AFTER.match(self.string, q.end):
                end = max(self.string.rfind("=", 0, q.start), self.string.rfind("≈", max(q.start - 6, 0), q.start))
                expressions[q] = expression_before(self.string, end, self.leaf)
        spans = sorted((e.start, q.start) for q, e in expressions.items() if e)
        for q in found:
            if q.unit is u.OTHER or (q.unit is None and _NUMBERING.match(self.string, max(q.start - 1, 0))):
                continue
            if q.number < 0 and q.unit and not q.unit.decibels:  # a dash, since no such quantity is negative
                q = replace(q, text=q.text[1:], number=-q.number, start=q.start + 1)
            at = bisect_right(spans, (q.start + 1, 0)) - 1
            before = self.string[max(q.start - 12, 0) : q.start]
            operand = (at >= 0 and spans[at][0] <= q.start < spans[at][1]) or (
                q.unit is None and bool(_OPERATOR_BEFORE.search(before)) and "->" not in before
            )
            if operand or (_OPERATOR_AFTER.match(self.string, q.end) and self.is_arithmetic(q)):
                self.add_operand(q)
            elif q.unit or _INTRODUCES.search(before) or _UNDER.search(before) or self.may_be_twin(q):
                self.add(self.mention(q, expressions.get(q)))
        return self.values

    def is_arithmetic(self, q: Quantity) -> bool:
        """As against "5180 MHz / 5745 MHz", "14 dBm / 25 mW" or "17 dBm +/- 1 dB"."""
        return not (q.unit and re.match(r"\s?(?:/\s?[\d.]+\s?(?:[MG]Hz|m?W|dB)|\+/)", self.string[q.end : q.end + 16]))

    def may_be_twin(self, q: Quantity) -> bool:
        last = self.values[-1] if self.values else None
        return bool(last and last.role is Role.GAIN and re.fullmatch(r"\s?\(\s?", self.string[last.quantity.end : q.start]))

    def mention(self, q: Quantity, expression: Expression | None) -> _Mention:
        end = expression.start if expression else q.start
        index = bisect_right(self.breaks, end) - 1
        last_end = self.values[-1].quantity.end if self.values else 0
        while index and end - self.breaks[index - 1] < 200 and _NO_LABEL.fullmatch(self.string, self.breaks[index], end):
            index -= 1  # the label is on the line above
            if self.breaks[index] < last_end:
                break
        start = max(self.breaks[index], end - 260)
        cut = start
        for value in reversed(self.values[-8:]):
            aside = value.role in (Role.FREQUENCY, Role.DISTANCE) and (q.unit is None or q.unit.dimension is not value.dimension)
            alike = q.unit is None or value.dimension is q.unit.dimension or "\t" in self.string[value.quantity.end : end][:2]
            if start < value.quantity.end <= end and alike and not aside and "operand" not in value.tags:
                cut = value.quantity.end
                break
        return _Mention(q, self.string[start:end], self.string[cut:end], self.string[q.end : q.end + 60], expression)

    def add_operand(self, q: Quantity) -> None:
        roles = {Dimension.POWER: Role.POWER, Dimension.GAIN: Role.GAIN, Dimension.LENGTH: Role.DISTANCE,
                 Dimension.FREQUENCY: Role.FREQUENCY}  # fmt: skip
        role = Role.MEASURED_FIELD if q.unit is u.DBUV_M else roles.get(q.unit.dimension) if q.unit else None
        if role and q.unit and q.upper is None:
            if role is Role.GAIN and re.search(r"dBm\s?-\s?$", self.string[max(q.start - 8, 0) : q.start]):
                q = replace(q, number=-q.number)
            self.values.append(Value(role, q, q.unit, tags=frozenset({"operand"}), column=object(), origin="text"))

    def add(self, m: _Mention) -> None:
        q = m.quantity
        last = self.values[-1] if self.values else None
        between = self.string[last.quantity.end : q.start] if last else "?"
        label = " ".join(m.label.split())
        unit = q.unit or (None if re.match(r"(?:[ \t]+-?\d[\d.]*){2}| ?- ?\d", m.after) else self.unit_in(m.label))
        if re.search(r"\bf ?/ ?$", m.label):
            return  # the divisor of a limit such as f/1500 mW/cm²
        joined = last is not None and len(between) < 70 and bool(_JOINS.fullmatch(between))
        if last and joined and last.role is Role.GAIN and unit is None and last.unit.decibels and "\n" not in between:
            unit = u.NUMERIC
        if last and joined and unit and unit.dimension is last.dimension and unit is not last.unit and "operand" not in last.tags:
            value = replace(last, quantity=q, unit=unit, twin=None, worked=(), column=(last.column, unit), _term=None)
            if not (re.search(r"[-/,]|to", between) and unit.dimension in (Dimension.FREQUENCY, Dimension.LENGTH)):
                value.pair_with(last)
            self.values.append(value)
            return
        meant = self.meaning(m, label, unit)
        if meant is None:
            return
        role, unit, tags = meant
        if re.search(r"[:\t=]\s*(?:[(\[]?\S{1,9}[)\]]?\t)?$", m.label) or (q.unit is None and unit is not u.PLAIN) or _stands_alone(m):
            tags |= {"listed"}
        key = re.sub(r"[^a-z]", "", label.lower())[-60:]
        value = Value(role, q, unit, label[-120:].strip(" :=,("), tags, (key, role, unit), "text")
        value.worked = m.expression.readings if m.expression else ()
        if last and joined and "operand" in last.tags and last.dimension is unit.dimension and not value.worked and "=" not in between:
            value.twin = last
        about = _ABOUT.match(m.after)
        value.subject = subject_of(about[0]) if about and (subject_of(about[0]).ranges or subject_of(about[0]).radios) and ":" not in about[0] else subject_of(m.label)
        if role in (Role.LIMIT, Role.DENSITY, Role.SAFE_DISTANCE, Role.SUM, Role.RATIO, Role.FIELD):
            value.regime, value.tier = regime_named(m.label), tier_named(m.label) if "\t" not in m.label[:-12] else None
        self.values.append(value)

    def unit_in(self, label: str) -> Unit | None:
        """A unit printed before the value, as in "Gain (dBi): 2"."""
        if "=" in label.rstrip(" \t=\n"):  # a chain of equalities takes the unit of its left side
            label = label[: label.index("=") + 1]
        tail = re.split(r"[;\n](?=.*[A-Za-z]{3})", label)[-1].rstrip(" ")[-16 if label.rstrip().endswith("=") else -45 :]
        if re.search(r"√|sqrt", tail):
            return None
        if re.search(r"[\t\n:][-\d.,]+\s+$", tail):
            return None  # the second figure of a row
        named = units_in(" ".join(tail.split()))
        if named and named[-1].dimension is Dimension.FREQUENCY and not re.search(r"(?i)freq|band|channel|f ?\(.Hz\) ?[=:]", label[-50:]):
            return None
        return named[-1] if named and re.search(r"(?:[:=\t\n]\s*[<>≤≥]?|[)\]] ?)$", tail) else None

    def meaning(self, m: _Mention, label: str, unit: Unit | None) -> tuple[Role, Unit, frozenset[str]] | None:
        clause = re.sub(r"^.*=.*[,;:] (?=[^=]{1,40}=\s*$)", "", _CLAUSE.sub("", label))
        head = clause.split("=")[0] if re.search(r"[A-Za-z]", clause.split("=")[0]) and clause.rstrip().endswith("=") else clause
        if "\t" in m.label and re.search(r"[A-Za-z]{3}", cell := " ".join(m.label.rstrip().split("\t")[-2:])) and "=" not in label:
            head = cell
        meant = meaning_of(head[-130:], unit, self.taught)
        tags = meant.tags if meant else words_of(head[-130:])
        if meant and "taught" in tags:
            return meant.role, meant.unit or u.PLAIN, tags
        role = meant.role if meant else None
        dimension = unit.dimension if unit else Dimension.NUMBER
        if worked := self.worked_role(m, tags, unit):
            return worked, unit if unit and worked is Role.SUM else u.PLAIN, tags
        if dimension is Dimension.NUMBER:
            return self.number(m, role, unit, tags)
        assert meant and meant.unit and unit
        if dimension is Dimension.LENGTH:
            role, tags = self.length(m, unit, tags)
        elif role in (Role.LIMIT, Role.DENSITY, Role.FIELD, *POWERS) and dimension is not Dimension.DECIBEL:
            role, tags = self.amount(m, head, unit, tags)
        elif dimension is Dimension.DECIBEL:
            role = self.decibels(m, meant.role)
            return (role, meant.unit if role is meant.role else u.DBI if role is Role.GAIN else u.DB, tags) if role else None
        elif role is Role.FREQUENCY:
            upper = m.quantity.upper
            wide = upper is not None and upper > 1.45 * m.quantity.number
            if wide or re.search(r"(?i)(?:below|above|than|between|under|over|up to|exceeding|[<>≤≥])\s?(?:\S+ ?.Hz and )?$", m.label):
                tags |= {"mentioned"}
        elif role is Role.MAX_GAIN and not re.search(r"(?i)(?:allow|permi|max)\w*[^.]{0,30}gain|gain[^.]{0,12}allow", head):
            role = Role.GAIN
        return (role, meant.unit, tags) if role and role is not Role.IGNORE else None

    def worked_role(self, m: _Mention, tags: frozenset[str], unit: Unit | None) -> Role | None:
        """A sum or an exclusion value, known by its arithmetic or by what it is compared with."""
        text = self.string[m.expression.start : m.quantity.start] if m.expression else ""
        if unit in (None, u.MW) and not re.search(r"(?i)thresh\w* (?:level|power)|\b(?:3(?:\.0)?|7\.5) ?[*x×·]", m.label + text):
            rooted = re.search(r"√|sqrt|\^\(?(?:0\.5|1/2)", text) and "/" in text and not re.search(r"π|pi|30", text[:4] if self.sar else text)
            rooted = rooted or (not text and unit is None and m.quantity.number not in (3, 7.5) and re.search(r"mW.{1,20}(?:√|sqrt).{0,12}[:\t\n=]\s*$", m.label))
            rooted = rooted or (self.sar and unit is None and re.fullmatch(r"\W*[\d.,]+\W*/\W*(?:5|[1-5][05])\W*[x×*·]\W*[\d.,]+\W*", text))
            if (rooted and (self.sar or "mm" in text)) or (_SAR_BOUND.match(m.after) and (unit is None or text)):
                return Role.SAR_VALUE
        if m.expression and m.expression.readings[0].op == "+" and not re.search(r"dB|log", text):
            exposure = unit is not None and unit.dimension in (Dimension.DENSITY, Dimension.E_FIELD)
            if exposure or (unit in (None, u.PERCENT) and not tags & {"gain", "duty", "loss"}):
                return Role.SUM
        return None

    def number(self, m: _Mention, role: Role | None, unit: Unit | None, tags: frozenset[str]) -> tuple[Role, Unit, frozenset[str]] | None:
        q = m.quantity
        near = words_of(" ".join(m.label.split()[-7:]))
        if _UNDER.search(m.label) or (role in (Role.LIMIT, Role.SAR_VALUE) and self.sar and q.number in (3, 7.5) and not m.expression):
            bound = q.number in (1, 3, 7.5) or (unit is u.PERCENT and q.number == 100)
            return (Role.LIMIT, unit or u.PLAIN, tags) if bound and role is not Role.DUTY else None
        if "duty" in near | (tags if m.expression else frozenset()) and 0 < q.number <= 100:
            return Role.DUTY, unit or (u.PLAIN if q.number <= 1 else u.PERCENT), tags
        if unit is u.PERCENT and re.match(r"(?i)\s?(?:of the|of) .{0,40}limit", m.after):
            return Role.SUM if "sum" in tags else Role.RATIO, unit, tags
        if unit is u.PERCENT and ("tolerance" in near or re.match(r"[^.]{0,25}tolerance", m.after, re.DOTALL)):
            return Role.TOLERANCE, unit, tags
        if role is Role.GAIN and "gain" in near and 0 <= q.number < 1e5 and q.upper is None:
            return role, u.NUMERIC, tags if "numeric" in tags or q.number else tags | {"unitless"}
        if q.whole and unit is None and not m.expression:
            return (Role.CHAINS, u.PLAIN, tags) if role is Role.CHAINS and 1 < q.number <= 64 else None
        if not re.search(r"[:=\t\n]\s*$|\b(?:is|of|was|up to)\s*$", m.label) and not m.expression or re.match(r"\.\d|\(\w\)", m.after):
            return None
        if role is None and unit is u.PERCENT and "sum" in tags:
            role = Role.SUM
        if role in (Role.SUM, Role.RATIO) and (tags & {"ratio", "sum"} or m.expression) and 0 < q.number < (500 if unit else 5):
            return None if re.search(r"(?i)section|part|clause|§|version|table|uncertain", m.label[-25:]) else (role, unit or u.PLAIN, tags)
        if role in (Role.SAR_VALUE, Role.LIMIT) and self.sar and q.number < 100 and near & {"result", "threshold"} and unit is None:
            return (Role.SAR_VALUE, u.PLAIN, tags) if not re.search(r"(?i)section|part|clause|§|version|KDB", m.label[-25:]) else None
        if role is Role.DENSITY and unit is None and (m.expression or re.search(r"[:=\t]\s*$", m.label)) and "density" in near and not re.match(r" ?[A-Z(]", m.after):
            return role, u.MW_CM2, tags | {"unitless"}
        return None

    def length(self, m: _Mention, unit: Unit, tags: frozenset[str]) -> tuple[Role | None, frozenset[str]]:
        q, near = m.quantity, words_of(" ".join(m.label.split()[-5:]))
        cm = round(unit.to_base(q.number), 6)
        if q.upper is not None or cm <= 0 or (near & {"size"} and not near & {"distance"}) or re.match(r"(?i)\s?(?:feeder|cable|long|dish|high|above)", m.after):
            return None, tags
        measuring = re.search(r"(?i)dB.?V|measur|test distance|emission|field strength", m.sentence)
        if cm in (100, 300, 1000) and unit is u.METRE and (measuring or self.sar):
            return Role.TEST_DISTANCE, tags
        if cm % 5 and re.search(r"λ|wavelength", self.string[max(q.start - 90, 0) : q.start]) and cm != 0.5:
            return None, tags
        if _NO_SEPARATION.search(m.label) and not (cm == 0.5 and "distance" in tags):
            return None, tags
        if not _SEPARATION.search(m.sentence[-150:] + " " + m.after[:30]) and "distance" not in tags and not m.expression and not re.match(r"\s?(?:=|or more|between)", m.after):
            return (None if q.whole or self.sar else Role.SAFE_DISTANCE), tags | {"tentative", "vague"}
        chosen = (cm % 5 == 0 and cm <= 100) or q.whole or cm == 0.5 or (self.sar and cm <= 5) or re.search(r"[>≥]\s?$", m.label)
        if self.sar and not m.expression and "reached" not in tags and not chosen:
            return None, tags
        tags |= {"manual"} if re.search(r"(?i)manual|instruct", m.sentence + m.after.split(". ")[0]) else frozenset()
        derived = re.search(r"(?i)calculated|computed|works out|reached|attained|met at|MPE (?:distance|radius)", m.label[-60:])
        if chosen and cm != 20 and not self.sar and not m.expression and (derived or (cm % 5 and unit is u.CM)):
            return Role.SAFE_DISTANCE, tags | {"tentative", "vague"}
        if m.expression or not chosen:
            sure = m.expression or "reached" in tags
            return Role.SAFE_DISTANCE, tags if sure else tags | {"tentative"}
        return Role.DISTANCE, tags | ({"bound"} if re.search(r"(?:[>≥]|than)\s?$", m.label) else frozenset())

    def amount(self, m: _Mention, head: str, unit: Unit, tags: frozenset[str]) -> tuple[Role | None, frozenset[str]]:
        """A power, density or field: the figure itself, or the limit on it. The word nearest to it decides."""
        q = m.quantity
        if q.upper is not None and unit.dimension is not Dimension.POWER:
            return None, tags
        limits = [f.end() for f in _LIMIT_WORD.finditer(head) if not re.search(r"(?i)(?:tune.?up|upper(?: \w+)?|toleran\w+).$", head[: f.start()])]
        limits += [len(head)] * bool(re.search(r"P ?max\W*$", head) and q.number in LOW_POWER)
        results = [f.end() for f in _RESULT_WORD.finditer(head)]
        governs = limits and (not results or limits[-1] > results[-1] or len(head) - limits[-1] < 70 and re.match(
            r"(?i)\w*\W+(?:of|for|on|level|power|e\.?i?\.?r\.?p|value)\b", head[limits[-1] :]) and "," not in head[limits[-1] :])
        if unit.dimension is Dimension.DENSITY and round(unit.to_base(q.number), 9) in USUAL_LIMITS and not m.expression:
            return Role.LIMIT, tags if governs or _UNDER.search(m.label) else tags | {"mentioned"}
        if re.search(r"ERP ?20 ?(?:cm)?(?: ?\(mW\))? ?(?:is|=|:) ?$", m.label) and not re.search(r"th", m.label[-25:]) or (q.number == 3060 and not governs and not _UNDER.search(m.label)):
            return None, tags
        if unit.dimension is Dimension.POWER and _THRESHOLD_FORMULA.search(self.string, max(q.start - len(m.label) - 40 * bool(m.expression), 0), q.start) and "=" in m.label[-4:]:
            return Role.LIMIT, tags
        if governs or _UNDER.search(m.label) or re.match(r"(?i)\)? (?:\w+ )?(?:limit|threshold|exemption)", m.after):
            return Role.LIMIT, tags
        if unit.dimension is Dimension.E_FIELD and (self.sar or re.search(r"(?i)dB.?V", m.sentence)):
            return Role.MEASURED_FIELD, tags
        if unit.dimension is not Dimension.POWER:
            return Role.DENSITY if unit.dimension is Dimension.DENSITY else Role.FIELD, tags
        if follows := re.match(r"(?i)\s?\(?(e\.?i\.?r\.?p|e\.?r\.?p)\b(?!\s?[=:])", m.after.split("\n")[0]):
            return Role.EIRP if "i" in follows[1].lower() else Role.ERP, tags
        kinds = re.findall(r"(?i)(e\.?i\.?r\.?p|radiated power|isotropic)|(\be\.?r\.?p)|(conducted|antenna (?:input|port|terminal))", head)
        if kinds and "effective radiated" not in head.lower():
            return (Role.EIRP if kinds[-1][0] else Role.ERP if kinds[-1][1] else Role.POWER), tags
        return Role.ERP if "erp" in tags else Role.EIRP if "eirp" in tags else Role.POWER, tags

    def decibels(self, m: _Mention, role: Role) -> Role | None:
        near = " ".join(m.label.split()[-6:]) + " " + (m.after[:22] if re.match(r"\s?(?:\(|of )?[A-Za-z]", m.after) else "")
        if re.search(r"(?:±|\+/?-)\s?$", m.label):
            return None if re.search(r"(?i)uncertain", m.sentence) else Role.TOLERANCE
        if role in (Role.IGNORE, *POWERS) or not words_of(near) & {"margin", "gain", "antenna"}:
            words = words_of(near)
            return Role.LOSS if "loss" in words else Role.TOLERANCE if "tolerance" in words else Role.DUTY if "duty" in words else role if role in (Role.MARGIN, Role.GAIN) else None
        return role


def mentions_in(text: Text, commas: bool, taught: Taught, sar: bool) -> list[Value]:
    values = _Reader(text, commas, taught, sar).read()
    for found in re.finditer(r"(?i)duty[^.\n=]{0,30}?\b(([1-4]) ?[/:] ?(8\.3|[248]))\b", text.string):
        q = Quantity(found[1], int(found[2]) / float(found[3]), 1e-6, u.PLAIN, text, *found.span(1))
        values = [value for value in values if not q.start <= value.quantity.start < q.end]
        values.append(Value(Role.DUTY, q, u.PLAIN, "duty cycle", column="duty fraction", origin="text"))
    return sorted(values, key=lambda value: value.quantity.start)
