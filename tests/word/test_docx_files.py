"""Which files are drafts, and what is said of those that cannot be read."""

import io
import subprocess
import sys
from pathlib import Path

import docx
import pytest
from pypdf import PdfWriter

import auditor
from auditor.extract.docx import grids, package
from auditor.options import Options
from auditor.pipeline import audit_bytes
from fixtures.generator.wordml import cell, document, paragraph, parts, row, span, table, zipped
from tests.word.drafts import FAILING, HEAD, LEAD, RIGHT, WRONG

PARTS = parts(LEAD + FAILING)
DRAFT = zipped(PARTS)
BODY, LINKS = "word/document.xml", "word/_rels/document.xml.rels"
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
LOCK = b"\x08Engineer".ljust(162)
ENTITY = PARTS[BODY].replace("<w:document", '<!-- a --><!DOCTYPE d [<!ENTITY a "1">]><w:document')


def audit(name, data):
    return audit_bytes(name, data, Options())


def edited(name, old, new):
    assert old in PARTS[name]
    return zipped(PARTS | {name: PARTS[name].replace(old, new)})


def strict(xml):
    for kind in ("wordprocessingml", "officeDocument"):
        xml = xml.replace(f"schemas.openxmlformats.org/{kind}/2006/", f"purl.oclc.org/ooxml/{kind}/")
    return xml


LOST = '<Relationship Id="x" Type="http://example.com/image" Target="NULL"/></Relationships>'
READ = {
    "A.DOCX": DRAFT,
    "no-extension": DRAFT,
    "template.dotx": edited("[Content_Types].xml", "document.main", "template.main"),
    "strict.docx": zipped({name: strict(xml) for name, xml in PARTS.items()}),
    "lost-picture.docx": edited(LINKS, "</Relationships>", LOST),
    "utf-16.docx": zipped(PARTS | {BODY: PARTS[BODY].replace("UTF-8", "UTF-16").encode("utf-16")}),
    "speaks-of-a-doctype.docx": document(LEAD, FAILING, "<!-- <!DOCTYPE html> -->"),
}
REFUSED = {
    "a.doc": (COMPOUND, "save it as PDF or .docx"),
    "web.doc": (b"<html>", "save it as PDF or .docx"),
    "a.XLS": (COMPOUND, "a spreadsheet, which is not read: save it as PDF or .docx"),
    "a.xlsx": (zipped({"xl/workbook.xml": "<a/>"}), "a spreadsheet, which is not read"),
    "a.odt": (zipped({"content.xml": "<a/>"}), "save it as PDF or .docx"),
    "renamed.docx": (COMPOUND, "Word 97-2003 document under another name"),
    "rtf.docx": (b"{\\rtf1 a}", "RTF document under another name"),
    "sheet.docx": (zipped(PARTS | {BODY: "<workbook/>"}), "no Word document"),
    "locked.docx": (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "protected by a password"),
    "short.docx": (DRAFT[:-40], "damaged or cut short"),
    "broken.docx": (edited(BODY, "</w:body>", ""), "damaged or cut short"),
    "deep.docx": (document("<w:sdt>" * 999 + "</w:sdt>" * 999), "damaged or cut short"),
    "text.docx": (b"hello", "not a Word document"),
    "web.docx": (b"<html>", "web page, not a Word document"),
    "~$a.docx": (LOCK, "the lock that Word keeps"),
    "entity.docx": (zipped(PARTS | {BODY: ENTITY}), "declares XML entities"),
    "entity-16.docx": (zipped(PARTS | {BODY: ENTITY.encode("utf-16")}), "declares XML entities"),
    "span.docx": (document(table(row(cell("a", span(2_000_000_000))))), "more than 500 columns"),
    "indent.docx": (document(table(row("a", properties='<w:gridBefore w:val="9999"/>'))), "more than 500 columns"),
}


@pytest.mark.parametrize("name", READ)
def test_read(name):
    assert [finding.severity for finding in audit(name, READ[name]).findings] == ["critical"]


@pytest.mark.parametrize("name", REFUSED)
def test_refused_with_the_cause(name):
    data, message = REFUSED[name]
    assert message in audit(name, data).error


@pytest.mark.parametrize(
    ("module", "limit", "size", "message"),
    [
        (package, "MAX_XML", package.MB, "more than 1 MB of text and markup"),
        (package, "MAX_UNPACKED", 2 * package.MB, "more than 2 MB, which is the limit"),
        (package, "MAX_PARTS", 4, "more than 4 parts"),
        (grids, "MAX_POSITIONS", 17, "more than 17 cells"),
    ],
)
def test_limits(monkeypatch, module, limit, size, message):
    data = zipped(PARTS | {BODY: PARTS[BODY] + " " * package.MB, "word/media/a.png": bytes(package.MB)})
    assert audit("a.docx", data).status == "findings"
    monkeypatch.setattr(module, limit, size)
    assert message in audit("a.docx", data).error


def test_tables_nested_as_deeply_as_xml_allows():
    nested = FAILING
    for _ in range(80):
        nested = table(row(nested + paragraph()))
    assert audit("a.docx", document(LEAD, nested)).findings[0].place.name == "table 81, row 3"


def test_a_draft_on_words_own_template_with_a_comment():
    draft, saved = docx.Document(), io.BytesIO()
    draft.add_heading("RF exposure at a distance of 20 cm", 1)
    grid = draft.add_table(0, len(HEAD))
    for texts in (HEAD, RIGHT, WRONG):
        for each, text in zip(grid.add_row().cells, texts, strict=True):
            each.text = text
    draft.add_comment(draft.paragraphs[0].runs, "FCC ID: ZZOLD1. The device fails.")
    draft.save(saved)
    report = audit("a.docx", saved.getvalue())
    assert (report.fcc_id, [finding.severity for finding in report.findings]) == (None, ["critical"])


def test_drafts_are_found_and_lock_files_passed_over(tmp_path):
    files = {"a.docx": DRAFT, "~$a.docx": LOCK, "old.doc": COMPOUND}
    writer = PdfWriter()
    writer.add_blank_page(99, 99)
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
        writer.add_attachment(name, data)
    writer.write(tmp_path / "b.pdf")
    (tmp_path / "c.zip").write_bytes(zipped(files))

    def found(*paths):
        return [Path(report.file).relative_to(tmp_path).as_posix() for report in auditor.audit(paths, jobs=1)]

    assert found(tmp_path) == ["a.docx", "b.pdf", "b.pdf/a.docx", "c.zip/a.docx"]
    assert found(tmp_path / "*.docx") == found(tmp_path / "a.docx", tmp_path / "~$a.docx") == ["a.docx"]
    assert found(tmp_path / "~$a.docx") == ["~$a.docx"]


def test_a_draft_comes_back_whole_from_the_cache(tmp_path):
    (tmp_path / "a.docx").write_bytes(DRAFT)
    first, second = (auditor.audit(tmp_path / "a.docx", cache=tmp_path / "cache")[0] for _ in range(2))
    assert (first, len(list(tmp_path.rglob("*.entry")))) == (second, 1)


def test_the_library_waits_until_a_draft_is_met():
    code = "import sys, auditor.cli, auditor.pipeline, auditor.output.html.evidence; print('docx' in sys.modules)"
    root = Path(auditor.__file__).parent.parent
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root, text=True).strip() == "False"
