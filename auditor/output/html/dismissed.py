"""The findings that a reviewer dismissed, which stay on the page as a record."""

from __future__ import annotations

from collections.abc import Sequence

from auditor.output import wording
from auditor.output.html.markup import Markup, tag
from auditor.results import Finding


def _item(finding: Finding) -> Markup:
    spot = wording.where(finding.page, finding.label, finding.place)
    found = ". ".join(filter(None, (wording.correction(finding), finding.message)))
    return tag(
        "li",
        tag("b", spot[0].upper() + spot[1:]),
        f" ({finding.severity}, {finding.rule}): {found}",
        tag("p", wording.decision(finding), class_="decision"),
    )


def dismissed_list(findings: Sequence[Finding]) -> Markup:
    return tag("section", tag("h3", "Dismissed"), tag("ul", *map(_item, findings)), class_="dismissed-findings")
