from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import pytest
from PIL import Image

from auditor.results import Region
from tests.output.samples import CLEAN, HUB, place, write

SEEN = replace(HUB, regions=(Region(place(1, 1), "power"), Region(place(2, 1), "power"), Region(place(1, 5), "")))


def test_pages_with_cells_or_unchecked_results_are_drawn_under_distinct_names(tmp_path: Path) -> None:
    assert write([SEEN, CLEAN, replace(SEEN, file="other/HUB.pdf", unchecked=())], debug=tmp_path) == []
    assert {path.name for path in tmp_path.iterdir()} == {"hub.page-1.png", "hub.page-2.png", "HUB.page-2 (2).png"}


def test_only_the_column_with_a_role_is_coloured(tmp_path: Path) -> None:
    write([SEEN], debug=tmp_path)
    with Image.open(tmp_path / "hub.page-2.png") as image:
        page = image.crop((0, image.height - 2 * 792, image.width, image.height)).convert("HSV")
    coloured = page.getchannel("S").point(lambda level: 255 * (level > 100)).getbbox()
    assert coloured is not None
    assert (coloured[0], coloured[3]) == pytest.approx((2 * 154, 2 * (792 - 558)), abs=4)
    assert coloured[2] < 2 * 232
