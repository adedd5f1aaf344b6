"""Pages to a `Reading`."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.extract.page import Line, Page
from auditor.facts.calculation import Calculation, Claim, Gap, Reading, Statements
from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, POWERS, RESULTS, Origin, Role
from auditor.normalize.numbers import commas_of_text
from auditor.normalize.text import Text, Word
from auditor.normalize.units import Dimension
from auditor.options import Options
from auditor.read import gaps, together
from auditor.read.admission import evaluates, follows
from auditor.read.assessments import assessments_of, claimed_exemption
from auditor.read.blocks import BlockReader
from auditor.read.choose import Chooser, supplied_fact
from auditor.read.chosen import Chosen
from auditor.read.formulas import wrong_constants
from auditor.read.identity import fcc_id_in
from auditor.read.inputs import Inputs
from auditor.read.methods import claim_of, worked
from auditor.read.misprints import headings_of
from auditor.read.quoted import quoted_limits
from auditor.read.scope import Scope
from auditor.read.setting import Settings
from auditor.read.sift import SHORT, page_of_missing_results, speaks_of_exposure
from auditor.read.statements import statements_of
from auditor.structure.outline import outline


def _calculations(chosen: list[Chosen]) -> list[Calculation]:
    return [calculation for each in chosen for calculation in each.calculations]


def _lies_on(chosen: Chosen, pages: set[int]) -> bool:
    return bool(pages) and all(slot.first.figure.page in pages for slot in chosen.block.slots)


def _plain(pages: list[Page]) -> str:
    return "\n".join(page.text for at, page in enumerate(pages) if page.blocks or at < SHORT)


class _Document:
    def __init__(self, pages: list[Page], options: Options) -> None:
        self.pages, self.options = pages, options
        self.text = Text.join("\n", [line.text for page in pages for line in page.lines])
        self.plain = _plain(pages)
        self.on_topic = {page.number for page in pages if page.blocks and speaks_of_exposure(page.text)}
        supplied = {fact.role: fact for fact in map(supplied_fact, options.supplied)}
        self.reading = Reading(replace(statements_of(self.plain, self.text), supplied=supplied))
        self.chooser = Chooser(self.reading.statements, options.labels)
        self.scope = Scope([], {}, self.reading.statements)
        self.quoted: set[Word] = set()
        """The words of the regulations' own tables."""

    def first_reading(self) -> BlockReader:
        self.reading.quoted, spans = quoted_limits(self.text)
        self.quoted = {word for span in spans for word in self.text.words_in(*span)}
        lines = [block.text.string for page in self.pages for block in page.blocks if isinstance(block, Line)]
        settings = Settings(self.plain, lines, self.options.regime, self.options.exposure)
        reader = BlockReader(self.chooser, settings, commas_of_text(self.text.string), self.scope)
        afterwards = set(range(max(self.on_topic, default=0) + 1, self.pages[-1].number + 1))
        reader.read(outline(self.pages, self.quoted, afterwards))
        self.quoted.update(word for table in reader.set_aside for line in table.lines for word in line.words)
        return reader

    def _only_for_the_description(self) -> set[int]:
        """The pages of a long report that neither speak of exposure nor run on from one that does."""
        aside: set[int] = set()
        runs_on = False
        for page in self.pages if len(self.pages) > SHORT else ():
            runs_on = page.number in self.on_topic or (runs_on and bool(page.blocks))
            if not runs_on:
                aside.add(page.number)
        return aside

    def refine(self, reader: BlockReader) -> list[Chosen]:
        """The text quotes the tables, so they are settled first."""
        chosen = reader.chosen
        self.scope = Scope(_calculations(chosen), reader.sections, self.reading.statements)
        aside = self._only_for_the_description()
        for running in (False, True):
            before = [each.calculations for each in chosen]
            wanted = {each for each in chosen if each.block.running is running and not _lies_on(each, aside)}
            chosen = [self.chooser.refined(each, self.scope) if each in wanted else each for each in chosen]
            if any(each.calculations is not old for each, old in zip(chosen, before, strict=True)):
                self.scope = Scope(_calculations(chosen), reader.sections, self.reading.statements)
        return chosen

    def evaluating(self, chosen: list[Chosen]) -> list[Chosen]:
        """A page with results is about exposure whatever its words, so its other blocks are tried again as such."""
        found = {each for each in chosen if evaluates(each.calculations, self.scope, self.on_topic)}
        pages = self.on_topic | {row.page for each in found for row in each.calculations if row.facts}
        if pages != self.on_topic:
            found |= {each for each in set(chosen) - found if evaluates(each.calculations, self.scope, pages)}
        return [each for each in chosen if each in found]

    def _pages_of_the_evaluation(self, evaluating: list[Chosen]) -> set[int]:
        """Those whose other figures are checked too. In a short document, that includes all before the results."""
        with_results = {row.page for row in _calculations(evaluating) if row.facts}
        if not with_results:
            return self.on_topic if len(self.pages) < 3 else set()
        before = range(1, max(with_results)) if len(self.pages) <= SHORT else ()
        return with_results.union(self.on_topic, before)

    def _claims_elsewhere(self, row: Calculation, pages: set[int]) -> Iterator[Claim]:
        """Outside a block of results, conversions and steps are still checked. A limit there may only be confirmed."""
        for fact in row.facts:
            if fact.role not in (*RESULTS, Role.RATIO) and fact.figure.page in pages:
                claim = claim_of(fact, row, self.scope)
                if claim and (fact.role is not Role.LIMIT or (fact.dimension is Dimension.DENSITY and follows(claim))):
                    yield claim

    def _claims(self, row: Calculation, facts: list[Fact]) -> Iterator[Claim]:
        return filter(None, (claim_of(fact, row, self.scope) for fact in facts if fact not in self.reading.claims))

    def admit(self, chosen: list[Chosen], evaluating: list[Chosen]) -> None:
        pages, earned = self._pages_of_the_evaluation(evaluating), set(evaluating)
        for each in chosen:
            rows = [row for row in each.calculations if row.facts]
            if each not in earned:
                rows = [row for row in rows if row.facts[0].figure.page in pages]
            if rows:
                self.reading.headings += headings_of(each)
            for row in rows:
                self._add(row, self._claims(row, row.facts) if each in earned else self._claims_elsewhere(row, pages))

    def _add(self, row: Calculation, claims: Iterator[Claim]) -> None:
        self.reading.calculations.append(row)
        for claim in claims:
            self.reading.claims.setdefault(claim.fact, claim)
            if claim.fact.role is Role.SUM and claim.worked:
                self.reading.addends[claim.fact] = worked.addends_of(Inputs(claim.fact, row, self.scope))

    def assess(self, rows: list[Calculation]) -> None:
        reading = self.reading
        solved_for_distance = any(row.own(Role.SAFE_DISTANCE) for row in rows)
        for row in rows:
            reading.assessments += assessments_of(row, self.scope, solved_for_distance)
            self._find_declared(row)
        if not reading.assessments and reading.statements.exemption and page_of_missing_results(self.pages):
            self._assess_a_bare_claim()
        sources = (a.calculation for a in reading.assessments if a.result.role in (*EXPOSURES, *POWERS, Role.RATIO))
        reading.concurrences += together.concurrences(self.text, list(dict.fromkeys(sources)))

    def _find_declared(self, row: Calculation) -> None:
        for role in (Role.GAIN, Role.POWER, Role.DISTANCE):
            used = [fact for fact in row.own(role) if fact.mention.origin is not Origin.TEXT]
            if used and (declared := self.scope.declared(role, row)):
                self.reading.declared |= dict.fromkeys(used, declared)

    def _assess_a_bare_claim(self) -> None:
        rows = [row for row in self.scope.calculations if any(f.figure.page in self.on_topic for f in row.own(*POWERS))]
        if claimed := claimed_exemption(rows, self.scope):
            row = claimed.calculation
            self.reading.assessments.append(claimed)
            if row not in self.reading.calculations:
                self._add(row, self._claims(row, row.own(*POWERS)))

    def find_gaps(self, reader: BlockReader, chosen: list[Chosen], evaluating: list[Chosen]) -> None:
        self.reading.gaps += gaps.in_rows(evaluating, self.scope)
        self.reading.gaps += gaps.on_pages(self.pages, self.reading, chosen, self.quoted)
        for figure in reader.left_over:
            self.reading.gaps.append(Gap(figure.page, f"a table has lost its columns, and {figure.text} has no place"))


def read(pages: list[Page], options: Options) -> Reading:
    if not any(page.blocks for page in pages):
        return Reading(Statements(fcc_id_in(_plain(pages))), unused_labels=[phrase for phrase, _ in options.labels])
    document = _Document(pages, options)
    reading, chooser = document.reading, document.chooser
    reader = document.first_reading()
    chosen = document.refine(reader)
    evaluating = document.evaluating(chosen)
    document.admit(chosen, evaluating)
    document.assess(_calculations(evaluating))
    if document.on_topic or evaluating:
        reading.constants = wrong_constants(document.text)
        reading.overprints = [each for page in pages for each in page.overprints]
        document.find_gaps(reader, chosen, evaluating)
    if options.debug:
        reading.choices = [choice for each in chosen for choice in chooser.choices(each)]
    reading.unused_labels = [phrase for phrase, _ in options.labels if phrase not in chooser.entries_used]
    return reading
