"""The fuzzy match of sentences whose characters differ."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from rapidfuzz.distance import Indel, Jaro, LCSseq, Postfix, Prefix

_AFFIX_LENGTH = 4
_AFFIX_SCALE = 0.1
_JARO_WINKLER_THRESHOLD = 0.9
_OVERLAP_THRESHOLD = 0.6
_LONGEST_COMPARED = 2000
"""Both measures take quadratic time, so of a longer string they see only the start or the end."""
_MOST_SENTENCES, _MOST_CHARACTERS = 40, 10_000
_GROUP_SHAPES = ((1, 1), (1, 0), (0, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3))

Sentences = Sequence[Sequence[str]]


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


def first_group(gold: Sentences, system: Sentences) -> tuple[int, int] | None:
    """How many sentences of each side can be cut off from the start of a group, if any.

    They must be similar. But sentences are similar even when a boundary is one word off, so the
    cut must also part nothing that both sides have.
    """
    if not 2 < len(gold) + len(system) <= _MOST_SENTENCES:
        return None
    if len(_letters(gold)) + len(_letters(system)) > _MOST_CHARACTERS:
        return None

    def parts_nothing(units: Callable[[Sentences], Sequence[str]], i: int, j: int) -> bool:
        head = units(gold[:i]), units(system[:j])
        rest = units(gold[i:]), units(system[j:])
        together = LCSseq.similarity(units(gold), units(system))
        return LCSseq.similarity(*head) + LCSseq.similarity(*rest) == together

    for i, j in _GROUP_SHAPES:
        if i > len(gold) or j > len(system) or (i, j) == (len(gold), len(system)):
            continue
        if i and j and not similar(_letters(gold[:i]), _letters(system[:j])):
            continue
        # Single letters also match by chance, in a dropped sentence: then longer units decide.
        if parts_nothing(_letters, i, j) or (
            parts_nothing(_words, i, j) and parts_nothing(_trigrams, i, j)
        ):
            return i, j
    return None


def _words(sentences: Sentences) -> list[str]:
    return [word for sentence in sentences for word in sentence]


def _letters(sentences: Sentences) -> str:
    return "".join(_words(sentences))


def _trigrams(sentences: Sentences) -> list[str]:
    return [text[at : at + 3] for text in map("".join, sentences) for at in range(len(text) - 2)]
