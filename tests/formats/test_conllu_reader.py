import pytest

from ambitok.errors import SourceError
from ambitok.formats.conllu_reader import looks_like_conllu, parse_conllu


def row(number, form, misc="_"):
    return "\t".join([number, form, *"_______", misc])


def test_keeps_comments_and_every_column():
    lines = ["", "# newpar id = p1", "# text = a = b", "1\ta\tb\tc\td\te\t0\troot\tf\tg", "", ""]
    (sentence,) = parse_conllu(lines, "a.conllu")
    assert [*sentence.comments, *map("\t".join, sentence.rows)] == lines[1:4]
    assert (sentence.line, sentence.comment("text"), sentence.comment("id")) == (2, "a = b", None)
    assert (sentence.starts("newpar"), sentence.starts("newdoc")) == (True, False)


def test_tokens_hold_their_words_and_skip_empty_nodes():
    rows = [
        ("1-2", "zum"),
        ("1", "zu"),
        ("2", "dem"),
        ("2.1", "x"),
        ("3", "Ort", "A|SpaceAfter=No"),
    ]
    (sentence,) = parse_conllu([row(*each) for each in rows], "a.conllu")
    assert [
        (token.form, [word.form for word in words], token.space_after)
        for token, words in sentence.tokens()
    ] == [("zum", ["zu", "dem"], True), ("Ort", ["Ort"], False)]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("2\tb\t_", "has 10 columns between tabs, and this has 3"),
        (row("two", "b"), "'two' is no word number"),
        (row("2", " "), "the word form is empty"),
        (row("1", "b"), "a second word 1"),
    ],
)
def test_a_broken_row_is_named_by_line(line, message):
    with pytest.raises(SourceError, match=f"a.conllu:2:1: .*{message}"):
        list(parse_conllu([row("1", "a"), line], "a.conllu"))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["# a comment", "", row("1", "a")], True),
        (["# sent_id = 1", "1 a _ _ _ _ _ _ _ _"], True),
        (["1\tA numbered heading"], False),
        (["# hashtags start lines too", "Yes ."], False),
    ],
)
def test_tells_conllu_from_plain_lines(lines, expected):
    assert looks_like_conllu(lines) == expected


def test_spaces_after_a_row_do_not_hide_its_last_attribute():
    (sentence,) = parse_conllu([row("1", "a", "SpaceAfter=No  ")], "a.conllu")
    assert not sentence.rows[0].space_after
