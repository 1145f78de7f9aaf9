"""Which terms translate each other, judged by the pairs of sentences that hold both."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from math import log

from ambitok.bitext.dictionary import Entry
from ambitok.bitext.terms import words

TermSets = tuple[Collection[str], Collection[str]]

_LEAST_SIGNIFICANCE = 11.0
"""The G-test statistic for a chance of about one in a thousand."""
_MOST_TERMS = 300
"""A pair with more terms than this on a side says next to nothing about any of them."""
_MOST_RIVALS = 5


def dictionary_from_pairs(pairs: Iterable[tuple[str, str]], least_count: int = 2) -> list[Entry]:
    """The words that translate each other in pairs of normalised texts."""
    found = translations(
        [(_words(source), _words(target)) for source, target in pairs], least_count
    )
    entries = [Entry(source, target, dice) for (source, target), (_, dice) in found.items()]
    return sorted(entries, key=lambda entry: (entry.source, -entry.weight))


def _words(text: str) -> set[str]:
    return {word for _, word in words(text) if word[0].isalpha()}


def translations(
    pairs: Sequence[TermSets], least_count: int = 2
) -> dict[tuple[str, str], tuple[int, float]]:
    """Source and target terms, with how often they were linked and their Dice coefficient.

    In each pair the most strongly associated terms are linked first, and a term only once
    (Melamed's competitive linking). That drops the terms that merely occur near a translation.
    """
    pairs = [pair for pair in pairs if max(map(len, pair)) <= _MOST_TERMS]
    source_counts = Counter(chain.from_iterable(source for source, _ in pairs))
    target_counts = Counter(chain.from_iterable(target for _, target in pairs))
    rivals = _associated(pairs, target_counts, least_count)
    linked: Counter[tuple[str, str]] = Counter()
    for source, target in pairs:
        candidates = [
            rival for term in source for rival in rivals.get(term, ()) if rival[2] in target
        ]
        taken_sources, taken_targets = set(), set()
        for _, source_term, target_term in sorted(candidates, reverse=True):
            if source_term not in taken_sources and target_term not in taken_targets:
                taken_sources.add(source_term)
                taken_targets.add(target_term)
                linked[source_term, target_term] += 1
    return {
        (source, target): (count, 2 * count / (source_counts[source] + target_counts[target]))
        for (source, target), count in sorted(linked.items())
        if count >= least_count
    }


def _associated(
    pairs: Sequence[TermSets], target_counts: Counter[str], least_count: int
) -> dict[str, list[tuple[float, str, str]]]:
    """For each source term, the few target terms that go with it more than by chance."""
    opposite = defaultdict(list)
    for source, target in pairs:
        for term in source:
            opposite[term].append(target)
    total = len(pairs)
    found = {}
    for term, targets in opposite.items():
        count = len(targets)
        if count < least_count:
            continue
        least = max(least_count, count // 20)
        scored = [
            (_g_test(both, count, target_counts[other], total), term, other)
            for other, both in Counter(chain.from_iterable(targets)).items()
            if both >= least and both * total > count * target_counts[other]
        ]
        best = sorted(scored, reverse=True)[:_MOST_RIVALS]
        found[term] = [rival for rival in best if rival[0] >= _LEAST_SIGNIFICANCE]
    return found


def _g_test(both: int, first: int, second: int, total: int) -> float:
    cells = (both, first - both, second - both, total - first - second + both, total)
    margins = (first, total - first, second, total - second)
    return 2 * (sum([n * log(n) for n in cells if n]) - sum([n * log(n) for n in margins if n]))
