"""Segmented transcripts: a segment a line, compared without case or punctuation."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import regex

# Where no spaces mark words, a boundary can fall after any character.
_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Line_Break=Complex_Context}]"
_RUN = rf"[[\p{{L}}\p{{N}}]--{_UNSPACED}][[\p{{L}}\p{{N}}\p{{M}}\p{{Cf}}]--{_UNSPACED}]*"
_WORD = regex.compile(rf"{_RUN}(?:['’‐‑-]{_RUN})*|{_UNSPACED}\p{{M}}*", regex.VERSION1)


class Transcript(NamedTuple):
    """`segments` hold the words as they are compared.

    `words` hold them as they are written, each with the punctuation and spaces around it.
    """

    name: str
    segments: list[list[str]]
    words: list[str]


def parse_transcript(lines: Iterable[str], name: str) -> Transcript:
    segments: list[list[str]] = []
    written: list[str] = []
    wordless: list[str] = []
    for line in lines:
        words = list(_WORD.finditer(line))
        if not words:
            wordless.append(f"{line}\n")
            continue
        segments.append(_comparable(" ".join(word[0] for word in words)).split(" "))
        # An opening quote goes with the word after it.
        cuts = [
            line.rfind(" ", left.end(), right.start()) + 1 or right.start()
            for left, right in pairwise(words)
        ]
        pieces = [line[start:end] for start, end in pairwise([0, *cuts, len(line)])]
        pieces[0] = "".join(wordless) + pieces[0]
        pieces[-1] += "\n"
        written += pieces
        wordless.clear()
    if written:
        written[-1] += "".join(wordless)
    return Transcript(name, segments, written)


def _comparable(text: str) -> str:
    return unicodedata.normalize("NFC", text.casefold()).replace("’", "'")
