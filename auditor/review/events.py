"""Keeps an open page up to date, as a stream of server-sent events. The stream also shows that a page is open."""

from __future__ import annotations

import asyncio
import json
from collections.abc import AsyncIterator
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request

from auditor.review import overview
from auditor.review.desk import Desk
from auditor.review.presence import Presence

_PAUSE = 0.15


class _Told:
    """What one page knows."""

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._state: dict[str, Any] = {}
        self._stamps: dict[int, int] = {}

    def news(self) -> dict[str, Any] | None:
        """The state is taken first, so that a page never hears that all is done before it has every row."""
        state, entries = overview.state(self._desk), self._desk.board.entries()
        stamps = {entry.id: entry.stamp for entry in entries}
        if (state, stamps) == (self._state, self._stamps):
            return None
        rows = [overview.row(entry) for entry in entries if self._stamps.get(entry.id) != entry.stamp]
        self._state, self._stamps = state, stamps
        return {"state": state, "rows": rows, "ids": list(stamps)}


async def events(request: Request, desk: Desk, presence: Presence) -> AsyncIterator[str]:
    told = _Told(desk)
    with presence.page_open():
        while not presence.is_over:
            if await request.is_disconnected():
                return
            if news := await run_in_threadpool(told.news):
                yield f"data: {json.dumps(news)}\n\n"
            await asyncio.sleep(_PAUSE)
    yield "event: ended\ndata: ended\n\n"
