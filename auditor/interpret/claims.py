"""What a report says of itself: its FCC ID, its method and its conclusion."""

from __future__ import annotations

import re

import regex

from auditor.interpret.model import Document
from auditor.normalize.text import Text

_FCC_ID = re.compile(
    r"FCC[ -]?ID\.?[\s:.]{0,12}(?:No\.?[\s:]{0,3})?(?=[A-Z\d-]*[A-Z])([A-Z\d][A-Z\d-]{3,19})(?![a-z\w])"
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
SAR_PROCEDURE = re.compile(
    r"(?i)SAR\s+(?:test(?:ing)?\s+)?(?:exclu|exempt|thresh|limitation|evaluation is|requirement)"
    r"|1.?g SAR|no SAR test|from SAR|extremity|√\s?\(?f|sqrt ?\(f"
)
EXEMPTION = re.compile(
    r"(?i)(?<!licen[cs]e.)exempt|exclu(?:sion|de)|62479|50663|50371|low.power|447498|RSS.?102|\bSAR\b|\bP_?th\b"
)


def claims_sar_exclusion(text: str) -> bool:
    if SAR_PROCEDURE.search(text):  # a European limit has a √f too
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


def read_claims(document: Document, plain: str, text: Text) -> None:
    """`plain` is every page's text, and `text` that of the pages that were parsed."""
    found = _FCC_ID.search(plain) or _FCC_ID.search(text.string)
    document.fcc_id = found[1].rstrip("-") if found and found[1] not in ("MODEL", "REPORT", "IC") else None
    string = text.string
    document.claims_pass = not any(
        _is_about_the_device(found) for found in _FAILS.finditer(string)
    )  # an exhibit is filed to show compliance
    document.reflection = bool(
        re.search(r"(?i)reflect(?:ion|ed)|\b2\.56 ?[*x×·(]|(?:[*x×·]|factor.{0,4}) ?2\.56\b", string)
    )
    portable = re.search(r"(?i)☒\s?portable|2\.1093|portable device|SAR", string)
    document.mobile = bool(
        re.search(r"(?i)☒\s?mobile", string) or (re.search(r"2\.1091|(?i:mobile device)", string) and not portable)
    )
    cited = re.search(r"447498 ?D04", string)
    if cited and "D01" not in plain and re.search(r"3\.0 for 1.?g", string):
        document.wrong_procedure = cited[0], text.place(*cited.span())
