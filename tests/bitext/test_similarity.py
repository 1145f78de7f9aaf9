import pytest

from ambitok.bitext.settings import Settings
from ambitok.bitext.similarity import Similarity
from ambitok.bitext.terms import normalise


@pytest.mark.parametrize(
    ("source", "target", "dictionary", "matched"),
    [
        ("oslo 1998", "1998 oslo", [], 16),
        ("ab cd", "ba dc", [], 0),
        ("himalayakette", "l'himalaya", [], 16),
        ("12", "2012", [], 0),
        ("oslo oslo", "oslo", [], 8),
        ("糖尿病组", "糖尿病グループ", [], 6),
        ("糖尿病组", "糖尿病グループ", [("组", "グループ")], 11),
        ("new york", "ню-йорк новый", [("new", "новый"), ("new york", "ню-йорк")], 14),
        ("skolene", "skuvllat", [("skole", "skuvl")], 10),
        ("hiver", "и", [("i", "и")], 0),
    ],
)
def test_matched_characters(source, target, dictionary, matched):
    assert Similarity(dictionary, Settings()).matched(source, target) == matched


def test_the_limits_of_a_match_are_settings():
    assert Similarity([], Settings(shortest_match=1)).score("ab cd", "ba dc") == 1
    assert Similarity([("abcdef", "x")], Settings(longest_match=5)).score("abcdef", "x") == 0


def test_normalisation():
    assert normalise("ＴＧＦ－β１\u00a0 Cafe\u0301\u00ads ٢٠") == "tgf-β1 cafés 20"
