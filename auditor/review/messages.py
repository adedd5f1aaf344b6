"""Reads what the page sends, and turns every failure into a message that it can show."""

from __future__ import annotations

import json
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from auditor.batch import limits
from auditor.batch.task import describe_bug
from auditor.errors import UnreadableError, UsageError
from auditor.output.wording import failure

_LONGEST = 64 * limits.MB
"""Enough to list the most files that one drop may hold."""
_NOT_UNDERSTOOD = "The request was not understood. Load the page again."

_T = TypeVar("_T")


def reply(content: object = None, status: int = 200) -> Response:
    """In ASCII, which can also carry a file name that is not valid Unicode."""
    return Response(json.dumps(content), status, media_type="application/json")


async def body(request: Request, longest: int) -> bytes:
    data = bytearray()
    async for chunk in request.stream():
        data += chunk
        if len(data) > longest:
            raise UsageError(f"That is more than the limit of {longest // limits.MB:,} MB.")
    return bytes(data)


class Fields:
    """The members of a JSON object, each checked as it is asked for."""

    def __init__(self, members: object) -> None:
        if not isinstance(members, dict):
            raise UsageError(_NOT_UNDERSTOOD)
        self._members: dict[str, Any] = members

    @classmethod
    async def of(cls, request: Request) -> Fields:
        data = await body(request, _LONGEST)
        try:
            return cls(json.loads(data, parse_int=float))
        except (ValueError, RecursionError):
            raise UsageError(_NOT_UNDERSTOOD) from None

    def get(self, name: str, kind: type[_T]) -> _T:
        value = self._members.get(name)
        if not isinstance(value, kind):
            raise UsageError(_NOT_UNDERSTOOD)
        return value

    def optional(self, name: str, kind: type[_T]) -> _T | None:
        return None if self._members.get(name) is None else self.get(name, kind)

    def count(self, name: str) -> int:
        value = self.get(name, float)
        if not (value.is_integer() and value >= 0):
            raise UsageError(_NOT_UNDERSTOOD)
        return int(value)

    def optional_count(self, name: str) -> int | None:
        return None if self._members.get(name) is None else self.count(name)


def query_number(request: Request, name: str) -> int | None:
    text = request.query_params.get(name)
    if text is not None and not (text.isascii() and text.isdigit() and len(text) < 10):
        raise UsageError(_NOT_UNDERSTOOD)
    return None if text is None else int(text)


class Apologies:
    """No failure ends in a traceback."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        started = False

        async def send_noted(message: Message) -> None:
            nonlocal started
            started = True
            await send(message)

        try:
            await self._app(scope, receive, send_noted)
        except Exception as error:
            if not started:
                await _apology(error)(scope, receive, send)


def _apology(error: Exception) -> Response:
    is_foreseen = isinstance(error, UsageError | UnreadableError | OSError | ClientDisconnect)
    text = failure(error) if is_foreseen else describe_bug(error)
    return reply({"error": f"{text[:1].upper()}{text[1:]}."}, 400 if is_foreseen else 500)
