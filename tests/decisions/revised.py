"""Revisions of one small report. At 20 cm the sphere is 5026.5 cm², so 100 mW with a gain of 2 gives 0.0398 mW/cm²."""

import hashlib
from dataclasses import replace

from auditor.options import Options
from auditor.pipeline import audit_bytes
from tests.reports import FCC, density, table

HEAD = "Mode|Frequency (MHz)|Power (mW)|Gain (numeric)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)"


def row(mode="802.11b", mhz=2412, milliwatts=100, times=1, cm=20):
    """`times` is how much too high its result is."""
    return f"{mode}|{mhz}|{milliwatts}|2|{cm}|{times * density(milliwatts, 2):.4f}|1.0"


RIGHT, WRONG = row(), row(times=10)
OTHERS = row("LTE 2", 1850, 200), row("LTE 4", 1710, 300), row("LTE 7", 2510, 150)


def text(*rows, fcc_id="ZZA-HUB1", lead="", others=OTHERS):
    return (f"FCC ID: {fcc_id}\n" if fcc_id else "") + lead + FCC + table(HEAD, *rows, *others)


def audited(content, name="hub.txt", **options):
    data = content.encode() if isinstance(content, str) else content
    report = audit_bytes(name, data, Options(ocr=False, **options))
    return replace(report, sha256=hashlib.sha256(data).hexdigest())


def report(*rows, name="hub.txt", **parts):
    return audited(text(*rows, **parts), name)
