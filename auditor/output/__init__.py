"""Turns reports into what the user reads: terminal text, CSV, JSON, a workbook, HTML and marked-up pages.

Importing this package is cheap. Each format's libraries are imported only when that format is asked for.
"""

from auditor.output.outputs import Outputs

__all__ = ["Outputs"]
