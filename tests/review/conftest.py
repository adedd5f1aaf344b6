from __future__ import annotations

import shutil
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest

from tests.review.harness import PATIENCE, Served

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture
def serve(tmp_path: Path) -> Iterator[Callable[..., Served]]:
    """Fails its test if a server that is still running at the end does not quit, or has shown a traceback."""
    servers: list[Served] = []

    def start(*arguments: object) -> Served:
        servers.append(Served(tmp_path, *arguments))
        return servers[-1]

    yield start
    for server in servers:
        try:
            assert "Traceback" not in server.end()
        finally:
            server.process.kill()


@pytest.fixture(scope="module")
def browser() -> Iterator[Any]:
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome"))), None)
    if program is None:
        pytest.skip("chromium is not on PATH")
    playwright.expect.set_options(timeout=PATIENCE * 1000)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=QUIET)
    playwright.expect.set_options(timeout=None)


@pytest.fixture
def visit(browser: Any, serve: Callable[..., Served]) -> Iterator[Callable[[Served], Any]]:
    """Fails its test on any script error, breach of the content policy, or request to anywhere but the server."""
    context = browser.new_context(
        viewport={"width": 1400, "height": 900}, permissions=["clipboard-read", "clipboard-write"]
    )
    context.set_default_timeout(PATIENCE * 1000)
    trouble: list[object] = []

    def open_page(server: Served) -> Any:
        page = context.new_page()
        own = (server.url, f"blob:{server.origin}/")
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda said: "Failed to load resource" in said.text or trouble.append(said.text))
        page.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))
        page.goto(server.url)
        page.locator("main:visible").wait_for()
        return page

    yield open_page
    context.close()
    assert trouble == []
