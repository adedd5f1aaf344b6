"""The one place where a figure is given a role and a unit, a block at a time.

The first reading of a block takes each slot's strongest cue. Where that leaves something unexplained, rival readings
are tried against the arithmetic of several rows, and one replaces it only on evidence beyond chance.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from auditor.facts.agreement import PROOF
from auditor.facts.calculation import Calculation, Choice, Misprint, Setting, Statements
from auditor.facts.fact import Fact, Meaning, Mention
from auditor.facts.roles import EXPOSURES, POWERS, RESULTS, Basis, Origin, Role, Sense, Strength
from auditor.normalize import units as u
from auditor.normalize.text import Frame, Text, Word
from auditor.normalize.tokens import Number
from auditor.normalize.units import Dimension, Unit
from auditor.options import Supplied
from auditor.place import Place
from auditor.read.chosen import Assignment, Chosen
from auditor.read.cues import arithmetic, labels, values
from auditor.read.lexicon.words import senses_of
from auditor.read.misprints import has_its_limit, may_mend, other_units, swaps
from auditor.read.rivals import DERIVED, cost, is_borne_out, is_one_guess_too_many, leaves_no_result, may_replace
from auditor.read.scope import Scope
from auditor.read.setting import regime_named, tier_named
from auditor.read.slots import Block, Slot
from auditor.read.support import Support, support_for
from auditor.read.taught import Taught, entry_for

_SAMPLE = 4
"""Rows on which a rival reading is tried."""


class Chooser:
    def __init__(self, statements: Statements, taught: Taught) -> None:
        self._statements, self._taught = statements, taught
        self._candidates: dict[Slot, list[Meaning]] = {}
        self._facts: dict[tuple[Mention, Meaning], Fact] = {}
        self.entries_used: set[str] = set()
        """The phrases of the labels file that some label has matched."""

    def candidates(self, slot: Slot) -> list[Meaning]:
        """Strongest first. Among equals, a cue that looks at the figures comes before one that looks at words."""
        if slot not in self._candidates:
            if entry := entry_for(slot.label, self._taught):
                self.entries_used.add(entry[0])
                found = list(labels.taught(slot, self._taught))
            else:
                found = [m for m in self._proposals(slot) if values.is_plausible(m, slot, self._statements)]
            best: dict[tuple[Role, Unit], Meaning] = {}
            for meaning in sorted(found, key=lambda meaning: -meaning.strength):
                best.setdefault((meaning.role, meaning.unit), _as_quoted(meaning) if slot.quoted else meaning)
            self._candidates[slot] = list(best.values())
        return self._candidates[slot]

    def _proposals(self, slot: Slot) -> Iterator[Meaning]:
        statements = self._statements
        if slot.first.origin is Origin.OPERAND and not slot.units:
            yield Meaning(Role.OPERAND, u.PLAIN, Strength.STRONG, "it is a bare number in arithmetic")
            return
        yield from arithmetic.an_addition_of_shares(slot)
        yield from arithmetic.the_exclusion_formula(slot, statements)
        yield from arithmetic.the_far_field_formula(slot)
        yield from arithmetic.a_limit_s_formula(slot)
        yield from values.right_of_a_comparison(slot)
        yield from values.the_exclusion_s_bound(slot, statements)
        yield from labels.called_a_limit_afterwards(slot)
        yield from values.a_target_with_its_tolerance(slot)
        yield from values.a_test_range(slot)
        yield from values.a_channel_width(slot)
        yield from values.a_field_that_gives_the_power(slot, statements)
        yield from values.a_regulation_s_figure(slot, statements)
        yield from labels.named_in_a_model(slot, statements)
        yield from labels.before_a_region_s_verdict(slot, statements)
        yield from values.chosen_or_computed(slot)
        yield from labels.named(slot)
        yield from values.in_its_limit_s_unit(slot)
        yield from labels.kept_from_people(slot)
        yield from values.a_term_of_the_sum(slot)
        yield from values.whatever_its_unit_allows(slot)

    def leading(self, slot: Slot) -> Meaning | None:
        """The meaning that the cues alone give."""
        if slot.twin and (inherited := _restated(self.leading(slot.twin), slot)):
            return inherited
        first = next(iter(self.candidates(slot)), None)
        if first and first.strength > Strength.FAINT:
            return first
        if slot.first.origin is Origin.OPERAND:
            return Meaning(Role.OPERAND, u.PLAIN, Strength.STRONG, "it is a number in arithmetic")
        return None

    def first_reading(self, block: Block, order: int, setting: Setting) -> Chosen:
        chosen = Chosen(block, order, setting, {slot: self.leading(slot) for slot in block.slots})
        return self._built(chosen)

    def _built(self, chosen: Chosen) -> Chosen:
        if chosen.meanings is not chosen.built_from:
            chosen.calculations = self._calculations(chosen, chosen.meanings, range(len(chosen.block.rows)))
            chosen.built_from = chosen.meanings
        return chosen

    def refined(self, first: Chosen, scope: Scope) -> Chosen:
        """The reading under which most of the block's arithmetic holds."""
        if not _is_worth_refining(first):
            return first
        chosen = replace(first, misprints=[])
        support = self.support(chosen, chosen.meanings, scope)
        if support.unexplained:
            support = self._mend_headings(chosen, support, scope)
        for _ in range(2):  # a limit must be found before the distance at which it is reached can be
            before = chosen.meanings
            for slot in chosen.block.slots:
                support = self._try_rivals(slot, chosen, support, scope)
            if chosen.meanings is before:
                break
        return self._built(chosen)

    def best_of(self, rivals: list[Block], setting: Setting, scope: Scope) -> Block | None:
        """Of several ways to piece one table together, the one whose results follow beyond chance, if any."""
        best, most = None, PROOF + math.log10(max(len(rivals), 1))
        for block in rivals:
            chosen = self.refined(self.first_reading(block, 0, setting), scope)
            support = self.support(chosen, chosen.meanings, scope)
            borne_out = [
                slot for slot in support.weights if (m := chosen.meanings[slot]) and m.role in (*RESULTS, Role.LIMIT)
            ]
            if len(rivals) == 1 and block.labelled and not support.unexplained:
                return block
            if borne_out and not support.failed_results and support.total > most:
                best, most = block, support.total
        return best

    def support(self, chosen: Chosen, meanings: Assignment, scope: Scope, only: Slot | None = None) -> Support:
        rows = [index for index, head in enumerate(chosen.block.rows) if not head.totals]
        sample = rows[:: max(len(rows) // _SAMPLE, 1)][: _SAMPLE + 1]
        if only and not any(row in only.mentions for row in sample):
            sample = list(only.mentions)[:_SAMPLE]
        slots = [only] if only else chosen.block.slots
        if meanings is chosen.built_from:
            return support_for(slots, {row: chosen.calculations[row] for row in sample}, scope)
        return support_for(slots, dict(zip(sample, self._calculations(chosen, meanings, sample), strict=True)), scope)

    def _rivals(self, slot: Slot, chosen: Chosen, support: Support) -> Iterator[Meaning]:
        current = chosen.meanings[slot]
        settled = support.fits(slot) and slot not in support.partly
        if settled or slot.twin or slot.first.origin in (Origin.OPERAND, Origin.HEADER):
            return
        for rival in self.candidates(slot):
            barred = leaves_no_result(rival, slot, chosen) or is_one_guess_too_many(rival, chosen)
            if not barred and (current is None or may_replace(rival, current, slot, support)):
                yield rival

    def _try_rivals(self, slot: Slot, chosen: Chosen, support: Support, scope: Scope) -> Support:
        current = chosen.meanings[slot]
        best, gained = None, 0.0
        for rival in self._rivals(slot, chosen, support):
            meanings = _with(chosen.meanings, {slot: rival})
            if rival.role in DERIVED and not is_borne_out(rival, slot, self.support(chosen, meanings, scope, slot)):
                continue  # agreement further on is no reason to give a figure a role that it does not itself bear out
            trial = self.support(chosen, meanings, scope)
            # To make an input of a result that fails would hide the failure, so that gains nothing in itself.
            more = trial.total - support.total if rival.role in DERIVED else trial.evidence - support.evidence
            gain = more - cost(rival, current, support)
            if gain > gained:
                best, gained = (meanings, trial), gain
        if best:
            chosen.meanings, support = best
        return support

    def _mend_headings(self, chosen: Chosen, support: Support, scope: Scope) -> Support:
        """Two swapped headings, or one wrong unit, are each one reading. It must explain all that it touches."""
        for misprint, changes in (*swaps(chosen), *other_units(chosen)):
            if not may_mend(misprint, changes, chosen, support):
                continue
            meanings = _with(chosen.meanings, changes)
            trial = self.support(chosen, meanings, scope)
            mended = trial.unexplained < support.unexplained and trial.unexplained.isdisjoint(changes)
            if mended and trial.total > support.total + PROOF and has_its_limit(misprint, changes, trial):
                first, *rest = changes
                chosen.misprints.append((misprint, first, rest[0] if misprint is Misprint.SWAPPED else None))
                chosen.meanings, support = meanings, trial
        return support

    def _calculations(self, chosen: Chosen, meanings: Assignment, rows: Sequence[int]) -> list[Calculation]:
        block, made = chosen.block, []
        for row in rows:
            head, facts, unknown = block.rows[row], [], []
            for slot in block.slots:
                if mention := slot.mentions.get(row):
                    meaning = _in_a_total_row(meanings[slot]) if head.totals and slot.in_table else meanings[slot]
                    if meaning:
                        facts.append(self._fact(slot, mention, meaning, block))
                    elif _may_bear(slot, mention):
                        unknown.append(mention)
            subject = head.subject
            frequencies = [fact for fact in facts if fact.role is Role.FREQUENCY and not fact.nominal]
            if len(frequencies) == 1 and not block.running:
                subject = subject.at(*frequencies[0].span)
            made.append(
                Calculation(
                    head.label, facts, subject, chosen.setting, block, chosen.order, block.running, head.totals,
                    unknown, head.verdict, head.garbled, regime_named(head.label), tier_named(head.label),
                )
            )  # fmt: skip
        return made

    def _fact(self, slot: Slot, mention: Mention, meaning: Meaning, block: Block) -> Fact:
        key = mention, meaning
        if key not in self._facts:
            printed = mention.figure.unit
            if printed and printed is not meaning.unit and meaning.unit in slot.units:
                meaning = replace(meaning, unit=printed)  # a column that mixes mW and W
            label = slot.twin.label if slot.twin and not slot.in_table else slot.label
            senses = senses_of(label)
            if meaning.strength is Strength.TAUGHT and (entry := entry_for(label, self._taught)):
                senses |= {Sense.TUNE_UP, Sense.MAXIMUM} if entry[1] == "tune-up" else set()
            basis = self._basis(slot, mention, meaning, block)
            column = slot.column, meaning.role
            self._facts[key] = Fact(
                mention, meaning, senses, basis, column, label, regime_named(label), tier_named(label),
                bool(slot.units), slot.subheader,
            )  # fmt: skip
        return self._facts[key]

    def _basis(self, slot: Slot, mention: Mention, meaning: Meaning, block: Block) -> Basis:
        alike = (each for each in self.candidates(slot) if each.role is meaning.role)
        units = {each.unit for each in alike if each.strength >= min(meaning.strength, Strength.FAIR)}
        open_unit = (
            len(units) > 1
            and meaning.strength < Strength.TAUGHT
            and meaning.role not in (Role.FREQUENCY, Role.LIMIT)
            and not slot.twin
        )
        doubtful = meaning.strength < Strength.FAIR or open_unit or block.salvaged or mention.figure.unsure
        return Basis.INFERRED if doubtful else Basis.PRINTED

    def choices(self, chosen: Chosen) -> Iterator[Choice]:
        for slot, meaning in chosen.meanings.items():
            if meaning is None and not slot.in_table and not slot.units:
                continue  # most numbers in running text
            others = [each for each in self.candidates(slot) if not meaning or each.role is not meaning.role]
            why = _explained(meaning) if meaning else "no cue gives it a role"
            if meaning and meaning != self.leading(slot):
                why += ", and the arithmetic bears it out"
            why = f'"{" ".join(slot.label.split())}": {why}. Runner-up: {_explained(others[0]) if others else "none"}.'
            for figure in dict.fromkeys(slot.figures):
                yield Choice(figure, meaning.role.value if meaning else "", why)


def _as_quoted(meaning: Meaning) -> Meaning:
    """In a sentence that states a rule, an input is not surely the product's, and nor is a power by any name."""
    named = meaning.strength is Strength.FAIR or (meaning.strength is Strength.STRONG and meaning.role in POWERS)
    return replace(meaning, strength=Strength.WEAK) if named and meaning.role is not Role.LIMIT else meaning


def _is_worth_refining(chosen: Chosen) -> bool:
    """Arithmetic may complete a reading. It may not make one of a block that has no power or result with a unit."""
    anchors = (*POWERS, *RESULTS, Role.MEASURED_FIELD, Role.LIMIT)
    return any(meaning and meaning.role in anchors and slot.units for slot, meaning in chosen.meanings.items())


def _explained(meaning: Meaning) -> str:
    unit = f" in {meaning.unit.name}" if meaning.unit.name else ""
    return f"{meaning.role.value}{unit}, {meaning.strength.name.lower()}, by {meaning.cue}"


def _with(meanings: Assignment, changes: dict[Slot, Meaning]) -> Assignment:
    """A twin follows the figure that it restates."""
    changed = {**meanings, **changes}
    for slot in changed:
        if slot.twin and slot not in changes:
            changed[slot] = _restated(changed.get(slot.twin), slot) or changed[slot]
    return changed


def _restated(first: Meaning | None, slot: Slot) -> Meaning | None:
    """The meaning of a figure that gives another in a second unit."""
    if first is None or first.role is Role.OPERAND:
        return None
    unit = slot.units[-1] if slot.units else first.unit
    if first.unit.dimension is Dimension.GAIN and (not slot.units or unit is u.DB):
        unit = u.NUMERIC if first.unit.decibels else u.DBI
    if unit.dimension is not first.unit.dimension:
        return None
    return Meaning(first.role, unit, first.strength, "the figure that it restates")


def _in_a_total_row(meaning: Meaning | None) -> Meaning | None:
    if meaning is None or meaning.role not in (*EXPOSURES, Role.RATIO):
        return meaning
    return replace(meaning, role=Role.SUM, cue="its row's label")


def _may_bear(slot: Slot, mention: Mention) -> bool:
    """A bare whole number is a count or an index. Decibels, percentages and decimals may be part of the working."""
    if slot.units:
        return mention.origin is not Origin.HEADER
    return not mention.figure.whole and mention.origin is not Origin.TEXT


def supplied_fact(supplied: Supplied) -> Fact:
    """A reviewer's figure, which is exact and has its role by their word."""
    role, text = Role(supplied.role), f"{supplied.value:g}"
    unit = u.CM if role is Role.DISTANCE else u.DBI
    source = Text.of([Word(text, 0, 0, 0, 0, Frame(0, spot=Place(0, note="the reviewer")))])
    figure = Number(text, source, 0, len(text), supplied.value, supplied.value, 1e-9, unit)
    meaning = Meaning(role, unit, Strength.TAUGHT, "the reviewer supplied it")
    return Fact(Mention(figure, Origin.REVIEWER, 0), meaning, frozenset(), Basis.PRINTED, supplied)
