import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import development_data
from udtools.validator import Validator

from ambitok.errors import AmbitokError
from ambitok.files.reader import read_text

TREE = """
# sent_id = 1
# text = 서울(한국)에 살고 싶다.
1 서울 서울 NOUN NNP _ 6 obl 6:obl NE=B-LOC|SpaceAfter=No
2 ( ( PUNCT SS _ 3 punct 3:punct SpaceAfter=No
3 한국 한국 PROPN NNP _ 1 appos 1:appos NE=B-LOC|SpaceAfter=No
4 ) ) PUNCT SS _ 3 punct 3:punct SpaceAfter=No
5 에 에 ADP JKB _ 1 case 1:case _
6 살고 살+고 VERB VV+EC VerbForm=Conv 0 root 0:root Gloss=live,stay|Translit=.sal.go
7 싶다 싶 AUX VX+EF _ 6 aux 6:aux OrigLemma=싶+다|SpaceAfter=No
8 . . PUNCT SF _ 6 punct 6:punct _
"""
WORDS = [
    ("봄", "봄", "NNG"),
    ("집에서는", "집+에서+는", "NNG+JKB+JX"),
    ("집에서였다", "집+에서+이+었+다", "NNG+JKB+VCP+EP+EF"),
    ("공부했음을", "공부+하+았+음+을", "NNG+XSV+EP+ETN+JKO"),
    ("이라는", "이", "VCP+ETM"),
    ("가", "가", "JKS"),
    ("+", "+", "SW"),
    (",", ",", "SP"),
]


def assert_valid(conllu, tmp_path):
    path = tmp_path / "checked.conllu"
    path.write_text(conllu, encoding="utf-8")
    messages = io.StringIO()
    state = Validator(lang="ko", level=2, output=messages).validate_files([str(path)])
    assert state.passed(), messages.getvalue()


@pytest.mark.parametrize("level", range(1, 6))
def test_every_level_is_valid_and_leads_back(at, level, tmp_path):
    converted = at(at.conllu(TREE), level)
    assert_valid(converted, tmp_path)
    assert at(converted, 2) == at.conllu(TREE)


@pytest.mark.parametrize("level", [1, 5])  # eval/granularity.py checks all five.
def test_so_is_all_of_ko_gsd_dev(at, level, tmp_path):
    treebank = read_text(development_data("ud/ko_gsd-ud-dev.conllu.gz"))
    converted = at(treebank, level)
    assert len(at.reports) == 20
    assert_valid(converted, tmp_path)
    assert at(converted, 2).splitlines() == treebank.splitlines()


@st.composite
def trees(draw):
    words = draw(st.lists(st.sampled_from(WORDS), min_size=1, max_size=7))
    order = draw(st.permutations(range(1, len(words) + 1)))
    heads = {word: draw(st.sampled_from(order[:i] or [0])) for i, word in enumerate(order)}
    rows, text, inside = [], "", False
    for number, (form, lemma, xpos) in enumerate(words, 1):
        tag = draw(st.sampled_from(["O", "B-X", "I-X"] if inside else ["O", "B-X"]))
        joined, inside = number < len(words) and draw(st.booleans()), tag != "O"
        arc = f"{heads[number]} {'dep' if heads[number] else 'root'}"
        misc = f"NE={tag}|FE={tag}" + "|SpaceAfter=No" * joined
        rows.append(f"{number} {form} {lemma} NOUN {xpos} _ {arc} _ {misc}")
        text += form + " " * (not joined)
    return f"# sent_id = 1\n# text = {text}\n" + "\n".join(rows)


def test_any_tree_survives_any_two_levels(at):
    @given(trees(), st.integers(1, 5), st.integers(1, 5))
    def check(tree, first, second):
        words = at.conllu(tree)
        converted = at(at(words, first), second)
        assert at.columns(converted, 6).count("0") == 1
        assert at(converted, 2) == words

    check()


def test_unpaired_tokens_stay_whole_unless_origlemma_is_asked_for(at):
    assert at.tokens(at.conllu(TREE), 5).endswith("살 고 싶다 .")
    assert [line for line, _ in at.reports] == [9]
    assert "--orig-lemma" in at.reports[0][1]
    assert at.tokens(at.conllu(TREE), 5, orig_lemma=True).endswith("살 고 싶 다 .")
    assert at.reports == []


def test_the_treebanks_tag_is_kept_beside_the_mapped_one(at):
    first = at.columns(at(at.conllu(TREE), 5), 3, 9)[0]
    assert first == "PROPN OrigUpos=NOUN|NE=B-LOC|SpaceAfter=No"


def test_two_entities_in_one_eojeol_are_reported(at):
    at(at.conllu(TREE), 1)
    assert (3, "서울(한국)에 has room for one NE tag of LOC, LOC") in at.reports


def test_a_parsers_new_heads_outrank_the_recorded_parts(at):
    parsed = at(at.conllu(TREE), 1).replace("\t2\tobl\t2:obl", "\t3\tobl\t3:obl")
    words = at(parsed, 2)
    assert at.columns(words, 1, 6)[2] == "한국 7"
    assert "Part" not in words
    assert "ignored the Part attributes" in at.reports[0][1]


def test_a_parsers_morphemes_give_a_tree_of_words(at):
    parsed = at.conllu("""
        1-2 꽃이 _ _ _ _ _ _ _ _
        1 꽃 꽃 NOUN NNG _ 4 nsubj _ _
        2 이 이 ADP JKS _ 0 root _ _
        3-4 핀다 _ _ _ _ _ _ _ _
        3 피 피 VERB VV _ 1 acl _ _
        4 ㄴ다 는다 PART EF _ 2 dep _ _
    """)
    assert at.columns(at(parsed, 1), 1, 2, 6, 7) == ["꽃이 꽃+이 0 root", "핀다 피+ㄴ다 1 dep"]


def test_a_comma_attached_higher_does_not_take_its_eojeols_arc(at):
    words = at.conllu("""
        1 봄 봄 NOUN NNG _ 3 nmod _ SpaceAfter=No
        2 , , PUNCT SP _ 4 punct _ _
        3 꽃 꽃 NOUN NNG _ 4 nsubj _ _
        4 핀다 피+ㄴ다 VERB VV+EF _ 0 root _ _
    """)
    assert at.columns(at(words, 1), 1, 3, 6, 7)[0] == "봄, NOUN 2 nmod"


@pytest.mark.parametrize(
    ("word", "head"),
    [
        ("관광공사와 관광+공사+와 _ NNG+NNG+JC", "공사"),
        ("먹어보다 먹+어+보+다 _ VV+EC+VV+EF", "먹"),
        ("그것이다 그것+이+다 _ NP+VCP+EF", "그것"),
        ("에서는 에서+는 _ JKB+JX", "에서"),
        ("사람들은 사람+들+은 _ ncn+xsn+jxt", "사람"),
    ],
)
def test_the_head_of_a_word(at, word, head):
    assert f"{head} root" in at.columns(at(at.conllu(f"1 {word} _ 0 root _ _"), 5), 1, 7)


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("간다\t가/VV+ㄴ다/EF\tB-AFW", "B-AFW O"),
        ("에서는\t에서/JKB+는/JX\tB-AFW", "B-AFW I-AFW"),
        ("서울역에\t서울/NNP+역/NNG+에/JKB\tS-LOC", "B-LOC E-LOC O"),
        ("서울역에\t서울/NNP+역/NNG+에/JKB\tI-LOC", "I-LOC I-LOC O"),
        ("서울과\t서울/NNP+과/JC\tB-LOC\n부산\t부산/NNP\tB-LOC", "B-LOC O B-LOC"),
    ],
)
def test_entity_tags_go_down_and_come_back(at, text, tags):
    assert " ".join(at(text, 5, "bio").split()[2::3]) == tags
    assert at(at(text, 5), 1, "bio").split()[2::3] == text.split()[2::3]


def test_entity_tags_in_the_feats_column_move_to_misc(at):
    words = at.conllu("1 프랑스의 프랑스+의 PROPN NNP+JKG B-LOC _ _ _ _")
    assert at.columns(at(words, 3), 5, 9) == ["_ NE=B-LOC", "_ NE=O"]


def test_a_table_of_tags_that_no_word_has_is_an_error(at):
    with pytest.raises(AmbitokError, match="no word has a tag under FE"):
        at(at.conllu(TREE), 5, "bio", label="FE")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1 봄 봄 _ NNG _ 7 dep _ _", "in:1: the head of 봄 is 7"),
        ("1 봄 봄 _ NNG _ 2 dep _ _\n2 꽃 꽃 _ NNG _ 1 dep _ _", "in:1: .* form a cycle"),
        ("1 봄 봄 _ NNG _ 0 root _ _\n3 꽃 꽃 _ NNG _ 1 dep _ _", "in:2: the ID is 3"),
        ("1-2 봄 _ _ _ _ _ _ _ _\n1 봄 봄 _ NNG _ 0 root _ _", "in:1: the range 1-2"),
        ("1 봄 봄 _ NNG _ 0 root _ _\n1.1 꽃 _ _ _ _ _ _ _ _", "in:2: the empty node"),
    ],
)
def test_broken_trees(at, rows, message):
    with pytest.raises(AmbitokError, match=message):
        at(at.conllu(rows), 5)
