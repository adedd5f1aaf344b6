from __future__ import annotations

import io
import json
import math
import sys
from typing import Any

import pytest

from auditor.results import Report
from tests.output.samples import BROKEN, HUB, with_finding, write


def document(reports: list[Report], encoding: str = "utf-8", partial: bool = False) -> Any:
    raw = io.BytesIO()
    stream = io.TextIOWrapper(raw, encoding)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        write(reports, stdout_format="json", partial=partial)
    return json.loads(raw.getvalue().decode("utf-8"), parse_constant=pytest.fail)


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_the_promised_fields_under_any_console_encoding(encoding: str) -> None:
    result = document([HUB, BROKEN], encoding)
    hub, broken = result["reports"]
    assert (result["schema"], result["partial"]) == (1, False)
    assert (hub["file"], hub["fcc_id"], hub["status"]) == ("filings/hub.pdf", "ZZAHUB1", "findings")
    calculation = {"page": 2, "label": "802.11b", "quantity": "power-density", "stated": "0.11740", "unit": "mW/cm2"}
    assert hub["calculations"][0].items() >= (calculation | {"recomputed": 0.011744, "regime": "FCC"}).items()
    finding = {"rule": "power-density", "severity": "error", "stated": "0.11740", "expected": "0.01174"}
    assert hub["findings"][0].items() >= finding.items()
    assert "4π × 20²" in hub["findings"][0]["working"]
    assert hub["unchecked"] == [{"page": 1, "reason": "results table has no distance", "label": "", "place": None}]
    assert (broken["status"], broken["error"], broken["findings"]) == ("unreadable", "the file is empty", [])


def test_what_strict_json_cannot_hold_is_replaced() -> None:
    (report,) = document([with_finding("a\udcff\x1b.pdf", difference_percent=math.inf)])["reports"]
    assert report["file"] == "a\\xff\x1b.pdf"
    assert report["findings"][0]["difference_percent"] is None


def test_a_run_stopped_before_its_first_file_is_valid_and_marked() -> None:
    result = document([], partial=True)
    assert (result["reports"], result["partial"]) == ([], True)
