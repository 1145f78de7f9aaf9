import json

import pytest
from support import ambitok

from ambitok.errors import AmbitokError
from ambitok.granularity.scheme import load_scheme

SEJONG = "웅가로가\t웅가로/NNP+가/JKS\n나섰다.\t나서/VV+었/EP+다/EF+./SF\n"
TURKISH = """format = 1
[classes.nouns]
tags = ["Noun"]
upos = "NOUN"
head = 1
[classes.number]
tags = ["Pl"]
upos = "PART"
[classes.cases]
tags = ["Loc"]
upos = "ADP"
apart = 3
"""


def test_score_compares_two_levels(tmp_path):
    for level in (3, 5):
        output = tmp_path / str(level)
        ambitok("granularity", "--level", level, "-f", "text", "-o", output, stdin=SEJONG)
    tokens = json.loads(ambitok("score", tmp_path / "5", tmp_path / "3", "--json").stdout)["tokens"]
    assert (tokens["precision"], tokens["recall"]) == (3 / 4, 3 / 6)


def test_reports_go_to_standard_error_and_are_no_failure():
    done = ambitok("granularity", "--level", 5, "-f", "text", stdin=SEJONG + "꽃이\t꽃/NNG+이\n")
    assert done.stdout == "웅가로 가 나서 었 다 .\n꽃이\n"
    assert done.stderr.startswith("standard input:3: kept 꽃이 whole")


def test_empty_input():
    assert ambitok("granularity", "--level", 5, stdin="\n").stdout == ""


@pytest.mark.parametrize("options", [[], ["--level", 6], ["--level", 5, "--label", "a=b"]])
def test_wrong_calls(options):
    assert "--l" in ambitok("granularity", *options, status=2).stderr


def test_another_language_needs_only_a_scheme(tmp_path):
    (tmp_path / "tur.toml").write_text(TURKISH)
    command = ["granularity", "--scheme", tmp_path / "tur.toml", "-f", "text", "--level", 3]
    assert ambitok(*command, stdin="ev/Noun+ler/Pl+de/Loc").stdout == "evler de\n"
    assert "[kiwi]" in ambitok(*command, stdin="evlerde", status=2).stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "format is 2, and this ambitok reads format 1"),
        ("format = 1", "", "lacks the key format"),
        ("format = 1", "format = ", "line 1"),
        ("apart = 3", "appart = 3", "unknown key appart. Did you mean apart"),
        ("apart = 3", "apart = 1", "must be from 2 to 5"),
        ("apart = 3", 'apart = "3"', "must be a whole number"),
        ('"ADP"', '"CASE"', "choose from ADJ"),
        ('["Loc"]', '["Pl"]', "the tag Pl .* is in an earlier class too"),
        ("apart = 3", '[fusions]\nde = "te"', "needs a . between"),
        ("apart = 3", "[symbols]\ninside = [1]", "must be a table"),
    ],
)
def test_mistakes_in_a_scheme(tmp_path, old, new, message):
    (tmp_path / "tur.toml").write_text(TURKISH.replace(old, new))
    with pytest.raises(AmbitokError, match=f"tur.toml: .*{message}"):
        load_scheme(tmp_path / "tur.toml")
