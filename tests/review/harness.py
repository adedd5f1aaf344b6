"""A running `mpe-audit --review`, and the moves of a reviewer on its page."""

from __future__ import annotations

import http.client
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from tests.reports import FCC, table

ROOT = Path(__file__).parent.parent.parent
FIXTURES = ROOT / "fixtures"
PATIENCE = 120
"""Seconds. Only a failing test waits so long."""


def environment(folder: Path) -> dict[str, str]:
    """The user's folders and the temporary one are all in `folder`, and no browser is opened."""
    (folder / "temp").mkdir(parents=True, exist_ok=True)
    homes = dict.fromkeys(("XDG_DATA_HOME", "APPDATA", "HOME"), str(folder / "home"))
    temporary = dict.fromkeys(("TMPDIR", "TEMP"), str(folder / "temp"))
    browser = f'"{Path(sys.executable).as_posix()}" -c "" %s'
    return os.environ | homes | temporary | {"PYTHONPATH": str(ROOT), "BROWSER": browser}


class Served:
    def __init__(self, folder: Path, *arguments: object) -> None:
        self.temporary = folder / "temp"
        command = [sys.executable, "-m", "auditor", "--review", "--no-ocr", "--jobs=2", *map(str, arguments)]
        self.process = subprocess.Popen(
            command, cwd=folder, env=environment(folder), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        )
        self.url = self.process.stdout.readline().strip()
        assert self.url, self.process.stderr.read()
        self.address = urlsplit(self.url)
        self.origin = f"http://{self.address.netloc}"

    def ask(self, method: str, path: str, content: Any = None, **headers: str | None) -> tuple[int, bytes, Any]:
        """As the page would, unless `path` starts at the root or a header is changed."""
        sent = {name: value for name, value in ({"Origin": self.origin} | headers).items() if value is not None}
        body = content if content is None or isinstance(content, bytes) else json.dumps(content)
        connection = http.client.HTTPConnection(self.address.netloc, timeout=PATIENCE)
        try:
            connection.request(method, path if path.startswith("/") else self.address.path + path, body, sent)
            response = connection.getresponse()
            return response.status, response.read(), response.headers
        finally:
            connection.close()

    def json(self, method: str, path: str, content: Any = None) -> Any:
        return json.loads(self.ask(method, path, content)[1])

    def rows(self) -> dict[str, Any]:
        """The list by file, once nothing is left to audit."""
        connection = http.client.HTTPConnection(self.address.netloc, timeout=PATIENCE)
        connection.request("GET", f"{self.address.path}events")
        rows = {}
        for line in connection.getresponse():
            if line.startswith(b"data: {"):
                news = json.loads(line[6:])
                rows |= {row["file"]: row for row in news["rows"]}
                if news["state"]["progress"] is None:
                    break
        connection.close()
        return rows

    def end(self) -> str:
        """Returns what it wrote to standard error."""
        if self.process.poll() is None:
            self.ask("POST", "quit")
        return self.process.communicate(timeout=PATIENCE)[1]


def exhibit(density: str = "0.01989", fcc_id: str = "ZZTEST1", distance: str = "20") -> str:
    """100 mW at 20 cm is 0.01989 mW/cm², and at 30 cm 0.00884."""
    head, row = "Mode|Frequency (MHz)|EIRP (mW)|", "802.11b|2412|100.0|"
    if distance:
        head, row = f"{head}Distance (cm)|", f"{row}{distance}|"
    rows = f"{head}Power density (mW/cm2)|Limit (mW/cm2)|Result", f"{row}{density}|1.0|Pass"
    return f"FCC ID: {fcc_id}\n{FCC}{table(*rows)}"


def saved(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def drop(page: Any, *paths: Path) -> None:
    """Drags files and folders onto the page, as from a file manager."""
    session = page.context.new_cdp_session(page)
    data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": step, "x": 600, "y": 400, "data": data})


def names(page: Any) -> Any:
    return page.locator("#list .name")


def open_report(page: Any, name: str) -> None:
    names(page).get_by_text(name, exact=True).click()
    page.locator("#summary").get_by_role("heading", name=name, exact=True).wait_for()


def mark(page: Any, start: str) -> Any:
    return page.locator(f'#own .mark[aria-label^="{start}"]:not([data-standing=no-bearing])')


def download(page: Any, button: str) -> Any:
    with page.expect_download() as started:
        page.get_by_role("dialog").get_by_role("button", name=button).click()
    return started.value
