"""Filings in folders and archives, through the workers and into each output."""

import json
import subprocess
import sys
import zipfile

import pytest
from openpyxl import load_workbook

from auditor import Report, audit
from auditor.batch.filings import by_filing
from auditor.batch.source import Source
from auditor.options import Options
from tests.filing.papers import exhibit, grant, papers, write

RAISED = grant(["15C|2412.0 - 2462.0|3.0", "15C|2402.0 - 2480.0|0.01"])


def flagged(audited):
    return [(r.file.replace("\\", "/").split("/")[-2], f.rule) for r in audited for f in r.findings]


def zipped(path, files):
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return path


@pytest.fixture
def folders(tmp_path):
    write(tmp_path / "all" / "bad", grant=RAISED)
    write(tmp_path / "all" / "good")
    return tmp_path / "all"


def test_each_folder_is_a_filing_and_without_the_option_nothing_changes(folders):
    assert flagged(audit(folders, filing=True, jobs=2)) == [("bad", "filing-power")]
    plain = audit(folders)
    assert (flagged(plain), plain.filings) == ([], ())


def test_files_named_one_by_one_find_their_folder(folders):
    names = [folders / "bad" / "a.pdf", folders / "good" / "a.pdf", folders / "bad" / "b.pdf"]
    assert flagged(audit(names, filing=True)) == [("bad", "filing-power")]


def test_the_cache_holds_documents_and_not_their_comparison(folders, tmp_path):
    first = audit(folders, filing=True, cache=tmp_path / "cache")
    assert audit(folders, filing=True, cache=tmp_path / "cache").reports == first.reports
    (folders / "bad" / "b.pdf").unlink()
    assert flagged(audit(folders, filing=True, cache=tmp_path / "cache")) == []


def test_on_a_cluster(folders):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(n_workers=1, processes=False, protocol="tcp://", dashboard_address=None) as cluster:
        assert flagged(audit(folders, filing=True, scheduler=cluster.scheduler_address)) == [("bad", "filing-power")]


def test_ignore_applies(folders):
    audited = audit(folders / "bad", filing=True, ignore="filing-power,verdict")
    assert (flagged(audited), audited[0].left_out) == ([], 1)


def test_an_archive_is_one_filing_whatever_its_folders(tmp_path):
    files = {"hub/exposure/a.pdf": exhibit(), "hub/grants/b.pdf": RAISED}
    assert flagged(audit(zipped(tmp_path / "hub.zip", files), filing=True)) == [("exposure", "filing-power")]


def test_an_archive_of_several_products_is_a_filing_a_folder(tmp_path):
    other = papers(exhibit=exhibit("2ABCD-TAG2"), grant=None, report=None, manual=None)
    files = {f"all/hub/{n}": data for n, data in papers().items()} | {f"all/tag/{n}": data for n, data in other.items()}
    audited = audit(zipped(tmp_path / "all.zip", files), filing=True)
    assert [(each.name.rpartition("/")[2], len(each.members)) for each in audited.filings] == [("hub", 5), ("tag", 2)]


def stream(homes, taken):
    for home in homes:
        taken.append(home)
        yield Report(f"{home}/a.pdf"), Source(f"{home}/a.pdf", home=home)


def test_one_filing_is_held_at_a_time():
    taken = []
    next(by_filing(stream(map(str, range(100)), taken), Options(filing=True), lambda: False))
    assert taken == ["0", "1"]


def test_a_filing_that_was_cut_short_is_not_judged():
    [(report, _)] = by_filing(stream(["hub"], []), Options(filing=True), lambda: True)
    assert (report.filings, report.unchecked) == ((), ())


def test_every_output_has_the_table_and_the_page_shows_both_documents(tmp_path):
    zipped(tmp_path / "hub.zip", papers(grant=RAISED, manual=None))
    outputs = [part for name in ("a.json", "a.xlsx", "a.html") for part in ("-o", name)]
    command = [sys.executable, "-m", "auditor", "--filing", "hub.zip", *outputs]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace", check=False)
    assert done.returncode == 1
    assert "conflicts  power" in done.stdout and "the filing has no manual" in done.stdout
    assert "3.0 W elsewhere in the filing" in done.stdout
    [filing] = json.loads((tmp_path / "a.json").read_text())["reports"][0]["filings"]
    assert "3.0 W conducted" in [line["other"] for line in filing["comparisons"] if line["outcome"] == "conflicts"]
    assert "conflicts" in [row[2] for row in load_workbook(tmp_path / "a.xlsx")["Filings"].values]
    sides = (tmp_path / "a.html").read_text("utf-8").partition('class="sides"')[2].partition("</article>")[0]
    assert sides.count("<img") == 2 and "b.pdf" in sides
