"""Aligns the words of two versions of a text, in linear time.

The result is a path of cuts: places where both versions are between words. While the characters
agree, the shorter side takes another word until both end together. Where they do not, the walk
goes on at the nearest long stretch that both sides have, and the gap before that is aligned in the
same way with a shorter stretch. The last, smallest gaps are aligned by edit distance.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from rapidfuzz.distance import Indel, Prefix

from ambitok.scoring.equivalents import Equivalents

Cut = tuple[int, int]
"""How many gold words and how many system words lie before a place."""


class Level(NamedTuple):
    by_sentence: bool
    anchor_length: int
    """How many characters must agree for the walk to go on there."""


# Long anchors come first, so that a phrase which the text repeats does not lead the walk astray.
LEVELS = (Level(True, 200), Level(True, 24), Level(False, 32), Level(False, 10))
_WINDOW = 2000
"""How many characters of each side the edit distance sees at once."""


class Side:
    """One version of the text, without its whitespace."""

    def __init__(self, sentences: Sequence[Sequence[str]], equivalents: Equivalents) -> None:
        # A word needs a width to have a place, so an empty one gets a stand-in.
        self.words = ["".join(word.split()) or "\0" for words in sentences for word in words]
        self.text = "".join(self.words)
        self.offsets = [0, *accumulate(map(len, self.words))]
        self.sentence_starts = [0, *accumulate(map(len, sentences))]
        """The index of each sentence's first word, and then the number of words."""
        self.boundaries = frozenset(self.sentence_starts)
        self.fold = cache(equivalents.folded)

    def between(self, first: int, last: int) -> str:
        return self.text[self.offsets[first] : self.offsets[last]]

    def folded_words(self, first: int, last: int) -> list[str]:
        return list(map(self.fold, self.words[first:last]))

    def folded(self, first: int, last: int) -> str:
        return "".join(self.folded_words(first, last))

    def units(self, first: int, last: int, by_sentence: bool) -> Sequence[int]:
        """The word indices at which the words, or the sentences, of a stretch start and end."""
        if not by_sentence:
            return range(first, last + 1)
        starts = self.sentence_starts
        inside = starts[bisect_left(starts, first) : bisect_left(starts, last)]
        return list(dict.fromkeys([first, *inside, last]))


class _Units:
    """The words or sentences of a stretch, with their offsets in the side's text."""

    def __init__(self, side: Side, first: int, last: int, level: Level) -> None:
        self.text = side.text
        self.words = side.units(first, last, level.by_sentence)
        self.offsets = [side.offsets[word] for word in self.words]
        self.count = len(self.words) - 1
        self._level = level

    def anchor(self, index: int) -> str:
        start = self.offsets[index]
        end = min(start + self._level.anchor_length, self.offsets[-1])
        if self._level.by_sentence:
            end = max(end, self.offsets[index + 1])
        return self.text[start:end]


class WordAligner:
    def __init__(self, gold: Side, system: Side, equivalents: Equivalents) -> None:
        self._gold = gold
        self._system = system
        self._equivalents = equivalents

    def cuts(self, start: Cut, end: Cut, depth: int = 0) -> Iterator[Cut]:
        """The cuts after `start`, up to and including `end`."""
        if start[0] == end[0] or start[1] == end[1]:
            yield from unpaired(start, end)
        elif self._gold.between(start[0], end[0]) == self._system.between(start[1], end[1]):
            yield from self._agreeing(start, end)
        elif depth == len(LEVELS):
            yield from self._by_edit_distance(start, end)
        else:
            yield from self._by_anchors(start, end, depth)

    def _agreeing(self, start: Cut, end: Cut) -> Iterator[Cut]:
        gold, system = self._gold.offsets, self._system.offsets
        i, j = start
        shift = gold[i] - system[j]
        while i < end[0]:
            i, j = i + 1, j + 1
            while lead := gold[i] - system[j] - shift:
                if lead < 0:
                    i += 1
                else:
                    j += 1
            yield i, j

    def _by_anchors(self, start: Cut, end: Cut, depth: int) -> Iterator[Cut]:
        gold = _Units(self._gold, start[0], end[0], LEVELS[depth])
        system = _Units(self._system, start[1], end[1], LEVELS[depth])
        i = j = 0
        while start != end:
            i, j, agreed = _walk(gold, system, i, j)
            parting = gold.words[i], system.words[j]
            yield from self._agreeing(start, parting)
            i, j = _next_anchor(gold, system, i, j, agreed)
            start = gold.words[i], system.words[j]
            yield from self.cuts(parting, start, depth + 1)

    def _by_edit_distance(self, start: Cut, end: Cut) -> Iterator[Cut]:
        while start[0] < end[0] and start[1] < end[1]:
            gold, gold_ends = _spelled_out(self._gold, start[0], end[0])
            system, system_ends = _spelled_out(self._system, start[1], end[1])
            cuts = [
                (gold_ends[block.a + step], system_ends[block.b + step])
                for block in Indel.opcodes(gold, system).as_matching_blocks()
                for step in range(block.size)
                if block.a + step in gold_ends and block.b + step in system_ends
            ]
            cuts.append((max(gold_ends.values()), max(system_ends.values())))
            if cuts[-1] != end:
                # The window's far half was aligned without seeing what follows it.
                middle = (sum(start) + sum(cuts[-1])) / 2
                del cuts[1 + next(at for at, cut in enumerate(cuts) if sum(cut) >= middle) :]
            for cut in cuts:
                yield from self._trimmed(start, cut)
                start = cut
        yield from unpaired(start, end)

    def _trimmed(self, start: Cut, end: Cut) -> Iterator[Cut]:
        """One group, but for the words at its edges that both sides have."""
        gold, system, same = self._gold.words, self._system.words, self._equivalents.same
        (i, j), (k, m) = start, end
        while i < k and j < m and same(gold[i], system[j]):
            i, j = i + 1, j + 1
            yield i, j
        while i < k and j < m and same(gold[k - 1], system[m - 1]):
            k, m = k - 1, m - 1
        if i < k and j < m:
            yield k, m
        else:
            yield from unpaired((i, j), (k, m))
        for step in range(1, end[0] - k + 1):
            yield k + step, m + step


def unpaired(start: Cut, end: Cut) -> Iterator[Cut]:
    """Cuts that leave each word in a group of its own."""
    yield from ((i + 1, start[1]) for i in range(start[0], end[0]))
    yield from ((end[0], j + 1) for j in range(start[1], end[1]))


def _walk(gold: _Units, system: _Units, i: int, j: int) -> tuple[int, int, int]:
    """The last cut before the characters part, and how many more characters agree after it."""
    gold_start, system_start = gold.offsets[i], system.offsets[j]
    last, last_length, checked = (i, j), 0, 0
    while i < gold.count and j < system.count:
        gold_length = gold.offsets[i + 1] - gold_start
        system_length = system.offsets[j + 1] - system_start
        length = min(gold_length, system_length)
        ours = gold.text[gold_start + checked : gold_start + length]
        theirs = system.text[system_start + checked : system_start + length]
        if ours != theirs:
            checked += Prefix.similarity(ours, theirs)
            break
        checked = length
        i += gold_length == length
        j += system_length == length
        if gold_length == system_length:
            last, last_length = (i, j), length
    return *last, checked - last_length


def _next_anchor(gold: _Units, system: _Units, i: int, j: int, agreed: int) -> tuple[int, int]:
    """The nearest units at which both sides go on alike, or else the ends of both.

    One of the two lies past the `agreed` characters and the search widens evenly, so that it costs
    no more than the distance it gains.
    """
    sides = gold, system
    origins = gold.offsets[i], system.offsets[j]
    seen: tuple[dict[str, int], dict[str, int]] = {}, {}
    at = [i, j]
    while at[0] < gold.count or at[1] < system.count:
        distances = gold.offsets[at[0]] - origins[0], system.offsets[at[1]] - origins[1]
        turn = int(at[0] == gold.count or (at[1] < system.count and distances[1] < distances[0]))
        anchor = sides[turn].anchor(at[turn])
        if distances[turn] >= max(agreed, 1) and anchor in seen[1 - turn]:
            at[1 - turn] = seen[1 - turn][anchor]
            break
        seen[turn].setdefault(anchor, at[turn])
        at[turn] += 1
    return at[0], at[1]


def _spelled_out(side: Side, first: int, last: int) -> tuple[str, dict[int, int]]:
    """A window's worth of words for the edit distance, and the word that each separator ends.

    Letters are doubled: matching one must be worth more than matching a space, or `ab c` and
    `a bc` would pass for two pairs.
    """
    pieces: list[str] = []
    ends: dict[int, int] = {}
    length = 0
    for index in range(first, last):
        letters = side.fold(side.words[index])[:_WINDOW]
        separator = " \n\n" if index + 1 in side.boundaries else " "
        pieces.append("".join(letter * 2 for letter in letters) + separator)
        length += len(pieces[-1])
        ends.update(dict.fromkeys(range(length - len(separator), length), index + 1))
        if length >= _WINDOW:
            break
    return "".join(pieces), ends
