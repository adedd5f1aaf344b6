"""What an audit returns: plain frozen records that every output is written from."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from auditor.documents import Document
from auditor.place import Place as Place

Severity = Literal["critical", "error", "warning", "note"]
Status = Literal["unreadable", "findings", "incomplete", "no-calculation", "clean"]

Outcome = Literal["agrees", "conflicts", "unlike", "not compared", "not read", "missing"]
Standing = Literal["input", "confirmed", "wrong", "no-bearing", "open"]
Verdict = Literal["accepted", "dismissed"]

SEVERITIES: tuple[Severity, ...] = ("critical", "error", "warning", "note")
"""Worst first."""


@dataclass(frozen=True, slots=True)
class Input:
    """A figure that a recomputation rests on."""

    role: str
    """Such as "power", "gain" or "distance"."""
    stated: str
    unit: str
    value: float
    """The number to compute with, in `unit`: 18 for "17±1"."""
    origin: str
    """Such as "row", "header", "text", "equipment description" or "assumed"."""
    place: Place | None = None
    file: str = ""
    """The document of the filing that it is in, where that is not the report itself."""


@dataclass(frozen=True, slots=True)
class Calculation:
    """One result that a report states, beside our own."""

    page: int
    label: str
    quantity: str
    stated: str
    unit: str
    recomputed: float | None
    """In `unit`, from the nearest printed inputs. None where the report gives none."""
    stated_value: float | None = None
    """`stated` as a number."""
    agrees: bool | None = None
    """Whether `stated` follows from its inputs. None where that could not be decided."""
    limit: float | None = None
    """The regulation's limit, in `unit`."""
    share: float | None = None
    """The right result over the right limit: above 1 is over the limit."""
    frequency_mhz: float | None = None
    regime: str = ""
    edition: str = ""
    exposure: str = ""
    assumed: tuple[str, ...] = ()
    """What the report left unsaid, one phrase each."""
    working: str = ""
    inputs: tuple[Input, ...] = ()
    formula: str = ""
    """`recomputed` as a spreadsheet formula without its "=", where {0}, {1}... stand for each input's `value`."""
    place: Place | None = None


@dataclass(frozen=True, slots=True)
class Finding:
    """One thing that is wrong, or worth a glance."""

    rule: str
    severity: Severity
    page: int
    label: str
    stated: str
    expected: str
    unit: str
    message: str
    working: str = ""
    cause: str = ""
    reference: str = ""
    difference_percent: float | None = None
    """(stated - expected) / expected, where both are numbers."""
    ocr: bool = False
    """Whether it rests on figures read from a picture. The message says so too."""
    inputs: tuple[Input, ...] = ()
    place: Place | None = None
    decision: Literal["", "accepted", "dismissed"] = ""
    """A reviewer's, from a decisions file."""
    reason: str = ""
    """The reviewer's words for that decision."""


@dataclass(frozen=True, slots=True)
class Unchecked:
    """Something that looks like exposure results and was not recomputed."""

    page: int
    reason: str
    label: str = ""
    """The row, where it is about one."""
    place: Place | None = None
    """Where it is, or where it begins, if that is known more closely than its page."""


@dataclass(frozen=True, slots=True)
class Region:
    """A cell or figure that the reader saw, and what it took it for. Kept only under `Options.debug`."""

    place: Place
    role: str
    """Empty for a cell that was given no role."""
    why: str = ""
    """The cue behind the role, and the runner-up."""
    stated: str = ""


@dataclass(frozen=True, slots=True)
class Figure:
    """The account of one printed figure of the exposure evaluation."""

    stated: str
    unit: str
    role: str
    """Empty for one that was given none."""
    status: Standing
    label: str
    place: Place
    heading: str = ""
    """The header of its column, or the words that name it: what an entry of a labels file would match."""
    working: str = ""
    """Our own arithmetic for it, where it follows from other figures."""
    inputs: tuple[Input, ...] = ()


@dataclass(frozen=True, slots=True)
class Part:
    """One of several reports that were merged into a file."""

    first_page: int
    last_page: int
    fcc_id: str | None


@dataclass(frozen=True, slots=True)
class Comparison:
    """One thing that an exhibit was held against in the rest of its filing, or could not be."""

    topic: str
    """Such as "power", or the kind of a document that is missing."""
    about: str
    """The radio and band."""
    exhibit: str
    other: str
    """The two figures, as printed."""
    file: str
    page: int
    """Where `other` is printed."""
    outcome: Outcome
    remark: str = ""


@dataclass(frozen=True, slots=True)
class Member:
    """A document of a filing."""

    file: str
    kind: str


@dataclass(frozen=True, slots=True)
class Filing:
    """The documents of one folder or archive that are about one product."""

    name: str
    fcc_id: str | None
    members: tuple[Member, ...]
    comparisons: tuple[Comparison, ...]


@dataclass(frozen=True, slots=True)
class Change:
    """A figure that two revisions print differently."""

    label: str
    """Its row, as the new revision names it."""
    role: str
    old: str
    new: str
    old_unit: str
    unit: str
    place: Place | None
    """In the new revision."""


@dataclass(frozen=True, slots=True)
class Unverified:
    """A finding of the old revision that is no longer reported, and is not known to be fixed."""

    finding: Finding
    why: str


@dataclass(frozen=True, slots=True)
class Revision:
    """How a report differs from an earlier revision. Dismissed findings take part, and keep their `decision`."""

    old_file: str
    old_sha256: str | None = None
    fixed: tuple[Finding, ...] = ()
    """As the old revision had them."""
    remaining: tuple[Finding, ...] = ()
    """As the new revision has them. Their figures may have changed, and still be wrong."""
    new: tuple[Finding, ...] = ()
    unverified: tuple[Unverified, ...] = ()
    changed: tuple[Change, ...] = ()
    rows_added: tuple[str, ...] = ()
    rows_gone: tuple[str, ...] = ()
    """The labels of rows of results that were removed, or are no longer read."""
    caveats: tuple[str, ...] = ()
    """What limits the comparison, one sentence each."""


@dataclass(frozen=True, slots=True)
class Report:
    """The audit of one input file."""

    file: str
    fcc_id: str | None = None
    pages: int = 0
    calculations: tuple[Calculation, ...] = ()
    findings: tuple[Finding, ...] = ()
    """Worst first."""
    unchecked: tuple[Unchecked, ...] = ()
    error: str | None = None
    """Why the file could not be read."""
    regions: tuple[Region, ...] = ()
    figures: tuple[Figure, ...] = ()
    """Every figure of the evaluation, in the order printed. In a clean report none is open."""
    unused_labels: tuple[str, ...] = ()
    """The entries of the labels file that match no label of this report."""
    parts: tuple[Part, ...] = ()
    """Empty unless the file holds several reports. `fcc_id` is then the first one's."""
    sha256: str | None = None
    """Of the bytes that were audited, in hexadecimal. None where they could not be had."""
    left_out: int = 0
    """How many findings `select` and `ignore` kept out of `findings`, and so out of `status`."""
    filings: tuple[Filing, ...] = ()
    """Under `Options.filing`, a filing goes with its first exhibit, or if it has none with its first document."""
    document: Document | None = None
    """What it says that the rest of its filing is compared with. This is no part of the public interface."""

    supplied: tuple[Input, ...] = ()
    """What a reviewer gave in place of figures that the report lacks. Their origin is "reviewer"."""
    dismissed: tuple[Finding, ...] = ()
    """The findings that a reviewer dismissed, worst first. They are not in `findings`, and so not in `status`."""
    revision: Revision | None = None
    """The comparison with an earlier revision, where one was asked for and found."""

    def fcc_id_on(self, page: int) -> str | None:
        """That of the report which this page belongs to."""
        return next((part.fcc_id for part in self.parts if part.first_page <= page <= part.last_page), self.fcc_id)

    @property
    def status(self) -> Status:
        if self.error is not None:
            return "unreadable"
        if any(finding.severity != "note" for finding in self.findings):
            return "findings"
        if self.unchecked:
            return "incomplete"
        return "clean" if self.calculations else "no-calculation"
