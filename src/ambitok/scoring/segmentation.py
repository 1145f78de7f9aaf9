"""`score`: sentences and tokens against gold."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike

from ambitok.scoring.alignment import align
from ambitok.scoring.counts import Counts
from ambitok.scoring.equivalents import load_equivalents
from ambitok.scoring.gold import GoldSentence, read_sentences
from ambitok.scoring.signature import signature
from ambitok.scoring.sources import check_standard_input

Segmented = str | PathLike[str] | Iterable[Iterable[str]]
"""A file's path, or sentences that are lists of tokens."""

_WORDS_DIFFER = (
    "the files have the same tokens, but their multiword tokens hold different words; "
    "--multiword words scores those"
)


@dataclass(frozen=True)
class Score:
    sentences: Counts
    tokens: Counts
    signature: str
    warnings: tuple[str, ...] = ()

    def as_json(self) -> dict[str, object]:
        return {
            "sentences": self.sentences.as_json(),
            "tokens": self.tokens.as_json(),
            "signature": self.signature,
        }


def score(
    gold: Segmented,
    system: Segmented,
    *,
    equivalents: str | PathLike[str] | None = None,
    multiword: str = "keep",
    encoding: str | None = None,
) -> Score:
    """Count the sentences and tokens that `system` shares with `gold`.

    Each is a file (CoNLL-U, or a sentence a line) or a list of sentences that are lists of tokens.
    `equivalents` is a file of further spellings that count as the same word.
    """
    check_standard_input([gold, system, equivalents])
    table = load_equivalents(equivalents, encoding=encoding)
    expected, found = _read(gold, multiword, encoding), _read(system, multiword, encoding)
    alignment = align(
        [sentence.tokens for sentence in expected],
        [sentence.tokens for sentence in found],
        equivalents=table,
        names=(_name(gold, "the gold text"), _name(system, "the system's text")),
    )
    return Score(
        alignment.sentence_counts,
        alignment.word_counts,
        signature(scorer="score", multiword=multiword, equivalents=table.digest),
        (_WORDS_DIFFER,) if _only_words_differ(expected, found) else (),
    )


def _read(source: Segmented, multiword: str, encoding: str | None) -> list[GoldSentence]:
    if isinstance(source, str | PathLike):
        return read_sentences(source, multiword=multiword, encoding=encoding)
    # A string would otherwise pass for a sentence of one-letter tokens.
    lines = (line.split() if isinstance(line, str) else list(map(str, line)) for line in source)
    return [GoldSentence(tokens, [True] * len(tokens)) for tokens in lines]


def _only_words_differ(gold: list[GoldSentence], system: list[GoldSentence]) -> bool:
    if [sentence.tokens for sentence in gold] != [sentence.tokens for sentence in system]:
        return False
    pairs = zip(gold, system, strict=True)
    return any(one.words and other.words and one.words != other.words for one, other in pairs)


def _name(source: Segmented, otherwise: str) -> str:
    return str(source) if isinstance(source, str | PathLike) else otherwise
