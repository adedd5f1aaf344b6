"""Small drafts, and what is read in them."""

from auditor.extract.docx.body import sections_of
from auditor.extract.docx.pages import stretches_of
from auditor.extract.page import Table
from auditor.options import Options
from auditor.pipeline import audit_bytes
from fixtures.generator.wordml import document, paragraph, row, table

LEAD = paragraph("RF exposure under 47 CFR 1.1310, general population. The separation distance is 20 cm.")
HEAD = ("Mode", "Frequency (MHz)", "Power (mW)", "Gain (numeric)", "Power density (mW/cm²)", "Limit (mW/cm²)")
RIGHT = ("802.11b", "2412", "100.00", "2.000", "0.03979", "1.0")
WRONG = ("802.11a", "5785", "398.11", "15.849", "0.12553", "1.0")
"""Ten times too low, which hides a failure."""
CLEAN = table(row(*HEAD), row(*RIGHT))
FAILING = table(row(*HEAD), row(*RIGHT), row(*WRONG))
PAGE_BREAK = paragraph('<w:r><w:br w:type="page"/></w:r>')


def audit(*blocks, **parts):
    return audit_bytes("a.docx", document(*blocks, **parts), Options())


def pages(*blocks, **parts):
    return [each.page for each in stretches_of(sections_of(document(*blocks, **parts)))]


def lines(*blocks, **parts):
    return [line.text.string for page in pages(*blocks, **parts) for line in page.lines]


def tables(*blocks):
    found = [block for page in pages(*blocks) for block in page.blocks if isinstance(block, Table)]
    return [[[cell.string for cell in cells] for cells in each.rows] for each in found]


def picture(width=450, height=90, alt="", hidden=0):
    extent = f'<wp:extent cx="{width * 12700}" cy="{height * 12700}"/>'
    named = f'<wp:docPr id="1" name="Picture 1" descr="{alt}" hidden="{hidden}"/>'
    return f"<w:r><w:drawing><wp:inline>{extent}{named}<a:graphic><a:blip/></a:graphic></wp:inline></w:drawing></w:r>"


def embedded(program, width=60):
    shape = f'<v:shape style="width:{width}pt;height:.5in"><v:imagedata/></v:shape>'
    return f'<w:r><w:object>{shape}<o:OLEObject ProgID="{program}"/></w:object></w:r>'
