"""Reproduces a CSV of published figures with the product's own regulations: python .ci/vectors.py FILE.csv"""

from __future__ import annotations

import csv
import sys
from collections.abc import Callable
from pathlib import Path

from auditor.normalize import units as u
from auditor.normalize.term import Term
from auditor.regulations import fcc, icnirp, ised, near_field, physics
from auditor.regulations.model import Levels


class Inputs:
    """The inputs of one row, which are written as `P_dBm=20;G_dBi=1|2`, in base units."""

    def __init__(self, text: str) -> None:
        self.terms: dict[str, list[Term]] = {}
        for pair in text.split(";"):
            name, numbers = pair.split("=")
            symbol, _, spelling = name.partition("_")
            self.terms[symbol] = [Term(unit_of(spelling).to_base(float(number))) for number in numbers.split("|")]

    def __getitem__(self, symbol: str) -> Term:
        return self.terms[symbol][0]

    def factor(self, symbol: str) -> Term:
        return self.terms.get(symbol, [Term(1)])[0]

    @property
    def eirp(self) -> Term:
        if "ERP" in self.terms:
            return self["ERP"] * physics.DIPOLE_GAIN * self.factor("reflection")
        return self["EIRP"] if "EIRP" in self.terms else self["P"] * self["G"] * self.factor("duty")

    @property
    def efficiency(self) -> Term:
        return near_field.efficiency(self["G"], near_field.wavelength(self["f"]), self["D"])

    def limit(self, levels: Levels) -> Term:
        limit = levels.limit(u.Dimension.DENSITY, self["f"])
        assert limit
        return limit


def unit_of(spelling: str) -> u.Unit:
    unit = u.PLAIN if spelling in ("", "1", "m_s", "duty", "time") else u.unit_named(spelling.replace("_", "/"))
    assert unit, spelling
    return unit


RULES: dict[str, Callable[[Inputs], Term | None]] = {
    "fcc_pth": lambda x: fcc.sar_based_threshold(x["f"], x["d"]),
    "fcc_erp_threshold": lambda x: fcc.erp_threshold(x["f"], x["R"]),
    "fcc_mpe_limit_general": lambda x: x.limit(fcc.LEVELS[0]),
    "lambda_over_2pi": lambda x: physics.reactive_near_field(x["f"]),
    "kdb447498_d01_threshold_1g": lambda x: fcc.exclusion_threshold(x["f"], x["d"]),
    "kdb447498_d01_value_rounded": lambda x: physics.sar_value(x["P"].apply("round"), x["d"], x["f"]),
    "kdb447498_d01_value_unrounded": lambda x: physics.sar_value(x["P"], x["d"], x["f"]),
    "kdb662911_correlated": lambda x: physics.correlated_gain(x.terms["G"]),
    "kdb662911_uncorrelated": lambda x: physics.uncorrelated_gain(x.terms["G"]),
    "oet65_power_density": lambda x: physics.power_density(x.eirp, x["R"]),
    "oet65_max_gain": lambda x: physics.greatest_gain(x["P"] * x.factor("duty"), x["R"], x.limit(fcc.LEVELS[0])),
    "oet65_safe_distance": lambda x: physics.safe_distance(x.eirp, x["S"]),
    "oet65_safe_distance_reflection": lambda x: physics.safe_distance(x.eirp, x["S"]),
    "field_to_eirp": lambda x: physics.eirp_of_field(x["E"], x["d"]),
    "eirp_to_field": lambda x: physics.electric_field(x.eirp, x["d"]),
    "eirp_to_erp": lambda x: x.eirp / physics.DIPOLE_GAIN,
    "eu_1999_519_limit": lambda x: x.limit(icnirp.PUBLIC_1998),
    "ised_limit_uncontrolled": lambda x: x.limit(ised.LEVELS[0]),
    "ised_limit_controlled": lambda x: x.limit(ised.LEVELS[1]),
    "ised_safe_distance_uncontrolled": lambda x: physics.safe_distance(x.eirp, x.limit(ised.LEVELS[0])),
    "ised_safe_distance_controlled": lambda x: physics.safe_distance(x.eirp, x.limit(ised.LEVELS[1])),
    "oet65_aperture_surface": lambda x: near_field.at_surface(x["P"], near_field.disc(x["D"])),
    "oet65_aperture_efficiency": lambda x: x.efficiency,
    "oet65_aperture_near_field": lambda x: near_field.on_axis(x["P"], x["D"], x.efficiency),
    "oet65_aperture_rnf": lambda x: near_field.near_field_end(x["D"], near_field.wavelength(x["f"])),
    "oet65b_average_power": lambda x: x["PEP"] * x["mode"] * x["on"],
    "rss102_i5_sar_exemption": lambda x: ised.sar_exemption(ised.SAR_ISSUE_5)(x["f"], x["d"]),
    "rss102_i6_sar_exemption": lambda x: ised.sar_exemption(ised.SAR_ISSUE_6)(x["f"], x["d"]),
}


def is_reproduced(row: dict[str, str]) -> bool:
    inputs = Inputs(row["inputs"])
    term = RULES[row["rule"]](inputs)
    if term is None:
        return False
    term = term.into(unit_of(row["unit"]))
    # A lab's own rounded constant is one of those that the interval allows for.
    low, high = (term.low, term.high) if inputs.terms.keys() & {"constant", "c"} else (term.value, term.value)
    slack = float(row["tolerance"] or 0) + 1e-12
    return low - slack <= float(row["expected"]) <= high + slack


def main(path: Path) -> int:
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    wanted = [row for row in rows if row["status"] != "DISAGREES"]
    missed = [row for row in wanted if not is_reproduced(row)]
    for row in missed:
        print(f"not reproduced: {row['rule']} {row['inputs']} = {row['expected']} {row['unit']}")
    print(f"{len(wanted) - len(missed)} of {len(wanted)} figures reproduced; {len(rows) - len(wanted)} set aside")
    return 1 if missed or not wanted else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
