"""The three tables, as the CSV files, the workbook and the DataFrames all have them."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from auditor.output.tally import severities_of
from auditor.output.wording import PARTIAL, Basis, describe_input, fcc_ids, one_line, supplied_figures, where
from auditor.record import RunRecord
from auditor.results import Calculation, Finding, Report, Unchecked

Value = str | int | float | bool | None
Row = dict[str, Value]

PLAIN_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2})?")
"""A printed figure that a spreadsheet may take as a number."""


@dataclass(frozen=True, slots=True)
class Table:
    columns: Mapping[str, type]
    own_rows: Callable[[Report], Iterator[Row]]
    partial: Row
    """The extra row that marks a run that was stopped early."""

    def rows(self, report: Report, record: RunRecord) -> Iterator[Row]:
        """A row leaves out the columns that it has no value for. Each has the record, since rows get copied apart."""
        stamp: Row = {
            "left_out": report.left_out,
            "sha256": report.sha256,
            "version": record.version,
            "options": "; ".join(f"{choice.name} {choice.value}".rstrip() for choice in record.options),
            "dismissed": len(report.dismissed),
            "supplied_by_reviewer": "; ".join(supplied_figures(report)),
        }
        return (row | stamp for row in self.own_rows(report))


def finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def _basis(basis: Basis) -> Row:
    return {
        "regime": "; ".join(basis.regimes),
        "edition": "; ".join(basis.editions),
        "exposure": "; ".join(basis.exposures),
        "assumed": "; ".join(basis.assumed),
    }


def _spot(record: Finding | Calculation | Unchecked, report: Report) -> Row:
    """A Word draft has no pages."""
    spot = where(record.page, place=record.place)
    return {"fcc_id": report.fcc_id_on(record.page), "page": record.page or None, "where": spot}


def _row_of(record: Finding | Calculation) -> tuple[int, int | None, str]:
    return record.page, record.place.table if record.place else None, record.label


def _finding_rows(report: Report) -> Iterator[Row]:
    source: Row = {"file": report.file, "fcc_id": report.fcc_id}
    if report.error is not None:
        yield source | {"rule": "unreadable", "severity": "unreadable", "message": report.error}
    by_row: defaultdict[tuple[int, int | None, str], list[Calculation]] = defaultdict(list)
    for calculation in report.calculations:
        by_row[_row_of(calculation)].append(calculation)
    bases = {key: Basis.of(calculations) for key, calculations in by_row.items()}
    overall = Basis.of(report.calculations)
    for finding in (*report.findings, *report.dismissed):
        is_dismissed = finding.decision == "dismissed"
        yield {
            **source,
            **_spot(finding, report),
            "label": finding.label,
            "rule": finding.rule,
            "severity": "dismissed" if is_dismissed else finding.severity,
            "stated": finding.stated,
            "expected": finding.expected,
            "unit": finding.unit,
            "difference_percent": finite(finding.difference_percent),
            "message": finding.message,
            "working": finding.working,
            "cause": finding.cause,
            "reference": finding.reference,
            **_basis(bases.get(_row_of(finding), overall)),
            "decision": finding.decision,
            "reason": one_line(finding.reason),
            "dismissed_severity": finding.severity if is_dismissed else "",
        }
    for item in report.unchecked:
        yield source | {
            **_spot(item, report),
            "label": item.label,
            "rule": "unchecked",
            "severity": "unchecked",
            "message": item.reason,
        }


def _calculation_rows(report: Report) -> Iterator[Row]:
    for calculation in report.calculations:
        yield {
            "file": report.file,
            **_spot(calculation, report),
            "label": calculation.label,
            "quantity": calculation.quantity,
            "stated": calculation.stated,
            "stated_value": finite(calculation.stated_value),
            "recomputed": finite(calculation.recomputed),
            "unit": calculation.unit,
            "agrees": calculation.agrees,
            "limit": finite(calculation.limit),
            "share_of_limit": finite(calculation.share),
            "frequency_mhz": finite(calculation.frequency_mhz),
            "inputs": "; ".join(map(describe_input, calculation.inputs)),
            "working": calculation.working,
            **_basis(Basis.of([calculation])),
        }


def _summary_rows(report: Report) -> Iterator[Row]:
    counts = severities_of(report)
    shares = [share for c in report.calculations if (share := finite(c.share)) is not None]
    yield {
        "file": report.file,
        "fcc_id": "; ".join(fcc_ids(report)) or None,
        "status": report.status,
        "pages": report.pages,
        "results": len(report.calculations),
        "recomputed": sum(c.recomputed is not None for c in report.calculations),
        "critical": counts["critical"],
        "errors": counts["error"],
        "warnings": counts["warning"],
        "notes": counts["note"],
        "unchecked": len(report.unchecked),
        "highest_share_of_limit": max(shares, default=None),
        "message": report.error,
        **_basis(Basis.of(report.calculations)),
    }


def _columns(kind: type, names: str) -> dict[str, type]:
    return dict.fromkeys(names.split(), kind)


_SOURCE = _columns(str, "file fcc_id")
_BASIS = _columns(str, "regime edition exposure assumed")
RECORD_COLUMNS = _columns(int, "left_out") | _columns(str, "sha256 version options")
REVIEW_COLUMNS = _columns(int, "dismissed") | _columns(str, "supplied_by_reviewer")
_STOPPED: Row = {"file": "(partial run)"}

FINDINGS = Table(
    _SOURCE
    | _columns(int, "page")
    | _columns(str, "label rule severity stated expected unit")
    | _columns(float, "difference_percent")
    | _columns(str, "message working cause reference")
    | _BASIS
    | RECORD_COLUMNS
    | _columns(str, "where")
    | REVIEW_COLUMNS
    | _columns(str, "decision reason dismissed_severity"),
    _finding_rows,
    _STOPPED | {"rule": "partial", "severity": "partial", "message": PARTIAL},
)
CALCULATIONS = Table(
    _SOURCE
    | _columns(int, "page")
    | _columns(str, "label quantity stated")
    | _columns(float, "stated_value recomputed")
    | _columns(str, "unit")
    | _columns(bool, "agrees")
    | _columns(float, "limit share_of_limit frequency_mhz")
    | _columns(str, "inputs working")
    | _BASIS
    | RECORD_COLUMNS
    | _columns(str, "where")
    | REVIEW_COLUMNS,
    _calculation_rows,
    _STOPPED | {"label": PARTIAL},
)
SUMMARY = Table(
    _SOURCE
    | _columns(str, "status")
    | _columns(int, "pages results recomputed critical errors warnings notes unchecked")
    | _columns(float, "highest_share_of_limit")
    | _columns(str, "message")
    | _BASIS
    | RECORD_COLUMNS
    | REVIEW_COLUMNS,
    _summary_rows,
    _STOPPED | {"status": "partial", "message": PARTIAL},
)
