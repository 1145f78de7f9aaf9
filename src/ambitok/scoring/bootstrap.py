"""The paired bootstrap: how far a difference between two systems might be chance."""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import NamedTuple

CONFIDENCE = 0.95
_FIELD_BITS = 48


class Ratio(NamedTuple):
    """A measure whose two parts add up over blocks of text, as those of F1 and accuracy do."""

    parts: Sequence[int]
    wholes: Sequence[int]


class Difference(NamedTuple):
    value: float
    low: float
    high: float

    @property
    def significant(self) -> bool:
        return self.low > 0 or self.high < 0


def block_size(sentences: int) -> int:
    """Runs of sentences are drawn together, since one wrong boundary spoils two neighbours."""
    return max(1, min(10, sentences // 50), -(-sentences // 1000))


def paired_difference(ours: Ratio, theirs: Ratio, *, resamples: int, seed: int) -> Difference:
    """Ours minus theirs, with its percentile interval. Both sides get the same blocks each time."""
    # A block's four numbers go into one integer, so that one `sum` adds up a whole resample.
    blocks = [
        sum(number << (_FIELD_BITS * field) for field, number in enumerate(numbers))
        for numbers in zip(*ours, *theirs, strict=True)
    ]
    draw = random.Random(seed).choices
    differences = sorted(_difference(sum(draw(blocks, k=len(blocks)))) for _ in range(resamples))
    outside = int(resamples * (1 - CONFIDENCE) / 2)
    return Difference(_difference(sum(blocks)), differences[outside], differences[-1 - outside])


def _difference(totals: int) -> float:
    mask = (1 << _FIELD_BITS) - 1
    part, whole, other_part, other_whole = (
        totals >> (_FIELD_BITS * field) & mask for field in range(4)
    )
    return part / max(whole, 1) - other_part / max(other_whole, 1)
