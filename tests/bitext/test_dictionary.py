import io

import pytest
from support import ambitok

from ambitok.bitext.dictionary import Entry, read_dictionary, through_pivot, write_dictionary
from ambitok.errors import SourceError

FORMAT_1 = '# ambitok dictionary 1\nguolli\tfisk\t0.75\n#sápmi\t#sameland\t1\n"""a"""\tb c\t1e-05\n'
ENTRIES = [Entry("guolli", "fisk", 0.75), Entry("#sápmi", "#sameland"), Entry('"a"', "b c", 1e-5)]


def test_format_1_is_read_and_written(write):
    assert read_dictionary(write("d.tsv", FORMAT_1)) == ENTRIES
    written = io.StringIO()
    write_dictionary(ENTRIES, written)
    assert written.getvalue() == FORMAT_1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_spreadsheet_s_two_columns(write, encoding):
    text = '# mine\t\r\n"čáhci"\tvann \tnoun\r\n\t\t\r\nviessu\thus\t0,5\tnoun\r\n'
    assert read_dictionary(write("d.tsv", text, encoding)) == [
        Entry("čáhci", "vann"),
        Entry("viessu", "hus", 0.5),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# ambitok dictionary 2\na\tb\n", "d.tsv:1:1: this dictionary has format 2"),
        ("a\tb\nc;d\n", "d.tsv:2:1: expected two terms"),
        ("a\tb\t-2\n", "d.tsv:1:5: the weight '-2'"),
    ],
)
def test_bad_dictionaries(write, text, message):
    with pytest.raises(SourceError, match=message):
        read_dictionary(write("d.tsv", text))


def test_a_translation_that_two_pivots_reach_weighs_more():
    first = [Entry("viessu", "Hus"), Entry("viessu", "bolig"), Entry("guolli", "fisk")]
    second = [Entry("hus", "talo"), Entry("bolig", "talo"), Entry("bolig", "asunto")]
    assert through_pivot(first, second) == [
        Entry("viessu", "talo", 0.75),
        Entry("viessu", "asunto", 0.25),
    ]


def test_words_from_pairs_are_true_translations(translated):
    pairs = translated(200)
    true = {
        words
        for pair in pairs
        for words in zip(*(text.lower().rstrip(".").split() for text in pair), strict=True)
    }
    lines = "".join(f"{source}\t{target}\n" for source, target in pairs)
    _, *rows = ambitok("dictionary", "--pairs", "-", stdin=lines).stdout.splitlines()
    found = {tuple(row.split("\t")[:2]) for row in rows}
    assert len(found) > 150
    assert len(found & true) > 0.97 * len(found)


def test_an_empty_result_is_explained(write):
    done = ambitok("dictionary", "--pivot", write("a", "a\tb\n"), write("b", "c\td\n"))
    assert done.stdout == "# ambitok dictionary 1\n"
    assert "The dictionary is empty" in done.stderr
