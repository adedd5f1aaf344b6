"""Which text may be out of sight, judged without drawing the page. Only ink can then prove that it is."""

from __future__ import annotations

import ctypes
import struct
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable
from operator import itemgetter
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from auditor.extract.boxes import area, common, holds, meet
from auditor.extract.calls import as_argument, outputs, unchecked
from auditor.extract.clips import Clips
from auditor.extract.drawings import Drawing, Item, Nest
from auditor.extract.ink import Canvas
from auditor.extract.view import View, without
from auditor.normalize.text import Box

_Colour = tuple[int, int, int, int]
_WHITE, _BLACK = (255, 255, 255, 255), (0, 0, 0, 255)
_UNKNOWN = (255, 255, 255, 254)
"""The colour of a picture, taken for that of paper."""
UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_UNSTROKED = (*UNPAINTED, raw.FPDF_TEXTRENDERMODE_FILL, raw.FPDF_TEXTRENDERMODE_FILL_CLIP)
_ALIKE = 24
"""Of 255: colours that differ by less, in every channel, may be taken for each other."""
_EDGE = 0.45
"""Of its height: how far something must reach into a line of text to hide a glyph."""
_LARGEST = 45
"""In points. Larger text is a watermark, which is not read anyway."""
_MOST_PROBES = 12
_MOST_AREAS = 3000
_LAYER = "OC\0".encode("utf-16-le")
_Name = ctypes.c_ushort * 3
_THREE_GLYPHS = ctypes.c_ulong(len(_LAYER))
_unpack_colour = struct.Struct("4I").unpack

_get_mode = unchecked(raw.FPDFTextObj_GetTextRenderMode)
_get_colour = unchecked(raw.FPDFPageObj_GetFillColor)
_get_mark = unchecked(raw.FPDFPageObj_GetMark, ctypes.c_void_p)
_get_name = unchecked(raw.FPDFPageObjMark_GetName)
_count_marks = unchecked(raw.FPDFPageObj_CountMarks)


class Suspects(NamedTuple):
    unpainted: list[Item]
    """Text that is set not to be painted, as a scanner's is."""
    doubted: list[Item]
    covers: list[Item]
    """What is painted over some of the doubted text."""


class Care(NamedTuple):
    """What is worth the cost of drawing a page."""

    layers: bool
    """Whether the document may have a layer that is off. PDFium tells which only by drawing."""
    matters: Callable[[str], bool]
    """Whether text under a picture does. Most such pictures are seals and signatures, which hide nothing."""


def _alike(a: _Colour, b: _Colour) -> bool:
    return abs(a[0] - b[0]) < _ALIKE and abs(a[1] - b[1]) < _ALIKE and abs(a[2] - b[2]) < _ALIKE


def _is_lost_on(colour: _Colour, ground: _Colour) -> bool:
    return colour[3] < _ALIKE or _alike(colour, ground)


def _layers_of(item: Any) -> tuple[int, ...]:
    """The marks that put an object on a layer."""
    count = _count_marks(item)
    if count < 1:
        return ()
    marks = [_get_mark(item, ctypes.c_ulong(index)) for index in range(count)]
    return tuple(mark for mark in marks if _names_a_layer(mark))


def _names_a_layer(mark: int) -> bool:
    name = _Name()
    _get_name(as_argument(mark), name, _THREE_GLYPHS, ctypes.byref(ctypes.c_ulong()))
    return bytes(name) == _LAYER


class _Search:
    def __init__(self, view: View, drawing: Drawing, care: Care) -> None:
        self.unpainted: list[Item] = []
        self.doubted: dict[int, Item] = {}
        self.covers: list[Item] = []
        self._view, self._drawing, self._care = view, drawing, care
        self._channels = (ctypes.c_uint * 4)()
        self._out = outputs(self._channels)
        self._lines: list[tuple[float, Box, _Colour, Item]] = []
        """The text that is painted: the height of its middle, its core, its colour and itself."""

    def by_itself(self, largest: float) -> None:
        """Text that is unpainted, clipped or off the page."""
        clips, channels, (r, g, b, a) = Clips(surely=True), self._channels, self._out
        last: Nest = ()
        outer = self._view.bounds
        for text in self._drawing.texts:
            _, item, (x0, y0, x1, y1), nest = text
            size = x1 - x0 if x1 - x0 < y1 - y0 else y1 - y0
            if not 0 < size < largest:
                continue
            colour = _unpack_colour(channels) if _get_colour(item, r, g, b, a) else _BLACK
            if _get_mode(item) in (UNPAINTED if colour[3] else _UNSTROKED):
                self.unpainted.append(text)
                continue
            if nest is not last:
                last, outer = nest, clips.of_forms(nest, self._view.bounds)
            left, bottom, right, top = clips.window(item, nest, outer)
            edge = _EDGE * size
            x0, y0, x1, y1 = core = x0 + edge, y0 + edge, x1 - edge, y1 - edge
            if x0 < left or y0 < bottom or x1 > right or y1 > top:
                self.doubted[id(text)] = text
            self._lines.append(((y0 + y1) / 2, core, colour, text))

    def by_layer(self, scale: float) -> None:
        """A form may be on a layer too. One word of each layer or form shows whether it is drawn."""
        groups: dict[object, list[Item]] = defaultdict(list)
        for _, _, _, text in self._lines:
            if (layers := _layers_of(text[1])) or text[3]:
                groups[id(text[3]), layers].append(text)
        for group in groups.values():
            if len(groups) > _MOST_PROBES or not self._is_drawn(group[0], scale):
                self.doubted |= {id(text): text for text in group}

    def _is_drawn(self, text: Item, scale: float) -> bool:
        view, part = self._view, common(text[2], self._view.bounds)
        if not area(part):
            return False
        canvas = Canvas(view.page, view.bounds, part, scale)
        with without(picture[1] for picture in self._drawing.pictures):
            drawn = canvas.samples(grey=True)
            with without([text[1]]):
                return canvas.samples(grey=True) != drawn

    def by_areas(self) -> None:
        """Text under something that may be opaque, or in the colour of what it lies on."""
        fills = [(fill, self._colour(fill[1])) for fill in self._drawing.fills[-_MOST_AREAS:]]
        areas = [pair for pair in fills if pair[1][3] > 255 - _ALIKE]
        areas += [(picture, _UNKNOWN) for picture in self._drawing.pictures[-_MOST_AREAS:]]
        areas.sort(key=lambda pair: -pair[0][0])
        self._by_colour(areas)
        if areas and self._lines and areas[0][0][0] > self._lines[0][3][0]:
            self._by_covers(areas)

    def _by_colour(self, areas: list[tuple[Item, _Colour]]) -> None:
        """`areas` has the topmost first."""
        grounds = {_WHITE, *(colour for _, colour in areas)}
        risky = {c for c in set(map(itemgetter(2), self._lines)) if any(_is_lost_on(c, each) for each in grounds)}
        for _, core, colour, text in [line for line in self._lines if line[2] in risky]:
            beneath = (ground for (order, _, box, _), ground in areas if order <= text[0] and holds(box, core))
            if _is_lost_on(colour, next(beneath, _WHITE)):
                self.doubted[id(text)] = text

    def _colour(self, item: Any) -> _Colour:
        return _unpack_colour(self._channels) if _get_colour(item, *self._out) else _WHITE

    def _by_covers(self, areas: list[tuple[Item, _Colour]]) -> None:
        lines = sorted(self._lines, key=itemgetter(0))
        middles = [line[0] for line in lines]
        reach = max([core[3] - middle for middle, core, _, _ in lines])
        clips = Clips(surely=False)
        for (order, item, box, nest), colour in areas:
            near = lines[bisect_left(middles, box[1] - reach) : bisect_right(middles, box[3] + reach)]
            if under := [(core, text) for _, core, _, text in near if text[0] < order and meet(core, box)]:
                shown = clips.window(item, nest, clips.of_forms(nest, box))
                covered = {id(text): text for core, text in under if area(shown) and meet(core, shown)}
                if covered and (colour is not _UNKNOWN or self._care.matters(self._view.text_in(shown))):
                    self.doubted |= covered
                    self.covers.append((order, item, shown, nest))


def suspects(view: View, drawing: Drawing, scale: float, care: Care) -> Suspects:
    search = _Search(view, drawing, care)
    search.by_itself(_LARGEST / scale)
    if care.layers:
        search.by_layer(scale)
    search.by_areas()
    return Suspects(search.unpainted, list(search.doubted.values()), search.covers)
