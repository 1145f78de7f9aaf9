import gzip
import random

import pytest
from support import development_data
from udtools import udeval

from ambitok import AmbitokError
from ambitok.baselines.preprocess import PreprocessSegmenter
from ambitok.scoring import score
from ambitok.scoring.counts import Counts
from ambitok.scoring.gold import read_sentences, rebuild
from ambitok.scoring.signature import signature


def write_conllu(path, sentences, multiword=lambda token: False):
    lines = []
    for sentence in sentences:
        number = 1
        for token in sentence:
            words = ["zu", "dem"] if multiword(token) else [token]
            if len(words) > 1:
                lines.append("\t".join([f"{number}-{number + 1}", token, *"________"]))
            for word in words:
                lines.append("\t".join([str(number), word, *"____", str(number - 1), "dep", *"__"]))
                number += 1
        lines.append("")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def assert_equals_the_ud_script(gold, system):
    official = udeval.evaluate(*(udeval.load_conllu_file(str(path)) for path in (gold, system)))
    ours = score(gold, system)
    for counts, theirs in (
        (ours.sentences, official["Sentences"]),
        (ours.tokens, official["Tokens"]),
    ):
        assert 0 < theirs.correct < theirs.gold_total
        assert counts == Counts.from_totals(
            theirs.correct, gold=theirs.gold_total, system=theirs.system_total
        )


@pytest.mark.parametrize("seed", range(5))
def test_counts_equal_the_ud_script(tmp_path, seed):
    rng = random.Random(seed)
    pieces = rng.choices(["ca", "n", "'t", "not", "``", '"', ".", "ŋá", "1", "000"], k=1500)

    def segmented():
        sentences = [[""]]
        for piece, next_step in zip(pieces, rng.choices(range(8), k=len(pieces)), strict=True):
            sentences[-1][-1] += piece
            if next_step == 0:
                sentences[-1][-1] += rng.choice(" \xa0")
            elif next_step > 5:
                sentences.append([""])
            elif next_step > 1:
                sentences[-1].append("")
        sentences[-1][-1] += "."
        return sentences

    assert_equals_the_ud_script(
        write_conllu(tmp_path / "gold", segmented(), lambda token: len(token) == 3),
        write_conllu(tmp_path / "system", segmented(), lambda token: len(token) == 4),
    )


@pytest.mark.parametrize("treebank", ["de_gsd-ud-dev", "fi_tdt-ud-dev"])
def test_counts_equal_the_ud_script_on_a_treebank(tmp_path, treebank):
    gold = tmp_path / "gold"
    gold.write_bytes(gzip.decompress(development_data(f"ud/{treebank}.conllu.gz").read_bytes()))
    text = rebuild(read_sentences(gold)).text
    spans = PreprocessSegmenter({}).token_spans(text)
    system = [[" ".join(text[start:end].split()) for start, end in sentence] for sentence in spans]
    assert_equals_the_ud_script(gold, write_conllu(tmp_path / "system", system))


def test_sentences_in_memory():
    result = score([["No.", "1", "."], ["Yes", "."]], ["No. 1 . Yes."])
    assert (result.sentences, result.tokens) == (Counts(0, 1, 2), Counts(3, 1, 2))


@pytest.mark.parametrize("line", ["colour color", "# British\nred colour\tred color"])
def test_equivalents_from_a_file(tmp_path, line):
    (tmp_path / "table").write_text(line)
    texts = ["A red colour , is n't it"], ["A red color , is not it"]
    plain, extended = score(*texts), score(*texts, equivalents=tmp_path / "table")
    assert (plain.tokens, extended.tokens) == (Counts(6, 1, 1), Counts(7, 0, 0))
    assert plain.signature != extended.signature


@pytest.mark.parametrize(
    ("line", "message"), [("colour", "two spellings"), ("zum\tzu dem", "number of words")]
)
def test_a_bad_equivalent_is_named_by_line(tmp_path, line, message):
    (tmp_path / "table").write_text(f"a b\n{line}")
    with pytest.raises(AmbitokError, match=f"table:2:1: .*{message}"):
        score(["a"], ["a"], equivalents=tmp_path / "table")


def test_measures():
    counts = Counts(tp=6, fp=2, fn=4)
    assert (counts.precision, counts.recall) == (0.75, 0.6)
    assert (counts.f1, counts.f_beta(0.5)) == pytest.approx((2 / 3, 5 / 7))
    assert Counts().as_json() == dict.fromkeys(["tp", "fp", "fn", "precision", "recall", "f1"], 0)


def test_a_value_cannot_add_a_field_to_the_signature():
    assert signature(pack_name="a|b", flat=True, seed=None).split("|")[:-1] == [
        "pack-name:a%7Cb",
        "flat:yes",
    ]
