"""Every entry of the lexicon, on the example and the counter-example that it carries."""

import pytest

from auditor.facts.roles import Sense
from auditor.normalize.units import units_in
from auditor.read.lexicon.models import VOCABULARIES, models_named_in
from auditor.read.lexicon.namings import BY_DIMENSION, BY_UNIT, naming_of
from auditor.read.lexicon.words import SYMBOLS, WORDS, senses_of, symbols_of

NAMINGS = list({id(n): n for table in (*BY_UNIT.values(), *BY_DIMENSION.values()) for n in table}.values())


def naming_for(label):
    return naming_of(senses_of(label), next(reversed(units_in(label)), None))


@pytest.mark.parametrize("entry", WORDS, ids=lambda entry: entry.sense.name)
def test_a_word(entry):
    assert entry.sense in senses_of(entry.example)
    assert entry.sense not in senses_of(entry.counter_example)


@pytest.mark.parametrize("entry", SYMBOLS, ids=lambda entry: entry.sense.name)
def test_a_symbol(entry):
    assert entry.sense in symbols_of(entry.example)
    assert entry.sense not in symbols_of(entry.counter_example)


@pytest.mark.parametrize("naming", NAMINGS, ids=lambda naming: naming.example)
def test_a_naming(naming):
    assert naming_for(naming.example) is naming
    assert naming_for(naming.counter_example) is not naming


@pytest.mark.parametrize("model", VOCABULARIES, ids=lambda model: model.name)
def test_a_model(model):
    vocabulary = VOCABULARIES[model]
    assert model in models_named_in(vocabulary.example.lower())
    assert model not in models_named_in(vocabulary.counter_example.lower())
    for namings in vocabulary.namings.values():
        for naming in namings:
            assert next(each for each in namings if each.needs <= senses_of(naming.example)) is naming
            assert next((each for each in namings if each.needs <= senses_of(naming.counter_example)), 0) is not naming


def test_every_sense_has_its_words():
    assert [entry.sense for entry in WORDS] == list(Sense)


@pytest.mark.parametrize(("label", "sense"), [("Nemeric", Sense.NUMERIC), ("Power desity", Sense.DENSITY)])
def test_one_wrong_letter_is_the_same_word(label, sense):
    assert sense in senses_of(label)


def test_two_wrong_letters_are_another_word():
    assert Sense.DENSITY not in senses_of("Diversity")
