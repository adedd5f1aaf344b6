"""Paths are refused early, and files appear whole or not at all."""

from __future__ import annotations

import errno
import io
import json
import os
import subprocess
import sys
import tracemalloc
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import pytest

from auditor.errors import UsageError
from auditor.output import Outputs
from auditor.output.workbook import WorkbookWriter
from tests.output.samples import CLEAN, HUB, pdf, with_finding, write


def names(folder: Path) -> list[str]:
    return sorted(path.name for path in folder.iterdir())


def refuse(*arguments: object) -> NoReturn:
    raise PermissionError(errno.EACCES, "Permission denied")


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"files": [Path("a.csv"), Path("a.docx")]}, r"must end in \.csv, \.json, \.xlsx or \.html"),
        ({"summary": Path("report.pdf")}, r"must end in \.csv\."),
        ({"files": [Path("a.html"), Path("missing/a.csv")]}, "folder does not exist"),
        ({"files": [Path("folder.csv")]}, "it is a folder"),
        ({"files": [Path("a.csv")], "summary": Path("folder.csv/../a.csv")}, "named twice"),
        ({"calculations": Path("a.csv"), "is_input": lambda path: path.name == "a.csv"}, "one of the inputs"),
        ({"annotate": Path("report.pdf")}, "a folder is needed"),
        ({"stdout_format": "xml"}, "text, json or csv"),
    ],
)
def test_a_bad_target_is_refused_and_leaves_nothing(
    options: dict[str, Any], reason: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    Path("folder.csv").mkdir()
    Path("report.pdf").touch()
    with pytest.raises(UsageError, match=reason):
        Outputs(**{"stdout_format": "text", **options})
    assert names(tmp_path) == ["folder.csv", "report.pdf"]


def test_a_workbook_open_in_excel_is_refused_at_the_start(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "a.xlsx").touch()
    monkeypatch.setattr(Path, "open", refuse)
    with pytest.raises(UsageError, match="open in Excel"):
        Outputs(stdout_format="text", files=[tmp_path / "a.xlsx"])


def test_a_file_locked_during_the_run_is_saved_beside_it(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "a.csv").write_text("earlier")
    replace = os.replace
    monkeypatch.setattr(os, "replace", lambda old, new: refuse() if new.name == "a.csv" else replace(old, new))
    (message,) = write([HUB], files=[tmp_path / "a.csv"])
    assert "saved as a (2).csv" in message
    assert (tmp_path / "a.csv").read_text() == "earlier"
    assert b"0.11740" in (tmp_path / "a (2).csv").read_bytes()


@pytest.mark.parametrize("name", ["a.csv", "a.json", "a.XLSX", "a.html"])
def test_an_earlier_file_survives_until_close_and_after_abort(name: str, tmp_path: Path) -> None:
    (tmp_path / name).write_text("earlier")
    outputs = Outputs(stdout_format="text", files=[tmp_path / name])
    outputs.add(HUB, pdf)
    outputs.abort()
    assert (names(tmp_path), (tmp_path / name).read_text()) == ([name], "earlier")

    assert write([], files=[tmp_path / name]) == []
    assert names(tmp_path) == [name]
    assert (tmp_path / name).read_bytes() != b"earlier"


@pytest.mark.parametrize("step", ["add", "finish"])
def test_one_output_failing_spares_the_others(step: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def full(*arguments: object) -> NoReturn:
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(WorkbookWriter, step, full)
    failures = write([HUB, CLEAN], files=[tmp_path / "a.xlsx", tmp_path / "a.json"])
    assert failures == [f"Cannot write {tmp_path / 'a.xlsx'}: No space left on device."]
    assert names(tmp_path) == ["a.json"]
    assert len(json.loads((tmp_path / "a.json").read_text())["reports"]) == 2


def test_a_closed_pipe_ends_the_run_unless_files_are_wanted(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    class ClosedPipe(io.StringIO):
        def write(self, text: str) -> int:
            raise BrokenPipeError(errno.EPIPE, "Broken pipe")

    monkeypatch.setattr(sys, "stdout", ClosedPipe())
    assert write([HUB, CLEAN], files=[tmp_path / "a.json"]) == []
    assert len(json.loads((tmp_path / "a.json").read_text())["reports"]) == 2
    with pytest.raises(BrokenPipeError):
        write([HUB])


def test_the_source_is_read_once_and_only_when_needed(tmp_path: Path) -> None:
    reads = []

    def read() -> bytes:
        reads.append(1)
        return pdf()

    plain = Outputs(stdout_format="text", files=[tmp_path / "a.xlsx"])
    rich = Outputs(stdout_format="text", files=[tmp_path / "a.html"], annotate=tmp_path / "marked")
    assert (plain.needs_source, rich.needs_source) == (False, True)
    plain.add(HUB, read)
    rich.add(replace(CLEAN, calculations=()), read)
    assert not reads
    rich.add(HUB, read)
    assert len(reads) == 1
    assert plain.close() == rich.close() == []


def test_streamed_formats_hold_no_reports(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    ten_megabytes = (with_finding(message=str(number).zfill(50_000)) for number in range(200))
    with open(os.devnull, "w", encoding="utf-8") as nowhere:
        monkeypatch.setattr(sys, "stdout", nowhere)
        tracemalloc.start()
        write(ten_megabytes, source=b"", files=[tmp_path / "a.json", tmp_path / "a.csv"])
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < 2_000_000


def test_streamed_formats_import_no_heavy_library(tmp_path: Path) -> None:
    program = """
import pathlib, sys
import auditor.output.frames
from auditor.output import Outputs
from auditor.results import Report
outputs = Outputs(stdout_format="text", files=[pathlib.Path(sys.argv[1], name) for name in ("a.csv", "a.json")])
outputs.add(Report("a.pdf"), bytes)
outputs.close()
print(sorted({"pandas", "numpy", "xlsxwriter", "pypdf", "pypdfium2", "PIL"} & set(sys.modules)))
"""
    result = subprocess.run([sys.executable, "-c", program, tmp_path], capture_output=True, text=True, check=True)
    assert result.stdout.splitlines()[-1] == "[]"
