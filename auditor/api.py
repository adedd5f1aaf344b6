"""The Python interface: `audit`, and the `Audit` that it returns."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from auditor.batch import arguments
from auditor.batch.choices import choices
from auditor.batch.discovery import Inputs
from auditor.batch.followup import Followup
from auditor.batch.run import Run
from auditor.batch.settings import MAX_MEMORY, TIMEOUT, Settings, checked_options, require_filing_for_its_rules
from auditor.output.frames import calculations_frame, findings_frame, summary_frame
from auditor.record import RunRecord
from auditor.results import Filing, Report

if TYPE_CHECKING:
    from pandas import DataFrame

AnyPath = str | os.PathLike[str]


@dataclass(frozen=True, repr=False)
class Audit:
    """One `Report` for each input file, in order. The tables have the columns of the CSV files."""

    reports: tuple[Report, ...]
    record: RunRecord = RunRecord()
    """The version, the options that changed the audit, and the files that were passed over."""

    @cached_property
    def findings(self) -> DataFrame:
        """One row for each finding, dismissed or not, and one for each unreadable file and unchecked item."""
        return findings_frame(self.reports, self.record)

    @cached_property
    def calculations(self) -> DataFrame:
        """One row for each result that a report states, beside its recomputation."""
        return calculations_frame(self.reports, self.record)

    @cached_property
    def summary(self) -> DataFrame:
        """One row for each input file."""
        return summary_frame(self.reports, self.record)

    @property
    def filings(self) -> tuple[Filing, ...]:
        """Under `filing=True`, what was compared in each."""
        return tuple(filing for report in self.reports for filing in report.filings)

    def __iter__(self) -> Iterator[Report]:
        return iter(self.reports)

    def __len__(self) -> int:
        return len(self.reports)

    def __getitem__(self, index: int) -> Report:
        return self.reports[index]

    def __repr__(self) -> str:
        counts = {
            "files": len(self),
            "calculations": sum(len(report.calculations) for report in self),
            "findings": sum(len(report.findings) for report in self),
            "unchecked": sum(len(report.unchecked) for report in self),
            "unreadable": sum(report.error is not None for report in self),
        }
        if left_out := sum(report.left_out for report in self):
            counts["left_out"] = left_out
        if dismissed := sum(len(report.dismissed) for report in self):
            counts["dismissed"] = dismissed
        return f"<Audit {' '.join(f'{name}={count}' for name, count in counts.items())}>"


def audit(
    paths: AnyPath | Iterable[AnyPath],
    *,
    select: str | Iterable[str] = (),
    ignore: str | Iterable[str] = (),
    tolerance: float = 0.0,
    regime: str | None = None,
    exposure: str | None = None,
    password: str | None = None,
    ocr: bool = True,
    labels: AnyPath | None = None,
    jobs: int | None = None,
    timeout: float = TIMEOUT,
    max_memory: int = MAX_MEMORY,
    cache: AnyPath | None = None,
    scheduler: str | None = None,
    filing: bool = False,
    decisions: AnyPath | None = None,
    compare: AnyPath | None = None,
) -> Audit:
    """Audits one path or many: reports, folders, zip archives or wildcards.

    The keywords are the options of the command line. A wrong one raises `UsageError`. A file that cannot be read
    raises nothing: its report has the status "unreadable", and the cause in `error`.

    Files are read in worker processes, which never import the calling script. It needs no `__main__` guard.
    """
    labels_file = arguments.optional_path(labels, "labels")
    options = checked_options(
        select=arguments.text_list(select, "select"),
        ignore=arguments.text_list(ignore, "ignore"),
        tolerance=arguments.number(tolerance, "tolerance"),
        regime=arguments.optional_text(regime, "regime"),
        exposure=arguments.optional_text(exposure, "exposure"),
        password=arguments.optional_text(password, "password"),
        ocr=arguments.flag(ocr, "ocr"),
        labels=labels_file,
        filing=arguments.flag(filing, "filing"),
    )
    require_filing_for_its_rules(options)
    settings = Settings(
        jobs=None if jobs is None else arguments.whole_number(jobs, "jobs"),
        timeout=arguments.number(timeout, "timeout"),
        max_memory=arguments.whole_number(max_memory, "max_memory"),
        cache=arguments.optional_path(cache, "cache"),
        scheduler=arguments.optional_text(scheduler, "scheduler"),
    )
    inputs = Inputs(arguments.path_list(paths))
    decisions_file, old = arguments.optional_path(decisions, "decisions"), arguments.optional_path(compare, "compare")
    followup = Followup(options, decisions_file, old)
    if first_run := followup.first_run(settings):
        with first_run:
            followup.take(report for report, _ in first_run.reports())
    with Run(inputs.sources, followup.options, settings, inputs.passing) as run:
        reports = tuple(followup.applied(report, alone=run.total == 1) for report, _ in run.reports())
    made = tuple(choices(options, labels_file, decisions=decisions_file, compare=old))
    return Audit(reports, followup.recorded(RunRecord(made, inputs.passing.so_far())))
