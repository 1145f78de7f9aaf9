import pytest

from ambitok.bitext.gold import parse_gold, score_spans
from ambitok.errors import AmbitokError
from ambitok.scoring.counts import Counts

SOURCE, TARGET = "a, b.\nc.\nd.\n", "x.\ny.\nnoise\nz.\n"


def pairs(*lines):
    return parse_gold(lines, "gold", SOURCE, TARGET)


def test_a_merged_pair_is_wrong_but_keeps_its_fragment_pairs():
    gold = pairs("[0]:[0]", "[1]:[1]", "[]:[2]", "[2]:[3]")
    scores = score_spans(pairs("[0, 1]:[0, 1]", "[2]:[3]"), gold, SOURCE, TARGET)
    assert scores.strict == Counts(tp=1, fp=1, fn=2)
    assert scores.fragments == Counts(tp=4, fp=3, fn=0)


def test_a_gold_pair_that_skips_a_line_differs_from_one_that_holds_it():
    scores = score_spans(pairs("[1]:[1, 2, 3]"), pairs("[1]:[1, 3]"), SOURCE, TARGET)
    assert scores == (Counts(0, 1, 1), Counts(2, 1, 0))


@pytest.mark.parametrize("line", ["a , b . c.\tx. y.", '{"source": "a,b.c.", "target": "x.y."}'])
def test_gold_as_text_is_found_whatever_its_spacing(line):
    scores = score_spans(pairs("[0, 1]:[0, 1]"), pairs(line), SOURCE, TARGET)
    assert scores.strict == Counts(tp=1)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["[0]:[0]", "[1]-[1]"], "gold:2:1: expected line numbers"),
        (["[0]:[4]"], "gold:1:6: the target has 4 lines"),
        (["c.\ty.", "b.\tz."], "gold:2:1: the source does not have this text"),
        (["no tab"], "gold:1:1: expected a source text"),
        (['{"source": "c."}'], "gold:1: the record has no field 'target'"),
        (["<tmx><tu>"], "not valid TMX"),
        ([], "there is no pair"),
    ],
)
def test_bad_gold(lines, message):
    with pytest.raises(AmbitokError, match=message):
        pairs(*lines)
