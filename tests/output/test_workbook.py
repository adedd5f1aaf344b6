from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas
import pytest
from openpyxl import Workbook, load_workbook

from auditor.output import sheets
from auditor.results import Calculation, Input, Report
from tests.output.samples import BROKEN, CLEAN, HOSTILE_NAME, HUB, with_finding, write


def workbook(folder: Path, reports: list[Report], partial: bool = False) -> Workbook:
    assert write(reports, files=[folder / "a.xlsx"], partial=partial) == []
    return load_workbook(folder / "a.xlsx")


def rows(sheet: Any) -> list[dict[str, Any]]:
    header, *body = sheet.rows
    return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in body]


def test_four_sheets_with_frozen_headers_and_filters_worst_first(tmp_path: Path) -> None:
    book = workbook(tmp_path, [CLEAN, BROKEN, HUB])
    assert book.sheetnames == ["Summary", "Findings", "Calculations", "Record"]
    assert [(sheet.freeze_panes, sheet.auto_filter.ref) for sheet in book] == [("B2", s.dimensions) for s in book]
    assert [row["Status"].value for row in rows(book["Summary"])] == ["findings", "unreadable", "clean"]


def test_figures_are_numbers_shown_as_printed(tmp_path: Path) -> None:
    reports = [with_finding(), with_finding(stated="-3.20", expected="17±1")]
    first, second = rows(workbook(tmp_path, reports)["Findings"])
    assert (first["Stated"].value, first["Stated"].number_format) == (0.1174, "0.00000")
    assert (first["Expected"].value, second["Stated"].value, second["Expected"].value) == (0.01174, -3.2, "17±1")


def test_the_recomputed_column_is_a_formula_over_the_inputs_in_its_row(tmp_path: Path) -> None:
    row = rows(workbook(tmp_path, [HUB], partial=True)["Calculations"])[2]
    power, gain, distance = (row[f"Value {n}"] for n in (1, 2, 3))
    assert (power.value, gain.value, distance.value) == (100, 2, 20)
    assert row["Recomputed"].value == f"={power.coordinate}*{gain.coordinate}/(4*PI()*{distance.coordinate}^2)"
    assert (row["Input 1"].value, row["As audited"].value) == ("power (mW, row)", 0.039789)


def test_a_program_that_does_not_compute_sees_the_recomputed_values(tmp_path: Path) -> None:
    assert [row["Recomputed"].data_type for row in rows(workbook(tmp_path, [HUB])["Calculations"])] == ["f", "f"]
    assert pandas.read_excel(tmp_path / "a.xlsx", "Calculations")["Recomputed"].tolist() == [0.011744, 0.039789]


def test_a_formula_without_a_value_does_not_show_zero(tmp_path: Path) -> None:
    workbook(tmp_path, [replace(CLEAN, calculations=(replace(CLEAN.calculations[0], recomputed=None),))])
    assert pandas.read_excel(tmp_path / "a.xlsx", "Calculations")["Recomputed"].isna().all()


@pytest.mark.parametrize("text", ["<r></is></c><c><f>1+1</f></r>", "{=1+1}", "mailto:lab", "9" * 400])
def test_text_that_the_library_could_act_on_stays_text(text: str, tmp_path: Path) -> None:
    (row,) = rows(workbook(tmp_path, [with_finding(stated=text)])["Findings"])
    assert (row["Stated"].value.strip(), row["Stated"].data_type, row["Stated"].hyperlink) == (text, "s", None)


def test_a_long_sum_gets_a_cell_for_every_term(tmp_path: Path) -> None:
    terms = tuple(Input("ratio", "0.01", "", 0.01, "row") for _ in range(30))
    total = Calculation(1, "all", "sum", "0.3", "", 0.3, inputs=terms, formula="+".join(f"{{{n}}}" for n in range(30)))
    short, long = rows(workbook(tmp_path, [CLEAN, Report("sum.pdf", calculations=(total,))])["Calculations"])
    assert long["Recomputed"].value == "=" + "+".join(long[f"Value {n}"].coordinate for n in range(1, 31))
    assert short["Regime"].value == "FCC"


@pytest.mark.parametrize("formula", ["", "{7}*2"])
def test_without_a_usable_formula_the_value_stands(formula: str, tmp_path: Path) -> None:
    report = replace(CLEAN, calculations=(replace(CLEAN.calculations[0], formula=formula),))
    assert rows(workbook(tmp_path, [report])["Calculations"])[0]["Recomputed"].value == 0.039789


def test_a_row_is_tall_enough_for_its_message(tmp_path: Path) -> None:
    sheet = workbook(tmp_path, [with_finding(message="word " * 40)])["Findings"]
    assert sheet.row_dimensions[2].height >= 4 * 15


def test_text_stays_text(tmp_path: Path) -> None:
    book = workbook(tmp_path, [with_finding(HOSTILE_NAME, label="#N/A", message="a\x00\udcff\uffff", stated="=A1")])
    assert [(sheet["A2"].value, sheet["A2"].data_type) for sheet in book.worksheets[:3]] == [(HOSTILE_NAME, "s")] * 3
    (row,) = rows(book["Findings"])
    assert (row["Label"].data_type, row["Stated"].data_type) == ("s", "s")
    assert row["Message"].value == "a\\x00\\xff\\uffff"


def test_a_partial_run_heads_every_sheet(tmp_path: Path) -> None:
    assert [sheet["A2"].value for sheet in workbook(tmp_path, [HUB], partial=True)] == ["(partial run)"] * 4


def test_rows_beyond_the_limit_continue_on_another_sheet(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(sheets, "MAX_ROWS", 4)
    (row,) = rows(workbook(tmp_path, [with_finding(), with_finding()])["Calculations 2"])
    assert row["Recomputed"].value.startswith(f"={row['Value 1'].coordinate}*")
