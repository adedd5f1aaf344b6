"""Fields and text boxes are a part of the report. Comments are not."""

import pytest

from auditor.extract.pdf import Pdf
from auditor.extract.remarks import is_a_remark
from auditor.output.annotate import annotated
from tests.extract.sheets import (
    FALSE_PASS,
    FIRST,
    HEADER,
    RESULT,
    RIGHT,
    WRONG,
    Editor,
    as_object,
    cell,
    lies_in,
    notes,
    sheet,
    writing,
)
from tests.reports import FCC, audit, confirmed, draw_table, faults, pdf

BLANK = "|||||"
FAILS = [("power-density", "critical", "0.1588")]
WAYS = {
    "field": Editor.field,
    "field with no drawing": lambda editor, *entry: editor.field(*entry, drawn=False),
    "field of no form": lambda editor, *entry: editor.field(*entry, drawn=False, listed=False),
    "field with an empty drawing": lambda editor, box, text: editor.field(box, "", V=text),
    "comb": lambda editor, *entry: editor.field(*entry, drawn=False, Ff=1 << 24, MaxLen=6),
    "list": lambda editor, *entry: editor.field(*entry, drawn=False, FT="/Ch", Ff=1 << 17, Opt=[entry[1]]),
    "text box": Editor.text_box,
    "text box with no drawing": lambda editor, *entry: editor.text_box(*entry, drawn=False),
}


def filled(row, write, ruled=True):
    editor = Editor(pdf(sheet(BLANK, ruled=ruled)))
    for column, text in enumerate(row.split("|")):
        write(editor, cell(column), text)
    return editor


def text_of(data):
    document = Pdf(data)
    words = document.marks(1).words
    document.close()
    return " ".join(word.text for word in sorted(words, key=lambda word: (round(word.top), word.x0)))


@pytest.mark.parametrize("ruled", [True, False])
@pytest.mark.parametrize("way", WAYS)
def test_typed_values_are_audited_where_they_stand(way, ruled):
    report = audit(filled(FALSE_PASS, WAYS[way], ruled).saved())
    assert faults(report) == FAILS and lies_in(report.findings[0].place, cell(4))
    assert audit(filled(RIGHT, WAYS[way], ruled).saved()).status == "clean"


def test_a_field_says_what_it_shows_and_not_what_it_stores():
    editor = filled(FALSE_PASS, lambda editor, box, text: editor.field(box, text, V=f"{text}1234"))
    assert faults(audit(editor.saved())) == FAILS


@pytest.mark.parametrize("flags", [2, 32])
def test_a_hidden_field_is_not_read(flags):
    report = audit(filled(FALSE_PASS, lambda editor, *entry: editor.field(*entry, F=flags)).saved())
    assert (report.status, confirmed(report)) == ("clean", ["0.0397"])


def test_a_page_may_inherit_its_fonts_and_be_locked():
    editor = filled(FALSE_PASS, Editor.field)
    for key in ("/Resources", "/MediaBox"):
        editor.page["/Parent"][as_object(key)] = editor.page.pop(key)
    editor.writer.encrypt("secret", algorithm="AES-128")
    assert faults(audit(editor.saved(), password="secret")) == FAILS


def test_a_clip_that_the_page_leaves_open_hides_no_field():
    editor = filled(FALSE_PASS, Editor.field)
    editor.append("q 2 0 0 2 0 0 cm q 0 0 9 9 re W n q")
    assert faults(audit(editor.saved())) == FAILS


def test_a_report_may_be_all_text_boxes():
    editor = Editor(pdf(lambda canvas: None))
    editor.text_box((30, 750, 400, 764), FCC.strip())
    for row, line in enumerate((HEADER, FIRST, FALSE_PASS)):
        for column, text in enumerate(line.split("|")):
            editor.text_box(cell(column, row), text)
    assert faults(audit(editor.saved())) == FAILS


@pytest.mark.parametrize("off", [-5, 0, 5])
def test_a_value_typed_off_its_line_stays_with_its_label(off):
    lines = {
        "Frequency (MHz):": "2412",
        "EIRP (mW):": "100.0",
        "Distance (cm):": "20",
        "Power density (mW/cm2):": "0.0599",
    }

    def form(canvas):
        canvas.drawString(30, 760, FCC.strip())
        for row, label in enumerate(lines):
            canvas.drawString(30, 700 - 20 * row, label)

    editor = Editor(pdf(form))
    for row, value in enumerate(lines.values()):
        editor.text_box((300, 697 + off - 20 * row, 360, 711 + off - 20 * row), value)
    report = audit(editor.saved())
    assert faults(report) == [("power-density", "error", "0.0599")]
    assert report.findings[0].place.box[1] == pytest.approx(638 + off, abs=1)


@pytest.mark.parametrize("drawn", [True, False])
def test_an_opaque_text_box_corrects_a_figure(drawn):
    editor = Editor(pdf(sheet(WRONG)))
    editor.text_box(RESULT, "0.0794", opaque=True, drawn=drawn)
    report = audit(editor.saved())
    assert (report.status, confirmed(report)[1:], notes(report)) == ("clean", ["0.0794"], [("overprint", "0.0794")])


@pytest.mark.parametrize("flags", [0, 1 << 15], ids=["check box", "radio button"])
def test_a_tick_is_read_as_a_glyph(flags):
    def form(canvas):
        canvas.drawString(46, 700, "Mobile")
        canvas.drawString(146, 700, "Portable")

    editor = Editor(pdf(form))
    for left, state in ((30, "/Yes"), (130, "/Off")):
        drawings = {"N": {"Yes": editor.form(writing("4"), 12, 12), "Off": editor.form("", 12, 12)}}
        editor.field((left, 697, left + 12, 709), state, drawn=False, FT="/Btn", Ff=flags, AS=state, AP=drawings)
    assert text_of(editor.saved()) == "☒ Mobile ☐ Portable"


@pytest.mark.parametrize(("ticked", "limit"), [(0, 1), (1, 5)])
def test_the_ticked_class_gives_the_limit(ticked, limit):
    def form(canvas):
        canvas.drawString(30, 760, "RF exposure under 47 CFR 1.1310.")
        canvas.drawString(46, 720, "Occupational/Controlled exposure")
        canvas.drawString(46, 740, "General Population/Uncontrolled exposure")
        draw_table(canvas, (HEADER.rpartition("|")[0], FIRST.rpartition("|")[0]))

    editor = Editor(pdf(form))
    for row in (0, 1):
        editor.field(
            (30, 737 - 20 * row, 42, 749 - 20 * row), "/Yes" if row == ticked else "/Off", drawn=False, FT="/Btn"
        )
    assert audit(editor.saved()).calculations[0].limit == limit


SAYS = "Antenna gain: 9.00 dBi"
HERE = (30, 720, 200, 734)


@pytest.mark.parametrize(
    "comment",
    [
        lambda editor: editor.annotate("Text", HERE, writing(SAYS), Contents=SAYS),
        lambda editor: editor.annotate("Popup", HERE, writing(SAYS), Contents=SAYS, Open=True),
        lambda editor: editor.annotate("Highlight", HERE, writing(SAYS), Contents=SAYS),
        lambda editor: editor.annotate("Stamp", HERE, writing(SAYS)),
        lambda editor: editor.text_box(HERE, SAYS, IT="/FreeTextCallout"),
        lambda editor: editor.text_box(HERE, SAYS, IRT=editor.annotate("Text", HERE)),
        lambda editor: editor.text_box(HERE, f"Reviewer: {SAYS}"),
        lambda editor: editor.text_box(HERE, SAYS, T="Technical reviewer"),
        lambda editor: editor.field(HERE, SAYS, FT="/Btn", Ff=1 << 16),
    ],
)
def test_a_comment_is_not_the_reports_word(comment):
    editor = Editor(pdf(sheet(RIGHT)))
    comment(editor)
    assert "9.00" not in text_of(editor.saved()) and audit(editor.saved()).status == "clean"


def test_the_same_words_in_a_plain_text_box_are():
    editor = Editor(pdf(sheet(RIGHT)))
    editor.text_box(HERE, SAYS, T="jtester", Subj="Text Box")
    assert SAYS in text_of(editor.saved())


def test_a_remark_does_not_hide_the_figure_that_it_lies_on():
    editor = Editor(pdf(sheet(WRONG)))
    editor.text_box((380, 640, 500, 660), "Is this 0.0794?", opaque=True)
    assert faults(audit(editor.saved())) == [("power-density", "error", "0.0294")]


def test_our_annotated_copy_gives_the_same_report():
    data = filled(FALSE_PASS, Editor.field).saved()
    report = audit(data)
    assert audit(annotated(report, data, None)) == report


BODY, MARGIN, BESIDE, FOOT = (100, 300, 300, 320), (545, 400, 590, 440), (465, 400, 590, 440), (100, 10, 400, 30)


@pytest.mark.parametrize(
    ("text", "style", "box", "remark"),
    [
        ("Is the gain 6 dBi?", "", BODY, True),
        ("Please use the occupational limit", "", BODY, True),
        ("The gain should be 6.5 dBi, not 3 dBi", "", BODY, True),
        ("A distance of 20 cm should be kept.", "", BODY, False),
        ("The datasheet gives a gain of 6 dBi", "1 0 0 rg", BODY, True),
        ("The datasheet gives a gain of 6 dBi", "color:#E52237", BODY, True),
        ("The antenna has a gain of 6 dBi", "0 0 1 rg", BODY, False),
        ("0.0794", "1 0 0 rg", BODY, False),
        ("6 dBi", "", MARGIN, True),
        ("20 dBm (100 mW)", "", BESIDE, False),
        ("Antenna gain is 6 dBi", "", BESIDE, True),
        ("Antenna gain is 6 dBi", "", BODY, False),
        ("The datasheet gives a gain of 6 dBi", "", FOOT, True),
        ("FCC ID: ZZZ123", "", FOOT, False),
    ],
)
def test_a_remark_is_told_by_its_words_its_colour_and_its_place(text, style, box, remark):
    assert is_a_remark(text, style, box, (60, 200, 460, 780), (0, 0, 595, 842), False) is remark
