"""A temporary folder without room is named as the cause."""

import errno
import os
import sys
import tempfile
from pathlib import Path
from typing import NoReturn

import pytest

from auditor.errors import UsageError
from auditor.output import Outputs
from tests.batch.standin import run, write, zipped
from tests.batch.test_end_to_end import FIXTURES, python
from tests.output import samples

# No file may grow past a size, which fails a write as a full disk does.
CRAMPED = """
import resource, sys
from auditor.cli import main
resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[1]),) * 2)
main(sys.argv[2:])
"""


def full(*arguments: object, **keywords: object) -> NoReturn:
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
@pytest.mark.parametrize(("name", "size"), [("a.html", 500), ("a.xlsx", 500), ("a.xlsx", 6_000), ("a.xlsx", 9_000)])
def test_one_line_names_the_folder_and_the_other_outputs_are_written(name: str, size: int, tmp_path: Path) -> None:
    (tmp_path / "temp").mkdir()
    arguments = [size, FIXTURES / "hub.pdf", "-o", name, "--summary", "s.csv"]
    done = python("-B", "-X", "dev", "-c", CRAMPED, *arguments, cwd=tmp_path, TMPDIR=str(tmp_path / "temp"))
    (message,) = done.stderr.decode().splitlines()
    assert message.startswith(f"mpe-audit: Cannot write {name}: the temporary folder {tmp_path / 'temp'} ")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (2, b"Wrote s.csv")
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["s.csv", "temp"]


def test_a_failure_while_the_workbook_is_packed(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("xlsxwriter.packager.Packager._write_styles_file", full)
    (message,) = samples.write([samples.HUB], files=[tmp_path / "a.xlsx"])
    assert f"the temporary folder {tempfile.gettempdir()} is full" in message
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("name", ["a.html", "a.xlsx"])
def test_no_usable_folder_is_refused_at_the_start(name: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(tempfile, "tempdir", None)
    monkeypatch.setattr(tempfile, "_candidate_tempdir_list", lambda: [str(tmp_path / "absent")])
    with pytest.raises(UsageError, match="every temporary folder is full or read-only"):
        Outputs(stdout_format="text", files=[tmp_path / name])
    assert os.listdir(tmp_path) == []


def test_a_member_that_cannot_be_unpacked(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    write(tmp_path, {"a.zip": zipped({"a.txt": "ok"})})
    monkeypatch.setattr("auditor.batch.unpacking.open", full, raising=False)
    (report,) = run(tmp_path / "a.zip")
    assert str(report.error).startswith(f"it cannot be unpacked: the temporary folder {tempfile.gettempdir()} is full")
