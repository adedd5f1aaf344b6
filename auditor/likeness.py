"""What makes a finding, a row or a product the same one in another revision of a report."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from pathlib import PureWindowsPath
from typing import NamedTuple

from auditor.results import SEVERITIES, Finding, Input, Place, Report

_REVISION_MARK = re.compile(
    r"(?<![^\W_])(?:(?:rev|revision|ver|version|issue)[ ._-]*(?:\d+(?:\.\d+)*|[a-z])|v\d+(?:\.\d+)*"
    r"|rev|revised|corrected|updated|draft|final|old|new)(?![^\W_])"
)
_PLACE_OR_NUMBER = re.compile(r"(?:page|line|table|row|paragraph)s? \d+|(-?\d+(?:\.\d+)?)")


def figure_key(printed: str) -> str:
    """20 and 20.0 are one figure."""
    try:
        number = float(printed)
    except ValueError:
        return "".join(printed.split())
    return repr(number) if math.isfinite(number) else printed


def label_key(label: str) -> str:
    """A row's name, whatever its letter case and wherever its lines break."""
    return "".join(label.casefold().split())


def product_key(fcc_id: str | None) -> str:
    """Labs write one ID with and without its hyphen."""
    return "".join((fcc_id or "").upper().replace("-", "").split())


def name_key(name: str) -> str:
    """The name of a file or a folder without its marks of revision: "Hub MPE rev B" is "hub mpe"."""
    return " ".join(re.findall(r"[^\W_]+", _REVISION_MARK.sub(" ", name.casefold())))


def file_key(file: str) -> str:
    return name_key(PureWindowsPath(file).stem)


def inputs_key(inputs: Iterable[Input]) -> tuple[tuple[str, str, str], ...]:
    return tuple(sorted((item.role, figure_key(item.stated), item.unit) for item in inputs))


class FindingKey(NamedTuple):
    """It holds no page, place or wording. Twin rows of one report share it."""

    rule: str
    label: str
    stated: str
    expected: str
    unit: str
    inputs: tuple[tuple[str, str, str], ...]
    quoted: tuple[str, ...]
    """The figures in the message, where there is no expected value and no input to know the finding by."""

    @classmethod
    def made(
        cls, rule: str, label: str, stated: str, expected: str, unit: str, inputs: Sequence[Input], message: str
    ) -> FindingKey:
        quoted = () if expected or inputs else tuple(filter(None, _PLACE_OR_NUMBER.findall(message)))
        return cls(rule, label_key(label), figure_key(stated), figure_key(expected), unit, inputs_key(inputs), quoted)


def finding_key(found: Finding) -> FindingKey:
    return FindingKey.made(
        found.rule, found.label, found.stated, found.expected, found.unit, found.inputs, found.message
    )


def reading_order(finding: Finding) -> tuple[float, ...]:
    place = finding.place or Place(finding.page)
    left, _, _, top = place.box or (0, 0, 0, 0)
    in_draft = (place.table or 0, place.row or 0, place.column or 0, place.paragraph or 0, *(place.span or (0, 0)))
    return finding.page, place.line or 0, *in_draft, -top, left


def all_findings(report: Report) -> list[Finding]:
    """Dismissed or not, worst first."""
    return sorted((*report.findings, *report.dismissed), key=lambda finding: SEVERITIES.index(finding.severity))
