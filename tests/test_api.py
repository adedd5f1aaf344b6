"""The Python interface, with a stand-in for the pipeline."""

import functools
import io
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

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


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"paths": b"%PDF-1.4 *" + b"/Type" * 2000}, "not bytes: save the content as a file"),
        ({"paths": bytearray(b"%PDF")}, "not bytearray: save the content"),
        ({"paths": io.StringIO("a.txt")}, "not StringIO: save the content"),
        ({"paths": None}, "paths must be a path or a list of paths, not None"),
        ({"paths": ["a.txt", 3]}, "not int"),
        ({"paths": [["a.txt"]]}, "not list"),
        ({"select": None}, "select must be a string or a list of strings, not None"),
        ({"ignore": b"unit"}, "ignore must be a string or a list of strings, not bytes"),
        ({"tolerance": "5%"}, "tolerance must be a number, not str"),
        ({"tolerance": True}, "tolerance must be a number, not bool"),
        ({"regime": ["fcc"]}, "regime must be a string, not list"),
        ({"exposure": 1}, "exposure must be a string"),
        ({"password": 1234}, "^password must be a string, not int$"),
        ({"ocr": "no"}, "ocr must be True or False, not str"),
        ({"labels": {"Wert": "power"}}, "labels must be a path, not dict"),
        ({"jobs": 1.5}, "jobs must be a whole number, not float"),
        ({"timeout": None}, "timeout must be a number, not None"),
        ({"max_memory": "4 GB"}, "max_memory must be a whole number"),
        ({"cache": True}, "cache must be a path, not bool"),
        ({"cache": "a\0"}, "cache is not a valid path"),
        ({"scheduler": 8786}, "scheduler must be a string"),
    ],
)
def test_a_wrong_type_is_named(arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(UsageError, match=message):
        audit(**{"paths": "a.txt", **arguments})


def test_values_taken_from_a_data_frame_will_do() -> None:
    import pandas

    jobs = pandas.Series([1]).iloc[0]
    assert audit(pandas.Series(["b.txt"]), jobs=jobs, ocr=jobs == 0, tolerance=Fraction(1, 2))[0].status == "clean"


@pytest.mark.parametrize("text", ["S = P*G " + "mW/cm2 " * 2000, "a\0/*"], ids=["slashes", "nul"])
def test_text_that_is_no_path_is_an_unreadable_entry(text: str) -> None:
    assert audit(text)[0].error == "no file matches this pattern"


def test_the_public_names() -> None:
    assert all(hasattr(auditor, name) and name in dir(auditor) for name in auditor.__all__)
    assert not hasattr(auditor, "Run")


def test_importing_the_package_loads_no_machinery() -> None:
    program = "import sys, auditor; print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout
    assert not {"auditor.api", "auditor.batch", "pandas", "typer"} & set(modules.split())


def test_a_path_may_be_bytes(tmp_path):
    path = tmp_path / "letter.txt"
    path.write_text("Nothing to check.")
    for paths in (bytes(path), [bytes(path)]):
        assert [(report.file, report.error) for report in audit(paths)] == [(str(path), None)]
