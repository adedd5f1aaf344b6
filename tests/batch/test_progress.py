import io

from auditor.batch.progress import Progress


class Terminal(io.StringIO):
    def isatty(self) -> bool:
        return True


def test_the_bar_shows_the_count_and_the_time_left_and_is_wiped() -> None:
    terminal = Terminal()
    progress = Progress(terminal, iter([0.0, 60.0]).__next__)
    progress.show(500, 2000)
    line = "[######------------------] 500 of 2,000 files, 1:00, about 3:00 left"
    assert terminal.getvalue() == f"\r{line}"
    progress.clear()
    assert terminal.getvalue() == f"\r{line}\r{' ' * len(line)}\r"


def test_a_short_run_or_a_pipe_shows_nothing() -> None:
    for stream, now in ((Terminal(), 0.2), (io.StringIO(), 60.0)):
        progress = Progress(stream, iter([0.0, now]).__next__)
        progress.show(1, 2)
        progress.clear()
        assert stream.getvalue() == ""
