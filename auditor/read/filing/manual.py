"""A user manual: the separation that its exposure notice asks for, and whether it speaks of use on the body."""

from __future__ import annotations

import re
from collections.abc import Iterator

from auditor.documents import Signal, Stated
from auditor.extract.page import Page
from auditor.facts.roles import Role
from auditor.normalize.text import Text
from auditor.options import Options
from auditor.read.filing.stated import facts_on, stated
from auditor.read.setting import regime_named
from auditor.read.statements import affirms

_MOST_PAGES = 3
_NOTICE = re.compile(r"exposure|radiator|body.worn")
_A_LENGTH = re.compile(r"\d ?(?:[cm]m|m\b|centim|millim|meter|metre|inch|feet|ft\b)")
_ON_THE_BODY = (
    r"(?:tested|approved|designed|intended|suitable) for (?:\w+ ){0,2}body.worn"
    r"|(?:used|use) in (?:a )?portable (?:rf )?exposure condition"
)
_FROM_PEOPLE = re.compile(r"body|person|user|people|bystander|operator|human")
_SOMETHING_ELSE = re.compile(r"pacemaker|implant|hearing|medical|ventilat|other (?:antenna|transmit)|magnet|laser")


def wants(pages: list[Page]) -> list[Page]:
    lowered = ((page, page.text.lower()) for page in pages)
    notices = ((page, " ".join(text.split())) for page, text in lowered if _NOTICE.search(text))
    return [page for page, text in notices if _A_LENGTH.search(text) or affirms(_ON_THE_BODY, text)][:_MOST_PAGES]


def _is_in_the_notice(printed: str, page: Page) -> bool:
    """By the page's plain text, in which columns are not interleaved as they are in its lines."""
    text = " ".join(page.text.split())
    for found in re.finditer(rf"(?<![\d.]){re.escape(printed)} ?\(?[cmif]", text):
        before = re.split(r"\.\s", text[max(found.start() - 260, 0) : found.start()])
        sentence = (before[-1] + re.split(r"\.\s", text[found.start() : found.end() + 160])[0]).lower()
        passage = " ".join(before[-3:])
        regime = regime_named(passage)
        is_a_notice = _NOTICE.search(passage.lower() + sentence) or "antenna" in sentence
        if is_a_notice and _FROM_PEOPLE.search(sentence) and not _SOMETHING_ELSE.search(sentence):
            return regime is None or regime.key == "fcc"
    return False


def _body_use(page: Page) -> Iterator[Stated]:
    text = Text.join(" ", [line.text for line in page.lines])
    lower = text.string.lower().replace("\t", " ")
    if affirms(_ON_THE_BODY, lower) and (found := re.search(_ON_THE_BODY, lower)):
        words = text.string[found.start() : found.end()]
        yield Stated("body use", words, "", 0, 0, 0, 0, text.place(*found.span()))


def read(pages: list[Page], _whole: list[Page], options: Options) -> Iterator[Stated]:
    by_number = {page.number: page for page in pages}
    for found in facts_on(pages, options):
        fact = found.fact
        is_a_distance = fact.role in (Role.DISTANCE, Role.SAFE_DISTANCE) and fact.mention.twin is None
        if is_a_distance and _is_in_the_notice(fact.figure.text, by_number[fact.figure.page]):
            yield stated("distance", fact, Signal())
    for page in pages:
        yield from _body_use(page)
