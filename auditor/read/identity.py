"""Which product a document is about, and where in a file another report may begin."""

from __future__ import annotations

import re
from collections.abc import Iterator

_FCC_ID = re.compile(
    r"FCC[ -]?(?:ID(?:ENTIFIER|(?!ENT))|Identifier)(?:\(s\))?\.?[\s:.]{0,40}(?:No\.?[\s:]{0,3})?"
    r"(?=[A-Z\d-]*[A-Z])([A-Z\d][A-Z\d-]{3,19})(?![a-z\w])"
)
_NO_ID = ("MODEL", "REPORT", "NAME", "LABEL", "NUMBER", "XXXX")
_CONTAINED = re.compile(r"(?i)\bcontain\w*\b(?:[^.\n]{0,90}|[^.\n\d]{0,40}\n)\Z")
_OF_A_MODULE = re.compile(r"(?i)\b(?:modul\w+|certified|approved|original|host)\b[^.\n]{0,60}\Z")
_FIRST_PAGE = re.compile(r"(?i)page\W{0,3}(?:no\W{1,3})?1\W{0,2}(?:of|/)\W{0,2}\d")
_REPORT_NUMBER = re.compile(r"(?i)report n(?:o|umber)\W{1,6}([A-Z\d][\w/-]*\d[\w/-]*)")


def _ids(text: str) -> Iterator[tuple[bool, str]]:
    """Each FCC ID that is not said to be contained in the product, with whether it may be a module's."""
    for found in _FCC_ID.finditer(text):
        before = text[max(found.start() - 100, 0) : found.start()]
        if not found[1].startswith(_NO_ID) and not _CONTAINED.search(before):
            yield bool(_OF_A_MODULE.search(before)), found[1].rstrip("-")


def fcc_id_in(*texts: str) -> str | None:
    """The product's own. A module's is taken only for want of any other, as in the module's own report."""
    found = (min(_ids(text), key=lambda each: each[0], default=None) for text in texts)
    return next((each[1] for each in found if each), None)


class Beginnings:
    """Is shown the pages in order."""

    def __init__(self) -> None:
        self._fcc_id: str | None = None
        self._number: str | None = None

    def may_begin_a_report(self, text: str) -> bool:
        """It is numbered as a first page, or has another FCC ID or report number than the pages before."""
        own = [each for of_a_module, each in _ids(text) if not of_a_module] if "FCC" in text else []
        number = _REPORT_NUMBER.search(text[:400])
        changes = (own and self._fcc_id not in (None, *own)) or (number and self._number not in (None, number[1]))
        if changes or not self._fcc_id:
            self._fcc_id = own[0] if own else None
        self._number = number[1] if number else self._number
        return bool(changes or _FIRST_PAGE.search(text[:400]) or _FIRST_PAGE.search(text[-300:]))
