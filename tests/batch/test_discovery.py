import os
import sys
from pathlib import Path

import pytest

from auditor.batch import limits
from auditor.batch.discovery import Inputs
from auditor.batch.source import Source
from auditor.errors import UnreadableError
from tests.batch.standin import run, said, write

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs links and pipes")


@pytest.fixture(autouse=True)
def here(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def make(*names: str) -> None:
    write(Path(), dict.fromkeys(names, "ok"))


def found(*paths: str) -> list[str]:
    return [source.name.replace(os.sep, "/") for source in Inputs(paths).sources]


def test_a_folder_gives_its_reports_by_name_in_any_letter_case() -> None:
    make("d/B.PDF", "d/a.txt", "d/sub/報告.Md", "d/Early/x.Zip", "d/photo.jpg", "d/._a.pdf", "d/dir.pdf/in.pdf")
    assert found("d") == ["d/a.txt", "d/B.PDF", "d/dir.pdf/in.pdf", "d/Early/x.Zip", "d/sub/報告.Md"]
    assert Inputs(["d"]).passing.so_far().kinds == ((".jpg", 1),)


def test_a_file_is_passed_over_once_and_not_if_an_argument_names_it() -> None:
    make("d/a.pdf", "d/named.dat", "d/sub/photo.jpg")
    passed = Inputs(["d", "d/sub", "d/*.dat"]).passing.so_far()
    assert (passed.count, passed.files) == (1, (os.path.join("d", "sub", "photo.jpg"),))


def test_arguments_keep_their_order_and_spelling_whatever_their_extension() -> None:
    make("z.pdf", "a.dat")
    assert found("./z.pdf", "missing.pdf", "a.dat") == ["./z.pdf", "missing.pdf", "a.dat"]


def test_a_file_reached_twice_is_listed_once() -> None:
    make("d/a.pdf", "d/sub/b.pdf")
    assert found("d/sub/b.pdf", "d", "./d/a.pdf", "d/sub", "d") == ["d/sub/b.pdf", "d/a.pdf"]


def test_wildcards_are_expanded_and_brackets_are_literal() -> None:
    make("lab [1]/b.pdf", "lab [1]/a.pdf", "lab [1]/c.txt", "lab [1]/deep/d.pdf", "lab 1/e.pdf")
    assert found("lab [1]/*.pdf") == ["lab [1]/a.pdf", "lab [1]/b.pdf"]
    assert found("**/d.pd?") == ["lab [1]/deep/d.pdf"]
    assert found("lab ?") == ["lab 1/e.pdf"]


def test_a_folder_quoted_with_a_final_backslash_is_found() -> None:
    make("My filings/a.pdf")
    assert found('My filings"') == ["My filings/a.pdf"]


def test_what_gives_no_file_gets_an_entry_that_says_why() -> None:
    make("photos/a.jpg")
    assert said(run(Path("*.pdf"), Path("photos"), Path("gone.pdf"), Path("nul\0.pdf"))) == [
        "no file matches this pattern",
        "the folder holds no .pdf, .docx, .txt, .md or .zip file",
        "there is no such file or folder",
        "that is not a valid file name",
    ]


def test_a_folder_that_cannot_be_listed_gets_an_entry(monkeypatch: pytest.MonkeyPatch) -> None:
    make("d/a.pdf", "d/locked/b.pdf", "d/open/c.pdf")
    scandir = os.scandir

    def refuse(path: str) -> object:
        if path.endswith("locked"):
            raise PermissionError(13, "Permission denied")
        return scandir(path)

    with monkeypatch.context() as patch:
        patch.setattr(os, "scandir", refuse)
        first, locked, last = Inputs(["d"]).sources
    assert (first.error, last.error) == (None, None)
    assert "permission" in str(locked.error)


def test_a_file_without_permission_says_so(monkeypatch: pytest.MonkeyPatch) -> None:
    make("a.pdf")

    def refuse(*arguments: object) -> None:
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("auditor.batch.source.open", refuse, raising=False)
    with pytest.raises(UnreadableError, match="permission to read it is denied"):
        Source("a.pdf").read()


@posix
def test_links_are_followed_and_loops_end() -> None:
    make("d/a.pdf", "elsewhere/b.pdf")
    os.symlink("../d", "d/again")
    os.symlink("../elsewhere", "d/other")
    os.symlink("loop.pdf", "d/loop.pdf")
    os.mkfifo("d/pipe.pdf")
    assert found("d") == ["d/a.pdf", "d/loop.pdf", "d/pipe.pdf", "d/other/b.pdf"]
    assert said(run(Path("d"))) == ["ok", "it is a link that leads back to itself", "it is not an ordinary file", "ok"]


def test_a_file_over_the_limit_is_refused(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(limits, "FILE_BYTES", limits.MB)
    write(Path(), {"big.pdf": bytes(limits.MB + 1)})
    assert said(run(Path("big.pdf"))) == ["the file is 2 MB, and the limit is 1 MB"]


def test_an_input_is_recognised_under_another_name() -> None:
    make("d/a.pdf", "b.pdf")
    os.link("d/a.pdf", "alias.csv")
    inputs = Inputs(["d", "new.csv"])
    assert Path("alias.csv") in inputs
    assert Path("b.pdf") not in inputs
    assert Path("new.csv") not in inputs
