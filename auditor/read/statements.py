"""What a report says of itself: its FCC ID, its method and its conclusion."""

from __future__ import annotations

import re
from functools import lru_cache

import regex

from auditor.facts.calculation import Statements
from auditor.normalize.text import Text
from auditor.read.identity import fcc_id_in
from auditor.read.lexicon.models import models_named_in
from auditor.read.setting import editions_in
from auditor.read.together import all_together
from auditor.results import Place

# The patterns below are for text in lower case, on which a search is several times as fast.
_FAILS = regex.compile(
    r"fail(?<!\wfail)s?\b(?<!/fail)(?<!/ fail)|(?:does not|not) (?:comply|meet|exempt|qualify)|exceeds the|is\sexceeded"
    r"|sar (?<!\bno\s(?:\S+\s){0,2}sar )(?:test\w* |evaluation )?is (?:therefore )?required(?! if| when)"
)
_PROBE = re.compile(r"(?:field|isotropic) probe|field (?:strength )?meter|680106")
_SAR_PROCEDURE = re.compile(
    r"sar\s+(?:test(?:ing)?\s+)?(?:exclu|exempt|thresh|limitation|evaluation is|requirement)"
    r"|1.?g sar|no sar test|from sar|extremity|√\s?\(?f|sqrt ?\(f"
)
_EXEMPTION = re.compile(
    r"exempt(?<!licen[cs]e.exempt)|test exclusion|exclusion (?:level|thresh)|62479|50663|50371|447498|p(?<!\wp)_?th\b"
    r"|rss.?102[^.]{0,30}2\.5|sar (?:evaluation|test) is not|no sar"
)
_BORROWS = re.compile(r"reported sar|(?:from|in|see|to) (?:\w+ ){0,3}report\b|certified module|w/kg")
_REFLECTION = re.compile(
    r"ground.reflect|reflection (?:factor|coeff|multi)|2(?<!\w2)\.56 ?[*x×·(]|(?:[*x×·]|factor.{0,4}) ?2\.56\b"
)


_DENIAL = re.compile(r"(?:\b(?:not?|never|non|neither|nor|without|except)\b[^.;,:]*|☐\s?)$")
_IS_A = r"(?:☒ ?|(?:category|classification|type)\W{1,4}|(?:eut|device|product|equipment|it) is (?:[\w-]+ ){0,4})"
_PORTABLE = rf"{_IS_A}portable(?: device| transmitter| equipment| exposure|\W*$|\s*[\n.(])"
_MOBILE = rf"{_IS_A}(?:mobile|fixed)\b"
_CONSUMER = r"consumer (?:[\w-]+ ){0,2}(?:device|product|booster|equipment)(?!s)|u-?nii device(?!s)|\b15\.407\b(?!\(f)"


def _claims_sar_exclusion(text: str) -> bool:
    if "447498" in text and re.search(r"√ ?\(?\d\.\d", text):  # the root of a frequency in GHz
        return True
    if _SAR_PROCEDURE.search(text):  # a European limit has a √f too
        return bool(re.search(r"\bsar\b|447498|mm\b", text))
    return "447498" in text and bool(re.search(r"\bsar\b", text)) and not re.search(r"w ?/ ?c?m", text)


def speaks_of_a_probe(text: str) -> bool:
    return bool(_PROBE.search(text.lower()))


def _is_about_the_device(failure: regex.Match[str]) -> bool:
    """As against a rule that is quoted, or a legend of the possible verdicts."""
    text, start = failure.string, failure.start()
    sentence = re.split(r"\.\s", text[max(start - 250, 0) : start])[-1]
    legend = re.search(r"(?i)\bF(?:ail)? ?[(=:-] ?(?:fail|test)|\(F\)|F\(ail\)", text[max(start - 6, 0) : start + 70])
    return not legend and not re.search(r"(?i)\b(?:shall|must|should|if|when|unless|ensures?)\b", sentence)


def _is_mobile(text: str) -> bool:
    if "☒mobile" in text or "☒ mobile" in text:
        return True
    mobile = "2.1091" in text or "mobile device" in text
    return mobile and not re.search(r"☒ ?portable|2\.1093|portable device|s(?<!\ws)ar\b", text)


@lru_cache(maxsize=64)
def affirms(pattern: str, text: str) -> bool:
    """Whether a text in lower case says so somewhere without denying it."""
    before = (text[max(found.start() - 40, 0) : found.start()] for found in re.finditer(pattern, text))
    return any(not _DENIAL.search(each) for each in before)


def _is_portable(text: str) -> bool:
    """It says so of itself, and nowhere that it is mobile. A form that has lost its ticks lists both."""
    for found in re.finditer(_PORTABLE, text) if "portable" in text else ():
        beside = text[max(found.start() - 120, 0) : found.end() + 120]
        if ("☒" in found[0] or "mobile" not in beside) and not _DENIAL.search(found[0]):
            return not affirms(_MOBILE, text)
    return False


def _wrong_procedure(plain: str, text: Text) -> tuple[str, Place] | None:
    cited = re.search(r"447498 ?D04", text.string)
    if cited and "D01" not in plain and re.search(r"3\.0 for 1.?g", text.string):
        return cited[0], text.place(*cited.span())
    return None


def statements_of(plain: str, text: Text) -> Statements:
    """`plain` is the text of the first pages and of those that were parsed, and `text` that of the latter alone."""
    string, lower = text.string, plain.lower()
    fails = any(map(_is_about_the_device, _FAILS.finditer(string.lower())))
    return Statements(
        fcc_id_in(plain, string),
        editions_in(plain),
        claims_pass=not fails,  # an exhibit is filed to show that it does
        models=models_named_in(lower),
        mobile=_is_mobile(lower),
        reflection=bool(_REFLECTION.search(lower)),
        sar_exclusion=_claims_sar_exclusion(lower),
        exemption=bool(_EXEMPTION.search(lower)),
        all_together=all_together(text),
        portable=_is_portable(lower),
        consumer=affirms(_CONSUMER, lower),
        text=lower,
        borrows=bool(_BORROWS.search(lower)),
        wrong_procedure=_wrong_procedure(plain, text),
    )
