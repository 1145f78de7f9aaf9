"""The table of spellings that count as the same word, such as `n't` and `not`."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from os import PathLike
from pathlib import Path

from ambitok.errors import Place, SourceError
from ambitok.files.reader import read_lines

_BUILT_IN = Path(__file__).with_name("equivalents.txt")


class Equivalents:
    """Two words are the same if one row holds both. Rows do not chain: `is` is not `has`."""

    def __init__(self, rows: Iterable[tuple[str, ...]]) -> None:
        self.rows = tuple(rows)
        self._marks: dict[str, str] = {}
        for first, *others in self.rows:
            if len(first) == 1 and not first.isalnum():
                for other in others:
                    if not other.isalnum():
                        self._marks.setdefault(other, self._marks.get(first, first))
        longest_first = sorted(self._marks, key=len, reverse=True)
        self._mark_pattern = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")
        self._rows_of: dict[str, list[int]] = {}
        for index, row in enumerate(self.rows):
            for word in row:
                self._rows_of.setdefault(self._respelled(word).casefold(), []).append(index)

    @property
    def digest(self) -> str:
        return hashlib.sha256(ascii(self.rows).encode()).hexdigest()[:8]

    def same(self, one: str, other: str) -> bool:
        if one == other:
            return True
        one, other = self._respelled(one), self._respelled(other)
        if one.casefold() == other.casefold():
            return one == other
        rows = self._rows_of.get(one.casefold(), ())
        return any(row in rows for row in self._rows_of.get(other.casefold(), ()))

    def folded(self, word: str) -> str:
        """A spelling in which near words look alike: for finding pairs, not for judging them."""
        word = self._respelled(word).casefold()
        if word in self._rows_of:
            word = self.rows[self._rows_of[word][0]][0].casefold()
        # Decomposed, a Korean syllable shares letters with the morphemes that merged into it.
        return unicodedata.normalize("NFKD", word)

    def _respelled(self, word: str) -> str:
        composed = unicodedata.normalize("NFC", word)
        return self._mark_pattern.sub(lambda match: self._marks[match[0]], composed)


def load_equivalents(
    path: str | PathLike[str] | None = None, *, encoding: str | None = None
) -> Equivalents:
    """The built-in table, extended by the file at `path` if one is given."""
    if path is None:
        return _built_in()
    return Equivalents([*_built_in().rows, *_read_rows(path, encoding)])


@cache
def _built_in() -> Equivalents:
    return Equivalents(_read_rows(_BUILT_IN, "utf-8"))


def _read_rows(path: str | PathLike[str], encoding: str | None) -> Iterator[tuple[str, ...]]:
    for number, line in enumerate(read_lines(path, encoding=encoding), 1):
        if not line.strip() or line.startswith("#"):
            continue
        entries = line.split("\t") if "\t" in line.strip() else line.split()
        phrases = [entry.split() for entry in entries if entry.strip()]
        if len(phrases) < 2:
            raise SourceError("a line needs two spellings or more", Place(str(path), number), line)
        if len(set(map(len, phrases))) > 1:
            raise SourceError(
                "these spellings differ in their number of words",
                Place(str(path), number),
                line,
                "Words are compared one to one: a word never counts as two.",
            )
        yield from zip(*phrases, strict=True)
