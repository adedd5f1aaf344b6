import errno
import io
import re

import pytest

from auditor.batch.progress import Progress

WIPE, SHOW_CURSOR = "\x1b[2K", "\x1b[?25h"


class Terminal(io.StringIO):
    def isatty(self) -> bool:
        return True


@pytest.fixture(autouse=True)
def xterm(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setattr("rich.console.detect_legacy_windows", lambda: False)


def test_the_bar_shows_the_count_and_the_time_left_and_is_wiped() -> None:
    terminal = Terminal()
    progress = Progress(terminal, iter([0.0, 60.0, 120.0]).__next__)
    progress.show(500, 2000)
    assert "━ 500 of 2,000 files, 1:00, about 3:00 left" in re.sub(r"\x1b\[[\d;]*m", "", terminal.getvalue())
    progress.clear()
    assert terminal.getvalue().endswith(WIPE)
    assert SHOW_CURSOR in terminal.getvalue()
    progress.show(1000, 2500)
    assert "1,000 of 2,500 files, 2:00" in terminal.getvalue()


def test_a_short_run_or_a_pipe_shows_nothing() -> None:
    for stream, now in ((Terminal(), 0.2), (io.StringIO(), 60.0)):
        progress = Progress(stream, iter([0.0, now]).__next__)
        progress.show(1, 2)
        progress.clear()
        assert stream.getvalue() == ""


def test_a_terminal_that_cannot_redraw_a_line_gets_no_bar(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("TERM", "dumb")
    terminal = Terminal()
    progress = Progress(terminal, iter([0.0, 60.0]).__next__)
    progress.show(1, 2)
    progress.clear()
    assert terminal.getvalue() == ""


def test_a_terminal_that_has_gone_is_left_alone() -> None:
    writes = []

    class Gone(Terminal):
        def write(self, text: str) -> int:
            writes.append(text)
            raise OSError(errno.EIO, "Input/output error")

    progress = Progress(Gone(), iter([0.0, 60.0, 120.0]).__next__)
    progress.show(1, 3)
    tried = len(writes)
    progress.show(2, 3)
    progress.clear()
    assert len(writes) == tried > 0
