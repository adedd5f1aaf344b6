"""Fields: the result is shown and the instruction is not. A few have no stored result, and are worked out here."""

from __future__ import annotations

import re
from dataclasses import dataclass

from auditor.extract.docx.elements import Element, attribute, children, find, is_on, value, whole
from auditor.extract.docx.symbols import shown

_SYMBOL = re.compile(r'(?i)\s*SYMBOL\s+(\d{2,3})\b(?:.*\\f\s*"?([^"\\]+))?')
_FRACTION = re.compile(r"(?i)\s*EQ\s+\\f\s*\(([^\\,;]+)[,;]([^\\,;]+)\)\s*")
UNREAD = "\ufffc"
"""Stands for something in a line that is not text, so that what is left of a formula is not taken for the whole."""


@dataclass(slots=True)
class _Field:
    form: Element | None
    instruction: str = ""
    separated: bool = False
    has_result: bool = False


def _of_a_form(form: Element | None) -> str:
    if (box := find(form, "w:checkBox")) is not None:
        state = find(box, "w:checked")
        return "☒" if is_on(find(box, "w:default") if state is None else state) else "☐"
    menu = find(form, "w:ddList")
    entries = dict(enumerate(children(menu, "w:listEntry")))
    return attribute(entries.get(whole(value(menu, "w:result") or value(menu, "w:default"))), "w:val") or ""


def _worked_out(field: _Field) -> str:
    if found := _SYMBOL.match(field.instruction):
        return shown(chr(int(found[1])), (found[2] or "").strip())
    if found := _FRACTION.fullmatch(field.instruction):
        return f"({found[1].strip()})/({found[2].strip()})"
    return UNREAD if field.instruction.upper().split()[:1] == ["EQ"] else _of_a_form(field.form)


class Fields:
    """Those that are open in one paragraph, so that a field which never ends cannot hide the rest of the draft."""

    def __init__(self) -> None:
        self._open: list[_Field] = []

    def shows(self, text: str) -> bool:
        """Whether text met now is seen. The result of a field inside another's instruction is not."""
        if self._open and not self._open[-1].separated:
            return False
        if self._open and text:
            self._open[-1].has_result = True
        return all(field.separated for field in self._open[-20:])

    def instruct(self, text: str) -> None:
        if self._open:
            self._open[-1].instruction += text

    def mark(self, element: Element) -> str:
        """Takes a "w:fldChar", and gives what is to be shown there."""
        kind = attribute(element, "w:fldCharType")
        if kind == "begin":
            self._open.append(_Field(find(element, "w:ffData")))
        elif self._open and kind == "separate":
            self._open[-1].separated = True
        elif self._open and not (field := self._open.pop()).has_result:
            return _worked_out(field)
        return ""
