"""Scores a pair by the log odds that it is a translation, from lengths, terms and punctuation."""

from __future__ import annotations

from collections.abc import Sequence
from math import lgamma, log, log1p, pi

from ambitok.bitext.boundaries import Boundaries, MarkAgreement, omissions
from ambitok.bitext.lexical import Lexicon, TermEvidence
from ambitok.bitext.pieces import Group
from ambitok.bitext.profile import Profile
from ambitok.bitext.search import Steps
from ambitok.bitext.settings import Settings
from ambitok.bitext.shapes import Shapes

# Less than 1, as neither the two directions nor the terms of a sentence are independent.
_TERM_WEIGHT = 0.45
_LENGTH_WEIGHT = 0.8

# The difference in length follows Student's t, with a variance that grows with the length.
_VARIANCE, _VARIANCE_GROWTH, _DEGREES = 2.0, 0.004, 5
_WIDEST, _WIDEST_IN_GROUPS = 6.5, 4.5
"""In standard deviations. Large groups are many, and slow to score."""
_PENALTY_IN_LOG_ODDS = 10


class EvidenceScorer:
    """`ratio` is the target's length over the source's; `pairs` are those of the last round."""

    def __init__(
        self,
        shapes: Shapes,
        lexicon: Lexicon,
        ratio: float,
        pairs: Sequence[Group],
        settings: Settings,
    ) -> None:
        self._shapes, self._ratio = shapes, ratio
        source, target = self._source, self._target = shapes.source, shapes.target
        self.terms = TermEvidence(source, target, lexicon, ratio)
        self._source_ends = Boundaries(source, [pair.source for pair in pairs])
        self._target_ends = Boundaries(target, [pair.target for pair in pairs])
        self._marks = MarkAgreement(source, target, pairs)
        bonus = _PENALTY_IN_LOG_ODDS * (Settings().omission_penalty - settings.omission_penalty)
        self.source_omissions = omissions(source, bonus)
        self.target_omissions = omissions(target, bonus)
        # Lengths are compared in the characters of the wordier side, whichever that is.
        self._source_scale, self._target_scale = max(1, ratio), max(1, 1 / ratio)
        self._source_chance = _ChanceLengths(source, self._source_scale)
        self._target_chance = _ChanceLengths(target, self._target_scale)
        self._forgotten = 0

    def pairs_ending_at(self, i1: int, j1: int) -> Steps:
        source_offsets, target_offsets = self._source.offsets, self._target.offsets
        source_run_on, target_run_on = self._source_ends.run_on, self._target_ends.run_on
        ending = (
            self._source_ends.cut[i1 - 1]
            + self._target_ends.cut[j1 - 1]
            + self._marks[self._source.marks[i1 - 1], self._target.marks[j1 - 1]]
            + source_run_on[i1 - 1]
            + target_run_on[j1 - 1]
        )
        steps = []
        for i0, j0 in self._shapes.starts(i1, j1):
            left = (source_offsets[i1] - source_offsets[i0]) * self._source_scale
            right = (target_offsets[j1] - target_offsets[j0]) * self._target_scale
            mean = (left + right) / 2
            variance = (_VARIANCE + _VARIANCE_GROWTH * mean) * mean
            squared = (left - right) ** 2 / variance
            if squared > _WIDEST**2 or (
                squared > _WIDEST_IN_GROUPS**2 and self._is_large(i0, i1, j0, j1)
            ):
                continue
            translated = -log(2 * pi * variance) - (_DEGREES + 1) * log1p(squared / _DEGREES)
            chance = self._source_chance[i0, i1] + self._target_chance[j0, j1]
            score = ending - source_run_on[i0] - target_run_on[j0]
            score += _LENGTH_WEIGHT * (translated - chance) / 2
            steps.append((i0, j0, score + _TERM_WEIGHT * self.terms.log_odds(i0, i1, j0, j1)))
        while self._forgotten < self._shapes.earliest_source[i1]:
            self.terms.forget(self._forgotten)
            self._forgotten += 1
        return steps

    def _is_large(self, i0: int, i1: int, j0: int, j1: int) -> bool:
        source, target = self._source.sentences_before, self._target.sentences_before
        is_one_to_one = source[i1] - source[i0] == 1 == target[j1] - target[j0]
        return not is_one_to_one and i1 - i0 + j1 - j0 > 3


class _ChanceLengths(dict[tuple[int, int], float]):
    """The log density of a run of pieces' length, were each as long as any: a gamma's."""

    def __init__(self, side: Profile, scale: float) -> None:
        self._offsets, self._scale = side.offsets, scale
        self._mean = side.offsets[-1] * scale / len(side)

    def __missing__(self, run: tuple[int, int]) -> float:
        start, end = run
        length = (self._offsets[end] - self._offsets[start]) * self._scale / self._mean
        count = end - start
        self[run] = (count - 1) * log(length) - length - lgamma(count) - log(self._mean)
        return self[run]
