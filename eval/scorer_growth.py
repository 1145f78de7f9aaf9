"""How each scorer's time grows when its input is ten times the usual size.

The input is made up, so no data is needed. The system cuts one sentence in five elsewhere, joins
one word in thirty to the next, and misspells or drops one in a hundred. In the "one sentence" rows
it finds no boundary at all. The exit status is 1 if a scorer takes over twice the linear time.

    python eval/scorer_growth.py
"""

from __future__ import annotations

import random
import string
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import accumulate, pairwise
from pathlib import Path
from statistics import median

from common import print_table

from ambitok import scoring

USUAL_SENTENCES = 2400
FACTOR = 10

Text = list[list[str]]


def gold_text(sentences: int, chance: random.Random) -> Text:
    words = [
        "".join(chance.choices(string.ascii_lowercase, k=min(rank + 2, chance.randint(3, 9))))
        for rank in range(5000)
    ]
    zipf = list(accumulate(1 / rank for rank in range(1, len(words) + 1)))
    return [
        [*chance.choices(words, cum_weights=zipf, k=chance.randint(5, 40)), "."]
        for _ in range(sentences)
    ]


def system_text(gold: Text, chance: random.Random) -> Text:
    words: list[str] = []
    cuts = {0}
    for sentence in gold:
        words.append(sentence[0])
        for word in sentence[1:]:
            draw = chance.random()
            if draw < 1 / 30:
                words[-1] += word
            elif draw < 0.995:
                words.append(word if draw < 0.99 else f"{word[:-1]}é")
        cuts.add(max(0, len(words) - 3 * (chance.random() < 0.2)))
    return [words[start:end] for start, end in pairwise(sorted({*cuts, len(words)}))]


def as_line(words: list[str]) -> str:
    return " ".join(words) + "\n"


def as_tree(words: list[str], chance: random.Random) -> str:
    def phrase(start: int, end: int) -> str:
        if end - start <= 2:
            inside = " ".join(f"(NN {word})" for word in words[start:end])
        else:
            cut = chance.randrange(start + 1, end)
            inside = f"{phrase(start, cut)} {phrase(cut, end)}"
        return f"({chance.choice(['NP', 'NP-SBJ', 'VP'])} {inside})"

    return f"(TOP {phrase(0, len(words))})\n"


def as_m2(words: list[str], annotators: int, chance: random.Random) -> str:
    edits = [
        f"A {at} {at + 1}|||R:NOUN|||{words[at]}s|||REQUIRED|||-NONE-|||{annotator}\n"
        for annotator in range(annotators)
        for at in sorted(chance.sample(range(len(words)), len(words) // 10))
    ]
    return f"S {as_line(words)}{''.join(edits)}\n"


def jobs(folder: Path, sentences: int) -> dict[str, Callable[[], object]]:
    """Write the input files, and return what is to be timed on them."""
    chance = random.Random(8)
    gold = gold_text(sentences, chance)
    texts = {"gold": gold, "other": system_text(gold, chance), "system": system_text(gold, chance)}
    texts["whole"] = [[word for sentence in texts["system"] for word in sentence]]
    folder.mkdir()
    for name, text in texts.items():
        annotators = 2 if name == "gold" else 1
        for suffix, form in (
            ("txt", as_line),
            ("trees", partial(as_tree, chance=chance)),
            ("m2", partial(as_m2, annotators=annotators, chance=chance)),
        ):
            (folder / f"{name}.{suffix}").write_text("".join(map(form, text)), encoding="utf-8")
    references = [folder / "gold.txt", folder / "other.txt"]
    timed: dict[str, Callable[[], object]] = {}
    for system, note in ("system", ""), ("whole", ", one sentence"):
        for name, first, suffix in (
            ("score", folder / "gold.txt", "txt"),
            ("wisebe", references, "txt"),
            ("evalb", folder / "gold.trees", "trees"),
            ("errant", folder / "gold.m2", "m2"),
        ):
            scorer = getattr(scoring, name)
            timed[f"`{name}`{note}"] = partial(scorer, first, folder / f"{system}.{suffix}")
    trees = folder / "gold.trees"
    timed["`evalb --legacy`"] = partial(scoring.evalb, trees, trees, legacy=True)
    return timed


def seconds(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return time.process_time() - start


def main() -> int:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        usual = jobs(Path(folder, "usual"), USUAL_SENTENCES)
        large = jobs(Path(folder, "large"), FACTOR * USUAL_SENTENCES)
        for name in usual:
            # The usual size is timed on both sides of the large, so that a busy spell hits both.
            before = [seconds(usual[name]) for _ in range(2)]
            long = seconds(large[name])
            after = [seconds(usual[name]) for _ in range(2)]
            rows.append((name, median(before + after), long))
    print_table(
        ["Scorer", f"{USUAL_SENTENCES:,} sentences", f"{FACTOR * USUAL_SENTENCES:,}", "Growth"],
        (
            [name, f"{short:.2f} s", f"{long:.2f} s", f"{long / short:.1f}×"]
            for name, short, long in rows
        ),
    )
    return int(any(long > 2 * FACTOR * short for _, short, long in rows))


if __name__ == "__main__":
    sys.exit(main())
