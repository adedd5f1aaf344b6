"""Lays out and draws documents in a child process, so that no file can crash or hang the server."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, ParamSpec, TypeVar

from auditor.batch.source import Source, suffix
from auditor.extract.office import is_draft
from auditor.output.isolation import Isolated
from auditor.review.board import read_unchanged
from auditor.review.spots import Spot

_P = ParamSpec("_P")
_T = TypeVar("_T")


@dataclass(frozen=True, slots=True)
class Original:
    """A file as it was audited."""

    source: Source
    sha256: str | None
    password: str | None = field(repr=False)


class Drawing:
    """Its methods raise UnreadableError."""

    def __init__(self) -> None:
        self._isolated = Isolated()
        self._turn = threading.Lock()

    def layout(self, original: Original, spots: Sequence[Spot]) -> dict[str, Any]:
        return self._call(_layout, original, spots)

    def picture(self, original: Original, page: int, turn: int | None, width: int) -> bytes:
        return self._call(_picture, original, page, turn, width)

    def close(self) -> None:
        self._isolated.close()

    def _call(self, function: Callable[_P, _T], *args: _P.args, **kwargs: _P.kwargs) -> _T:
        with self._turn:
            return self._isolated.call(function, *args, **kwargs)


# What follows runs in the child.


def _layout(original: Original, spots: Sequence[Spot]) -> dict[str, Any]:
    name, data = original.source.name, read_unchanged(original.source, original.sha256)
    if is_draft(name, data):
        from auditor.review.draft_sheets import draft_sheets

        return {"kind": "draft", "sheets": draft_sheets(data, spots)}
    if suffix(name) in (".txt", ".md") and not data.startswith(b"%PDF-"):
        from auditor.review.text_sheets import text_sheets

        return {"kind": "text", "sheets": text_sheets(data, spots)}
    from auditor.review.pdf_sheets import opened

    return {"kind": "pdf", "sheets": opened(original.source, original.sha256, original.password).sheets(spots)}


def _picture(original: Original, page: int, turn: int | None, width: int) -> bytes:
    from auditor.review.pdf_sheets import opened

    return opened(original.source, original.sha256, original.password).picture(page, turn, width)
