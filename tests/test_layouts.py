"""One set of figures gives the same results and the same two findings however it is laid out.

To look at a failing seed: `python -m fixtures.generator.layouts FOLDER SEED`.
"""

from __future__ import annotations

from itertools import product

import pytest

from auditor.options import Options
from auditor.pipeline import audit_bytes
from fixtures.generator.layout_choices import FORMS, SHAPES, choose
from fixtures.generator.layouts import lay_out

SEEDS = range(80)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_layout_does_not_change_the_audit(seed: int) -> None:
    layout = lay_out(seed)
    print(layout.description)  # shown when the test fails
    report = audit_bytes(layout.name, layout.data, Options())
    assert report.error is None

    read = sorted(report.calculations, key=lambda c: c.stated)
    printed = sorted(layout.results, key=lambda c: c.stated)
    assert [(c.page, c.quantity, c.stated) for c in read] == [(c.page, c.quantity, c.stated) for c in printed]
    assert [c.recomputed for c in read] == pytest.approx([c.recomputed for c in printed], rel=0.005)

    found = sorted((f.rule, f.severity, f.page, f.stated) for f in report.findings if f.severity != "note")
    assert found == sorted((f.rule, f.severity, f.page, f.stated) for f in layout.flaws)
    assert report.unchecked == ()


def test_a_seed_always_gives_the_same_bytes() -> None:
    assert all(lay_out(seed) == lay_out(seed) for seed in range(10))


def test_the_seeds_reach_every_kind_of_layout() -> None:
    drawn = [choose(seed) for seed in SEEDS]
    assert {(c.form, c.shape) for c in drawn} == set(product(FORMS, SHAPES))
    kinds = {"rules": 5, "units_in": 4, "font": 4, "square": 4, "distance_in": 3, "bands": 3, "page_break": 3}
    kinds |= dict.fromkeys(["power_unit", "distance_unit", "density_unit", "frequency_unit"], 2)
    kinds |= dict.fromkeys(["merged", "watermark", "footnotes", "doubled_bold"], 2)
    assert {name: len({getattr(c, name) for c in drawn}) for name in kinds} == kinds
