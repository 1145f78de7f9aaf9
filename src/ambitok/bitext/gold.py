"""Scores an alignment against gold: by whole pairs, and by the fragment pairs of Bourlon et al."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import regex

from ambitok.bitext.aligner import Alignment
from ambitok.bitext.pair_files import TextPair, parse_pairs
from ambitok.bitext.pieces import line_spans
from ambitok.cohorts import Span
from ambitok.errors import AmbitokError, Place, SourceError
from ambitok.scoring.counts import Counts

SpanPair = tuple[Sequence[Span], Sequence[Span]]
"""Stretches of the source and of the target. A gold pair may skip lines."""

_NUMBERS = r"\s*\[([0-9,\s]*)\]\s*"
_LINE_NUMBERS = re.compile(rf"{_NUMBERS}:{_NUMBERS}(?::[^\t]*)?")
_FRAGMENT_START = regex.compile(r"(?:\A|\p{P})\s*+([^\p{P}\s])")
_SIDES = ("source", "target")


class Scores(NamedTuple):
    strict: Counts
    fragments: Counts


def parse_gold(lines: Sequence[str], name: str, source: str, target: str) -> list[SpanPair]:
    """Gold pairs, given by line numbers as in `[0, 1]:[2]` or by their texts."""
    first = next((line for line in lines if line.strip()), "")
    if first.lstrip().startswith("[") and "\t" not in first.strip():
        gold = _by_line_numbers(lines, name, (source, target))
    else:
        pairs = parse_pairs(lines, name)
        gold = list(zip(_located(pairs, source, 0), _located(pairs, target, 1), strict=True))
    if not gold:
        raise AmbitokError(f"{name}: there is no pair in it")
    return gold


def _by_line_numbers(lines: Sequence[str], name: str, texts: tuple[str, str]) -> list[SpanPair]:
    spans = [line_spans(text) for text in texts]
    gold: list[SpanPair] = []
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        match = _LINE_NUMBERS.fullmatch(line)
        if not match:
            raise SourceError("expected line numbers, as in [0, 1]:[2]", Place(name, number), line)
        sides = []
        for side, known in enumerate(spans):
            wanted = sorted({int(n[:18]) for n in re.findall(r"\d+", match[side + 1])})
            if wanted and wanted[-1] >= len(known):
                message = f"the {_SIDES[side]} has {len(known)} lines, counted from 0"
                raise SourceError(message, Place(name, number, match.start(side + 1) + 1), line)
            sides.append([known[n] for n in wanted if known[n][0] < known[n][1]])
        if all(sides):
            gold.append((sides[0], sides[1]))
    return gold


def _located(pairs: Sequence[TextPair], text: str, side: int) -> list[list[Span]]:
    """Where one side's texts stand, each after the one before, whatever their whitespace."""
    words = list(re.finditer(r"\S+", text))
    bare = "".join(word[0] for word in words)
    offsets = [offset for word in words for offset in range(*word.span())]
    spans, position = [], 0
    for pair in pairs:
        wanted = "".join(pair[:2][side].split())
        start = bare.find(wanted, position)
        if start < 0:
            message = f"the {_SIDES[side]} does not have this text after that of the pair before"
            raise SourceError(message, pair.place, " ".join(pair[:2][side].split()))
        position = start + len(wanted)
        spans.append([(offsets[start], offsets[position - 1] + 1)])
    return spans


def score(alignment: Alignment, gold: Sequence[SpanPair]) -> Scores:
    source, target = alignment.source, alignment.target
    system: list[SpanPair] = [
        ([source.span(group.source)], [target.span(group.target)])
        for group in alignment.groups
        if group.is_pair
    ]
    return score_spans(system, gold, source.text, target.text)


def score_spans(
    system: Sequence[SpanPair], gold: Sequence[SpanPair], source: str, target: str
) -> Scores:
    """Omitted text counts for nothing, as in the paper."""
    ours, theirs = (
        {(_joined(left, source), _joined(right, target)) for left, right in pairs}
        for pairs in (system, gold)
    )
    strict = Counts.from_totals(len(ours & theirs), gold=len(theirs), system=len(ours))
    left, right = (
        _fragments(text, [pair[side] for pair in system], [pair[side] for pair in gold])
        for side, text in enumerate((source, target))
    )
    both, in_system, in_gold = (
        sum(count * there[key] for key, count in here.items())
        for here, there in zip(left, right, strict=True)
    )
    return Scores(strict, Counts.from_totals(both, gold=in_gold, system=in_system))


def _joined(spans: Sequence[Span], text: str) -> tuple[Span, ...]:
    """Spans with only whitespace between them are one."""
    joined = [spans[0]]
    for start, end in spans[1:]:
        if text[joined[-1][1] : start].strip():
            joined.append((start, end))
        else:
            joined[-1] = joined[-1][0], end
    return tuple(joined)


def _fragments(
    text: str, system: Sequence[Sequence[Span]], gold: Sequence[Sequence[Span]]
) -> tuple[Counter[object], ...]:
    """How many fragments lie in each system and gold pair, each system pair, and each gold pair.

    A fragment starts after punctuation, and where a gold pair or line does.
    """
    starts = {match.start(1) for match in _FRAGMENT_START.finditer(text)}
    for spans in gold:
        for start, end in spans:
            if opening := regex.search(r"[^\p{P}\s]", text, pos=start, endpos=end):
                starts.add(opening.start())
    ordered = sorted(starts)
    ours, theirs = (
        {
            fragment: number
            for number, spans in enumerate(pairs)
            for start, end in spans
            for fragment in range(bisect_left(ordered, start), bisect_left(ordered, end))
        }
        for pairs in (system, gold)
    )
    shared = [(number, theirs[fragment]) for fragment, number in ours.items() if fragment in theirs]
    return Counter(shared), Counter(ours.values()), Counter(theirs.values())
