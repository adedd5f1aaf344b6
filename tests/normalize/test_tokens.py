import pytest

from auditor.normalize.glyphs import plain
from auditor.normalize.numbers import Commas, commas_of_table, commas_of_text
from auditor.normalize.text import Frame, Text
from auditor.normalize.tokens import Bound, Date, Identifier, Number, PlusMinus, Range, figures, tokens
from auditor.normalize.units import units_in


def read(text, commas=Commas.THOUSANDS):
    return figures(Text(plain(text)), commas)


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
    assert q.unit.to_base(q.low) == pytest.approx(base, rel=1e-4)


@pytest.mark.parametrize(("text", "step"), [("20", 1), ("0.0240", 1e-4), ("1.68E-03", 1e-5), ("3,5", 0.1)])
def test_the_last_printed_place_is_kept(text, step):
    assert read(text)[0].step == pytest.approx(step)


@pytest.mark.parametrize("text", ["2402-2480 MHz", "2402 MHz ~ 2480 MHz", "2402 to\n2480 MHz", "2402 MHz to 2.48 GHz"])
def test_a_range_has_two_ends(text):
    (q,) = read(text)
    assert (q.low, q.high) == pytest.approx((2402, 2480))


def test_a_negative_figure_after_a_space_is_no_range():
    assert [q.low for q in read("0.78 -1.20")] == [0.78, -1.2]


def test_a_tolerance_stays_with_its_figure():
    (q,) = read("17 ± 1.5 dBm")
    assert (q.text, q.low, q.tolerance, q.unit.name) == ("17 ± 1.5", 17, 1.5, "dBm")


def test_a_raised_digit_joins_no_number():
    assert [q.low for q in read("18.5¹")] == [18.5]


def test_the_rest_of_the_text_decides_what_a_comma_means():
    assert commas_of_text("2,5 dBi and 0,016 mW") is Commas.DECIMAL
    assert commas_of_text("2.5 dBi and 1,920 mW") is Commas.THOUSANDS
    assert (read("1,920")[0].low, read("1,920", Commas.DECIMAL)[0].low) == (1920, 1.92)


@pytest.mark.parametrize(
    ("cells", "commas"),
    [(["1,000", "0,25"], Commas.DECIMAL), (["1,000", "0.25"], Commas.THOUSANDS), (["0,5", "0.25"], Commas.MIXED)],
)
def test_a_table_s_own_figures_outrank_the_text_around_it(cells, commas):
    assert commas_of_table(cells, Commas.DECIMAL) is commas_of_table(cells, Commas.THOUSANDS) is commas


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("11-18-2020", Date), ("2020-11-18", Date), ("Nov. 18", Date), ("18 November", Date),
        ("4.3.1", Identifier), ("802.11", Identifier), ("§1.1310", None), ("under 2.1091", Identifier),
        ("Table 4", Identifier), ("RSS-102", Identifier), ("5G", Identifier), ("Band 12", Identifier),
        ("Table 4 mW", Number), ("S = 2.1091", Number), ("16~18", Range), ("-2dBm to -1dBm", Range),
        ("17±1", PlusMinus), ("< 5", Bound),
    ],
)  # fmt: skip
def test_a_token_is_typed_before_it_can_have_a_role(text, kind):
    assert [type(token) for token in tokens(Text(text), prose=True)] == ([kind] if kind else [])


def test_the_number_of_a_rule_is_a_figure_in_a_cell():
    assert read("2.1091")[0].low == 2.1091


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
