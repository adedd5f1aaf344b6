"""The comparison with an earlier revision, on the page."""

from __future__ import annotations

from auditor.output import revisions
from auditor.output.html.markup import Markup, join, tag
from auditor.results import Revision

_SIGNS = {"new": "✗", "remaining": "▲", "unverified": "?", "fixed": "✓"}


def _row(line: revisions.Line) -> Markup:
    cells = (tag("td", text) for text in (f"{_SIGNS.get(line.outcome, '–')} {line.outcome}", *line[1:]))
    return tag("tr", *cells, data_outcome=line.outcome)


def revision_table(revision: Revision) -> Markup:
    heading = tag("h3", revisions.title(revision), " ", tag("small", revisions.summary(revisions.counts(revision))))
    caveats = (tag("p", caveat, class_="left-out") for caveat in revision.caveats)
    head = tag("tr", *(tag("th", name, scope="col") for name in revisions.HEADINGS))
    rows = [_row(line) for line in revisions.lines(revision)]
    table = tag("div", tag("table", tag("thead", head), tag("tbody", *rows)), class_="revision") if rows else ""
    return join(heading, *caveats, table)
