"""`split` and `tokenize` on files and standard input."""

import gzip
import json
import os
import subprocess
import sys
import unicodedata

import pytest
from support import ambitok

from ambitok.cli import main
from ambitok.formats.writers import TOKEN_FORMATS

TEXT = (
    "Ođđa čoahkkin\n"
    "Mii oažžut ášši Ruoŧas maŋŋel, ja dalle mii\n"
    "hállat dan birra. Dat lea buorre.\n\n"
    "Boađát go?\n"
)
SENTENCES = (
    "Ođđa čoahkkin\n\n"
    "Mii oažžut ášši Ruoŧas maŋŋel, ja dalle mii hállat dan birra.\n"
    "Dat lea buorre.\n\n"
    "Boađát go?\n"
)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command on a file with this content, in this process."""
    monkeypatch.chdir(tmp_path)

    def run(content, command, status=0):
        (tmp_path / "in").write_bytes(content if isinstance(content, bytes) else content.encode())
        name, *options = command.split()
        assert main([name, "-l", "sme", "in", *options]) == status
        captured = capsys.readouterr()
        return captured.err if status else captured.out

    return run


def test_standard_input_to_utf8_in_any_locale():
    locale = {"LC_ALL": "C", "PYTHONIOENCODING": "ascii", "PYTHONCOERCECLOCALE": "0"}
    done = ambitok("split", "-l", "sme", stdin=TEXT, env={**os.environ, **locale})
    assert (done.stdout, done.stderr) == (SENTENCES, "")


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("\n", "\r\n", 2),
        TEXT.encode("iso8859-4"),
        gzip.compress(TEXT.encode("iso8859-10")),
    ],
    ids=range(6),
)
def test_every_form_of_a_file_gives_the_same(run, content):
    assert run(content, "split") == SENTENCES
    assert run(content, "tokenize -f conllu") == run(TEXT, "tokenize -f conllu")


def test_offsets_count_the_text_as_given(run):
    text = unicodedata.normalize("NFD", TEXT).replace("\n", "\r\n")
    records = list(map(json.loads, run("\ufeff" + text, "tokenize -f jsonl").splitlines()))
    tokens = [token for record in records for token in record["tokens"]]
    assert all(text[each["start"] : each["end"]] == each["text"] for each in records + tokens)
    assert [unicodedata.normalize("NFC", token["text"]) for token in tokens] == (
        run(TEXT, "tokenize").split()
    )


@pytest.mark.parametrize("name", TOKEN_FORMATS)
def test_empty_input_gives_empty_output(run, name):
    assert run("", f"tokenize -f {name}") == run(" \n\n", f"tokenize -f {name}") == ""


def test_newlines(run):
    assert run("Okta\nguokte", "split --newlines wrap") == "Okta guokte\n"
    assert run("Okta\nguokte", "split --newlines break") == "Okta\n\nguokte\n"


def test_presplit_only_tokenizes(run):
    text = "Na. Dat lea buorre!\nja de\n\nLoahppa.\n"
    assert run(text, "tokenize --presplit") == "Na . Dat lea buorre !\nja de\n\nLoahppa .\n"
    output = run(text, "tokenize --presplit -f conllu")
    assert (output.count("# newpar"), output.count("# sent_id")) == (2, 3)
    assert run(text, "tokenize --presplit -f cg").count('"<') == 10


def test_the_baseline_takes_a_list(run, tmp_path):
    (tmp_path / "abbr.txt").write_text("LEXICON TRAB\nxyz.\n")
    text = "Dat lea xyz. Niillas."
    assert run(text, "split --method preprocess") == "Dat lea xyz.\nNiillas.\n"
    assert run(text, "split --method preprocess --abbr abbr.txt") == f"{text}\n"
    assert '"<xyz.>"\n' in run(text, "tokenize --method preprocess --abbr abbr.txt -f cg")


def test_the_baseline_reads_a_legacy_list_by_the_alphabet(run, tmp_path):
    (tmp_path / "abbr").write_bytes("LEXICON TRAB\nčkom.\n".encode("iso8859-4"))
    assert run("Dat čkom. Berg.", "split --method preprocess --abbr abbr") == "Dat čkom. Berg.\n"


def test_fields_are_passed_on(run):
    records = '{"id": "a", "body": "Okta. Guokte.", "n": [1]}\n{"body": "\\ud83d"}\n'
    assert list(map(json.loads, run(records, "split --field body").splitlines())) == [
        {"id": "a", "n": [1], "start": 0, "end": 5, "text": "Okta."},
        {"id": "a", "n": [1], "start": 6, "end": 13, "text": "Guokte."},
        {"start": 0, "end": 1, "text": "\ud83d"},
    ]
    output = run(records, "tokenize --field body -f conllu")
    assert output.startswith("# newdoc id = a\n# meta::n = [1]\n# newpar\n# sent_id = 1\n")
    assert "# newdoc\n# newpar\n# sent_id = 3\n" in output
    assert run(records, "tokenize --field body -f vrt").startswith('<text id="a" n="[1]">\n<p>\n')


def test_several_files_are_several_documents(run):
    assert run("Okta.", "split") == "Okta.\n"
    output = ambitok("tokenize", "-l", "sme", "-f", "conllu", "in", "-", stdin="Na.").stdout
    assert [line for line in output.splitlines() if line.startswith(("# newdoc", "# sent"))] == [
        "# newdoc id = in",
        "# sent_id = 1",
        "# newdoc id = -",
        "# sent_id = 2",
    ]


def test_a_word_cut_for_its_length_has_no_space_after(run):
    rows = [row.split("\t") for row in run("x" * 250_000, "tokenize -f conllu").splitlines()]
    tokens = [row for row in rows if len(row) == 10]
    assert "".join(row[1] + " " * (row[9] == "_") for row in tokens) == "x" * 250_000 + " "
    assert rows.count(["# newpar"]) == 1


def test_output_is_whole_or_absent(run, tmp_path):
    assert "offset 180000" in run("Dát. ".encode() * 30_000 + b"\xff", "split -o out", status=1)
    assert [path.name for path in tmp_path.iterdir()] == ["in"]
    assert "also an input" in run(TEXT, "split -o ./in", status=2)
    assert (tmp_path / "in").read_text(encoding="utf-8") == TEXT


@pytest.mark.parametrize(
    ("redirection", "name"), [("in >> in", "standard output"), ("-o in < in", "in")]
)
def test_redirection_does_not_hide_an_input(tmp_path, redirection, name):
    (tmp_path / "in").write_text("Okta.")
    command = f"'{sys.executable}' -m ambitok split -l und {redirection}"
    done = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
    assert f"{name} is also an input" in done.stderr
    assert (tmp_path / "in").read_text() == "Okta."


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--abbr abbr.txt", "--method preprocess"),
        ("-o new/", "names a folder"),
        ("--jobs -1", "0 for all cores"),
        ("--encoding klingon", "unknown encoding"),
        ("--presplit --newlines wrap", "excludes"),
        ("--field text --input-format xml", "excludes"),
        ("--scheduler 127.0.0.1:1", "runs a folder"),
    ],
)
def test_wrong_calls(run, options, message):
    assert message in run(TEXT, f"tokenize {options}", status=2)
