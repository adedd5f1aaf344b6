import random

import pytest

from tests.fuzz import TARGETS

CASES = {"numbers": 500, "expressions": 500, "texts": 300, "pdfs": 40, "drafts": 100}


@pytest.mark.parametrize(("target", "cases"), CASES.items())
def test_damaged_input_gives_a_result(target, cases):
    outcomes = {TARGETS[target](random.Random(seed)) for seed in range(cases)}
    assert len(outcomes) > 1, "the damage should lead to more than one kind of result"
