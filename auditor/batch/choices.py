"""Which of a run's options belong in its record, and in what words."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from auditor.options import Options
from auditor.record import Choice
from auditor.results import Severity

FAIL_ON: Severity = "warning"
"""The default."""


def choices(
    options: Options,
    labels_file: Path | None = None,
    fail_on: Severity = FAIL_ON,
    decisions: Path | None = None,
    compare: Path | None = None,
) -> Iterator[Choice]:
    """Those that differ from their defaults. The password is none of them."""
    if options.select:
        yield Choice("select", ",".join(options.select), "findings under any other rule are left out")
    if options.ignore:
        yield Choice("ignore", ",".join(options.ignore), "findings under these rules are left out")
    if options.tolerance:
        percent = f"{options.tolerance:.15g}"
        yield Choice("tolerance", percent, f"a difference of {percent}% is allowed on top of rounding")
    if options.regime:
        yield Choice("regime", options.regime, "these limits apply, whatever a report cites")
    if options.exposure:
        yield Choice("exposure", options.exposure, "this class applies, whatever a report says")
    if labels_file is not None:
        taught = ", ".join(f'"{label}" as {role}' for label, role in options.labels)
        yield Choice("labels", str(labels_file), f"it teaches {taught or 'nothing'}")
    if options.filing:
        yield Choice("filing", "", "each exhibit is also held against the other documents of its folder or archive")
    if not options.ocr:
        yield Choice("no-ocr", "", "scanned pages are not read")
    if fail_on != FAIL_ON:
        yield Choice("fail-on", fail_on, "no milder finding gives exit status 1")
    if decisions is not None:
        effect = "findings that a reviewer dismissed do not count, and figures that they supplied are used"
        yield Choice("decisions", str(decisions), effect)
    if compare is not None:
        yield Choice("compare", str(compare), "each report is compared with its earlier revision")
