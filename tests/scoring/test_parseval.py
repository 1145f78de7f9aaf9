import json
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ambitok, development_data

from ambitok.errors import AmbitokError, SourceError
from ambitok.scoring import evalb
from ambitok.scoring.parseval.brackets import count_crossings

CLICK_GOLD = """(TOP (S (S (VB Click) (AdvP (RB here))
    (S (VP (TO To) (VP (VB view) (NP (PRP it)))))) (. .)))"""
CLICK_SYSTEM = """(TOP (S (VP (VB Click) (AdvP (RB here)))))
(TOP (S (S (VP (TO To) (VP (VB view) (NP (PRP it))))) (. .)))"""
MONDAY = """(TOP (S (INTJ (RB No)) (, ,) (NP (PRP it))
    (VP (VBD was) (RB n't) (NP (NNP Black) (NNP Monday))) (. .)))"""
DOGS = "(TOP (S (NP (NNS Dogs)) (VP (VBP bark)) (. .)))"
CATS = "(TOP (S (NP (NNS Cats)) (VP (VBP sleep)) (. .)))"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(gold, system, parameters=None, **options):
        for name, text in ("gold", gold), ("system", system), ("prm", parameters or ""):
            (tmp_path / name).write_text(f"{text}\n", encoding="utf-8")
        return evalb("gold", "system", parameters=parameters and "prm", **options)

    return run


def brackets(result):
    return [(row.matched, row.gold, row.system) for row in result.rows]


def test_the_papers_contraction(run):
    tree = "(S (NP (DT {})) (VP (MD {}) (RB {}) (VP (VB be) (AdjP (JJ right)))))"
    result = run(tree.format("This", "ca", "n't"), tree.format("this", "can", "not"))
    assert brackets(result) == [(5, 5, 5)]
    assert result.totals.correct_tags == 5


def test_the_papers_hebrew_morphemes(run):
    gold = """(PP (IN B) (NP (NP (NP (DT H) (NN CL)) (PP (IN FL) (PRP HM)))
        (AdjP (DT H) (JJ NEIM))))"""
    system = "(PP (IN B) (NP (NP (NN CL) (PP (IN FL) (PRP HM))) (VB HNEIM)))"
    result = run(gold, system)
    assert (result.precision, result.recall) == (4 / 4, 4 / 6)


def test_the_papers_split_sentence(run):
    result = run(CLICK_GOLD, CLICK_SYSTEM)
    assert (result.precision, result.recall) == (5 / 8, 5 / 7)


@pytest.mark.parametrize(
    ("legacy", "row"),
    [
        (False, "   1    8    0  100.00 100.00     5      5    5      0      8     7    87.50"),
        (True, "   1    8    0  100.00 100.00     5      5    5      0      6     5    83.33"),
    ],
)
def test_the_papers_row_with_and_without_punctuation(run, legacy, row):
    result = run(MONDAY, MONDAY.replace("NNP Black", "JJ Black"), legacy=legacy)
    assert str(result).splitlines()[3] == row


def test_korean_differs_from_the_authors_only_where_the_manual_says():
    result = evalb(development_data("evalb/korean.gold"), development_data("evalb/korean.system"))
    report = development_data("evalb/korean.expected.txt").read_text().splitlines()
    theirs = [tuple(map(int, line.split()[5:8])) for line in report[3:121]]
    explained = {44, 45, 49, 51, 61, 62, 99, 110}
    ours = [
        counts
        for row, counts in zip(result.rows, brackets(result), strict=True)
        if row.gold_line not in (51, 55, 61, 63, 73, 122, 134, 137)
    ]
    assert ours == [counts for number, counts in enumerate(theirs, 1) if number not in explained]
    assert (result.totals.matched, result.totals.gold, result.totals.system) == (2719, 3714, 3605)


def test_a_bracket_inside_a_merged_word_grows_to_its_edges(run):
    result = run(
        "(S (NP (NN ice) (NN cream)) (VP (VB melts)))", "(S (NP (NN icecream)) (VB melts))"
    )
    assert brackets(result) == [(2, 3, 2)]
    result = run(
        "(S (NP (NP (NN ice)) (NN cream)) (VB melts))", "(S (NP (NN icecream)) (VB melts))"
    )
    assert brackets(result) == [(2, 3, 2)]
    assert (result.rows[0].length, result.rows[0].words, result.rows[0].correct_tags) == (2, 3, 1)


def test_a_trace_costs_its_own_bracket_and_no_other(run):
    gold = "(S (NP (PRP It)) (VP (VBD was) (VP (VBN seen) (NP (-NONE- *-1)))) (. .))"
    system = "(S (NP (PRP It)) (VP (VBD was) (VP (VBN seen))) (. .))"
    assert brackets(run(gold, system)) == [(4, 5, 4)]
    assert brackets(run(gold, system, "DELETE_LABEL -NONE-")) == [(4, 4, 4)]


@pytest.mark.parametrize("failed", ["", "(())", "(TOP)"])
def test_a_failed_parse_costs_recall_but_classic_evalb_skips_it(run, failed):
    gold, system = f"{DOGS}\n{CATS}\n{DOGS}", f"{DOGS}\n{failed}\n{DOGS}"
    assert brackets(run(gold, system)) == [(3, 3, 3), (0, 3, 0), (3, 3, 3)]
    classic = run(gold, system, legacy=True)
    assert [row.status for row in classic.rows] == [0, 2, 0]
    assert (classic.recall, classic.problems) == (1, [])


@pytest.mark.parametrize("root", ["", "ROOT", "S1"])
def test_any_wrapper_is_ignored(run, root):
    assert brackets(run(DOGS, DOGS.replace("TOP", root))) == [(3, 3, 3)]


def test_classic_evalb_counts_an_unlabelled_wrapper(run):
    assert brackets(run(DOGS, DOGS.replace("TOP", ""), legacy=True)) == [(3, 3, 4)]


@pytest.mark.parametrize("legacy", [False, True])
class TestInBothModes:
    def test_layout_does_not_matter(self, run, legacy):
        spread = f"{DOGS}\n\n{CATS}".replace(" (", "\n\t(").replace(")", " )")
        assert brackets(run(f"{DOGS}\n{CATS}", spread, legacy=legacy)) == [(3, 3, 3)] * 2

    def test_function_tags_are_cut_and_repeats_count(self, run, legacy):
        gold, system = "(S=2 (NP-SBJ (NP (NP (NN it)))))", "(S (NP (NP-1 (NN it))))"
        assert brackets(run(gold, system, legacy=legacy)) == [(3, 4, 3)]

    @pytest.mark.parametrize(
        ("parameters", "counts"),
        [
            ("# only a comment", (1, 3, 3)),
            ("LABELED 0", (3, 3, 3)),
            ("EQ_LABEL X NP", (2, 3, 3)),
            ("EQ_LABEL NP Z\nEQ_LABEL Z X", (1, 3, 3)),
            ("DELETE_LABEL VP", (1, 2, 3)),
            ("DELETE_LABEL V", (1, 2, 2)),
        ],
    )
    def test_parameters(self, run, legacy, parameters, counts):
        gold, system = "(S (NP (N dogs)) (VP (V bark)))", "(S (X (N dogs)) (Y (V bark)))"
        assert brackets(run(gold, system, parameters, legacy=legacy)) == [counts]

    def test_equal_words(self, run, legacy):
        result = run("(S (UH hi))", "(S (UH yo))", "EQ_WORD yo hi", legacy=legacy)
        assert brackets(result) == [(1, 1, 1)]

    def test_cutoff_goes_by_the_words_that_count_for_length(self, run, legacy):
        trees = f"{DOGS}\n{MONDAY}"
        result = run(trees, trees, "CUTOFF_LEN 2\nDELETE_LABEL_FOR_LENGTH .", legacy=legacy)
        assert [row.length for row in result.rows] == [2, 7]
        assert result.as_json()["short"]["sentences"] == 1

    def test_a_very_deep_tree(self, run, legacy):
        words = [f"(N w{number})" for number in range(5000)]
        right = "".join(f"(X {word} " for word in words) + ")" * 5000
        left = "(X " * 5000 + ") ".join(words) + ")"
        (row,) = run(right, left, legacy=legacy).rows
        assert (row.matched, row.crossing) == (1, 4998)


def test_classic_evalb_leaves_out_words_that_differ(run):
    system = "\n".join([DOGS.lower(), CATS, CATS.replace("(VBP", "(RB now) (VBP"), DOGS])
    result = run("\n".join([DOGS, CATS, CATS]), system.replace("(top", "(TOP"), legacy=True)
    assert [row.status for row in result.rows] == [1, 0, 1]
    assert result.problems == [
        "system: 4 trees, but gold has 3",
        "system:1: Words unmatch (Dogs|dogs)",
        "system:3: Length unmatch (2|3)",
    ]


def test_classic_evalb_stops_after_too_many_errors(run):
    with pytest.raises(AmbitokError, match=r"system:3: Words unmatch .*\nStopped at MAX_ERROR 1"):
        run(f"{DOGS}\n" * 9, f"{CATS}\n" * 9, "MAX_ERROR 1", legacy=True)


def test_classic_evalb_takes_the_trees_of_a_line_as_one_sentence(run):
    result = run(DOGS, "(NP (NNS Dogs)) (VP (VBP bark))", legacy=True)
    assert brackets(result) == [(2, 3, 2)]


def test_quote_label_brings_back_a_mistagged_quote(run):
    gold = "(NP (NP (NNS dogs) (POS ')) (NN food))"
    system, deleting = gold.replace("POS", "''"), "DELETE_LABEL ''"
    assert run(gold, system, deleting, legacy=True).rows[0].status == 1
    result = run(gold, system, f"{deleting}\nQUOTE_LABEL ''\nQUOTE_LABEL POS", legacy=True)
    assert (brackets(result), result.totals.correct_tags) == ([(2, 2, 2)], 2)


SPANS = st.lists(st.lists(st.integers(0, 9), min_size=2, max_size=2).map(sorted), max_size=8)


@given(SPANS, SPANS)
def test_crossings_follow_their_definition(gold, system):
    expected = sum(any(a < c < b < d or c < a < d < b for a, b in gold) for c, d in system)
    labelled = [[("X", *span) for span in spans] for spans in (gold, system)]
    assert count_crossings(*labelled, 9) == expected


@given(st.sets(st.integers(1, 11)), st.sets(st.integers(1, 11)))
def test_sentence_brackets_match_exactly_where_the_cuts_do(tmp_path_factory, ours, theirs):
    folder = tmp_path_factory.getbasetemp()
    spans = [list(pairwise([0, *sorted(cuts), 12])) for cuts in (ours, theirs)]
    for name, sentences in zip(("ours", "theirs"), spans, strict=True):
        trees = ("".join(f"(NP (N w{at}))" for at in range(*span)) for span in sentences)
        (folder / name).write_text("".join(f"(S {tree})\n" for tree in trees))
    totals = evalb(folder / "ours", folder / "theirs").totals
    assert totals.matched == 12 + len(set(spans[0]) & set(spans[1]))
    assert totals.sentences == len(ours & theirs) + 1


@pytest.mark.parametrize(
    ("broken", "message"),
    [
        (CATS[:-1], r"system:2:1: the tree that starts here lacks 1 '\)'"),
        (f"{CATS[:-1]}\n{CATS})", r"system:2:1: the tree that starts here lacks 1 '\)'"),
        ("(S (NP (N a))\n  (VP (V b)", r"system:2:1: the tree that starts here lacks 2"),
        (f"{CATS})", r"system:2:49: this '\)' closes nothing"),
        ("(S\n  (NP the cat))", "system:3:7: this word has no bracket of its own"),
        ("Parsing failed", "system:2:1: text outside a tree"),
    ],
)
def test_a_broken_tree_is_named_by_line(run, broken, message):
    with pytest.raises(SourceError, match=message):
        run(DOGS, f"{DOGS}\n{broken}\n{DOGS}")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("LABELLED 1", "(?s)unknown keyword LABELLED.*Did you mean LABELED"),
        ("CUTOFF_LEN many", "CUTOFF_LEN takes a whole number"),
        ("DELETE_LABEL", "DELETE_LABEL takes one label"),
        ("EQ_LABEL NP", "EQ_LABEL takes two values"),
    ],
)
def test_a_broken_parameter_is_named_by_line(run, line, message):
    with pytest.raises(SourceError, match=message) as raised:
        run(DOGS, DOGS, f"DEBUG 0\n{line}")
    assert raised.value.place[:2] == ("prm", 2)


def test_empty_and_unrelated_files_are_refused(run):
    with pytest.raises(AmbitokError, match="system: there is no tree"):
        run(DOGS, "")
    with pytest.raises(AmbitokError, match="gold and system are not versions of the same text"):
        run(MONDAY, CLICK_SYSTEM)


def test_the_signature_follows_the_parameters_not_their_spelling(run):
    one, same, other = "EQ_LABEL A B\nLABELED 1", "# same\nEQ_LABEL B A", "EQ_LABEL A C"
    signatures = [run(DOGS, DOGS, parameters).signature for parameters in (one, same, other)]
    assert signatures[0] == signatures[1] != signatures[2]


def test_the_command_gives_what_python_gives(run):
    result = run(CLICK_GOLD, CLICK_SYSTEM)
    assert ambitok("evalb", "gold", stdin=CLICK_SYSTEM).stdout == f"{result}\n"
    printed = json.loads(ambitok("evalb", "gold", "system", "--json").stdout)
    assert printed == result.as_json()
    assert (printed["precision"], printed["recall"], printed["f1"]) == (5 / 8, 5 / 7, 10 / 15)
    classic = ambitok("evalb", "gold", "system", "--legacy")
    assert "system:1: Length unmatch (5|2)" in classic.stderr
    assert "Number of Error sentence  =      1" in classic.stdout
