"""One small exhibit, and the means to edit it as people do."""

import io

import pypdfium2
from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    TextStringObject,
)
from reportlab.lib.utils import ImageReader

from tests.reports import FCC, draw_table

HEADER = "Frequency (MHz)|Power (mW)|Gain (dBi)|Distance (cm)|S (mW/cm2)|Limit (mW/cm2)"
FIRST = "2412|100.0|3.00|20|0.0397|1.0"
RIGHT = "2437|200.0|3.00|20|0.0794|1.0"
WRONG = "2437|200.0|3.00|20|0.0294|1.0"
FALSE_PASS = "2437|4000.0|3.00|20|0.1588|1.0"
RESULT = (392, 643, 440, 657)
"""Round the result of the second row."""
HELVETICA = {"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica", "Encoding": "/WinAnsiEncoding"}


def sheet(*rows, then=lambda canvas: None, first=lambda canvas: None, ruled=True):
    def draw(canvas):
        canvas.saveState()
        first(canvas)
        canvas.restoreState()
        canvas.drawString(30, 760, FCC.strip())
        draw_table(canvas, (HEADER, FIRST, *rows), ruled=ruled)
        canvas.drawString(30, 560, "The equipment complies.")
        then(canvas)

    return draw


def cell(column, row=2):
    return 32 + 90 * column, 683 - 20 * row, 112 + 90 * column, 697 - 20 * row


def paint(canvas, box, grey=1, alpha=1):
    canvas.saveState()
    canvas.setFillGray(grey, alpha)
    canvas.rect(box[0], box[1], box[2] - box[0], box[3] - box[1], stroke=0, fill=1)
    canvas.restoreState()


def picture_of(data, box=None, scale=3):
    """The first page, or a part of it."""
    with pypdfium2.PdfDocument(data) as document:
        image = document[0].render(scale=scale).to_pil().convert("L")
        height = document[0].get_height()
    if box:
        image = image.crop([round(scale * at) for at in (box[0], height - box[3], box[2], height - box[1])])
    return ImageReader(image)


def as_object(value):
    if isinstance(value, dict) and not isinstance(value, DictionaryObject):
        return DictionaryObject({NameObject(f"/{key}"): as_object(each) for key, each in value.items()})
    if type(value) is str:
        return NameObject(value) if value.startswith("/") else TextStringObject(value)
    if type(value) in (list, tuple):
        return ArrayObject(map(as_object, value))
    return {int: NumberObject, float: FloatObject, bool: BooleanObject}.get(type(value), lambda same: same)(value)


class Editor:
    """Changes the first page of a PDF."""

    def __init__(self, data):
        self.writer = PdfWriter(clone_from=PdfReader(io.BytesIO(data)))
        self.page, self.root = self.writer.pages[0], self.writer.root_object

    def add(self, value):
        return self.writer._add_object(as_object(value))

    def stream(self, content, **keys):
        stream = DecodedStreamObject()
        stream.set_data(content if isinstance(content, bytes) else content.encode("cp1252"))
        stream.update(as_object(keys))
        return self.add(stream)

    def form(self, content, width=595, height=842, **keys):
        fonts = {"Font": {"Helv": HELVETICA}}
        return self.stream(content, Subtype="/Form", BBox=[0, 0, width, height], Resources=fonts, **keys)

    def annotate(self, kind, box, drawing=None, **keys):
        if drawing is not None:
            keys["AP"] = {"N": self.form(drawing, box[2] - box[0], box[3] - box[1])}
        added = self.add({"Type": "/Annot", "Subtype": f"/{kind}", "Rect": box, "F": 4, **keys})
        self.page.setdefault(NameObject("/Annots"), ArrayObject()).append(added)
        return added

    def text_box(self, box, text, *, drawn=True, opaque=False, **keys):
        drawing = "1 g 0 0 999 999 re f " * opaque + writing(text) if drawn else None
        keys = {"DA": "0 g /Helv 9 Tf", "Contents": text, **({"C": [1, 1, 1]} if opaque else {}), **keys}
        return self.annotate("FreeText", box, drawing, **keys)

    def field(self, box, text, *, drawn=True, listed=True, **keys):
        keys = {"FT": "/Tx", "T": f"field {box}", "V": text, "DA": "0 g /Helv 9 Tf", **keys}
        added = self.annotate("Widget", box, writing(text) if drawn else None, **keys)
        if listed:
            form = as_object({"Fields": [], "DR": {"Font": {"Helv": HELVETICA}}})
            self.root.setdefault(NameObject("/AcroForm"), form)["/Fields"].append(added)

    def layer(self, *, on):
        layer = self.add({"Type": "/OCG", "Name": "Draft"})
        self.root.update(as_object({"OCProperties": {"OCGs": [layer], "D": {"ON" if on else "OFF": [layer]}}}))
        return layer

    def append(self, content, **resources):
        self.page["/Resources"].update(as_object(resources))
        self.page[NameObject("/Contents")] = ArrayObject([self.page.raw_get("/Contents"), self.stream(content)])

    def saved(self):
        out = io.BytesIO()
        self.writer.write(out)
        return out.getvalue()


def writing(text):
    return f"BT 0 g /Helv 9 Tf 2 3 Td ({text}) Tj ET"


def notes(report):
    return [(each.rule, each.stated) for each in report.findings if each.severity == "note"]


def lies_in(place, box):
    left, bottom, right, top = place.box
    return (
        box[0] < (left + right) / 2 < box[2] and box[1] < (bottom + top) / 2 < box[3] and right - left < box[2] - box[0]
    )
