"""A reviewer's work on the page, in a real browser. Needs the playwright package, and chromium or Chrome on PATH."""

import csv
import io
import json
import shutil
import tomllib
import zipfile

import openpyxl
import pytest
from pypdf import PdfReader

from tests.reports import FCC, table
from tests.review.harness import FIXTURES, download, drop, exhibit, mark, names, open_report, saved

expect = pytest.importorskip("playwright.sync_api").expect


def dismiss(page, reason):
    page.keyboard.press("d")
    page.keyboard.type(reason)
    page.keyboard.press("Enter")
    expect(page.locator(".card.dismissed")).to_contain_text(f"Dismissed: {reason}")


def test_from_a_drop_to_the_letter(serve, visit):
    server = serve()
    page = visit(server)
    drop(page, FIXTURES / "clean.pdf", FIXTURES / "hub.pdf", FIXTURES / "false-pass.pdf")
    expect(names(page)).to_have_text(["false-pass.pdf", "hub.pdf", "clean.pdf"])
    expect(page.locator("#summary h2")).to_have_text("false-pass.pdf")

    page.keyboard.press("n")
    expect(mark(page, "3.200")).to_have_attribute("aria-current", "true")
    dismiss(page, "The lab has explained the gain")
    expect(mark(page, "3.200")).to_have_attribute("data-standing", "dismissed")
    expect(mark(page, "0.11744")).to_have_attribute("aria-current", "true")
    page.get_by_role("button", name="Accept").click()
    page.get_by_role("button", name="Accept").click()
    expect(page.locator(".card.accepted")).to_contain_text("0.11744 should be 0.01174")

    page.get_by_role("button", name="Letter to the lab").click()
    page.get_by_role("button", name="Copy").click()
    expect(page.locator("#letter-status")).to_have_text("Copied.")
    letter = page.evaluate("navigator.clipboard.readText()")
    assert "The report states 0.11744 mW/cm²; we would expect 0.01174 mW/cm²." in letter
    assert "3.200" not in letter
    assert download(page, "Save as text").path().read_text("utf-8-sig").splitlines() == letter.splitlines()
    page.keyboard.press("Escape")

    assert any(path.is_file() and path.stat().st_size for path in server.temporary.rglob("*"))
    page.get_by_role("button", name="Quit").click()
    page.get_by_role("dialog").get_by_role("button", name="Quit").click()
    expect(page.get_by_role("heading", name="mpe-audit has ended")).to_be_visible()
    assert server.process.wait() == 0
    assert list(server.temporary.iterdir()) == []


def test_a_restart_loses_no_decision_even_after_a_kill(serve, visit):
    first = serve()
    page = visit(first)
    drop(page, FIXTURES / "hub.pdf")
    expect(page.locator(".card")).to_have_count(3)
    dismiss(page, "Known")
    first.process.kill()
    expect(page.get_by_role("heading", name="mpe-audit has ended")).to_be_visible()
    [abandoned] = first.temporary.iterdir()

    page = visit(serve(FIXTURES / "hub.pdf"))
    expect(page.locator(".card.dismissed")).to_contain_text("Dismissed: Known")
    assert not abandoned.exists()
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".card.dismissed")).to_have_count(0)
    expect(mark(page, "3.200")).to_have_attribute("data-standing", "wrong")


def test_a_decision_that_cannot_be_saved_is_not_shown_as_made(serve, visit, tmp_path):
    page = visit(serve(FIXTURES / "false-pass.pdf", "--decisions=ours.json"))
    page.get_by_role("button", name="Dismiss").click()
    saved(tmp_path / "ours.json", "{ half a file")
    page.keyboard.type("Fine")
    page.keyboard.press("Enter")
    expect(page.locator("#notice.failure")).to_contain_text("ours.json")
    expect(page.get_by_label("Why is it dismissed?")).to_have_value("Fine")
    assert (tmp_path / "ours.json").read_text() == "{ half a file"


def test_a_figure_shows_its_working_and_lights_its_inputs(serve, visit):
    page = visit(serve(FIXTURES / "hub.pdf"))
    mark(page, "0.00977").click()
    expect(page.locator("#figure .working")).to_contain_text("= 0.00977 mW/cm²")
    expect(page.locator("#own [data-input]")).to_have_count(3)
    lit = page.locator("#own [data-input]").evaluate_all("marks => marks.map(mark => mark.title.split(/[ ,]/)[0])")
    assert lit == ["20.89", "2.350", "20"]
    page.keyboard.press("ArrowUp")
    expect(mark(page, "0.11744")).to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(page.locator("#figure")).to_contain_text("was read as limit")
    shapes = page.locator("#own .mark").evaluate_all("marks => marks.map(m => [m.dataset.standing, m.dataset.shape])")
    assert dict(shapes).items() >= {"confirmed": "tick", "input": "underline", "wrong": "box"}.items()


INK_UNDER = """mark => {
    const picture = mark.closest(".page").querySelector("img");
    const [box, page] = [mark, picture].map(each => each.getBoundingClientRect());
    const pen = new OffscreenCanvas(page.width, page.height).getContext("2d");
    pen.drawImage(picture, 0, 0, page.width, page.height);
    const reds = pen.getImageData(box.left - page.left, box.top - page.top, box.width, box.height).data
        .filter((_, at) => at % 4 === 0);
    return [reds.filter(red => red < 180).length / reds.length, box.width / box.height];
}"""


def test_a_turned_page_stands_upright_with_its_marks_on_the_print(serve, visit):
    page = visit(serve(FIXTURES / "sideways.pdf"))
    page.locator("#own img").evaluate("picture => picture.decode()")
    ink, aspect = mark(page, "0.02511").evaluate(INK_UNDER)
    assert ink > 0.1
    assert aspect > 2


def test_drafts_and_text_files_are_marked_too(serve, visit):
    page = visit(serve(FIXTURES / "draft.docx", FIXTURES / "aligned.txt", FIXTURES / "converted.md"))
    for name, wrong in (("draft.docx", "0.49973"), ("aligned.txt", "25.1"), ("converted.md", "1.000")):
        open_report(page, name)
        expect(page.locator("#own .mark[data-standing=wrong]")).to_have_text(wrong)
        assert "" not in page.locator("#own .mark[data-standing=confirmed]").all_inner_texts()
    expect(page.locator("#own tr", has=page.locator("[data-standing=wrong]"))).to_contain_text("LoRa")


def test_a_corrected_heading_is_saved_beside_the_others_and_holds_for_the_next_report(serve, visit, tmp_path):
    labels = saved(tmp_path / "lab.toml", '# Ours\n[labels]\n"Teho" = "eirp"  # Finnish\n')
    head = "Frequency (MHz)|Teho (mW)|Vali (cm)|Power density (mW/cm2)|Limit (mW/cm2)"
    reports = [saved(tmp_path / name, FCC + table(head, "2412|100.0|30|0.0884|1.0")) for name in ("a.txt", "b.txt")]
    page = visit(serve(*reports, "--labels", labels))
    expect(page.locator("#list .badge")).to_have_text(["Not fully checked"] * 2)
    open_report(page, "a.txt")
    mark(page, "30").click()
    page.get_by_role("button", name="Correct this").click()
    expect(page.get_by_label("A heading with")).to_have_value("Vali (cm)")
    page.get_by_label("means").select_option("distance")
    page.get_by_role("button", name="Save and audit again").click()
    expect(page.locator("#list .badge")).to_have_text(["1 error"] * 2)
    expect(page.locator("#figure")).to_contain_text("was read as distance")

    page.get_by_role("tab", name="Corrections").click()
    page.get_by_role("button", name="Or type a heading").click()
    page.keyboard.type("vali (CM)")
    page.get_by_label("means").select_option("ignore")
    page.get_by_role("button", name="Save and audit again").click()
    expect(page.locator("#list .badge")).to_have_text(["Not fully checked"] * 2)
    assert labels.read_text().startswith('# Ours\n[labels]\n"Teho" = "eirp"  # Finnish\n')
    assert tomllib.loads(labels.read_text())["labels"] == {"Teho": "eirp", "Vali (cm)": "ignore"}


def test_a_supplied_distance_is_used_at_once_and_shown_as_the_reviewer_s(serve, visit, tmp_path):
    page = visit(serve())
    drop(page, saved(tmp_path / "a.txt", exhibit("0.00884", distance="")))
    expect(page.locator("#summary .badge")).to_have_text("Not fully checked")
    page.get_by_role("button", name="correct the reading").click()
    page.get_by_label("Distance in cm").fill("-3")
    page.keyboard.press("Enter")
    expect(page.locator("#notice.failure")).to_contain_text("distance")
    page.get_by_label("Distance in cm").fill("30,0")
    page.keyboard.press("Enter")
    expect(page.locator("#summary .badge")).to_have_text("Clean")
    expect(page.locator("#summary")).to_contain_text("Supplied by the reviewer")
    mark(page, "0.00884").click()
    expect(page.locator("#figure")).to_contain_text("distance 30 cm (supplied by you)")
    page.get_by_role("button", name="Take back the distance").click()
    expect(page.locator("#summary .badge")).to_have_text("Not fully checked")


def test_a_revision_is_compared_with_another_report_or_an_exported_audit(serve, visit, tmp_path):
    page = visit(serve())
    drop(page, saved(tmp_path / "old" / "a.txt", exhibit("0.1989")))
    expect(page.locator("#summary .badge")).to_have_text("1 error")
    page.keyboard.press("e")
    download(page, "JSON").save_as(tmp_path / "first.json")
    page.keyboard.press("Escape")
    drop(page, saved(tmp_path / "new" / "a.txt", exhibit()))
    expect(page.locator("#summary h2")).to_have_text("a (2).txt")

    page.get_by_role("tab", name="Compare").click()
    page.get_by_label("Earlier revision").select_option(label="a.txt")
    expect(page.locator("#tab")).to_contain_text("1 fixed, 0 remaining, 0 new. 1 figure changed.")
    page.locator("[data-outcome=changed]").get_by_role("button").click()
    expect(mark(page, "0.01989")).to_have_attribute("aria-current", "true")
    page.get_by_label("Earlier revision").select_option(label="None")
    expect(page.locator("#tab .lines")).to_have_count(0)

    drop(page, saved(tmp_path / "other.json", "[]"))
    expect(page.locator("#notice.failure")).to_contain_text("other.json")
    drop(page, tmp_path / "first.json")
    expect(page.locator("[data-outcome=fixed]")).to_contain_text("was 0.1989")


def test_the_filing_switch_compares_a_dropped_folder_and_shows_the_other_document(serve, visit, tmp_path):
    manual = "User manual\nInstall this equipment with a minimum distance of 5 cm between the radiator and your body.\n"
    saved(tmp_path / "jobs" / "one" / "exposure.txt", exhibit())
    saved(tmp_path / "jobs" / "one" / "manual.txt", manual)
    saved(tmp_path / "jobs" / "one" / "photo.jpg", "")
    saved(tmp_path / "jobs" / "two" / "second.txt", exhibit(fcc_id="ZZTEST2"))
    page = visit(serve())
    drop(page, tmp_path / "jobs")
    expect(page.locator("#list .badge")).to_have_text(["No calculation", "Clean", "Clean"])
    expect(page.locator("#passed-over")).to_contain_text("1 (.jpg)")
    open_report(page, "exposure.txt")

    page.get_by_role("switch").check()
    expect(page.locator("#beside-name")).to_have_text("manual.txt")
    expect(page.locator("#other [data-input]")).to_have_text("5")
    page.get_by_role("tab", name="Filing").click()
    expect(page.locator("#tab h3")).to_have_text("Filing jobs/one (FCC ID ZZTEST1)")
    expect(page.locator("[data-outcome=conflicts]")).to_contain_text("manual.txt")
    expect(page.locator("#list li", has_text="second.txt")).to_contain_text("Clean")

    page.get_by_role("switch").uncheck()
    expect(page.locator("#summary .badge")).to_have_text("Clean")
    expect(page.locator("#beside")).to_be_hidden()


def test_every_export_holds_the_decisions(serve, visit, tmp_path):
    shutil.copy(FIXTURES / "hub.pdf", tmp_path)
    page = visit(serve("hub.pdf", FIXTURES / "clean.pdf"))
    expect(names(page)).to_have_count(2)
    open_report(page, "hub.pdf")
    dismiss(page, "Explained by phone")
    page.get_by_role("button", name="Export").click()

    copy = download(page, "Marked PDF")
    comments = [str(each.get_object().get("/Contents")) for each in PdfReader(copy.path()).pages[1]["/Annots"]]
    assert copy.suggested_filename == "hub.annotated.pdf"
    assert any("Explained by phone" in comment for comment in comments)
    html = download(page, "Web page").path().read_text("utf-8")
    assert "Explained by phone" in html
    assert "data:image/png" in html
    rows = list(csv.reader(io.StringIO(download(page, "CSV").path().read_text("utf-8-sig"))))
    assert sum("Explained by phone" in row for row in rows) == 1
    workbook = openpyxl.load_workbook(io.BytesIO(download(page, "Workbook").path().read_bytes()))
    assert any("Explained by phone" in row for sheet in workbook for row in sheet.values)

    page.get_by_label("The whole list").check()
    assert len(json.loads(download(page, "JSON").path().read_bytes())["reports"]) == 2
    with zipfile.ZipFile(download(page, "Marked PDF").path()) as copies:
        assert copies.namelist() == ["clean.annotated.pdf", "hub.annotated.pdf"]
    assert (tmp_path / "hub.pdf").read_bytes() == (FIXTURES / "hub.pdf").read_bytes()
