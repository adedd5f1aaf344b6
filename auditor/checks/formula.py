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

from auditor.checks.suspicion import Case, Gravity, Mismatch, Suspicion, mismatches, printed_like
from auditor.facts.roles import Role


def carries_the_slip(each: Mismatch, case: Case) -> bool:
    """Whether a wrong density is just what a formula with the wrong impedance gives."""
    factors = [float(c.expected) / float(c.stated) for c in case.reading.constants if c.stated.startswith("377")]
    return each.fact.role is Role.DENSITY and any(case.ledger.agrees(each.fact, each.route.term * f) for f in factors)


def check(case: Case) -> Iterator[Suspicion]:
    if not case.reading.constants:
        return
    reached = [each for each in mismatches(case, Role.DENSITY) if carries_the_slip(each, case)]
    for constant in case.reading.constants:
        impedance = constant.stated.startswith("377")
        spread, working = impedance and reached, constant.formula
        if spread:
            first = reached[0]
            effect = f"The slip reached the results: {len(reached)} of them are out by a factor of 10."
            working += f"; {first.fact.shown} should be {printed_like(first.fact, first.route.term.value)}"
        elif any(case.ledger.confirmed(Role.DENSITY)):
            effect = "Only the printed formula is wrong: the results were computed with the right constant."
        else:
            effect = "No result shows whether the slip went further."
        yield Suspicion(
            "formula",
            Gravity.ERROR if spread else Gravity.WARNING,
            f"The formula has {constant.stated} for {constant.expected}. {effect}",
            constant.place,
            constant.stated,
            constant.expected,
            working=working,
            cause=constant.why,
            reference=f"OET Bulletin 65, eq. {1 if impedance else 3}",
            ocr=constant.ocr,
        )
