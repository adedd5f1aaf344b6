"""Audits RF exposure (MPE) reports: `audit("filings").findings`."""

from typing import TYPE_CHECKING

from auditor.errors import UsageError
from auditor.results import Calculation, Figure, Filing, Finding, Input, Place, Report, Revision, Unchecked
from auditor.version import __version__

__all__ = [
    "Audit",
    "Calculation",
    "Figure",
    "Filing",
    "Finding",
    "Input",
    "Place",
    "Report",
    "Revision",
    "RunRecord",
    "Unchecked",
    "UsageError",
    "__version__",
    "audit",
]

if TYPE_CHECKING:
    from auditor.api import Audit, audit
    from auditor.record import RunRecord
else:
    # Every worker imports this package, and none needs the code that starts workers.
    def __getattr__(name: str) -> object:
        if name not in ("Audit", "RunRecord", "audit"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from auditor import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
