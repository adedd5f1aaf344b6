"""A stand-in for the pipeline, which does what a file's content tells it to, and helpers to run it."""

from __future__ import annotations

import ctypes
import io
import os
import signal
import sys
import time
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, cast

from auditor.batch.discovery import Inputs
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.options import Options
from auditor.results import SEVERITIES, Calculation, Finding, Input, Place, Report, Severity, Unchecked

FUNCTION = "tests.batch.standin:audit_bytes"
ROOT = Path(__file__).parents[2]

_poisoned = False


def audit_bytes(name: str, data: bytes, options: Options) -> Report:
    """The first word is the order. The content comes back as the label, and this process's id as `pages`."""
    global _poisoned
    text = "pdf" if data.startswith(b"%PDF") else data.decode()
    order, _, argument = text.partition(" ")
    if order == "crash" or _poisoned:
        if sys.platform == "win32":  # There ctypes turns a bad read into an exception.
            os.abort()
        ctypes.string_at(0)
    match order:
        case "poison":
            _poisoned = True
        case "raise":
            raise ZeroDivisionError("planted")
        case "exit":
            sys.exit(0)
        case "hang":
            if argument:
                Path(argument).write_text(str(os.getpid()))
            time.sleep(120)
        case "grow":
            hoard = b"x" * (300 << 20)
            time.sleep(len(hoard) and 120)
        case "gulp":
            raise MemoryError
        case "print":
            print("noise", flush=True)
            os.write(1, b"native noise")
        case "touch":
            Path(argument).touch()
        case "await":
            wait_until(Path(argument).exists)
        case "fail-once" if not os.path.exists(argument):
            Path(argument).touch()
            raise OSError("planted")
        case "kill-parent" if not os.path.exists(argument):
            if argument:
                Path(argument).touch()
            os.kill(os.getppid(), signal.SIGKILL)
            time.sleep(120)
        case "modules":
            text = " ".join(sys.modules)
        case "options":
            text = f"{options} {options.password}"
        case "nothing":
            return Report(name)
    place = Place(1, (1.0, 2.0, 3.5, 4.0))
    inputs = (Input("power", "17±1", "dBm", 18.0, "row", place),)
    result = Calculation(1, text, "power-density", "0.1", "mW/cm2", 0.1, assumed=("a",), inputs=inputs, place=place)
    finding = Finding("limit", cast(Severity, order), 1, text, "1", "2", "mW", "Wrong.")
    return Report(
        name,
        pages=os.getpid(),
        calculations=(result,),
        findings=(finding,) if order in SEVERITIES else (),
        unchecked=(Unchecked(1, "planted"),) if order == "unchecked" else (),
    )


def run(*paths: Path, options: Options | None = None, **settings: Any) -> list[Report]:
    chosen = Settings(**{"function": FUNCTION, "jobs": 1, **settings})
    with Run(Inputs(map(str, paths)).sources, options or Options(ocr=False), chosen) as batch:
        reports = [report for report, _ in batch.reports()]
    assert batch.total == batch.delivered == len(reports)
    return reports


def said(reports: list[Report]) -> list[str]:
    """For each report its error, or else the content that the worker saw."""
    return [report.error or report.calculations[0].label for report in reports]


def write(folder: Path, files: Mapping[str, str | bytes]) -> Path:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def zipped(files: Mapping[str, str | bytes], method: int = zipfile.ZIP_DEFLATED) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def portfolio(files: Mapping[str, bytes], password: str | None = None) -> bytes:
    from pypdf import PdfWriter

    writer = PdfWriter()
    writer.add_blank_page(200, 200)
    for name, content in files.items():
        writer.add_attachment(name, content)
    if password:
        writer.encrypt(password, algorithm="AES-128")
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)


def pid_in(path: Path) -> int:
    wait_until(lambda: path.exists() and path.read_text())
    return int(path.read_text())


def is_alive(pid: int) -> bool:
    """POSIX only. An orphan that nobody reaps, as in a container, counts as dead."""
    try:
        os.kill(pid, 0)
        return sys.platform != "linux" or Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (ProcessLookupError, FileNotFoundError):
        return False
