"""Pages to a report: calculations, declared values, quoted limits, formulas and verdicts."""
