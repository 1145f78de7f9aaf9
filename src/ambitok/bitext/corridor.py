"""The part of the table worth searching: round a chain of pieces that share rare terms."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from statistics import median

from ambitok.bitext.lexical import Lexicon
from ambitok.bitext.pieces import Node
from ambitok.bitext.profile import Profile

_LEAST_PRIOR = 0.2
_RARE = 3
_COMMONEST = 10
"""A term in more than one in so many pieces is no anchor."""
_REFINEMENTS = 2
_PLANS = ((4, 400), (4, 100), (4, 50), (3, 30), (2, 30), (2, 20), (2, 12), (2, 6))
"""How many anchors ahead a box reaches, and how far from its diagonal; the widest first."""
_RATIO_STRIDE = 3
_FEW_SENTENCES = 10


def anchors(source: Profile, target: Profile, lexicon: Lexicon, sure: Iterable[Node]) -> list[Node]:
    """Source and target pieces that seem to correspond, in the order of both texts."""
    here, there = _occurrences(source), _occurrences(target)
    votes: dict[Node, float] = defaultdict(float, dict.fromkeys(sure, 0.5))
    common = []
    for (left, right), prior in lexicon.priors.items():
        rows, columns = here[left], there[right]
        if prior < _LEAST_PRIOR:
            continue
        if max(len(rows), len(columns)) <= _RARE:
            for node in product(rows, columns):
                votes[node] += prior / max(len(rows), len(columns))
            continue
        if len(rows) == len(columns):
            for node in zip(rows, columns, strict=True):
                votes[node] += prior / _RARE
        if len(rows) * _COMMONEST <= len(source):
            common.append((rows, columns, prior))
    chain = _heaviest_chain(votes, len(target))
    for _ in range(_REFINEMENTS):
        for node, vote in _alone_in_their_gaps(common, chain, (len(source), len(target))):
            votes[node] = max(votes[node], vote)
        chain = _heaviest_chain(votes, len(target))
    return chain


def _alone_in_their_gaps(
    terms: list[tuple[list[int], list[int], float]], chain: list[Node], end: Node
) -> Iterator[tuple[Node, float]]:
    """A common term anchors too where it stands once on each side between two anchors."""
    points = [(0, 0), *chain, end]
    tops = [i for i, _ in points]
    for rows, columns, prior in terms:
        for rank, i in enumerate(rows):
            gap = bisect_right(tops, i)
            (i0, j0), (i1, j1) = points[gap - 1], points[gap]
            if (rank and rows[rank - 1] >= i0) or bisect_right(rows, i1) > rank + 1:
                continue
            first = bisect_left(columns, j0)
            if i > i0 and bisect_right(columns, j1) == first + 1:
                yield (i, columns[first]), prior / _RARE


def _occurrences(side: Profile) -> dict[str, list[int]]:
    pieces = defaultdict(list)
    for index, terms in enumerate(side.terms):
        for term in terms:
            pieces[term].append(index)
    return pieces


def _heaviest_chain(weights: dict[Node, float], columns: int) -> list[Node]:
    """The nodes rising in both offsets that weigh most, found with a Fenwick tree of maxima."""
    nothing = (0.0, (-1, -1))
    tree = [nothing] * (columns + 1)
    previous = {}
    for node in sorted(weights, key=lambda node: (node[0], -node[1])):
        best, at = nothing, node[1]
        while at:
            best = max(best, tree[at])
            at &= at - 1
        previous[node] = best[1]
        ending, at = (best[0] + weights[node], node), node[1] + 1
        while at <= columns:
            tree[at] = max(tree[at], ending)
            at += at & -at
    chain, node = [], max(tree)[1]
    while node in previous:
        chain.append(node)
        node = previous[node]
    return chain[::-1]


def length_ratio(source: Profile, target: Profile, chain: Sequence[Node]) -> float:
    """The target's length over the source's: between anchors, so omissions do not count."""
    points = [(source.offsets[i], target.offsets[j]) for i, j in chain]
    ratios = [
        (y1 - y0) / (x1 - x0)
        for (x0, y0), (x1, y1) in zip(points, points[_RATIO_STRIDE:], strict=False)
    ]
    measured = median([*ratios, *[target.offsets[-1] / source.offsets[-1]] * 3])
    # In a few sentences one omission outweighs the languages' difference, so the scripts tell.
    expected = source.density() / target.density()
    sentences = max(source.sentences_before[-1], target.sentences_before[-1])
    return float(expected * (measured / expected) ** (sentences / (sentences + _FEW_SENTENCES)))


def corridor(
    source: Profile,
    target: Profile,
    chain: Sequence[Node],
    size: int,
    reach: int,
    settled: Sequence[Node] = (),
) -> list[range]:
    """The widest corridor round `chain` with about `size` nodes at most.

    It joins the boxes from each anchor to one up to `reach` further on, so the anchors between
    may be wrong. No box reaches past one of the anchors that are `settled` cuts.
    """
    points = [(0, 0), *chain, (len(source), len(target))]
    walls = {*settled, points[-1]}
    for planned_reach, width in _PLANS:
        lows, highs = [len(target)] * (len(source) + 1), [0] * (len(source) + 1)
        for index, start in enumerate(points[:-1], 1):
            ahead = points[index : index + min(reach, planned_reach)]
            past_the_last = ahead[-1][0] + 1, ahead[-1][1] + 1
            end = next((point for point in ahead if point in walls), past_the_last)
            for i, low, high in _box(source, target, start, end, width):
                lows[i], highs[i] = min(lows[i], low), max(highs[i], high)
        if sum(highs) - sum(lows) + len(lows) <= size:
            break
    return [range(low, high + 1) for low, high in zip(lows, highs, strict=True)]


def _box(
    source: Profile, target: Profile, start: Node, end: Node, width: int
) -> list[tuple[int, int, int]]:
    """Each row's first and last column, no further than `width` from the box's diagonal."""
    (i0, j0), (i1, j1) = start, end
    if min(i1 - i0, j1 - j0) <= width:
        return [(i, j0, j1) for i in range(i0, i1 + 1)]
    x, y = source.offsets, target.offsets
    slope = (y[j1] - y[j0]) / (x[i1] - x[i0])
    diagonal = [bisect_left(y, y[j0] + (x[i] - x[i0]) * slope, j0, j1) for i in range(i0, i1)]
    # A row reaches to the next one's diagonal, so that they overlap however steep it is.
    return [
        (i, max(j0, this - width), min(j1, following + width))
        for i, (this, following) in enumerate(pairwise([*diagonal, j1, j1]), i0)
    ]
