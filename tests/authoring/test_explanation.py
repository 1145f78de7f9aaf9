import json
from pathlib import Path

from support import ambitok, tokenizer, write_pack

TEXT = 'We counted 17. Then we left.\n\n"Stop!" she said.'


def explained(*arguments, **options):
    lines = ambitok("explain", "--json", *arguments, **options).stdout.splitlines()
    return [json.loads(line) for line in lines]


def test_json_names_the_rule_its_line_and_its_context():
    places = explained("-l", "und", stdin=TEXT)
    assert all(TEXT[place["start"] : place["end"]] == place["text"] for place in places)
    number, shout = (next(p for p in places if p["text"] == text) for text in ("17.", "!"))
    assert (number["by_default"], number["rule"]["name"]) == (True, "default-end")
    assert [r["tokens"] for r in number["readings"] if not r["removed_by"]] == [["17", "."]]
    rule = shout["rule"]
    assert (shout["ends_sentence"], shout["by_default"]) == (False, False)
    assert [TEXT[word["start"] : word["end"]] for word in rule["context"]] == ['"', "she"]
    line = Path(rule["file"]).read_text(encoding="utf-8").split("\n")[rule["line"] - 1]
    assert line.startswith(f"REMOVE:{rule['name']} ")
    ends = [place["end"] for place in places if place["ends_sentence"]]
    assert ends == [sentence.end for sentence in tokenizer("und").sentences(TEXT)]


def test_control_characters_are_escaped_and_the_pointer_stays_in_place():
    text = "東京 \x1b[2J\x9b \u202eto\u0301day. We left"
    shown = ambitok("explain", "-l", "und", text).stdout
    line, pointer = shown.split("\n")[:2]
    assert line == "東京 \\x1b[2J\\x9b \\u202eto\u0301day. We left"
    assert pointer.index("^") == line.index(".") + 2 - 1
    as_json = ambitok("explain", "-l", "und", "--json", "We le\u202eft :)\x9b. Go").stdout
    assert not set("\x1b\x9b\u202e") & set(shown + as_json)


def test_no_rule_and_unnamed_rules(tmp_path):
    pack = write_pack(tmp_path, rules="REMOVE (EOS) IF (0 (Exclaim)) ;\n")
    shown = ambitok("explain", "-l", pack, "Go! We left. Now", cwd=tmp_path).stdout
    assert "decided by REMOVE:1 (rules.cg3:1)\n" in shown
    assert "decided by the default: no rule chose\n" in shown


def test_nothing_to_explain(tmp_path):
    (tmp_path / "notes").touch()
    done = ambitok("explain", "-l", "und", "notes", cwd=tmp_path)
    assert done.stdout.startswith("Nothing is ambiguous")
    assert "< FILE" in done.stderr
    assert ambitok("explain", "-l", "und").stdout == ""
