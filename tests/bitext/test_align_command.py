import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import ambitok

from ambitok.bitext.pair_files import parse_pairs

SOURCE = 'Anna kom til Oslo i 1998.\r\n\r\nPer <b> & "Kari"\x01 bor i\tTromsø 77.\r\n'
TARGET = 'Anna came to Oslo in 1998.\n* * *\nPer <b> & "Kari"\x01 live in\tTromsø 77.\n'


@pytest.fixture
def files(write):
    return write("source.txt", SOURCE), write("target.txt", TARGET), "--presplit"


def test_jsonl_has_lines_offsets_and_omissions(files):
    done = ambitok("align", *files, "-f", "jsonl")
    records = [json.loads(line) for line in done.stdout.splitlines()]
    lines = [(record["source_lines"], record["target_lines"]) for record in records]
    assert lines == [([0], [0]), ([], [1]), ([2], [2])]
    for record in records:
        for name, text in (("source", SOURCE), ("target", TARGET)):
            assert text[record[f"{name}_start"] : record[f"{name}_end"]] == record[name]
    assert [record["score"] > 0.5 for record in records] == [True, False, True]
    assert "pairs: 2; omitted sentences: 0 source, 1 target" in done.stderr


def test_tsv_has_three_cells_a_row(files):
    rows = [line.split("\t") for line in ambitok("align", *files).stdout.splitlines()]
    assert [len(row) for row in rows] == [3, 3, 3]
    assert rows[1] == ["", "* * *", "0.000"]


def test_tmx_is_well_formed_and_keeps_every_character(files):
    tmx = ambitok(
        "align", *files, "-f", "tmx", "--source-lang", "sme", "--target-lang", "fr"
    ).stdout
    unit = ElementTree.fromstring(tmx).find("body/tu")
    assert [next(iter(tuv.attrib.values())) for tuv in unit.findall("tuv")] == ["se", "fr"]
    last = parse_pairs(tmx.splitlines(), "tmx")[-1]
    assert last[:2] == (SOURCE.splitlines()[2], TARGET.splitlines()[2])


def test_hard_delimiters_cut_inside_a_pair(write):
    source = write("s", "Anna reiste til Oslo sammen med Kari! Tromsø besøkte Per i 2004.")
    target = write("t", "Anna went to Oslo together with Kari and Per saw Tromsø in 2004.")
    record = json.loads(ambitok("align", source, target, "-f", "jsonl").stdout)
    assert record["source_sentences"] == [[0, 37], [38, 64]]


def test_gold_scores_go_to_standard_output_and_pairs_to_the_file(files, write):
    gold = write("gold", "[0]:[0, 1]\n[2]:[2]\n")
    report = json.loads(ambitok("align", *files, "--gold", gold, "--json", "-o", "out").stdout)
    assert (report["strict"]["f1"], report["fragments"]["precision"]) == (0.5, 1)
    assert len(Path("out").read_text(encoding="utf-8").splitlines()) == 3


def test_an_empty_side_omits_the_other(write):
    done = ambitok("align", write("s", "One sentence. Another!"), write("t", ""))
    assert done.stdout == "One sentence.\t\t0.000\nAnother!\t\t0.000\n"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--threshold", "nan"], 2, "nan is not from 0 to 1"),
        (["--json"], 2, "use -f jsonl"),
        (["--dictionary", "-", "--gold", "-"], 2, "only one file can be standard input"),
        (["--dictionary", "source.txt"], 1, "source.txt:1:1: expected two terms"),
        (["--source-lang", "no such"], 1, "there is no pack"),
    ],
)
def test_bad_calls(files, arguments, status, message):
    assert message in ambitok("align", *files, *arguments, status=status).stderr
