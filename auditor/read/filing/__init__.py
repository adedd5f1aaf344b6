"""The other documents of a filing: which kind each is, and the few figures in it that bear on the exhibit."""

from __future__ import annotations

from collections.abc import Callable

from auditor.documents import Document, Stated
from auditor.extract.page import Page
from auditor.options import Options
from auditor.read.filing import antenna_sheet, grant, manual, test_report
from auditor.read.filing.kinds import kind_of, names_a_manual, regimes_of
from auditor.read.sift import SHORT, speaks_of_exposure
from auditor.results import Report

_TITLE = 300
"""Characters at the top of the first page."""
_READERS = {"grant": grant, "test report": test_report, "antenna sheet": antenna_sheet, "manual": manual}
"""Each has `wants`, which picks pages by their plain text, and `read`."""


def _is_an_exhibit(report: Report, pages: list[Page]) -> bool:
    """By its results, or by its title where none could be read."""
    titled = bool(report.unchecked) and speaks_of_exposure(pages[0].text[:_TITLE])
    return bool(report.document and report.document.evaluated) or titled


def document_of(report: Report, pages: list[Page], parse: Callable[[list[Page]], None], options: Options) -> Document:
    """`parse` lays out those of some pages that are not laid out yet. A short exhibit is nothing else."""
    exhibit = Document(("exhibit",), evaluated=report.document.evaluated if report.document else ())
    if not _is_an_exhibit(report, pages):
        exhibit = Document()
    kind = kind_of(pages)
    if kind is None or (exhibit.kinds and len(pages) <= SHORT and not names_a_manual(pages[0].text[:_TITLE])):
        return exhibit
    stated: list[Stated] = []
    if reader := _READERS.get(kind):
        wanted = reader.wants(pages)
        parse(wanted)
        stated += reader.read([page for page in wanted if page.blocks], pages, options)
    return Document((*exhibit.kinds, kind), regimes_of(kind, pages), tuple(dict.fromkeys(stated)), exhibit.evaluated)
