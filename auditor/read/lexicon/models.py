"""The words by which a report says that it uses a near-field model, and what its labels then mean."""

from __future__ import annotations

import re
from dataclasses import dataclass

from auditor.facts.roles import Model, Role, Strength
from auditor.normalize.units import PLAIN, Dimension
from auditor.read.lexicon.namings import Naming, when

R, FAIR, STRONG = Role, Strength.FAIR, Strength.STRONG


@dataclass(frozen=True, slots=True)
class Vocabulary:
    cue: str
    """A pattern for the report's text in lower case."""
    example: str
    counter_example: str
    namings: dict[Dimension | None, tuple[Naming, ...]]
    """By the dimension of the printed unit. They come before those that hold for every report."""


_EFFICIENCY = when("EFFICIENCY", R.EFFICIENCY, STRONG, "Aperture efficiency", "Aperture", PLAIN)
VOCABULARIES = {
    Model.APERTURE: Vocabulary(
        r"16\s?η|4\s?p\s?/\s?a\b|ap+erture eff\w+cy|transition (?:region|zone)|near.field power density"
        r"|(?:earth station|parabolic)(?s:.{0,3000}?)near.field",
        "Earth station. Extent of the near field", "The user is outside the reactive near field",
        {
            Dimension.LENGTH: (
                when("WAVELENGTH", R.WAVELENGTH, STRONG, "Wavelength (m)", "Length (m)"),
                when("NEAR_FIELD", R.NEAR_FIELD_END, STRONG, "Extent of the near field (m)", "Far field (m)"),
                when("FAR_FIELD", R.FAR_FIELD_START, STRONG, "Distance to the far field (m)", "Distance (m)"),
                when("DIAMETER FEED", R.FEED_DIAMETER, STRONG, "Subreflector diameter (cm)", "Diameter (m)"),
                when("DIAMETER", R.DIAMETER, STRONG, "Antenna diameter (m)", "Antenna height (m)"),
            ),
            Dimension.AREA: (
                when("FEED", R.FEED_AREA, STRONG, "Area of feed mouth (cm2)", "Area (m2)"),
                when("AREA", R.AREA, STRONG, "Area (m2)", "Subreflector area (cm2)"),
                when("SURFACE", R.AREA, STRONG, "Antenna surface (m2)", "Subreflector surface (cm2)"),
            ),
            Dimension.DENSITY: (
                when("NEAR_FIELD", R.DENSITY, FAIR, "Snf (W/m2)", "Limit (W/m2)"),
                when("TRANSITION", R.DENSITY, FAIR, "St (W/m2)", "Limit (W/m2)"),
                when("FAR_FIELD", R.DENSITY, FAIR, "Sff (W/m2)", "Limit (W/m2)"),
                when("SURFACE", R.DENSITY, FAIR, "Main reflector (W/m2)", "Limit (W/m2)"),
                when("FEED", R.DENSITY, FAIR, "Subreflector (W/m2)", "Limit (W/m2)"),
                when("GROUND", R.DENSITY, FAIR, "Reflector to ground (W/m2)", "Limit (W/m2)"),
            ),
            Dimension.NUMBER: (when("EFFICIENCY", R.EFFICIENCY, STRONG, "Efficiency (%)", "Duty (%)"),),
            None: (_EFFICIENCY,),
        },
    ),
    Model.CYLINDER: Vocabulary(
        r"cylindrical[\s-](?:model|wave|formula|near|approx|equation)",
        "The cylindrical model", "A cylindrical housing",
        {
            Dimension.LENGTH: (when("HEIGHT", R.HEIGHT, STRONG, "Antenna height (m)", "Distance (m)"),),
            Dimension.OTHER: (when("BEAMWIDTH", R.BEAMWIDTH, STRONG, "Beamwidth (deg)", "Tilt (deg)", PLAIN),),
            None: (when("BEAMWIDTH", R.BEAMWIDTH, STRONG, "Beamwidth", "Bandwidth", PLAIN),),
        },
    ),
}  # fmt: skip


def models_named_in(lower: str) -> tuple[Model, ...]:
    return tuple(model for model, vocabulary in VOCABULARIES.items() if re.search(vocabulary.cue, lower))
