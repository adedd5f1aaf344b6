"""Runs a command, and measures it together with every process that it starts. For Linux and macOS."""

from __future__ import annotations

import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

# A process's peak memory starts at that of the one that forked it, so a bare interpreter does the forking.
_LAUNCHER = """
import os, sys, time
began = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
_, status, usage = os.wait4(os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
print(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, time.perf_counter() - began, usage.ru_maxrss)
"""

# The command line, which also reports the peak memory of the main process alone.
_AUDIT = """
import resource, sys
from auditor.cli import main
try:
    main()
finally:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, file=sys.stderr)
"""

_PER_MB = 2**20 if sys.platform == "darwin" else 2**10


@dataclass(frozen=True)
class Cost:
    cpu: float
    """User and system seconds of all processes."""
    wall: float
    peak_mb: float
    """Resident memory of the largest process."""
    main_mb: float = 0.0


def audit_cost(folder: Path, jobs: int, repeat: int = 1, options: Sequence[str] = ()) -> Cost:
    """Of the whole command. JSON goes to standard output, and CSV to a file."""
    summary = folder.with_suffix(".summary.csv")
    arguments = [str(folder), "--no-ocr", f"--jobs={jobs}", "--format=json", f"--summary={summary}", *options]
    cost = _least([sys.executable, "-c", _AUDIT, *arguments], repeat, good=(0, 1, 2, 3), reports_memory=True)
    failed = summary.read_text("utf-8").count(",unreadable,")
    if failed:  # Failing is fast, and must not pass for speed.
        print(f"warning: {failed} files in {folder.name} were unreadable", file=sys.stderr)
    return cost


def baseline_cost(name: str, folder: Path, repeat: int = 1) -> Cost:
    return _least([sys.executable, str(Path(__file__).with_name("baselines.py")), name, str(folder)], repeat)


def against_pdfium(folder: Path, repeat: int, options: Sequence[str] = ()) -> tuple[Cost, Cost]:
    """The audit and PDFium's text take turns, since a machine's speed drifts. The pair with the median ratio counts."""
    pairs = [(audit_cost(folder, 1, options=options), baseline_cost("pdfium", folder)) for _ in range(repeat)]
    return sorted(pairs, key=lambda pair: pair[0].cpu / pair[1].cpu)[len(pairs) // 2]


def _least(command: Sequence[str], repeat: int, good: Sequence[int] = (0,), reports_memory: bool = False) -> Cost:
    """The least of each figure over some runs: other load on the machine only ever adds."""
    runs = []
    for _ in range(repeat):
        done = subprocess.run(
            [sys.executable, "-S", "-c", _LAUNCHER, *command], capture_output=True, text=True, check=True
        )
        status, cpu, wall, peak = done.stdout.split()
        if int(status) not in good:
            sys.exit(f"a measured command failed:\n{done.stderr}")
        messages = done.stderr.splitlines()
        main = int(messages.pop()) if reports_memory else 0
        sys.stderr.writelines(f"{line}\n" for line in messages)
        runs.append((float(cpu), float(wall), int(peak) / _PER_MB, main / _PER_MB))
    return Cost(*map(min, zip(*runs, strict=True)))
