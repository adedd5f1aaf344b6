"""Compares two revisions of a report. A finding is fixed only where the new one was checked in its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator

from auditor.alignment import Alignment, Row, paired
from auditor.likeness import all_findings, figure_key, file_key, finding_key, inputs_key, label_key, product_key
from auditor.options import Options
from auditor.results import Change as Change
from auditor.results import Figure, Finding, Report
from auditor.results import Revision as Revision
from auditor.results import Unverified as Unverified
from auditor.selection import is_wanted

_FILING = "filing-"


def compare(old: Report, new: Report, options: Options | None = None) -> Revision:
    """`options` are those that `new` was audited under. Without them, any finding may be one that was left out."""
    alignment = Alignment(old, new)
    before, after = all_findings(old), all_findings(new)
    pairs = _paired_findings(before, after, alignment)
    still_there, not_new = {id(pair[0]) for pair in pairs}, {id(pair[1]) for pair in pairs}
    gone = [(each, _doubt(each, old, new, alignment, options)) for each in before if id(each) not in still_there]
    both_read = old.error is None and new.error is None
    partnered = {*alignment.rows, *alignment.rows.values()}
    return Revision(
        old.file,
        old.sha256,
        fixed=tuple(finding for finding, doubt in gone if not doubt),
        remaining=tuple(finding for finding in after if id(finding) in not_new),
        new=tuple(finding for finding in after if id(finding) not in not_new),
        unverified=tuple(Unverified(finding, doubt) for finding, doubt in gone if doubt),
        changed=_changes(alignment),
        rows_added=_rows_of_results(alignment.new_rows, partnered, new) if both_read else (),
        rows_gone=_rows_of_results(alignment.old_rows, partnered, old) if both_read else (),
        caveats=tuple(_caveats(old, new, alignment)),
    )


def _paired_findings(before: list[Finding], after: list[Finding], rows: Alignment) -> list[tuple[Finding, Finding]]:
    olds = set(map(id, before))

    def figure_now(finding: Finding) -> Hashable:
        """A figure that was changed to another wrong one remains a finding, under whichever rule."""
        figure = rows.successor(finding) if id(finding) in olds else finding
        return (figure.place, figure.stated) if figure else None

    def in_same_place(finding: Finding) -> Hashable:
        return (finding.rule, figure) if (figure := figure_now(finding)) else None

    def in_renamed_row(finding: Finding) -> Hashable:
        return finding_key(finding)._replace(label="")

    def of_same_subject(finding: Finding) -> Hashable:
        subject = label_key(finding.label) or figure_key(finding.expected or finding.stated)
        return (finding.rule, subject) if subject else None

    return paired(before, after, [in_same_place, finding_key, in_renamed_row, figure_now, of_same_subject])


def _doubt(finding: Finding, old: Report, new: Report, alignment: Alignment, options: Options | None) -> str:
    """Why a finding that is no longer reported cannot be called fixed. Empty if it can."""
    if new.error is not None:
        return "the new revision could not be read"
    if new.left_out and (options is None or not is_wanted(finding, options)):
        return "it may be among the findings that --select or --ignore left out"
    if finding.rule.startswith(_FILING):
        return _doubt_in_filing(finding, new)
    if old.sha256 is not None and old.sha256 == new.sha256:
        return "the file is the same: only the way it was audited differs"
    if not new.calculations and (old.calculations or new.unchecked):
        return "no result was read in the new revision"
    row = alignment.row_of(finding)
    if row is None:
        return "more of the new revision is unchecked, and it may be there" if _has_new_gaps(old, new) else ""
    if row not in alignment.rows:
        return "its row was removed, or is no longer read"
    successor = alignment.successor(finding)
    if successor is None and any(result.place == finding.place for result in old.calculations):
        return "its result was removed, or is no longer read"
    if successor and _is_unchanged(finding, successor) and not _cites_other_rules(old, new, options):
        return "its figures are the same: only the way it was audited differs"
    return _doubt_in_row(finding, successor, alignment.rows[row], old, new)


def _doubt_in_row(finding: Finding, successor: Figure | None, row: Row, old: Report, new: Report) -> str:
    if successor and successor.status == "wrong":
        return "its figure still does not follow from its inputs"
    if successor and successor.status == "confirmed" and finding.severity != "critical":
        return ""
    is_open = any(figure.status == "open" and figure.label == row.label for figure in new.figures)
    if is_open or any(item.label == row.label for item in new.unchecked if item.label):
        return "its row is not fully checked in the new revision"
    if successor is None and _has_new_gaps(old, new):
        return "more of the new revision is unchecked, and it may be there"
    return ""


def _doubt_in_filing(finding: Finding, new: Report) -> str:
    """The other document must have been compared again, and agree. Either of the two may have been mended."""
    topic = finding.rule.removeprefix(_FILING)
    lines = [line for filing in new.filings for line in filing.comparisons if line.topic == topic]
    witnesses = {file_key(item.file) for item in finding.inputs}
    same_figure = [line for line in lines if f"{line.other} ".startswith(f"{finding.expected or finding.stated} ")]
    same_document = [line for line in lines if file_key(line.file) in witnesses]
    if finding.stated:
        again = same_figure or [line for line in same_document if line.exhibit == finding.stated]
    else:  # Two other documents disagreed.
        again = same_document if {file_key(line.file) for line in same_document} == witnesses else []
    settled = bool(again) and all(line.outcome == "agrees" for line in again)
    return "" if settled else "the new revision was not held against the same figure of its filing"


def _is_unchanged(finding: Finding, successor: Figure) -> bool:
    same_figure = figure_key(successor.stated) == figure_key(finding.stated) and successor.unit == finding.unit
    return same_figure and bool(finding.inputs) and inputs_key(successor.inputs) == inputs_key(finding.inputs)


def _cites_other_rules(old: Report, new: Report, options: Options | None) -> bool:
    """A limit can be mended by naming the right class or rules, with no figure changed."""
    if options and (options.regime or options.exposure):
        return False
    before, after = ({(c.regime, c.edition, c.exposure) for c in report.calculations} for report in (old, new))
    return before != after


def _has_new_gaps(old: Report, new: Report) -> bool:
    before, after = (Counter(item.reason for item in report.unchecked if not item.label) for report in (old, new))
    return bool(after - before)


def _changes(alignment: Alignment) -> tuple[Change, ...]:
    """An input that several rows share is listed once."""
    changes: dict[Hashable, Change] = {}
    for before, after in alignment.figures:
        if (figure_key(before.stated), before.unit) != (figure_key(after.stated), after.unit):
            change = Change(after.label, after.role, before.stated, after.stated, before.unit, after.unit, after.place)
            changes.setdefault((after.place, after.role, before.stated, after.stated), change)
    return tuple(changes.values())


def _rows_of_results(rows: Iterable[Row], partnered: set[Row], report: Report) -> tuple[str, ...]:
    labels = {result.label for result in report.calculations if result.label}
    return tuple(row.label for row in rows if row not in partnered and row.label in labels)


def _caveats(old: Report, new: Report, alignment: Alignment) -> Iterator[str]:
    if old.fcc_id and new.fcc_id and product_key(old.fcc_id) != product_key(new.fcc_id):
        yield f"The old revision has another FCC ID, {old.fcc_id}."
    if old.error is not None:
        yield "The old revision could not be read, so a new finding may have been there before."
    elif all_findings(new) and (old.unchecked or old.left_out):
        yield "Part of the old revision was unchecked or left out, so a new finding may have been there before."
    if new.error is not None:
        yield "The new revision could not be read, so no figure was compared."
    elif old.status == new.status == "no-calculation":
        if old.sha256 != new.sha256:
            yield "The file has changed, but it holds no exposure calculation, so no figure was compared."
    elif not alignment.in_full:
        yield "Only the results and their inputs were compared, since one audit lists no other figures."
