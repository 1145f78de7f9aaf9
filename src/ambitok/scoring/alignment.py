"""The jp aligner, which all the scorers share: it aligns sentences and words together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ambitok.errors import AmbitokError
from ambitok.scoring.counts import Counts
from ambitok.scoring.equivalents import Equivalents, load_equivalents
from ambitok.scoring.similarity import first_group, similar
from ambitok.scoring.word_alignment import Cut, Side, WordAligner, unpaired

_PROBES, _PROBE_LENGTH, _PROBED_FROM = 100, 14, 5000
_LEAST_PROBES_FOUND = 5
_LEAST_SHARED = 0.35


class UnrelatedTextsError(AmbitokError):
    """The two sides are not versions of one text."""


class Group(NamedTuple):
    """Sentences, or words, that cover the same stretch of text. One side may be empty."""

    gold: range
    system: range


@dataclass(frozen=True)
class Alignment:
    """Groups that cover both sides in order. Each word group lies inside one sentence group.

    A word that only one side has is a group of its own. Words are indexed over the whole text.
    """

    sentence_cuts: list[Cut]
    word_cuts: list[Cut]
    unequal_words: frozenset[int]
    """The gold words that are paired one to one with a different word."""

    @cached_property
    def sentences(self) -> list[Group]:
        return _groups(self.sentence_cuts)

    @cached_property
    def words(self) -> list[Group]:
        return _groups(self.word_cuts)

    @property
    def sentence_counts(self) -> Counts:
        gold, system = self.sentence_cuts[-1]
        return Counts.from_totals(_pairs(self.sentence_cuts), gold=gold, system=system)

    @property
    def word_counts(self) -> Counts:
        gold, system = self.word_cuts[-1]
        matched = _pairs(self.word_cuts) - len(self.unequal_words)
        return Counts.from_totals(matched, gold=gold, system=system)


def align(
    gold: Sequence[Sequence[str]],
    system: Sequence[Sequence[str]],
    *,
    equivalents: Equivalents | None = None,
    names: tuple[str, str] = ("the gold text", "the system's text"),
    refuse_unrelated: bool = True,
) -> Alignment:
    """Align two versions of a text, each a list of sentences that are lists of words.

    `names` are for the `UnrelatedTextsError` that is raised when the two have little in common.
    """
    table = equivalents or load_equivalents()
    ours, theirs = Side(gold, table), Side(system, table)
    aligner = WordAligner(ours, theirs, table)
    end = len(ours.words), len(theirs.words)
    agree = ours.text == theirs.text
    if refuse_unrelated and not agree and _probes_fail(ours, theirs):
        raise _unrelated(ours, theirs, names)
    words = [(0, 0), *aligner.cuts((0, 0), end)]
    sentences = _sentence_cuts(ours, theirs, words)
    if agree:
        return Alignment(sentences, words, frozenset())
    if refuse_unrelated and _share_little(ours, theirs, words):
        raise _unrelated(ours, theirs, names)
    sentences, words = _regrouped(ours, theirs, aligner, sentences, words)
    unequal = frozenset(
        i
        for (i, j), cut in pairwise(words)
        if cut == (i + 1, j + 1) and not table.same(ours.words[i], theirs.words[j])
    )
    return Alignment(sentences, words, unequal)


def _groups(cuts: list[Cut]) -> list[Group]:
    return [Group(range(i, k), range(j, m)) for (i, j), (k, m) in pairwise(cuts)]


def _pairs(cuts: list[Cut]) -> int:
    return sum(k - i == 1 == m - j for (i, j), (k, m) in pairwise(cuts))


def _sentence_cuts(gold: Side, system: Side, words: list[Cut]) -> list[Cut]:
    """Sentences are cut wherever a cut between words is a sentence boundary on both sides."""
    gold_starts, system_starts = gold.sentence_starts, system.sentence_starts
    cuts = [(0, 0)]
    for gold_word, system_word in words:
        if gold_word not in gold.boundaries or system_word not in system.boundaries:
            continue
        i, j = cuts[-1]
        while gold_starts[i] < gold_word:
            i += 1
        while system_starts[j] < system_word:
            j += 1
        # Sentences without words, if any follow, are paired off with each other.
        while True:
            if (i, j) != cuts[-1]:
                cuts.append((i, j))
            i += gold_starts[i + 1 : i + 2] == [gold_word]
            j += system_starts[j + 1 : j + 2] == [system_word]
            if (i, j) == cuts[-1]:
                break
    return cuts


def _regrouped(
    gold: Side, system: Side, aligner: WordAligner, sentences: list[Cut], words: list[Cut]
) -> tuple[list[Cut], list[Cut]]:
    """Apply the fuzzy sentence match to the groups whose characters differ."""

    def in_words(cut: Cut) -> Cut:
        return gold.sentence_starts[cut[0]], system.sentence_starts[cut[1]]

    index_of = {cut: index for index, cut in enumerate(words) if cut[0] in gold.boundaries}
    new_sentences, new_words = [(0, 0)], [(0, 0)]
    for start, end in pairwise(sentences):
        pieces = list(_fuzzy_cuts(gold, system, start, end))
        new_sentences += pieces
        if pieces == [end]:
            new_words += words[index_of[in_words(start)] + 1 : index_of[in_words(end)] + 1]
        else:
            for first, last in pairwise([start, *pieces]):
                new_words += aligner.cuts(in_words(first), in_words(last))
    return new_sentences, new_words


def _fuzzy_cuts(gold: Side, system: Side, start: Cut, end: Cut) -> Iterator[Cut]:
    """Cut a group further where its sentences are similar, and part a pair that is not."""
    gold_starts = gold.sentence_starts[start[0] : end[0] + 1]
    system_starts = system.sentence_starts[start[1] : end[1] + 1]
    gold_text = gold.between(gold_starts[0], gold_starts[-1])
    if gold_text == system.between(system_starts[0], system_starts[-1]):
        yield end
        return
    ours = [gold.folded_words(*sentence) for sentence in pairwise(gold_starts)]
    theirs = [system.folded_words(*sentence) for sentence in pairwise(system_starts)]
    while ours and theirs and (taken := first_group(ours, theirs)):
        ours, theirs = ours[taken[0] :], theirs[taken[1] :]
        start = start[0] + taken[0], start[1] + taken[1]
        yield start
    is_pair = len(ours) == len(theirs) == 1
    if not ours or not theirs or (is_pair and not similar("".join(ours[0]), "".join(theirs[0]))):
        yield from unpaired(start, end)
    else:
        yield end


def _probes_fail(gold: Side, system: Side) -> bool:
    """A quick test for long texts: hardly any sample of the shorter occurs in the longer."""
    if min(len(gold.text), len(system.text)) < _PROBED_FROM:
        return False
    short, long = sorted((side.folded(0, len(side.words)) for side in (gold, system)), key=len)
    starts = (len(short) * probe // _PROBES for probe in range(_PROBES))
    return sum(short[at : at + _PROBE_LENGTH] in long for at in starts) < _LEAST_PROBES_FOUND


def _share_little(gold: Side, system: Side, words: list[Cut]) -> bool:
    needed = _LEAST_SHARED * min(len(gold.text), len(system.text))
    shared = 0
    for (i, j), (k, m) in pairwise(words):
        if shared >= needed:
            break
        ours, theirs = gold.between(i, k), system.between(j, m)
        if ours == theirs or similar(gold.folded(i, k), system.folded(j, m)):
            shared += min(len(ours), len(theirs))
    return shared < needed


def _unrelated(gold: Side, system: Side, names: tuple[str, str]) -> UnrelatedTextsError:
    gold_start, system_start = (" ".join(side.words[:8])[:60] for side in (gold, system))
    return UnrelatedTextsError(
        f"{names[0]} and {names[1]} are not versions of the same text: they have too little in "
        f"common to be aligned. One starts {gold_start!r}, the other {system_start!r}."
    )
