"""Words that are spelled alike in the two texts: names, loans and cognates."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator

from rapidfuzz import process
from rapidfuzz.distance import Indel

_SHORTEST = 4
_COMPARED = 9
"""Only this many letters are compared, so that endings and further stems do no harm."""
_LEAST_LIKENESS = 0.7
_MOST_RIVALS = 4
_SHARED_RUN = 5
_COMMONEST_RUN = 6
_LONGEST = 40


def similar_words(source: Iterable[str], target: Iterable[str]) -> Iterator[tuple[str, str, float]]:
    """Source and target words that look alike, with their likeness from 0 to 1."""
    sources, targets = _by_outline(source), _by_outline(target)
    for found in (_alike_from_the_start, _sharing_a_run):
        for source_outline, target_outline, likeness in found(list(sources), list(targets)):
            for source_word in sources[source_outline]:
                for target_word in targets[target_outline]:
                    yield source_word, target_word, likeness


def _by_outline(words: Iterable[str]) -> dict[str, list[str]]:
    """The words by their letters, without accents and doubling."""
    found = defaultdict(list)
    for word in words:
        letters = [c for c in unicodedata.normalize("NFD", word[:_LONGEST]) if c.isalpha()]
        outline = "".join(c for i, c in enumerate(letters) if not i or c != letters[i - 1])
        if len(outline) >= _SHORTEST:
            found[outline].append(word)
    return found


def _alike_from_the_start(source: list[str], target: list[str]) -> Iterator[tuple[str, str, float]]:
    # Only words that share one of their first pairs of letters are worth comparing.
    shelves: dict[str, dict[str, str]] = defaultdict(dict)
    for word in target:
        for pair in _opening_pairs(word):
            shelves[pair].setdefault(word[:_COMPARED], word)
    heads = {pair: list(shelf) for pair, shelf in shelves.items()}
    for word in source:
        for pair in _opening_pairs(word):
            for head, likeness, _ in process.extract(
                word[:_COMPARED],
                heads.get(pair, ()),
                scorer=Indel.normalized_similarity,
                score_cutoff=_LEAST_LIKENESS,
                limit=_MOST_RIVALS,
            ):
                shorter = min(len(word), len(head))
                yield word, shelves[pair][head], likeness * min(1, 0.6 + shorter / 15)


def _opening_pairs(word: str) -> tuple[str, str]:
    return word[:2], word[1:4]


def _sharing_a_run(source: list[str], target: list[str]) -> Iterator[tuple[str, str, float]]:
    """A word that starts inside the other, as in a compound."""
    for hosts, guests, swapped in ((source, target, False), (target, source, True)):
        starting = defaultdict(list)
        for guest in guests:
            starting[guest[:_SHARED_RUN]].append(guest)
        for host in hosts:
            for offset in range(len(host) - _SHARED_RUN + 1):
                for guest in starting.get(host[offset : offset + _SHARED_RUN], ())[:_COMMONEST_RUN]:
                    likeness = 0.9 if host.startswith(guest[:-1], offset) else _LEAST_LIKENESS
                    yield (guest, host, likeness) if swapped else (host, guest, likeness)
