"""Which annotations are on a layer that is off. PDFium neither says so nor leaves them undrawn, so pypdf is asked."""

from __future__ import annotations

import io
import logging
from typing import Any


def _numbers(references: Any) -> set[int]:
    listed = references.get_object() if references is not None else []
    return {each.idnum for each in (listed if isinstance(listed, list) else [references])}


def _is_off(reference: Any, off: set[int]) -> bool:
    """`reference` is to a layer, or to a rule over several."""
    entry = reference.get_object()
    if entry.get("/Type") != "/OCMD":
        return getattr(reference, "idnum", None) in off
    on = [number not in off for number in _numbers(entry.get("/OCGs"))]
    shown = {"/AllOn": all(on), "/AnyOff": not all(on), "/AllOff": not any(on)}.get(entry.get("/P"), any(on))
    return bool(on) and not shown


def annotations_turned_off(data: bytes, password: str | None, number: int) -> set[int]:
    """Their indexes on the page. None where pypdf cannot read the file."""
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader: Any = PdfReader(io.BytesIO(data), password=password)
        layers = reader.root_object["/OCProperties"]
        settings = layers["/D"]
        off = _numbers(settings.get("/OFF"))
        if settings.get("/BaseState") == "/OFF":
            off |= _numbers(layers.get("/OCGs")) - _numbers(settings.get("/ON"))
        entries = enumerate(each.get_object() for each in reader.pages[number - 1]["/Annots"])
        return {index for index, entry in entries if "/OC" in entry and _is_off(entry.raw_get("/OC"), off)}
    except Exception:  # pypdf raises a dozen unrelated kinds on a damaged file
        return set()
