"""The marks and their legend as PDF annotations. Each carries its own drawing, so that every viewer shows the same."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, FloatObject, NameObject, PdfObject

from auditor.output.marks import Box, Mark
from auditor.output.pen import Drawing, Line, Pen, sign_lines
from auditor.output.pictures import Picture

_SUBTYPES = {"tick": "/Ink", "underline": "/Underline", "box": "/Square", "dashed-box": "/Square"}
_OPACITY = 0.9
"""Not quite opaque, so that an audit of the copy knows that a mark covers nothing."""
_TINT = 0.12
_KEY_WIDTH, _KEY_HEIGHT, _KEY_TEXT = 132, 26, 14
"""One entry of the legend, in pixels."""


def numbers(values: Iterable[float]) -> ArrayObject:
    return ArrayObject(FloatObject(round(value, 5)) for value in values)


def channels(colour: str) -> list[float]:
    return [channel / 255 for channel in bytes.fromhex(colour.lstrip("#"))]


def quad_points(box: Box, turn: int) -> ArrayObject:
    """The corners as viewers expect them: upper left, upper right, lower left, lower right of the upright text."""
    left, bottom, right, top = box
    clockwise = [(left, top), (right, top), (right, bottom), (left, bottom)]
    return numbers(value for corner in (0, 1, 3, 2) for value in clockwise[(corner - turn // 90) % 4])


def highlight(box: Box, turn: int, colour: str) -> DictionaryObject:
    fill = f"{_operands(channels(colour))} rg {_rectangle(box)} f"
    return _annotation("/Highlight", box, colour, fill, QuadPoints=quad_points(box, turn))


def mark(drawing: Drawing, picture: Picture) -> DictionaryObject:
    style, weight = drawing.item.mark, drawing.weight
    left, top, right, bottom = drawing.extent
    extras: dict[str, PdfObject] = {"CA": FloatObject(_OPACITY)}
    if style.shape == "underline":
        box = _in_user_space((left, top, right, bottom + weight), picture)
        extras["QuadPoints"] = quad_points(box, picture.turn)
    else:
        box = _in_user_space((left - weight, top - weight, right + weight, bottom + weight), picture)
    if style.shape == "tick":
        points = ((value for point in line for value in picture.point(*point)) for line in drawing.lines)
        extras["InkList"] = ArrayObject(map(numbers, points))
    if style.shape == "dashed-box":
        extras["BS"] = _dictionary(S=NameObject("/D"), D=numbers((3, 2)))
    content = f"{_from_pixels(picture)} {_strokes(style, drawing.area, drawing.lines, weight)}"
    return _annotation(_SUBTYPES[style.shape], box, style.colour, content, **extras)


def legend(styles: Sequence[Mark], pen: Pen, picture: Picture) -> DictionaryObject | None:
    """A line in the top or bottom margin. None if neither has room."""
    width, (page_width, page_height) = _KEY_WIDTH * (len(styles) + 1), picture.image.size
    tops = [top for inset in range(24, 130, 8) for top in (inset, page_height - inset - _KEY_HEIGHT)]
    left = (page_width - width) // 2
    top = next((y for y in tops if pen.is_clear((left, y, left + width, y + _KEY_HEIGHT))), None)
    if top is None:
        return None
    parts = [_from_pixels(picture), _words("mpe-audit marks:", left, top + 18)]
    for at, style in enumerate(styles, 1):
        x = left + at * _KEY_WIDTH
        lines = sign_lines(style.sign, (x + 23, top + 6, x + 37, top + 20))
        parts.append(_strokes(style, (x, top + 6, x + 20, top + 20), lines, 1.8))
        parts.append(_words(style.name, x + (42 if lines else 27), top + 18))
    box = _in_user_space((left, top, left + width, top + _KEY_HEIGHT), picture)
    return _annotation("/Stamp", box, "#ffffff", " ".join(parts), Name=NameObject("/Legend"), CA=FloatObject(_OPACITY))


def _strokes(style: Mark, area: Box, lines: list[Line], weight: float) -> str:
    left, _, right, bottom = area
    colour = channels(style.colour)
    parts = [f"q {_operands(colour)} RG {weight} w"]
    if style.shape == "tick":
        parts.append(f"/Tint gs {_operands(colour)} rg {_rectangle(area)} f")
    elif style.shape == "underline":
        parts.append(f"{left} {bottom} m {right} {bottom} l S")
    else:
        dashes = _operands((2.5 * weight, 1.5 * weight)) if style.shape == "dashed-box" else ""
        parts.append(f"[{dashes}] 0 d {_rectangle(area)} S [] 0 d")
    for first, *rest in lines:
        parts += ["1 J 1 j", f"{_operands(first)} m", *(f"{_operands(point)} l" for point in rest), "S"]
    return " ".join([*parts, "Q"])


def _words(text: str, x: int, baseline: int) -> str:
    """Only for our own words, which have nothing to escape."""
    return f"0.25 g BT /Key {_KEY_TEXT} Tf 1 0 0 -1 {x} {baseline} Tm ({text}) Tj ET"


def _from_pixels(picture: Picture) -> str:
    (x, y), across, down = picture.point(0, 0), picture.point(1, 0), picture.point(0, 1)
    return f"{_operands((across[0] - x, across[1] - y, down[0] - x, down[1] - y, x, y), 8)} cm"


def _in_user_space(pixels: Box, picture: Picture) -> Box:
    (x0, y0), (x1, y1) = picture.point(*pixels[:2]), picture.point(*pixels[2:])
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def _rectangle(box: Box) -> str:
    return f"{_operands((box[0], box[1], box[2] - box[0], box[3] - box[1]))} re"


def _operands(values: Iterable[float], places: int = 3) -> str:
    return " ".join(f"{value:.{places}f}".rstrip("0").rstrip(".") for value in values)


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _annotation(subtype: str, box: Box, colour: str, content: str, /, **extras: PdfObject) -> DictionaryObject:
    """`content` draws in the page's user space. Its colours are multiplied in, so the print shows through them."""
    multiply = NameObject("/Multiply")
    states = _dictionary(Ink=_dictionary(BM=multiply), Tint=_dictionary(ca=FloatObject(_TINT)))
    resources = _dictionary(ExtGState=states)
    if subtype == "/Stamp":
        font = _dictionary(Type=NameObject("/Font"), Subtype=NameObject("/Type1"), BaseFont=NameObject("/Helvetica"))
        resources.update(_dictionary(Font=_dictionary(Key=font)))
    form = DecodedStreamObject()
    form.update(
        _dictionary(Type=NameObject("/XObject"), Subtype=NameObject("/Form"), BBox=numbers(box), Resources=resources)
    )
    form.set_data(f"/Ink gs {content}".encode("ascii"))
    return _dictionary(
        Type=NameObject("/Annot"),
        Subtype=NameObject(subtype),
        Rect=numbers(box),
        C=numbers(channels(colour)),
        BM=multiply,
        AP=_dictionary(N=form),
        **extras,
    )
