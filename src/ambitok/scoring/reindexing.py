"""Word positions that gold and system share, so that their spans can be compared.

A unit is a group of aligned words with something on both sides: `ca n't` and `can't` are one.
Positions count units. A word that only one side has takes up no room.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ambitok.scoring.alignment import Alignment


class Positions(NamedTuple):
    """One side's view. Gap `n` is the place before word `n` of the whole text.

    `before` and `after` differ only for a gap inside a unit, and then are that unit's edges.
    """

    before: list[int]
    after: list[int]
    unit_starts: list[int]
    unit_ends: list[int]

    def unit(self, index: int) -> range:
        """The words of a unit."""
        return range(self.unit_starts[index], self.unit_ends[index])

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The units that the words from `start` to `end` touch."""
        return self.before[start], self.after[end]

    def is_inside_unit(self, gap: int) -> bool:
        return self.before[gap] != self.after[gap]


def shared_positions(alignment: Alignment) -> tuple[Positions, Positions]:
    """The positions of the gold words and of the system words."""
    gold, system = zip(*alignment.word_cuts, strict=True)
    return _positions(gold, system), _positions(system, gold)


def _positions(own_cuts: Sequence[int], other_cuts: Sequence[int]) -> Positions:
    before, after = [0], [0]
    starts: list[int] = []
    ends: list[int] = []
    units = 0
    for (start, end), (first, last) in zip(pairwise(own_cuts), pairwise(other_cuts), strict=True):
        if start == end or first == last:
            before += [units] * (end - start)
            after += [units] * (end - start)
            continue
        if end - start > 1:
            before += [units] * (end - start - 1)
            after += [units + 1] * (end - start - 1)
        units += 1
        before.append(units)
        after.append(units)
        starts.append(start)
        ends.append(end)
    return Positions(before, after, starts, ends)


def first_words(sentences: Iterable[Sequence[str]]) -> list[int]:
    """The index of each sentence's first word in the whole text, and then the number of words."""
    firsts = [0]
    for sentence in sentences:
        firsts.append(firsts[-1] + len(sentence))
    return firsts
