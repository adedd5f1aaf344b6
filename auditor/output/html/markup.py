"""Builds HTML in which a plain string is always text."""

from __future__ import annotations

import html

from auditor.output.text import visible

_VOID = {"img", "input", "meta"}


class Markup(str):
    """HTML that is already safe."""

    __slots__ = ()


def tag(name: str, /, *children: str, **attributes: str | int | bool) -> Markup:
    """An element. In attribute names, `class_` is "class" and `data_rule` is "data-rule"."""
    opening = name
    for key, value in attributes.items():
        key = key.rstrip("_").replace("_", "-")
        if value is True:
            opening += f" {key}"
        elif value is not False:
            opening += f' {key}="{_escaped(str(value))}"'
    return Markup(f"<{opening}>" if name in _VOID else f"<{opening}>{join(*children)}</{name}>")


def join(*children: str) -> Markup:
    return Markup("".join(map(_escaped, children)))


def _escaped(text: str) -> str:
    return text if isinstance(text, Markup) else html.escape(visible(text))
