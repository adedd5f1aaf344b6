"""The HTML page in a real browser. Needs the playwright package, and chromium or Chrome on PATH."""

from __future__ import annotations

import io
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest
from pypdf import PdfReader

from tests.output.samples import BROKEN, CLEAN, HOSTILE_NAME, HUB, TICKED, WORKING, with_finding, write

playwright = pytest.importorskip("playwright.sync_api")

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
REPORTS = [
    CLEAN,
    BROKEN,
    HUB,
    with_finding("typo.pdf", severity="warning", rule="formula", message="The formula has 377."),
    with_finding(HOSTILE_NAME, severity="critical", rule="verdict"),
]
RANKED = [HOSTILE_NAME, "filings/hub.pdf", "typo.pdf", "broken.pdf", "clean.pdf"]


@pytest.fixture(scope="module")
def browser() -> Iterator[Any]:
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "chrome"))), None)
    if program is None:
        pytest.skip("chromium is not on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(browser: Any, tmp_path: Path) -> Iterator[Any]:
    """Fails its test on any script error, breach of the content policy, or request beyond the file."""
    write(REPORTS, files=[tmp_path / "a.html"])
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"], offline=True)
    page = context.new_page()
    trouble: list[object] = []
    requests: list[str] = []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "a.html").as_uri())
    yield page
    context.close()
    assert trouble == []
    assert [url for url in requests if not url.startswith("data:")] == [(tmp_path / "a.html").as_uri()]


def listed(page: Any) -> list[str]:
    return list(page.locator("h2:visible").all_inner_texts())


def test_filters_and_search_narrow_the_overview(page: Any) -> None:
    assert listed(page) == RANKED
    page.get_by_role("checkbox", name="Warning").check()
    page.get_by_role("checkbox", name="Unreadable").check()
    assert listed(page) == ["typo.pdf", "broken.pdf"]
    assert page.get_by_role("status").inner_text() == "Filtered: 2 of 5 files"
    page.get_by_role("checkbox", name="Warning").uncheck()
    page.get_by_role("checkbox", name="Unreadable").uncheck()
    page.get_by_label("Rule").select_option("verdict")
    assert listed(page) == [HOSTILE_NAME]
    page.get_by_label("Rule").select_option("")
    page.get_by_role("searchbox").fill("zzahub1 377")
    assert listed(page) == ["typo.pdf"]


def test_the_keyboard_alone_finds_opens_and_copies_a_report(page: Any) -> None:
    page.keyboard.press("Tab")
    page.keyboard.type("hub.pdf")
    for _ in range(9):  # the rule, six checkboxes, "Expand all", then the one report that is left
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    playwright.expect(page.get_by_role("img", name="Part of page 2, with 0.11740 boxed")).to_be_visible()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    playwright.expect(page.get_by_role("button", name="Copied")).to_be_visible()
    letter = page.evaluate("navigator.clipboard.readText()").splitlines()
    assert "report hub.pdf (FCC ID ZZAHUB1)" in letter[2]
    assert letter[4:7] == [
        "1. Page 2, 802.11b",
        "   Power density is 10 times what the row's own figures give.",
        "   The report states 0.11740 mW/cm²; we would expect 0.01174 mW/cm².",
    ]


def test_without_a_clipboard_the_letter_is_offered_for_copying(page: Any) -> None:
    page.evaluate("() => { navigator.clipboard.writeText = () => Promise.reject() }")
    page.get_by_role("button", name="Expand all").click()
    page.get_by_role("button", name="Copy findings").first.click()
    playwright.expect(page.locator("textarea:visible")).to_be_focused()
    assert HOSTILE_NAME in page.locator("textarea:visible").input_value()


def test_printing_includes_closed_reports_and_no_controls(page: Any) -> None:
    text = " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages).split())
    assert text.count("0.11740 should be 0.01174") == 2
    assert "Copy" not in text
    assert page.locator("details[open]").count() == 0


def test_a_narrow_window_does_not_scroll_sideways(page: Any) -> None:
    page.set_viewport_size({"width": 420, "height": 800})
    page.get_by_role("button", name="Expand all").click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 420


@pytest.fixture
def marked(browser: Any, tmp_path: Path, request: pytest.FixtureRequest) -> Iterator[Any]:
    """A page with one marked report. The parameter says whether script runs."""
    write([TICKED], files=[tmp_path / "a.html"])
    context = browser.new_context(offline=True, java_script_enabled=getattr(request, "param", True))
    page = context.new_page()
    trouble: list[object] = []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(error))
    page.goto((tmp_path / "a.html").as_uri())
    yield page
    context.close()
    assert trouble == []


def named(page: Any, selector: str) -> list[str]:
    return [mark.get_attribute("aria-label") for mark in page.locator(f".pages {selector}").all()]


def test_a_click_shows_the_working_and_lights_the_inputs(marked: Any) -> None:
    playwright.expect(marked.get_by_text(WORKING)).to_be_hidden()
    marked.get_by_role("link", name="Confirmed: power density 0.0398").click()
    playwright.expect(marked.get_by_text(WORKING)).to_be_in_viewport()
    assert named(marked, ".lit") == ["Input: power 100.0", "Input: gain 2.000", "Input: distance 20"]
    marked.get_by_role("link", name="gain 2.000 (row)").click()
    assert (named(marked, ".chosen"), named(marked, ".lit")) == (["Input: gain 2.000"], [])


def test_the_keyboard_moves_between_figures_as_they_lie(marked: Any) -> None:
    marked.get_by_role("button", name="Copy findings").focus()
    for key in ("Tab", "ArrowRight", "ArrowRight", "ArrowRight"):
        marked.keyboard.press(key)
    assert named(marked, ".chosen") == ["Wrong: power density 0.11740"]
    marked.keyboard.press("ArrowDown")
    assert named(marked, ":focus") == ["Confirmed: power density 0.0398"]
    marked.keyboard.press("End")
    assert "no frequency is given" in marked.locator(".workings > :visible").inner_text()
    marked.keyboard.press("Escape")
    assert (named(marked, ".chosen"), len(named(marked, '[tabindex="0"]'))) == ([], 1)


@pytest.mark.parametrize("marked", [False], indirect=True)
def test_without_script_a_click_still_shows_the_working(marked: Any) -> None:
    mark = marked.get_by_role("link", name="Confirmed: power density 0.0398")
    mark.click()
    playwright.expect(marked.get_by_text(WORKING)).to_be_in_viewport()
    playwright.expect(mark).to_be_in_viewport()


def test_paper_has_the_legend_and_the_workings(marked: Any) -> None:
    text = "".join("".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(marked.pdf())).pages).split())
    assert "takenasprinted" in text
    assert WORKING.replace(" ", "") in text
    assert "Selectamarkedfigure" not in text
