"""What each report is compared with: another that the reviewer chose from the list, or an earlier audit."""

from __future__ import annotations

from dataclasses import replace

from auditor.batch.earlier import Earlier
from auditor.options import Options
from auditor.record import RunRecord
from auditor.results import Report
from auditor.review.board import Board, Entry
from auditor.revisions import compare


class Comparing:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._earlier: Earlier | None = None
        self.earlier_name = ""
        self.chosen: dict[int, int] = {}
        """The old revision's entry, by the new one's."""

    def use(self, earlier: Earlier, name: str) -> None:
        self._earlier, self.earlier_name = earlier, name

    def choose(self, new: int, old: int | None) -> None:
        if old is None:
            self.chosen.pop(new, None)
        else:
            self.chosen[new] = self._board.entry(old).id

    def compared(self, entry: Entry, options: Options) -> Report:
        """Its report, with `revision` where there is something to compare it with."""
        report = entry.report
        if (old := self.chosen.get(entry.id)) is not None:
            new = replace(report, filings=tuple(self._board.filings_of(report.file)))
            return replace(report, revision=compare(self._board.entry(old).report, new, options))
        if self._earlier is None:
            return report
        return self._earlier.compared(report, len(self._board.entries()) == 1, self._board.filings_of(report.file))

    def recorded(self, record: RunRecord, reports: list[Report]) -> RunRecord:
        """With the files that have no partner. `reports` is the whole list, compared."""
        if self._earlier is None:
            return record
        partners = {report.revision.old_file for report in reports if report.revision}
        old = tuple(file for file in self._earlier.files if file not in partners)
        return replace(record, unpaired_old=old, unpaired_new=tuple(each.file for each in reports if not each.revision))
