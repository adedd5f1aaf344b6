"""Against a real Dask cluster on the loopback interface."""

import logging
import socket
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from auditor.batch import cluster as cluster_module
from auditor.batch.discovery import Inputs
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.errors import UsageError
from auditor.options import Options
from tests.batch.standin import FUNCTION, is_alive, pid_in, portfolio, run, said, write, zipped

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")
posix = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")


def local_cluster(workers: int) -> Any:
    with dask.config.set({"distributed.scheduler.allowed-failures": 1}):
        return distributed.LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address=None,
            worker_dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            silence_logs=logging.CRITICAL,
        )


@pytest.fixture(scope="module")
def address() -> Iterator[str]:
    with local_cluster(2) as cluster:
        yield cluster.scheduler_address


def test_workers_need_no_access_to_the_files(address: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    files = {"a.txt": "error", "b.zip": zipped({"c.txt": "ok"}), "p.pdf": portfolio({"d.txt": b"inner"})}
    monkeypatch.chdir(write(tmp_path, files))  # The workers stay where they started, so these paths mean nothing there.
    remote, local = run(Path(), scheduler=address, jobs=None), run(Path())
    assert said(remote) == ["error", "ok", "pdf", "inner"]
    assert [(r.file, r.findings, r.calculations) for r in remote] == [
        (r.file, r.findings, r.calculations) for r in local
    ]


def test_a_crash_or_a_hang_costs_only_its_file(address: str, tmp_path: Path) -> None:
    folder = write(tmp_path, {"a.txt": "crash", "b.txt": "hang", "c.txt": "ok"})
    crashed, hung, fine = said(run(folder, scheduler=address, jobs=None, timeout=1))
    assert "crashed" in crashed
    assert "not finished after 1 s" in hung
    assert fine == "ok"


@posix
def test_stopping_leaves_no_process_on_the_cluster(address: str, tmp_path: Path) -> None:
    sources = Inputs([str(write(tmp_path / "in", {"a.txt": f"hang {tmp_path / 'pid'}"}))]).sources
    with Run(sources, Options(ocr=False), Settings(scheduler=address, function=FUNCTION)) as batch:
        assert not list(batch.reports(lambda: batch.stop() if pid_in(tmp_path / "pid") else None))
    assert not is_alive(pid_in(tmp_path / "pid"))


def test_workers_of_another_version_are_refused(address: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(cluster_module, "__version__", "99")
    with pytest.raises(UsageError, match="every Dask worker needs mpe-audit 99"):
        run(scheduler=address)


@posix
def test_the_file_of_a_worker_that_dies_goes_to_another(address: str, tmp_path: Path) -> None:
    contents = ["first", f"kill-parent {tmp_path / 'died'}", "third", "fourth"]
    folder = write(tmp_path / "in", {f"{number}.txt": content for number, content in enumerate(contents)})
    assert said(run(folder, scheduler=address, jobs=None)) == contents
    assert (tmp_path / "died").exists()


@posix
def test_a_file_that_kills_every_worker_gets_an_entry(address: str, tmp_path: Path) -> None:
    folder = write(tmp_path, {"a.txt": "kill-parent", "b.txt": "ok"})
    assert said(run(folder, scheduler=address)) == ["every worker of the cluster that tried this file died", "ok"]


def test_a_cluster_without_workers_is_not_waited_on_for_ever(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    sources = Inputs([str(write(tmp_path, {"a.txt": "ok", "b.txt": "ok"}))]).sources
    monkeypatch.setattr(cluster_module, "PATIENCE_SECONDS", 0.2)
    with local_cluster(1) as cluster:
        settings = Settings(scheduler=cluster.scheduler_address, function=FUNCTION)
        with Run(sources, Options(ocr=False), settings) as batch:
            cluster.scale(0)
            cluster.sync(cluster._correct_state)
            assert said([report for report, _ in batch.reports()]) == ["the cluster has no workers left"] * 2
        with pytest.raises(UsageError, match="has no workers"):
            Run(sources, Options(ocr=False), settings)


def test_a_scheduler_that_goes_away_leaves_an_entry_for_each_file(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    sources = Inputs([str(write(tmp_path, {"a.txt": "ok", "b.txt": "ok"}))]).sources
    monkeypatch.setattr(cluster_module, "CONNECT_SECONDS", 2)
    with local_cluster(1) as cluster:
        batch = Run(sources, Options(ocr=False), Settings(scheduler=cluster.scheduler_address, function=FUNCTION))
    with batch:
        assert [message.startswith("the cluster") for message in said([r for r, _ in batch.reports()])] == [True, True]


def test_a_scheduler_that_does_not_answer_is_wrong_usage(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(cluster_module, "CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(UsageError, match="cannot reach a Dask scheduler"):
            run(scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}")


def test_without_dask_the_install_command_is_given(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(UsageError, match=r"dask\[distributed\]"):
        run(scheduler="unused")
