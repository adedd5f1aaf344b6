import pytest

from auditor.extract.markup import unmarked
from auditor.options import Options
from auditor.pipeline import audit_bytes
from tests.reports import FCC, faults, table

REPORT = FCC + table(
    "Mode|Tune-up (dBm)|Power (mW)|Gain (dBi)|Distance (cm)|S (mW/cm²)", "Café|19±1|100.0|3.00|20|0.3970"
)
SAVED = {
    "UTF-8 with a mark": REPORT.encode("utf-8-sig"),
    "UTF-16": REPORT.encode("utf-16"),
    "UTF-16 with no mark": REPORT.encode("utf-16-be"),
    "Windows-1252": REPORT.encode("cp1252"),
    "CRLF": REPORT.replace("\n", "\r\n").encode(),
    "CR": REPORT.replace("\n", "\r").encode(),
    "upper case": REPORT.upper().encode(),
    "lower case": REPORT.lower().encode(),
    "non-breaking spaces": REPORT.replace(" ", "\u00a0").encode(),
}


@pytest.mark.parametrize("form", SAVED)
def test_text_as_people_save_it_gives_the_same_finding(form):
    report = audit_bytes("REPORT.TXT", SAVED[form], Options())
    assert faults(report) == [("power-density", "error", "0.3970")]
    assert report.findings[0].place.line == 4


def test_a_binary_file_named_txt_is_refused():
    assert "not text" in audit_bytes("a.txt", bytes(range(256)) * 4, Options()).error


@pytest.mark.parametrize(
    ("marked", "shown"),
    [
        (r"$$S = \frac{30 \times P}{377 d^{2}}$$", "S = (30 × P)/(377 d^2)"),
        (r"$\sqrt{\frac{P}{4\pi}}$", "√(P/(4π))"),
        ("## **Limit** (mW/cm<sup>2</sup>)", "Limit (mW/cm^2)"),
        ('<input checked type="checkbox"/> Mobile <input type="checkbox"/> Portable', "☒ Mobile ☐ Portable"),
        ("30*P*G &lt; 1", "30*P*G < 1"),
    ],
)
def test_markup_becomes_what_the_page_showed(marked, shown):
    assert unmarked(marked) == shown
