"""Word positions that gold and system share, so that their spans can be compared.

A unit is a group of aligned words with something on both sides: `ca n't` and `can't` are one.
Positions count units. A word that only one side has takes up no room.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ambitok.scoring.alignment import Alignment


class Positions(NamedTuple):
    """One side's view. Gap `n` is the place before word `n` of the whole text.

    `before` and `after` differ only for a gap inside a unit, and then are that unit's edges.
    """

    before: list[int]
    after: list[int]
    units: list[range]

    def span(self, start: int, end: int) -> tuple[int, int]:
        """The units that the words from `start` to `end` touch."""
        return self.before[start], self.after[end]

    def is_inside_unit(self, gap: int) -> bool:
        return self.before[gap] != self.after[gap]


def shared_positions(alignment: Alignment) -> tuple[Positions, Positions]:
    """The positions of the gold words and of the system words."""
    groups = alignment.words
    return (
        _positions((group.gold, group.system) for group in groups),
        _positions((group.system, group.gold) for group in groups),
    )


def _positions(groups: Iterable[tuple[range, range]]) -> Positions:
    before, after = [0], [0]
    units: list[range] = []
    for own, other in groups:
        if own and other:
            units.append(own)
            if len(own) > 1:
                before += [len(units) - 1] * (len(own) - 1)
                after += [len(units)] * (len(own) - 1)
            before.append(len(units))
            after.append(len(units))
        else:
            before += [len(units)] * len(own)
            after += [len(units)] * len(own)
    return Positions(before, after, units)


def first_words(sentences: Iterable[Sequence[str]]) -> list[int]:
    """The index of each sentence's first word in the whole text, and then the number of words."""
    firsts = [0]
    for sentence in sentences:
        firsts.append(firsts[-1] + len(sentence))
    return firsts
