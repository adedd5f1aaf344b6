"""A progress bar on standard error, drawn only on a terminal, in plain ASCII and without escape sequences."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from typing import TextIO

_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_BAR = 24


class Progress:
    def __init__(self, stream: TextIO | None, clock: Callable[[], float] = time.monotonic) -> None:
        self._stream = stream if stream is not None and stream.isatty() else None
        self._clock = clock
        self._began = clock()
        self._due = self._began + _QUIET_SECONDS
        self._drawn = 0

    def show(self, done: int, total: int) -> None:
        now = self._clock()
        if self._stream is None or now < self._due:
            return
        self._due = now + _REDRAW_SECONDS
        elapsed = now - self._began
        filled = _BAR * done // max(total, 1)
        text = f"[{'#' * filled:-<{_BAR}}] {done:,} of {total:,} files, {_duration(elapsed)}"
        if 0 < done < total and elapsed >= 3:
            text += f", about {_duration(elapsed / done * (total - done))} left"
        try:
            text = text[: (os.get_terminal_size(self._stream.fileno()).columns or 80) - 1]
        except (OSError, ValueError):
            text = text[:79]
        self._write(f"\r{text:<{self._drawn}}")
        self._drawn = len(text)

    def clear(self) -> None:
        if self._drawn:
            self._write(f"\r{' ' * self._drawn}\r")
            self._drawn = 0

    def _write(self, text: str) -> None:
        if self._stream is not None:
            try:
                self._stream.write(text)
                self._stream.flush()
            except OSError:  # The terminal has gone; the run need not.
                self._stream = None


def _duration(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes >= 60 else f"{minutes}:{rest:02}"
