import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st
from support import development_data

from ambitok.bitext import gold, rounds
from ambitok.bitext.aligner import align
from ambitok.bitext.cutting import cut_text
from ambitok.bitext.dictionary import Entry
from ambitok.bitext.pieces import presplit
from ambitok.bitext.settings import METHODS, Settings
from ambitok.packs.loading import load_pack

UND = load_pack("und")


def groups(source, target, dictionary=(), **options):
    sides = presplit("\n".join(source)), presplit("\n".join(target))
    found = align(*sides, dictionary, Settings(**options)).groups
    return [(list(group.source), list(group.target)) for group in found]


def texts(source, target, *, soft=True, packs=(UND, UND), **options):
    sides = [cut_text(t, pack, soft=soft) for t, pack in zip((source, target), packs, strict=True)]
    return [
        tuple(side.text[slice(*side.span(run))] for side, run in zip(sides, group[:2], strict=True))
        for group in align(*sides, (), Settings(**options)).groups
    ]


def test_merged_and_omitted_sentences(translated):
    source, target = map(list, zip(*translated(60), strict=True))
    target[10:13] = [" ".join(target[10:13])]
    del source[30:36]
    found = groups(source, target)
    assert [group for group in found if list(map(len, group)) != [1, 1]] == [
        ([10, 11, 12], [10]),
        *(([], [j]) for j in range(28, 34)),
    ]


def test_a_third_of_the_text_may_be_missing(translated):
    source, target = zip(*translated(240), strict=True)
    found = groups(source, target[80:])
    assert sum(([i], [i - 80]) in found for i in range(80, 240)) >= 158


def test_learning_helps_where_nothing_is_spelled_alike(unrelated_script):
    source, target = zip(*unrelated_script(120), strict=True)
    kept = [j for j in range(120) if j % 9 != 4]
    right = [
        sum(([i], [j]) in found for j, i in enumerate(kept))
        for found in (groups(source, [target[j] for j in kept], rounds=n) for n in (0, 2))
    ]
    assert right[0] < right[1] >= len(kept) - 3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("target", "line"), [("Красный дом у моря.", 0), ("Старый кот на печи.", 1)]
)
def test_a_dictionary_decides_between_equal_lengths(method, target, line):
    source = ["Et rødt hus ved havet.", "Gammel katt på ovnen."]
    terms = "rødt красный,hus дом,havet моря,gammel старый,katt кот,ovnen печи"
    dictionary = [Entry(*entry.split()) for entry in terms.split(",")]
    assert ([line], [0]) in groups(source, [target], dictionary, method=method)


def test_soft_delimiters_cut_where_the_other_text_ends_a_sentence(translated):
    pairs = [(source, target[:-1] + ",") for source, target in translated(40)]
    source, target = map(" ".join, zip(*pairs, strict=True))
    assert texts(source, target) == pairs
    assert not set(texts(source, target, soft=False)) & set(pairs)


def test_commas_on_both_sides_cut_only_on_request():
    source = "Anna kom til Oslo i 1998, og Per dro til Tromsø i 2004."
    target = "Anna came to Oslo in 1998, and Per went to Tromsø in 2004."
    assert texts(source, target) == [(source, target)]
    assert len(texts(source, target, clauses=True, method="similarity")) == 2


def test_the_search_of_long_texts_finds_the_same(translated, monkeypatch):
    pairs = translated(150)
    pairs[70] = pairs[70][0], pairs[70][1][:-1] + ","
    source, target = map(" ".join, zip(*pairs, strict=True))
    monkeypatch.setattr(rounds, "_LONG", 100)
    assert texts(source, target) == pairs


@pytest.mark.parametrize("method", METHODS)
def test_chinese_commas_follow_japanese_full_stops(method):
    pairs = [
        ("该桥建于1932年，长503米，", "この橋は1932年に建設され、長さは503メートルである。"),
        ("每天约有16万辆汽车通过；", "毎日約16万台の自動車が通過する。"),
        ("2007年它被列入国家遗产名录。", "2007年に国家遺産に登録された。"),
    ]
    packs = load_pack("zho"), load_pack("jpn")
    assert texts(*map("".join, zip(*pairs, strict=True)), packs=packs, method=method) == pairs


def test_doubt_does_not_favour_large_groups():
    lines = ["ja 1"] * 60
    assert groups(lines, lines) == [([i], [i]) for i in range(60)]


def test_limits_on_groups(translated):
    source, target = map(list, zip(*translated(20), strict=True))
    target[5:8] = [" ".join(target[5:8])]
    assert ([5, 6, 7], [5]) in groups(source, target)
    for limit in ({"max_source": 2}, {"max_sentences": 2}):
        assert max(len(rows) for rows, _ in groups(source, target, **limit)) <= 2


def test_a_sentence_of_many_clauses_is_still_paired():
    sentence = ", ".join(f"nr {number}" for number in range(40)) + "."
    assert texts(sentence, sentence) == [(sentence, sentence)]


def test_thresholds_turn_pairs_into_omissions():
    source, target = (
        ["Oslo 1998 Anna.", "Det regner i dag."],
        ["Oslo 1998 Anna.", "Шёл дождь весь день"],
    )
    assert groups(source, target) == [([0], [0]), ([1], [1])]
    assert groups(source, target, threshold=0.5) == [([0], [0]), ([1], []), ([], [1])]
    assert groups(source, target, min_confidence=1)[-2:] == [([], [0]), ([], [1])]
    assert not any(map(all, groups(source, target, document_threshold=0.9)))


def test_a_higher_omission_penalty_omits_less(translated):
    source, target = zip(*translated(20), strict=True)
    assert ([8], []) in groups(source, target[:8] + target[9:])
    assert all(map(all, groups(source, target[:8] + target[9:], omission_penalty=5)))


TEXT = st.lists(
    st.sampled_from([*'.,;!()"«»。 \n\r\t\u00ad\u200b1', " ", "\n\n", "Oslo ", "ja", "中", "ภาษา"]),
    max_size=40,
).map("".join)


@examples(max_examples=60)
@given(TEXT, TEXT, st.sampled_from(METHODS), st.booleans())
def test_no_text_is_lost(source, target, method, is_presplit):
    sides = [presplit(text) if is_presplit else cut_text(text, UND) for text in (source, target)]
    alignment = align(*sides, (), Settings(method=method))
    for index, side in enumerate(sides):
        written = "".join(side.text[slice(*side.span(group[index]))] for group in alignment.groups)
        assert "".join(written.split()) == "".join(side.text.split())
    assert all(0 <= score <= 1 for score in alignment.scores)


def test_text_and_berg():
    source, target, lines = (
        development_data(f"bitext/textberg-dev.{suffix}").read_text(encoding="utf-8")
        for suffix in ("de", "fr", "defr")
    )
    wanted = gold.parse_gold(lines.splitlines(), "gold", source, target)
    assert gold.score(align(presplit(source), presplit(target)), wanted).strict.f1 > 0.9
