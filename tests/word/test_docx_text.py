"""What a paragraph shows."""

import pytest

from auditor.normalize.expression import expression_before
from fixtures.generator.wordml import RAISED, change, equation, math, paragraph, row, run, symbols, table, text_box
from tests.word.drafts import PAGE_BREAK, embedded, lines, pages, picture

LOWERED = '<w:vertAlign w:val="subscript"/>'
STYLES = (
    f'<w:style w:styleId="Up"><w:rPr>{RAISED}</w:rPr></w:style>'
    '<w:style w:styleId="Hidden"><w:rPr><w:vanish/></w:rPr></w:style>'
    '<w:style w:styleId="Hint"><w:basedOn w:val="Hidden"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
    '<w:style w:styleId="H"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr><w:outlineLvl w:val="1"/></w:pPr></w:style>'
)


def styled(name):
    return f'<w:rStyle w:val="{name}"/>'


def lifted(half_points):
    return f'<w:position w:val="{half_points}"/>'


def sym(font, code):
    return f'<w:r><w:sym w:font="{font}" w:char="{code}"/></w:r>'


def field(instruction, result=None, form="", inner=""):
    begin = f'<w:r><w:fldChar w:fldCharType="begin"><w:ffData>{form}</w:ffData></w:fldChar></w:r>'
    shown = "" if result is None else f'<w:r><w:fldChar w:fldCharType="separate"/></w:r>{run(result)}'
    end = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{inner}{shown}{end}"


def control(content):
    return f'<w:sdt><w:sdtPr><w:alias w:val="Gain"/></w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>'


MENU = '<w:ddList><w:result w:val="1"/><w:listEntry w:val="Portable"/><w:listEntry w:val="Mobile"/></w:ddList>'
EMOJI = f'<mc:AlternateContent><mc:Choice Requires="w16se"/><mc:Fallback>{run("☑")}</mc:Fallback></mc:AlternateContent>'
RUNS = {
    "a number in pieces": (["0.", '<w:proofErr w:type="gramStart"/>', run("1", "<w:b/>"), "4"], "0.14"),
    "a square": (["mW/cm", run("2", RAISED), ")"], "mW/cm^2)"),
    "its bracket raised too": (["(mW/cm ", run("2) ", RAISED), "max"], "(mW/cm^2) max"),
    "an exponent in pieces": (["1.2×10", run("−", RAISED), run("3", RAISED)], "1.2×10^-3"),
    "a square raised twice": (["cm", run("²", RAISED)], "cm^2"),
    "a raised space": (["20", run(" ", RAISED), "cm"], "20 cm"),
    "a mark that opens a note": ([run("1", RAISED), "20 cm"], "1 20 cm"),
    "raised by a style": (["cm", run("2", styled("Up"))], "cm^2"),
    "put back on the line": (["1", run("2", styled("Up") + '<w:vertAlign w:val="baseline"/>')], "12"),
    "lifted": (["cm", run("2", lifted(6))], "cm^2"),
    "nudged": (["1", run("2", lifted(1))], "12"),
    "all lifted": ([run("1", lifted(6)), run("2", lifted(6))], "12"),
    "lowered letters": (["P", run("th", LOWERED)], "Pth"),
    "lowered digits": (["log", run("10", LOWERED), "100"], "log10 100"),
    "the Symbol font": (["4", run("p", '<w:rFonts w:ascii="Symbol"/>'), "R"], "4πR"),
    "another font": (["4", run("p", '<w:rFonts w:ascii="Arial"/>')], "4p"),
    "symbols": ([sym("Symbol", "F0A3"), sym("Symbol", "F0B1"), sym("Symbol", "F02D"), "3"], "≤±-3"),
    "boxes": ([sym("Wingdings 2", "F0A3"), sym("Wingdings", "F0FE")], "☐☒"),
    "no symbol": ([sym("Symbol", "zz"), sym("Arial", "D800"), "a"], "a"),
    "an emoji": ([EMOJI], "☒"),
    "a hyphen that does not break": (["<w:r><w:noBreakHyphen/></w:r>", "3"], "-3"),
    "a tab": (["Gain:\t3 dBi"], "Gain:\t3 dBi"),
    "two spaces": (["3  dBi"], "3 dBi"),
    "replaced": (["1", change("del", run("0")), change("ins", run("7")), ".5"], "17.5"),
    "inserted, then deleted": (["1", change("ins", change("del", run("0")))], "1"),
    "moved": ([change("moveFrom", run("a")), "b", change("moveTo", run("a"))], "ba"),
    "formerly raised": (["1", run("2", f"<w:rPrChange><w:rPr>{RAISED}</w:rPr></w:rPrChange>")], "12"),
    "hidden": (["1", run("2", "<w:vanish/>"), run("3", styled("Hint"))], "1"),
    "shown again": (["1", run("2", styled("Hint") + '<w:vanish w:val="0"/>')], "12"),
    "a loop of styles": ([run("1", styled("Loop"))], "1"),
    "struck out": ([run("0.1", "<w:strike/>"), "0.2"], "0.2"),
    "a link and a control": ([f"<w:hyperlink>{run('a')}</w:hyperlink>", control(run("b"))], "ab"),
    "fields": ([field("REF x 9", "3"), f'<w:fldSimple w:instr="=2*2">{run("4")}</w:fldSimple>'], "34"),
    "a field in an instruction": ([field("IF", "Pass", inner=field("REF x", "9"))], "Pass"),
    "a symbol's field": ([field('SYMBOL 112 \\f "Symbol" \\s 10')], "π"),
    "a fraction's field": ([field("EQ \\F(PG,4πR)")], "(PG)/(4πR)"),
    "a ticked form": ([field("FORMCHECKBOX", "", '<w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox>')], "☒"),
    "an unticked form": ([field("FORMCHECKBOX", None, '<w:checkBox><w:default w:val="0"/></w:checkBox>')], "☐"),
    "a menu": ([field("FORMDROPDOWN", None, MENU)], "Mobile"),
    "an object within a formula": (["4", embedded("Equation.3"), "R"], "4\ufffcR"),
    "a tick after a figure": (["0.12", picture(9, 9)], "0.12"),
}


@pytest.mark.parametrize(("content", "shown"), RUNS.values(), ids=RUNS)
def test_runs(content, shown):
    assert lines(paragraph(*content), styles=STYLES) == [shown]


HALF = math("f", num="1", den="2")
EQUATIONS = {
    "(3+5)/(2×2)": ([math("f", num="3+5", den="2×2")], 2),
    "8/(4π20^2)": ([math("f", num="8", den=symbols("4π", math("sSup", e="20", sup="2")))], 0.0015915),
    "10^(3/10)": ([math("sSup", e="10", sup=math("f", num="3", den="10"))], 1.99526),
    "(1/2)^-2": ([math("sSup", e=HALF, sup="−2")], 4),
    "√(4+5)": ([math("rad", deg="", e="4+5")], 3),
    "(8)^(1/3)": ([math("rad", deg="3", e="8")], 2),
    "(1/2)(3+5)": ([HALF, math("d", e="3+5")], 4),
    "4(1/2)": (["4", HALF], 2),
    "[1/2]·6": ([math("d", dPr='<m:begChr m:val="["/><m:endChr m:val="]"/>', e=HALF), "∙6"], 3),
    "((1+1)×(1+2))/3": ([math("f", num="(1+1)×(1+2)", den="3")], 2),
    "10log10(100)": (["10", math("func", fName=math("sSub", e="log", sub="10"), e="100")], 20),
    "12+4": (["1", "2", change("del", symbols("9")), "+", change("ins", symbols("4"))], 16),
    "2+3": (["2+3", math("f", fPr=f"<m:ctrlPr>{change('del')}</m:ctrlPr>", num=change("del", symbols("1")))], 5),
}


@pytest.mark.parametrize("shown", EQUATIONS)
def test_an_equation_is_arithmetic(shown):
    content, number = EQUATIONS[shown]
    assert lines(paragraph(equation(*content))) == [shown]
    assert expression_before(shown, len(shown)).readings[0].value == pytest.approx(number, rel=1e-4)


def test_equations_of_several_lines_and_sums():
    total = math("nary", naryPr='<m:chr m:val="∑"/>', sub="i=1", sup="3", e=math("sSub", e="𝑆", sub="i"))
    array = f"<m:eqArr><m:e>{symbols('a&=1')}</m:e><m:e>{symbols('b&=2')}</m:e></m:eqArr>"
    shown = lines(paragraph(f"<m:oMathPara>{equation(total, '≤1')}{equation(array)}</m:oMathPara>"))
    assert shown == ["Σ Si ≤ 1", "a = 1", "b = 2"]


@pytest.mark.parametrize(
    ("mark", "shown"), [(change("del"), ["12"]), ("<w:vanish/>", ["12"]), (change("ins"), ["1", "2"])]
)
def test_a_paragraph_runs_on_where_its_mark_is_gone(mark, shown):
    assert lines(paragraph("1", properties=f"<w:rPr>{mark}</w:rPr>"), paragraph("2")) == shown


def test_a_field_that_never_ends_hides_nothing_after_its_paragraph():
    assert lines(paragraph('<w:r><w:fldChar w:fldCharType="begin"/></w:r>'), paragraph("a")) == ["a"]


def test_a_text_box_is_read_once_after_its_anchor():
    assert lines(paragraph("a", text_box(control(paragraph("box"))), "b"), paragraph("c")) == ["ab", "box", "c"]


def test_a_note_follows_its_paragraph_and_its_mark_is_no_power():
    mark = f'<w:r><w:rPr>{RAISED}</w:rPr><w:footnoteReference w:id="2"/></w:r>'
    notes = "".join(f'<w:footnote w:id="{n}">{paragraph(f"note {n}")}</w:footnote>' for n in (1, 2))
    [page] = pages(paragraph("20 cm", mark, mark), paragraph("b"), footnotes=notes)
    assert [(line.text.string, line.text.place().name) for line in page.lines] == [
        ("20 cm", "paragraph 1"), ("note 2", "footnote 1"), ("b", "paragraph 2"),
    ]  # fmt: skip


def test_list_numbers():
    numbering = (
        '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="3"/><w:lvlText w:val="%1."/></w:lvl>'
        '<w:lvl w:ilvl="1"><w:pStyle w:val="H"/><w:lvlText w:val="%1.%2"/></w:lvl>'
        '<w:lvl w:ilvl="2"><w:numFmt w:val="lowerLetter"/><w:lvlText w:val="%3)"/></w:lvl>'
        '<w:lvl w:ilvl="3"><w:numFmt w:val="bullet"/></w:lvl></w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num><w:num w:numId="2"><w:abstractNumId w:val="0"/>'
        '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="1"/></w:lvlOverride></w:num>'
    )

    def item(level, number=1):
        return paragraph("X", properties=f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>')

    heading = paragraph("X", properties='<w:pStyle w:val="H"/>')
    blocks = item(0), heading, heading, item(2), item(3), item(0), table(row(heading + item(2))), item(0, 2), item(0, 0)
    shown = lines(*blocks, numbering=numbering, styles=STYLES)
    assert shown == ["3. X", "3.1 X", "3.2 X", "a) X", "• X", "4. X", "4.1 X", "X", "1. X", "X"]


def test_a_short_draft_is_cut_only_where_its_author_broke_the_page():
    text = [paragraph("a")] * 80
    assert [len(page.lines) for page in pages(*text, PAGE_BREAK, PAGE_BREAK, *text)] == [80, 80]


def test_a_long_draft_is_cut_at_headings_or_else_by_length():
    text = [paragraph("a")] * 30
    assert [len(page.lines) for page in pages(*text, paragraph("2 Results"), *text * 6)] == [30, 61, 61, 59]
