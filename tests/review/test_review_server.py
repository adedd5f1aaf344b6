"""The server's guards and limits, its options, and its end."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from auditor.batch import limits
from auditor.cli import main
from tests.review.harness import FIXTURES, PATIENCE, ROOT, Served, environment, exhibit, saved


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    saved(folder / "private.txt", "not given")
    served = Served(folder, FIXTURES / "hub.pdf")
    yield served
    assert "Traceback" not in served.end()


def test_it_listens_on_loopback_with_a_token_of_its_own(server, serve):
    assert server.address.hostname == "127.0.0.1"
    assert len(server.address.path) > 32
    assert serve().address.path != server.address.path


@pytest.mark.parametrize("path", ["/", "/events", "/static/main.js", "/wrong/reports/1", "/%C3%A9/"])
def test_a_request_without_the_token_is_refused(server, path):
    assert server.ask("GET", path)[0] == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.test", "Origin": "http://example.test"},
        {"Origin": "http://example.test"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": "null"},
        {"Origin": None},
    ],
)
def test_a_change_from_another_host_or_origin_is_refused(server, headers):
    assert server.ask("POST", "clear", **headers)[0] == 403
    assert len(server.rows()) == 1


def test_reading_is_refused_to_another_host_or_origin_too(server):
    assert server.ask("GET", "", Origin=None)[0] == 200
    assert server.ask("GET", "", Origin=None, Host="example.test")[0] == 403
    assert server.ask("GET", "", Origin="http://example.test")[0] == 403


def test_scripts_have_their_type_and_a_strict_policy(server):
    _, _, headers = server.ask("GET", "static/main.js")
    assert headers["Content-Type"].startswith("text/javascript")
    assert "default-src 'none'; script-src 'self';" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]


@pytest.mark.parametrize("path", ["static/../desk.py", "static/..%2Fdesk.py", "static/..%5Cdesk.py", "private.txt"])
def test_no_path_reaches_another_file(server, path):
    assert server.ask("GET", path)[0] == 404


@pytest.mark.parametrize(
    ("method", "path", "content"),
    [
        ("POST", "drops", b"{"),
        ("POST", "drops", {"files": [{"path": "a.pdf", "size": -1}]}),
        ("POST", "filing", {"wanted": "yes"}),
        ("POST", "labels", {"label": " ", "role": "power"}),
        ("POST", "labels", {"label": "P", "role": "colour"}),
        ("POST", "reports/{id}/decision", {"finding": "gone", "decision": "accepted"}),
        ("POST", "reports/{id}/supplied", {"role": "gain", "value": float("nan")}),
        ("PUT", "drops/999/0", b"x"),
        ("GET", "reports/999", None),
        ("GET", "reports/{id}/pages/0", None),
        ("GET", "reports/{id}/pages/3", None),
        ("GET", "reports/{id}/pages/1?turn=45", None),
        ("GET", "exports/exe", None),
    ],
)
def test_a_wrong_request_gets_a_message(server, method, path, content):
    [row] = server.rows().values()
    status, body, _ = server.ask(method, path.format(id=row["id"]), content)
    assert status == 400
    assert json.loads(body)["error"].endswith(".")


def test_a_drop_obeys_the_limits_and_its_names_are_never_paths(serve, tmp_path):
    server, text = serve(), exhibit().encode()
    private = saved(tmp_path / "private.txt", exhibit())
    sizes = {"../../out.txt": len(text), "huge.pdf": limits.FILE_BYTES + 1, "longer.txt": 5, private.name: 9}
    begun = server.json("POST", "drops", {"files": [{"path": path, "size": size} for path, size in sizes.items()]})
    assert begun["wanted"] == [0, 2, 3]
    assert [server.ask("PUT", f"drops/{begun['drop']}/{at}", text)[0] for at in (0, 1, 2)] == [200, 400, 200]
    server.ask("POST", f"drops/{begun['drop']}/end")
    errors = {file: server.json("GET", f"reports/{row['id']}")["error"] for file, row in server.rows().items()}
    assert errors["out.txt"] is None
    assert errors["huge.pdf"] == "the file is 501 MB, and the limit is 500 MB"
    assert "changed while it was being added" in errors["longer.txt"]
    assert "the browser could not read it" in errors["private.txt"]
    assert list(tmp_path.rglob("out.txt")) == []

    too_much = {"files": [{"path": "all.zip", "size": limits.UNPACKED_BYTES + 1}]}
    assert "more than 4,096 MB" in server.json("POST", "drops", too_much)["error"]


def test_the_options_of_the_command_line_apply(serve, tmp_path):
    saved(tmp_path / "old.txt", exhibit("0.1989"))
    saved(tmp_path / "new.txt", exhibit())
    server = serve("new.txt", "--compare=old.txt", "--regime=ised", "--filing", "--ignore=limit", "--labels=new.toml")
    report = server.json("GET", f"reports/{server.rows()['new.txt']['id']}")
    assert "1 fixed" in report["revision"]["summary"]
    assert "ISED" in report["basis"]
    assert len(report["filings"]) == 1


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("--output=a.csv", "--output does not go with --review: choose Export"),
        ("--format=json", "--format does not go with --review"),
        ("--debug=folder", "--debug does not go with --review"),
        ("--decisions=absent/ours.json", "its folder does not exist"),
        ("--decisions=broken", "broken"),
        ("--labels=broken", "is not valid TOML"),
        ("--compare=absent.json", "absent.json"),
    ],
)
def test_an_option_that_cannot_apply_is_refused_before_the_page_opens(option, message, tmp_path, monkeypatch, capsys):
    for name, value in environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    monkeypatch.chdir(saved(tmp_path / "broken", "{").parent)
    with pytest.raises(SystemExit) as ended:
        main(["--review", option])
    said = capsys.readouterr()
    assert (ended.value.code, said.out) == (2, "")
    assert message in said.err


@pytest.mark.skipif(sys.platform == "win32", reason="a test cannot press Ctrl-C there")
def test_ctrl_c_ends_it_in_the_middle_of_a_batch_and_leaves_nothing(serve):
    # A test run in the background has Ctrl-C ignored, and the server would inherit that.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        server = serve(FIXTURES)
    finally:
        signal.signal(signal.SIGINT, inherited)
    server.ask("GET", "")
    server.process.send_signal(signal.SIGINT)
    assert server.process.wait(PATIENCE) == 0
    assert list(server.temporary.iterdir()) == []


def test_the_server_s_libraries_are_loaded_only_for_the_page():
    program = "import sys, auditor.cli; print({'starlette', 'uvicorn', 'tomlkit'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True).stdout == "set()\n"


LAUNCH = """
import pathlib, sys, urllib.request, webbrowser
from auditor.review import launcher, presence

now = [0]

def browse(url):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    pathlib.Path("page").write_bytes(direct.open(url).read())
    now[0] += launcher.PATIENCE + 1
    return True

sys.stdin = sys.stdout = sys.stderr = None
webbrowser.open = browse
launcher._message_box = pathlib.Path("box").write_text
presence.monotonic = lambda: now[0]
launcher.main()
"""


def launch(folder):
    return subprocess.run([sys.executable, "-c", LAUNCH], cwd=folder, env=environment(folder), timeout=PATIENCE)


def test_the_launcher_needs_no_console_and_ends_when_no_page_is_open(tmp_path):
    assert launch(tmp_path).returncode == 0
    assert "Drop reports here" in (tmp_path / "page").read_text(encoding="utf-8")
    assert list((tmp_path / "temp").iterdir()) == []


def test_the_launcher_tells_of_a_failure_in_a_box(tmp_path):
    saved(tmp_path / "home", "a file, where the user's folder should be")
    assert launch(tmp_path).returncode == 2
    assert (tmp_path / "box").read_text().startswith("The review page cannot run: Cannot write")


def test_an_export_of_the_whole_list_names_the_files_with_no_other_revision(serve, tmp_path):
    for name, fcc_id in (("old/hub", "ZZHUB1"), ("old/lamp", "ZZLAMP1"), ("new/hub", "ZZHUB1"), ("new/tag", "ZZTAG1")):
        saved(tmp_path / f"{name}.txt", exhibit(fcc_id=fcc_id))
    server = serve("new", "--compare", "old")
    server.rows()
    for _ in range(2):
        unpaired = server.json("GET", "exports/json")["unpaired"]
        assert unpaired == {"old": [str(Path("old/lamp.txt"))], "new": [str(Path("new/tag.txt"))]}
