import pytest

from ambitok.errors import AmbitokError
from ambitok.scoring.gold import read_periods, read_sentences, rebuild

TREEBANK = """\
1 Title _

1-2 Don't _
1 Do _
2 n't _
3-4 zum SpaceAfter=No
3 zu _
4 dem _
5 . SpaceAfter=No
6 ” SpaceAfter=No

1 1\xa0000 SpaceAfter=No
2 ! _

# newpar
1 End _
"""


@pytest.fixture
def treebank(tmp_path):
    rows = (line.split(" ") for line in TREEBANK.splitlines())
    lines = ("\t".join([*r[:2], *"_______", r[2]]) if len(r) == 3 else " ".join(r) for r in rows)
    (tmp_path / "gold").write_text("\n".join(lines), encoding="utf-8")
    return tmp_path / "gold"


def slices(gold, spans):
    return [gold.text[start:end] for start, end in spans]


def test_a_multiword_token_is_split_only_on_request_and_only_if_its_words_spell_it(treebank):
    assert read_sentences(treebank)[1].tokens == ["Don't", "zum", ".", "”"]
    assert read_sentences(treebank, multiword="split")[1].tokens == ["Do", "n't", "zum", ".", "”"]


def test_laid_out_text_ends_the_paragraph_after_a_heading(treebank):
    gold = rebuild(read_sentences(treebank, multiword="split"))
    assert gold.text == "Title\n\nDon't zum.” 1\xa0000!\n\nEnd"
    assert slices(gold, gold.paragraphs) == gold.text.split("\n\n")
    assert slices(gold, gold.sentences) == ["Title", "Don't zum.”", "1\xa0000!", "End"]
    assert slices(gold, gold.tokens[1]) == ["Do", "n't", "zum", ".", "”"]


def test_flat_text_does_not(treebank):
    gold = rebuild(read_sentences(treebank), laid_out=False)
    assert gold.text == "Title Don't zum.” 1\xa0000!\n\nEnd"


def test_a_sentence_a_line(tmp_path):
    (tmp_path / "gold").write_text("A  b .\r\n1\xa0000\t!\n \nC .\n", encoding="utf-8")
    sentences = read_sentences(tmp_path / "gold")
    assert [sentence.tokens for sentence in sentences] == [
        ["A", "b", "."],
        ["1\xa0000", "!"],
        ["C", "."],
    ]
    assert rebuild(sentences).text == "A b . 1\xa0000 !\n\nC ."


def test_labelled_periods(tmp_path):
    path = tmp_path / "periods.jsonl"
    path.write_text('{"text": "a. B", "periods": [{"offset": 1, "boundary": true}], "source": "x"}')
    assert read_periods(path) == [("a. B", [(1, "other", True)], "x")]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("{", "not a paragraph"),
        ("[]", "must be an object"),
        ('{"text": "a."}', "'periods' is missing"),
        ('{"text": "a.", "periods": [{"offset": 0, "boundary": true}]}', "no period at offset 0"),
    ],
)
def test_a_bad_label_is_named_by_line(tmp_path, line, message):
    (tmp_path / "periods.jsonl").write_text("\n" + line)
    with pytest.raises(AmbitokError, match=f"periods.jsonl:2:1: .*{message}"):
        read_periods(tmp_path / "periods.jsonl")
