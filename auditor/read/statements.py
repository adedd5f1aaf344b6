"""What a report says of itself: its FCC ID, its method and its conclusion."""

from __future__ import annotations

import re

import regex

from auditor.facts.calculation import Statements
from auditor.normalize.text import Text
from auditor.read.setting import editions_in
from auditor.read.together import all_together
from auditor.results import Place

_FCC_ID = re.compile(
    r"FCC[ -]?ID(?:ENTIFIER|(?!ENT))\.?[\s:.]{0,12}(?:No\.?[\s:]{0,3})?"
    r"(?=[A-Z\d-]*[A-Z])([A-Z\d][A-Z\d-]{3,19})(?![a-z\w])"
)
_FAILS = regex.compile(
    r"(?i)\bfails?\b(?<!/fail)(?<!/ fail)|(?:does not|not) (?:comply|meet|exempt|qualify)|exceeds the|is\sexceeded"
    r"|(?<!\bno\s(?:\S+\s){0,2})SAR (?:test\w* |evaluation )?is (?:therefore )?required(?! if| when)"
)
_OTHER_METHODS = {
    "the aperture near-field model": (
        r"(?i)16\s?η|4\s?P\s?/\s?A\b|aperture efficiency|transition (?:region|zone)|near.field power density"
    ),
    "the cylindrical model": r"(?i)cylindrical[\s-](?:model|wave|formula|near|approx|equation)",
    "fields measured with a probe": r"(?i)(?:field|isotropic) probe|field (?:strength )?meter|680106",
}
_SAR_PROCEDURE = re.compile(
    r"(?i)SAR\s+(?:test(?:ing)?\s+)?(?:exclu|exempt|thresh|limitation|evaluation is|requirement)"
    r"|1.?g SAR|no SAR test|from SAR|extremity|√\s?\(?f|sqrt ?\(f"
)
_EXEMPTION = re.compile(
    r"(?i)(?<!licen[cs]e.)exempt|test exclusion|exclusion (?:level|thresh)|62479|50663|50371|447498|\bP_?th\b"
    r"|RSS.?102[^.]{0,30}2\.5|SAR (?:evaluation|test) is not|no SAR"
)
_BORROWS = re.compile(r"(?i)reported SAR|(?:from|in|see|to) (?:\w+ ){0,3}report\b|certified module|W/kg")
_REFLECTION = re.compile(
    r"(?i)ground.reflect|reflection (?:factor|coeff|multi)|\b2\.56 ?[*x×·(]|(?:[*x×·]|factor.{0,4}) ?2\.56\b"
)


def _claims_sar_exclusion(text: str) -> bool:
    if _SAR_PROCEDURE.search(text):  # a European limit has a √f too
        return bool(re.search(r"SAR|447498|mm\b", text))
    return "SAR" in text and "447498" in text and not re.search(r"W ?/ ?c?m", text)


def other_method_in(text: str) -> str:
    return next((name for name, pattern in _OTHER_METHODS.items() if re.search(pattern, text)), "")


def _is_about_the_device(failure: regex.Match[str]) -> bool:
    """As against a rule that is quoted, or a legend of the possible verdicts."""
    text, start = failure.string, failure.start()
    sentence = re.split(r"\.\s", text[max(start - 250, 0) : start])[-1]
    legend = re.search(r"(?i)\bF(?:ail)? ?[(=:-] ?(?:fail|test)|\(F\)|F\(ail\)", text[max(start - 6, 0) : start + 70])
    return not legend and not re.search(r"(?i)\b(?:shall|must|should|if|when|unless|ensures?)\b", sentence)


def _fcc_id(*texts: str) -> str | None:
    found = next(filter(None, map(_FCC_ID.search, texts)), None)
    return found[1].rstrip("-") if found and found[1] not in ("MODEL", "REPORT", "IC") else None


def _is_mobile(text: str) -> bool:
    if re.search(r"(?i)☒\s?mobile", text):
        return True
    portable = re.search(r"(?i)☒\s?portable|2\.1093|portable device|SAR", text)
    return bool(re.search(r"2\.1091|(?i:mobile device)", text)) and not portable


def _wrong_procedure(plain: str, text: Text) -> tuple[str, Place] | None:
    cited = re.search(r"447498 ?D04", text.string)
    if cited and "D01" not in plain and re.search(r"3\.0 for 1.?g", text.string):
        return cited[0], text.place(*cited.span())
    return None


def statements_of(plain: str, text: Text) -> Statements:
    """`plain` is the text of the first pages and of those that were parsed, and `text` that of the latter alone."""
    string = text.string
    return Statements(
        _fcc_id(plain, string),
        editions_in(plain),
        claims_pass=not any(map(_is_about_the_device, _FAILS.finditer(string))),  # an exhibit is filed to show that
        mobile=_is_mobile(string),
        reflection=bool(_REFLECTION.search(string)),
        sar_exclusion=_claims_sar_exclusion(string),
        exemption=bool(_EXEMPTION.search(string)),
        all_together=all_together(text),
        borrows=bool(_BORROWS.search(string)),
        wrong_procedure=_wrong_procedure(plain, text),
    )
