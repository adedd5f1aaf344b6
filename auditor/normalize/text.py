"""Strings that remember where on the page each word is printed."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, replace

from auditor.results import Place

Box = tuple[float, float, float, float]


@dataclass(frozen=True, slots=True)
class Frame:
    """A page as it is read: x runs along the text and y runs down, however the page was turned."""

    page: int
    turn: int = 0
    typed: bool = False
    """A text file, where x is the column and y the line."""
    ocr: bool = False
    scale: float = 1
    """Its units to one of user space. They are points, once the page has been brought to a usual size."""
    spot: Place | None = None
    """The cell or paragraph of a Word draft. `page` is then only a stretch of the draft, and is never shown."""
    shift: int = 0
    """What to add to x for the position in the text of `spot`."""

    def upright(self, left: float, bottom: float, right: float, top: float) -> Box:
        """A box in PDF user space as (x0, top, x1, bottom) in this frame."""
        if (scale := self.scale) != 1:
            left, bottom, right, top = left * scale, bottom * scale, right * scale, top * scale
        if self.turn == 0:
            return left, -top, right, -bottom
        if self.turn == 90:
            return bottom, left, top, right
        if self.turn == 180:
            return -right, bottom, -left, top
        return -top, -right, -bottom, -left

    def on_page(self, x0: float, top: float, x1: float, bottom: float) -> Box:
        """A box of this frame in user space. But for the scale, each of the four mappings is its own inverse."""
        twice = self.scale**2
        return self.upright(x0 / twice, top / twice, x1 / twice, bottom / twice)

    def place(self, x0: float, top: float, x1: float, bottom: float) -> Place:
        if self.spot:
            return replace(self.spot, span=(round(x0) + self.shift, round(x1) + self.shift))
        if self.typed:
            return Place(self.page, line=int(top))
        a, b, c, d = self.on_page(x0, top, x1, bottom)
        n = 2 if self.scale < 4 else 5
        return Place(self.page, (round(a, n), round(b, n), round(c, n), round(d, n)), self.turn)


@dataclass(slots=True, eq=False)
class Word:
    text: str
    x0: float
    top: float
    x1: float
    bottom: float
    frame: Frame
    doubtful: bool = False
    """OCR was not confident of it, or it is printed on top of another figure."""
    extent: Box | None = None
    """What it covers on the page, where that is more than its place in the line, as for a stacked fraction."""

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def x(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def y(self) -> float:
        return (self.top + self.bottom) / 2


class Text:
    """Words joined into a string. A tab stands for a wide gap and a newline for a line break."""

    __slots__ = ("offset", "starts", "string", "words")

    def __init__(self, string: str = "", words: list[Word] | None = None, starts: list[int] | None = None) -> None:
        self.string = string
        self.words = words or []
        self.starts = starts or []
        self.offset = 0
        """Where it starts in the text that it was sliced from."""

    def __repr__(self) -> str:
        return f"Text({self.string!r})"

    @classmethod
    def of(cls, words: Iterable[Word]) -> Text:
        """Words with a space between each."""
        words = list(words)
        starts, at = [], 0
        for word in words:
            starts.append(at)
            at += len(word.text) + 1
        return cls(" ".join([word.text for word in words]), words, starts)

    @classmethod
    def join(cls, separator: str, parts: Iterable[Text]) -> Text:
        strings: list[str] = []
        words: list[Word] = []
        starts: list[int] = []
        at = 0
        for part in parts:
            strings.append(part.string)
            words += part.words
            starts += [at + start for start in part.starts]
            at += len(part.string) + len(separator)
        return cls(separator.join(strings), words, starts)

    def slice(self, start: int, end: int) -> Text:
        """string[start:end], less the white space around it."""
        part = self.string[start:end]
        start += len(part) - len(part.lstrip())
        part = part.strip()
        span = self.span(start, start + len(part)) if part else range(0)
        text = Text(part, [self.words[i] for i in span], [self.starts[i] - start for i in span])
        text.offset = start
        return text

    def span(self, start: int, end: int) -> range:
        """The indexes of the words that string[start:end] touches."""
        return range(max(bisect_right(self.starts, start) - 1, 0), bisect_right(self.starts, max(end - 1, start)))

    def word_at(self, at: int) -> Word:
        return self.words[max(bisect_right(self.starts, at) - 1, 0)]

    def words_in(self, start: int, end: int) -> list[Word]:
        return [self.words[i] for i in self.span(start, end)]

    def place(self, start: int = 0, end: int | None = None) -> Place:
        """Where string[start:end] is printed. Within a word, that is estimated from its letters."""
        end = len(self.string) if end is None else end
        boxes: list[Box] = []
        span = self.span(start, end)
        for i in span:
            word, at = self.words[i], self.starts[i]
            if boxes and word.frame is not self.words[i - 1].frame:
                break
            boxes.append(word.extent or (_x_at(word, start - at), word.top, _x_at(word, end - at), word.bottom))
        if len(boxes) == 1:
            return self.words[span[0]].frame.place(*boxes[0])
        x0s, tops, x1s, bottoms = zip(*boxes, strict=True)
        return self.words[span[0]].frame.place(min(x0s), min(tops), max(x1s), max(bottoms))


_WIDTHS = dict.fromkeys(".,:;()[]/-*ijlftI", 0.55) | dict.fromkeys("mwMW%√", 1.5) | dict.fromkeys("BDGHPRS", 1.25)
"""Against that of a digit, in the usual typefaces."""


def _x_at(word: Word, letters: int) -> float:
    """Where so many of its letters end. In a text file or a draft, x counts letters."""
    if letters <= 0 or letters >= len(word.text):
        return word.x0 if letters <= 0 else word.x1
    counted = word.frame.typed or word.frame.spot is not None
    widths = [1.0 if counted else _WIDTHS.get(letter, 1.0) for letter in word.text]
    return word.x0 + (word.x1 - word.x0) * sum(widths[:letters]) / sum(widths)
