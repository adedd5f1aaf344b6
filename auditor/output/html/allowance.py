"""Shares out the room for marked reports, so that the page of a large batch stays small enough to open."""

from __future__ import annotations

import bisect

Rank = tuple[int, ...]


class Allowance:
    """Keeps the worst reports that fit, in whatever order they come. No two may have the same rank."""

    def __init__(self, room: int) -> None:
        self._room = room
        self._kept: list[tuple[Rank, int]] = []
        self._first_refused: Rank | None = None

    def admits(self, rank: Rank) -> bool:
        """Once false it stays so, and the report need not be drawn."""
        return self._first_refused is None or rank < self._first_refused

    def spend(self, rank: Rank, size: int) -> None:
        bisect.insort(self._kept, (rank, size))
        self._room -= size
        while self._room < 0:
            self._first_refused, freed = self._kept.pop()
            self._room += freed
