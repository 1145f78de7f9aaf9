import random
from itertools import accumulate, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ambitok.scoring.alignment import UnrelatedTextsError, align
from ambitok.scoring.counts import Counts
from ambitok.scoring.similarity import jaro_winkler, similar


def marked(text):
    return [sentence.split() for sentence in text.split("|")]


def counts(gold, system):
    alignment = align(marked(gold), marked(system))
    return alignment.sentence_counts, alignment.word_counts


def shapes(groups):
    return [(len(group.gold), len(group.system)) for group in groups]


def made_up_text(seed, sentences):
    rng = random.Random(seed)
    vocabulary = random.Random(0)
    words = [
        "".join(vocabulary.choices("aeioustnrlkm", k=vocabulary.randint(2, 9))) for _ in range(2000)
    ]
    return [["The", *rng.choices(words, k=rng.randint(3, 20)), "."] for _ in range(sentences)]


def test_a_partly_matching_sentence_is_wrong():
    """Figure 2 of Jo et al."""
    rest = "| He makes some good observations on a few of the picture 's ."
    sentences, words = counts(
        f"Click here To view it . {rest}", f"Click here | To view it . {rest}"
    )
    assert (sentences, words) == (Counts(1, 2, 1), Counts(19, 0, 0))


def test_three_sentences_merge_into_one():
    """Figures 3 and 4 of Jo et al."""
    gold = "When No. 1 Is n't the Best | Mike McConnell | 07/06/2000 14:57 | John , Hello ."
    system = "When No. 1 Isn 't the Best | Mike McConnell 07/06/2000 14:57 John , Hello ."
    alignment = align(marked(gold), marked(system))
    assert shapes(alignment.sentences) == [(1, 1), (3, 1)]
    assert shapes(alignment.words)[:6] == [(1, 1), (1, 1), (1, 1), (2, 2), (1, 1), (1, 1)]
    assert alignment.word_counts == Counts(13, 2, 2)


def test_restored_morphemes():
    """Section 4.3 of Jo et al."""
    sentences, words = counts("B H CL FL HM H NEIM", "B CL FL HM HNEIM")
    assert sentences == Counts(1, 0, 0)
    assert (words.precision, words.recall) == (4 / 5, 4 / 7)


@pytest.mark.parametrize(
    ("gold", "system"),
    [
        ("I ca n't go . | Wo n't you ?", "I can not go . | Will not you ?"),
        ('" Hi " ( he said ) | " No "', "`` Hi '' -LRB- he said -RRB- | “ No ”"),
        ("It ’s Ann’s", "It &apos;s Ann's"),
        ("Sámi", "Sa\u0301mi"),
    ],
)
def test_equivalent_spellings_are_right(gold, system):
    assert [(each.fp, each.fn) for each in counts(gold, system)] == [(0, 0), (0, 0)]


@pytest.mark.parametrize(
    ("gold", "system", "sentences", "words"),
    [
        ("he is here now", "he has here now", (1, 0, 0), (3, 1, 1)),
        ("Not here at all", "not here at all", (1, 0, 0), (3, 1, 1)),
        ("ca n't", "can 't", (1, 0, 0), (0, 2, 2)),
        ("Er geht zum Haus . | Gut .", "Er geht zu dem Haus . | Gut .", (2, 0, 0), (6, 2, 1)),
        ("학교에 갔다 . | 좋다 .", "학교 에 가 았 다 . | 좋 다 .", (2, 0, 0), (2, 7, 3)),
        ("The cat sat . | The dog ran .", "The dog ran .", (1, 0, 1), (4, 0, 4)),
        ("A red colour . | More words here .", "A red color .", (1, 0, 1), (3, 1, 5)),
        ("The cat sat . | The colour ran .", "The color ran .", (1, 0, 1), (3, 1, 5)),
        ("Go to bed . | Best regards ,", "good regards ,", (1, 0, 1), (2, 1, 5)),
        ("It rains . | Come in", "It rains | * Come in", (2, 0, 0), (4, 1, 1)),
        (
            "It rains a lot . | Why not ?",
            "It rains a lot . | Because I said so .",
            (1, 1, 1),
            (5, 5, 3),
        ),
        (
            "A long grey story . Oh . | Then more",
            "A long gray story . | Oh . Then more",
            (0, 2, 2),
            (8, 1, 1),
        ),
    ],
)
def test_differing_characters(gold, system, sentences, words):
    assert counts(gold, system) == (Counts(*sentences), Counts(*words))


def test_a_dropped_sentence_among_look_alikes():
    gold = [f"This is sentence number {number} of the text .".split() for number in range(300)]
    alignment = align(gold, gold[:100] + gold[101:])
    assert alignment.sentences[100].gold == range(100, 101)
    assert alignment.sentence_counts == Counts(299, 0, 1)
    assert alignment.word_counts == Counts(299 * 9, 0, 9)


def test_a_repeated_sentence_does_not_mislead_across_a_long_gap():
    gold = made_up_text(1, 600)
    gold[120] = gold[420] = marked("Thank you very much , Madam President .")[0]
    assert align(gold, gold[:100] + gold[400:]).sentence_counts == Counts(300, 0, 300)
    assert align(gold[:100] + gold[400:], gold).sentence_counts == Counts(300, 300, 0)


def test_every_word_changed():
    gold = made_up_text(2, 300)
    alignment = align(gold, [[word.upper() for word in sentence] for sentence in gold])
    assert alignment.sentence_counts == Counts(300, 0, 0)
    assert set(shapes(alignment.words)) == {(1, 1)}


def test_one_long_line_with_words_missing():
    gold = made_up_text(3, 500)
    words = [word for sentence in gold for word in sentence]
    kept = [word for index, word in enumerate(words) if index % 37 != 5]
    assert align(gold, [kept]).word_counts == Counts(len(kept), 0, len(words) - len(kept))


@pytest.mark.parametrize("size", [3, 30, 3000])
def test_unrelated_texts_are_refused(size):
    with pytest.raises(UnrelatedTextsError, match="a and b are not versions of the same text"):
        align(made_up_text(4, size), made_up_text(5, size), names=("a", "b"))


def test_sentences_without_words_are_paired():
    assert shapes(align([[], ["a"], [], []], [[], ["a"], []]).sentences) == [(1, 1)] * 3 + [(1, 0)]


def test_jaro_winkler_rewards_both_ends():
    assert jaro_winkler("martha", "marhta") == pytest.approx(17 / 18 + (3 + 1) * 0.1 / 18 / 2)
    assert jaro_winkler("abc", "xyz") == 0
    assert not similar("thecatsatonthemat.", "wewillleaveatnoon.")


TEXTS = st.lists(st.lists(st.text("ab.' ", max_size=4), max_size=6), max_size=8)


@given(TEXTS, TEXTS)
def test_groups_cover_both_sides_and_words_nest_in_sentences(gold, system):
    alignment = align(gold, system, refuse_unrelated=False)
    starts = [[0, *accumulate(map(len, side))] for side in (gold, system)]
    for side, text in enumerate((gold, system)):
        assert [i for group in alignment.sentences for i in group[side]] == list(range(len(text)))
        assert [i for group in alignment.words for i in group[side]] == list(
            range(starts[side][-1])
        )
    assert all(group.gold or group.system for group in alignment.sentences + alignment.words)
    assert {(starts[0][i], starts[1][j]) for i, j in alignment.sentence_cuts} <= set(
        alignment.word_cuts
    )


@given(st.data())
def test_agreeing_characters_are_counted_as_spans(data):
    text = data.draw(st.text("can't\"`", min_size=2, max_size=40))

    def segmented():
        cuts = sorted({0, len(text)} | data.draw(st.sets(st.integers(1, len(text) - 1))))
        ends = sorted({0, len(text)} | data.draw(st.sets(st.sampled_from(cuts))))
        sentences = [
            [text[a:b] for a, b in pairwise(cuts) if start <= a < end]
            for start, end in pairwise(ends)
        ]
        return sentences, set(pairwise(ends)), set(pairwise(cuts))

    gold, system = segmented(), segmented()
    alignment = align(gold[0], system[0])
    assert alignment.sentence_counts.tp == len(gold[1] & system[1])
    assert alignment.word_counts.tp == len(gold[2] & system[2])
