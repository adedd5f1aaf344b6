"""One figure of a filing is changed at a time."""

import pytest

from auditor import Place
from auditor.checks.dossier import Witness
from auditor.documents import Stated
from tests.filing.papers import ID, antenna_sheet, audited, exhibit, grant, manual, page, radio_report
from tests.reports import pdf

WIFI, BLUETOOTH = "15C|2412.0 - 2462.0|{}", "15C|2402.0 - 2480.0|0.01"
AT = "Keep a minimum distance of {} between the radiator and your body."
LTE = exhibit(radios=[("LTE Band 2", 1880, 200, 3)])
GSM = exhibit(radios=[("GSM 1900", 1880, 125, 3)])
ONLY_THE_GRANT = {"report": None, "sheet": None}


def watts(figure, **more):
    return grant([WIFI.format(figure), BLUETOOTH], **more)


def sweep(*gains):
    points = ("2300", "2412", "2437", "2462", "2600")
    rows = ["Frequency ID|1|2|3|4|5", "|".join(("Frequency (MHz)", *points)), "|".join(("Gain (dBi)", *gains))]
    return antenna_sheet(rows=rows)


CONFLICTS = {
    "twice the power granted": ({"grant": watts("0.4")}, "filing-power", "warning"),
    "15 times the power granted": ({"grant": watts("3.0")}, "filing-power", "critical"),
    "twice the EIRP granted": ({"grant": watts("0.8", note="Power listed is EIRP.")}, "filing-power", "warning"),
    "3 dB more measured": ({"report": radio_report(power="26.01 dBm")}, "filing-power", "warning"),
    "a peak against an average": (
        {"exhibit": exhibit(power="Avg. power (mW)"), "grant": watts("3.0")},
        "filing-power",
        "note",
    ),
    "a Wi-Fi peak that the grant repeats": (
        {"report": radio_report(power="29.03 dBm", named="Peak"), "grant": watts("0.8")},
        "filing-power",
        "note",
    ),
    "a Bluetooth peak, which is its average too": (
        {"f": radio_report("2402-2480 MHz", "2.0 dBi", "16.02 dBm", named="Peak"), "sheet": None},
        "filing-power",
        "warning",
    ),
    "a GSM burst against its frame": (
        {"exhibit": GSM, "grant": grant(["24E|1850.2 - 1909.8|1.0 2.5 PM 245KGXW"]), **ONLY_THE_GRANT},
        "filing-power",
        "note",
    ),
    "a cellular power by rule part": (
        {
            "exhibit": LTE,
            "grant": grant(["24E|1850.7 - 1909.3|0.8"], "Power listed is ERP for Part 22 and EIRP for Part 24."),
            **ONLY_THE_GRANT,
        },
        "filing-power",
        "warning",
    ),
    "more gain in the test report": ({"report": radio_report(gain="3.5 dBi")}, "filing-gain", "warning"),
    "12 dB more gain": ({"report": radio_report(gain="15.0 dBi"), "sheet": None}, "filing-gain", "critical"),
    "more gain on the sheet": (
        {"sheet": antenna_sheet("Frequency range:|2400-2500 MHz", "Peak gain:|3.5 dBi")},
        "filing-gain",
        "warning",
    ),
    "more gain in a sweep": ({"sheet": sweep("1.00", "2.90", "3.50", "2.80", "1.00")}, "filing-gain", "warning"),
    "more gain allowed": (
        {"grant": grant(note="Power listed is conducted. The antenna gain must not exceed 6.0 dBi.")},
        "filing-gain",
        "warning",
    ),
    "a manual's 10 cm": ({"manual": manual(AT.format("10 cm"))}, "filing-distance", "warning"),
    "a manual's 10 mm": ({"manual": manual(AT.format("10 mm"))}, "filing-distance", "critical"),
    "a grant's 5 cm": ({"grant": grant(cm=5)}, "filing-distance", "critical"),
    "use on the body": ({"manual": manual("It was tested for body-worn operation.")}, "filing-distance", "warning"),
    "no row for Bluetooth": ({"exhibit": exhibit(radios=[("Wi-Fi", 2437, 200, 3)])}, "filing-transmitter", "warning"),
    "a band that is only tested": ({"f": radio_report("902.3-927.5 MHz")}, "filing-transmitter", "warning"),
    "the second band of a list": (
        {"report": radio_report("Wi-Fi: 2412-2462 MHz", more=["|Wi-Fi: 5180-5240 MHz"])},
        "filing-transmitter",
        "warning",
    ),
}

AGREEMENTS = {
    "nothing changed": {},
    "less power granted": {"grant": watts("0.1"), "report": radio_report(power="20.00 dBm")},
    "a rounded power": {"grant": watts("0.202")},
    "the EIRP that the power and gain give": {"grant": watts("0.399", note="Power listed is EIRP.")},
    "a power that is not said to be conducted": {"grant": watts("3.0", note="Modular approval.")},
    "a higher gain outside the band": {"sheet": sweep("6.00", "2.90", "3.00", "2.80", "6.00")},
    "a sheet for another band": {"sheet": antenna_sheet("Frequency range:|5150-5850 MHz", "Peak gain:|6.0 dBi")},
    "an amplifier's gain": {"sheet": antenna_sheet("Frequency range:|2400-2500 MHz", "LNA gain:|28.0 dB")},
    "a band that is only received": {"report": radio_report(more=["Receiver frequency range:|863-870 MHz"])},
    "a range after the list": {"report": radio_report(more=["Oscillator:|26.0-27.0 MHz"])},
    "a distance in two units": {"manual": manual("Maintain at least 7.9 inches (20 cm) from the antenna to persons.")},
    "an antenna that has another band too": {
        "f": pdf(
            page("TEST REPORT", "FCC Part 15.247", "Radiated emission"),
            page("Modulation: OFDM", rows=["Antenna type|Gain (dBi)|Frequency range", "PIFA|4.1|5150-5850 MHz"]),
        )
    },
    "a greater distance": {"manual": manual(AT.format("30 cm"))},
    "8 inches": {"manual": manual(AT.format("8 inches"))},
    "a pacemaker's distance": {"manual": manual("A person with a pacemaker keeps a distance of 15 cm from it.")},
    "no use on the body": {"manual": manual("It is not intended for body-worn operation.")},
    "a receiver's grant": {"f": grant(["15B|30.0 - 960.0"])},
    "a letter": {"f": pdf(page("Agent's letter", "The antenna gain is 9 dBi and the power 3 W."))},
}


def of_the_filing(reports):
    return [(f.rule, f.severity) for report in reports for f in report.findings if "disagrees" not in f.message]


def outcomes(reports):
    return {(line.topic, line.outcome) for report in reports for each in report.filings for line in each.comparisons}


@pytest.mark.parametrize(("changed", "rule", "severity"), CONFLICTS.values(), ids=CONFLICTS)
def test_a_conflict_is_one_finding_on_the_exhibit(changed, rule, severity):
    reports = audited(**changed)
    assert of_the_filing(reports[:1]) == of_the_filing(reports) == [(rule, severity)]


@pytest.mark.parametrize("changed", AGREEMENTS.values(), ids=AGREEMENTS)
def test_what_is_no_conflict(changed):
    reports = audited(**changed)
    assert (reports[0].status, reports[0].findings) == ("clean", ())
    assert {report.status for report in reports[1:]} == {"no-calculation"}


def test_each_kind_is_known_by_its_content_and_each_topic_is_compared():
    reports = audited()
    [filing] = reports[0].filings
    assert [each.kind for each in filing.members] == ["exhibit", "grant", "test report", "antenna sheet", "manual"]
    assert filing.fcc_id == ID
    assert outcomes(reports) == {(topic, "agrees") for topic in ("transmitter", "power", "gain", "distance")}


def test_a_finding_has_the_place_in_both_documents():
    [finding] = audited(manual=manual(AT.format("10 cm")), grant=None)[0].findings
    [other] = finding.inputs
    assert (finding.page, finding.stated, other.file, other.stated, other.place.page) == (1, "20 cm", "e.pdf", "10", 2)
    assert finding.place.box and other.place.box


def test_other_documents_that_disagree_are_a_note():
    report = audited(report=radio_report(gain="1.0 dBi"))[0]
    assert [(each.rule, each.severity) for each in report.findings] == [("filing-gain", "note")]
    assert "1.0 dBi" in report.findings[0].message and "3.0 dBi" in report.findings[0].message


def test_what_is_missing_or_unread_is_listed():
    found = outcomes(audited(grant=None, manual=manual("Enjoy it."), f=b"%PDF-1.4 cut short"))
    assert {("grant", "missing"), ("distance", "not read"), ("document", "not read")} <= found


def test_a_gain_that_was_held_against_nothing_is_listed():
    assert ("gain", "not compared") in outcomes(audited(**AGREEMENTS["a sheet for another band"]))


def test_a_filing_with_no_exhibit_says_so():
    reports = audited(exhibit=None)
    assert outcomes(reports) == {("exhibit", "missing")}
    assert [report.status for report in reports].count("incomplete") == 1


def test_another_product_s_documents_are_a_filing_of_their_own():
    reports = audited(f=exhibit("2ABCD-TAG2"), g=watts("3.0", fcc_id="2ABCD-TAG2"))
    assert [(report.file, each.fcc_id) for report in reports for each in report.filings] == [
        ("a.pdf", ID),
        ("f.pdf", "2ABCD-TAG2"),
    ]
    assert [report.file for report in reports if report.findings] == ["f.pdf"]


def test_an_exhibit_that_quotes_the_manual_is_no_witness_for_itself():
    quoting = exhibit(remark="The user manual asks for 20 cm between the radiator and your body.")
    assert ("manual", "missing") in outcomes(audited(exhibit=quoting, manual=None))


def test_a_word_document_is_cited_by_paragraph():
    place = Place(0, paragraph=4)
    witness = Witness("hub/manual.docx", "manual", (), Stated("distance", "10", "cm", 10, 10, 10, 10, place))
    assert witness.cited == "the manual (manual.docx, paragraph 4)"
