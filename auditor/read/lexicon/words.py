"""Words and symbols to senses. One list serves column headers, row labels and running text."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

import regex

from auditor.facts.roles import Sense
from auditor.normalize.units import UNIT


@dataclass(frozen=True, slots=True)
class Entry:
    sense: Sense
    pattern: str
    """Searched for in a label in lower case. A long stem has no word boundary, because PDFs lose spaces."""
    example: str
    counter_example: str


S = Sense
WORDS = (
    Entry(S.ADVISED, r"recom|declared|manual|specified|stated|proposed|prescribed", "Recommended distance", "Distance"),
    Entry(S.ANTENNA, r"antenna|\bant\b", "Ant. 1", "Compliant"),
    Entry(S.AREA, r"\barea\b|\bsa\b|\ba ?(?:surface|sr)\b", "Area of reflector", "Array"),
    Entry(S.AT_20_CM, r"erp ?20", "ERP20cm", "ERP"),
    Entry(S.AVERAGE, r"averag|\bmean\b|\bav[ge]?\b|\brms\b", "Avg power", "Available power"),
    Entry(S.AVERAGED, r"(?:time|frame)\W{0,2}av|source\W{0,2}based|averaged|with duty|duty.?corrected|adjusted"
          r"|corrected|power \(effective", "Frame-averaged power", "Average power"),
    Entry(S.BEAMWIDTH, r"beam ?width|θ", "Beamwidth", "Bandwidth"),
    Entry(S.BELOW, r"(?:(?:less|lower|smaller|no more) than|below|under|within|exceeds?)(?: or equal to)?"
          r"(?: the| that)? ?$", "which is less than", "The table below gives"),
    Entry(S.CHAIN, r"per (?:port|chain|antenna)|\b(?:chain|ant(?:enna)?|port|core|path|tx)\.? ?#?(?:\d|[a-d])\b(?!\.\d)"
          r"|\baux\b|\bmain\b", "Chain A", "Antenna 2.4 GHz"),
    Entry(S.CHANNEL, r"channel|\bch\b", "Ch.", "Chain"),
    Entry(S.COUNT, r"(?:number|no\.?) of (?:tx|ant|chain|port|transmit)|\b(?:ports|chains|ntx|nant)\b",
          "Number of antennas", "Number of channels"),
    Entry(S.CYLINDER, r"cylind", "Cylindrical model", "Spherical model"),
    Entry(S.DENSITY, r"densit|dichte|\b(?:c?pd|mpe|seq|pfd)\b", "Power density", "Temperature"),
    Entry(S.DIAMETER, r"diamet|\bdia\b|(?:ant|dish|reflector)\w* ?size", "Dish size", "Parameter"),
    Entry(S.DIRECTIONAL, r"directional|array|beamform|composite|correlated|\b(?:dir|dg)\b", "Dir. gain", "Direct"),
    Entry(S.DISTANCE, r"distance|abstand|radius|boundary|\bdist\b|\brange\b", "Min. distance", "Resistance"),
    Entry(S.DUTY, r"duty|averag\w* factor|division factor|on.time|time ratio|talk time|transmit factor"
          r"|of the time|\b(?:t?dc|df)\b(?! ?\d)", "Duty factor", "DC 5"),
    Entry(S.EFFICIENCY, r"(?<!co)efficien|η|\beta\b", "Aperture efficiency", "Coefficient"),
    Entry(S.EIRP, r"\be\.?i\.?r\.?p|eirp|isotropic(?:ally)? ?radiated|(?:equivalent|effective) isotrop|isotropic power"
          r"|\bp ?[x*×·]? ?g\b", "e.i.r.p.", "ERP"),
    Entry(S.ERP, r"effective radiated|\be\.?r\.?p(?:\b|th|20)", "Max ERP", "Interpolated"),
    Entry(S.ESTIMATED, r"estimat", "Estimated SAR", "Measured SAR"),
    Entry(S.EXTREMITY, r"extremit|limb|\b10 ?-?g\b", "10-g SAR", "1-g SAR"),
    Entry(S.FAR_FIELD, r"far.?(?:field|zone)|\b[rsw] ?ff\b|\(rf\)", "Sff", "RF exposure"),
    Entry(S.FEED, r"sub.?refl|feed (?:mouth|horn|flange|apert|diam|area)|(?:of|at) (?:the )?feed\b"
          r"|\b[ads] ?(?:sr|fa)\b", "Subreflector", "Feeder loss"),
    Entry(S.FIELD, r"field ?strength|\b[ehb]\W?field|(?:electric|magnetic) ?field", "E-Field", "Far field"),
    Entry(S.FREQUENCY, r"freq|\bfrq", "Freq.", "Free space"),
    Entry(S.GAIN, r"(?<!a)gain|gewinn", "Antenna gain", "Against"),
    Entry(S.GREATER, r"(?:greater|higher|larger|max(?:imum)?\.?(?: value)?) (?:of|between) .*(?:and|or|&|/|two|both)"
          r"|whichever|compared power|comparison power|max ?\(p.*,|\bp or erp",
          "Greater of power and ERP", "Maximum of power"),
    Entry(S.GROUND, r"(?:and|to) (?:the )?ground|\b[sw] ?g\b", "Reflector to ground", "Ground reflection"),
    Entry(S.HEIGHT, r"(?:antenna|aperture|radiating|array)\w* (?:height|length)"
          r"|(?:height|length) of (?:the )?(?:ant|aper)", "Antenna length", "Cable length"),
    Entry(S.LIMIT, r"(?<!upper )limit(?!ed to)|requr|requirement|allow|reference level|criteri|grenzwert"
          r"|permi(?:tted|ssible)|\bcaps\b|\b(?:[sp] ?lim|lim|lpd|req)\b|^(?:spec(?:ification)?|standard)\b",
          "MPE limit", "Preliminary"),
    Entry(S.LOSS, r"loss|cable|attenuation|feeder|feed ?line", "Cable loss", "Attenuator"),
    Entry(S.MARGIN, r"margin", "Margin of compliance", "Origin"),
    Entry(S.MAXIMUM, r"max|upper|highest|worst|includ|with tol|with tune|\bincl\b", "Max. power", "Min. power"),
    Entry(S.MEASURED, r"measur|actual|reading|tested|\bmeas\b", "Measured power", "Rated power"),
    Entry(S.MINIMUM, r"minim|\bmin\b|lowest|least|weakest", "Minimum distance", "Nominal distance"),
    Entry(S.NEAR_FIELD, r"near.?(?:field|zone)|fresnel|\b[rsw] ?nf?(?:max)?\b", "Snf", "Far field"),
    Entry(S.NET, r"minus|less cable|after (?:loss|cable)|effective (?:antenna|gain)|\bnet\b", "Net gain", "Magnetic"),
    Entry(S.NUMERIC, r"numeric|linear|unitless|\btimes\b|factor|absolute|\b(?:num|lin|gn)\b",
          "Gain (numeric)", "Number"),
    Entry(S.OFF_AXIS, r"off.?axis", "Off-axis", "On-axis"),
    Entry(S.OTHER_QUANTITY, r"uncertaint|temperat|humid|voltage|\brate\b|spurious|sensitivit|consum|supply|adapter"
          r"|spectral|\bpsd\b|\btime\b(?!\W{0,2}(?:av|slot|ratio))|\bper\b \(|\bvswr|\bnoise|efficien|dbi to dbd",
          "Data rate", "Time-averaged power"),
    Entry(S.PEAK, r"peak|burst|\b(?:pk|pep)\b", "PK output power", "Average power"),
    Entry(S.PERSON, r"\bbody|person|\busers?\b|people|human|bystander|operator|everybody", "from the user", "wall"),
    Entry(S.POWER, r"power(?! ?(?:flux )?densit)|output|conducted|leistung|puissance"
          r"|\b(?:p(?:out|t|o|in|c|tx|avg|wr|e)|pwr|tx)\b", "Output power", "Power density"),
    Entry(S.RADIATED, r"radiated|radiation power", "Radiated power", "Radiator"),
    Entry(S.RATIO, r"(?<![a-z])ratios?\b|mperatio|fraction|\bshare|percent|quotient"
          r"|(?:%|^) ?of (?:the )?(?:limit|mpe|standard)"
          r"|\b(?:density|mpe|pd|s|result|erp|p|power|value) ?/ ?(?:\w+ )?(?:limit|pth|s ?lim|erp ?th|threshold)",
          "Power density / Limit", "Operation"),
    Entry(S.REACHED, r"complian\w* (?:dist|bound)|distance (?:where|at which|to compl|to meet|to limit)|mpe dist"
          r"|keep.?(?:out|away)|stand.?off|hazard dist|(?:calculated|required|estimated) (?:\w+ ){0,2}(?:dist|sep)"
          r"|distance .{0,24}required|\b[rd] ?_?(?:min|safe|mpe)\b|comes to|mpe\W* radius"
          r"|\b(?:is|be) (?:met|reached) at",
          "Distance where Pd = limit", "Prediction distance"),
    Entry(S.RECEIVE, r"\brx\b|receiv", "Rx (MHz)", "Tx (MHz)"),
    Entry(S.REFLECTION, r"reflection", "Ground reflection multiplier", "Reflector"),
    Entry(S.RESULT, r"result|calc|value|evaluat|computed|rf exposure|answer", "Calculation results", "Mode"),
    Entry(S.SAFE, r"\bsafe", "Safety distance", "Unsafe"),
    Entry(S.SAR, r"\bsar\b|w/kg", "1-g SAR", "Necessary"),
    Entry(S.SAR_FORMULA, r"/.*(?:√|sqrt) ?\(?(?:f|ghz)", "(P/d)·√f", "√f (GHz)"),
    Entry(S.SEPARATION, r"separat|spacing|\baway\b|prediction dist|(?:evaluation|assessment) dist",
          "Separation", "Preparation"),
    Entry(S.SIZE, r"diameter|height|length|\bwidth|aperture|\bsize|dimension|λ|(?:near|far).?field|\btall\b|ceiling"
          r"|chamber", "Antenna height", "Bandwidth"),
    Entry(S.SLOTS, r"slot", "Tx slots", "Plot"),
    Entry(S.SUM, r"\bsum(?:s|med|mation)?\b|adds? up|simultan|cumulat|co.?l?locat|σ|\bter\b|\) ?\+ ?\(",
          "Sum of ratios", "Summary"),
    Entry(S.SURFACE, r"surf|main reflector|at the (?:aperture|reflector)|\b(?:ss|wm)\b",
          "Antenna surface", "Subreflector"),
    Entry(S.TARGET, r"target|nominal|\brated|typical", "Target power", "Integrated"),
    Entry(S.THRESHOLD, r"thresh|exempt|exclusion (?:level|limit|power)|erp ?_?th|erp ?20|interpolat"
          r"|\bp? ?_?th\b|\bpmax\b", "Pth", "Path"),
    Entry(S.TOLERANCE, r"toleran|\btol\b", "Tolerance", "Total"),
    Entry(S.TOTAL, r"total|combined|mimo|summed|aggregate|\bsum\b", "Total power", "Chain 0"),
    Entry(S.TRANSITION, r"transition|\b[sw] ?t(?: ?max)?\b", "St max", "Start"),
    Entry(S.TUNE_UP, r"tune|turn.?up|tunup|(?:with|incl\w*\.?|w/|\+|±) ?toleran", "Turn-up power", "Return loss"),
    Entry(S.VERDICT, r"verdict|judg|\bpass|conclusion|complies|remark", "Pass/Fail", "Bypass"),
    Entry(S.WAVELENGTH, r"wave ?length|lam[b]?da|λ(?! ?/)", "Wavelength", "λ/2π"),
    Entry(S.WIDTH, r"bandwidth|channel (?:spacing|separation)|\bstep|\b[rvo]?bw\b", "Channel spacing", "Band"),
)  # fmt: skip
SYMBOLS = (
    Entry(S.POWER, r"p|p ?max", "P (mW)", "P/N"),
    Entry(S.GAIN, r"g[ta]?|ag", "G =", "5 G"),
    Entry(S.DENSITY, r"s|s ?max", "S at 20 cm", "R&S"),
    Entry(S.DISTANCE, r"[rd]", "R =", "R&S"),
    Entry(S.FREQUENCY, r"fc?", "f (GHz)", "3/F"),
    Entry(S.FIELD, r"[ehb]|e ?max", "E (V/m)", "E-1"),
    Entry(S.LOSS, r"c?l", "CL =", "L/R"),
    Entry(S.DIAMETER, r"d", "D (m)", "R (m)"),
    Entry(S.AREA, r"a", "A =", "N/A"),
    Entry(S.HEIGHT, r"h", "h =", "kW/h"),
    Entry(S.EFFICIENCY, r"n", "n =", "N/A"),
)
"""A lone letter means many things, so it counts only beside the unit that it calls for."""

_MISSPELT = ("numeric", "linear", "frequency", "density", "distance", "separation", "threshold", "tolerance",
             "antenna", "requirement", "conducted", "maximum", "minimum", "diameter", "efficiency")  # fmt: skip
_NEARLY = regex.compile("|".join(f"(?P<{word}>{word[0]}(?:{word[1:]}){{e<=1}})" for word in _MISSPELT))
_WORDS = [(entry.sense, re.compile(entry.pattern)) for entry in WORDS]
_SYMBOLS = [
    (entry.sense, re.compile(rf"(?:^|(?<=[ (\[,;:])(?<!\d ))(?:{entry.pattern})(?=$|[ )\],=:(\[@])"))
    for entry in SYMBOLS
]
_UNITS = re.compile(rf"(?<![A-Za-z]){UNIT}")
_LONG_WORD = re.compile(r"[a-z]{6,}")
_LAST_LETTER = re.compile(r"(?<=[a-z]{4})\n([a-z])(?=\n|$)")
_SPLIT_WORD = re.compile(r"[A-Za-z]+(?:-?\n[a-z]+)+")


@lru_cache(maxsize=8192)
def _respelt(word: str) -> str:
    """Labs write "Nemeric" and "linera". A long word with one wrong letter is still the same word."""
    found = _NEARLY.match(word)
    return found.lastgroup if found and found.lastgroup and any(found.fuzzy_counts) and len(word) < 13 else word


@lru_cache(maxsize=8192)
def senses_of(label: str) -> frozenset[Sense]:
    """A narrow cell splits a word anywhere, so a label of several lines is also read with the lines run together."""
    lower = _LAST_LETTER.sub(r"\1", label).lower().replace("_", " ")
    text = _LONG_WORD.sub(lambda word: _respelt(word[0]), " ".join(lower.split()))
    senses = {sense for sense, pattern in _WORDS if pattern.search(text)}
    if split := _SPLIT_WORD.findall(label):
        rejoined = " ".join(re.sub(r"-?\n", "", each).lower() for each in split)
        senses |= {sense for sense, pattern in _WORDS if pattern.search(rejoined)}
    return frozenset(senses)


@lru_cache(maxsize=8192)
def symbols_of(label: str) -> frozenset[Sense]:
    text = " ".join(_UNITS.sub(" ", label).lower().split())
    return frozenset(sense for sense, pattern in _SYMBOLS if pattern.search(text))
