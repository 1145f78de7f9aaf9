"""The evidence of terms: how much likelier a pair's terms are in a translation than by chance.

A term has a probability of bringing each of its translations along, most likely at about the same
place in the other sentence. A translation that shows up counts for the pair, the more the rarer it
is, and one that fails to show up counts against it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import exp, log
from typing import NamedTuple

from ambitok.bitext.association import translations
from ambitok.bitext.pieces import Group
from ambitok.bitext.profile import ENTRY, Profile
from ambitok.bitext.spelling import similar_words
from ambitok.bitext.terms import stem

TermPair = tuple[str, str]

# The probability that a term is translated by its counterpart, before any pair has been seen.
_NUMBER = 0.85
_SAME_WORD = 0.7
_SAME_SHORT_WORD = 0.3
_SAME_MARK = 0.5
_DICTIONARY_ENTRY = 0.6
_SIMILAR_OR_LEARNED = 0.5
_MOST_PROBABLE = 0.9

_PRIOR_WEIGHT = 2
"""How many occurrences those probabilities are worth."""
_DISCOUNT = 0.8
"""Taken off every count, so that a pair is hardly evidence for itself."""
_NEW_LINK_SHARE = 0.7
_UNSEEN_TEXT = 2000
"""Added to a text's length, as a short one makes each of its terms look common."""

_MOVED = 0.2
"""The share of translations that may stand anywhere in the sentence."""
_SPREAD, _SPREAD_PER_CHARACTER = 5.0, 0.12
_MOST_REPEATS = 4
_LEAST_ODDS = 20
"""Odds per character below this change next to nothing in a sentence."""

_Link = tuple[float, float, float, float, TermPair]
"""Both terms' positions, the odds that each gives the other, and the terms."""


class Lexicon(NamedTuple):
    """Which terms may translate each other, and what aligned pairs have shown of that."""

    priors: dict[TermPair, float]
    linked: tuple[dict[TermPair, float], dict[TermPair, float]]
    """How often the source term, and the target term, was found translated by the other."""
    seen: tuple[Counter[str], Counter[str]]


def first_lexicon(source: Profile, target: Profile, dictionary: Iterable[TermPair]) -> Lexicon:
    """Numbers, marks, equal and similar spellings, and the user's dictionary."""
    priors: dict[TermPair, float] = {}
    for left, right, likeness in similar_words(sorted(source.words), sorted(target.words)):
        key = stem(left), stem(right)
        prior = _SIMILAR_OR_LEARNED * max(0.05, (likeness - 0.55) / 0.45)
        priors[key] = max(priors.get(key, 0), prior)
    for word in sorted(source.words & target.words):
        priors[stem(word), stem(word)] = _prior_of_same(word)
    priors |= dict.fromkeys(_useful_entries(source, target, dictionary), _DICTIONARY_ENTRY)
    return Lexicon(priors, ({}, {}), (Counter(), Counter()))


def _useful_entries(
    source: Profile, target: Profile, dictionary: Iterable[TermPair]
) -> list[TermPair]:
    """Those that both texts have, and one for each term whose translations are all missing."""
    entries = [(ENTRY + left, ENTRY + right) for left, right in dictionary]
    useful = [pair for pair in entries if pair[0] in source.counts and pair[1] in target.counts]
    for side, profile in enumerate((source, target)):
        missed = profile.counts.keys() - {pair[side] for pair in useful}
        useful += {pair[side]: pair for pair in entries if pair[side] in missed}.values()
    return useful


def _prior_of_same(word: str) -> float:
    if word.isdigit():
        return _NUMBER
    if not word[0].isalnum():
        return _SAME_MARK
    return _SAME_WORD if len(word) > 3 or word.lower() == word.upper() else _SAME_SHORT_WORD


class TermEvidence:
    def __init__(self, source: Profile, target: Profile, lexicon: Lexicon, ratio: float) -> None:
        self._source, self._target, self._lexicon, self._ratio = source, target, lexicon, ratio
        forward, source_misses = _odds(lexicon, 0, target)
        backward, target_misses = _odds(lexicon, 1, source)
        self._translations: dict[str, list[tuple[float, float, TermPair]]] = defaultdict(list)
        for pair, odds in forward.items():
            if max(odds, backward[pair]) >= _LEAST_ODDS:
                self._translations[pair[0]].append((odds, backward[pair], pair))
        self._source_misses = _running_sum(source, source_misses)
        self._target_misses = _running_sum(target, target_misses)
        self._rows: dict[int, _Row] = {}

    def log_odds(self, i0: int, i1: int, j0: int, j1: int) -> float:
        """For source pieces i0 to i1 and target pieces j0 to j1, summed over both directions."""
        forward, backward = self._explained(i0, i1, j0, j1)
        return (
            sum(map(log, forward.values()))
            + sum(map(log, backward.values()))
            + (self._source_misses[i1] - self._source_misses[i0])
            + (self._target_misses[j1] - self._target_misses[j0])
        )

    def forget(self, piece: int) -> None:
        """Free what is remembered of a source piece."""
        self._rows.pop(piece, None)

    def learn(self, pairs: Sequence[Group], first: Lexicon) -> Lexicon:
        """`first` with the translations that `pairs` suggest, and how reliable each one is."""
        sides = self._source, self._target
        lexicon = Lexicon(dict(first.priors), ({}, {}), (Counter(), Counter()))
        for pair in pairs:
            self._count_links(pair, lexicon)
            for side, pieces, seen in zip(sides, pair[:2], lexicon.seen, strict=True):
                for piece in pieces:
                    for term, positions in side.terms[piece].items():
                        seen[term] += len(positions)
        stems = [(_stems(sides[0], pair.source), _stems(sides[1], pair.target)) for pair in pairs]
        for key, (count, dice) in translations(stems).items():
            lexicon.priors[key] = max(lexicon.priors.get(key, 0), _SIMILAR_OR_LEARNED * dice)
            if key not in self._lexicon.priors:
                lexicon.linked[0][key] = lexicon.linked[1][key] = _NEW_LINK_SHARE * count
        return lexicon

    def _count_links(self, pair: Group, lexicon: Lexicon) -> None:
        source, target, _ = pair
        shares: list[_Link] = []
        forward, backward = self._explained(
            source.start, source.stop, target.start, target.stop, shares
        )
        onward, back = lexicon.linked
        for here, there, there_odds, here_odds, key in shares:
            onward[key] = onward.get(key, 0) + there_odds / forward[here]
            back[key] = back.get(key, 0) + here_odds / backward[there]
        for piece in source:
            self.forget(piece)

    def _explained(
        self, i0: int, i1: int, j0: int, j1: int, shares: list[_Link] | None = None
    ) -> tuple[dict[float, float], dict[float, float]]:
        """For each side, by position, the odds of the terms that have a translation opposite."""
        source_start, target_start = self._source.offsets[i0], self._target.offsets[j0]
        source_length = self._source.offsets[i1] - source_start
        target_length = self._target.offsets[j1] - target_start
        spread = _SPREAD_PER_CHARACTER + 2 * _SPREAD / (source_length + target_length / self._ratio)
        peak = (1 - _MOVED) / (2 * spread * (1 - spread * (1 - exp(-1 / spread))))
        source_scale, target_scale = 1 / (source_length * spread), 1 / (target_length * spread)
        shift = source_start * source_scale - target_start * target_scale
        forward: dict[float, float] = {}
        backward: dict[float, float] = {}
        for i in range(i0, i1):
            row = self._rows.get(i)
            if row is None:
                row = self._rows[i] = _Row(self._source.terms[i], self._translations, self._target)
            for j in range(j0, j1):
                for here, there, there_odds, here_odds, key in row[j]:
                    distance = abs(here * source_scale - there * target_scale - shift)
                    density = _MOVED + peak * exp(-distance)
                    there_odds *= density / target_length
                    here_odds *= density / source_length
                    forward[here] = forward.get(here, 1.0) + there_odds
                    backward[there] = backward.get(there, 1.0) + here_odds
                    if shares is not None:
                        shares.append((here, there, there_odds, here_odds, key))
        return forward, backward


class _Row(dict[int, list[_Link]]):
    """The links from one source piece to each target piece, found when first asked for."""

    def __init__(
        self,
        terms: dict[str, list[float]],
        translations: dict[str, list[tuple[float, float, TermPair]]],
        target: Profile,
    ) -> None:
        self._terms, self._target = terms, target
        self._wanted: dict[str, list[tuple[float, float, TermPair]]] = defaultdict(list)
        for term in terms:
            for translation in translations.get(term, ()):
                self._wanted[translation[2][1]].append(translation)

    def __missing__(self, piece: int) -> list[_Link]:
        links: list[_Link] = []
        wanted = self._wanted
        for term, theres in self._target.terms[piece].items():
            if term in wanted:
                for there_odds, here_odds, key in wanted[term]:
                    heres = self._terms[key[0]]
                    for rank, here in enumerate(heres):
                        for there in _nearest(theres, (rank + 0.5) / len(heres)):
                            links.append((here, there, there_odds, here_odds, key))
        self[piece] = links
        return links


def _nearest(positions: list[float], share: float) -> list[float]:
    """A few of a term's occurrences: linking all to all would take square time in a long line."""
    if len(positions) <= _MOST_REPEATS:
        return positions
    first = max(0, int(share * len(positions)) - _MOST_REPEATS // 2)
    return positions[first : first + _MOST_REPEATS]


def _odds(
    lexicon: Lexicon, side: int, other: Profile
) -> tuple[dict[TermPair, float], dict[str, float]]:
    """From one side: each translation's odds over chance, and each term's log chance of none."""
    rivals = defaultdict(list)
    for pair in lexicon.priors:
        rivals[pair[side]].append(pair)
    other_length = other.offsets[-1] + _UNSEEN_TEXT
    odds, misses = {}, {}
    for term, pairs in rivals.items():
        priors = [lexicon.priors[pair] for pair in pairs]
        weight = _PRIOR_WEIGHT * max(priors) / sum(priors)
        seen = max(0, lexicon.seen[side][term] - _DISCOUNT) + _PRIOR_WEIGHT
        chances = [
            (max(0, lexicon.linked[side].get(pair, 0) - _DISCOUNT) + weight * prior) / seen
            for pair, prior in zip(pairs, priors, strict=True)
        ]
        miss = 1 - min(_MOST_PROBABLE, sum(chances))
        misses[term] = log(miss)
        for pair, chance in zip(pairs, chances, strict=True):
            odds[pair] = chance / miss * other_length / max(1, other.counts[pair[1 - side]])
    return odds, misses


def _running_sum(side: Profile, values: dict[str, float]) -> list[float]:
    sums = (
        sum([values[term] * len(positions) for term, positions in terms.items() if term in values])
        for terms in side.terms
    )
    return [0.0, *accumulate(sums)]


def _stems(side: Profile, pieces: range) -> set[str]:
    return {term for term in side.terms_in(pieces) if not term.startswith(ENTRY)}
