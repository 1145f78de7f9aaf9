import pytest

from ambitok import AmbitokError
from ambitok.scoring import compare
from ambitok.scoring.counts import BinaryCounts, Counts

# `+` joins two tokens that have no space between them.
GOLD = """\
Ask Prof. Vik about it+.
She came in 17. place with J. Moe+.
It ended 02.03.2019+.
"+Go home+.+"
They left+?
Yes+.
"""
SYSTEM = """\
Ask Prof .
Vik about it .
She came in 17.
place with J.
Moe .
It ended 02.03.2019 . `` Go home . '' They left ? Yes .
"""


@pytest.fixture
def gold(tmp_path):
    lines = []
    for sentence in GOLD.splitlines():
        tokens = sentence.replace("+", "+ ").split()
        for number, token in enumerate(tokens, 1):
            misc = "SpaceAfter=No" if token.endswith("+") else "_"
            lines.append("\t".join([str(number), token.rstrip("+"), *"_______", misc]))
        lines.append("")
    (tmp_path / "gold.conllu").write_text("\n".join(lines))
    return tmp_path / "gold.conllu"


@pytest.fixture
def elsewhere(gold):
    gold.with_name("system.txt").write_text(SYSTEM)
    return compare(gold, "und", outputs={"mine": gold.with_name("system.txt")}).systems[-1]


def test_counts_of_output_made_elsewhere(elsewhere):
    assert elsewhere.counts == {
        "sentences": Counts(0, 6, 6),
        "tokens": Counts(28, 2, 1),
        "ambiguous_periods": BinaryCounts(tp=0, fp=3, fn=1, tn=0),
        "full_stops": BinaryCounts(tp=3, fp=3, fn=2, tn=0),
    }
    assert elsewhere.megabytes_per_second is None


def test_disagreements_have_a_kind_and_a_place(elsewhere):
    found = elsewhere.find_disagreements()
    assert [(each.error, each.kind, each.before[-5:], each.sentence) for each in found] == [
        ("wrong tokens", "abbreviation", "Ask ", 0),
        ("extra boundary", "abbreviation", "Prof.", 0),
        ("extra boundary", "ordinal", "n 17.", 1),
        ("extra boundary", "initial", "th J.", 1),
        ("missed boundary", "date", "2019.", 2),
        ("missed boundary", "quote", 'ome."', 3),
        ("missed boundary", "other", "left?", 4),
    ]
    assert (found[0].gold, found[0].system) == (("Prof.",), ("Prof", "."))


def test_a_boundary_inside_a_gold_token(gold):
    gold.with_name("system.txt").write_text(GOLD.replace("+", " ").replace("02.03", "02.\n03"))
    system = compare(gold, "und", outputs={"mine": gold.with_name("system.txt")}).systems[-1]
    (extra,) = (each for each in system.find_disagreements() if each.error == "extra boundary")
    assert (extra.before[-9:], extra.after[:7]) == ("ended 02.", "03.2019")


def test_the_pack_and_the_baseline_name_the_rule_that_decided(gold):
    gold.with_name("abbr.txt").write_text("LEXICON TRAB\nit\n")
    gold.with_name("lines.txt").write_text("We saw it. Then we left .\nSee 3.\nor not .\n")
    pack, baseline = compare(
        gold.with_name("lines.txt"), "und", abbr=gold.with_name("abbr.txt")
    ).systems
    extra = next(each for each in pack.find_disagreements() if each.error == "extra boundary")
    assert extra.before == "We saw it."
    missed = next(each for each in pack.find_disagreements() if each.error == "missed boundary")
    assert missed.rule
    assert [(each.error, each.rule) for each in baseline.find_disagreements()] == [
        ("missed boundary", "number")
    ]


def test_differences_are_the_pack_minus_the_other(gold):
    pack, *others = compare(gold, "und", others=["regex", "pysbd", "und"]).systems
    assert [system.name for system in others] == ["preprocess", "regex", "pysbd", "und (other)"]
    for other in others:
        for measure, difference in other.differences.items():
            assert difference.value == pytest.approx(pack.figure(measure) - other.figure(measure))
            assert difference.low <= difference.value <= difference.high
    assert list(others[1].differences) == ["sentences", "ambiguous_periods", "full_stops"]
    assert set(others[-1].differences.values()) == {(0, 0, 0)}


def test_flat_text_hides_the_heading(tmp_path):
    (tmp_path / "gold").write_text("A heading\nand a sentence .\n")
    laid_out, flat = (compare(tmp_path / "gold", "und", flat=flat) for flat in (False, True))
    assert [each.systems[0].figure("sentences") for each in (laid_out, flat)] == [1, 0]
    assert "layout:flat" in flat.signature
    assert f"pack:und@{flat.systems[0].version}" in flat.signature


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"others": ["pysdb"]}, "neither a peer nor a pack. Did you mean pysbd"),
        ({"outputs": {"preprocess": "x"}}, "two systems are called 'preprocess'"),
        ({"resamples": 0}, "at least 1"),
        ({"multiword": "words"}, "choose from keep, split"),
    ],
)
def test_wrong_calls(gold, options, message):
    with pytest.raises(AmbitokError, match=message):
        compare(gold, "und", **options)
