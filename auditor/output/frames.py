"""The three tables as pandas DataFrames, with the columns of the CSV files."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from auditor.output.tables import CALCULATIONS, FINDINGS, SUMMARY, Table
from auditor.output.text import well_formed
from auditor.record import RunRecord
from auditor.results import Report

if TYPE_CHECKING:
    from pandas import DataFrame

_DTYPES: dict[type, str] = {str: "string", int: "Int64", float: "float64", bool: "boolean"}


def findings_frame(reports: Iterable[Report], record: RunRecord) -> DataFrame:
    """One row for each finding, unreadable file and unchecked item."""
    return _frame(FINDINGS, reports, record)


def calculations_frame(reports: Iterable[Report], record: RunRecord) -> DataFrame:
    """One row for each result that a report states."""
    return _frame(CALCULATIONS, reports, record)


def summary_frame(reports: Iterable[Report], record: RunRecord) -> DataFrame:
    """One row for each input file."""
    return _frame(SUMMARY, reports, record)


def _frame(table: Table, reports: Iterable[Report], record: RunRecord) -> DataFrame:
    import pandas

    rows = [
        [well_formed(value) if isinstance(value, str) else value for value in map(row.get, table.columns)]
        for report in reports
        for row in table.rows(report, record)
    ]
    frame = pandas.DataFrame(rows, columns=list(table.columns))
    return frame.astype({name: _DTYPES[kind] for name, kind in table.columns.items()})
