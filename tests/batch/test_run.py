import os
import sys
from pathlib import Path

import pytest

from auditor.batch import run as run_module
from auditor.batch.discovery import Inputs
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.options import Options
from tests.batch.standin import FUNCTION, is_alive, portfolio, run, said, write


def numbered(folder: Path, *contents: str | bytes) -> Path:
    return write(folder / "in", {f"{number:03}.txt": content for number, content in enumerate(contents)})


@pytest.mark.parametrize(
    ("fault", "settings", "message"),
    [
        ("crash", {}, "the reader crashed on it"),
        ("exit", {}, "the reader crashed on it"),
        ("raise", {}, "a fault in mpe-audit, which is worth reporting (ZeroDivisionError in worker.py"),
        ("hang", {"timeout": 1}, "not finished after 1 s: allow more with --timeout"),
        ("grow", {"max_memory": 200}, "it needs more than 200 MB of memory"),
        ("gulp", {}, "it needs more than 4,096 MB of memory"),
    ],
)
def test_a_fault_costs_only_its_file(tmp_path: Path, fault: str, settings: dict[str, int], message: str) -> None:
    before, failed, after = said(run(numbered(tmp_path, "before", fault, "after"), **settings))
    assert (before, after) == ("before", "after")
    assert failed.startswith(message)


def test_a_file_is_not_blamed_for_harm_that_an_earlier_one_did(tmp_path: Path) -> None:
    assert said(run(numbered(tmp_path, "poison", "innocent"))) == ["poison", "innocent"]


def test_what_a_library_prints_goes_nowhere(tmp_path: Path, capfd: pytest.CaptureFixture[str]) -> None:
    assert said(run(numbered(tmp_path, "print", "ok"))) == ["print", "ok"]
    assert capfd.readouterr() == ("", "")


def test_others_go_on_past_a_slow_file_and_the_order_holds(tmp_path: Path) -> None:
    flag = tmp_path / "flag"
    contents = [f"await {flag}", *map(str, range(50)), f"touch {flag}", "last"]
    reports = run(numbered(tmp_path, *contents), jobs=2)
    assert said(reports) == contents
    workers = {report.pages for report in reports}
    assert len(workers) == 2
    assert os.getpid() not in workers
    assert sys.platform == "win32" or not any(map(is_alive, workers))


def test_as_finished_lets_quick_files_overtake_a_slow_one(tmp_path: Path) -> None:
    flag = tmp_path / "flag"
    sources = Inputs([str(numbered(tmp_path, f"await {flag}", "quick"))]).sources
    reports = []
    with Run(sources, Options(), Settings(jobs=2, function=FUNCTION)) as batch:
        for report, _ in batch.as_finished():
            reports.append(report)
            flag.touch()
    assert said(reports) == ["quick", f"await {flag}"]


@pytest.mark.parametrize(("limit", "least", "most"), [("BACKLOG", 9, 9), ("BACKLOG_BYTES", 5, 6)])
def test_only_so_much_waits_behind_a_slow_file(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, limit: str, least: int, most: int
) -> None:
    monkeypatch.setattr(run_module, limit, 10)
    folder = numbered(tmp_path, "hang", *[portfolio({"a.txt": b"ten bytes."})] * 30)
    with Run(Inputs([str(folder)]).sources, Options(), Settings(jobs=2, function=FUNCTION)) as batch:
        counts = []

        def tick() -> None:
            counts.append(batch.finished)
            if counts[-1] >= least and counts[-4:] == [counts[-1]] * 4:
                batch.stop()

        assert least <= len(list(batch.reports(tick))) <= most


def test_reports_stream_before_later_files_are_opened(tmp_path: Path) -> None:
    folder = numbered(tmp_path, *["old"] * 100)
    with Run(Inputs([str(folder)]).sources, Options(), Settings(jobs=1, function=FUNCTION)) as batch:
        reports = batch.reports()
        next(reports)
        write(folder, {"099.txt": "new"})
        assert said([report for report, _ in reports])[-1] == "new"


def test_a_reader_that_cannot_be_loaded_is_named(tmp_path: Path) -> None:
    (message,) = said(run(numbered(tmp_path, "ok"), function="auditor.absent:audit"))
    assert "No module named 'auditor.absent'" in message


def test_a_worker_that_cannot_start_gives_entries(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    messages = said(run(numbered(tmp_path, "a", "b")))
    assert [message.partition(":")[0] for message in messages] == ["a worker process could not be started"] * 2


def test_a_worker_imports_nothing_of_the_command_line(tmp_path: Path) -> None:
    (modules,) = said(run(numbered(tmp_path, "modules")))
    assert not {"typer", "pandas", "auditor.cli", "auditor.output", "auditor.api"} & set(modules.split())


def test_a_worker_imports_nothing_from_the_current_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(sys, "path", [entry for entry in sys.path if entry])
    monkeypatch.chdir(write(tmp_path, {"pickle.py": "raise SystemExit"}))
    assert said(run(numbered(tmp_path, "ok"))) == ["ok"]
