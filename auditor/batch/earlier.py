"""What `--compare` names: reports to audit first, or an earlier JSON output."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from auditor.batch.choices import choices
from auditor.batch.discovery import Inputs
from auditor.batch.source import suffix
from auditor.batch.stored import Stored, read_stored
from auditor.errors import UsageError
from auditor.options import Options
from auditor.output.wording import typed
from auditor.partners import Partners
from auditor.record import Choice, RunRecord
from auditor.results import Filing, Report
from auditor.revisions import compare
from auditor.version import __version__

_JUDGING = ("tolerance", "regime", "exposure", "filing", "no-ocr")
"""The options under which the same report has other findings. What `select` and `ignore` hide is counted anyway."""


class Earlier:
    """The caller audits `sources` under the same options, and gives the reports to `take`, before any `compared`."""

    def __init__(self, path: Path, options: Options) -> None:
        self._options = options
        self.inputs = Inputs([str(path)])
        is_stored = suffix(str(path)) == ".json" and not path.is_dir()
        self.sources = [] if is_stored else self.inputs.sources
        self._caveats: tuple[str, ...] = ()
        self._unpaired: list[str] = []
        self._partners = Partners(())
        if is_stored:
            stored = read_stored(path)
            self._partners = Partners(stored.reports)
            self._caveats = tuple(_made_otherwise(stored, options))

    @property
    def files(self) -> tuple[str, ...]:
        return self._partners.files

    def take(self, reports: Iterable[Report]) -> None:
        olds = [replace(report, regions=()) for report in reports]
        if olds and all(old.error is not None for old in olds):
            raise UsageError(f"cannot compare with {olds[0].file}: {olds[0].error}")
        self._partners = Partners(olds)

    def compared(self, report: Report, alone: bool, filings: Iterable[Filing]) -> Report:
        """`alone` says that it is the only file of its run. `filings` are those that it is a document of."""
        old = self._partners.of(report, alone)
        if old is None:
            self._unpaired.append(report.file)
            return report
        revision = compare(old, replace(report, filings=tuple(filings)), self._options)
        return replace(report, revision=replace(revision, caveats=revision.caveats + self._caveats))

    def recorded(self, record: RunRecord, partial: bool = False) -> RunRecord:
        """With the files that had no partner. In a partial run, that of an old one may not have been reached."""
        old = () if partial else self._partners.unpaired()
        return replace(record, unpaired_old=old, unpaired_new=tuple(self._unpaired))


def _made_otherwise(stored: Stored, options: Options) -> Iterator[str]:
    if stored.options is None or stored.version != __version__:
        yield "The old audit was made by another version of mpe-audit, which may have read the report differently."
    if stored.options is not None:
        then, now = _judging(stored.options), _judging(choices(options))
        if then != now:
            yield f"The old audit was made with {then}, and this one with {now}."


def _judging(made: Iterable[Choice]) -> str:
    return " ".join(typed(choice) for choice in made if choice.name in _JUDGING) or "the default options"
