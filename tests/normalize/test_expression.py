import math

import pytest

from auditor.normalize.expression import expression_before
from auditor.normalize.term import Term
from auditor.normalize.units import DBI, DBM, MW
from auditor.normalize.working import formula, working_in


def values(text):
    found = expression_before(text, len(text))
    return [term.value for term in found.readings] if found else None


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("S = 25.1 × 1.58 / (4π × 20^2)", 25.1 * 1.58 / (1600 * math.pi)),
        ("((794.33) x (1.00)) / (4 π (25)^2)", 794.33 / (2500 * math.pi)),
        ("31.6 * 2 / (4 * pi * 202)", 63.2 / (1600 * math.pi)),
        ("so (1.5 mW / 5 mm) · [√2.48(GHz)]", 0.3 * math.sqrt(2.48)),
        ("sqrt(30 * 25) / 74.4", math.sqrt(750) / 74.4),
        ("3.2 dBi + 10log(2)", 3.2 + 10 * math.log10(2)),
        ("10^(-3/10)", 10**-0.3),
        ("+56.02 - 2.0", 54.02),
        ("100 × 25%", 25),
    ],
)
def test_printed_arithmetic_is_evaluated(text, value):
    assert values(text)[0] == pytest.approx(value)


def test_a_divisor_without_brackets_is_read_both_ways():
    assert values("100 / 4 x 5") == [125, 5]


@pytest.mark.parametrize("text", ["PG / 4", "P - 2.0", "20", "__import__('os')", ""])
def test_what_is_not_arithmetic_on_numbers_has_no_value(text):
    assert values(text) is None


@pytest.mark.parametrize("text", ["9^9^9^9^9", "1/0", "log(0)", "√(0-4)", "(" * 300 + "1+1" + ")" * 300])
def test_absurd_arithmetic_does_not_raise(text):
    assert all(math.isfinite(value) for value in values(text) or [])


def test_an_interval_covers_the_rounding_of_each_operand():
    term = expression_before("1.5 * 2.0", 9).readings[0]
    assert (term.low, term.high) == pytest.approx((1.45 * 1.95, 1.55 * 2.05))


def test_working_is_shown_in_the_unit_of_the_result():
    power, gain = Term(10, label="10 dBm").convert("to-base", DBM), Term(3, label="3 dBi").convert("to-base", DBI)
    assert working_in(DBM, power * gain) == "10 dBm + 3 dBi"
    assert working_in(MW, power) == "10^(10 dBm / 10)"
    assert formula(power, str) == "(10^(10/10))"
