"""A comparison of two revisions in words, as the terminal, the workbook and the page all show it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from auditor.output import wording
from auditor.record import RunRecord
from auditor.results import Change, Finding, Revision

HEADINGS = ("Outcome", "Where", "Rule or role", "Old", "New", "Remark")


class Line(NamedTuple):
    """Under HEADINGS."""

    outcome: str
    where: str
    subject: str = ""
    old: str = ""
    new: str = ""
    remark: str = ""


def title(revision: Revision) -> str:
    return f"Compared with {revision.old_file}"


def counts(revision: Revision) -> Counter[str]:
    return Counter(
        fixed=len(revision.fixed),
        remaining=len(revision.remaining),
        new=len(revision.new),
        unverified=len(revision.unverified),
        changed=len(revision.changed),
    )


def in_brief(counted: Counter[str]) -> str:
    """Such as "1 fixed, 0 remaining, 2 new"."""
    words = ["fixed", "remaining", "new", *["unverified"] * bool(counted["unverified"])]
    return ", ".join(f"{counted[word]:,} {word}" for word in words)


def summary(counted: Counter[str]) -> str:
    return f"Findings: {in_brief(counted)}. {wording.count(counted['changed'], 'figure')} changed."


def lines(revision: Revision) -> Iterator[Line]:
    """What needs a look comes first."""
    yield from (_of_the_new("new", finding) for finding in revision.new)
    yield from (_of_the_new("remaining", finding) for finding in revision.remaining)
    for each in revision.unverified:
        yield _of_the_old("unverified", each.finding, f"no longer reported, but {each.why}")
    yield from (_of_the_old("fixed", finding) for finding in revision.fixed)
    yield from map(_of_a_change, revision.changed)
    yield from (Line("row added", label) for label in revision.rows_added)
    yield from (Line("row gone", label, remark="removed, or no longer read") for label in revision.rows_gone)


def sentence(line: Line) -> str:
    """All but the outcome."""
    if line.outcome == "changed":
        return f"{line.where}: {line.subject} was {line.old}, and is {line.new}"
    about = f"{line.where}  [{line.subject}]" if line.subject else line.where
    said = "; ".join(filter(None, (line.old and f"was {line.old}", line.new, line.remark)))
    return f"{about}: {said}" if said else about


def unpaired(record: RunRecord) -> list[tuple[str, tuple[str, ...]]]:
    """A heading and the files under it, for each side that has any."""
    sides = (
        ("Not compared, since no old revision was found", record.unpaired_new),
        ("Old files with no new revision", record.unpaired_old),
    )
    return [(f"{heading}: {len(files):,}", files) for heading, files in sides if files]


def _of_the_new(outcome: str, finding: Finding) -> Line:
    spot = wording.where(finding.page, finding.label, finding.place)
    remark = ", ".join(filter(None, (finding.severity, finding.decision)))
    return Line(outcome, spot, finding.rule, new=wording.with_unit(finding.stated, finding.unit), remark=remark)


def _of_the_old(outcome: str, finding: Finding, why: str = "") -> Line:
    spot = f"old {wording.where(finding.page, finding.label, finding.place)}"
    remark = "; ".join(filter(None, (", ".join(filter(None, (finding.severity, finding.decision))), why)))
    return Line(outcome, spot, finding.rule, old=wording.with_unit(finding.stated, finding.unit), remark=remark)


def _of_a_change(change: Change) -> Line:
    spot = wording.where(change.place.page if change.place else 0, change.label, change.place)
    old, new = wording.with_unit(change.old, change.old_unit), wording.with_unit(change.new, change.unit)
    return Line("changed", spot, change.role or "figure", old, new)
