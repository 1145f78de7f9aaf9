import json

import pytest
from support import ambitok, write_pack

from ambitok import AmbitokError
from ambitok.authoring import usage
from ambitok.authoring.accuracy import measure_accuracy
from ambitok.authoring.truth import read_truth
from ambitok.packs.loading import load_pack

RULES = """INCLUDE und.cg3 ;
BEFORE-SECTIONS
REMOVE:shout End IF (0 Exclaim) (1 Cap) ;
REMOVE:idle End IF (0 Ellipsis) ;
"""
GOLD = "We saw Oliver! Twice.\nWe left!\nAnna stayed with Kom. Holm today.\nWe met Kom. Berg.\n"


@pytest.fixture
def folder(tmp_path):
    return write_pack(tmp_path / "pack", rules=RULES)


def judged(folder, gold):
    (folder / "gold").write_text(gold, encoding="utf-8")
    pack = load_pack(folder)
    accuracy = measure_accuracy(pack, read_truth(str(folder / "gold"), pack), 5)
    return accuracy, {r.name: (r.right, r.wrong) for r in accuracy.records.values()}


def conllu(*sentences):
    """A token that ends in ~ has no space after it."""
    row = "{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}\n".format
    return "\n".join(
        "".join(
            row(number, word.rstrip("~"), "SpaceAfter=No" if word.endswith("~") else "_")
            for number, word in enumerate(sentence.split(), 1)
        )
        for sentence in sentences
    )


def test_firings_and_undecided_contexts(folder):
    done = ambitok("check", folder, "--corpus", "-", "--json", stdin=GOLD.replace("\n", " "))
    corpus = json.loads(done.stdout)["corpus"]
    fired = {rule["name"]: rule["fired"] for rule in corpus["rules"]}
    assert (fired["shout"], fired["idle"], fired["default-end"]) == (2, 0, 4)
    assert (corpus["places"], corpus["undecided"]) == (7, 4)
    first = corpus["contexts"][0]
    assert (first["pattern"], first["count"], first["outcome"]) == ("Kom. ‹Capital›", 2, "ends")
    long = usage.measure_usage(load_pack(folder), ["It continued. It finished. It ended"])
    assert [(c.pattern, c.count) for c in long.commonest(9)] == [("‹long word›. ‹Capital›", 2)]


def test_the_commonest_context_outlives_the_limit_on_memory(folder, monkeypatch):
    monkeypatch.setattr(usage, "MAX_CONTEXTS", 4)
    texts = ["Ask Kom. Holm"] * 3 + [f"Ask lo{letter}. Holm" for letter in "abcdefgh"]
    found = usage.measure_usage(load_pack(folder), texts)
    assert len(found.contexts) <= 4
    assert [(c.pattern, c.count) for c in found.commonest(1)] == [("Kom. ‹Capital›", 3)]


def test_a_sentence_a_line(folder):
    accuracy, records = judged(folder, GOLD)
    assert records == {"shout": (1, 1), "default-end": (2, 2)}
    assert (accuracy.wrong_sentences, accuracy.wrong_tokens) == (3, 0)
    assert "We left‹!› Anna" in "\n".join(accuracy.lines())


def test_a_sentence_may_end_after_a_closing_quote(folder):
    accuracy, records = judged(folder, 'She said "today."\nWe left.\n')
    assert records == {"default-end": (1, 0), "closing-quote": (1, 0)}
    assert accuracy.wrong_sentences == 0


def test_a_wrong_token_is_charged_to_the_rule_that_lost_it(folder):
    accuracy, records = judged(folder, conllu("We met on 02.03~ .", "Then we left~ ."))
    assert records == {"default-end": (1, 0), "default-one-token": (0, 1)}
    assert (accuracy.wrong_sentences, accuracy.wrong_tokens) == (0, 1)


def test_only_labelled_periods_are_judged(folder):
    record = {"text": " Ask Kom. Holm today. Go!", "periods": [{"offset": 8, "boundary": False}]}
    accuracy, records = judged(folder, json.dumps(record))
    assert (accuracy.places, records) == (1, {"default-end": (0, 1)})


def test_a_grammar_without_default_rules(tmp_path):
    folder = write_pack(tmp_path, rules="INCLUDE prelude.cg3 ;\n")
    assert judged(folder, "Ask Kom. Holm today.\nWe left.\n")[1] == {"(no rule)": (1, 1)}


def test_a_rule_that_adds_an_end(tmp_path):
    folder = write_pack(tmp_path, rules="INCLUDE und.cg3 ;\nBEFORE-SECTIONS\nADD:cut (EOS) Comma ;")
    assert judged(folder, "We came, we saw.\n")[1] == {"cut": (0, 1)}


@pytest.mark.parametrize("gold", ["", '{"text": "No periods"}'])
def test_bad_gold_is_named(folder, gold):
    with pytest.raises(AmbitokError, match=r"pack/gold:"):
        judged(folder, gold)


def test_gold_from_a_pipe(folder):
    done = ambitok("check", folder, "--gold", "-", "--top", "1", stdin=GOLD)
    assert "3 with the sentence wrong" in done.stdout
    assert done.stdout.count("  sentences  ") == 2
