"""Measures mpe-audit on the PDFs under some folders: `python benchmarks/run.py FOLDER... [--scaling]`."""

from __future__ import annotations

import argparse
import os
import platform
import tempfile
from collections.abc import Sequence
from pathlib import Path

from measure import against_pdfium, audit_cost, baseline_cost
from workloads import generated, linked, linked_filings

_SECONDS_OF_WORK = 20
"""For the second core. In a much shorter run, start-up would hide the gain."""


def speed(work: Path, files: Sequence[Path], repeat: int) -> float:
    """Prints the comparison, and gives the audit's seconds for one pass over the files."""
    folder = linked(work / "once", files, len(files))
    audit, pdfium = against_pdfium(folder, repeat)
    plumber = baseline_cost("pdfplumber", folder)
    print(f"\n{'One pass, start-up included':<32}{'CPU s':>8}{'peak MB':>9}")
    for name, cost in (("mpe-audit, 1 job", audit), ("pdfplumber text and tables", plumber), ("PDFium text", pdfium)):
        print(f"  {name:<30}{cost.cpu:8.2f}{cost.peak_mb:9.0f}")
    print(f"  CPU against pdfplumber: {audit.cpu / plumber.cpu:.3f} (target: at most 0.1)")
    print(f"  CPU against PDFium: {audit.cpu / pdfium.cpu:.2f}")
    print(f"  Peak memory: {audit.main_mb:.0f} MB in the main process, {audit.peak_mb:.0f} MB in the largest")
    return audit.wall


def second_core(work: Path, files: Sequence[Path], passes: int) -> None:
    count = passes * len(files)
    folder = linked(work / "cores", files, count)
    one, two = audit_cost(folder, 1), audit_cost(folder, 2)
    print(f"\nSecond core, {count:,} files: {one.wall:.2f} s with 1 job, {two.wall:.2f} s with 2")
    print(f"  Gain: {one.wall / two.wall:.2f} (target: at least 1.7)")


def many_files(work: Path, files: Sequence[Path], fewer: int) -> None:
    counts = fewer, 10 * fewer
    costs = [audit_cost(linked(work / f"files-{count}", files, count), 2) for count in counts]
    print(f"\n{'Files, 2 jobs':<16}{'ms a file':>10}{'main MB':>9}{'peak MB':>9}")
    figures = [
        (1000 * cost.wall / count, cost.main_mb, cost.peak_mb) for count, cost in zip(counts, costs, strict=True)
    ]
    for count, (time, main, peak) in zip(counts, figures, strict=True):
        print(f"  {count:<14,}{time:10.1f}{main:9.0f}{peak:9.0f}")
    time, main, peak = (large / small for small, large in zip(*figures, strict=True))
    print(f"  {'ratio':<14}{time:10.2f}{main:9.2f}{peak:9.2f} (target: at most 1.2)")


def long_reports(work: Path, repeat: int) -> None:
    def cpu(tables: int, rows: int) -> float:
        return audit_cost(generated(work / f"long-{tables}-{rows}", tables, rows), 1, repeat).cpu

    start_up = cpu(1, 1)
    print(f"\nOne long report, CPU less {start_up:.2f} s of start-up (target: about 10 times)")
    for name, small, large in (
        ("30 and 300 pages, a table on each", cpu(30, 15), cpu(300, 15)),
        ("400 and 4,000 rows in one table", cpu(1, 400), cpu(1, 4000)),
    ):
        small, large = max(small - start_up, 0.001), large - start_up
        print(f"  {name}: {small:.2f} s and {large:.2f} s, {large / small:.1f} times")


def filings(work: Path, files: Sequence[Path], repeat: int) -> None:
    folder = linked_filings(work / "filings", files, 1)
    compared, pdfium = against_pdfium(folder, repeat, ["--filing"])
    print(f"\nEach folder as a filing: {compared.cpu:.2f} s of CPU")
    print(f"  CPU against PDFium's {pdfium.cpu:.2f} s: {compared.cpu / pdfium.cpu:.2f} (aim: at most 3)")
    more = audit_cost(linked_filings(work / "more-filings", files, 10), 1, options=["--filing"])
    print(f"  Main process with ten times the filings: {more.main_mb:.0f} MB against {compared.main_mb:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+", metavar="FOLDER")
    parser.add_argument("--repeat", type=int, default=3, help="how often short runs are repeated (3)")
    parser.add_argument("--passes", type=int, help=f"over the files, for the second core ({_SECONDS_OF_WORK} s worth)")
    parser.add_argument("--scaling", action="store_true", help="also ten times the files, the pages and the rows")
    parser.add_argument("--files", type=int, default=1000, help="the smaller number of files for --scaling (1000)")
    parser.add_argument("--filing", action="store_true", help="instead, each folder that holds PDFs as a filing")
    parser.add_argument("--pdfium", action="store_true", help="only the comparison with PDFium")
    asked = parser.parse_args()
    paths = (path for folder in asked.folders for path in folder.rglob("*"))
    files = sorted(path for path in paths if path.suffix.lower() == ".pdf" and path.is_file())
    if not files:
        parser.error("there is no PDF under those folders")
    if not hasattr(os, "wait4"):
        parser.error("the benchmark runs on Linux and macOS")
    megabytes = sum(file.stat().st_size for file in files) / 2**20
    print(f"{len(files):,} PDFs, {megabytes:.1f} MB")
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory(prefix="mpe-audit-benchmark-") as temporary:
        work = Path(temporary)
        # Every program is measured with its bytecode compiled, as it is once installed.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = str(work / "bytecode")
        warm = linked(work / "warm", files, min(len(files), 3))
        audit_cost(warm, 1)
        baseline_cost("pdfplumber", linked(work / "warm-1", files, 1))
        baseline_cost("pdfium", warm)
        if asked.filing:
            return filings(work, files, asked.repeat)
        if asked.pdfium:
            audit, pdfium = against_pdfium(linked(work / "once", files, len(files)), asked.repeat)
            return print(f"CPU against PDFium: {audit.cpu / pdfium.cpu:.2f} ({audit.cpu:.2f} s, {pdfium.cpu:.2f} s)")
        seconds = speed(work, files, asked.repeat)
        second_core(work, files, asked.passes or max(1, round(_SECONDS_OF_WORK / seconds)))
        if asked.scaling:
            many_files(work, files, asked.files)
            long_reports(work, asked.repeat)


if __name__ == "__main__":
    main()
