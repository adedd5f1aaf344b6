"""Serves a desk on a free port of this computer, for as long as it is wanted."""

from __future__ import annotations

import asyncio
import logging
import secrets
import socket
import sys
import threading
from typing import Self

import uvicorn

from auditor.errors import UsageError
from auditor.review.desk import Desk
from auditor.review.guard import HOST, Guard
from auditor.review.presence import Presence
from auditor.review.routes import application

_LAST_ANSWERS = 2
"""Seconds that requests in hand are given at the end."""


class Server:
    """A context manager. uvicorn runs in a thread, where it leaves the signals alone."""

    def __init__(self, desk: Desk, presence: Presence) -> None:
        self._presence = presence
        self._socket = _listening()
        port, token = self._socket.getsockname()[1], secrets.token_urlsafe(24)
        self.url = f"http://{HOST}:{port}/{token}/"
        config = uvicorn.Config(
            Guard(application(desk, presence, token), port, token),
            interface="asgi3",
            http="h11",
            ws="none",
            lifespan="off",
            log_config=None,  # Its own asks whether standard output is a terminal, and the launcher has none.
            log_level="critical",
            access_log=False,
            proxy_headers=False,
            server_header=False,
            workers=1,
            timeout_graceful_shutdown=_LAST_ANSWERS,
        )
        self._uvicorn = uvicorn.Server(config)
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._presence.quit()
        self._uvicorn.should_exit = True
        self._thread.join(_LAST_ANSWERS + 1)
        self._socket.close()

    def _serve(self) -> None:
        logging.getLogger("asyncio").setLevel(logging.CRITICAL)  # It logs a traceback for a connection that breaks.
        # Windows' usual loop stops listening if a browser drops a connection while it is being accepted.
        with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
            runner.run(self._uvicorn.serve([self._socket]))

    def wait(self) -> None:
        while not self._presence.is_over:
            self._thread.join(0.2)  # In short steps, since Windows delivers Ctrl-C only between them.
            if not self._thread.is_alive():
                raise UsageError("the server of the review page stopped unexpectedly")


def _listening() -> socket.socket:
    # With the protocol named, asyncio sends small answers at once.
    listener = socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        if sys.platform == "win32":  # Otherwise another program could take over the port.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        listener.bind((HOST, 0))
        listener.listen()
    except OSError as error:
        listener.close()
        raise UsageError(f"cannot serve the review page on {HOST}: {error.strerror or error}") from None
    return listener
