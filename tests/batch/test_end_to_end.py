"""The real command and the real pipeline, on the sample reports."""

import hashlib
import io
import json
import os
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import pytest
from pypdf import PdfWriter

from auditor import audit
from auditor.options import Options
from auditor.pipeline import audit_bytes
from tests.batch.standin import ROOT, portfolio, write, zipped

FIXTURES = ROOT / "fixtures"
HUB = (FIXTURES / "hub.pdf").read_bytes()
SAMPLES = sorted(FIXTURES.glob("*.pdf"))


def python(*arguments: object, cwd: Path = FIXTURES, **environment: str) -> subprocess.CompletedProcess[bytes]:
    env = {**os.environ, "PYTHONPATH": str(ROOT), **environment}
    return subprocess.run([sys.executable, *map(str, arguments)], cwd=cwd, env=env, capture_output=True, timeout=120)


def entries(folder: Path, *arguments: str) -> tuple[int, dict[str, Any]]:
    done = python("-m", "auditor", *arguments, "--format=json", "--no-ocr", cwd=folder)
    assert done.stderr == b""
    reports = json.loads(done.stdout)["reports"]
    by_name = {report["file"].replace(os.sep, "/"): report for report in reports}
    assert len(by_name) == len(reports)
    return done.returncode, by_name


def encrypted(password: str) -> bytes:
    writer = PdfWriter(clone_from=io.BytesIO(HUB))
    writer.encrypt(password, "owner", algorithm="AES-128")
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("arguments", "status"),
    [("clean.pdf", 0), ("hub.pdf", 1), ("hub.pdf --select sum", 0), ("grant.pdf", 3), ("scan.pdf clean.pdf", 3)],
)
def test_exit_status(arguments: str, status: int) -> None:
    assert entries(FIXTURES, *arguments.split())[0] == status


def test_a_messy_archive_of_filings_loses_nothing(tmp_path: Path) -> None:
    good = {"UPPER.PDF": HUB, "報告 é.pdf": HUB, "copy-locked.pdf": encrypted("")}
    bad = {"empty.pdf": b"", "cut.pdf": HUB[:200], "page.pdf": b"<!DOCTYPE html><html>", "secret.pdf": encrypted("x")}
    nested = zipped({"inner.zip": zipped({"portfolio.pdf": portfolio({"hub.pdf": HUB})})})
    write(tmp_path / "in", {**good, **bad, "outer.zip": nested})
    status, reports = entries(tmp_path, "in")
    assert status == 2
    cover = "in/outer.zip/inner.zip/portfolio.pdf"
    assert reports.pop(cover)["status"] == "no-calculation"
    for name in bad:
        report = reports.pop(f"in/{name}")
        assert report["status"] == "unreadable"
        assert "a fault in mpe-audit" not in report["error"]
    assert set(reports) == {f"{cover}/hub.pdf", *(f"in/{name}" for name in good)}
    for report in reports.values():
        assert ("0.11744", "0.01174") in [(found["stated"], found["expected"]) for found in report["findings"]]
    assert entries(tmp_path, "in/secret.pdf", "--password", "x")[0] == 1


def test_workers_and_the_cache_change_nothing_in_a_report(tmp_path: Path) -> None:
    direct = tuple(
        replace(audit_bytes(str(path), data, Options(ocr=False)), sha256=hashlib.sha256(data).hexdigest())
        for path, data in zip(SAMPLES, map(Path.read_bytes, SAMPLES), strict=True)
    )
    assert audit(SAMPLES, ocr=False, jobs=2, cache=tmp_path).reports == direct
    assert len(list(tmp_path.rglob("*.entry"))) == len(SAMPLES)
    assert audit(SAMPLES, ocr=False, cache=tmp_path, timeout=1e-6).reports == direct  # No time to audit anything.


def test_a_scan_is_not_cached_while_ocr_is_broken(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    pytest.importorskip("rapidocr")
    write(tmp_path, {"broken/rapidocr.py": "raise ImportError('DLL load failed')"})
    monkeypatch.syspath_prepend(tmp_path / "broken")
    (report,) = audit(FIXTURES / "scan.pdf", cache=tmp_path / "cache")
    assert report.status == "incomplete"
    assert not list(tmp_path.rglob("*.entry"))


def test_evidence_is_written_for_a_file_inside_an_archive(tmp_path: Path) -> None:
    write(tmp_path / "here", {"a.zip": zipped({"../../../hub.pdf": HUB})})
    assert entries(tmp_path / "here", "a.zip", "--annotate", "marked", "-o", "audit.html")[0] == 1
    (copy,) = tmp_path.rglob("*.pdf")
    assert copy.is_relative_to(tmp_path / "here" / "marked")
    assert "data:image/" in (tmp_path / "here" / "audit.html").read_text("utf-8")


def test_a_windows_console_can_show_a_report_and_a_rule() -> None:
    for arguments, text in ((["hub.pdf"], b"0.01174"), (["--explain", "power-density"], b"power-density")):
        done = python("-m", "auditor", *arguments, PYTHONIOENCODING="cp1252")
        assert done.stderr == b""
        assert text in done.stdout


def test_a_short_report_imports_nothing_heavy_in_any_process(tmp_path: Path) -> None:
    trap = f"open({str(tmp_path / 'imported')!r}, 'a').write(__name__)"
    heavy = ("pandas", "rapidocr", "onnxruntime", "cv2", "dask", "xlsxwriter", "rich")
    write(tmp_path, {f"{name}.py": trap for name in heavy})
    done = python("-X", "importtime", "-m", "auditor", "hub.pdf", PYTHONPATH=f"{tmp_path}{os.pathsep}{ROOT}")
    assert done.returncode == 1
    assert not (tmp_path / "imported").exists()
    assert b"pypdfium2" not in done.stderr  # What the main process imported.


def test_a_script_needs_no_main_guard_under_spawn(tmp_path: Path) -> None:
    shutil.copy(FIXTURES / "hub.pdf", tmp_path)
    script = """
import multiprocessing
multiprocessing.set_start_method("spawn")
from auditor import audit
print("started")
print(*audit("hub.pdf", select="power-density", jobs=2).findings["expected"])
"""
    done = python(write(tmp_path, {"script.py": script}) / "script.py", cwd=tmp_path)
    assert (done.stdout.split(), done.stderr) == ([b"started", b"0.01174"], b"")
