"""The counts of Wiechetek et al.: for each full stop, did the sentence end there or not?"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import NamedTuple

import regex

from ambitok.scoring.counts import BinaryCounts
from ambitok.scoring.gold import GoldText

CLOSERS = r"""[\p{Pe}\p{Pf}\p{Pi}"']"""
_AFTER_PERIOD = regex.compile(CLOSERS + "{0,8}+")
_FULL_STOP = regex.compile(rf"(?<!\.)\.(?={CLOSERS}{{0,8}}+(?!\S))")
_WORD_BEFORE = regex.compile(r"(?r)\w[\w.:–-]{0,40}")
_DATE = regex.compile(r"(?:0?[1-9]|[12]\d|3[01])\.(?:0?[1-9]|1[0-2])(?:\.\d{2,4})?|(?:1\d|20)\d\d")
_INITIALS = regex.compile(r"(?:\p{Lu}\.-?)*\p{Lu}")
_ROMAN = regex.compile(r"[IVX]{2,5}")


class FullStop(NamedTuple):
    offset: int
    ambiguous: bool


class PeriodKinds:
    """Tells what a period follows. The text and the lists decide, not any system's output."""

    def __init__(self, gold: GoldText, classes: Mapping[str, Sequence[str]]) -> None:
        self._text = gold.text
        listed = (
            entry for name in classes if name not in ("IDIOM", "NUM") for entry in classes[name]
        )
        in_gold = (
            gold.text[start:end]
            for sentence in gold.tokens
            for start, end in sentence[:-1]
            if gold.text[end - 1] == "."
        )
        self._abbreviations = {
            word.rstrip(".").lower() for entry in (*listed, *in_gold) for word in entry.split()[-1:]
        }

    def at(self, offset: int) -> str:
        """`abbreviation`, `ordinal`, `date`, `initial` or `other`, for the period at `offset`."""
        match = _WORD_BEFORE.match(self._text, 0, offset)
        word = match[0] if match else ""
        if word[-1:].isdigit():
            return "date" if _DATE.fullmatch(regex.split("[-–]", word)[-1]) else "ordinal"
        if _INITIALS.fullmatch(word):
            return "initial"
        if _ROMAN.fullmatch(word):
            return "ordinal"
        return "abbreviation" if word and word.lower() in self._abbreviations else "other"


def full_stops(gold: GoldText, kinds: PeriodKinds) -> list[FullStop]:
    """Each single period at the end of a word. One that ends its paragraph is never ambiguous."""
    paragraph_ends = {end for _, end in gold.paragraphs}
    return [
        FullStop(at, kinds.at(at) != "other" and not ends_at(gold.text, at, paragraph_ends))
        for at in (match.start() for match in _FULL_STOP.finditer(gold.text))
    ]


def ends_at(text: str, period: int, boundaries: Container[int]) -> bool:
    """Whether a sentence ends with the period at this offset, or with the closers after it."""
    closers = _AFTER_PERIOD.match(text, period + 1)
    last = closers.end() if closers else period + 1
    return any(offset in boundaries for offset in range(period + 1, last + 1))


def count_decisions(pairs: Iterable[tuple[bool, bool]]) -> BinaryCounts:
    """Count pairs of gold's answer and the system's."""
    seen = Counter(pairs)
    return BinaryCounts(
        tp=seen[True, True], fp=seen[False, True], fn=seen[True, False], tn=seen[False, False]
    )
