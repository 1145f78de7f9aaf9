"""Where a system differs from gold: each place with its context, its kind and the deciding rule."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import regex

from ambitok.scoring.periods import CLOSERS, PeriodKinds
from ambitok.scoring.projection import Projection
from ambitok.scoring.systems import Ruling, System

KINDS = ("abbreviation", "ordinal", "date", "initial", "quote", "other")
MISSED, EXTRA, TOKENS = "missed boundary", "extra boundary", "wrong tokens"

_CONTEXT = 60
_LONGEST_SHOWN = 200
_BEFORE_BOUNDARY = regex.compile(rf"(?r)(?P<word>\S{{1,30}}?)(?P<closers>{CLOSERS}{{0,8}})")
_QUOTE = regex.compile(r"\p{Quotation_Mark}|``")
_QUOTE_AT_EDGE = regex.compile(r"(?<!\w)(?:\p{Quotation_Mark}|`)|\p{Quotation_Mark}(?!\w)")
_NUMERIC_DATE = regex.compile(r"\d{1,4}([-./])\d{1,2}\1\d{2,4}")


class Disagreement(NamedTuple):
    error: str
    """`MISSED`, `EXTRA` or `TOKENS`."""
    kind: str
    start: int
    end: int
    """The wrong tokens' place in the raw text. A boundary has no width."""
    sentence: int
    """The index of the gold sentence."""
    before: str
    after: str
    gold: tuple[str, ...]
    system: tuple[str, ...]
    """The tokens of either side; empty for a boundary."""
    rule: str
    """ "" if the system names no rules, or saw nothing to decide there."""
    source: str


def disagreements(system: System, output: Projection, kinds: PeriodKinds) -> list[Disagreement]:
    """In the order of the text."""
    finder = _Finder(system, output, kinds)
    found = [*finder.boundaries(), *(finder.tokens() if system.tokenizes else ())]
    return sorted(found, key=lambda each: (each.end, each.start))


class _Finder:
    def __init__(self, system: System, output: Projection, kinds: PeriodKinds) -> None:
        self._system = system
        self._output = output
        self._kinds = kinds
        self._gold = output.gold
        self._text = output.gold.text
        self._rulings = cache(self._paragraph_rulings)

    def boundaries(self) -> Iterator[Disagreement]:
        gold = {end for _, end in self._gold.sentences}
        for offset in gold ^ self._output.boundaries:
            last = self._last_before_closers(offset)
            kind = self._kinds.at(last) if self._text[last] == "." else "other"
            if kind == "other" and _QUOTE.search(self._text, last, offset + 2):
                kind = "quote"
            error = MISSED if offset in gold else EXTRA
            yield self._found(error, kind, offset, offset, self._ruling(last, offset))

    def tokens(self) -> Iterator[Disagreement]:
        spans = self._output.gold_tokens
        for (i, j), (k, m) in self._wrong_stretches():
            end = spans[k - 1][1] if k else 0
            start = spans[i][0] if i < k else end
            found = self._found(
                TOKENS, self._token_kind(start, end), start, end, self._ruling(start, end)
            )
            yield found._replace(
                gold=_shortened([self._text[slice(*span)] for span in spans[i:k]]),
                system=_shortened(self._output.tokens[j:m]),
            )

    def _wrong_stretches(self) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
        """The wrong word groups, where a run of words that one side lacks is one stretch."""
        alignment = self._output.alignment
        run = None
        for start, end in pairwise(alignment.word_cuts):
            if start[0] == end[0] or start[1] == end[1]:
                run = run or start
                continue
            if run:
                yield run, start
                run = None
            if end != (start[0] + 1, start[1] + 1) or start[0] in alignment.unequal_words:
                yield start, end
        if run:
            yield run, alignment.word_cuts[-1]

    def _token_kind(self, start: int, end: int) -> str:
        if _NUMERIC_DATE.match(self._text, start, end):
            return "date"
        period = self._text.rfind(".", start, end)
        kind = self._kinds.at(period) if period >= 0 else "other"
        if kind == "other" and _QUOTE_AT_EDGE.search(self._text[start:end]):
            return "quote"
        return "other" if self._text[period + 1 : period + 2].isdigit() else kind

    def _last_before_closers(self, offset: int) -> int:
        match = _BEFORE_BOUNDARY.match(self._text, 0, offset)
        return match.end("word") - 1 if match else offset - 1

    def _found(self, error: str, kind: str, start: int, end: int, ruling: Ruling) -> Disagreement:
        sentence = bisect_left(self._gold.sentences, end, key=lambda span: span[1])
        before, after = _context(self._text, start, end)
        return Disagreement(
            error, kind, start, end, sentence, before, after, (), (), ruling.rule, ruling.source
        )

    def _ruling(self, start: int, end: int) -> Ruling:
        """The first ruling that overlaps a stretch of the text."""
        index = bisect_right(self._gold.paragraphs, start, key=lambda span: span[0]) - 1
        origin = self._gold.paragraphs[index][0]
        rulings = self._rulings(index)
        at = bisect_right(rulings, start - origin, key=lambda ruling: ruling.end)
        overlaps = at < len(rulings) and rulings[at].start < end - origin
        return rulings[at] if overlaps else Ruling(start, end, "")

    def _paragraph_rulings(self, index: int) -> list[Ruling]:
        if self._system.rulings is None:
            return []
        return self._system.rulings(self._text[slice(*self._gold.paragraphs[index])])


def _context(text: str, start: int, end: int) -> tuple[str, str]:
    """The text on either side, without a word that the limit would cut in two."""
    before, after = text[max(0, start - _CONTEXT) : start], text[end : end + _CONTEXT]
    if start > _CONTEXT:
        before = "… " + before[before.find(" ", 0, _CONTEXT // 2) + 1 :]
    if end + _CONTEXT < len(text):
        space = after.rfind(" ", _CONTEXT // 2)
        after = (after[:space] if space > 0 else after) + " …"
    return before.replace("\n\n", " ¶ "), after.replace("\n\n", " ¶ ")


def _shortened(tokens: list[str]) -> tuple[str, ...]:
    return (*tokens[:_LONGEST_SHOWN], "…") if len(tokens) > _LONGEST_SHOWN else tuple(tokens)
