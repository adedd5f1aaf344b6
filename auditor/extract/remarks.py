"""Tells a reviewer's text box from one that fills in the report."""

from __future__ import annotations

import re

from auditor.normalize.text import Box

_TO_THE_AUTHOR = re.compile(
    r"(?i)[a-z\d)%]\s?\?(?:\s|$)|\b(?:review(?:er|ed)?|please|pls|kindly|to-?do|typo|wrong|incorrect|mismatch)\b"
    r"|^\W*(?:comment|query|question|q|check|confirm|verify|clarify|fix|update|change)\b\W|\b(?-i:I) (?:[a-z]{3}|am|do)"
    r"|\b(?:should|ought to) (?:read|say|use)\b|\b(?:should|ought to) be [^.]{0,30}\d[^.]*(?:\.\d[^.]*)*\bnot\b"
    r"|^\W*should\b|\bshouldn.t\b|\b(?:does not|doesn.t) (?:match|agree)\b"
)
_BYLINE = re.compile(r"(?i)review|\bremark|\bquer(?:y|ies)|\btcb\b")
_WORD = re.compile(r"(?<![\w/(])(?![dm]B|[kMG]Hz)[^\W\d_]{2,}(?![\w/)])")
_COLOUR = re.compile(r"([\d.]{1,9})\s+([\d.]{1,9})\s+([\d.]{1,9})\s+rg|color:\s*#([0-9a-fA-F]{6})")
_LONGEST = 80
"""Words. A longer text is a part of the report, whatever turn of phrase it has."""
_PHRASE, _SENTENCE = 3, 5
_EDGE, _MARGIN, _WIDE_MARGIN = 0.07, 0.09, 0.22
"""Shares of the page."""


def _is_red(style: str) -> bool:
    for found in _COLOUR.finditer(style):
        channels = [str(byte / 255) for byte in bytes.fromhex(found[4])] if found[4] else found.groups()[:3]
        try:
            red, green, blue = map(float, channels)
        except ValueError:
            continue
        if red > max(green, blue) + 0.4:
            return True
    return False


def _beside(box: Box, body: Box | None, page: Box, axis: int, share: float) -> bool:
    """Whether the middle of a box lies outside the body, and within `share` of the page's edge."""
    middle = (box[axis] + box[axis + 2]) / 2
    at = (middle - page[axis]) / (page[axis + 2] - page[axis])
    if body is None:
        return not share < at < 1 - share
    return (at < share and middle < body[axis]) or (at > 1 - share and middle > body[axis + 2])


def is_a_reviewers(byline: str) -> bool:
    """By the author and subject of a text box. Editors give every box both, so only their words tell."""
    return bool(_BYLINE.search(byline))


def is_a_remark(text: str, style: str, box: Box, body: Box | None, page: Box, turned: bool) -> bool:
    """`body` is the box round the page's own text, and `turned` says that its lines run up or down the page.

    A report does not question or correct its author, stands within its margins, and has no sentence added in red.
    A value may well be typed in colour, or to the right of all the printed labels.
    """
    words = len(_WORD.findall(text))
    if words <= _LONGEST and _TO_THE_AUTHOR.search(text):
        return True
    along, down = (1, 0) if turned else (0, 1)
    if words >= _PHRASE and _beside(box, None, page, along, _EDGE):
        return True
    if body is None:
        return False
    if words >= _SENTENCE and "=" not in text and _is_red(style):
        return True
    if words < _PHRASE:
        return _beside(box, body, page, along, _MARGIN)
    return _beside(box, body, page, along, _WIDE_MARGIN) or (
        words >= _SENTENCE and _beside(box, body, page, down, _EDGE)
    )
