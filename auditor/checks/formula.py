"""A printed formula has the wrong constant for its units, or lacks its square.

E²/377 is in W/m² and E²/3770 is in mW/cm², so either can be right: the units that the report gives its symbols
decide. The folded constants 0.0796 and 0.000199 are judged the same way. It is a warning where only the printed
formula is wrong, and one error, in place of one for each row, where the slip reached the results. 4πR for 4πR² is
raised only where the squares around it survived extraction.

Example: S (mW/cm²) = E²/377, with E in V/m.

Reference: OET Bulletin 65, equations 1 and 3.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.mismatch import printed_like
from auditor.interpret.model import Role
from auditor.recompute.outcome import Audit, Outcome
from auditor.results import Finding


def carries_the_slip(outcome: Outcome, audit: Audit) -> bool:
    """Whether a wrong density is just what a formula with the wrong impedance gives."""
    if outcome.value.role is not Role.DENSITY or not outcome.reading or outcome.agrees:
        return False
    factors = [float(c.expected) / float(c.stated) for c in audit.document.constants if c.stated.startswith("377")]
    return any(audit.agrees(outcome.value, outcome.reading.term * factor) for factor in factors)


def check(audit: Audit) -> Iterator[Finding]:
    densities = audit.of(Role.DENSITY)
    reached = [outcome for outcome in densities if outcome.wrong and carries_the_slip(outcome, audit)]
    for constant in audit.document.constants:
        spread = constant.stated.startswith("377") and reached
        effect = "Only the printed formula is wrong: the results were computed with the right constant."
        working = constant.formula
        if spread:
            first = reached[0]
            assert first.reading
            effect = f"The slip reached the results: {len(reached)} of them are out by a factor of 10."
            working += f"; {first.value.shown} should be {printed_like(first.value, first.reading.term.value)}"
        elif not any(outcome.agrees for outcome in densities):
            effect = "No result shows whether the slip went further."
        yield Finding(
            "formula", "error" if spread else "warning", constant.place.page, "",
            constant.stated, constant.expected, "",
            f"The formula has {constant.stated} for {constant.expected}. {effect}",
            working, constant.why, f"OET Bulletin 65, eq. {1 if constant.stated.startswith('377') else 3}",
            ocr=constant.ocr, place=constant.place,
        )  # fmt: skip
