import json

import pytest
from support import ambitok


@pytest.fixture
def gold(tmp_path):
    path = tmp_path / "gold.txt"
    path.write_text("Click here To view it .\nI ca n't .\n")
    return path


def test_json_from_standard_input(gold):
    done = ambitok("score", gold, "--json", stdin="Click here\nTo view it.\nI can not .\n")
    result = json.loads(done.stdout)
    assert result["sentences"] == pytest.approx(
        {"tp": 1, "fp": 2, "fn": 1, "precision": 1 / 3, "recall": 1 / 2, "f1": 0.4}
    )
    assert [result["tokens"][key] for key in ("tp", "fp", "fn")] == [8, 1, 2]
    assert "version:" in result["signature"]


@pytest.mark.parametrize(
    ("system", "message"),
    [
        ("Dat lea áibbas eará teaksta\n", "are not versions of the same text"),
        ("\n", "holds no sentences"),
        ("# sent_id = 1\n1\tClick\n", "system.txt:2:1: a CoNLL-U row has 10 columns"),
    ],
)
def test_bad_input(gold, system, message):
    gold.with_name("system.txt").write_text(system, encoding="utf-8")
    assert message in ambitok("score", gold, gold.with_name("system.txt"), status=1).stderr


def test_standard_input_cannot_be_both_files():
    assert "only one" in ambitok("score", "-", "-", status=2).stderr


@pytest.mark.parametrize(
    ("name", "kind"), [("jsonl", "JSON Lines"), ("vrt", "VRT"), ("cg", "a CG stream")]
)
def test_other_output_of_tokenize_is_named(gold, name, kind):
    system = ambitok("tokenize", "-l", "und", "-f", name, gold).stdout
    assert f"this is {kind}" in ambitok("score", gold, stdin=system, status=1).stderr
