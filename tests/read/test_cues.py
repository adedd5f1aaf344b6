"""Every cue, on a text where it speaks and on one where it must abstain. The figure in question is marked with @."""

import inspect

import pytest

from auditor.extract.page import Table
from auditor.extract.textfile import text_pages
from auditor.facts.calculation import Statements
from auditor.facts.roles import Model, Role
from auditor.facts.subject import Subject
from auditor.normalize.numbers import Commas
from auditor.normalize.text import Text
from auditor.read.cues import arithmetic, labels, values
from auditor.read.prose import slots_of
from auditor.read.tables import block_of
from auditor.structure.grids import upright
from tests.reports import table

CUES = {
    arithmetic.an_addition_of_shares: (Role.SUM, "0.12/1 + 0.30/0.6 = @0.62", "P = 17.5 dBm + 2.1 dBi = @19.6 dBm"),
    arithmetic.the_exclusion_formula: (Role.SAR_VALUE, "(2/5) × √2.48 = @0.63", "2 × 1.5 = @3.00"),
    arithmetic.the_far_field_formula: (Role.DENSITY, "100/(4 × π × 20^2) = @0.0199", "100/(4 × 20) = @1.25"),
    arithmetic.a_limit_s_formula: (Role.LIMIT, "S = 915/1500 = @0.61 mW/cm2", "S = 915/5027 = @0.18 mW/cm2"),
    labels.taught: (Role.POWER, "Teho: @20 dBm", "Taajuus: @2412 MHz"),
    labels.named: (Role.GAIN, "Antenna gain: @2.0", "Antenna: @2"),
    labels.named_in_a_model: (Role.DIAMETER, "Antenna diameter: @2.4 m", "Mast: @2.4 m"),
    labels.before_a_region_s_verdict: (Role.DENSITY, "Near field  @5.73  Potential Hazard", "Near field  @5.73"),
    labels.kept_from_people: (Role.DISTANCE, "Keep it @30 cm from the user.", "Keep it @30 cm from the wall."),
    labels.called_a_limit_afterwards: (Role.LIMIT, "under the @0.6 mW/cm2 limit", "It is @0.6 mW/cm2 against a limit"),
    values.the_exclusion_s_bound: (Role.LIMIT, "Threshold (mW): @3.0", "Pth threshold (mW): @3.0"),
    values.in_its_limit_s_unit: (
        Role.DENSITY,
        table("Power (mW)|MPE|Limit (mW/cm2)", "100|@0.0199|1.0"),
        table("Power (mW)|MPE|S (mW/cm2)", "100|@0.0199|0.02"),
    ),
    values.a_regulation_s_figure: (Role.LIMIT, "S: @1.0 mW/cm2", "S: @0.98 mW/cm2"),
    values.right_of_a_comparison: (Role.LIMIT, "P = 2.4 mW < @20 mW", "P = 2.4 mW, EIRP = @20 mW"),
    values.chosen_or_computed: (Role.SAFE_DISTANCE, "Minimum distance: @12.6 cm", "Minimum distance: @20 cm"),
    values.a_target_with_its_tolerance: (Role.POWER, "Tune-up tolerance (dB): @17±1", "Tune-up tolerance (dB): @1"),
    values.a_test_range: (Role.TEST_DISTANCE, "90.1 dBuV/m at @3 m", "20 dBm at @3 m"),
    values.a_channel_width: (Role.NO_BEARING, "Mode n, @40 MHz", "Frequency: @40 MHz"),
    values.a_field_that_gives_the_power: (Role.MEASURED_FIELD, "E = @0.05 V/m", "E = @0.05 A/m"),
    values.a_term_of_the_sum: (
        Role.RATIO,
        table("Case|Radio A|Radio B|Sum", "I|@0.12|0.30|0.42"),
        table("Case|Radio A|Radio B|Radio C", "I|@0.12|0.30|0.42"),
    ),
    values.whatever_its_unit_allows: (Role.EIRP, "Ulostulo: @100 mW", "Ulostulo: @100 cm"),
}
SECOND_ARGUMENTS = {
    "statements": Statements(sar_exclusion=True, models=(Model.APERTURE,)),
    "entries": (("teho", "power"),),
}


def marked_slot(text):
    wanted = text.partition("@")[2]
    blocks = text_pages(text.replace("@", ""))[0].blocks
    if isinstance(blocks[0], Table):
        slots = block_of(upright(blocks[0].rows)[0], Commas.THOUSANDS, Subject(), "").slots
    else:
        slots = slots_of(Text.join("\n", [line.text for line in blocks]), Commas.THOUSANDS, Subject())
    return [slot for slot in slots if wanted.startswith(slot.first.figure.text)][-1]


def roles(cue, text):
    more = [SECOND_ARGUMENTS[name] for name in list(inspect.signature(cue).parameters)[1:]]
    return {meaning.role for meaning in cue(marked_slot(text), *more)}


@pytest.mark.parametrize("cue", CUES, ids=lambda cue: cue.__name__)
def test_a_cue(cue):
    role, example, counter_example = CUES[cue]
    assert role in roles(cue, example)
    assert role not in roles(cue, counter_example)


def test_no_cue_is_left_out():
    functions = {
        function
        for module in (arithmetic, labels, values)
        for name, function in inspect.getmembers(module, inspect.isgeneratorfunction)
        if function.__module__ == module.__name__ and not name.startswith("_")
    }
    assert functions == set(CUES)
