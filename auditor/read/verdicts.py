"""The words by which a report says that one result passes or fails."""

from __future__ import annotations

import re

from auditor.facts.calculation import Verdict
from auditor.normalize.text import Text
from auditor.normalize.tokens import Figure

_OF_THE_LIMIT = r"(?: (?:the )?(?:FCC |ANSI |IC )?(?:MPE ?)?(?:limits?|requirements?|MPE|ANSI))"
_PASSES = (
    r"pass(?:e[sd])?|compl(?:ies|iant|ied|iance|y)|compiles|exempt(?:ed)?|excluded|ok|not required|no hazard"
    rf"|(?:satisf(?:ies|y)|meets|within|below|< ?(?:FCC)?){_OF_THE_LIMIT}"
)
_EXCEEDS = rf"fail(?:s|ed)?|non-?compliant|not compl\w*|(?:potential )?hazard|(?:exceeds|> ?(?:FCC)?){_OF_THE_LIMIT}"
_NEEDS_A_TEST = r"not (?:exempt|excluded)\w*|(?:SAR (?:test )?)?required"
_VERDICT = re.compile(rf"(?i)(?P<passes>{_PASSES})|(?P<exceeds>{_EXCEEDS})|{_NEEDS_A_TEST}")
_AT_THE_END = re.compile(rf"(?: sq)?[ \t|]+(?P<words>{_VERDICT.pattern[4:]})[ \t]*(?:\n|$)", re.IGNORECASE)
_ANSWER = re.compile(r"(?i)\)?[ \t=:]+(?P<words>(?P<passes>yes)|(?P<exceeds>no))[ \t]*(?:\n|$)")
_QUESTION = re.compile(r"(?i)complia\w+[^\n]*\?")


def in_cell(cell: Text) -> Verdict | None:
    words = " ".join(cell.string.split())
    found = _VERDICT.fullmatch(words)
    return Verdict(bool(found["passes"]), words, cell.place(), bool(found["exceeds"])) if found else None


def _matched(found: re.Match[str] | None, source: Text) -> Verdict | None:
    if found is None:
        return None
    return Verdict(bool(found["passes"]), found["words"], source.place(*found.span("words")), bool(found["exceeds"]))


def after(figure: Figure) -> Verdict | None:
    """The one that ends a figure's line."""
    return _matched(_AT_THE_END.match(figure.source.string, figure.end), figure.source)


def answer_after(limit: Figure) -> Verdict | None:
    """Yes or no after a limit, under a question such as "Compliant with the limits?"."""
    string = limit.source.string
    asked = _QUESTION.search(string, max(limit.start - 240, 0), limit.start)
    return _matched(_ANSWER.match(string, limit.end), limit.source) if asked else None
