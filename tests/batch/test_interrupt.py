"""The command as a real process, stopped while one file hangs."""

import json
import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest

from tests.batch.standin import FUNCTION, ROOT, is_alive, pid_in, wait_until, write, zipped

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")

PROGRAM = f"""
import functools, signal
from auditor import cli
signal.signal(signal.SIGINT, signal.default_int_handler)  # A test run in the background inherits it ignored.
cli.Settings = functools.partial(cli.Settings, function={FUNCTION!r})
cli.main()
"""


@pytest.fixture
def command(tmp_path: Path) -> Iterator[subprocess.Popen[str]]:
    """Both workers hang, on b.txt and d.txt, and the other files are finished."""
    files = {"a.txt": "error", "b.txt": "hang b.pid", "c.txt": "ok", "d.txt": "hang d.pid"}
    write(tmp_path, {"in.zip": zipped(files), "temp/.keep": ""})
    arguments = ["in.zip", "--jobs", "2", "--format", "json", "-o", "out.json", "--cache", "cache", "--no-ocr"]
    with subprocess.Popen(
        [sys.executable, "-c", PROGRAM, *arguments],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(ROOT), "TMPDIR": str(tmp_path / "temp")},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            pid_in(tmp_path / "b.pid")
            pid_in(tmp_path / "d.pid")
            wait_until(lambda: len(list(tmp_path.rglob("*.entry"))) == 2)
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_keeps_what_was_finished(command: subprocess.Popen[str], tmp_path: Path, number: int) -> None:
    os.killpg(command.pid, number)
    out, err = command.communicate(timeout=60)
    assert command.returncode == 130
    assert err == "mpe-audit: interrupted: the results are partial, and cover 2 of 4 files\n"
    for document in map(json.loads, (out, (tmp_path / "out.json").read_text("utf-8"))):
        assert [report["file"] for report in document["reports"]] == ["in.zip/a.txt", "in.zip/c.txt"]
        assert document["partial"] is True
    assert not any(is_alive(pid_in(path)) for path in tmp_path.glob("*.pid"))
    assert os.listdir(tmp_path / "temp") == [".keep"]


def test_workers_do_not_outlive_a_killed_command(command: subprocess.Popen[str], tmp_path: Path) -> None:
    command.kill()
    wait_until(lambda: not any(is_alive(pid_in(path)) for path in tmp_path.glob("*.pid")))
