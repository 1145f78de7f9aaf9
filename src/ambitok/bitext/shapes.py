"""Where a pair may start and end, and how large it may be."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Container, Sequence
from itertools import pairwise
from typing import NamedTuple

from ambitok.bitext.pieces import Node
from ambitok.bitext.profile import Profile
from ambitok.bitext.settings import Settings

_FEW = 2
"""With the most sentences allowed on one side, a pair may have this many on the other."""
_LONGEST_SENTENCE = 300
"""A single sentence of up to this many pieces may be paired, whatever the limit on pieces."""


class Limits(NamedTuple):
    """What narrows the search in a long text."""

    settled: Sequence[Node] = ()
    """Cuts that no pair may span."""
    candidates: Container[Node] | None = None
    """The only cuts at which pairs may start and end."""
    soft: tuple[bool, bool] = (True, True)
    """Whether the source's soft delimiters may cut, and the target's."""


class Shapes:
    """The pairs to consider in a corridor: a range of target offsets for each source offset."""

    def __init__(
        self,
        source: Profile,
        target: Profile,
        corridor: Sequence[range],
        settings: Settings,
        limits: Limits | None = None,
    ) -> None:
        settled, candidates, soft = limits or Limits()
        self.source, self.target, self.corridor = source, target, corridor
        self._most_sentences = settings.max_sentences + _FEW
        self.earliest_source = _earliest(source, settings.max_source, settings.max_sentences)
        self._earliest_target = _earliest(target, settings.max_target, settings.max_sentences)
        for side, earliest in enumerate((self.earliest_source, self._earliest_target)):
            for cut, following in pairwise([*(node[side] for node in settled), len(earliest) - 1]):
                for end in range(cut + 1, following + 1):
                    earliest[end] = max(earliest[end], cut)
        self.stops = self._find_stops(soft, settings.clauses)
        """For each source offset, the target offsets at which pairs may start and end."""
        if candidates is not None:
            self.stops = [
                [j for j in row if (i, j) in candidates] for i, row in enumerate(self.stops)
            ]

    def starts(self, i1: int, j1: int) -> list[Node]:
        """The stops at which a pair may start that ends at this one."""
        source_before, target_before = self.source.sentences_before, self.target.sentences_before
        least_before = source_before[i1 - 1] + target_before[j1 - 1] + 2 - self._most_sentences
        earliest, stops = self._earliest_target[j1], self.stops
        return [
            (i0, j0)
            for i0 in range(self.earliest_source[i1], i1)
            for j0 in stops[i0][bisect_left(stops[i0], earliest) : bisect_left(stops[i0], j1)]
            if source_before[i0] + target_before[j0] >= least_before
        ]

    def _find_stops(self, soft: tuple[bool, bool], clauses: bool) -> list[Sequence[int]]:
        """A soft delimiter is a stop only opposite something that can end a sentence."""
        stops: list[Sequence[int]] = []
        for i, row in enumerate(self.corridor):
            is_firm = i in self.source.firm_cuts
            if not is_firm and not soft[0]:
                stops.append(())
            else:
                any_target = soft[1] and (is_firm or clauses)
                stops.append([j for j in row if any_target or j in self.target.firm_cuts])
        return stops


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
