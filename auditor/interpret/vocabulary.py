"""What a label means. One vocabulary serves column headers, row labels and running text.

The unit narrows the roles down, and the words choose among them. Long words are looked for with the spaces taken out,
since a narrow cell splits a word anywhere.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from auditor.interpret.model import Role
from auditor.normalize.units import DB, DBI, DBM, DBUV_M, NUMERIC, PERCENT, PLAIN, UNIT, Dimension, Unit

Taught = tuple[tuple[str, str], ...]

# name: (looked for without spaces, looked for as whole words)
_WORDS = {
    "limit": (r"limit|requr|requirement|allow|referencelevel|criteri|grenzwert|specification|standard|permitted",
              r"s ?(?:max|lim)|lim|lpd|spec|req|mpe ?req\w*"),
    "threshold": (r"thresh|exempt|exclusion|erpth|erp20|interpolat", r"p ?_?th|th"),
    "eirp": (r"eirp|isotropic(?:ally)?radiated|equivalentisotrop|effectiveisotrop", r"p ?[x*×·]? ?g"),
    "erp": (r"effectiveradiated", r"e\.?r\.?p"),
    "radiated": (r"radiated", r""),
    "greater": (r"greater|higher|larger|whichever|max(?:imum)?of|maxvalue|comparedpower|comparison",
                r"max ?\(p.*|p or erp"),
    "power": (r"power|output|conducted|tuneup|turnup|target|leistung|puissance",
              r"p(?:out|t|o|in|c|tx|avg|wr)?|pwr|tx"),
    "gain": (r"gain|gewinn", r"(?<!\d-)(?<!\d)g[tna]?|ag"),
    "antenna": (r"antenna", r"ant"),
    "numeric": (r"numeri|linear|linera|unitless|times|factor|ratio|absolute", r"num|lin|gn"),
    "slots": (r"slot", r""),
    "log": (r"", r"log"),
    "loss": (r"loss|cable|attenuat|feeder|feedline", r"cl|l"),
    "duty": (r"duty|timeaverag\w*factor|averag\w*factor|divisionfactor|ontime|transmittime", r"dc|df"),
    "tolerance": (r"toleran", r"tol"),
    "margin": (r"margin", r""),
    "frequency": (r"freq|frq", r"f|fc"),
    "channel": (r"channel", r"ch"),
    "width": (r"bandwidth|spacing|step|separation", r"[rvo]?bw"),
    "distance": (r"distance|separation|spacing|abstand|radius", r"[rd]|dist|range"),
    "reached": (r"safe|complian|mpedistance|where|reach|boundary|calculated|required|keepout|hazard|result"
                r"|tomeet|tolimit",
                r"[rd] ?_?(?:min|safe|mpe)|mpe|calc"),
    "advised": (r"recom|declared|manual|specified|stated|actual|user|proposed", r""),
    "size": (r"diameter|height|length|width|wavelength|aperture|size|dimension|λ|nearfield|farfield|feeder|cable", r""),
    "density": (r"densit|dichte", r"s|pd|cpd|mpe|seq"),
    "field": (r"fieldstrength|efield|electricfield", r"e"),
    "ratio": (r"ratio(?!n)|fraction|share|percent|quotient|oflimit|ofthelimit|ofmpe|ofstandard|contribution",
              r"(?:density|mpe|pd|s|result|erp|p|power|value) ?/ ?(?:\w+ )?(?:limit|pth|s ?lim\w*|erp ?th|threshold)"),
    "sum": (r"summ|addsup|addup|total|simultan|combined|aggregate|cumulat|colocat|collocat|Σ", r"sum|ter"),
    "result": (r"result|calc|value|evaluat|computed|rfexposure|estimat", r"sar"),
    "verdict": (r"verdict|judg|pass|conclusion|complies|remark", r""),
    "chains": (r"numberof(?:tx|ant|chain|port|transmit)|noof(?:tx|ant|chain|port)", r"ports|chains|ntx|nant|^n$"),
    # Tags, which tell one power or gain from another.
    "measured": (r"measur|actual|reading|tested", r"meas"),
    "tune-up": (r"tuneup|turnup|tune|toleran|tunup", r""),
    "target": (r"target|nominal|rated|typical", r""),
    "maximum": (r"max|upper|highest|includ|withtol|withtune", r"incl"),
    "averaged": (r"timeaverag|frameaverag|sourcebased|averaged|withduty|dutycorrect|adjusted|corrected|timeavg", r""),
    "average": (r"averag|mean", r"avg|av|ave"),
    "peak": (r"peak|burst", r"pk|pep"),
    "chain": (r"perport|perchain|perantenna",
              r"(?:chain|ant(?:enna)?|port|core|path|tx)\.? ?#?(?:\d|[a-d])(?![.\d])|aux|main"),
    "total": (r"total|combined|mimo|summed|aggregate", r"sum"),
    "directional": (r"directional|array|beamform|composite|correlated", r"dir|dg"),
    "net": (r"minus|lesscable|afterloss|aftercable|effectiveantenna|effectivegain|netgain"
            r"|toantenna|attheantenna|atantenna",
            r"net"),
    "extremity": (r"extremit|limb", r"10 ?-?g"),
}  # fmt: skip
_PATTERNS = [
    (
        name,
        re.compile(joined) if joined else None,
        re.compile(rf"(?<![a-z])(?:{whole})(?![a-z]|\d\d\d)") if whole else None,
    )
    for name, (joined, whole) in _WORDS.items()
]
_UNITS = re.compile(rf"(?<![A-Za-z]){UNIT}")
_TAUGHT_ROLES = {role.value: role for role in Role} | {"tune-up": Role.POWER}


@dataclass(frozen=True, slots=True)
class Meaning:
    role: Role
    unit: Unit | None
    """None where the label leaves it open."""
    tags: frozenset[str]


def _squashed(label: str) -> str:
    return re.sub(r"[^a-zσλ0-9]", "", label.lower()).replace("σ", "Σ")


@lru_cache(maxsize=8192)
def words_of(label: str) -> frozenset[str]:
    """The names of the entries of the vocabulary that a label uses."""
    squashed = _squashed(label)
    spaced = " ".join(_UNITS.sub(" ", label).lower().replace("_", " ").split())
    return frozenset(
        name
        for name, joined, whole in _PATTERNS
        if (joined and joined.search(squashed)) or (whole and whole.search(spaced))
    )


def _of_power(words: frozenset[str]) -> Role:
    if "greater" in words and words & {"erp", "eirp", "power"}:
        return Role.COMPARED
    if "threshold" in words or ("limit" in words and "tune-up" not in words):
        return Role.LIMIT
    if "eirp" in words or ("radiated" in words and "erp" not in words):
        return Role.EIRP
    if "erp" in words:
        return Role.ERP
    return Role.IGNORE if "margin" in words else Role.POWER


def _of_decibels(words: frozenset[str]) -> tuple[Role, Unit]:
    if "margin" in words:
        return Role.MARGIN, DB
    if "duty" in words:
        return Role.DUTY, DB
    if "loss" in words and "net" not in words:
        return Role.LOSS, DB
    if "gain" in words:
        return _of_gain(words), DBI
    if words & {"tolerance", "tune-up"}:
        return Role.TOLERANCE, DB
    if words & {"power", "eirp", "erp"}:
        return _of_power(words), DBM
    return (Role.GAIN, DBI) if "antenna" in words else (Role.IGNORE, DB)


def _of_gain(words: frozenset[str]) -> Role:
    if words & {"erp", "eirp", "density"} and "maximum" in words and "antenna" not in words:
        return Role.MAX_GAIN  # "max. gain by MPE"
    return Role.MARGIN if "margin" in words else Role.MAX_GAIN if "limit" in words else Role.GAIN


def _of_number(words: frozenset[str], unit: Unit | None) -> tuple[Role, Unit | None] | None:
    """A figure with no unit, or a percentage."""
    if "duty" in words:
        return Role.DUTY, unit
    if "slots" in words:
        return Role.IGNORE, unit
    if "margin" in words:
        return Role.IGNORE, unit
    if unit is PERCENT and "tolerance" in words:
        return Role.TOLERANCE, unit
    if unit is None and "gain" in words:
        return _of_gain(words), NUMERIC if "numeric" in words else DBI if "log" in words else None
    if "sum" in words and ("ratio" in words or not words & {"power", "eirp", "erp", "limit", "density", "chains"}):
        return Role.SUM, unit or PLAIN
    if "ratio" in words or (unit is PERCENT and words & {"limit", "density", "result"}):
        return Role.RATIO, unit or PLAIN
    if unit is PERCENT:
        return None
    if "threshold" in words and "result" in words and "limit" not in words:
        return Role.SAR_VALUE, None
    order = (
        ("limit", Role.POWER if "tune-up" in words else Role.LIMIT), ("threshold", Role.LIMIT),
        ("density", Role.DENSITY), ("eirp", Role.EIRP), ("erp", Role.ERP), ("loss", Role.LOSS), ("power", Role.POWER),
        ("tolerance", Role.TOLERANCE), ("frequency", Role.FREQUENCY), ("chains", Role.CHAINS),
        ("channel", Role.CHANNEL), ("distance", Role.DISTANCE), ("result", Role.SAR_VALUE), ("field", Role.FIELD),
        ("verdict", Role.VERDICT),
    )  # fmt: skip
    return next(((role, None) for word, role in order if word in words), None)


def _by_unit(words: frozenset[str], unit: Unit | None) -> tuple[Role, Unit | None] | None:
    if unit is None or unit.dimension is Dimension.NUMBER:
        return _of_number(words, unit)
    limit = bool(words & {"limit", "threshold"})
    match unit.dimension:
        case Dimension.POWER:
            return _of_power(words), unit
        case Dimension.GAIN if unit is NUMERIC and words & {"duty", "loss"}:
            return Role.DUTY if "duty" in words else Role.LOSS, PLAIN
        case Dimension.GAIN if (
            unit is NUMERIC and words & {"result", "threshold", "limit"} and not words & {"gain", "antenna"}
        ):
            return _of_number(words, None)
        case Dimension.GAIN:
            return _of_gain(words), unit
        case Dimension.DECIBEL:
            return _of_decibels(words)
        case Dimension.DENSITY:
            return Role.IGNORE if "margin" in words else Role.LIMIT if limit else Role.DENSITY, unit
        case Dimension.E_FIELD if unit is DBUV_M:
            return Role.IGNORE if limit else Role.MEASURED_FIELD, unit
        case Dimension.E_FIELD | Dimension.H_FIELD:
            return Role.LIMIT if limit else Role.FIELD, unit
        case Dimension.FREQUENCY:
            return Role.FREQUENCY, unit
        case Dimension.LENGTH if words & {"size", "margin"}:
            return Role.IGNORE, unit
        case Dimension.LENGTH:
            return Role.SAFE_DISTANCE if "reached" in words and "advised" not in words else Role.DISTANCE, unit
    return Role.IGNORE, unit


@lru_cache(maxsize=8192)
def meaning_of(label: str, unit: Unit | None, taught: Taught = ()) -> Meaning | None:
    words = words_of(label)
    for phrase, name in sorted(taught, key=lambda pair: -len(pair[0])):
        if "".join(phrase.lower().split()) in "".join(label.lower().split()):
            role = _TAUGHT_ROLES[name]
            unit = DBI if role is Role.GAIN and unit is DB else unit
            return Meaning(role, unit, words | {"taught"} | ({"tune-up", "maximum"} if name == "tune-up" else set()))
    if re.search(r"W/kg", label) and "estimat" in label.lower() and "sum" not in words:
        return Meaning(Role.SAR_VALUE, PLAIN, words | {"estimated"})
    if unit is None and re.search(r"(?:√|sqrt) ?\(?f", label):
        factor_alone = "/" not in label and not words & {"result", "power", "threshold", "distance"}
        return Meaning(Role.IGNORE if factor_alone else Role.SAR_VALUE, PLAIN, words)
    if "ratio" in words and re.search(r"\) ?\+ ?\(", label):
        words |= {"sum"}
    if unit and unit.dimension is Dimension.FREQUENCY and "width" in words_of(" ".join(label.split()[-3:])):
        return Meaning(Role.IGNORE, unit, words)
    found = _by_unit(words, unit)
    return Meaning(*found, words) if found else None
