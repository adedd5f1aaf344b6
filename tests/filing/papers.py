"""The documents of a small filing in which everything agrees, each with its figures as arguments.

The exhibit has Wi-Fi at 200 mW and 3 dBi, and Bluetooth at 10 mW and 2 dBi, both at 20 cm. Wi-Fi is at 7.94% of its
limit, so it fails at 12.6 times the power or gain, or at under 5.64 cm.
"""

from auditor.filing import compared
from auditor.options import Options
from auditor.pipeline import audit_bytes
from tests.reports import density, draw_table, pdf

ID = "2ABCD-HUB1"


def page(*lines, rows=()):
    def draw(canvas):
        for at, line in enumerate(lines):
            for column, cell in enumerate(line.split("|")):
                canvas.drawString(34 + 130 * column, 800 - 14 * at, cell)
        if rows:
            draw_table(canvas, rows, top=780 - 14 * len(lines), width=76)

    return draw


def exhibit(fcc_id=ID, power="Power (mW)", radios=(("Wi-Fi", 2437, 200, 3), ("Bluetooth", 2441, 10, 2)), remark=""):
    head = f"Mode|Frequency (MHz)|{power}|Gain (dBi)|Distance (cm)|S (mW/cm2)|Limit (mW/cm2)"
    rows = [f"{n}|{mhz}|{mw:.1f}|{dbi:.2f}|20|{density(mw, 10 ** (dbi / 10)):.4f}|1.0" for n, mhz, mw, dbi in radios]
    lines = "RF exposure evaluation", f"FCC ID: {fcc_id}", "47 CFR 1.1310, general population. The device complies."
    return pdf(page(*lines, rows=[head, *rows]), page(remark))


def grant(
    lines=("15C|2412.0 - 2462.0|0.2", "15C|2402.0 - 2480.0|0.01"),
    note="Output power listed is conducted.",
    cm=20,
    fcc_id=ID,
):
    head = (
        "GRANT OF EQUIPMENT AUTHORIZATION",
        f"FCC IDENTIFIER: {fcc_id}",
        "Grant Notes|FCC Rule Parts|Frequency Range (MHZ)|Output Watts",
    )
    distance = f"The antenna must be installed to provide a separation distance of at least {cm} cm from all persons."
    return pdf(page(*head, *(f"|{line}" for line in lines), note, distance))


def radio_report(band="2412-2462 MHz", gain="3.0 dBi", power="23.01 dBm", more=(), named="Conducted"):
    cover = page("TEST REPORT", f"FCC ID: {ID}", "FCC Part 15.247", "Radiated emission: pass")
    lines = (f"Operation frequency:|{band}", *more, "Modulation type:|OFDM", "Antenna type:|PCB")
    return pdf(cover, page("General description", *lines, f"Antenna gain:|{gain}", f"{named} output power:|{power}"))


def antenna_sheet(*lines, rows=()):
    lines = lines or (() if rows else ("Frequency range:|2400-2500 MHz", "Peak gain:|3.0 dBi"))
    return pdf(page("Antenna specification", "VSWR: 2.0 max", *lines, rows=rows))


def manual(
    notice="This equipment must be operated with a minimum distance of 20 cm between the radiator and your body.",
):
    return pdf(page("User manual", "Plug it in."), page("RF exposure statement", notice))


def papers(**changed):
    """By file name. A document given as None is left out."""
    usual = {"a": exhibit(), "b": grant(), "c": radio_report(), "d": antenna_sheet(), "e": manual()}
    names = dict(zip(("exhibit", "grant", "report", "sheet", "manual"), usual, strict=True))
    chosen = usual | {names.get(kind, kind): data for kind, data in changed.items()}
    return {f"{name}.pdf": data for name, data in chosen.items() if data is not None}


def audited(**changed):
    options = Options(ocr=False, filing=True)
    return compared("hub", [audit_bytes(name, data, options) for name, data in papers(**changed).items()])


def write(folder, **changed):
    folder.mkdir(parents=True)
    for name, data in papers(**changed).items():
        (folder / name).write_bytes(data)
    return folder
