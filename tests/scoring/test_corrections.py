import importlib.util
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest
from support import ambitok, missing

from ambitok.errors import AmbitokError, SourceError, UsageError
from ambitok.scoring import errant

NOOP = "-1 -1|noop|-NONE-"


def m2(sentence, *edits):
    """An M2 block. An edit is `start end|type|correction`, with `|annotator` if that is not 0."""
    lines = [f"S {sentence}"]
    for edit in edits:
        span, error_type, correction, annotator, *_ = [*edit.split("|"), "0"]
        lines.append(f"A {span}|||{error_type}|||{correction}|||REQUIRED|||-NONE-|||{annotator}")
    return "\n".join(lines) + "\n\n"


KATE_GOLD = m2("Kate Ashby ,", NOOP) + m2("how are you ? I hope you are well .", "0 1|R:ADV|How")
KATE_SYSTEM = m2("Kate Ashby , how are you ?", NOOP) + m2("I hope you are well .", NOOP)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(gold, system, **options):
        Path("gold").write_text(gold, encoding="utf-8")
        Path("system").write_text(system, encoding="utf-8")
        return errant("gold", "system", **options)

    return run


def counts(result):
    return result.tp, result.fp, result.fn


def errant_compare(gold, system, *flags):
    """The rows of its tables, by error type."""
    package = importlib.util.find_spec("errant") or missing("errant")
    # Run as a file, the command does not load spaCy.
    script = Path(package.origin).parent / "commands" / "compare_m2.py"
    command = [sys.executable, script, "-ref", gold, "-hyp", system, *flags]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    rows = [line.split() for line in lines if line[-1:].isdigit() and "TP" not in line]
    return {row[0] if len(row) == 7 else "": tuple(map(float, row[-6:])) for row in rows}


def like_errant_compare(result):
    return {
        name: (*counts(own), *(round(value, 4) for value in (own.precision, own.recall, own.f0_5)))
        for name, own in {**result.types, "": result}.items()
    }


def random_block(words, annotators, chance):
    edits = []
    for annotator in annotators:
        own = []
        for _ in range(chance.choice([0, 1, 2, 4])):
            start = chance.randint(0, len(words))
            end = min(start + chance.choice([0, 1, 1, 2]), len(words))
            error_type = chance.choice(["R:VERB", "R:VERB:SVA", "M:DET", "U:DET", "UNK"])
            own.append(f"{start} {end}|{error_type}|{chance.choice(['', 'a b', 'ab'])}|{annotator}")
        edits += own or [f"{NOOP}|{annotator}"] * (chance.random() < 0.8)
    return m2(" ".join(words), *edits)


def random_files(seed, regrouped=False):
    chance = random.Random(seed)
    gold = system = ""
    for _ in range(400):
        words = chance.choices(["a", "dog", "Run", "."], k=chance.randint(regrouped, 4))
        gold += random_block(words, chance.sample(range(4), chance.randint(1, 3)), chance)
        cut = chance.randrange(len(words)) if regrouped else 0
        for part in filter(None, [words[:cut], words[cut:]]) if cut else [words]:
            system += random_block(part, range(chance.choice([1, 1, 2])), chance)
    return gold, system


@pytest.mark.parametrize(("tier", "level"), [("full", "3"), ("main", "2"), ("operation", "1")])
@pytest.mark.parametrize(
    ("mode", "flag"),
    [
        ("correction", "-cs"),
        ("classification", "-cse"),
        ("span-detection", "-ds"),
        ("token-detection", "-dt"),
    ],
)
def test_files_that_segment_alike_score_as_in_errant_compare(run, mode, flag, tier, level):
    result = run(*random_files(f"{mode} {tier}"), mode=mode, tier=tier)
    assert min(counts(result)) > 0
    assert like_errant_compare(result) == errant_compare("gold", "system", flag, "-cat", level)


def test_other_files_score_as_their_joined_forms_do_in_errant_compare(run):
    system, gold = random_files(1, regrouped=True)
    result = run(gold, system)
    for side in "gold", "system":
        ambitok("errant", "gold", "system", "--joined", side, "-o", f"{side}.joined")
    assert like_errant_compare(result) == errant_compare(
        "gold.joined", "system.joined", "-cat", "3"
    )


def test_the_papers_example(run):
    result = run(KATE_GOLD, KATE_SYSTEM)
    assert (counts(result), list(result.types)) == ((0, 0, 1), ["R:ADV"])
    whole = "Kate Ashby , how are you ? I hope you are well ."
    for side, edit in ("gold", "3 4|R:ADV|How"), ("system", NOOP):
        assert ambitok("errant", "gold", "system", "--joined", side).stdout == m2(whole, edit)


def test_an_edit_is_found_across_a_different_boundary(run):
    system = m2("Kate Ashby , how are you ?", "3 4|R:ORTH|How")
    result = run(KATE_GOLD, system + m2("I hope you are well .", "0 1|R:PRON|We"))
    assert counts(result) == (1, 1, 0)
    assert (result.precision, result.recall, result.f0_5) == (0.5, 1, pytest.approx(5 / 9))
    assert {name: counts(own) for name, own in result.types.items()} == {
        "R:ADV": (1, 0, 0),
        "R:PRON": (0, 1, 0),
    }


@pytest.mark.parametrize(
    ("gold", "system", "expected"),
    [
        (("I ca n't goes", "3 4|R|go"), ("I can't goes", "2 3|R|go"), (1, 0, 0)),
        (("I ca n't goes", "3 4|R|go"), ("I can not goes", "3 4|R|go"), (1, 0, 0)),
        (("I ca n't goes", "3 4|R|go"), ("I can't goes", "1 2|R|go"), (0, 1, 1)),
        (("He do n't go", "1 2|R|does"), ("He don't go", "1 2|R|doesn't"), (1, 0, 0)),
        (("He do n't go", "1 2|R|does"), ("He don't go", "1 2|R|does"), (0, 1, 1)),
        (("He do n't go", "1 3|R|does n't"), ("He don't go", "1 2|R|doesn't"), (1, 0, 0)),
        (("Ann 's went", "1 2|U|-NONE-"), ("Ann's went", "0 1|R|Ann"), (1, 0, 0)),
        (("an e mail", "2 2|M|-"), ("an email", "1 2|R|e-mail"), (1, 0, 0)),
        (("Go , dog ran", "3 4|R|run", "4 4|M|!"), ("Go dog ran", "2 3|R|run"), (1, 0, 1)),
    ],
)
def test_words_that_are_cut_differently(run, gold, system, expected):
    assert counts(run(m2(*gold), m2(*system))) == expected
    assert counts(run(m2(*system), m2(*gold))) == (expected[0], expected[2], expected[1])


def test_a_sentence_that_the_system_lacks_is_missed(run):
    first, last = m2("He go home .", "1 2|R|goes"), m2("They sleeps .", "1 2|R|sleep")
    assert counts(run(first + m2("Birds flies away", "1 2|R|fly") + last, first + last)) == (
        2,
        0,
        1,
    )


def test_joined_sentences_share_an_annotator(run):
    gold = m2("He go .", "1 2|R|goes", "1 2|R|went|1") + m2(
        "She sit .", "1 2|R|sits", "1 2|R|sat|1"
    )
    for edits, expected in (("went", "sat"), (2, 0, 0)), (("went", "sits"), (1, 1, 1)):
        system = m2("He go . She sit .", f"1 2|R|{edits[0]}", f"4 5|R|{edits[1]}")
        assert counts(run(gold, system)) == expected


def test_an_absent_annotator_does_not_vouch_for_a_sentence(run):
    gold = m2("He go .", "1 2|R|goes") + m2("She sit .", "1 2|R|sits", "1 2|R|sat|1")
    assert counts(run(gold, m2("He go . She sit .", "4 5|R|sat"))) == (1, 0, 1)


def test_blank_lines_and_cherrants_targets_do_not_matter(run):
    untidy = "\n\n" + KATE_GOLD.replace("\n\n", "\n").replace(" .\n", " . \nT0-A0 How are you\n")
    assert counts(run(untidy, KATE_GOLD)) == (1, 0, 0)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("A 0 1|||R", "system:2:1: this edit has too few fields"),
        ("A 0|||R|||x|||REQUIRED|||-NONE-|||0", "system:2:1: an edit starts with two word"),
        ("A 0 1|||R|||x|||REQUIRED|||-NONE-|||Ann", "system:2:1: an edit ends with its annotator"),
        ("A 1 4|||R|||x|||REQUIRED|||-NONE-|||0", "system:2:3: 1 4 is no span of this 3-word"),
        ("A 2 1|||R|||x|||REQUIRED|||-NONE-|||0", "system:2:3: 2 1 is no span"),
        ("Some plain text", "system:2:1: expected a sentence"),
    ],
)
def test_a_broken_line_is_named(run, line, message):
    with pytest.raises(SourceError, match=message):
        run(KATE_GOLD, f"S Kate Ashby ,\n{line}\n")


def test_wrong_files_and_options_are_refused(run):
    with pytest.raises(AmbitokError, match="system: there is no sentence"):
        run(KATE_GOLD, "\n")
    with pytest.raises(AmbitokError, match="not versions of the same text"):
        run(KATE_GOLD, m2("Completely different subject matter follows"))
    with pytest.raises(UsageError, match="mode is one of correction, "):
        run(KATE_GOLD, KATE_GOLD, mode="spans")
    with pytest.raises(UsageError, match="standard input"):
        errant("-", "-")


def test_the_command_gives_what_python_gives(run):
    result = run(KATE_GOLD, KATE_SYSTEM, mode="span-detection", tier="main")
    flags = ["--mode", "span-detection", "--tier", "main"]
    assert ambitok("errant", "gold", *flags, stdin=KATE_SYSTEM).stdout == f"{result}\n"
    printed = json.loads(ambitok("errant", "gold", "system", *flags, "--json").stdout)
    assert printed == result.as_json()
    assert printed["types"]["ADV"]["fn"] == 1
    assert printed["signature"].startswith("scorer:errant|mode:span-detection|tier:main|")
