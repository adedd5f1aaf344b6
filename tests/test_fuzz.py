import random

import pytest

from tests.fuzz import TARGETS


@pytest.mark.parametrize(("target", "cases"), [("numbers", 500), ("expressions", 500), ("texts", 300), ("pdfs", 40)])
def test_damaged_input_gives_a_result(target, cases):
    outcomes = {TARGETS[target](random.Random(seed)) for seed in range(cases)}
    assert len(outcomes) > 1, "the damage should lead to more than one kind of result"
