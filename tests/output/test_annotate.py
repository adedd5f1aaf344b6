from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import pdfplumber
import pypdfium2
import pytest
from pypdf import PdfReader, PdfWriter

from auditor.output import Outputs
from auditor.output.folder import safe_stem
from tests.output.samples import HUB, locked, pdf, place, turned, with_finding, write


def marks(path: Path, subtype: str, page: int = 2, password: str | None = None) -> list[Any]:
    found: list[Any] = PdfReader(path, password=password).pages[page - 1].annotations or []
    return [mark.get_object() for mark in found if mark.get_object()["/Subtype"] == subtype]


def test_the_figure_is_highlighted_and_its_inputs_underlined(tmp_path: Path) -> None:
    assert write([HUB], annotate=tmp_path) == []
    (copy,) = tmp_path.iterdir()
    assert copy.name == "hub.annotated.pdf"
    (highlight,) = marks(copy, "/Highlight")
    assert list(highlight["/Rect"]) == pytest.approx(place(1, 4).box)
    assert "0.11740 should be 0.01174 mW/cm²" in highlight["/Contents"]
    assert "4π" in highlight["/Contents"]
    assert [mark["/Rect"][0] for mark in marks(copy, "/Underline")] == [154, 232, 310]
    assert [note["/Contents"] for note in marks(copy, "/Text", 1)] == ["Not checked: results table has no distance"]


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_viewer_paints_the_highlight_on_turned_text(turn: int, tmp_path: Path) -> None:
    source, report = turned(turn, rotate=turn)
    write([report], source=source, annotate=tmp_path)
    copy = PdfWriter(clone_from=tmp_path / "hub.annotated.pdf")
    copy.remove_annotations(["/Square", "/Stamp"])
    copy.write(tmp_path / "highlight.pdf")
    document = pypdfium2.PdfDocument(tmp_path / "highlight.pdf")
    saturation = document[1].render().to_pil().convert("HSV").getchannel("S")
    document.close()
    # The figure spans 388 to 424 across and 578 to 588 up, and the page is cropped to 30 across and 780 up.
    assert saturation.point(lambda level: 255 * (level > 60)).getbbox() == pytest.approx((358, 192, 394, 202), abs=2)


def test_the_corners_follow_text_that_runs_up_the_page(tmp_path: Path) -> None:
    write([with_finding(place=replace(place(1, 4), box=(10, 20, 30, 80), turn=90))], annotate=tmp_path)
    (highlight,) = marks(tmp_path / "hub.annotated.pdf", "/Highlight")
    assert highlight["/QuadPoints"] == [10, 20, 10, 80, 30, 20, 30, 80]


def test_a_finding_with_no_place_becomes_a_note(tmp_path: Path) -> None:
    write([with_finding(place=None)], annotate=tmp_path)
    (note,) = marks(tmp_path / "hub.annotated.pdf", "/Text")
    assert "10 times" in note["/Contents"]


def test_nothing_is_overwritten_and_a_repeated_run_adds_nothing(tmp_path: Path) -> None:
    original = tmp_path / "hub.annotated.pdf"
    original.write_bytes(b"an original")
    for _ in range(2):
        write([with_finding("a/hub.pdf"), with_finding("b.zip/hub.pdf")], annotate=tmp_path)
        assert {path.stem for path in tmp_path.iterdir()} == {f"hub.annotated{n}" for n in ("", " (2)", " (3)")}
    assert original.read_bytes() == b"an original"


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("=1+1<blink>.pdf", "=1+1_blink_"),
        ("a.zip/../../b.pdf", "b"),
        ("C:\\filings\\NUL.PDF", "_NUL"),
        ("a\x1b\udcff.pdf", "a__"),
        ("...pdf", "report"),
        ("报" * 80 + ".pdf", "报" * 40),
    ],
)
def test_names_are_fit_for_any_file_system(name: str, stem: str) -> None:
    assert safe_stem(name) == stem


@pytest.mark.parametrize("user_password", ["secret", ""])
def test_a_copy_needs_the_password_only_if_the_original_did(user_password: str, tmp_path: Path) -> None:
    assert write([HUB], source=locked(user_password), annotate=tmp_path, password="secret") == []
    copy = tmp_path / "hub.annotated.pdf"
    assert PdfReader(copy).is_encrypted == bool(user_password)
    assert "0.01174" in marks(copy, "/Highlight", password=user_password or None)[0]["/Contents"]


def test_a_pdf_cut_short_is_still_annotated(tmp_path: Path) -> None:
    assert write([HUB], source=pdf().partition(b"startxref")[0], annotate=tmp_path) == []
    assert len(marks(tmp_path / "hub.annotated.pdf", "/Highlight")) == 1


def test_a_source_that_fails_costs_only_its_own_copy(tmp_path: Path) -> None:
    def gone() -> NoReturn:
        raise FileNotFoundError(2, "No such file")

    outputs = Outputs(stdout_format="text", annotate=tmp_path)
    outputs.add(with_finding("gone.pdf"), gone)
    outputs.add(with_finding("junk.pdf"), lambda: b"%PDF-1.4 junk")
    outputs.add(with_finding("text.txt"), lambda: b"text")
    outputs.add(HUB, pdf)
    assert outputs.close() == [
        "No annotated copy of gone.pdf: No such file.",
        "No annotated copy of junk.pdf: the PDF is too damaged to be copied.",
    ]
    assert [path.name for path in tmp_path.iterdir()] == ["hub.annotated.pdf"]


def test_a_partial_run_leaves_a_note_until_a_whole_one(tmp_path: Path) -> None:
    write([], annotate=tmp_path, partial=True)
    assert [path.read_text()[:11] for path in tmp_path.iterdir()] == ["Partial run"]
    write([], annotate=tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_comment_with_only_latin_signs_reads_the_same_in_another_library(tmp_path: Path) -> None:
    write([with_finding(message="The rule has 180/f².", working="", cause="")], annotate=tmp_path)
    with pdfplumber.open(tmp_path / "hub.annotated.pdf") as document:
        assert any("The rule has 180/f²." in (mark["contents"] or "") for mark in document.pages[1].annots)
