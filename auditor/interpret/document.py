"""Pages to a `Document`: reads the blocks, then gives every record its setting and its context."""

from __future__ import annotations

from auditor.extract.page import Page
from auditor.interpret import claims
from auditor.interpret.blocks import BlockReader
from auditor.interpret.compared import mark_compared_powers
from auditor.interpret.context import add_context, locate
from auditor.interpret.formulas import wrong_constants
from auditor.interpret.model import RESULTS, Document, Role
from auditor.interpret.quoted import quoted_limits
from auditor.interpret.setting import Settings, editions_in
from auditor.interpret.sift import SHORT, speaks_of_exposure
from auditor.interpret.unread import unread
from auditor.normalize.quantity import uses_decimal_commas
from auditor.normalize.text import Text
from auditor.options import Options
from auditor.results import Unchecked


def interpret(pages: list[Page], options: Options) -> Document:
    text = Text.join("\n", [line.text for page in pages for line in page.lines])
    plain = "\n".join(page.text for page in pages if page.blocks or page.number <= SHORT)
    document = Document(constants=wrong_constants(text))
    claims.read_claims(document, plain, text)
    document.quoted, spans = quoted_limits(text)
    quoted = {word for span in spans for word in text.words_in(*span)}
    commas, sar = uses_decimal_commas(text.string), claims.claims_sar_exclusion(text.string)
    reader = BlockReader(document, quoted, commas, sar, options)
    reader.read(pages)

    records = document.records
    records.sort(key=lambda record: record.order)
    settings = Settings(plain, sorted(reader.prose_lines), options.regime, options.exposure)
    document.editions = editions_in(plain, settings.regimes)
    for record in records:
        record.setting = settings.at(record.order)
        locate(record)
        for value in record.values:  # what the user says overrides what a header does
            value.regime = None if options.regime else value.regime
            value.tier = None if options.exposure else value.tier
    mark_compared_powers(records, pages)
    add_context(records, document.declared, reader.table_orders)

    if speaks_of_exposure(text.string):
        _set_aside_other_methods(document, pages)
        known = {value.quantity.text for record in records for value in record.own(*RESULTS, Role.LIMIT, Role.RATIO)}
        with_results = {record.page for record in records if record.own(*RESULTS)}
        items = (unread(page, reader.understood, known, page.number - 1 in with_results) for page in pages)
        document.unchecked += filter(None, items)
    return document


def _set_aside_other_methods(document: Document, pages: list[Page]) -> None:
    """From the page that names another model onwards, the far-field formula may confirm a result but not refute it."""
    first: dict[str, int] = {}
    for page in pages:
        if page.blocks and (method := claims.other_method_in(page.text)):
            first.setdefault(method, page.number)
    for method, number in first.items():
        document.unchecked.append(Unchecked(number, f"it uses {method}, which is not recomputed"))
        for record in document.records:
            record.other_method |= record.page >= number
