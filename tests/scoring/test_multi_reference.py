import json
from collections import Counter
from itertools import permutations
from pathlib import Path

import pytest
from browser import chromium, console_errors
from hypothesis import given
from hypothesis import strategies as st
from nltk.metrics.agreement import AnnotationTask
from support import ambitok, development_data

from ambitok.errors import AmbitokError, UsageError
from ambitok.scoring import wisebe
from ambitok.scoring.multi_reference.measures import fleiss_kappa
from ambitok.scoring.multi_reference.transcripts import parse_transcript

# Votes: 3 after word 3, 1 after words 6, 8 and 13, and 3 after word 16.
REFERENCES = [
    "the rain stopped/we went out at last/the river was very high/nobody could cross",
    "the rain stopped/we went out/at last the river was very high nobody could cross",
    "the rain stopped/we went out at last the river was very high nobody could cross",
]
CANDIDATE = "the rain stopped/we went out at/last/the river/was very high nobody could cross"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(references, candidate, **options):
        names = [f"reference-{number}" for number, _ in enumerate(references, 1)]
        for name, text in zip([*names, "candidate"], [*references, candidate], strict=True):
            Path(name).write_text(text.replace("/", "\n"), encoding="utf-8")
        return wisebe(names, "candidate", **options)

    return run


def figures(result):
    return result.agreement_ratio, result.kappa, result.precision, result.recall, result.wisebe


def test_the_authors_published_figures():
    references = [development_data(f"wisebe/reference_{number}.txt") for number in (1, 2, 3)]
    result = wisebe(references, development_data("wisebe/candidate_A.txt"), window=4)
    assert [round(figure, 4) for figure in figures(result)[:2]] == [0.5449, 0.6347]
    scores = result.precision, result.recall, result.f1, result.wisebe
    assert [round(score, 3) for score in scores] == [0.560, 0.567, 0.563, 0.307]


def test_a_case_worked_out_on_paper(run):
    result = run(REFERENCES, CANDIDATE, window=2)
    assert result.windows == [(3, 3), (6, 8), (13, 13), (16, 16)]
    assert (result.agreement_ratio, result.precision, result.recall) == (6 / 15, 4 / 5, 3 / 4)
    assert result.wisebe == pytest.approx(24 / 31 * 6 / 15)
    assert [(own.precision, own.recall) for own in result.reference_scores] == [
        (3 / 5, 3 / 4),
        (2 / 5, 2 / 3),
        (2 / 5, 2 / 2),
    ]


@pytest.mark.parametrize(
    ("window", "windows"),
    [(0, [(3, 3), (6, 6), (8, 8), (13, 13), (16, 16)]), (3, [(3, 8), (13, 16)]), (5, [(3, 16)])],
)
def test_windows_chain_close_boundaries(run, window, windows):
    assert run(REFERENCES, CANDIDATE, window=window).windows == windows


@given(st.lists(st.sets(st.integers(1, 11), min_size=1), min_size=2, max_size=4))
def test_kappa_is_what_nltk_computes(references):
    labels = [(rater, at, at in own) for rater, own in enumerate(references) for at in range(1, 13)]
    votes = Counter(boundary for own in references for boundary in own)
    # NLTK calls Fleiss' kappa multi-pi.
    assert fleiss_kappa(votes, len(references), 12) == pytest.approx(AnnotationTask(labels).pi())


def test_full_agreement_scores_one(run):
    assert figures(run(["yes/no"] * 2, "yes/no")) == (1, 1, 1, 1, 1)


@pytest.mark.parametrize(
    "second",
    [
        "The RAIN stopped!//“We went out…”/-/At last: the river was very high nobody could cross.",
        "the rain stopped/we went out/at last the river was high nobody could cross",
        "the rain stopped/um we went out/at last the river was uh very high nobody could cross it",
        "the rain stopped/we went outside/at last the rivers were very high no body could cross",
        "the rain/we went out/at last the river was very high nobody could",
        "rain stopped/went out/at last the river was very high nobody could cross",
    ],
)
def test_a_reference_with_other_words_is_aligned(run, second):
    expected = figures(run(REFERENCES, CANDIDATE, window=2))
    for references in permutations([REFERENCES[0], second, REFERENCES[2]]):
        assert figures(run(references, CANDIDATE, window=2)) == expected


def test_a_candidate_that_stops_early_gets_no_credit_for_the_end(run):
    result = run(REFERENCES[:1] * 2, "the rain stopped/we went out at last")
    assert result.candidate.boundaries == [3, 8]


def test_a_boundary_inside_a_word_moves_to_its_end(run):
    result = run(["we cannot stay/go home"] * 2, "we can/not stay/go home")
    assert result.candidate.boundaries == [2, 3, 5]


def test_text_without_spaces_is_counted_in_characters(run):
    result = run(["雨停了。/我们出去了。/河水很高。"] * 2, "雨停了我/们出去了/河水很高")
    assert (result.references[0].boundaries, result.candidate.boundaries) == (
        [3, 8, 12],
        [4, 8, 12],
    )


@given(st.lists(st.text("aÁß'-“. \u0301雨ก", max_size=8), max_size=4))
def test_the_written_words_keep_every_character(lines):
    transcript = parse_transcript([*lines, "a", *lines], "file")
    assert "".join(transcript.words) == "\n".join([*lines, "a", *lines, ""])
    assert len(transcript.words) == sum(map(len, transcript.segments))


def test_wrong_files_and_options_are_refused(run):
    with pytest.raises(UsageError, match="two references or more"):
        run(REFERENCES[:1], CANDIDATE)
    with pytest.raises(UsageError, match="cannot be -1"):
        run(REFERENCES, CANDIDATE, window=-1)
    with pytest.raises(AmbitokError, match="candidate: there is no word"):
        run(REFERENCES, "…/")
    with pytest.raises(AmbitokError, match="and candidate are not versions of the same text"):
        run(REFERENCES, "Completely different subject matter/follows in this file")


def test_the_command_gives_what_python_gives(run):
    result = run(REFERENCES, CANDIDATE, window=2)
    command = ["wisebe", *(own.name for own in result.references), "--candidate", "candidate"]
    assert ambitok(*command, "--window", 2).stdout == f"{result}\n"
    printed = json.loads(ambitok(*command, "--window", 2, "--json").stdout)
    assert printed == result.as_json()
    for name in "agreement_ratio", "kappa", "precision", "recall", "f1", "wisebe":
        assert printed[name] == getattr(result, name)
    assert "|window:2|" in printed["signature"]


def test_the_page_draws_everything_and_shows_markup_as_text(run, tmp_path):
    markup = "<script>alert<script>"
    texts = [text.replace("rain stopped", markup) for text in [*REFERENCES, CANDIDATE]]
    result = run(texts[:3], texts[3])
    candidate = Path("candidate").rename("<i>candidate")
    names = [own.name for own in result.references]
    ambitok("wisebe", *names, "--candidate", candidate, "--window", 2, "--html", "page.html")
    with chromium() as driver:
        driver.get((tmp_path / "page.html").as_uri())

        def find(selector):
            return driver.find_elements("css selector", selector)

        assert find("script, i") == []
        assert find("h1")[0].text == "WiSeBE: <i>candidate"
        assert find("section p")[0].text.startswith(f"the {markup}1 2 3✓ we went out2 at✓ last1✓")
        assert [mark.text for mark in find("section mark.missed")] == ["high1"]
        assert [len(lane.find_elements("tag name", "rect")) for lane in find("svg")] == [
            4,
            3,
            2,
            4,
            5,
        ]
        bars = find(".candidate rect")
        assert [bar.get_attribute("class") for bar in bars] == [*["right"] * 3, "wrong", "right"]
        window = find(".windows rect")[1].rect
        assert window["x"] < bars[1].rect["x"] < window["x"] + window["width"] < bars[3].rect["x"]
        assert console_errors(driver) == []
