"""The phrases that several outputs share, so that they all say the same thing."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from auditor.record import Choice, PassedOver
from auditor.results import Calculation, Finding, Input, Place, Report, Unchecked

PARTIAL = "Partial run: it was stopped early, and only the files finished by then are included."
NO_CALCULATION = "No RF exposure calculation was found."
OPTIONS = "Options that changed this audit"

_GAPS_SHOWN = 3
_KINDS_SHOWN = 5
_EXPOSURES = {"general": "general population", "occupational": "occupational"}


@dataclass(frozen=True, slots=True)
class Basis:
    """What some calculations were judged against, each value once."""

    regimes: tuple[str, ...]
    editions: tuple[str, ...]
    exposures: tuple[str, ...]
    assumed: tuple[str, ...]

    @classmethod
    def of(cls, calculations: Sequence[Calculation]) -> Basis:
        return cls(
            _distinct(c.regime for c in calculations),
            _distinct(c.edition for c in calculations),
            _distinct(c.exposure for c in calculations),
            _distinct(phrase for c in calculations for phrase in c.assumed),
        )

    def rules(self) -> str:
        """Such as "FCC, 47 CFR 1.1310, general population"."""
        parts = (
            [name for name in self.regimes if not any(edition.startswith(name) for edition in self.editions)],
            self.editions,
            [_EXPOSURES.get(exposure, exposure) for exposure in self.exposures],
        )
        return ", ".join(" and ".join(part) for part in parts if part)

    def sentence(self) -> str:
        parts = (("Rules", self.rules()), ("Assumed", "; ".join(self.assumed)))
        return " ".join(f"{name}: {value.rstrip('.')}." for name, value in parts if value)


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" if number == 1 else f"{number:,} {noun}s"


def severity_count(number: int, severity: str) -> str:
    return f"{number:,} critical" if severity == "critical" else count(number, severity)


def with_unit(figure: str, unit: str) -> str:
    return f"{figure} {re.sub(r'(?<=m)2$', '²', unit)}".strip()


def figure(value: float | None, digits: int = 4) -> str:
    """A computed value to `digits` significant digits, without an exponent where that stays readable."""
    if value is None or not math.isfinite(value):
        return ""
    if value == 0 or not 1e-7 <= abs(value) < 1e9:
        return f"{value:.{digits}g}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def where(page: int, label: str = "", place: Place | None = None) -> str:
    """Such as "page 2, 802.11b", or "line 14" in a text file and "table 2, row 3" in a Word draft."""
    place = place if place and (place.line or not page) else Place(page)
    spot = f"line {place.line}" if place.line else place.name
    return f"{spot}, {label}" if label else spot


def fcc_ids(report: Report) -> tuple[str, ...]:
    """A file that holds several reports may have several."""
    return _distinct(each or "" for each in (report.fcc_id, *(part.fcc_id for part in report.parts)))


def identity(report: Report) -> str:
    """Such as "FCC ID 2ABCD-X1". Empty where it has none."""
    ids = fcc_ids(report)
    return f"FCC ID{'s' * (len(ids) > 1)} {', '.join(ids)}" if ids else ""


def gaps(report: Report) -> list[Unchecked]:
    """What was not checked, with each page's items beyond the first few only counted."""
    shown: list[Unchecked] = []
    for page, group in groupby(report.unchecked, key=lambda item: item.page):
        items = list(group)
        rest = len(items) - _GAPS_SHOWN
        more = Unchecked(page, f"and {rest:,} more{' on this page' * bool(page)}")
        shown += items if rest < 2 else [*items[:_GAPS_SHOWN], more]
    return shown


def gap_lines(report: Report) -> Iterator[str]:
    """A line for each of `gaps`, except that whole pages with one reason share a line."""
    for (reason, label, place), group in groupby(gaps(report), key=lambda item: (item.reason, item.label, item.place)):
        pages = list(dict.fromkeys(item.page for item in group))
        spot = where(pages[0], label, place) if len(pages) == 1 else f"pages {_ranges(pages)}{label and ', '}{label}"
        yield f"{spot}: {reason}"


def _ranges(numbers: list[int]) -> str:
    """Such as "1-4, 7"."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), key=lambda at: at[1] - at[0]))
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def is_between_documents(finding: Finding) -> bool:
    """Then it may be the other document that is wrong."""
    return any(item.file for item in finding.inputs)


def correction(finding: Finding) -> str:
    """Such as "0.11740 should be 0.01174 mW/cm²". Empty unless there are two things to compare."""
    if not (finding.stated and finding.expected):
        return ""
    expected = with_unit(finding.expected, finding.unit)
    if is_between_documents(finding):
        return f"{finding.stated} here, and {expected} elsewhere in the filing"
    if finding.severity in ("critical", "error"):
        return f"{finding.stated} should be {expected}"
    return f"Stated {finding.stated}, expected {expected}"


def details(finding: Finding) -> list[tuple[str, str]]:
    pairs = (("Working", finding.working), ("Likely cause", finding.cause), ("Reference", finding.reference))
    return [(name, value) for name, value in pairs if value]


def describe_input(item: Input) -> str:
    """Such as "gain 2.35 dBi (row)"."""
    origin = f" ({item.origin})" if item.origin else ""
    return f"{item.role} {with_unit(item.stated, item.unit)}{origin}"


def _of_recomputed(results: Sequence[Calculation]) -> str:
    recomputed = [c for c in results if c.recomputed is not None]
    total = count(len(results), "result")
    if not recomputed:
        return f"{total} found, and not recomputed."
    lead = total if len(recomputed) == len(results) else f"{len(recomputed):,} of {total}"
    agree = sum(c.agrees is True for c in recomputed)
    differ = sum(c.agrees is False for c in recomputed)
    outcomes = (
        (agree, "agrees" if agree == 1 else "agree"),
        (differ, "differs" if differ == 1 else "differ"),
        (len(recomputed) - agree - differ, "undecided"),
    )
    return f"{lead} recomputed: {', '.join(f'{number:,} {word}' for number, word in outcomes if number)}."


def _of_other_figures(report: Report) -> str:
    """A result can follow from a wrong figure. Without this, "27 agree" under three errors reads as a contradiction."""
    differing = {c.place for c in report.calculations if c.agrees is False}
    others = sum(finding.severity != "note" and finding.place not in differing for finding in report.findings)
    if not others or not any(c.agrees for c in report.calculations):
        return ""
    lead = "1 finding is" if others == 1 else f"{others:,} findings are"
    return f"That is from the inputs as printed: {lead} about something other than a result's own arithmetic."


def coverage(report: Report) -> str:
    """How many results were checked, and how they came out."""
    if not report.calculations:
        if report.unchecked:
            return "No result could be recomputed."
        return "It states no result to recompute." if report.findings or report.dismissed else NO_CALCULATION
    given = [c for c in report.calculations if c.quantity == "power" and c.recomputed is None and c.limit is not None]
    results = [c for c in report.calculations if not any(c is each for each in given)] if given else report.calculations
    held = f"{count(len(given), 'stated power')} held against {'its' if len(given) == 1 else 'their'} threshold."
    sentences = (_of_recomputed(results) if results else "", held if given else "", _of_other_figures(report))
    return " ".join(filter(None, sentences))


def left_out(findings: int) -> str:
    """Empty for none."""
    return f"{count(findings, 'finding')} left out by --select or --ignore." if findings else ""


def dismissed(findings: int) -> str:
    """Empty for none."""
    return f"{count(findings, 'finding')} dismissed by the reviewer." if findings else ""


def set_aside(left_out: int, dismissed: int) -> str:
    """What a status must be read with, such as "1 left out, 2 dismissed". Empty for nothing."""
    return ", ".join(f"{n:,} {word}" for n, word in ((left_out, "left out"), (dismissed, "dismissed")) if n)


def decision(finding: Finding) -> str:
    """Such as "Dismissed by the reviewer: the lab has explained it". Empty where there is none."""
    if not finding.decision:
        return ""
    return f"{finding.decision.capitalize()} by the reviewer" + (f": {one_line(finding.reason)}" * bool(finding.reason))


def one_line(reason: str) -> str:
    """A reviewer may have typed several."""
    return " ".join(reason.split())


def supplied_figures(report: Report) -> list[str]:
    """Such as "distance 20 cm"."""
    return [f"{item.role} {with_unit(item.stated, item.unit)}" for item in report.supplied]


def supplied(report: Report) -> str:
    """Empty where nothing was."""
    figures = ", ".join(supplied_figures(report))
    return f"Supplied by the reviewer, and not in the report: {figures}." if figures else ""


def typed(choice: Choice) -> str:
    """Such as "--tolerance 2"."""
    return f"--{choice.name} {choice.value}".rstrip()


def passed_over(passed: PassedOver, opening: str = "Files") -> str:
    """Such as "Files of other kinds passed over: 3 (.jpg, .xlsx)"."""
    kinds = [kind for kind, _ in passed.kinds[:_KINDS_SHOWN]] + ["..."] * (len(passed.kinds) > _KINDS_SHOWN)
    return f"{opening} of other kinds passed over: {passed.count:,} ({', '.join(kinds)})"


def passed_over_names(passed: PassedOver, most: int | None = None) -> list[str]:
    """The names, and a last line that counts any others."""
    names = list(passed.files[:most])
    return names if len(names) == passed.count else [*names, f"and {passed.count - len(names):,} more"]


def failure(error: Exception) -> str:
    """Why a source could not be used, without an error number or a full stop."""
    return str(getattr(error, "strerror", None) or error).rstrip(".")


def _distinct(values: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, values)))
