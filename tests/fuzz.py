"""Fuzzes the parsers and the whole pipeline with damaged copies of the fixtures.

    python -m tests.fuzz TARGET SECONDS [FOLDER...]

Prints the seed of each case that raises or runs long. Reports in the folders are damaged too.
"""

import io
import json
import random
import re
import sys
import time
import traceback
import zipfile
from dataclasses import asdict
from functools import cache
from pathlib import Path

from lxml import etree
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject

from auditor.normalize.expression import expression_before
from auditor.normalize.glyphs import plain
from auditor.normalize.numbers import Commas
from auditor.normalize.text import Text
from auditor.normalize.tokens import tokens
from auditor.options import Options
from auditor.pipeline import audit_bytes
from tests.checks.test_no_false_alarm import RIGHT
from tests.checks.test_rules import BROKEN
from tests.read.test_layouts_in_text import LAYOUTS

FOLDERS = [Path(__file__).parent.parent / "fixtures"]
PIECES = [
    *"0123456789.,-+±~/*×^√π()[]=<>%|\t\n\f :;$\\{}²", "0", "0.0", "-0", "1e99", "1E-99", "999999999999", " dBm", " mW",
    " dBi", " dB", " cm", " m", " MHz", " GHz", " mW/cm2", " V/m", " dBuV/m", "sqrt", "log", " to ",
    "Total", "Limit", "Pass", "<td>", "<table>", "f/", "377", "Gain", "Power", "duty", "٣",
]  # fmt: skip
SLOW_SECONDS = 3


@cache
def files(*suffixes):
    paths = sorted(path for folder in FOLDERS for path in folder.iterdir() if path.suffix in suffixes)
    return [path.read_bytes() for path in paths if path.stat().st_size < 100_000]


def soup(rng, most):
    return "".join(rng.choice(PIECES) * rng.choice([1] * 30 + [3, 200]) for _ in range(rng.randint(1, most)))


def check(name, data):
    report = audit_bytes(name, data, Options(ocr=False, debug=True))
    json.dumps(asdict(report), allow_nan=False)
    return report.status


def numbers(rng):
    return len(tokens(Text(plain(soup(rng, 40))), rng.choice(list(Commas)), prose=rng.random() < 0.5))


def expressions(rng):
    text = "".join(rng.choices([*"()()+-*/^√π ", "2", "0", "3.5", "1e99", "log", "202"], k=rng.choice([5, 12, 400])))
    return bool(expression_before(text, len(text)))


def texts(rng):
    cases = [case[0] for each in (RIGHT, BROKEN, LAYOUTS) for case in each.values()]
    parts = re.split(r"(\s+)", rng.choice(cases + [data.decode() for data in files(".txt", ".md")]))
    for _ in range(rng.randint(1, 8)):
        at, other = rng.randrange(len(parts)), rng.randrange(len(parts))
        number = rng.choice(["0", "0.0", "-1", "1e99", "0.00", "5-9", "2±9"])
        parts[at] = rng.choice(
            ["", soup(rng, 4), parts[other], "".join(parts[other : other + 30]) * rng.choice([1, 20]),
             re.sub(r"[\d.]+", number, parts[at]), re.sub(r"[\d.]+", number, parts[at])]
        )  # fmt: skip
    return check("a.txt", "".join(parts).encode())


def pdfs(rng):
    data = bytearray(rng.choice(files(".pdf")))
    if rng.random() < 0.25:  # the file's own structure
        for _ in range(rng.randint(1, 30)):
            data[rng.randrange(len(data))] = rng.randrange(256)
        return check("a.pdf", bytes(data[: rng.choice([len(data), rng.randrange(len(data))])]))
    writer = PdfWriter(clone_from=io.BytesIO(data))
    page = rng.choice(writer.pages)
    parts = re.split(rb"(\s+)", page.get_contents().get_data())
    for _ in range(rng.randint(1, 40)):
        at = rng.randrange(len(parts))
        parts[at] = rng.choice([b"", b"0", b"-1", b"99999999", rng.choice(parts), re.sub(rb"\d", b"0", parts[at])])
    stream, out = DecodedStreamObject(), io.BytesIO()
    stream.set_data(b"".join(parts))
    page.replace_contents(stream)
    writer.write(out)
    return check("a.pdf", out.getvalue())


def drafts(rng):
    data = bytearray(rng.choice(files(".docx")))
    if rng.random() < 0.2:  # the file's own structure
        for _ in range(rng.randint(1, 5)):
            data[rng.randrange(len(data))] = rng.randrange(256)
        return check("a.docx", bytes(data))
    source, out = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    parts = {name: source.read(name) for name in source.namelist()}
    name = rng.choice(["word/document.xml"] * 9 + [name for name in parts if name.endswith(".xml")])
    root = etree.fromstring(parts[name])
    for _ in range(rng.randint(1, 30)):
        element, other = rng.choices(list(root.iter()), k=2)
        if (change := rng.randrange(4)) == 0:
            element.append(etree.fromstring(etree.tostring(other)))
        elif change == 1:
            element.tag = other.tag
        elif change == 2:
            element.text = re.sub(r"\f", "", soup(rng, 4))
        else:
            element.attrib.update(dict.fromkeys(element.attrib, rng.choice(["", "0", "-1", "7", "x", "9" * 30])))
    with zipfile.ZipFile(out, "w") as package:
        for each, xml in (parts | {name: etree.tostring(root)}).items():
            package.writestr(each, xml)
    return check("a.docx", out.getvalue())


TARGETS = {target.__name__: target for target in (numbers, expressions, texts, pdfs, drafts)}

if __name__ == "__main__":
    FOLDERS += map(Path, sys.argv[3:])
    seed, seen, deadline = 0, set(), time.monotonic() + float(sys.argv[2])
    while (started := time.monotonic()) < deadline:
        seed += 1
        try:
            TARGETS[sys.argv[1]](random.Random(seed))
        except Exception as error:
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if "auditor" in frame.filename]
            where = [f"{Path(frame.filename).name}:{frame.lineno}" for frame in frames[-3:]]
            if (key := (type(error), *where)) not in seen:
                seen.add(key)
                print(f"seed {seed}: {error!r} at {' '.join(where)}", flush=True)
        if time.monotonic() - started > SLOW_SECONDS:
            print(f"seed {seed}: took {time.monotonic() - started:.0f} s", flush=True)
    print(f"{seed} cases, {len(seen)} kinds of crash")
