from __future__ import annotations

import io
import sys
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pytest

from auditor.record import Choice, PassedOver, RunRecord
from auditor.results import Place, Report, Unchecked
from tests.output.samples import BROKEN, CLEAN, HUB, with_finding, write


def shown(reports: Sequence[Report], encoding: str = "utf-8", terminal: bool = False, **options: Any) -> str:
    class Stream(io.TextIOWrapper):
        def isatty(self) -> bool:
            return terminal

    raw = io.BytesIO()
    stream = Stream(raw, encoding, newline="\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        write(reports, **options)
    return raw.getvalue().decode(encoding)


def test_a_report_shows_its_findings_then_what_was_and_was_not_checked() -> None:
    assert shown([HUB]).splitlines() == [
        "filings/hub.pdf  (FCC ID ZZAHUB1)",
        "  error      page 2, 802.11b  [power-density]",
        "             0.11740 should be 0.01174 mW/cm²",
        "             Power density is 10 times what the row's own figures give.",
        "             Working: 25.12 mW × 2.350 / (4π × 20² cm²) = 0.01174 mW/cm²",
        "             Likely cause: decimal point moved by one place",
        "             Reference: OET Bulletin 65, eq. 3",
        "  unchecked  page 1: results table has no distance",
        "  checked    2 results recomputed: 1 agrees, 1 differs.",
        "             Rules: FCC, 47 CFR 1.1310, general population. Assumed: no duty",
        "             cycle.",
    ]


def test_a_batch_ends_with_the_worst_files_and_the_totals() -> None:
    reports = [CLEAN, BROKEN, Report("grant.pdf"), with_finding("w.pdf", severity="warning"), HUB]
    assert shown([*reports, with_finding("c.pdf", severity="critical")]).splitlines()[-7:] == [
        "Look first at",
        "  c.pdf: 1 critical",
        "  filings/hub.pdf: 1 error",
        "  w.pdf: 1 warning",
        "",
        "6 files: 3 with findings, 1 unreadable, 1 with no calculation, 1 clean.",
        "7 results recomputed. Found 1 critical, 1 error, 1 warning. 1 item not checked.",
    ]


def test_a_result_without_inputs_is_not_counted_as_recomputed() -> None:
    bare = replace(HUB.calculations[0], recomputed=None, agrees=None)
    assert "1 of 2 results recomputed: 1 agrees." in shown([replace(CLEAN, calculations=(*CLEAN.calculations, bare))])


def test_a_text_file_is_cited_by_line() -> None:
    assert "line 14, 802.11b" in shown([with_finding(place=Place(1, line=14))])


@pytest.mark.parametrize(
    ("encoding", "working"), [("cp1252", "× 2.350 / (4pi × 20² cm²)"), ("ascii", "x 2.350 / (4pi x 20^2 cm^2)")]
)
def test_a_narrow_encoding_gets_the_nearest_spelling(encoding: str, working: str) -> None:
    text = shown([replace(HUB, file="报.pdf")], encoding)
    assert working in text
    assert text.startswith("\\u62a5.pdf")


def test_control_characters_are_spelled_out() -> None:
    text = shown([with_finding("a\x1b[2J\udcff\n.pdf", label="\x9b1m\u202e", message="x\r\x07")])
    assert text.startswith("a\\x1b[2J\\xff\\x0a.pdf")
    assert all(line.isprintable() for line in text.split("\n"))


@pytest.mark.skipif(sys.platform == "win32", reason="colour needs a real console")
def test_colour_only_on_a_terminal_and_never_under_no_color(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "\x1b[1;31merror\x1b[0m" in shown([HUB], terminal=True)
    assert "\x1b" not in shown([HUB])
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in shown([HUB], terminal=True)


def test_lines_wrap_to_the_terminal(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("COLUMNS", "50")
    monkeypatch.setenv("NO_COLOR", "1")
    text = shown([HUB], terminal=True)
    assert max(map(len, text.splitlines())) < 50
    assert text.split() == shown([HUB]).split()


@pytest.mark.parametrize(("terminal", "width"), [(True, 49), (False, 79)])
def test_every_part_wraps_at_words(terminal: bool, width: int, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("COLUMNS", "50")
    monkeypatch.setenv("NO_COLOR", "1")
    named = with_finding("f" * 40 + ".pdf", message="well-known " * 30)
    record = RunRecord((Choice("select", ",".join(["power-density"] * 9), "some effect " * 9),))
    text = shown([named] * 6 + [CLEAN, BROKEN, Report("grant.pdf")], terminal=terminal, partial=True, record=record)
    assert width - 14 < max(map(len, text.splitlines())) <= width
    assert (text.count("well-known"), text.count("power-density,"), text.count(named.file)) == (180, 8, 11)


def test_lines_are_measured_as_they_are_shown() -> None:
    spelled = shown([with_finding(message="§ λ " * 40)], "ascii")
    assert (max(map(len, spelled.splitlines())) <= 79, spelled.count("lambda")) == (True, 40)
    wide = shown([with_finding(message="天线 " * 40)])
    assert max(line.count("天线") for line in wide.splitlines()) == 13


def test_only_the_first_files_passed_over_are_named() -> None:
    record = RunRecord(passed_over=PassedOver(2000, tuple(f"{n}\x1b.jpg" for n in range(9)), ((".jpg", 2000),)))
    assert shown([CLEAN], record=record).splitlines()[-7:] == [
        "Files of other kinds passed over: 2,000 (.jpg)",
        *(f"  {n}\\x1b.jpg" for n in range(5)),
        "  and 1,995 more",
    ]


def test_a_partial_run_says_so() -> None:
    assert shown([HUB], partial=True).split("\n\n")[-1].startswith("Partial run")


def test_many_unchecked_rows_of_a_page_are_counted() -> None:
    report = replace(CLEAN, unchecked=tuple(Unchecked(2, "no power", f"row {n}") for n in range(9)))
    lines = [line.split(maxsplit=1)[1] for line in shown([report]).splitlines() if "unchecked" in line]
    assert lines == [*(f"page 2, row {n}: no power" for n in range(3)), "page 2: and 6 more on this page"]


def test_a_result_that_differs_is_not_shown_as_clean_when_its_finding_is_left_out() -> None:
    assert "clean" not in shown([replace(HUB, findings=(), unchecked=())])


def test_pages_that_are_unread_for_one_reason_share_a_line() -> None:
    items = [*(Unchecked(page, "it is a picture") for page in (1, 2, 3, 5)), Unchecked(6, "it is damaged")]
    assert shown([Report("a.pdf", unchecked=tuple(items))]).splitlines()[1:3] == [
        "  unchecked  pages 1-3, 5: it is a picture",
        "  unchecked  page 6: it is damaged",
    ]
