"""Files that are pinned to a page, and the signs in a PDF's bytes that spare a search for them."""

import zlib

import pytest

from auditor.batch.portfolio import embedded_files
from auditor.extract.features import may_have_a_layer_off, may_have_files
from tests.extract.sheets import Editor
from tests.reports import pdf


def letter(*files):
    editor = Editor(pdf(lambda canvas: canvas.drawString(30, 700, "Our exhibit is attached.")))
    for name, content in files:
        specification = {"Type": "/Filespec", "F": name, "UF": name, "EF": {"F": editor.stream(content)}}
        editor.annotate("FileAttachment", (30, 600, 50, 620), FS=specification)
    return editor


def found(editor, password=None):
    return [(file.name, file.data, file.error) for file in embedded_files(editor.saved(), password)]


def test_a_pinned_report_is_opened_and_a_pinned_photograph_is_not():
    assert found(letter(("mpe.pdf", b"report"), ("photo.jpg", b"picture"))) == [("mpe.pdf", b"report", None)]


def test_a_file_that_is_listed_and_pinned_comes_once_and_a_namesake_comes_too():
    editor = letter(("mpe.pdf", b"one"), ("mpe.pdf", b"two"))
    editor.writer.add_attachment("mpe.pdf", b"one")
    assert [data for _, data, _ in found(editor)] == [b"one", b"two"]


def test_a_locked_letter_gives_its_file():
    editor = letter(("mpe.pdf", b"report"))
    editor.writer.encrypt("secret", algorithm="AES-128")
    assert (found(editor, "secret"), found(editor)) == ([("mpe.pdf", b"report", None)], [])


def packed(objects, intact=True):
    content = zlib.compress(objects) if intact else b"encrypted"
    return b"1 0 obj<</Type/ObjStm/Filter/FlateDecode>>stream\n" + content + b"\nendstream "


@pytest.mark.parametrize(
    ("data", "files", "layers"),
    [
        (b"/EF<</F 3 0 R>>", True, False),
        (packed(b"/EF 3 0 R"), True, False),
        (b"/OCProperties<</D<</OFF[4 0 R]>>>>", False, True),
        (packed(b"/OCProperties<</D<</BaseState/OFF>>>>"), False, True),
        (packed(b"/OCProperties<</D<</OFF [ ]>>>> /EFF"), False, False),
        (packed(b"", intact=False), False, True),
        (packed(b"", intact=False) + b"<</Params<</Size 9>>>>stream", True, True),
    ],
)
def test_the_signs_are_found_in_packed_objects_too(data, files, layers):
    assert (may_have_files(data), may_have_a_layer_off(data)) == (files, layers)
