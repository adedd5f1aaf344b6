"""A report ticked like a reviewer's copy: the parts that hold its figures, a legend, and the working of each."""

from __future__ import annotations

import contextlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from auditor.errors import UnreadableError
from auditor.output import wording
from auditor.output.html.evidence import missing
from auditor.output.html.lines import marked_lines
from auditor.output.html.markup import Markup, tag
from auditor.output.html.overlay import marked_page
from auditor.output.html.workings import Links
from auditor.output.marked import KINDS, Marked, accounted, grouped, page_list, urgency
from auditor.output.pictures import Pages
from auditor.results import Place, Report

MOST_PAGES = 30
MOST_MARKS = 2000
MOST_BYTES = 2_000_000
"""Of pictures. A report's last page may take it past this and past MOST_MARKS."""

_HINT = "Select a marked figure to see its working and its inputs."
_KEYS = "The arrow keys move between figures, and Esc clears."


def has_marks(report: Report) -> bool:
    return bool(report.figures) or any(item.page or item.place for item in report.unchecked)


def marked_copy(report: Report, data: bytes, password: str | None, serial: int) -> Markup:
    """`serial` tells this report from the others on the page."""
    items, links = accounted(report), Links(serial)
    if b"%PDF-" in data[:1024]:
        with contextlib.closing(Pages(data, password)) as pages:
            views, left_out = _of_pdf(report, items, pages, links)
    else:
        views, left_out = _of_text(items, data, links)
    if not views:
        return Markup()
    hint = tag("p", _HINT, " ", tag("span", _KEYS), class_="hint")
    return _section(
        _legend(items),
        tag("p", left_out, class_="left-out") if left_out else "",
        tag("div", tag("div", *views, class_="pages"), tag("aside", hint, links.entries()), class_="desk"),
    )


def not_shown(error: Exception) -> Markup:
    return _section(missing(error))


def no_room() -> Markup:
    text = "The marked report is left out to keep this page small. To see it, audit this file alone or use --annotate."
    return tag("p", text, class_="left-out no-room")


def colours() -> str:
    """The style rules that give each mark its colour and its sign."""
    rules = (f'.as-{kind} {{ --mark: {mark.colour}; --sign: "{mark.sign}"; }}\n' for kind, mark in KINDS.items())
    return "".join(rules)


def _section(*children: str) -> Markup:
    return tag("section", tag("h3", "The report, marked"), *children, class_="marked")


def _legend(items: Sequence[Marked]) -> Markup:
    counts = Counter(item.kind for item in items)
    entries = (
        tag("li", tag("span", mark.name.capitalize(), class_=f"as-{kind}"), tag("small", mark.meaning))
        for kind, mark in KINDS.items()
        if kind != "dismissed" or counts[kind]
    )
    return tag("ul", *entries, tag("li", "Unmarked", tag("small", "was not used")), class_="legend")


def _of_pdf(report: Report, items: Sequence[Marked], pages: Pages, links: Links) -> tuple[list[Markup], str]:
    on_page = dict(grouped((item for item in items if item.place.box), lambda place: place.page))
    reasons: defaultdict[int, list[str]] = defaultdict(list)
    for gap in report.unchecked:
        if gap.page and not (gap.place and gap.place.box):
            reasons[gap.page].append(gap.reason)

    def order(number: int) -> tuple[int, bool, int]:
        kinds = [item.kind for item in on_page.get(number, ())]
        return urgency([*kinds, "open"] if number in reasons else kinds), not kinds, number

    numbers = sorted({*on_page, *reasons}, key=order)
    views: dict[int, Markup] = {}
    for number in numbers[:MOST_PAGES]:
        if len(links.made) >= MOST_MARKS or sum(map(len, views.values())) >= MOST_BYTES:
            break
        views[number] = _page(pages, number, on_page.get(number, []), reasons.get(number, []), links)
    rest = numbers[len(views) :]
    left_out = f"Left out for size: {page_list(rest)}. A copy from --annotate has room for more." if rest else ""
    return [views[number] for number in sorted(views)], left_out


def _page(pages: Pages, number: int, items: Sequence[Marked], reasons: Sequence[str], links: Links) -> Markup:
    """Text that runs another way gets a picture of its own. With `reasons`, all of the page is shown."""
    turns: dict[int | None, list[Marked]] = dict(grouped(items, lambda place: place.turn))
    try:
        pictures = [
            marked_page(pages.picture(number, turn), number, own, bool(reasons), links)
            for turn, own in (turns or {None: []}).items()
        ]
    except UnreadableError as error:
        pictures = [missing(error)]
    more = f"; and {len(reasons) - 3:,} more" if len(reasons) > 3 else ""
    doubt = tag("span", "Not checked: ", "; ".join(reasons[:3]), more, class_="as-open") if reasons else ""
    return tag("figure", tag("figcaption", f"Page {number} ", doubt), *pictures)


def _row_of(place: Place) -> Place:
    return replace(place, column=None, span=None)


def _of_text(items: Sequence[Marked], data: bytes, links: Links) -> tuple[list[Markup], str]:
    """A text file or a Word draft."""
    shown: list[Marked] = []
    rows = grouped((item for item in items if item.place.line or not item.place.page), _row_of)
    for _, row in rows:
        if len(shown) < MOST_MARKS:
            shown += row
    shown.sort(key=lambda item: item.number)
    rest = sum(len(row) for _, row in rows) - len(shown)
    left_out = f"Left out for size: the marks of {wording.count(rest, 'more figure')}." if rest else ""
    if not shown:
        return [], ""
    if shown[0].place.line:
        return marked_lines(data, items, shown, links), left_out
    from auditor.output.html.draft import Draft  # python-docx is slow to load

    return Draft(data).marked(shown, links), left_out
