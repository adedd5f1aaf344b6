import pytest

from auditor.normalize.glyphs import plain
from auditor.normalize.quantity import quantities, uses_decimal_commas
from auditor.normalize.text import Frame, Text
from auditor.normalize.units import units_in


def read(text, commas=False):
    return quantities(Text(plain(text)), commas)


@pytest.mark.parametrize(
    ("text", "base"),
    [
        ("20 dBm", 100), ("-10 dBW", 100), ("0.1 Watts", 100), ("100000 µW", 100), ("100 (mw)", 100),
        ("10 dBi", 10), ("7.85 dBd", 10), ("10 numeric", 10),
        ("5 W/m²", 0.5), ("500 uW/cm^2", 0.5), ("0.5 mW / cm2", 0.5), ("0.5 mW/sq. cm", 0.5), ("120 dBµV/m", 1),
        ("200mm", 20), ("0,2 m", 20), ("10 inches", 25.4), ("2 ft", 60.96),
        ("2.45 GHz", 2450), ("125 kHz", 0.125), ("12.5 %", 0.125),
        ("1,250.5 mW", 1250.5), ("6,5E-02 mW", 0.065), ("7.8 x 10-3 mW", 0.0078), ("7.8×10⁻³ mW", 0.0078),
        ("−3 dBm", 0.50119), ("134.9^1\tmW", 134.9),
    ],
)  # fmt: skip
def test_a_figure_comes_out_in_its_base_unit(text, base):
    (q,) = read(text)
    assert q.unit.to_base(q.number) == pytest.approx(base, rel=1e-4)


@pytest.mark.parametrize(("text", "step"), [("20", 1), ("0.0240", 1e-4), ("1.68E-03", 1e-5), ("3,5", 0.1)])
def test_the_last_printed_place_is_kept(text, step):
    assert read(text)[0].step == pytest.approx(step)


@pytest.mark.parametrize("text", ["2402-2480 MHz", "2402 MHz ~ 2480 MHz", "2402 to\n2480 MHz", "2402 MHz to 2.48 GHz"])
def test_a_range_has_two_ends(text):
    (q,) = read(text)
    assert (q.number, q.upper) == pytest.approx((2402, 2480))


def test_a_negative_figure_after_a_space_is_no_range():
    assert [q.number for q in read("0.78 -1.20")] == [0.78, -1.2]


def test_a_tolerance_stays_with_its_figure():
    (q,) = read("17 ± 1.5 dBm")
    assert (q.text, q.number, q.tolerance, q.unit.name) == ("17 ± 1.5", 17, 1.5, "dBm")


def test_a_raised_digit_joins_no_number():
    assert [q.number for q in read("18.5¹")] == [18.5]


def test_the_rest_of_the_text_decides_what_a_comma_means():
    assert uses_decimal_commas("2,5 dBi and 0,016 mW") and not uses_decimal_commas("2.5 dBi and 1,920 mW")
    assert (read("1,920")[0].number, read("1,920", commas=True)[0].number) == (1920, 1.92)


@pytest.mark.parametrize(
    ("label", "names"),
    [("Density at 20 cm (mW/cm2)", ["mW/cm2"]), ("Limit (mW / cm2 )", ["mW/cm2"]), ("Power dBm/mW", ["dBm", "mW"]),
     ("Power w/ tolerance (dBm)", ["dBm"]), ("Sub-GHz", [])],
)  # fmt: skip
def test_a_label_names_the_unit_of_its_values(label, names):
    assert [unit.name for unit in units_in(label)] == names


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_box_returns_to_user_space_whichever_way_the_page_is_turned(turn):
    frame = Frame(1, turn)
    assert frame.place(*frame.upright(10, 20, 30, 60)).box == (10, 20, 30, 60)
