"""The normalised words, numbers and marks by which two texts are compared."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator

import regex

STEM_LENGTH = 5
"""Words that begin with the same letters count as one term, in place of lemmatising."""

_INVISIBLE = regex.compile(r"\p{Default_Ignorable_Code_Point}+")
_FOREIGN_DIGIT = regex.compile(r"[^\D0-9]")
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}ー\p{Line_Break=Complex_Context}"
_WORD = regex.compile(
    rf"""[[\p{{L}}\p{{M}}]--[{_UNSPACED}]]+ | \d+ | [\p{{Katakana}}ー]+ | \p{{Hiragana}}+
    | (?P<unspaced>\p{{Line_Break=Complex_Context}}+) | \S""",
    regex.VERBOSE | regex.V1,
)
_UNSPACED_WIDTH = 3

SPACED_LETTER = regex.compile(rf"[[\p{{L}}\p{{M}}\d]--[{_UNSPACED}]]+", regex.V1)
"""A run of digits, or of letters of a script that puts spaces between its words."""


def normalise(text: str) -> str:
    """Compatibility forms, case, digits and whitespace evened out."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text))
        text = _FOREIGN_DIGIT.sub(lambda digit: str(unicodedata.digit(digit[0], 0)), text)
    return " ".join(text.casefold().split())


def words(normalised: str) -> Iterator[tuple[int, str]]:
    """Each word, number, ideograph and mark, with its offset.

    Thai and the like show no word boundaries, so every three letters stand in for a word.
    """
    for match in _WORD.finditer(normalised):
        word, start = match[0], match.start()
        if match.lastgroup:
            for offset in range(max(1, len(word) - _UNSPACED_WIDTH + 1)):
                yield start + offset, word[offset : offset + _UNSPACED_WIDTH]
        else:
            yield start, word


def stem(word: str) -> str:
    return (word.lstrip("0") or "0") if word.isdigit() else word[:STEM_LENGTH]
