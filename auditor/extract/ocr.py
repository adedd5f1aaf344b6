"""Words and rules from a picture of a page, with RapidOCR. Its models ship in its wheel, so nothing is fetched."""

from __future__ import annotations

import os
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from auditor.errors import PageError
from auditor.extract.page import Marks, Rule
from auditor.extract.pdf import Pdf
from auditor.extras import install_command
from auditor.normalize.glyphs import plain
from auditor.normalize.text import Box, Frame, Word

INSTALL = install_command('"rapidocr>=3.10" onnxruntime')
"""What the `ocr` extra installs."""
_DETECTION_SIDE = 1600
_CONFIDENT = 0.85
_Found = list[tuple[str, float, Box]]


def available() -> bool:
    return bool(find_spec("rapidocr") and find_spec("onnxruntime"))


@cache
def _engine() -> Any:
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # onnxruntime reports its use to its maker unless told before it loads
    try:
        import onnxruntime
        import rapidocr

        onnxruntime.disable_telemetry_events()
        settings: dict[str, object] = {
            "Global.log_level": "critical",
            "Global.use_cls": False,
            "Global.max_side_len": 4000,
            "Det.limit_type": "max",  # text is found on a smaller copy, and read at full size
            "Det.limit_side_len": _DETECTION_SIDE,
        }
        for stage in ("Det", "Rec", "Cls"):  # given no path, RapidOCR would download a model that it misses
            models = sorted((Path(rapidocr.__file__).parent / "models").glob(f"*{stage.lower()}*.onnx"))
            if not models:
                raise OSError("its models are missing")
            settings[f"{stage}.model_path"] = str(models[0])
        return rapidocr.RapidOCR(params=settings)
    except (ImportError, OSError) as error:
        raise PageError(f"OCR is installed but does not start ({error})") from None


def _bounds(corners: Any) -> Box:
    xs, ys = [float(x) for x, _ in corners], [float(y) for _, y in corners]
    return min(xs), min(ys), max(xs), max(ys)


def _is_level(corners: Any) -> bool:
    """Slanted text is a watermark or a stamp."""
    (x0, y0), (x1, y1) = corners[:2]
    return bool(abs(y1 - y0) <= 0.15 * abs(x1 - x0) + 3)


def _recognise(image: Any) -> _Found:
    result = _engine()(image)
    if result.boxes is None:
        return []
    return [
        (t, float(s), _bounds(c))
        for t, s, c in zip(result.txts, result.scores, result.boxes, strict=True)
        if _is_level(c)
    ]


def _legibility(found: _Found) -> float:
    return sum(len(text) * score**4 for text, score, box in found if box[2] - box[0] > box[3] - box[1])


def _strokes(image: Any, scale: float) -> tuple[list[Box], list[Box], Any]:
    """Horizontal and vertical rules in pixels, and the picture without them, so that no border is read as a 1."""
    import cv2

    ink = cv2.adaptiveThreshold(image, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, 25, 25)
    cleaned = image.copy()
    found: list[list[Box]] = []
    for size in ((int(22 * scale), 1), (1, int(15 * scale))):
        mask = cv2.morphologyEx(ink, cv2.MORPH_OPEN, cv2.getStructuringElement(cv2.MORPH_RECT, size))
        boxes = [cv2.boundingRect(c) for c in cv2.findContours(mask, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]]
        found.append([(x, y, x + w, y + h) for x, y, w, h in boxes if min(w, h) < 3 * scale + max(w, h) / 60])
        cleaned[cv2.dilate(mask, cv2.getStructuringElement(cv2.MORPH_RECT, (3, 3))) > 0] = 255
    return found[0], found[1], cleaned


def _straightened(image: Any) -> Any:
    """Undoes the slight skew of a scanner's feed, found as the angle at which the lines of ink are sharpest."""
    import cv2

    def turned(picture: Any, degrees: float, border: int) -> Any:
        height, width = picture.shape
        matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
        return cv2.warpAffine(picture, matrix, (width, height), borderValue=(border,))

    small = 255 - cv2.resize(image, None, fx=0.4, fy=0.4, interpolation=cv2.INTER_AREA)
    angles = sorted((step / 10 for step in range(-24, 25, 2)), key=abs)
    angle = max(angles, key=lambda degrees: float((turned(small, degrees, 0).sum(axis=1, dtype=float) ** 2).sum()))
    return turned(image, angle, 255) if angle else image


def _words(text: str, score: float, box: Box, frame: Frame) -> list[Word]:
    text = re.sub(r"(?<=\d)([.,]) (?=\d)", r"\1", plain(text))
    x0, top, x1, bottom = box
    pad = (bottom - top) * 0.1
    step = (x1 - x0 - 2 * pad) / max(len(text), 1)
    return [
        Word(
            m[0],
            x0 + pad + step * m.start(),
            top + pad,
            x0 + pad + step * m.end(),
            bottom - pad,
            frame,
            score < _CONFIDENT,
        )
        for m in re.finditer(r"\S+", text)
    ]


def read_page(pdf: Pdf, number: int, dpi: float, typed: Frame | None = None) -> Marks:
    """In the frame of the page's typed words, if that is given. Otherwise it finds which way up the page is."""
    import numpy

    turn, paper = (typed.turn, typed.scale) if typed else (None, None)
    image, page_box, paper, scale, shown = pdf.render(number, dpi, paper)
    picture = numpy.array(image)
    best: tuple[float, int, _Found, list[Box], list[Box]] | None = None
    for attempt in [turn] if turn is not None else [(shown + extra) % 360 for extra in (0, 90, 270, 180)]:
        upright = numpy.ascontiguousarray(numpy.rot90(picture, -attempt // 90))
        across, down, cleaned = _strokes(upright if turn is not None else _straightened(upright), scale)
        found = _recognise(cleaned)
        if best is None or _legibility(found) > best[0]:
            best = (_legibility(found), attempt, found, across, down)
        if _legibility(found) >= 0.6 * sum(len(text) for text, _, _ in found):
            break
    assert best
    _, attempt, found, across, down = best
    frame = Frame(number, attempt, ocr=True, scale=paper)
    left, top, _, _ = frame.upright(*page_box)

    def points(box: Box) -> Box:
        return left + box[0] / scale, top + box[1] / scale, left + box[2] / scale, top + box[3] / scale

    return Marks(
        frame,
        [word for text, score, box in found for word in _words(text, score, points(box), frame)],
        [Rule((b[1] + b[3]) / 2, b[0], b[2]) for b in map(points, across)],
        [Rule((b[0] + b[2]) / 2, b[1], b[3]) for b in map(points, down)],
    )
