"""The similarity of Bourlon et al.: the share of two texts' characters that match.

From the head of the source on, it takes the longest expression that the target has too, as it is
or as a dictionary translates it. Each character of the target matches once.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from ambitok.bitext.dictionary import TermFinder, inside_words
from ambitok.bitext.search import Omissions, Steps
from ambitok.bitext.settings import Settings
from ambitok.bitext.shapes import Shapes

_USED = "\n"
"""Stands for a matched character; normalised text has none."""


class Similarity:
    """Compares normalised texts."""

    def __init__(self, dictionary: Iterable[tuple[str, str]], settings: Settings) -> None:
        self._shortest, self._longest = settings.shortest_match, settings.longest_match
        self._translations: dict[str, list[str]] = defaultdict(list)
        for source, target in sorted(dictionary, key=lambda entry: (-len(entry[1]), entry)):
            self._translations[source].append(target)
        self._finder = TermFinder(self._translations, self._shortest, self._longest)
        self._entries_in = lru_cache(maxsize=256)(self._find_entries)
        self._inside = lru_cache(maxsize=256)(inside_words)

    def matched(self, source: str, target: str) -> int:
        """How many characters of both match, not counting spaces."""
        entries = self._entries_in(source)
        inside, target_inside = self._inside(source), self._inside(target)
        matched = start = 0
        while start < len(source):
            found = same = self._direct(source, start, inside, target)
            at = self._find(found, target, target_inside) if found else -1
            if at < 0:
                same = found = ""
            for entry in entries.get(start, ()):
                if len(entry) <= len(same):
                    break
                if translated := self._translated(entry, target, target_inside):
                    same, (at, found) = entry, translated
                    break
            if same:
                target = target[:at] + _USED * len(found) + target[at + len(found) :]
                matched += size(same) + size(found)
            start += len(same) or 1
        return matched

    def score(self, source: str, target: str) -> float:
        return self.matched(source, target) / max(1, size(source) + size(target))

    def _find_entries(self, source: str) -> dict[int, list[str]]:
        entries = defaultdict(list)
        for start, entry in self._finder.all_matches(source):
            entries[start].append(entry)
        return entries

    def _direct(self, source: str, start: int, inside: bytearray, target: str) -> str:
        """The longest stretch without a space from `start` on that the target has too."""
        if inside[start] and source[start : start + self._shortest] not in target:
            return ""
        end, limit = start, min(len(source), start + self._longest)
        while end < limit and source[end] != " " and source[start : end + 1] in target:
            end += 1
        while 0 < end - start < self._shortest and (inside[start] or inside[end]):
            end -= 1
        return source[start:end]

    def _translated(self, entry: str, target: str, inside: bytearray) -> tuple[int, str] | None:
        for translation in self._translations[entry]:
            if (at := self._find(translation, target, inside)) >= 0:
                return at, translation
        return None

    def _find(self, term: str, text: str, inside: bytearray) -> int:
        at = text.find(term)
        if len(term) < self._shortest:
            while at >= 0 and (inside[at] or inside[at + len(term)]):
                at = text.find(term, at + 1)
        return at


def size(normalised: str) -> int:
    return len(normalised) - normalised.count(" ")


class SimilarityScorer:
    """The paper's recurrence: a pair scores its similarity, and an omission a fixed penalty."""

    def __init__(self, shapes: Shapes, similarity: Similarity, settings: Settings) -> None:
        self._shapes, self._similarity = shapes, similarity
        source = [-settings.omission_penalty] * len(shapes.source)
        target = [-settings.omission_penalty] * len(shapes.target)
        self.source_omissions = Omissions(source, source)
        self.target_omissions = Omissions(target, target)

    def pairs_ending_at(self, i1: int, j1: int) -> Steps:
        source, target = self._shapes.source.normalised, self._shapes.target.normalised
        score = self._similarity.score
        return [
            (i0, j0, score(" ".join(source[i0:i1]), " ".join(target[j0:j1])))
            for i0, j0 in self._shapes.starts(i1, j1)
        ]
