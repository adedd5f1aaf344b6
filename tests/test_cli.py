"""The options and the exit statuses, with a stand-in for the pipeline."""

import functools
import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest

from auditor import __version__, cli
from auditor.batch.settings import Settings
from tests.batch.standin import FUNCTION, ROOT, write

Command = Callable[..., tuple[int, str, str]]


@pytest.fixture
def command(tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]) -> Command:
    """Gives the exit status, standard output and standard error."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cli, "Settings", functools.partial(Settings, function=FUNCTION))
    contents = ("ok", "critical", "error", "warning", "note", "unchecked", "nothing", "raise", "options")
    write(tmp_path, {f"{content}.txt": content for content in contents})

    def call(*arguments: str) -> tuple[int, str, str]:
        with pytest.raises(SystemExit) as stop:
            cli.main(arguments)
        return int(stop.value.code or 0), *capsys.readouterr()

    return call


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("ok.txt nothing.txt note.txt", 0),
        ("warning.txt unchecked.txt", 1),
        ("note.txt --fail-on note", 1),
        ("warning.txt --fail-on error", 0),
        ("error.txt unchecked.txt --fail-on CRITICAL", 3),
        ("critical.txt --fail-on critical", 1),
        ("critical.txt missing.pdf", 2),
        ("raise.txt ok.txt", 2),
        ("nothing.txt", 3),
    ],
)
def test_exit_status(command: Command, arguments: str, status: int) -> None:
    assert command(*arguments.split(), "--jobs", "1")[0] == status


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--jobs 2", "name at least one report"),
        ("ok.txt --bogus", "--bogus"),
        ("ok.txt --jobs many", "--jobs"),
        ("ok.txt --jobs 0", "jobs must be 1 or more"),
        ("ok.txt --timeout 0", "the timeout must be above 0"),
        ("ok.txt --timeout nan", "the timeout must be above 0"),
        ("ok.txt --max-memory 4", "in megabytes"),
        ("ok.txt --tolerance -1", "the tolerance must be 0 percent or more"),
        ("ok.txt --tolerance inf", "the tolerance must be 0 percent or more"),
        ("ok.txt --format xml", "Choose from: text, json, csv"),
        ("ok.txt --fail-on warn", "Did you mean warning?"),
        ("ok.txt --regime mars", "there is no regime 'mars'"),
        ("ok.txt --exposure public", "Choose from: general, occupational"),
        ("ok.txt --select limit,power-densty", "Did you mean power-density?"),
        ("ok.txt --ignore nonsense", "there is no rule 'nonsense'"),
        ("--explain nonsense", "there is no rule 'nonsense'"),
        ("ok.txt --labels absent.toml", "cannot read the labels file"),
        ("ok.txt -o out.doc", "out.doc"),
        ("ok.txt -o out.csv --cache ok.txt", "cannot keep a cache in"),
    ],
)
def test_wrong_usage_is_explained_and_writes_nothing(command: Command, arguments: str, message: str) -> None:
    before = set(Path().iterdir())
    status, out, err = command(*arguments.split())
    assert (status, out) == (2, "")
    assert message in err
    assert set(Path().iterdir()) == before


def test_the_options_reach_the_worker(command: Command) -> None:
    Path("lab.toml").write_text('[labels]\n"Leistung" = "power"\n')
    arguments = "--select sum,limit --select EIRP --ignore unit --tolerance 2 --regime ISED --exposure occupational"
    _, out, _ = command(
        "options.txt", "--format=json", *arguments.split(), "--no-ocr", "--labels=lab.toml", "--password=*"
    )
    seen = json.loads(out)["reports"][0]["calculations"][0]["label"]
    assert "select=('eirp', 'limit', 'sum'), ignore=('unit',), tolerance=2.0, regime='ised'" in seen
    assert "exposure='occupational', ocr=False, labels=(('Leistung', 'power'),)" in seen
    assert seen.endswith(" *")


def test_every_output_gets_every_file(command: Command) -> None:
    outputs = "-o a.json --output b.csv --summary c.csv --calculations d.csv --format json"
    _, out, err = command("err*.txt", "warning.txt", *outputs.split())
    assert [report["file"] for report in json.loads(out)["reports"]] == ["error.txt", "warning.txt"]
    assert err == ""
    for name in ("a.json", "b.csv", "c.csv", "d.csv"):
        text = Path(name).read_text("utf-8")
        assert text.index("error.txt") < text.index("warning.txt")


def test_an_input_is_never_overwritten(command: Command) -> None:
    Path("table.csv").write_text("ok")
    status, _, err = command("table.csv", "-o", "./table.csv")
    assert (status, Path("table.csv").read_text()) == (2, "ok")
    assert "one of the inputs" in err


def test_remarks_go_to_standard_error(command: Command) -> None:
    write(Path("d"), {"a.txt": "ok", "b.doc": "", "c.doc": ""})
    command("d", "--cache", "cache", "--no-ocr")
    assert command("d", "--cache", "cache", "--no-ocr")[2].splitlines() == [
        "mpe-audit: files of other kinds passed over: 2 (.doc)",
        "mpe-audit: taken from the cache: 1 of 1 files",
    ]


def test_a_run_ends_by_naming_the_files_that_it_wrote(command: Command) -> None:
    out = command("ok.txt", "error.txt", "-o", "[b]a.html", "--summary", "s.csv", "--annotate", "marked")[1]
    assert out.splitlines()[-4:] == ["", "Wrote 0 files in marked", "Wrote [b]a.html", "Wrote s.csv"]


def test_beside_json_a_person_is_told_on_standard_error(command: Command, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("TERM", "dumb")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    _, out, err = command("ok.txt", "--format", "json", "-o", "a.csv")
    assert (len(json.loads(out)["reports"]), err.strip()) == (1, "Wrote a.csv")


def test_quiet_prints_only_the_totals(command: Command) -> None:
    command("error.txt", "--cache", "cache")
    totals = "1 file: 1 with findings.\n1 result recomputed. Found 1 error.\n"
    assert command("error.txt", "--quiet", "--cache", "cache", "-o", "a.csv") == (1, totals, "")
    assert "error.txt" in Path("a.csv").read_text("utf-8")


def test_quiet_totals_are_not_passed_off_as_those_of_a_plain_run(command: Command) -> None:
    write(Path("d"), {"a.txt": "ok", "b.jpg": ""})
    assert command("d", "-q", "--tolerance", "50")[1].splitlines()[2:] == [
        "Options that changed this audit: --tolerance 50",
        "Files of other kinds passed over: 1 (.jpg)",
    ]


@pytest.mark.parametrize("arguments", ["--list-rules", "--explain limit", "ok.txt --select nonsense"])
def test_help_and_messages_wrap_on_a_terminal(
    command: Command, arguments: str, monkeypatch: pytest.MonkeyPatch
) -> None:
    redirected = "".join(command(*arguments.split())[1:])
    monkeypatch.setenv("COLUMNS", "60")
    for stream in (sys.stdout, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    shown = "".join(command(*arguments.split())[1:])
    assert max(map(len, shown.splitlines())) < 60
    assert shown.split() == redirected.split()


def test_a_message_cannot_drive_the_terminal(command: Command) -> None:
    assert "\\x1b[2J" in command("ok.txt", "--labels", "\x1b[2J.toml")[2]


def test_a_bug_is_one_line_and_does_not_look_like_a_finding(command: Command, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("auditor.output.Outputs.add", lambda *arguments: 1 / 0)
    status, _, err = command("ok.txt", "-o", "out.csv")
    assert (status, err.count("\n")) == (2, 1)
    assert "ZeroDivisionError" in err
    assert not list(Path().glob("*out*"))


def test_the_rules_are_listed_and_explained(command: Command) -> None:
    from auditor.checks.catalog import RULES

    status, out, _ = command("--list-rules")
    assert (status, [line.split()[0] for line in out.splitlines()]) == (0, list(RULES))
    status, out, _ = command("--explain", "Power-Density")
    assert status == 0
    assert RULES["power-density"].text.strip() in out


def test_every_option_is_in_the_usage_page(command: Command) -> None:
    options = {word.strip(",.:") for word in command("--help")[1].split() if word.startswith("--")}
    page = (ROOT / "docs" / "usage.md").read_text("utf-8")
    assert len(options) > 20
    assert {option for option in options if f"`{option}" not in page} == set()


def test_version_imports_nothing_heavy() -> None:
    arguments = [sys.executable, "-X", "importtime", "-m", "auditor", "--version"]
    done = subprocess.run(arguments, cwd=ROOT, capture_output=True, text=True, check=True)
    assert done.stdout == f"mpe-audit {__version__}\n"
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "auditor.cli" in imported
    assert not imported & {"pandas", "numpy", "rapidocr", "pypdfium2", "dask", "auditor.pipeline"}
