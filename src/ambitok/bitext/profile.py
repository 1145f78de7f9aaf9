"""What the aligner needs to know of each piece of one side."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import accumulate

import regex

from ambitok.bitext.dictionary import TermFinder
from ambitok.bitext.pieces import Cut, Side
from ambitok.bitext.terms import normalise, stem, words

ENTRY = " "
"""Starts the terms that are dictionary entries, to tell them from stems."""

_IDEOGRAPH = regex.compile(r"\p{Han}")
_SYLLABLE = regex.compile(r"[\p{Hiragana}\p{Katakana}\p{Hangul}\p{Ethiopic}]")


class Profile:
    """Lengths and positions count the normalised characters other than spaces."""

    def __init__(self, side: Side, entries: TermFinder) -> None:
        texts = side.piece_texts()
        self.cuts = [piece.cut for piece in side.pieces]
        self.firm_cuts = {0, *(at for at, cut in enumerate(self.cuts, 1) if cut != Cut.SOFT)}
        """The offsets, in pieces, at which a sentence can end with no help from the other side."""
        self.normalised = [normalise(text) for text in texts]
        self.lengths = [max(1, len(text) - text.count(" ")) for text in self.normalised]
        self.offsets = [0, *accumulate(self.lengths)]
        self.sentences_before = [0, *accumulate(cut >= Cut.LIKELY for cut in self.cuts)]
        self.starts_lower = [next(filter(str.isalnum, text), "").islower() for text in texts]
        self.marks: list[str] = []
        """The punctuation mark that ends each piece, or ""."""
        self.words: set[str] = set()
        self.terms: list[dict[str, list[float]]] = []
        """For each piece, the positions of its terms."""
        self.counts: Counter[str] = Counter()
        for index in range(len(texts)):
            self._add_terms(index, entries)

    def __len__(self) -> int:
        return len(self.cuts)

    def density(self) -> float:
        """How many letters of an alphabet one of its characters is worth, roughly."""
        text = "".join(self.normalised)
        extra = 2 * len(_IDEOGRAPH.findall(text)) + 0.5 * len(_SYLLABLE.findall(text))
        return 1 + extra / self.offsets[-1]

    def terms_in(self, pieces: range) -> set[str]:
        return set().union(*self.terms[pieces.start : pieces.stop])

    def text_of(self, pieces: range) -> str:
        return " ".join(self.normalised[pieces.start : pieces.stop])

    def sentences_in(self, pieces: range) -> int:
        return self.sentences_before[pieces.stop - 1] - self.sentences_before[pieces.start] + 1

    def length_of(self, pieces: range) -> int:
        return self.offsets[pieces.stop] - self.offsets[pieces.start]

    def _add_terms(self, index: int, entries: TermFinder) -> None:
        text = self.normalised[index]
        found = list(words(text))
        self.marks.append(found.pop()[1] if found and not found[-1][1][0].isalnum() else "")
        self.words.update([word for _, word in found])
        placed = [(start + len(word) / 2, stem(word)) for start, word in found]
        # The quarter keeps an entry's position apart from that of the word it covers.
        placed += [
            (start + len(term) / 2 - 0.25, ENTRY + term)
            for start, term in entries.longest_matches(text)
        ]
        self.counts.update([term for _, term in placed])
        positions = defaultdict(list)
        offset, scale = self.offsets[index], self.lengths[index] / max(1, len(text))
        for middle, term in placed:
            positions[term].append(offset + middle * scale)
        self.terms.append(dict(positions))
