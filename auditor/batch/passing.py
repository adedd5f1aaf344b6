"""Keeps count of the files that are passed over, in memory that does not grow with their number."""

from __future__ import annotations

from collections import Counter

from auditor.batch.source import base_name, is_lock, suffix
from auditor.record import PassedOver

NAMES_KEPT = 1000
KINDS_KEPT = 100


class Passing:
    def __init__(self) -> None:
        self._names: list[str] = []
        self._kinds: Counter[str] = Counter()

    def add(self, name: str) -> None:
        """A folder's own entry in an archive is no file, and `.DS_Store` or a lock is none of the user's."""
        if base_name(name)[:1] in ("", ".") or is_lock(name):
            return
        kind = suffix(name) or "no extension"
        self._kinds[kind if kind in self._kinds or len(self._kinds) < KINDS_KEPT else "other"] += 1
        if len(self._names) < NAMES_KEPT:
            self._names.append(name)

    def so_far(self) -> PassedOver:
        return PassedOver(self._kinds.total(), tuple(self._names), tuple(self._kinds.most_common()))
