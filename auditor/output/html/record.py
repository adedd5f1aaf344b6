"""The run's record on the page: its options, and the files that it passed over."""

from __future__ import annotations

from auditor.output import revisions, wording
from auditor.output.html.markup import Markup, join, tag
from auditor.record import PassedOver, RunRecord

_OPEN_UP_TO = 5


def record_notice(record: RunRecord) -> Markup:
    """Nothing for a run that had the default options and passed over no file."""
    parts = []
    if record.options:
        lines = (tag("li", tag("code", wording.typed(choice)), f": {choice.effect}") for choice in record.options)
        parts.append(tag("section", tag("b", wording.OPTIONS), tag("ul", *lines), id="options"))
    if record.passed_over.count:
        parts.append(_passed_over(record.passed_over))
    for heading, files in revisions.unpaired(record):
        names = tag("ul", *(tag("li", name) for name in files))
        parts.append(tag("details", tag("summary", heading), names, class_="unpaired", open=len(files) <= _OPEN_UP_TO))
    return join(*parts)


def _passed_over(passed: PassedOver) -> Markup:
    names = (tag("li", name) for name in wording.passed_over_names(passed))
    return tag("details", tag("summary", wording.passed_over(passed)), tag("ul", *names), id="passed-over")
