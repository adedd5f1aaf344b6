"""What every output format implements."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Protocol

from auditor.record import RunRecord
from auditor.results import Report


class Read(Protocol):
    def __call__(self, other: str = "", /) -> bytes:
        """The bytes of a report's file, or of another of its filing. May raise OSError or UnreadableError."""


class Writer(ABC):
    """Takes reports one at a time, then is either finished or discarded."""

    files = 0
    """How many it has put in its folder, if it fills one."""

    @abstractmethod
    def add(self, report: Report, read: Read) -> None: ...

    @abstractmethod
    def finish(self, partial: bool, record: RunRecord) -> list[str]:
        """Write what remains, and return a message for each piece that had to be left out."""

    def discard(self) -> None:  # noqa: B027 - most writers hold nothing
        """Release scratch space. Safe to call twice, and after `finish`."""
