"""A progress bar on standard error, drawn only on a terminal, and only once a run has taken a while."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from rich.progress import Progress as Bar

_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1


class Progress:
    def __init__(self, stream: TextIO | None, clock: Callable[[], float] = time.monotonic) -> None:
        self._stream = stream if stream is not None and stream.isatty() else None
        self._clock = clock
        self._began = clock()
        self._due = self._began + _QUIET_SECONDS
        self._bar: Bar | None = None

    def show(self, done: int, total: int) -> None:
        now = self._clock()
        if self._stream is None or now < self._due:
            return
        self._due = now + _REDRAW_SECONDS
        with self._drawing():
            bar = self._bar = self._bar or _new_bar(self._stream)
            if not bar.console.is_interactive:  # It cannot draw over a line.
                self._stream = self._bar = None
                return
            bar.update(bar.task_ids[0], completed=done, total=total, description=_text(done, total, now - self._began))
            if bar.live.is_started:
                bar.refresh()
            else:
                bar.start()

    def clear(self) -> None:
        """Wipes the bar until the next `show`."""
        if self._bar is not None and self._bar.live.is_started:
            with self._drawing():
                self._bar.stop()

    @contextlib.contextmanager
    def _drawing(self) -> Iterator[None]:
        try:
            yield
        except OSError:  # The terminal has gone; the run need not.
            self._stream = self._bar = None


def _new_bar(stream: TextIO) -> Bar:
    from rich.console import Console
    from rich.progress import BarColumn, TextColumn
    from rich.progress import Progress as Bar

    bar = Bar(
        BarColumn(bar_width=24),
        TextColumn("{task.description}", markup=False),
        console=Console(file=stream),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    bar.add_task("")
    return bar


def _text(done: int, total: int, elapsed: float) -> str:
    text = f"{done:,} of {total:,} files, {_duration(elapsed)}"
    if 0 < done < total and elapsed >= 3:
        text += f", about {_duration(elapsed / done * (total - done))} left"
    return text


def _duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes >= 60 else f"{minutes}:{rest:02}"
