"""Where a pair may start and end, and how large it may be."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from ambitok.bitext.pieces import Cut, Node
from ambitok.bitext.profile import Profile
from ambitok.bitext.settings import Settings

Stops = Sequence[Sequence[int]]
"""For each source offset, the target offsets at which pairs may start and end, in order."""

_FEW = 2
"""With the most sentences allowed on one side, a pair may have this many on the other."""
_LONGEST_SENTENCE = 300
"""A single sentence of up to this many pieces may be paired, whatever the limit on pieces."""


class Shapes:
    def __init__(self, source: Profile, target: Profile, settings: Settings) -> None:
        self.source, self.target = source, target
        self._clauses = settings.clauses
        self._most_sentences = settings.max_sentences + _FEW
        self.earliest_source = _earliest(source, settings.max_source, settings.max_sentences)
        self._earliest_target = _earliest(target, settings.max_target, settings.max_sentences)

    def stops(self, corridor: Sequence[range], soft: tuple[bool, bool] = (True, True)) -> Stops:
        """A soft delimiter is a stop only opposite something that can end a sentence.

        `soft` says whether to consider the soft delimiters of the source, and of the target.
        """
        source_soft = [False] + [cut == Cut.SOFT for cut in self.source.cuts]
        target_soft = [False] + [cut == Cut.SOFT for cut in self.target.cuts]
        stops: list[Sequence[int]] = []
        for is_soft, row in zip(source_soft, corridor, strict=True):
            if is_soft and not soft[0]:
                stops.append(())
            elif not soft[1] or (is_soft and not self._clauses):
                stops.append([j for j in row if not target_soft[j]])
            else:
                stops.append(row)
        return stops

    def starts(self, i1: int, j1: int, stops: Stops) -> list[Node]:
        """The stops at which a pair may start that ends at this one."""
        source_before, target_before = self.source.sentences_before, self.target.sentences_before
        # What is left to be made up by the sentences before the start.
        excess = source_before[i1 - 1] + target_before[j1 - 1] + 2 - self._most_sentences
        earliest = self._earliest_target[j1]
        return [
            (i0, j0)
            for i0 in range(self.earliest_source[i1], i1)
            for j0 in stops[i0]
            if earliest <= j0 < j1 and source_before[i0] + target_before[j0] >= excess
        ]


def _earliest(side: Profile, most_pieces: int, most_sentences: int) -> list[int]:
    """For each offset, the first piece of the longest group that may end there."""
    before = side.sentences_before
    earliest = [0]
    for end in range(1, len(side) + 1):
        first = max(end - most_pieces, bisect_left(before, before[end - 1] + 1 - most_sentences))
        sentence_start = bisect_left(before, before[end - 1])
        if before[end] > before[end - 1] and end - sentence_start <= _LONGEST_SENTENCE:
            first = min(first, sentence_start)
        earliest.append(first)
    return earliest
