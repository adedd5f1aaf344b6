"""Several reports in one file, and whose FCC ID is whose."""

import pytest

from auditor import Audit
from auditor.read.identity import fcc_id_in
from auditor.results import Part
from tests.reports import FCC, audit, confirmed, faults, table

HEAD = "Mode|Frequency (MHz)|Power (mW)|Distance (cm)|S (mW/cm2)|Limit (mW/cm2)"
FIRST = FCC + "Antenna gain: 6 dBi\n" + table(HEAD, "A|2412|100.0|20|0.0792|1.0")
SECOND = "47 CFR 1.1310, occupational.\nAntenna gain: 0 dBi\n" + table(HEAD, "B|2412|100.0|20|0.0199|5.0")


@pytest.mark.parametrize(
    ("one", "other"),
    [("FCC ID: ZZA1", "FCC ID: ZZB2"), ("Report No. 24-1", "Report No. 24-7"), ("Page 1 of 1", "Page 1 of 1")],
)
def test_each_report_keeps_its_gain_and_its_class(one, other):
    report = audit(f"{one}\n{FIRST}\f{other}\n{SECOND}")
    assert (report.status, confirmed(report), len(report.parts)) == ("clean", ["0.0792", "0.0199"], 2)
    assert [each.exposure for each in report.calculations] == ["general", "occupational"]


def test_one_report_s_class_does_not_excuse_another_s_limit():
    report = audit(f"FCC ID: ZZA1\n{FIRST.replace('1.0', '5.0')}\fFCC ID: ZZB2\n{SECOND}")
    assert faults(report) == [("limit", "error", "5.0")]
    assert report.parts == (Part(1, 1, "ZZA1"), Part(2, 2, "ZZB2"))
    assert (report.fcc_id, report.fcc_id_on(2)) == ("ZZA1", "ZZB2")


def test_a_cover_that_is_numbered_by_itself_still_gives_the_gain():
    cover = f"Page 1 of 1\n{FCC}Antenna gain: 6 dBi\n"
    report = audit(cover + "\fPage 1 of 1\n" + table(HEAD, "A|2412|100.0|20|0.0792|1.0"))
    assert (confirmed(report), report.parts) == (["0.0792"], ())


@pytest.mark.parametrize(
    ("text", "own"),
    [
        ("Contains FCC ID: ZZMOD1\nFCC ID: ZZHOST", "ZZHOST"),
        ("Contains transmitter module FCC ID: ZZMOD1, FCC ID: ZZMOD2", None),
        ("Wi-Fi module, FCC ID: ZZMOD1.\nProduct FCC ID: ZZHOST", "ZZHOST"),
        ("Wi-Fi module, FCC ID: ZZMOD1", "ZZMOD1"),
        ("FCC IDENTIFIER: ZZHOST", "ZZHOST"),
        ("FCC IDENTIFIER:\nName of Grantee:", None),
    ],
)
def test_the_fcc_id_is_the_product_s_own(text, own):
    assert fcc_id_in(text) == own


def test_each_row_of_a_table_has_its_own_report_s_fcc_id():
    audited = Audit((audit(f"FCC ID: ZZA1\n{FIRST}\fFCC ID: ZZB2\n{SECOND}"),))
    assert list(audited.calculations["fcc_id"]) == ["ZZA1", "ZZB2"]
    assert list(audited.summary["fcc_id"]) == ["ZZA1; ZZB2"]
