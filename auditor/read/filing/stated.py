"""Pages to facts, by the same chooser as an exhibit's, and facts to the plain records that a filing compares."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from auditor.documents import Detector, Quantity, Signal, Stated, Topic
from auditor.extract.page import Page
from auditor.facts.calculation import Calculation, Statements
from auditor.facts.fact import Fact
from auditor.facts.roles import Basis, Role, Sense
from auditor.facts.subject import Radio, Subject
from auditor.normalize.numbers import commas_of_text
from auditor.normalize.units import NUMERIC
from auditor.options import Options
from auditor.read.blocks import BlockReader
from auditor.read.choose import Chooser
from auditor.read.scope import Scope
from auditor.read.setting import Settings
from auditor.structure.outline import outline

QUANTITIES: dict[Role, Quantity] = {Role.POWER: "conducted", Role.ERP: "ERP", Role.EIRP: "EIRP"}
UNLICENSED = tuple(radio.value for radio in Radio if radio is not Radio.CELLULAR)
_NARROWBAND = (Radio.BLUETOOTH.value, Radio.ZIGBEE.value, Radio.LORA.value)
_GSM = frozenset({"gsm", "gprs", "egprs", "pcs", "dcs"})


@dataclass(frozen=True, slots=True)
class Found:
    fact: Fact
    row: Calculation
    words: str
    """Its label, and the title of the list that it stands in, in lower case."""

    @property
    def subject(self) -> Subject:
        return self.fact.mention.subject if self.row.running else self.row.subject

    @property
    def frequency(self) -> Fact | None:
        """In a table, the last before it that has a unit. A sweep may number its points as "Frequency ID"."""
        frequencies = () if self.row.running else self.row.own(Role.FREQUENCY)
        before = [fact for fact in frequencies if fact.unit_is_printed and fact.position < self.fact.position]
        return before[-1] if before else None


def facts_on(pages: list[Page], options: Options) -> Iterator[Found]:
    """Those that a label names. No arithmetic can bear out any other reading here."""
    statements = Statements()
    commas = commas_of_text(" ".join(page.text for page in pages))
    settings, nowhere = Settings("", [], None, None), Scope([], {}, statements)
    reader = BlockReader(Chooser(statements, options.labels), settings, commas, nowhere)
    reader.read(outline(pages, set(), {page.number for page in pages}))
    for chosen in reader.chosen:
        wider = {mention: slot.wider for slot in chosen.block.slots for mention in slot.mentions.values()}
        for row in chosen.calculations:
            for fact in row.facts:
                if fact.basis is Basis.PRINTED:
                    yield Found(fact, row, " ".join(f"{wider.get(fact.mention, '')} {fact.label}".lower().split()))


def signal_of(subject: Subject) -> Signal:
    low = min((low for low, _ in subject.ranges), default=0)
    high = max((high for _, high in subject.ranges), default=0)
    return Signal(tuple(sorted(radio.value for radio in subject.radios)), low, high, bool(subject.words & _GSM))


def unlicensed(low: float, high: float) -> Signal:
    """At 2.4 GHz the ends of a range tell Wi-Fi, whose channels are 2412 to 2472, from the narrow radios."""
    if 2400 < low < 2411 and 2473 < high < 2483:
        return Signal(_NARROWBAND, low, high)
    is_wifi = low in (2412, 2422) and high in (2452, 2462, 2467, 2472)
    return Signal((Radio.WIFI.value,) if is_wifi else UNLICENSED, low, high)


def detector_of(senses: frozenset[Sense]) -> Detector:
    if Sense.AVERAGED in senses or (Sense.AVERAGE in senses and Sense.PEAK not in senses):
        return "average"
    return "peak" if Sense.PEAK in senses else ""


def stated(topic: Topic, fact: Fact, signal: Signal) -> Stated:
    term, figure = fact.term, fact.figure
    unit = "" if fact.unit is NUMERIC else fact.unit.name
    return Stated(
        topic, " ".join(figure.text.split()), unit, fact.number, term.value, term.low, term.high, figure.place,
        signal, QUANTITIES.get(fact.role, ""), detector_of(fact.senses) if topic == "power" else "",
        ocr=any(word.frame.ocr for word in figure.words),
    )  # fmt: skip
