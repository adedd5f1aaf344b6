import pytest

from auditor import extras


@pytest.mark.parametrize(
    ("has_pip", "command"),
    [(True, '"my env/python" -m pip install x'), (None, 'uv pip install --python "my env/python" x')],
)
def test_the_command_fits_the_environment(monkeypatch, has_pip, command):
    monkeypatch.setattr(extras.sys, "executable", "my env/python")
    monkeypatch.setattr(extras, "find_spec", lambda name: has_pip)
    assert extras.install_command("x") == command
