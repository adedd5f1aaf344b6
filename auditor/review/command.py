"""A review from its start to its end."""

from __future__ import annotations

import threading
import webbrowser
from collections.abc import Callable, Sequence
from pathlib import Path

from auditor.batch.command import on_interrupt, say
from auditor.batch.settings import Settings
from auditor.errors import UsageError
from auditor.options import Options
from auditor.output.files import open_output, prepare_folder
from auditor.review.desk import Desk
from auditor.review.presence import Presence
from auditor.review.server import Server
from auditor.review.user_folder import user_file
from auditor.scratch import ScratchError


def show_on_terminal(url: str) -> None:
    say("the review page is at the address below. To end, choose Quit there, or press Ctrl-C here")
    print(url, flush=True)
    # A browser that runs in the terminal would not return until it is closed.
    threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()


def review(
    paths: Sequence[str],
    options: Options,
    settings: Settings,
    *,
    decisions: Path | None = None,
    labels: Path | None = None,
    compare: Path | None = None,
    show: Callable[[str], None] = show_on_terminal,
    patience: float | None = None,
) -> None:
    """Returns on Quit, on Ctrl-C, or when no page has been open for `patience` seconds."""
    decisions, labels = decisions or user_file("decisions.json"), labels or user_file("labels.toml")
    if decisions.resolve() == labels.resolve():
        raise UsageError("the decisions and the labels each need a file of their own")
    open_output(decisions).discard()  # Better to hear now that no decision could be saved.
    if settings.cache is not None:
        prepare_folder(settings.cache)
    try:
        desk = Desk(options, settings, decisions, labels)
    except ScratchError as error:
        raise UsageError(str(error)) from None
    with desk:
        if compare is not None:
            desk.compare_with(compare, str(compare))
        if paths:
            desk.add_paths(list(paths))
        presence = Presence(patience)
        with on_interrupt(presence.quit), Server(desk, presence) as server:
            show(server.url)
            server.wait()
