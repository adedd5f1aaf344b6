"""What may be a result and was not read as one. Each gap keeps a report from being clean."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from auditor.extract.page import Page
from auditor.facts.calculation import Calculation, Claim, Gap, Reading
from auditor.facts.fact import Fact
from auditor.facts.roles import POWERS, RESULTS, Basis, Role
from auditor.normalize.text import Word
from auditor.normalize.units import Dimension
from auditor.normalize.working import figure
from auditor.read.admission import follows
from auditor.read.chosen import Chosen
from auditor.read.inputs import Inputs
from auditor.read.lexicon.models import models_named_in
from auditor.read.methods import far_field, limits
from auditor.read.scope import Scope
from auditor.read.sift import page_of_missing_results, speaks_of_exposure
from auditor.read.statements import speaks_of_a_probe
from auditor.read.unread import unread


def _times_its_limit(row: Calculation, like: Fact, scope: Scope) -> float:
    """What a row's inputs would give in the column of the density `like`, or 0 where one is missing."""
    inputs = Inputs(like, row, scope)
    density, limit = next(far_field.density(inputs), None), next(limits.levels(inputs, Dimension.DENSITY), None)
    return density.term.value / limit.term.value if density and limit else 0


def in_rows(evaluating: list[Chosen], scope: Scope) -> Iterator[Gap]:
    """Rows whose result is no number. An empty cell often means "not the worst case", so it counts only if it fails."""
    for table in evaluating:
        like = next((fact for row in table.calculations for fact in row.own(Role.DENSITY)), None)
        for row in table.calculations:
            if row.garbled and row.facts:
                yield Gap(row.page, f'the result "{row.garbled}" is not a number', row.label, row.place)
            elif like and row.own(*POWERS) and not row.own(*RESULTS, Role.RATIO):
                times = _times_its_limit(row, like, scope)
                if times > 1:
                    reason = f"the row has no result, and its inputs give {figure(times, 3)} times the limit"
                    yield Gap(row.page, reason, row.label, row.place)


def _understood(reading: Reading, chosen: list[Chosen]) -> Iterator[Word]:
    """The figures that have a role, and those that a header puts in decibels, which no result is."""
    for each in chosen:
        for fact in (fact for row in each.calculations for fact in row.facts):
            if fact in reading.claims or fact.role not in RESULTS:
                yield from fact.figure.words
        for slot in each.block.slots:
            if slot.in_table and slot.units and slot.units[-1].decibels:
                yield from (word for printed in slot.figures for word in printed.words)


def _other_methods(pages: list[Page], reading: Reading) -> Iterator[Gap]:
    """A probe's readings, and a near-field model that is named and whose inputs were not found."""
    on_topic = [page for page in pages if page.blocks and speaks_of_exposure(page.text)]
    for page in [page for page in on_topic if speaks_of_a_probe(page.text)][:1]:
        yield Gap(page.number, "it uses fields measured with a probe, which is not recomputed")
    for model in reading.statements.models:
        if not any(route.equation for claim in reading.claims.values() for route in islice(claim.routes, 2)):
            for page in [page for page in on_topic if model in models_named_in(page.text.lower())][:1]:
                yield Gap(page.number, f"it uses {model.value}, and the size of its antenna was not found")


def _illegible(pages: list[Page], with_results: set[int]) -> Iterator[Gap]:
    for page in pages:
        if page.illegible and (page.number in with_results or speaks_of_exposure(page.text)):
            yield Gap(page.number, "two figures are printed on top of each other")


def _scanned_limits(reading: Reading, quoted: set[Word]) -> Iterator[Gap]:
    """OCR loses squares and roots, so a cell that differs accuses no one. Nor has it been verified."""
    scanned = {word.frame.page for word in quoted if word.frame.ocr}
    for page in sorted(scanned.intersection(cell.place.page for cell in reading.quoted)):
        yield Gap(page, "the quoted table of limits differs from the rule's, but OCR may have misread it")


def _has_a_power(chosen: list[Chosen]) -> bool:
    powers = (fact for each in chosen for row in each.calculations for fact in row.own(*POWERS))
    return any(fact.basis is Basis.PRINTED for fact in powers)


def _is_a_result(claim: Claim, has_a_power: bool) -> bool:
    """Whether it will be decided or listed as unchecked. A threshold that we cannot place may be neither, and in a
    report that has no power, one that is not worked out is only quoted."""
    fact = claim.fact
    is_a_threshold = fact.role is Role.LIMIT and fact.dimension is Dimension.POWER
    is_a_threshold = is_a_threshold and (has_a_power or bool(claim.worked))
    return fact.role in RESULTS or ((is_a_threshold or fact.role is Role.MAX_GAIN) and _is_checkable(claim))


def _is_checkable(claim: Claim) -> bool:
    plain = claim.fact.mention.twin is None
    firm = (route.binding and route.basis >= Basis.IN_SCOPE for route in (*claim.worked, *claim.routes))
    return plain and (follows(claim) or any(firm))


def on_pages(pages: list[Page], reading: Reading, chosen: list[Chosen], quoted: set[Word]) -> list[Gap]:
    """`quoted` holds the words of the regulations' own tables."""
    understood = quoted.union(_understood(reading, chosen))
    checked = [fact for fact in reading.claims if fact.role in (*RESULTS, Role.LIMIT, Role.RATIO)]
    known = {text for fact in checked for text in (fact.figure.text, fact.figure.text.split()[0])}
    with_results = {fact.figure.page for fact in checked if fact.role in RESULTS}
    missed = (unread(page, understood, known, page.number - 1 in with_results) for page in pages if page.blocks)
    found = [*_other_methods(pages, reading), *filter(None, missed), *_illegible(pages, with_results)]
    found += _scanned_limits(reading, quoted)
    has_a_power = _has_a_power(chosen)
    if found or reading.assessments or any(_is_a_result(claim, has_a_power) for claim in reading.claims.values()):
        return found
    number = page_of_missing_results(pages)
    return [Gap(number, "this looks like an exposure evaluation, but no result was found in it")] if number else []
