import errno
import os
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import pytest

from auditor.batch import cache
from auditor.batch.cache import Cache
from auditor.batch.task import Answer
from auditor.errors import UsageError
from auditor.options import Options
from auditor.results import Report
from tests.batch.standin import FUNCTION, portfolio, run, said, write

PLAIN = Options(ocr=False)


def stored(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.is_file()]


def test_a_second_run_gives_the_same_reports_without_auditing(tmp_path: Path) -> None:
    folder = write(tmp_path / "in", {"a.txt": "error µ", "b.txt": "unchecked"})
    first = run(folder, cache=tmp_path / "cache")
    assert run(folder, cache=tmp_path / "cache") == first  # `pages` is the id of the process that did the work.
    assert run(folder) != first


def test_the_key_is_the_content_and_not_the_name(tmp_path: Path) -> None:
    (first,) = run(write(tmp_path / "in", {"a.txt": "one"}), cache=tmp_path / "cache")
    changed, moved = run(write(tmp_path / "in", {"a.txt": "two", "b.txt": "one"}), cache=tmp_path / "cache")
    assert said([changed]) == ["two"]
    assert moved == replace(first, file=str(tmp_path / "in" / "b.txt"))


def test_the_key_covers_options_version_extension_and_ocr(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def key(options: Options = PLAIN, name: str = "a.txt") -> str:
        return Cache(tmp_path, options, FUNCTION).key(name, b"x")

    assert key() == key(name="other/B.TXT")
    keys = [key(), key(name="a.md")]
    keys += [key(replace(PLAIN, password=password)) for password in ("one", "two")]
    keys += [key(replace(PLAIN, tolerance=1.0)), key(replace(PLAIN, labels=(("a", "power"),)))]
    keys += [key(replace(PLAIN, select=("sum",))), key(replace(PLAIN, ignore=("sum",)))]
    for installed in (True, False):
        monkeypatch.setattr("auditor.extract.ocr.available", lambda installed=installed: installed)
        keys.append(key(Options()))
    monkeypatch.setattr(cache, "__version__", "99")
    keys.append(key())
    assert len(set(keys)) == len(keys)


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b'"0.1"', b'"0.7"'), lambda data: b"\xff\n\0"],
)
def test_a_damaged_entry_is_rebuilt(tmp_path: Path, damage: Callable[[bytes], bytes]) -> None:
    folder = write(tmp_path / "in", {"a.txt": "ok"})
    (first,) = run(folder, cache=tmp_path / "cache")
    (entry,) = stored(tmp_path / "cache")
    entry.write_bytes(damage(entry.read_bytes()))
    (rebuilt,) = run(folder, cache=tmp_path / "cache")
    assert rebuilt.pages != first.pages
    assert rebuilt.calculations == first.calculations
    assert run(folder, cache=tmp_path / "cache") == [rebuilt]


def test_an_entry_under_another_key_is_a_miss(tmp_path: Path) -> None:
    store = Cache(tmp_path, PLAIN, FUNCTION)
    store.put("aa11", Answer(Report("a")))
    assert store.get("aa11", "b") == (Report("b"), False)
    (entry,) = stored(tmp_path)
    entry.rename(entry.with_stem("aa22"))
    assert store.get("aa22", "b") is None


def test_a_failure_is_tried_again(tmp_path: Path) -> None:
    folder = write(tmp_path / "in", {"a.txt": f"fail-once {tmp_path / 'flag'}"})
    assert [run(folder, cache=tmp_path / "cache")[0].status for _ in range(2)] == ["unreadable", "clean"]


def test_what_a_differently_equipped_machine_found_is_not_kept(tmp_path: Path) -> None:
    Cache(tmp_path, PLAIN, FUNCTION).put("aa11", Answer(Report("a"), repeatable=False))
    assert not stored(tmp_path)


def test_a_cached_portfolio_still_gives_its_files(tmp_path: Path) -> None:
    folder = write(tmp_path / "in", {"p.pdf": portfolio({"a.txt": b"ok"})})
    first = run(folder, cache=tmp_path / "cache")
    assert said(first) == ["pdf", "ok"]
    assert run(folder, cache=tmp_path / "cache") == first


def test_the_password_is_not_stored(tmp_path: Path) -> None:
    run(write(tmp_path / "in", {"a.txt": "ok"}), options=replace(PLAIN, password="sesame"), cache=tmp_path / "cache")
    (entry,) = stored(tmp_path / "cache")
    assert b"sesame" not in entry.read_bytes()


def test_a_cache_that_cannot_be_made_is_wrong_usage(tmp_path: Path) -> None:
    write(tmp_path, {"file": ""})
    with pytest.raises(UsageError, match="cannot keep a cache in"):
        Cache(tmp_path / "file", PLAIN, FUNCTION)


def test_a_folder_that_refuses_files_is_tried_once(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    class Windows:
        """`os` as `tempfile` sees it there, where it takes a refusal for a name that is in use."""

        name = "nt"

        def __getattr__(self, name: str) -> object:
            return getattr(os, name)

    tries = []

    def refuse(path: object, *arguments: object) -> None:
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    with monkeypatch.context() as patch, pytest.raises(UsageError, match="cannot keep a cache in .*: Access is denied"):
        patch.setattr(tempfile, "_os", Windows())
        patch.setattr(tempfile, "TMP_MAX", 50)
        patch.setattr(os, "open", refuse)
        Cache(tmp_path, PLAIN, FUNCTION)
    assert len(tries) == 1


def test_a_failed_write_is_remembered_and_not_raised(tmp_path: Path) -> None:
    store = Cache(tmp_path, PLAIN, FUNCTION)
    write(tmp_path, {"v1/aa": "in the way"})
    store.put("aa11", Answer(Report("a")))
    assert store.write_error
    assert store.get("aa11", "a") is None
