"""The evidence of punctuation: which places end a pair, and which pieces are left out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from math import log

import regex

from ambitok.bitext.pieces import Cut, Group
from ambitok.bitext.profile import Profile
from ambitok.bitext.search import Omissions

# The probability that a pair runs on past a place: before a lower-case letter, and otherwise.
_RUNS_ON = {
    Cut.SOFT: (0.97, 0.85),
    Cut.LIKELY: (0.5, 0.2),
    Cut.HARD: (0.3, 0.17),
    Cut.PARAGRAPH: (0.2, 0.05),
}
_PRIOR_WEIGHT = 40

_SAME_MARK = 0.6
_MARK_PRIOR_WEIGHT = 10

_FIRST_OMISSION, _FURTHER_OMISSION, _CHEAPEST_OMISSION = -4.5, -1.0, -0.3
_OMITTED_CLAUSE = -3.0
_SHORTNESS_BONUS, _WORDLESS_BONUS = 0.5, 2.0
_WORD = regex.compile(r"[\p{L}\p{M}]{3}|\p{Lo}")


class Boundaries:
    """The log probabilities of cutting one side after each piece, and of running on.

    `paired` holds the side's pieces in earlier pairs, which show how it uses each mark.
    """

    def __init__(self, side: Profile, paired: Sequence[range]) -> None:
        kinds = list(zip(side.cuts, side.marks, [*side.starts_lower[1:], False], strict=True))
        seen = Counter(kinds[piece] for pieces in paired for piece in pieces)
        passed = Counter(kinds[piece] for pieces in paired for piece in pieces[:-1])
        runs_on = [
            (passed[kind] + _PRIOR_WEIGHT * _RUNS_ON[kind[0]][not kind[2]])
            / (seen[kind] + _PRIOR_WEIGHT)
            for kind in kinds
        ]
        self.cut = [log(1 - chance) for chance in runs_on]
        self.run_on = [0.0, *accumulate(map(log, runs_on))]
        """Summed over the pieces before each offset."""


class MarkAgreement(dict[tuple[str, str], float]):
    """The log odds that a pair's sides end in two given marks."""

    def __init__(self, source: Profile, target: Profile, pairs: Sequence[Group]) -> None:
        self._finals = Counter(
            mark
            for side in (source, target)
            for mark, cut in zip(side.marks, side.cuts, strict=True)
            if cut >= Cut.LIKELY
        )
        self._both = Counter((source.marks[s[-1]], target.marks[t[-1]]) for s, t, _ in pairs)
        self._source = Counter(source.marks[pair.source[-1]] for pair in pairs)
        self._target = Counter(target.marks[pair.target[-1]] for pair in pairs)

    def __missing__(self, marks: tuple[str, str]) -> float:
        left, right = marks
        prior = 1 - _SAME_MARK
        if left == right and self._finals[left]:
            prior += _SAME_MARK * (self._finals.total() + 10) / (self._finals[left] + 2)
        expected = self._source[left] * self._target[right] / max(1, self._both.total())
        weight = _MARK_PRIOR_WEIGHT / prior
        self[marks] = log((self._both[marks] + weight * prior) / (expected + weight))
        return self[marks]


def omissions(side: Profile, bonus: float) -> Omissions:
    """Omissions come in runs, take whole sentences, and prefer short ones and scanning debris."""
    mean = side.offsets[-1] / max(1, side.sentences_before[-1])
    first, further = [], []
    previous = 0.0
    for text, length, cut in zip(side.normalised, side.lengths, side.cuts, strict=True):
        ease = bonus + (0 if _WORD.search(text) else _WORDLESS_BONUS)
        unfinished = _OMITTED_CLAUSE if cut < Cut.LIKELY else 0.0
        if not previous and not unfinished:
            ease += _SHORTNESS_BONUS * log(mean / length)
        first.append(min(_CHEAPEST_OMISSION, _FIRST_OMISSION + ease) + unfinished + previous)
        # A run that goes on inside a sentence gets back what stopping there would have cost.
        step = _CHEAPEST_OMISSION if previous else min(_CHEAPEST_OMISSION, _FURTHER_OMISSION + ease)
        further.append(step + unfinished - previous)
        previous = unfinished
    return Omissions(first, further)
