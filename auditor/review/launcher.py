"""The program that is double-clicked. It may have no console, so it speaks through message boxes."""

from __future__ import annotations

import contextlib
import sys
import threading
import webbrowser
from typing import NoReturn

from auditor.batch.command import say
from auditor.batch.settings import Settings
from auditor.batch.status import FAILED
from auditor.batch.task import describe_bug
from auditor.errors import UsageError
from auditor.options import Options

PATIENCE = 300.0
"""Seconds with no page open after which it ends, since it has no window to close."""

_TITLE = "mpe-audit"


def main() -> NoReturn:
    """Its arguments are the files that were dropped on its icon."""
    try:
        from auditor.review.command import review  # here, so that a broken installation is reported too

        review(sys.argv[1:], Options(), Settings(), show=_show, patience=PATIENCE)
    except KeyboardInterrupt:
        pass
    except Exception as error:
        reason = str(error) if isinstance(error, UsageError) else describe_bug(error)
        tell(f"The review page cannot run: {reason}")
        sys.exit(FAILED)
    sys.exit(0)


def _show(url: str) -> None:
    def open_browser() -> None:
        if not webbrowser.open(url):
            tell(f"No browser could be opened. Open one, and go to {url}")

    threading.Thread(target=open_browser, daemon=True).start()


def tell(message: str) -> None:
    say(message)
    if sys.stderr is None or not sys.stderr.isatty():
        with contextlib.suppress(Exception):  # With no screen or no Tk, there is no other way left to say it.
            _message_box(message)


if sys.platform == "win32":

    def _message_box(message: str) -> None:
        import ctypes

        warning_in_front = 0x30 | 0x10000
        ctypes.windll.user32.MessageBoxW(None, message, _TITLE, warning_in_front)

else:

    def _message_box(message: str) -> None:
        import subprocess

        # In a process of its own, since Tk on macOS works only in a program's main thread.
        program = (
            "import sys, tkinter.messagebox; tkinter.Tk().withdraw(); tkinter.messagebox.showwarning(*sys.argv[1:])"
        )
        subprocess.run([sys.executable, "-P", "-c", program, _TITLE, message], stderr=subprocess.DEVNULL, check=False)
