import json

import pytest
from support import ambitok


@pytest.fixture
def gold(tmp_path):
    """Half of the sentences cannot be found: gold has them run on after a question mark."""
    path = tmp_path / "gold.txt"
    path.write_text("It rains .\nWhy ? Nobody knows .\n")
    return path


def test_json_and_the_raw_text(gold):
    raw = gold.with_name("raw.txt")
    done = ambitok(
        "compare", gold, "-l", "und", f"--system=copy={gold}", "--json", "--raw-text", raw
    )
    result = json.loads(done.stdout)
    pack, _, copy = result["systems"]
    assert (pack["name"], pack["sentences"]["f1"]) == ("und", 0.4)
    assert (copy["name"], copy["sentences"]["f1"]) == ("copy", 1)
    assert copy["differences"]["sentences"]["value"] == pytest.approx(-0.6)
    assert pack["megabytes_per_second"] > 0
    assert raw.read_text() == "It rains . Why ? Nobody knows .\n"


@pytest.mark.parametrize(
    ("threshold", "status", "message"),
    [
        ("0.4", 0, ""),
        ("tokens=100", 0, ""),
        ("40.1", 1, "sentences: 40 is under 40.1"),
        ("ambiguous-periods=0.9", 1, "the gold text has none"),
        ("nan", 2, "0 or more"),
        ("speed=1", 2, "the measures are"),
    ],
)
def test_fail_under(gold, threshold, status, message):
    done = ambitok("compare", gold, "-l", "und", "--fail-under", threshold, status=status)
    assert message in done.stderr
    assert ("Sentences (2)" in done.stdout) == (status < 2)


def test_the_page_does_not_replace_the_gold_file(gold):
    before = gold.read_text()
    ambitok("compare", gold, "-l", "und", "--html", gold, status=2)
    assert gold.read_text() == before
