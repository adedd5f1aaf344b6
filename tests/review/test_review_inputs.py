"""The page in a real browser, with inputs that are large, many, damaged or odd."""

import shutil
import zipfile

import pytest
from pypdf import PdfWriter

from tests.reports import pdf
from tests.review.harness import FIXTURES, drop, exhibit, mark, names, open_report, saved

expect = pytest.importorskip("playwright.sync_api").expect


def test_a_report_of_200_pages_opens_at_its_finding_and_draws_only_what_is_near(serve, visit, tmp_path):
    filler = tmp_path / "filler.pdf"
    filler.write_bytes(pdf(*[lambda canvas: canvas.drawString(50, 700, "Radiated emissions")] * 199))
    long = PdfWriter(clone_from=filler)
    long.merge(149, FIXTURES / "false-pass.pdf", pages=[0])
    long.write(tmp_path / "long.pdf")
    page = visit(serve())
    drawn = []
    page.on("request", lambda request: "/pages/" in request.url and drawn.append(request.url))
    drop(page, tmp_path / "long.pdf")

    expect(page.locator("#own .mark[aria-current=true]")).to_be_in_viewport()
    expect(page.get_by_role("img", name="Page 150")).to_be_in_viewport()
    expect(page.locator("#pages")).to_have_text("of 200")
    page.locator("#page").fill("200")
    page.keyboard.press("Enter")
    expect(page.get_by_role("img", name="Page 200")).to_be_in_viewport()
    expect(page.get_by_role("img", name="Page 150")).to_have_count(0)
    assert len(drawn) < 15


KEEP_TEXTS = """element => {
    window.texts = [];
    new MutationObserver(() => texts.push(element.textContent)).observe(element, { childList: true });
}"""


def test_500_files_are_listed_worst_first_and_can_be_searched(serve, visit, tmp_path):
    for number in range(500):
        density = "0.1989" if number % 100 == 99 else "0.01989"
        saved(tmp_path / "many" / f"r{number}.txt", exhibit(density, f"ZZTEST{number}"))
    page = visit(serve())
    page.locator("#progress-text").evaluate(KEEP_TEXTS)
    drop(page, tmp_path / "many")
    expect(page.locator("#totals")).to_have_text("500 files, 5 to decide.")
    expect(page.locator("#progress")).to_be_hidden()
    assert any(text.endswith("of 500 done") for text in page.evaluate("texts"))
    assert names(page).all_text_contents()[:7] == [f"r{n}.txt" for n in (99, 199, 299, 399, 499, 0, 1)]

    page.get_by_label("Show").select_option("To decide")
    expect(names(page)).to_have_count(5)
    page.get_by_role("searchbox").fill("zztest399")
    expect(page.locator("#summary h2")).to_have_text("r399.txt")
    page.get_by_role("button", name="Clear the list").click()
    page.get_by_role("dialog").get_by_role("button", name="Clear").click()
    expect(page.get_by_role("heading", name="Drop reports here")).to_be_visible()

    drop(page, FIXTURES / "clean.pdf")
    expect(page.locator("#summary h2")).to_have_text("clean.pdf")


def test_a_damaged_file_says_why_and_stops_no_other(serve, visit, tmp_path):
    (tmp_path / "cut.pdf").write_bytes((FIXTURES / "hub.pdf").read_bytes()[:300])
    with zipfile.ZipFile(tmp_path / "filing.zip", "w") as archive:
        archive.write(FIXTURES / "hub.pdf", "lab/hub.pdf")
    page = visit(serve())
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose files").click()
    chooser.value.set_files([tmp_path / "cut.pdf", saved(tmp_path / "bad.zip", "no zip"), tmp_path / "filing.zip"])
    expect(names(page)).to_have_text(["hub.pdf", "bad.zip", "cut.pdf"])
    expect(page.get_by_role("img", name="Page 2")).to_be_visible()
    open_report(page, "cut.pdf")
    expect(page.locator("#own")).to_contain_text("damaged")
    open_report(page, "bad.zip")
    expect(page.locator("#own")).to_contain_text("It is not a zip archive")


def test_a_page_that_was_not_read_is_flagged_and_counted(serve, visit):
    page = visit(serve(FIXTURES / "scan.pdf"))
    expect(page.locator(".page[data-gap]")).to_have_count(1)
    page.keyboard.press("Escape")
    page.locator("#legend").get_by_role("button", name="1 not checked").click()
    expect(page.locator(".card[aria-current=true]")).to_contain_text("OCR is turned off")


def test_a_protected_pdf_opens_with_a_password_typed_on_the_page(serve, visit, tmp_path):
    locked = PdfWriter(clone_from=FIXTURES / "false-pass.pdf")
    locked.encrypt("secret", algorithm="AES-256")
    locked.write(tmp_path / "locked.pdf")
    page = visit(serve("locked.pdf"))
    page.get_by_label("Password").fill("secret")
    page.keyboard.press("Enter")
    expect(page.locator("#summary .badge")).to_have_text("1 critical")
    expect(page.get_by_role("img", name="Page 1")).to_be_visible()


def test_old_marks_are_never_shown_on_a_file_that_has_changed(serve, visit, tmp_path):
    shutil.copy(FIXTURES / "hub.pdf", tmp_path / "a.pdf")
    server = serve("a.pdf")
    server.rows()
    shutil.copy(FIXTURES / "clean.pdf", tmp_path / "a.pdf")
    page = visit(server)
    expect(page.locator("#own")).to_contain_text("The file has changed since it was audited.")
    page.get_by_role("button", name="Audit it again").click()
    expect(page.locator("#summary .badge")).to_have_text("Clean")
    expect(page.locator("#own .mark[data-standing=confirmed]").first).to_be_visible()


def test_markup_in_a_name_a_report_or_a_reason_stays_text(serve, visit):
    markup = "<u onclick=x()>name"
    text = exhibit("0.1989").replace("802.11b", "<marquee x") + "<iframe x\n"
    page = visit(serve())
    page.locator("#pick-files").set_input_files({"name": f"{markup}.txt", "mimeType": "", "buffer": text.encode()})
    expect(names(page)).to_have_text([f"{markup}.txt"])
    expect(page.locator("#own")).to_contain_text("<iframe x")
    page.get_by_role("button", name="Dismiss").click()
    page.keyboard.type("<u>so</u>")
    page.keyboard.press("Enter")
    expect(page.locator(".card")).to_contain_text("Dismissed: <u>so</u>")
    assert page.locator("u, marquee, iframe").count() == 0


def test_a_narrow_window_does_not_scroll_sideways(serve, visit):
    page = visit(serve(FIXTURES / "hub.pdf"))
    page.set_viewport_size({"width": 480, "height": 800})
    expect(mark(page, "3.200")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 480


def test_a_browser_without_the_token_is_refused(serve, browser):
    server = serve(FIXTURES / "hub.pdf")
    page = browser.new_page()
    assert page.goto(f"{server.origin}/").status == 403
    assert "Start mpe-audit again" in page.inner_text("body")
    page.close()
