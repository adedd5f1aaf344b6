"""Pictures of what the reader saw: each relevant page, with its cells and the role given to each."""

from __future__ import annotations

import contextlib
import io
import textwrap
import zlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from auditor.output.folder import FolderWriter, safe_stem
from auditor.output.pictures import Pages, Picture
from auditor.output.text import encodable, visible
from auditor.output.wording import gaps, where
from auditor.output.writer import Read
from auditor.results import Region, Report

_COLOURS = ("#1558d6", "#0b7a3b", "#c5221f", "#8430ce", "#b25b00", "#007b83", "#c2187a", "#5d6b00")
_NO_ROLE = "#8a8f98"
_LINE = 26


class DebugWriter(FolderWriter):
    product = "debug pictures"

    def __init__(self, folder: Path, password: str | None) -> None:
        super().__init__(folder, password)
        self._stems: Counter[str] = Counter()

    def wants(self, report: Report) -> bool:
        return bool(report.regions or report.unchecked)

    def add(self, report: Report, read: Read) -> None:
        if self.wants(report):
            self._stems[safe_stem(report.file).casefold()] += 1
        if any(region.why for region in report.regions):
            self.save(self._path(report, "roles", "log"), roles(report).encode("utf-8-sig"))
        super().add(report, read)

    def write(self, report: Report, pdf: bytes) -> None:
        for page, png in self.isolated.call(pictures, report, pdf, self.password).items():
            self.save(self._path(report, f"page-{page}", "png"), png)

    def _path(self, report: Report, part: str, suffix: str) -> Path:
        stem = safe_stem(report.file)
        repeat = self._stems[stem.casefold()]
        return self.folder / (f"{stem}.{part}.{suffix}" if repeat == 1 else f"{stem}.{part} ({repeat}).{suffix}")


def roles(report: Report) -> str:
    """A line for each column or figure: its label, the cue that gave it its role, and the runner-up."""
    lines = [visible(report.file)]
    for why, group in groupby(report.regions, key=lambda region: region.why):
        first, *rest = group
        figures = f"{first.stated} and {len(rest):,} more" if rest else first.stated
        lines.append(visible(f"{where(first.place.page, figures, first.place)}: {why}"))
    return "\n".join(lines) + "\n"


def pictures(report: Report, pdf: bytes, password: str | None) -> dict[int, bytes]:
    """A PNG for each page on which something was read or left unchecked."""
    by_page: defaultdict[int, list[Region]] = defaultdict(list)
    for region in report.regions:
        by_page[region.place.page].append(region)
    result = {}
    with contextlib.closing(Pages(pdf, password)) as pages:
        for page in sorted({*by_page, *(item.page for item in report.unchecked if item.page > 0)}):
            turns = Counter(region.place.turn for region in by_page[page])
            picture = pages.picture(page, turns.most_common(1)[0][0] if turns else None)
            notes = [f"{report.file}, page {page}. Coloured: read in the role shown. Grey: found, given no role."]
            notes += [f"Not checked: {item.reason}" for item in gaps(report) if item.page == page]
            png = io.BytesIO()
            _captioned(_outlined(picture, by_page[page]), notes).save(png, "PNG", compress_level=3)
            result[page] = png.getvalue()
    return result


def _outlined(picture: Picture, regions: Sequence[Region]) -> Image.Image:
    image = picture.image.convert("RGB")
    draw = ImageDraw.Draw(image, "RGBA")
    font = ImageFont.load_default(12)
    boxes = [(picture.locate(region.place.box), region.role) for region in regions if region.place.box]
    for box, role in sorted(boxes, key=lambda pair: bool(pair[1])):
        area = (box[0] - 3, box[1] - 1, box[2] + 3, box[3] + 1)
        draw.rectangle(area, fill=f"{_colour(role)}22" if role else None, outline=_colour(role), width=2 if role else 1)
    above: dict[str, list[tuple[int, int, int, int]]] = defaultdict(list)
    for box, role in sorted(boxes, key=lambda pair: pair[0][1]):
        # A column is named once, at its top, so that the tags do not hide the figures.
        if role and not any(_continues(box, other) for other in above[role][-20:]):
            text, corner = _plain(role), (box[0] - 1, max(box[1] - 3, 12))
            left, top, right, bottom = draw.textbbox(corner, text, font, anchor="ld")
            draw.rectangle((left - 2, top - 2, right + 2, bottom + 2), fill=_colour(role))
            draw.text(corner, text, "white", font, anchor="ld")
        above[role].append(box)
    return image


def _continues(box: tuple[int, int, int, int], above: tuple[int, int, int, int]) -> bool:
    return box[0] < above[2] - 2 and above[0] < box[2] - 2 and box[1] - above[3] < 4 * (box[3] - box[1])


def _captioned(image: Image.Image, notes: Sequence[str]) -> Image.Image:
    width = max(20, image.width // 10)
    lines = [line for note in notes for line in textwrap.wrap(_plain(note), width)]
    height = _LINE * len(lines) + 16
    sheet = Image.new("RGB", (image.width, image.height + height), "#1f2933")
    sheet.paste(image, (0, height))
    draw, font = ImageDraw.Draw(sheet), ImageFont.load_default(18)
    for number, line in enumerate(lines):
        draw.text((12, 10 + number * _LINE), line, "white", font)
    return sheet


def _colour(role: str) -> str:
    return _COLOURS[zlib.crc32(_plain(role).encode()) % len(_COLOURS)] if role else _NO_ROLE


def _plain(text: str) -> str:
    """Pillow's own font has little beyond ASCII."""
    return encodable(visible(text), "ascii")
