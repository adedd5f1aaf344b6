"""The CSV files and the DataFrames."""

from __future__ import annotations

import csv
import io
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from auditor import RunRecord, __version__
from auditor.output.frames import calculations_frame, findings_frame, summary_frame
from auditor.results import Report
from tests.output.samples import BROKEN, CLEAN, HOSTILE_NAME, HUB, with_finding, write

Rows = list[dict[str, str]]
PLAIN = RunRecord()


def tables(folder: Path, reports: list[Report], partial: bool = False) -> list[Rows]:
    """Findings, calculations and summary, read back."""
    paths = [folder / name for name in ("f.csv", "c.csv", "s.csv")]
    write(reports, files=paths[:1], calculations=paths[1], summary=paths[2], partial=partial)
    assert all(path.read_bytes().startswith(b"\xef\xbb\xbffile,") for path in paths)
    return [list(csv.DictReader(io.StringIO(path.read_bytes().decode("utf-8-sig")))) for path in paths]


def test_the_discrepancy_csv_misses_nothing(tmp_path: Path) -> None:
    finding, unchecked, unreadable = tables(tmp_path, [HUB, CLEAN, BROKEN])[0]
    assert finding == {
        "file": "filings/hub.pdf",
        "fcc_id": "ZZAHUB1",
        "page": "2",
        "label": "802.11b",
        "rule": "power-density",
        "severity": "error",
        "stated": "0.11740",
        "expected": "0.01174",
        "unit": "mW/cm2",
        "difference_percent": "900",
        "message": "Power density is 10 times what the row's own figures give.",
        "working": "25.12 mW × 2.350 / (4π × 20² cm²) = 0.01174 mW/cm²",
        "cause": "decimal point moved by one place",
        "reference": "OET Bulletin 65, eq. 3",
        "regime": "FCC",
        "edition": "47 CFR 1.1310",
        "exposure": "general",
        "assumed": "no duty cycle",
        "left_out": "0",
        "sha256": "",
        "version": __version__,
        "options": "",
        "where": "page 2",
        "dismissed": "0",
        **dict.fromkeys(("supplied_by_reviewer", "decision", "reason", "dismissed_severity"), ""),
    }
    assert [unchecked[key] for key in ("rule", "page", "message")] == ["unchecked", "1", HUB.unchecked[0].reason]
    assert [unreadable[key] for key in ("file", "rule", "message")] == ["broken.pdf", "unreadable", "the file is empty"]


def test_a_finding_takes_the_regime_of_its_own_row(tmp_path: Path) -> None:
    first, second = HUB.calculations
    mixed = replace(HUB, calculations=(replace(first, regime="ISED"), second))
    findings, _, summary = tables(tmp_path, [mixed])
    assert (findings[0]["regime"], summary[0]["regime"]) == ("ISED", "ISED; FCC")


def test_calculations_and_summary(tmp_path: Path) -> None:
    _, calculations, summary = tables(tmp_path, [HUB, BROKEN])
    assert [(row["stated"], row["recomputed"], row["agrees"]) for row in calculations] == [
        ("0.11740", "0.011744", "FALSE"),
        ("0.0398", "0.039789", "TRUE"),
    ]
    assert calculations[0]["inputs"] == "power 25.12 mW (row); gain 2.350 (row); distance 20 cm (row)"
    keys = ("status", "results", "errors", "unchecked", "highest_share_of_limit", "message")
    assert [[row[key] for key in keys] for row in summary] == [
        ["findings", "2", "1", "1", "0.039789", ""],
        ["unreadable", "0", "0", "0", "", "the file is empty"],
    ]


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        (HOSTILE_NAME, "'=1+1<blink>.pdf"),
        ("+A1", "'+A1"),
        ("-1+1", "'-1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        ("  =A1", "'  =A1"),
        ("\t=A1", "\\x09=A1"),
        ("a;=A1", "a;'=A1"),
        ('a,"b"\n\udcff', 'a,"b"\\x0a\\xff'),
        ("-3.20", "-3.20"),
        ("-1.5E-03", "-1.5E-03"),
    ],
)
def test_no_cell_is_a_formula_and_negative_numbers_stay_numbers(text: str, cell: str, tmp_path: Path) -> None:
    (row,) = tables(tmp_path, [with_finding(text, stated=text, difference_percent=-12.5)])[0]
    assert (row["file"], row["stated"], row["difference_percent"]) == (cell, cell, "-12.5")


def test_a_partial_run_ends_each_table_with_a_row_that_says_so(tmp_path: Path) -> None:
    assert [rows[-1]["file"] for rows in tables(tmp_path, [HUB], partial=True)] == ["(partial run)"] * 3


def test_standard_output_is_utf8_with_a_mark_only_when_it_is_a_file(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    pipe = io.BytesIO()
    with io.TextIOWrapper(pipe, "cp1252", newline="\r\n") as piped, (tmp_path / "a").open("w") as redirected:
        for stream in (piped, redirected):
            monkeypatch.setattr(sys, "stdout", stream)
            write([HUB], stdout_format="csv")
        assert "4π".encode() in pipe.getvalue()
        assert b"\r\r" not in pipe.getvalue()
        assert (tmp_path / "a").read_bytes() == b"\xef\xbb\xbf" + pipe.getvalue()


def test_frames_have_the_columns_of_the_csv_files_even_when_empty(tmp_path: Path) -> None:
    for rows, frame in zip(tables(tmp_path, [HUB]), (findings_frame, calculations_frame, summary_frame), strict=True):
        assert list(frame([HUB], PLAIN).columns) == list(frame([], PLAIN).columns) == list(rows[0])
        assert frame([HUB], PLAIN).dtypes.equals(frame([], PLAIN).dtypes)
        assert len(frame(iter([HUB]), PLAIN)) == len(rows)


def test_frames_hold_real_numbers_and_unguarded_text() -> None:
    findings = findings_frame([with_finding(HOSTILE_NAME), BROKEN], PLAIN)
    assert findings["file"].tolist() == [HOSTILE_NAME, "broken.pdf"]
    assert (findings["stated"][0], findings["page"].dtype.name, findings["page"].count()) == ("0.11740", "Int64", 1)
    calculations = calculations_frame([HUB], PLAIN)
    assert calculations["recomputed"].sum() == pytest.approx(0.051533)
    assert calculations[~calculations["agrees"]]["label"].tolist() == ["802.11b"]
