"""Every rule, with the documentation that its module carries."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from pathlib import Path

from auditor.checks import (
    cross_reference,
    eirp,
    exemption,
    field_strength,
    filing_distance,
    filing_gain,
    filing_power,
    filing_transmitter,
    formula,
    frequency,
    gain_conversion,
    limit,
    limit_table,
    near_field,
    overprint,
    power_conversion,
    power_density,
    ratio,
    safe_distance,
    sar_exclusion,
    separation,
    sum,
    tune_up,
    unit,
    verdict,
)  # fmt: skip
from auditor.checks.dossier import Compared, Dossier
from auditor.checks.suspicion import Case, Suspicion

_MODULES = (
    power_conversion, gain_conversion, eirp, tune_up, power_density, field_strength, safe_distance, limit, limit_table,
    formula, ratio, sum, verdict, unit, frequency, separation, cross_reference, sar_exclusion, exemption,
    near_field, overprint,
)  # fmt: skip
_OF_A_FILING = (filing_transmitter, filing_power, filing_gain, filing_distance)


@dataclass(frozen=True, slots=True)
class RuleDoc:
    name: str
    summary: str
    text: str


def _documented(module_name: str, docstring: str | None) -> RuleDoc:
    text = (docstring or "").strip()
    return RuleDoc(module_name.rpartition(".")[2].replace("_", "-"), text.partition("\n")[0], text)


_DOCS = (_documented(module.__name__, module.__doc__) for module in (*_MODULES, *_OF_A_FILING))
RULES = {rule.name: rule for rule in _DOCS}


def suspicions(case: Case) -> list[Suspicion]:
    return [suspicion for module in _MODULES for suspicion in module.check(case)]


def comparisons(dossier: Dossier) -> list[Compared]:
    return [compared for module in _OF_A_FILING for compared in module.check(dossier)]


def rules_page() -> str:
    intro = (
        "# Rules\n\n`mpe-audit --list-rules` lists them, and `mpe-audit --explain RULE` prints one. "
        "This page is made from the rules' docstrings by\n`python -m auditor.checks.catalog docs/rules.md`.\n"
    )
    return "\n".join([intro, *(f"## {rule.name}\n\n{rule.text}\n" for rule in RULES.values())])


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(rules_page(), encoding="utf-8")
