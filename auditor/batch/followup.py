"""What is done to each report after the cache and the filing check: the reviewer's decisions, then the comparison."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.options import Options
from auditor.record import RunRecord
from auditor.results import Filing, Report

if TYPE_CHECKING:
    from auditor.batch.earlier import Earlier
    from auditor.decisions import Decisions


class Followup:
    """With neither file it does nothing, and loads nothing."""

    def __init__(self, options: Options, decisions: Path | None = None, compare: Path | None = None) -> None:
        self.options = options
        """With the figures that the reviewer supplied."""
        self._decisions: Decisions | None = None
        self._earlier: Earlier | None = None
        self._filings: dict[str, list[Filing]] = {}
        """By exhibit. A filing comes with its first exhibit, and waits here for the others."""
        if decisions is not None:
            from auditor import decisions as module

            self._decisions = module.Decisions.load(decisions)
            self.options = replace(options, supplied=self._decisions.supplied)
        if compare is not None:
            from auditor.batch import earlier

            self._earlier = earlier.Earlier(compare, self.options)

    def reads(self, path: Path) -> bool:
        """Whether writing to `path` would overwrite the decisions or an old revision."""
        if self._earlier is not None and path in self._earlier.inputs:
            return True
        try:
            return self._decisions is not None and os.path.samefile(path, self._decisions.path)
        except (OSError, ValueError):
            return False

    def first_run(self, settings: Settings) -> Run | None:
        """The audit of the old revisions, if they need one. Its reports go to `take`."""
        if self._earlier is None or not self._earlier.sources:
            return None
        return Run(self._earlier.sources, self.options, settings)

    def take(self, olds: Iterable[Report]) -> None:
        if self._earlier is not None:
            self._earlier.take(map(self._decided, olds))

    def applied(self, report: Report, alone: bool) -> Report:
        """`alone` says that it is the only file of its run."""
        report = self._decided(report)
        if self._earlier is None:
            return report
        for filing in report.filings:
            for member in filing.members:
                if "exhibit" in member.kind:
                    self._filings.setdefault(member.file, []).append(filing)
        return self._earlier.compared(report, alone, self._filings.pop(report.file, ()))

    def recorded(self, record: RunRecord, partial: bool = False) -> RunRecord:
        return record if self._earlier is None else self._earlier.recorded(record, partial)

    def _decided(self, report: Report) -> Report:
        return report if self._decisions is None else self._decisions.applied(report)
