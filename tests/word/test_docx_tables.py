"""A draft's tables as rows of cells."""

from fixtures.generator.wordml import MERGE_DOWN, MERGED, cell, change, paragraph, row, span, table
from tests.word.drafts import CLEAN, FAILING, HEAD, LEAD, RIGHT, WRONG, audit, lines, pages, tables


def test_a_merged_cell_is_one_object_in_all_its_positions():
    merged = table(
        row(cell("a", MERGE_DOWN + span(2)), "b"), row(cell("unseen", MERGED + span(2)), "c"), row("d", "e", "f")
    )
    rows = pages(merged)[0].blocks[0].rows
    assert rows[0][0] is rows[0][1] is rows[1][0] is rows[1][1]
    assert tables(merged) == [[["a", "a", "b"], ["a", "a", "c"], ["d", "e", "f"]]]


def test_a_cell_continues_only_one_that_is_merged():
    assert tables(table(row("a", "b"), row(cell("", MERGED), "c"))) == [[["a", "b"], ["", "c"]]]


def test_the_older_way_to_merge_across():
    top = row(cell("a", '<w:hMerge w:val="restart"/>'), cell("", "<w:hMerge/>"), "b")
    assert tables(table(top, row("c", "d", "e"))) == [[["a", "a", "b"], ["c", "d", "e"]]]


def test_rows_that_start_late_or_end_early():
    late = row("x", properties='<w:gridBefore w:val="1"/>')
    assert tables(table(row("a", "b", "c"), late)) == [[["a", "b", "c"], ["", "x", ""]]]


def test_borders_that_do_not_quite_line_up_add_no_column():
    rows = row(cell("A", span(2)), cell("B", span(2)), "C"), row("a", cell("b", span(2)), cell("c", span(2)))
    assert tables(table(*rows, widths=[900, 15, 900, 15, 900])) == [[["A", "B", "C"], ["a", "b", "c"]]]


def test_deleted_rows_cells_and_tables_are_not_counted():
    gone = row(*WRONG, properties=change("del"))
    added = row(cell("x", "<w:cellDel/>"), *WRONG, properties=change("ins"))
    [finding] = audit(LEAD, table(gone), table(row(*HEAD), gone, row(*RIGHT), added)).findings
    assert (finding.place.table, finding.place.row, finding.place.column) == (1, 3, 5)
    assert audit(LEAD, table(row(*HEAD), gone, row(*RIGHT))).status == "clean"


def test_rows_and_cells_in_content_controls():
    inner = f"<w:tr><w:sdt><w:sdtContent>{cell('c')}</w:sdtContent></w:sdt>{cell('d')}</w:tr>"
    found = tables(table(row("a", "b"), f"<w:sdt><w:sdtContent>{inner}</w:sdtContent></w:sdt>"))
    assert found == [[["a", "b"], ["c", "d"]]]


def test_figures_stacked_in_cells_are_rows_and_a_wrapped_label_is_not():
    stacked = row(*(paragraph(a) + paragraph(b) for a, b in zip(RIGHT, WRONG, strict=True)))
    wrapped = row(*(paragraph(label.replace(" (", "|(").split("|")[0]) + paragraph("x") for label in HEAD))
    assert tables(table(wrapped, stacked))[0][1:] == [list(RIGHT), list(WRONG)]


def test_a_table_that_frames_another_is_looked_through():
    report = audit(table(row("Subject", LEAD), row("Results", FAILING + paragraph())))
    assert [(f.severity, f.place.name) for f in report.findings] == [("critical", "table 2, row 3")]


def test_a_small_table_in_a_row_of_figures_stays_in_its_cell():
    inner = table(row("2.0", "dBi")) + paragraph()
    assert tables(table(row("a", "1", inner, "2"))) == [[["a", "1", "2.0 dBi", "2"]]]


def test_a_long_cell_across_a_table_is_running_text_and_a_short_one_is_a_row():
    def ending_in(count):
        return table(row("a", "b"), row(cell(paragraph("note") * count, span(2))))

    assert [len(tables(ending_in(count))[0]) for count in (2, 9)] == [2, 1]
    assert lines(ending_in(9)) == ["a\tb"] + ["note"] * 9


def test_tables_typed_with_tabs():
    expected = tables(CLEAN)
    assert tables(paragraph("\t".join(HEAD)), paragraph("\t".join(RIGHT))) == expected
    assert tables(paragraph("\t".join(HEAD)), paragraph(), paragraph("\t\t".join(RIGHT))) == expected
    assert tables(paragraph("Gain:\t\t3 dBi"), paragraph("Power:\t\t9 dBm")) == []


def test_a_table_lined_up_with_spaces():
    typed = [paragraph("".join(f"{text:<26}" for text in cells)) for cells in (HEAD, RIGHT, WRONG)]
    assert [(f.severity, f.place.name) for f in audit(LEAD, *typed).findings] == [("critical", "paragraph 4")]
