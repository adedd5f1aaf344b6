"""A run from the command line: reports go to the outputs, and everything else to standard error."""

from __future__ import annotations

import contextlib
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from auditor.batch.discovery import Inputs
from auditor.batch.progress import Progress
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.batch.status import FAILED, INTERRUPTED, ExitStatus
from auditor.options import Options
from auditor.results import Severity

if TYPE_CHECKING:
    from auditor.output import Outputs


def carry_out(inputs: Inputs, outputs: Outputs, options: Options, settings: Settings, fail_on: Severity) -> int:
    """Audits the inputs, closes the outputs, and gives the exit status."""
    tally = ExitStatus(fail_on)
    try:
        run = Run(inputs.sources, options, settings)
        with _on_interrupt(run.stop):
            with run:
                unused = _deliver(run, outputs, tally, [phrase for phrase, _ in options.labels])
            partial = run.delivered < run.total
            failures = outputs.close(partial=partial)
    except KeyboardInterrupt:
        outputs.abort()
        say("interrupted: unfinished output files were not written")
        return INTERRUPTED
    except BaseException:
        outputs.abort()
        raise
    idle = (f'the entry "{phrase}" of the labels file matched no label' for phrase in unused)
    for line in [*_remarks(inputs, run), *idle, *failures]:
        say(line)
    if partial:
        say(f"interrupted: the results are partial, and cover {run.delivered:,} of {run.total:,} files")
        return INTERRUPTED
    return FAILED if failures else tally.status


def say(message: str) -> None:
    """One line on standard error. A file name in it cannot drive the terminal."""
    shown = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in message)
    if sys.stderr is not None:
        with contextlib.suppress(OSError):
            print(f"mpe-audit: {shown}", file=sys.stderr)


def _deliver(run: Run, outputs: Outputs, tally: ExitStatus, unused: list[str]) -> list[str]:
    """Gives back those of the labels file's entries that no report has used."""
    progress = Progress(sys.stderr)
    shares_screen = sys.stdout is not None and sys.stdout.isatty()
    try:
        for report, source in run.reports(lambda: progress.show(run.finished, run.total)):
            tally.add(report)
            if report.error is None:
                unused = [phrase for phrase in unused if phrase in report.unused_labels]
            if shares_screen:
                progress.clear()
            outputs.add(report, source.read)
    finally:
        progress.clear()
    return unused


def _remarks(inputs: Inputs, run: Run) -> Iterator[str]:
    if inputs.passed_over:
        kinds = ", ".join(kind for kind, _ in inputs.passed_over.most_common(5))
        more = ", ..." if len(inputs.passed_over) > 5 else ""
        yield f"files of other kinds passed over: {inputs.passed_over.total():,} ({kinds}{more})"
    if run.from_cache:
        yield f"taken from the cache: {run.from_cache:,} of {run.delivered:,} files"
    if run.cache is not None and run.cache.write_error is not None:
        yield f"some results could not be kept in the cache: {run.cache.write_error}"


@contextlib.contextmanager
def _on_interrupt(stop: Callable[[], None]) -> Iterator[None]:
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
