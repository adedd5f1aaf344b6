"""A filing's table on the page."""

from __future__ import annotations

from auditor.output import filings
from auditor.output.html.markup import Markup, join, tag
from auditor.results import Comparison, Filing

_SIGNS = {"agrees": "✓", "conflicts": "✗"}


def _row(line: Comparison) -> Markup:
    outcome, *rest = filings.cells(line)
    cells = (tag("td", text) for text in (f"{_SIGNS.get(outcome, '–')} {outcome}", *rest))
    return tag("tr", *cells, class_=line.outcome == "conflicts" and "differs")


def filing_table(filing: Filing) -> Markup:
    head = tag("tr", *(tag("th", name, scope="col") for name in filings.HEADINGS))
    table = tag("table", tag("thead", head), tag("tbody", *map(_row, filing.comparisons)))
    heading = tag("h3", filings.title(filing), " ", tag("small", filings.contents(filing)))
    return join(heading, tag("div", table, class_="filing"))
