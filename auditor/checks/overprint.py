"""A figure was covered, and another was put in its place.

The figure that is shown is the one audited. The one beneath is still in the file, where a search or a copy finds it,
and the figures that were worked out from it may not have been changed with it. It is always a note.

Example: a white box hides 354.81, and 35.481 is typed on top.

Reference: none. It is a matter of the file, and not of a regulation.
"""

from __future__ import annotations

from collections.abc import Iterator

from auditor.checks.suspicion import Case, Gravity, Suspicion


def check(case: Case) -> Iterator[Suspicion]:
    if not case.reading.overprints:
        return
    pages = {fact.figure.page for row in case.reading.calculations for fact in row.facts}
    for each in case.reading.overprints:
        if each.place.page in pages:
            message = f"{each.shown} is printed over {each.covered}, which is covered but still in the file."
            yield Suspicion("overprint", Gravity.NOTE, message, each.place, each.shown)
