"""What is marked on a copy of a report, and what each mark has to say."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from auditor.output import wording
from auditor.output.marks import MARKS, Mark
from auditor.results import Figure, Finding, Input, Place, Report, Standing, Unchecked

Kind = Standing | Literal["dismissed"]

DISMISSED = Mark("dismissed", "box", "⊘", "#55606d", "the reviewer dismissed its finding")
KINDS: dict[Kind, Mark] = dict([*MARKS.items(), ("dismissed", DISMISSED)])

_URGENCY: dict[Kind, int] = {"wrong": 0, "open": 1, "dismissed": 2}
_ROLES = {"eirp": "EIRP", "erp": "ERP", "sar-value": "exclusion value"}
_K = TypeVar("_K", bound=Hashable)


@dataclass(slots=True, eq=False)
class Marked:
    """A figure, or some other print that a finding or an unchecked item points at."""

    number: int
    """Unique within its report."""
    kind: Kind
    place: Place
    stated: str = ""
    unit: str = ""
    role: str = ""
    label: str = ""
    heading: str = ""
    working: str = ""
    inputs: list[tuple[Input, Marked | None]] = field(default_factory=list)
    """Each with its own mark, if it is printed in this report."""
    remarks: list[str] = field(default_factory=list)

    @property
    def mark(self) -> Mark:
        return KINDS[self.kind]

    @property
    def name(self) -> str:
        """Such as "power density 0.0398 mW/cm²". Empty for what is no figure."""
        role = _ROLES.get(self.role, self.role.replace("-", " "))
        return f"{role} {wording.with_unit(self.stated, self.unit)}".strip()

    @property
    def title(self) -> str:
        """Such as "Confirmed: power density 0.0398 mW/cm²"."""
        return ": ".join(filter(None, (self.mark.name.capitalize(), self.name)))


def accounted(report: Report) -> list[Marked]:
    """Every figure in the order printed, those of no bearing too, and then whatever else is pointed at.

    A figure whose arithmetic holds gets no tick while a finding or an unchecked item is about it.
    """
    sheet = _Sheet(report.figures)
    for item in report.unchecked:
        sheet.doubt(item)
    sheet.explain_columns()
    for finding in report.findings:
        sheet.accuse(finding)
    for finding in report.dismissed:
        sheet.dismiss(finding, report.findings)
    sheet.link_inputs()
    return sheet.items


def grouped(items: Iterable[Marked], key: Callable[[Place], _K]) -> list[tuple[_K, list[Marked]]]:
    """The marks of each page or row, those that need a look first, for an output that has no room for all."""
    groups: defaultdict[_K, list[Marked]] = defaultdict(list)
    for item in items:
        if item.kind in KINDS:
            groups[key(item.place)].append(item)
    return sorted(groups.items(), key=lambda group: urgency(item.kind for item in group[1]))


def urgency(kinds: Iterable[Kind]) -> int:
    """A sort key."""
    return min(_URGENCY.get(kind, len(_URGENCY)) for kind in kinds)


def page_list(numbers: Iterable[int]) -> str:
    """Such as "pages 2, 5–9"."""
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    listed = ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}–{run[-1]}" for run in runs)
    return f"page {listed}" if listed.isdigit() else f"pages {listed}"


def dismissal(finding: Finding) -> str:
    return f"Dismissed by the reviewer: {finding.reason}" if finding.reason else "Dismissed by the reviewer."


def printed(finding: Finding) -> str:
    """Its figure as it stands in the report. A conflict within a filing gives the unit too."""
    return finding.stated.partition(" ")[0] if wording.is_between_documents(finding) else finding.stated


def _accuses(finding: Finding) -> bool:
    """A missing row has no place of its own, so its finding stands at another row, which is not wrong for that."""
    return finding.severity != "note" and finding.rule != "filing-transmitter"


class _Sheet:
    def __init__(self, figures: Sequence[Figure]) -> None:
        self.items: list[Marked] = []
        self._at: defaultdict[Place, list[Marked]] = defaultdict(list)
        for figure in figures:
            item = self._add(figure.status, figure.place, figure.stated, figure.unit, figure.label)
            item.role, item.heading, item.working = figure.role, figure.heading, figure.working
            item.inputs = [(each, None) for each in figure.inputs]

    def _add(self, kind: Kind, place: Place, stated: str = "", unit: str = "", label: str = "") -> Marked:
        item = Marked(len(self.items), kind, place, stated, unit, label=label)
        self.items.append(item)
        self._at[place].append(item)
        return item

    def _candidates(self, place: Place, stated: str) -> list[Marked]:
        """The place of a figure in a text file is only its line."""
        return [item for item in self._at[place] if not place.line or item.stated == stated]

    def doubt(self, gap: Unchecked) -> None:
        if gap.place is None:
            return
        found = [item for item in self._at[gap.place] if not gap.place.line or item.kind == "open"]
        for item in found or [self._add("open", gap.place, label=gap.label)]:
            item.kind = "wrong" if item.kind == "wrong" else "open"
            item.remarks.append(f"{gap.reason[:1].upper()}{gap.reason[1:]}.")

    def explain_columns(self) -> None:
        """One unchecked item speaks for all the open figures of a column, and points at the first."""
        reasons: dict[tuple[str, str], list[str]] = {}
        for item in self.items:
            if item.kind == "open" and item.stated:
                column = item.role, item.heading
                item.remarks = reasons[column] = list(item.remarks or reasons.get(column, []))

    def _subject(self, finding: Finding) -> Marked | None:
        """What a finding is about. Its inputs get a mark even if it has none itself."""
        found = self._candidates(finding.place, printed(finding)) if finding.place else []
        item = min(found, key=lambda each: (each.label != finding.label, each.kind != "wrong"), default=None)
        if item is None and finding.place and _accuses(finding):
            item = self._add("wrong", finding.place, finding.stated, finding.unit, finding.label)
        inputs = [(each, self._source(each, finding.label)) for each in finding.inputs]
        if item:
            known = {each for each, _ in item.inputs}
            item.inputs += [pair for pair in inputs if pair[0] not in known]
            item.working = item.working or finding.working
        return item

    def accuse(self, finding: Finding) -> None:
        if item := self._subject(finding):
            item.kind = "wrong" if _accuses(finding) else item.kind
            item.remarks.append(f"{finding.severity.capitalize()}: {finding.message}")

    def dismiss(self, finding: Finding, standing: Sequence[Finding]) -> None:
        if item := self._subject(finding):
            others = (each for each in standing if _accuses(each) and each.place == finding.place)
            still_accused = any(not item.place.line or printed(each) == item.stated for each in others)
            if _accuses(finding) and not still_accused:
                item.kind = "dismissed"
            item.remarks += [dismissal(finding), f"The finding was: {finding.message}"]

    def link_inputs(self) -> None:
        for item in [each for each in self.items if each.kind in KINDS]:
            item.inputs = [(each, self._source(each, item.label)) for each, _ in item.inputs]
            if item.kind == "confirmed" and any(source and source.kind == "wrong" for _, source in item.inputs):
                item.remarks.append("Its own arithmetic holds, but one of its inputs is wrong.")

    def _source(self, given: Input, label: str) -> Marked | None:
        if given.place is None or given.file:
            return None
        found = self._candidates(given.place, given.stated)
        item = min(found, key=lambda each: (each.role != given.role.lower(), each.label != label), default=None)
        if item is None:
            item = self._add("input", given.place, given.stated, given.unit)
            item.role = given.role
        elif item.kind == "no-bearing":
            item.kind = "input"
        return item
