"""The aligner's CPU time on a treebank and on ten times as much: a ratio near 10 is linear."""

from __future__ import annotations

import random
import time
from contextlib import suppress

from common import data_file, print_table

from ambitok.formats.conllu_reader import read_conllu
from ambitok.scoring.alignment import UnrelatedTextsError, align

Text = list[list[str]]


def column(treebank: str, name: str) -> Text:
    sentences = read_conllu(data_file(f"ud/{treebank}-ud-dev.conllu.gz"))
    return [[getattr(row, name) for row in each.rows if row.is_word] for each in sentences]


def seconds(gold: Text, system: Text) -> float:
    started = time.process_time()
    with suppress(UnrelatedTextsError):
        align(gold, system)
    return time.process_time() - started


def main() -> None:
    gold = column("en_ewt", "form")
    rng = random.Random(1)
    systems = {
        "The same characters": [["".join(words[:2]), *words[2:]] for words in gold],
        "A tenth of the sentences dropped": [words for words in gold if rng.random() > 0.1],
        "Lemmas in place of the words": column("en_ewt", "lemma"),
        "An unrelated text, refused": column("no_bokmaal", "form"),
    }
    rows = []
    for name, system in systems.items():
        once, tenfold = (min(seconds(gold * n, system * n) for _ in range(3)) for n in (1, 10))
        rows.append([name, f"{once:.2f} s", f"{tenfold:.2f} s", f"{tenfold / once:.1f}"])
    words = sum(map(len, gold))
    print_table(("System's output", f"{words:,} words", f"{10 * words:,} words", "Ratio"), rows)


if __name__ == "__main__":
    main()
