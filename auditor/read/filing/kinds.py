"""What kind a document is, by its words and never by its file's name."""

from __future__ import annotations

import re

from auditor.documents import Kind
from auditor.extract.page import Page

_FRONT = 12
_GRANT = re.compile(r"grant of equipment (?:\w+ )?authori[sz]ation")
_SAR_REPORT = re.compile(r"\bsar (?:test |evaluation |measurement )?report|specific absorption rate")
_REPORT = re.compile(r"(?:test|measurement|certification|radio) report|report (?:no\b|number)|prüfbericht")
_RULES = {
    "fcc": re.compile(
        r"\b15\.(?:2(?:25|3[1-9]|4[579]|5[0-6])|40[37]|5[12]\d)|part 15\W{0,3}(?:subpart )?[cef]\b"
        r"|\bparts? (?:22|24|25|27|74|80|87|90|95|96|101)[a-z]?\b|\b2\.1046"
    ),
    "ised": re.compile(r"rss.?(?:2[14]\d|1[139]\d)"),
    "eu": re.compile(r"en ?30[0-3] ?(?:220|328|330|440|511|893|908|502|687)"),
}
_LICENSED = re.compile(r"\bparts? (?:22|24|27|96)[a-z]?\b|rss.?1[39]\d|en ?301 ?(?:511|908)")
_ANTENNA_TITLE = re.compile(
    r"\bota\b|a[na]tenna (?:spec|data ?sheet|(?:test |measurement |gain )?report|approval|test)|antenna co\b"
    r"|(?:chip|pcb|dipole|patch|whip|ceramic|fpc|helical|omni\w*|[mg]hz) antenna"
)
_ANTENNA_WORDS = re.compile(r"vswr|v\.s\.w\.r|return loss|radiation pattern|efficiency|\bs11\b|polari[sz]ation")
_MANUAL_TITLE = re.compile(
    r"(?:user|owner|operat\w+|instruction|installation|integration|product)\W{0,2}s? (?:manual|guide)|quick.?start"
    r"|regulatory (?:information|notice)|safety (?:information|guide)"
)
_NOTICE_TO_USERS = re.compile(
    r"reorient or relocate|not cause harmful interference|void the user|radiator (?:and |& )?your body"
)


def words_of(pages: list[Page]) -> str:
    return " ".join(" ".join(page.text for page in pages).lower().split())


def _is_an_antenna_sheet(pages: list[Page], front: str) -> bool:
    """It is about an antenna alone. A module's data sheet names its antenna too, and has a supply voltage."""
    if "gain" not in front or re.search(r"supply voltage|sensitivity|\bgpio", front):
        return False
    return len(set(_ANTENNA_WORDS.findall(front))) >= (1 if _ANTENNA_TITLE.search(words_of(pages[:1])) else 3)


def names_a_manual(title: str) -> bool:
    return bool(_MANUAL_TITLE.search(" ".join(title.lower().split())))


def kind_of(pages: list[Page]) -> Kind | None:
    """An exhibit is known by its results, and so is not known here."""
    title, front = words_of(pages[:2]), words_of(pages[:_FRONT])
    if _GRANT.search(title) and "rule parts" in title:
        return "grant"
    if _REPORT.search(title) and _SAR_REPORT.search(title) and "w/kg" in front:
        return "SAR report"
    tests_a_radio = any(pattern.search(front) for pattern in _RULES.values()) and "emission" in front
    if _REPORT.search(title) and tests_a_radio:
        return "test report"
    if _MANUAL_TITLE.search(title):
        return "manual"
    if _is_an_antenna_sheet(pages, front):
        return "antenna sheet"
    return "manual" if not _REPORT.search(title) and _NOTICE_TO_USERS.search(words_of(pages)) else None


def regimes_of(kind: Kind, pages: list[Page]) -> tuple[str, ...]:
    if kind == "test report":
        front = words_of(pages[:_FRONT])
        return tuple(key for key, pattern in _RULES.items() if pattern.search(front))
    return ("fcc",) if kind == "grant" else ()


def is_cellular(pages: list[Page]) -> bool:
    """Whether a test report is under the rules for licensed mobile networks, and under no others."""
    front = words_of(pages[:_FRONT])
    return bool(_LICENSED.search(front)) and not re.search(r"15\.(?:24[79]|407)|rss.?247|en ?300 ?328", front)
