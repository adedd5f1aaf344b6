"""The pages of a PDF that hold marks: a picture of the print, and the marks over it as links."""

from __future__ import annotations

import base64
from collections.abc import Sequence

from auditor.output.html.crops import Strips, plain
from auditor.output.html.markup import Markup, join, tag
from auditor.output.html.workings import Links
from auditor.output.marked import Marked
from auditor.output.pen import Drawing, Line, Pen
from auditor.output.pictures import Picture

_CSS_PIXELS_PER_PIXEL = 0.85


def marked_page(picture: Picture, number: int, items: Sequence[Marked], whole: bool, links: Links) -> Markup:
    """The strips that hold `items` under their headers, or with `whole` all that is printed on the page."""
    drawings = sorted(Pen(picture).draw(items), key=_reading_order)
    boxes = [drawing.extent for drawing in drawings]
    strips = Strips.whole(picture.image, boxes) if whole or not boxes else Strips.around(picture.image, boxes)
    cut = plain(picture.image, strips)
    source = Markup(f"data:image/png;base64,{base64.b64encode(cut.png).decode()}")
    return tag(
        "svg",
        tag("image", width=cut.width, height=cut.height, href=source, aria_hidden="true"),
        *(_link(drawing, strips, links) for drawing in drawings),
        viewBox=f"0 0 {cut.width} {cut.height}",
        width=round(cut.width * _CSS_PIXELS_PER_PIXEL),
        role="group",
        aria_label=f"Page {number}",
        class_="page",
    )


def path(lines: Sequence[Line]) -> str:
    return "".join("M" + " ".join(f"{round(x, 1):g} {round(y, 1):g}" for x, y in line) for line in lines)


def _reading_order(drawing: Drawing) -> tuple[bool, int]:
    """A large area comes first, so that the figures within it lie on top and can be clicked."""
    return bool(drawing.item.stated), drawing.item.number


def _link(drawing: Drawing, strips: Strips, links: Links) -> Markup:
    left, top, right, bottom = drawing.area
    across, down = strips.shift(top)
    lines = [[(left, bottom), (right, bottom)]] if drawing.item.mark.shape == "underline" else drawing.lines
    shapes = join(
        tag("rect", x=left + across, y=top + down, width=right - left, height=bottom - top),
        tag("path", d=path([[(x + across, y + down) for x, y in line] for line in lines])),
    )
    return links.to(drawing.item, shapes)
