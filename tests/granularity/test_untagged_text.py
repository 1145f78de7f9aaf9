import functools
import sys
import unicodedata

import kiwipiepy
import pytest

from ambitok.errors import AmbitokError

# Loading the model takes seconds.
ONE_KIWI = functools.cache(kiwipiepy.Kiwi)


@pytest.fixture(autouse=True)
def one_kiwi(monkeypatch):
    monkeypatch.setattr(kiwipiepy, "Kiwi", ONE_KIWI)


def test_the_papers_sentence_comes_out_as_in_figure_2_6(at):
    text = "프랑스의 세계적인 의상 디자이너 엠마누엘 웅가로가 실내 장식용 직물 디자이너로 나섰다."
    assert at.tokens(text, 5) == (
        "프랑스 의 세계 적 이 ㄴ 의상 디자이너 엠마누엘 웅가로 가 "
        "실내 장식 용 직물 디자이너 로 나서 었 다 ."
    )


def test_the_pipeline_finds_sentences_and_paragraphs(at):
    text = "값은 3.14이다. 꽃이\n피었니?\n\n봄이 왔다."
    assert at.tokens(text, 3) == "값 은 3.14이다 .\n꽃 이 피었니 ?\n봄 이 왔다 ."
    assert at(text, 3).count("# newpar") == 2


@pytest.mark.parametrize(
    "text",
    [
        '2024. 1. 5. 그는 "외웠다"고 했다... 😀 👨\u200d👩\u200d👧 a@b.com 먹었엉 ㅋㅋ',
        "가\u200b나 ＡＢＣ 中國은 1+1 C++이야 _ # | \x01 아니에요~ 했다.그리고",
        unicodedata.normalize("NFD", "프랑스의 디자이너가 나섰다."),
    ],
)
def test_no_character_is_lost(at, text):
    assert at.tokens(text, 1).split() == text.split()
    assert "".join(at.tokens(text, 2).split()) == "".join(text.split())
    assert at.tokens(at(text, 5), 1).split() == text.split()
    assert not [message for _, message in at.reports if "no tag" in message]


def test_navers_table(at):
    table = "1\t프랑스의\tLOC_B\n2\t디자이너가\t-\n"
    assert at(table, 3, "bio").split()[2::3] == ["B-LOC", "O", "O", "O"]
    assert at(table, 3, "bio", label="FE").split()[2::3] == ["B-LOC", "I-LOC", "O", "O"]
    assert at(at(table, 5), 1, "bio") == "1\t프랑스의\tB-LOC\n2\t디자이너가\tO\n\n"


def test_syllables_go_to_morphemes_and_back(at):
    tags = ["B-PS", *["I-PS"] * 7, "O", "O", "B-LC", "I-LC", *["O"] * 6]
    pairs = zip("엠마누엘 웅가로가 한국인을 봤다.", tags, strict=True)
    table = "".join(f"{letter}\t{tag}\n" for letter, tag in pairs) + "\n"
    morphemes = at("## 주석\n" + table, 5)
    inside = [word for word in at.columns(morphemes, 1, 9) if not word.endswith("=O")]
    assert inside == ["엠마누엘 NE=B-PS", "웅가로 NE=I-PS", "한국 NE=B-LC"]
    assert at(morphemes, 5, "syllables") == table


def test_a_line_that_is_no_row_of_the_table(at):
    with pytest.raises(AmbitokError, match="in:3:1: not a form with a BIO tag"):
        at("서울\tB-LOC\n가다\tO\n부산\n", 5)


def test_without_kiwipiepy_the_error_names_the_extra(at, monkeypatch):
    monkeypatch.setitem(sys.modules, "kiwipiepy", None)
    assert at.tokens("봄/NNG+이/JKS", 5) == "봄 이"
    with pytest.raises(AmbitokError, match="extra `korean`"):
        at("봄이 왔다.", 5)
