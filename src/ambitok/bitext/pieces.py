"""A text as a row of pieces, with a possible cut after each."""

from __future__ import annotations

import re
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from ambitok.cohorts import Span

_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\r|\n|\Z)")


class Cut(IntEnum):
    """How sure the text alone is that a sentence ends after a piece."""

    SOFT = 0
    LIKELY = 1
    """A period that no rule decided."""
    HARD = 2
    PARAGRAPH = 3


class Piece(NamedTuple):
    """A slice of the text with no whitespace at its ends."""

    start: int
    end: int
    cut: Cut


class Side(NamedTuple):
    """One of the two texts. Its pieces hold every character but whitespace."""

    text: str
    pieces: list[Piece]
    lines: list[int] | None = None
    """Each piece's line number, from 0, if the text came a sentence a line."""

    def piece_texts(self) -> list[str]:
        return [self.text[start:end] for start, end, _ in self.pieces]

    def span(self, pieces: range) -> Span:
        """From the first piece to the last; with none, an empty span after the piece before."""
        end = self.pieces[pieces.stop - 1].end if pieces.stop else 0
        return self.pieces[pieces.start].start if pieces else end, end

    def sentences(self, pieces: range, weakest: Cut = Cut.HARD) -> list[range]:
        """The pieces in runs, each up to a cut that is at least `weakest`."""
        ends = [i + 1 for i in pieces if i + 1 == pieces.stop or self.pieces[i].cut >= weakest]
        return [range(start, end) for start, end in pairwise([pieces.start, *ends])]


Node = tuple[int, int]
"""A cut in both texts: how many source and target pieces lie before it."""


class Group(NamedTuple):
    """Source pieces and the target pieces that translate them. One side may be empty."""

    source: range
    target: range
    confidence: float = 0.0
    """The probability that exactly these pieces make a group."""

    @property
    def is_pair(self) -> bool:
        return bool(self.source and self.target)


def line_spans(text: str) -> list[Span]:
    """Each line without the whitespace at its ends. Only LF, CRLF and CR end a line."""
    spans = []
    for match in _LINE.finditer(text):
        start = match.start() + len(match[1]) - len(match[1].lstrip())
        spans.append((start, start + len(match[1].strip())))
    return spans[:-1]


def presplit(text: str) -> Side:
    """A piece for each line. A blank line keeps its number and ends a paragraph."""
    pieces: list[Piece] = []
    lines = []
    for number, (start, end) in enumerate(line_spans(text)):
        if start < end:
            pieces.append(Piece(start, end, Cut.HARD))
            lines.append(number)
        elif pieces:
            pieces[-1] = pieces[-1]._replace(cut=Cut.PARAGRAPH)
    return Side(text, pieces, lines)
