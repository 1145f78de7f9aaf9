"""The automaton that is worked out beforehand finds what the one built on demand does."""

from functools import cache
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import write_pack

from ambitok.analyser.analyser import model_cohort
from ambitok.analyser.casing import shape_tags
from ambitok.analyser.determinise import determinise
from ambitok.analyser.scanner import Scanner
from ambitok.analyser.stored_automaton import StoredAutomaton
from ambitok.packs.catalogue import languages
from ambitok.packs.loading import load_pack
from ambitok.pipeline.outcomes import possible_outcomes

CODES = [language.code for language in languages()]
TEXTS = st.text("aAsnuiİßǅkKKяЯ𞤀𞤢012٣²..,:-/@§ ”\u0301\xad👍🇳", max_size=12) | st.text(max_size=6)
pack_of = cache(load_pack)


def outline(cohort):
    """All of a cohort but its spelling."""
    tags = {
        tuple(tuple(tag for tag in part.tags if tag[0] != '"') for part in reading.chain())
        for reading in cohort.readings
    }
    return tags, set(possible_outcomes(cohort))


def assert_agree(analyser, stored, text):
    found, is_open = Scanner(stored).matches(text)
    expected, expected_open = analyser.scanner.matches(text)
    assert [match[:2] for match in found] == [match[:2] for match in expected], text
    assert is_open <= expected_open
    assert is_open or not any(end > len(text) for _, end, _ in _going_on(analyser, text))
    for start, end, signature in found:
        if signature:
            form = text[start:end]
            model = model_cohort(stored.model(signature), shape_tags(form), 0)
            assert outline(model) == outline(analyser.cohort(form)), form


def _going_on(analyser, text):
    return [match for match in analyser.scanner.matches(f"{text} 000")[0] if match[0] < len(text)]


@pytest.mark.parametrize("code", CODES)
@given(text=TEXTS.map(str.strip).filter(bool))
def test_on_any_text(code, text):
    assert_agree(pack_of(code).analyser, pack_of(code).stored_automaton, text)


@pytest.mark.parametrize("code", ["sme", "nob", "eng", "deu"])
def test_on_listed_words(code):
    pack = pack_of(code)
    words = pack.analyser.layers[0].survey.vocabulary.words
    for word in Random(0).sample(words, 150):
        for text in (word, f"{word}.", f"{word.title()},", f"{word.upper()}.", f"{word}a-{word}"):
            assert_agree(pack.analyser, pack.stored_automaton, text)


@pytest.mark.parametrize("code", CODES)
def test_the_survey_knows_every_tag_of_a_token_that_starts_with_two_letters(code):
    pack = pack_of(code)
    stored, words = pack.stored_automaton, pack.analyser.word_list
    for number in range(2, 2 + len(stored._models)):
        form, found = stored.model(number)
        if len(form) > 1 and form[:2].isalpha():
            tags = {tag for analysis in found for part in analysis.parts for tag in part.tags}
            assert all(map(words.may_have, tags)), form
    assert not words.may_have("Bullet")


def test_a_lemma_that_a_rule_names_keeps_a_signature_of_its_own(tmp_path):
    lexc = "LEXICON Root\nbirch+N:birch # ;\nbirch+N:björk # ;\nlarch+N:larch # ;\n"
    lexc += "beech+N:beech # ;\n"
    pack = load_pack(write_pack(tmp_path, lexc))
    network = pack.analyser.layers[0].network
    stored = StoredAutomaton(determinise(network, ["birch"]), network.symbols)
    birch, bjork, larch, beech = (
        m[2] for m in Scanner(stored).matches("birch björk larch beech")[0]
    )
    assert birch == bjork != larch == beech
