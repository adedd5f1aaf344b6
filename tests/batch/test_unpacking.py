import io
import random
import tempfile
import zipfile
from pathlib import Path

import pytest

from auditor.batch import limits
from auditor.batch.discovery import Inputs
from auditor.batch.passing import Passing
from auditor.batch.portfolio import embedded_files
from auditor.batch.run import Run
from auditor.batch.settings import Settings
from auditor.batch.source import Source
from auditor.batch.unpacking import Unpacker
from auditor.options import Options
from tests.batch.standin import FUNCTION, portfolio, run, said, write, zipped

# a.txt, holding "ok", under the password "secret". `zipfile` cannot write such an archive.
LOCKED_ZIP = bytes.fromhex(
    "504b03041400010000000000210047dddc790e0000000200000005000000612e747874c888c2bf0de3a403f41532a0e38e50"
    "4b010214001400010000000000210047dddc790e00000002000000050000000000000000000000000000000000612e747874"
    "504b0506000000000100010033000000310000000000"
)


@pytest.fixture(autouse=True)
def temporary(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    for name in ("here", "temp"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "here")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return tmp_path / "temp"


def entries(name: str, data: bytes, password: str | None = None) -> dict[str, str]:
    write(Path(), {name: data})
    reports = run(Path(name), options=Options(password=password))
    assert len({report.file for report in reports}) == len(reports)
    return dict(zip((report.file for report in reports), said(reports), strict=True))


def test_an_archive_stands_for_its_reports() -> None:
    files = {"z.PDF": "1", "dir/é.txt": "2", "a.jpg": "3", "__MACOSX/._z.PDF": "4", "in.ZIP": zipped({"b.md": "5"})}
    assert list(entries("a.zip", zipped(files)).items()) == [
        ("a.zip/dir/é.txt", "2"),
        ("a.zip/in.ZIP/b.md", "5"),
        ("a.zip/z.PDF", "1"),
    ]


def test_a_third_level_is_refused_and_the_rest_go_on() -> None:
    data = zipped({"2.zip": zipped({"3.zip": zipped({"a.txt": "deep"}), "b.txt": "ok"})})
    assert entries("1.zip", data) == {
        "1.zip/2.zip/3.zip": "archives are opened only 2 deep: unpack it first",
        "1.zip/2.zip/b.txt": "ok",
    }


@pytest.mark.parametrize("data", [b"", b"<html>", zipped({"a.txt": "ok"})[:-30]])
def test_a_damaged_archive_gets_one_entry(data: bytes) -> None:
    assert entries("a.zip", data) == {"a.zip": "it is not a zip archive, or it is damaged or cut short"}


def test_an_archive_without_reports_gets_one_entry() -> None:
    assert entries("a.zip", zipped({"a.doc": ""})) == {
        "a.zip": "the archive holds no .pdf, .docx, .txt, .md or .zip file"
    }


def test_a_damaged_member_costs_only_itself() -> None:
    data = zipped({"a.txt": "first", "b.txt": "second"}, zipfile.ZIP_STORED).replace(b"first", b"worst")
    assert list(entries("a.zip", data).values()) == ["the archive is damaged where this file is stored", "second"]


def test_any_damage_to_an_archive_ends_in_entries() -> None:
    whole = zipped({"a.txt": "first" * 20, "in.zip": zipped({"b.txt": "second"})})
    chance = random.Random(1)
    unpacker = Unpacker(None, lambda count: None, Passing())
    for _ in range(300):
        data = bytearray(whole)
        for _ in range(3):
            data[chance.randrange(len(data))] = chance.randrange(256)
        Path("a.zip").write_bytes(data)
        sources = list(unpacker.flatten([Source("a.zip")]))
        assert sources
        assert all(source.error or source.read() in (b"first" * 20, b"second", b"") for source in sources)
    unpacker.close()


def test_compression_methods() -> None:
    assert entries("a.zip", zipped({"a.txt": "ok"}, zipfile.ZIP_LZMA)) == {"a.zip/a.txt": "ok"}
    assert "not supported" in entries("a.zip", zipped({"a.txt": "ok"}, zipfile.ZIP_BZIP2))["a.zip/a.txt"]


@pytest.mark.parametrize(("password", "outcome"), [("secret", "ok"), (None, "--password"), ("no", "does not open it")])
def test_an_archive_with_a_password(password: str | None, outcome: str) -> None:
    assert entries("a.zip", LOCKED_ZIP, password)["a.zip/a.txt"].endswith(outcome)


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_members_of_one_name_stay_apart() -> None:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("a.txt", "1")
        archive.writestr("a.txt", "2")
    assert entries("a.zip", buffer.getvalue()) == {"a.zip/a.txt": "1", "a.zip/a (2).txt": "2"}


def test_members_are_written_only_to_a_temporary_folder_and_only_while_needed(temporary: Path) -> None:
    write(Path(), {"a.zip": zipped({"../out.txt": "ok", **{f"{n}.txt": "ok" for n in range(40)}})})
    with Run(Inputs(["a.zip"]).sources, Options(), Settings(jobs=1, function=FUNCTION)) as batch:
        for _, source in batch.reports():
            assert source.read() == b"ok"
            assert Path(str(source.copy)).parent.parent == temporary
            left = list(temporary.glob("*/*"))
    assert len(left) == 1
    assert sorted(path.name for path in temporary.parent.rglob("*")) == ["a.zip", "here", "temp"]


def test_sizes_are_refused_before_anything_is_unpacked(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MB)
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2 * limits.MB)
    large, fair = bytes(3 * limits.MB), "nothing " + "x" * 800_000
    assert entries("a.zip", zipped({"a.pdf": large, "b.txt": "ok"})) == {
        "a.zip/a.pdf": "the file is 3 MB, and the limit is 1 MB",
        "a.zip/b.txt": "ok",
    }
    assert entries("a.zip", zipped({"a.txt": fair, "b.txt": fair, "c.txt": fair})) == {
        "a.zip": "it unpacks to more than 2 MB: unpack it first"
    }


def test_inner_archives_share_one_allowance(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "UNPACKED_FILES", 5)
    inner = zipped({"a.txt": "ok", "b.txt": "ok"})
    assert list(entries("a.zip", zipped({"1.zip": inner, "2.zip": inner})).values()) == [
        "ok",
        "ok",
        "it holds more than 5 files: unpack it first",
    ]


def test_a_portfolio_is_followed_by_its_files_and_each_fails_alone() -> None:
    files = {"b.txt": b"crash", "a.pdf": portfolio({}), "c.zip": zipped({"d.txt": "ok"}), "e.xml": b"x", "f.pdf": b""}
    found = entries("a.zip", zipped({"p.pdf": portfolio(files), "q.txt": "last"}))
    assert "crashed" in found.pop("a.zip/p.pdf/b.txt")
    assert list(found.items()) == [
        ("a.zip/p.pdf", "pdf"),
        ("a.zip/p.pdf/a.pdf", "pdf"),
        ("a.zip/p.pdf/c.zip/d.txt", "ok"),
        ("a.zip/p.pdf/f.pdf", "the embedded file is empty or damaged"),
        ("a.zip/q.txt", "last"),
    ]


def test_a_portfolio_with_a_password() -> None:
    assert entries("p.pdf", portfolio({"a.txt": b"ok"}, "secret"), "secret") == {"p.pdf": "pdf", "p.pdf/a.txt": "ok"}


def test_pdfs_inside_pdfs_end_at_the_limit() -> None:
    data = portfolio({"1.pdf": portfolio({"2.pdf": portfolio({"3.pdf": portfolio({})})})})
    assert list(entries("p.pdf", data).values())[2:] == [
        "pdf",
        "it is embedded more than 2 PDFs deep: save it as a file",
    ]


def test_embedded_files_share_one_limit(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    files = embedded_files(portfolio({"a.txt": b"123456", "b.txt": b"123456", "c.txt": b"1"}), None)
    assert [(file.data, file.error is None) for file in files] == [(b"123456", True), (b"", False), (b"", False)]
