"""What is sent to a worker, and what comes back."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import Protocol

from auditor.options import Options
from auditor.results import Report


@dataclass(frozen=True, slots=True)
class Task:
    name: str
    data: bytes = field(repr=False)
    options: Options
    known: Report | None = None
    """The report, where the cache has it and only the embedded files are wanted."""


@dataclass(frozen=True, slots=True)
class Embedded:
    """A file inside a PDF."""

    name: str
    data: bytes = field(default=b"", repr=False)
    error: str | None = None


@dataclass(frozen=True, slots=True)
class Answer:
    report: Report
    embedded: tuple[Embedded, ...] = ()
    repeatable: bool = True
    """False where this machine might have given another report, which must then stay out of the cache."""
    cached: bool = False

    @property
    def size(self) -> int:
        """The bytes of the embedded files."""
        return sum(len(file.data) for file in self.embedded)


class Engine(Protocol):
    """Somewhere to run tasks."""

    slots: int
    """How many threads should call `run` to keep it busy."""

    def run(self, task: Task) -> Answer:
        """Waits for the answer. A failure is an answer too."""

    def close(self) -> None:
        """Abandons the work in hand, and makes every `run` return soon."""


def failure(name: str, reason: str) -> Answer:
    return Answer(Report(file=name, error=reason))


def describe_bug(error: BaseException) -> str:
    """One line in place of a traceback, with enough in it to find the fault."""
    where = ""
    trace = error.__traceback__
    while trace is not None:
        if trace.tb_frame.f_globals.get("__name__", "").startswith("auditor."):
            where = f" in {os.path.basename(trace.tb_frame.f_code.co_filename)}, line {trace.tb_lineno}"
        trace = trace.tb_next
    detail = " ".join(str(error).split())[:200]
    return f"a fault in mpe-audit, which is worth reporting ({type(error).__name__}{where}: {detail})"
