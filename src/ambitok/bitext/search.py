"""Dynamic programming over groups of pieces, inside a corridor."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from math import exp, log
from typing import NamedTuple, Protocol

from ambitok.bitext.pieces import Group, Node
from ambitok.bitext.shapes import Shapes

Steps = list[tuple[int, int, float]]
"""The source and target offsets at which pairs start, and their scores."""

_NEVER = -1e18
_NEGLIGIBLE, _IMPLAUSIBLE = -15.0, -6.0
_WORTH_OF_AN_OMISSION = 0.3


class Omissions(NamedTuple):
    """What it scores to leave out each piece of one side."""

    first: Sequence[float]
    further: Sequence[float]
    """After a piece of the same side that was left out too."""


class Scorer(Protocol):
    source_omissions: Omissions
    target_omissions: Omissions

    def pairs_ending_at(self, i1: int, j1: int) -> Steps: ...


class Round(NamedTuple):
    path: list[Group]
    plausible: list[Node]
    """The cuts that some path of a likelihood worth mentioning makes."""


class _Scores(NamedTuple):
    """By node: over all ways there, and over those that end by omitting source or target."""

    total: list[float]
    omitted: tuple[list[float], list[float]]


class Lattice:
    """Every step through a corridor, which has a range of target offsets for each source offset.

    The ranges overlap, so that omissions alone always lead through. Nodes are numbered row by row.
    """

    def __init__(self, shapes: Shapes, scorer: Scorer) -> None:
        corridor = self._corridor = shapes.corridor
        self._omissions = scorer.source_omissions, scorer.target_omissions
        self._row_starts = [0, *accumulate(map(len, corridor))]
        self._size = self._row_starts.pop()
        self._bases = [at - row.start for at, row in zip(self._row_starts, corridor, strict=True)]
        self._pairs: dict[int, tuple[Sequence[int], Sequence[float]]] = {}
        bases = self._bases
        for i in range(1, len(corridor)):
            for j in shapes.stops[i]:
                if j and (steps := scorer.pairs_ending_at(i, j)):
                    self._pairs[bases[i] + j] = (
                        array("l", [bases[i0] + j0 for i0, j0, _ in steps]),
                        array("d", [score for _, _, score in steps]),
                    )

    def best_path(self) -> list[Group]:
        """The groups with the highest sum of scores, if omissions score the same in a run."""
        total = self._forward(max).total
        steps = {}
        for node, i, j in self._nodes():
            options = [(total[at] + score, at) for at, score in self._pairs_into(node)]
            options += [(total[at] + first, at) for _, at, first, _ in self._gaps_into(node, i, j)]
            if options:
                steps[node] = (max(options)[1], 0.0)
        return self._traced(steps)

    def likeliest(self) -> Round:
        """The groups of which the most are expected to be right, if scores are log odds."""
        forward, backward = self._forward(_log_sum), self._backward()
        everything = forward.total[-1]
        gains, steps, plausible = {0: 0.0}, {}, [(0, 0)]
        for node, i, j in self._nodes():
            after = backward.total[node] - everything
            best_after = max(backward.omitted[0][node], backward.omitted[1][node]) - everything
            if not node or forward.total[node] + max(after, best_after) < _NEGLIGIBLE:
                continue
            if forward.total[node] + after > _IMPLAUSIBLE:
                plausible.append((i, j))
            chances = [
                (at, exp(min(0, forward.total[at] + score + after)), 1.0)
                for at, score in self._pairs_into(node)
            ]
            for side, at, _, _ in self._gaps_into(node, i, j):
                through = forward.omitted[side][node] + backward.omitted[side][node] - everything
                chances.append((at, exp(min(0, through)), _WORTH_OF_AN_OMISSION))
            # Squared, as one likely pair does more for F1 than two doubtful ones.
            options = [
                (gains[at] + worth * chance**2, at, chance)
                for at, chance, worth in chances
                if at in gains
            ]
            if options:
                gain, at, chance = max(options)
                gains[node], steps[node] = gain, (at, chance)
        return Round(
            self._traced(steps) if self._size - 1 in steps else self.best_path(), plausible
        )

    def _nodes(self) -> Iterator[tuple[int, int, int]]:
        for i, (base, row) in enumerate(zip(self._bases, self._corridor, strict=True)):
            for j in row:
                yield base + j, i, j

    def _pairs_into(self, node: int) -> Iterator[tuple[int, float]]:
        return zip(*self._pairs.get(node, ((), ())), strict=True)

    def _gaps_into(self, node: int, i: int, j: int) -> list[tuple[int, int, float, float]]:
        """The side of each omission that ends here, its first node, and its two scores."""
        source, target = self._omissions
        gaps = []
        if i and j in self._corridor[i - 1]:
            gaps.append((0, self._bases[i - 1] + j, source.first[i - 1], source.further[i - 1]))
        if j > self._corridor[i].start:
            gaps.append((1, node - 1, target.first[j - 1], target.further[j - 1]))
        return gaps

    def _blank_scores(self) -> _Scores:
        return _Scores([_NEVER] * self._size, ([_NEVER] * self._size, [_NEVER] * self._size))

    def _forward(self, combine: Callable[[list[float]], float]) -> _Scores:
        # An omission may also start anew after one of its kind, which adds little and saves states.
        total, omitted = scores = self._blank_scores()
        for node, i, j in self._nodes():
            ways = [total[at] + score for at, score in self._pairs_into(node)]
            for side, at, first, further in self._gaps_into(node, i, j):
                omitted[side][node] = combine([total[at] + first, omitted[side][at] + further])
                ways.append(omitted[side][node])
            total[node] = combine(ways) if node else 0.0
        return scores

    def _backward(self) -> _Scores:
        """The scores from each node to the end, after any step and after an omission."""
        total, omitted = scores = self._blank_scores()
        onward: dict[int, list[float]] = {self._size - 1: [0.0]}
        for i in reversed(range(len(self._corridor))):
            for j in reversed(self._corridor[i]):
                node = self._bases[i] + j
                after = total[node] = _log_sum(onward.pop(node, [_NEVER]))
                for at, score in self._pairs_into(node):
                    onward.setdefault(at, []).append(after + score)
                for side, at, first, further in self._gaps_into(node, i, j):
                    omitted[side][node] = _log_sum([after, omitted[side][node]])
                    onward.setdefault(at, []).append(omitted[side][node] + first)
                    omitted[side][at] = omitted[side][node] + further
        return scores

    def _traced(self, steps: dict[int, tuple[int, float]]) -> list[Group]:
        node, path = self._size - 1, []
        while node:
            start, confidence = steps[node]
            (i0, j0), (i1, j1) = self._offsets(start), self._offsets(node)
            path.append(Group(range(i0, i1), range(j0, j1), confidence))
            node = start
        return path[::-1]

    def _offsets(self, node: int) -> Node:
        i = bisect_right(self._row_starts, node) - 1
        return i, node - self._bases[i]


def _log_sum(values: list[float]) -> float:
    most = max(values)
    total = 0.0
    for value in values:
        total += exp(value - most)
    return most + log(total)
