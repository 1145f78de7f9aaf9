"""The fuzzy match of two sentences whose characters differ."""

from __future__ import annotations

from rapidfuzz.distance import Indel, Jaro, Postfix, Prefix

_AFFIX_LENGTH = 4
_AFFIX_SCALE = 0.1
_JARO_WINKLER_THRESHOLD = 0.9
_OVERLAP_THRESHOLD = 0.6
_LONGEST_COMPARED = 2000
"""Both measures take quadratic time, so of a longer string they see only the start or the end."""


def jaro_winkler(one: str, other: str) -> float:
    """Park's variant, in which a common suffix raises the similarity as a common prefix does."""
    jaro = Jaro.similarity(one, other)
    prefix = min(Prefix.similarity(one, other), _AFFIX_LENGTH)
    suffix = min(Postfix.similarity(one, other), _AFFIX_LENGTH)
    return float(jaro + (prefix + suffix) * _AFFIX_SCALE * (1 - jaro) / 2)


def similar(one: str, other: str) -> bool:
    """Whether two strings are spellings of one text."""
    if max(len(one), len(other)) <= _LONGEST_COMPARED:
        return _similar(one, other)
    ends = slice(_LONGEST_COMPARED), slice(-_LONGEST_COMPARED, None)
    return any(_similar(one[end], other[end]) for end in ends)


def _similar(one: str, other: str) -> bool:
    # One word missing from a long sentence looks to Jaro like dozens of transpositions.
    return (
        jaro_winkler(one, other) >= _JARO_WINKLER_THRESHOLD
        or Indel.normalized_similarity(one, other) >= _OVERLAP_THRESHOLD
    )
