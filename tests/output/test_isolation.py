from __future__ import annotations

import contextlib
import os
import time
from collections.abc import Iterator

import pytest

from auditor.errors import UnreadableError
from auditor.output import isolation
from auditor.output.isolation import Isolated


@pytest.fixture
def isolated() -> Iterator[Isolated]:
    with contextlib.closing(Isolated()) as result:
        yield result


def test_one_child_serves_every_call(isolated: Isolated) -> None:
    assert isolated.call(os.getpid) == isolated.call(os.getpid) != os.getpid()


def test_a_crash_costs_one_call(isolated: Isolated) -> None:
    with pytest.raises(UnreadableError, match="crashed"):
        isolated.call(os._exit, 1)
    assert isolated.call(abs, -2) == 2


def test_a_hang_is_ended(isolated: Isolated, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(isolation, "TIME_LIMIT", 0.2)
    with pytest.raises(UnreadableError, match=r"over 0\.2 seconds"):
        isolated.call(time.sleep, 3600)


def test_an_exception_or_stray_output_does_not_upset_the_child(isolated: Isolated) -> None:
    with pytest.raises(UnreadableError, match="ZeroDivisionError"):
        isolated.call(divmod, 1, 0)
    assert isolated.call(os.write, 1, b"noise") == 5


@pytest.mark.skipif(os.name == "nt", reason="signal 0 only probes a process on POSIX")
def test_closing_leaves_no_process(isolated: Isolated) -> None:
    child = isolated.call(os.getpid)
    isolated.close()
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)
