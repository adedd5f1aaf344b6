"""What selecting a mark shows, and the links that lead there. They are plain links, which need no script."""

from __future__ import annotations

from auditor.output import wording
from auditor.output.html.markup import Markup, join, tag
from auditor.output.marked import Marked
from auditor.results import Input


class Links:
    """Makes one report's marks, and then an entry for each that was made."""

    def __init__(self, serial: int) -> None:
        self._serial = serial
        self.made: dict[int, Marked] = {}

    def to(self, item: Marked, content: Markup) -> Markup:
        self.made[item.number] = item
        return tag("a", content, href=f"#{self._id(item)}", class_=f"as-{item.kind}", aria_label=item.title)

    def entries(self) -> Markup:
        return tag("ul", *(self._entry(self.made[number]) for number in sorted(self.made)), class_="workings")

    def _id(self, item: Marked) -> str:
        return f"f{self._serial}-{item.number}"

    def _entry(self, item: Marked) -> Markup:
        spot = wording.where(item.place.page, item.label, item.place)
        heading = f" · {item.heading}" if any(map(str.isalpha, item.heading)) else ""
        inputs = [tag("li", self._input(given, source, item)) for given, source in item.inputs]
        return tag(
            "li",
            tag("b", item.title),
            tag("small", spot[0].upper() + spot[1:], heading),
            tag("p", item.working, class_="working") if item.working else "",
            *(tag("p", remark) for remark in item.remarks),
            tag("ul", *inputs) if inputs else "",
            id=self._id(item),
            class_=f"as-{item.kind}",
        )

    def _input(self, given: Input, source: Marked | None, item: Marked) -> Markup:
        text = wording.describe_input(given)
        if source is None:
            return join(text)
        if source.place.page != item.place.page:
            text += f", page {source.place.page}"
        return tag("a", text, href=f"#{self._id(source)}") if source.number in self.made else join(text)
