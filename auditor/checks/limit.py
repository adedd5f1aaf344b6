"""The limit beside a result is not the one for its frequency and exposure class.

For a range of frequencies the strictest limit applies, and a limit from elsewhere in the range is a warning. A limit
that is a little stricter than it need be, as when it is taken at the bottom of the band, is a note.

Example: 1.0 mW/cm² at 915 MHz. The general-population limit there is f/1500, or 0.610 mW/cm².

Reference: 47 CFR 1.1310(e)(1); RSS-102; Recommendation 1999/519/EC; ARPANSA RPS S-1.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from auditor.checks.mismatch import failing, mismatch
from auditor.interpret.model import Role
from auditor.normalize.units import Dimension
from auditor.recompute.limits import levels_for
from auditor.recompute.outcome import Audit, Outcome
from auditor.regulations.model import Levels
from auditor.results import Finding


def _graded(finding: Finding, outcome: Outcome, levels: Levels, audit: Audit) -> Finding:
    value, record, reading = outcome.value, outcome.record, outcome.reading
    assert reading
    if value.dimension in levels.unconfirmed:
        return replace(
            finding, severity="note", message=f"{finding.message} Our figure for this limit is not confirmed."
        )
    rivals = (
        [v for v in record.own(Role.LIMIT) if v is not value and v.dimension is value.dimension] if record.prose else []
    )
    contradicted = any(audit.outcomes[v].agrees and "mentioned" not in v.tags for v in rivals if v in audit.outcomes)
    ratio = value.base / reading.term.value
    if 0.93 < ratio < 1 or (ratio < 1 and record.setting.tier_assumed and outcome.cause == "it is the general limit"):
        cause = "it is the limit at a lower frequency, which errs on the safe side"
        return replace(finding, severity="warning" if contradicted else "note", cause=outcome.cause or cause)
    if any(
        audit.agrees(value, loose.term)
        for loose in levels_for(record, value, value.dimension, loosely=True)
        if loose.rule is levels
    ):
        return replace(finding, severity="warning", cause="it is not taken at the strictest frequency of the range")
    return replace(finding, severity="warning") if contradicted else finding


def check(audit: Audit) -> Iterator[Finding]:
    for outcome in failing(audit.of(Role.LIMIT)):
        reading = outcome.reading
        if reading and outcome.value.dimension is not Dimension.POWER and isinstance(levels := reading.rule, Levels):
            source = f"the {reading.regime.name if reading.regime else ''} {levels.tier} limit at this frequency"
            yield _graded(mismatch(outcome, "limit", "The limit", levels.reference, source), outcome, levels, audit)
