"""Figures published by the regulators, and by others who worked them out independently."""

import pytest

from auditor.normalize.term import Term
from auditor.normalize.units import Dimension
from auditor.regulations import fcc, icnirp, ised, physics


def db(value):
    return Term(10 ** (value / 10))


@pytest.mark.parametrize(
    ("levels", "mhz", "limit"),
    [
        (fcc.LEVELS[0], 1, 100), (fcc.LEVELS[0], 10, 1.8), (fcc.LEVELS[0], 150, 0.2), (fcc.LEVELS[0], 824, 0.54933),
        (fcc.LEVELS[0], 2450, 1), (fcc.LEVELS[1], 10, 9), (fcc.LEVELS[1], 900, 3), (fcc.LEVELS[1], 5800, 5),
        (ised.LEVELS[0], 1000, 0.294), (ised.LEVELS[0], 1200, 0.333), (ised.LEVELS[1], 146, 0.78),
        (icnirp.PUBLIC_1998, 1000, 0.5), (icnirp.WORKERS_1998, 1000, 2.5), (icnirp.PUBLIC_2020, 2450, 1),
    ],
)  # fmt: skip
def test_power_density_limits(levels, mhz, limit):
    assert levels.limit(Dimension.DENSITY, Term(mhz)).value == pytest.approx(limit, rel=1e-3)


def test_a_range_takes_its_strictest_limit_even_from_inside():
    assert fcc.LEVELS[0].strictest(Dimension.DENSITY, Term(10), Term(900)).value == pytest.approx(0.2)


def test_the_table_has_nothing_below_its_first_row():
    assert fcc.LEVELS[0].limit(Dimension.DENSITY, Term(0.125)) is None


@pytest.mark.parametrize(("mhz", "row"), [(300, (39, 65, 88, 110)), (450, (22, 44, 67, 89)), (835, (9.2, 25, 44, 66))])
def test_pth_reproduces_table_1_of_fcc_19_126(mhz, row):
    assert [fcc.sar_based_threshold(Term(mhz), Term(cm)).value for cm in (0.5, 1, 1.5, 2)] == pytest.approx(
        row, abs=0.5
    )


def test_pth_holds_only_in_its_range():
    assert fcc.sar_based_threshold(Term(2450), Term(40)).value == 3060
    pth = fcc.THRESHOLDS[0]
    assert [pth.holds(*each) for each in ((6000, 40), (2450, 41), (150, 10), (6001, 10))] == [True, False, False, False]


@pytest.mark.parametrize(
    ("mhz", "row"), [(150, (39, 77, 116, 155, 194)), (2450, (10, 19, 29, 38, 48)), (5800, (6, 12, 19, 25, 31))]
)
def test_exclusion_thresholds_reproduce_appendix_a(mhz, row):
    assert [fcc.exclusion_threshold(Term(mhz), Term(n / 2)).value for n in range(1, 6)] == pytest.approx(row, abs=0.5)


@pytest.mark.parametrize(("mhz", "cm", "mw"), [(2450, 0.2, 9.58), (2450, 10, 595.8), (900, 10, 458.1), (10, 1, 474.3)])
def test_exclusion_thresholds_under_5_mm_beyond_50_mm_and_below_100_mhz(mhz, cm, mw):
    assert fcc.exclusion_threshold(Term(mhz), Term(cm)).value == pytest.approx(mw, abs=0.1)


@pytest.mark.parametrize(("mhz", "metres", "watts"), [(444, 1, 5.6832), (146, 10, 383), (2450, 0.2, 0.768)])
def test_erp_thresholds(mhz, metres, watts):
    assert fcc.erp_threshold(Term(mhz), Term(100 * metres)).value == pytest.approx(1000 * watts)


def test_canadian_exemptions():
    assert [ised.eirp_exemption(Term(f), Term(20)).value for f in (902, 2412)] == pytest.approx([1370, 2680], abs=5)
    assert ised.sar_exemption(ised.SAR_ISSUE_5)(Term(2450), Term(0.5)).value == 4
    assert ised.sar_exemption(ised.SAR_ISSUE_6)(Term(5800), Term(2)).value == 23


def test_far_field_physics():
    assert physics.power_density(db(22.37), Term(20)).value == pytest.approx(0.034334, abs=1e-6)
    assert physics.greatest_gain(db(20.37), Term(20), Term(1)).value == pytest.approx(db(16.64269855).value)
    assert physics.safe_distance(Term(50_000), Term(0.333)).value == pytest.approx(109.3, abs=0.1)
    assert physics.eirp_of_field(Term(10 ** (96.72 / 20) / 1e6), Term(300)).value == pytest.approx(1.41, abs=0.005)
    assert physics.reactive_near_field(Term(144)).value == pytest.approx(33.1, abs=0.05)
    assert physics.sar_value(Term(3), Term(0.5), Term(2480)).value == pytest.approx(0.945, abs=5e-4)


def test_directional_gain():
    assert physics.correlated_gain([db(1.41)] * 3 + [db(0.86)]).value == pytest.approx(db(7.30).value, rel=2e-3)
    assert physics.uncorrelated_gain([db(2.66), db(2.76)]).value == pytest.approx(db(2.71).value, rel=2e-3)
