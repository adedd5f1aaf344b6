"""A consistent row is never flagged, and a row with one figure moved beyond its rounding always is."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.reports import FCC, audit, density, table

SEEDED = settings(derandomize=True, max_examples=150, deadline=None, database=None)


@st.composite
def rows(draw, places, digits):
    """Headers and cells, as a spreadsheet that carries hidden digits would print them."""
    dbm, dbi = draw(st.floats(-5, 24)), draw(st.floats(-4, 8))
    cm = draw(st.sampled_from([20, 25, 30, 100]))
    pi = draw(st.sampled_from([math.pi, 3.14, 377 / 120]))
    milliwatts, gain = 10 ** (dbm / 10), 10 ** (dbi / 10)
    watts, metres, si = draw(st.booleans()), draw(st.booleans()), draw(st.booleans())

    def significant(value):
        step = 10 ** min(math.floor(math.log10(value)) - draw(digits) + 1, -1)
        count = (
            draw(st.sampled_from([round, math.floor, math.ceil]))(value / step)
            if value is result
            else round(value / step)
        )
        return f"{count * step:.{-round(math.log10(step))}f}"

    result = density(milliwatts, gain, cm) * math.pi / pi * (10 if si else 1)
    return {
        "Power (dBm)": f"{dbm:.{draw(places)}f}",
        f"Power ({'W' if watts else 'mW'})": significant(milliwatts / (1000 if watts else 1)),
        "Gain (dBi)": f"{dbi:.{draw(places)}f}",
        "Gain (numeric)": significant(gain),
        f"Distance ({'m' if metres else 'cm'})": f"{cm / 100:g}" if metres else str(cm),
        f"Power density ({'W/m2' if si else 'mW/cm2'})": significant(result),
    }


def audited(row):
    return audit(FCC + table("|".join(row), "|".join(row.values())))


@SEEDED
@given(rows(st.integers(1, 3), st.integers(2, 5)))
def test_a_consistent_row_is_never_flagged(row):
    report = audited(row)
    assert (report.status, report.findings) == ("clean", ())


@SEEDED
@given(rows(st.integers(2, 3), st.integers(4, 5)), st.integers(0, 5), st.sampled_from([0.1, 0.55, 0.97, 1.03, 2, 10]))
def test_a_row_with_one_figure_moved_is_always_flagged(row, column, factor):
    header, cell = list(row.items())[column]
    moved = float(cell) + 10 * math.log10(factor) if "dB" in header else float(cell) * factor
    row[header] = f"{moved:.{len(cell.partition('.')[2]) + 3 * ('Distance' in header) + (factor < 0.2)}f}"
    assert audited(row).status in (("findings", "incomplete") if "Distance" in header else ("findings",))
