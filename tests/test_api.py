"""The Python interface, with a stand-in for the pipeline."""

import functools
import subprocess
import sys
from pathlib import Path

import pytest

import auditor
from auditor import UsageError, api, audit
from auditor.batch.settings import Settings
from tests.batch.standin import FUNCTION, ROOT, write


@pytest.fixture(autouse=True)
def here(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(write(tmp_path, {"a.txt": "error", "b.txt": "ok", "c.txt": "crash"}))
    monkeypatch.setattr(api, "Settings", functools.partial(Settings, function=FUNCTION))


def test_one_path_or_many() -> None:
    assert [report.file for report in audit("a.txt")] == ["a.txt"]
    assert audit(Path("b.txt"))[0].status == "clean"
    assert [report.file for report in audit(iter([Path("b.txt"), "a.*"]))] == ["b.txt", "a.txt"]


def test_the_tables() -> None:
    result = audit("*.txt")
    assert repr(result) == "<Audit files=3 calculations=2 findings=1 unchecked=0 unreadable=1>"
    assert list(result.summary["status"]) == ["findings", "clean", "unreadable"]
    assert list(result.findings["file"]) == ["a.txt", "c.txt"]
    assert list(result.calculations["recomputed"]) == [0.1, 0.1]


def test_no_paths_give_empty_tables_with_their_columns() -> None:
    result = audit([])
    assert len(result) == len(result.findings) == 0
    assert "severity" in result.findings.columns


def test_the_keywords_reach_the_worker() -> None:
    write(Path(), {"d.txt": "options"})
    (report,) = audit("d.txt", select="sum,limit", ignore=["unit"], tolerance=1, regime="eu", ocr=False, cache="cache")
    seen = report.calculations[0].label
    assert "select=('limit', 'sum'), ignore=('unit',), tolerance=1.0, regime='eu', exposure=None, ocr=False" in seen
    assert Path("cache").is_dir()


def test_a_wrong_keyword_raises() -> None:
    with pytest.raises(UsageError, match="there is no regime"):
        audit("a.txt", regime="mars")


def test_the_public_names() -> None:
    assert all(hasattr(auditor, name) and name in dir(auditor) for name in auditor.__all__)
    assert not hasattr(auditor, "Run")


def test_importing_the_package_loads_no_machinery() -> None:
    program = "import sys, auditor; print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout
    assert not {"auditor.api", "auditor.batch", "pandas", "typer"} & set(modules.split())
