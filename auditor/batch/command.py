"""A run from the command line: reports go to the outputs, and everything else to standard error."""

from __future__ import annotations

import contextlib
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from auditor.batch.discovery import Inputs
from auditor.batch.followup import Followup
from auditor.batch.progress import Progress
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.batch.status import FAILED, INTERRUPTED, ExitStatus
from auditor.output.console import is_terminal, screen_width
from auditor.output.revisions import unpaired
from auditor.output.wording import passed_over
from auditor.output.wrapping import wrap
from auditor.record import RunRecord
from auditor.results import Severity

if TYPE_CHECKING:
    from auditor.output import Outputs


def carry_out(inputs: Inputs, outputs: Outputs, followup: Followup, settings: Settings, fail_on: Severity) -> int:
    """Audits the inputs, closes the outputs, and gives the exit status."""
    tally, options = ExitStatus(fail_on), followup.options
    try:
        _audit_old_revisions(followup, settings, outputs.quiet)
        run = Run(inputs.sources, options, settings, inputs.passing)
        with on_interrupt(run.stop):
            with run:
                unused = _deliver(run, outputs, followup, tally, [phrase for phrase, _ in options.labels])
            partial = run.delivered < run.total
            record = followup.recorded(replace(outputs.record, passed_over=inputs.passing.so_far()), partial)
            failures = outputs.close(partial, record)
    except KeyboardInterrupt:
        outputs.abort()
        say("interrupted: unfinished output files were not written")
        return INTERRUPTED
    except BaseException:
        outputs.abort()
        raise
    idle = (f'the entry "{phrase}" of the labels file matched no label' for phrase in unused)
    for line in [*_remarks(record, run, outputs), *idle, *failures]:
        say(line)
    outputs.name_written()
    if partial:
        say(f"interrupted: the results are partial, and cover {run.delivered:,} of {run.total:,} files")
        return INTERRUPTED
    return FAILED if failures else tally.status


def say(message: str) -> None:
    """On standard error: one line in a log, and wrapped on a terminal, which a file name in it cannot drive."""
    shown = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in message)
    line = f"mpe-audit: {shown}"
    if sys.stderr is not None:
        with contextlib.suppress(OSError):
            lines = wrap(line, screen_width(sys.stderr), 2) if sys.stderr.isatty() else [line]
            print(*lines, sep="\n", file=sys.stderr)


def _audit_old_revisions(followup: Followup, settings: Settings, quiet: bool) -> None:
    """Nothing is worth writing if this is interrupted."""
    run = followup.first_run(settings)
    if run is None:
        return
    progress = Progress(None if quiet else sys.stderr)
    try:
        with on_interrupt(run.stop), run:
            olds = [report for report, _ in run.reports(lambda: progress.show(run.finished, run.total))]
    finally:
        progress.clear()
    if run.stopped:
        raise KeyboardInterrupt
    followup.take(olds)


def _deliver(run: Run, outputs: Outputs, followup: Followup, tally: ExitStatus, unused: list[str]) -> list[str]:
    """Gives back those of the labels file's entries that no report has used."""
    progress = Progress(None if outputs.quiet else sys.stderr)
    shares_screen = is_terminal(sys.stdout)
    try:
        for audited, source in run.reports(lambda: progress.show(run.finished, run.total)):
            report = followup.applied(audited, alone=run.total == 1)
            tally.add(report)
            if report.error is None:
                unused = [phrase for phrase in unused if phrase in report.unused_labels]
            if shares_screen:
                progress.clear()
            outputs.add(report, source.read)
    finally:
        progress.clear()
    return unused


def _remarks(record: RunRecord, run: Run, outputs: Outputs) -> Iterator[str]:
    on_screen = outputs.is_text and is_terminal(sys.stdout)
    if record.passed_over.count and not (on_screen or outputs.quiet):
        yield passed_over(record.passed_over, "files")
    if not outputs.is_text and not outputs.quiet:
        yield from (heading[0].lower() + heading[1:] for heading, _ in unpaired(record))
    if run.from_cache and not outputs.quiet:
        yield f"taken from the cache: {run.from_cache:,} of {run.delivered:,} files"
    if run.cache is not None and run.cache.write_error is not None:
        yield f"some results could not be kept in the cache: {run.cache.write_error}"


@contextlib.contextmanager
def on_interrupt(stop: Callable[[], None]) -> Iterator[None]:
    """The first Ctrl-C only asks to stop, so that it never lands in the middle of a write. The second insists."""
    asked = False

    def handle(number: int, frame: object) -> None:
        nonlocal asked
        if asked and number == signal.SIGINT:
            raise KeyboardInterrupt
        asked = True
        stop()

    names = ("SIGINT", "SIGTERM", "SIGBREAK", "SIGHUP") if threading.current_thread() is threading.main_thread() else ()
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    # What is ignored stays so: `nohup` relies on it.
    before = {number: signal.signal(number, handle) for number in numbers if signal.getsignal(number) != signal.SIG_IGN}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
