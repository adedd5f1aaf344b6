"""Pages to a `Reading`."""

from __future__ import annotations

from auditor.extract.page import Line, Page
from auditor.facts.calculation import Calculation, Gap, Reading
from auditor.facts.fact import Fact
from auditor.facts.roles import EXPOSURES, POWERS, RESULTS, Origin, Role
from auditor.normalize.numbers import commas_of_text
from auditor.normalize.text import Text
from auditor.normalize.units import Dimension
from auditor.options import Options
from auditor.read import gaps, together
from auditor.read.admission import evaluates, follows
from auditor.read.assessments import assessments_of, claimed_exemption
from auditor.read.blocks import BlockReader
from auditor.read.choose import Chooser, Chosen, headings_of
from auditor.read.formulas import wrong_constants
from auditor.read.inputs import Inputs
from auditor.read.methods import claim_of, worked
from auditor.read.quoted import quoted_limits
from auditor.read.scope import Scope
from auditor.read.setting import Settings
from auditor.read.sift import SHORT, page_of_missing_results, speaks_of_exposure
from auditor.read.statements import statements_of
from auditor.structure.outline import outline


def read(pages: list[Page], options: Options) -> Reading:
    text = Text.join("\n", [line.text for page in pages for line in page.lines])
    plain = "\n".join(page.text for page in pages if page.blocks or page.number <= SHORT)
    reading = Reading(statements_of(plain, text))
    reading.quoted, spans = quoted_limits(text)
    quoted = {word for span in spans for word in text.words_in(*span)}

    chooser = Chooser(reading.statements, options.labels)
    lines = [block.text.string for page in pages for block in page.blocks if isinstance(block, Line)]
    settings = Settings(plain, lines, options.regime, options.exposure)
    reader = BlockReader(chooser, settings, commas_of_text(text.string), Scope([], {}, reading.statements))
    on_topic = {page.number for page in pages if page.blocks and speaks_of_exposure(page.text)}
    reader.read(outline(pages, quoted, {page.number for page in pages if page.number > max(on_topic, default=0)}))
    chosen = reader.chosen
    for running in (False, True):  # the text quotes the tables, so they are settled first
        scope = Scope(_calculations(chosen), reader.sections, reading.statements)
        chosen = [chooser.refined(each, scope) if each.block.running is running else each for each in chosen]
    scope = Scope(_calculations(chosen), reader.sections, reading.statements)

    evaluating = [each for each in chosen if evaluates(each.calculations, scope, on_topic)]
    _admit(reading, chosen, evaluating, scope, _pages_of_the_evaluation(pages, on_topic, evaluating))
    _assess(reading, _calculations(evaluating), scope, text, pages)
    if on_topic or evaluating:
        reading.constants = wrong_constants(text)
        understood = quoted | {word for table in reader.set_aside for line in table.lines for word in line.words}
        reading.gaps += gaps.in_rows(evaluating, scope)
        reading.gaps += gaps.on_pages(pages, reading, chosen, understood)
        reading.gaps += [
            Gap(each.page, f"a table has lost its columns, and {each.text} could not be placed")
            for each in reader.left_over
        ]
    if options.debug:
        reading.choices = [choice for each in chosen for choice in chooser.choices(each)]
    reading.unused_labels = [phrase for phrase, _ in options.labels if phrase not in chooser.entries_used]
    return reading


def _calculations(chosen: list[Chosen]) -> list[Calculation]:
    return [calculation for each in chosen for calculation in each.calculations]


def _pages_of_the_evaluation(pages: list[Page], on_topic: set[int], evaluating: list[Chosen]) -> set[int]:
    """Those whose other figures are checked too. In a short document, that takes in the description before the results."""
    with_results = {row.page for row in _calculations(evaluating) if row.facts}
    if len(pages) > SHORT:
        return with_results | (on_topic if with_results else set())
    return set(range(1, max(with_results, default=0) + 1)) | (on_topic if with_results or len(pages) < 3 else set())


def _is_checked_anywhere(fact: Fact) -> bool:
    """Outside a block of results, conversions and steps are still checked, and a limit in a sentence may be confirmed."""
    if fact.role is Role.LIMIT:
        return fact.dimension is Dimension.DENSITY
    return fact.role not in (*RESULTS, Role.RATIO)


def _admit(reading: Reading, chosen: list[Chosen], evaluating: list[Chosen], scope: Scope, pages: set[int]) -> None:
    for each in chosen:
        earned = each in evaluating
        rows = [row for row in each.calculations if row.facts and (earned or row.facts[0].figure.page in pages)]
        reading.calculations += rows
        reading.headings += headings_of(each) if rows else ()
        for row in rows:
            for fact in row.facts:
                wanted = earned or (fact.figure.page in pages and _is_checked_anywhere(fact))
                if wanted and fact not in reading.claims and (claim := claim_of(fact, row, scope)):
                    if not earned and fact.role is Role.LIMIT and not follows(claim):
                        continue
                    reading.claims[fact] = claim
                    if fact.role is Role.SUM and fact.mention.worked:
                        reading.addends[fact] = worked.addends_of(Inputs(fact, row, scope))


def _assess(reading: Reading, rows: list[Calculation], scope: Scope, text: Text, pages: list[Page]) -> None:
    solved_for_distance = any(row.own(Role.SAFE_DISTANCE) for row in rows)
    for row in rows:
        reading.assessments += assessments_of(row, scope, solved_for_distance)
        for role in (Role.GAIN, Role.POWER, Role.DISTANCE):
            used = [fact for fact in row.own(role) if fact.mention.origin is not Origin.TEXT]
            if used and (declared := scope.declared(role, row)):
                reading.declared |= dict.fromkeys(used, declared)
    if not reading.assessments and reading.statements.exemption and page_of_missing_results(pages):
        on_topic = {page.number for page in pages if page.blocks and speaks_of_exposure(page.text)}
        candidates = [
            row for row in scope.calculations if row.own(*POWERS) and row.own(*POWERS)[-1].figure.page in on_topic
        ]
        if claimed := claimed_exemption(candidates, scope):
            reading.assessments.append(claimed)
            if claimed.calculation not in reading.calculations:
                reading.calculations.append(claimed.calculation)
            claims = (claim_of(fact, claimed.calculation, scope) for fact in claimed.calculation.own(*POWERS))
            reading.claims |= {claim.fact: claim for claim in claims if claim}
    sources = [
        each.calculation for each in reading.assessments if each.result.role in (*EXPOSURES, *POWERS, Role.RATIO)
    ]
    reading.concurrences += together.concurrences(text, list(dict.fromkeys(sources)))
