"""Parts of the review page's server, each by itself."""

import pytest

from auditor.errors import UsageError
from auditor.results import Place
from auditor.review import labels, presence
from auditor.review.drops import Drop
from auditor.review.spots import Spot
from auditor.review.store import Store
from auditor.review.text_sheets import text_sheets


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_labels_file_keeps_its_comments_its_other_tables_and_its_encoding(tmp_path, encoding):
    path = tmp_path / "lab.toml"
    before = '# Prüflabor\n[labels]\n"Größe" = "gain"\n\n[notes]\nby = "QA"\n'.encode(encoding)
    path.write_bytes(before)
    assert labels.teach(path, 'P "out" \\ (dBm)', "power") == (("Größe", "gain"), ('P "out" \\ (dBm)', "power"))
    labels.teach(path, 'p"OUT"\\(dbm)', None)
    assert path.read_bytes() == before


@pytest.mark.parametrize("text", ['labels = { a = "gain" }\n', 'labels.a = "gain"\n', '[labels]\r\na = "gain"'])
def test_any_way_of_writing_the_labels_can_be_edited(tmp_path, text):
    path = tmp_path / "lab.toml"
    path.write_bytes(text.encode())
    assert dict(labels.teach(path, "b", "power")) == {"a": "gain", "b": "power"}
    labels.teach(path, "a", None)
    assert labels.teach(path, "b", None) == ()


def test_a_labels_file_that_is_not_valid_is_left_alone(tmp_path):
    path = tmp_path / "lab.toml"
    path.write_text("[labels")
    with pytest.raises(UsageError, match="not valid TOML"):
        labels.teach(path, "P", "power")
    assert path.read_text() == "[labels"


def test_dropped_names_that_are_in_use_are_numbered_and_an_empty_folder_is_named():
    store = Store()
    listed = [(path, 1) for path in ("a.pdf", "a.pdf", "job/x/b.pdf", "job/z.pdf", "job/~$b.docx", "photos/c.jpg")]
    sources = Drop(listed, {"a.pdf", "job"}, store).sources()
    store.close()
    assert [each.name for each in sources] == ["a (2).pdf", "a (3).pdf", "job (2)/z.pdf", "job (2)/x/b.pdf", "photos"]
    assert "holds no .pdf" in sources[-1].error


def test_the_folder_of_a_review_that_is_still_running_is_not_swept_away():
    first, second = Store(), Store()
    assert first.folder.is_dir()
    first.close()
    second.close()


def test_equal_figures_on_a_line_each_get_their_own_place():
    spots = [Spot(key, "", Place(1, line=1), stated) for key, stated in (("a", "20"), ("b", "20"), ("c", "7"))]
    [sheet] = text_sheets(b"HT 120 20 20.5 20", spots)
    assert sheet["lines"] == [["HT 120 ", ("20", "a"), " 20.5 ", ("20", "b"), ("", "c")]]


def test_patience_runs_only_while_no_page_is_open(monkeypatch):
    now = 0
    monkeypatch.setattr(presence, "monotonic", lambda: now)
    wanted = presence.Presence(60)
    with wanted.page_open():
        now = 1000
        assert not wanted.is_over
    now = 1059
    assert not wanted.is_over
    now = 1061
    assert wanted.is_over
