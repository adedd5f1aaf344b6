"""Standard output, whatever it is connected to and whatever its encoding."""

from __future__ import annotations

import contextlib
import os
import stat
import sys
from typing import TextIO

from auditor.output.text import encodable, visible

_NARROWEST, _USUAL, _WIDEST = 40, 79, 120


class Console:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._terminal = stream.isatty()

    def write(self, text: str) -> None:
        """Text for a person, in the stream's own encoding."""
        self._stream.write(encodable(text, self._stream.encoding or "utf-8"))
        self._stream.flush()

    def spelled(self, text: str) -> str:
        """One line as it will be shown, so that it can be measured."""
        return encodable(visible(text), self._stream.encoding or "utf-8")

    def write_data(self, text: str) -> None:
        """Text for a program: UTF-8, with line ends left as they are."""
        if self._terminal or not hasattr(self._stream, "buffer"):
            self.write(text)
            return
        self._stream.flush()
        self._stream.buffer.write(text.encode())
        self._stream.buffer.flush()

    def silence(self) -> None:
        """After a failed write, keep Python from failing again when it flushes at exit."""
        with contextlib.suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self._stream.fileno())

    def width(self) -> int:
        return screen_width(self._stream)

    def is_new_file(self) -> bool:
        """Whether output is redirected to a file that is still empty."""
        try:
            status = os.fstat(self._stream.fileno())
        except (OSError, ValueError):
            return False
        return stat.S_ISREG(status.st_mode) and status.st_size == 0

    def wants_colour(self) -> bool:
        if not self._terminal or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
            return False
        return _enable_escapes()


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def screen_width(stream: TextIO) -> int:
    """Where to wrap lines. Those for a pipe or a file are made to fit the usual console."""
    if not stream.isatty():
        return _USUAL
    try:
        chosen = os.environ.get("COLUMNS", "")
        columns = int(chosen) if chosen.isdecimal() else os.get_terminal_size(stream.fileno()).columns
    except (OSError, ValueError):
        return _USUAL
    return max(_NARROWEST, min(columns - 1, _WIDEST)) if columns else _USUAL


def _enable_escapes() -> bool:
    """A Windows console prints escape sequences as text until it is told otherwise."""
    if sys.platform == "win32":
        import ctypes

        standard_output, virtual_terminal = -11, 0x4
        kernel = ctypes.WinDLL("kernel32")
        kernel.GetStdHandle.restype = ctypes.c_void_p
        handle, mode = ctypes.c_void_p(kernel.GetStdHandle(standard_output)), ctypes.c_ulong()
        known = kernel.GetConsoleMode(handle, ctypes.byref(mode))
        return bool(known and kernel.SetConsoleMode(handle, mode.value | virtual_terminal))
    return True
