"""Whether the server is still wanted."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from time import monotonic


class Presence:
    def __init__(self, patience: float | None) -> None:
        """`patience` is how many seconds it may go with no page open. None is for ever."""
        self._patience = patience
        self._pages = 0
        self._last_seen = monotonic()
        self._quit = False

    @contextlib.contextmanager
    def page_open(self) -> Iterator[None]:
        self._pages += 1
        try:
            yield
        finally:
            self._last_seen = monotonic()
            self._pages -= 1

    def quit(self) -> None:
        """A signal handler may call it."""
        self._quit = True

    @property
    def is_over(self) -> bool:
        alone = 0 if self._pages else monotonic() - self._last_seen
        return self._quit or (self._patience is not None and alone > self._patience)
