"""Finds the reading of every figure, and decides when a mismatch is the report's and when it may be ours.

Figures are judged a column at a time, in the order in which they derive from each other. Rows that agree confirm
that the column was read rightly, and that is what allows a row that disagrees to be called wrong.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice

from auditor.interpret.model import POWERS, RESULTS, Document, Record, Role, Value
from auditor.normalize.term import Term
from auditor.normalize.units import MW, MW_CM2, MW_M2, W_CM2, W_M2, WATT, Dimension, Unit
from auditor.recompute.causes import find_cause
from auditor.recompute.certainty import Mismatch
from auditor.recompute.declared import contradictions
from auditor.recompute.limits import is_a_limit
from auditor.recompute.outcome import Audit, Outcome, Reading
from auditor.recompute.readings import DERIVED, declared_readings, readings
from auditor.recompute.sums import sum_readings

_SLIGHT = 0.005
"""What rounding an unprinted intermediate to three digits can cost."""
_NEIGHBOURS = 40


def _set_unit(values: list[Value], unit: Unit) -> None:
    for value in values:
        value.relabel(unit)


def _is_judged(value: Value, record: Record) -> bool:
    if value.role is Role.LIMIT:  # boilerplate quotes limits that belong to no calculation
        in_use = record.compared or value.worked or record.own(*RESULTS, Role.RATIO, Role.MAX_GAIN)
        return bool(in_use or (record.own(Role.FREQUENCY) and not value.quantity.whole))
    return value.role is Role.SUM or (
        value.role in DERIVED and not (value.guessed and value.role in (*POWERS, Role.GAIN))
    )


class _Solver:
    def __init__(self, document: Document, tolerance: float) -> None:
        self.document = document
        self.audit = Audit(document, tolerance)
        self.slipped = False

    def readings(self, value: Value, record: Record) -> Iterator[Reading]:
        if value.role is Role.SUM:
            return sum_readings(value, record, self.document.records)
        return readings(value, record, self.document)

    def match(self, value: Value, record: Record) -> Reading | None:
        return next((r for r in self.readings(value, record) if self.audit.agrees(value, r.term)), None)

    def as_declared(self, outcome: Outcome) -> Reading | None:
        """Printed arithmetic in terms of the declared figures, so that a slip in one of them is carried through it."""
        found = declared_readings(outcome.value, outcome.record, self.document)
        fitting = (r for r in found if not r.assumed and self.audit.agrees(outcome.value, r.term))
        return next((r for r in fitting if any(self.audit.slips_behind(value) for value in r.values)), None)

    def solve(self) -> Audit:
        columns: dict[Role, dict[object, list[Outcome]]] = defaultdict(lambda: defaultdict(list))
        summed = set()
        for record in self.document.records:
            self.relabel(record)
            for value in record.values:
                if value.role is Role.SUM and not record.prose:
                    if (key := (id(value.quantity.source), value.quantity.start)) in summed:
                        continue  # a merged cell
                    summed.add(key)
                if _is_judged(value, record):
                    columns[value.role][record.group, value.column].append(Outcome(value, record))
        for role in Role:
            for column in columns[role].values():
                self.judge(column)
        self.mark_repeats()
        self.audit.take(contradictions(self.audit))
        return self.audit

    def relabel(self, record: Record) -> None:
        """Where a limit and its result are both right in another unit than the printed one, the label is the slip."""
        values = [
            v
            for v in record.own(Role.LIMIT, Role.DENSITY)
            if v.dimension is Dimension.DENSITY and "unitless" not in v.tags
        ]
        for printed in dict.fromkeys(value.unit for value in values):
            alike = [value for value in values if value.unit is printed]
            limits = [value for value in alike if value.role is Role.LIMIT]
            odd = printed in (MW_M2, W_CM2)
            both = limits and (len(limits) < len(alike) or (record.prose and printed is W_M2))
            if not (odd or both) or any(self.match(value, record) for value in limits or alike):
                continue
            for unit in (MW_CM2, W_M2):
                _set_unit(alike, unit)
                if unit is not printed and all(self.match(value, record) for value in alike):
                    self.audit.mislabelled.append((alike[0], record, printed.name))
                    break
            else:
                _set_unit(alike, printed)

    def relabel_powers(self, column: list[Outcome]) -> None:
        """A whole column of milliwatts headed W, or the reverse."""
        printed = column[0].value.unit
        if printed not in (MW, WATT) or column[0].value.role not in POWERS or len(column) < 2 or column[0].record.prose:
            return
        if not any(self.match(outcome.value, outcome.record) for outcome in column):
            values = [outcome.value for outcome in column]
            _set_unit(values, MW if printed is WATT else WATT)
            if 3 * sum(bool(self.match(outcome.value, outcome.record)) for outcome in column) >= 2 * len(column):
                self.audit.mislabelled.append((values[0], column[0].record, printed.name))
            else:
                _set_unit(values, printed)

    def judge(self, column: list[Outcome]) -> None:
        audit = self.audit
        self.relabel_powers(column)
        for outcome in column:
            outcome.reading = self.match(outcome.value, outcome.record)
            outcome.agrees = outcome.reading is not None
            if outcome.reading and outcome.reading.way == "worked" and outcome.value.role in DERIVED and self.slipped:
                outcome.reading = self.as_declared(outcome) or outcome.reading
            audit.add(outcome)
        all_agree = all(outcome.agrees for outcome in column)
        if all_agree and (column[0].record.prose or len({o.reading.key for o in column if o.reading}) == 1):
            return
        options = {outcome: list(self.readings(outcome.value, outcome.record)) for outcome in column}
        fitting = {o: {r.key for r in found if audit.agrees(o.value, r.term)} for o, found in options.items()}
        votes = Counter(key for keys in fitting.values() for key in keys)
        for outcome, found in options.items():
            usual = max(found, key=lambda r: (votes[r.key], not r.assumed), default=None)
            if usual and outcome.agrees and usual.key in fitting[outcome]:
                outcome.reading = next(r for r in found if r.key == usual.key and audit.agrees(outcome.value, r.term))
            elif usual and (not outcome.agrees or self.breaks_ranks(outcome, usual, fitting, votes)):
                outcome.reading, outcome.agrees = usual, False
        self.explain(column)
        self.convict(options, votes)

    def explain(self, column: list[Outcome]) -> None:
        """Gives each mismatch its cause, unless an earlier slip accounts for it."""
        audit = self.audit
        for at, outcome in enumerate(column):
            if outcome.reading and not outcome.agrees and self.slipped:  # the slip before it may be only a misprint
                outcome.agrees = audit.agrees(outcome.value, audit.carried(outcome.reading.term))
            if outcome.reading and not outcome.agrees:
                peers = column[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]
                outcome.cause, outcome.blame = find_cause(outcome, peers, audit)

    def convict(self, options: dict[Outcome, list[Reading]], votes: Counter[object]) -> None:
        """Decides which of a column's mismatches are slight, and which are surely wrong."""
        causes = Counter(outcome.cause for outcome in options)
        for outcome, found in options.items():
            reading = outcome.reading
            if outcome.agrees or not reading:
                continue
            outcome.slight = self.audit.agrees(outcome.value, reading.term, _SLIGHT) and any(
                (each.unit.decibels and each.role is not outcome.value.role)
                or (each.quantity.whole and each.role in POWERS and not each.unit.decibels)
                for each in reading.values
            )
            mismatch = Mismatch(outcome, reading, found, len(options), votes[reading.key], causes[outcome.cause])
            outcome.wrong = not outcome.slight and mismatch.is_sure()
            self.slipped |= outcome.wrong

    def breaks_ranks(
        self, outcome: Outcome, usual: Reading, fitting: dict[Outcome, set[object]], votes: Counter[object]
    ) -> bool:
        """Whether a row agrees only under a reading that the other rows of its table rule out."""
        if outcome.record.prose or outcome.value.role is Role.SUM or self.audit.agrees(outcome.value, usual.term, 0.03):
            return False
        if any(self.audit.slips_behind(value) for value in usual.values):
            return False
        assert outcome.reading
        differing = {value.role for value in set(usual.values) ^ set(outcome.reading.values)}
        if (
            differing & {Role.DUTY, Role.CHAINS, Role.FREQUENCY}
            or usual.assumed
            or "chain" in {t for v in usual.values + outcome.reading.values for t in v.tags}
        ):
            return False
        if (
            isinstance(usual.way, str)
            and usual.way != outcome.reading.way
            or outcome.value.dimension is Dimension.POWER
            and outcome.value.role is Role.LIMIT
        ):
            return False
        own = fitting[outcome]
        against = sum(usual.key in keys and not keys & own for keys in islice(fitting.values(), 200))
        return against >= 2 and votes[usual.key] >= 0.66 * len(fitting)

    def mark_repeats(self) -> None:
        """A conclusion or a table of simultaneous transmission quotes results, perhaps rounded further."""
        outcomes = self.audit.of(*RESULTS, Role.RATIO)
        tabled = {o.value.role for o in outcomes if not o.record.prose and o.reading} & {Role.DENSITY, Role.SAR_VALUE}
        by_figure: dict[str, list[Outcome]] = defaultdict(list)
        for outcome in sorted(outcomes, key=lambda o: (not o.record.own(*POWERS), not o.agrees, o.record.order)):
            value, record = outcome.value, outcome.record
            bare = not any(not v.guessed for v in record.own(*POWERS, Role.MEASURED_FIELD))
            sources = (
                by_figure[f"{value.base:.0e}"]
                + by_figure[f"{value.base * 0.93:.0e}"]
                + by_figure[f"{value.base * 1.07:.0e}"]
            )
            if (
                (bare or record.prose)
                and not (value.role is Role.SUM and (value.worked or not record.prose))
                and not value.twin
            ):
                outcome.repeats = any(self.quotes(outcome, source) for source in sources[: _NEIGHBOURS * 5])
            if record.prose and not outcome.agrees and value.role in (Role.DENSITY, Role.FIELD) and not value.worked:
                outcome.repeats |= is_a_limit(value, record, self.audit)
            if outcome.repeats:
                outcome.wrong = False
            elif (
                record.prose
                and bare
                and not outcome.agrees
                and not value.worked
                and value.role in tabled
                and "maximum" in value.tags
            ):
                outcome.misquotes = not value.tags & {"sum", "limit"}
            else:
                by_figure[f"{value.base:.0e}"].append(outcome)

    def quotes(self, outcome: Outcome, source: Outcome) -> bool:
        value, other = outcome.value, source.value
        if not self.audit.agrees(value, Term(other.base)) or (
            source.record is outcome.record and value.unit is not other.unit
        ):
            return False
        if outcome.record is source.record:
            return outcome.record.prose and (value.role is other.role or not outcome.agrees)
        fresh = (
            outcome.agrees
            and outcome.reading
            and any(v.role in POWERS and v in outcome.record.values for v in outcome.reading.values)
        )
        joined = outcome.agrees and not outcome.record.prose and source.record.group is outcome.record.group
        return not fresh and not joined and not (value.worked and outcome.agrees)


def solve(document: Document, tolerance: float) -> Audit:
    """`tolerance` is a fraction."""
    return _Solver(document, tolerance).solve()
