"""The requests that the page makes. It names a file only by its number in the list, and never by a path."""

from __future__ import annotations

import asyncio
import json
from importlib import resources
from pathlib import PurePosixPath

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse
from starlette.routing import Mount, Route

from auditor.batch import limits
from auditor.errors import UsageError
from auditor.results import Verdict
from auditor.review.board import Entry
from auditor.review.desk import Desk
from auditor.review.detail import detail
from auditor.review.drawing import Original
from auditor.review.events import events
from auditor.review.exports import export
from auditor.review.messages import Apologies, Fields, body, query_number, reply
from auditor.review.presence import Presence
from auditor.review.spots import Spots
from auditor.scratch import in_scratch

# Not from `mimetypes`: on Windows it asks the registry, where .js is often plain text, which no browser will run.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_VERDICTS: dict[str | None, Verdict | None] = {"accepted": "accepted", "dismissed": "dismissed", None: None}
_NARROWEST, _WIDEST = 200, 4000
_MESSAGES_SHOWN = 5


def application(desk: Desk, presence: Presence, token: str) -> Starlette:
    page = _Page(desk, presence)
    routes = [
        Route("/", page.asset),
        Route("/static/{name}", page.asset),
        Route("/events", page.events),
        Route("/reports/{id:int}", page.report),
        Route("/reports/{id:int}/documents/{document:int}", page.document),
        Route("/reports/{id:int}/pages/{page:int}", page.picture),
        Route("/reports/{id:int}/decision", page.decide, methods=["POST"]),
        Route("/reports/{id:int}/supplied", page.supply, methods=["POST"]),
        Route("/reports/{id:int}/comparison", page.compare, methods=["POST"]),
        Route("/reports/{id:int}/audit", page.audit_again, methods=["POST"]),
        Route("/exports/{kind}", page.export),
        Route("/drops", page.begin_drop, methods=["POST"]),
        Route("/drops/{drop:int}/{file:int}", page.receive, methods=["PUT"]),
        Route("/drops/{drop:int}/end", page.end_drop, methods=["POST"]),
        Route("/earlier", page.earlier, methods=["PUT"]),
        Route("/labels", page.teach, methods=["POST"]),
        Route("/filing", page.check_filings, methods=["POST"]),
        Route("/password", page.use_password, methods=["POST"]),
        Route("/clear", page.clear, methods=["POST"]),
        Route("/quit", page.quit, methods=["POST"]),
    ]
    return Starlette(routes=[Mount(f"/{token}", routes=routes)], middleware=[Middleware(Apologies)])


def _original(entry: Entry) -> Original:
    return Original(entry.audited.source, entry.report.sha256, entry.audited.options.password)


class _Page:
    """Starlette runs a plain method in a thread. One that is async hands anything slow to a thread itself."""

    def __init__(self, desk: Desk, presence: Presence) -> None:
        self._desk, self._presence = desk, presence
        folder = resources.files("auditor.review").joinpath("static")
        self._assets = {file.name: file for file in folder.iterdir() if PurePosixPath(file.name).suffix in _TYPES}
        self._drawing_turn = asyncio.Lock()

    def _entry(self, request: Request) -> Entry:
        return self._desk.board.entry(request.path_params["id"])

    def asset(self, request: Request) -> Response:
        name = request.path_params.get("name", "index.html")
        if name not in self._assets:
            return Response(status_code=404)
        return Response(self._assets[name].read_bytes(), media_type=_TYPES[PurePosixPath(name).suffix])

    async def events(self, request: Request) -> Response:
        return StreamingResponse(events(request, self._desk, self._presence), media_type="text/event-stream")

    def report(self, request: Request) -> Response:
        return reply(detail(self._desk, self._entry(request)))

    def document(self, request: Request) -> Response:
        """The report's own sheets, or those of another document with the report's spots on it."""
        entry, shown = self._entry(request), self._desk.board.entry(request.path_params["document"])
        file = "" if shown.id == entry.id else shown.report.file
        spots = [spot for spot in Spots(entry.report).all if spot.file == file]
        return reply(self._desk.drawing.layout(_original(shown), spots))

    async def picture(self, request: Request) -> Response:
        original, page = _original(self._entry(request)), request.path_params["page"]
        width = min(max(query_number(request, "width") or 0, _NARROWEST), _WIDEST)
        turn = query_number(request, "turn")
        if turn not in (None, 0, 90, 180, 270):
            raise UsageError("A page is turned by quarters.")
        async with self._drawing_turn:
            if await request.is_disconnected():  # It was scrolled past while it waited.
                return Response(status_code=204)
            png = await run_in_threadpool(self._desk.drawing.picture, original, page, turn, width)
        return Response(png, media_type="image/png")

    async def decide(self, request: Request) -> Response:
        fields = await Fields.of(request)
        if (verdict := fields.optional("decision", str)) not in _VERDICTS:
            raise UsageError("A finding is accepted or dismissed.")
        key, reason = fields.get("finding", str), fields.optional("reason", str) or ""
        await run_in_threadpool(self._desk.decide, self._entry(request), key, _VERDICTS[verdict], reason)
        return reply()

    async def supply(self, request: Request) -> Response:
        fields = await Fields.of(request)
        role, value = fields.get("role", str), fields.optional("value", float)
        await run_in_threadpool(self._desk.supply, self._entry(request), role, value)
        return reply()

    async def compare(self, request: Request) -> Response:
        old = (await Fields.of(request)).optional_count("old")
        await run_in_threadpool(self._desk.comparing.choose, self._entry(request).id, old)
        return reply()

    def audit_again(self, request: Request) -> Response:
        self._desk.audit_again(self._entry(request))
        return reply()

    def export(self, request: Request) -> Response:
        number = query_number(request, "report")
        made = export(self._desk, request.path_params["kind"], self._desk.board.entry(number) if number else None)
        about = json.dumps({"name": made.name, "leftOut": made.left_out[:_MESSAGES_SHOWN]})
        return Response(made.data, media_type="application/octet-stream", headers={"X-Export": about})

    async def begin_drop(self, request: Request) -> Response:
        files = map(Fields, (await Fields.of(request)).get("files", list))
        listed = [(file.get("path", str), file.count("size")) for file in files]
        number, drop = await run_in_threadpool(self._desk.begin_drop, listed)
        return reply({"drop": number, "wanted": drop.wanted})

    async def receive(self, request: Request) -> Response:
        await self._desk.drop(request.path_params["drop"]).receive(request.path_params["file"], request.stream())
        return reply()

    def end_drop(self, request: Request) -> Response:
        self._desk.end_drop(request.path_params["drop"])
        return reply()

    async def earlier(self, request: Request) -> Response:
        path = self._desk.store.new_path().with_suffix(".json")
        data = await body(request, limits.FILE_BYTES)
        try:
            with in_scratch():
                path.write_bytes(data)
            await run_in_threadpool(self._desk.compare_with, path, request.query_params.get("name", "that file"))
        finally:
            path.unlink(missing_ok=True)
        return reply()

    async def teach(self, request: Request) -> Response:
        fields = await Fields.of(request)
        number = fields.optional_count("report")
        first = self._desk.board.entry(number) if number else None
        await run_in_threadpool(self._desk.teach, fields.get("label", str), fields.optional("role", str), first)
        return reply()

    async def check_filings(self, request: Request) -> Response:
        await run_in_threadpool(self._desk.check_filings, (await Fields.of(request)).get("wanted", bool))
        return reply()

    async def use_password(self, request: Request) -> Response:
        await run_in_threadpool(self._desk.use_password, (await Fields.of(request)).get("password", str))
        return reply()

    def clear(self, request: Request) -> Response:
        self._desk.clear()
        return reply()

    async def quit(self, request: Request) -> Response:
        self._presence.quit()
        return reply()
