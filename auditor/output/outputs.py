"""Sends each report to every output that was asked for, and keeps one output's failure from the rest."""

from __future__ import annotations

import contextlib
import errno
import functools
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from auditor.errors import UsageError
from auditor.output.console import Console, is_terminal
from auditor.output.csv_writer import CsvWriter
from auditor.output.files import PendingFile, cannot_write, open_output, prepare_folder
from auditor.output.json_writer import JsonWriter
from auditor.output.tables import CALCULATIONS, FINDINGS, SUMMARY, Table
from auditor.output.terminal import TerminalWriter
from auditor.output.text import visible
from auditor.output.wording import count
from auditor.output.writer import Read, Writer
from auditor.record import RunRecord
from auditor.results import Report
from auditor.scratch import ScratchError

EXTENSIONS = (".csv", ".json", ".xlsx", ".html")


@dataclass(frozen=True, slots=True)
class _Target:
    writer: Writer
    path: Path | None = None
    """None for standard output."""
    file: PendingFile | None = None

    def discard(self) -> None:
        self.writer.discard()
        if self.file:
            self.file.discard()


class Outputs:
    """Every output of one run. Call `add` for each report, then `close`, or else `abort`.

    The constructor raises UsageError for a path that could not be written, so that the user hears of it
    before the long work starts.
    """

    def __init__(
        self,
        *,
        stdout_format: str,
        files: Sequence[Path] = (),
        calculations: Path | None = None,
        summary: Path | None = None,
        annotate: Path | None = None,
        debug: Path | None = None,
        password: str | None = None,
        is_input: Callable[[Path], bool] = lambda p: False,
        record: RunRecord | None = None,
        quiet: bool = False,
    ) -> None:
        tables = [(path, table) for path, table in ((calculations, CALCULATIONS), (summary, SUMMARY)) if path]
        for path in files:
            _check_extension(path, EXTENSIONS)
        for path, _ in tables:
            _check_extension(path, (".csv",))
        _check_distinct([*files, *(path for path, _ in tables), *filter(None, (annotate, debug))], is_input)

        self.needs_source = bool(annotate or debug) or any(path.suffix.lower() == ".html" for path in files)
        """Whether `add` may call `read`."""
        self.record = record or RunRecord()
        """As far as it is known at the start."""
        self.quiet = quiet
        self.is_text = stdout_format == "text"
        self._written: list[str] = []
        self._console = Console(sys.stdout or io.StringIO())
        self._failures: list[str] = []
        self._targets = [_Target(_stdout_writer(stdout_format, self._console, self.record, quiet))]
        try:
            self._open_folders(annotate, debug, password)
            for path, table in [*((path, FINDINGS) for path in files), *tables]:
                self._open_file(path, table, password)
        except BaseException:
            self.abort()
            raise

    def add(self, report: Report, read: Read) -> None:
        """Stream one report. `read` gives the input's bytes, and is used only during this call.

        Raises BrokenPipeError when standard output was the only output and its reader has gone, as with `| head`.
        """
        read = functools.cache(read)
        for target in list(self._targets):
            with self._guard(target):
                target.writer.add(report, read)
        if not self._targets and not self._failures:
            raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE))

    def close(self, partial: bool = False, record: RunRecord | None = None) -> list[str]:
        """Finish every output with the final record, and return a message for each one that failed."""
        try:
            for target in list(self._targets):
                with self._guard(target):
                    self._failures += target.writer.finish(partial, record or self.record)
                    self._commit(target)
        finally:
            self.abort()
        failures, self._failures = self._failures, []
        return failures

    def name_written(self) -> None:
        """After `close`. Beside JSON or CSV the names go to standard error, and only if a person is reading it."""
        if self.quiet or not self._written or not (self.is_text or is_terminal(sys.stderr)):
            return
        console = self._console if self.is_text else Console(sys.stderr)
        try:
            console.write("\n" + "".join(f"Wrote {visible(name)}\n" for name in self._written))
        except OSError:
            console.silence()

    def abort(self) -> None:
        """Remove temporary files, leaving any earlier output as it was. Harmless after `close`."""
        while self._targets:
            self._targets.pop().discard()

    def _open_file(self, path: Path, table: Table, password: str | None) -> None:
        file = open_output(path)
        try:
            writer = _file_writer(path.suffix.lower(), file, table, self.record, password)
            self._targets.append(_Target(writer, path, file))
        except ScratchError as error:
            file.discard()
            raise UsageError(cannot_write(path, error)) from None
        except BaseException:
            file.discard()
            raise

    def _open_folders(self, annotate: Path | None, debug: Path | None, password: str | None) -> None:
        if annotate:
            from auditor.output.annotate import AnnotationWriter

            prepare_folder(annotate)
            self._targets.append(_Target(AnnotationWriter(annotate, password), annotate))
        if debug:
            from auditor.output.debug import DebugWriter

            prepare_folder(debug)
            self._targets.append(_Target(DebugWriter(debug, password), debug))

    def _commit(self, target: _Target) -> None:
        if target.path is None:
            return
        if target.file is None:
            self._written.append(f"{count(target.writer.files, 'file')} in {target.path}")
            return
        try:
            target.file.commit()
            self._written.append(str(target.path))
        except PermissionError:  # opened in Excel while the audit ran
            saved = target.file.commit_beside()
            self._written.append(str(saved))
            cause = f"it is read-only or open in another program. It was saved as {saved.name} instead"
            self._failures.append(cannot_write(target.path, cause))

    @contextlib.contextmanager
    def _guard(self, target: _Target) -> Iterator[None]:
        """Drop an output that fails, such as on a full disk, and let the others go on."""
        try:
            yield
        except OSError as error:
            self._targets.remove(target)
            target.discard()
            if target.path is None:
                self._console.silence()
                if error.errno in (errno.EPIPE, errno.EINVAL):  # a closed pipe; Windows gives the second
                    return
            self._failures.append(cannot_write(target.path or "standard output", error))


def _check_extension(path: Path, allowed: Sequence[str]) -> None:
    if path.suffix.lower() not in allowed:
        choices = " or ".join(filter(None, (", ".join(allowed[:-1]), allowed[-1])))
        raise UsageError(cannot_write(path, f"the name must end in {choices}"))


def _check_distinct(paths: Sequence[Path], is_input: Callable[[Path], bool]) -> None:
    seen = set()
    for path in paths:
        if is_input(path):
            raise UsageError(cannot_write(path, "it is one of the inputs"))
        key = os.path.normcase(os.path.realpath(path))
        if key in seen:
            raise UsageError(cannot_write(path, "it is named twice, and each output needs a name of its own"))
        seen.add(key)


def _stdout_writer(name: str, console: Console, record: RunRecord, quiet: bool) -> Writer:
    match name:
        case "text":
            return TerminalWriter(console, quiet=quiet)
        case "json":
            return JsonWriter(console.write_data)
        case "csv":
            return CsvWriter(FINDINGS, record, console.write_data, byte_order_mark=console.is_new_file())
    raise UsageError(f'Unknown format "{visible(name)}": use text, json or csv.')


def _file_writer(extension: str, file: PendingFile, table: Table, record: RunRecord, password: str | None) -> Writer:
    def write(text: str) -> None:
        file.stream.write(text.encode())

    match extension:
        case ".xlsx":
            from auditor.output.workbook import WorkbookWriter

            return WorkbookWriter(file.stream)
        case ".html":
            from auditor.output.html.document import HtmlWriter

            return HtmlWriter(file.stream, password)
        case ".json":
            return JsonWriter(write)
    return CsvWriter(table, record, write)
