"""A system's four measures, counted in blocks of gold sentences so that they can be resampled."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Container, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ambitok.scoring.bootstrap import Ratio, block_size
from ambitok.scoring.counts import BinaryCounts, Counts
from ambitok.scoring.gold import GoldText
from ambitok.scoring.periods import PeriodKinds, count_decisions, ends_at, full_stops
from ambitok.scoring.projection import Projection
from ambitok.scoring.word_alignment import Cut

MEASURES = {
    "sentences": "Sentence F1",
    "tokens": "Token F1",
    "ambiguous_periods": "Ambiguous periods",
    "full_stops": "All full stops",
}


class Measured(NamedTuple):
    counts: Counts
    by_block: Ratio


def headline(counts: Counts) -> float | None:
    """The one figure that stands for a measure, or None if there was nothing to count."""
    if isinstance(counts, BinaryCounts):
        return counts.accuracy if counts.total else None
    return counts.f1


class Yardstick:
    """What all the systems are held against."""

    def __init__(self, gold: GoldText, kinds: PeriodKinds) -> None:
        self._text = gold.text
        self.block_size = block_size(len(gold.sentences))
        self._first_sentences = range(0, len(gold.sentences), self.block_size)
        first_tokens = [0, *accumulate(map(len, gold.tokens))]
        self._first_tokens = [first_tokens[index] for index in self._first_sentences]
        self._first_offsets = [gold.sentences[index][0] for index in self._first_sentences]
        self._stops = full_stops(gold, kinds)
        self._ends = {end for _, end in gold.sentences}

    def measure(self, output: Projection, *, tokens: bool) -> dict[str, Measured]:
        alignment = output.alignment
        sentences = _f1_by_block(alignment.sentence_cuts, (), self._first_sentences)
        measured = {"sentences": Measured(alignment.sentence_counts, sentences)}
        if tokens:
            words = _f1_by_block(alignment.word_cuts, alignment.unequal_words, self._first_tokens)
            measured["tokens"] = Measured(alignment.word_counts, words)
        ambiguous = [stop.offset for stop in self._stops if stop.ambiguous]
        measured["ambiguous_periods"] = self._periods(ambiguous, output)
        measured["full_stops"] = self._periods([stop.offset for stop in self._stops], output)
        return measured

    def _periods(self, offsets: Sequence[int], output: Projection) -> Measured:
        answers = [
            (ends_at(self._text, at, self._ends), ends_at(self._text, at, output.boundaries))
            for at in offsets
        ]
        right, asked = [0] * len(self._first_offsets), [0] * len(self._first_offsets)
        for offset, (gold, system) in zip(offsets, answers, strict=True):
            block = bisect_right(self._first_offsets, offset) - 1
            right[block] += gold == system
            asked[block] += 1
        return Measured(count_decisions(answers), Ratio(right, asked))


def _f1_by_block(cuts: Sequence[Cut], unequal: Container[int], starts: Sequence[int]) -> Ratio:
    """F1 is the share of both sides' units that are in a matching pair."""
    matched, units = [0] * len(starts), [0] * len(starts)
    for (i, j), (k, m) in pairwise(cuts):
        block = bisect_right(starts, i) - 1
        units[block] += k - i + m - j
        if k - i == 1 == m - j and i not in unequal:
            matched[block] += 2
    return Ratio(matched, units)
